"""Bids in and out of the grid: files, the clipboard, earlier auctions, and undo."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QFrame, QMenu

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.intake.cells import copied_text
from desk.intake.meaning.bids import Reading
from desk.retired.ticket.bid_grid import BidGrid
from desk.retired.ticket.bid_row import column_title, columns_of
from desk.ui.bidding.import_preview import EarlierBidsDialog, ImportDialog
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import show_problem

_MOST_UNDONE = 20
_FILES = (
    "*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods *.fods *.xml *.htm *.html *.mht *.mhtml"
)


class DraftEditor(QFrame):
    """What the menu needs of the panel that it serves."""

    dossier: Dossier
    grid: BidGrid

    def replace(self, rows: Sequence[Cells]) -> None:
        """It can be undone."""
        raise NotImplementedError

    def restore(self, rows: Sequence[Cells]) -> None:
        raise NotImplementedError


class BidTools(QMenu):
    def __init__(self, panel: DraftEditor, backend: Backend) -> None:
        super().__init__(panel)
        self._panel, self._backend = panel, backend
        self._before: dict[str, list[Sequence[Cells]]] = defaultdict(list)  # by auction
        self._add(tr("Open a file…"), "Ctrl+O", self.open_file)
        self._add(tr("Paste from a spreadsheet…"), "Ctrl+Shift+V", self.paste)
        self._add(tr("Copy the grid"), "Ctrl+Shift+C", self.copy)
        self._add(tr("Copy from an earlier auction…"), "Ctrl+E", self.copy_earlier)
        self.addSeparator()
        self._add(tr("Clear"), "", lambda: panel.replace(()))
        self._add(tr("Undo"), "Ctrl+Z", self.undo)

    def _add(self, title: str, keys: str, action: Callable[[], None]) -> None:
        self._panel.addAction(self.addAction(title, QKeySequence(keys), action))

    def remember(self) -> None:
        """Call before the whole grid is replaced."""
        earlier = self._before[self._panel.dossier.id]
        earlier[:] = [*earlier[-_MOST_UNDONE:], self._panel.grid.read()]

    def undo(self) -> None:
        if earlier := self._before[self._panel.dossier.id]:
            self._panel.restore(earlier.pop())

    def copy(self) -> None:
        if auction := self._panel.dossier.auction:
            titles = {column: column_title(auction, column) for column in columns_of(auction)}
            QApplication.clipboard().setText(copied_text(titles, self._panel.grid.read()))

    def paste(self) -> None:
        if copied := QApplication.clipboard().mimeData():
            self.take_copied(copied)

    def take_copied(self, copied: QMimeData) -> None:
        """Cells that were pasted or dropped."""
        self.take_text(copied.text(), copied.html())

    def take_text(self, text: str, html: str = "") -> None:
        from desk.intake.files import read_bid_text  # heavy: xlrd and lxml

        caution = tr("A spreadsheet copies figures as it shows them, which may be rounded.")
        self._preview(lambda auction: read_bid_text(text, auction, html), caution)

    def open_file(self) -> None:

        if path := paper.file_to_open(self._panel, tr("Bids"), _FILES):
            self.take_file(path)

    def take_file(self, path: Path) -> None:
        from desk.intake.files import read_bid_file  # heavy: xlrd and lxml

        self._preview(lambda auction: read_bid_file(path, auction), path.name)

    def copy_earlier(self) -> None:

        if auction := self._panel.dossier.auction:
            dialog = EarlierBidsDialog(self._panel, self._backend, auction)
            dialog.taken.connect(lambda rows: self._put(auction.id, rows))
            dialog.open()

    def _preview(self, read: Callable[[Auction], Reading], about: str) -> None:

        def show(reading: Reading) -> None:
            assert auction
            dialog = ImportDialog(self._panel, self._backend, auction, reading, about, typed)
            dialog.taken.connect(lambda rows: self._put(auction.id, rows))
            dialog.open()

        auction, typed = self._panel.dossier.auction, self._panel.grid.read()
        if auction:
            refuse = partial(show_problem, self._panel)
            self._backend.run(self, lambda _: read(auction), show, refuse, Lane.READING)

    def _put(self, auction_id: str, rows: Sequence[Cells]) -> None:
        if auction_id == self._panel.dossier.id:
            self._panel.replace(rows)
        else:
            show_problem(
                self._panel, tr("Another auction is on screen now, so nothing was changed.")
            )
