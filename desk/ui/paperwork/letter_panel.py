"""One annex: its fields, a live preview, and print, save and sign."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QCheckBox, QWidget

from desk.domain.core.errors import DeskError, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.settings.field_errors import problems_by_key
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import ask
from desk.ui.kit.fields import Choice, FieldForm
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.ui.paperwork.letter_dialogs import SignDialog
from desk.ui.paperwork.letter_fields import letter_fields
from desk.ui.paperwork.wording_dialog import WordingDialog
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents, letters, signatures
from desk.workflows.paperwork.adoption import Copy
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
        self._copies: dict[str, Copy] = {}  # of the Agreements, once opened
        self._place = column()
        self.unstamped = QCheckBox(tr("Issue it without the stamp, to send to the Bank"))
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
        actions = row(STRETCH, self.print, self.save, self.sign)
        left = holding(column(fields, self.unstamped, self.note, actions))
        left.setFixedWidth(430)
        tools = row(self.wording, self.reword, self.print_blank, self.save_blank)
        tools.setStretch(0, 1)
        self.setLayout(row(left, column(self.preview.in_scroll_area(), tools), spacing=12))
        self._timer = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._timer.timeout.connect(self._refresh)
        self.agent.currentIndexChanged.connect(self._fill_agent)
        self.unstamped.clicked.connect(self._confirm_unstamped)
        self.unstamped.toggled.connect(lambda: self._timer.start())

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
        self.unstamped.setChecked(False)
        self.unstamped.setVisible(is_letter and bool(documents.stamp(self._backend.desk)))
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

    def _confirm_unstamped(self, is_wanted: bool) -> None:
        if is_wanted:
            self.unstamped.setChecked(False)
            question = tr(
                "Without the stamp {stamp}, this is a real letter in the name of {dealer}. The"
                " journal records that you issued it without the stamp.",
                stamp=documents.stamp(self._backend.desk),
                dealer=self.form.editors["dealer_name"].text(),
            )
            ask(self, question, tr("Leave the stamp off"), partial(self.unstamped.setChecked, True))

    def _check_fields(self, *, even_if_empty: bool) -> list[str]:
        values, unreadable = self.form.read()
        problems = problems_by_key(MODELS[self.name], values) | unreadable
        return self.form.show_problems(problems, even_if_empty=even_if_empty)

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
            pdf = documents.render(desk, name, values, unstamped=unstamped).pdf
            return paper.images(pdf), documents.whose_wording(desk, name)

        def show(drawn: tuple[list[QImage], str]) -> None:
            self.preview.show_pages(drawn[0])
            self.wording.setText(drawn[1])

        unstamped = self.unstamped.isChecked()
        self._check_fields(even_if_empty=False)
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
        if named := self._check_fields(even_if_empty=True):
            raise Unreadable(named[0])
        unstamped = self.unstamped.isChecked()
        return lambda desk: letters.fill(desk, name, values, unstamped=unstamped)[1]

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
        def choose_key(unsigned: Document) -> None:
            dialog = SignDialog(self, self._backend, self.name, self._values(), unsigned.unstamped)
            dialog.signed.connect(self._write)
            dialog.open()

        self._make(self._filled, choose_key)

    def _make(
        self, source: Callable[[], Callable[[Desk], Document]], then: Callable[[Document], None]
    ) -> None:
        if self._timer.isActive():  # later, it would wipe what we then say
            self._timer.stop()
            self._refresh()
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
            dialog = WordingDialog(self, self._backend, self.name, own, self.form.read()[0])
            agreement = self.name.partition("-")[0]
            dialog.opened.connect(partial(self._copies.__setitem__, agreement))
            dialog.accepted.connect(self._refresh)
            dialog.open()
            if agreement in self._copies:
                dialog.look_in(lambda: self._copies[agreement])

        self._run(partial(documents.own_wording, name=self.name), edit)

    def _run(self, job: Callable[[Desk], Any], done: Callable[[Any], object]) -> None:
        self._backend.run(self, job, done, self._complain, Lane.FORMS)

    def _complain(self, sentence: str) -> None:
        say(self.note, Tone.BAD, sentence)
