"""What a cell's style does to its meaning: a line through it, and its number format."""

import operator
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from desk.domain.core.language import tr
from desk.intake.numbers import UNITS
from desk.intake.tables import Cell, Faulty, Number, date_cell, is_percent_format

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN = {9: "0%", 10: "0.00%", **dict.fromkeys(_DATES, "yyyy-mm-dd")}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]')
_SECTION = re.compile(r'((?:"[^"]*"|\\.|[^;])*);')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


class Style(NamedTuple):
    code: str = "General"
    is_struck: bool = False


def format_code(number: int, custom: Mapping[int, str]) -> str:
    return custom.get(number) or _BUILT_IN.get(number, "General")


def runs_of(text: str, changes: Sequence[tuple[int, bool]], is_struck: bool) -> list[bool]:
    """Whether each stretch is struck, given the places where the font changes."""
    starts = [(0, is_struck), *changes]
    ends = [*(place for place, _ in changes), len(text)]
    return [on for (start, on), end in zip(starts, ends, strict=True) if text[start:end].strip()]


def formatted(stored: float, code: str, *, from_1904: bool = False) -> Cell:
    section = _section(code, stored)
    bare = _LITERAL.sub("", section).lower().replace("general", "0")
    if re.search("[dmyhs]", bare) and not re.search("[#?]|^0|0,", bare):
        return date_cell(_day(stored, from_1904))
    number = Number.stored_as(stored, percent=is_percent_format(section))
    if stored and not re.search("[0#?@]", bare):
        return Faulty(str(number), tr("The cell's format hides its figure."))
    commas = re.search(r"[0#?](,+)(?![,0#?])", bare)
    words = re.findall("[a-z]+", re.sub(r'[_*].|\[[^]]*\]|["\\]|general', "", section.lower()))
    unit = next((UNITS[word] for word in words if word in UNITS), 1)
    digits = len(bare) if re.fullmatch("00+", bare) else 0
    return replace(number, scale=1000 ** len(commas[1]) if commas else 1, unit=unit, digits=digits)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[str]:
    return _SECTION.findall(f"{code[:255] or 'General'};")[:3] or ["General"]


def _section(code: str, stored: float) -> str:
    sections = _sections(code)
    if not _CONDITION.search(code):
        return sections[1 if stored < 0 and len(sections) > 1 else 0]
    for section in sections:
        test = _CONDITION.search(section)
        if not test or _COMPARISONS[test[1]](stored, float(test[2])):
            return section
    return "General"


def _day(serial: float, from_1904: bool) -> str:
    with suppress(OverflowError, ValueError):
        first = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
        moment = first + timedelta(seconds=round(serial * 86_400))
        return f"{moment:%H:%M}" if 0 <= serial < 1 else str(moment).removesuffix(" 00:00:00")
    return str(serial)
