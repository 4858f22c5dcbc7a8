"""The dialog that lists every layout for which the desk keeps answers."""

from collections.abc import Mapping

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import phrase, tr
from desk.domain.core.times import show_day
from desk.intake.roles.doubts import Answers, WordMeaning
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import button, label
from desk.ui.tables.sheet_view import COLUMN_WORDS
from desk.workflows.core.desk import Desk
from desk.workflows.tables import kept_answers
from desk.workflows.tables.kept_answers import KeptLayout

_MEANINGS = {
    WordMeaning.BUY: phrase("a purchase"),
    WordMeaning.SELL: phrase("a sale"),
    WordMeaning.LIVE: phrase("live row"),
    WordMeaning.DEAD: phrase("dead row"),
}


class KeptAnswersDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Kept answers"), width=1000)
        columns: list[Column[KeptLayout]] = [
            Column(tr("Headings"), lambda one: one.headings, stretch=True),
            Column(tr("Answers"), lambda one: answer_text(one.answers), stretch=True),
            Column(tr("Entered by"), author_text),
        ]
        self.table = Table(tr("Kept answers"), columns)
        self.forget = button(tr("Forget the answers"), self._forget)
        self.forget.setEnabled(False)
        self.about = label(tr("Reading…"), muted=True, wrap=True)
        self.cancel.setText(tr("Close"))
        self.lay_out(self.about, self.table, actions=[self.forget])
        self.enter_presses(self.cancel)
        self.table.chosen.connect(lambda: self.forget.setEnabled(bool(self.table.current)))
        self.attempt(kept_answers.kept_layouts, self._show, Lane.READING)

    def _show(self, kept: Mapping[str, KeptLayout]) -> None:
        self.table.show_items(list(kept.values())[::-1])
        self.table.selectRow(0)
        self.forget.setEnabled(bool(kept))
        advice = tr("To change an answer, read a table with those headings, and press F7.")
        self.about.setText(advice if kept else tr("This seat knows of no kept answers."))

    def _forget(self) -> None:
        def forget(desk: Desk) -> Mapping[str, KeptLayout]:
            if chosen:
                kept_answers.forget(desk, chosen.layout)
            return kept_answers.kept_layouts(desk)

        chosen = self.table.current
        self.attempt(forget, self._show, Lane.READING)


def answer_text(answers: Answers) -> str:
    columns = (f"{column} = {tr(COLUMN_WORDS[role])}" for column, role in answers.columns.items())
    words = (f"“{word}” = {tr(_MEANINGS[meaning])}" for word, meaning in answers.words.items())
    return "; ".join((*columns, *words))


def author_text(kept: KeptLayout) -> str:
    return f"{kept.author.user}, {show_day(kept.author.at)}"
