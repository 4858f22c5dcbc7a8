"""Which database passwords may be offered. Each gets one try, since a directory locks an account
after a few wrong ones. What was refused is remembered in this process's memory alone.
"""

import math
import os
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.errors import PasswordNeeded

VERDICT_SECONDS = 5  # PAM pauses for two or three seconds before it refuses

_typed: ContextVar[str | None] = ContextVar("typed", default=None)
_keyring_trouble: ContextVar[str] = ContextVar("keyring_trouble", default="")


class Account:
    """One user of one database, on all of its hosts. Threads take turns to offer a password."""

    def __init__(self) -> None:
        self.refused: set[bytes] = set()  # the empty one stands for a login with no password
        self._accepted_at: dict[bytes, float] = {}
        self._offers: dict[object, tuple[str, float]] = {}  # unanswered: to which server, and when
        self._changed = threading.Condition()

    def take_turn(self, offer: object, server: str, password: bytes, deadline: float) -> bool:
        """Waits for the verdicts on other offers. Says whether the password may then be sent."""
        arrived = time.monotonic()
        with self._changed:
            while password not in self.refused:
                now, free_at = time.monotonic(), self._free_at(server)
                if free_at <= now or self._accepted_at.get(password, -math.inf) > arrived:
                    self._offers[offer] = server, now
                    return True
                if now >= deadline:
                    raise TimeoutError
                self._changed.wait(min(free_at, deadline) - now)
            return False

    def end_turn(self, offer: object) -> None:
        with self._changed:
            self._offers.pop(offer, None)
            self._changed.notify_all()

    def note_accepted(self, password: bytes) -> None:
        self._accepted_at[password] = time.monotonic()

    def seconds_for_first_verdict(self) -> float:
        """How much longer to wait, so that a slow refusal is not taken for an outage."""
        with self._changed:
            return 0 if self._accepted_at else max(0, self._free_at(None) - time.monotonic())

    def _free_at(self, server: str | None) -> float:
        """When a password may next be offered.

        A server that stalls delays the others only briefly.
        """
        ends = (
            math.inf if other == server else since + VERDICT_SECONDS
            for other, since in self._offers.values()
        )
        return max(ends, default=-math.inf)


_accounts: dict[tuple[str, ...], Account] = {}


class Login:
    """The passwords that one call to connect may offer, in order."""

    def __init__(self, parameters: Mapping[str, Any]) -> None:
        names = ("service", "host", "hostaddr", "port", "dbname", "user")
        key = tuple(str(parameters.get(name, "")) for name in names)
        self.account = _accounts.setdefault(key, Account())
        self._keyring_trouble = _keyring_trouble.get()
        self.passwords: list[str | None]  # None leaves libpq to find one, as in .pgpass
        if typed := _typed.get():
            self.passwords = [typed]
        elif not (kept := parameters.get("password")):
            self.passwords = [None]
        else:
            self.passwords = [None, kept] if os.environ.get("PGPASSWORD") else [kept, None]

    def password_needed(self, *, had_one: bool) -> PasswordNeeded:
        if had_one:
            said = tr("The journal's database refused the password.")
        else:
            said = tr("The journal's database needs its password.")
        return PasswordNeeded(f"{said} {self._keyring_trouble}".strip())


def allow_again(password: str) -> None:
    """Gives one more try to a password that the user has just typed."""
    for account in list(_accounts.values()):
        account.refused.discard(password.encode())


@contextmanager
def trying(password: str) -> Iterator[None]:
    """Makes this thread's logins offer only this password, so that no other can pass for it."""
    allow_again(password)
    token = _typed.set(password)
    try:
        yield
    finally:
        _typed.reset(token)


def from_keyring(get: Callable[[], str | None]) -> Callable[[], str | None]:
    """Wraps `get` so that a locked keyring stops no login, and is named if a password is needed."""

    def password() -> str | None:
        _keyring_trouble.set("")
        try:
            return get()
        except Refused as locked:
            _keyring_trouble.set(str(locked))
            return None

    return password
