"""The seats' journal, on SQLite or a real PostgreSQL, and the ways in which it stops answering."""

import sqlite3
from contextlib import closing, contextmanager, nullcontext
from functools import partial

import psycopg

from desk.journal.copying import copy_rows
from desk.journal.database import Database
from desk.journal.errors import CommitUnknown, JournalUnavailable
from desk.journal.records import Action
from desk.journal.server.postgres import PostgresDatabase
from desk.journal.sqlite import SqliteFile
from desk.journal.store import Journal
from tests.peers.postgres import PASSWORD

SCHEMA = "astadesk_test_a"


class Unflushed(SqliteFile):
    """No power is cut here, so nothing is gained by waiting for the disk."""

    def __init__(self, path, *, may_be_replaced=True):
        super().__init__(path)
        self._pool.write_lock.held = lambda _: nullcontext()  # one thread plays every seat
        if not may_be_replaced:
            self._pool.check_file = lambda: None

    def _open(self):
        connection = super()._open()
        connection.execute("PRAGMA synchronous=OFF")
        return connection


def journal_database(folder, url):
    if url:
        return PostgresDatabase(url, SCHEMA, lambda: PASSWORD)
    return Unflushed(folder / "journal.sqlite")


def overwrite(database, blank):
    """With the content of a SQLite file."""
    if not database.is_shared:
        with closing(sqlite3.connect(blank)) as source, closing(database._open()) as target:
            source.backup(target)
        return
    with (
        closing(SqliteFile(blank)) as source,
        source.transaction() as theirs,
        database.transaction(writing=True, migrating=True) as ours,
    ):
        copy_rows(theirs, ours)


class Watched(Database):
    """`has_room` is asked before each writer's commit."""

    def __init__(self, database, has_room):
        self._database, self._has_room = database, has_room
        self.is_shared, self.failure = database.is_shared, database.failure
        self.name = database.name

    @property
    def address(self):
        return self._database.address

    @property
    def generation(self):
        return self._database.generation

    def checkpoint(self):
        self._database.checkpoint()

    def set_aside(self, folder, unless):
        return self._database.set_aside(folder, unless)

    def close(self):
        self._database.close()

    def connect(self, **options):
        transaction = self._database.connect(**options)
        if options.get("writing"):
            transaction.commit = partial(self._commit, transaction.commit)
        return transaction

    def _commit(self, commit):
        if not self._has_room():
            full = psycopg.errors.DiskFull if self.is_shared else sqlite3.OperationalError
            raise full("disk is full")
        commit()


class Stalls:
    """What the database is doing to the seats. A deadline passes at once, so a stall is cheap."""

    def __init__(self):
        self.seats = set()  # whose calls time out
        self.withheld = []  # the CRO of each message whose commit landed, unknown to its seat
        self.doubts = []  # whether each commit of unknown outcome landed
        self.calm_down()

    def calm_down(self):
        """Drops what was about to happen. Seats that are stalled stay so."""
        self.calls_left = None  # before the acting seat stalls
        self.next_commit = None  # whether it lands unconfirmed, and whether the seat then stalls

    def admit(self, seat):
        if self.calls_left is not None:
            self.calls_left -= 1
            if self.calls_left < 0:
                self.seats.add(seat)
        if seat in self.seats:
            raise JournalUnavailable("timed out")


class StallingJournal(Journal):
    def __init__(self, database, backups, seat):
        super().__init__(database, backups)
        self.seat, self.stalls = seat, Stalls()

    @property
    def is_away(self):
        return self.seat in self.stalls.seats

    def read(self, **options):
        self.stalls.admit(self.seat)
        return super().read(**options)

    @contextmanager
    def write(self, author, **options):
        stalls = self.stalls
        stalls.admit(self.seat)
        if stalls.next_commit is None:
            with super().write(author, **options) as writer:
                yield writer
            return
        with super().write(author, **options) as writer:
            before = writer.head().seq
            yield writer
            (lands, stays_away), stalls.next_commit = stalls.next_commit, None
            stalls.seats |= {self.seat} if stays_away else set()
            if not lands:
                stalls.doubts.append(False)
                raise CommitUnknown("unconfirmed")
            sent = [e for e in writer.latest(1, actions=[Action.SENT]) if e.seq > before]
        stalls.doubts.append(True)
        stalls.withheld += [event.detail["cro"] for event in sent]
        raise CommitUnknown("unconfirmed")
