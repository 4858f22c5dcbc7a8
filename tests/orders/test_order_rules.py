"""Small books worked by hand: cover, exposure, changes after sending, and packing."""

from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise
from random import Random

import pytest

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import Refused
from desk.domain.orders import cuts
from desk.domain.orders.book import (
    OrderBook,
    Sent,
    Step,
    counted_order,
    keeps_its_place,
    same_terms,
    sent_in,
)
from desk.domain.orders.cover import cover
from desk.domain.orders.drift import drift
from desk.domain.orders.exposure import at_level, fill_cost, ladder, worst_case
from desk.domain.orders.order import Plan
from desk.domain.orders.packing import pack, pack_book
from desk.workflows.orders.order_book import _compared
from tests.orders.by_hand import OWN, WITHIN, A, B, C, cancelled, order
from tests.support.facts import (
    BOT,
    BUYBACK,
    EXCHANGE,
    MULTIPLE,
    SUPPLEMENTARY,
    UNIFORM,
    at,
    bids,
    dossier,
    form,
    m,
    returned,
    sent,
    told,
    unanswered,
    with_security,
)

D = Decimal


def names(orders):
    return "".join(one.reference for one in orders)


@pytest.mark.parametrize(
    ("orders", "plan", "carried"),
    [
        ([order("A", "97.5", 10)], Plan(), {"A": 98}),
        ([order("A", "97.5", 10)], WITHIN, {"A": 97}),
        ([B], WITHIN, {"B": 98}),
        ([order("A", "96", 10)], WITHIN, {"A": 97}),
        ([order("A", "98", 15), order("B", "98", 5)], Plan(), {"A": 98, "B": 99}),
        ([order("A", "98", 15), order("B", "98", 6)], Plan(), {"A": 98}),
        ([order("O", "99", 10, OWN), A], Plan(), {"A": 99}),
        ([cancelled(A)], Plan(), {}),
        ([C], Plan(), {"C": 99}),
        ([C], Plan(market=D(98)), {"C": 98}),
        ([C], Plan(own_bids=bids("99 10")), {"C": 98}),
        ([A], Plan(moved=(("A", D(97)),)), {"A": 97}),
    ],
)
def test_an_order_rides_on_the_nearest_bid_that_has_room(orders, plan, carried):
    assert cover(UNIFORM, orders, bids("99 5", "99 5", "98 10", "97 10"), plan).carried == carried


def test_strictly_within_limits_a_better_bid_covers_nothing():
    assert cover(UNIFORM, [B], bids("99 10"), WITHIN, strictly=True).uncovered == (B,)
    assert cover(SUPPLEMENTARY, [B], bids("0 10"), Plan()).uncovered == ()


def test_how_long_we_are_at_each_level():
    orders = [A, C, order("O", "98", 3, OWN), order("P", None, 1, OWN), cancelled(B), A]
    steps = ladder(UNIFORM, orders, bids("99 10", "99 15", "97 20"))
    assert steps == [
        (D("99.01"), 0, m(10), m(1), -m(11)),
        (99, m(25), m(30), m(1), -m(6)),
        (98, m(25), m(30), m(4), -m(9)),
        (97, m(45), m(30), m(4), m(11)),
    ]
    assert [at_level(UNIFORM, steps, D(x)).long for x in (100, 99, "97.5")] == [
        -m(11),
        -m(6),
        -m(9),
    ]
    assert at_level(UNIFORM, [], D(98)) == (98, 0, 0, 0, 0)
    assert at_level(UNIFORM, steps, D(50)).level == 50
    assert worst_case(steps[1:3]).long == -m(9)
    assert worst_case(ladder(UNIFORM, [A], bids("99 10"))) is None
    assert worst_case(ladder(BUYBACK, [A], bids("99 12"))).long == -m(2)
    assert ladder(SUPPLEMENTARY, [A, C], bids("0 20")) == [(0, m(20), m(10), 0, m(10))]


