"""The journal: opened once, then read and written in transactions from any thread."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa

from desk.domain.language import tr
from desk.journal.engines import sqlite_engine
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.records import Author
from desk.journal.schema import FORMAT
from desk.journal.upgrade import migrate, stored_format
from desk.journal.writer import Writer

_PREPARING = threading.Lock()  # Alembic keeps its context in a global


class Journal:
    """Nothing touches the database until it is first used, so a desk can start without it."""

    def __init__(self, engine: sa.Engine) -> None:
        self.engine = engine
        self._ready = False

    @classmethod
    def in_file(cls, path: Path) -> "Journal":
        return cls(sqlite_engine(path))

    @contextmanager
    def read(self) -> Iterator[Reader]:
        self._prepare()
        with self._transaction(writing=False) as connection:
            yield Reader(connection)

    @contextmanager
    def write(self, author: Author) -> Iterator[Writer]:
        """Once the block has ended, what it wrote is on disk."""
        self._prepare()
        with self._transaction(writing=True) as connection:
            writer = Writer(connection, author)
            yield writer
            writer.finish()

    def close(self) -> None:
        self.engine.dispose()

    def _prepare(self) -> None:
        if self._ready:
            return
        with _PREPARING:
            with self._transaction(writing=False) as connection:
                found = stored_format(connection)
            if found != FORMAT:
                with self._transaction(writing=True) as connection:
                    migrate(connection)
            self._ready = True

    @contextmanager
    def _transaction(self, *, writing: bool) -> Iterator[sa.Connection]:
        try:
            with self.engine.connect().execution_options(writing=writing) as opened, opened.begin():
                yield opened
        except sa.exc.SQLAlchemyError as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            raise JournalUnavailable(
                tr("The journal cannot be used: {cause}.", cause=cause.rstrip("."))
            ) from error
