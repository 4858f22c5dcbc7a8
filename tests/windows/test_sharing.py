"""Real sharing violations, between processes."""

import os
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

import desk
from desk.journal.records import Action
from desk.workflows.admin import journal_search
from tests.faults.test_killed_processes import workers
from tests.support.held_files import held
from tests.support.samples import sample

SHARING_VIOLATION = 32


def wait_until(condition):
    """Seldom, since under Wine each look at a folder holds up every other process."""
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)


def test_the_code_under_test_is_the_installed_one():
    assert Path(desk.__file__).is_relative_to(Path(sys.executable).parent)


def test_windows_itself_refuses_to_move_a_held_file(tmp_path):
    (path := tmp_path / "held").touch()
    with held(path), pytest.raises(PermissionError) as refusal:
        path.rename(tmp_path / "moved")
    assert refusal.value.winerror == SHARING_VIOLATION


def test_two_seats_and_a_scanner_on_one_inbox_take_each_message_once(bank):
    def waiting():
        return sorted(bank.inbox.glob("*.rni"))

    subjects = [f"T/2026/{number:04}" for number in range(1, 31)]
    paths = [bank.drop(sample("6G0-collection", {"6G0": subject})) for subject in subjects]
    for path in paths:
        os.utime(path, (0, 0))  # too old to be taken for unfinished
    unmovable, unreadable = paths[::6], paths[1::6]
    with ExitStack() as scanner, ExitStack() as until_both_watch:
        for path in paths:
            holder = scanner if path in unmovable + unreadable else until_both_watch
            holder.enter_context(held(path, readable=path in unmovable))
        with workers(bank, "receive"):
            wait_until(lambda: len(list(bank.home.path.glob("*.ready"))) == 2)
            until_both_watch.close()
            wait_until(lambda: waiting() == sorted(unmovable + unreadable))
            scanner.close()
            wait_until(lambda: not waiting())
    with bank.desk.journal.read() as reader:
        taken = [event.subject for event in reader.latest(999, actions=[Action.RECEIVED])]
    assert sorted(taken) == subjects
    assert sorted(path.name for path in (bank.inbox / "done").iterdir()) == [p.name for p in paths]
    assert journal_search.audit(bank.desk).problems == ()