def test_we_bear_the_gap_between_a_clients_limit_and_a_better_bid():
    orders = [A, B, C, order("D", "98", 5), order("O", "97", 10, OWN), order("U", "97", 1)]
    carried = {"A": D(98), "B": D(99), "C": D(99), "D": D(99), "O": D(99)}
    assert fill_cost(MULTIPLE, orders, carried) == m("0.15")
    assert fill_cost(MULTIPLE, orders, carried | {"U": D(99)}) == m("0.17")
    assert fill_cost(with_security(MULTIPLE, index_ratio=D(2)), orders, carried) == m("0.3")
    assert fill_cost(BUYBACK, orders, carried) == m("0.1")


@pytest.mark.parametrize(
    ("terms", "changes", "margin", "longer", "shorter"),
    [
        (UNIFORM, [(A, cancelled(A))], None, 10, 0),
        (BUYBACK, [(A, cancelled(A))], None, 0, 10),
        (UNIFORM, [(None, A)], None, 0, 10),
        (UNIFORM, [(B, B), (A, replace(A, limit=D(97)))], None, 10, 0),
        (UNIFORM, [(A, replace(A, account=OWN))], None, 10, 0),
        (UNIFORM, [(None, replace(A, account=OWN))], None, 0, 10),
        (UNIFORM, [(A, cancelled(A)), (B, cancelled(B))], 99, 10, 0),
        (UNIFORM, [(A, cancelled(A)), (None, B)], 98, 0, 0),
    ],
)
def test_changes_leave_us_longer_or_shorter(terms, changes, margin, longer, shorter):
    found = drift(terms, changes, margin)
    assert (found[:2] if found else (0, 0)) == (m(longer), m(shorter))


def test_after_the_cut_off_an_order_can_only_shrink():
    for then, now in ((A, order("A", "98", 20)), (order("A", "98", 20), A)):
        assert counted_order(UNIFORM, then, now) == order("A", "98", 10)
    assert counted_order(UNIFORM, C, C) == C
    assert counted_order(UNIFORM, A, cancelled(A)) is None
    assert counted_order(UNIFORM, A, replace(A, account=OWN)).account is OWN
    assert keeps_its_place(A, A) and not keeps_its_place(A, order("A", "99", 11))
    assert not keeps_its_place(A, order("A", "98", 1))


@pytest.mark.parametrize(
    ("left", "seq"),
    [
        ([], None),
        ([unanswered("98 1")], 2),
        ([unanswered("98 1"), unanswered("98 1", seq=3), returned("98 1", seq=4)], 3),
        ([sent("98 1"), unanswered("98 1")], 1),
        ([form("98 1", fate=Fate.SENT), unanswered("98 1", seq=4)], 5),
        ([sent("98 1"), form("98 1"), form("98 1", seq=6, fate=Fate.LATE)], 5),
        ([form("98 1", fate=Fate.SENT), form("98 1", seq=6, fate=Fate.PREPARED)], 5),
        ([form("98 1", fate=Fate.SENT), form("97 1", seq=6, fate=Fate.LATE)], 5),
    ],
)
def test_bids_went_when_the_sending_that_stands_left(left, seq):
    went = sent_in(dossier(UNIFORM, *left))
    assert (went and went.seq) == seq
    assert sent_in(dossier(UNIFORM, *left, evidence=told("90 1"))) is None
    assert sent_in(dossier(UNIFORM, *left, cancelled=True)) is None


def book_of(*steps, went=("99 10",), **more):
    """Each step is its event, its second and the order. The bids go as event 10, at second 10."""
    now, history = {}, []
    for _, second, after in steps:
        history.append(Step(at(second), "", now.get(after.reference), after))
        now[after.reference] = after
    seqs, more = tuple(step[0] for step in steps), {"sent": Sent(bids(*went), 10, at(10))} | more
    return OrderBook(tuple(now.values()), tuple(history), step_seqs=seqs, **more)


LATE_FORM = {"sent": Sent(bids("99 10"), 10, at(10), recorded_late=True)}


@pytest.mark.parametrize(
    ("seq", "second", "more", "is_before"),
    [
        (9, 11, {}, True),
        (11, 9, {}, False),
        (11, 11, {"sent": None}, True),
        (11, 9, {"put_back": 12}, True),
        (11, 10, {"put_back": 12}, False),
        (12, 9, {"put_back": 12}, False),
        (9, 10, LATE_FORM, True),
        (9, 11, LATE_FORM, False),
        (11, 9, LATE_FORM, False),
    ],
)
def test_whether_an_order_came_before_the_bids_went(seq, second, more, is_before):
    book = book_of((seq, second, A), **more)
    assert (book.as_sent, book.changes) == (((A,), ()) if is_before else ((), ((None, A),)))


