"""A SQLite file, set up so that a commit survives a power cut and writers take turns.

Before 3.51.3, SQLite can corrupt a file if one connection checkpoints while another writes
(sqlite.org/wal.html#walresetbug). So no connection checkpoints by itself, and every write and
checkpoint holds one lock. The last connection also checkpoints as it closes, but it is then alone.
"""

import logging
import sqlite3
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple
from weakref import finalize

from desk.disk import PRIVATE_FOLDER, once_free
from desk.domain.core.language import tr
from desk.journal import formats
from desk.journal import sqlite_files as files
from desk.journal.database import Database, Engine, Row, Transaction, retired
from desk.journal.timeouts import BRIEF_SECONDS, BUSY_SECONDS, TURN_SECONDS

log = logging.getLogger(__name__)
_LONGEST_LOG_BYTES = 4 << 20  # for a program that never calls `checkpoint`
_READERS_SECONDS = 0.02  # how long a checkpoint waits for readers, and so a writer for it
_CLOCK_TICK_NS = 50_000_000  # a file can change twice within this, and show one time
_NO_ROOM = (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_FULL, sqlite3.SQLITE_CANTOPEN)


class FileReplaced(sqlite3.DatabaseError):
    """The file was overwritten, moved or deleted during the transaction."""


class SqliteTransaction(Transaction):
    _connection: sqlite3.Connection

    def begin(self) -> None:
        self._connection.execute("BEGIN")

    def commit(self) -> None:
        self._connection.commit()

    def close(self) -> None:
        self._connection.close()

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        return self._connection.execute(statement, values)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        self._connection.executemany(statement, rows)


class SqliteFile(Database):
    """A SQLite database. Unless it is `durable`, a power cut may undo its last commits.

    The file stays whole in either case.
    """

    is_shared = False
    failure = sqlite3.Error

    def __init__(self, path: Path, *, durable: bool = True) -> None:
        self.path, self._durable = path.absolute(), durable
        self._pool = _Pool(self.path)
        # Even at exit, a connection must not close on a file that was replaced.
        finalize(self, self._pool.close)

    @property
    def address(self) -> str:
        return str(self.path)

    @property
    def generation(self) -> int:
        return self._pool.generation

    def connect(self, **options: bool) -> Transaction:
        return _PooledTransaction(self, options.get("writing", False))

    def checkpoint(self) -> None:
        """Moves the log's commits into the file itself. If it cannot, a later call does."""
        try:
            if files.read_log(self.path).pages - {1}:
                with closing(_PooledTransaction(self, writing=True)) as transaction:
                    transaction.checkpoint()
        except (sqlite3.Error, OSError) as error:
            log.debug("%s was not checkpointed: %s", self.path, error)

    def set_aside(self, folder: Path, unless: Callable[[], bool]) -> bool:
        with _as_sqlite_error(), self._pool.write_lock.held(BUSY_SECONDS):
            if unless():
                return False
            self.close()
            folder.mkdir(mode=PRIVATE_FOLDER, parents=True)
            for part in (files.part(self.path, suffix) for suffix in files.PARTS):
                if part.exists():
                    once_free(partial(part.rename, folder / part.name))
            return True

    def close(self) -> None:
        self._pool.close()
        self._close_engine()

    def _new_engine(self) -> Engine:
        return sqlite_engine(self.path)

    def _open(self) -> sqlite3.Connection:
        """Opens a connection.

        An empty file stays empty, as someone may be copying a journal into it.
        """
        files.make_private(self.path)
        connection = open_connection(self.path, durable=self._durable)
        try:
            if files.size_of(self.path) and not _logs_ahead(connection):
                # If it cannot be changed now, it serves as it is, and the next connection tries.
                with suppress(sqlite3.OperationalError), self._pool.write_lock.held(0):
                    connection.execute("PRAGMA journal_mode=WAL")
            connection.execute("PRAGMA wal_autocheckpoint=0")
            connection.execute(f"PRAGMA journal_size_limit={_LONGEST_LOG_BYTES // 2}")
            connection.execute("PRAGMA user_version")  # a read, which opens the log
        except BaseException:
            connection.close()
            raise
        return connection

    def _open_without_room(self) -> sqlite3.Connection:
        """Opens a connection that can read on a full disk, by keeping the log's index in memory."""
        has_log = files.part(self.path, files.LOG).exists()
        address = files.uri(self.path, "readonly_shm=1" if has_log else "immutable=1")
        return sqlite3.connect(address, timeout=BRIEF_SECONDS, isolation_level=None, uri=True)


