"""An older file is put in the journal's place, beside a log that belongs to the newer one."""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from random import Random

import pytest

from desk.journal.errors import JournalDamaged
from desk.journal.records import Action
from desk.journal.store import Journal
from tests.journal.test_store import AUTHOR, audit, record
from tests.support.samples import DATA, ROOT

posix_only = pytest.mark.linux_tool  # Windows refuses to move or delete a file that is open


def copy_over(older, path):
    """In another process, since closing the file here would drop SQLite's locks on it."""
    script = "import shutil, sys; shutil.copyfile(*sys.argv[1:])"
    subprocess.run([sys.executable, "-S", "-c", script, older, path], check=True)


def move_over(older, path):
    shutil.copyfile(older, path.with_name("moved")).replace(path)


WAYS = [copy_over, pytest.param(move_over, marks=posix_only)]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "journal.sqlite"


@pytest.fixture
def window(path):
    with closing(Journal.in_file(path)) as journal:
        yield journal


@pytest.fixture
def older(window, path):
    """The file with 3 events. The journal has since gone on to 40."""
    record(window, 3)
    window.checkpoint()
    copy_over(path, path.with_name("older"))
    record(window, 37)
    window.checkpoint()
    return path.with_name("older")


def events_in(journal):
    """After at most one refusal, the journal must be whole."""
    with suppress(JournalDamaged):
        audit(journal)
    with journal.read() as reader:
        assert reader._sql.value("PRAGMA integrity_check") == "ok"
        assert reader.audit().problems == ()
        return reader.head().seq


def in_a_process(path, script):
    start = (
        "import os, pathlib, shutil, subprocess, sys; from desk.journal.store import Journal\n"
        "from tests.journal.test_store import record\n"
        "journal = Journal.in_file(path := pathlib.Path(sys.argv[1]))\n"
    )
    subprocess.run([sys.executable, "-c", start + script, path], cwd=ROOT, check=True)


@pytest.mark.parametrize("put", WAYS)
@pytest.mark.parametrize("state", ["settled", "unsettled", "only reading", "closed at once"])
def test_an_open_journal_goes_on_from_the_older_file(window, path, older, put, state):
    if state == "only reading":
        window.close()
    elif state != "settled":
        record(window, 5)
    audit(window)
    put(older, path)
    if state == "closed at once":
        window.close()
    assert events_in(window) == 3
    record(window, 1)
    window.close()
    assert events_in(Journal.in_file(path)) == 4


@pytest.mark.parametrize("put", WAYS)
def test_a_command_that_comes_before_the_window_has_noticed_sees_no_mixture(
    window, path, older, put
):
    record(window, 5)
    put(older, path)
    with closing(Journal.in_file(path)) as command:
        with suppress(JournalDamaged):
            assert audit(command).events == 3
        assert (events_in(window), events_in(command)) == (3, 3)


@pytest.mark.parametrize("put", WAYS)
def test_a_long_reader_does_not_leave_the_file_half_checkpointed(window, path, older, put):
    copy_over(path, older)
    record(window, 30)
    with window.read() as reader:
        reader.head()
        record(window, 1)
        window.checkpoint()
    put(older, path)
    assert events_in(window) == 71  # the log still holds all that came after that file


@pytest.mark.parametrize("put", WAYS)
def test_it_is_noticed_when_another_seats_reader_kept_the_log_going(window, path, older, put):
    copy_over(path, older)
    record(window, 30)
    with closing(Journal.in_file(path)) as other, other.read() as reader:
        reader.head()
        window.checkpoint()
    put(older, path)
    assert events_in(window) == 40


@pytest.mark.parametrize("commits", [0, 1, 2])
def test_another_programs_checkpoint_is_not_taken_for_an_older_file(window, path, older, commits):
    record(window, commits)
    with closing(sqlite3.connect(path)) as other:
        other.execute("PRAGMA wal_checkpoint").fetchall()
    assert audit(window).events == 40 + commits
    assert not path.with_name("journal.sqlite-wal-stale").exists()


