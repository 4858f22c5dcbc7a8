"""Copying a whole journal, row for row, from one database to another."""

import secrets
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from desk.disk import discard, once_free
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal import formats
from desk.journal.database import EngineConnection, Row, Transaction, as_transaction
from desk.journal.errors import JournalUnavailable
from desk.journal.sqlite import SqliteTransaction, open_connection
from desk.journal.sqlite_files import PRIVATE, renew_mark
from desk.journal.upgrade import upgrade

_BATCH = 1000
_STRAY = (
    "SELECT quote_ident(schemaname) FROM pg_tables WHERE schemaname IN ('public', current_user)"
    " AND tablename IN ('alembic_version', 'head', 'events', 'keywords')"
    " GROUP BY schemaname HAVING count(*) = 4"
)
# A row that this transaction has not written, so the schema was there before it.
_HAD_SCHEMA = "SELECT age(xmin) > 0 FROM pg_namespace WHERE nspname = ?"


class BackupNotWritten(Refused):
    """The backup's own disk or folder failed, and the journal is not at fault."""


def copy_rows(
    source: Transaction | EngineConnection, target: Transaction | EngineConnection
) -> None:
    """Replaces everything in `target` with the rows of `source`. Both must have the same format."""
    theirs, ours, tables = as_transaction(source), as_transaction(target), formats.tables()
    present = ours.existing(list(tables))
    for table in reversed(present):
        ours.run(f"DELETE FROM {table}")
    for table in present:
        columns = tables[table]
        rows = iter(theirs.stream(f"SELECT {', '.join(columns)} FROM {table}"))
        while batch := list(islice(rows, _BATCH)):
            ours.insert(table, *(dict(zip(columns, row, strict=True)) for row in batch))


def write_backup(source: Transaction | EngineConnection, stored_format: str, path: Path) -> None:
    """Writes a private SQLite backup in the journal's format, which appears whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    staged = path.with_name(f".{secrets.token_hex(6)}.part")
    staged.touch(PRIVATE, exist_ok=False)  # SQLite gives its side files the same mode
    try:
        with closing(_Backup(staged, path)) as target:
            target.begin()
            upgrade(target, None, stored_format)
            copy_rows(source, target)
            target.commit()
        once_free(lambda: staged.replace(path))
    finally:
        discard(staged)
        discard(Path(f"{staged}-journal"))  # which a full disk can leave behind


class _Backup(SqliteTransaction):
    """A backup's transaction, whose failures name its file, so that the journal is not blamed."""

    def __init__(self, staged: Path, destination: Path) -> None:
        self._destination = destination
        with self._blamed():
            self._connection = open_connection(staged)

    def commit(self) -> None:
        with self._blamed():
            renew_mark(self._connection)  # so that no journal's log fits two different backups
            super().commit()

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        with self._blamed():
            return super()._execute(statement, values)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        with self._blamed():
            super()._execute_many(statement, rows)

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            raise BackupNotWritten(
                tr(
                    "The backup could not be written to {path}: {cause}.",
                    path=self._destination,
                    cause=error,
                )
            ) from error


def adopt_stray(connection: Transaction | EngineConnection) -> str | None:
    """Copies in a journal that was begun behind a pooler, and gives its format.

    Up to format 3, the schema was chosen by a start-up option. Where that was dropped, the first
    environment left its own schema empty, and all of them wrote to the default one.
    """
    transaction = as_transaction(connection)
    if not transaction.schema or not (stray := transaction.value(_STRAY)):
        return None
    if not transaction.value(_HAD_SCHEMA, transaction.schema):
        raise JournalUnavailable(
            tr(
                "The database's schema {stray} holds a journal that another environment began."
                " To use it here too, have the empty schema {own} created. To start afresh, have"
                " its tables moved to another schema.",
                stray=stray,
                own=transaction.schema,
            )
        )
    found: str = transaction.value(f"SELECT version_num FROM {stray}.{formats.FORMAT_TABLE}")
    upgrade(transaction, None, found)
    transaction.run("DELETE FROM head")
    for name in formats.tables(found):
        transaction.run(f"INSERT INTO {name} SELECT * FROM {stray}.{name}")
    return found
