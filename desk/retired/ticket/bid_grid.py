"""The rows in which bids are typed, shaped by the auction's terms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells, Column, Entry, Finding
from desk.intake.cells import read_cells
from desk.retired.ticket.bid_row import (
    CASH_WIDTH,
    DISTANCE_WIDTH,
    NUMBER_WIDTH,
    OTHER_WIDTH,
    SPACING,
    WIDTHS,
    BidRow,
    cash_title,
    column_title,
    columns_of,
    distance_title,
    other_quote_title,
)
from desk.ui.kit.widgets import (
    RIGHT,
    STRETCH,
    clear,
    column,
    holding,
    label,
    row,
    scrolling,
    shortcut,
)
from desk.workflows.bidding.notation import Notation


class BidGrid(QWidget):
    edited = Signal()
    table_pasted = Signal()
    undo_exhausted = Signal()

    def __init__(self, in_millions: bool = False) -> None:
        super().__init__()
        self.in_millions = in_millions
        self.names: Mapping[str, str] = {}  # of bonds, by ISIN
        self.rows: list[BidRow] = []
        self.reference: Decimal | None = None
        self._headings = row(spacing=SPACING)
        self._rows = column(spacing=0)
        self._area = scrolling(holding(column(self._rows, STRETCH, spacing=0)))
        self.setLayout(column(self._headings, self._area, spacing=0))
        for number in range(2):
            shortcut(self, f"Alt+{number + 1}", partial(self._apply_fix, number))
        shortcut(self, "Ctrl+Y", self._go_to_yield)
        for key, ticks in (("Up", 1), ("Down", -1)):
            shortcut(self, f"Alt+{key}", partial(self._move, ticks, whole_ladder=False))
            shortcut(self, f"Ctrl+{key}", partial(self._move, ticks, whole_ladder=True))

    def shape(self, auction: Auction, content: Sequence[Cells]) -> None:
        """Whatever `content` holds gets a cell, even where the auction has no use for it."""
        used = [n for n, cells in enumerate(content, 1) if not cells.blank]
        columns = [
            one
            for one in Column
            if one in columns_of(auction) or any(getattr(cells, one) for cells in content)
        ]
        clear(self._headings)
        clear(self._rows)
        self._headings.addWidget(_heading("", NUMBER_WIDTH))
        titles = [(column_title(auction, one, self.in_millions), WIDTHS[one]) for one in columns]
        titles.insert(1, (other_quote_title(auction), OTHER_WIDTH))
        for title, width in (
            *titles,
            (cash_title(auction), CASH_WIDTH),
            (distance_title(auction), DISTANCE_WIDTH),
        ):
            if title:
                self._headings.addWidget(_heading(title, width))
        self._headings.addStretch()

        count = max([auction.max_bids, *used])
        notation = Notation(auction, self.reference, self.in_millions)
        self.rows = [BidRow(auction, number, columns, notation) for number in range(1, count + 1)]
        for number, bid_row in enumerate(self.rows):
            self._rows.addWidget(bid_row)
            bid_row.show()
            bid_row.offer_bonds(self.names)
            bid_row.write(content[number] if number < len(content) else Cells())
            bid_row.edited.connect(self.edited)
            bid_row.left_yield.connect(self.show_values)
            for one, cell in bid_row.cells.items():
                cell.table_pasted.connect(self.table_pasted)
                cell.undo_exhausted.connect(self.undo_exhausted)
                cell.stepped.connect(partial(self._step, number, one))

    def read(self) -> tuple[Cells, ...]:
        return tuple(bid_row.read() for bid_row in self.rows)

    def holds(self, draft: Sequence[Cells]) -> bool:
        """Whether it has the same bids, however they are written."""
        if not self.rows:
            return False
        notation = self.rows[0].notation

        def meaning(rows: Sequence[Cells]) -> list[Cells]:
            plain = (notation.to_draft(notation.shown(cells)) for cells in rows if not cells.blank)
            return [notation.tidied(notation.shown(cells)) for cells in plain]

        return meaning(self.read()) == meaning(draft)

    def follow(self, reference: Decimal | None) -> bool:
        """Whether any bid moved with it. If the reference goes, each stays where it was."""
        if reference == self.reference:
            return False
        self.reference, before = reference, self.read()
        for bid_row, draft in zip(self.rows, before, strict=True):
            bid_row.notation = replace(bid_row.notation, reference=reference)
            if reference is None and bid_row.notation.is_relative(bid_row.typed()):
                bid_row.write(draft)
        return self.read() != before

    def name_bonds(self, names: Mapping[str, str]) -> None:
        self.names = names
        for bid_row in self.rows:
            bid_row.offer_bonds(names)
        self.show_values()

    def start_typing(self, key: QKeyEvent) -> None:
        """In the first free row, so that a stray key overwrites no bid."""
        free = next((one for one in self.rows if one.typed().blank), None)
        if free is None:
            self.focus_first()
        elif (cell := free.inputs()[0]).isVisible() and cell.isEnabled():
            cell.setFocus()
            QApplication.sendEvent(cell, key)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        for number, bid_row in enumerate(self.rows, 1):
            bid_row.show_findings([finding for finding in findings if finding.row == number])

    def show_values(self, rows: Sequence[Cells] = ()) -> None:
        for bid_row, cells in zip(self.rows, rows or self.read(), strict=False):
            bid_row.show_value(_entry(cells), self.reference)

    def chain_focus(self, before: QWidget) -> None:
        cells = [cell for bid_row in self.rows for cell in bid_row.inputs()]
        for first, second in pairwise([before, *cells]):
            self.setTabOrder(first, second)

    def focus_first(self) -> None:
        if self.rows:
            next(iter(self.rows[0].cells.values())).setFocus()

    def is_being_edited(self) -> bool:
        return self.isAncestorOf(QApplication.focusWidget() or self.window())

    def _step(self, number: int, column: Column, by: int) -> None:
        if 0 <= number + by < len(self.rows):
            cell = self.rows[number + by].cells[column]
            cell.setFocus(Qt.FocusReason.TabFocusReason)
            self._area.ensureWidgetVisible(cell)

    def _move(self, ticks: int, *, whole_ladder: bool) -> None:
        before, focus = self.read(), self.window().focusWidget()
        for bid_row in self.rows:
            if whole_ladder or bid_row.isAncestorOf(focus):
                if bid_row.other_quote is focus:  # or it would keep showing the old yield
                    bid_row.inputs()[0].setFocus()
                bid_row.retype(bid_row.notation.moved(bid_row.typed(), ticks))
        if self.read() != before:
            self.edited.emit()

    def _go_to_yield(self) -> None:
        for bid_row in self.rows:
            if (
                bid_row.isAncestorOf(self.window().focusWidget())
                and bid_row.other_quote.isVisible()
            ):
                bid_row.other_quote.setFocus(Qt.FocusReason.TabFocusReason)

    def _apply_fix(self, number: int) -> None:
        """In the row being edited, or else in the first that has one on offer."""
        offering = [one for one in self.rows if not one.fixes[number].isHidden()]
        here = [one for one in offering if one.isAncestorOf(self.window().focusWidget())]
        if offering:
            (here or offering)[0].apply_fix(number)


@lru_cache(maxsize=64)  # a keystroke changes one row
def _entry(cells: Cells) -> Entry | None:
    return next(iter(read_cells([cells])[0]), None)


def _heading(text: str, width: int) -> QLabel:
    made = label(text, size=12, muted=True)
    made.setFixedWidth(width)
    made.setAlignment(RIGHT)
    made.setIndent(7)
    return made
