"""The lines side by side, and the edits that reach across them."""

from collections import deque
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells
from desk.ui.bidding.cell import forget_typing
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import STRETCH, holding, row
from desk.ui.rounds.line_card import LineCard
from desk.workflows.bidding.checking import check_round

Typed = Mapping[str, Sequence[Cells]]  # by auction

_MOST_UNDONE = 100
_ROOMY = QSize(330, 760)  # for each line
_PAUSE_MS = 80  # the totals wait for this long a pause in the typing


class RoundLines(QScrollArea):
    settled = Signal()  # the drafts have changed, and the typing has paused
    table_pasted = Signal()
    fill_undone = Signal()  # the latest of them
    built = Signal(object)  # a line's card, before it is first shown

    def __init__(self, backend: Backend, drafts: DraftKeeper) -> None:
        super().__init__()
        self.backend, self._drafts = backend, drafts
        self.cards: dict[str, LineCard] = {}
        self._built: dict[str, LineCard] = {}  # those of other rounds keep their relative quotes
        self._before: deque[Typed] = deque(maxlen=_MOST_UNDONE)
        self._last_fill: Typed | None = None
        self._typing_in: QWidget | None = None
        self._last_used = ""
        self._row = row(STRETCH, spacing=6)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.settled)
        self.setWidget(content := holding(self._row))
        content.setObjectName("scrolled")
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)

    @property
    def current(self) -> LineCard | None:
        """The line that has the focus, or had it last."""
        return self.cards.get(self._last_used) or next(iter(self.cards.values()), None)

    @property
    def drafts(self) -> dict[str, Sequence[Cells]]:
        return {name: card.ladder.draft for name, card in self.cards.items()}

    def show_lines(self, lines: Sequence[Dossier]) -> None:
        for line in lines:
            self._discard_if_reshaped(line)
        if {line.id for line in lines} != self.cards.keys():
            self._arrange(lines)
            self._fit()
        for line in lines:
            self.cards[line.id].show_dossier(line)
        self._check()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def load(self) -> None:
        for card in self.cards.values():
            card.load()

    def focus(self) -> None:
        if card := self.current:
            card.ladder.go_to(*card.ladder.place() or ())

    def step(self, by: int) -> None:
        """To the same cell of a neighbouring line."""
        if card := self.current:
            cards = list(self.cards.values())
            cards[(cards.index(card) + by) % len(cards)].ladder.go_to(*card.ladder.place() or ())

    def replace(self, typed: Typed) -> None:
        """One step for undo, however many lines it changes."""
        self._remember({name: self.cards[name].ladder.typed() for name in typed})
        for name, rows in typed.items():
            self.cards[name].write(rows)
        self._forget_typing()

    def fill(self, typed: Typed) -> None:
        """From a sheet or a packing, which leaves notes."""
        self.replace(typed)
        self._last_fill = self._before[-1]

    def undo(self) -> None:
        self._typing_in = None
        while self._before:
            step = self._before.pop()
            changed = [name for name in step if self.cards[name].ladder.typed() != step[name]]
            for name in changed:
                self.cards[name].write(step[name])
                self.cards[name].note("reading", ())
            if step is self._last_fill:
                self.fill_undone.emit()
            if changed:
                self._forget_typing()
                return

    def move_row(self, ticks: int) -> None:
        if (card := self.current) and (place := card.ladder.place()):
            typed = list(card.ladder.typed())
            typed[place[0]] = card.ladder.notation.moved(typed[place[0]], ticks)
            self.replace({card.dossier.id: typed})

    def move_ladder(self, ticks: int) -> None:
        self._move([self.current] if self.current else [], ticks)

    def move_round(self, ticks: int) -> None:
        now = self.backend.now()
        self._move([card for card in self.cards.values() if card.dossier.is_open(now)], ticks)

    def fix(self, number: int) -> None:
        if card := self.current:
            self._remember({card.dossier.id: card.ladder.typed()})
            card.fix(number)
            self._forget_typing()

    def take_standing(self) -> None:
        if (card := self.current) and card.dossier.standing:
            self.replace({card.dossier.id: card.standing_as_typed()})

    def take_colleagues(self) -> None:
        if (card := self.current) and (theirs := card.colleagues_draft()) is not None:
            self._remember({card.dossier.id: card.ladder.typed()})
            self._drafts.adopt(card.dossier.id)
            card.ladder.write(card.as_typed(theirs))
            self.show_lines([one.dossier for one in self.cards.values()])

    def clear_line(self) -> None:
        if card := self.current:
            self.replace({card.dossier.id: ()})

    def edit_reference(self) -> None:
        if (card := self.current) and card.auction.takes_quote:
            card.reference.level.setFocus(Qt.FocusReason.TabFocusReason)

    def open_past(self) -> None:
        if card := self.current:
            card.past.open_table()

    def _fit(self) -> None:
        roomy = self.height() >= _ROOMY.height() and self.width() >= _ROOMY.width() * len(
            self.cards
        )
        for card in self.cards.values():
            card.set_roomy(roomy)

    def _discard_if_reshaped(self, line: Dossier) -> None:
        """A repeated announcement may have changed what is bid, and so the columns."""
        card, new = self._built.get(line.id), line.auction
        if card and new and _columns(card.auction) != _columns(new):
            self._row.removeWidget(self._built.pop(line.id))
            self.cards.pop(line.id, None)
            card.deleteLater()

    def _move(self, cards: Sequence[LineCard], ticks: int) -> None:
        """A line with nothing typed starts from what stands."""

        def moved(card: LineCard) -> list[Cells]:
            typed = card.ladder.typed() if card.ladder.bids else card.standing_as_typed()
            return [card.ladder.notation.moved(cells, ticks) for cells in typed]

        self.replace({card.dossier.id: moved(card) for card in cards if card.auction.takes_quote})

    def _forget_typing(self) -> None:
        for card in self.cards.values():
            forget_typing(card.ladder)

    def _remember(self, typed: Typed) -> None:
        self._before.append(typed)
        self._typing_in = None

    def _arrange(self, lines: Sequence[Dossier]) -> None:
        """Once there are edits, a line that is announced late goes last, so that nothing moves."""
        by_id = {line.id: line for line in lines}
        staying = [name for name in self.cards if name in by_id]
        order = dict.fromkeys([*(staying if self._before else ()), *by_id])
        if len(staying) < len(self.cards):
            self._before.clear()
        for name, card in self.cards.items():
            self._row.removeWidget(card)
            card.setVisible(name in by_id)
        self.cards = {name: self._built.get(name) or self._build(by_id[name]) for name in order}
        cells: list[QWidget] = []
        for number, (name, card) in enumerate(self.cards.items()):
            self._row.insertWidget(number, card, 1)
            if name not in staying:
                card.load()
            card.show()
            cells += (card.reference.level, *card.ladder.cells)
        for first, second in pairwise(cells):
            self.setTabOrder(first, second)

    def _build(self, line: Dossier) -> LineCard:
        card = self._built[line.id] = LineCard(self.backend, self._drafts, line)
        card.changed.connect(self._check)
        card.ladder.edited.connect(partial(self._edited, card))
        card.ladder.table_pasted.connect(self.table_pasted)
        card.ladder.undo_exhausted.connect(self.undo)
        self.built.emit(card)
        return card

    def _edited(self, card: LineCard, cell: QWidget) -> None:
        if cell is not self._typing_in:
            self._remember({card.dossier.id: card.ladder.before_edit})
            self._typing_in = cell
        card.keep()

    def _check(self) -> None:
        dossiers = [card.dossier for card in self.cards.values()]
        verdicts = check_round(self.backend.overview.guard, dossiers, self.drafts)
        for name, card in self.cards.items():
            card.show_findings(verdicts[name].findings if name in verdicts else ())
        self._pause.start()

    def _follow_focus(self, _: QWidget | None, focused: QWidget | None) -> None:
        for name, card in self.cards.items():
            if focused and card.isAncestorOf(focused):
                self._last_used = name
                self.ensureWidgetVisible(card.head, 0, 0)
                self.ensureWidgetVisible(focused, 0, 20)


def _columns(auction: Auction) -> object:
    return auction.quote_kind, auction.takes_quote
