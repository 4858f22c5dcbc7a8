from collections import Counter
from datetime import timedelta

import pytest

from desk.domain.book.bank_position import Position
from desk.domain.core.auction import Operation
from desk.domain.settling import evidence
from desk.journal.seat_copy import SeatCopy
from desk.workflows.core import dispatch
from tests.faults.simulation import new_office, report, simulate

DAYS, POSTGRES_DAYS = 100, 6


@pytest.fixture(scope="module")
def office():
    with new_office() as opened:
        yield opened


def play(office):
    return sum((simulate(seed, office) for seed in range(DAYS)), Counter())


def test_the_desk_is_never_wrong_and_always_gets_on(office):
    tally = play(office)
    # The days are neither idle nor blind.
    assert all(tally["during the faults", said] > DAYS for said in ("standing", "unknown"))
    assert sum(tally["bids that stood after the faults", kind] for kind in Operation) > DAYS / 2
    rang = {name for heading, name in tally if heading == "alarms that rang when due"}
    assert len(rang) > 5 and "missing: result" in rang
    assert all(tally["commits of unknown outcome", fate] > DAYS / 10 for fate in ("landed", "lost"))
    assert tally["restarts without the journal", "followed by a form"] > DAYS / 10


def test_nor_is_it_wrong_on_postgres(postgres):
    with new_office(postgres.new_database()) as shared:
        tally = sum((simulate(seed, shared) for seed in range(POSTGRES_DAYS)), Counter())
    assert all(tally["commits of unknown outcome", fate] for fate in ("landed", "lost"))
    assert tally["restarts without the journal", "followed by a form"]


def test_a_day_replays_from_its_seed_whatever_came_before(office):
    first, second = [], []
    with new_office() as fresh:
        simulate(7, fresh, first.append)
    simulate(8, office)
    simulate(7, office, second.append)
    assert first == second


def test_the_report_says_how_often_the_desk_did_not_know():
    during, end = "during the faults", "at the end of the day"
    tally = Counter({(during, "unknown"): 1, (during, "standing"): 3, (end, "nothing"): 2})
    assert list(report(1, tally))[1:] == [
        'The desk said "unknown" during the faults in 1 of 4 comparisons: 25.0%.',
        'The desk said "unknown" at the end of the day in 0 of 2 comparisons: 0.0%.',
    ]


def test_it_catches_a_desk_that_takes_silence_for_an_answer(office, monkeypatch):
    monkeypatch.setattr(Position, "unanswered", ())
    with pytest.raises(AssertionError, match="wrong about what stands"):
        play(office)


def test_it_catches_a_desk_that_stamps_after_every_application(office, monkeypatch):
    def after_every_application(position, now):
        later = (one.stamp + timedelta(seconds=1) for one in position.applications)
        return max((now.replace(microsecond=0), *later))

    monkeypatch.setattr(Position, "next_stamp", after_every_application)
    with pytest.raises(AssertionError, match="locked out"):
        play(office)


def test_it_catches_a_desk_whose_doubts_no_result_ends(office, monkeypatch):
    monkeypatch.setattr(evidence, "settle", lambda dossier: dossier)
    with pytest.raises(AssertionError, match="a doubt remains that the result ends"):
        play(office)


def test_it_catches_a_seat_that_forgets_in_a_restart(office, monkeypatch):
    monkeypatch.setattr(SeatCopy, "follow", lambda *_: False)
    with pytest.raises(AssertionError, match="last known state has no time"):
        play(office)


def test_it_catches_a_desk_that_leaves_an_unconfirmed_message_as_sent(office, monkeypatch):
    monkeypatch.setattr(dispatch, "_note_not_sent", lambda *_: None)
    with pytest.raises(AssertionError, match="an unconfirmed one counts as sent"):
        play(office)
