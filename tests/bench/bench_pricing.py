"""Price to yield beside QuantLib's bondYield, each with its bond already built."""

from datetime import date
from decimal import Decimal

import QuantLib as ql  # noqa: N813

from desk.domain.arithmetic.pricing import Pricer
from desk.domain.core.auction import Security
from tests.bench.measure import median, report, timed
from tests.peers import quantlib

SETTLEMENT = date(2026, 11, 2)


def compare(years):
    days = {"issue": date(2026, 10, 1), "maturity": date(2026 + years, 10, 1)}
    terms = Security(isin="", description="", kind="BTP", coupon=Decimal(4), **days)
    pricer, (bond, _) = Pricer(terms, SETTLEMENT), quantlib.bond_for(terms)
    price, counter = Decimal("96.48"), ql.ActualActual(ql.ActualActual.ISMA)  # its fastest counter
    arguments = (ql.BondPrice(96.48, ql.BondPrice.Clean), counter, ql.Compounded, ql.Annual)
    day = quantlib.day(SETTLEMENT)
    ours = median([timed(lambda: pricer.yield_at(price)) for _ in range(500)])
    theirs = median([timed(lambda: bond.bondYield(*arguments, day)) for _ in range(500)])
    report(f"price to yield, {years} years, median", ours, "QuantLib", theirs)


def run(folder):
    for years in (10, 50):
        compare(years)
