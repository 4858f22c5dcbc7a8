"""Seats that share a journal, each with a clock that can be wrong and a disk that can fill."""

import shutil
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import partial
from unittest import mock

from desk.domain.admin.people import Role
from desk.domain.core.times import after
from desk.journal import seat_copy, timeouts
from desk.journal.errors import JournalUnavailable
from desk.journal.store import Journal
from desk.settings.home import Home
from desk.settings.model import parse_settings
from desk.workflows.admin import people
from desk.workflows.core import desk as desk_module
from desk.workflows.core.desk import open_desk
from desk.workflows.core.waiting import Waiting
from tests.faults.databases import (
    SCHEMA,
    StallingJournal,
    Stalls,
    Unflushed,
    Watched,
    journal_database,
    overwrite,
)
from tests.support.samples import AUCTION_DAY

SEATS = 3
LEAVER = "leaver"  # a trader whose roles may be taken away
SETTINGS = {
    "dealer": {"abi": "09999", "specialist": True},
    "network": {"environment": "test-a"},
    "signers": [{"name": "Nome Cognome", "title": "Tesoriere", "securities": True, "optes": True}],
}
_REAL_DEADLINES = ((timeouts, "BRIEF_SECONDS"), (desk_module, "PROMPT_SECONDS"))


class Office:
    """It serves one day after another, because new databases are slow to make."""

    def __init__(self, folder, url=""):
        self.on_postgres = bool(url)
        self._homes, self._blank = folder / "seats", folder / "blank.sqlite"
        self._settings = parse_settings(SETTINGS | {"journal": {"url": url}})
        self._database = journal_database(folder, url)
        self._copies = [
            Unflushed(folder / f"copy-{n}.sqlite", may_be_replaced=False) for n in range(SEATS)
        ]
        self._empty = folder / "empty.sqlite"
        self._patches = ExitStack()
        for module, name in _REAL_DEADLINES:  # a busy machine must not change a seed's day
            self._patches.enter_context(mock.patch.object(module, name, 60))
        self._patches.enter_context(mock.patch.object(people, "_hash", str))  # Argon2 is slow
        self._patches.enter_context(mock.patch("os.fsync"))  # no power is cut here
        self._patches.enter_context(mock.patch.object(Waiting, "reserve_room"))  # slow to write
        self._dumps, self.full_disk = folder / "dumps", None
        self._journals = [
            StallingJournal(self._watched(number), folder / "backups", number)
            for number in range(SEATS)
        ]
        self.journal = Journal(self._watched(-1), folder / "backups")
        self._create_users(folder)
        self.journal.back_up(self._blank)
        with closing(seat_copy.SeatCopy(self._empty, "")) as copy, suppress(JournalUnavailable):
            copy.read().__enter__()  # which makes its tables

    def open(self, clock, gateway, skews):
        """With an empty journal, and nothing left at any seat."""
        shutil.rmtree(self._homes, ignore_errors=True)
        shutil.rmtree(self.journal.backups, ignore_errors=True)
        self.full_disk, self.stalls, self.switched_off = None, Stalls(), set()
        if not self.on_postgres:  # or yesterday's log, if it holds every page, would be replayed
            self._database.close()
            for log in self._database.path.parent.glob("journal.sqlite-*"):
                log.unlink()
        self.roll_back(self._blank)
        for copy, journal in zip(self._copies, self._journals, strict=True):
            overwrite(copy, self._empty)
            journal.stalls = self.stalls
        self._clock, self._gateway, self.skews = clock, gateway, skews
        self.seats = [self._start(number) for number in range(SEATS)]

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

    @property
    def has_records_waiting(self):
        return any(desk.waiting.events() for desk in self.seats)

    @property
    def switched_on(self):
        return [number for number in range(SEATS) if number not in self.switched_off]

    def dump(self, name):
        """As a DBA would, unknown to any seat."""
        (path := self._dumps / name).unlink(missing_ok=True)
        self.journal.back_up(path)
        return path

    def roll_back(self, dump):
        if self.on_postgres:
            self.journal.start_again()  # if it was emptied, the dump brings its tables
            overwrite(self._database, dump)
        else:
            shutil.copyfile(dump, self._database.path)

    def empty(self, *, deleting):
        if self.on_postgres:
            with self._database.transaction() as transaction:
                transaction.run(f"DROP SCHEMA IF EXISTS {SCHEMA} CASCADE")
        elif deleting:
            self._database.path.unlink(missing_ok=True)
        else:
            self._database.path.write_bytes(b"")

    def _create_users(self, folder):
        with closing(
            open_desk(Home(folder / "first"), lambda: AUCTION_DAY, self._settings)
        ) as desk:
            desk.journal, desk.gateway = self.journal, None
            for name in (*(f"seat-{number}" for number in range(SEATS)), LEAVER):
                people.save_person(desk, name, set(Role), "passphrase")

    def _catch_up(self):
        """As each window's monitor does."""
        for number in self.switched_on:
            if self.seats[number].waiting.events():
                self.seats[number].catch_up()

    def _start(self, number):
        home = Home(self._homes / str(number))
        with mock.patch.object(seat_copy, "SqliteFile", lambda *_, **__: self._copies[number]):
            desk = open_desk(home, lambda: after(self._clock(), self.skews[number]), self._settings)
        name, journal = f"seat-{number}", self._journals[number]
        return replace(
            desk, journal=journal, gateway=self._gateway, user=name, seat=name, signed_in=True
        )

    def _watched(self, seat):
        return Watched(self._database, partial(self._has_room, seat))

    def _has_room(self, seat):
        return seat != self.full_disk
