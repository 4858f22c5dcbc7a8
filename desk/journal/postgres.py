"""A journal that several seats share.

Each transaction sets up all that it needs, since a pooler keeps neither start-up options nor a
session's state.
"""

import contextlib
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

import sqlalchemy as sa

from desk.journal import patience
from desk.journal.errors import JournalUnavailable

CONNECT_SECONDS = patience.PROBE_SECONDS
_MIGRATION_LOCK = 0x41535441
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


def postgres_engine(url: str, schema: str, password: Callable[[], str | None]) -> sa.Engine:
    """`schema` is a plain identifier. It keeps each environment's journal apart in one database."""
    from desk.journal import driver

    engine = sa.create_engine(
        _address(url),
        pool_size=2,
        max_overflow=-1,  # so that no thread waits behind another's stalled connection
        pool_pre_ping=True,
        use_native_hstore=False,
        hide_parameters=True,
        execution_options={"schema": schema},
    )

    @sa.event.listens_for(engine, "do_connect")
    def connect(_dialect: object, _record: object, _: object, given: dict[str, Any]) -> Any:
        secret = password()
        return driver.connect(given | _CONNECTION | ({"password": secret} if secret else {}))

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        options = connection.get_execution_options()
        steps = _opening(schema, bool(options.get("writing")), bool(options.get("migrating")))
        connection.exec_driver_sql("; ".join(steps))

    return engine


def _address(url: str) -> sa.URL:
    """SQLAlchemy takes libpq's list of hosts only as a query, with a port for each."""
    from psycopg.conninfo import conninfo_to_dict

    parts = urlsplit(url)
    if "," not in parts.netloc.rpartition("@")[2] and "," not in parts.query:
        return sa.make_url(url).set(drivername="postgresql+psycopg")
    given = conninfo_to_dict("postgresql://" + url.partition("://")[2])
    query = {key: str(value) for key, value in given.items()}
    hosts, ports = query.get("host", "").split(","), query.get("port", "").split(",")
    ports *= len(hosts) if len(ports) == 1 else 1
    query["port"] = ",".join(port or _DEFAULT_PORT for port in ports)
    return sa.URL.create("postgresql+psycopg", query=query)


def _opening(schema: str, writing: bool, migrating: bool) -> list[str]:
    # A writer must see what was committed while it waited, whatever the server's default.
    isolation = "READ COMMITTED" if writing or migrating else "REPEATABLE READ"
    # A seat that freezes while it holds the lock must not hold up the others.
    idle = patience.BUSY_SECONDS // 2 if writing and not migrating else patience.LONG_SECONDS
    steps = [
        f"SET TRANSACTION ISOLATION LEVEL {isolation}",
        f"SET LOCAL search_path = {schema}",
        f"SET LOCAL lock_timeout = '{patience.BUSY_SECONDS}s'",
        f"SET LOCAL idle_in_transaction_session_timeout = '{idle}s'",
    ]
    if not (writing or migrating):
        return steps
    lock = f"pg_advisory_xact_lock({_MIGRATION_LOCK})" if migrating else "1 FROM head FOR UPDATE"
    return [
        *steps,
        "SET LOCAL synchronous_commit = on",
        f"SET LOCAL statement_timeout = {patience.TURN_SECONDS * 1000:.0f}",
        f"SELECT {lock}",
        "SET LOCAL statement_timeout = DEFAULT",
        f"CREATE SCHEMA IF NOT EXISTS {schema}" if migrating else f"NOTIFY {schema}",
    ]


class Listener:
    """Hears of other seats' commits. A notice can be missed, so its user also polls."""

    def __init__(self, engine: sa.Engine) -> None:
        self._engine = engine
        self._connection: sa.PoolProxiedConnection | None = None

    def wait(self, seconds: float) -> bool:
        """Whether a notice came. Raises `OSError` while the database is away."""
        import psycopg

        try:
            with patience.waiting(CONNECT_SECONDS):
                driver = self._listening()
            if driver.is_pooled:
                time.sleep(seconds)
                return False
            return bool(list(driver.notifies(timeout=seconds, stop_after=1)))
        except (psycopg.Error, sa.exc.SQLAlchemyError, JournalUnavailable) as error:
            self.close()
            raise OSError(str(error)) from None

    def close(self) -> None:
        if self._connection is not None:
            with contextlib.suppress(Exception):
                self._connection.invalidate()
            self._connection = None

    def _listening(self) -> Any:
        if self._connection is not None:
            return self._connection.driver_connection
        self._connection = self._engine.raw_connection()
        driver: Any = self._connection.driver_connection
        if not driver.is_pooled:  # the session, and its notices, would pass to other clients
            driver.execute(f"LISTEN {self._engine.get_execution_options()['schema']}")
            driver.commit()
        return driver
