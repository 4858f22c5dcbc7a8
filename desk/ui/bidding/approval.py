"""The second pair of eyes: asking for it, and giving it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.domain.admin.people import Proposal, Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.bid_table import bid_table
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.workflows.bidding import approvals
from desk.workflows.bidding.bank_position_text import request_lines


class ApprovalLine(QWidget):
    """In the trader's review. It shows only where a second person is needed."""

    changed = Signal()

    def __init__(
        self,
        dialog: Dialog,
        seen: Dossier,
        proposal: Callable[[], Proposal],
        warnings: Sequence[Finding],
    ) -> None:
        super().__init__()
        self._dialog, self._seen, self._proposal, self._warnings = dialog, seen, proposal, warnings
        self.status = label(wrap=True)
        self.ask = button(tr("Ask another seat"), partial(self._ask, lambda _: None), small=True)
        self.here = button(
            tr("Approve at this seat…"), partial(self._ask, self._approve_here), small=True
        )
        layout = row(self.status, self.ask, self.here)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        dialog.backend.changed.connect(self.refresh)
        self.refresh()

    @property
    def is_needed(self) -> bool:
        return approvals.needs_approval(self._dialog.backend.overview.policy, self._proposal().bids)

    @property
    def is_satisfied(self) -> bool:
        return not self.is_needed or bool(approvals.approver_of(self._current(), self._proposal()))

    def refresh(self) -> None:
        request, approver = (
            self._current().request,
            approvals.approver_of(self._current(), self._proposal()),
        )
        is_asked = bool(request and request.proposal == self._proposal())
        if approver:
            say(self.status, Tone.GOOD, tr("Approved by {name}.", name=approver))
        elif is_asked:
            say(self.status, Tone.CAUTION, tr("Waiting for an approver."))
        else:
            say(
                self.status,
                Tone.CAUTION,
                approvals.needed_text(self._dialog.backend.overview.policy),
            )
        self.ask.setEnabled(not is_asked)
        self.here.setEnabled(not approver)
        if not self.is_needed:
            self.hide()
        elif self.parentWidget():
            self.show()
        self.changed.emit()

    def _current(self) -> Dossier:
        return self._dialog.backend.overview.dossiers.get(self._seen.id, self._seen)

    def _ask(self, then: Callable[[Dossier], None]) -> None:
        proposal = self._proposal()
        self._dialog.attempt(
            lambda desk: approvals.ask(desk, self._seen, proposal, self._warnings), then
        )

    def _approve_here(self, dossier: Dossier) -> None:
        ApprovalDialog(self, self._dialog.backend, dossier).open()


class ApprovalDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, dossier: Dossier) -> None:
        super().__init__(parent, backend, tr("Approval"), width=720)
        assert dossier.request and dossier.auction
        self._dossier, desk = dossier, backend.desk
        self._countdown = Countdown(backend)
        may_approve = desk.signed_in and backend.overview.policy.grants(desk.user, Role.APPROVER)
        self._is_guest = not may_approve or desk.user == dossier.request.asker
        fields = [Field("name", tr("Approver")), Field("passphrase", tr("Passphrase"), Kind.SECRET)]
        self.form = FieldForm(fields if self._is_guest else [])
        self.approve = button(tr("Approve"), partial(self._decide, approve=True), primary=True)
        self.approve.setDefault(self._is_guest)  # Enter after a passphrase, and never a stray one
        self.decline = button(tr("Decline"), partial(self._decide, approve=False))
        table = bid_table(dossier.auction, dossier.request.proposal.bids)
        body = holding(
            column(table, label("\n".join(request_lines(dossier, bids=False)), wrap=True), STRETCH)
        )
        heading = row(label(dossier.title, size=20, bold=True), STRETCH, self._countdown)
        self.lay_out(heading, scrolling(body), self.form, actions=[self.decline, self.approve])
        self.resize(720, min(680, body.sizeHint().height() + 240))
        backend.ticked.connect(self._show_time)
        self._show_time()
        (self.form.editors["name"] if self._is_guest else self.cancel).setFocus()

    def _show_time(self) -> None:
        self._countdown.show_time(self._dossier, self.backend.now())

    def _decide(self, *, approve: bool) -> None:
        by = approvals.Credentials(**self.form.values()) if self._is_guest else None
        self.form.set_values({"passphrase": ""})
        self.attempt(lambda desk: approvals.decide(desk, self._dossier, approve=approve, by=by))
