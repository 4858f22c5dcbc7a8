"""Each contract beside our own calculation, and the cash that falls due."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desk.domain.book.contracts import NO, YES, Answered, ContractFile
from desk.domain.core import auction_text
from desk.domain.core.comparisons import differences
from desk.domain.core.language import tr
from desk.domain.core.money import show_cash, show_quote
from desk.domain.core.times import show_day
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Note, Statements, button, column, heading, panel, row, scrolling
from desk.ui.settling.answer_dialog import AnswerDialog
from desk.workflows.core.desk import Desk
from desk.workflows.settling import contract_answers, export, result_text
from desk.workflows.settling.result_text import Payment

T = TypeVar("T")
_TONES = {
    Answered.NOT_YET: Tone.CAUTION,
    Answered.SENT: Tone.CAUTION,
    Answered.UNKNOWN: Tone.BAD,
    Answered.RETURNED: Tone.BAD,
}


def _our_forward(file: ContractFile) -> Statement:
    ours = file.contract.our_forward
    text = tr("not checked") if ours is None else show_cash(ours)
    return Statement(Tone.BAD if differences(file.checks) else Tone.PLAIN, text)


class ContractsPage(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        empty = tr("No contract has come. One follows each OPTES bid that is filled.")
        self.table = Table(tr("Contracts"), self._columns(), empty)
        self.checks = Statements()
        self.yes = button(tr("Confirm (SI)…"), partial(self._answer, YES), primary=True)
        self.no = button(tr("Dispute (NO)…"), partial(self._answer, NO))
        self.cash = Table(tr("Cash due"), _cash_columns(), tr("No cash is due."))
        self.note = Note()
        self.excel = button(tr("Export to Excel…"), partial(self._export, "xlsx"), small=True)
        self.csv = button(tr("Export to CSV…"), partial(self._export, "csv"), small=True)
        ours = column(
            heading(tr("Our calculation")),
            scrolling(self.checks),
            row(None, self.no, self.yes),
            margin=10,
        )
        cash = column(
            row(heading(tr("Cash due")), self.note, self.excel, self.csv), self.cash, margin=10
        )
        below = row(panel(ours), panel(cash))
        below.setStretch(0, 2)
        below.setStretch(1, 3)
        layout = column(self.table, below, margin=10)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.table.chosen.connect(self._show_chosen)
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._show_contracts)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _columns(self) -> list[Column[ContractFile]]:
        def state(file: ContractFile) -> Statement:
            when = (self._backend.now(), self._backend.patience)
            return Statement(_TONES.get(file.state(*when), Tone.GOOD), file.state_text(*when))

        return [
            Column(tr("Contract"), lambda file: file.contract.number),
            Column(tr("From"), lambda file: file.contract.origin),
            Column(tr("Kind"), lambda file: auction_text.operation_name(file.contract.operation)),
            Column(tr("Settlement"), lambda file: show_day(file.contract.settlement)),
            Column(
                tr("Repayment"),
                lambda f: show_day(f.contract.repayment) if f.contract.repayment else "",
            ),
            Column(tr("Rate"), lambda file: show_quote(file.contract.rate, 3), figures=True),
            Column(tr("Amount (€)"), lambda file: show_cash(file.contract.spot), figures=True),
            Column(
                tr("Forward value"), lambda file: show_cash(file.contract.forward), figures=True
            ),
            Column(tr("Our calculation"), _our_forward, figures=True),
            Column(tr("Answer"), state, stretch=True),
        ]

    def _refresh(self) -> None:
        if self.isVisible():
            self._show_contracts()
            self._run(result_text.cash_due, self.cash.show_items)

    def _show_contracts(self) -> None:
        if self.isVisible():
            files = sorted(self._backend.overview.contracts, key=lambda f: not f.is_settled)[::-1]
            self.table.show_items(files, key=lambda file: file.contract.number)
            if files and self.table.current is None:
                self.table.selectRow(0)
            self._show_chosen()

    def _show_chosen(self) -> None:
        file = self.table.current
        said = result_text.check_statements(file.checks) if file else []
        held = file and self._backend.overview.held_answers.get(file.contract.number)
        if file and held and (returned := contract_answers.return_text(file, held)):
            said.insert(0, Statement(Tone.BAD, returned))
        if file and file.notice and not file.answer:
            said.insert(0, Statement(Tone.CAUTION, file.notice))
        if file and file.answer == NO:
            said.insert(
                0,
                Statement(Tone.CAUTION, contract_answers.whom_to_call(self._backend.desk.settings)),
            )
        self.checks.say(said)
        for one, answer in ((self.yes, YES), (self.no, NO)):
            one.setEnabled(bool(file and not (file.is_settled and file.answer == answer)))

    def _answer(self, answer: str) -> None:
        if file := self.table.current:
            AnswerDialog(self, self._backend, file, answer).open()

    def _export(self, suffix: str) -> None:
        def tell(written: list[Path]) -> None:
            self.note.say(
                Tone.GOOD, tr("Saved {path}", path=", ".join(one.name for one in written))
            )

        if path := paper.file_to_save(self, f"astadesk-{self._backend.now():%Y%m%d}.{suffix}"):
            target = path if path.suffix else path.with_suffix(f".{suffix}")
            self._run(lambda desk: export.export(desk, target), tell, Lane.SLOW)

    def _run(
        self, job: Callable[[Desk], T], done: Callable[[T], object], lane: Lane = Lane.READING
    ) -> None:
        self._backend.run(self, job, done, partial(self.note.say, Tone.BAD), lane)


def _cash_columns() -> list[Column[Payment]]:
    return [
        Column(tr("Date"), lambda payment: show_day(payment.day)),
        Column(tr("We pay"), lambda p: show_cash(-p.amount) if p.amount < 0 else "", figures=True),
        Column(
            tr("We receive"), lambda p: show_cash(p.amount) if p.amount > 0 else "", figures=True
        ),
        Column(tr("For"), lambda payment: payment.what, stretch=True),
    ]
