"""One row of the bid grid: its cells, what is wrong with them, and the fixes on offer."""

import textwrap
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.bid_rules import quote_to_send
from desk.domain.core.auction import QUOTE_CEILING, Auction, QuoteKind
from desk.domain.core.bids import Cells, Column, Entry, Finding
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_cash, show_points, show_quote
from desk.domain.core.tone import Tone
from desk.intake.numbers import read_quote
from desk.ui.bidding.cell import HEIGHT as HEIGHT
from desk.ui.bidding.cell import Cell as Cell
from desk.ui.bidding.cell import IsinCell
from desk.ui.bidding.columns import cash_title as cash_title
from desk.ui.bidding.columns import column_title as column_title
from desk.ui.bidding.columns import columns_of as columns_of
from desk.ui.bidding.columns import distance_title as distance_title
from desk.ui.bidding.columns import other_quote_title as other_quote_title
from desk.ui.bidding.columns import tone_of as tone_of
from desk.ui.kit.widgets import Note, button, label, row, set_tone
from desk.workflows.bidding.notation import Notation

NUMBER_WIDTH = 18
WIDTHS = {Column.QUOTE: 84, Column.AMOUNT: 128, Column.ISIN: 118}
OTHER_WIDTH, CASH_WIDTH, DISTANCE_WIDTH = 74, 122, 62
SPACING = 6


def _two_lines(finding: Finding) -> Sequence[str]:
    if finding.outcome:
        return finding.fault, finding.outcome
    return textwrap.wrap(finding.fault, max(36, len(finding.fault) // 2 + 10))


class BidRow(QWidget):
    edited = Signal()
    left_yield = Signal()

    def __init__(
        self,
        auction: Auction,
        number: int,
        columns: Sequence[Column],
        notation: Notation | None = None,
    ) -> None:
        super().__init__()
        self.notation = notation or Notation(auction)
        self.cells = {
            column: (IsinCell if column is Column.ISIN else Cell)(WIDTHS[column])
            for column in columns
        }
        self._typed: Cells | None = None
        self._names: Mapping[str, str] = {}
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
            title = column_title(auction, column, self.notation.in_millions)
            cell.setAccessibleName(tr("{column}, row {row}", column=title, row=number))
            cell.left.connect(partial(self._tidy, column))
            for signal in (cell.textEdited, cell.textChanged):  # Qt emits them in this order
                signal.connect(self._forget_typed)
            cell.textEdited.connect(self.edited)
        counter = label(str(number), muted=True)
        counter.setFixedWidth(NUMBER_WIDTH)
        self.setFixedHeight(HEIGHT)
        self.setLayout(row(counter, *self._columns(), self.note, *self.fixes, spacing=SPACING))
        for fix in self.fixes:
            fix.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            fix.hide()

    def typed(self) -> Cells:
        if self._typed is None:  # each keystroke asks every row
            self._typed = Cells(**{one.value: cell.text() for one, cell in self.cells.items()})
        return self._typed

    def read(self) -> Cells:
        """As a draft holds it, whatever the shorthand."""
        return self.notation.to_draft(self.typed())

    def write(self, cells: Cells) -> None:
        self.retype(self.notation.shown(cells))

    def retype(self, typed: Cells) -> None:
        for column, cell in self.cells.items():
            cell.rewrite(getattr(typed, column))

    def offer_bonds(self, names: Mapping[str, str]) -> None:
        self._names, self._valued = names, None
        if isinstance(cell := self.cells.get(Column.ISIN), IsinCell):
            cell.offer({isin: names.get(isin, "") for isin in self._auction.exchange_isins})

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if findings == self._findings:
            return
        self._findings, self._valued = findings, None
        first = findings[0] if findings else None
        lines = _two_lines(first) if first else ()
        self.note.say(tone_of(first), *lines, tip="\n".join(finding.text for finding in findings))
        for column, cell in self.cells.items():
            set_tone(cell, tone_of(next((f for f in findings if f.column is column), None)))
        self._offered = first
        values = self._fixes()
        for number, fix in enumerate(self.fixes):
            if number < len(values):
                fix.setText(values[number])
                fix.setToolTip(tr("Use this value (Alt+{key})", key=number + 1))
            fix.setVisible(number < len(values))

    def show_value(self, entry: Entry | None, reference: Decimal | None) -> None:
        wanted = (entry, reference, self.typed(), self.other_quote.hasFocus())
        if wanted == self._valued:
            return
        self._valued = wanted
        auction, valuer = self._auction, valuer_for(self._auction)
        quote = quote_to_send(auction, entry.quote) if entry else None
        if not self._findings:
            is_relative = self.notation.is_relative(self.typed())
            level = f"= {auction.show_quote(quote)}" if is_relative and quote is not None else ""
            self.note.say(Tone.PLAIN, level, self._names.get(entry.isin or "", "") if entry else "")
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
            cell.insert(self._fixes()[number])  # unlike setText, this can be undone

    def _forget_typed(self) -> None:
        self._typed = None

    def _fixes(self) -> list[str]:
        """As they would be typed here."""
        if not (self._offered and (column := self._offered.column)):
            return []
        drafts = (Cells(**{column.value: fix}) for fix in self._offered.fixes)
        return [getattr(self.notation.shown(draft), column) for draft in drafts]

    def _tidy(self, column: Column) -> None:
        self.cells[column].rewrite(getattr(self.notation.tidied(self.typed()), column))
