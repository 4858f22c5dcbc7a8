"""A bond's coupon dates, and what has accrued on a settlement day (securities Annex 3)."""

from bisect import bisect_right
from datetime import date
from fractions import Fraction

from desk.domain.core.auction import Security
from desk.domain.core.calendar import add_months, following_business_day
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr


class Coupons:
    """Time is counted in coupon periods, each with its actual number of days."""

    def __init__(self, security: Security, settlement: date) -> None:
        maturity, months = security.maturity, security.coupon_months
        assert maturity
        self.per_year = Fraction(12, months)
        self._coupon = Fraction(security.coupon) / self.per_year
        self._settlement = settlement
        earliest = min(settlement, security.issue or settlement)
        # Every date is counted from the maturity, so that a short month shifts no other.
        periods = ((maturity.year - earliest.year + 1) * 12) // months + 1
        self._dates = [add_months(maturity, -n * months) for n in range(periods, -2, -1)]
        first = security.first_coupon if security.issue else None
        if first and first > settlement and first not in self._dates:
            raise Refused(tr("The first coupon does not fall on one of the bond's coupon dates."))
        after = bisect_right(self._dates, settlement)
        self.due = [day for day in self._dates[after:-1] if not first or day >= first]
        self.regular_days = (self._dates[after] - self._dates[after - 1]).days
        self._start = max(self._dates[after - 1], security.issue or date.min)
        if security.issue and first and settlement < first:
            self._start = security.issue

    @property
    def accrued_days(self) -> int:
        return (self._settlement - self._start).days

    @property
    def current_days(self) -> int:
        """The days that the next coupon pays for: `regular_days`, unless it is an odd first one."""
        return (self.due[0] - self._start).days

    @property
    def accrued(self) -> Fraction:
        """Per 100 of nominal."""
        return self._coupon * self._periods(self._start, self._settlement)

    def payments(self) -> list[tuple[Fraction, Fraction]]:
        """Periods from the settlement until it is paid, and the amount per 100 of nominal."""
        amounts = [self._coupon] * len(self.due)
        amounts[0] *= self._periods(self._start, self.due[0])
        amounts[-1] += 100
        waits = (self._periods(self._settlement, following_business_day(d)) for d in self.due)
        return list(zip(waits, amounts, strict=True))

    def _periods(self, start: date, end: date) -> Fraction:
        return self._position(end) - self._position(start)

    def _position(self, day: date) -> Fraction:
        number = bisect_right(self._dates, day) - 1
        opens, closes = self._dates[number : number + 2]
        return number + Fraction((day - opens).days, (closes - opens).days)
