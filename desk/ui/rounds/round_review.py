"""The last look before a round leaves: one key for each warning, and one to send."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from desk.domain.core.bids import warning
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.approval import RoundApprovalLine
from desk.ui.bidding.link_down import RecoveryOffer
from desk.ui.bidding.review_dialog import Warnings
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.ui.rounds.round_review_table import review_table
from desk.workflows.rounds.reviewed import RoundReview
from desk.workflows.rounds.sending import Outcome, send_round

_WIDTH, _MOST_HEIGHT = 1000, 720


class RoundReviewDialog(Dialog):
    sent = Signal(list)

    def __init__(self, parent: QWidget, backend: Backend, review: RoundReview) -> None:
        super().__init__(parent, backend, tr("Review the round"), width=_WIDTH)
        self._review, self._has_sent = review, False
        self._countdown = Countdown(backend)
        self.warnings = Warnings([warning(one.rule, None, one.text) for one in review.warnings])
        self.approval = RoundApprovalLine(self, lambda: review.proposed)
        self.send = button(tr("Send to the Bank"), self._send, primary=True)
        self.recovery = RecoveryOffer(self)
        QShortcut(QKeySequence("Ctrl+S"), self).activated.connect(self._send)
        self.table = review_table(review.lines)
        self._body = holding(column(self.warnings, *self._remarks(), self.table, STRETCH))
        self._area = scrolling(self._body)
        self._area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        for action in (self.send, self.cancel):  # each has its key, so no stray one presses it
            action.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        count = tr("Lines to send: {count}", count=len(review.lines))
        keys = [tr("Space accepts a warning")] if review.warnings else []
        self.lay_out(
            row(label(count, size=20, bold=True), STRETCH, self._countdown),
            label(review.total_text if review.lines else "", size=15, bold=True, wrap=True),
            self._area,
            self.approval,
            label("  ·  ".join([*keys, tr("Ctrl+S sends"), tr("Esc goes back")]), muted=True),
            actions=[self.recovery, self.send],
        )
        self.resize(_WIDTH, min(_MOST_HEIGHT, self._body.sizeHint().height() + 220))
        self.warnings.changed.connect(self._move_on)
        self.approval.changed.connect(self._update)
        backend.ticked.connect(self._update)
        self._move_on()

    def reject(self) -> None:
        if not self.busy:  # or the outcomes would reach nobody
            super().reject()

    def _remarks(self) -> list[QWidget]:
        remarks: list[QWidget] = []
        for dossier, reason, needs_a_look in self._review.left:
            text = tr("{line} is left as it is.", line=dossier.title)
            remarks.append(remark := label(wrap=True))
            say(remark, Tone.CAUTION if needs_a_look else Tone.PLAIN, f"{text} {reason}")
        return [*remarks, *(label(note, wrap=True, bold=True) for note in self._review.notes)]

    def _obstacle(self) -> str | None:
        if not self._review.lines:
            return tr("No line has changed, so there is nothing to send.")
        if not self.warnings.all_accepted:
            return tr("Not sent: accept each warning first, with Space.")
        if not self.approval.is_satisfied:
            return tr("Not sent: a second person must approve first.")
        return None

    def _move_on(self) -> None:
        waiting = next((box for box in self.warnings.boxes if not box.isChecked()), None)
        (waiting or self._area).setFocus(Qt.FocusReason.TabFocusReason)
        if waiting:
            self._area.ensureWidgetVisible(waiting)
        self.complain("")
        self._update()

    def _update(self) -> None:
        if self._review.lines:
            first = min(self._review.lines, key=lambda line: line.auction.cutoff)
            self._countdown.show_time(first.dossier, self.backend.now())
        self.approval.setEnabled(self.warnings.all_accepted and not self._has_sent)
        self.send.setEnabled(not (self._obstacle() or self.busy or self._has_sent))

    def _send(self) -> None:
        if self._has_sent or self.busy:
            return
        if obstacle := self._obstacle():
            self.complain(obstacle)
        else:
            self.recovery.attempt(lambda desk: send_round(desk, self._review), self._show_outcomes)
        self._update()

    def _show_outcomes(self, outcomes: list[Outcome]) -> None:
        self._has_sent = True
        self.sent.emit(outcomes)
        if not any(outcome.problem for outcome in outcomes):
            self.accept()
            return
        said = (
            f"{line.dossier.title}: {one.problem or tr('Sent with CRO {cro}.', cro=one.reference)}"
            for line, one in zip(self._review.lines, outcomes, strict=True)
        )
        tell = self.complain if all(one.reference for one in outcomes) else self.recovery.offer
        tell("\n".join(said))
        self.cancel.setText(tr("Close"))
        self._update()
