"""Every document issued, with its hash, to be printed or saved again unchanged."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Tone
from desk.journal.records import Event
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Note, button, column, row
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document


class ArchivePanel(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        columns: list[Column[Event]] = [
            Column(tr("When"), lambda event: show_moment(event.at)),
            Column(tr("Who"), lambda event: event.user),
            Column(tr("File"), lambda event: event.detail["file"]),
            Column("SHA-256", lambda event: event.detail["sha256"], stretch=True),
        ]
        empty = tr("Whatever is signed, printed or saved is kept here.")
        self.table = Table(tr("Issued documents"), columns, empty)
        self.note = Note()
        self.print = button(tr("Print…"), self._print)
        self.save = button(tr("Save…"), self._save)
        self.setLayout(column(self.table, row(self.note, self.print, self.save)))
        self.table.chosen.connect(self._enable)
        backend.changed.connect(self._refresh)
        self._enable()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible():
            show = self.table.show_items
            self._backend.run(self, documents.archived, show, self._complain, Lane.READING)

    def _enable(self) -> None:
        for one in (self.print, self.save):
            one.setEnabled(self.table.current is not None)

    def _print(self) -> None:
        if printer := paper.choose_printer(self):
            self._again(lambda d: paper.print_pages(printer, d.data), tr("Sent to the printer."))

    def _save(self) -> None:
        event = self.table.current
        if event and (path := paper.file_to_save(self, event.detail["file"])):
            self._again(lambda d: documents.save(d, path), tr("Saved {path}", path=path))

    def _again(self, output: Callable[[Document], None], success: str) -> None:
        if event := self.table.current:
            self._backend.run(
                self,
                lambda desk: output(documents.reprint(desk, event)),
                lambda _: self.note.say(Tone.GOOD, success),
                self._complain,
                Lane.FORMS,
            )

    def _complain(self, sentence: str) -> None:
        self.note.say(Tone.BAD, sentence)
