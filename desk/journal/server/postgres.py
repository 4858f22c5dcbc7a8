"""The PostgreSQL database, for a journal that several seats share.

Each transaction sets up all that it needs, since a pooler keeps neither start-up options nor a
session's state.
"""

import itertools
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any
from urllib.parse import parse_qsl, unquote

import psycopg

from desk.journal import timeouts
from desk.journal.database import Database, Engine, Row, Transaction, retired, split_url
from desk.journal.errors import JournalUnavailable
from desk.journal.server import driver

CONNECT_SECONDS = timeouts.PROBE_SECONDS
_MIGRATION_LOCK = 0x41535441
_MOST_IDLE = 2
_STREAMED_ROWS = 200  # in each round trip
_DEFAULT_PORT = "5432"
_CONNECTION = {
    "connect_timeout": CONNECT_SECONDS,
    "application_name": "astadesk",
    "client_encoding": "UTF8",
    # These notice a pulled cable on a connection that is idle, or in a long job.
    "tcp_user_timeout": 5000,
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 3,
}


class PostgresDatabase(Database):
    """A pool of connections to one `schema`, which keeps each environment's journal apart.

    `schema` is a plain identifier. No thread waits behind another's stalled connection: one that
    finds none idle opens its own.
    """

    is_shared = True
    failure = psycopg.Error

    def __init__(self, url: str, schema: str, password: Callable[[], str | None]) -> None:
        self.url, self.schema, self._password = url, schema, password
        self.parameters = _parameters(url)
        self.name = self.parameters.get("dbname", "")
        self._lock = threading.Lock()
        self._idle: list[driver.Connection] = []

    @property
    def address(self) -> str:
        return " ".join(f"{k}={v}" for k, v in self.parameters.items() if "password" not in k)

    def connect(self, **options: bool) -> Transaction:
        return _Transaction(self, options.get("writing", False), options.get("migrating", False))

    def new_connection(self) -> driver.Connection:
        secret = self._password()
        login = {"password": secret} if secret else {}
        return driver.connect(self.parameters | _CONNECTION | login)

    def close(self) -> None:
        self._drop_idle()
        self._close_engine()

    def _new_engine(self) -> Engine:
        return postgres_engine(self.url, self.schema, self._password)

    def _take(self) -> driver.Connection | None:
        with self._lock:
            return self._idle.pop() if self._idle else None

    def _give_back(self, connection: driver.Connection, idle: list[driver.Connection]) -> None:
        with self._lock:
            if idle is self._idle and len(idle) < _MOST_IDLE:
                idle.append(connection)
                return
        connection.close()

    def _drop_idle(self) -> None:
        with self._lock:
            idle, self._idle = self._idle, []
        for connection in idle:
            connection.close()


class _Transaction(Transaction):
    is_shared = True
    _mark = "%s"

    def __init__(self, database: PostgresDatabase, writing: bool, migrating: bool) -> None:
        self._database, self.schema = database, database.schema
        self._opening = "; ".join(["BEGIN", *opening_statements(self.schema, writing, migrating)])
        self._cursor_numbers = itertools.count()
        self._idle, kept = database._idle, database._take()
        self._was_idle = kept is not None
        self._held: driver.Connection | None = kept or self._open()

    @property
    def _connection(self) -> driver.Connection:
        if self._held is None:  # another thread may have it by now
            raise psycopg.ProgrammingError("the transaction has ended")
        return self._held

    def begin(self) -> None:
        """Begins the transaction. A connection that died while idle is replaced once."""
        try:
            self._connection.execute(self._opening)
        except psycopg.Error:
            if not (self._was_idle and self._connection.closed) or timeouts.current().spent:
                raise
            self._database._drop_idle()
            self._idle, self._held = self._database._idle, self._open()
            self._connection.execute(self._opening)

    def commit(self) -> None:
        self._connection.commit()

    def close(self) -> None:
        connection, self._held = self._connection, None
        try:
            connection.rollback()
        except psycopg.Error:
            connection.close()
            self._database._drop_idle()  # whatever broke this one has probably broken them too
        else:
            self._database._give_back(connection, self._idle)

    def existing(self, names: Sequence[str]) -> list[str]:
        found = super().existing(names)
        if not found:
            # The search path silently skips a schema that we may not use. Naming it raises.
            self.run("SELECT to_regclass(?)", f"{self.schema}.head")
        return found

    def stream(self, query: str) -> Iterator[Row]:
        """Streams the rows through a cursor on the server, which ends with the transaction."""
        name = f"rows_{next(self._cursor_numbers)}"
        self.run(f"DECLARE {name} NO SCROLL CURSOR FOR {query}")
        while rows := self.rows(f"FETCH {_STREAMED_ROWS} FROM {name}"):
            yield from rows

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        return self._connection.execute(statement, values or None)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        if len(rows) == 1:
            self._execute(statement, rows[0])  # a pipeline would cost another round trip
        else:
            self._connection.cursor().executemany(statement, rows)

    def _open(self) -> driver.Connection:
        connection = self._database.new_connection()
        connection.autocommit = True  # so that BEGIN travels with the rest of the opening
        return connection


