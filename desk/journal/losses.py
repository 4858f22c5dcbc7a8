"""Two histories of one journal: where they part, and putting back what one of them lacks."""

import json
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from desk.journal import chain
from desk.journal.reader import Reader
from desk.journal.records import EVENT_NUMBERS, Action, StoredEvent
from desk.journal.writer import Writer


class PutBack(NamedTuple):
    """The outcome of putting lost events back into a journal."""

    events: list[StoredEvent]  # under their new numbers, and without their messages and documents
    later: list[StoredEvent]  # the journal's own, recorded after the histories had parted
    orders: dict[str, list[int]]  # for `ordering`, of each subject that is now out of order
    altered: int  # those that were left out, because they no longer match their hash


def common_events(source: Reader, journal: Reader) -> int:
    """The number of the last event that both have in one place, after the same history."""
    seqs = source.seqs()  # an older release's copy has gaps
    parting = bisect_left(seqs, True, key=lambda seq: source.hash_at(seq) != journal.hash_at(seq))
    return min(seqs[parting - 1] if parting else 0, journal.head().seq)


def put_back(writer: Writer, source: Reader, *, but: Collection[str] = ()) -> PutBack:
    """Appends the events of `source` that the journal lacks, except the actions in `but`."""
    common = common_events(source, writer)
    later: dict[object, list[StoredEvent]] = defaultdict(list)
    for batch in writer.stored_events(common):
        for event in batch:
            later[_identity(event)].append(event)
    in_both = {event.subject for events in later.values() for event in events}
    places, done, altered = _Places(common), list[StoredEvent](), 0
    for checked in _checked(source, common):
        lacking, end = list[StoredEvent](), writer.head().seq
        for event, is_intact in checked:
            if twins := later.get(_identity(event)):
                places.note(event.seq, twins.pop(0).seq)
            elif not is_intact:
                altered += 1
            elif event.action not in but:
                lacking.append(places.renumbered(event))
                places.note(event.seq, end + len(lacking))
        writer.append(lacking)
        done += (
            event._replace(seq=seq, raw=None, clear=None, content=None, words=None)
            for seq, event in enumerate(lacking, end + 1)
        )
    writer.next_serial(source.cro_serial())
    orders = {}
    for subject in sorted(in_both & {event.subject for event in done}):
        order = places.of_each(source.stored_order(subject))
        if writer.stored_order(subject)[: len(order)] != order:
            orders[subject] = order
    own = sorted(event for events in later.values() for event in events)
    return PutBack(done, own, orders, altered)


def _identity(event: StoredEvent) -> object:
    """A key that identifies the event, wherever in a journal it stands."""
    if event.fingerprint:
        return event.fingerprint
    try:
        detail = {
            k: v for k, v in json.loads(event.detail).items() if k not in (*EVENT_NUMBERS, "order")
        }
    except ValueError:
        detail = {}
    return event.at, event.author, event.seat, event.action, event.subject, json.dumps(detail)


def _checked(source: Reader, after: int) -> Iterator[list[tuple[StoredEvent, bool]]]:
    """Each event, and whether it matches its hash.

    An older release's copy has gaps and no message as it travelled, so not all can be checked.
    """
    last_seq, last_hash = after, source.hash_at(after) or ""
    for batch in source.stored_events(after):
        checked = []
        for event in batch:
            can_check = event.seq == last_seq + 1 and event.raw != b""
            is_intact = not can_check or event.hash == chain.link(last_hash, event._asdict())
            checked.append((event._replace(words=event.words or event.subject.lower()), is_intact))
            last_seq, last_hash = event.seq, event.hash
        yield checked


class _Places:
    """Where the source's events stand in the journal, for details that name one by its number."""

    def __init__(self, common: int) -> None:
        self._common = common
        self._old: list[int] = []
        self._new: list[int] = []
        self._exact: dict[int, int] = {}
        self._has_moved = False

    def note(self, old: int, new: int) -> None:
        self._exact[old] = new
        self._has_moved |= old != new
        if new > self._of(old):
            self._old.append(old)
            self._new.append(new)

    def renumbered(self, event: StoredEvent) -> StoredEvent:
        if not self._has_moved:
            return event
        detail = json.loads(event.detail)
        moved = {key: self._of(detail[key]) for key in EVENT_NUMBERS if key in detail}
        if event.action == Action.REORDERED:
            detail["order"] = self.of_each(detail["order"])
        return event._replace(detail=json.dumps(detail | moved, sort_keys=True))

    def of_each(self, olds: list[int]) -> list[int]:
        """The journal's numbers for those of the source's events that it has."""
        found = (old if old <= self._common else self._exact.get(old) for old in olds)
        return [new for new in found if new]

    def _of(self, old: int) -> int:
        """The journal's highest number for any of the source's events up to this one."""
        place = bisect_left(self._old, old + 1)
        return self._new[place - 1] if place else min(old, self._common)
