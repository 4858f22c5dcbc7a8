"""The one recovery guide, over a list of forms: a round's lines, or any one auction."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, ask, show_problem
from desk.ui.kit.widgets import STRETCH, column, label
from desk.ui.recovering.answers import Answers, SentForm
from desk.ui.recovering.call_step import CallStep
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.guide_frame import GuideFrame
from desk.ui.recovering.live_recovery import LiveRecovery, Paper
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.ui.recovering.step import Step
from desk.workflows.bidding.line_draft import Drafts
from desk.workflows.core.desk import Desk
from desk.workflows.recovering import form_gate
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds.round_recovery import RoundRecovery, review_recovery


def open_recovery(
    parent: QWidget, backend: Backend, drafts: Callable[[], Drafts], *, alone: bool = False
) -> None:
    """Opens the guide, which calls `drafts` again as the facts change.

    `alone` is for one line that was asked for by itself.
    """
    open_guide(
        parent,
        backend,
        drafts(),
        lambda found: RecoveryGuide(
            parent, backend, found.lines[0].review, found, drafts, alone=alone
        ),
        alone=alone,
    )


def open_guide(
    parent: QWidget,
    backend: Backend,
    drafts: Drafts,
    make: Callable[[RoundRecovery], "RecoveryGuide"],
    *,
    alone: bool = False,
) -> None:
    """Reviews the drafts, and opens a guide with `make`. A second click opens no second guide."""
    given = dict(drafts)

    def show(found: RoundRecovery) -> None:
        line = found.lines[0]
        if any(guide.isVisible() for guide in parent.window().findChildren(RecoveryGuide)):
            return
        if alone and line.problem and not (found.made or line.review.dossier.read_out):
            is_blank = line.problem == tr("No bids are typed.")
            hint = tr("Type the bids in the grid first: the form is filled from there.")
            show_problem(parent, hint if is_blank else line.problem)
        else:
            make(found).open()

    backend.run(
        parent,
        lambda desk: review_recovery(desk, given),
        show,
        lambda sentence: show_problem(parent, sentence),
        Lane.FORMS,
    )


class RecordStep(Step):
    number = 4

    def __init__(
        self,
        guide: Dialog,
        form: PreparedForm,
        *,
        already_sent: bool,
        papers: Sequence[Paper] = (),
    ) -> None:
        """Builds the step for `papers`, the forms that have left, or else for `form` alone."""
        super().__init__(guide, tr("Record"))
        papers, now = (
            papers or [Paper(form, form.unsigned, True, not already_sent)],
            guide.backend.now(),
        )
        sent = [SentForm(x.id, x.form.reference, x.title, now, x.by_hand) for x in papers]
        self.answers = Answers(guide, sent)
        self.outcome = self.answers.outcome
        said = tr("The form has left.") + " " if already_sent else ""
        said += tr(
            "Telephone the Bank to ask whether it has the form. You can record its answer later."
        )
        if len(sent) > 1:
            said = tr(
                "These forms have left. Telephone the Bank to ask whether it has them. You can"
                " record its answer later, from the round's Recovery."
            )
        self.setLayout(column(label(said, size=15, wrap=True), self.answers, STRETCH))

    def proceed(self) -> None:
        self.answers.record()


class RecoveryGuide(GuideFrame):
    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        review: FormReview,
        found: RoundRecovery | None = None,
        drafts: Callable[[], Drafts] | None = None,
        *,
        alone: bool = False,
    ) -> None:
        """Builds the guide for the lines in `found`, or else for `review` alone.

        With `found`, `review` is that of its first line.
        """
        title = review.dossier.title
        if found and len(found.lines) > 1:
            cutoff = min(line.review.auction.cutoff for line in found.lines)
            title = tr("the {time} round", time=f"{cutoff:%H:%M}")
        super().__init__(parent, backend, title)
        self.resize(1080, 680)
        self._review, self._is_resumed = review, False
        if found:
            self.live = LiveRecovery(self, found, drafts, alone=alone)
        else:
            self.live = LiveRecovery.over(self, [review])
        self.live.changed.connect(self._time_the_lines)
        self._time_the_lines()
        call = CallStep(self, review, self.live)
        call.done.connect(self._show_form)
        call.resumed.connect(self._resume)
        self.push(call)

    def reject(self) -> None:
        if isinstance(self.step, CallStep) and self.step.has_unrecorded_call:
            question = tr(
                "You have ticked these bids as read out, and the call is not recorded. In OPTES"
                " the call is the bid (art. 14.1)."
            )
            close = super().reject
            ask(self, question, tr("Close without recording"), close, no=tr("Back"))
        else:
            super().reject()

    def _time_the_lines(self) -> None:
        lines = self.live.chosen or self.live.found.lines
        self.count_down_to([line.review.dossier for line in lines])

    def _show_form(self, consent: Consent) -> None:
        self._is_resumed = False
        review = next(iter(self.live.reviews), self._review)
        step = FormStep(self, review, consent, self.live)
        step.done.connect(self._show_signing)
        self.push(step)

    def _resume(self) -> None:
        self._is_resumed, live = True, self.live
        self._show_signing()
        by_fax = self.backend.desk.settings.recovery.by_fax(self._review.auction.agreement)

        def is_ready(one: Paper) -> bool:
            is_signed = one.document.scanned if by_fax else one.is_signed
            return is_signed or live.found.made[one.id].is_printed

        if all(map(is_ready, live.papers)):
            self._show_sending()

    def _show_signing(self) -> None:
        papers = self.live.papers
        first = next((one for one in papers if not one.is_signed), papers[0])
        step = SignStep(self, first.form, self.live)
        step.done.connect(self._show_sending)
        self.push(step)

    def _show_sending(self) -> None:
        first = self.live.papers[0]
        step = SendStep(self, first.form, first.document, self.live)
        step.done.connect(self._show_recording)
        self.push(step)

    def _show_recording(self, by_the_product: bool) -> None:
        left = [one for one in self.live.papers if one.has_left]
        self.push(RecordStep(self, left[0].form, already_sent=by_the_product, papers=left))

    def _go_back(self) -> None:
        """Goes back one step. Going back to the forms' contents discards the forms that it made."""
        if not isinstance(self.step, SignStep):
            self.pop()
        elif self._is_resumed:
            self.live.start_again(self.pop)
        else:
            forms = [(one.id, one.form.reference) for one in self.live.papers]

            def discard(desk: Desk) -> list[Paper]:
                for form in forms:
                    form_gate.discard(desk, *form)
                return []

            self.live.with_forms(discard, self.pop)
