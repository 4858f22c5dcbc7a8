"""The recovery guide: five steps under one countdown."""

from PySide6.QtWidgets import QStackedWidget, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Consent
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, label, row, set_tone
from desk.ui.recovering.first_steps import CallStep, FormStep, Step
from desk.ui.recovering.form_outcome import FormOutcome
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering.recovery import FormReview, PreparedForm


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


class RecoveryGuide(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, review: FormReview) -> None:
        super().__init__(parent, backend, tr("Recovery"), width=980)
        self._review = review
        self._countdown = Countdown(backend)
        self._stack = QStackedWidget()
        names = (tr("Telephone"), tr("Form"), tr("Sign"), tr("Send"), tr("Record"))
        self._names = [label(f"{n}  {name}", bold=True) for n, name in enumerate(names, 1)]
        self.back = button(tr("Back"), self._go_back)
        self.next = button("", lambda: self.guarded(self.step.proceed), primary=True)
        self.cancel.setText(tr("Close"))
        title = label(tr("Recovery: {title}", title=review.dossier.title), size=20, bold=True)
        heading = column(title, row(*self._names, STRETCH, spacing=26), spacing=4)
        self.lay_out(row(heading, self._countdown), self._stack, actions=[self.back, self.next])
        self.resize(980, 660)
        backend.ticked.connect(self._refresh)
        call = CallStep(self, review)
        call.done.connect(self._show_form)
        self._push(call)

    @property
    def step(self) -> Step:
        step = self._stack.currentWidget()
        assert isinstance(step, Step)
        return step

    def _show_form(self, consent: Consent) -> None:
        step = FormStep(self, self._review, consent)
        step.done.connect(self._show_signing)
        self._push(step)

    def _show_signing(self, form: PreparedForm) -> None:
        step = SignStep(self, form)
        step.done.connect(lambda document: self._show_sending(form, document))
        self._push(step)

    def _show_sending(self, form: PreparedForm, document: Document) -> None:
        step = SendStep(self, form, document)
        step.done.connect(lambda sent: self._push(RecordStep(self, form, already_sent=sent)))
        self._push(step)

    def _push(self, step: Step) -> None:
        self._stack.setCurrentIndex(self._stack.addWidget(step))
        step.changed.connect(self._refresh)
        self._refresh()
        step.take_focus()

    def _go_back(self) -> None:
        step = self.step
        self._stack.removeWidget(step)
        step.deleteLater()
        self.complain("")
        self._refresh()

    def _refresh(self) -> None:
        reviewed, number = self._review.dossier, self._stack.currentIndex()
        current: Dossier = self.backend.overview.dossiers.get(reviewed.id, reviewed)
        self._countdown.show_time(current, self.backend.now())
        for position, name in enumerate(self._names):
            set_tone(name, Tone.GOOD if position < number else Tone.PLAIN)
            name.setEnabled(position <= number)
        self.next.setText(self.step.action)
        self.next.setEnabled(self.step.is_ready())
        self.back.setEnabled(0 < number < len(self._names) - 1 and not self.busy)
