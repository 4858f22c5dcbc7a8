"""Figures that fit nothing else in the auction."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from desk.domain.arithmetic.accrual import accrual_differences
from desk.domain.book.results import Result
from desk.domain.core.auction import Method
from desk.domain.core.comparisons import differences
from desk.domain.settling.market_checks import market_differences
from desk.domain.settling.reconcile import reconcile
from tests.support.samples import AUCTION_DAY, BTP, auction, sample


def said_of(method, **quotes):
    figures = {name: Decimal(quote) for name, quote in quotes.items()}
    result = Result(stamp=AUCTION_DAY, allotted=0, total_bid=2, total_allotted=1, **figures)
    terms = replace(auction("6X0-btp"), method=method)
    return " ".join(differences(market_differences(terms, (), result)))


def test_a_nominal_to_deliver_is_not_dropped_for_lack_of_an_isin(bank):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96.52 50000000", "96.49 25000000", "96.40 40000000")
    bank.deliver(sample("6X3-btp", {"6CH": f"{0:012}/{0:09}/{500_000_000:018}"}))
    assert "5,000,000" in " ".join(reconcile(bank.dossier(BTP)).differences)


def test_a_uniform_price_cannot_be_above_the_safeguard():
    assert said_of(Method.UNIFORM, level="96.48", safeguard="96.48") == ""
    assert "Safeguard level" in said_of(Method.UNIFORM, level="96.48", safeguard="96.47")


def test_a_spanish_average_lies_between_the_ends():
    assert said_of(Method.SPANISH, level="96.50", best="96.52", worst="96.48") == ""
    assert "Average" in said_of(Method.SPANISH, level="96.53", best="96.52", worst="96.48")


def test_the_first_coupon_falls_on_the_maturitys_day():
    def said(first_coupon):
        terms = auction("6X0-btp", first_coupon=first_coupon)
        return " ".join(differences(accrual_differences(terms)))

    assert "first coupon" not in said(date(2027, 4, 1))
    assert "first coupon" in said(date(2027, 4, 2))
