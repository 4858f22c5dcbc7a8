"""One auction: its terms, our draft, and what the Bank holds."""

from collections.abc import Mapping
from functools import cached_property, partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QStackedWidget, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, as_entries
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import write_cells
from desk.ui.bidding.bank_call_dialog import HoldingDialog
from desk.ui.bidding.bid_table import bid_columns
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.news_feed_dialogs import ExtensionDialog
from desk.ui.bidding.terms_panel import TermsPanel
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import ask
from desk.ui.kit.table import ROW_HEIGHT, Table
from desk.ui.kit.widgets import STRETCH, Statements, button, column, heading, panel, row, scrolling
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.ui.settling.result_panel import ResultPanel
from desk.ui.shell.ticket_bids import TicketBids
from desk.workflows.bidding.bank_calls import may_confirm
from desk.workflows.bidding.bank_position_text import (
    as_last_known,
    at_the_bank,
    beside_a_table,
    without_green,
)
from desk.workflows.bidding.draft_text import announced_names
from desk.workflows.bidding.news_feed import enter_cancellation
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.market.names import known_names

_BANK_HEIGHT = 100  # with room for a table of one bid


class Ticket(QWidget):
    def __init__(
        self,
        backend: Backend,
        drafts: DraftKeeper | None = None,
        workbook: LinkedWorkbook | None = None,
    ) -> None:
        super().__init__()
        self._backend = backend
        self.dossier = Dossier(id="")
        self.terms = TermsPanel(backend)
        self.bids = TicketBids(backend, drafts or DraftKeeper(backend), workbook)
        self.standing = Statements()
        self.held = Table[Bid](tr("At the Bank"))
        self.held.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.amend = button(tr("Amend"), self._amend, small=True)
        self.amend.setToolTip(tr("Put the bids that stand into the grid"))
        self.withdraw = button(tr("Withdraw…"), self.bids.line_actions.withdraw_line, small=True)
        self.record = button(tr("Record (PDF)…"), self._save_record, small=True)
        self.form_outcome = button(tr("Form's outcome…"), self.record_outcome, small=True)
        self.extend = button(tr("Cut-off extended…"), self._extend, small=True)
        self.cancellation = button(tr("Cancelled…"), self._enter_cancellation, small=True)
        self.cancellation.setToolTip(tr("Record what the news feed says about a cancellation"))
        self.confirm = button(tr("The Bank says…"), self.record_call, small=True)
        self.confirm.setToolTip(tr("Record what the Bank says, by telephone, that it holds"))
        offers = (
            self.confirm,
            self.form_outcome,
            self.extend,
            self.cancellation,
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
        QShortcut(QKeySequence("Ctrl+R"), self).activated.connect(self.recover)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self._review_or_explain)
        unsent = tr("Nothing was sent. Ctrl+Enter opens the review, and Ctrl+S sends from there.")
        QShortcut(QKeySequence("Ctrl+S"), self).activated.connect(partial(self.bids.hint, unsent))
        self.bids.lines.settled.connect(self._show_time)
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
        self.terms.show_credit(None if dossier.result else dossier.auction, self._backend.overview)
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
        is_securities = bool(dossier.auction and dossier.auction.security)
        self.cancellation.setVisible(is_securities and not dossier.result)
        self.cancellation.setText(tr("Not cancelled…") if dossier.cancelled else tr("Cancelled…"))
        self.amend.setEnabled(bool(dossier.standing) and not dossier.result)
        self.withdraw.setEnabled(may_send and dossier.position.may_hold_bids)
        self._show_held()
        self._show_time()

    def recover(self) -> None:
        self.bids.recover()

    def record_outcome(self) -> None:
        from desk.ui.recovering.form_outcome import FormOutcomeDialog  # heavy: the forms and mail

        FormOutcomeDialog(self, self._backend, self.dossier).open()

    def record_call(self) -> None:

        HoldingDialog(self, self._backend, self.dossier, self.bids.rows).open()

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

    def _enter_cancellation(self) -> None:
        dossier = self.dossier
        if dossier.cancelled:
            question = tr("Undo the record that {title} was cancelled?", title=dossier.title)
        else:
            question = tr(
                "Record that the news feed says {title} is cancelled? No seat can then bid in it."
                " This sends nothing, and withdraws no bids.",
                title=dossier.title,
            )
        job = partial(enter_cancellation, auction_id=dossier.id, cancelled=not dossier.cancelled)
        ask(self, question, tr("Record"), partial(self._backend.run, self, job, lane=Lane.FORMS))

    def _name_bonds(self, names: Mapping[str, str]) -> None:
        self.bids.name_bonds(names)
        self._show_held()

    def _show_held(self) -> None:
        """Shows the standing bids, in room kept from the start so that an answer moves nothing."""
        auction = None if self.dossier.result else self.dossier.auction
        rows = 1 if auction is None else 3 if auction.max_bids > 5 else auction.max_bids
        self._bank.setFixedHeight(_BANK_HEIGHT + (rows - 1) * ROW_HEIGHT)
        self.held.setVisible(bool(auction and self.dossier.standing))
        if auction:
            millions = self._backend.desk.settings.desk.amounts_in_millions
            columns = bid_columns(Notation(auction, None, millions), self.bids.line_actions.names)
            self.held.show_items(self.dossier.standing, columns)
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
            status = self.bids.card.status if self.bids.card else None
            if (
                status and (status.unsent or status.tone is Tone.BAD)
            ) or self.dossier.position.returned:
                said = without_green(said)
        self.standing.say(said)

    def _amend(self) -> None:
        if auction := self.dossier.auction:
            self.bids.replace(write_cells(auction, as_entries(self.dossier.standing)))

    def _review_or_explain(self) -> None:
        self.bids.lines.commit()
        if self.bids.review.isEnabled():
            self.bids.review.click()
        else:
            self.bids.hint(tr("Nothing to review: the bids cannot be sent as they are."))
