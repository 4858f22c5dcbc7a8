"""Seats that share a journal, each with a clock that can be wrong and a disk that can fill."""

import shutil
from contextlib import ExitStack, closing, suppress
from functools import partial
from unittest import mock

from desk.book.dossiers import Book
from desk.domain.core.times import after
from desk.journal import patience, seat_copy
from desk.journal.errors import JournalUnavailable
from desk.journal.store import Journal
from desk.retired import deferred
from desk.settings.home import Home
from desk.settings.model import parse_settings
from desk.workflows.core.desk import open_desk
from desk.workflows.recovering import recovery
from tests.faults.databases import (
    StallingJournal,
    Stalls,
    Unflushed,
    Watched,
    journal_database,
    overwrite,
)

SEATS = 3
SETTINGS = {
    "dealer": {"abi": "09999", "specialist": True},
    "network": {"environment": "test-a"},
    "signers": [{"name": "Nome Cognome", "title": "Tesoriere", "securities": True, "optes": True}],
}
_REAL_DEADLINES = ((patience, "BRIEF_SECONDS"), (recovery, "_PATIENCE_SECONDS"))


class Office:
    """It serves one day after another, because new databases are slow to make."""

    def __init__(self, folder, url=""):
        self.on_postgres = bool(url)
        self._homes, self._blank = folder / "seats", folder / "blank.sqlite"
        self._settings = parse_settings(SETTINGS | {"journal": {"url": url}})
        self._database = journal_database(folder, url)
        self._copies = [Unflushed(folder / f"copy-{n}.sqlite") for n in range(SEATS)]
        self._empty = folder / "empty.sqlite"
        self._patches = ExitStack()
        for module, name in _REAL_DEADLINES:  # a busy machine must not change a seed's day
            self._patches.enter_context(mock.patch.object(module, name, 60))
        self.commits, self.full_disk = 0, None
        self._journals = [
            StallingJournal(self._watched(number), folder / "backups", number)
            for number in range(SEATS)
        ]
        self.journal = Journal(self._watched(-1), folder / "backups")
        self.journal.back_up(self._blank)
        with closing(seat_copy.SeatCopy(self._empty, "")) as copy, suppress(JournalUnavailable):
            copy.read().__enter__()  # which makes its tables

    def open(self, clock, gateway, skews):
        """With an empty journal, and nothing left at any seat."""
        shutil.rmtree(self._homes, ignore_errors=True)
        self.full_disk, self.stalls = None, Stalls()
        overwrite(self._database, self._blank)
        for copy, journal in zip(self._copies, self._journals, strict=True):
            overwrite(copy, self._empty)
            journal.stalls = self.stalls
        self._clock, self._gateway, self.skews = clock, gateway, skews
        self.seats = [self._start(number) for number in range(SEATS)]
        self._own_book = Book(self.seats[0].rules)

    def close(self):
        self._patches.close()
        for database in (self._database, *self._copies):
            database.close()

    def restart(self, number):
        self.seats[number] = self._start(number)

    def free_disk(self):
        self.full_disk = None
        self._catch_up()

    def end_stalls(self):
        self.stalls.seats.clear()
        self._catch_up()

    def book_for(self, desk):
        """A seat without the journal must learn nothing from the judge's reading of it."""
        return self._own_book if desk.journal.is_away else desk.book

    @property
    def has_records_waiting(self):
        may_have = self.full_disk is not None or self.stalls.seats or self.stalls.doubts
        return bool(may_have) and any(map(deferred.waiting_events, self.seats))

    def _catch_up(self):
        """As each window's monitor does."""
        for number, desk in enumerate(self.seats):
            if number != self.full_disk and number not in self.stalls.seats:
                deferred.catch_up(desk)

    def _start(self, number):
        home = Home(self._homes / str(number))
        with mock.patch.object(seat_copy, "SqliteFile", lambda _: self._copies[number]):
            desk = open_desk(home, lambda: after(self._clock(), self.skews[number]), self._settings)
        desk.journal, desk.gateway = self._journals[number], self._gateway
        desk.user = desk.seat = f"seat-{number}"
        return desk

    def _watched(self, seat):
        return Watched(self._database, partial(self._has_room, seat))

    def _has_room(self, seat):
        self.commits += seat != self.full_disk
        return seat != self.full_disk
