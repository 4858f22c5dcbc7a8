"""Bids for the whole round from elsewhere: the clipboard, a file, or the linked workbook."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QMimeData, QSettings
from PySide6.QtWidgets import QApplication, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import merged, write_cells
from desk.ui.bidding.sheet_notes import NotesDialog, counted
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.dropping import SHEETS
from desk.ui.kit.widgets import Note, button, row
from desk.ui.rounds.line_card import LineCard, same_bids
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.ui.rounds.plate import Remarks
from desk.ui.rounds.relative_quotes import recall, remember
from desk.ui.rounds.round_band import what_next
from desk.ui.rounds.round_lines import RoundLines

if TYPE_CHECKING:
    from desk.intake.lines import RoundReading
    from desk.intake.rows import Reading

T = TypeVar("T")

_MOST_ROWS, _MOST_NOTES = 50, 30


class Filling(QWidget):
    """The strip beneath the lines: what the last reading left out, and the workbook's news."""

    def __init__(self, backend: Backend, lines: RoundLines, memory: QSettings) -> None:
        super().__init__()
        self._backend, self._lines, self._memory = backend, lines, memory
        self._environment = backend.desk.settings.network.environment.value
        self._reading = 0  # readings under way
        self._afterwards: list[Callable[[], object]] = []
        self._taken: dict[str, object] = {}  # each line as the workbook had it when last taken
        self._all_notes: list[str] = []
        self._read_at = self._hint = ""
        self.offered: dict[str, Reading] = {}
        self.workbook = LinkedWorkbook(self, memory, f"workbook/{self._environment}")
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
        lines.settled.connect(self._remember_relative)
        lines.settled.connect(self._follow_the_round)
        lines.built.connect(self._recall_relative)
        self._show_offer()

    def once_read(self, action: Callable[[], object]) -> None:
        """So that a review asked for straight after a paste is of what was pasted."""
        if self._reading:
            self._afterwards = [action]
        else:
            action()

    def fill_from(self, job: Callable[[object], T], fill: Callable[[T], bool]) -> None:
        """`fill` says whether it did. If not, a review that was waiting does not open."""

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
        self._read(
            lambda auctions: read_round_text(text, auctions, html),
            lambda auction: read_bid_text(text, auction, html),
            tr("A spreadsheet copies figures as it shows them, which may be rounded."),
        )

    def open_file(self) -> None:
        if path := self._choose_file():
            self.take_file(path)

    def take_file(self, path: Path) -> None:
        # Heavy: xlrd and lxml.
        from desk.intake.files import read_bid_file
        from desk.intake.lines import read_round_file

        self._read(
            lambda auctions: read_round_file(path, auctions),
            lambda auction: read_bid_file(path, auction),
            path.name,
        )

    def link(self) -> None:
        if path := self._choose_file():
            self._taken.clear()
            self.workbook.link(path)

    def take_workbook(self) -> None:
        self._show_offer()
        reading, path = self.workbook.reading, self.workbook.path
        if reading and path and self.offered and self._fill(self.offered, reading.notes, path.name):
            self._taken = {name: one.entries for name, one in reading.lines.items()}
            self._show_offer()

    def show_notes(self) -> None:

        if notes := self._listed():
            NotesDialog(self, self._backend, notes).open()

    def forget_notes(self) -> None:
        self._all_notes = []
        self._hint = what_next(self._lines.cards.values())
        self.notes.say([Statement(Tone.PLAIN, self._hint)])
        self._show_count()

    def _follow_the_round(self) -> None:
        if what_next(self._lines.cards.values()) != self._hint:
            self.forget_notes()

    def _listed(self) -> list[str]:
        """Of the last reading, and of the linked workbook whether or not it has been taken."""
        notes, cards = list(self._all_notes), self._lines.cards
        if (reading := self.workbook.reading) and any(card.is_open for card in cards.values()):
            notes += _titled(cards, reading.lines, reading.notes)
        return list(dict.fromkeys(notes))

    def _show_count(self) -> None:
        """On the button, which is never cut as the sentences beside it may be."""
        if notes := self._listed():
            self.more.setText(counted(notes))
        self.more.setVisible(bool(notes))

    def _choose_file(self) -> Path | None:

        return paper.file_to_open(self, tr("Bids"), SHEETS)

    def _read(
        self,
        every: Callable[[Sequence[Auction]], "RoundReading"],
        alone: Callable[[Auction], "Reading"],
        about: str,
    ) -> None:
        """A table that names no line is for the line that has the focus."""
        from desk.intake.lines import Unnamed  # heavy: xlrd and lxml

        if (card := self._lines.current) is None:
            return
        here, auctions = card.auction, [one.auction for one in self._lines.cards.values()]

        def read(_: object) -> tuple[Mapping[str, "Reading"], Sequence[str]]:
            try:
                found = every(auctions)
                return found.lines, found.notes
            except Unnamed:
                text = tr(
                    "The table names no line, so it went to {line}.", line=auction_text.title(here)
                )
                return {here.id: alone(here)}, [text]

        self.fill_from(read, lambda found: self._fill(*found, about))

    def _fill(self, read: Mapping[str, "Reading"], notes: Sequence[str], about: str) -> bool:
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
        self._lines.fill({n: cards[n].as_typed(_draft(cards[n], read[n])) for n in read})
        self._all_notes = _titled(cards, read, notes)
        for name, card in cards.items():
            own = read[name].notes if name in read else []
            card.note("reading", [Statement(Tone.CAUTION, note) for note in own[:_MOST_NOTES]])
        filled = tr(
            "{count} of {all} lines filled. Ctrl+Z undoes it.", count=len(read), all=len(cards)
        )
        said = [Statement(Tone.PLAIN, f"{filled} {about}")]
        if notes:
            said.append(Statement(Tone.CAUTION, " ".join(notes[:_MOST_NOTES])))
        self.notes.say(said)
        self._show_count()
        return True

    def _workbook_read(self) -> None:
        self._read_at = show_moment(self._backend.now(), self._backend.now())
        self._show_offer()

    def _show_offer(self) -> None:
        """A line that the workbook has not changed keeps whatever was done to it here."""
        workbook, cards = self.workbook, self._lines.cards
        self.offered = {}
        for name, one in (workbook.reading.lines if workbook.reading else {}).items():
            if name in cards and cards[name].is_open and one.entries != self._taken.get(name):
                if same_bids(_draft(cards[name], one), cards[name].ladder.draft):
                    self._taken[name] = one.entries
                else:
                    self.offered[name] = one
        for name, card in cards.items():
            said = [_offer(card, self.offered[name])] if name in self.offered else []
            if workbook.reading and name not in workbook.reading.lines and card.ladder.bids:
                text = tr(
                    "The linked workbook has no bids for this line. These stay unless cleared."
                )
                said = [Statement(Tone.CAUTION, text)]
            card.note("workbook", said)
        self.take.setVisible(bool(self.offered))
        self.news.say(*workbook.news(self._read_at, len(self.offered)))
        self.news.setVisible(workbook.path is not None)
        self._show_count()

    def _relative_key(self, card: LineCard) -> str:
        return f"relative/{self._environment}/{card.dossier.id}"

    def _recall_relative(self, card: LineCard) -> None:
        if self._memory.contains(key := self._relative_key(card)):
            recall(self._memory, key, card)

    def _remember_relative(self) -> None:
        for card in self._lines.cards.values():
            key, ladder = self._relative_key(card), card.ladder
            if self._memory.contains(key) or any(map(ladder.notation.is_relative, ladder.typed())):
                remember(self._memory, key, card)


def _titled(
    cards: Mapping[str, LineCard], read: Mapping[str, "Reading"], notes: Sequence[str]
) -> list[str]:
    lines = ((card.dossier.title, read[name]) for name, card in cards.items() if name in read)
    return [*notes, *(f"{title}: {note}" for title, one in lines for note in one.notes)]


def _draft(card: LineCard, reading: "Reading") -> Sequence[Cells]:
    read = write_cells(card.auction, reading.entries)
    return merged(card.ladder.draft, read, reading.columns) if card.auction.takes_quote else read


def _offer(card: LineCard, reading: "Reading") -> Statement:
    typed = card.as_typed(_draft(card, reading))
    bids = "; ".join(" / ".join(filter(None, cells)) for cells in typed if not cells.blank)
    return Statement(
        Tone.CAUTION, tr("F5 takes the workbook's: {bids}", bids=bids or tr("no bids"))
    )
