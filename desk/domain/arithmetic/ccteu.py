"""A CCTeu's flows. Annex 3 gives it no yield, so the method is fitted to published ones."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from desk.domain.arithmetic.coupons import Coupons
from desk.domain.arithmetic.solver import Flows
from desk.domain.core.auction import Security
from desk.domain.core.calendar import following_business_day
from desk.domain.core.money import rounded

_ROUNDING = Decimal("0.002")  # what a coupon's three decimals can do to the rate, twice over


def interest(rate: Decimal, days: int) -> Decimal:
    """Per 100 of nominal."""
    return rate * days / 360


def period_coupon(rate: Decimal, days: int) -> Decimal:
    return rounded(interest(rate, days), 3)


class FittedFlows(Flows):
    """The current rate holds until maturity, and the yield is twice that of 180 days."""

    def __init__(self, rate: Decimal, coupons: Coupons, settlement: date) -> None:
        due = coupons.due
        amounts = [period_coupon(rate, coupons.regular_days)] * len(due)
        amounts[0] = period_coupon(rate, coupons.current_days)  # only a first coupon differs
        amounts[-1] += 100
        waits = (Fraction((following_business_day(day) - settlement).days, 180) for day in due)
        super().__init__(zip(waits, map(Fraction, amounts), strict=True), Fraction(1))

    def value(self, annual_percent: Decimal) -> Decimal:
        return super().value(annual_percent / 2)

    def annual_percent(self, value: Decimal) -> Decimal:
        return 2 * super().annual_percent(value)


def current_rate(security: Security, coupons: Coupons) -> Decimal | None:
    """The current period's annual rate, or None where the announcement leaves it in doubt.

    A 6X0 has no Euribor fixing, and Annex 2 does not say what its coupon field holds for a
    floater. So the rate comes from the accrued interest, and the other fields must bear it out.
    """
    days, stated = coupons.accrued_days, security.coupon
    if not (days and security.accrued) or security.accrued_days not in (0, days):
        return None
    implied = security.accrued * 360 / days
    if abs(implied - stated) <= _ROUNDING:
        return stated
    is_the_periods = abs(interest(implied, coupons.current_days) - stated) <= _ROUNDING
    return rounded(implied, 3) if is_the_periods or stated in (0, security.spread) else None
