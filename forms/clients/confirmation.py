"""What one client was allotted in one auction. Its language is the client's, not the desk's."""

import datetime as dt
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from forms.clients.words import ENGLISH, ITALIAN, Words
from forms.render import TYPESETTING, build
from forms.sheet import WIDTH, table
from forms.typeset import LEFT, RIGHT, italian_date, italian_number, made_printable, text

_SHARES_OF_WIDTH = (0.16, 0.14, 0.10, 0.14, 0.14, 0.14, 0.18)
_OTHER_MARKS = str.maketrans(",.", ".,")


class Line(NamedTuple):
    """One order. Amounts are in euros."""

    reference: str
    ordered: Decimal
    limit: Decimal | None
    allotted: Decimal
    price: Decimal | None
    rate: Decimal | None  # the yield, where bids are made in yields
    accrued: Decimal
    cash: Decimal


@dataclass(frozen=True, kw_only=True)
class Confirmation:
    dealer: str
    client: str
    security: str
    isin: str
    traded: dt.datetime
    settlement: dt.date
    client_buys: bool
    lines: Sequence[Line]
    in_yields: bool = False
    index_ratio: Decimal | None = None
    confirmed: dt.datetime | None = None  # None while it is provisional
    replaces: dt.datetime | None = None  # when the one before it was confirmed
    late: Sequence[str] = ()  # the orders that were entered or changed after the cut-off
    is_disputed: bool = False  # the Bank's result differs from the dealer's figures


def confirmation_pdf(one: Confirmation, language: str, stamp: str = "") -> bytes:
    words = ITALIAN if language == "it" else ENGLISH
    corner = one.isin if one.confirmed else f"{words.provisional} · {one.isin}"
    with TYPESETTING:
        return build(list(_story(one, words)), words.title, corner, stamp)[0]


def _story(one: Confirmation, words: Words) -> Iterator[Flowable]:
    yield from (Spacer(0, 4 * mm), text(_safe(one.dealer), 12, bold=True), Spacer(0, 2 * mm))
    yield text(words.title, 18, bold=True)
    if not one.confirmed:
        yield text(f"{words.provisional}. {words.not_confirmed}", bold=True)
    elif one.replaces:
        yield text(words.replaces.format(time=_moment(one.replaces)), bold=True)
    if one.is_disputed:
        yield text(words.disputed, bold=True)
    yield from (Spacer(0, 5 * mm), _particulars(one, words), Spacer(0, 6 * mm))
    yield from (_orders(one, words), Spacer(0, 5 * mm))
    if cash := sum((line.cash for line in one.lines), Decimal(0)):
        sentence = words.you_pay if one.client_buys else words.you_receive
        due = sentence.format(cash=_number(cash, 2, words), day=italian_date(one.settlement))
        yield text(due, 12, bold=True)
    else:
        yield text(words.nothing, 12, bold=True)
    if one.late:
        yield text(words.late.format(orders=_safe(", ".join(one.late))), 10)
    yield from (Spacer(0, 2 * mm), text(words.excluded, 10))


def _particulars(one: Confirmation, words: Words) -> Flowable:
    facts = {
        words.client: one.client,
        words.security: one.security,
        "ISIN": one.isin,
        words.operation: words.you_buy if one.client_buys else words.you_sell,
        words.venue: words.auction,
        words.traded: _moment(one.traded),
        words.settlement: italian_date(one.settlement),
        words.index_ratio: _number(one.index_ratio, 5, words),
        words.confirmed: _moment(one.confirmed) if one.confirmed else "",
    }
    rows = [[text(name, 10), text(_safe(v), 10, bold=True)] for name, v in facts.items() if v]
    return table(rows, [52 * mm, WIDTH - 52 * mm])


def _orders(one: Confirmation, words: Words) -> Flowable:
    def row(cells: Sequence[str], *, bold: bool = False) -> list[Flowable]:
        return [text(c, 8.5, bold=bold, align=RIGHT if n else LEFT) for n, c in enumerate(cells)]

    def figures(line: Line) -> list[str]:
        limit = _number(line.limit, 2, words) + ("%" if one.in_yields else "")
        rate = "" if line.rate is None else f"\n({_number(line.rate, 3, words)}%)"
        return [
            _safe(line.reference),
            _number(line.ordered, 0, words),
            words.at_market if line.limit is None else limit,
            _number(line.allotted, 0, words),
            _number(line.price, 2, words) + rate,
            _number(line.accrued, 2, words),
            _number(line.cash, 2, words),
        ]

    def total(name: str, places: int) -> str:
        return _number(sum((getattr(x, name) for x in one.lines), Decimal(0)), places, words)

    nominal = (total("ordered", 0), "", total("allotted", 0))
    totals = (words.total, *nominal, "", total("accrued", 2), total("cash", 2))
    made = table(
        [row(words.columns, bold=True), *map(row, map(figures, one.lines)), row(totals, bold=True)],
        [WIDTH * share for share in _SHARES_OF_WIDTH],
        ("LINEBELOW", (0, 0), (-1, 0), 0.8, "black"),
        ("LINEBELOW", (0, 1), (-1, -2), 0.25, "grey"),
        padding=2,
    )
    made.repeatRows = 1
    return made


def _safe(words: str) -> str:
    return made_printable(" ".join(unicodedata.normalize("NFC", words).split()))


def _number(number: Decimal | None, places: int, words: Words) -> str:
    shown = "" if number is None else italian_number(number, places)
    return shown if words is ITALIAN else shown.translate(_OTHER_MARKS)


def _moment(moment: dt.datetime) -> str:
    return f"{italian_date(moment)} {moment:%H:%M:%S}"
