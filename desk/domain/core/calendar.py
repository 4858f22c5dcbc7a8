"""The TARGET calendar."""

from calendar import monthrange
from datetime import date, timedelta
from functools import cache

from dateutil.easter import easter


@cache
def _closing_days(year: int) -> frozenset[date]:
    """Besides weekends. Tests compare them with QuantLib's."""
    days = {date(year, 1, 1), date(year, 12, 25)}
    if year >= 2000:
        good_friday, easter_monday = (easter(year) + timedelta(days=by) for by in (-2, 1))
        days |= {good_friday, easter_monday, date(year, 5, 1), date(year, 12, 26)}
    if year in (1998, 1999, 2001):
        days.add(date(year, 12, 31))
    return frozenset(days)


def is_business_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _closing_days(day.year)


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
