"""The login to one PostgreSQL address, taken a step at a time.

Left alone, libpq offers a refused password again without TLS, and does not say which of its
failures are refusals.
"""

import ctypes
import re
import selectors
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import psycopg
from psycopg import pq
from psycopg.conninfo import make_conninfo, timeout_from_conninfo
from psycopg.pq.abc import PGconn

from desk.domain.core.language import tr
from desk.journal import timeouts
from desk.journal.errors import PasswordNeeded
from desk.journal.server.login import Account, Login

# libpq's verbose errors add the SQLSTATE, and the server's function that raised them.
_USUAL, _VERBOSE = 1, 2
_SERVER_ERROR = re.compile(r":  ([0-9A-Z]{5}): (.*)")
# PostgreSQL reports a refusal by any method from this one function, whatever its language.
_REFUSAL = re.compile(r":  28P01: |:  auth_failed, ")
# PgBouncer gives one code for all of its errors, and speaks only English.
_POOLER_CODE = "08P01"
_REFUSAL_IN_WORDS = re.compile(r"authentication failed|password")


class TurnedAway(psycopg.OperationalError):
    """The server answered with a cause other than the login, such as being full."""


def log_in(parameters: Mapping[str, Any], login: Login) -> PGconn:
    """Logs in, offering each of the login's passwords that has not been refused yet."""
    had_one = False
    for password in login.passwords:
        conninfo = make_conninfo("", **{**parameters, "password": password})
        connection = pq.PGconn.connect_start(conninfo.encode())
        try:
            found = connection.password or b""
            is_worth_trying = found not in login.account.refused and (found or not had_one)
            had_one = had_one or bool(found)
            seconds = timeout_from_conninfo(dict(parameters))
            if is_worth_trying and _is_accepted(connection, login.account, seconds):
                _set_verbosity(connection, _USUAL)
                connection.nonblocking = 1
                return connection
        except BaseException:
            connection.finish()
            raise
        connection.finish()
    raise login.password_needed(had_one=had_one)


def _is_accepted(connection: PGconn, account: Account, seconds: float) -> bool:
    """Whether the server accepts the password. A failure other than a refusal is raised."""
    _set_verbosity(connection, _VERBOSE)
    deadline, password, was_asked = time.monotonic() + seconds, b"", False
    step: int = pq.PollingStatus.WRITING
    try:
        while connection.status != pq.ConnStatus.BAD:
            _wait_for_socket(connection, step, deadline)
            if not was_asked and connection.status == pq.ConnStatus.AWAITING_RESPONSE:
                # The server has spoken, and libpq's next step may send the password.
                password = connection.password or b""
                server = repr((connection.host, connection.hostaddr, connection.port))
                if not account.take_turn(connection, server, password, deadline):
                    return False
            step = connection.connect_poll()
            if not was_asked and (was_asked := connection.used_password):
                # A verdict that nobody heard would let a wrong password be offered again.
                deadline = time.monotonic() + timeouts.LONG_SECONDS
            if step == pq.PollingStatus.OK:
                account.note_accepted(password)
                return True
            if connection.needs_password or (was_asked and _is_refusal(_said(connection))):
                account.refused.add(password)
                return False
            if not was_asked:
                account.end_turn(connection)
    except TimeoutError:
        raise psycopg.errors.ConnectionTimeout from None
    finally:
        account.end_turn(connection)
    raise _failure(_said(connection))


def _wait_for_socket(connection: PGconn, step: int, deadline: float) -> None:
    event = selectors.EVENT_READ if step == pq.PollingStatus.READING else selectors.EVENT_WRITE
    with selectors.DefaultSelector() as selector:
        selector.register(connection.socket, event)
        if not selector.select(deadline - time.monotonic()):
            raise TimeoutError


def _said(connection: PGconn) -> str:
    return connection.error_message.decode(errors="replace").strip()


def _is_refusal(said: str) -> bool:
    codes = {code for code, _ in _SERVER_ERROR.findall(said)}
    in_words = codes <= {_POOLER_CODE} and _REFUSAL_IN_WORDS.search(said)
    return bool(_REFUSAL.search(said) or in_words)


def _failure(said: str) -> Exception:
    if not (errors := _SERVER_ERROR.findall(said)):
        return psycopg.OperationalError(f"connection failed: {said}")
    causes = "; ".join(dict.fromkeys(cause for _, cause in errors))
    if _REFUSAL.search(said):  # by a method that asks for no password, such as Kerberos
        return PasswordNeeded(
            tr("The journal's database refused the login: {cause}.", cause=causes)
        )
    return TurnedAway(causes)


def _set_verbosity(connection: PGconn, verbosity: int) -> None:
    if setter := _verbosity_setter():
        setter(connection.pgconn_ptr, verbosity)


@cache
def _verbosity_setter() -> Callable[[int | None, int], int] | None:
    """libpq's PQsetErrorVerbosity, if it can be found, since psycopg does not wrap it.

    psycopg offers `pgconn_ptr` for such calls. Without this one, a refusal is known only by its
    words.
    """
    extension = Path(sys.modules[pq.PGconn.__module__].__file__ or "")
    # Windows finds a function only in the library itself, and not through one that links to it.
    for path in (extension, *extension.parent.parent.glob("psycopg_binary.libs/libpq*.dll")):
        with suppress(OSError, AttributeError):
            setter = ctypes.CDLL(str(path)).PQsetErrorVerbosity
            setter.argtypes = ctypes.c_void_p, ctypes.c_int
            return setter
    return None
