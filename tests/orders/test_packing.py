from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, floor
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.domain.orders.cover import cover
from desk.domain.orders.exposure import at_level, ladder, worst_case
from desk.domain.orders.order import Plan
from desk.domain.orders.packing import pack
from tests.orders.books import books, order
from tests.support.samples import auction, bid

BTP, M = auction("6X0-btp", max_bids=2), 1_000_000
THREE = [order("A", "96.60", 10 * M), order("B", "96.58", 5 * M), order("C", "96.40", 20 * M)]


def by_trying_everything(terms, orders, within, pinned, price):
    """The least (cost, top-up), straight from the rules. None where no cutting will do."""
    inwards = ceil if terms.lowest_wins else floor
    sized = [
        (inwards(Fraction(o.limit) / Fraction(terms.tick)), o.amount)
        for o in orders
        if o.limit is not None
    ]
    ticks = sorted({tick for tick, _ in sized} | pinned, reverse=not terms.lowest_wins)
    found = []
    for count in range(terms.max_bids):
        for cuts in combinations(range(1, len(ticks)), count):
            runs = [ticks[a:b] for a, b in pairwise((0, *cuts, len(ticks)))]
            quotes = [run[-1] if within else run[0] for run in runs]
            sizes = [sum(amount for tick, amount in sized if tick in run) for run in runs]
            sizes[0] += sum(o.amount for o in orders if o.limit is None)
            bids = [
                ceil(Fraction(max(s, terms.min_amount), terms.increment)) * terms.increment
                for s in sizes
            ]
            pairs = zip(runs, quotes, strict=True)
            moved = sum(abs(t - q) * a for run, q in pairs for t, a in sized if t in run)
            top_up = sum(bids) - sum(sizes)
            found += [(moved + price * top_up, top_up)] if pinned <= {*quotes} else []
    return min(found, default=None)


@settings(max_examples=600, derandomize=True)
@given(
    books(),
    st.booleans(),
    st.sets(st.integers(-4, 4), max_size=2) | st.just(set()),
    st.sampled_from([0, 1, 3, 10, 10**6]),
)
def test_the_packing_is_the_best_there_is(book, within, offsets, price):
    terms, orders = book
    pinned = {int(orders[0].limit / terms.tick) + offset for offset in offsets}
    plan = Plan(within=within, pinned=tuple(tick * terms.tick for tick in pinned))
    if (best := by_trying_everything(terms, orders, within, pinned, price)) is None:
        with pytest.raises(Refused, match="too few"):
            pack(terms, orders, plan)
        return
    packing = pack(terms, orders, plan, price)
    assert (packing.moved + price * packing.top_up, packing.top_up) == best
    assert sorted(o.reference for one in packing.packed for o in one.orders) == sorted(
        o.reference for o in orders
    )
    carried = {o.reference: one.quote for one in packing.packed for o in one.orders}
    assert cover(terms, orders, packing.bids, plan) == (carried, ())


@pytest.mark.parametrize("seed", range(60))
def test_many_small_orders_are_packed_as_well_as_by_trying_everything(seed):
    """Runs of many levels fall short of the minimum here, which a short book seldom shows."""
    chance, within, price = Random(seed), bool(seed % 2), (0, 1, 10)[seed % 3]
    terms = auction("6X0-btp", max_bids=4, increment=cents(chance.choice([1000, 100_000])))
    orders = [
        order(f"R{n}", Decimal(9500 + tick) / 100, 1000 * chance.randint(1, 250))
        for n, tick in enumerate(chance.sample(range(120), 16))
    ]
    packing = pack(terms, orders, Plan(within=within), price)
    found = (packing.moved + price * packing.top_up, packing.top_up)
    assert found == by_trying_everything(terms, orders, within, set(), price)


def test_a_run_is_bid_at_its_best_limit_or_within_at_its_worst():
    assert pack(BTP, THREE).bids == (bid("96.60", 15 * M), bid("96.40", 20 * M))
    assert pack(BTP, THREE).moved == cents(2 * 5 * M)
    assert pack(BTP, THREE, Plan(within=True)).bids == (bid("96.58", 15 * M), bid("96.40", 20 * M))


def test_orders_at_market_ride_on_the_best_bid_or_on_their_own():
    orders = [*THREE, order("D", None, 3 * M)]
    assert pack(BTP, orders).bids[0] == bid("96.60", 18 * M)
    assert pack(BTP, orders, Plan(market=Decimal(97))).bids == (
        bid("97", 3 * M),
        bid("96.60", 35 * M),
    )
    with pytest.raises(Refused, match="Every order is at market"):
        pack(BTP, orders[3:])


def test_the_trader_moves_an_order_and_adds_a_bid():
    moved = pack(BTP, THREE, Plan(moved=(("B", Decimal("96.40")),)))
    assert (moved.bids, moved.moved) == (
        (bid("96.60", 10 * M), bid("96.40", 25 * M)),
        cents(18 * 5 * M),
    )
    mine = bid("96.70", 2 * M)
    assert pack(BTP, THREE, Plan(own_bids=(mine,))).bids == (mine, bid("96.60", 35 * M))


def test_a_supplementary_is_one_bid_with_no_quote():
    assert pack(auction("6X0-supplementary"), THREE).bids == (bid("0", 35 * M),)


def test_a_late_order_or_a_lowered_bid_is_uncovered():
    bids, late = pack(BTP, THREE).bids, order("D", "96.60", 1 * M)
    assert cover(BTP, [*THREE, late], bids, Plan()).uncovered == (late,)
    assert cover(BTP, THREE, [bid("96.59", 15 * M), bids[1]], Plan()).uncovered == (THREE[0],)


@pytest.mark.parametrize(("within", "long"), [(False, 5 * M), (True, -10 * M)])
def test_the_worst_case_is_between_a_runs_limits(within, long):
    steps = ladder(BTP, THREE, pack(BTP, THREE, Plan(within=within)).bids)
    assert (worst_case(steps).level, worst_case(steps).long) == (Decimal("96.60"), cents(long))
    assert at_level(BTP, steps, Decimal("96.5"))[1:] == (cents(15 * M), cents(15 * M), 0, 0)
    assert at_level(BTP, steps, Decimal(99))[1:] == (0, 0, 0, 0)


def test_a_supplementarys_worst_case_is_a_level_beyond_every_limit():
    terms, orders = auction("6X0-supplementary"), [THREE[0], order("D", None, 3 * M)]
    assert worst_case(ladder(terms, orders, pack(terms, orders).bids)).long == cents(10 * M)
