"""A whole journal, row for row, from one database to another."""

import secrets
from pathlib import Path

import sqlalchemy as sa

from desk.disk import discard, once_free
from desk.domain.core.language import tr
from desk.journal.errors import JournalUnavailable
from desk.journal.schema import head, metadata
from desk.journal.sqlite import sqlite_engine
from desk.journal.upgrade import migrate

_BATCH = 1000
_STRAY = sa.text(
    "SELECT quote_ident(schemaname) FROM pg_tables WHERE schemaname IN ('public', current_user)"
    " AND tablename IN ('alembic_version', 'head', 'events', 'keywords')"
    " GROUP BY schemaname HAVING count(*) = 4"
)
# A row that this transaction has not written, so the schema was there before it.
_HAD_SCHEMA = sa.text("SELECT age(xmin) > 0 FROM pg_namespace WHERE nspname = :name")


def copy_rows(source: sa.Connection, target: sa.Connection) -> None:
    """Both have one format. Whatever `target` held is replaced."""
    found = sa.MetaData()
    found.reflect(target, only=lambda name, _: name in metadata.tables)
    for table in reversed(found.sorted_tables):
        target.execute(table.delete())
    for table in found.sorted_tables:
        plain = sa.table(
            table.name, *(sa.column(one.name, one.type.as_generic()) for one in table.c)
        )
        rows = source.execute(sa.select(plain).execution_options(yield_per=_BATCH)).mappings()
        for batch in rows.partitions():
            target.execute(table.insert(), [dict(row) for row in batch])


def write_backup(source: sa.Connection, stored_format: str, path: Path) -> None:
    """As a SQLite file of the same format, which is private, and appears whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    staged = path.with_name(f".{secrets.token_hex(6)}.part")
    staged.touch(0o600, exist_ok=False)  # SQLite gives its side files the same mode
    engine = sqlite_engine(staged, log_ahead=False)
    try:
        with engine.begin() as target:
            migrate(target, stored_format)
            copy_rows(source, target)
        engine.dispose()
        once_free(lambda: staged.replace(path))
    finally:
        engine.dispose()
        discard(staged)


def adopt_stray(connection: sa.Connection) -> str | None:
    """Copies in a journal that was begun behind a pooler, and gives its format.

    Up to format 3, the schema was chosen by a start-up option. Where that was dropped, the first
    environment left its own schema empty, and all of them wrote to the default one.
    """
    own = connection.get_execution_options().get("schema")
    if not own or not (stray := connection.scalar(_STRAY)):
        return None
    if not connection.scalar(_HAD_SCHEMA, {"name": own}):
        raise JournalUnavailable(
            tr(
                "The database's schema {stray} holds a journal that another environment began."
                " To use it here too, have the empty schema {own} created. To start afresh, have"
                " its tables moved to another schema.",
                stray=stray,
                own=own,
            )
        )
    found: str = connection.scalar(sa.text(f"SELECT version_num FROM {stray}.alembic_version"))
    migrate(connection, found)
    connection.execute(head.delete())
    present = sa.inspect(connection).get_table_names()
    for name in (table.name for table in metadata.sorted_tables if table.name in present):
        connection.execute(sa.text(f"INSERT INTO {name} SELECT * FROM {stray}.{name}"))
    return found
