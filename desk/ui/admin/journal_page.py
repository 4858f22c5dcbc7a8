"""The journal: every event, searchable, with each message decoded and raw."""

from PySide6.QtGui import QFontDatabase, QShowEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSplitter, QTabWidget, QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Tone
from desk.journal.chain import Audit
from desk.journal.records import Event
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Note, button, column, row
from desk.workflows.admin import event_text, journal_search


def _text_view(name: str) -> QPlainTextEdit:
    view = QPlainTextEdit(readOnly=True, placeholderText=tr("Choose an event to read it."))
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setPixelSize(12)
    view.setFont(font)
    view.setAccessibleName(name)
    view.setTabChangesFocus(True)
    return view


class JournalPage(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._shown_to: object = None
        self._found_for = ""
        hint = tr("Search by auction, ISIN, CRO, type, amount, date or user")
        self.search = QLineEdit(placeholderText=hint, clearButtonEnabled=True)
        self.search.setAccessibleName(hint)
        self.table = Table[Event](
            tr("Journal"),
            [
                Column(tr("When"), lambda event: show_moment(event.at)),
                Column(tr("Who"), lambda event: event.user),
                Column(tr("About"), lambda event: event.subject),
                Column(tr("What"), event_text.sentence, stretch=True),
            ],
            empty=tr("Nothing in the journal matches."),
        )
        self.decoded, self.raw = _text_view(tr("Decoded")), _text_view(tr("Raw"))
        self.verdict = Note(muted=True)
        self.verify = button(tr("Verify the chain"), self._verify)
        self.views = QTabWidget()
        self.views.addTab(self.decoded, tr("Decoded"))
        self.views.addTab(self.raw, tr("Raw"))
        halves = QSplitter()
        halves.addWidget(self.table)
        halves.addWidget(self.views)
        halves.setSizes([800, 540])
        self.footer = row(self.verdict, self.verify)
        layout = column(self.search, halves, self.footer, margin=10)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.search.textChanged.connect(self._find)
        self.table.chosen.connect(self._read)
        backend.changed.connect(self._catch_up)

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def _catch_up(self) -> None:
        latest = self._backend.overview.head.seq, self._backend.health.journal
        if self.isVisible() and self._shown_to != latest:
            self._shown_to = latest
            self._find()

    def _find(self) -> None:
        text = self.search.text()

        def show(events: list[Event]) -> None:
            if text == self.search.text():
                self._found_for = text
                self.table.show()
                self.table.show_items(events, key=lambda event: event.seq)
                more = tr("Only the latest {count} are shown.", count=journal_search.MOST_FOUND)
                self.verdict.say(
                    Tone.PLAIN, more if len(events) == journal_search.MOST_FOUND else ""
                )

        def fail(sentence: str) -> None:
            if text != self._found_for:  # rows that answer another question must not stay
                self.table.hide()
            self._complain(sentence)

        self._backend.run(
            self, lambda desk: journal_search.search(desk, text), show, fail, Lane.READING
        )

    def _read(self) -> None:
        def show(reading: journal_search.Reading) -> None:
            self.decoded.setPlainText(reading.decoded)
            self.raw.setPlainText(reading.raw)

        if event := self.table.current:
            self._backend.run(
                self,
                lambda desk: journal_search.read_event(desk, event),
                show,
                self._complain,
                Lane.READING,
            )

    def _verify(self) -> None:
        def show(result: Audit) -> None:
            text = event_text.audit_text(result).replace("\n", " ")
            self.verdict.say(Tone.BAD if result.problems else Tone.GOOD, text)

        self._backend.run(self, journal_search.audit, show, self._complain, Lane.SLOW)

    def _complain(self, sentence: str) -> None:
        self.verdict.say(Tone.BAD, sentence)
