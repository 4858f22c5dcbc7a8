"""One annex: its fields, a live preview, and print, save and sign."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any, get_args

from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from desk.domain.core.errors import DeskError
from desk.domain.core.language import phrase, tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.fields import Choice, Field, FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.ui.paperwork.letter_dialogs import SignDialog, WordingDialog
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents, letters, signatures
from desk.workflows.paperwork.documents import Document
from forms.models import MODELS, RECOVERY_FORMS

_PREVIEW_DELAY_MS = 200


class LetterPanel(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.name = ""
        self._typed: dict[str, FieldForm] = {}  # kept, so that looking elsewhere loses nothing
        self.form = FieldForm([])
        self._place = column()
        self.agent = Choice(tr("Agent"), [(a, a.name) for a in backend.desk.settings.agents])
        self.guidance, self.note = label(wrap=True), label(wrap=True)
        self.wording = label(muted=True, wrap=True)
        self.preview = paper.Preview()
        self.print = button(tr("Print…"), lambda: self._print(self._filled))
        self.save = button(tr("Save…"), lambda: self._save(self._filled))
        self.sign = button(tr("Sign and save…"), self._sign, primary=True)
        self.print_blank = button(tr("Print blank…"), lambda: self._print(self._blank), small=True)
        self.save_blank = button(tr("Save blank…"), lambda: self._save(self._blank), small=True)
        self.reword = button(tr("Wording…"), self._reword, small=True)
        fields = scrolling(holding(column(self.agent, self._place, self.guidance, STRETCH)))
        left = holding(column(fields, self.note, row(STRETCH, self.print, self.save, self.sign)))
        left.setFixedWidth(430)
        tools = row(self.wording, self.reword, self.print_blank, self.save_blank)
        tools.setStretch(0, 1)
        self.setLayout(row(left, column(self.preview.in_scroll_area(), tools), spacing=12))
        self._timer = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._timer.timeout.connect(self._refresh)
        self.agent.currentIndexChanged.connect(self._fill_agent)

    def show_form(self, name: str) -> None:
        self.name, is_letter = name, name not in RECOVERY_FORMS
        self.form.hide()
        if name not in self._typed:
            known = self._known()
            self._typed[name] = FieldForm(letter_fields(name) if is_letter else [], known)
            self._typed[name].edited.connect(self._timer.start)
            self._place.addWidget(self._typed[name])
        self.form = self._typed[name]
        self.form.show()
        self.agent.setVisible("agent_name" in self.form.editors and self.agent.count() > 1)
        self.print.setEnabled(is_letter)
        self.save.setEnabled(is_letter)
        self.sign.setEnabled(is_letter and name not in signatures.PAPER_ORIGINALS)
        self._run(partial(letters.guidance, name=name), self._show_guidance)
        self._refresh()

    def _known(self) -> dict[str, Any]:
        settings, today = self._backend.desk.settings, self._backend.now().date()
        return letters.known_values(settings, self.name, today, self.agent.value)

    def _fill_agent(self) -> None:
        self.form.set_values({k: v for k, v in self._known().items() if k.startswith("agent_")})
        self._refresh()

    def _show_guidance(self, lines: list[str]) -> None:
        self.guidance.setText("\n\n".join(lines))

    def _values(self) -> dict[str, Any]:
        """Also offers those who may sign on the form's own day."""
        if not self.form.editors:
            return {}
        values, choice = self.form.values(), self.form.editors["signer"]
        day, settings = values["date"] or self._backend.now().date(), self._backend.desk.settings
        allowed = signatures.signers_for(settings, self.name, day, values.get("agent_abi"))
        choice.offer([(one.name, one.name) for one in allowed])
        if "signer_title" in values and not self.form.editors["signer_title"].isModified():
            titles = (one.title for one in allowed if one.name == choice.value)
            self.form.set_values({"signer_title": next(titles, "")})
        return self.form.values()

    def _refresh(self) -> None:
        def draw(desk: Desk) -> tuple[list[QImage], str]:
            pdf = documents.render(desk, name, values).pdf
            return paper.images(pdf), documents.whose_wording(desk, name)

        def show(drawn: tuple[list[QImage], str]) -> None:
            self.preview.show_pages(drawn[0])
            self.wording.setText(drawn[1])

        try:
            name, values = self.name, self._values()
        except DeskError as error:
            self._complain(str(error))
            return
        nobody = tr("Nobody on record may sign this on that day. Add signers in the settings.")
        say(self.note, Tone.CAUTION, nobody if values and not values["signer"] else "")
        self._run(draw, show)

    def _filled(self) -> Callable[[Desk], Document]:
        name, values = self.name, self._values()
        return lambda desk: letters.fill(desk, name, values)[1]

    def _blank(self) -> Callable[[Desk], Document]:
        name = self.name
        return lambda desk: Document(f"{name}-blank.pdf", documents.render(desk, name, {}).pdf)

    def _print(self, source: Callable[[], Callable[[Desk], Document]]) -> None:
        def output(document: Document) -> None:
            if printer := paper.choose_printer(self):
                job = partial(paper.print_pages, printer, document.data)
                self._issue(document, job, tr("Sent to the printer."))

        self._make(source, output)

    def _save(self, source: Callable[[], Callable[[Desk], Document]]) -> None:
        self._make(source, self._write)

    def _write(self, document: Document) -> None:
        if path := paper.file_to_save(self, document.file_name):
            job = partial(documents.save, document, path)
            self._issue(document, job, tr("Saved {path}", path=path))

    def _sign(self) -> None:
        def ask(_: Document) -> None:
            dialog = SignDialog(self, self._backend, self.name, self._values())
            dialog.signed.connect(self._write)
            dialog.open()

        self._make(self._filled, ask)

    def _make(
        self, source: Callable[[], Callable[[Desk], Document]], then: Callable[[Document], None]
    ) -> None:
        try:
            self._run(source(), then)
        except DeskError as error:
            self._complain(str(error))

    def _issue(self, document: Document, output: Callable[[], None], success: str) -> None:
        def job(desk: Desk) -> None:
            output()
            documents.archive(desk, document)

        tone = Tone.CAUTION if document.warnings else Tone.GOOD
        self._run(job, lambda _: say(self.note, tone, " ".join((*document.warnings, success))))

    def _reword(self) -> None:
        def edit(own: dict[str, str]) -> None:
            dialog = WordingDialog(self, self._backend, self.name, own)
            dialog.accepted.connect(self._refresh)
            dialog.open()

        self._run(partial(documents.own_wording, name=self.name), edit)

    def _run(self, job: Callable[[Desk], Any], done: Callable[[Any], object]) -> None:
        self._backend.run(self, job, done, self._complain, Lane.FORMS)

    def _complain(self, sentence: str) -> None:
        say(self.note, Tone.BAD, sentence)


