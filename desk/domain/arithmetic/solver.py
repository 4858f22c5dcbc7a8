"""Discounting, in both directions. The only floats in the product's arithmetic are here."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import exp, expm1, log, log1p

_MOST_STEPS = 60
_CLOSE_ENOUGH = 1e-9  # the step after this one would be below 1e-15


class Flows:
    """Payments, each some periods away. Impossible figures raise `ArithmeticError`."""

    def __init__(self, payments: Iterable[tuple[Fraction, Fraction]], per_year: Fraction) -> None:
        self._flows = [(float(wait), float(amount)) for wait, amount in payments]
        self._per_year = float(per_year)

    def value(self, annual_percent: Decimal) -> Decimal:
        force = log1p(float(annual_percent) / 100) / self._per_year
        return Decimal(sum(amount * exp(-wait * force) for wait, amount in self._flows))

    def annual_percent(self, value: Decimal) -> Decimal:
        """Newton's method on the value's logarithm, which is convex, so it cannot go astray."""
        target, force = log(value), 0.0
        for _ in range(_MOST_STEPS):
            present = weighted = 0.0
            for wait, amount in self._flows:
                discounted = amount * exp(-wait * force)
                present += discounted
                weighted += wait * discounted
            if not 0 < present < 1e300:
                break
            step = (log(present) - target) * present / weighted
            force += step
            if abs(step) < _CLOSE_ENOUGH:
                return Decimal(100 * expm1(force * self._per_year))
        raise ArithmeticError
