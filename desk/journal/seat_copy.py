"""A seat's own copy of the rows that matter today, in the journal's own tables.

The same readers therefore serve both. It is never the record: a damaged one is made again.
"""

import contextlib
import logging
import sqlite3
import threading
from collections.abc import Callable, Collection, Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from desk.disk import discard
from desk.domain.core.language import tr
from desk.journal.copy_notes import NOTES, create_private
from desk.journal.engines import sqlite_engine
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import ORDERS, Action, Author, Head, orders_subject
from desk.journal.schema import drafts, events, head, messages, metadata, passphrases, subjects
from desk.journal.store import Journal
from desk.journal.writer import Writer

log = logging.getLogger(__name__)
_RESTAMP_SECONDS = 20
_UNNEEDED = (
    Action.SIGNED_IN,
    Action.SIGN_IN_FAILED,
    Action.REFUSED,
    Action.DOCUMENT_ISSUED,
    Action.DOCUMENT_SENT,
)
_notes = sa.table("notes", sa.column("name"), sa.column("content"))

Listing = Callable[[Reader], Collection[str]]


class CopyReader(Reader):
    def __init__(self, connection: sa.Connection, as_of: datetime) -> None:
        super().__init__(connection)
        self.as_of = as_of  # when the copy was last seen to agree with the journal


def as_of(reader: Reader) -> datetime | None:
    """None for the journal itself."""
    return reader.as_of if isinstance(reader, CopyReader) else None


class SeatCopy:
    """`origin` names the journal that this seat uses. Another's auctions are never shown."""

    def __init__(self, path: Path, origin: str) -> None:
        self.path, self.origin = path, origin
        self._engine = sqlite_engine(path)
        self._lock = threading.RLock()
        self._ready = False
        self._agreed: tuple[Head, datetime] | None = None

    @contextlib.contextmanager
    def read(self, *, any_origin: bool = False) -> Iterator[CopyReader]:
        """Users and limits are read with `any_origin`, so that a new URL lifts no control."""
        with self._transaction() as connection:
            notes = _read_notes(connection)
            if "as_of" not in notes or not (any_origin or notes["origin"] == self.origin):
                raise JournalUnavailable(tr("This seat has no copy of the journal yet."))
            yield CopyReader(connection, restored_time(notes["as_of"]))

    @contextlib.contextmanager
    def write(self, author: Author) -> Iterator[Writer]:
        """For counting failed sign-ins. The journal's own count replaces it later."""
        with self._transaction(writing=True) as connection:
            if not connection.execute(head.select()).first():
                raise JournalUnavailable(tr("This seat has no copy of the journal yet."))
            yield Writer(connection, author)

    @property
    def is_made(self) -> bool:
        """As far as this run has seen."""
        return self._agreed is not None

    def is_due(self, latest: Head, now: datetime) -> bool:
        seen, at = self._agreed or (None, now)
        return seen != latest or abs((now - at).total_seconds()) >= _RESTAMP_SECONDS

    def follow(self, journal: Journal, listing: Listing, now: datetime) -> bool:
        """Says whether the journal's past has changed, as after a restore.

        `listing` gives the auctions and contracts to hold. Whatever is neither is always held.
        """
        with self._transaction() as ours:
            base, notes = ours.execute(head.select()).first(), _read_notes(ours)
            held = set(ours.scalars(sa.select(subjects.c.id)))
        # No lock of ours is held while the journal is asked, since it may be slow to answer.
        with journal.read() as reader:
            theirs, latest = reader._connection, reader.head()
            last = base if notes.get("origin") == self.origin else None
            if last and last.seq and last.hash != reader.hash_at(last.seq):
                last = None
            is_same = bool(last and (last.seq, last.hash, last.revision) == latest)
            wanted = held if last and last.hash == latest.hash else set(listing(reader))
            new = wanted - held if last else wanted
            rows = {} if is_same else _fetch(theirs, last.seq if last else 0, wanted, new)
        with self._transaction(writing=True) as ours:
            if ours.execute(head.select()).first() != base:
                return False  # another thread or command was quicker
            if not is_same:
                _store(ours, rows, (held - wanted) | new if last else None)
            _write_notes(ours, origin=self.origin, as_of=stored_time(now))
        self._agreed = (latest, now)
        return bool(base and not last)

    def close(self) -> None:
        self._engine.dispose()

    @contextlib.contextmanager
    def _transaction(self, **options: bool) -> Iterator[sa.Connection]:
        try:
            self._prepare()
            with self._engine.connect().execution_options(**options) as opened, opened.begin():
                yield opened
        except (sa.exc.SQLAlchemyError, OSError) as error:
            cause = getattr(error, "orig", error)
            if type(cause) is sqlite3.DatabaseError:  # its subclasses are not damage
                self._remove()
            raise JournalUnavailable(
                tr("This seat's copy of the journal cannot be used: {cause}.", cause=cause)
            ) from error

    def _prepare(self) -> None:
        with self._lock:
            if not self._ready:
                create_private(self.path)
                with self._engine.connect().execution_options(writing=True) as new, new.begin():
                    metadata.create_all(new)
                    new.exec_driver_sql(NOTES)
                self._ready = True

    def _remove(self) -> None:
        log.error("%s is damaged, and will be made again", self.path)
        with self._lock:
            self.close()
            for part in self.path.parent.glob(f"{self.path.name}*"):
                discard(part)
            self._ready, self._agreed = False, None


def _about(listed: set[str]) -> sa.ColumnElement[bool]:
    return events.c.subject.in_([*listed, *map(orders_subject, listed)])


def _fetch(
    source: sa.Connection, after: int, wanted: set[str], new: set[str]
) -> dict[sa.Table, list[dict[str, Any]]]:
    """Of a subject that is `new` to the copy, every event; of the others, those `after`."""
    is_listed = sa.exists().where(subjects.c.id == events.c.subject)
    is_general = (
        ~is_listed & ~events.c.subject.startswith(ORDERS) & events.c.action.not_in(_UNNEEDED)
    )
    chosen = (events.c.seq > after) & (_about(wanted) | is_general)
    if new:
        chosen |= _about(new)
    clear = sa.select(*(column for column in messages.c if column.name != "raw"))
    queries = {
        head: head.select(),
        events: events.select().where(chosen),
        messages: clear.join_from(messages, events).where(chosen),
        subjects: subjects.select().where(subjects.c.id.in_(wanted)),
        drafts: drafts.select().where(drafts.c.auction.in_(wanted)),
        passphrases: passphrases.select(),
    }
    rows = {
        table: [dict(row) for row in source.execute(query).mappings()]
        for table, query in queries.items()
    }
    for message in rows[messages]:
        message["raw"] = b""
    return rows


def _store(
    target: sa.Connection, rows: dict[sa.Table, list[dict[str, Any]]], dropped: set[str] | None
) -> None:
    """The events of the `dropped` subjects go first. None drops them all."""
    outdated = sa.true() if dropped is None else _about(dropped)
    numbers = sa.select(events.c.seq).where(outdated)
    target.execute(messages.delete().where(messages.c.seq.in_(numbers)))
    target.execute(events.delete().where(outdated))
    for table, fresh in rows.items():
        if table not in (events, messages):
            target.execute(table.delete())
        if fresh:
            target.execute(table.insert(), fresh)


def _read_notes(connection: sa.Connection) -> dict[str, str]:
    return {row.name: row.content for row in connection.execute(_notes.select())}


def _write_notes(connection: sa.Connection, **notes: str) -> None:
    rows = [{"name": name, "content": content} for name, content in notes.items()]
    connection.execute(_notes.insert().prefix_with("OR REPLACE"), rows)
