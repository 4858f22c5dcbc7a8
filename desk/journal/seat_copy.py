"""A seat's own copy of the whole journal, in the journal's own tables.

Every view is read from it, so it holds whatever the seat has shown. It is never the record: a
damaged one is made again.
"""

import contextlib
import itertools
import logging
import sqlite3
import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from desk.disk import discard
from desk.domain.core.language import tr
from desk.journal.database import Transaction
from desk.journal.errors import CopyUnavailable, JournalDamaged
from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import Author, Head, StoredEvent
from desk.journal.sightings import Sighting
from desk.journal.sqlite import SqliteFile, create_tables
from desk.journal.sqlite_files import create_private
from desk.journal.store import Journal
from desk.journal.writer import Writer, insert_events

log = logging.getLogger(__name__)

COPY_FILE = "copy.sqlite"
NOTES = "CREATE TABLE IF NOT EXISTS notes (name TEXT PRIMARY KEY, content TEXT NOT NULL)"
_RESTAMP_SECONDS = 20
_DRAFTS_MARGIN = timedelta(days=7)  # for a seat whose clock is wrong

Rows = list[dict[str, Any]]
Tables = dict[str, Rows]
Listing = Callable[[Reader], Collection[str]]


class CopyReader(Reader):
    def __init__(self, transaction: Transaction, as_of: datetime) -> None:
        super().__init__(transaction)
        self.as_of = as_of


def as_of(reader: Reader) -> datetime | None:
    return reader.as_of


class CopyState(NamedTuple):
    head: Head | None = None  # None while there is no copy
    sighting: Sighting = Sighting()
    is_ours: bool = False  # made from the journal that this seat uses now
    is_whole: bool = False  # an older release copied only recent weeks
    as_of: datetime | None = None


class Update(NamedTuple):
    """The rows that bring a copy from `base` up to the journal's head."""

    base: Head | None
    kept: int  # how many of the copy's events stay
    events: Iterable[list[StoredEvent]]
    tables: Tables


class SeatCopy:
    """This seat's copy of the journal that `origin` names. Another's auctions are never shown."""

    def __init__(self, path: Path, origin: str) -> None:
        self.path, self.origin = path, origin
        self.last_sighting = Sighting()  # by this run, which a full disk may keep from the copy
        self._file = SqliteFile(path, durable=False)  # no message waits for it to be synced
        self._last_state: tuple[Head | None, Sighting] = None, Sighting()
        self._lock = threading.RLock()
        self._ready = False

    @contextlib.contextmanager
    def read(self, *, any_origin: bool = False) -> Iterator[CopyReader]:
        """Opens the copy.

        Users and limits are read with `any_origin`, so a new URL lifts no control.
        """
        with self._transaction() as transaction:
            notes = _read_notes(transaction)
            if "as_of" not in notes or not (any_origin or self._is_origin(notes["origin"])):
                raise CopyUnavailable(tr("This seat has no copy of the journal yet."))
            yield CopyReader(transaction, restored_time(notes["as_of"]))

    def state(self, seat: Sighting) -> CopyState:
        """How far the copy has followed the journal, with that as a sighting by `seat`."""
        with contextlib.suppress(CopyUnavailable), self._transaction() as transaction:
            if head := _head(transaction):
                notes, (last_head, last) = _read_notes(transaction), self._last_state
                if head != last_head or last[:3] != seat[:3]:
                    self._last_state = head, (last := seat.of(Reader(transaction)))
                return CopyState(
                    head,
                    last,
                    is_ours=self._is_origin(notes["origin"]),
                    is_whole=notes.get("whole_at") == head.hash,
                    as_of=restored_time(notes["as_of"]),
                )
        return CopyState()

    def store(self, update: Update, now: datetime) -> None:
        with self._transaction(writing=True) as copy:
            (latest,), found, kept = update.tables["head"], _head(copy), update.kept
            if found != update.base:  # another thread or command was quicker
                only_adds = update.base and kept == update.base.seq
                if not (found and only_adds and found.revision < latest["revision"]):
                    return
                kept = found.seq
            if found and kept < found.seq:
                for table in ("keywords", "documents", "messages", "events"):
                    copy.run(f"DELETE FROM {table} WHERE seq > ?", kept)
                for table in ("subjects", "drafts"):
                    copy.run(f"DELETE FROM {table}")
            for batch in update.events:
                insert_events(copy, [event for event in batch if event.seq > kept])
            for table, rows in update.tables.items():
                _replace_rows(copy, table, rows)
            _write_notes(copy, origin=self.origin, as_of=stored_time(now), whole_at=latest["hash"])

    def restamp(self, state: CopyState, now: datetime) -> None:
        """Notes, every little while, that the copy still agrees with the journal."""
        if state.as_of and abs((now - state.as_of).total_seconds()) >= _RESTAMP_SECONDS:
            with contextlib.suppress(CopyUnavailable), self._transaction(writing=True) as copy:
                _write_notes(copy, as_of=stored_time(now))

    def checkpoint(self) -> None:
        self._file.checkpoint()

    def close(self) -> None:
        self._file.close()

    # For programs written against a release. The desk itself goes through `Witness`.

    @contextlib.contextmanager
    def write(self, author: Author) -> Iterator[Writer]:
        with self.read(any_origin=True), self._transaction(writing=True) as transaction:
            yield Writer(transaction, author)

    @property
    def is_made(self) -> bool:
        return self.state(Sighting()).is_ours

    def refuse_a_new_journal(self) -> None:
        if (state := self.state(Sighting())).is_ours and state.sighting.seq:
            raise JournalDamaged(tr("The journal is missing or empty."))

    def is_due(self, latest: Head, now: datetime) -> bool:
        return self.state(Sighting()).head != latest

    def follow(self, journal: Journal, listing: Listing, now: datetime) -> bool:
        """Brings the copy up to date, unless the journal's past has changed. It says if it has."""
        state = self.state(Sighting())
        with journal.read() as reader:
            if state.head and state.head.seq and reader.hash_at(state.head.seq) != state.head.hash:
                return True
            self.store(fetch(reader, state, state.sighting.seq, now), now)
        return False

    def _is_origin(self, stored: str) -> bool:
        """Whether the stored origin is ours.

        Older releases left out the name if a URL had many hosts.
        """
        return stored == self.origin or (stored == "/None" and bool(self.origin))

    @contextlib.contextmanager
    def _transaction(self, **options: bool) -> Iterator[Transaction]:
        try:
            self._prepare()
            with self._file.transaction(**options) as transaction:
                yield transaction
        except (sqlite3.Error, OSError) as error:
            self._ready = False  # it may have been deleted
            if type(error) is sqlite3.DatabaseError:  # its subclasses are not damage
                self._remove()
            raise CopyUnavailable(
                tr("This seat's copy of the journal cannot be used: {cause}.", cause=error)
            ) from error

    def _prepare(self) -> None:
        with self._lock:
            if self._ready:
                return
            create_private(self.path)
            with self._file.transaction() as found:  # which needs no room on the disk
                has_tables = found.has_table("head") and found.has_table("notes")
            if not has_tables:
                with self._file.transaction(writing=True) as new:
                    create_tables(new)
                    new.run(NOTES)
            self._ready = True

    def _remove(self) -> None:
        log.error("%s is damaged, and will be made again", self.path)
        with self._lock:
            self.close()
            for suffix in ("", "-wal", "-shm"):
                discard(self.path.with_name(self.path.name + suffix))


