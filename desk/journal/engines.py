"""Connections, set up so that a commit survives a power cut and writers take turns."""

import sqlite3
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from desk.journal.patience import BRIEF_SECONDS, TURN_SECONDS

BUSY_SECONDS = 10  # the longest wait in a queue of writers


def sqlite_engine(path: Path, *, log_ahead: bool = True) -> sa.Engine:
    """Without the write-ahead log, the database is always one file, as a backup must be."""
    mode = "journal_mode=WAL" if log_ahead else "journal_mode=DELETE"
    url = sa.URL.create("sqlite", database=str(path))
    engine = sa.create_engine(
        url, connect_args={"timeout": BRIEF_SECONDS}, max_overflow=-1, hide_parameters=True
    )

    @sa.event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        connection.isolation_level = None  # we begin transactions ourselves, below
        for pragma in (mode, "synchronous=FULL", "fullfsync=ON", "foreign_keys=ON"):
            connection.execute(f"PRAGMA {pragma}")

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        # A writer takes the lock first, so that what it then reads cannot change under it.
        writing = connection.get_execution_options().get("writing")
        driver: Any = connection.connection.driver_connection
        seconds = TURN_SECONDS if writing else BRIEF_SECONDS
        driver.execute(f"PRAGMA busy_timeout={seconds * 1000:.0f}")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    return engine
