"""One auction: its terms, our draft, and what the Bank holds."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, as_entries
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import write_cells
from desk.ui.bidding.bank_call_dialog import HoldingDialog
from desk.ui.bidding.bid_panel import BidPanel
from desk.ui.bidding.bid_table import bid_columns
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.news_feed_dialogs import ExtensionDialog
from desk.ui.bidding.review_dialog import ReviewDialog
from desk.ui.bidding.terms_panel import TermsPanel
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import ask, show_problem
from desk.ui.kit.table import ROW_HEIGHT, Table
from desk.ui.kit.widgets import STRETCH, Statements, button, column, heading, panel, row, scrolling
from desk.ui.settling.result_panel import ResultPanel
from desk.workflows.bidding import bid
from desk.workflows.bidding.bank_calls import may_confirm
from desk.workflows.bidding.bank_position_text import (
    as_last_known,
    at_the_bank,
    beside_a_table,
    without_green,
)
from desk.workflows.bidding.draft_text import announced_names
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.core.desk import Desk
from desk.workflows.market.names import known_names

T = TypeVar("T")

_BANK_HEIGHT = 100  # with room for a table of one bid


class Ticket(QWidget):
    def __init__(self, backend: Backend, drafts: DraftKeeper | None = None) -> None:
        super().__init__()
        self._backend = backend
        self._reviewing = False
        self.dossier = Dossier(id="")
        self.terms = TermsPanel(backend)
        self.bids = BidPanel(backend, drafts)
        self.standing = Statements()
        self.held = Table[Bid](tr("At the Bank"))
        self.held.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.amend = button(tr("Amend"), self._amend, small=True)
        self.amend.setToolTip(tr("Put the bids that stand into the grid"))
        self.withdraw = button(tr("Withdraw…"), self._withdraw, small=True)
        self.record = button(tr("Record (PDF)…"), self._save_record, small=True)
        self.form_outcome = button(tr("Form's outcome…"), self.record_outcome, small=True)
        self.extend = button(tr("Cut-off extended…"), self._extend, small=True)
        self.confirm = button(tr("The Bank says…"), self.record_call, small=True)
        self.confirm.setToolTip(tr("Record what the Bank says, by telephone, that it holds"))
        offers = (
            self.confirm,
            self.form_outcome,
            self.extend,
            self.record,
            self.amend,
            self.withdraw,
        )
        actions = row(heading(tr("At the Bank")), STRETCH, *offers)
        stands = row(scrolling(self.standing), self.held)
        self._bank = panel(column(actions, stands, spacing=2, margin=8))
        self._middle = QStackedWidget()
        self._middle.addWidget(self.bids)
        layout = column(self.terms, self._middle, self._bank, margin=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.bids.review_wanted.connect(self._review)
        self.bids.recovery_wanted.connect(self.recover)
        QShortcut(QKeySequence("Ctrl+R"), self).activated.connect(self.recover)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self._review_or_explain)
        unsent = tr("Nothing was sent. Ctrl+Enter opens the review, and Ctrl+S sends from there.")
        QShortcut(QKeySequence("Ctrl+S"), self).activated.connect(partial(self.bids.hint, unsent))
        self.bids.badge.changed.connect(self._show_time)
        backend.changed.connect(lambda: self.show_auction(self.dossier.id))
        backend.ticked.connect(lambda: self._show_time() if self.isVisible() else None)

    @cached_property
    def result(self) -> ResultPanel:

        self._middle.addWidget(made := ResultPanel(self._backend))
        return made

    def show_auction(self, auction_id: str) -> None:
        dossier, old = self._backend.overview.dossiers.get(auction_id), self.dossier
        if dossier is None:
            return
        if dossier is old:
            self.bids.show_dossier(dossier)  # its guards depend on the other auctions
            return
        self.dossier = dossier
        self.bids.show_dossier(dossier)
        if (dossier.id, dossier.auction, dossier.announced) != (old.id, old.auction, old.announced):
            self.terms.show_terms(dossier)
            if dossier.auction and dossier.auction.exchange_isins:
                self._name_bonds(announced_names(self._backend.overview.dossiers.values()))
                self._backend.run(self, known_names, self._name_bonds, lambda _: None, Lane.READING)
        self.bids.setEnabled(dossier.auction is not None)
        if dossier.result:
            self.result.show_dossier(dossier)
        self._middle.setCurrentWidget(self.result if dossier.result else self.bids)
        may_send = not any(network_barriers(dossier, self._backend.desk.settings))
        self.confirm.setVisible(may_confirm(dossier))
        self.form_outcome.setVisible(bool(dossier.position.forms))
        self.extend.setEnabled(dossier.auction is not None and not dossier.result)
        self.amend.setEnabled(bool(dossier.standing) and not dossier.result)
        self.withdraw.setEnabled(may_send and dossier.position.may_hold_bids)
        self._show_held()
        self._show_time()

    def recover(self) -> None:
        # Heavy: the forms, mail and printing.
        from desk.ui.recovering.recovery_guide import RecoveryGuide
        from desk.workflows.recovering.recovery import review_form

        auction_id, rows = self.dossier.id, self.bids.grid.read()
        self.bids.drafts.flush()
        self._open(lambda desk: review_form(desk, auction_id, rows), RecoveryGuide, Lane.FORMS)

    def record_outcome(self) -> None:
        from desk.ui.recovering.form_outcome import FormOutcomeDialog  # heavy: the forms and mail

        FormOutcomeDialog(self, self._backend, self.dossier).open()

    def record_call(self) -> None:

        HoldingDialog(self, self._backend, self.dossier, self.bids.grid.read()).open()

    def _save_record(self) -> None:
        # Heavy: reportlab.
        from desk.workflows.settling.auction_record import record_name, save_record

        auction_id = self.dossier.id
        if path := paper.file_to_save(self, record_name(auction_id)):
            self._backend.run(
                self, lambda desk: save_record(desk, auction_id, path), lane=Lane.FORMS
            )

    def _extend(self) -> None:

        if self.dossier.auction:
            ExtensionDialog(self, self._backend, self.dossier.auction).open()

    def _name_bonds(self, names: Mapping[str, str]) -> None:
        self.bids.grid.name_bonds({**self.bids.grid.names, **names})
        self.bids.hint("")
        self._show_held()

    def _show_held(self) -> None:
        """Its room is kept from the start, so that an acknowledgement moves nothing."""
        auction = None if self.dossier.result else self.dossier.auction
        rows = 1 if auction is None else 3 if auction.max_bids > 5 else auction.max_bids
        self._bank.setFixedHeight(_BANK_HEIGHT + (rows - 1) * ROW_HEIGHT)
        self.held.setVisible(bool(auction and self.dossier.standing))
        if auction:
            notation = Notation(auction, in_millions=self.bids.grid.in_millions)
            self.held.show_items(self.dossier.standing, bid_columns(notation, self.bids.grid.names))
            self.held.setFixedWidth(self.held.horizontalHeader().length() + 20)

    def _show_time(self) -> None:
        now = self._backend.now()
        self.terms.countdown.show_time(self.dossier, now)
        stuck = self._backend.health.uncollected
        said = at_the_bank(self.dossier, now, self._backend.patience, stuck)
        if (overview := self._backend.overview).remembered:
            said = as_last_known(said, overview.as_of, now)
        if self.dossier.result:  # before that, the grid shows them
            said[:0] = (Statement(Tone.CAUTION, text) for text in self.dossier.notices)
        else:
            said = beside_a_table(said, self.dossier)
            if self.bids.badge.said.tone >= Tone.CAUTION or self.dossier.position.returned:
                said = without_green(said)
        self.standing.say(said)

    def _amend(self) -> None:
        if auction := self.dossier.auction:
            self.bids.replace(write_cells(auction, as_entries(self.dossier.standing)))

    def _review_or_explain(self) -> None:
        if self.bids.review.isEnabled():
            self.bids.review.click()
        else:
            self.bids.hint(tr("Nothing to review: the bids cannot be sent as they are."))

    def _review(self) -> None:
        if self._backend.overview.remembered:
            question = tr("No message can be sent while the journal is away. Bid by recovery form?")
            ask(self, question, tr("Recovery…"), self.recover)
            return
        auction_id, rows = self.dossier.id, self.bids.grid.read()
        self.bids.drafts.flush()
        dialog_for = partial(ReviewDialog, names=self.bids.grid.names)
        self._open(lambda desk: bid.review(desk, auction_id, rows), dialog_for)

    def _withdraw(self) -> None:
        auction_id = self.dossier.id
        self._open(lambda desk: bid.review_withdrawal(desk, auction_id), ReviewDialog)

    def _open(
        self,
        prepare: Callable[[Desk], T],
        dialog_for: Callable[[QWidget, Backend, T], QDialog],
        lane: Lane = Lane.READING,
    ) -> None:
        if self._reviewing:
            return  # the second click of a double click

        def show(review: T) -> None:
            dialog = dialog_for(self, self._backend, review)
            dialog.finished.connect(self._review_over)
            dialog.open()

        def refuse(sentence: str) -> None:
            self._review_over()
            show_problem(self, sentence)

        self._reviewing = True
        self._backend.run(self, prepare, show, refuse, lane)

    def _review_over(self) -> None:
        self._reviewing = False
