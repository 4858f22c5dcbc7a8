"""The seats' journal, on SQLite or a real PostgreSQL, and the ways in which it stops answering."""

import sqlite3
from contextlib import closing, contextmanager

import sqlalchemy as sa

from desk.journal.copying import copy_rows
from desk.journal.engines import sqlite_engine
from desk.journal.errors import CommitUnknown, JournalUnavailable
from desk.journal.postgres import postgres_engine
from desk.journal.records import Action
from desk.journal.store import Journal
from tests.peers.postgres import PASSWORD


def unflushed_engine(path):
    """No power is cut here, so nothing is gained by waiting for the disk."""
    engine = sqlite_engine(path)
    sa.event.listen(engine, "connect", lambda c, _: c.execute("PRAGMA synchronous=OFF"))
    return engine


def journal_engine(folder, url):
    if url:
        return postgres_engine(url, "astadesk_test_a", lambda: PASSWORD)
    return unflushed_engine(folder / "journal.sqlite")


def overwrite(engine, blank):
    """With the content of a SQLite file."""
    if engine.dialect.name == "sqlite":
        with closing(sqlite3.connect(blank)) as source, closing(engine.raw_connection()) as target:
            source.backup(target.driver_connection)
        return
    source, options = sqlite_engine(blank), {"writing": True, "migrating": True, "seat": -1}
    with source.connect() as theirs, engine.execution_options(**options).begin() as ours:
        copy_rows(theirs, ours)
    source.dispose()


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
    def __init__(self, engine, backups, seat):
        super().__init__(engine.execution_options(seat=seat), backups)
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
