"""Days and times of day as people write them. The day always comes before the month."""

import contextlib
import re
from datetime import date, time

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.numbers import quoted

_DAY_FIRST = r"(?P<day>[0-9]{1,2})[/.-](?P<month>[0-9]{1,2})[/.-](?P<year>[0-9]{4})"
_YEAR_FIRST = r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"


def read_day(text: str) -> date:
    if match := re.fullmatch(_DAY_FIRST, text.strip()) or re.fullmatch(_YEAR_FIRST, text.strip()):
        with contextlib.suppress(ValueError):
            if 1900 <= int(match["year"]) <= 2200:
                return date(int(match["year"]), int(match["month"]), int(match["day"]))
    raise Unreadable(tr("{text} is not a date such as 29/10/2026.", text=quoted(text)))


def read_time(text: str) -> time:
    if match := re.fullmatch(r"([0-9]{1,2})[:.]([0-9]{2})(?:[:.]([0-9]{2}))?", text.strip()):
        with contextlib.suppress(ValueError):
            return time(int(match[1]), int(match[2]), int(match[3] or 0))
    raise Unreadable(tr("{text} is not a time such as 11:00.", text=quoted(text)))
