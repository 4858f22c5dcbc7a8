"""psycopg connections that give up on a silent server. A SQLite desk avoids this slow import."""

import itertools
import queue
import threading
import time
from collections.abc import Generator, Mapping
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_attempts

from desk.domain.core.language import tr
from desk.journal import timeouts
from desk.journal.errors import JournalUnavailable
from desk.journal.server.handshake import TurnedAway, log_in
from desk.journal.server.login import Login

_HEAD_START_SECONDS = 0.3  # of each address over the next


class Connection(psycopg.Connection[Any]):
    is_pooled = False  # by PgBouncer or the like, which lends a session for one transaction

    def wait(self, gen: Any, *args: Any, **kwargs: Any) -> Any:
        return super().wait(self._with_timeout(gen), *args, **kwargs)

    def _with_timeout(self, exchange: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        """Runs an exchange with the server, and gives up once it has been silent for too long.

        This works because psycopg resumes an exchange ten times a second, even if nothing has come.
        """
        allowed, heard = timeouts.current(), time.monotonic()
        try:
            wanted = next(exchange)
            while True:
                if ready := (yield wanted):
                    heard = time.monotonic()
                elif not allowed.left(heard):
                    self.close()  # asking the server to cancel would hang as well
                    raise _timeout(allowed)
                wanted = exchange.send(ready)
        except StopIteration as finished:
            return finished.value


def connect(parameters: Mapping[str, Any]) -> Connection:
    """Connects to the first address that answers. Each gets a thread, since a look-up can hang."""
    allowed, began, login = timeouts.current(), time.monotonic(), Login(parameters)
    untried, race = _each_host(parameters), _Race(login)
    failures, count = list[Exception](), len(untried)

    def seconds_left() -> float:
        verdict = timeouts.Timeout(login.account.seconds_for_first_verdict(), allowed.spent)
        return allowed.left(began) or verdict.left(time.monotonic())

    try:
        while len(failures) < count and (left := seconds_left()):
            if untried:
                race.enter(untried.pop(0))
            outcome = race.next(min(left, _HEAD_START_SECONDS) if untried else left)
            if isinstance(outcome, Connection):
                return outcome
            if isinstance(outcome, JournalUnavailable):
                raise outcome
            if isinstance(outcome, list):
                untried[:0] = outcome
                count += len(outcome) - 1
            elif outcome:
                failures.append(outcome)
    finally:
        race.end()
    answer = next((one for one in failures if isinstance(one, TurnedAway)), None)
    if len(failures) < count or any(
        isinstance(f, psycopg.errors.ConnectionTimeout) for f in failures
    ):
        timeout = _timeout(allowed)
        raise type(timeout)(f"{timeout}; {answer}") if answer else timeout
    raise answer or failures[0]


_Outcome = Connection | Exception | list[dict[str, Any]]  # the list holds a host's addresses


class _Race:
    """Parallel attempts to connect. One that succeeds after the race has ended is closed."""

    def __init__(self, login: Login) -> None:
        self._login = login
        self._outcomes = queue.SimpleQueue[_Outcome]()
        self._ended = False

    def enter(self, parameters: Mapping[str, Any]) -> None:
        threading.Thread(target=self._run, args=(parameters,), daemon=True).start()

    def next(self, seconds: float) -> _Outcome | None:
        try:
            return self._outcomes.get(timeout=seconds)
        except queue.Empty:
            return None

    def end(self) -> None:
        self._ended = True
        while late := self.next(0):
            if isinstance(late, Connection):
                late.close()

    def _run(self, parameters: Mapping[str, Any]) -> None:
        try:
            addresses = _each_address(parameters)
            if len(addresses) > 1:
                self._outcomes.put(addresses)
            else:
                with timeouts.waiting(timeouts.PROBE_SECONDS):
                    self._outcomes.put(_open(addresses[0], self._login))
        except Exception as error:
            self._outcomes.put(error)
        if self._ended:
            self.end()


def _each_host(parameters: Mapping[str, Any]) -> list[dict[str, Any]]:
    hosts = str(parameters.get("host", "")).split(",")
    if len(hosts) == 1 or "hostaddr" in parameters:
        return [dict(parameters)]
    ports = itertools.cycle(str(parameters.get("port", "")).split(","))
    shared = {"target_session_attrs": "read-write", **parameters}  # never a standby
    return [shared | {"host": host, "port": next(ports)} for host in hosts]


def _each_address(parameters: Mapping[str, Any]) -> list[dict[str, Any]]:
    # SQLAlchemy adds a context of adapters, which is not for libpq. The journal needs none.
    addresses = conninfo_attempts({k: v for k, v in parameters.items() if k != "context"})
    if len(addresses) == 1:
        return addresses
    return [{"target_session_attrs": "primary", **address} for address in addresses]


def _open(parameters: Mapping[str, Any], login: Login) -> Connection:
    connection = Connection(log_in(parameters, login))
    try:
        # A prepared statement belongs to a session, which a pooler does not keep for us.
        connection.prepare_threshold = None
        connection.autocommit = True
        _examine(connection)
    except Exception:
        connection.close()
        raise
    connection.autocommit = False
    return connection


def _examine(connection: Connection) -> None:
    query = "SELECT current_setting('server_encoding'), pg_backend_pid()"
    ((encoding, process),) = connection.execute(query).fetchall()
    connection.is_pooled = process != connection.info.backend_pid
    if encoding != "UTF8":
        raise JournalUnavailable(
            tr(
                "The database stores text as {encoding}, and the journal needs UTF-8. Have one"
                " created with ENCODING 'UTF8'.",
                encoding=encoding,
            )
        )


def _timeout(allowed: timeouts.Timeout) -> psycopg.OperationalError:
    allowed.spent = True
    return psycopg.errors.ConnectionTimeout(tr("the database did not answer before the timeout"))
