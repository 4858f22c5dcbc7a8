"""A SQLite database's files: who may read them, their lock, and whether they belong together.

SQLite replays a write-ahead log over whatever file has the right name, even an older one that
was copied there. So each of our commits puts two marks in the database's header: a new random
one, and the one before it. A log then names every state of the file that it can be laid over.

Only SQLite may open the database or its `-shm`: on POSIX, closing a file drops all of the
process's locks on it. The log holds no locks. Its layout is in sqlite.org/fileformat2.html.
"""

import io
import os
import sqlite3
import stat
import struct
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from desk.disk import once_free

PRIVATE = 0o600  # the files hold the bids, and the passphrases' hashes
LOG, STALE_LOG, LOCK = "-wal", "-wal-stale", "-lock"
PARTS = ("", LOG, "-shm", "-journal", STALE_LOG)
_LOG_HEADER = struct.Struct(">8xI4x8s8x")  # the page size and the salt
# The page's number, the database's pages after a commit, the salt, and page 1's two marks.
_FRAME = struct.Struct(">II8s8x60xi4xi")
_FRAME_HEADER_BYTES = 24


def part(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


def create_private(path: Path) -> None:
    with suppress(FileExistsError):
        path.touch(PRIVATE, exist_ok=False)


def make_private(path: Path) -> None:
    """Makes the database and its side files private. On Windows the folder's rights decide."""
    with suppress(OSError):  # SQLite will say why it cannot open the file
        create_private(path)
    if sys.platform != "win32":
        for one in (part(path, suffix) for suffix in PARTS):
            with suppress(OSError):
                if stat.S_ISREG(mode := one.stat().st_mode) and mode & 0o077:
                    one.chmod(mode & PRIVATE)


class WriteLock:
    """A lock that one thread of one process holds at a time, and may take again.

    It is the write lock of an empty database beside the real one. So it works wherever SQLite does,
    ends with its process, and fails as any busy database does.
    """

    def __init__(self, database: Path) -> None:
        self._database, self._path = database, part(database, LOCK)
        self._thread = threading.local()

    @contextmanager
    def held(self, wait_seconds: float) -> Iterator[None]:
        if getattr(self._thread, "holds", False):
            yield
            return
        if not self._path.exists():
            self._create()
        with closing(
            sqlite3.connect(self._path, timeout=wait_seconds, isolation_level=None)
        ) as lock:
            lock.execute("PRAGMA journal_mode=MEMORY")
            lock.execute("BEGIN IMMEDIATE")
            self._thread.holds = True
            try:
                yield
            finally:
                self._thread.holds = False

    def _create(self) -> None:
        with suppress(OSError):
            create_private(self._path)
            if sys.platform != "win32":  # one command run as root must not shut the owner out
                os.chown(self._path, self._database.stat().st_uid, -1)


def renew_mark(connection: sqlite3.Connection) -> int:
    """Puts a new mark in the file, and gives the old one, which is 0 if it never had one."""
    before: int = connection.execute("PRAGMA user_version").fetchone()[0]
    connection.execute(f"PRAGMA application_id={before}")
    connection.execute(f"PRAGMA user_version={int.from_bytes(os.urandom(4)) >> 1 or 1}")
    return before


def mark_of(path: Path) -> int | None:
    """The mark in the file itself, whatever its log says. None if it is no database."""
    if not size_of(path):
        return None
    with closing(sqlite3.connect(uri(path, "immutable=1"), uri=True)) as file:
        try:
            file.execute("PRAGMA writable_schema=ON")  # halfway through a checkpoint it is short
            mark: int = file.execute("PRAGMA user_version").fetchone()[0]
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_NOTADB:
                raise
            return None
    return mark


def uri(path: Path, option: str) -> str:
    """A read-only URI for the file. SQLite wants a Windows share's server in the path."""
    return f"file://{'//' * path.drive.startswith(os.sep)}{path.as_uri()[7:]}?mode=ro&{option}"


class Log(NamedTuple):
    marks: list[int]  # oldest first
    pages: set[int]
    database_pages: int  # after its last commit

    def fits(self, mark: int | None, last_seen: int | None) -> bool:
        """Whether this log may be laid over a file that has this `mark`.

        A log without marks is another program's, and is trusted as SQLite trusts it. The file must
        not have gone back from the mark that was `last_seen` in it, because SQLite does not read
        from the log what it has already copied to the file.
        """
        if mark in self.marks and last_seen in self.marks:
            return self.marks.index(mark) >= self.marks.index(last_seen)
        is_whole = 0 < self.database_pages <= len(self.pages)  # as after the shell's .restore
        return not self.marks or mark in self.marks or (is_whole and mark is not None)


def read_log(path: Path) -> Log:
    marks, pages, database_pages = list[int](), set[int](), 0
    with suppress(FileNotFoundError), once_free(lambda: io.FileIO(part(path, LOG))) as log:
        if len(header := log.read(_LOG_HEADER.size)) == _LOG_HEADER.size:
            page_bytes, salt = _LOG_HEADER.unpack(header)
            while len(frame := log.read(_FRAME.size)) == _FRAME.size:
                page, committed_pages, frame_salt, mark, mark_before = _FRAME.unpack(frame)
                if frame_salt != salt:  # it was left by an earlier use of the file
                    break
                marks += [mark_before, mark] if page == 1 else []
                pages.add(page)
                database_pages = committed_pages or database_pages
                log.seek(_FRAME_HEADER_BYTES + page_bytes - _FRAME.size, os.SEEK_CUR)
    return Log(marks, pages, database_pages)


def empty_log(path: Path) -> None:
    """Empties the log in place, so that open connections lose it too. It keeps a copy if it can."""
    log, kept = part(path, LOG), part(path, STALE_LOG)
    with suppress(OSError):
        create_private(kept)
        kept.write_bytes(log.read_bytes())
    with suppress(FileNotFoundError):
        once_free(lambda: os.truncate(log, 0))
