"""A SQLite file among several processes, on a shared computer, and on a full disk."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager

import pytest

from desk.journal.sqlite import SqliteFile, create_tables
from desk.journal.sqlite_files import read_log
from desk.journal.store import Journal
from desk.retired.copy_notes import read_note, write_note
from tests.journal.test_store import audit, record
from tests.support.samples import DATA, ROOT

START = """
import os, pathlib, sqlite3, sys
from desk.journal.sqlite import SqliteFile
from desk.journal.store import Journal
file = SqliteFile(path := pathlib.Path(sys.argv[1]))
"""
NO_ROOM = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0}))\n"
# Each write and each checkpoint makes a folder while it lasts, which fails if another has it.
BUSY_SEAT = """
import threading
from concurrent.futures import ThreadPoolExecutor
inside = path.with_name("inside")

class Watched(sqlite3.Connection):
    def execute(self, statement, *values):
        if "wal_checkpoint" not in statement:
            return super().execute(statement, *values)
        inside.mkdir()
        try:
            print("checkpoint", flush=True)
            return super().execute(statement, *values)
        finally:
            inside.rmdir()

    def commit(self):
        if threading.current_thread().name.startswith("reader"):
            return super().commit()
        inside.mkdir()
        try:
            super().commit()
        finally:
            inside.rmdir()

connect = sqlite3.connect
sqlite3.connect = lambda *given, **named: connect(*given, **named, factory=Watched)

def write(_):
    while True:
        try:
            with file.transaction(writing=True) as transaction:
                transaction.run("INSERT INTO notes VALUES (hex(randomblob(9)), zeroblob(9000))")
            return file.checkpoint()
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise

def read():
    while not done.wait(0.002):
        with file.transaction() as transaction:
            transaction.value("SELECT count(*) FROM notes")

done = threading.Event()
with ThreadPoolExecutor(1, "reader") as readers, ThreadPoolExecutor(2) as writers:
    reading = readers.submit(read)
    try:
        list(writers.map(write, range(40)))
    finally:
        done.set()
    reading.result()
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "file.sqlite"


def start(path, script):
    command, pipe = [sys.executable, "-B", "-c", START + script, path], subprocess.PIPE
    return subprocess.Popen(command, cwd=ROOT, stdin=pipe, stdout=pipe, stderr=pipe, text=True)


def output_of(process):
    said, errors = process.communicate()
    assert not (process.returncode or errors), errors
    return said


@contextmanager
def locked_by_a_process(path):
    script = "with file._pool.write_lock.held(9): print(flush=True); input()"
    with start(path, script) as process:
        try:
            process.stdout.readline()
            yield
        finally:
            process.kill()


def test_no_process_or_thread_writes_while_another_checkpoints(path):
    write_note(path, "first", "")
    seats = [start(path, BUSY_SEAT) for _ in range(3)]
    assert all("checkpoint" in said for said in [output_of(seat) for seat in seats])
    with closing(SqliteFile(path)) as file, file.transaction() as transaction:
        assert transaction.value("PRAGMA wal_autocheckpoint") == 0
        assert transaction.value("PRAGMA integrity_check") == "ok"
        assert transaction.value("SELECT count(*) FROM notes") == 1 + 3 * 40


def test_the_lock_holds_up_writes_notes_and_checkpoints_and_ends_with_its_process(path):
    record(journal := Journal.in_file(path), 2)
    with locked_by_a_process(path):
        journal.checkpoint()
        write_note(path, "name", "content")
        with (
            pytest.raises(sqlite3.OperationalError, match="locked"),
            journal.database.transaction(writing=True),
        ):
            pass
        assert read_log(path).pages > {1} and read_note(path, "name") is None
        assert audit(Journal.in_file(path)).events == 2
    journal.checkpoint()
    assert read_log(path).pages == {1}


def test_settling_again_writes_nothing(path):
    record(journal := Journal.in_file(path), 2)
    journal.checkpoint()
    before = read_log(path)
    with journal.database.transaction(writing=True) as transaction:
        create_tables(transaction)
    journal.checkpoint()
    assert read_log(path) == before


def test_the_log_stays_short_in_a_program_that_never_settles(path):
    write_note(path, "first", "")
    with closing(SqliteFile(path, durable=False)) as file:
        for number in range(30):
            with file.transaction(writing=True) as transaction:
                transaction.run("INSERT INTO notes VALUES (?, zeroblob(1000000))", number)
                assert transaction.value("PRAGMA synchronous") == 1  # NORMAL
        assert path.with_name("file.sqlite-wal").stat().st_size < 8_000_000


@pytest.mark.linux_tool  # POSIX permissions
@pytest.mark.parametrize("is_released", [False, True])
def test_only_the_owner_can_read_any_of_its_files(path, is_released):
    usual = os.umask(0o022)
    try:
        if is_released:
            other = sqlite3.connect(shutil.copyfile(DATA / "journals" / "0004.sqlite", path))
            other.executescript("PRAGMA journal_mode=WAL; DELETE FROM drafts")
        journal = Journal.in_file(path)
        with journal.database.transaction(writing=True) as transaction:
            transaction.run("CREATE TABLE more (one)")
        assert journal.stored_format() == ("0004" if is_released else None)
    finally:
        os.umask(usual)
    modes = {
        one.name.partition(".")[2]: one.stat().st_mode & 0o777 for one in path.parent.iterdir()
    }
    assert modes == dict.fromkeys(["sqlite", "sqlite-wal", "sqlite-shm", "sqlite-lock"], 0o600)


@pytest.mark.linux_tool  # a limit on the size of files
@pytest.mark.parametrize("ending", ["file.close()", "os._exit(0)"], ids=["closed", "crashed"])
def test_a_new_process_can_read_it_on_a_full_disk(path, ending):
    write_note(path, "name", "old")
    change = "with file.transaction(writing=True) as t: t.run('UPDATE notes SET content = 7')\n"
    output_of(start(path, change + ending))
    read = (
        "for _ in 'ab':\n with file.transaction() as t: print(t.value('SELECT content FROM notes'))"
    )
    assert output_of(start(path, NO_ROOM.format(0) + read + "\nfile.checkpoint()")) == "7\n7\n"
    assert read_note(path, "name") == "7"


@pytest.mark.linux_tool  # a limit on the size of files
def test_a_backup_to_a_full_disk_blames_the_destination(path):
    record(journal := Journal.in_file(path), 1)
    journal.close()
    script = (
        "try: Journal(file, path).back_up(path.parent / 'kept' / 'backup')\n"
        "except Exception as error: print(type(error).__name__, error)"
    )
    said = output_of(start(path, NO_ROOM.format(40_000) + script))
    assert said.startswith(
        f"BackupNotWritten The backup could not be written to {path.parent}/kept"
    )
    assert list((path.parent / "kept").iterdir()) == []
