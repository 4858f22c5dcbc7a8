"""The grid in which a line's bids are typed, in the round and in the ticket."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, Cells, Column, Finding
from desk.domain.core.language import tr
from desk.ui.bidding.cell import Cell, IsinCell
from desk.ui.bidding.columns import (
    cash_title,
    column_title,
    columns_of,
    distance_title,
    other_quote_title,
    tone_of,
)
from desk.ui.kit.widgets import column
from desk.ui.rounds.line_figures import beside
from desk.ui.rounds.painted_text import Mark, PaintedText
from desk.ui.rounds.rung import AMOUNT as AMOUNT
from desk.ui.rounds.rung import AT_BANK as AT_BANK
from desk.ui.rounds.rung import NARROW, WIDE
from desk.ui.rounds.rung import OFFSET as OFFSET
from desk.ui.rounds.rung import QUOTE as QUOTE
from desk.ui.rounds.rung import Rung as Rung
from desk.workflows.bidding.notation import Notation

_SHORT_NAME = 7  # a longer heading takes the room of the one beside it


class Ladder(QWidget):
    """The grid of one line's bids, with a `Rung` for each row."""

    edited = Signal(object)  # the cell
    tidied = Signal()  # a cell has been left
    table_pasted = Signal()
    undo_exhausted = Signal()
    redo_wanted = Signal()

    def __init__(
        self, auction: Auction, notation: Notation, *, millions: bool, wide: bool = False
    ) -> None:
        super().__init__()
        self.auction, self.notation = auction, notation
        self.rungs: list[Rung] = []
        self.draft: tuple[Cells, ...] = ()
        self.bids: list[Bid | None] = []  # None for a row that is begun and is no whole bid
        self._shape, self._zoom = WIDE if wide else NARROW, 1.0
        self._columns = [one for one in columns_of(auction) if one in self._shape.cells]
        self._bonds: Mapping[str, str] = {}
        self.headings = PaintedText(18 if wide else 30)
        self.headings.show_marks(*(_wide_headings if wide else _headings)(auction, millions))
        self._rows = column(self.headings, spacing=0)
        self.setLayout(self._rows)
        self.write(())

    @property
    def cells(self) -> list[Cell]:
        return [cell for rung in self.rungs for cell in rung.cells.values()]

    def typed(self) -> tuple[Cells, ...]:
        return tuple(rung.understood for rung in self.rungs)

    def write(self, typed: Sequence[Cells]) -> None:
        """Shows the rows, even those past the auction's limit, so that they can be removed."""
        used = [number for number, cells in enumerate(typed, 1) if not cells.blank]
        while len(self.rungs) < max([self.auction.max_bids, *used]):
            self._add_rung()
        for number, rung in enumerate(self.rungs):
            rung.write(typed[number] if number < len(typed) else Cells())
            rung.understand(self.auction, self.notation)
        self._gather()

    def set_zoom(self, zoom: float) -> None:
        self._zoom = zoom
        for rung in self.rungs:
            rung.set_zoom(zoom)

    def offer_bonds(self, names: Mapping[str, str]) -> None:
        """Gives an exchange's ISIN cells the bonds that they can list."""
        self._bonds = {isin: names.get(isin, "") for isin in self.auction.exchange_isins}
        for cell in self.cells:
            if isinstance(cell, IsinCell):
                cell.offer(self._bonds)

    def show_standing(self, standing: Sequence[Bid], *, vouched: bool, known: bool) -> None:
        ink = "good" if vouched else "muted" if self.bids else "text"
        absent = tr("none") if known else "?"
        held = beside([rung.bid for rung in self.rungs], standing)
        for rung, bid in zip(self.rungs, held, strict=True):
            rung.show_beside(self.auction, bid, ink, absent)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        for number, rung in enumerate(self.rungs, 1):
            rung.show_tones({f.column: tone_of(f) for f in reversed(findings) if f.row == number})

    def place(self) -> tuple[int, Column] | None:
        """The row and column that have the focus. A yield counts as its price."""
        focused = self.window().focusWidget()
        for number, rung in enumerate(self.rungs):
            if focused and focused.parent() is rung:
                return number, next(
                    (x for x in rung.cells if rung.cells[x] is focused), Column.QUOTE
                )
        return None

    def go_to(self, number: int = 0, one: Column = Column.QUOTE) -> None:
        cells = self.rungs[max(0, min(number, len(self.rungs) - 1))].cells
        cells.get(one, cells[Column.AMOUNT]).enter()

    def edit_yield(self) -> None:
        self.rungs[(self.place() or (0,))[0]].edit_yield()

    def start_typing(self, key: QKeyEvent) -> None:
        """Passes the key to the first free row, so that a stray key overwrites no bid."""
        free = next((number for number, cells in enumerate(self.typed()) if cells.blank), None)
        self.go_to(free or 0)
        if free is not None and self.isVisible() and self.isEnabled():
            QApplication.sendEvent(next(iter(self.rungs[free].cells.values())), key)

    def _add_rung(self) -> None:
        number, before = len(self.rungs), self.cells[-1:]
        rung = Rung(self.auction, number + 1, self._columns, self._shape)
        rung.set_zoom(self._zoom)
        self.rungs.append(rung)
        self._rows.addWidget(rung)
        rung.yield_typed.connect(lambda: self._edited(rung, rung.yield_cell))
        rung.cell_made.connect(partial(self._connect, number, Column.QUOTE))
        for one, cell in rung.cells.items():
            cell.textEdited.connect(partial(self._edited, rung, cell))
            self._connect(number, one, cell)
            if isinstance(cell, IsinCell):
                cell.offer(self._bonds)
            if before:
                self.setTabOrder(before[0], cell)
            before = [cell]

    def _connect(self, number: int, one: Column, cell: Cell) -> None:
        cell.left.connect(partial(self._tidy, self.rungs[number]))
        cell.stepped.connect(lambda by: self.go_to(number + by, one))
        cell.table_pasted.connect(self.table_pasted)
        cell.undo_exhausted.connect(self.undo_exhausted)
        cell.redo_wanted.connect(self.redo_wanted)

    def _edited(self, rung: Rung, cell: Cell | None, _: str = "") -> None:
        rung.understand(self.auction, self.notation)
        self._gather()
        self.edited.emit(cell)

    def _gather(self) -> None:
        self.draft = tuple(rung.draft for rung in self.rungs)
        self.bids = [rung.bid for rung in self.rungs if not rung.draft.blank]

    def _tidy(self, rung: Rung) -> None:
        rung.write(self.notation.tidied(rung.typed()))
        rung.understand(self.auction, self.notation)
        self._gather()
        self.tidied.emit()


