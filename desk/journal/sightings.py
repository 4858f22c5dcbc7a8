"""Sightings: how far a seat has seen the journal, in a form short enough to be a file's name.

Each seat leaves its latest sighting in the inbox. A seat that was switched off can then tell that
the journal lacks what another has seen, even if that one is switched off now.
"""

import hashlib
import re
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from desk.journal.reader import Reader
from desk.journal.records import DESK, JOURNAL, LIMITS, PEOPLE, Action

_DIGITS = 12  # of a hash
_NAME = re.compile(
    r"(\w+)\.([\w-]*)\.(\w+)\.(\w*)\.(\d+)\.(\d+)\.(\w*)\.(\d+)\.(\d+)\.(\w*)\.([01])", re.ASCII
)


class Sighting(NamedTuple):
    """How far one seat has seen one journal."""

    seat_id: str = ""
    seat: str = ""  # as people call it
    origin: str = ""  # the environment, and where its journal is kept
    first_hash: str = ""  # the same in every backup and successor of one journal
    repairs: int = 0  # goes up with each repair or restore
    seq: int = 0
    hash: str = ""
    cro_serial: int = 0
    controls_seq: int = 0  # the last change to users, limits or shared settings
    controls_hash: str = ""
    has_users: bool = False

    @property
    def name(self) -> str:
        parts = (self.seat_id, as_a_name(self.seat), *self[2:-1], int(self.has_users))
        return ".".join(map(str, parts))

    @property
    def environment(self) -> str:
        return self.origin.rpartition("_")[0]

    def of(self, reader: Reader) -> "Sighting":
        """This seat's sighting of the journal, as `reader` has it."""
        head = reader.head()
        events = reader.latest(2**30, subject=JOURNAL, actions=[Action.RESTORED])
        controls = reader.versions([PEOPLE, LIMITS, DESK])
        last_control = max(controls.values(), default=0)
        hashes = reader.hashes_at([1, last_control])
        return self._replace(
            first_hash=hashes.get(1, "")[:_DIGITS],
            repairs=max((event.detail.get("repairs", 0) for event in events), default=0),
            seq=head.seq,
            hash=head.hash[:_DIGITS],
            cro_serial=reader.cro_serial(),
            controls_seq=last_control,
            controls_hash=hashes.get(last_control, "")[:_DIGITS],
            has_users=PEOPLE in controls,
        )


def as_a_name(seat: str) -> str:
    return re.sub(r"[^\w-]", "-", seat, flags=re.ASCII)[:30]


def short_id(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode(errors="replace")).hexdigest()[:12]


def sightings_named(names: Iterable[str]) -> list[Sighting]:
    """The sightings among these file names. Any other name is passed over."""
    found = (match.groups() for name in names if (match := _NAME.fullmatch(name)))
    kinds: tuple[Callable[[str], object], ...] = (
        str,
        str,
        str,
        str,
        int,
        int,
        str,
        int,
        int,
        str,
        lambda flag: flag == "1",
    )
    return [Sighting._make(kind(x) for kind, x in zip(kinds, one, strict=True)) for one in found]


def absent_from(reader: Reader, sightings: Collection[Sighting]) -> list[Sighting]:
    """The sightings whose last event the journal lacks.

    A hash covers every event before its own.
    """
    end, held = reader.head().seq, reader.hashes_at({one.seq for one in sightings})
    return [
        one
        for one in sightings
        if one.seq and not (one.seq <= end and held.get(one.seq, "").startswith(one.hash))
    ]
