"""A database that takes connections and does not answer. Without a deadline, these never end."""

import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from unittest import mock

import pytest

from desk.domain.book.bank_position import Delivery
from desk.journal.errors import CommitUnknown, JournalUnavailable
from desk.journal.records import Action
from desk.journal.store import Journal
from desk.journal.timeouts import within
from desk.retired import deferred
from desk.workflows.bidding import bid
from desk.workflows.core import witness
from tests.journal.test_store import AUTHOR, audit, record
from tests.peers.pgbouncer import pgbouncer
from tests.support.samples import BTP, rows


def probe(journal):
    with journal.read(patient=True) as reader:
        return reader.head().seq


def test_a_frozen_server_is_given_up_until_a_probe_finds_it_back(postgres, open_at):
    url = postgres.new_database()
    journal, restarted, closed = open_at(url), open_at(url), open_at(url)
    record(journal, 1)
    audit(closed)
    with postgres.frozen():
        closed.close()
        for one in (journal, restarted):
            with pytest.raises(JournalUnavailable, match="did not answer"):
                audit(one)
            assert one.is_away
    with pytest.raises(JournalUnavailable, match="did not answer"):
        record(journal, 1)
    assert probe(journal) == 1 and not journal.is_away
    record(journal, 1)


def test_a_server_frozen_behind_a_pooler_is_given_up(postgres, open_at):
    with pgbouncer(postgres) as pooled:
        record(open_at(url := pooled(postgres.new_database())), 1)
        with postgres.frozen(), pytest.raises(JournalUnavailable, match="did not answer"):
            audit(open_at(url))


def test_a_freeze_before_the_commit_leaves_nothing_and_no_doubt(postgres, open_at):
    record(journal := open_at(postgres.new_database()), 1)
    with (
        pytest.raises(JournalUnavailable) as failure,
        journal.write(AUTHOR) as writer,
        postgres.frozen(),
    ):
        writer.record(Action.SENT, "A", {})
    assert not isinstance(failure.value, CommitUnknown) and probe(journal) == 1


def test_a_long_job_outwaits_a_slow_answer_unless_its_caller_has_a_deadline(postgres, open_at):
    journal, slow = open_at(postgres.new_database()), "SELECT 1 FROM pg_sleep(1.3)"
    with journal.read(long=True) as reader:
        assert reader._sql.value(slow) == 1
    with pytest.raises(JournalUnavailable), within(0.3), journal.read(long=True) as reader:
        reader._sql.value(slow)


def test_twenty_seats_queue_for_longer_than_a_call_would_wait_in_silence(postgres, open_at):
    url = postgres.new_database()
    seats = [open_at(url) for _ in range(20)]
    assert [probe(seat) for seat in seats] == [0] * 20

    def write_slowly(journal):
        with journal.write(AUTHOR) as writer:
            writer.record(Action.SENT, "A", {})
            time.sleep(0.1)

    with ThreadPoolExecutor(20) as pool:
        list(pool.map(write_slowly, seats))
    assert (audit(seats[0]).events, audit(seats[0]).problems) == (20, ())


@pytest.mark.parametrize("before", ["", "PRAGMA locking_mode=EXCLUSIVE"])
def test_a_locked_file_is_given_up_until_it_is_free(tmp_path, before):
    record(journal := Journal.in_file(tmp_path / "j"), 1)
    journal.close()
    with closing(sqlite3.connect(tmp_path / "j", isolation_level=None)) as other:
        other.execute(before)
        other.execute("BEGIN EXCLUSIVE")
        for call in (lambda: record(journal, 1), lambda: probe(journal)):
            with pytest.raises(JournalUnavailable, match="locked"):
                call()
            assert journal.is_away
    assert probe(journal) == 1 and not journal.is_away


def actions_after_catching_up(desk):
    probe(desk.journal)
    deferred.catch_up(desk)
    deferred.catch_up(desk)
    with desk.journal.read() as reader:
        found = reader.history(BTP)
    return [event.action for event in found if event.action != Action.RECEIVED]


def test_a_commit_that_waits_for_a_standby_sends_nothing_and_later_says_so(team, postgres, seat):
    probe((other := seat("other")).journal)
    review = bid.review(team.desk, BTP, rows("96,52 50m"))
    with postgres.standby_away():
        with pytest.raises(CommitUnknown, match="Nothing was sent"):
            bid.send(team.desk, review)
        for call in (lambda: probe(team.desk.journal), lambda: record(other.journal, 1)):
            with pytest.raises(JournalUnavailable, match="locked"):
                call()
    assert actions_after_catching_up(team.desk) == [Action.SENT, Action.NOT_SENT]
    assert team.dossier(BTP).position.applications[0].delivery is Delivery.NOT_SENT
    assert not list(team.outbox.glob("*.rni"))


def test_a_commit_that_never_landed_does_not_disown_the_next_bid_with_its_cro(team, postgres, seat):
    other, review = seat("other"), bid.review(team.desk, BTP, rows("96,52 50m"))

    def lose_the_commit(writer, *rest, fetch=witness.fetch):
        last_step = fetch(writer, *rest)
        process = writer._sql.value("SELECT pg_backend_pid()")
        postgres.execute(f"SELECT pg_terminate_backend({process}, 5000)")
        return last_step

    with (
        mock.patch.object(witness, "fetch", lose_the_commit),
        pytest.raises(CommitUnknown, match="Nothing was sent"),
    ):
        bid.send(team.desk, review)
    cro = bid.send(other, bid.review(other, BTP, rows("96,52 60m")))
    assert [event.detail["cro"] for event in deferred.waiting_events(team.desk)] == [cro]
    assert actions_after_catching_up(team.desk) == [Action.SENT]
