"""The last look before bids or withdrawals leave: one key for each warning, and one to send.

The review follows the facts. What leaves is `RoundReviewDialog.review`, which is what it shows.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLabel, QWidget

from desk.domain.core import auction_text
from desk.domain.core.errors import DeskError, Refused
from desk.domain.core.language import tr
from desk.ui.bidding.approval import RoundApprovalLine
from desk.ui.bidding.link_down import RecoveryOffer
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.bidding.warning_boxes import Warnings
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, show_problem
from desk.ui.kit.widgets import (
    STRETCH,
    Statements,
    button,
    column,
    heading,
    holding,
    label,
    row,
    scrolling,
)
from desk.ui.rounds.round_review_table import is_ticket, review_table, show_lines
from desk.workflows.bidding.gate import StaleView
from desk.workflows.bidding.line_draft import Drafts
from desk.workflows.bidding.send_checks import lateness
from desk.workflows.core.desk import Desk
from desk.workflows.rounds.reviewed import RoundReview
from desk.workflows.rounds.sending import Outcome, review_drafts, review_withdrawals, send_round

Sent = Callable[[Sequence[Outcome]], object]

_WIDTH, _MOST_HEIGHT, _FRAME_HEIGHT = 1000, 700, 230
_CHANGE = "change"  # the key of the box that accepts what has changed
_IS_REVIEWING = "is_reviewing"  # a property of the page


def open_review(
    parent: QWidget,
    backend: Backend,
    drafts: Callable[[], Drafts],
    sent: Sent | None = None,
    names: Mapping[str, str] | None = None,
    alone: bool = False,
) -> None:
    """Opens the review of the drafts.

    `alone` is for a line that was asked for by itself, which goes whatever was sent before.
    """
    work_out = partial(review_drafts, alone=alone, opened=backend.now())
    _open(parent, backend, lambda: dict(drafts()), work_out, sent, names)


def open_withdrawal(
    parent: QWidget, backend: Backend, auction_ids: Sequence[str], sent: Sent | None = None
) -> None:
    lines: Drafts = dict.fromkeys(auction_ids, ())
    _open(parent, backend, lambda: lines, lambda desk, x: review_withdrawals(desk, list(x)), sent)


def _open(
    parent: QWidget,
    backend: Backend,
    drafts: Callable[[], Drafts],
    work_out: Callable[[Desk, Drafts], RoundReview],
    sent: Sent | None,
    names: Mapping[str, str] | None = None,
) -> None:
    if parent.property(_IS_REVIEWING):
        return  # the second click of a double click

    def end() -> None:
        parent.setProperty(_IS_REVIEWING, False)

    def show(review: RoundReview) -> None:
        end()  # so that a dialog which fails to open does not bar the next
        dialog = RoundReviewDialog(parent, backend, review, names)
        dialog.follow(drafts, work_out)
        if sent:
            dialog.sent.connect(sent)
        parent.setProperty(_IS_REVIEWING, True)
        dialog.finished.connect(end)
        dialog.open()

    def refuse(sentence: str) -> None:
        end()
        show_problem(parent, sentence)

    typed = drafts()
    parent.setProperty(_IS_REVIEWING, True)
    backend.run(parent, lambda desk: work_out(desk, typed), show, refuse, Lane.READING)


class RoundReviewDialog(Dialog):
    sent = Signal(list)

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        review: RoundReview,
        names: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(parent, backend, _window_title(review), width=_WIDTH)
        self.review, self._names = review, names or {}
        self._accepted = review  # the last whose changes the trader has accepted
        self._change = ""
        self._source: tuple[Callable[[], Drafts], Callable[[Desk, Drafts], RoundReview]] | None
        self._source, self._facts = None, object()
        self._is_looking = self._has_sent = False
        self._sends = 0
        self._passing_problem = ""  # it goes when the next look succeeds
        self._countdown = Countdown(backend)
        self.warnings = Warnings(())
        self.approval = RoundApprovalLine(self, lambda: self.review.proposed)
        action = tr("Withdraw all bids") if review.is_withdrawal else tr("Send to the Bank")
        self.send = button(action, self._send, primary=True)
        self.recovery = RecoveryOffer(self, has_bids=not review.is_withdrawal)
        QShortcut(QKeySequence("Ctrl+S"), self).activated.connect(self._send)
        self.table = review_table(())
        self._lay_out()
        self._show(review)
        self.warnings.changed.connect(self._ticked)
        self.approval.changed.connect(self._update)
        backend.ticked.connect(self._update)

    def follow(
        self, drafts: Callable[[], Drafts], work_out: Callable[[Desk, Drafts], RoundReview]
    ) -> None:
        """Has the review worked out again whenever the facts or the drafts change."""
        self._source = drafts, work_out
        self.backend.changed.connect(self._look_again)
        self.backend.ticked.connect(self._look_again)  # drafts and the time have no signal here

    def reject(self) -> None:
        if not self.busy:  # or the outcomes would reach nobody
            super().reject()

    def _lay_out(self) -> None:
        self._title, self._side = label(size=20, bold=True), label(size=18, bold=True, wrap=True)
        self._total, self._round = label(size=15, bold=True, wrap=True), label(wrap=True)
        self._left, self._notes = Statements(), label(wrap=True, bold=True)
        self._against, self._changes = heading(tr("Against what stands")), label(wrap=True)
        self._contact, self._keys = label(muted=True), label(muted=True, wrap=True)
        above = (self.warnings, self._left, self._notes)
        below = (self._against, self._changes, self._contact)
        self._body = holding(column(*above, self.table, *below, STRETCH))
        self._area = scrolling(self._body)
        for action in (self.send, self.cancel):  # each has its key, so no stray one presses it
            action.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        head = row(column(self._title, self._side, spacing=0), self._countdown)
        head.setStretch(0, 1)
        totals = column(self._total, self._round, spacing=2)
        actions = [self.recovery, self.send]
        self.lay_out(head, totals, self._area, self.approval, self._keys, actions=actions)

    def _show(self, review: RoundReview, anew: frozenset[str] = frozenset()) -> None:
        self.review, lines = review, review.lines
        only = lines[0] if len(lines) == 1 else None
        count = tr("Lines to send: {count}", count=len(lines))
        if review.is_withdrawal:
            count = tr("Lines to withdraw: {count}", count=len(lines))
        self._title.setText(only.dossier.title if only else count)
        side = tr("WE WITHDRAW every bid") if lines and review.is_withdrawal else ""
        if only:
            side = f"{side or auction_text.direction(only.auction)}  ·  {only.auction.id}"
        _put(self._side, side)
        _put(self._total, review.total_text if lines and not review.is_withdrawal else "")
        _put(self._round, review.round_text)
        self._left.say(review.left_out)
        self._left.setVisible(bool(review.left))
        _put(self._notes, "\n".join(review.notes))
        show_lines(self.table, lines, self._names)
        self._against.setVisible(is_ticket(lines))
        _put(self._changes, "\n".join(lines[0].changes) if is_ticket(lines) else "")
        contact = next((line.contact for line in lines if line.contact), None)
        _put(self._contact, tr("Contact name as sent: {name}", name=contact) if contact else "")
        texts = {_CHANGE: self._change} if self._change and lines else {}
        self.warnings.show_warnings(texts | {one.key: one.text for one in review.warnings}, anew)
        keys = [tr("Space accepts a warning")] if self.warnings.boxes else []
        self._keys.setText("  ·  ".join([*keys, tr("Ctrl+S sends"), tr("Esc goes back")]))
        self.approval.refresh()
        self._make_room()
        self._update()
        self._place_focus()

    def _make_room(self) -> None:
        """Fits the dialog to its contents.

        It only grows, so that nothing jumps under the pointer.
        """
        wanted = max(self._body.heightForWidth(_WIDTH - 60), self._body.minimumSizeHint().height())
        wanted += self.approval.sizeHint().height() + 10 if self.approval.is_needed else 0
        height = min(_MOST_HEIGHT, wanted + _FRAME_HEIGHT)
        if not self.isVisible():
            self.resize(_WIDTH, height)
        elif height > self.height():
            self.resize(self.width(), height)

    def _place_focus(self) -> None:
        """Focuses an unticked warning, or else a place where Space and Enter do nothing."""
        waiting, focused = self.warnings.waiting, self.focusWidget()
        policy = Qt.FocusPolicy
        self._area.setFocusPolicy(policy.NoFocus if waiting else policy.StrongFocus)
        if waiting:
            box = next((box for box in waiting if box is focused), waiting[0])
            box.setFocus(Qt.FocusReason.TabFocusReason)
            self._area.ensureWidgetVisible(box)
        elif not (focused and self.approval.isAncestorOf(focused)):
            self._area.setFocus(Qt.FocusReason.TabFocusReason)

    def _look_again(self) -> None:
        if not self._source or self._is_looking or self.busy or self._has_sent:
            return
        if not self.isVisible():
            return
        drafts, work_out = self._source
        typed, desk, sends = drafts(), self.backend.desk, self._sends
        facts = (self.backend.overview, typed, desk.user, desk.signed_in, self._time_facts())
        if facts == self._facts:
            return

        def look(desk: Desk) -> RoundReview | str:
            try:
                return work_out(desk, typed)
            except DeskError as error:  # if raised, it would open a box once the review has closed
                return str(error)

        def conclude(result: RoundReview | str) -> None:
            self._is_looking = False
            if sends != self._sends:  # it may have seen our own messages
                self._facts = object()
            elif isinstance(result, RoundReview):
                self._take(result.following(self.review))
            elif self.recovery.isHidden():
                self._complain_for_now(result)
            self._look_again()

        self._facts, self._is_looking = facts, True
        self.backend.run(self, look, conclude, conclude, Lane.READING)

    def _time_facts(self) -> object:
        now, settings = self.backend.now(), self.backend.desk.settings
        return (
            [list(lateness(line.dossier, settings, now)) for line in self.review.lines],
            [one.dossier.state(now, self.backend.patience) for one in self.review.left],
        )

    def _take(self, review: RoundReview) -> None:
        anew = review.warnings_since(self.review)
        if latest := review.changes_since(self.review):
            said = review.changes_since(self._accepted) or latest
            self._change = "\n".join([tr("This has changed since you looked:"), *said])
            anew.add(_CHANGE)
        elif self.warnings.all_accepted:
            self._accepted = review
        problem = self.problem.text()
        self._show(review, frozenset(anew))
        if self._passing_problem and problem.endswith(self._passing_problem):
            self.complain("")

    def _complain_for_now(self, sentence: str) -> None:
        self._passing_problem = sentence
        self.complain(sentence)

    def _obstacle(self) -> str | None:
        if not self.review.lines:
            return tr("Nothing was sent: there is no line to send.")
        if not self.warnings.all_accepted:
            return tr("Not sent: accept each warning first, with Space.")
        if not self.approval.is_satisfied:
            return tr("Not sent: a second person must approve first.")
        return None

    def _ticked(self) -> None:
        if self.warnings.all_accepted:
            self._accepted = self.review
            self.complain("")
        self._update()
        self._place_focus()

    def _update(self) -> None:
        lines = [line.dossier for line in self.review.lines]
        lines = lines or [one.dossier for one in self.review.left]
        now = self.backend.now()
        if lines:
            self._countdown.show_time(min(lines, key=lambda one: one.seconds_left(now)), now)
        self.approval.setEnabled(self.warnings.all_accepted and not self._has_sent)
        self.send.setEnabled(not (self._obstacle() or self.busy or self._has_sent))

    def _send(self) -> None:
        if self._has_sent or self.busy:
            return
        if obstacle := self._obstacle():
            self.complain(obstacle)
            self._place_focus()
        else:
            self._sends += 1
            job = partial(send_round, review=self.review)
            self.recovery.attempt(job, self._show_outcomes, self._show_refusal)
        self._update()

    def _show_refusal(self, refusal: Refused) -> None:
        if self._source and isinstance(refusal, StaleView):
            self.complain(tr("Nothing was sent: something had changed. Look again, then send."))
        self._facts = object()
        self._look_again()
        self._update()

    def _show_outcomes(self, outcomes: list[Outcome]) -> None:
        self._has_sent = any(outcome.reference for outcome in outcomes)
        self.sent.emit(outcomes)
        if not any(outcome.problem for outcome in outcomes):
            self.accept()
            return
        said = (
            f"{line.dossier.title}: {one.problem or tr('Sent with CRO {cro}.', cro=one.reference)}"
            for line, one in zip(self.review.lines, outcomes, strict=True)
        )
        tell = self.complain if all(one.reference for one in outcomes) else self.recovery.offer
        tell("\n".join(said))
        if self._has_sent:
            self.cancel.setText(tr("Close"))
        self._facts = object()
        self._update()


def _window_title(review: RoundReview) -> str:
    is_single = len(review.lines) + len(review.left) == 1
    if review.is_withdrawal:
        return tr("Withdraw the application") if is_single else tr("Withdraw the round")
    return tr("Review the application") if is_single else tr("Review the round")


def _put(target: QLabel, text: str) -> None:
    target.setText(text)
    target.setVisible(bool(text))