def test_asking_for_more_sends_an_order_to_the_back():
    steps = [(1, 1, A), (2, 2, B), (3, 3, cancelled(C))]
    assert names(book_of(*steps, (4, 4, order("A", "99", 11))).as_sent) == "BA"
    assert names(book_of(*steps, (4, 4, order("A", "99", 9))).as_sent) == "AB"


def test_an_order_counts_up_to_the_cut_off_itself():
    assert book_of((11, 3600, A)).drift(UNIFORM).shorter == m(10)
    assert book_of((11, 3601, A)).drift(UNIFORM) is None
    assert book_of((11, 20, A)).drift(UNIFORM, D("99.5")) is None
    assert book_of((1, 1, cancelled(A)), (11, 3601, A)).drift(UNIFORM) is None


def test_sent_bids_are_judged_by_the_plan_that_they_went_with():
    then = Plan(moved=(("A", D(97)),))
    book = book_of((1, 1, A), went=["97 10"], plans=((2, at(2), then), (11, at(11), Plan())))
    assert book.uncovered(UNIFORM, bids("97 10")) == ()
    assert book.uncovered(UNIFORM, bids("97 11")) == (A,)
    assert replace(book, sent=None, plan=WITHIN).sent_plan == WITHIN


@pytest.mark.parametrize(("bid", "surplus"), [(10, 0), ("14.999", 0), (15, 5), (25, 15)])
def test_a_supplementarys_price_rules_out_the_orders_beyond_it(bid, surplus):
    steps = (1, 1, A), (2, 2, B), (3, 3, order("D", "98", 5))
    book = book_of(*steps, went=[f"0 {bid}"], known_level=D(99))
    assert book.surplus(SUPPLEMENTARY) == m(surplus)
    assert names(book.beyond(SUPPLEMENTARY)) == "BD"
    assert book.exposed(SUPPLEMENTARY) == (replace(A, limit=None),)
    assert (book.surplus(UNIFORM), book.beyond(UNIFORM)) == (0, ())
    assert book.exposed(UNIFORM) == book.orders
    assert replace(book, known_level=D(98)).surplus(SUPPLEMENTARY) == 0
    assert replace(book, known_level=None).surplus(SUPPLEMENTARY) == 0


TWO_BIDS = replace(UNIFORM, max_bids=2)
THREE = [order("A", "98.10", 1), order("B", "98.09", 2), order("D", "98.00", 4)]


@pytest.mark.parametrize(
    ("orders", "plan", "packed", "moved"),
    [
        (THREE, Plan(), ["98.10 3", "98.00 4"], 2),
        (THREE, WITHIN, ["98.09 3", "98.00 4"], 1),
        ([*THREE, C], Plan(), ["98.10 13", "98.00 4"], 2),
        ([*THREE, C], Plan(market=D(99)), ["99 10", "98.10 7"], 42),
        (THREE, Plan(market=D(99)), ["98.10 3", "98.00 4"], 2),
        (THREE, Plan(pinned=(D("98.09"),)), ["98.10 1", "98.09 6"], 36),
        (THREE, Plan(pinned=(D("98.10"),), within=True), ["98.10 1", "98.00 6"], 18),
        (THREE, Plan(moved=(("B", D(98)),)), ["98.10 1", "98.00 6"], 18),
        (THREE, Plan(moved=(("D", D("98.09")),)), ["98.10 1", "98.09 6"], 36),
        (THREE, Plan(own_bids=bids("99 1")), ["99 1", "98.10 7"], 42),
        ([order("A", "98", "0.1"), cancelled(B)], Plan(), ["98 0.5"], 0),
        ([order("A", "98.009", "0.6001")], Plan(), ["98 0.601"], 0),
    ],
)
def test_small_books_packed_by_hand(orders, plan, packed, moved):
    found = pack(TWO_BIDS, orders, plan)
    assert (found.bids, found.moved) == (bids(*packed), m(moved))


