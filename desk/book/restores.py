"""What a restore or a repair leaves in doubt: the Bank may hold bids that the journal lacks."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import JOURNAL, Action, Event
from desk.journal.writer import Writer


class Replaced(NamedTuple):
    """What must be remembered of the journal that a restore replaces."""

    open_auctions: Mapping[str, datetime]  # with their cut-offs
    unknown_until: datetime | None  # nothing says which auctions were bid in before then


def mark_restored(writer: Writer, kind: str, replaced: Replaced, file: str, **detail: Any) -> None:
    """Records a restore in the journal, and in each auction that it leaves in doubt.

    An auction that the journal lacks, or has as closed, goes back on the list of `kind`.
    """
    until = max(filter(None, (replaced.unknown_until, unknown_until(writer))), default=None)
    blind = {"unknown_until": stored_time(until)} if until else {}
    writer.record(Action.RESTORED, JOURNAL, {"file": file} | blind | detail)
    listed = writer.due_dates(kind, writer.author.at)
    for subject, due in {**replaced.open_auctions, **listed}.items():
        if subject not in listed:
            writer.list_subject(subject, kind, due)
        writer.record(Action.RESTORED, subject, {"file": file, "due": stored_time(due)})


def mark_if_lost(writer: Writer, subject: str, announced: datetime, cutoff: datetime) -> None:
    """Marks a newly announced auction as in doubt, if the lost events may have included it."""
    if (until := unknown_until(writer)) and announced <= until < cutoff:
        writer.record(Action.RESTORED, subject, {"file": _last_restore(writer)[0].detail["file"]})
        mark_awaited(writer, subject, awaited_in(writer.history(JOURNAL)))


def mark_awaited(writer: Writer, subject: str, awaited: Iterable[Event]) -> None:
    for event in awaited:
        writer.record(Action.AWAITED, subject, event.detail)


def awaited_in(events: Sequence[Event]) -> list[Event]:
    """The last word of each seat that saw events which the journal still lacks."""
    handed_in = {e.detail["head"] for e in events if e.action == Action.HANDED_IN}
    handed_in |= {e.detail.get("id") for e in events}  # an awaited form's own event has come
    awaited = {e.detail["head"]: e for e in events if e.action == Action.AWAITED}
    return [event for head, event in awaited.items() if head not in handed_in]


def unknown_until(reader: Reader) -> datetime | None:
    stored = [event.detail.get("unknown_until") for event in _last_restore(reader)]
    return next(map(restored_time, filter(None, stored)), None)


def lost_cutoff(events: Sequence[Event]) -> datetime | None:
    """The cut-off that a restore recorded, which is all that is left of the terms that it lost."""
    stored = [e.detail.get("due") for e in reversed(events) if e.action == Action.RESTORED]
    return next(map(restored_time, filter(None, stored)), None)


def _last_restore(reader: Reader) -> list[Event]:
    return reader.latest(1, subject=JOURNAL, actions=[Action.RESTORED])
