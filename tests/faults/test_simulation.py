from collections import Counter
from datetime import timedelta

import pytest

from desk.domain.book.bank_position import Position
from desk.domain.core.auction import Operation
from desk.domain.settling import evidence
from desk.journal import losses as journal_losses
from desk.journal.records import Action
from desk.journal.seat_copy import SeatCopy
from desk.workflows.core import dispatch
from desk.workflows.core.witness import Witness
from tests.faults import losses
from tests.faults.network import Board, Network
from tests.faults.simulation import new_office, report, simulate

DAYS, POSTGRES_DAYS = 60, 8
FAILED_ONCE = (702, 4169)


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


def test_it_catches_a_seat_that_forgets_in_a_restart(office, monkeypatch):
    monkeypatch.setattr(SeatCopy, "store", lambda *_: None)
    with pytest.raises(AssertionError, match="last known state has no time"):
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


def deaf_to_other_seats(monkeypatch):
    monkeypatch.setattr(Board, "notices", lambda _: [])


def forgetting(*actions):
    def put_it_back(monkeypatch):
        put_back = journal_losses.put_back
        monkeypatch.setattr(
            journal_losses, "put_back", lambda *both, but: put_back(*both, but=(*but, *actions))
        )
        monkeypatch.setattr(Network, "accepted", lambda _: iter(()))

    return put_it_back


def with_a_copy_that_lags(monkeypatch):
    """It shows the journal's events, and copies them only at its next write."""

    def follow(witness, *, probe=False):
        with witness.journal.read():
            return not witness.copy.is_made and first_follow(witness)

    first_follow = Witness.follow
    monkeypatch.setattr(Witness, "follow", follow)


FORMS = (Action.FORM_PREPARED, Action.FORM_SENT, Action.FORM_FATE)
WRONG = "wrong about what stands|thinks impossible"


@pytest.mark.parametrize(
    ("fault", "caught_as"),
    [
        (believing_any_journal, f"{WRONG}|roles that were taken away are back"),
        (beginning_a_new_journal, "no alarm for a journal that has lost|a new journal was begun"),
        (deaf_to_other_seats, f"{WRONG}|a new journal was begun|no alarm for a journal"),
        (forgetting(Action.RECEIVED), "of the Bank's is not in the journal|NoneType|no announce"),
        (forgetting(*FORMS), f"{WRONG}|a form is not in the journal|no such form"),
        (forgetting(Action.SENT), "a message is not in the journal|doubt remains"),
        (forgetting(Action.PERSON_CHANGED), "roles that were taken away are back|with no users"),
        (with_a_copy_that_lags, "(changed by|forgotten in) a restart"),
    ],
)
def test_it_catches_each_way_of_mistaking_a_lost_journal(office, monkeypatch, fault, caught_as):
    fault(monkeypatch)
    with pytest.raises(AssertionError, match=caught_as):
        sum(
            (simulate(seed, office, with_losses="restart" not in caught_as) for seed in range(200)),
            Counter(),
        )
