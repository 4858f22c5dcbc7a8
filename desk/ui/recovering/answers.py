"""What the Bank says of the forms, recorded for all at once or form by form."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core import auction_text
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Choice
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import button, column
from desk.ui.recovering.form_outcome import FormOutcome
from desk.workflows.core.desk import Desk


class SentForm(NamedTuple):
    auction_id: str
    reference: str
    title: str
    at: datetime
    by_hand: bool = False  # then the time when it left may be corrected


def last_forms(dossiers: Iterable[Dossier]) -> list[SentForm]:
    """Those that the Bank has yet to confirm."""
    return [
        SentForm(one.id, form.reference, auction_text.title(one.auction), form.at)
        for one in dossiers
        if one.auction and (form := one.position.unconfirmed_form)
    ]


class Answers(QWidget):
    """It closes its dialog once every form has an answer."""

    def __init__(self, dialog: Dialog, forms: Sequence[SentForm]) -> None:
        super().__init__()
        self._dialog, self._forms = dialog, forms
        self._fates: dict[SentForm, Fate] = {}
        self.table: Table[SentForm] = Table(
            tr("Forms"),
            [
                Column(tr("Form"), lambda form: form.title),
                Column(tr("Outcome"), lambda f: self._fates.get(f, Fate.SENT).label, stretch=True),
            ],
        )
        self.which = Choice(tr("Form"))
        self.outcome = FormOutcome("", ask_when=all(form.by_hand for form in forms))
        self.setLayout(column(self.table, self.which, self.outcome))
        self._show()
        for widget in (self.table, self.which):
            widget.setVisible(len(forms) > 1)

    def record(self) -> None:
        forms = [self.which.value] if self.which.value else self._unanswered()
        fate = self.outcome.values()["fate"]
        jobs = [self.outcome.job(form.reference, form.at, form.auction_id) for form in forms]

        def record(desk: Desk) -> None:
            for job in jobs:
                job(desk)

        def recorded(_: None) -> None:
            self._fates |= dict.fromkeys(forms, fate)
            self._show() if self._unanswered() else self._dialog.accept()

        self._dialog.attempt(record, recorded, Lane.FORMS)

    def _unanswered(self) -> list[SentForm]:
        return [form for form in self._forms if form not in self._fates]

    def _show(self) -> None:
        self.table.show_items(self._forms)
        self.table.fit_height()
        rest = tr("For all the other forms") if self._fates else tr("For all the forms")
        self.which.offer([(None, rest), *((form, form.title) for form in self._forms)])
        self.which.setCurrentIndex(0)
        self.outcome.set_values({"fate": Fate.SENT, "note": ""})


class AnswersDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, forms: Sequence[SentForm]) -> None:
        super().__init__(parent, backend, tr("What became of the forms"), width=720)
        self.answers = Answers(self, forms)
        self.record = button(tr("Record"), lambda: self.guarded(self.answers.record), primary=True)
        self.lay_out(self.answers, actions=[self.record])
