"""Notes that are kept in a seat's copy, and can be read without opening a desk."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from desk.journal.seat_copy import COPY_FILE as COPY_FILE
from desk.journal.seat_copy import NOTES as NOTES
from desk.journal.sqlite import SqliteFile
from desk.journal.sqlite_files import PRIVATE as PRIVATE
from desk.journal.sqlite_files import create_private as create_private


def read_note(path: Path, name: str) -> str | None:
    with suppress(sqlite3.Error), closing(SqliteFile(path)) as file, file.transaction() as copy:
        for content in copy.column("SELECT content FROM notes WHERE name = ?", name):
            return str(content)
    return None


def write_note(path: Path, name: str, content: str) -> None:
    with (
        suppress(sqlite3.Error),
        closing(SqliteFile(path, durable=False)) as file,
        file.transaction(writing=True) as copy,
    ):
        copy.run(NOTES)
        copy.run("INSERT OR REPLACE INTO notes VALUES (?, ?)", name, content)
