"""One auction: its terms, our draft, and what the Bank holds."""

from collections.abc import Callable

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from desk.domain.bids import as_entries
from desk.domain.dossier import Dossier
from desk.domain.language import tr
from desk.intake.cells import write_cells
from desk.ui.backend import Backend, Lane
from desk.ui.bid_panel import BidPanel
from desk.ui.dialogs import show_problem
from desk.ui.review_dialog import ReviewDialog
from desk.ui.terms_panel import TermsPanel
from desk.ui.widgets import STRETCH, Statements, button, column, label, panel, row, scrolling
from desk.workflows import bid
from desk.workflows.checks import barriers
from desk.workflows.desk import Desk
from desk.workflows.standing import at_the_bank


class Ticket(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._reviewing = False
        self.dossier = Dossier(id="")
        self.terms = TermsPanel()
        self.bids = BidPanel(backend)
        self.standing = Statements()
        self.amend = button(tr("Amend"), self._amend, small=True)
        self.amend.setToolTip(tr("Put the bids that stand into the grid"))
        self.withdraw = button(tr("Withdraw…"), self._withdraw, small=True)
        heading = label(tr("AT THE BANK"), size=11, bold=True, muted=True)
        actions = row(heading, STRETCH, self.amend, self.withdraw)
        bank = panel(column(actions, scrolling(self.standing), spacing=2, margin=10))
        bank.setFixedHeight(108)
        layout = column(self.terms, self.bids, bank, margin=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.bids.review_wanted.connect(self._review)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self.bids.review.click)
        backend.changed.connect(lambda: self.show_auction(self.dossier.id))
        backend.ticked.connect(self._show_time)

    def show_auction(self, auction_id: str) -> None:
        dossier, old = self._backend.overview.dossiers.get(auction_id), self.dossier
        if dossier is None or dossier is old:
            return
        self.dossier = dossier
        if (dossier.id, dossier.auction) != (old.id, old.auction):
            self.terms.show_terms(dossier.id, dossier.auction)
        self.bids.show_dossier(dossier)
        self.bids.setEnabled(dossier.auction is not None)
        may_send = not any(barriers(dossier, self._backend.desk.settings))
        self.amend.setEnabled(bool(dossier.standing))
        self.withdraw.setEnabled(may_send and dossier.position.may_hold_bids)
        self._show_time()

    def _show_time(self) -> None:
        now = self._backend.now()
        self.terms.countdown.show_time(self.dossier, now)
        self.standing.say(at_the_bank(self.dossier, now, self._backend.patience))

    def _amend(self) -> None:
        if auction := self.dossier.auction:
            self.bids.replace(write_cells(auction, as_entries(self.dossier.standing)))

    def _review(self) -> None:
        auction_id, rows = self.dossier.id, self.bids.grid.read()
        self.bids.drafts.flush()
        self._open_review(lambda desk: bid.review(desk, auction_id, rows))

    def _withdraw(self) -> None:
        auction_id = self.dossier.id
        self._open_review(lambda desk: bid.review_withdrawal(desk, auction_id))

    def _open_review(self, prepare: Callable[[Desk], bid.Review]) -> None:
        if self._reviewing:
            return  # the second click of a double click

        def show(review: bid.Review) -> None:
            dialog = ReviewDialog(self, self._backend, review)
            dialog.finished.connect(self._review_over)
            dialog.open()

        def refuse(sentence: str) -> None:
            self._review_over()
            show_problem(self, sentence)

        self._reviewing = True
        self._backend.run(self, prepare, show, refuse, Lane.READING)

    def _review_over(self) -> None:
        self._reviewing = False
