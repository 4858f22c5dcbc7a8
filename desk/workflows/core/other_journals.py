"""Noticing that two journals take in from one inbox, and so each has only some of the messages.

Every seat that takes in leaves a card in the inbox, saying which journal it writes to.
"""

import contextlib
import hashlib
import socket
import time
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from weakref import WeakKeyDictionary

from pydantic import AwareDatetime, BaseModel, ValidationError

from desk.disk import read_up_to, write_whole
from desk.domain.core.language import tr
from desk.domain.core.times import ROME, show_moment
from desk.gateway.contract import HasInbox
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action, Event
from desk.workflows.core.desk import Desk, system_user

CARDS = ".journals"
RETIRED_AFTER = timedelta(days=4)  # longer than a long weekend
READ_SECONDS = 2
_RENEWED_AFTER = timedelta(minutes=1)
_MOST_BYTES = 4096


class _Card(BaseModel, frozen=True):
    who: str
    at: AwareDatetime
    place: str  # a digest of where the journal is
    # A server goes by many addresses, so a shared journal is also known by its latest event.
    is_shared: bool
    subject: str = ""
    event: str = ""


@dataclass
class _Watch:
    next_reading: float = 0
    found: str | None = None


_WATCHES: WeakKeyDictionary[HasInbox, _Watch] = WeakKeyDictionary()


def other_journal(desk: Desk, gateway: HasInbox, *, takes_in: bool, afresh: bool) -> str | None:
    """A warning if another journal takes messages from our inbox.

    While that cannot be checked, the last finding stands.
    """
    watch = _WATCHES.setdefault(gateway, _Watch())
    if afresh or time.monotonic() >= watch.next_reading:
        watch.next_reading = time.monotonic() + READ_SECONDS
        # Named after the data folder, so a seat that changes journal replaces its own card.
        ours = gateway.inbox / CARDS / f"{_on_this_pc(desk.home.path)}.json"
        with contextlib.suppress(OSError, JournalUnavailable):
            watch.found = _warning(desk, ours)
        if takes_in:
            with contextlib.suppress(OSError, JournalUnavailable):
                _leave_card(desk, ours)
    return watch.found


def _warning(desk: Desk, ours: Path) -> str | None:
    now, place = desk.clock(), _place(desk)
    cards = {path: _read(path) for path in ours.parent.glob("*.json") if path != ours}
    suspects = [
        (path, card)
        for path, card in sorted(cards.items())
        if card and card.place != place and abs(now - card.at) < RETIRED_AFTER
    ]
    if not suspects:
        return None
    with desk.view(current=True) as view:
        others = [pair for pair in suspects if _is_another(desk, view, pair[1])]
    if not others:
        return None
    path, card = others[0]
    return tr(
        "Another journal takes messages from this inbox ({who}, last seen {time}), so each misses"
        " some of them. Use one journal at every seat. If the other is out of use, delete {path}.",
        who=card.who,
        time=show_moment(card.at.astimezone(ROME), now),
        path=path,
    )


def _is_another(desk: Desk, reader: Reader, card: _Card) -> bool:
    # A journal that was restored or moved succeeds those before it. One still in use says so again.
    fresh_starts = reader.latest(1, subject=JOURNAL, actions=[Action.RESTORED, Action.MOVED])
    if any(card.at <= event.at for event in fresh_starts):
        return False
    if card.is_shared and desk.journal.is_shared:
        return bool(card.event) and card.event not in map(_known_by, reader.history(card.subject))
    return True


def _leave_card(desk: Desk, path: Path) -> None:
    now, place, last = desk.clock(), _place(desk), _read(path)
    is_recent = last and last.place == place and abs(now - last.at) < _RENEWED_AFTER
    if last and is_recent and (last.event or not last.is_shared):
        return
    latest = []
    if desk.journal.is_shared:
        with desk.view(current=True) as view:
            latest = view.recorded.latest(1)
    card = _Card(
        who=f"{system_user()}@{desk.seat}",
        at=now,
        place=place,
        is_shared=desk.journal.is_shared,
        subject=latest[0].subject if latest else "",
        event=_known_by(latest[0]) if latest else "",
    )
    path.parent.mkdir(exist_ok=True)
    write_whole(path, card.model_dump_json().encode(), durable=False)


def _read(path: Path) -> _Card | None:
    try:
        return _Card.model_validate_json(read_up_to(path, _MOST_BYTES, wait=0.05))
    except (OSError, ValidationError):
        return None


def _place(desk: Desk) -> str:
    if desk.journal.is_shared:
        return _digest(desk.settings.journal.url, desk.settings.network.environment)
    return _on_this_pc(desk.folder)


def _on_this_pc(folder: Path) -> str:
    return _digest(socket.gethostname(), folder.resolve())


def _known_by(event: Event) -> str:
    return _digest(event.seq, event.at, event.user, event.seat, event.action, event.clear)


def _digest(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode(errors="replace")).hexdigest()[:16]
