"""The round: every line that closes at one minute, on one screen."""

from collections.abc import Sequence
from functools import cached_property, partial

from PySide6.QtCore import QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QPushButton, QStackedWidget, QWidget

from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.times import start_of_day
from desk.domain.core.tone import Tone
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.dropping import take_drop
from desk.ui.kit.widgets import Note, button, column, label
from desk.ui.rounds.import_bar import ImportBar
from desk.ui.rounds.line_actions import LineActions
from desk.ui.rounds.round_header import RoundHeader
from desk.ui.rounds.round_lines import RoundLines
from desk.ui.rounds.round_menu import RoundMenu, key_hint, key_hint_once_closed
from desk.ui.rounds.round_packing import RoundPacking
from desk.ui.rounds.round_results import RoundResults
from desk.workflows.bidding.bank_position_text import last_known_text
from desk.workflows.bidding.round_lines import Round, next_round, rounds_of


class RoundPage(QWidget):
    """The round's screen.

    It does no work while hidden, and stays on a round until its day is over.
    """

    ticket_wanted = Signal(str)

    def __init__(self, backend: Backend, drafts: DraftKeeper, memory: QSettings) -> None:
        super().__init__()
        self._backend, self._drafts = backend, drafts
        self.shown: Round | None = None
        self._rounds: list[Round] = []
        self._awaited: str | None = None
        self._shown_from: object = None
        self.lines = RoundLines(backend, drafts)
        self.import_bar = ImportBar(backend, self.lines, memory)
        self.packing = RoundPacking(backend, self.lines, self.import_bar)
        self._actions = LineActions(self, self.lines, self.import_bar)
        self.tools = RoundMenu(self, self.lines, self.import_bar, self.packing, self._actions)
        menu = QPushButton(tr("Bids"))
        menu.setMenu(self.tools)
        self.flip = button(tr("Results"), self._flip)
        self.recovery = button(tr("Recovery…"), self.recover)
        self.review = button(tr("Review all…"), self._actions.review_all, primary=True)
        actions = (self.flip, menu, self.recovery, self.review)
        for one in (*actions, self.import_bar.take, self.import_bar.more):
            one.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the cursor in its cell
        self.header = RoundHeader(*actions)
        self.band, self.filling = self.header, self.import_bar  # their released names
        self.hint = Note(12, muted=True)
        self.empty = label(tr("Opening the journal…"), muted=True, wrap=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._middle = QStackedWidget()
        self._middle.addWidget(self.empty)
        self._middle.addWidget(self.lines)
        layout = column(self.header, self._middle, self.import_bar, self.hint, spacing=3)
        layout.setContentsMargins(10, 4, 10, 4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setAcceptDrops(True)
        self._show_round(None)
        for keys, action in (
            ("Ctrl+Return", self._actions.review_all),
            ("Ctrl+Enter", self._actions.review_all),
            ("Ctrl+R", self.recover),
            ("Ctrl+T", self._open_ticket),
            ("F6", self._flip),
            ("Ctrl+PgUp", partial(self._step, -1)),
            ("Ctrl+PgDown", partial(self._step, 1)),
        ):
            QShortcut(QKeySequence(keys), self).activated.connect(action)
        self.header.chosen.connect(self._choose)
        self.lines.settled.connect(self._show_totals)
        self.lines.settled.connect(self._show_hint)
        self.lines.moved.connect(self._show_hint)
        drafts.trouble_changed.connect(self._show_hint)
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._show_time)

    @cached_property
    def results(self) -> RoundResults:
        self._middle.addWidget(made := RoundResults(self._backend))
        return made

    def show_round_of(self, auction_id: str) -> None:
        """Shows the auction's round, at once or as soon as the auction is known."""
        self._awaited, self._shown_from = auction_id, None
        self._refresh()

    def take_packing(self, auction_id: str, bids: Sequence[Bid]) -> None:
        self.show_round_of(auction_id)
        if card := self.lines.cards.get(auction_id):
            self.packing.take({auction_id: bids})
            card.ladder.go_to()
        else:
            show_problem(self, tr("Another auction is on screen now, so nothing was changed."))

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.lines.load()
            self._shown_from = None
            self._refresh()
            QTimer.singleShot(0, self, self._resume)  # the stack moves the focus after this

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasUrls() or event.mimeData().hasText())

    def dropEvent(self, event: QDropEvent) -> None:
        take_drop(self, event, self.import_bar.take_file, self.import_bar.take_copied)

    def recover(self) -> None:
        self._actions.recover()

    def _resume(self) -> None:
        if self.lines.isVisible():
            self.lines.focus()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        overview, now = self._backend.overview, self._backend.now()
        for one in self.lines.cards.values():
            one.show_orders()
        elsewhere = overview.unsent.difference(self.lines.cards)
        source = (overview.guard, overview.dossiers, overview.remembered, elsewhere)
        if source == self._shown_from:
            return  # only drafts have changed, and the cards follow those themselves
        self._shown_from = source
        rounds = rounds_of(overview.dossiers.values())
        today = [one for one in rounds if one.cutoff >= start_of_day(now)]
        wanted = {card.dossier.id} if (card := self.lines.current) else set()  # it may be moved
        if self._awaited and self._awaited in overview.dossiers:
            wanted, self._awaited = {self._awaited}, None
        ours = (x for x in today for one in x.lines if wanted.intersection((one.id, *one.aliases)))
        shown = next(ours, None) or next_round(rounds, now)
        self._rounds = today or rounds[-1:]
        if overview.head.revision >= 0 or overview.remembered:
            text = tr(
                "No securities auction is announced. Exchanges and tenders are under Auctions."
            )
            self.empty.setText(text)
        self._show_round(shown)

    def _show_round(self, shown: Round | None) -> None:
        old, self.shown = self.shown, shown
        for part in (self.header, self.import_bar, self.hint):
            part.setVisible(shown is not None)
        if shown is None:
            self._middle.setCurrentWidget(self.empty)
            return
        is_new = not any(line.id in self.lines.cards for line in shown.lines) or old is None
        now = self._backend.now()
        self.lines.show_lines(shown.lines)
        self.import_bar.workbook.read_for([line.auction for line in shown.lines if line.auction])
        self.header.show_rounds(self._rounds, shown, self._backend.overview.unsent, now)
        if is_new:
            self.import_bar.forget_notes()
            self._show_results(not shown.is_open(now))
        elif self._middle.currentWidget() is not self.lines:
            self._show_results(not shown.is_open(now))  # an extension brings the lines back
        elif old and _has_results(shown) and not _has_results(old) and not shown.is_open(now):
            self._show_results(True)
        self._show_time()

    def _show_results(self, wanted: bool) -> None:
        if wanted and self.shown:
            self.results.show_round(self.shown.lines)
        was_there = self._middle.currentWidget() is not self.lines
        self._middle.setCurrentWidget(self.results if wanted else self.lines)
        self.flip.setText(tr("Ladders (F6)") if wanted else tr("Results (F6)"))
        if not wanted:
            self.lines.focus()
        elif not was_there:
            self.import_bar.forget_notes()
            self.results.table.setFocus()

    def _flip(self) -> None:
        if self.flip.isVisible():
            self._show_results(self._middle.currentWidget() is self.lines)

    def _step(self, by: int) -> None:
        self._choose(self.header.switch.currentIndex() + by)

    def _choose(self, number: int) -> None:
        if 0 <= number < len(self._rounds):
            self._show_round(self._rounds[number])

    def _show_time(self) -> None:
        if self.shown and self.isVisible():
            now = self._backend.now()
            self.header.show_time(self.shown, now)
            self.flip.setVisible(not self.shown.is_open(now))
            for card in self.lines.cards.values():
                card.show_time()

    def _show_totals(self) -> None:
        for card in self.lines.cards.values():
            card.show_totals()
        self.header.show_totals(self.lines.cards.values())

    def _show_hint(self) -> None:
        overview = self._backend.overview
        if reason := self._drafts.trouble:
            self.hint.say(Tone.BAD, tr("The draft is not saved yet. {reason}", reason=reason))
        elif overview.remembered:
            self.hint.say(Tone.CAUTION, last_known_text(overview.as_of, self._backend.now()))
        else:
            is_open = any(card.is_open for card in self.lines.cards.values())
            auction = self.lines.current.auction if self.lines.current else None
            self.hint.say(Tone.PLAIN, key_hint(auction) if is_open else key_hint_once_closed())

    def _open_ticket(self) -> None:
        self.lines.commit()
        if card := self.lines.current:
            self.ticket_wanted.emit(card.dossier.id)


def _has_results(one: Round) -> bool:
    return any(line.result for line in one.lines)
