"""The preview of pasted or imported bids, before the grid changes."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells, as_entries, total
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import show_day
from desk.domain.core.tone import Statement
from desk.intake.cells import merged, write_cells
from desk.intake.meaning.bids import OtherColumn, Reading, ReadRow
from desk.ui.bidding.columns import column_title
from desk.ui.bidding.sheet_notes import toned
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Statements, button, label, scrolling

_MOST_ROWS = 50  # five times what any auction takes
_MOST_NOTES = 100


class ImportDialog(Dialog):
    taken = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        auction: Auction,
        reading: Reading,
        about: str,
        typed: Sequence[Cells],
    ) -> None:
        super().__init__(parent, backend, tr("How it was read"), width=820)
        read = write_cells(auction, reading.entries)
        self._rows = merged(typed, read, reading.columns) if auction.takes_quote else read
        self.table = Table(
            tr("Bids"), _columns(auction, reading, read), tr("There are no bids in it.")
        )
        self.table.show_items(reading.rows)
        self.table.fit_height()
        if reading.others:  # they may not all fit, and the bar would cover the last bid
            bar = self.table.horizontalScrollBar().sizeHint().height()
            self.table.setFixedHeight(self.table.maximumHeight() + bar)
        self.notes = Statements(13)
        notes = toned(reading.notes)
        if rest := notes[_MOST_NOTES:]:
            more = tr("And {count} more.", count=len(rest))
            notes[_MOST_NOTES:] = [Statement(rest[0].tone, more)]
        self.notes.say(notes)
        self.take = button(tr("Put in the grid"), self._take, primary=True)
        self.take.setDefault(True)
        self.take.setEnabled(0 < len(read) <= _MOST_ROWS)
        summed = tr("Total {total}", total=f"€ {show_amount(total(reading.entries))}")
        self.lay_out(
            label(auction_text.full_title(auction), size=18, bold=True),
            label(about, muted=True, wrap=True),
            self.table,
            label(summed, bold=True),
            scrolling(self.notes),
            actions=[self.take],
        )
        if len(read) > _MOST_ROWS:
            self.complain(tr("Too many bids: this auction takes {count}.", count=auction.max_bids))

    def _take(self) -> None:
        self.accept()
        self.taken.emit(self._rows)


def _columns(auction: Auction, reading: Reading, read: Sequence[Cells]) -> list[Column[ReadRow]]:
    def written(place: int) -> Callable[[ReadRow], str]:
        return lambda row: row.written[place]

    def understood(place: int) -> Callable[[ReadRow], str]:
        return lambda row: read[row.entry.row - 1][place]

    def beside(other: OtherColumn) -> Callable[[ReadRow], str]:
        return lambda row: other.cells[row.source]

    columns: list[Column[ReadRow]] = [Column(tr("Row"), lambda row: str(row.source), figures=True)]
    for one in reading.columns:
        place = Cells._fields.index(one)
        columns.append(Column(tr("As written"), written(place), figures=True))
        columns.append(Column(f"→ {column_title(auction, one)}", understood(place), figures=True))
    return columns + [Column(other.title, beside(other)) for other in reading.others]


class EarlierBidsDialog(Dialog):
    taken = Signal(object)

    def __init__(self, parent: QWidget, backend: Backend, auction: Auction) -> None:
        super().__init__(parent, backend, tr("Copy from an earlier auction"), width=860)
        self._auction = auction
        columns: list[Column[tuple[Dossier, Auction]]] = [
            Column(tr("Date"), lambda pair: show_day(pair[1].cutoff)),
            Column(tr("Auction"), lambda pair: pair[0].title),
            Column(
                tr("Bids"),
                lambda pair: auction_text.bids_text(pair[1], pair[0].standing),
                stretch=True,
            ),
        ]
        empty = tr("No auction of this kind on the board has bids of ours. Try Show earlier.")
        self.table = Table(tr("Auctions"), columns, empty)
        self.table.show_items(
            [
                (dossier, terms)
                for dossier in reversed(list(backend.overview.dossiers.values()))
                if (terms := dossier.auction) and dossier.standing and terms.id != auction.id
                if (terms.quote_kind, terms.takes_quote)
                == (auction.quote_kind, auction.takes_quote)
            ]
        )
        self.table.selectRow(0)
        self.take = button(tr("Put in the grid"), self._take, primary=True)
        self.take.setDefault(True)
        self.take.setEnabled(bool(self.table.items))
        self.lay_out(self.table, actions=[self.take])

    def _take(self) -> None:
        if chosen := self.table.current:
            self.accept()
            self.taken.emit(write_cells(self._auction, as_entries(chosen[0].standing)))
