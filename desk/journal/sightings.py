"""How far a seat has seen the journal, in a form short enough to be a file's name.

Each seat leaves its latest sighting in the inbox. A seat that was switched off can then tell that
the journal lacks what another has seen, even if that one is switched off now.
"""

import hashlib
import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action

_DIGITS = 16  # of a hash
_NAME = re.compile(r"(\w+)\.([\w-]*)\.(\w+)\.(\w*)\.(\d+)\.(\d+)\.(\w*)\.(\d+)\.([01])", re.ASCII)


class Sighting(NamedTuple):
    seat_id: str = ""
    seat: str = ""  # as people call it
    origin: str = ""  # where the journal is kept
    first_hash: str = ""  # the same in every backup and successor of one journal
    repairs: int = 0  # goes up with each repair or restore
    seq: int = 0
    hash: str = ""
    cro_serial: int = 0
    has_users: bool = False

    @property
    def name(self) -> str:
        seat = re.sub(r"[^\w-]", "-", self.seat, flags=re.ASCII)[:40]
        return ".".join(map(str, (self.seat_id, seat, *self[2:-1], int(self.has_users))))

    def of(self, reader: Reader) -> "Sighting":
        """This seat's, of the journal as `reader` has it."""
        head = reader.head()
        events = reader.latest(2**30, subject=JOURNAL, actions=[Action.RESTORED])
        return self._replace(
            first_hash=(reader.hash_at(1) or "")[:_DIGITS],
            repairs=max((event.detail.get("repairs", 0) for event in events), default=0),
            seq=head.seq,
            hash=head.hash[:_DIGITS],
            cro_serial=reader.cro_serial(),
            has_users=bool(reader.latest(1, actions=[Action.PERSON_CHANGED])),
        )


def short_id(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode(errors="replace")).hexdigest()[:12]


def sightings_named(names: Iterable[str]) -> list[Sighting]:
    """Any other file in their folder is passed over."""
    found = (match.groups() for name in names if (match := _NAME.fullmatch(name)))
    return [
        Sighting(one, seat, origin, first, int(repairs), int(seq), last, int(serial), users == "1")
        for one, seat, origin, first, repairs, seq, last, serial, users in found
    ]


def absent_from(reader: Reader, sightings: Collection[Sighting]) -> list[Sighting]:
    """Those whose last event it lacks. A hash covers every event before its own."""
    end, held = reader.head().seq, reader.hashes_at({one.seq for one in sightings})
    return [
        one
        for one in sightings
        if one.seq and not (one.seq <= end and held.get(one.seq, "").startswith(one.hash))
    ]
