"""Recording what became of a recovery form."""

from collections.abc import Callable
from datetime import datetime

from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome, show_moment
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, show_problem
from desk.ui.kit.fields import Choice, Field, FieldForm, Kind
from desk.ui.kit.widgets import button
from desk.workflows.core.desk import Desk
from desk.workflows.recovering import delivery

_OUTCOMES = [*(fate for fate in Fate if fate not in (Fate.PREPARED, Fate.NOT_SENT)), Fate.NOT_SENT]


class FormOutcome(FieldForm):
    def __init__(self, auction_id: str, *, ask_when: bool) -> None:
        outcomes = [(fate, fate.label) for fate in _OUTCOMES]
        super().__init__(
            [
                Field("sent_at", tr("Sent at"), Kind.TIME, tr("now")),
                Field("fate", tr("Outcome"), Kind.CHOICE, choices=outcomes),
                Field("note", tr("Who said so, and why")),
            ]
        )
        self._auction_id = auction_id
        self._corrects_time = ask_when  # of a form that was recorded as sent at a click
        self.show_field("sent_at", ask_when)

    def job(
        self, reference: str, day: datetime, of_auction: str = "", seen: Fate | None = None
    ) -> Callable[[Desk], str]:
        """The job that records the outcome.

        It gives the gate's objection to a form that missed it.
        """
        values, auction_id = self.values(), of_auction or self._auction_id
        sent_at = in_rome(day.date(), values["sent_at"]) if values["sent_at"] else None
        said = (auction_id, reference, values["fate"], values["note"], sent_at)
        corrects = bool(sent_at and self._corrects_time)
        return lambda desk: delivery.record_outcome(desk, *said, seen=seen, corrects_time=corrects)


class FormOutcomeDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, dossier: Dossier) -> None:
        super().__init__(parent, backend, tr("What became of the form"), width=640)
        forms = reversed(dossier.position.forms)
        self.which = Choice(
            tr("Form"), [(form, f"{show_moment(form.at)}: {form.fate.label}") for form in forms]
        )
        self.outcome = FormOutcome(dossier.id, ask_when=False)
        self.record = button(tr("Record"), lambda: self.guarded(self._record), primary=True)
        self.lay_out(self.which, self.outcome, actions=[self.record])
        self.which.currentIndexChanged.connect(self._show_form)
        self._show_form()

    def _show_form(self) -> None:
        self.outcome.show_field("sent_at", not self.which.value.has_left)
        self.outcome.set_values({"fate": self.which.value.fate})

    def _record(self) -> None:
        form = self.which.value
        job = self.outcome.job(form.reference, form.at, seen=form.fate)
        self.attempt(job, self._recorded, Lane.FORMS)

    def _recorded(self, objection: str) -> None:
        self.accept()
        if objection:
            show_problem(self.parentWidget(), objection)
