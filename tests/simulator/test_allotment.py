from decimal import Decimal
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.core.bids import Bid
from desk.domain.core.money import cents, euros
from desk.simulator.allotment import allot, allot_by_quota
from desk.simulator.reports import securities_result
from tests.support.samples import auction, bid

M = 1_000_000
ANNEX_3 = {
    "A": [bid("1.711", 10 * M), bid("1.309", 500 * M), bid("0.803", 10 * M)],
    "B": [bid("1.309", 290 * M), bid("1.118", 150 * M), bid("1.055", 100 * M)],
}


def run(terms, applications, **options):
    return allot(terms, applications, Random(1), **options)


def amounts(outcome):
    return [euros(order.allotted) for order in outcome.orders]


def test_optes_annex_3_collection():
    outcome = run(auction("6G0-collection"), ANNEX_3)
    assert (outcome.exclusion, outcome.marginal) == (Decimal("1.69"), Decimal("1.309"))
    assert amounts(outcome) == [10 * M, 100 * M, 150 * M, 468_354_431, 271_645_569, 0]
    assert outcome.pro_rata == Decimal("93.6709")


def test_optes_annex_3_investment_with_a_credit_limit():
    tender = auction("6G0-collection", operation="LP")
    outcome = run(tender, ANNEX_3, credit_limits={"B": cents(250 * M)})
    assert outcome.exclusion == Decimal("0.817")
    assert amounts(outcome) == [10 * M, 500 * M, 250 * M, 0, 0, 0]


@pytest.mark.parametrize(
    ("kind", "paid"),
    [("EMP", ["99", "99", "99"]), ("ECP", ["101", "100", "99"]), ("ESP", ["100", "100", "99"])],
)
def test_what_winners_pay_under_each_method(kind, paid):
    terms = auction("6X0-btp", auction_type=kind, offered=cents(30 * M))
    outcome = run(terms, {"A": [bid(price, 10 * M) for price in ("101", "100", "99", "98")]})
    assert [order.dealt_at for order in outcome.orders[:3]] == [Decimal(one) for one in paid]


def test_a_buyback_takes_the_lowest_prices():
    terms = auction("6X0-buyback", offered=cents(10 * M))
    outcome = run(terms, {"A": [bid("101", 10 * M)], "B": [bid("99", 10 * M)]})
    assert [order.dealer for order in outcome.orders if order.allotted] == ["B"]


def test_the_thousand_euro_cycle_favours_the_largest_remainder():
    terms = auction("6X0-btp", offered=cents(10_000))
    outcome = run(terms, {"A": [bid("99", 5000), bid("99", 7000), bid("99", 9000)]})
    assert amounts(outcome) == [3000, 3000, 4000]  # from 2,381, 3,333 and 4,286


def test_bot_safeguard_and_exclusion():
    terms = auction("6X0-bot", offered=cents(100 * M))
    bids = [bid("1", 10 * M), bid("2", 80 * M), bid("3.5", 50 * M)]
    outcome = run(terms, {"A": bids})
    assert (outcome.safeguard, outcome.exclusion) == (Decimal("1.8"), Decimal(3))
    assert amounts(outcome) == [10 * M, 80 * M, 0]
    assert outcome.orders[0].dealt_at == Decimal("1.9")


def test_a_supplementary_gives_each_its_quota_and_shares_out_the_rest():
    shares = {"A": Decimal(50), "B": Decimal(30), "C": Decimal(20)}
    requests = {"A": cents(20 * M), "B": cents(90 * M), "C": cents(90 * M)}
    given = allot_by_quota(cents(100 * M), requests, shares)
    assert given == {"A": cents(20 * M), "B": cents(48 * M), "C": cents(32 * M)}


KINDS = [
    *(("6X0-btp", {"auction_type": kind}) for kind in ("EMP", "ECP", "ESP")),
    *(("6X0-bot", {"auction_type": kind}) for kind in ("EMR", "ECR", "ESR")),
    *((name, {}) for name in ("6X0-buyback", "6X0-bot-buyback", "6X0-exchange")),
    *((name, {}) for name in ("6G0-collection", "6G0-investment", "6G0-fixed")),
]
QUOTES = st.sampled_from(["0.5", "1.9", "2", "2.001", "2.1", "4"]).map(Decimal)
BIDS = st.builds(Bid, QUOTES, st.integers(1, 5000).map(lambda n: cents(1000 * n)))


@pytest.mark.parametrize(("name", "changes"), KINDS)
@given(st.dictionaries(st.sampled_from("ABCD"), st.lists(BIDS, max_size=3)), st.integers(1, 9000))
def test_never_over_the_offer_or_a_bid_and_never_a_worse_bid_first(name, changes, bids, thousands):
    terms = auction(name, offered=cents(1000 * thousands), **changes)
    orders = run(terms, bids).orders
    assert sum(order.allotted for order in orders) <= terms.offered
    assert all(0 <= order.allotted <= order.bid.amount for order in orders)
    short = [terms.rank(order.bid.quote) for order in orders if order.allotted < order.bid.amount]
    if short and terms.takes_quote:
        assert all(terms.rank(order.bid.quote) <= min(short) for order in orders if order.allotted)


@given(
    st.lists(st.tuples(st.integers(0, 5000), st.integers(0, 25)), max_size=4), st.integers(1, 9000)
)
def test_a_supplementary_keeps_within_the_offer_and_each_request(dealers, thousands):
    requests = {str(n): cents(1000 * asked) for n, (asked, _) in enumerate(dealers)}
    shares = {str(n): Decimal(share) for n, (_, share) in enumerate(dealers)}
    given = allot_by_quota(cents(1000 * thousands), requests, shares)
    assert sum(given.values()) <= cents(1000 * thousands)
    assert all(given[one] <= requests[one] for one in requests)


def test_a_share_below_the_minimum_allotment_is_raised_to_it():
    tender = auction("6G0-collection", min_allotment=cents(5 * M))
    bids = {"A": [bid("2", 990 * M)], "B": [bid("2.1", 10 * M)], "C": [bid("2.1", 90 * M)]}
    assert amounts(run(tender, bids)) == [990 * M, 5 * M, 9 * M]


def test_6d1_gives_a_buybacks_highest_price_first():
    buyback = auction("6X0-buyback", auction_type="BCP")
    outcome = run(buyback, {"A": [bid("99.00", M), bid("99.30", M)]})
    details = securities_result(buyback, outcome, outcome.orders)["details"]
    assert (details.best, details.worst) == (Decimal("99.30"), Decimal("99.00"))


def test_a_placement_states_the_yield_that_the_treasury_published():
    btp = auction("6X0-btp")
    outcome = run(btp, {"A": [bid("96.48", M)]})
    stated = securities_result(btp, outcome, outcome.orders)["compound_yields"]
    assert (round(stated["public"], 2), stated["average"]) == (Decimal("4.49"), 0)
