"""Whether a text names an auction: by ISIN, by tender number, or as desks write a security."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from desk.domain.core.auction import Auction, Security

ISIN = re.compile(r"\b[A-Z]{2}[0-9][A-Z0-9]{8}[0-9]\b")
_TENDER = re.compile(r"(?<![\d/])(?:T/)?(20\d\d/\d{4})\b")
_KIND = re.compile(
    r"(?<![A-Z])(?:(?P<BTPI>BTPS? ?(?:€I|EI|ITALIA)|BTPI)|(?P<BTP>BTPS?)|(?P<BOT>BOTS?)"
    r"|(?P<CCT>CCTS?(?: ?EU)?)|(?P<CTZ>I?CTZ)|(?P<OPTES>OPTES)"
    r"|^(?P<FOREIGN>BUND|DBR|OBL|BKO|OAT|FRTR|BONOS?|SPGB|PGB|GILT|UKT))(?![A-Z])"
)
_TICKERS = ("BTPS", "BOTS", "CCTS", "ICTZ")  # Bloomberg's, whose dates may have the month first
_MONTHS = {
    spelling: number
    for number, spellings in enumerate(
        (
            "GE GEN GENNAIO JAN JANUARY",
            "FB FEB FEBBRAIO FEBRUARY",
            "MZ MAR MARZO MARCH",
            "AP APR APRILE APRIL",
            "MG MAG MAGGIO MAY",
            "GN GIU GIUGNO JUN JUNE",
            "LG LUG LUGLIO JUL JULY",
            "AG AGO AGOSTO AUG AUGUST",
            "ST SET SETT SETTEMBRE SEP SEPT SEPTEMBER",
            "OT OTT OTTOBRE OCT OCTOBER",
            "NV NOV NOVEMBRE NOVEMBER",
            "DC DIC DICEMBRE DEC DECEMBER",
        ),
        1,
    )
    for spelling in spellings.split()
}
_FRACTIONS = {
    "½": " 1/2",
    "¼": " 1/4",
    "¾": " 3/4",
    "⅛": " 1/8",
    "⅜": " 3/8",
    "⅝": " 5/8",
    "⅞": " 7/8",
}
_YEAR = r"(?P<year>(?:20)?\d\d)(?!\d|[.,]\d| ?%)"
_NAMED_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[ ./'-]*{_YEAR}"
# What may follow the kind, in any order. The first pattern that fits takes the text.
_PARTS = [
    re.compile(rf"[\s,;:()'-]*(?:{pattern})")
    for pattern in (
        r"(?:TF|TV|ZC|FX|EUR|GREEN|SHORT|TERM|SCAD(?:ENZA)?|CEDOLA|DUE|MAT)\b\.?",
        r"(?P<year>20\d\d)-(?P<month>\d\d)-(?P<day>\d\d)",
        rf"(?P<day>\d\d?)(?P<mark>[/.-])(?P<month>\d\d?)(?P=mark){_YEAR}",
        r"(?P<coupon>\d\d?) +(?P<over>[1357])/(?P<under>[248])(?![\d/]) ?%?",
        r"(?P<coupon>\d\d?(?:[.,]\d+)?) ?%",
        r"(?P<term>\d{1,3}) ?(?P<period>ANNI|ANNO|YEARS?|YRS?|MESI|MONTHS?|GIORNI|GG|DAYS|[AYM])\b",
        rf"(?P<day>\d\d?)[/.°-]? ?(?<!\d ){_NAMED_MONTH}",
        _NAMED_MONTH,
        rf"(?P<month>0?[1-9]|1[0-2])[/-](?=[2-7]){_YEAR}",
        rf"(?P<year>20\d\d|[2-7]\d)(?![\d/.,-]| ?(?:{'|'.join(_MONTHS)})\b)",
        r"(?P<coupon>\d[.,]\d+)",
        r"(?P<bare>\d\d?)(?= )",
    )
]
_DAYS_IN = {"A": 365, "Y": 365, "M": 30, "G": 1, "D": 1}


class Fit(IntEnum):
    """How well a name in a table fits an auction."""

    UNKNOWN = 0  # nothing in it speaks for or against
    OTHER = 1
    LIKELY = 2  # what it says is true of ours, and could be of another
    OURS = 3


class Naming(NamedTuple):
    """A name that was found in a table, and how well it fits the auction."""

    text: str
    fit: Fit


@dataclass
class _Name:
    """What a name says of its security."""

    coupon: Decimal | None = None
    bare: int | None = None  # a coupon, or the day of the month
    day: int | None = None
    month: int | None = None
    year: int | None = None
    term_days: int | None = None


def starts_with_name(text: str) -> bool:
    text = _plain(text)
    return any(pattern.match(text) for pattern in (ISIN, _TENDER, _KIND))


def best(namings: Iterable[Naming | None]) -> Naming | None:
    return max(filter(None, namings), key=lambda naming: naming.fit, default=None)


def naming_in(text: str, auction: Auction) -> Naming | None:
    """The security or tender in the text that best fits the auction. A code outranks a name."""
    text = _plain(text)
    own = auction.security.isin if auction.security else auction.id.removeprefix("T/")
    if own and own in text:
        return Naming(own, Fit.OURS)
    for code in (*ISIN.findall(text), *_TENDER.findall(text)):
        if code not in auction.exchange_isins:
            return Naming(code, Fit.OTHER)
    return best(_descriptions(text, auction))


def naming_of(text: str, auction: Auction) -> Naming:
    """How a security's name fits the auction. The name may leave out its kind: `4% ott36`."""
    if naming := naming_in(text, auction):
        return naming
    name, end = _read_name(plain := _plain(text), 0)
    is_read = auction.security and (name.month or end == len(plain))
    return Naming(text, _fit(name, auction, either_order=False) if is_read else Fit.UNKNOWN)


