"""Price to yield and back (securities Annex 3). Prices are per 100, and yields in percent."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from desk.domain.arithmetic import ccteu
from desk.domain.arithmetic.coupons import Coupons
from desk.domain.arithmetic.solver import Flows
from desk.domain.core.auction import Security
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import rounded

TAX_RATE = Decimal("0.125")
MOST_YEARS = 100
_LOWEST_PRICE, _CEILING = Decimal("0.000001"), 1000


class Pricer:
    """One security on one settlement day. A CCTeu's `coupon` is its current annual rate."""

    def __init__(self, security: Security, settlement: date) -> None:
        maturity = _checked_maturity(security, settlement)
        self._security, self._settlement = security, settlement
        self._days = (maturity - settlement).days
        self._is_bill = security.kind == "BOT"
        self.is_fitted = security.kind == "CCTEU"  # the method is not Annex 3's
        self.accrued_days, self.accrued = 0, Decimal(0)
        if security.kind in ("BOT", "CTZ"):
            years = Fraction(self._days, 360 if self._is_bill else 365)
            self._flows = Flows([(years, Fraction(100))], Fraction(1))
        elif self.is_fitted:
            coupons = Coupons(security, settlement)
            self._flows = ccteu.FittedFlows(security.coupon, coupons, settlement)
            self.accrued_days = coupons.accrued_days
            self.accrued = ccteu.interest(security.coupon, coupons.accrued_days)
        else:
            coupons = Coupons(security, settlement)
            self._flows = Flows(coupons.payments(), coupons.per_year)
            self.accrued_days = coupons.accrued_days
            self.accrued = Decimal(coupons.accrued.numerator) / coupons.accrued.denominator

    def yield_at(self, price: Decimal) -> Decimal:
        """To six decimals; simple for a BOT."""
        _check_price(price)
        if self._is_bill:
            return _checked_yield((100 / price - 1) * 36_000 / self._days)
        return self._solve(price + self.accrued)

    def price_at(self, annual: Decimal) -> Decimal:
        """To three decimals for a BOT, and otherwise six."""
        _checked_yield(annual)
        try:
            if self._is_bill:
                price = self._bill_price(annual)
            else:
                price = self._flows.value(annual) - self.accrued
        except (ArithmeticError, ValueError):
            price = Decimal(_CEILING)
        _check_price(price)
        return rounded(price, 3 if self._is_bill else 6)

    def compound_yield(self, annual: Decimal) -> Decimal:
        """A BOT's comes from its simple yield, and not from its rounded price."""
        return self._solve(self._bill_price(annual)) if self._is_bill else rounded(annual, 6)

    def net_price(self, price: Decimal) -> Decimal | None:
        """For net taxpayers: less the tax on the issue discount that has accrued."""
        security = self._security
        if self._is_bill or not (security.tax_price and security.issue and security.maturity):
            return None
        elapsed = Decimal((self._settlement - security.issue).days)
        share = elapsed / (security.maturity - security.issue).days
        if security.kind == "CTZ":
            discount = security.tax_price * ((100 / security.tax_price) ** share - 1)
        else:
            discount = (100 - security.tax_price) * share
        return rounded(price - TAX_RATE * max(discount, Decimal(0)), 6)

    def _bill_price(self, simple: Decimal) -> Decimal:
        return 100 / (1 + simple * self._days / 36_000)

    def _solve(self, value: Decimal) -> Decimal:
        try:
            return _checked_yield(self._flows.annual_percent(value))
        except (ArithmeticError, ValueError):
            return _checked_yield(Decimal(_CEILING))


@lru_cache(maxsize=64)  # the rules and the grid each ask for it
def pricer_for(security: Security | None, settlement: date) -> Pricer | None:
    """None where there is no method, or the announced terms are not enough for it."""
    if security is None or security.kind == "CCT":
        return None
    try:
        if security.kind != "CCTEU":
            return Pricer(security, settlement)
        _checked_maturity(security, settlement)
        rate = ccteu.current_rate(security, Coupons(security, settlement))
        if rate is None or security.coupon_months != 6:
            return None
        return Pricer(replace(security, coupon=rate), settlement)
    except Refused:
        return None


def _checked_maturity(security: Security, settlement: date) -> date:
    maturity, issue = security.maturity, security.issue or settlement
    if maturity is None or maturity <= settlement:
        raise Refused(tr("The maturity must be after the settlement."))
    if issue > settlement:
        raise Refused(tr("The issue cannot be after the settlement."))
    if maturity.year - issue.year > MOST_YEARS or not 1900 <= issue.year <= 2200:
        raise Refused(tr("A life of more than {years} years is not priced.", years=MOST_YEARS))
    if not 0 <= security.coupon <= 100 or not 0 < security.coupon_months <= 12:
        raise Refused(tr("The coupon must be from 0 to 100 percent, and paid at least yearly."))
    if security.first_coupon and security.first_coupon > maturity:
        raise Refused(tr("The first coupon does not fall on one of the bond's coupon dates."))
    if security.tax_price is not None:
        _check_price(security.tax_price)
    return maturity


def _check_price(price: Decimal) -> None:
    if not _LOWEST_PRICE <= price < _CEILING:
        raise Refused(tr("The price would not be above 0 and below 1,000."))


def _checked_yield(annual: Decimal) -> Decimal:
    if not -100 < annual < _CEILING:
        raise Refused(tr("The yield would not be above -100 and below 1,000 percent."))
    return rounded(annual, 6)
