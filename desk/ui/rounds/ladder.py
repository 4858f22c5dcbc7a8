"""One line's grid: each bid as typed, with its worth beneath it and what stands beside it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRect, Signal
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.bid_rules import quote_to_send
from desk.domain.core import auction_text
from desk.domain.core.auction import QUOTE_CEILING, Auction
from desk.domain.core.bids import Bid, Cells, Column, Finding
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_cash, show_quote
from desk.domain.core.tone import Tone
from desk.intake.cells import read_cells
from desk.ui.bidding.bid_row import Cell, cash_title, other_quote_title, tone_of
from desk.ui.kit import theme
from desk.ui.kit.widgets import column
from desk.ui.rounds.line_status import beside, in_millions
from desk.ui.rounds.plate import Mark, Plate, colour
from desk.workflows.bidding.notation import Notation

QUOTE, OFFSET, AMOUNT, AT_BANK = (0.02, 0.27), (0.27, 0.405), (0.395, 0.75), (0.75, 1.0)
_SPANS = {Column.QUOTE: QUOTE, Column.AMOUNT: AMOUNT}
_GROUNDS = {Tone.CAUTION: "caution_ground", Tone.BAD: "bad_ground"}
_HEIGHT, _CELL_HEIGHT, _FIRST, _SECOND = 39, 23, 17, 35


class Rung(Plate):
    """One row. Its cells are clear, and it paints their tones, so that no key restyles them."""

    def __init__(self, auction: Auction, number: int, columns: Sequence[Column]) -> None:
        super().__init__(_HEIGHT)
        self.cells = {one: Cell(60) for one in columns}
        self.understood = self.draft = Cells()  # as typed, and as it is kept
        self.bid: Bid | None = None
        self._isin = ""  # no auction in a round takes one, and the verdict will say so
        self._worth: tuple[Mark, ...] = ()
        self._tones: dict[Column | None, Tone] = {}
        self._shown: object = None
        self._held: tuple[Bid | None, str, str] = (None, "", "")  # with its quote and amount shown
        for one, cell in self.cells.items():
            is_quote = one is Column.QUOTE
            title = auction_text.quote_name(auction.quote_kind) if is_quote else tr("Amount")
            name = tr("{column}, row {row}", column=title, row=number)
            cell.setAccessibleName(f"{auction_text.title(auction)}: {name}")
            cell.setProperty("clear", True)
            cell.setParent(self)

    def typed(self) -> Cells:
        texts = {one.value: cell.text() for one, cell in self.cells.items()}
        return Cells(**texts, isin=self._isin if any(texts.values()) else "")

    def write(self, typed: Cells) -> None:
        self._isin = typed.isin
        for one, cell in self.cells.items():
            cell.rewrite(getattr(typed, one))

    def understand(self, auction: Auction, notation: Notation) -> None:
        typed = self.understood = self.typed()
        self.draft = notation.to_draft(typed)
        entry = next(iter(read_cells([self.draft])[0]), None)
        quote = quote_to_send(auction, entry.quote) if entry else None
        amount, valuer = entry.amount if entry else None, valuer_for(auction)
        self.bid = None if quote is None or amount is None else Bid(quote, amount)
        cash = valuer.cash(self.bid.quote, self.bid.amount) if self.bid else None
        other, offset = None, ""
        if quote is not None and auction.takes_quote and abs(quote) < QUOTE_CEILING:
            other, offset = valuer.other_quote(quote), notation.offset(self.draft)
        below = "" if other is None else show_quote(rounded(other, 3), 3)
        beneath = Mark(below, _SECOND, QUOTE, size=11)
        if notation.is_relative(typed) and quote is not None:
            both = " · ".join(filter(None, (self.draft.quote, below)))
            beneath, offset = Mark(both, _SECOND, (0, 0.42), "text", 11, right=False), ""
        self._worth = (
            beneath,
            Mark(offset, _FIRST, OFFSET),
            Mark(show_cash(cash) if cash else "", _SECOND, (0.27, AMOUNT[1]), size=11),
        )

    def show_beside(self, auction: Auction, held: Bid | None, ink: str, absent: str) -> None:
        """`ink` is for a standing bid that is the one typed; `absent` is said if there is none."""
        wanted = (self._worth, self.bid, held, ink, absent, self.draft)
        if wanted == self._shown:
            return
        self._shown = wanted
        if held is None:
            self.show_marks(*self._worth, Mark("" if self.draft.blank else absent, _FIRST, AT_BANK))
            return
        bid = self.bid
        if held is not self._held[0]:
            quote = auction.show_quote(held.quote) if auction.takes_quote else ""
            self._held = held, quote, in_millions(held.amount)
        _, quote, amount = self._held
        sign = "" if bid != held else "✓ " if ink == "good" else "= "
        same = ink if bid == held else "muted"
        differs = "caution" if ink == "muted" else ink  # an empty grid differs from nothing
        quote_ink = same if bid and bid.quote == held.quote else differs
        amount_ink = same if bid and bid.amount == held.amount else differs
        self.show_marks(
            *self._worth,
            Mark(sign + quote, _FIRST, AT_BANK, quote_ink, 13),
            Mark(amount, _SECOND - 2, AT_BANK, amount_ink),
        )

    def show_tones(self, tones: dict[Column | None, Tone]) -> None:
        if tones != self._tones:
            before, self._tones = self._tones, tones
            for one, cell in self.cells.items():
                if (before.get(one), before.get(None)) != (tones.get(one), tones.get(None)):
                    self.update(cell.geometry())

    def resizeEvent(self, event: QResizeEvent) -> None:
        for one, cell in self.cells.items():
            start, end = (int(edge * self.width()) for edge in _SPANS[one])
            cell.setFont(theme.font(round(14 * self.zoom)))
            cell.setFixedSize(end - start, round(_CELL_HEIGHT * self.zoom))
            cell.move(start, 1)

    def paint(self, painter: QPainter, colours: theme.Colours, area: QRect) -> None:
        for one, cell in self.cells.items():
            if tone := self._tones.get(one) or self._tones.get(None):
                painter.fillRect(cell.geometry(), colour(colours, _GROUNDS[tone]))
        super().paint(painter, colours, area)


class Ladder(QWidget):
    edited = Signal(object)  # the cell
    table_pasted = Signal()
    undo_exhausted = Signal()

    def __init__(self, auction: Auction, notation: Notation, *, millions: bool) -> None:
        super().__init__()
        self.auction, self.notation = auction, notation
        self.rungs: list[Rung] = []
        self.draft: tuple[Cells, ...] = ()
        self.bids: list[Bid | None] = []  # None for a row that is begun and is no whole bid
        self.before_edit: tuple[Cells, ...] = ()
        self._columns = [Column.QUOTE, Column.AMOUNT] if auction.takes_quote else [Column.AMOUNT]
        self.headings = Plate(30)
        self.headings.show_marks(*_headings(auction, millions))
        self._rows = column(self.headings, spacing=0)
        self.setLayout(self._rows)
        self.write(())

    @property
    def cells(self) -> list[Cell]:
        return [cell for rung in self.rungs for cell in rung.cells.values()]

    def typed(self) -> tuple[Cells, ...]:
        return tuple(rung.typed() for rung in self.rungs)

    def write(self, typed: Sequence[Cells]) -> None:
        """Rows past the auction's number get cells too, so that they can be seen and removed."""
        used = [number for number, cells in enumerate(typed, 1) if not cells.blank]
        while len(self.rungs) < max([self.auction.max_bids, *used]):
            self._add_rung()
        for number, rung in enumerate(self.rungs):
            rung.write(typed[number] if number < len(typed) else Cells())
            rung.understand(self.auction, self.notation)
        self._gather()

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
        """The row and column that have the focus."""
        focused = self.window().focusWidget()
        for number, rung in enumerate(self.rungs):
            for one, cell in rung.cells.items():
                if cell is focused:
                    return number, one
        return None

    def go_to(self, number: int = 0, one: Column = Column.QUOTE) -> None:
        cells = self.rungs[max(0, min(number, len(self.rungs) - 1))].cells
        cells.get(one, cells[Column.AMOUNT]).enter()

    def _add_rung(self) -> None:
        number, before = len(self.rungs), self.cells[-1:]
        rung = Rung(self.auction, number + 1, self._columns)
        rung.set_zoom(self.headings.zoom)
        self.rungs.append(rung)
        self._rows.addWidget(rung)
        for one, cell in rung.cells.items():
            cell.textEdited.connect(partial(self._edited, rung, cell))
            cell.left.connect(partial(self._tidy, rung))
            cell.stepped.connect(lambda by, one=one: self.go_to(number + by, one))
            cell.table_pasted.connect(self.table_pasted)
            cell.undo_exhausted.connect(self.undo_exhausted)
            if before:
                self.setTabOrder(before[0], cell)
            before = [cell]

    def _edited(self, rung: Rung, cell: Cell, _: str) -> None:
        self.before_edit = tuple(one.understood for one in self.rungs)
        rung.understand(self.auction, self.notation)
        self._gather()
        self.edited.emit(cell)

    def _gather(self) -> None:
        self.draft = tuple(rung.draft for rung in self.rungs)
        self.bids = [rung.bid for rung in self.rungs if not rung.draft.blank]

    def _tidy(self, rung: Rung) -> None:
        rung.write(self.notation.tidied(rung.typed()))


def _headings(auction: Auction, millions: bool) -> list[Mark]:
    amount = tr("Amount (mln)") if millions else tr("Amount (€)")
    marks = [
        Mark(amount, 13, AMOUNT, bold=True),
        Mark(cash_title(auction).lower(), 26, AMOUNT, size=11),
        Mark(tr("At Bank"), 13, AT_BANK, bold=True),
    ]
    if auction.takes_quote:
        marks += (
            Mark(auction_text.quote_name(auction.quote_kind), 13, (0, QUOTE[1]), bold=True),
            Mark(other_quote_title(auction).lower(), 26, (0, QUOTE[1]), size=11),
            Mark(tr("± ref."), 13, OFFSET, size=11),
        )
    return marks
