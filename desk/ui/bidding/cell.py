"""The cells of a bid grid, and the keys that they answer."""

from collections.abc import Mapping
from functools import cache

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QWidget

from desk.ui.kit import theme
from desk.ui.kit.widgets import RIGHT

HEIGHT = 26
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_FIGURES = frozenset((*map(ord, "0123456789.,"), Qt.Key.Key_Backspace.value))
_BARE = (Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.KeypadModifier)
_INTERRUPTIONS = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)
# With Ctrl these are the window's, though a line edit claims them on X11 or on Windows.
_WINDOW_KEYS = (Qt.Key.Key_E, Qt.Key.Key_K, Qt.Key.Key_U, Qt.Key.Key_Y)


def clipboard_holds_a_table() -> bool:
    return any(mark in QApplication.clipboard().text().strip() for mark in "\t\r\n;")


class _WindowKeys(QObject):
    """Filters a cell's shortcut keys.

    It slows every event, so it is on only while Ctrl may be down.
    """

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.ShortcutOverride
            and event.key() in _WINDOW_KEYS
            and event.modifiers() == Qt.KeyboardModifier.ControlModifier
        )


@cache
def _window_keys() -> _WindowKeys:
    return _WindowKeys()


class Cell(QLineEdit):
    """One cell of a grid. It has no validator, since Qt's would drop a decimal comma in silence."""

    stepped = Signal(int)
    table_pasted = Signal()
    undo_exhausted = Signal()
    redo_wanted = Signal()
    left = Signal()  # for another field; not for a menu or another window, in mid-figure

    def __init__(self, width: int) -> None:
        super().__init__()
        self.shares_undo = False  # with its draft, whose history then holds the typing too
        self._was_clicked = self._ignores_drag = False
        self.setFixedSize(width, HEIGHT - 2)
        self.setAlignment(RIGHT)
        self.setFont(theme.font(15))
        # A table must not land in one cell: the panel takes drops, and has the menu.
        self.setAcceptDrops(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def enter(self) -> None:
        """Takes the focus and selects the text, even if the window becomes active only later."""
        if not self._has_cursor():
            self.setFocus(Qt.FocusReason.TabFocusReason)
            self.selectAll()

    def _has_cursor(self) -> bool:
        return self.window().focusWidget() is self

    def rewrite(self, text: str) -> None:
        """Sets the text, and keeps a whole selection so that typing still replaces it."""
        if text != self.text():
            was_selected = self.selectedText() == self.text()
            self.setText(text)
            if was_selected and self._has_cursor():
                self.selectAll()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._was_clicked = False
        self.installEventFilter(_window_keys())
        if event.reason() not in (*_INTERRUPTIONS, Qt.FocusReason.MouseFocusReason):
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in _INTERRUPTIONS:
            self.left.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Selects all the text at the first click, as a key does. A second places the cursor."""
        self._ignores_drag, self._was_clicked = not self._was_clicked, True
        self.selectAll() if self._ignores_drag else super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._ignores_drag:
            super().mouseMoveEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Control:
            self.installEventFilter(_window_keys())
        elif event.key() in _FIGURES and event.modifiers() in _BARE:
            self.removeEventFilter(_window_keys())
            super().keyPressEvent(event)
            return
        plain = event.modifiers() in _BARE
        if plain and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.stepped.emit(-1 if event.key() == Qt.Key.Key_Up else 1)
        elif event.key() == Qt.Key.Key_Space and self.selectedText() == self.text():
            pass  # meant for a review that has yet to open, and it would wipe the cell
        elif plain and event.key() in _ENTER:
            self.focusNextChild()
        elif event.matches(QKeySequence.StandardKey.Paste) and clipboard_holds_a_table():
            self.table_pasted.emit()
        elif event.matches(QKeySequence.StandardKey.Undo) and (
            self.shares_undo or not self.isUndoAvailable()
        ):
            self.undo_exhausted.emit()
        elif event.matches(QKeySequence.StandardKey.Redo) and self.shares_undo:
            self.redo_wanted.emit()
        else:
            super().keyPressEvent(event)


def forget_typing(grid: QWidget) -> None:
    """Clears the cells' own undo, so that Ctrl+Z after a paste or a move undoes that instead."""
    for cell in grid.findChildren(Cell):
        if cell.isUndoAvailable() or cell.isRedoAvailable():
            place, was_selected = cell.cursorPosition(), cell.selectedText() == cell.text()
            cell.setText(cell.text())  # which is what empties Qt's history
            cell.setCursorPosition(place)
            if was_selected:
                cell.selectAll()


class IsinCell(Cell):
    """A cell that lists the bonds that fit what is typed, by ISIN or name. Down lists them all."""

    def __init__(self, width: int) -> None:
        super().__init__(width)
        self.setFont(theme.font(14))
        self._bonds = QStringListModel(self)
        self.choices = QCompleter(self._bonds, self)
        self.choices.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.choices.setFilterMode(Qt.MatchFlag.MatchContains)
        self.choices.setWidget(self)
        self.choices.activated.connect(self._take)
        self.textEdited.connect(self._list)

    def offer(self, names: Mapping[str, str]) -> None:
        self._bonds.setStringList([f"{isin}  {name}".strip() for isin, name in names.items()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.choices.popup()
        is_listing = popup is not None and popup.isVisible()
        if is_listing and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Escape):
            event.ignore()  # the list's own
        elif popup and event.key() == Qt.Key.Key_Down and not self.text():
            self._list("")
            popup.setCurrentIndex(self.choices.completionModel().index(0, 0))
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Enter and Tab take the bond under the bar, or the only one that fits."""
        if (popup := self.choices.popup()) and popup.isVisible():
            is_alone = self.choices.completionCount() == 1
            chosen = self.choices.currentCompletion() if is_alone else popup.currentIndex().data()
            popup.hide()
            if chosen:
                self._take(chosen)
        return super().focusNextPrevChild(forward)

    def _list(self, typed: str) -> None:
        self.choices.setCompletionPrefix(typed)
        if popup := self.choices.popup():
            if any(bond.split()[0] == typed.upper() for bond in self._bonds.stringList()):
                popup.hide()  # shown even for a moment, it would take the focus back here
                return
            box = self.rect()
            box.setWidth(max(box.width(), popup.sizeHintForColumn(0) + 24))
            self.choices.complete(box)

    def _take(self, bond: str) -> None:
        self.selectAll()
        self.insert(bond.split()[0])  # unlike setText, this is an edit
