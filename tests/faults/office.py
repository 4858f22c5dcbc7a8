"""Seats that share a journal, each with a clock that can be wrong and a disk that can fill."""

import shutil
import sqlite3
from contextlib import closing

import sqlalchemy as sa

from desk.domain.core.times import after
from desk.journal.engines import sqlite_engine
from desk.journal.store import Journal
from desk.settings.home import Home
from desk.settings.model import parse_settings
from desk.workflows.core import deferred
from desk.workflows.core.desk import open_desk

SEATS = 3
SETTINGS = {
    "dealer": {"abi": "09999", "specialist": True},
    "network": {"environment": "test-a"},
    "signers": [{"name": "Nome Cognome", "title": "Tesoriere", "securities": True, "optes": True}],
}


class Office:
    """It serves one day after another, because a new engine must compile every query again."""

    def __init__(self, folder):
        self._homes, self._blank = folder / "seats", folder / "blank.sqlite"
        self._settings = parse_settings(SETTINGS)
        self._engine = sqlite_engine(folder / "journal.sqlite")
        self.commits, self.full_disk = 0, None
        sa.event.listen(self._engine, "commit", self._commit)
        # No power is cut here, so nothing is gained by waiting for the disk.
        sa.event.listen(self._engine, "connect", lambda c, _: c.execute("PRAGMA synchronous=OFF"))
        self._journals = [
            Journal(self._engine.execution_options(seat=number), folder / "backups")
            for number in range(SEATS)
        ]
        self._journals[0].back_up(self._blank)

    def open(self, clock, gateway, skews):
        """With an empty journal, and nothing left at any seat."""
        shutil.rmtree(self._homes, ignore_errors=True)
        with (
            closing(sqlite3.connect(self._blank)) as blank,
            closing(self._engine.raw_connection()) as journal,
        ):
            blank.backup(journal.driver_connection)
        self._clock, self._gateway, self.skews, self.full_disk = clock, gateway, skews, None
        self.seats = [self._start(number) for number in range(SEATS)]

    def close(self):
        self._engine.dispose()

    def restart(self, number):
        self.seats[number] = self._start(number)

    def free_disk(self):
        self.full_disk = None
        for desk in self.seats:
            deferred.catch_up(desk)  # as each window's monitor does

    @property
    def has_records_waiting(self):
        return self.full_disk is not None and any(map(deferred.waiting_events, self.seats))

    def _start(self, number):
        home = Home(self._homes / str(number))
        desk = open_desk(home, lambda: after(self._clock(), self.skews[number]), self._settings)
        desk.journal, desk.gateway = self._journals[number], self._gateway
        desk.user = desk.seat = f"seat-{number}"
        return desk

    def _commit(self, connection):
        options = connection.get_execution_options()
        if not options.get("writing"):
            return
        if options["seat"] == self.full_disk:
            connection.connection.rollback()
            raise sa.exc.OperationalError("COMMIT", (), sqlite3.OperationalError("disk is full"))
        self.commits += 1
