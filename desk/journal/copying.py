"""A whole journal, row for row, from one database to another."""

import secrets
from pathlib import Path

import sqlalchemy as sa

from desk.disk import discard, once_free
from desk.journal.engines import sqlite_engine
from desk.journal.schema import metadata
from desk.journal.upgrade import migrate

_BATCH = 1000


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
