"""One field of one message, changed by a tick, a cent, a factor of ten, to zero, or to a cousin."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from desk.rni.catalogue import MODELS
from desk.rni.layout import Kind
from tests.falsifying.day import DAY, HOUR, Step
from tests.peers import second_bank as bank

_ANY_CRO = bank.cro(123_456_789)
_COUSINS = {
    "type": ("6X2", "6X3", "6G2", "6G6"),
    "isin": (bank.isin("IT000577777"),),
    "portion": ("T", "Q"),
    "direction": ("E", "A"),
    "security_kind": ("BTP", "BOT", "BTPI"),
    "odd_first_coupon": ("S", "N"),
    "settled_in_securities": ("S", "N"),
    "prefix": ("T", "B"),
    "operation": ("LA", "LP"),
    "tender_type": ("VR", "FR"),
    "allotment_method": ("SR", "MR"),
    "original_cro": (_ANY_CRO[::-1], "0" * 11),
    "description": ("ANOTHER NAME",),
}


class Change(NamedTuple):
    step: Step
    field: str  # as the table names it: "6CD.cash"
    old: object
    new: object
    row: dict  # the true parts of the same IDC. Amounts are in cents
    place: tuple[int, int]  # the message's line, and the part in it
    written: tuple[str, ...]  # with its sign, if it has one

    @property
    def type(self):
        return self.step.name[:3]

    def applied_to(self, text):
        lines, (line, part) = text.split("\r\n"), self.place
        idc, _, value = lines[line].partition(":")
        parts = value.split("/")
        parts[part : part + len(self.written)] = self.written
        lines[line] = f"{idc}:{'/'.join(parts)}"
        return "\r\n".join(lines)

    def __str__(self):
        return f"{self.step.name} ({self.step.role}) {self.field}: {self.old} to {self.new}"


def changes_to(step):
    """The layout only says where each field is. No message here has a slash inside a field."""
    text = step.write(_ANY_CRO, step.at) if step.answers else step.write()
    fields = MODELS[step.name[:3]].layout.by_idc
    for number, line in enumerate(text.split("\r\n")):
        idc, _, value = line.partition(":")
        if idc not in fields:
            continue
        parts, row = list(zip(fields[idc].parts, value.split("/"), strict=False)), {}
        signs = {part.name: raw for part, raw in parts if part.kind is Kind.SIGN}
        given = [
            (n, p, raw)
            for n, (p, raw) in enumerate(parts)
            if raw.strip() and p.kind is not Kind.SIGN
        ]
        row |= {p.name: _read(p, signs.get(p.name, "") + raw) for _, p, raw in given}
        for index, part, _ in given:
            old = row[part.name]
            for new in dict.fromkeys(_others(part, old, step.line.tick)):
                if new != old and (written := _written(part, new, part.name in signs)):
                    yield Change(
                        step, f"{idc}.{part.name}", old, new, row, (number, index), written
                    )


def _read(part, raw):
    if part.kind in (Kind.NUMBER, Kind.DECIMAL):
        return Decimal(raw).scaleb(-part.places)
    if part.kind in (Kind.DATE, Kind.TIME):
        return datetime.strptime(raw, part.format)
    return raw.strip()


def _others(part, old, tick):
    if part.name.endswith("_bids"):  # a count, which is too small to have a tenth
        return [old + 1, old - 1, 10 * old, Decimal(1), Decimal(0)]
    if part.kind in (Kind.NUMBER, Kind.DECIMAL):
        digit = Decimal(1).scaleb(-part.places)
        steps = (digit, tick if part.places else 100_000)  # the last is a lot of 1,000 euros
        tenth = (old / 10).quantize(digit)
        return [
            *(old + sign * x for x in steps for sign in (1, -1)),
            10 * old,
            tenth,
            -old,
            0 * old,
        ]
    if part.kind in (Kind.DATE, Kind.TIME):
        step = DAY if part.kind is Kind.DATE else HOUR
        return [old + step, old - step]
    if part.kind is Kind.DIGITS:
        return [f"{int(old) + 500:0{part.width}}", "0" * part.width]
    if part.name == "auction_type":
        return [] if old == "ESUP" else [f"E{method}{old[2]}" for method in "MCS"]
    return _COUSINS.get(part.name, ["X" * part.width])


def _written(part, value, is_signed):
    """Nothing, if the field cannot hold it."""
    if part.kind in (Kind.NUMBER, Kind.DECIMAL):
        digits = f"{int(abs(value).scaleb(part.places)):0{part.width}}"
        if len(digits) > part.width or (value < 0 and not is_signed):
            return ()
        return (digits, "-" if value < 0 else "+") if is_signed else (digits,)
    if part.kind in (Kind.DATE, Kind.TIME):
        return (value.strftime(part.format),)
    return (value.ljust(part.width) if part.padded else value,)
