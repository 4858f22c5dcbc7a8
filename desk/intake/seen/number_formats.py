"""Excel's number formats: which section applies, what it means, and the text that it displays.

No library is used, since we need a format's meaning (its scale and unit) as well as its text.
A file does not say which marks its owner's system uses, so the text has a decimal point.
"""

import operator
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from desk.domain.core.language import tr
from desk.intake.numbers import UNITS, quoted
from desk.intake.tables import Cell, Faulty, Number, date_cell

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_LONGEST_CODE = 1000
_TOKEN = re.compile(r'(?is)"[^"]*"|[\\_*].|\[[^]]*\]|general|e[-+](?=[0#])|.')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?([-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\]")
_COLOUR = re.compile(r"(?i)\[(?![hms]+\]|dbnum|natnum)[a-z]+ ?\d*\]")  # in any language
_DIGITS = ("0", "#", "?")
_WIDE = Context(prec=2000, rounding=ROUND_HALF_UP)


class Blanked(Faulty):
    """A figure that its format displays as nothing at all."""


@dataclass(frozen=True)
class _Section:
    """One section of a format.

    `parts` holds its symbols, and literal text behind a quotation mark.
    """

    parts: tuple[str, ...]
    condition: tuple[str, float] | None
    is_date: bool
    is_understood: bool
    scale: int
    unit: int
    digits: int

    @property
    def shows_figure(self) -> bool:
        return any(part in (*_DIGITS, "general", "@") for part in self.parts)


def formatted(stored: float, code: str, *, from_1904: bool = False) -> Cell:
    section, needs_minus = _section_for(stored, code)
    if section.is_date:
        return date_cell(_day(stored, from_1904))
    number = Number.stored_as(stored, percent="%" in section.parts)
    if not number.value.is_finite():
        return number
    shown = _displayed(section, _WIDE.divide(abs(number.value), section.scale))
    if stored and not section.shows_figure:
        cause = tr("The cell's format hides its figure.")
        return (Faulty if shown.strip() else Blanked)(str(number), cause)
    if needs_minus and re.search("[1-9]", shown):
        shown = f"-{shown}"
    doubt = ""
    if not section.is_understood:
        doubt = tr(
            "The cell's format {format} cannot be interpreted. Give it a plain number format.",
            format=quoted(code),
        )
    meaning = Number(number.value, number.percent, section.scale, section.unit, section.digits)
    return replace(meaning, shown=" ".join(shown.split()), doubt=doubt)


def hides_text(code: str) -> bool:
    sections = _sections(code)
    return len(sections) > 3 and not "".join(sections[3].parts).strip('" ')


def _section_for(stored: float, code: str) -> tuple[_Section, bool]:
    """The format's section for this number, and whether a minus must be put before it."""
    sections = _sections(code)[:3]
    if len(sections) > 1 and "@" in sections[-1].parts:
        sections = sections[:-1]
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    are_positives_taken = False
    for section, implied in zip(sections, [*usual, None], strict=True):
        sign, bound = section.condition or implied or ("", 0.0)
        if not sign or COMPARISONS[sign](stored, bound):
            is_for_negatives = are_positives_taken or (sign in ("<", "<=", "=") and bound <= 0)
            return section, stored < 0 and not is_for_negatives
        are_positives_taken |= sign in (">", ">=") and bound <= 0
    return _sections("General")[0], stored < 0


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE] or "General"):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    is_whole = len(groups) <= 4 and len(code) <= _LONGEST_CODE
    return tuple(_parsed(tokens, is_whole) for tokens in groups)


def _parsed(tokens: list[str], is_understood: bool) -> _Section:
    parts, condition, bare = [], None, ""
    for token in tokens:
        lower = token.lower()
        if test := _CONDITION.fullmatch(token):
            condition = test[1], float(test[2])
        elif token.startswith("[$"):  # a currency, and a locale after the dash
            parts.append('"' + token[2:-1].partition("-")[0])
        elif re.fullmatch(r"\[[hms]+\]", lower):
            bare += "h"
        elif token[0] == "[":
            is_understood &= bool(_COLOUR.fullmatch(token))
        elif token[0] in '"\\_*':
            is_understood &= len(token) > 1
            parts.append('"' + {'"': token[1:-1], "\\": token[1:], "_": " "}.get(token[0], ""))
        else:
            is_symbol = lower in (*_DIGITS, *".,%@/", "general", "e+", "e-")
            parts.append(lower if is_symbol else f'"{token}')
            bare += "0" if lower == "general" else lower
    is_date = bool(re.search("[dmyhs]", bare)) and not re.search("[#?]|^0|0,", bare)
    commas = re.findall(r"[0#?]\.?(,+)(?![,0#?])", bare)
    literal = "".join(part[1:] if part[0] == '"' else " " for part in parts)
    units = {UNITS[word] for word in re.findall("[a-z]+", literal.lower()) if word in UNITS}
    is_understood &= len(units) < 2 and parts.count("%") < 2 and not _alters_figure(parts)
    scale = 1000 ** sum(map(len, commas))
    digits = len(bare) if re.fullmatch("00+", bare) else 0
    unit = max(units, default=1)
    return _Section(tuple(parts), condition, is_date, is_understood, scale, unit, digits)