def _parameters(url: str) -> dict[str, Any]:
    """The URL as libpq's parameters. Hosts may also be listed as `?host=one:5432&host=two:5432`."""
    parts, named = split_url(url)
    # As released: only in a URL with a list is a plus sign itself, and not a blank.
    has_list = len(named) > 1 or "," in parts.query
    query = parse_qsl(parts.query.replace("+", "%2B") if has_list else parts.query)
    hosts = [unquote(one.hostname or "") for one in named]
    ports = [str(one.port or "") for one in named]
    if listed := [host for key, value in query if key == "host" for host in value.split(",")]:
        pairs = [one.split(":") if one.count(":") == 1 else [one, ""] for one in listed]
        hosts, ports = [host for host, _ in pairs], [port or ports[0] for _, port in pairs]
    ports = [port for key, value in query if key == "port" for port in value.split(",")] or ports
    if len(hosts) > 1:
        ports = [port or _DEFAULT_PORT for port in ports] * (len(hosts) if len(ports) == 1 else 1)
    login = {"user": parts.username, "password": parts.password, "dbname": parts.path[1:]}
    given = {key: unquote(value or "") for key, value in login.items()} | dict(query)
    given |= {"host": ",".join(hosts), "port": ",".join(ports)}
    return {key: value for key, value in given.items() if value}


def opening_statements(schema: str, writing: bool, migrating: bool) -> list[str]:
    # A writer must see what was committed while it waited, whatever the server's default.
    isolation = "READ COMMITTED" if writing or migrating else "REPEATABLE READ"
    # A seat that freezes while it holds the lock must not hold up the others.
    idle = timeouts.BUSY_SECONDS // 2 if writing and not migrating else timeouts.LONG_SECONDS
    steps = [
        f"SET TRANSACTION ISOLATION LEVEL {isolation}",
        f"SET LOCAL search_path = {schema}",
        f"SET LOCAL lock_timeout = '{timeouts.BUSY_SECONDS}s'",
        f"SET LOCAL idle_in_transaction_session_timeout = '{idle}s'",
        "SET LOCAL row_security = off",  # hidden rows then raise, and do not pass for lost ones
    ]
    if not (writing or migrating):
        return steps
    lock = f"pg_advisory_xact_lock({_MIGRATION_LOCK})" if migrating else "1 FROM head FOR UPDATE"
    return [
        *steps,
        "SET LOCAL synchronous_commit = on",
        f"SET LOCAL statement_timeout = {timeouts.TURN_SECONDS * 1000:.0f}",
        f"SELECT {lock}",
        "SET LOCAL statement_timeout = DEFAULT",
        f"CREATE SCHEMA IF NOT EXISTS {schema}" if migrating else f"NOTIFY {schema}",
    ]


class Listener:
    """Listens for other seats' commits. A notice can be missed, so its user must also poll."""

    def __init__(self, engine: PostgresDatabase | Engine) -> None:
        self._database: PostgresDatabase = (
            engine if isinstance(engine, PostgresDatabase) else retired().database_of(engine)
        )
        self._connection: driver.Connection | None = None

    def wait(self, seconds: float) -> bool:
        """Whether a notice came. Raises `OSError` while the database is away."""
        try:
            with timeouts.waiting(CONNECT_SECONDS):
                connection = self._listening()
            if connection.is_pooled:
                time.sleep(seconds)
                return False
            return bool(list(connection.notifies(timeout=seconds, stop_after=1)))
        except (psycopg.Error, JournalUnavailable) as error:
            self.close()
            raise OSError(str(error)) from None

    def close(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            connection.close()

    def _listening(self) -> driver.Connection:
        if (connection := self._connection) is None:
            connection = self._connection = self._database.new_connection()
            if not connection.is_pooled:  # its session and notices would pass to other clients
                connection.execute(f"LISTEN {self._database.schema}")
                connection.commit()
        return connection


def postgres_engine(url: str, schema: str, password: Callable[[], str | None]) -> Engine:
    return retired().postgres_engine(url, schema, password)