def _plain(text: str) -> str:
    return " ".join(text.upper().replace("_", " ").translate(str.maketrans(_FRACTIONS)).split())


def _descriptions(text: str, auction: Auction) -> Iterator[Naming]:
    for kind in _KIND.finditer(text):
        name, end = _read_name(text, kind.end())
        if auction.security is None:
            fit = Fit.LIKELY if kind["OPTES"] else Fit.OTHER
        elif auction.security.kind.startswith(str(kind.lastgroup)):
            fit = _fit(name, auction, either_order=kind[0].startswith(_TICKERS))
        else:
            fit = Fit.OTHER
        yield Naming(text[kind.start() : end], fit)


def _read_name(text: str, at: int) -> tuple[_Name, int]:
    name = _Name()
    while found := next(filter(None, (part.match(text, at) for part in _PARTS)), None):
        at, said = found.end(), found.groupdict()
        if "coupon" in said and name.coupon is None:
            eighths = Decimal(said.get("over", 0)) / Decimal(said.get("under", 1))
            name.coupon = Decimal(said["coupon"].replace(",", ".")) + eighths
        elif "bare" in said and len(said["bare"]) > 1:  # no coupon is that high
            name.day = name.day or int(said["bare"])
        elif "bare" in said:
            name.bare = int(said["bare"])
        elif "term" in said:
            name.term_days = int(said["term"]) * _DAYS_IN[said["period"][0]]
        elif "year" in said and name.year is None:
            name.year = 2000 + int(said["year"]) % 100
            name.day = int(said["day"]) if "day" in said else name.day
            if month := said.get("month"):
                name.month = _MONTHS.get(month) or int(month)
    return name, at


def _fit(name: _Name, auction: Auction, *, either_order: bool) -> Fit:
    security = auction.security
    if security is None or security.maturity is None:  # terms entered by hand say no more
        return Fit.UNKNOWN
    due = security.maturity
    if name.year != due.year and _may_date_the_auction(name, auction):
        name.bare = None  # the day, as in `BTP 5 novembre 2026`
    facts = list(_facts(name, security, due, auction.settlement))
    if name.year:
        in_order = name.month in (None, due.month) and name.day in (None, due.day)
        swapped = (name.day, name.month) == (due.month, due.day)
        if name.year == due.year and (in_order or (swapped and either_order)):
            facts += [True, True] if name.month else [True]
        elif name.year == due.year and swapped:
            return Fit.LIKELY if all(facts) else Fit.OTHER
        elif not _may_date_the_auction(name, auction):
            return Fit.OTHER
    if not all(facts):
        return Fit.OTHER
    is_dated = name.year == due.year
    return Fit.OURS if is_dated and len(facts) > 1 else Fit.LIKELY if facts else Fit.UNKNOWN


def _facts(name: _Name, security: Security, due: date, settlement: date) -> Iterator[bool]:
    """Whether each thing said, the maturity apart, is true of this security."""
    if not security.kind.startswith("CCT"):  # whose name gives a spread, or a past coupon
        if name.coupon is not None:
            yield name.coupon == security.coupon
        elif name.bare is not None and name.year and (name.day or name.bare != due.day):
            yield name.bare == security.coupon
    if name.term_days:
        # A line is called by its life at issue, or by what is left of it, and loosely.
        lives = [(due - start).days for start in (security.issue, settlement) if start]
        slack = max(name.term_days // 5, 365 if name.term_days > 400 else 20)
        yield any(abs(life - name.term_days) <= slack for life in lives)


def _may_date_the_auction(name: _Name, auction: Auction) -> bool:
    """Whether the date could be the auction's own, as in the title `Asta BTP 29/10/2026`."""
    first = auction.cutoff.date() - timedelta(days=10)
    days = (first + timedelta(days=n) for n in range((auction.settlement - first).days + 1))
    return any(
        name.year == day.year and name.month in (None, day.month) and name.day in (None, day.day)
        for day in days
    )


def names_this(title: str, auction: Auction) -> bool:
    naming = naming_in(title, auction)
    return naming is not None and naming.fit is Fit.OURS


def other_name_in(title: str, auction: Auction) -> str | None:
    """For programs written against a release. The product does not use it."""
    naming = naming_in(title, auction)
    return naming.text if naming and naming.fit is Fit.OTHER else None
