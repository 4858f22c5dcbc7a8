"""A message laid out for a person to read."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desk.domain.book.bank_position import Fault
from desk.domain.core import auction_text
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.domain.core.money import show_cash, show_quote
from desk.domain.core.times import show_day, show_moment
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.catalogue import message_name
from desk.rni.codec import decode
from desk.rni.errors import MalformedMessage
from desk.rni.layout import Field, Kind, Part
from desk.rni.message import UNCHECKED, Message
from desk.rni.returns import faults_of
from desk.rni.subfields import read_part
from desk.rni.wire import Wire


@dataclass(frozen=True)
class Explanation:
    heading: str
    summary: tuple[str, ...]
    faults: tuple[Fault, ...]
    rows: tuple[tuple[str, str, str], ...]  # IDC, subfield, value

    def text(self) -> str:
        table = (f"{idc:<4} {name:<24} {value}" for idc, name, value in self.rows)
        return "\n".join((self.heading, *self.summary, *(f.text for f in self.faults), "", *table))


def explain(wire: Wire, rules: RuleBook) -> Explanation:
    heading = tr(
        "{type} {name}, from {sender} to {recipient}",
        type=wire.type,
        name=message_name(wire.type),
        sender=wire.origin.abi,
        recipient=wire.destination.abi,
    )
    summary = [tr("Returned by the Bank:")] if wire.returned else _summary(wire, rules)
    rows = (row for field in wire.layout.fields for row in _rows(wire, field))
    return Explanation(heading, tuple(summary), faults_of(wire), tuple(rows))


def _summary(wire: Wire, rules: RuleBook) -> list[str]:
    message = _decode_unless_encrypted(wire)
    if message is None:
        return [tr("Some fields are encrypted, and are shown as written.")]
    if not isinstance(message, ANNOUNCEMENTS):
        return []
    auction = auction_of(message, rules)
    return [
        f"{auction_text.title(auction)}: {auction_text.kind(auction)}",
        auction_text.how_it_works(auction),
        f"{tr('Cut-off')}: {show_moment(auction.cutoff)}",
        *(f"{label}: {value}" for label, value in auction_text.terms(auction).items()),
    ]


def _decode_unless_encrypted(wire: Wire) -> Message | None:
    try:
        return decode(wire)
    except MalformedMessage as error:
        field = wire.layout.by_idc.get(error.idc)
        if field and field.encrypted and wire.value("010") not in (UNCHECKED, ""):
            return None
        raise


def _rows(wire: Wire, field: Field) -> Iterator[tuple[str, str, str]]:
    for written in wire.fields.get(field.idc, ()):
        shown = [(p, _shown(field, p, text)) for p, text in zip(field.parts, written, strict=False)]
        if not field.repeats:
            for part, value in shown:
                name = part.name.replace("_", " ") + (" +/-" if part.kind is Kind.SIGN else "")
                yield field.idc, name, value
        elif "".join(written).strip("0+ "):
            yield field.idc, field.group.replace("_", " "), "  ".join(v for _, v in shown)


def _shown(field: Field, part: Part, written: str) -> str:
    try:
        value = read_part(field.idc, part, written)
    except MalformedMessage:
        return written
    if isinstance(value, Decimal):
        return show_quote(value)
    if isinstance(value, date):
        return show_day(value)
    if isinstance(value, int) and part.width >= 10 and part.name != "accrued_basis":
        return f"€ {show_cash(value)}"
    return "" if value is None or value == "0" * 12 else str(value)
