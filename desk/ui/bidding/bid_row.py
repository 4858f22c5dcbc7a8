"""One row of the bid grid: its cells, what is wrong with them, and the fixes on offer."""

import textwrap
from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from PySide6.QtCore import QEvent, QKeyCombination, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QWidget

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.bid_rules import quote_to_send
from desk.domain.core import auction_text
from desk.domain.core.auction import QUOTE_CEILING, Auction, Operation, QuoteKind
from desk.domain.core.bids import Cells, Column, Entry, Finding
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_cash, show_points, show_quote
from desk.domain.core.tone import Tone
from desk.intake.numbers import read_quote
from desk.ui.kit import theme
from desk.ui.kit.widgets import RIGHT, Note, button, label, row, set_tone

HEIGHT = 26
NUMBER_WIDTH = 18
WIDTHS = {Column.QUOTE: 84, Column.AMOUNT: 128, Column.ISIN: 118}
OTHER_WIDTH, CASH_WIDTH, DISTANCE_WIDTH = 74, 122, 62
SPACING = 6
_CTRL_E = QKeyCombination(Qt.KeyboardModifier.ControlModifier, Qt.Key.Key_E)
_INTERRUPTIONS = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


def tone_of(finding: Finding | None) -> Tone:
    if finding is None:
        return Tone.PLAIN
    return Tone.BAD if finding.is_error else Tone.CAUTION


