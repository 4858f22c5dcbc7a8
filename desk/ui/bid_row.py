"""One row of the bid grid: its cells, what is wrong with them, and the fixes on offer."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QWidget

from desk.domain import describe
from desk.domain.auction import Auction, Operation
from desk.domain.bids import Cells, Column, Finding
from desk.domain.language import tr
from desk.ui import theme
from desk.ui.widgets import RIGHT, Note, button, label, row, set_tone
from desk.workflows.standing import Tone

HEIGHT = 28
NUMBER_WIDTH = 18
WIDTHS = {Column.QUOTE: 84, Column.AMOUNT: 128, Column.ISIN: 118}
SPACING = 6


def tone_of(finding: Finding | None) -> Tone:
    if finding is None:
        return Tone.PLAIN
    return Tone.BAD if finding.is_error else Tone.CAUTION


def column_title(auction: Auction, column: Column) -> str:
    if column is Column.QUOTE:
        return describe.quote_name(auction.quote_kind)
    return tr("Amount (€)") if column is Column.AMOUNT else tr("ISIN to deliver")


def columns_of(auction: Auction) -> list[Column]:
    wanted = {
        Column.QUOTE: auction.takes_quote,
        Column.ISIN: auction.operation is Operation.EXCHANGE,
    }
    return [column for column in Column if wanted.get(column, True)]


class Cell(QLineEdit):
    """No validator: Qt's would drop a decimal comma in silence."""

    stepped = Signal(int)

    def __init__(self, width: int) -> None:
        super().__init__()
        self.setFixedSize(width, HEIGHT - 2)
        self.setAlignment(RIGHT)
        self.setFont(theme.font(15))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if plain and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.stepped.emit(-1 if event.key() == Qt.Key.Key_Up else 1)
        elif plain and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.focusNextChild()
        else:
            super().keyPressEvent(event)


class BidRow(QWidget):
    edited = Signal()

    def __init__(self, auction: Auction, number: int, columns: Sequence[Column]) -> None:
        super().__init__()
        self.cells = {column: Cell(WIDTHS[column]) for column in columns}
        self.note = Note(12, muted=True)
        self.fixes = [button("", partial(self.apply_fix, n), small=True) for n in range(2)]
        self._offered: Finding | None = None
        for column, cell in self.cells.items():
            name = tr("{column}, row {row}", column=column_title(auction, column), row=number)
            cell.setAccessibleName(name)
            cell.textEdited.connect(self.edited)
        if Column.ISIN in self.cells:
            self._offer_isins(self.cells[Column.ISIN], auction.exchange_isins)
        counter = label(str(number), muted=True)
        counter.setFixedWidth(NUMBER_WIDTH)
        self.setFixedHeight(HEIGHT)
        self.setLayout(row(counter, *self.cells.values(), self.note, *self.fixes, spacing=SPACING))
        for fix in self.fixes:
            fix.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            fix.hide()

    def read(self) -> Cells:
        return Cells(**{column.value: cell.text() for column, cell in self.cells.items()})

    def write(self, cells: Cells) -> None:
        for column, cell in self.cells.items():
            cell.setText(getattr(cells, column))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        first = findings[0] if findings else None
        lines = (first.fault, first.outcome) if first else ()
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
