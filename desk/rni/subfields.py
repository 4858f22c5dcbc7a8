"""One line's value: cutting it into subfields, and each subfield to and from its type."""

import re
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache, lru_cache
from typing import TypeAlias

from desk.domain.core.language import tr
from desk.rni.errors import MalformedMessage, UnwritableMessage
from desk.rni.layout import Field, Kind, Part

Value: TypeAlias = str | int | Decimal | date | time | None

_WORDS = {Kind.TEXT: "[ -~]", Kind.CODE: "[A-Za-z0-9 ]", Kind.LETTERS: "[A-Za-z ]"}


@cache
def _pattern(part: Part) -> str:
    """Text may be short. A number is whole or "no entry", so that a cut-off one is caught."""
    if part.kind is Kind.TEXT:
        return rf"[^\x00-\x1f\x7f]{{0,{part.width}}}?"
    if part.kind in _WORDS:
        return f"{_WORDS[part.kind]}{{0,{part.width}}}"
    if part.kind is Kind.SIGN:
        return "[-+ ]?"
    if part.optional or part.kind in (Kind.NUMBER, Kind.DECIMAL):
        return f"[0-9]{{{part.width}}}|[0 ]{{0,{part.width}}}"
    return f"[0-9]{{{part.width}}}"


@lru_cache(maxsize=4096)  # most lines repeat from one message to the next
def cut(field: Field, value: str) -> tuple[str, ...]:
    """The subfields as written. Those absent from the end are left out."""
    parts = field.parts
    if field.idc == "6CI":
        value = value.removeprefix("/")
    if by_width := _cut_by_width(parts, value, field.idc == "6CH" and "/" not in value):
        return by_width
    if parts[0].kind is Kind.TEXT:
        pieces = _cut_after_text(parts, value)
    else:
        pieces = value.rstrip(" ").split("/")
    if field.idc == "6G1" and len(pieces) == len(parts) - 1 and pieces[3].strip() in ("Y", "N"):
        pieces.insert(3, "")  # the listing type
    needed = max((n for n, part in enumerate(parts, 1) if not part.optional), default=1)
    if not needed <= len(pieces) <= len(parts):
        reason = tr("{found} subfields, not {count}.", found=len(pieces), count=len(parts))
        raise MalformedMessage(reason, field.idc)
    return tuple(pieces)


def _cut_by_width(parts: tuple[Part, ...], value: str, unslashed: bool) -> tuple[str, ...] | None:
    gap = 0 if unslashed else 1
    pieces, start = [], 0
    for part in parts:
        pieces.append(value[start : start + part.width])
        start += part.width + gap
    whole = ("" if unslashed else "/").join(pieces) == value and len(value) == start - gap
    return tuple(pieces) if whole else None


def _cut_after_text(parts: tuple[Part, ...], value: str) -> list[str]:
    """Free text may hold slashes, so it ends at the first one after which the rest fits."""
    value, width = value.rstrip(" "), parts[0].width
    ends = [end for end, character in enumerate(value[: width + 1]) if character == "/"]
    if len(parts) == 1 or not ends:
        return [value]
    for end in sorted(ends, key=lambda end: end != width):
        rest = value[end + 1 :].split("/")
        fits = all(
            re.fullmatch(_pattern(p), text) for p, text in zip(parts[1:], rest, strict=False)
        )
        if fits and 2 <= len(rest) < len(parts) and rest[0].strip():
            return [value[:end], *rest]
    return [value[: ends[-1]], *value[ends[-1] + 1 :].split("/")]


def read_part(idc: str, part: Part, written: str) -> Value:
    if not re.fullmatch(_pattern(part), written):
        reason = tr(
            "{name} is {text!r}, which does not fit its {width} characters.",
            name=part.name,
            text=written[:40],
            width=part.width,
        )
        raise MalformedMessage(reason, idc)
    written = written.strip(" ") if part.kind is not Kind.TEXT else written.rstrip(" ")
    if part.optional and not (written.strip("0 ") if part.kind is Kind.DATE else written):
        return None
    if part.kind in (Kind.NUMBER, Kind.DECIMAL):
        whole = int(written.replace(" ", "") or 0)
        return whole if part.kind is Kind.NUMBER else Decimal(whole).scaleb(-part.places)
    if part.kind in (Kind.DATE, Kind.TIME):
        return _read_moment(idc, part, written)
    return written


@lru_cache(maxsize=4096)  # strptime is slow, and messages repeat the same few days
def _read_moment(idc: str, part: Part, written: str) -> date | time:
    try:
        moment = datetime.strptime(written, part.format)
    except ValueError:
        moment = None
    if moment and part.kind is Kind.TIME and moment.strftime(part.format) == written:
        return moment.time()
    if moment and part.kind is Kind.DATE and 1970 <= moment.year <= 2200:
        return moment.date()
    reason = tr(
        "{name} is {text!r}, which is not a real date or time.", name=part.name, text=written
    )
    raise MalformedMessage(reason, idc)


def write_part(idc: str, part: Part, value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, date | time):
        return value.strftime(part.format)
    if isinstance(value, str):
        written = value.ljust(part.width) if part.padded and part.kind in _WORDS else value
    elif part.kind is Kind.SIGN:
        written = "-" if value < 0 else "+"
    else:
        scaled = Decimal(value).scaleb(part.places)
        # A fraction is left in, for the pattern below to refuse: nothing is ever rounded here.
        written = str(int(scaled) if scaled == int(scaled) else scaled).zfill(part.width)
    if not (written.isascii() and re.fullmatch(_pattern(part), written)):
        raise UnwritableMessage(
            tr("IDC {idc} cannot carry {name} {value}.", idc=idc, name=part.name, value=repr(value))
        )
    return written
