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
    """The lines' last forms, where the Bank has yet to confirm them."""
    return [
        SentForm(one.id, form.reference, auction_text.title(one.auction), form.at)
        for one in dossiers
        if one.auction and (form := one.position.unconfirmed_form)
    ]


class Answers(QWidget):
    """The Bank's answer to each form, with colleagues' as they come.

    It closes its dialog once every form has an answer.
    """

    def __init__(self, dialog: Dialog, forms: Sequence[SentForm]) -> None:
        super().__init__()
        self._dialog, self._forms = dialog, forms
        self._fates: dict[SentForm, Fate] = {}  # the answers given, here or at another seat
        self._recorded = self._in_the_journal()
        self._fates |= {form: fate for form, fate in self._recorded.items() if _is_answer(fate)}
        self._offered = Fate.SENT
        self.table: Table[SentForm] = Table(
            tr("Forms"),
            [
                Column(tr("Form"), lambda form: form.title),
                Column(tr("Outcome"), lambda form: self._fate(form).label, stretch=True),
            ],
        )
        self.which = Choice(tr("Form"))
        self.outcome = FormOutcome("", ask_when=all(form.by_hand for form in forms))
        self.setLayout(column(self.table, self.which, self.outcome))
        self._show()
        for widget in (self.table, self.which):
            widget.setVisible(len(forms) > 1)
        self.which.currentIndexChanged.connect(self._offer)
        dialog.backend.changed.connect(self._follow)

    def record(self) -> None:
        forms = self._chosen()
        fate = self.outcome.values()["fate"]
        jobs = [self.outcome.job(x.reference, x.at, x.auction_id, self._fate(x)) for x in forms]

        def record(desk: Desk) -> None:
            for job in jobs:
                job(desk)

        def recorded(_: None) -> None:
            self._fates |= dict.fromkeys(forms, fate)
            self._show() if self._unanswered() else self._dialog.accept()

        self._dialog.attempt(record, recorded, Lane.FORMS)

    def _fate(self, form: SentForm) -> Fate:
        return self._fates.get(form, Fate.SENT)

    def _chosen(self) -> list[SentForm]:
        one = self._forms[0] if len(self._forms) == 1 else self.which.value
        return [one] if one else self._unanswered()

    def _in_the_journal(self) -> dict[SentForm, Fate]:
        dossiers = self._dialog.backend.overview.dossiers.values()
        fates = {form.reference: form.fate for one in dossiers for form in one.position.forms}
        return {form: fates.get(form.reference, Fate.SENT) for form in self._forms}

    def _follow(self) -> None:
        before, self._recorded = self._recorded, self._in_the_journal()
        for form, fate in self._recorded.items():
            if fate is not before[form] and fate is not Fate.PREPARED:
                self._fates.pop(form, None)
                self._fates |= {} if fate is Fate.SENT else {form: fate}
        if self._recorded != before:
            self.table.show_items(self._forms)
            self._offer()

    def _offer(self) -> None:
        """Selects the recorded outcome, unless the user has chosen another."""
        fate = next(map(self._fate, self._chosen()), Fate.SENT)
        if self.outcome.editors["fate"].value is self._offered:
            self.outcome.set_values({"fate": fate})
        elif fate is not self._offered and fate is not self.outcome.editors["fate"].value:
            self._dialog.complain(tr("Recorded meanwhile: {outcome}.", outcome=fate.label))
        self._offered = fate

    def _unanswered(self) -> list[SentForm]:
        return [form for form in self._forms if form not in self._fates]

    def _show(self) -> None:
        self.table.show_items(self._forms)
        self.table.fit_height()
        rest = tr("For all the other forms") if self._fates else tr("For all the forms")
        self.which.offer([(None, rest), *((form, form.title) for form in self._forms)])
        self.which.setCurrentIndex(0)
        self.outcome.set_values({"fate": Fate.SENT, "note": ""})
        self._offered = Fate.SENT
        self._offer()


def _is_answer(fate: Fate) -> bool:
    return fate.has_left and fate is not Fate.SENT


class AnswersDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, forms: Sequence[SentForm]) -> None:
        super().__init__(parent, backend, tr("What became of the forms"), width=720)
        self.answers = Answers(self, forms)
        self.record = button(tr("Record"), lambda: self.guarded(self.answers.record), primary=True)
        self.lay_out(self.answers, actions=[self.record])