@pytest.mark.parametrize("put", WAYS)
def test_a_transaction_under_way_is_refused(window, path, older, put):
    with pytest.raises(JournalDamaged), window.write(AUTHOR) as writer:
        writer.record(Action.SENT, "A", {})
        put(older, path)
    assert events_in(window) == 3


@pytest.mark.parametrize("put", WAYS)
def test_the_log_that_a_crash_left_is_not_laid_over_it(window, path, older, put):
    window.close()
    in_a_process(path, "record(journal, 5); os._exit(0)")
    put(older, path)
    assert events_in(window) == 3
    assert path.with_name("journal.sqlite-wal-stale").stat().st_size


def test_a_program_that_ends_without_closing_does_not_write_its_log_into_it(window, path, older):
    window.close()
    in_a_process(path, "record(journal, 5); shutil.copyfile(path.with_name('older'), path)")
    assert path.read_bytes() == older.read_bytes()


def test_the_log_that_a_crash_left_is_replayed_even_in_a_copy_of_the_folder(tmp_path):
    (folder := tmp_path / "here").mkdir()
    in_a_process(
        folder / "j", "record(journal, 2); journal.checkpoint(); record(journal, 3); os._exit(0)"
    )
    assert events_in(Journal.in_file(shutil.copytree(folder, tmp_path / "there") / "j")) == 5


@pytest.mark.parametrize("number", ["0001", "0004"])
def test_one_released_file_is_told_from_another(window, path, number):
    expected = events_in(
        Journal.in_file(
            shutil.copyfile(DATA / "journals" / f"{number}.sqlite", path.with_name("x"))
        )
    )
    shutil.copyfile(DATA / "journals" / "0004.sqlite", path)
    with window.write(AUTHOR) as writer:
        writer.record(Action.SENT, "A", {})
    copy_over(DATA / "journals" / f"{number}.sqlite", path)
    assert events_in(window) == expected


def test_a_restore_through_sqlite_itself_is_not_taken_for_a_stale_log(window, path, older):
    window.close()
    audit(window)
    with closing(sqlite3.connect(older)) as source, closing(sqlite3.connect(path)) as target:
        source.backup(target)
    assert events_in(Journal.in_file(path)) == events_in(window) == 3


@pytest.mark.parametrize(
    "lose",
    [pytest.param(lambda one: one.unlink(), marks=posix_only), lambda one: one.write_bytes(b"")],
    ids=["deleted", "emptied"],
)
@pytest.mark.parametrize("call", [audit, lambda one: record(one, 1)], ids=["read", "write"])
def test_a_file_that_is_lost_is_not_used_any_more(window, path, older, lose, call):
    record(window, 1)
    lose(path)
    with pytest.raises(JournalDamaged):
        call(window)
    copy_over(older, path)
    assert events_in(window) == 3


@posix_only
@pytest.mark.parametrize("seed", range(5))
def test_whatever_the_order_the_journal_is_the_file_that_was_put_there_or_the_latest(path, seed):
    chance, seats = Random(seed), [Journal.in_file(path) for _ in range(2)]
    copies, count = {}, 0
    for step in range(60):
        seat, deed = chance.choice(seats), chance.choice("wwwsscbp")
        if deed == "w":
            record(seat, more := chance.randint(1, 9))
            count += more
        elif deed == "s":
            seat.checkpoint()
        elif deed == "c":
            seat.close()
        elif deed == "b" and count:
            seat.checkpoint()
            copy_over(path, copy := path.with_name(f"copy-{step}"))
            copies[copy] = count
        elif deed == "p" and copies:
            copy, before = chance.choice(list(copies)), count
            chance.choice([copy_over, move_over])(copy, path)
            for one in chance.sample(seats, 2):
                with suppress(JournalDamaged):
                    audit(one)
            count = events_in(seat)
            assert count in (copies[copy], before)  # the log's own file loses nothing
        assert events_in(chance.choice(seats)) == count
