"""A SQLite file, set up so that a commit survives a power cut and writers take turns."""

import sqlite3
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from desk.journal.database import Database, EngineDatabase, Row, Transaction
from desk.journal.patience import BRIEF_SECONDS, TURN_SECONDS

if TYPE_CHECKING:
    import sqlalchemy as sa


class SqliteFile(Database):
    is_shared = False
    failure = sqlite3.Error

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self._lock = threading.Lock()
        self._idle: list[sqlite3.Connection] = []
        self._with_engine: EngineDatabase | None = None

    @property
    def address(self) -> str:
        return str(self.path)

    def connect(self, **options: bool) -> Transaction:
        with self._lock:
            idle = self._idle
            connection = idle.pop() if idle else None

        def give_back(used: sqlite3.Connection) -> None:
            with self._lock:
                if idle is self._idle:
                    idle.append(used)
                    return
            used.close()  # the file was closed meanwhile

        return _Transaction(connection or self._open(), options.get("writing", False), give_back)

    def with_engine(self) -> EngineDatabase:
        self._with_engine = self._with_engine or EngineDatabase(sqlite_engine(self.path))
        return self._with_engine

    def close(self) -> None:
        with self._lock:
            idle, self._idle = self._idle, []
        for connection in idle:
            connection.close()
        if self._with_engine:
            self._with_engine.close()

    def _open(self) -> sqlite3.Connection:
        connection = sqlite3.connect(self.path, BRIEF_SECONDS, check_same_thread=False)
        try:
            _configure(connection, log_ahead=True)
        except sqlite3.Error:
            connection.close()
            raise
        return connection


class _Transaction(Transaction):
    def __init__(
        self,
        connection: sqlite3.Connection,
        writing: bool,
        give_back: Callable[[sqlite3.Connection], None],
    ) -> None:
        self._held: sqlite3.Connection | None = connection
        self._writing, self._give_back = writing, give_back

    @property
    def _connection(self) -> sqlite3.Connection:
        if self._held is None:  # another thread may have it by now
            raise sqlite3.ProgrammingError("the transaction has ended")
        return self._held

    def begin(self) -> None:
        self._connection.execute(_prepare_to_begin(self._connection, writing=self._writing))

    def commit(self) -> None:
        self._connection.commit()

    def close(self) -> None:
        connection, self._held = self._connection, None
        try:
            connection.rollback()
        except sqlite3.Error:
            connection.close()
        else:
            self._give_back(connection)

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        return self._connection.execute(statement, values)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        self._connection.executemany(statement, rows)


def create_tables(transaction: Transaction) -> None:
    """Those of today's format that are missing, with no rows."""
    script = Path(__file__).with_name("tables.sql").read_text(encoding="utf-8")
    for statement in script.split(";")[:-1]:  # executescript would commit first
        transaction.run(statement)


def sqlite_engine(path: Path, *, log_ahead: bool = True) -> "sa.Engine":
    """Without the write-ahead log, the database is always one file, as a backup must be."""
    import sqlalchemy as sa

    url = sa.URL.create("sqlite", database=str(path))
    engine = sa.create_engine(
        url, connect_args={"timeout": BRIEF_SECONDS}, max_overflow=-1, hide_parameters=True
    )

    @sa.event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        _configure(connection, log_ahead=log_ahead)

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        writing = bool(connection.get_execution_options().get("writing"))
        driver: Any = connection.connection.driver_connection
        connection.exec_driver_sql(_prepare_to_begin(driver, writing=writing))

    return engine


def _configure(connection: sqlite3.Connection, *, log_ahead: bool) -> None:
    connection.isolation_level = None  # we begin transactions ourselves
    mode = "journal_mode=WAL" if log_ahead else "journal_mode=DELETE"
    for pragma in (mode, "synchronous=FULL", "fullfsync=ON", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _prepare_to_begin(connection: sqlite3.Connection, *, writing: bool) -> str:
    """Gives the statement. A writer takes the lock first, so that what it reads cannot change."""
    seconds = TURN_SECONDS if writing else BRIEF_SECONDS
    connection.execute(f"PRAGMA busy_timeout={seconds * 1000:.0f}")
    return "BEGIN IMMEDIATE" if writing else "BEGIN"