class _Seen(NamedTuple):
    inode: int = 0
    size: int = 0
    modified_ns: int = 0
    changed_ns: int = 0


class _Pool:
    """The idle connections, which are dropped when the file is no longer the one they know."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.write_lock = files.WriteLock(path)
        self.generation = 0
        self.idle: list[sqlite3.Connection] = []
        self.readers: set[object] = set()  # the transactions that are reading now
        self._lock = threading.RLock()
        self._seen, self._is_sure = _Seen(), False
        self._mark: int | None = None

    def take(self) -> sqlite3.Connection | None:
        with self._lock:
            return self.idle.pop() if self.idle else None

    def give_back(self, connection: sqlite3.Connection, idle: list[sqlite3.Connection]) -> None:
        with self._lock:
            if idle is self.idle:
                idle.append(connection)
                return
        connection.close()  # the pool was dropped meanwhile

    def outwait_readers(self) -> bool:
        """Waits briefly for the readers that are under way, and says whether they ended."""
        waited_for, deadline = self.readers.copy(), time.monotonic() + _READERS_SECONDS
        while (waited_for := waited_for & self.readers) and time.monotonic() < deadline:
            time.sleep(_READERS_SECONDS / 20)
        return not waited_for

    def check_file(self) -> None:
        """Sets aside a log that does not fit the file.

        It costs one `stat` if the file is unchanged.
        """
        deadline = time.monotonic() + BRIEF_SECONDS
        with _as_sqlite_error():
            while not self._log_fits():
                try:
                    self._set_log_aside()
                except sqlite3.OperationalError:  # the lock is busy, so we look again without it
                    if time.monotonic() > deadline:
                        raise

    def _set_log_aside(self) -> None:
        with self.write_lock.held(TURN_SECONDS / 10):
            if not self._log_fits():  # without the lock, a checkpoint may have misled us
                log.error("%s was replaced, so its write-ahead log is set aside", self._path)
                files.empty_log(self._path)
                with self._lock:
                    self.generation += 1
                    self._drop()

    def close(self) -> None:
        if self.idle:
            with suppress(sqlite3.Error):
                self.check_file()  # the last connection to close writes the log into the file
        self._drop()

    def _log_fits(self) -> bool:
        """Whether the log belongs to this file.

        It drops connections that may cache another's pages.
        """
        with self._lock:
            now_ns, before, seen = time.time_ns(), self._seen, _Seen()
            with suppress(FileNotFoundError):
                found = self._path.stat()
                seen = _Seen(found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns)
            if seen == before and self._is_sure:
                return True
            mark, ahead = files.mark_of(self._path), files.read_log(self._path)
            if not ahead.fits(mark, self._mark):
                return False
            # A checkpoint changes the file too, but leaves a log that vouches for it.
            is_moved = seen.inode != before.inode
            if is_moved or (not ahead.marks and (seen, mark) != (before, self._mark)):
                if is_moved or not files.size_of(files.part(self._path, files.LOG)):
                    self.generation += 1
                self._drop()
            self._seen, self._mark = seen, mark
            self._is_sure = abs(now_ns - seen.modified_ns) > _CLOCK_TICK_NS
            return True

    def _drop(self) -> None:
        with self._lock:
            idle, self.idle = self.idle, []
        for connection in idle:
            connection.close()


class _PooledTransaction(SqliteTransaction):
    def __init__(self, file: SqliteFile, writing: bool) -> None:
        self._file, self._pool, self._writing = file, file._pool, writing
        self._held: sqlite3.Connection | None = None
        self._locks = ExitStack()
        self._has_ended, self._is_pooled = False, True
        self._changes_before: tuple[int, int] | None = None

    @property
    def _connection(self) -> sqlite3.Connection:  # type: ignore[override]
        if self._has_ended:  # another thread may have it by now
            raise sqlite3.ProgrammingError("the transaction has ended")
        if self._held is None:
            with _as_sqlite_error():
                if self._writing:
                    self._locks.enter_context(self._pool.write_lock.held(TURN_SECONDS))
                else:
                    self._pool.readers.add(self)
                    self._locks.callback(self._pool.readers.discard, self)
                self._pool.check_file()
                self._generation, self._idle = self._pool.generation, self._pool.idle
                self._held = self._pool.take()
                if self._held is None:
                    self._held = self._open()
                    self._pool.check_file()  # opening it may have changed it
                    self._generation, self._idle = self._pool.generation, self._pool.idle
        return self._held

    def begin(self) -> None:
        """Begins. A writer takes SQLite's lock at once, so that what it reads cannot change."""
        self._wait_up_to(TURN_SECONDS if self._writing else BRIEF_SECONDS)
        self._connection.execute("BEGIN IMMEDIATE" if self._writing else "BEGIN")
        self._changes_before = self._changes() if self._writing else None

    def commit(self) -> None:
        connection = self._connection
        self._pool.check_file()
        if self._is_pooled and self._generation != self._pool.generation:
            raise FileReplaced(tr("its file was replaced or deleted while in use"))
        needs_checkpoint = False
        if self._writing and connection.in_transaction and self._changes() != self._changes_before:
            # Every file from before the marks has the same one, so this file must leave it soon.
            was_unmarked = not files.renew_mark(connection)
            with _as_sqlite_error():
                log_bytes = files.size_of(files.part(self._file.path, files.LOG))
            needs_checkpoint = was_unmarked or log_bytes > _LONGEST_LOG_BYTES
        connection.commit()
        if needs_checkpoint and self._is_pooled:
            with suppress(sqlite3.Error):  # the commit stands
                self.checkpoint()

    def checkpoint(self) -> None:
        """Copies the log into the file, and restarts it, which saves the next writer an fsync."""
        self._wait_up_to(_READERS_SECONDS)
        if not self._pool.outwait_readers():
            return  # it would stop halfway, and leave a file that is not whole without its log
        self._connection.execute("PRAGMA wal_checkpoint(RESTART)").fetchall()
        self._connection.execute("BEGIN IMMEDIATE")
        files.renew_mark(self._connection)
        self._connection.commit()
        self._pool.check_file()  # which notes how far the file has come

    def close(self) -> None:
        connection, self._held, self._has_ended = self._held, None, True
        with self._locks:
            if connection is None:
                return
            try:
                connection.rollback()
            except sqlite3.Error:
                self._is_pooled = False
            if self._is_pooled:
                self._pool.give_back(connection, self._idle)
            else:
                connection.close()

    def _open(self) -> sqlite3.Connection:
        try:
            connection = self._file._open()
        except sqlite3.OperationalError as error:
            is_full = error.sqlite_errorcode & 0xFF in _NO_ROOM and not is_damage(error)
            if self._writing or not is_full:
                raise
            self._is_pooled = False
            return self._file._open_without_room()
        self._is_pooled = _logs_ahead(connection)
        return connection

    def _wait_up_to(self, seconds: float) -> None:
        self._connection.execute(f"PRAGMA busy_timeout={seconds * 1000:.0f}")

    def _changes(self) -> tuple[int, int]:
        return self._connection.total_changes, self.value("PRAGMA schema_version")


