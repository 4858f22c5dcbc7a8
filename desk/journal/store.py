"""The journal: opened once, then read and written in transactions from any thread."""

import logging
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from desk.domain.core.language import tr
from desk.journal import belonging, copying
from desk.journal.database import Database, Engine, Transaction, retired
from desk.journal.errors import JournalDamaged, JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.records import Author
from desk.journal.sqlite import SqliteFile
from desk.journal.transactions import Pace, Transactions
from desk.journal.upgrade import FORMAT, present_tables, stored_format, upgrade, whole_format
from desk.journal.writer import Writer

if TYPE_CHECKING:
    from desk.journal.server.postgres import Listener

log = logging.getLogger(__name__)


class Journal:
    """The journal. It leaves the database alone until first used, so a desk can start without it.

    Given an `environment`, it marks an unmarked journal as that one's, and refuses another's.
    """

    def __init__(
        self, engine: Database | Engine, backups: Path, environment: str | None = None
    ) -> None:
        self.database: Database = (
            engine if isinstance(engine, Database) else retired().EngineDatabase(engine)
        )
        self.backups = backups
        self.environment = environment
        self.before_starting: Callable[[], None] = lambda: None  # may refuse a new journal
        self._transactions = Transactions(self.database)
        self._checked: int | None = None  # the database's generation when its format was right

    @classmethod
    def in_file(cls, path: Path, environment: str | None = None) -> "Journal":
        return cls(SqliteFile(path), path.with_name("backups"), environment)

    @property
    def engine(self) -> Engine:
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
        """Opens a reader. While the database is away, it is tried only if `patient`.

        A `long` job has a longer timeout.
        """
        pace = Pace.PROBE if patient else Pace.LONG if long else Pace.BRIEF
        with self._prepared(pace) as transaction:
            yield Reader(transaction)

    @contextmanager
    def write(self, author: Author, *, insistent: bool = False) -> Iterator[Writer]:
        """Opens a writer, whose changes are on disk once the block has ended. See `CommitUnknown`.

        An `insistent` write outwaits a seat that froze while it held the lock.
        """
        pace = Pace.INSISTENT if insistent else Pace.BRIEF
        with self._prepared(pace, writing=True) as transaction:
            writer = Writer(transaction, author)
            yield writer
            writer.finish()

    def listener(self) -> "Listener | None":
        if not self.is_shared:
            return None
        from desk.journal.server.postgres import Listener, PostgresDatabase  # slow to import

        database = self.database
        return Listener(database if isinstance(database, PostgresDatabase) else self.engine)

    def stored_format(self) -> str | None:
        with self._transactions.open(Pace.BRIEF) as transaction:
            return stored_format(transaction)

    def back_up(self, path: Path) -> None:
        with self._prepared(Pace.LONG) as transaction:
            copying.write_backup(transaction, FORMAT, path)

    @contextmanager
    def replace_with(self, source: "Journal", author: Author) -> Iterator[Writer]:
        """Replaces this journal's contents with those of `source`, wholly or not at all.

        No CRO is given again, and every seat sees a new revision.
        """
        with (
            source._prepared(Pace.LONG) as theirs,
            self._prepared(Pace.LONG, writing=True, migrating=True) as ours,
        ):
            before = Writer(ours, author)
            serial, revision = before.next_serial(0), before.head().revision
            environment = before.environment()
            copying.copy_rows(theirs, ours)
            belonging.claim(ours, environment)
            writer = Writer(ours, author)
            writer.next_serial(serial)
            yield writer
            writer.finish(after_revision=revision)

    def start_again(self) -> Path | None:
        """Replaces an unusable journal with an empty one, without asking `before_starting`.

        It gives the folder where SQLite's files are kept, if there were any. PostgreSQL's tables
        are kept in another schema. A journal that is usable is left as it is.
        """
        suffix = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}-damaged"
        folder = self.backups / suffix
        try:
            is_kept = self.database.set_aside(folder, unless=self._file_is_sound)
        except self.database.failure as error:
            raise JournalUnavailable(
                tr("The damaged journal could not be set aside: {cause}.", cause=error)
            ) from error
        with self._transactions.open(Pace.LONG, writing=True, migrating=True) as transaction:
            if self.is_shared and not _is_sound(transaction):
                _move_tables(transaction, f"{transaction.schema}_{suffix.replace('-', '_')}")
            if not whole_format(transaction):
                upgrade(transaction, None)
                belonging.claim(transaction, self.environment)
        self._checked = None
        return folder if is_kept else None

    def checkpoint(self) -> None:
        """Moves SQLite's latest commits from its log into the file. It never raises.

        Call it often, where nobody waits. It costs next to nothing if nothing was written.
        """
        self.database.checkpoint()

    def close(self) -> None:
        """Closes the database's connections, without waiting for the server."""
        self.database.close()

    @contextmanager
    def _prepared(self, pace: Pace, **options: bool) -> Iterator[Transaction]:
        try:
            if self._checked is None:
                self._prepare(pace)
            with self._transactions.open(pace, **options) as transaction:
                if self._checked != self.database.generation and not self._is_ready(transaction):
                    cause = tr("its file was replaced or deleted while in use")
                    raise JournalDamaged(tr("The journal cannot be used: {cause}.", cause=cause))
                yield transaction
        except JournalDamaged:
            self._checked = None
            if not self.is_shared:
                self.database.close()  # on Windows, nobody can move a file that we have open
            raise

    def _prepare(self, pace: Pace) -> None:
        with self._transactions.open(pace) as transaction:
            if self._is_ready(transaction):
                return
        with self._transactions.open(Pace.LONG, writing=True, migrating=True) as transaction:
            # Another seat may have been quicker.
            found = whole_format(transaction) or copying.adopt_stray(transaction)
            if not found:
                self.before_starting()
                upgrade(transaction, None)
            elif found != FORMAT:
                self._back_up_older(transaction, found)
                upgrade(transaction, found)
            belonging.claim(transaction, self.environment)
        self._checked = self.database.generation

    def _is_ready(self, transaction: Transaction) -> bool:
        generation = self.database.generation
        is_current = whole_format(transaction) == FORMAT
        if is_ready := is_current and belonging.is_settled(transaction, self.environment):
            self._checked = generation
        return is_ready

    def _back_up_older(self, transaction: Transaction, found: str) -> None:
        name = f"{time.strftime('%Y%m%d-%H%M%S')}-format-{found}.sqlite"
        try:
            copying.write_backup(transaction, found, self.backups / name)
        except copying.BackupNotWritten as error:  # so it cannot be upgraded, or used
            raise JournalUnavailable(str(error)) from error

    def _file_is_sound(self) -> bool:
        """Whether the SQLite file is undamaged.

        An empty file is, since it holds nothing to keep.
        """
        try:
            with self._transactions.open(Pace.LONG) as transaction:
                return (
                    _is_sound(transaction) and transaction.value("PRAGMA integrity_check") == "ok"
                )
        except JournalDamaged:
            return False


def _is_sound(transaction: Transaction) -> bool:
    """Whether the database holds a journal with all its parts, or nothing of one."""
    try:
        return not whole_format(transaction) or transaction.value("SELECT count(*) FROM head") == 1
    except JournalDamaged:
        return False


def _move_tables(transaction: Transaction, schema: str) -> None:
    transaction.run(f"CREATE SCHEMA {schema}")
    for table in present_tables(transaction):
        transaction.run(f"ALTER TABLE {table} SET SCHEMA {schema}")
    log.warning("What was left of the journal is kept in the schema %s", schema)
