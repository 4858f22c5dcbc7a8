"""One row of a line's grid: the cells of a bid, its worth, and what stands beside it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QResizeEvent

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.bid_rules import quote_to_send
from desk.domain.core import auction_text
from desk.domain.core.auction import QUOTE_CEILING, Auction, QuoteKind
from desk.domain.core.bids import Bid, Cells, Column
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_cash, show_points, show_quote
from desk.domain.core.tone import Tone
from desk.intake.numbers import read_quote
from desk.ui.bidding.cell import Cell, IsinCell
from desk.ui.bidding.columns import column_title, other_quote_title
from desk.ui.kit import theme
from desk.ui.rounds.line_figures import in_millions
from desk.ui.rounds.painted_text import Mark, PaintedText, Span, colour
from desk.workflows.bidding.line_draft import bid_in, entry_in
from desk.workflows.bidding.notation import Notation

QUOTE, OFFSET, AMOUNT, AT_BANK = (0.02, 0.27), (0.27, 0.405), (0.395, 0.75), (0.75, 1.0)
_GROUNDS = {Tone.CAUTION: "caution_ground", Tone.BAD: "bad_ground"}
_CELL_HEIGHT, _FIRST, FIGURE_SIZE = 23, 17, 14


class RowShape(NamedTuple):
    """Where a row's parts go: on two lines in a round's card, and on one in the ticket."""

    height: int
    second: int  # the baseline of what is worked out from the cells
    cells: dict[Column, Span]
    offset: Span
    other_quote: Span
    cash: Span
    held_quote: Span
    held_amount: Span
    points: Span | None = None


NARROW = RowShape(
    39,
    36,
    {Column.QUOTE: QUOTE, Column.AMOUNT: AMOUNT},
    OFFSET,
    QUOTE,
    (0.4, 0.75),
    AT_BANK,
    AT_BANK,
)
WIDE = RowShape(
    26,
    _FIRST,
    {Column.QUOTE: (0.01, 0.125), Column.AMOUNT: (0.4, 0.585), Column.ISIN: (0.78, 0.995)},
    offset=(0.125, 0.225),
    other_quote=(0.225, 0.31),
    points=(0.31, 0.405),
    cash=(0.585, 0.765),
    held_quote=(0.765, 0.875),
    held_amount=(0.875, 1),
)


class Rung(PaintedText):
    """One row of the grid. It paints behind its transparent cells, so that no key restyles them."""

    yield_typed = Signal()
    cell_made = Signal(object)  # the yield's

    def __init__(
        self, auction: Auction, number: int, columns: Sequence[Column], shape: RowShape = NARROW
    ) -> None:
        super().__init__(shape.height)
        self.cells = {one: (IsinCell if one is Column.ISIN else Cell)(60) for one in columns}
        self.understood = self.draft = Cells()  # as typed, and as it is kept
        self.bid: Bid | None = None
        self.yield_cell: Cell | None = None  # made when it is first wanted
        self._auction, self._number, self._shape = auction, number, shape
        self._unseen = Cells()  # what came for a column that it lacks, and the verdict will refuse
        self._worth: tuple[Mark, ...] = ()
        self._other_quote = ""
        self._tones: dict[Column | None, Tone] = {}
        self._shown: object = None
        self._held: tuple[Bid | None, str, str] = (None, "", "")  # with its quote and amount shown
        for one, cell in self.cells.items():
            self._adopt(cell, column_title(auction, one))
            cell.setProperty("clear", True)

    def typed(self) -> Cells:
        texts = {one.value: cell.text() for one, cell in self.cells.items()}
        return self._unseen._replace(**texts) if any(texts.values()) else Cells()

    def write(self, typed: Cells) -> None:
        self._unseen = typed
        for one, cell in self.cells.items():
            cell.rewrite(getattr(typed, one))

    def understand(self, auction: Auction, notation: Notation) -> None:
        typed = self.understood = self.typed()
        self._auction, self.draft = auction, notation.to_draft(typed)
        self.bid, entry, shape = bid_in(auction, self.draft), entry_in(self.draft), self._shape
        cash = valuer_for(auction).cash(self.bid.quote, self.bid.amount) if self.bid else None
        marks = [Mark(show_cash(cash) if cash else "", shape.second, shape.cash, size=self._small)]
        quote = quote_to_send(auction, entry.quote) if entry and auction.takes_quote else None
        self._other_quote = ""
        if quote is not None and abs(quote) < QUOTE_CEILING:
            marks[:0] = self._about(quote, notation, is_relative=notation.is_relative(typed))
        self._worth = tuple(marks)
        if self.yield_cell and not self.yield_cell.isModified():
            self.yield_cell.rewrite(self._other_quote)

    def show_beside(self, auction: Auction, held: Bid | None, ink: str, absent: str) -> None:
        """Shows the standing bid beside the row.

        `ink` is for a standing bid that equals the typed one, and `absent` is shown if there is
        none.
        """
        wanted, shape = (self._worth, self.bid, held, ink, absent, self.draft), self._shape
        if wanted == self._shown:
            return
        self._shown = wanted
        if held is None or Column.ISIN in self.cells:  # an exchange has no room for it
            said = "" if self.draft.blank or Column.ISIN in self.cells else absent
            self.show_marks(*self._worth, Mark(said, _FIRST, shape.held_amount))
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
            Mark(sign + quote, _FIRST, shape.held_quote, quote_ink),
            Mark(amount, shape.second, shape.held_amount, amount_ink, self._small),
        )

    def show_tones(self, tones: dict[Column | None, Tone]) -> None:
        if tones != self._tones:
            before, self._tones = self._tones, tones
            for one, cell in self.cells.items():
                if (before.get(one), before.get(None)) != (tones.get(one), tones.get(None)):
                    self.update(cell.geometry())

    @property
    def takes_yield(self) -> bool:
        return self._auction.quote_kind is QuoteKind.PRICE and bool(
            other_quote_title(self._auction)
        )

    def edit_yield(self) -> Cell | None:
        """Opens a cell over the yield, which stays for as long as the cursor is in it."""
        if not self.takes_yield:
            return None
        if self.yield_cell is None:
            cell = self.yield_cell = Cell(60)
            self._adopt(cell, other_quote_title(self._auction))
            cell.setProperty("derived", True)
            cell.textEdited.connect(self._take_yield)
            cell.left.connect(cell.hide, Qt.ConnectionType.QueuedConnection)
            self.setTabOrder(self.cells[Column.QUOTE], cell)
            self._place_cells()
            self.cell_made.emit(cell)
        self.yield_cell.setText(self._other_quote)
        self.yield_cell.show()
        self.yield_cell.enter()
        return self.yield_cell

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_cells()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._yield_box().contains(event.position().toPoint()):
            self.edit_yield()

    def paint(self, painter: QPainter, colours: theme.Colours, area: QRect) -> None:
        for one, cell in self.cells.items():
            if tone := self._tones.get(one) or self._tones.get(None):
                painter.fillRect(cell.geometry(), colour(colours, _GROUNDS[tone]))
        super().paint(painter, colours, area)

    @property
    def _small(self) -> int:
        return 11 if self._shape is NARROW else 13

    def _adopt(self, cell: Cell, title: str) -> None:
        name = tr("{column}, row {row}", column=title, row=self._number)
        cell.setAccessibleName(f"{auction_text.title(self._auction)}: {name}")
        cell.shares_undo = True
        cell.setParent(self)

    def _about(self, quote: Decimal, notation: Notation, *, is_relative: bool) -> list[Mark]:
        """The marks beside a quote.

        A relative quote's figure is what will be sent, so it is large.
        """
        shape, valuer = self._shape, valuer_for(self._auction)
        other = valuer.other_quote(quote)
        self._other_quote = "" if other is None else show_quote(rounded(other, 3), 3)
        worked_out = Mark(self._other_quote, shape.second, shape.other_quote, size=self._small)
        if not is_relative:
            marks = [worked_out, Mark(notation.offset(self.draft), _FIRST, shape.offset)]
        elif shape is NARROW:
            sent = Mark(self.draft.quote, shape.second + 1, QUOTE, "text", FIGURE_SIZE, bold=True)
            marks = [sent, worked_out._replace(span=(0.25, 0.44))]
        else:
            marks = [
                Mark(self.draft.quote, _FIRST, shape.offset, "text", FIGURE_SIZE, True),
                worked_out,
            ]
        if shape.points and notation.reference is not None:
            points = valuer.basis_points(quote, notation.reference)
            marks.append(Mark("" if points is None else show_points(points), _FIRST, shape.points))
        return marks

    def _take_yield(self, text: str) -> None:
        """Sets the price from a typed yield, or empties it, so that the two never disagree."""
        try:
            price = valuer_for(self._auction).nearest_price(read_quote(text))
        except Unreadable:
            price = None
        self.cells[Column.QUOTE].setText(self._auction.show_quote(price) if price else "")
        self.yield_typed.emit()

    def _box(self, span: Span, top: int, height: int) -> QRect:
        start, end = (int(edge * self.width()) for edge in span)
        return QRect(start, round(top * self.zoom), end - start, round(height * self.zoom))

    def _yield_box(self) -> QRect:
        top = _CELL_HEIGHT if self._shape is NARROW else 1
        return self._box(self._shape.other_quote, top, min(_CELL_HEIGHT, self._shape.height - top))

    def _place_cells(self) -> None:
        boxes = [
            (cell, self._box(self._shape.cells[one], 1, _CELL_HEIGHT), FIGURE_SIZE)
            for one, cell in self.cells.items()
        ]
        if self.yield_cell:
            boxes.append((self.yield_cell, self._yield_box(), self._small))
        for cell, box, size in boxes:
            cell.setFont(theme.font(round(size * self.zoom)))
            cell.setFixedSize(box.size())
            cell.move(box.topLeft())
