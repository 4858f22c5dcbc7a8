"""Running transactions within a deadline, and remembering that the database stopped answering."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from enum import Enum, auto
from typing import NamedTuple

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal import formats, sqlite, timeouts
from desk.journal.database import Database, Transaction
from desk.journal.errors import CommitUnknown, JournalDamaged, JournalUnavailable

_FORGET_SECONDS = 30  # for a program that never probes
_STUCK_SECONDS = 1.5 * timeouts.TURN_SECONDS  # two more tries, during which nobody committed
_LOCK_NOT_HAD = ("55P03", "57014")  # PostgreSQL's lock and statement timeouts
_NO_PRIVILEGE = "42501"
_DAMAGE = ("42P01", "3F000", "XX001", "XX002")  # no such table or schema; bad data or index


class Pace(Enum):
    """How long a transaction may wait, and whether it tries a database that is away."""

    BRIEF = auto()
    INSISTENT = auto()  # as brief with a silent server, but waits for a lock that is held
    PROBE = auto()  # tries a database that is known to be away
    LONG = auto()


class _Outage(NamedTuple):
    since: float
    reason: str
    of_writing: bool  # reads may work, and prove nothing


class Transactions:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._outage: _Outage | None = None

    @property
    def is_away(self) -> bool:
        return self._recent_outage() is not None

    @contextmanager
    def open(
        self, pace: Pace, *, with_engine: bool = False, **options: bool
    ) -> Iterator[Transaction]:
        database = self._database.with_engine() if with_engine else self._database
        outage = self._recent_outage()
        if outage and pace is not Pace.PROBE:
            raise JournalUnavailable(outage.reason)
        if outage and outage.of_writing:
            self._try_writing()
        with self._attempt(database, pace, options) as transaction:
            if outage:
                self._outage = None
            yield transaction

    def _try_writing(self) -> None:
        """Tests that a write would go through.

        A standby that is away holds a writer at its commit.
        """
        try:
            with self._attempt(self._database, Pace.PROBE, {"writing": True}):
                pass
        except CommitUnknown as error:  # there was no change to be in doubt about
            raise _unavailable(error.__cause__ or error) from error

    def _recent_outage(self) -> _Outage | None:
        outage = self._outage
        return outage if outage and time.monotonic() - outage.since < _FORGET_SECONDS else None

    @contextmanager
    def _attempt(
        self, database: Database, pace: Pace, options: dict[str, bool]
    ) -> Iterator[Transaction]:
        is_brief, committing = pace in (Pace.BRIEF, Pace.INSISTENT), False
        with timeouts.waiting(
            timeouts.BRIEF_SECONDS if is_brief else timeouts.PROBE_SECONDS
        ) as allowed:
            try:
                with closing(self._begun(database, pace, options)) as transaction:
                    if pace is Pace.LONG:
                        allowed.seconds = timeouts.LONG_SECONDS
                    yield transaction
                    committing = options.get("writing", False)
                    transaction.commit()
            except database.failure as error:
                failure = _unavailable(error)
                if self._is_damage(error):
                    self._outage = None  # it has answered
                    failure = self._denial() or JournalDamaged(str(failure))
                if committing and database.is_shared:
                    failure = CommitUnknown(
                        f"{failure} {tr('The last change may or may not have been recorded.')}"
                    )
                if allowed.spent or _is_locked(error):
                    # A journal that is yet to be built has no head for a probe to lock.
                    of_writing = "writing" in options and "migrating" not in options
                    self._outage = _Outage(time.monotonic(), str(_unavailable(error)), of_writing)
                raise failure from error

    def _begun(self, database: Database, pace: Pace, options: dict[str, bool]) -> Transaction:
        """A transaction that has begun.

        A writer queues while others are seen to commit, up to a limit.
        """
        began = moved = time.monotonic()
        revision, queue = None, timeouts.Timeout(timeouts.BUSY_SECONDS)
        while True:
            with self._logging_in():
                transaction = database.connect(**options)
            try:
                with self._logging_in():
                    transaction.begin()
            except BaseException as error:
                transaction.close()
                if not (options.get("writing") and _is_locked(error) and queue.left(began)):
                    raise
                if pace in (Pace.BRIEF, Pace.PROBE):
                    if (latest := self._revision(database)) != revision:
                        revision, moved = latest, time.monotonic()
                    elif time.monotonic() - moved > _STUCK_SECONDS:
                        raise
            else:
                return transaction

    def _revision(self, database: Database) -> int | None:
        with self._logging_in(), database.transaction() as transaction:
            revision: int | None = transaction.value("SELECT revision FROM head")
            return revision

    def _is_damage(self, error: BaseException) -> bool:
        cause = getattr(error, "orig", error)
        if getattr(cause, "sqlite_errorcode", 0) == sqlite3.SQLITE_ERROR:
            # A missing table has no code of its own, so we look.
            with suppress(self._database.failure), self._database.transaction() as transaction:
                return bool(formats.missing_parts(transaction))
        return sqlite.is_damage(cause) or getattr(cause, "sqlstate", "") in _DAMAGE

    def _denial(self) -> JournalUnavailable | None:
        """The refusal, if PostgreSQL's tables seem missing only because we may not see them."""
        try:
            if self._database.is_shared:
                with self._database.transaction() as transaction:
                    transaction.has_table("head")
        except self._database.failure as error:
            return _unavailable(error) if _is_denied(error) else None
        return None

    @contextmanager
    def _logging_in(self) -> Iterator[None]:
        try:
            yield
        except JournalUnavailable:
            self._outage = None  # it has answered, with a refusal that the user must see
            raise
        except Refused as error:  # by the keyring
            raise _unavailable(error) from None


def _is_locked(error: BaseException) -> bool:
    cause = getattr(error, "orig", error)
    primary_code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
    return primary_code == sqlite3.SQLITE_BUSY or getattr(cause, "sqlstate", "") in _LOCK_NOT_HAD


def _is_denied(error: BaseException) -> bool:
    return getattr(getattr(error, "orig", error), "sqlstate", "") == _NO_PRIVILEGE


def _unavailable(error: BaseException) -> JournalUnavailable:
    cause = str(getattr(error, "orig", error)).partition("\n")[0]
    if _is_locked(error):
        cause = tr("it is locked by a write that has not finished")
    text = tr("The journal cannot be used: {cause}.", cause=cause.rstrip("."))
    if _is_denied(error):
        advice = tr("The desk's database user must own the journal's schema and tables.")
        text = f"{text} {advice}"
    return JournalUnavailable(text)