def _headings(auction: Auction, millions: bool) -> list[Mark]:
    amount = tr("Amount (mln)") if millions else tr("Amount (€)")
    marks = [
        Mark(amount, 13, AMOUNT, bold=True),
        Mark(cash_title(auction).lower(), 26, AMOUNT, size=11),
        Mark(tr("At Bank"), 13, AT_BANK, bold=True),
    ]
    if auction.takes_quote:
        name, quote = auction_text.quote_name(auction.quote_kind), (-0.03, QUOTE[1])
        offset = tr("± ref.") if len(name) <= _SHORT_NAME else ""
        marks += (
            Mark(name, 13, quote, bold=True)
            if offset
            else Mark(name, 13, (0, 0.4), bold=True, right=False),
            Mark(other_quote_title(auction).lower(), 26, quote, size=11),
            Mark(tr("± ref."), 13 if offset else 26, (0.25, OFFSET[1] + 0.02), size=11),
        )
    return marks


def _wide_headings(auction: Auction, millions: bool) -> list[Mark]:
    spans = {column_title(auction, one, millions): WIDE.cells[one] for one in columns_of(auction)}
    marks = [Mark(title, 13, span, bold=True) for title, span in spans.items()]
    marks.append(Mark(cash_title(auction), 13, WIDE.cash))
    if Column.ISIN not in columns_of(auction):
        marks.append(Mark(tr("At Bank"), 13, (WIDE.held_quote[0], 1), bold=True))
    if auction.takes_quote and WIDE.points:
        marks += (
            Mark(other_quote_title(auction), 13, (0.19, WIDE.other_quote[1])),
            Mark(distance_title(auction), 13, WIDE.points),
        )
    return marks
