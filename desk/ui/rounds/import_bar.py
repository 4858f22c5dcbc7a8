"""Importing a round's bids from the clipboard, a file or the linked workbook."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from PySide6.QtCore import QMimeData, QSettings
from PySide6.QtWidgets import QApplication, QWidget

from desk.domain.core import auction_text
from desk.domain.core.bids import Cells, Finding
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.intake.roles.doubts import KnownAnswers
from desk.intake.tables import prefixed
from desk.ui.bidding.sheet_notes import NotesDialog, counted, toned
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.dropping import SHEETS
from desk.ui.kit.widgets import Note, button, row
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.ui.rounds.painted_text import Remarks
from desk.ui.rounds.round_header import what_next
from desk.ui.rounds.round_lines import RoundLines
from desk.ui.rounds.workbook_offers import WorkbookOffers, rows_for
from desk.ui.tables.last_table import LastTable
from desk.workflows.bidding.line_draft import DraftSource
from desk.workflows.core.desk import Desk
from desk.workflows.tables.market_levels import MarketLevel, Origin, file_origin, market_level

if TYPE_CHECKING:
    from desk.intake.lines import RoundReading
    from desk.intake.meaning.bids import Reading

T = TypeVar("T")

_MOST_ROWS, _MOST_NOTES = 50, 30


class _Found(NamedTuple):
    lines: Mapping[str, "Reading"]
    notes: Sequence[str]
    origin: Origin


class ImportBar(QWidget):
    """The bar beneath the lines, which imports bids and shows the notes on the last reading."""

    def __init__(
        self,
        backend: Backend,
        lines: RoundLines,
        memory: QSettings,
        workbook: LinkedWorkbook | None = None,
    ) -> None:
        super().__init__()
        self._backend, self._lines = backend, lines
        environment = backend.desk.settings.network.environment.value
        self._reading = 0  # readings under way
        self._afterwards: list[Callable[[], object]] = []
        self._all_notes: list[str] = []
        self._read_at = show_moment(backend.now(), backend.now())
        self._hint = ""
        self.offered: dict[str, Reading] = {}
        self.workbook = workbook or LinkedWorkbook(self, memory, f"workbook/{environment}", backend)
        self.table = LastTable(self, backend, self.fill_from)
        self._offers = WorkbookOffers(self.workbook, lines.keeper.open)
        self.notes = Remarks(34, "window")
        self.more = button("", self.show_notes, small=True)
        self.news = Note(13, muted=True)
        self.take = button(tr("Take (F5)"), self.take_workbook, primary=True, small=True)
        layout = row(self.notes, self.more, self.news, self.take)
        layout.setStretch(0, 3)
        layout.setStretch(2, 2)
        self.setLayout(layout)
        self.workbook.changed.connect(self._workbook_read)
        lines.table_pasted.connect(self.paste)
        lines.fill_undone.connect(self.forget_notes)
        lines.settled.connect(self._show_offer)
        lines.settled.connect(self._follow_the_round)
        self._show_offer()

    def once_read(self, action: Callable[[], object]) -> None:
        """Runs the action once any reading has ended, so a review after a paste includes it."""
        if self._reading:
            self._afterwards = [action]
        else:
            action()

    def fill_from(self, job: Callable[[Desk], T], fill: Callable[[T], bool]) -> None:
        """Runs the job, and gives its result to `fill`.

        If that declines, no waiting review opens.
        """

        def done(found: T) -> None:
            self._reading -= 1
            afterwards, self._afterwards = self._afterwards, []
            if fill(found):
                for action in afterwards:
                    self.once_read(action)

        def failed(sentence: str) -> None:
            self._reading -= 1
            self._afterwards = []
            show_problem(self, sentence)

        self._reading += 1
        self._backend.run(self, job, done, failed, Lane.READING)

    def paste(self) -> None:
        if copied := QApplication.clipboard().mimeData():
            self.take_copied(copied)

    def take_copied(self, copied: QMimeData) -> None:
        # Heavy: xlrd and lxml.
        from desk.intake.files import read_bid_text
        from desk.intake.lines import read_round_text

        text, html = copied.text(), copied.html()
        millions = self._backend.desk.settings.desk.amounts_in_millions
        self._read(
            partial(read_round_text, text, html=html, in_millions=millions),
            partial(read_bid_text, text, html=html, in_millions=millions),
            tr("A spreadsheet copies figures as it shows them, which may be rounded."),
        )

    def open_file(self) -> None:
        if path := self._choose_file():
            self.take_file(path)

    def take_file(self, path: Path) -> None:
        # Heavy: xlrd and lxml.
        from desk.intake.files import read_bid_file
        from desk.intake.lines import read_round_file

        self._read(partial(read_round_file, path), partial(read_bid_file, path), path.name, path)

    def link(self) -> None:
        if path := self._choose_file():
            self.workbook.link(path)

    def take_workbook(self) -> None:
        self._show_offer()
        self._remember_workbook()
        reading, origin = self.workbook.reading, self.workbook.origin
        if self.workbook.doubt:
            self.table.show()
        if not (reading and origin):
            return
        markets = self._markets(_Found(reading.lines, reading.notes, origin))
        if self.offered:
            cards, offered = self._lines.cards, self.offered
            taken = {x: self._offers.once_taken(cards[x], one) for x, one in offered.items()}
            self._fill(offered, reading.notes, origin.file, markets, workbooks=taken)
        elif markets:
            self._lines.fill({}, markets=markets)
        self._show_offer()

    def warnings(self, auction_id: str) -> Sequence[Finding]:
        card = self._lines.cards.get(auction_id)
        return self._offers.warnings(card) if card else ()

    def show_notes(self) -> None:
        if notes := self._listed():
            NotesDialog(self, self._backend, notes).open()

    def forget_notes(self) -> None:
        self._all_notes = []
        self._hint = self._what_next()
        self.notes.say([Statement(Tone.PLAIN, self._hint)])
        self._show_count()

    def _follow_the_round(self) -> None:
        if self._what_next() != self._hint:
            self.forget_notes()

    def _what_next(self) -> str:
        cards = self._lines.cards.values()
        if not self._lines.is_alone:
            return what_next(cards)
        if not any(card.is_open for card in cards):
            return ""
        if self._backend.desk.settings.desk.amounts_in_millions:
            return tr("Type a bid. Amounts are in millions.")
        return tr("Type a bid. An amount can be written in full, or as 50m or 50 mln.")

    def _listed(self) -> list[str]:
        """The notes on the last reading and on the linked workbook, taken or not."""
        notes, cards = list(self._all_notes), self._lines.cards
        is_linked = any(one.is_open and self.workbook.reads_for(x) for x, one in cards.items())
        if (reading := self.workbook.reading) and is_linked:
            notes += _titled(cards, reading.lines, reading.notes)
        return list(dict.fromkeys(notes))

    def _show_count(self) -> None:
        """Puts the count of notes on the button, where it is never cut short."""
        if notes := self._listed():
            self.more.setText(counted(notes))
        self.more.setVisible(bool(notes))

    def _choose_file(self) -> Path | None:
        return paper.file_to_open(self, tr("Bids"), SHEETS)

    def _read(
        self,
        every: Callable[..., "RoundReading"],
        alone: Callable[..., "Reading"],
        about: str,
        path: Path | None = None,
    ) -> None:
        """Reads a table into the lines.

        One that names no line is for the line that has the focus.
        """
        from desk.intake.lines import Unnamed  # heavy: xlrd and lxml

        if (card := self._lines.current) is None:
            return
        here, auctions = card.auction, [one.auction for one in self._lines.cards.values()]
        is_alone, now = self._lines.is_alone, self._backend.now()

        def read(answers: KnownAnswers) -> _Found:
            origin, notes = file_origin(path, self._backend.now()) if path else Origin("", now), []
            if not is_alone:
                try:
                    found = every(auctions, answers=answers)
                    return _Found(found.lines, found.notes, origin)
                except Unnamed:
                    line = auction_text.title(here)
                    notes = [tr("The table names no line, so it went to {line}.", line=line)]
            return _Found({here.id: alone(here, answers=answers)}, notes, origin)

        def take(found: _Found) -> bool:
            if is_alone:
                return self._preview(card, about, found)
            return self._fill(found.lines, found.notes, about, self._markets(found))

        self.table.read(read, lambda found: (x.sheet for x in found.lines.values()), take, about)

    def _preview(self, card: LineCard, about: str, found: _Found) -> bool:
        """Shows how the table was read, before the ticket's grid changes."""
        from desk.ui.bidding.import_preview import ImportDialog  # heavy: the readers of tables

        def put(rows: Sequence[Cells]) -> None:
            if card in self._lines.cards.values():
                markets = self._markets(found)
                self._lines.fill({card.dossier.id: card.as_typed(rows)}, markets=markets)
                card.note("reading", self._market_notes(card, markets))
                card.ladder.go_to()
            else:
                show_problem(self, tr("Another auction is on screen now, so nothing was changed."))

        (reading,) = found.lines.values()
        dialog = ImportDialog(self, self._backend, card.auction, reading, about, card.draft.rows)
        dialog.taken.connect(put)
        self.table.offer_in(dialog)
        dialog.open()
        return False

    def _markets(self, found: _Found) -> dict[str, MarketLevel]:
        return {
            name: market
            for name, card in self._lines.cards.items()
            if name in found.lines and card.is_open
            if (market := market_level(card.auction, found.lines[name].market, found.origin))
        }

    def _market_notes(self, card: LineCard, markets: Mapping[str, MarketLevel]) -> list[Statement]:
        """A note on the table's market level, if a typed reference keeps it out of sight."""
        market, typed = markets.get(card.dossier.id), card.draft.reference
        if market is None or typed in (None, market.level):
            return []
        return [Statement(Tone.PLAIN, market.note(card.auction, typed, self._backend.now()))]

    def _fill(
        self,
        read: Mapping[str, "Reading"],
        notes: Sequence[str],
        about: str,
        markets: Mapping[str, MarketLevel],
        **details: Mapping[str, object],
    ) -> bool:
        cards = self._lines.cards
        if not read.keys() <= cards.keys():
            show_problem(self, tr("Another auction is on screen now, so nothing was changed."))
            return False
        for name in (name for name, one in read.items() if len(one.rows) > _MOST_ROWS):
            text = tr(
                "Too many bids: this auction takes {count}.", count=cards[name].auction.max_bids
            )
            show_problem(self, f"{cards[name].dossier.title}: {text}")
            return False
        typed = {name: cards[name].as_typed(rows_for(cards[name], read[name])) for name in read}
        self._lines.fill(typed, DraftSource.SHEET, insists=False, markets=markets, **details)
        self._all_notes = _titled(cards, read, notes)
        for name, card in cards.items():
            own = read[name].notes if name in read else []
            card.note("reading", _to_decide(own)[:_MOST_NOTES] + self._market_notes(card, markets))
        filled = tr(
            "{count} of {all} lines filled. Ctrl+Z undoes it.", count=len(read), all=len(cards)
        )
        self.notes.say(
            [Statement(Tone.PLAIN, f"{filled} {about}"), *_to_decide(notes)[:_MOST_NOTES]]
        )
        self._show_count()
        return True

    def _workbook_read(self) -> None:
        self._read_at = show_moment(self._backend.now(), self._backend.now())
        self._remember_workbook()
        self._show_offer()

    def _remember_workbook(self) -> None:
        """Keeps the workbook's sheet or question until a key asks for it.

        A save never takes focus.
        """
        workbook = self.workbook
        sheets = [one.sheet for one in workbook.reading.lines.values()] if workbook.reading else []
        if workbook.path and (found := workbook.doubt or sheets):
            self.table.remember(found, workbook.path.name, workbook.answer)

    def _show_offer(self) -> None:
        """Offers the workbook's changes.

        A line that it has not changed keeps the edits made here.
        """
        self._lines.load()  # a hidden screen's cards lag
        workbook, cards = self.workbook, self._lines.cards
        offers = {name: self._offers.offer(card) for name, card in cards.items()}
        self.offered = {name: one for name, one in offers.items() if one}
        for card in cards.values():
            card.note("workbook", self._offers.remarks(card))
        asks = bool(workbook.doubt) and any(map(workbook.reads_for, cards))
        self.take.setText(tr("Answer (F5)") if asks else tr("Take (F5)"))
        self.take.setVisible(asks or bool(self.offered))
        self.news.say(*workbook.news(self._read_at, len(self.offered)))
        self.news.setVisible(bool(workbook.path) and any(map(workbook.reads_for, cards)))
        self._show_count()


def _titled(
    cards: Mapping[str, LineCard], read: Mapping[str, "Reading"], notes: Sequence[str]
) -> list[str]:
    lines = ((card.dossier.title, read[name]) for name, card in cards.items() if name in read)
    return [*notes, *(prefixed(f"{title}: ", note) for title, one in lines for note in one.notes)]


def _to_decide(notes: Sequence[str]) -> list[Statement]:
    """The notes that need a decision. The others are only counted, and F4 lists them."""
    return [note for note in toned(notes) if note.tone is not Tone.PLAIN]