def fetch(journal: Reader, state: CopyState, common: int, now: datetime) -> Update:
    """Reads what the copy lacks, given that its first `common` events match the journal's.

    All but the first batch of events are read as they are stored, so the reader must stay open.
    """
    kept = common if state.is_whole else 0
    batches = journal.stored_events(kept)
    first = next(batches, [])  # now, so that the copy is not locked while a slow server answers

    def select(table: str, columns: str, where: str = "TRUE", *values: object) -> Rows:
        rows = journal._sql.rows(f"SELECT {columns} FROM {table} WHERE {where}", *values)
        return [dict(zip(columns.split(", "), row, strict=True)) for row in rows]

    subjects: tuple[Any, ...] = ()
    drafts: tuple[Any, ...] = ()
    if kept and kept == state.sighting.seq and state.as_of:
        # A subject is listed only along with an event, and only an open auction's draft is edited.
        subjects = ("id IN (SELECT subject FROM events WHERE seq > ?)", kept)
        since = stored_time(min(now, state.as_of) - _DRAFTS_MARGIN)
        drafts = ("auction IN (SELECT id FROM subjects WHERE kind = 'auction' AND due >= ?)", since)
    tables = {
        "head": select("head", "id, seq, hash, revision, cro_serial"),
        "subjects": select("subjects", "id, kind, due", *subjects),
        "drafts": select("drafts", "auction, content, author, seat, at", *drafts),
        "passphrases": select("passphrases", "name, hash, failures, tried_at"),
    }
    return Update(state.head, kept, itertools.chain([first], batches), tables)


def _head(copy: Transaction) -> Head | None:
    rows = copy.rows("SELECT seq, hash, revision FROM head")
    return Head(*rows[0]) if rows else None


def _replace_rows(copy: Transaction, table: str, rows: Rows) -> None:
    """Writes the rows that have changed. Each table's first column is its key."""
    if rows:
        (key, *_), columns = rows[0], ", ".join(rows[0])
        query = f"SELECT {columns} FROM {table} WHERE {key} = ?"
        changed = [row for row in rows if copy.rows(query, row[key]) != [tuple(row.values())]]
        for row in changed:
            copy.run(f"DELETE FROM {table} WHERE {key} = ?", row[key])
        copy.insert(table, *changed)


def _read_notes(copy: Transaction) -> dict[str, str]:
    return {row[0]: row[1] for row in copy.rows("SELECT name, content FROM notes")}


def _write_notes(copy: Transaction, **notes: str) -> None:
    for name, content in notes.items():
        copy.run("INSERT OR REPLACE INTO notes VALUES (?, ?)", name, content)
