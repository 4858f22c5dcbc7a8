"""The TARGET calendar."""

from calendar import monthrange
from datetime import date, timedelta
from functools import cache


@cache
def _closing_days(decade: int) -> frozenset[date]:
    """Ten years at a time: making the calendar costs more than filling it."""
    from holidays import financial_holidays  # slow to import, and most commands do without it

    return frozenset(financial_holidays("ECB", years=range(decade * 10, decade * 10 + 10)))


def is_business_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _closing_days(day.year // 10)


def following_business_day(day: date) -> date:
    """The day itself, when TARGET is open on it."""
    while not is_business_day(day):
        day += timedelta(days=1)
    return day


def add_business_days(day: date, count: int) -> date:
    for _ in range(count):
        day = following_business_day(day + timedelta(days=1))
    return day


def add_months(day: date, count: int) -> date:
    """The same day of the month, or the month's last where it has no such day."""
    year, month = divmod(day.year * 12 + day.month - 1 + count, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
