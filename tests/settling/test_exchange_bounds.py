"""An exchange's deliveries, ratios and purchase leg, against our bids."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.book.results import Deliverable, Fill
from desk.domain.core.auction import QuoteKind
from desk.domain.core.comparisons import Agreed
from desk.domain.settling.exchange_checks import delivery_checks, purchase_legs, ratio_checks
from desk.domain.settling.reconcile import reconcile
from tests.support.facts import (
    EXCHANGE,
    TODAY,
    UNIFORM,
    bids,
    differing,
    dossier,
    m,
    result,
    sent,
    verdict,
)

YES, NO, UNCHECKED = Agreed.YES, Agreed.NO, Agreed.NOT_CHECKED
LADDER = sent("99 10", "98 10", "97 10")
OLD, OLDER = EXCHANGE.exchange_isins[:2]


def checks(terms, *left, **more):
    return reconcile(dossier(terms, *left, **more)).checks


def delivery(fills, *lines):
    filled = [Fill(bids(f"98 {asked} {isin}")[0], m(got), None) for isin, asked, got in fills]
    due = tuple(Deliverable(isin, Decimal(ratio), m(n)) for isin, ratio, n in lines)
    return [check.agreed for check in delivery_checks(filled, result(1, deliverables=due))]


@pytest.mark.parametrize(
    ("nominal", "agreed"), [("1.999", NO), (2, YES), ("2.001", YES), ("2.002", NO)]
)
def test_the_nominal_to_deliver_is_rounded_down_by_bid_or_as_a_whole(nominal, agreed):
    assert delivery([(OLD, 1, 1), (OLD, 1, 1)], (OLD, "1.0005", nominal)) == [agreed]


@pytest.mark.parametrize(
    ("nominal", "agreed"), [("1.995", NO), ("1.996", YES), ("2.004", YES), ("2.005", NO)]
)
def test_bids_that_share_the_margin_may_each_be_two_thousand_out(nominal, agreed):
    assert delivery([(OLD, 2, 1), (OLD, 2, 1)], (OLD, "1", nominal)) == [agreed]


def test_each_security_is_delivered_for_its_own_bids_at_their_own_ratios():
    assert delivery([(OLD, 2, 1), (OLD, 1, 1)], (OLD, "1", "2.001")) == [NO]
    assert delivery([(OLD, 1, 1), (OLD, 2, 2)], (OLD, "1", 2), (OLD, "1.1", "1.1")) == [YES]
    assert delivery([(OLD, 1, 1), (OLD, 2, 2)], (OLD, "1", 2), (OLD, "1.1", "1.3")) == [NO]
    assert delivery([(OLD, 1, 1)], (OLD, "1", 2), (OLD, "1.1", 1)) == [UNCHECKED]
    assert delivery([(OLD, 1, 1), (OLDER, 1, 0)], (OLD, "1", 1), (OLDER, "1", 0)) == [YES]
    assert delivery([(OLD, 1, 1)], (OLDER, "1", 1)) == [NO, NO]
    assert delivery([(OLD, 1, 1), (OLDER, 2, 2)], (OLD, "1", 1), (OLDER, "2", 4)) == [YES, YES]


def exchange(price=None, purchase=None, ratio="1.25", nominal="12.5"):
    """Ten million at 100, against a security that is bought back at 80."""
    due = (Deliverable(OLD, Decimal(ratio), m(nominal)), Deliverable(OLDER, Decimal(2), 0))
    came = result(10, 10, level="100", deliverables=due, settlement=EXCHANGE.settlement)
    return dossier(
        EXCHANGE,
        sent(f"101 10 {OLD}", f"99 10 {OLDER}"),
        result=came,
        buyback_prices=((OLD, Decimal(price)),) if price else (),
        purchases=((OLD, purchase),) if purchase else (),
    )


def test_a_delivery_agrees_only_once_a_buyback_price_bears_out_its_ratio():
    def verdicts(line):
        return [verdict(reconcile(line).checks, x) for x in ("Conversion", f"Nominal of {OLD} to")]

    assert verdicts(exchange()) == [UNCHECKED, UNCHECKED]
    assert verdicts(exchange("80")) == [YES, YES]
    assert verdicts(exchange("81")) == [NO, UNCHECKED]
    assert [leg.cash for leg in purchase_legs(exchange("80"))] == [m(10)]


@pytest.mark.parametrize(
    ("changes", "faults"),
    [
        ({}, []),
        ({"cash": m("10.1") + 1}, ["Cash for"]),
        ({"cash": m(10), "accrued": None}, []),
        ({"level": None}, []),
        ({"level": Decimal(81)}, ["Buyback price"]),
        ({"allotted": m(10), "cash": m("8.1")}, ["Nominal of"]),
        ({"settlement": TODAY}, ["Settlement"]),
        ({"settlement": EXCHANGE.settlement}, []),
    ],
)
def test_the_purchase_leg_is_checked_against_the_exchange(changes, faults):
    purchase = replace(result("12.5", "10.1", accrued=m("0.1"), level="80"), **changes)
    found = differing(reconcile(exchange("80", purchase)).checks)
    assert len(found) == len(faults) and all(map(str.startswith, found, faults))


def test_only_an_exchange_has_anything_to_deliver():
    came = result(10, "9.8", level="98", deliverables=(Deliverable(OLD, Decimal(1), m(1)),))
    assert differing(checks(UNIFORM, LADDER, result=came)) == ["Nominal to deliver"]


def test_each_leg_has_its_own_nominal_price_and_cash():
    due = (Deliverable(OLD, Decimal(1), m(1)), Deliverable(OLDER, Decimal(1), m(2)))
    line = dossier(
        EXCHANGE, result=result(3, deliverables=due), purchases=((OLD, result(1, level="80")),)
    )
    legs = [(leg.nominal, leg.price, leg.cash) for leg in purchase_legs(line)]
    assert legs == [(m(1), 80, 0), (m(2), None, None)]


def test_a_ratio_rests_on_the_filled_bids_against_its_own_security():
    def ratio(*fills):
        due = [(OLD, "1.25", 1), (OLD, "9", 0), (OLDER, "2", 1)]
        came = result(1, deliverables=tuple(Deliverable(x, Decimal(r), n) for x, r, n in due))
        line = replace(exchange("80"), result=came, purchases=(("other", result(1)),))
        filled = [Fill(bids(f"1 1 {x}")[0], n, price and Decimal(price)) for x, n, price in fills]
        found = ratio_checks(line, filled)
        assert list(found) == [OLD, OLDER]
        return found[OLD].agreed

    assert ratio((OLD, 1, 100), (OLD, 0, 99), (OLDER, 1, 101)) is YES
    assert ratio() is ratio((OLD, 1, 100), (OLD, 1, None)) is UNCHECKED


def test_one_security_that_cannot_be_checked_does_not_hide_the_next():
    lines = (OLD, "1", 2), (OLD, "1.1", 1), (OLDER, "1", "1.00000001")
    assert delivery([(OLD, 1, 1), (OLDER, 1, 1)], *lines) == [UNCHECKED, NO]


def test_a_purchase_with_no_cash_is_quoted_as_zero():
    (said,) = reconcile(exchange("80", result("12.5", level="80"))).differences
    assert "says 0.00" in said and "10,000,000.00" in said and "index" in said


def test_a_ratio_on_yield_is_not_checked_without_the_yield_that_we_dealt_at():
    line = replace(exchange("80"), auction=replace(EXCHANGE, quote_kind=QuoteKind.YIELD))
    assert ratio_checks(line, [Fill(bids(f"4 1 {OLD}")[0], 1, None)])[OLD].agreed is UNCHECKED
