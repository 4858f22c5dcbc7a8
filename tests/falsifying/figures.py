"""Annex 3 of both Agreements, worked out with no code of the product's. Amounts are in euros."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from tests.peers import quantlib

MILLION, LOT = 1_000_000, 1000


def rounded(figure, places):
    return Decimal(figure).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def in_lots(amount):
    return int(amount // LOT * LOT)


def months_on(day, months):
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, day.day)


class Bond(NamedTuple):
    isin: str
    kind: str
    issue: date
    maturity: date
    settlement: date
    coupon: Decimal = Decimal(0)
    first_coupon: date | None = None
    coupon_months: int = 6
    index_ratio: Decimal | None = None
    fee: Decimal = Decimal(0)

    def accrual(self):
        """The days, and the interest per 1,000."""
        if not self.coupon:
            return 0, Decimal(0)
        end = self.maturity
        while (start := months_on(end, -self.coupon_months)) > self.settlement:
            end = start
        days = (self.settlement - max(start, self.issue)).days
        per_period = 10 * self.coupon * self.coupon_months / 12
        return days, rounded(per_period * days / (end - start).days, 6)

    def price(self, quote):
        """A BOT is quoted by its simple yield, and any other security by its price."""
        days = (self.maturity - self.settlement).days
        return rounded(100 / (1 + quote * days / 36_000), 3) if self.kind == "BOT" else quote

    def cash(self, lots):
        """The cash and the accrued interest in it, for lots of a quote and a nominal."""
        ratio, nominal = self.index_ratio or 1, sum(amount for _, amount in lots)
        accrued = nominal * self.accrual()[1] * ratio / 1000
        value = sum(Decimal(amount) * self.price(quote) * ratio / 100 for quote, amount in lots)
        return rounded(value + accrued - nominal * self.fee / 100, 2), rounded(accrued, 2)

    def compound_yield(self, quote):
        if self.kind != "BOT":
            return Decimal(quantlib.yield_of(*quantlib.bond_for(self), quote, self.settlement))
        days = (self.maturity - self.settlement).days
        return 100 * ((1 + quote * days / 36_000) ** (Decimal(360) / days) - 1)


def share_out(amounts, left):
    """Pro rata: down to the lot, and then one more lot each by the largest remainder."""
    exact = [Decimal(amount) * left / sum(amounts) for amount in amounts]
    shares = [in_lots(one) for one in exact]
    by_remainder = sorted(range(len(shares)), key=lambda n: shares[n] - exact[n])
    for n in by_remainder[: (left - sum(shares)) // LOT]:
        shares[n] += LOT
    return shares


def forward_value(amount, rate, settlement, repayment):
    return rounded(amount * (1 + rate * (repayment - settlement).days / 36_000), 2)
