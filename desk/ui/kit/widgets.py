"""Small building blocks. Every label is plain text, whatever a user or a message puts in it."""

import html
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme

L = TypeVar("L", bound=QBoxLayout)

STRETCH = None
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def label(
    text: str = "", *, size: int = 0, bold: bool = False, muted: bool = False, wrap: bool = False
) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setProperty("muted", muted)
    if size or bold:
        made.setFont(theme.font(size or 14, bold=bold))
    return made


def heading(text: str) -> QLabel:
    return label(text.upper(), size=11, bold=True, muted=True)


def button(
    text: str, action: Callable[[], object], *, primary: bool = False, small: bool = False
) -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.setProperty("primary", primary)
    made.setProperty("small", small)
    made.clicked.connect(lambda: action())
    return made


def shortcut(owner: QWidget, keys: str, action: Callable[[], object]) -> None:
    """Adds a shortcut that works while the focus is in `owner`."""
    made = QShortcut(QKeySequence(keys), owner)
    made.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    made.activated.connect(action)


def set_tone(widget: QWidget, tone: Tone) -> None:
    if (widget.property("tone") or 0) != tone:
        widget.setProperty("tone", int(tone))
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


def signed(tone: Tone, text: str) -> str:
    return f"{theme.SIGNS[tone]} {text}".strip() if text else ""


def say(target: QLabel, tone: Tone, text: str) -> None:
    target.setText(signed(tone, text))
    set_tone(target, tone)


def tooltip(text: str) -> str:
    return text and "<p>" + html.escape(text).replace("\n", "<br>") + "</p>"


def _fill(layout: L, items: Iterable[QWidget | QLayout | None], spacing: int, margin: int) -> L:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is STRETCH:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        elif item is not None:
            layout.addWidget(item)
    return layout


def row(*items: QWidget | QLayout | None, spacing: int = 8, margin: int = 0) -> QHBoxLayout:
    return _fill(QHBoxLayout(), items, spacing, margin)


def column(*items: QWidget | QLayout | None, spacing: int = 8, margin: int = 0) -> QVBoxLayout:
    return _fill(QVBoxLayout(), items, spacing, margin)


def holding(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made


def panel(layout: QLayout) -> QFrame:
    made = QFrame()
    made.setObjectName("panel")
    made.setLayout(layout)
    return made


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    content.setObjectName("scrolled")
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


class Note(QWidget):
    """Lines of text that take the room they are given, and never push their neighbours about."""

    def __init__(self, size: int = 14, *, bold: bool = False, muted: bool = False) -> None:
        super().__init__()
        self._muted = muted
        self._right = False
        self._tone = Tone.PLAIN
        self._lines: tuple[str, ...] = ()
        self.setFont(theme.font(size, bold=bold))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def as_column(self, width: int) -> "Note":
        """Gives the note a fixed width and aligns it right, for a figure."""
        self.setFixedWidth(width)
        self._right = True
        return self

    def text(self) -> str:
        return " ".join(self._lines)

    def say(self, tone: Tone, *lines: str, tip: str = "") -> None:
        lines = tuple(filter(None, lines))
        if (tone, lines) != (self._tone, self._lines):
            self._tone, self._lines = tone, lines
            self.setToolTip(tooltip(tip or self.text()))
            self.setAccessibleName(tip or self.text())
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.fontMetrics().height())

    sizeHint = minimumSizeHint  # noqa: N815

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, metrics = theme.colours(), self.fontMetrics()
        pitch = min(metrics.height(), self.height() // max(1, len(self._lines)))
        top = (self.height() - pitch * len(self._lines)) // 2 + (pitch - metrics.height()) // 2
        quiet = self._muted and self._tone is Tone.PLAIN
        with QPainter(self) as painter:
            painter.setPen(QColor(colours.muted) if quiet else colours.of(self._tone))
            for number, line in enumerate(self._lines):
                text = line if number else signed(self._tone, line)
                shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, self.width())
                left = self.width() - 7 - metrics.horizontalAdvance(shown) if self._right else 0
                painter.drawText(max(0, left), top + number * pitch + metrics.ascent(), shown)


class Figures(QWidget):
    """A line of figures, each under its label."""

    def __init__(self, size: int = 14) -> None:
        super().__init__()
        self._size = size
        self.shown: Mapping[str, str] = {}
        self._row = row(spacing=22)
        self.setLayout(self._row)

    def show_figures(self, figures: Mapping[str, str]) -> None:
        self.shown = figures
        clear(self._row)
        for name, value in figures.items():
            pair = (label(name, size=12, muted=True), label(value, size=self._size, bold=True))
            self._row.addWidget(holding(column(*pair, spacing=0)))
        self._row.addStretch()


class Statements(QWidget):
    """Whole sentences, wrapped, each in its own tone."""

    def __init__(self, size: int = 14) -> None:
        super().__init__()
        self._size = size
        self._labels: list[QLabel] = []
        self._column = column(STRETCH, spacing=2)
        self.setLayout(self._column)

    def text(self) -> str:
        return "\n".join(one.text() for one in self._labels if one.text())

    def say(self, statements: Iterable[Statement]) -> None:
        wanted = list(statements)
        while len(self._labels) < len(wanted):
            self._labels.append(label(size=self._size, wrap=True))
            self._labels[-1].setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self._labels[-1].setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self._column.insertWidget(len(self._labels) - 1, self._labels[-1])
        for number, one in enumerate(self._labels):
            say(one, *(wanted[number] if number < len(wanted) else (Tone.PLAIN, "")))
            one.setVisible(number < len(wanted))
