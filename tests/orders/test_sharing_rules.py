"""Who gets what, and at which price, in allocations worked by hand."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.core.auction import Method
from desk.domain.core.errors import Refused
from desk.domain.orders.allocation import amended, margin_of, propose, uncovered
from desk.domain.orders.order import Plan
from tests.orders.by_hand import OWN, WITHIN, A, B, C, cancelled, order
from tests.support.facts import (
    BOT,
    BUYBACK,
    MULTIPLE,
    SUPPLEMENTARY,
    UNIFORM,
    dossier,
    m,
    result,
    sent,
    with_security,
)

D = Decimal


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
        ({"A": (m(1), D("0.5"))}, None),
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
        ({"X": (0, None)}, "order X"),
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


def test_covered_orders_are_filled_first_and_then_the_most_competitive():
    line = dossier(UNIFORM, sent("99 10", "98 10"), result=result(15, "14.7", level="98"))
    orders = [B, A, order("LATE", "100", 5), order("O", "99", 1, OWN), cancelled(C)]
    assert shares(line, orders) == [(5, 98), (10, 98), (0, None)]


def test_a_remainder_decides_and_not_the_size_of_the_order():
    line = dossier(UNIFORM, sent("98 9"), result=result("0.002", "0.00196", level="98"))
    assert shares(line, [order("A", "98", 6), order("B", "98", 3)]) == [(0.001, 98), (0.001, 98)]


def test_an_auction_with_no_level_fills_nobody_and_one_with_no_result_is_refused():
    void = propose(dossier(UNIFORM, sent("99 10"), result=result(0)), [A], Plan())
    assert (void.shares[0].amount, void.own_cash, void.gain) == (0, 0, 0)
    with pytest.raises(Refused, match="not come"):
        propose(dossier(UNIFORM), [A], Plan())
    with pytest.raises(Refused, match="price"):
        propose(dossier(MULTIPLE, sent("99 10"), result=result(10, worst="99")), [C], Plan())


def test_the_fee_is_our_gain_and_own_account_bears_none_of_it():
    terms = with_security(UNIFORM, fee=D("0.2"))
    line = dossier(terms, sent("99 15"), result=result(15, "14.67", level="98"))
    found = propose(line, [A], Plan())
    assert (found.shares[0].cash, found.own_cash, found.gain) == (m("9.8"), m("4.9"), m("0.03"))
    odd = replace(line, result=replace(line.result, cash=m("14.67") + 2))
    assert propose(odd, [A], Plan()).own_cash == m("4.9") + 1  # two thirds of a cent


LADDER = dossier(
    MULTIPLE, sent("99 10", "98 10", "97 10"), result=result(30, "29.4", level="98", worst="97")
)


def test_an_order_keeps_the_bid_that_it_went_with_unless_its_limit_has_moved():
    first, second = order("A", "98.5", 10), order("B", "98.5", 10)
    assert shares(LADDER, [second], WITHIN, as_sent=[first, second]) == [(10, 97)]
    assert shares(LADDER, [replace(second, limit=D(99))], WITHIN, [first, second]) == [(10, 99)]


def test_bids_are_read_by_the_way_of_packing_that_explains_them():
    orders = [order("A", "98", 10), order("B", "96.5", 10)]
    line = dossier(
        MULTIPLE, sent("99 10", "97 10"), result=result(20, "19.6", level="98", worst="96.5")
    )
    assert shares(line, orders, WITHIN) == [(10, 98), (10, 96.5)]


def test_an_order_that_no_bid_covered_deals_at_the_best_bid_within_its_limit():
    assert shares(LADDER, [order("A", "98", 25)]) == [(25, 98)]


def test_in_a_spanish_auction_a_bid_above_the_average_deals_at_the_average():
    line = replace(LADDER, auction=replace(MULTIPLE, method=Method.SPANISH))
    assert shares(line, [A]) == [(10, 98)]
    off_auction = replace(line, result=replace(line.result, safeguard=D("98.5")))
    assert shares(off_auction, [A]) == [(10, 99)]


def test_an_order_beyond_the_margin_gets_nothing_even_if_some_is_left():
    found = propose(WON, [A, order("B", "97.99", 1)], Plan())
    assert ([one.amount for one in found.shares], found.own_amount) == ([m(10), 0], m(5))


def test_an_order_at_market_cannot_be_priced_without_the_average_yield():
    with pytest.raises(Refused, match="price"):
        propose(dossier(BOT, sent("2 10"), result=result(10, worst="2")), [C], Plan())
