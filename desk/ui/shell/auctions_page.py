"""The board beside the ticket of the auction chosen on it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QStackedWidget

from desk.domain.core.language import tr
from desk.ui.bidding.board import Board
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.news_feed_dialogs import HandTermsDialog
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import button, column, holding, label, row
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.ui.shell.geometry import BOARD_WIDTH, SIZE
from desk.ui.shell.ticket import Ticket
from desk.workflows.bidding.overview import EARLIER_AUCTIONS


class AuctionsPage(QSplitter):
    def __init__(
        self,
        backend: Backend,
        drafts: DraftKeeper | None = None,
        workbook: LinkedWorkbook | None = None,
    ) -> None:
        super().__init__()
        self._backend = backend
        self.board = Board(backend)
        self._earlier = button(tr("Show earlier"), self._show_earlier, small=True)
        self.ticket = Ticket(backend, drafts, workbook)
        self.empty = label(tr("Opening the journal…"), muted=True, wrap=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        backend.changed.connect(self._explain_emptiness)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self.ticket)
        self.by_hand = button(tr("Enter by hand…"), self.enter_terms, small=True)
        left = column(self.board, row(self._earlier, self.by_hand), spacing=6)
        left.setContentsMargins(10, 10, 0, 10)
        self.addWidget(holding(left))
        self.addWidget(self._stack)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([BOARD_WIDTH, SIZE[0] - BOARD_WIDTH])
        self.board.chosen.connect(self._show)
        self.board.typed.connect(self.ticket.bids.start_typing)
        self.ticket.bids.lines.edited.connect(self.board.hold)
        self.board.itemActivated.connect(self.ticket.bids.focus_first)
        self._explain_emptiness()
        self.board.refresh()

    def enter_terms(self) -> None:

        dialog = HandTermsDialog(self, self._backend)
        dialog.entered.connect(self.board.choose)
        dialog.open()

    def recover(self) -> None:
        if self.ticket.dossier.auction:
            self.ticket.recover()
        else:
            self.enter_terms()

    def _explain_emptiness(self) -> None:
        overview = self._backend.overview
        if overview.remembered:
            self.empty.setText(
                tr(
                    "The journal is unavailable, and this seat knows of no auction. To bid by"
                    " recovery form, enter the auction by hand."
                )
            )
        elif overview.head.revision >= 0:
            self.empty.setText(
                tr(
                    "No auction has been announced yet. Announcements appear here as they arrive."
                    " If the network is down, enter the auction by hand."
                )
            )

    def _show(self, auction_id: str) -> None:
        self.ticket.show_auction(auction_id)
        self._stack.setCurrentWidget(self.ticket)

    def _show_earlier(self) -> None:
        self._backend.monitor.earlier += 2 * EARLIER_AUCTIONS