_TITLES = {
    "dealer_name": phrase("Dealer"),
    "dealer_abi": phrase("ABI code"),
    "date": phrase("Date"),
    "place": phrase("Place"),
    "signer": phrase("Signer"),
    "signer_title": phrase("Signer's title"),
    "agent_name": phrase("Agent"),
    "agent_abi": phrase("Agent's ABI code"),
    "agent_country": phrase("Country"),
    "agent_city": phrase("City"),
    "agent_address": phrase("Address"),
    "address": phrase("Address"),
    "contacts": phrase("Contacts"),
    "other_contacts": phrase("Other contacts"),
    "test_manager": phrase("In charge of the test"),
    "phone": phrase("Telephone"),
    "email": phrase("E-mail"),
    "fax": phrase("Fax"),
    "pec": phrase("PEC address"),
    "channel": phrase("Channel"),
    "available_from": phrase("Available from"),
    "tested_from": phrase("Tested from"),
    "tested_to": phrase("Tested until"),
    "valid_from": phrase("Valid from"),
    "key": phrase("Key"),
    "action": phrase("Purpose"),
    "first_custodian": phrase("First custodian"),
    "second_custodian": phrase("Second custodian"),
    "names": phrase("Names, one to a line"),
}
_CHOICES = {
    "post": phrase("Post"),
    "pec": phrase("Certified e-mail (PEC)"),
    "confirm": phrase("Confirm the custodians"),
    "change": phrase("Change the custodians"),
}


def letter_fields(name: str) -> list[Field]:
    fields = []
    for key, info in MODELS[name].model_fields.items():
        title, literals = tr(_TITLES[key]), get_args(info.annotation)
        if key == "names":
            fields.append(Field(key, title, Kind.LINES))
        elif literals or key == "signer":
            choices = [(value, tr(_CHOICES.get(value, value))) for value in literals]
            fields.append(Field(key, title, Kind.CHOICE, choices=choices))
        else:
            fields.append(Field(key, title, Kind.DAY if info.annotation is date else Kind.TEXT))
    return fields
