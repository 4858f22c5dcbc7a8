"""Whether a sheet's title names another auction than the one it is offered to."""

import re
from decimal import Decimal

from desk.domain.auction import Auction
from desk.intake.layout import ISIN

_TENDER = re.compile(r"(?<![\d/])(?:T/)?(20\d\d/\d{4})\b")
_NAME = re.compile(
    r"\b(?P<kind>BOT|BTP|CTZ|CCT|OPTES)(?:€I|EI|EU|I)?\b"
    r"(?: (?P<coupon>\d{1,2}(?:[.,]\d+)?) ?%)?"
    r"(?: (?P<day>\d\d?[/.-]\d\d?[/.-])?(?P<year>20\d\d)\b(?![/-]))?"
)


def names_this(title: str, auction: Auction) -> bool:
    own = auction.security.isin if auction.security else auction.id.removeprefix("T/")
    return own in title.upper()


def other_name_in(title: str, auction: Auction) -> str | None:
    if names_this(title, auction):
        return None
    title = title.upper().replace("_", " ")
    for code in (*ISIN.findall(title), *_TENDER.findall(title)):
        if code not in auction.exchange_isins:
            return str(code)
    names = list(_NAME.finditer(title))
    return None if not names or any(_fits(name, auction) for name in names) else names[0][0]


def _fits(name: re.Match[str], auction: Auction) -> bool:
    security = auction.security
    if security is None:
        return name["kind"] == "OPTES"
    if not security.kind.startswith(name["kind"]):
        return False
    if security.maturity is None:  # terms entered by hand say no more
        return True
    if name["coupon"] and Decimal(name["coupon"].replace(",", ".")) != security.coupon:
        return False
    # A date in the auction's own year may be the auction's.
    return not name["year"] or int(name["year"]) in (security.maturity.year, auction.cutoff.year)
