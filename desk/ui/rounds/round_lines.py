"""The lines side by side, and the edits that reach across them. The ticket is a round of one."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells, Column, as_entries
from desk.intake.cells import write_cells
from desk.ui.bidding.columns import columns_of
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import STRETCH, holding, row
from desk.ui.rounds.line_card import LineCard
from desk.workflows.bidding.checking import check_round
from desk.workflows.bidding.line_draft import DraftSource
from desk.workflows.tables.market_levels import MarketLevel

Typed = Mapping[str, Sequence[Cells]]  # by auction

_ROOMY = QSize(330, 780)  # for each line
_ROOMY_TICKET = QSize(1400, 520)
_PAUSE_MS = 80  # the totals wait for this long a pause in the typing


class RoundLines(QScrollArea):
    settled = Signal()  # the drafts have changed, and the typing has paused
    edited = Signal()  # by typing
    checked = Signal()
    table_pasted = Signal()
    fill_undone = Signal()
    built = Signal(object)  # a line's card, before it is first shown
    menu_wanted = Signal(object)  # by the button on this card
    moved = Signal()  # the cursor, to another line

    def __init__(self, backend: Backend, drafts: DraftKeeper, *, alone: bool = False) -> None:
        super().__init__()
        self.backend, self.keeper, self.is_alone = backend, drafts, alone
        self.cards: dict[str, LineCard] = {}
        self._built: dict[str, LineCard] = {}
        self._order: list[str] = []  # in which the lines have been seen
        self._last_used = ""
        self._is_loading = False
        self._row = row(spacing=6) if alone else row(STRETCH, spacing=6)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.settled)
        self.setWidget(content := holding(self._row))
        content.setObjectName("scrolled")
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)
        drafts.changed.connect(self._load_if_seen)

    @property
    def current(self) -> LineCard | None:
        """The line that has the focus, or had it last."""
        return self.cards.get(self._last_used) or next(iter(self.cards.values()), None)

    @property
    def drafts(self) -> dict[str, Sequence[Cells]]:
        return {name: card.draft.rows for name, card in self.cards.items()}

    @property
    def in_play(self) -> list[LineCard]:
        """The lines that a key for the whole round may change."""
        return [card for card in self.cards.values() if card.is_open and not card.stay]

    def show_lines(self, lines: Sequence[Dossier]) -> None:
        before = self.current
        place = before.ladder.place() if before else None
        for line in lines:
            self._discard_if_reshaped(line)
        self._is_loading = True
        if {line.id for line in lines} != self.cards.keys():
            self._arrange(lines)
            self._fit()
        for line in lines:
            self.cards[line.id].show_dossier(line)
        if before and place and before not in self.cards.values():
            self._keep_cursor(before.dossier.id, place)
        self._is_loading = False
        self._check()
        self._pause.stop()
        self.settled.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def load(self) -> None:
        for card in self.cards.values():
            card.load()

    def commit(self) -> None:
        """Enters any reference level that is only typed so far, before a key acts on the lines."""
        for card in self.cards.values():
            card.reference.commit()

    def focus(self) -> None:
        if card := self.current:
            card.ladder.go_to(*card.ladder.place() or ())

    def choose(self, card: LineCard) -> None:
        if card.dossier.id != self._last_used:
            self._last_used = card.dossier.id
            self.moved.emit()

    def step(self, by: int) -> None:
        """Moves the cursor to the same cell of a neighbouring line."""
        if card := self.current:
            cards = list(self.cards.values())
            cards[(cards.index(card) + by) % len(cards)].ladder.go_to(*card.ladder.place() or ())

    def replace(self, typed: Typed) -> None:
        """Replaces the rows of these lines, as one step of undo."""
        self.fill(typed, DraftSource.TYPED)

    def fill(
        self,
        typed: Typed,
        source: DraftSource = DraftSource.SHEET,
        *,
        insists: bool = False,
        markets: Mapping[str, MarketLevel] | None = None,
        **details: Mapping[str, object],
    ) -> None:
        """Writes the rows with `OpenDrafts.write`, and shows them."""
        self.keeper.edit(
            lambda drafts: drafts.write(typed, source, insists=insists, markets=markets, **details)
        )
        self.load()

    def undo(self) -> None:
        self.commit()
        if faulty := [card for card in self.cards.values() if card.reference.problem]:
            faulty[0].reference.revert()
            return
        sources = {name: card.draft.source for name, card in self.cards.items()}
        undone: list[str] = []
        self.keeper.edit(lambda drafts: undone.extend(drafts.undo(self.cards)))
        for name in undone:
            self.cards[name].note("reading", ())
        if any(sources[name] is not DraftSource.TYPED for name in undone):
            self.fill_undone.emit()

    def redo(self) -> None:
        self.keeper.edit(lambda drafts: drafts.redo(self.cards))

    def move_row(self, ticks: int) -> None:
        if (card := self.current) and (place := card.ladder.place()):
            typed = list(card.ladder.typed())
            typed[place[0]] = card.ladder.notation.moved(typed[place[0]], ticks)
            card.ladder.go_to(*place)  # a yield's cell would keep showing the old one
            self.replace({card.dossier.id: typed})

    def move_ladder(self, ticks: int) -> None:
        self._move([self.current] if self.current else [], ticks)

    def move_round(self, ticks: int) -> None:
        self._move(self.in_play, ticks)

    def fix(self, number: int) -> None:
        if card := self.current:
            card.fix(number)

    def take_standing(self) -> None:
        if (card := self.current) and card.dossier.standing:
            self.fill({card.dossier.id: card.standing_as_typed()}, DraftSource.TYPED)

    def take_colleagues(self) -> None:
        if card := self.current:
            self.keeper.adopt(card.dossier.id)

    def clear_line(self) -> None:
        if card := self.current:
            self.replace({card.dossier.id: ()})

    def toggle_hold(self) -> None:
        if card := self.current:
            self.keeper.edit(lambda one: one.hold(card.dossier.id, held=not card.draft.held))
            self.keeper.flush()

    def edit_reference(self) -> None:
        if (card := self.current) and card.auction.takes_quote:
            card.reference.level.setFocus(Qt.FocusReason.TabFocusReason)
            card.reference.level.selectAll()

    def edit_yield(self) -> None:
        if card := self.current:
            card.ladder.edit_yield()

    def open_past(self) -> None:
        if card := self.current:
            card.past.open_table()

    def _keep_cursor(self, auction_id: str, place: tuple[int, Column]) -> None:
        """Puts the cursor back after a card is replaced, since Qt moves it to another line."""
        for card in self.cards.values():
            if auction_id in (card.dossier.id, *card.dossier.aliases):
                card.ladder.go_to(*place)

    def _load_if_seen(self) -> None:
        if self.isVisible():
            self.load()

    def _fit(self) -> None:
        least = _ROOMY_TICKET if self.is_alone else _ROOMY
        width = self.width() // max(1, len(self.cards))
        roomy = self.height() >= least.height() and width >= least.width()
        for card in self.cards.values():
            card.set_roomy(roomy, width // 4 if self.is_alone else width)

    def _discard_if_reshaped(self, line: Dossier) -> None:
        """Drops a line's card if a repeated announcement has changed its columns."""
        card, new = self._built.get(line.id), line.auction
        if card and new and _columns(card.auction) != _columns(new):
            self._row.removeWidget(self._built.pop(line.id))
            self.cards.pop(line.id, None)
            card.deleteLater()

    def _move(self, cards: Sequence[LineCard], ticks: int) -> None:
        """Moves the lines' quotes by `ticks`.

        A line with nothing typed starts from what was sent.
        """

        def moved(card: LineCard) -> list[Cells]:
            sent = card.as_typed(write_cells(card.auction, as_entries(card.bank.latest)))
            typed = card.ladder.typed() if card.ladder.bids else sent
            return [card.ladder.notation.moved(cells, ticks) for cells in typed]

        self.replace({card.dossier.id: moved(card) for card in cards if card.auction.takes_quote})

    def _arrange(self, lines: Sequence[Dossier]) -> None:
        """Orders the cards. Once there are edits, a late line goes last, so that nothing moves."""
        by_id = {line.id: line for line in lines}
        staying = [name for name in self.cards if name in by_id]
        is_in_use = self.keeper.open.has_history(by_id)
        first = next(iter(self.cards.values()), None)
        is_at_start = first and first.ladder.place() == (0, columns_of(first.auction)[0])
        placed = [name for name in self._order if name in by_id and is_in_use]
        order = dict.fromkeys([*placed, *by_id])
        if not set(order) <= set(self._order) or not is_in_use:
            self._order = [*order, *(name for name in self._order if name not in order)]
        for name, card in self.cards.items():
            self._row.removeWidget(card)
            card.setVisible(name in by_id)
        self.cards = {name: self._built.get(name) or self._build(by_id[name]) for name in order}
        cells: list[QWidget] = []
        for number, card in enumerate(self.cards.values()):
            self._row.insertWidget(number, card, 1)
            card.show()
            cells += (card.reference.level, *card.ladder.cells)
        for one, following in pairwise(cells):
            self.setTabOrder(one, following)
        if staying and is_at_start and not is_in_use:  # announcements come one by one
            next(iter(self.cards.values())).ladder.go_to()

    def _build(self, line: Dossier) -> LineCard:
        card = self._built[line.id] = LineCard(self.backend, self.keeper, line, wide=self.is_alone)
        card.changed.connect(self._check)
        card.menu_wanted.connect(partial(self.menu_wanted.emit, card))
        card.ladder.edited.connect(self.edited)
        for source in (card.ladder, card.reference.level):
            source.table_pasted.connect(self.commit)
            source.table_pasted.connect(self.table_pasted)
            source.undo_exhausted.connect(self.undo)
            source.redo_wanted.connect(self.redo)
        self.built.emit(card)
        return card

    def _check(self) -> None:
        if self._is_loading:
            return
        dossiers = [card.dossier for card in self.cards.values()]
        drafts = {name: card.draft for name, card in self.cards.items()}
        sent = [name for name, card in self.cards.items() if card.needs_no_message]
        if self.is_alone:
            drafts, sent = {name: self.keeper.open.as_meant_now(name) for name in drafts}, []
        verdicts = check_round(self.backend.overview.guard, dossiers, drafts, sent)
        for name, card in self.cards.items():
            card.show_findings(verdicts[name].findings if name in verdicts else ())
        self.checked.emit()
        self._pause.start()

    def _follow_focus(self, _: QWidget | None, focused: QWidget | None) -> None:
        for name, card in self.cards.items():
            if focused and card.isAncestorOf(focused):
                self.keeper.cursor = name, card
                self.choose(card)
                card.show_remarks()
                if self.is_alone:
                    card.area.ensureWidgetVisible(focused, 0, 20)
                else:
                    self.ensureWidgetVisible(card.head, 0, 0)
                    self.ensureWidgetVisible(focused, 0, 20)


def _columns(auction: Auction) -> object:
    return auction.quote_kind, auction.takes_quote, auction.operation
