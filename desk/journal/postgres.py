"""A journal that several seats share."""

import contextlib
from collections.abc import Callable
from typing import Any

import sqlalchemy as sa

from desk.journal.engines import BUSY_SECONDS

CONNECT_SECONDS = 3
_MIGRATION_LOCK = 0x41535441
_CONNECTION = {
    "connect_timeout": CONNECT_SECONDS,
    "application_name": "astadesk",
    # Without these, a pulled cable would hang a query for many minutes.
    "tcp_user_timeout": 5000,
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 3,
}


def postgres_engine(url: str, schema: str, password: Callable[[], str | None]) -> sa.Engine:
    """`schema` is a plain identifier. It keeps each environment's journal apart in one database."""
    options = {
        "search_path": schema,
        "synchronous_commit": "on",
        "lock_timeout": f"{BUSY_SECONDS}s",
        "idle_in_transaction_session_timeout": "60s",
    }
    engine = sa.create_engine(
        sa.make_url(url).set(drivername="postgresql+psycopg"),
        connect_args=_CONNECTION | {"options": " ".join(f"-c {k}={v}" for k, v in options.items())},
        pool_size=2,
        max_overflow=8,
        pool_pre_ping=True,
        hide_parameters=True,
        execution_options={"schema": schema},
    )

    @sa.event.listens_for(engine, "do_connect")
    def add_password(_dialect: object, _record: object, _: object, given: dict[str, Any]) -> None:
        if secret := password():
            given["password"] = secret

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        options = connection.get_execution_options()
        if options.get("migrating"):
            connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            connection.execute(sa.schema.CreateSchema(schema, if_not_exists=True))
        elif options.get("writing"):
            # A seat that freezes while it holds the lock must not hold up the others.
            limit = f"SET LOCAL idle_in_transaction_session_timeout = '{BUSY_SECONDS // 2}s'"
            connection.exec_driver_sql(f"{limit}; NOTIFY {schema}")  # delivered at the commit
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")

    return engine


class Listener:
    """Hears of other seats' commits. A notice can be missed, so its user also polls."""

    def __init__(self, engine: sa.Engine) -> None:
        self._engine = engine
        self._connection: sa.PoolProxiedConnection | None = None

    def wait(self, seconds: float) -> bool:
        """Whether a notice came. Raises `OSError` while the database is away."""
        import psycopg

        try:
            if self._connection is None:
                self._connection = self._engine.raw_connection()
                self._listen(self._connection.driver_connection)
            driver: Any = self._connection.driver_connection
            return bool(list(driver.notifies(timeout=seconds, stop_after=1)))
        except (psycopg.Error, sa.exc.SQLAlchemyError) as error:
            self.close()
            raise OSError(str(error)) from None

    def close(self) -> None:
        if self._connection is not None:
            with contextlib.suppress(Exception):
                self._connection.invalidate()
            self._connection = None

    def _listen(self, driver: Any) -> None:
        driver.execute(f"LISTEN {self._engine.get_execution_options()['schema']}")
        driver.commit()
