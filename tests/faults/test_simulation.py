from collections import Counter
from datetime import timedelta

import pytest

from desk.domain.book.bank_position import Position
from desk.domain.core.auction import Operation
from desk.domain.settling import evidence
from desk.journal import losses as journal_losses
from desk.journal.records import Action
from desk.workflows.core import dispatch
from desk.workflows.core.witness import Witness
from desk.workflows.watching import monitor
from tests.faults import losses, storm
from tests.faults.network import Board, Network
from tests.faults.simulation import new_office, report, simulate

DAYS, POSTGRES_DAYS = 60, 8
FAILED_ONCE = (5, 7, 12, 41, 51, 343, 399, 702, 880, 881, 1898, 1899, 2810, 2811, 4169)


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
    assert len({name for heading, name in tally if heading == "losses"}) == 7
    assert all(tally["repairs", kind] > DAYS / 10 for kind in ("whole", "with a seat awaited"))


@pytest.mark.parametrize("seed", FAILED_ONCE)
@pytest.mark.parametrize("with_losses", [False, True])
def test_a_day_that_once_failed_passes(office, seed, with_losses):
    assert simulate(seed, office, with_losses=with_losses)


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


def test_it_catches_a_desk_that_leaves_an_unconfirmed_message_as_sent(office, monkeypatch):
    monkeypatch.setattr(dispatch, "_note_not_sent", lambda *_: None)
    with pytest.raises(AssertionError, match="an unconfirmed one counts as sent"):
        play(office)


def believing_any_journal(monkeypatch):
    def compare(witness, journal, seen):
        witness.book.forget()
        return 0

    monkeypatch.setattr(Witness, "_compare", compare)


def beginning_a_new_journal(monkeypatch):
    believing_any_journal(monkeypatch)
    monkeypatch.setattr(Witness, "refuse_a_new_journal", lambda _: None)
    monkeypatch.setitem(losses.ODDS, "roll_back", 0)
    monkeypatch.setitem(losses.ODDS, "empty", 0.1)


def deaf_to_other_seats(monkeypatch):
    monkeypatch.setattr(Board, "notices", lambda _: [])
    monkeypatch.setitem(losses.ODDS, "switch_off", 0.3)


def forgetting(*actions):
    def put_it_back(monkeypatch):
        put_back = journal_losses.put_back
        monkeypatch.setattr(
            journal_losses, "put_back", lambda *both, but: put_back(*both, but=(*but, *actions))
        )
        monkeypatch.setattr(Network, "accepted", lambda _: iter(()))
        monkeypatch.setitem(storm.WEIGHTS, "send_form", 3)

    return put_it_back


def with_a_copy_that_lags(monkeypatch):
    """It shows the journal's events, and copies them only at its next write."""

    def follow(witness, *, probe=False):
        with witness.journal.read():
            return not witness.copy.is_made and first_follow(witness)

    first_follow = Witness.follow
    monkeypatch.setattr(Witness, "follow", follow)


FORMS = (Action.FORM_PREPARED, Action.FORM_SENT, Action.FORM_FATE)


def failures(office, **options):
    for seed in range(80):
        try:
            simulate(seed, office, **options)
        except AssertionError as error:
            yield str(error)


@pytest.mark.parametrize(
    ("fault", "caught_as"),
    [
        (believing_any_journal, "wrong about what stands"),
        (believing_any_journal, "roles that were taken away are back"),
        (beginning_a_new_journal, "a new journal was begun"),
        (deaf_to_other_seats, "wrong about what stands"),
        (forgetting(Action.RECEIVED), "a message of the Bank's is not in the journal"),
        (forgetting(*FORMS), "wrong about what stands"),
        (forgetting(Action.SENT), "a message is not in the journal"),
    ],
)
def test_it_catches_each_way_of_mistaking_a_lost_journal(office, monkeypatch, fault, caught_as):
    monkeypatch.setitem(losses.ODDS, "roll_back", 0.12)  # so that it takes few days
    monkeypatch.setitem(losses.ODDS, "take_roles_away", 0.1)
    fault(monkeypatch)
    assert any(caught_as in failure for failure in failures(office))


def test_it_catches_a_seat_that_shows_less_after_a_restart(office, monkeypatch):
    with_a_copy_that_lags(monkeypatch)
    assert any("changed by a restart" in one for one in failures(office, with_losses=False))


def test_it_catches_a_desk_that_goes_live_without_its_users(office, monkeypatch):
    monkeypatch.setattr(monitor, "left_behind", lambda _: [])
    assert any("live has no users" in one for one in failures(office))