def _two_lines(finding: Finding) -> Sequence[str]:
    if finding.outcome:
        return finding.fault, finding.outcome
    return textwrap.wrap(finding.fault, max(36, len(finding.fault) // 2 + 10))


def column_title(auction: Auction, column: Column) -> str:
    if column is Column.QUOTE:
        return auction_text.quote_name(auction.quote_kind)
    return tr("Amount (€)") if column is Column.AMOUNT else tr("ISIN to deliver")


def other_quote_title(auction: Auction) -> str:
    """Empty where the auction has no such column; likewise for the cash."""
    if not (auction.takes_quote and valuer_for(auction).pricer):
        return ""
    return tr("Yield") if auction.quote_kind is QuoteKind.PRICE else tr("Price")


def cash_title(auction: Auction) -> str:
    if auction.repayment:
        return tr("Forward value")
    return tr("Cash") if auction.takes_quote else ""


def distance_title(auction: Auction) -> str:
    return tr("From ref.") if auction.takes_quote else ""


def columns_of(auction: Auction) -> list[Column]:
    wanted = {
        Column.QUOTE: auction.takes_quote,
        Column.ISIN: auction.operation is Operation.EXCHANGE,
    }
    return [column for column in Column if wanted.get(column, True)]


def _clipboard_holds_a_table() -> bool:
    return any(mark in QApplication.clipboard().text().strip() for mark in "\t\r\n;")


class Cell(QLineEdit):
    """No validator: Qt's would drop a decimal comma in silence."""

    stepped = Signal(int)
    table_pasted = Signal()
    undo_exhausted = Signal()
    left = Signal()  # for another field; not for a menu or another window, in mid-figure

    def __init__(self, width: int) -> None:
        super().__init__()
        self.setFixedSize(width, HEIGHT - 2)
        self.setAlignment(RIGHT)
        self.setFont(theme.font(15))
        # A table must not land in one cell: the panel takes drops, and has the menu.
        self.setAcceptDrops(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def rewrite(self, text: str) -> None:
        """Quietly, and keeping a whole selection, so that typing still replaces it."""
        if text != self.text():
            was_selected = self.selectedText() == self.text()
            self.setText(text)
            if was_selected and self.hasFocus():
                self.selectAll()

    def event(self, event: QEvent) -> bool:
        is_offer = isinstance(event, QKeyEvent) and event.type() is QEvent.Type.ShortcutOverride
        if is_offer and isinstance(event, QKeyEvent) and event.keyCombination() == _CTRL_E:
            event.ignore()  # X11 would have it move to the end of the line
            return False
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() not in (*_INTERRUPTIONS, Qt.FocusReason.MouseFocusReason):
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in _INTERRUPTIONS:
            self.left.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if plain and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.stepped.emit(-1 if event.key() == Qt.Key.Key_Up else 1)
        elif plain and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.focusNextChild()
        elif event.matches(QKeySequence.StandardKey.Paste) and _clipboard_holds_a_table():
            self.table_pasted.emit()
        elif event.matches(QKeySequence.StandardKey.Undo) and not self.isUndoAvailable():
            self.undo_exhausted.emit()
        else:
            super().keyPressEvent(event)


class BidRow(QWidget):
    edited = Signal()
    left_yield = Signal()

    def __init__(self, auction: Auction, number: int, columns: Sequence[Column]) -> None:
        super().__init__()
        self.cells = {column: Cell(WIDTHS[column]) for column in columns}
        self.note = Note(12, muted=True)
        self.fixes = [button("", partial(self.apply_fix, n), small=True) for n in range(2)]
        self._offered: Finding | None = None
        self._auction = auction
        self._findings: Sequence[Finding] = []
        self._valued: object = None
        self.other_quote = Cell(OTHER_WIDTH)
        self.other_quote.setProperty("derived", True)
        self.other_quote.setReadOnly(auction.quote_kind is not QuoteKind.PRICE)
        self.other_quote.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.other_quote.setAccessibleName(
            tr("{column}, row {row}", column=other_quote_title(auction), row=number)
        )
        self.other_quote.textEdited.connect(self._take_yield)
        self.other_quote.editingFinished.connect(self.left_yield)
        self.cash = Note(muted=True).as_column(CASH_WIDTH)
        self.distance = Note(13, muted=True).as_column(DISTANCE_WIDTH)
        for column, cell in self.cells.items():
            name = tr("{column}, row {row}", column=column_title(auction, column), row=number)
            cell.setAccessibleName(name)
            cell.textEdited.connect(self.edited)
        if Column.ISIN in self.cells:
            self._offer_isins(self.cells[Column.ISIN], auction.exchange_isins)
        counter = label(str(number), muted=True)
        counter.setFixedWidth(NUMBER_WIDTH)
        self.setFixedHeight(HEIGHT)
        self.setLayout(row(counter, *self._columns(), self.note, *self.fixes, spacing=SPACING))
        for fix in self.fixes:
            fix.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            fix.hide()

    def read(self) -> Cells:
        return Cells(**{column.value: cell.text() for column, cell in self.cells.items()})

    def write(self, cells: Cells) -> None:
        for column, cell in self.cells.items():
            cell.setText(getattr(cells, column))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if findings == self._findings:
            return
        self._findings = findings
        first = findings[0] if findings else None
        lines = _two_lines(first) if first else ()
        self.note.say(tone_of(first), *lines, tip="\n".join(finding.text for finding in findings))
        for column, cell in self.cells.items():
            set_tone(cell, tone_of(next((f for f in findings if f.column is column), None)))
        self._offered = first
        values = first.fixes if first else ()
        for number, fix in enumerate(self.fixes):
            if number < len(values):
                fix.setText(values[number])
                fix.setToolTip(tr("Use this value (Alt+{key})", key=number + 1))
            fix.setVisible(number < len(values))

    def show_value(self, entry: Entry | None, reference: Decimal | None) -> None:
        if (wanted := (entry, reference, self.other_quote.hasFocus())) == self._valued:
            return
        self._valued = wanted
        auction, valuer = self._auction, valuer_for(self._auction)
        quote = quote_to_send(auction, entry.quote) if entry else None
        other = None if quote is None else valuer.other_quote(quote)
        text = "" if other is None else show_quote(rounded(other, 3), 3)
        if text != self.other_quote.text() and not self.other_quote.hasFocus():
            self.other_quote.setText(text)
        cash = (
            valuer.cash(quote, entry.amount)
            if entry and entry.amount and quote is not None
            else None
        )
        self.cash.say(Tone.PLAIN, show_cash(cash) if cash else "")
        is_measured = quote is not None and reference is not None and abs(quote) < QUOTE_CEILING
        points = (
            valuer.basis_points(quote or Decimal(0), reference or Decimal(0))
            if is_measured
            else None
        )
        self.distance.say(Tone.PLAIN, "" if points is None else show_points(points))

    def inputs(self) -> list[QWidget]:
        shown: list[QWidget] = list(self.cells.values())
        if other_quote_title(self._auction):
            shown.insert(1, self.other_quote)
        return shown

    def _columns(self) -> list[QWidget]:
        figures = {
            self.cash: cash_title(self._auction),
            self.distance: distance_title(self._auction),
        }
        return [*self.inputs(), *(figure for figure, title in figures.items() if title)]

    def _take_yield(self, text: str) -> None:
        """A yield that gives no price empties the price, so that the two never disagree."""
        try:
            price = valuer_for(self._auction).nearest_price(read_quote(text))
        except Unreadable:
            price = None
        self._valued = None
        self.cells[Column.QUOTE].setText(self._auction.show_quote(price) if price else "")
        self.edited.emit()

    def apply_fix(self, number: int) -> None:
        finding = self._offered
        if finding and finding.column in self.cells and number < len(finding.fixes):
            cell = self.cells[finding.column]
            cell.setFocus()
            cell.selectAll()
            cell.insert(finding.fixes[number])  # unlike setText, this can be undone

    def _offer_isins(self, cell: Cell, isins: Sequence[str]) -> None:
        completer = QCompleter(list(isins), cell)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.activated.connect(self.edited, Qt.ConnectionType.QueuedConnection)
        cell.setCompleter(completer)
        cell.setFont(theme.font(14))
