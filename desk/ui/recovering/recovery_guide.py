"""The recovery guide for one auction."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, show_problem
from desk.ui.kit.widgets import STRETCH, column, label
from desk.ui.recovering.first_steps import CallStep, FormStep, Step
from desk.ui.recovering.form_outcome import FormOutcome
from desk.ui.recovering.guide_frame import GuideFrame
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.bidding.line_draft import Drafts, as_draft
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering.recovery import FormReview, PreparedForm, review_form


class RecordStep(Step):
    def __init__(self, guide: Dialog, form: PreparedForm, *, already_sent: bool) -> None:
        super().__init__(guide, tr("Record"))
        self.outcome = FormOutcome(form.review.auction.id, ask_when=not already_sent)
        self._reference = form.reference
        said = tr("The form has left.") + " " if already_sent else ""
        ask = tr(
            "Telephone the Bank to ask whether it has the form. You can record its answer later."
        )
        self.setLayout(column(label(said + ask, size=15, wrap=True), self.outcome, STRETCH))

    def proceed(self) -> None:
        job = self.outcome.job(self._reference, self.guide.backend.now())
        self.guide.attempt(job, lane=Lane.FORMS)


class RecoveryGuide(GuideFrame):
    def __init__(self, parent: QWidget, backend: Backend, review: FormReview) -> None:
        super().__init__(parent, backend, review.dossier.title)
        self._review = review
        self.count_down_to([review.dossier])
        call = CallStep(self, review)
        call.done.connect(self._show_form)
        self.push(call)

    def _show_form(self, consent: Consent) -> None:
        step = FormStep(self, self._review, consent)
        step.done.connect(self._show_signing)
        self.push(step)

    def _show_signing(self, form: PreparedForm) -> None:
        step = SignStep(self, form)
        step.done.connect(lambda document: self._show_sending(form, document))
        self.push(step)

    def _show_sending(self, form: PreparedForm, document: Document) -> None:
        step = SendStep(self, form, document)
        step.done.connect(lambda sent: self.push(RecordStep(self, form, already_sent=sent)))
        self.push(step)


def open_recovery(
    parent: QWidget, backend: Backend, drafts: Callable[[], Drafts], *, alone: bool = False
) -> None:
    """`alone` is for one line that was asked for by name."""
    from desk.ui.rounds.round_guide import open_round_recovery  # heavy: the round's steps

    given = {one: as_draft(draft).rows for one, draft in drafts().items()}

    def show(review: FormReview) -> None:
        if not any(guide.isVisible() for guide in parent.findChildren(RecoveryGuide)):
            RecoveryGuide(parent, backend, review).open()

    if not alone:
        open_round_recovery(parent, backend, given)
        return
    backend.run(
        parent,
        lambda desk: review_form(desk, *next(iter(given.items()))),
        show,
        lambda sentence: show_problem(parent, sentence),
        Lane.FORMS,
    )