def test_a_supplementary_takes_one_bid_for_everything():
    found = pack(SUPPLEMENTARY, [A, B], Plan(own_bids=bids("0 1")))
    assert (found.bids, found.moved) == (bids("0 21"), 0)
    assert pack(SUPPLEMENTARY, [], Plan(own_bids=bids("0 1"))).bids == bids("0 1")
    assert pack(SUPPLEMENTARY, []).bids == ()


@pytest.mark.parametrize(
    ("terms", "orders", "plan", "said"),
    [
        (EXCHANGE, [A], Plan(), "placements"),
        (UNIFORM, [C], Plan(), "at market"),
        (UNIFORM, [A], Plan(pinned=(D("98.005"),)), "off the tick"),
        (TWO_BIDS, [A], Plan(pinned=(D(98), D(97))), "too few"),
    ],
)
def test_what_cannot_be_packed(terms, orders, plan, said):
    with pytest.raises(Refused, match=said):
        pack(terms, orders, plan)


def test_a_packing_that_was_sent_is_kept_until_the_book_changes():
    # A second bid tops up 400,000 to save 100,000 x 20 ticks: worth it at 1 tick, but not at 10.
    steps = (1, 1, order("A", "98.20", 1)), (2, 2, order("B", "98", "0.1"))
    one, two = ["98.20 1.1"], ["98.20 1", "98 0.5"]
    assert pack_book(UNIFORM, book_of(*steps, sent=None), 1).bids == bids(*two)
    assert pack_book(UNIFORM, book_of(*steps, went=two)).bids == bids(*two)
    assert pack_book(UNIFORM, book_of(*steps, went=one), 1).bids == bids(*one)
    changed = book_of(*steps, (11, 11, steps[0][2]), went=two)
    assert pack_book(UNIFORM, changed).bids == bids(*one)
    for typed in (["98.20 1", "98 0.6"], ["98.30 1.1"]):
        assert pack_book(UNIFORM, book_of(*steps, went=typed)).bids == bids(*one)
    unused = {"plan": Plan(market=D(98)), "plans": ((4, at(4), Plan(market=D(98))),)}
    assert pack_book(UNIFORM, book_of(*steps, went=two, **unused)).bids == bids(*two)
    apart = Plan(market=D(99), own_bids=bids("97 1"))
    plans = {"plan": apart, "plans": ((4, at(4), apart),)}
    book = book_of(*steps, (3, 3, C), went=["99 10", *two, "97 1"], **plans)
    assert pack_book(UNIFORM, book).bids == book.sent.bids


def test_a_limit_between_ticks_counts_at_the_tick_within_it():
    assert order("A", "2.0001", 1).limit_on_tick(BOT) == D("2.001")
    assert order("A", "98.009", 1).place(UNIFORM) == -98
    assert order("A", "98.009", 1).place(SUPPLEMENTARY) == D("-98.009")  # its price has no tick


def test_a_better_bid_covers_an_order_that_was_packed_within_limits():
    assert cover(UNIFORM, [B, A], bids("99 10"), WITHIN).uncovered == (B,)
    assert cover(UNIFORM, [B], bids("99 10"), WITHIN).uncovered == ()


def test_the_cost_of_a_fill_is_in_whole_cents_or_unknown():
    assert fill_cost(MULTIPLE, [order("A", "98", "0.0000006")], {"A": D(99)}) == 1
    assert fill_cost(MULTIPLE, [order("A", "98", "0.00000096")], {"A": D(99)}) == 1
    assert fill_cost(BOT, [order("A", "2", 1)], {"A": D(-100)}) is None


def test_a_book_is_tied_to_its_line_and_can_hide_its_clients():
    book = book_of((1, 1, A), (2, 2, cancelled(A)), (3, 3, B), sent=None)
    tied = book.in_line(dossier(SUPPLEMENTARY, sent("0 10"), ordinary_level=D(98)))
    assert (tied.sent.bids, tied.known_level, tied.live) == (bids("0 10"), 98, (B,))
    assert "Cliente" not in repr(book.masked) and book.masked.is_masked
    assert same_terms(A, cancelled(A)) and not same_terms(A, replace(A, amount=1))


def test_only_orders_that_changed_are_named_and_a_known_price_counts():
    assert drift(UNIFORM, [(B, B), (None, A)], None).orders == (A,)
    assert book_of((11, 20, B), known_level=D(99)).drift(SUPPLEMENTARY) is None


