"""What a restore leaves in doubt: the Bank may hold bids sent after the backup was made."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import Action, Event
from desk.journal.writer import Writer

_JOURNAL = "journal"


class Replaced(NamedTuple):
    """What outlives the journal that a restore replaces."""

    open_auctions: Mapping[str, datetime]  # with their cut-offs
    unknown_until: datetime | None  # nothing says which auctions were bid in before then


def mark_restored(writer: Writer, kind: str, replaced: Replaced, file: str) -> None:
    """An auction that the backup lacks, or has as closed, goes back on the list of `kind`."""
    until = max(filter(None, (replaced.unknown_until, unknown_until(writer))), default=None)
    blind = {"unknown_until": stored_time(until)} if until else {}
    writer.record(Action.RESTORED, _JOURNAL, {"file": file} | blind)
    listed = writer.due_dates(kind, writer.author.at)
    for subject, due in {**replaced.open_auctions, **listed}.items():
        if subject not in listed:
            writer.list_subject(subject, kind, due)
        writer.record(Action.RESTORED, subject, {"file": file, "due": stored_time(due)})


def mark_if_lost(writer: Writer, subject: str, announced: datetime, cutoff: datetime) -> None:
    """For an auction that is new here, and that an unreadable journal may have known."""
    if (until := unknown_until(writer)) and announced <= until < cutoff:
        writer.record(Action.RESTORED, subject, {"file": _last_restore(writer)[0].detail["file"]})


def unknown_until(reader: Reader) -> datetime | None:
    stored = [event.detail.get("unknown_until") for event in _last_restore(reader)]
    return next(map(restored_time, filter(None, stored)), None)


def lost_cutoff(events: Sequence[Event]) -> datetime | None:
    """All that is left of terms that a restore has lost."""
    stored = [e.detail.get("due") for e in reversed(events) if e.action == Action.RESTORED]
    return next(map(restored_time, filter(None, stored)), None)


def _last_restore(reader: Reader) -> list[Event]:
    return reader.latest(1, subject=_JOURNAL, actions=[Action.RESTORED])
