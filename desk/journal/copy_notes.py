"""Notes in a seat's copy, which need no open desk."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

COPY_FILE = "copy.sqlite"
PRIVATE = 0o600  # it holds the bids, and the passphrases' hashes
NOTES = "CREATE TABLE IF NOT EXISTS notes (name TEXT PRIMARY KEY, content TEXT NOT NULL)"
_BUSY_SECONDS = 0.2


def read_note(path: Path, name: str) -> str | None:
    with suppress(sqlite3.Error), closing(sqlite3.connect(path, _BUSY_SECONDS)) as copy:
        for (content,) in copy.execute("SELECT content FROM notes WHERE name = ?", (name,)):
            return str(content)
    return None


def write_note(path: Path, name: str, content: str) -> None:
    with suppress(sqlite3.Error, OSError):
        create_private(path)
        with closing(sqlite3.connect(path, _BUSY_SECONDS)) as copy, copy:
            copy.execute(NOTES)
            copy.execute("INSERT OR REPLACE INTO notes VALUES (?, ?)", (name, content))


def create_private(path: Path) -> None:
    if not path.exists():  # closing a file that SQLite has open would drop its locks
        path.touch(PRIVATE)