def test_a_supplementary_has_no_surplus_if_new_orders_take_its_place():
    book = book_of((1, 1, B), (11, 11, A), went=["0 10"], known_level=D(99))
    assert book.surplus(SUPPLEMENTARY) == 0


def every_packing(orders, pinned, most):
    """The cost of each way to cut orders that are a tick apart, as the rule gives it."""
    for count in range(most):
        for ends in combinations(range(1, len(orders)), count):
            if pinned <= set(ends):
                runs = [orders[start:end] for start, end in pairwise((0, *ends, len(orders)))]
                moved = sum(n * one.amount for run in runs for n, one in enumerate(run))
                top_up = sum(max(0, m("0.5") - sum(x.amount for x in run)) for run in runs)
                yield moved + 2 * top_up, top_up


@pytest.mark.parametrize("seed", range(3))
def test_the_stretches_between_pinned_levels_share_the_bids_at_the_least_cost(seed):
    random = Random(seed)
    for _ in range(15):
        sizes = [D(random.randint(1, 8)) / 10 for _ in range(9)]
        orders = [order(f"R{n}", 99 - D(n) / 100, size) for n, size in enumerate(sizes)]
        pinned = set(random.sample(range(1, 9), 2))
        found = pack(UNIFORM, orders, Plan(pinned=tuple(orders[n].limit for n in pinned)), 2)
        assert (found.moved + 2 * found.top_up, found.top_up) == min(
            every_packing(orders, pinned, 5)
        )


def test_orders_at_market_help_the_first_bid_to_its_minimum():
    orders = [order("A", "98.10", "0.1"), order("B", "98.09", 1), order("C", None, "0.4")]
    assert pack(UNIFORM, orders).bids == bids("98.10 0.5", "98.09 1")


def test_a_moved_order_fixes_its_own_level_and_no_other():
    orders = [order("A", "98.10", 1), order("B", "98.09", 1), order("D", "97", 1), *THREE[2:]]
    orders[3] = replace(orders[3], reference="E")
    found = pack(TWO_BIDS, orders, Plan(moved=(("D", D("98.09")),)))
    assert found.bids == bids("98.10 1", "98.09 6")


def test_a_euro_of_top_up_costs_ten_ticks_unless_the_desk_says_otherwise():
    # Apart, the second order needs 250,000 more. Together, it moves 250,000 by 10 or 11 ticks.
    def count(limit, millions):
        orders = [order("A", "98", 1), order("B", limit, millions)]
        return len(pack(UNIFORM, orders, top_up_ticks=cuts.TOP_UP_TICKS).bids)

    assert (count("97.90", "0.25"), count("97.89", "0.25")) == (1, 2)


def test_sent_bids_are_kept_only_if_they_are_better_on_one_count():
    def kept(went, *orders, terms=UNIFORM):
        book = book_of(*((n, n, one) for n, one in enumerate(orders)), went=went)
        return pack_book(terms, book).bids == bids(*went)

    first = order("A", "98.20", 1)
    assert kept(["98.20 1.3"], first, order("B", "98", "0.3"))
    assert not kept(["98.20 2"], first, order("B", "98", 1))
    small = order("A", "98.20", "0.3"), order("B", "98.19", 1), order("D", "98.18", 1)
    assert not kept(["98.20 0.5", "98.19 2"], *small, terms=TWO_BIDS)


def test_a_further_bid_is_used_to_save_top_up_even_if_more_is_moved():
    # Two bids move 25 and top up 6, for a cost of 85. Three move 38 and top up 1, for 48.
    sizes = {"98.98": 9, "98.97": 6, "98.93": 2, "98.89": 8, "98.88": 9}
    terms = replace(UNIFORM, max_bids=3, min_amount=m(5), increment=m(5))
    orders = [order(limit, limit, size) for limit, size in sizes.items()]
    assert pack(terms, orders).bids == bids("98.98 15", "98.93 10", "98.88 10")


def test_a_line_holds_ten_thousand_live_orders_and_no_more():
    book = OrderBook((A,) * 9_999)
    assert _compared(book, [B]).added == (B,)
    with pytest.raises(Refused, match="at most 10,000 orders"):
        _compared(book, [B, C])
