"""The journal: opened once, then read and written in transactions from any thread."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

import sqlalchemy as sa

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.copying import copy_rows, write_backup
from desk.journal.engines import sqlite_engine
from desk.journal.errors import JournalUnavailable
from desk.journal.postgres import Listener
from desk.journal.reader import Reader
from desk.journal.records import Author
from desk.journal.schema import FORMAT
from desk.journal.upgrade import migrate, stored_format
from desk.journal.writer import Writer

_MIGRATING = threading.RLock()  # Alembic keeps its context in a global
_SLOW_FAILURE_SECONDS, _GIVE_UP_SECONDS = 2, 30


class Journal:
    """Nothing touches the database until it is first used, so a desk can start without it."""

    def __init__(self, engine: sa.Engine, backups: Path) -> None:
        self.engine = engine
        self.backups = backups
        self._ready = False
        self._hung: tuple[float, str] | None = None  # when, and why

    @classmethod
    def in_file(cls, path: Path) -> "Journal":
        return cls(sqlite_engine(path), path.with_name("backups"))

    @property
    def is_shared(self) -> bool:
        return self.engine.dialect.name != "sqlite"

    @property
    def is_away(self) -> bool:
        """Whether calls fail at once, because the database has stopped answering."""
        return self._hung is not None

    @contextmanager
    def read(self, *, patient: bool = False) -> Iterator[Reader]:
        """After a connection has hung, only a patient caller waits for another; the rest fail."""
        with self._prepared(patient=patient) as connection:
            yield Reader(connection)

    @contextmanager
    def write(self, author: Author) -> Iterator[Writer]:
        """Once the block has ended, what it wrote is on disk."""
        with self._prepared(writing=True) as connection:
            writer = Writer(connection, author)
            yield writer
            writer.finish()

    def listener(self) -> Listener | None:
        return Listener(self.engine) if self.is_shared else None

    def stored_format(self) -> str | None:
        with self._transaction() as connection:
            return stored_format(connection)

    def back_up(self, path: Path) -> None:
        with _MIGRATING, self._prepared() as connection:
            write_backup(connection, FORMAT, path)

    @contextmanager
    def replace_with(self, source: "Journal", author: Author) -> Iterator[Writer]:
        """All of it or none. No CRO is given again, and every seat sees a new revision."""
        with source._prepared() as theirs, self._prepared(writing=True, migrating=True) as ours:
            before = Writer(ours, author)
            serial, revision = before.next_serial(0), before.head().revision
            copy_rows(theirs, ours)
            writer = Writer(ours, author)
            writer.next_serial(serial)
            yield writer
            writer.finish(after_revision=revision)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _prepared(self, *, patient: bool = False, **options: bool) -> Iterator[sa.Connection]:
        hung = self._hung
        if hung and not patient and time.monotonic() - hung[0] < _GIVE_UP_SECONDS:
            raise JournalUnavailable(hung[1])
        if not self._ready:
            # Two threads that create one SQLite file at once can each find it locked.
            with nullcontext() if self.is_shared else _MIGRATING:
                self._prepare()
        with self._transaction(**options) as connection:
            yield connection

    def _prepare(self) -> None:
        if self.stored_format() != FORMAT:
            with _MIGRATING, self._transaction(writing=True, migrating=True) as connection:
                found = stored_format(connection)  # another seat may have been quicker
                if found and found != FORMAT:
                    name = f"{time.strftime('%Y%m%d-%H%M%S')}-format-{found}.sqlite"
                    write_backup(connection, found, self.backups / name)
                migrate(connection)
        self._ready = True

    @contextmanager
    def _transaction(self, **options: bool) -> Iterator[sa.Connection]:
        try:
            with self._connect().execution_options(**options) as opened, opened.begin():
                yield opened
        except sa.exc.SQLAlchemyError as error:
            raise _unavailable(error) from error

    def _connect(self) -> sa.Connection:
        started = time.monotonic()
        try:
            connection = self.engine.connect()
        except (sa.exc.SQLAlchemyError, Refused) as error:  # the keyring can refuse
            now, failure = time.monotonic(), _unavailable(error)
            self._hung = (now, str(failure)) if now - started > _SLOW_FAILURE_SECONDS else None
            raise failure from None
        self._hung = None
        return connection


def _unavailable(error: Exception) -> JournalUnavailable:
    cause = str(getattr(error, "orig", error)).partition("\n")[0]
    return JournalUnavailable(tr("The journal cannot be used: {cause}.", cause=cause.rstrip(".")))
