"""The list of auctions, each with its countdown and state."""

from datetime import datetime

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QListWidgetItem

from desk.domain.book.dossier import Dossier, State
from desk.domain.core import auction_text
from desk.domain.core.bids import total
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, euros, show_quote
from desk.domain.core.times import show_countdown, show_day, show_moment
from desk.domain.core.tone import Tone
from desk.domain.settling.reconcile import reconcile
from desk.ui.bidding.board_lines import Line, LineList, Stake
from desk.ui.kit.backend import Backend
from desk.workflows.bidding.send_checks import barriers

TONES = {
    State.DRAFT: Tone.CAUTION,
    State.SENT: Tone.CAUTION,
    State.OUTCOME_UNKNOWN: Tone.BAD,
    State.RETURNED: Tone.BAD,
    State.ACKNOWLEDGED: Tone.GOOD,
    State.FORM_SENT: Tone.CAUTION,
    State.FORM_STANDS: Tone.GOOD,
    State.ALLOTTED: Tone.GOOD,
}
_HOLD_MS = 3000
_LAST_MINUTE = 60
_STARTS_A_BID = frozenset("0123456789+-.,rR")


class Board(LineList):
    chosen = Signal(str)
    typed = Signal(object)  # the key event that starts a bid

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend

        self.current: str | None = None
        self._awaited: str | None = None
        self._filed_as_closed: dict[str, bool] = {}
        self.held = QTimer(self, singleShot=True, interval=_HOLD_MS)

        self.setMouseTracking(True)
        self.currentRowChanged.connect(self._row_chosen)
        backend.changed.connect(self.refresh)
        backend.ticked.connect(lambda: self.refresh() if self.isVisible() else None)

    def choose(self, auction_id: str) -> None:
        """Selects an auction. One that is not on the board yet is selected when it comes."""
        ids = [line.auction for line in self.lines]
        if self._awaited in (None, auction_id):
            self._awaited = None if auction_id in ids else auction_id
        if auction_id in ids:
            self.setCurrentRow(ids.index(auction_id))

    def hold(self) -> None:
        """Keeps closing auctions in their places for a moment, while someone types or chooses."""
        self.held.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.hold()
        if (
            event.text() in _STARTS_A_BID
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self.typed.emit(event)
        else:
            super().keyPressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.hold()
        super().mouseMoveEvent(event)

    def refresh(self) -> None:
        now, dossiers = self._backend.now(), self._backend.overview.dossiers
        kept = self._filed_as_closed if self.held.isActive() else {}
        self._filed_as_closed = {
            one.id: kept.get(one.id, not one.is_open(now)) for one in dossiers.values()
        }
        lines, old = self._lines(), self.lines
        stakes = {one.id: _stake(one, now) for one in dossiers.values()}
        if (lines, stakes) == (old, self.stakes):
            return
        self.stakes = stakes
        if [line.auction for line in lines] != [line.auction for line in old]:
            self._rebuild(lines)
        else:
            self.lines = lines
        for number, line in enumerate(lines):
            spoken = f"{line.title} {line.kind} {line.state}"
            self.item(number).setData(Qt.ItemDataRole.AccessibleTextRole, spoken)
        self.viewport().update()

    def _rebuild(self, lines: list[Line]) -> None:
        scrolled = self.verticalScrollBar().value()
        self.blockSignals(True)
        # Qt measures the old items as they go, and the painter finds each one in the old lines.
        self.clear()
        self.lines = lines
        for line in lines:
            item = QListWidgetItem(line.title, self)
            if line.auction is None:
                item.setFlags(Qt.ItemFlag.NoItemFlags)
        self.blockSignals(False)
        now, dossiers = self._backend.now(), self._backend.overview.dossiers
        ids = [line.auction for line in self.lines if line.auction]
        wanted = [one for one in ids if one == self._awaited]
        wanted += [one for one in ids if self.current in (one, *dossiers[one].aliases)]
        wanted += [one for one in ids if dossiers[one].is_open(now)] + ids
        self.verticalScrollBar().setValue(scrolled)
        if wanted:
            self.choose(wanted[0])

    def _row_chosen(self, row: int) -> None:
        auction = self.lines[row].auction if row >= 0 else None
        if auction and auction != self.current:
            self.current = auction
            self.chosen.emit(auction)

    def _lines(self) -> list[Line]:
        now = self._backend.now()
        today, coming, closed, earlier = groups = [list[Line]() for _ in range(4)]
        for dossier in self._backend.overview.dossiers.values():
            if dossier.leg_of:
                continue  # its exchange shows it
            day = (dossier.auction.cutoff if dossier.auction else now).date()
            group = today if day == now.date() else coming if day > now.date() else earlier
            if group is not earlier and self._filed_as_closed[dossier.id]:
                group = closed
            group.append(self._line(dossier, now))
        closed.reverse()
        earlier.reverse()
        headings = [tr("TODAY"), tr("COMING"), tr("CLOSED"), tr("EARLIER")]
        if (overview := self._backend.overview).remembered:
            known = tr("AS LAST KNOWN") + (
                f" {show_moment(overview.as_of, now)}" if overview.as_of else ""
            )
            headings = [f"{heading}  ·  {known}" for heading in headings]
        return [
            line
            for heading, group in zip(headings, groups, strict=True)
            if group
            for line in (Line(None, heading), *group)
        ]

    def _line(self, dossier: Dossier, now: datetime) -> Line:
        backend, auction = self._backend, dossier.auction
        state = backend.overview.state(dossier, now, backend.patience)
        if auction is None:
            return Line(dossier.id, dossier.id, tr("not announced"), "", state.label)
        if dossier.is_open(now):
            time = show_countdown(dossier.seconds_left(now))
        else:
            is_today = auction.cutoff.date() == now.date()
            time = f"{auction.cutoff:%H:%M}" if is_today else show_day(auction.cutoff)
        shut_out = state is State.NO_BID and any(barriers(dossier, backend.desk.settings))
        is_unsure = backend.overview.remembered and state is State.NO_BID
        said = tr("no bid known") if is_unsure else state.label
        return Line(
            dossier.id,
            auction_text.title(auction),
            auction_text.kind(auction),
            time,
            tr("specialists only") if shut_out else said,
            Tone.BAD
            if dossier.result and reconcile(dossier).differences
            else TONES.get(state, Tone.PLAIN),
        )


def _stake(dossier: Dossier, now: datetime) -> Stake:
    offered = dossier.auction and (dossier.auction.max_offered or dossier.auction.offered)
    ours = ""
    if dossier.result and dossier.result.allotted:
        ours = tr("allotted {amount}", amount=_millions(dossier.result.allotted))
    elif dossier.standing and dossier.known and not dossier.result:
        ours = tr("we bid {amount}", amount=_millions(total(dossier.standing)))
    elif dossier.position.pending and not dossier.result:
        ours = tr("sent {amount}", amount=_millions(total(dossier.position.pending)))
    return Stake(
        tr("offer {amount}", amount=_millions(offered)) if offered else "",
        ours,
        dossier.is_open(now) and dossier.seconds_left(now) <= _LAST_MINUTE,
    )


def _millions(amount: Cents) -> str:
    return f"{show_quote(euros(amount) / 10**6, 0)} mln"
