"""Rome time, in which every cut-off and stamp is stated."""

from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from typing import TypeAlias
from zoneinfo import ZoneInfo

from desk.domain.core.language import tr

ROME = ZoneInfo("Europe/Rome")

Clock: TypeAlias = Callable[[], datetime]
"""Gives the present moment in Rome time."""


def in_rome(day: date, hour: time) -> datetime:
    return datetime.combine(day, hour, ROME)


def start_of_day(moment: datetime) -> datetime:
    return moment.replace(hour=0, minute=0, second=0, microsecond=0)


def seconds_between(start: datetime, end: datetime) -> float:
    """Real seconds. Subtracting two times of one zone would ignore a change of the clocks."""
    return end.timestamp() - start.timestamp()


def after(start: datetime, seconds: float) -> datetime:
    return (start.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(ROME)


def show_day(day: date) -> str:
    return f"{day:%d/%m/%Y}"


def show_moment(moment: datetime, now: datetime | None = None) -> str:
    """The time alone when it falls on the same day as `now`."""
    if now and moment.date() == now.date():
        return f"{moment:%H:%M:%S}"
    return f"{moment:%d/%m/%Y %H:%M:%S}"


def show_countdown(seconds: float) -> str:
    minutes, second = divmod(max(0, int(seconds)), 60)
    hours, minute = divmod(minutes, 60)
    if hours >= 24:
        return tr("{days} d {hours} h", days=hours // 24, hours=hours % 24)
    # With its units, so that it is never taken for a time of day.
    return f"{hours}h {minute:02}m" if hours else f"{minute}m {second:02}s"
