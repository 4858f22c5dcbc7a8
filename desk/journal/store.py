"""The journal: opened once, then read and written in transactions from any thread."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from desk.domain.core.language import tr
from desk.journal import belonging
from desk.journal.database import Database, EngineDatabase, EngineTransaction, Transaction
from desk.journal.errors import JournalUnavailable
from desk.journal.patience import BUSY_SECONDS
from desk.journal.reader import Reader
from desk.journal.records import Author
from desk.journal.sqlite import SqliteFile
from desk.journal.transactions import Pace, Transactions
from desk.journal.upgrade import FORMAT, migrate, start_afresh, stored_format
from desk.journal.writer import Writer

if TYPE_CHECKING:
    import sqlalchemy as sa

    from desk.journal.postgres import Listener

_ALEMBIC = threading.RLock()  # it keeps its context in a global


class Journal:
    """Nothing touches the database until it is first used, so a desk can start without it.

    Given an `environment`, it marks an unmarked journal as that one's, and refuses another's.
    """

    def __init__(
        self, engine: "Database | sa.Engine", backups: Path, environment: str | None = None
    ) -> None:
        self.database = engine if isinstance(engine, Database) else EngineDatabase(engine)
        self.backups = backups
        self.environment = environment
        self.before_starting: Callable[[], None] = lambda: None  # may refuse a new SQLite journal
        self._transactions = Transactions(self.database)
        self._ready = False

    @classmethod
    def in_file(cls, path: Path, environment: str | None = None) -> "Journal":
        return cls(SqliteFile(path), path.with_name("backups"), environment)

    @property
    def engine(self) -> "sa.Engine":
        return self.database.with_engine().engine

    @property
    def is_shared(self) -> bool:
        return self.database.is_shared

    @property
    def is_away(self) -> bool:
        """Whether calls fail at once, because the database has stopped answering."""
        return self._transactions.is_away

    @contextmanager
    def read(self, *, patient: bool = False, long: bool = False) -> Iterator[Reader]:
        """While the database is away, only a patient caller tries it. A long job waits longer."""
        pace = Pace.PROBE if patient else Pace.LONG if long else Pace.BRIEF
        with self._prepared(pace) as transaction:
            yield Reader(transaction)

    @contextmanager
    def write(self, author: Author, *, insistent: bool = False) -> Iterator[Writer]:
        """Once the block has ended, what it wrote is on disk. See also `CommitUnknown`.

        An insistent writer outwaits a seat that froze while it held the lock.
        """
        pace = Pace.INSISTENT if insistent else Pace.BRIEF
        with self._prepared(pace, writing=True) as transaction:
            writer = Writer(transaction, author)
            yield writer
            writer.finish()

    def listener(self) -> "Listener | None":
        if not self.is_shared:
            return None
        from desk.journal.postgres import Listener

        return Listener(self.engine)

    def stored_format(self) -> str | None:
        with self._transactions.open(Pace.BRIEF) as transaction:
            return stored_format(transaction)

    def back_up(self, path: Path) -> None:
        from desk.journal.copying import write_backup

        with self._prepared(Pace.LONG, with_engine=True) as transaction, _alone():
            write_backup(_connection(transaction), FORMAT, path)

    @contextmanager
    def replace_with(self, source: "Journal", author: Author) -> Iterator[Writer]:
        """All of it or none. No CRO is given again, and every seat sees a new revision."""
        from desk.journal.copying import copy_rows

        with (
            source._prepared(Pace.LONG, with_engine=True) as theirs,
            self._prepared(Pace.LONG, with_engine=True, writing=True, migrating=True) as ours,
        ):
            before = Writer(ours, author)
            serial, revision = before.next_serial(0), before.head().revision
            environment = before.environment()
            copy_rows(_connection(theirs), _connection(ours))
            belonging.claim(ours, environment)
            writer = Writer(ours, author)
            writer.next_serial(serial)
            yield writer
            writer.finish(after_revision=revision)

    def close(self) -> None:
        """It waits for no answer."""
        self.database.close()

    @contextmanager
    def _prepared(self, pace: Pace, **options: bool) -> Iterator[Transaction]:
        if not self._ready:
            if not self._is_up_to_date(pace) and (self.is_shared or not self._start_file()):
                self._bring_up_to_date()
            self._ready = True
        with self._transactions.open(pace, **options) as transaction:
            yield transaction

    def _is_up_to_date(self, pace: Pace) -> bool:
        # Two threads that create one SQLite file at once can each find it locked.
        with _alone(needed=not self.is_shared), self._transactions.open(pace) as transaction:
            is_current = stored_format(transaction) == FORMAT
            return is_current and belonging.is_settled(transaction, self.environment)

    def _start_file(self) -> bool:
        """Says whether that was enough. An older format is left as it is."""
        options = {"writing": True, "migrating": True}
        with _alone(), self._transactions.open(Pace.LONG, **options) as transaction:
            if not (found := stored_format(transaction)):
                self.before_starting()
                start_afresh(transaction)
            elif found != FORMAT:
                return False
            belonging.claim(transaction, self.environment)
            return True

    def _bring_up_to_date(self) -> None:
        from desk.journal.copying import adopt_stray, write_backup

        options = {"with_engine": True, "writing": True, "migrating": True}
        with _alone(), self._transactions.open(Pace.LONG, **options) as transaction:
            connection = _connection(transaction)
            # Another seat may have been quicker.
            found = stored_format(transaction) or adopt_stray(connection)
            if found and found != FORMAT:
                name = f"{time.strftime('%Y%m%d-%H%M%S')}-format-{found}.sqlite"
                write_backup(connection, found, self.backups / name)
            migrate(connection)
            belonging.claim(transaction, self.environment)


def _connection(transaction: Transaction) -> "sa.Connection":
    assert isinstance(transaction, EngineTransaction)
    return transaction.connection


@contextmanager
def _alone(*, needed: bool = True) -> Iterator[None]:
    if needed and not _ALEMBIC.acquire(timeout=BUSY_SECONDS):
        raise JournalUnavailable(tr("The journal is being backed up or upgraded. Try again."))
    try:
        yield
    finally:
        if needed:
            _ALEMBIC.release()
