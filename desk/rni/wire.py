"""A message as text: an envelope and `IDC:value` lines, with no meaning yet given to the values."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from desk.domain.core.decoding import decode_text
from desk.domain.core.language import tr
from desk.rni.catalogue import MODELS
from desk.rni.errors import MalformedMessage
from desk.rni.layout import Field, Layout
from desk.rni.subfields import cut

MAX_BYTES = 64 * 1024
NORMAL, RETURNED = "BI00", "RE01"
ERRORS_IDC = "098"

Instances: TypeAlias = tuple[tuple[str, ...], ...]

_ENVELOPE = ("FROM", "TO", "CATEGORY")
_LINE = re.compile(r"\s*(FROM|TO|CATEGORY|[0-9A-Z]{1,3}):(.*)", re.DOTALL)
_START_OF_LINE = re.compile(r"\s*[0-9A-Z]{0,8}")


class Address(NamedTuple):
    abi: str
    application: str
    environment: str

    def __str__(self) -> str:
        return "".join(self)


@dataclass(frozen=True)
class Wire:
    origin: Address
    destination: Address
    category: str
    layout: Layout
    fields: Mapping[str, Instances]

    @property
    def type(self) -> str:
        return self.layout.type

    @property
    def returned(self) -> bool:
        return self.category == RETURNED

    def value(self, idc: str) -> str:
        """The first instance as written, or nothing where the IDC is absent."""
        return "/".join(self.fields[idc][0]).strip() if idc in self.fields else ""

    def with_fields(self, changes: Mapping[str, Instances]) -> "Wire":
        return replace(self, fields={**self.fields, **changes})

    def text(self) -> str:
        lines = [f"FROM:{self.origin}", f"TO:{self.destination}", f"CATEGORY:{self.category}"]
        for idc in (*self.layout.by_idc, ERRORS_IDC):
            lines += (f"{idc}:{'/'.join(parts)}" for parts in self.fields.get(idc, ()))
        return "\r\n".join(lines) + "\r\n"

    def to_bytes(self) -> bytes:
        return self.text().encode("latin-1", "replace")


def read_wire(data: bytes | str, *, lenient: bool = False) -> Wire:
    """`lenient` asks only for the envelope, type and reference, and keeps faulty fields as is."""
    if len(data) > MAX_BYTES:
        raise MalformedMessage(tr("The message is larger than 64 KB."))
    text = data if isinstance(data, str) else decode_text(data)
    lines, open_idc = _lines(text)
    try:
        return _assemble(lines, lenient)
    except MalformedMessage as error:
        error.maybe_unfinished |= error.idc == open_idc
        raise


def last_line_is_open(data: bytes, idc: str | None = None) -> bool:
    """Whether the text stops in the middle of a line, of this IDC if one is given."""
    open_idc = _lines(decode_text(data))[1]
    return open_idc is not None and idc in (None, open_idc)


def _lines(text: str) -> tuple[dict[str, list[str]], str | None]:
    """The values by IDC, and the IDC of a last line that has no line end."""
    found: dict[str, list[str]] = {}
    lines = re.split(r"\r*\n|\r", text.rstrip("\x1a"))
    name = None
    for number, line in enumerate(lines, 1):
        name = None
        if not line.strip():
            continue
        match = _LINE.fullmatch(line)
        if not match:
            unfinished = number == len(lines) and _START_OF_LINE.fullmatch(line.rstrip("\ufffd"))
            reason = tr("Line {line} is not of the form IDC:value.", line=number)
            raise MalformedMessage(reason, maybe_unfinished=bool(unfinished))
        name = match[1] if match[1] in _ENVELOPE else match[1].zfill(3)
        found.setdefault(name, []).append(match[2].rstrip("\t"))
    return found, name


def _only(lines: dict[str, list[str]], name: str) -> str:
    if name not in lines:
        raise MalformedMessage(tr("The line {name} is missing.", name=name), maybe_unfinished=True)
    if len(lines[name]) > 1:
        raise MalformedMessage(tr("The line {name} comes twice.", name=name))
    return lines[name][0].strip()


def _address(lines: dict[str, list[str]], name: str) -> Address:
    written = _only(lines, name)
    match = re.fullmatch(r"([0-9]{5})(BI[0-9]{3})([0-9A-Z]{2})", written)
    if not match:
        reason = tr("{text!r} is not an address such as 01000BI013PR.", text=written[:40])
        raise MalformedMessage(reason, name)
    return Address(*match.groups())


def _assemble(lines: dict[str, list[str]], lenient: bool) -> Wire:
    origin, destination = _address(lines, "FROM"), _address(lines, "TO")
    category = _only(lines, "CATEGORY")
    if category not in (NORMAL, RETURNED):
        reason = tr("{text!r} is neither BI00 nor RE01.", text=category[:40])
        raise MalformedMessage(reason, "CATEGORY")
    message_type = _only(lines, "001")
    if message_type not in MODELS:
        reason = tr("{text!r} is not a known message type.", text=message_type[:40])
        raise MalformedMessage(reason, "001")
    layout = MODELS[message_type].layout
    # A return is our own message, faults and all, so only its reference has to be in order.
    strict = category == NORMAL and not lenient
    for idc in lines:
        if strict and idc not in layout.by_idc and idc not in _ENVELOPE:
            raise MalformedMessage(tr("It has no place in a {type}.", type=message_type), idc)
    fields = {}
    for field in layout.fields:
        values = lines.get(field.idc, [])
        if strict or field.idc == "020":
            _check_count(field, len(values))
        if values:
            fields[field.idc] = tuple(_cut(field, value, strict) for value in values)
    if category == RETURNED:
        fields[ERRORS_IDC] = tuple(tuple(v.strip().split("/")) for v in lines.get(ERRORS_IDC, []))
    return Wire(origin, destination, category, layout, fields)


def _cut(field: Field, value: str, strict: bool) -> tuple[str, ...]:
    try:
        return cut(field, value)
    except MalformedMessage:
        if strict:
            raise
        return tuple(value.split("/"))


def _check_count(field: Field, count: int) -> None:
    fewest, most = field.instances
    if count == 0 and field.required:
        raise MalformedMessage(tr("It is missing."), field.idc, maybe_unfinished=True)
    if count and not fewest <= count <= most:
        reason = tr("It comes {count} times, not {most}.", count=count, most=most)
        raise MalformedMessage(reason, field.idc, maybe_unfinished=count < fewest)
