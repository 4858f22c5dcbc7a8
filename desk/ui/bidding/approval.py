"""The widgets for asking a second person's approval, and for giving it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel, QWidget

from desk.domain.admin.people import Proposal, Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.bid_table import bid_table
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.bidding.warning_boxes import Warnings
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.workflows.bidding import approvals, four_eyes
from desk.workflows.bidding.approvals import RequestedLine
from desk.workflows.bidding.bank_position_text import request_lines
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.order_remarks import has_grown


class RoundApprovalLine(QWidget):
    """The part of a review that asks for approval. It shows only if a second person is needed."""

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
        others = self._dialog.backend.overview.dossiers.values()
        return not self.is_needed or bool(approvals.approver_for(self._current(), others))

    def refresh(self) -> None:
        lines, overview = self._current(), self._dialog.backend.overview
        others = overview.dossiers.values()
        is_asked = bool(four_eyes.request_for(lines)) and not approvals.is_outgrown(lines, others)
        approver = approvals.approver_for(lines, others)
        if approver:
            say(self.status, Tone.GOOD, tr("Approved by {name}.", name=approver))
        elif is_asked:
            say(self.status, Tone.CAUTION, tr("Waiting for an approver."))
        else:
            say(self.status, Tone.CAUTION, approvals.needed_for(overview.policy, lines, others))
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
        # Not a child of this line, which a new warning disables.
        ApprovalDialog(self._dialog, self._dialog.backend, dossiers[0], dossiers).open()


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
    """The dialog in which a second person decides on every line of a request.

    It follows changes to the orders and the round. `fresh` may be newer than the overview.
    """

    def __init__(
        self, parent: QWidget, backend: Backend, dossier: Dossier, fresh: Sequence[Dossier] = ()
    ) -> None:
        super().__init__(parent, backend, tr("Approval"), width=720)
        assert dossier.request and dossier.auction
        self._dossier, self._fresh, desk = dossier, (*fresh, dossier), backend.desk
        self._covered = four_eyes.covered(dossier)
        self._shown: list[RequestedLine] = []
        self._is_void = False
        self._countdown = Countdown(backend)
        may_approve = desk.signed_in and backend.overview.policy.grants(desk.user, Role.APPROVER)
        self._is_guest = not may_approve or desk.user == dossier.request.asker
        fields = [Field("name", tr("Approver")), Field("passphrase", tr("Passphrase"), Kind.SECRET)]
        self.form = FieldForm(fields if self._is_guest else [])
        self.approve = button(tr("Approve"), partial(self._decide, approve=True), primary=True)
        self.approve.setDefault(self._is_guest)  # Enter after a passphrase, and never a stray one
        self.decline = button(tr("Decline"), partial(self._decide, approve=False))
        self.warnings, self._round = Warnings(()), label(bold=True, wrap=True)
        self._remarks: dict[str, QLabel] = {}
        parts = [part for line in self._still_asked() for part in self._parts(line)]
        body = holding(column(*parts, STRETCH))
        title = tr("The round") if len(self._covered) > 1 else dossier.title
        heading = row(label(title, size=20, bold=True), STRETCH, self._countdown)
        content = (heading, self._round, self.warnings, scrolling(body), self.form)
        self.lay_out(*content, actions=[self.decline, self.approve])
        self._refresh()
        self.resize(720, min(680, body.sizeHint().height() + 280))
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._show_time)
        self.warnings.changed.connect(self._ticked)
        self._show_time()
        self._move_on()

    def _known(self) -> dict[str, Dossier]:
        known = dict(self.backend.overview.dossiers)
        for one in self._fresh:
            if one.id not in known or known[one.id].version < one.version:
                known[one.id] = one
        return known

    def _still_asked(self) -> list[Proposed]:
        known = self._known()
        return four_eyes.still_asked(self._dossier, (known[x] for x in self._covered if x in known))

    def _parts(self, line: Proposed) -> list[QWidget]:
        dossier = line.dossier
        assert dossier.auction
        self._remarks[dossier.id] = label(wrap=True)
        return [
            *([label(dossier.title, size=15, bold=True)] if len(self._covered) > 1 else []),
            bid_table(dossier.auction, line.proposal.bids),
            self._remarks[dossier.id],
        ]

    def _refresh(self) -> None:
        lines, books = self._still_asked(), self.backend.overview.orders
        # Nobody approves a line that they were not shown.
        if min(len(lines), len(self._remarks)) < len(self._covered):
            self._is_void = True
            self.approve.setEnabled(False)
            self.decline.setEnabled(bool(lines))
            self.complain(tr("The request has changed, or has been withdrawn, since you looked."))
        before = {one.dossier.id: one.proposal.worst_case for one in self._shown}
        self._shown = [approvals.as_it_is_now(x, books.get(x.dossier.id)) for x in lines]
        texts, anew = {}, set()
        for dossier, proposal, notes, warnings in self._shown:
            if remarks := self._remarks.get(dossier.id):
                remarks.setText("\n".join([*request_lines(dossier, bids=False), *notes]))
            for grown in warnings:
                named = len(self._covered) > 1
                texts[dossier.id] = f"{dossier.title}: {grown.text}" if named else grown.text
                if has_grown(before.get(dossier.id), proposal.worst_case):
                    anew.add(dossier.id)
        was_waiting = not self.warnings.all_accepted
        self.warnings.show_warnings(texts, anew)
        self._round.setText("\n".join(four_eyes.round_lines(lines, self._known().values())))
        self._round_shown = four_eyes.round_total(lines, self._known().values())
        self._round.setVisible(bool(self._round.text()))
        # Nothing takes the focus from a passphrase that is being typed.
        if was_waiting == self.warnings.all_accepted and not self._is_typing():
            self._move_on()

    def _is_typing(self) -> bool:
        return any(editor is self.focusWidget() for editor in self.form.editors.values())

    def _ticked(self) -> None:
        if self.warnings.all_accepted and not self._is_void:
            self.complain("")
            self._move_on()

    def _move_on(self) -> None:
        editors = self.form.editors
        if self.warnings.waiting:
            self.warnings.waiting[0].setFocus(Qt.FocusReason.TabFocusReason)
        elif self._is_guest:
            editors["passphrase" if self.form.values()["name"] else "name"].setFocus()
        else:
            self.cancel.setFocus()

    def _show_time(self) -> None:
        self._countdown.show_time(self._known()[self._dossier.id], self.backend.now())

    def _decide(self, *, approve: bool) -> None:
        if approve and not self.warnings.all_accepted:
            self.complain(tr("Not approved: accept each warning first, with Space."))
            self._move_on()
            return
        by = approvals.Credentials(**self.form.values()) if self._is_guest else None
        self.form.set_values({"passphrase": ""})
        decide = partial(
            approvals.decide,
            approve=approve,
            by=by,
            shown=self._shown,
            round_shown=self._round_shown,
        )
        self.attempt(lambda desk: decide(desk, self._dossier))
