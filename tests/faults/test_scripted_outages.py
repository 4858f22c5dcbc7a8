"""Short days in which one seat loses the journal, and nothing else fails."""

import pytest

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import is_tender
from desk.simulator import mishaps
from desk.workflows.bidding import news_feed
from desk.workflows.recovering import delivery
from desk.workflows.watching.monitor import Monitor
from tests.faults.simulation import new_office
from tests.faults.world import World

LATE_CUTOFFS = 378  # a seed whose tender and placement both close at 11:30


@pytest.fixture(scope="module")
def office():
    with new_office() as opened:
        yield opened


@pytest.fixture
def world(office):
    world = World(LATE_CUTOFFS, office, lambda text: None)
    for desk in office.seats:
        Monitor(desk).watch_journal()
    return world


def placement(world):
    return next(one for one in world.auctions if not is_tender(one))


def form_without_the_journal(world, number, auction):
    world.office.stalls.seats.add(number)
    return world.send_form(world.office.seats[number], auction)


def after_a_restart_without_the_journal(world, auction):
    world.office.stalls.seats.add(0)
    world.office.restart(0)
    (monitor := Monitor(world.office.seats[0])).watch_journal()
    assert monitor.overview.remembered
    return monitor.overview.dossiers[auction]


def once_the_forms_are_confirmed(world, auction):
    world.office.end_stalls()
    world.ask_about_forms(world.office.seats[2], auction)
    return world.dossiers(world.office.seats[2])[auction]


def test_a_received_form_that_crossed_an_extension_may_have_left_nothing(world):
    auction = placement(world)
    bids = form_without_the_journal(world, 0, auction)
    news_feed.extend_cutoff(world.office.seats[1], auction, mishaps.extend(world.bank, auction))
    dossier = once_the_forms_are_confirmed(world, auction)
    assert not world.held(auction)  # securities art. 15.8
    assert not dossier.known
    assert set(dossier.possible) == {bids, ()}


def test_of_two_received_forms_that_crossed_one_stands(world):
    auction = placement(world)
    both = {form_without_the_journal(world, number, auction) for number in (0, 1)}
    assert set(once_the_forms_are_confirmed(world, auction).possible) == both


@pytest.mark.parametrize("fate", [Fate.SENT, Fate.UNSIGNED, Fate.REFUSED, Fate.RECEIVED])
def test_only_a_third_form_that_is_received_ends_the_doubt_between_two(world, fate):
    auction, desk = placement(world), world.office.seats[2]
    both = {form_without_the_journal(world, number, auction) for number in (0, 1)}
    once_the_forms_are_confirmed(world, auction)
    third = world.send_form(desk, auction)
    form = world.dossiers(desk)[auction].position.forms[-1]
    if fate is not Fate.SENT:
        delivery.record_outcome(desk, auction, form.reference, fate, "said by telephone")
    dossier = world.dossiers(desk)[auction]
    if fate is Fate.RECEIVED:
        assert (dossier.known, dossier.standing) == (True, third)
    else:
        assert not dossier.known and both <= set(dossier.possible)


@pytest.mark.parametrize("send", [World.send_bids, World.send_form])
def test_a_seat_remembers_what_it_sent_just_before_the_journal_went(world, send):
    for auction in world.auctions:
        world.office.end_stalls()
        bids = send(world, world.office.seats[0], auction)
        assert after_a_restart_without_the_journal(world, auction).position.pending == bids


def test_a_seat_remembers_a_form_that_reached_the_journal_between_two_outages(world):
    auction = placement(world)
    bids = form_without_the_journal(world, 0, auction)
    world.office.end_stalls()
    assert after_a_restart_without_the_journal(world, auction).position.pending == bids
