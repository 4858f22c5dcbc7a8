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
from desk.workflows.bidding import approvals, four_eyes
from desk.workflows.bidding.bank_position_text import request_lines
from desk.workflows.bidding.four_eyes import Proposed


class RoundApprovalLine(QWidget):
    """In the trader's review. It shows only where a second person is needed."""

    changed = Signal()

    def __init__(self, dialog: Dialog, lines: Callable[[], Sequence[Proposed]]) -> None:
        super().__init__()
        self._dialog, self._lines = dialog, lines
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
        overview = self._dialog.backend.overview
        return four_eyes.is_needed(overview.policy, self._current(), overview.dossiers.values())

    @property
    def is_satisfied(self) -> bool:
        return not self.is_needed or bool(four_eyes.approver_of(self._current()))

    def refresh(self) -> None:
        lines = self._current()
        is_asked, approver = bool(four_eyes.request_for(lines)), four_eyes.approver_of(lines)
        if approver:
            say(self.status, Tone.GOOD, tr("Approved by {name}.", name=approver))
        elif is_asked:
            say(self.status, Tone.CAUTION, tr("Waiting for an approver."))
        else:
            say(
                self.status,
                Tone.CAUTION,
                approvals.needed_for(self._dialog.backend.overview.policy, lines),
            )
        self.ask.setEnabled(not is_asked)
        self.here.setEnabled(not approver)
        if not self.is_needed:
            self.hide()
        elif self.parentWidget():
            self.show()
        self.changed.emit()

    def _current(self) -> list[Proposed]:
        known = self._dialog.backend.overview.dossiers
        return [x._replace(dossier=known.get(x.dossier.id, x.dossier)) for x in self._lines()]

    def _ask(self, then: Callable[[Sequence[Dossier]], None]) -> None:
        lines = self._lines()
        self._dialog.attempt(lambda desk: approvals.ask_together(desk, lines), then)

    def _approve_here(self, dossiers: Sequence[Dossier]) -> None:
        ApprovalDialog(self, self._dialog.backend, dossiers[0], dossiers).open()


class ApprovalLine(RoundApprovalLine):
    """For one line by itself."""

    def __init__(
        self,
        dialog: Dialog,
        seen: Dossier,
        proposal: Callable[[], Proposal],
        warnings: Sequence[Finding],
    ) -> None:
        super().__init__(dialog, lambda: [Proposed(seen, proposal(), warnings)])


class ApprovalDialog(Dialog):
    """It shows every line that the request covers. `fresh` may be newer than the overview."""

    def __init__(
        self, parent: QWidget, backend: Backend, dossier: Dossier, fresh: Sequence[Dossier] = ()
    ) -> None:
        super().__init__(parent, backend, tr("Approval"), width=720)
        assert dossier.request and dossier.auction
        self._dossier, desk = dossier, backend.desk
        known = {**backend.overview.dossiers, **{one.id: one for one in (*fresh, dossier)}}
        covered = four_eyes.covered(dossier)
        lines = four_eyes.still_asked(dossier, (known[one] for one in covered if one in known))
        self._countdown = Countdown(backend)
        may_approve = desk.signed_in and backend.overview.policy.grants(desk.user, Role.APPROVER)
        self._is_guest = not may_approve or desk.user == dossier.request.asker
        fields = [Field("name", tr("Approver")), Field("passphrase", tr("Passphrase"), Kind.SECRET)]
        self.form = FieldForm(fields if self._is_guest else [])
        self.approve = button(tr("Approve"), partial(self._decide, approve=True), primary=True)
        self.approve.setDefault(self._is_guest)  # Enter after a passphrase, and never a stray one
        self.decline = button(tr("Decline"), partial(self._decide, approve=False))
        parts = (part for line in lines for part in _shown(line, titled=len(covered) > 1))
        body = holding(column(*parts, STRETCH))
        title = tr("The round") if len(covered) > 1 else dossier.title
        heading = row(label(title, size=20, bold=True), STRETCH, self._countdown)
        said = four_eyes.round_lines(lines, known.values())
        whole = [label(text, bold=True, wrap=True) for text in said]
        actions = [self.decline, self.approve]
        self.lay_out(heading, *whole, scrolling(body), self.form, actions=actions)
        if len(lines) < len(covered):  # nobody approves a line that they were not shown
            self.approve.setEnabled(False)
            self.complain(tr("The request has changed, or has been withdrawn, since you looked."))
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


def _shown(line: Proposed, *, titled: bool) -> list[QWidget]:
    dossier = line.dossier
    assert dossier.auction
    return [
        *([label(dossier.title, size=15, bold=True)] if titled else []),
        bid_table(dossier.auction, line.proposal.bids),
        label("\n".join(request_lines(dossier, bids=False)), wrap=True),
    ]
