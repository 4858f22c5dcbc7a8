"""Transactions that end by a deadline, and the memory that the database has stopped answering."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import Enum, auto
from typing import NamedTuple

import sqlalchemy as sa

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal import patience
from desk.journal.engines import BUSY_SECONDS
from desk.journal.errors import CommitUnknown, JournalUnavailable
from desk.journal.schema import head

_FORGET_SECONDS = 30  # for a program that never probes
_STUCK_SECONDS = 1.5 * patience.TURN_SECONDS  # two more tries, during which nobody committed
_LOCK_NOT_HAD = ("55P03", "57014")  # PostgreSQL's lock and statement timeouts


class Pace(Enum):
    BRIEF = auto()
    INSISTENT = auto()  # as brief with a silent server, but waits for a lock that is held
    PROBE = auto()  # tries a database that is known to be away
    LONG = auto()


class _Outage(NamedTuple):
    since: float
    reason: str
    of_writing: bool  # reads may work, and prove nothing


class Transactions:
    def __init__(self, engine: sa.Engine) -> None:
        self._engine = engine
        self._outage: _Outage | None = None

    @property
    def is_away(self) -> bool:
        return self._recent_outage() is not None

    @contextmanager
    def open(self, pace: Pace, **options: bool) -> Iterator[sa.Connection]:
        outage = self._recent_outage()
        if outage and pace is not Pace.PROBE:
            raise JournalUnavailable(outage.reason)
        if outage and outage.of_writing:
            self._try_writing()
        with self._attempt(pace, options) as connection:
            if outage:
                self._outage = None
            yield connection

    def _try_writing(self) -> None:
        """Takes the lock and commits, which is where a standby that is away holds a writer."""
        try:
            with self._attempt(Pace.PROBE, {"writing": True}):
                pass
        except CommitUnknown as error:  # there was no change to be in doubt about
            raise _unavailable(error.__cause__ or error) from error

    def _recent_outage(self) -> _Outage | None:
        outage = self._outage
        return outage if outage and time.monotonic() - outage.since < _FORGET_SECONDS else None

    @contextmanager
    def _attempt(self, pace: Pace, options: dict[str, bool]) -> Iterator[sa.Connection]:
        is_brief, committing = pace in (Pace.BRIEF, Pace.INSISTENT), False
        with patience.waiting(
            patience.BRIEF_SECONDS if is_brief else patience.PROBE_SECONDS
        ) as allowed:
            try:
                with closing(self._begun(pace, options)) as connection:
                    if pace is Pace.LONG:
                        allowed.seconds = patience.LONG_SECONDS
                    yield connection
                    committing = options.get("writing", False)
                    connection.commit()
            except sa.exc.SQLAlchemyError as error:
                failure = _unavailable(error)
                if committing and self._engine.dialect.name != "sqlite":
                    failure = CommitUnknown(
                        f"{failure} {tr('The last change may or may not have been recorded.')}"
                    )
                if allowed.spent or _is_locked(error):
                    # A journal that is yet to be built has no head for a probe to lock.
                    of_writing = "writing" in options and "migrating" not in options
                    self._outage = _Outage(time.monotonic(), str(_unavailable(error)), of_writing)
                raise failure from error

    def _begun(self, pace: Pace, options: dict[str, bool]) -> sa.Connection:
        """A writer queues for as long as others are seen to commit, up to a limit."""
        began = moved = time.monotonic()
        revision, queue = None, patience.Patience(BUSY_SECONDS)
        while True:
            connection = self._connect().execution_options(**options)
            try:
                connection.begin()
            except sa.exc.SQLAlchemyError as error:
                connection.close()
                if not (options.get("writing") and _is_locked(error) and queue.left(began)):
                    raise
                if pace in (Pace.BRIEF, Pace.PROBE):
                    if (latest := self._revision()) != revision:
                        revision, moved = latest, time.monotonic()
                    elif time.monotonic() - moved > _STUCK_SECONDS:
                        raise
            else:
                return connection

    def _revision(self) -> int | None:
        with self._connect() as connection:
            revision: int | None = connection.scalar(sa.select(head.c.revision))
            return revision

    def _connect(self) -> sa.Connection:
        try:
            return self._engine.connect()
        except JournalUnavailable:
            self._outage = None  # it has answered, with a refusal that the user must see
            raise
        except Refused as error:  # by the keyring
            raise _unavailable(error) from None


def _is_locked(error: BaseException) -> bool:
    cause = getattr(error, "orig", None)
    primary_code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
    return primary_code == sqlite3.SQLITE_BUSY or getattr(cause, "sqlstate", "") in _LOCK_NOT_HAD


def _unavailable(error: BaseException) -> JournalUnavailable:
    cause = str(getattr(error, "orig", error)).partition("\n")[0]
    if _is_locked(error):
        cause = tr("it is locked by a write that has not finished")
    return JournalUnavailable(tr("The journal cannot be used: {cause}.", cause=cause.rstrip(".")))
