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

from desk.disk import discard
from desk.domain.core.language import tr
from desk.journal.copy_notes import NOTES, create_private
from desk.journal.database import Transaction
from desk.journal.errors import JournalDamaged, JournalUnavailable
from desk.journal.reader import Reader, restored_time, stored_time
from desk.journal.records import ORDERS, Action, Author, Head, orders_subject
from desk.journal.sqlite import SqliteFile, create_tables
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

Tables = dict[str, list[dict[str, Any]]]
Listing = Callable[[Reader], Collection[str]]


class CopyReader(Reader):
    def __init__(self, transaction: Transaction, as_of: datetime) -> None:
        super().__init__(transaction)
        self.as_of = as_of  # when the copy was last seen to agree with the journal


def as_of(reader: Reader) -> datetime | None:
    """None for the journal itself."""
    return reader.as_of if isinstance(reader, CopyReader) else None


class SeatCopy:
    """`origin` names the journal that this seat uses. Another's auctions are never shown."""

    def __init__(self, path: Path, origin: str) -> None:
        self.path, self.origin = path, origin
        self._file = SqliteFile(path)
        self._lock = threading.RLock()
        self._ready = False
        self._agreed: tuple[Head, datetime] | None = None

    @contextlib.contextmanager
    def read(self, *, any_origin: bool = False) -> Iterator[CopyReader]:
        """Users and limits are read with `any_origin`, so that a new URL lifts no control."""
        with self._transaction() as transaction:
            notes = _read_notes(transaction)
            if "as_of" not in notes or not (any_origin or notes["origin"] == self.origin):
                raise JournalUnavailable(tr("This seat has no copy of the journal yet."))
            yield CopyReader(transaction, restored_time(notes["as_of"]))

    @contextlib.contextmanager
    def write(self, author: Author) -> Iterator[Writer]:
        """For counting failed sign-ins. The journal's own count replaces it later."""
        with self._transaction(writing=True) as transaction:
            if not _head(transaction):
                raise JournalUnavailable(tr("This seat has no copy of the journal yet."))
            yield Writer(transaction, author)

    @property
    def is_made(self) -> bool:
        """As far as this run has seen."""
        return self._agreed is not None

    def refuse_a_new_journal(self) -> None:
        """If it remembers one. An empty journal would know of no users, limits or bids."""
        if not self.path.exists():
            return
        try:
            with self.read() as reader:
                count = reader.head().seq
        except JournalUnavailable:
            return
        if count:
            raise JournalDamaged(
                tr(
                    "The journal is missing or empty, and this seat last saw {count} events in it."
                    " Restore a backup. To start afresh, with no users or bids, delete {path}.",
                    count=count,
                    path=self.path,
                )
            )

    def is_due(self, latest: Head, now: datetime) -> bool:
        seen, at = self._agreed or (None, now)
        return seen != latest or abs((now - at).total_seconds()) >= _RESTAMP_SECONDS

    def follow(self, journal: Journal, listing: Listing, now: datetime) -> bool:
        """Says whether the journal's past has changed, as after a restore.

        `listing` gives the auctions and contracts to hold. Whatever is neither is always held.
        """
        with self._transaction() as ours:
            base, notes = _head(ours), _read_notes(ours)
            held = set(ours.column("SELECT id FROM subjects"))
        # No lock of ours is held while the journal is asked, since it may be slow to answer.
        with journal.read() as reader:
            theirs, latest = reader._sql, reader.head()
            last = base if notes.get("origin") == self.origin else None
            if last and last.seq and last.hash != reader.hash_at(last.seq):
                last = None
            is_same = last == latest
            wanted = held if last and last.hash == latest.hash else set(listing(reader))
            new = wanted - held if last else wanted
            rows = {} if is_same else _fetch(theirs, last.seq if last else 0, wanted, new)
        with self._transaction(writing=True) as ours:
            if _head(ours) != base:
                return False  # another thread or command was quicker
            if not is_same:
                _store(ours, rows, (held - wanted) | new if last else None)
            _write_notes(ours, origin=self.origin, as_of=stored_time(now))
        self._agreed = (latest, now)
        return bool(base and not last)

    def close(self) -> None:
        self._file.close()

    @contextlib.contextmanager
    def _transaction(self, **options: bool) -> Iterator[Transaction]:
        try:
            self._prepare()
            with self._begun(**options) as transaction:
                yield transaction
        except (sqlite3.Error, OSError) as error:
            if type(error) is sqlite3.DatabaseError:  # its subclasses are not damage
                self._remove()
            raise JournalUnavailable(
                tr("This seat's copy of the journal cannot be used: {cause}.", cause=error)
            ) from error

    @contextlib.contextmanager
    def _begun(self, **options: bool) -> Iterator[Transaction]:
        with contextlib.closing(self._file.connect(**options)) as transaction:
            transaction.begin()
            yield transaction
            transaction.commit()

    def _prepare(self) -> None:
        with self._lock:
            if not self._ready:
                create_private(self.path)
                with self._begun(writing=True) as new:
                    create_tables(new)
                    new.run(NOTES)
                self._ready = True

    def _remove(self) -> None:
        log.error("%s is damaged, and will be made again", self.path)
        with self._lock:
            self.close()
            for part in self.path.parent.glob(f"{self.path.name}*"):
                discard(part)
            self._ready, self._agreed = False, None


