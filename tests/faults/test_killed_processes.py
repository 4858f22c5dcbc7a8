import subprocess
import sys
import time
from contextlib import contextmanager
from random import Random

import pytest

from desk.journal.records import Action
from desk.workflows.admin import journal_search
from desk.workflows.core import receive
from tests.peers.postgres import PASSWORD
from tests.support.samples import BTP, ROOT, sample
from tests.support.team import share


@pytest.fixture(params=["sqlite", "postgresql"])
def desk(request, bank, monkeypatch):
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    if request.param == "postgresql":
        share(bank, request.getfixturevalue("postgres").new_database())
    bank.deliver("6X0-btp")
    return bank.desk


@contextmanager
def workers(bank, job, count=2):
    command = [sys.executable, "-m", "tests.faults.worker", bank.home.path, job]
    processes = [subprocess.Popen(command, cwd=ROOT) for _ in range(count)]
    try:
        yield
        assert [process.poll() for process in processes] == [None] * count
    finally:
        for process in processes:
            process.kill()
            process.wait()


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


class Adapter:
    """Takes each file from the outbox as it appears, so that a second copy would show."""

    def __init__(self, bank):
        self.bank, self.taken = bank, []

    def take(self):
        for path in self.bank.outbox.glob("*.rni"):
            self.taken.append((path.stem, path.read_bytes()))
            path.unlink()
        return len(self.taken)

    def wait_for_more(self, count):
        wanted = self.take() + count
        wait_until(lambda: self.take() >= wanted)

    def assert_each_is_whole_recorded_and_single(self):
        self.take()
        assert len(self.taken) == len(dict(self.taken))
        with self.bank.desk.journal.read() as reader:
            for cro, data in self.taken:
                assert reader.raw_message(reader.sent_with(cro).seq) == data
        assert journal_search.audit(self.bank.desk).problems == ()


def test_killed_while_submitting(desk, bank):
    chance, adapter = Random(1), Adapter(bank)
    for _ in range(5):
        with workers(bank, "send"):
            adapter.wait_for_more(3)
            time.sleep(chance.random() / 50)
    adapter.assert_each_is_whole_recorded_and_single()
    assert len(bank.dossier(BTP).position.unanswered) >= len(adapter.taken)


def test_killed_while_taking_in_the_inbox(desk, bank):
    def waiting():
        return len(list(bank.inbox.glob("*.rni")))

    for number in range(1, 201):
        bank.drop(sample("6G0-collection", {"6G0": f"T/2026/{number:04}"}))
    for left in range(190, 90, -20):
        with workers(bank, "receive"):
            wait_until(lambda left=left: waiting() <= left)
    receive.sync_all(desk)
    with desk.journal.read() as reader:
        subjects = [event.subject for event in reader.latest(999, actions=[Action.RECEIVED])]
    assert (len(subjects), len(set(subjects)), waiting()) == (201, 201, 0)
    assert journal_search.audit(desk).problems == ()


@pytest.mark.parametrize("desk", ["postgresql"], indirect=True)
def test_postgresql_crashes_in_mid_auction_and_the_seats_carry_on(desk, bank, postgres):
    adapter = Adapter(bank)
    with workers(bank, "send"):
        for _ in range(3):
            adapter.wait_for_more(5)
            postgres.crash()
            postgres.start()
        adapter.wait_for_more(5)
    adapter.assert_each_is_whole_recorded_and_single()
