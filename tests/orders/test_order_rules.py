"""Small books worked by hand: cover, exposure, changes after sending, and shares."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import Refused
from desk.domain.orders.allocation import amended, margin_of, propose, uncovered
from desk.domain.orders.book import OrderBook, Sent, Step, counted_order, keeps_its_place, sent_in
from desk.domain.orders.cover import cover
from desk.domain.orders.drift import drift
from desk.domain.orders.exposure import at_level, fill_cost, ladder, worst_case
from desk.domain.orders.order import Account, OrderState, Plan
from desk.domain.orders.packing import pack, pack_book
from tests.orders import books
from tests.support.facts import (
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
    result,
    returned,
    sent,
    unanswered,
    with_security,
)

D, OWN, WITHIN = Decimal, Account.OWN, Plan(within=True)


def order(name, limit, millions, account=Account.CLIENT):
    return books.order(name, limit, D(str(millions)) * 10**6, account)


def cancelled(one):
    return replace(one, state=OrderState.CANCELLED)


def names(orders):
    return "".join(one.reference for one in orders)


A, B, C = order("A", "99", 10), order("B", "98", 10), order("C", None, 10)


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
        ([sent("98 1"), form("98 1"), form("98 1", seq=6, fate=Fate.LATE)], 5),
        ([form("98 1", fate=Fate.SENT), form("98 1", seq=6, fate=Fate.PREPARED)], 5),
        ([form("98 1", fate=Fate.SENT), form("97 1", seq=6, fate=Fate.LATE)], 5),
    ],
)
def test_bids_went_when_the_sending_that_stands_left(left, seq):
    went = sent_in(dossier(UNIFORM, *left))
    assert (went and went.seq) == seq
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
    apart = Plan(market=D(99), own_bids=bids("97 1"))
    plans = {"plan": apart, "plans": ((4, at(4), apart),)}
    book = book_of(*steps, (3, 3, C), went=["99 10", *two, "97 1"], **plans)
    assert pack_book(UNIFORM, book).bids == book.sent.bids


def shares(line, orders, plan=None, as_sent=()):
    found = propose(line, orders, plan or Plan(), as_sent).shares
    return [(one.amount / m(1), one.quote) for one in found]


def test_thousands_that_are_left_go_to_the_largest_remainders():
    line = dossier(UNIFORM, sent("98 7"), result=result("0.01", "0.0098", level="98"))
    orders = [order("A", "98", 1), order("B", "98", 2), order("D", "98", 4)]
    assert shares(line, orders) == [(0.001, 98), (0.003, 98), (0.006, 98)]


def test_at_multiple_prices_an_order_deals_at_its_bid_but_never_beyond_its_limit():
    came = result(30, "29.5", level="98.4", worst="97.5")
    line = dossier(MULTIPLE, sent("99 20", "97.5 10"), result=came)
    orders = [order("A", "98.5", 10), order("B", "97.5", 10), C, order("D", "97", 1)]
    assert shares(line, orders) == [(10, 98.5), (10, 97.5), (10, D("98.4")), (0, None)]
    assert shares(line, orders[:1], WITHIN) == [(10, 97.5)]
    assert shares(line, [order("A", "98.5", 25)]) == [(25, 97.5)]  # no bid covered it


def test_without_a_stated_margin_our_last_filled_bid_is_the_margin():
    line = dossier(MULTIPLE, sent("99 10", "98 10", "97 10"), result=result(20, level="98.7"))
    assert margin_of(line) == 98
    assert margin_of(replace(line, result=result(0, level="99.5"))) == D("99.5")


def test_an_order_beyond_a_supplementarys_price_needs_no_bid():
    line = dossier(SUPPLEMENTARY, sent("0 5"), result=result(5, "4.95", level="99"))
    assert uncovered(line, [A, B], Plan()) == (A,)
    ordinary = dossier(UNIFORM, sent("99 5"), result=line.result)
    assert uncovered(ordinary, [A, B], Plan()) == (A, B)


WON = dossier(UNIFORM, sent("99 15"), result=result(15, "14.7", level="98"))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"A": (m(10), D(99))}, None),
        ({"A": (0, None)}, None),
        ({"A": (0, D(100))}, None),
        ({"C": (m(1), D(100))}, None),
        ({"A": (m("10.001"), D(98))}, "ordered"),
        ({"A": (-m(1), D(98))}, "ordered"),
        ({"A": (m("1.0005"), D(98))}, "steps"),
        ({"A": (m(1), None)}, "missing"),
        ({"A": (m(1), D("99.01"))}, "limit"),
        ({"A": (m(1), D(0))}, "price"),
        ({"A": (m(1), D(-1))}, "price"),
        ({"C": (m("5.001"), D(98))}, "more than"),
        ({"X": (0, None)}, "no client"),
    ],
)
def test_a_share_can_be_changed_within_the_order_and_the_allotment(changes, said):
    proposal = propose(WON, [A, order("C", None, 6)], Plan())
    proposal = amended(WON, proposal, {"A": (m(10), D(98)), "C": (m(5), D(98))})
    if said:
        with pytest.raises(Refused, match=said):
            amended(WON, proposal, changes)
    else:
        now = {one.order.reference: one.amount for one in amended(WON, proposal, changes).shares}
        assert all(now[name] == amount for name, (amount, _) in changes.items())


@pytest.mark.parametrize(("terms", "gain"), [(UNIFORM, "0.1"), (BUYBACK, "-0.1")])
def test_a_higher_price_to_a_client_is_a_gain_if_it_buys_and_a_loss_if_it_sells(terms, gain):
    line = replace(WON, auction=terms)
    found = amended(line, propose(line, [C], Plan()), {"C": (m(10), D(99))})
    assert (found.own_amount, found.own_cash, found.gain) == (m(5), m("4.9"), m(gain))
