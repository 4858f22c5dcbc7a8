"""The journal's databases as SQLAlchemy engines, and its migrations as Alembic ran them."""

import sqlite3
import threading
from collections.abc import Callable, Iterable
from pathlib import Path

import sqlalchemy as sa

from desk.journal.database import Database, Row, Transaction
from desk.journal.server.postgres import PostgresDatabase, opening_statements
from desk.journal.sqlite import configure
from desk.journal.timeouts import BRIEF_SECONDS, TURN_SECONDS

_BATCH = 200
_ALEMBIC = threading.RLock()  # it keeps its context in a global


class EngineTransaction(Transaction):
    def __init__(self, connection: sa.Connection) -> None:
        self.connection = connection
        self.is_shared = connection.dialect.name != "sqlite"
        self._mark = "%s" if self.is_shared else "?"
        self.schema = connection.get_execution_options().get("schema", "")

    def begin(self) -> None:
        self.connection.begin()

    def commit(self) -> None:
        self.connection.commit()

    def close(self) -> None:
        self.connection.close()

    def stream(self, query: str) -> Iterable[Row]:
        return self.connection.exec_driver_sql(query, execution_options={"yield_per": _BATCH})

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        return self.connection.exec_driver_sql(statement, values)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        self.connection.exec_driver_sql(statement, rows)


class EngineDatabase(Database):
    def __init__(self, engine: sa.Engine) -> None:
        self.engine = engine
        self.is_shared = engine.dialect.name != "sqlite"
        self.failure = sa.exc.SQLAlchemyError
        self.name = (engine.url.database or "") if self.is_shared else ""

    @property
    def address(self) -> str:
        return str(self.engine.url)

    def connect(self, **options: bool) -> EngineTransaction:
        return EngineTransaction(self.engine.connect().execution_options(**options))

    def with_engine(self) -> "EngineDatabase":
        return self

    def close(self) -> None:
        self.engine.dispose()


def sqlite_engine(path: Path, *, log_ahead: bool = True) -> sa.Engine:
    """Without the write-ahead log, the database is always one file."""
    url = sa.URL.create("sqlite", database=str(path))
    engine = sa.create_engine(
        url, connect_args={"timeout": BRIEF_SECONDS}, max_overflow=-1, hide_parameters=True
    )

    @sa.event.listens_for(engine, "connect")
    def connect(connection: sqlite3.Connection, _record: object) -> None:
        configure(connection)
        connection.execute(f"PRAGMA journal_mode={'WAL' if log_ahead else 'DELETE'}")

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        writing = connection.get_execution_options().get("writing")
        seconds = TURN_SECONDS if writing else BRIEF_SECONDS
        connection.exec_driver_sql(f"PRAGMA busy_timeout={seconds * 1000:.0f}")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    return engine


def postgres_engine(url: str, schema: str, password: Callable[[], str | None]) -> sa.Engine:
    database = PostgresDatabase(url, schema, password)
    has_list = "," in url.rpartition("@")[2]  # SQLAlchemy takes several hosts only as a query
    address = sa.URL.create("postgresql", query=database.parameters) if has_list else url
    engine = sa.create_engine(
        sa.make_url(address).set(drivername="postgresql+psycopg"),
        creator=database.new_connection,
        pool_size=2,
        max_overflow=-1,  # so that no thread waits behind another's stalled connection
        pool_pre_ping=True,
        use_native_hstore=False,
        hide_parameters=True,
        execution_options={"schema": schema, "database": database},
    )

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        options = connection.get_execution_options()
        writing, migrating = bool(options.get("writing")), bool(options.get("migrating"))
        connection.exec_driver_sql("; ".join(opening_statements(schema, writing, migrating)))

    return engine


def database_of(engine: sa.Engine) -> PostgresDatabase:
    """The engine must be one that `postgres_engine` made."""
    database: PostgresDatabase = engine.get_execution_options()["database"]
    return database


def migrate(connection: sa.Connection, target: str) -> None:
    from alembic import command, config  # slow to import

    options = config.Config(attributes={"connection": connection})
    scripts = str(Path(__file__).with_name("migrations"))
    options.set_main_option("script_location", scripts.replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(options, target)
