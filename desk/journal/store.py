"""The journal: opened once, then read and written in transactions from any thread."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa

from desk.domain.core.language import tr
from desk.journal import belonging
from desk.journal.copying import copy_rows, write_backup
from desk.journal.engines import BUSY_SECONDS, sqlite_engine
from desk.journal.errors import JournalUnavailable
from desk.journal.postgres import Listener
from desk.journal.reader import Reader
from desk.journal.records import Author
from desk.journal.schema import FORMAT
from desk.journal.transactions import Pace, Transactions
from desk.journal.upgrade import migrate, stored_format
from desk.journal.writer import Writer

_ALEMBIC = threading.RLock()  # it keeps its context in a global


class Journal:
    """Nothing touches the database until it is first used, so a desk can start without it.

    Given an `environment`, it marks an unmarked journal as that one's, and refuses another's.
    """

    def __init__(self, engine: sa.Engine, backups: Path, environment: str | None = None) -> None:
        self.engine = engine
        self.backups = backups
        self.environment = environment
        self._transactions = Transactions(engine)
        self._ready = False

    @classmethod
    def in_file(cls, path: Path, environment: str | None = None) -> "Journal":
        return cls(sqlite_engine(path), path.with_name("backups"), environment)

    @property
    def is_shared(self) -> bool:
        return self.engine.dialect.name != "sqlite"

    @property
    def is_away(self) -> bool:
        """Whether calls fail at once, because the database has stopped answering."""
        return self._transactions.is_away

    @contextmanager
    def read(self, *, patient: bool = False, long: bool = False) -> Iterator[Reader]:
        """While the database is away, only a patient caller tries it. A long job waits longer."""
        pace = Pace.PROBE if patient else Pace.LONG if long else Pace.BRIEF
        with self._prepared(pace) as connection:
            yield Reader(connection)

    @contextmanager
    def write(self, author: Author, *, insistent: bool = False) -> Iterator[Writer]:
        """Once the block has ended, what it wrote is on disk. See also `CommitUnknown`.

        An insistent writer outwaits a seat that froze while it held the lock.
        """
        with self._prepared(
            Pace.INSISTENT if insistent else Pace.BRIEF, writing=True
        ) as connection:
            writer = Writer(connection, author)
            yield writer
            writer.finish()

    def listener(self) -> Listener | None:
        return Listener(self.engine) if self.is_shared else None

    def stored_format(self) -> str | None:
        with self._transactions.open(Pace.BRIEF) as connection:
            return stored_format(connection)

    def back_up(self, path: Path) -> None:
        with self._prepared(Pace.LONG) as connection, _alone():
            write_backup(connection, FORMAT, path)

    @contextmanager
    def replace_with(self, source: "Journal", author: Author) -> Iterator[Writer]:
        """All of it or none. No CRO is given again, and every seat sees a new revision."""
        with (
            source._prepared(Pace.LONG) as theirs,
            self._prepared(Pace.LONG, writing=True, migrating=True) as ours,
        ):
            before = Writer(ours, author)
            serial, revision = before.next_serial(0), before.head().revision
            environment = before.environment()
            copy_rows(theirs, ours)
            belonging.claim(ours, environment)
            writer = Writer(ours, author)
            writer.next_serial(serial)
            yield writer
            writer.finish(after_revision=revision)

    def close(self) -> None:
        """It waits for no answer."""
        self.engine.dispose()

    @contextmanager
    def _prepared(self, pace: Pace, **options: bool) -> Iterator[sa.Connection]:
        if not self._ready:
            if not self._is_up_to_date(pace):
                self._bring_up_to_date()
            self._ready = True
        with self._transactions.open(pace, **options) as connection:
            yield connection

    def _is_up_to_date(self, pace: Pace) -> bool:
        # Two threads that create one SQLite file at once can each find it locked.
        with _alone(needed=not self.is_shared), self._transactions.open(pace) as connection:
            is_current = stored_format(connection) == FORMAT
            return is_current and belonging.is_settled(connection, self.environment)

    def _bring_up_to_date(self) -> None:
        options = {"writing": True, "migrating": True}
        with _alone(), self._transactions.open(Pace.LONG, **options) as connection:
            # Another seat may have been quicker.
            found = stored_format(connection) or belonging.adopt_stray(connection)
            if found and found != FORMAT:
                name = f"{time.strftime('%Y%m%d-%H%M%S')}-format-{found}.sqlite"
                write_backup(connection, found, self.backups / name)
            migrate(connection)
            belonging.claim(connection, self.environment)


@contextmanager
def _alone(*, needed: bool = True) -> Iterator[None]:
    if needed and not _ALEMBIC.acquire(timeout=BUSY_SECONDS):
        raise JournalUnavailable(tr("The journal is being backed up or upgraded. Try again."))
    try:
        yield
    finally:
        if needed:
            _ALEMBIC.release()
