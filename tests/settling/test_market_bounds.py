"""What a result says of the whole auction differs just past each bound, and not on it."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.book.results import YieldKind, fills_of, market_figures, with_zeros
from desk.domain.core.auction import Method, QuoteKind
from desk.domain.core.comparisons import Agreed
from desk.domain.settling.market_checks import market_differences, two_versions
from desk.domain.settling.yield_checks import our_yield, yield_checks
from tests.support.facts import (
    BOT,
    BUYBACK,
    MULTIPLE,
    SUPPLEMENTARY,
    TODAY,
    UNIFORM,
    bids,
    differing,
    m,
    result,
    with_security,
)

OURS = bids("99 10", "98 10", "97 10")
ENDS = {"best": "99", "worst": "98", "level": "98.5"}


def faulted(terms, ours=OURS, allotted=20, **figures):
    return differing(market_differences(terms, ours, result(allotted, **figures)))


@pytest.mark.parametrize(
    ("figures", "faults"),
    [
        ({}, []),
        ({"settlement": TODAY}, ["Settlement"]),
        ({"total_allotted": m(20), "total_bid": m(30)}, []),
        ({"total_allotted": m(20) - 1}, ["Total allotted"]),
        ({"total_allotted": 0}, ["Total allotted"]),
        ({"total_allotted": m(20), "total_bid": m(30) - 1}, ["Total bid"]),
        ({"total_bid": m(1000) - 1}, ["Total bid"]),
        ({"total_allotted": m(3500), "total_bid": m(3500)}, []),
        ({"total_allotted": m(3500) + 1, "total_bid": m(4000)}, ["Total allotted"]),
        ({"allotted": 0, "total_bid": 0}, ["Total bid", "Total bid"]),
        ({"allotted": 0, "total_bid": 0, "total_allotted": 0}, []),
        ({"allotted": "20.0005"}, ["Allotment"]),
        ({"outstanding": m(1000)}, []),
        ({"outstanding": m(1000) - 1}, ["Amount outstanding"]),
        ({"pro_rata": "100"}, []),
        ({"pro_rata": "100.0001"}, ["Pro rata"]),
        ({"level": "98.005"}, ["Clearing level"]),
        ({"level": "48.50"}, ["Clearing level"]),  # half our lowest price
        ({"level": "48.51"}, []),
        ({"level": "197.99"}, []),
        ({"level": "198"}, ["Clearing level"]),  # twice our highest
        ({"level": "0", "ours": ()}, ["Clearing level"]),
        ({"level": "0.5", "ours": ()}, []),
        ({"level": "98", "best": "97", "worst": "96"}, []),  # a uniform auction has no ends
    ],
)
def test_totals_and_the_level_of_a_uniform_placement(figures, faults):
    assert faulted(UNIFORM, **figures) == faults


def test_a_buyback_may_take_more_than_it_announced_and_more_than_is_left():
    assert faulted(BUYBACK, total_allotted=m(2500), total_bid=m(3000), outstanding=m(1)) == []


@pytest.mark.parametrize(
    ("figures", "faults"),
    [
        ({}, []),
        ({"level": "98.505"}, []),  # an average need not be on the tick
        ({"level": "99"}, []),
        ({"level": "98"}, []),
        ({"level": "99.001"}, ["Average"]),
        ({"level": "97.999"}, ["Average"]),
        ({"level": None}, []),
        ({"best": None}, []),
        ({"worst": None}, []),
        ({"best": "98.99"}, ["Best quote allotted"]),
        ({"best": "98.99", "allotted": 0}, []),
        ({"best": "98.99", "ours": ()}, []),
        ({"best": "98.99", "safeguard": "99"}, ["Best quote allotted"]),
        ({"best": "98.99", "safeguard": "98.99"}, []),  # our 99 went off-auction
        ({"safeguard": "98.99"}, ["Best quote allotted"]),
        ({"safeguard": "98.99", "off_auction_bids": 1}, []),
        ({"safeguard": "98", "off_auction_bids": 1}, []),
        ({"safeguard": "97.99"}, ["Safeguard level"]),
        (
            {"safeguard": "98", "off_auction_bids": 1, "ours": bids("99 10", "98.5 10")},
            ["Bids allotted off-auction"],
        ),
        ({"exclusion": "98"}, []),
        ({"exclusion": "98.01"}, ["Exclusion level"]),
        ({"exclusion": "98", "excluded_amount": m(10), "excluded_bids": 1}, []),
        ({"exclusion": "98", "excluded_amount": m(10) - 1}, ["Amount excluded"]),
        (
            {"exclusion": "98", "excluded_bids": 1, "ours": bids("97 10", "96 10")},
            ["Bids excluded"],
        ),
    ],
)
def test_the_ends_and_the_exclusions_of_a_multiple_price_placement(figures, faults):
    assert faulted(MULTIPLE, **ENDS | figures) == faults


@pytest.mark.parametrize("terms", [BUYBACK, SUPPLEMENTARY])
def test_only_a_competitive_sale_by_the_treasury_has_an_exclusion_or_a_safeguard(terms):
    figures = {"total_allotted": m(500), "excluded_amount": 1, "off_auction_bids": 1}
    for exclusion, safeguard in (("90", "110"), ("110", "90")):
        assert faulted(terms, exclusion=exclusion, safeguard=safeguard, **figures) == []


def test_two_dealers_results_must_give_the_same_market_figures():
    ours = result(20, **ENDS, pro_rata="50", exclusion="97", safeguard="99.5")
    assert market_figures(MULTIPLE, ours) == {
        "Average": "98.50",
        "Marginal price": "98.00",
        "Pro rata": "50.00%",
        "Exclusion level": "97.00",
        "Safeguard level": "99.50",
        "Cover ratio": "2.00",
    }
    assert market_figures(UNIFORM, result(0, level="98", total_allotted=m(1500))) == {
        "Clearing price": "98.00",
        "Cover ratio": "1.33",
    }
    assert market_figures(None, result(0, worst="98", total_allotted=0)) == {
        "Clearing level": "98.00"
    }
    theirs = replace(ours, pro_rata=Decimal(40), safeguard=None)
    assert differing(two_versions(MULTIPLE, theirs, ours)) == ["Pro rata"]


def test_bids_at_one_price_share_what_is_left_in_thousands():
    fills = fills_of(UNIFORM, bids("99 1", "98 1", "98 2", "97 1"), result(2, level="98"))
    assert [fill.allotted for fill in fills] == [m(1), m("0.333"), m("0.667"), 0]
    assert [fill.outcome for fill in fills] == ["filled", "part filled", "part filled", "missed"]


def test_the_margin_is_the_less_competitive_end_or_a_uniform_auctions_level():
    came = result(1, level="2.1", best="2.2", worst="2")
    assert (came.marginal(BOT), came.marginal(UNIFORM)) == (Decimal("2.2"), Decimal("2.1"))
    assert market_figures(BOT, came)["Marginal yield"] == "2.200"


def test_the_last_bid_at_a_price_takes_all_that_is_left():
    fills = fills_of(UNIFORM, bids("98 1", "98 1"), result("1.0005", level="98"))
    assert [fill.allotted for fill in fills] == [m("0.5"), m("0.5005")]
    assert {type(fill.allotted) for fill in fills} == {int}


@pytest.mark.parametrize(
    ("terms", "safeguard", "prices"),
    [
        (MULTIPLE, "99", ["99", "98", "97"]),
        (MULTIPLE, "98.99", [None, "98", "97"]),
        (replace(MULTIPLE, method=Method.SPANISH), None, ["98.5", "98", "97"]),
        (BUYBACK, "98.99", ["97", "98", "99"]),
    ],
)
def test_the_price_at_which_each_bid_deals(terms, safeguard, prices):
    fills = fills_of(terms, OURS, result(30, level="98.5", safeguard=safeguard))
    assert [fill.dealt_at for fill in fills] == [x and Decimal(x) for x in prices]


@pytest.mark.parametrize(
    ("figures", "ends"),
    [
        ({"worst": "2", "level": "1"}, (0, 2)),
        ({"worst": "2", "level": "2"}, (0, 2)),
        ({"worst": "2"}, (0, 2)),
        ({"best": "-2", "level": "-1"}, (-2, 0)),
        ({"worst": "0.5", "level": "0.6"}, (0, Decimal("0.5"))),
        ({"worst": "1", "level": "1.1"}, (None, 1)),
        ({"best": "-1", "level": "-1.1"}, (-1, None)),
        ({"best": "-0.6", "worst": "-0.5", "level": "2"}, (Decimal("-0.6"), Decimal("-0.5"))),
        ({"level": "2"}, (None, None)),
        ({"worst": "2", "level": "1", "has_details": False}, (None, 2)),
        ({"worst": "2", "level": "1", "total_allotted": 0}, (None, 2)),
    ],
)
def test_a_zero_is_a_yield_only_where_the_other_figures_bear_it_out(figures, ends):
    found = with_zeros(result(1, **{"has_details": True} | figures), BOT)
    assert (found.best, found.worst) == ends


def test_a_level_of_zero_is_meant_if_bids_were_counted_beyond_it():
    def levels(terms=BOT, **figures):
        found = with_zeros(result(1, **figures), terms)
        return found.exclusion, found.safeguard

    assert levels() == (None, None)
    assert levels(excluded_bids=1) == (0, None)
    assert levels(off_auction_bids=1) == (None, 0)
    assert levels(excluded_bids=1, off_auction_bids=1, exclusion="3", safeguard="1") == (3, 1)
    assert levels(MULTIPLE, excluded_bids=1, off_auction_bids=1) == (None, None)


def test_a_zero_yield_is_stated_only_in_a_field_that_states_another():
    stated = ((YieldKind.SIMPLE_HIGHEST, Decimal("0.1")),)
    zeros = (YieldKind.SIMPLE_LOWEST, YieldKind.AVERAGE, YieldKind.SIMPLE_MARGINAL)
    found = with_zeros(result(1, yields=stated, zero_yields=zeros), BOT)
    assert found.yields == (*stated, (YieldKind.SIMPLE_LOWEST, 0))


# Over 365 days a CTZ yields 100 / price - 1: 25% at 80, and 100% at 50.
CTZ = with_security(MULTIPLE, kind="CTZ", maturity=MULTIPLE.settlement.replace(2028, 3, 31))
CTZ_ON_YIELD = replace(CTZ, quote_kind=QuoteKind.YIELD)


@pytest.mark.parametrize(
    ("terms", "figures", "at_lowest_price", "at_highest_price"),
    [
        (CTZ, {"best": "80", "worst": "50"}, 100, 25),
        (CTZ, {"worst": "50"}, 100, None),
        (CTZ_ON_YIELD, {"best": "25", "worst": "100"}, 100, 25),
        (CTZ_ON_YIELD, {"worst": "100"}, 100, None),
    ],
)
def test_the_lowest_price_has_the_highest_yield(terms, figures, at_lowest_price, at_highest_price):
    came = result(1, **figures)
    assert our_yield(terms, came, YieldKind.AT_LOWEST_PRICE) == at_lowest_price
    assert our_yield(terms, came, YieldKind.AT_HIGHEST_PRICE) == at_highest_price


@pytest.mark.parametrize(
    ("ours", "theirs", "agreed"),
    [
        ("2.0299", "2.02", Agreed.YES),
        ("2.0300", "2.02", Agreed.NO),
        ("2.0100", "2.02", Agreed.NO),
        ("2.0219", "2.021", Agreed.YES),
        ("2.0220", "2.021", Agreed.NO),
        ("2.0212", "2.0211", Agreed.YES),
        ("2.02124", "2.0211", Agreed.YES),
        ("2.0213", "2.0211", Agreed.NO),
    ],
)
def test_a_yield_agrees_to_within_a_unit_of_its_last_decimal(ours, theirs, agreed):
    came = result(1, level=ours, yields=((YieldKind.SIMPLE_AVERAGE, Decimal(theirs)),))
    assert [check.agreed for check in yield_checks(BOT, came)] == [agreed]


@pytest.mark.parametrize("terms", [None, with_security(BOT, kind="CCT")])
def test_a_yield_is_not_checked_without_the_terms_or_a_method(terms):
    came = result(1, level="2", yields=((YieldKind.PUBLIC, Decimal(2)),))
    assert [check.agreed for check in yield_checks(terms, came)] == [Agreed.NOT_CHECKED]


def test_a_bots_gross_yield_is_compound():
    bill = with_security(BOT, maturity=BOT.settlement + timedelta(180))
    for kind in (YieldKind.PUBLIC, YieldKind.DEALERS):
        assert our_yield(bill, result(1, level="10"), kind) == Decimal("10.25")  # 1.05 squared


def test_a_fitted_yield_cannot_fault_the_banks():
    floater = with_security(UNIFORM, kind="CCTEU", coupon=Decimal(0), accrued=Decimal("0.1"))
    floater = replace(floater, settlement=floater.settlement + timedelta(10))
    came = result(1, level="100", yields=((YieldKind.PUBLIC, Decimal(9)),))
    assert [check.agreed for check in yield_checks(floater, came)] == [Agreed.NOT_CHECKED]