def open_connection(path: Path, *, durable: bool = True) -> sqlite3.Connection:
    connection = sqlite3.connect(path, timeout=BRIEF_SECONDS, check_same_thread=False)
    try:
        configure(connection, durable=durable)
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def configure(connection: sqlite3.Connection, *, durable: bool = True) -> None:
    connection.isolation_level = None  # we begin transactions ourselves
    synchronous = "synchronous=FULL" if durable else "synchronous=NORMAL"
    for pragma in (synchronous, "fullfsync=ON", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")


def is_damage(error: BaseException) -> bool:
    """Whether the error means a damaged or replaced file.

    A short read counts: it comes of a log that was emptied while another process had it open.
    """
    code = getattr(error, "sqlite_errorcode", 0)
    return (
        isinstance(error, FileReplaced)
        or code & 0xFF in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
        or code == sqlite3.SQLITE_IOERR_SHORT_READ
    )


def create_tables(transaction: Transaction) -> None:
    """Creates the missing tables of today's format, without rows."""
    formats.run_steps(transaction)


def sqlite_engine(path: Path, *, log_ahead: bool = True) -> Engine:
    return retired().sqlite_engine(path, log_ahead=log_ahead)


def _logs_ahead(connection: sqlite3.Connection) -> bool:
    return bool(connection.execute("PRAGMA journal_mode").fetchone()[0] == "wal")


@contextmanager
def _as_sqlite_error() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise sqlite3.OperationalError(error.strerror) from error
