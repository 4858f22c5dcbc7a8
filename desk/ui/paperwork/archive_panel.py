"""Every document issued: to be found, seen, marked as sent, and printed or saved unchanged."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QImage, QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Choice
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Note, button, column, holding, label, row, say
from desk.workflows.admin.event_text import WAYS
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import archive, documents
from desk.workflows.paperwork.archive import Entry
from desk.workflows.paperwork.documents import MOST_LISTED, Document


class _Listing(Table[Entry]):
    def explain_emptiness(self, *, searching: bool) -> None:
        nothing_yet = tr("Whatever is signed, printed or saved is kept here.")
        self._empty = tr("No document matches the search.") if searching else nothing_yet
        self.viewport().update()


class ArchivePanel(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._previewed: int | None = None
        columns: list[Column[Entry]] = [
            Column(tr("When"), lambda entry: show_moment(entry.issued.at)),
            Column(tr("Document"), lambda entry: entry.title, stretch=True),
            Column(tr("Annex"), lambda entry: entry.annex),
            Column(tr("Stamp"), lambda entry: entry.stamp.partition(" ")[0] or tr("for real use")),
            Column("", _state),
        ]
        self.table = _Listing(tr("Issued documents"), columns)
        self.search = QLineEdit(placeholderText=tr("Search by title, ISIN, date, user or hash"))
        self.search.setAccessibleName(self.search.placeholderText())
        self.search.setClearButtonEnabled(True)
        self.count, self.details = label(muted=True), label(size=12, wrap=True)
        self.preview = paper.Preview()
        self.note = Note()
        self.mark = button(tr("Mark as sent…"), self._mark)
        self.print = button(tr("Print…"), self._print)
        self.save = button(tr("Save…"), self._save)
        actions = row(self.note, self.mark, self.print, self.save)
        listing = column(row(self.search, self.count), self.table, self.details, actions)
        sheet = holding(column(self.preview.in_scroll_area()))
        sheet.setFixedWidth(410)
        self.setLayout(row(listing, sheet, spacing=12))
        self.table.chosen.connect(self._show_chosen)
        self.search.textChanged.connect(self._refresh)
        backend.changed.connect(self._refresh)
        self._show_chosen()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible():
            job = partial(archive.entries, search=self.search.text())
            self._backend.run(self, job, self._list, self._complain, Lane.READING)

    def _list(self, entries: list[Entry]) -> None:
        listed = entries[:MOST_LISTED]
        self.table.explain_emptiness(searching=bool(self.search.text().strip()))
        self.table.show_items(listed, key=lambda entry: entry.issued.seq)
        self.count.setText(tr("{shown} of {found} found", shown=len(listed), found=len(entries)))
        self._show_chosen()

    def _show_chosen(self) -> None:
        entry = self.table.current
        self.print.setEnabled(entry is not None)
        self.save.setEnabled(entry is not None)
        self.mark.setEnabled(bool(entry and entry.ways))
        self.details.setText(_details(entry) if entry else "")
        if (seq := entry.issued.seq if entry else None) != self._previewed:
            self._previewed = seq
            self.preview.show_pages(())
            if entry:
                self._draw(entry)

    def _draw(self, entry: Entry) -> None:
        def draw(desk: Desk) -> list[QImage]:
            if entry.issued.seq != self._previewed:  # the arrow keys have moved on
                return []
            return paper.images(documents.reprint(desk, entry.issued).data)

        def show(pages: list[QImage]) -> None:
            if entry.issued.seq == self._previewed:
                self.preview.show_pages(pages)

        self._backend.run(self, draw, show, self._complain, Lane.FORMS)

    def _mark(self) -> None:
        if entry := self.table.current:
            dialog = SentDialog(self, self._backend, entry)
            dialog.accepted.connect(self._refresh)
            dialog.open()

    def _print(self) -> None:
        if printer := paper.choose_printer(self):
            self._again(lambda d: paper.print_pages(printer, d.data), tr("Sent to the printer."))

    def _save(self) -> None:
        entry = self.table.current
        if entry and (path := paper.file_to_save(self, entry.issued.detail["file"])):
            self._again(lambda d: documents.save(d, path), tr("Saved {path}", path=path))

    def _again(self, output: Callable[[Document], None], success: str) -> None:
        if entry := self.table.current:
            self._backend.run(
                self,
                lambda desk: output(archive.copy_to_hand_out(desk, entry)),
                lambda _: self.note.say(Tone.GOOD, success),
                self._complain,
                Lane.FORMS,
            )

    def _complain(self, sentence: str) -> None:
        self.note.say(Tone.BAD, sentence)


class SentDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, entry: Entry) -> None:
        super().__init__(parent, backend, tr("Mark as sent"), width=440)
        question = tr("How did it go out?")
        self.how = Choice(question, [(way, tr(WAYS[way])) for way in entry.ways])
        self.record = button(tr("Mark as sent"), lambda: self._record(entry), primary=True)
        title = label(entry.title, size=15, wrap=True)
        self.caution = label(wrap=True)
        say(self.caution, Tone.CAUTION, entry.caution)
        if not entry.stamp:
            self.caution.hide()
        self.lay_out(title, self.caution, label(question), self.how, actions=[self.record])

    def _record(self, entry: Entry) -> None:
        self.attempt(partial(archive.mark_sent, entry=entry, how=self.how.value), lane=Lane.FORMS)


def _state(entry: Entry) -> Statement | str:
    if entry.fate and not entry.fate.has_left:
        return Statement(Tone.CAUTION, tr("NOT SENT"))
    return Statement(Tone.GOOD, tr("sent out")) if entry.sent else ""


def _details(entry: Entry) -> str:
    event = entry.issued
    issued = tr("{file}, issued by {user}.", file=event.detail["file"], user=event.user)
    lines = (f"{issued} {entry.remark}", entry.sending, f"SHA-256 {event.detail['sha256']}")
    return "\n".join(filter(None, lines))
