"""Reading an auction's events back into its cut-off: announced, extended and corrected."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.journal.reader import restored_time
from desk.journal.records import Action, Event


class Announced(NamedTuple):
    event: Event
    stamp: datetime
    auction: Auction


def corrected(events: Sequence[Event]) -> list[Event]:
    """The events, with each correction applied to the last extension before it."""
    found: list[Event] = []
    for event in events:
        found.append(event)
        if event.action == Action.CUTOFF_CORRECTED and (earlier := _entered(found)):
            place, cutoff = found.index(last := earlier[-1]), event.detail["cutoff"]
            amended = last._replace(detail={**last.detail, "cutoff": cutoff})
            found[place : place + 1] = [amended] if cutoff else []
    return found


def extended_cutoff(events: Sequence[Event], announced: Sequence[Announced]) -> datetime | None:
    """The cut-off that users entered, unless a later announcement has moved the cut-off since."""
    moved = max((later.event.seq for _, later in _moves(announced)), default=0)
    return max((_cutoff(one) for one in _entered(events) if one.seq > moved), default=None)


def announced_extensions(events: Sequence[Event], announced: Sequence[Announced]) -> list[Event]:
    """An extension for each repeated announcement with a later cut-off that no user had entered."""
    found = []
    for earlier, (event, stamp, auction) in _moves(announced):
        entered = [_cutoff(one) for one in _entered(events) if one.seq < event.seq]
        if auction.cutoff > max([earlier.auction.cutoff, *entered]):
            detail = {"stamp": stamp.isoformat()}
            found.append(event._replace(action=Action.CUTOFF_EXTENDED, detail=detail))
    return found


def first_cutoff(announced: Sequence[Announced]) -> datetime | None:
    """The cut-off as first announced for the day, so that an extended line stays in its round."""
    cutoffs = [one.auction.cutoff for one in announced]
    return next((x for x in cutoffs if x.date() == cutoffs[-1].date() and x <= cutoffs[-1]), None)


def _moves(announced: Sequence[Announced]) -> list[tuple[Announced, Announced]]:
    pairs = pairwise(announced)
    return [(old, new) for old, new in pairs if old.auction.cutoff != new.auction.cutoff]


def _entered(events: Sequence[Event]) -> list[Event]:
    return [event for event in events if event.action == Action.CUTOFF_EXTENDED]


def _cutoff(extension: Event) -> datetime:
    return restored_time(extension.detail["cutoff"])
