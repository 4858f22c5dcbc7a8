"""The dialog that answers SI or NO to a contract."""

from PySide6.QtWidgets import QWidget

from desk.domain.book.contracts import NO, YES, ContractFile
from desk.domain.core.comparisons import differences
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import Statements, button, label
from desk.workflows.bidding.overview import HeldAnswer
from desk.workflows.settling import contract_answers, result_text


class AnswerDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, file: ContractFile, answer: str) -> None:
        super().__init__(parent, backend, tr("Answer"), width=680)
        self._file, self._answer = file, answer
        said, needs_reason = (
            result_text.check_statements(file.checks),
            bool(differences(file.checks)),
        )
        if file.notice and not file.answer:
            said.insert(0, Statement(Tone.CAUTION, file.notice))
        if answer == NO:
            said.append(
                Statement(Tone.CAUTION, contract_answers.whom_to_call(backend.desk.settings))
            )
        held = backend.overview.held_answers.get(file.contract.number, HeldAnswer(file.answer))
        warnings = contract_answers.answer_warnings(file, held, answer, backend.now())
        said[:0] = (Statement(Tone.CAUTION, text) for text in warnings)
        self.checks = checks = Statements()
        checks.say(said)
        hint = tr("required") if needs_reason and answer == YES else ""
        self.form = FieldForm(
            [
                Field("reason", tr("Reason"), hint=hint),
                Field("by_fax", tr("Already given by telephone and fax"), Kind.CHECK),
                Field("official", tr("Who at the Bank took it")),
            ]
        )
        self.send = button("", self._send, primary=True)
        title = f"{file.contract.title}  ·  {file.contract.origin}"
        self.lay_out(label(title, size=18, bold=True), checks, self.form, actions=[self.send])
        self.form.edited.connect(self._adapt)
        self._adapt()

    def _adapt(self) -> None:
        by_fax, answer = self.form.values()["by_fax"], self._answer
        self.form.show_field("official", by_fax)
        self.send.setText(
            tr("Record {answer}", answer=answer) if by_fax else tr("Send {answer}", answer=answer)
        )

    def _send(self) -> None:
        values, file, answer = self.form.values(), self._file, self._answer
        if values["by_fax"]:
            self.attempt(
                lambda desk: contract_answers.record_answer_by_fax(
                    desk, file, answer, values["official"], values["reason"]
                )
            )
        else:
            self.attempt(
                lambda desk: contract_answers.send_answer(desk, file, answer, values["reason"])
            )
