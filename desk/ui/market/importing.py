"""Importing the Bank's published results, and what came of it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, show_problem
from desk.ui.kit.widgets import label, say

if TYPE_CHECKING:
    from desk.workflows.market.importing import Imported


class ImportReport(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, imported: "Imported") -> None:
        super().__init__(parent, backend, tr("Published results"), 720 if imported.notes else 520)
        self.summary = label(bold=True, wrap=True)
        say(self.summary, Tone.CAUTION if imported.notes else Tone.GOOD, imported.summary)
        lines = [*imported.corrections, *imported.notes]
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setPlainText("\n".join(lines))
        self.details.setAccessibleName(tr("Corrections, and what was not imported"))
        self.cancel.setText(tr("Close"))
        self.cancel.setDefault(True)
        self.lay_out(self.summary, self.details, actions=[])
        self.details.setVisible(bool(lines))


def import_history(
    parent: QWidget, backend: Backend, then: Callable[[], object] = lambda: None
) -> None:
    from desk.workflows.market.importing import import_results  # heavy: xlrd and lxml

    def done(imported: "Imported") -> None:
        ImportReport(parent, backend, imported).open()
        then()

    if path := paper.file_to_open(parent, tr("Published results"), "*.zip *.xls *.xlsx"):
        backend.run(
            parent,
            lambda desk: import_results(desk, path),
            done,
            lambda sentence: show_problem(parent, sentence),
            Lane.SLOW,
        )
