"""Rounding, and the terms and figures at which the arithmetic stops giving an answer."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from desk.domain.arithmetic.accrual import accrual_differences, by_annex_3
from desk.domain.arithmetic.cash import (
    cash_for,
    clean_value,
    conversion_ratio,
    forward_value,
    nominal_to_deliver,
)
from desk.domain.arithmetic.ccteu import current_rate
from desk.domain.arithmetic.coupons import Coupons
from desk.domain.arithmetic.pricing import Pricer, pricer_for
from desk.domain.arithmetic.solver import Flows
from desk.domain.arithmetic.valuation import Valuer
from desk.domain.core.auction import Security
from desk.domain.core.calendar import add_business_days, add_months, is_business_day
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents, euros, round_down, round_up, rounded
from tests.support.facts import BOT, LENDING, SUPPLEMENTARY, UNIFORM, differing, m, with_security
from tests.support.samples import auction

D = Decimal
DAY = date(2027, 4, 1)
BOND = Security(isin="", description="", kind="BTP", maturity=date(2030, 4, 1), coupon=D(4))
BILL = replace(BOND, kind="BOT", maturity=date(2028, 3, 26))  # 360 days
ZERO = replace(BOND, kind="CTZ", maturity=date(2028, 3, 31))  # 365 days


def test_a_half_is_rounded_up():
    assert [cents(D(x)) for x in ("0.005", "0.025", "0.0249")] == [1, 3, 2]
    assert [rounded(D(x), 2) for x in ("0.125", "-0.125")] == [D("0.13"), D("-0.13")]
    assert clean_value(100, D("98.5")) == 99
    assert conversion_ratio(D("100.0025"), D(100)) == D("1.00003")
    assert forward_value(100, D(180), DAY, date(2027, 4, 2)) == 101


def test_rounding_to_a_tick_or_a_denomination():
    assert (round_down(D("-0.015"), D("0.01")), round_up(D("0.011"), D("0.01"))) == (
        D("-0.02"),
        D("0.02"),
    )
    assert nominal_to_deliver(m(1), D("1.00199")) == m("1.001")
    assert euros(10**20 + 100) == 10**18 + 1
    assert [str(euros(x)) for x in (100, 101, 10**18)] == ["1", "1.01", str(10**16)]


def test_the_index_ratio_applies_to_the_price_and_the_accrued_interest_but_not_the_fee():
    indexed = replace(BOND, kind="BTPI", accrued=D("0.5"), fee=D("0.2"), index_ratio=D("1.1"))
    # 990,000 x 1.1 + 5,000 x 1.1 - 2,000
    assert cash_for(indexed, [(m(1), D(99))]) == (cents(1_092_500), cents(5_500), cents(2_000))
    assert cash_for(replace(indexed, index_ratio=None), [(m(1), D(99))]) is None


def test_target_closes_on_its_six_holidays():
    closed = [(1, 1), (4, 18), (4, 21), (5, 1), (12, 25), (12, 26)]
    assert not any(is_business_day(date(2025, *day)) for day in closed)
    assert not is_business_day(date(2000, 5, 1)) and is_business_day(date(2002, 12, 31))
    assert not any(is_business_day(date(year, 12, 31)) for year in (1998, 1999, 2001))
    assert add_business_days(date(2025, 4, 30), 1) == date(2025, 5, 2)
    assert add_business_days(date(2025, 4, 16), 2) == date(2025, 4, 22)
    assert add_months(date(2027, 8, 31), -6) == date(2027, 2, 28)


@pytest.mark.parametrize(
    ("changes", "is_priced"),
    [
        ({"maturity": None}, False),
        ({"maturity": DAY}, False),
        ({"maturity": date(2027, 4, 2)}, True),
        ({"issue": DAY}, True),
        ({"issue": date(2027, 4, 2)}, False),
        ({"maturity": date(2127, 4, 1)}, True),
        ({"maturity": date(2128, 4, 1)}, False),
        ({"coupon": D(0)}, True),
        ({"coupon": D(100)}, True),
        ({"coupon": D("100.1")}, False),
        ({"coupon": D("-0.1")}, False),
        ({"coupon_months": 0}, False),
        ({"coupon_months": 1}, True),
        ({"coupon_months": 12}, True),
        ({"coupon_months": 13}, False),
        ({"issue": DAY, "first_coupon": date(2030, 4, 1)}, True),
        ({"issue": DAY, "first_coupon": date(2030, 10, 1)}, False),
        ({"issue": DAY, "first_coupon": date(2027, 9, 1)}, False),
        ({"issue": date(2027, 1, 1), "first_coupon": DAY, "maturity": date(2030, 5, 1)}, True),
        ({"tax_price": D(0)}, False),
        ({"kind": "CCT"}, False),
        ({"kind": "CCTEU", "maturity": None}, False),
    ],
)
def test_which_terms_can_be_priced(changes, is_priced):
    assert (pricer_for(replace(BOND, **changes), DAY) is not None) == is_priced


@pytest.mark.parametrize(("year", "is_priced"), [(1899, 0), (1900, 1), (2200, 1), (2201, 0)])
def test_issues_from_1900_to_2200_are_priced(year, is_priced):
    bond = replace(BOND, maturity=date(year + 1, 4, 1))
    assert bool(pricer_for(bond, date(year, 4, 1))) == is_priced


def test_prices_and_yields_have_six_decimals_and_a_bots_price_three():
    assert Pricer(BILL, DAY).price_at(D(3)) == D("97.087")  # 100 / 1.03
    assert Pricer(BILL, DAY).yield_at(D(97)) == D("3.092784")
    assert Pricer(ZERO, DAY).price_at(D(3)) == D("97.087379")
    assert Pricer(ZERO, DAY).yield_at(D(97)) == D("3.092784")
    assert Pricer(ZERO, DAY).compound_yield(D("3.0927835")) == D("3.092784")
    assert (Pricer(ZERO, DAY).accrued, Pricer(ZERO, DAY).accrued_days) == (0, 0)


def test_a_price_or_yield_outside_the_messages_field_is_refused():
    zero = Pricer(ZERO, DAY)
    assert zero.yield_at(D("999.99")) < -89 and zero.price_at(D("999.99")) < 10
    long = Pricer(replace(ZERO, maturity=date(2100, 1, 1)), DAY)
    assert long.yield_at(D("0.000001")) > 0
    for refused in (
        lambda: zero.yield_at(D(1000)),
        lambda: zero.yield_at(D(9)),
        lambda: zero.price_at(D(1000)),
        lambda: zero.price_at(D(-95)),
        lambda: long.yield_at(D("0.0000009")),
    ):
        with pytest.raises(Refused):
            refused()
    with pytest.raises(Refused, match="yield"):
        zero.price_at(D(-100))


def test_the_net_price_is_less_an_eighth_of_the_accrued_discount():
    life = {"issue": date(2027, 3, 31), "maturity": date(2027, 4, 3)}  # a third has passed

    def net(security, **changes):
        return Pricer(replace(security, **life | changes), DAY).net_price(D(99))

    assert net(BOND, tax_price=D(98)) == D("98.916667")
    assert net(ZERO, tax_price=D("51.2")) == D("97.4")  # 51.2 grows by a quarter each day
    assert net(BOND, tax_price=D(101)) == 99
    assert net(BILL, tax_price=D(98)) is net(BOND) is net(BOND, tax_price=D(98), issue=None) is None


BTP = auction("6X0-btp")  # 2 x 32 / 182 has accrued


@pytest.mark.parametrize(
    ("changes", "faults"),
    [
        ({}, 0),
        ({"accrued": D("0.351648"), "accrued_basis": 100}, 0),
        ({"accrued": D("0.351648")}, 1),
        ({"accrued": None}, 0),
        ({"accrued_days": 0}, 0),
        ({"accrued_days": 1}, 1),
        ({"first_coupon": date(2026, 10, 2), "kind": "CCT"}, 1),
        ({"first_coupon": date(2026, 10, 2), "kind": "CCT", "coupon": D(0)}, 0),
        ({"first_coupon": date(2026, 2, 28), "maturity": date(2036, 8, 31), "kind": "CCT"}, 0),
        ({"first_coupon": date(2026, 8, 31), "maturity": date(2037, 2, 28), "kind": "CCT"}, 0),
    ],
)
def test_announced_accrued_interest_must_be_annex_3s(changes, faults):
    assert len(differing(accrual_differences(with_security(BTP, **changes)))) == faults


def test_annex_3s_accrued_interest_replaces_the_announced():
    ours = by_annex_3(with_security(BTP, accrued=D(1), accrued_days=9))
    assert (ours.accrued, ours.accrued_days) == (D("0.3516484"), 32)


@pytest.mark.parametrize(
    ("terms", "quote", "amount", "cash"),
    [
        (UNIFORM, "98", m(1), m("0.98")),
        (UNIFORM, "0.5", m(1), m("0.005")),
        (UNIFORM, "98", 1, 1),
        (UNIFORM, "98", 0, None),
        (UNIFORM, "100", 10**18 - 1, 10**18 - 1),
        (UNIFORM, "98", 10**18, None),
        (UNIFORM, "0", m(1), None),
        (UNIFORM, "-98", m(1), None),
        (UNIFORM, "1000", m(1), None),
        (SUPPLEMENTARY, "98", m(1), None),
        (with_security(UNIFORM, accrued=None), "98", m(1), None),
        (BOT, "2", m(1), cents(989_990)),  # 100 / (1 + 0.02 x 182 / 360) is 98.999
        (LENDING, "1.8", m(10), cents(10_003_500)),
        (LENDING, "-1000", m(10), None),
    ],
)
def test_a_bids_cash_if_it_is_filled(terms, quote, amount, cash):
    assert Valuer(terms).cash(D(quote), amount) == cash


def test_a_distance_is_in_basis_points_of_yield_or_else_of_price():
    assert Valuer(BOT).basis_points(D("2.01234"), D(2)) == D("1.2")
    assert Valuer(with_security(UNIFORM, kind="CCT")).basis_points(D("98.1234"), D(98)) == D("12.3")
    assert Valuer(BOT).basis_points(D(3), D(2)) == 100
    assert Valuer(UNIFORM).basis_points(D(0), D(98)) is None
    assert Valuer(UNIFORM).basis_points(D(98), D(0)) is None


def test_a_typed_yield_gives_the_nearest_price_on_the_tick():
    zero = replace(UNIFORM, security=ZERO)
    assert Valuer(zero).nearest_price(D(3)) == D("97.09")
    assert Valuer(zero).nearest_price(D(-100)) is Valuer(LENDING).nearest_price(D(3)) is None


def test_a_bots_compound_yield_comes_from_its_simple_one():
    half_a_year = Pricer(replace(BILL, maturity=date(2027, 9, 28)), DAY)  # 180 days
    assert half_a_year.compound_yield(D(10)) == D("10.25")  # 1.05 squared
    assert half_a_year.yield_at(D(80)) == 50


def test_a_bond_issued_long_before_its_first_coupon_accrues_from_its_issue():
    bond = replace(BOND, issue=date(2024, 4, 1), first_coupon=date(2027, 10, 1))
    assert Pricer(bond, DAY).accrued == 12
    paid = Pricer(replace(bond, first_coupon=DAY), DAY)
    assert (paid.accrued, paid.accrued_days) == (0, 0)
    undated = replace(BOND, first_coupon=date(2028, 4, 1))  # without its issue, it means nothing
    assert Pricer(undated, DAY).yield_at(D(100)) == Pricer(BOND, DAY).yield_at(D(100))


@pytest.mark.parametrize(
    ("accrued", "stated", "rate"),
    [
        ("0.3", "3.002", "3.002"),
        ("0.3", "3.003", None),
        ("0.3", "1.527", "3"),  # the period's coupon is 1.525
        ("0.3", "1.528", None),
        ("0.30004", "0", "3"),
        ("0.3", "1", "3"),  # the spread
    ],
)
def test_a_ccteus_rate_comes_from_its_accrued_interest(accrued, stated, rate):
    floater = replace(BOND, kind="CCTEU", accrued=D(accrued), coupon=D(stated), spread=D(1))
    coupons = Coupons(floater, date(2027, 5, 7))  # 36 days of 183
    assert current_rate(floater, coupons) == (rate and D(rate))
    assert current_rate(replace(floater, accrued_days=1), coupons) is None


def test_payments_that_are_worth_nothing_have_no_yield():
    with pytest.raises(ArithmeticError):
        Flows([(Fraction(1), Fraction(0))], Fraction(1)).annual_percent(D(1))