def _head(copy: Transaction) -> Head | None:
    rows = copy.rows("SELECT seq, hash, revision FROM head")
    return Head(*rows[0]) if rows else None


def _with_orders(listed: set[str]) -> list[str]:
    return [*listed, *map(orders_subject, listed)]


def _fetch(source: Transaction, after: int, wanted: set[str], new: set[str]) -> Tables:
    """Of a subject that is `new` to the copy, every event; of the others, those `after`."""

    def select(columns: str, clauses: str, *values: object) -> list[dict[str, Any]]:
        rows = source.rows(f"SELECT {columns} FROM {clauses}", *values)
        return [dict(zip(columns.split(", "), row, strict=True)) for row in rows]

    is_general = (
        "NOT EXISTS (SELECT 1 FROM subjects WHERE id = subject)"
        " AND subject NOT LIKE ? AND action NOT IN ?"
    )
    chosen = f"seq > ? AND (subject IN ? OR {is_general})"
    values: list[object] = [after, _with_orders(wanted), f"{ORDERS}%", _UNNEEDED]
    if new:
        chosen, values = f"{chosen} OR subject IN ?", [*values, _with_orders(new)]
    messages = select(
        "seq, fingerprint, cro, clear", f"messages JOIN events USING (seq) WHERE {chosen}", *values
    )
    return {
        "head": select("id, seq, hash, revision, cro_serial", "head"),
        "events": select(
            "seq, at, author, seat, action, subject, detail, hash",
            f"events WHERE {chosen}",
            *values,
        ),
        "messages": [message | {"raw": b""} for message in messages],
        "subjects": select("id, kind, due", "subjects WHERE id IN ?", wanted),
        "drafts": select("auction, content, author, seat, at", "drafts WHERE auction IN ?", wanted),
        "passphrases": select("name, hash, failures, tried_at", "passphrases"),
    }


def _store(target: Transaction, tables: Tables, dropped: set[str] | None) -> None:
    """The events of the `dropped` subjects go first. None drops them all."""
    where, values = ("TRUE", []) if dropped is None else ("subject IN ?", [_with_orders(dropped)])
    target.run(f"DELETE FROM messages WHERE seq IN (SELECT seq FROM events WHERE {where})", *values)
    target.run(f"DELETE FROM events WHERE {where}", *values)
    for table, rows in tables.items():
        if table not in ("events", "messages"):
            target.run(f"DELETE FROM {table}")
        target.insert(table, *rows)


def _read_notes(copy: Transaction) -> dict[str, str]:
    return {row[0]: row[1] for row in copy.rows("SELECT name, content FROM notes")}


def _write_notes(copy: Transaction, **notes: str) -> None:
    for name, content in notes.items():
        copy.run("INSERT OR REPLACE INTO notes VALUES (?, ?)", name, content)