def _alters_figure(parts: list[str]) -> bool:
    r"""Whether literal text makes the figure read as another number, as in 0".000" or 0\.00."""
    marks = {**dict.fromkeys((*_DIGITS, "general"), "\0"), ".": "", ",": ""}
    picture = "".join(part[1:] if part[0] == '"' else marks.get(part, part) for part in parts)
    picture = re.sub(r"/[\d\0]+", "/", picture)  # a fraction's denominator
    beside = r"\0[.,' ]?\d|\d[.,']?\0"
    return bool(re.search(rf"{beside}|\0[.,](?=\0)(?!\0{{3}}(?!\0))", picture))


def _displayed(section: _Section, size: Decimal) -> str:
    parts = list(section.parts)
    if "/" in parts and (fraction := _fraction(parts, size)):
        return fraction
    power = next((n for n, part in enumerate(parts) if part in ("e+", "e-")), len(parts))
    tail = ""
    if power < len(parts):
        whole = parts[: parts.index(".") if "." in parts[:power] else power]
        step = max(1, sum(part in _DIGITS for part in whole))
        exponent = size.adjusted() // step * step if size else 0
        sign = "-" if exponent < 0 else "+" * (parts[power] == "e+")
        tail = f"E{sign}{_written(parts[power + 1 :], Decimal(abs(exponent)))}"
        size = size.scaleb(-exponent)
    return _written(parts[:power], size) + tail


def _written(parts: list[str], size: Decimal) -> str:
    point = parts.index(".") if "." in parts else len(parts)
    before = [n for n in range(point) if parts[n] in _DIGITS]
    after = [n for n in range(point, len(parts)) if parts[n] in _DIGITS]
    rounded = size.quantize(Decimal(1).scaleb(-len(after)), context=_WIDE)
    whole, _, decimals = f"{rounded:f}".partition(".")
    zeros = "".join(parts[n] for n in before).lstrip("#?")
    whole = whole.lstrip("0").zfill(len(zeros))
    general = (
        f"{Context(11, rounding=ROUND_HALF_UP).normalize(size):f}" if size != int(size) else whole
    )
    texts = {",": "", "general": general or "0", "@": general or "0"}
    out = [part[1:] if part[0] == '"' else texts.get(part, part) for part in parts]
    is_grouped = bool(before) and "," in parts[before[0] : before[-1]]
    digits = [
        digit + "," * (is_grouped and place > 0 and place % 3 == 0)
        for place, digit in enumerate(reversed(whole))
    ]
    for place, n in enumerate(reversed(before)):  # the first placeholder takes all that is left
        out[n] = "".join(reversed(digits[place : None if n == before[0] else place + 1]))
    if not before and point < len(parts):
        out[point] = f"{whole}."
    for place, n in enumerate(after):
        out[n] = decimals[place] if parts[n] == "0" or decimals[place:].strip("0") else ""
    return "".join(out)


def _fraction(parts: list[str], size: Decimal) -> str:
    picture = "".join(part.removeprefix('"') for part in parts)
    found = re.fullmatch(r"(.*?)([#0?,]+ +)?[#0?]+/([1-9]\d{0,8}|[#0?]{1,9})(.*)", picture)
    if not found:
        return ""
    whole = int(size) if found[2] else 0
    rest = Fraction(size - whole)
    if found[3][0] in _DIGITS:
        under = rest.limit_denominator(10 ** len(found[3]) - 1).denominator
    else:
        under = int(found[3])
    over = round(rest * under)
    if found[2] and over in (0, under):
        return f"{found[1]}{whole + over // under}{found[4]}".strip()
    return " ".join(f"{found[1]}{whole or ''} {over}/{under}{found[4]}".split())


def _day(serial: float, from_1904: bool) -> str:
    with suppress(OverflowError, ValueError):
        first = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
        moment = first + timedelta(seconds=round(serial * 86_400))
        return f"{moment:%H:%M}" if 0 <= serial < 1 else str(moment).removesuffix(" 00:00:00")
    return str(serial)
