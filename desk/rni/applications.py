"""Between bids and the messages that carry them, key tests included."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from desk.domain.core.auction import Agreement, is_tender
from desk.domain.core.bids import Bid
from desk.rni import optes, securities
from desk.rni.message import BANK_ABI

APPLICATIONS = (securities.Application, optes.Application)
LINES = 10

KEY_TEST_CONTACT = "A" * 15
KEY_TEST_IDS = {Agreement.SECURITIES: "IT1111111113/00001/T/E", Agreement.OPTES: "T/9999/9999"}
KEY_TEST_BIDS = {
    Agreement.SECURITIES: (Bid(Decimal("999.9999"), 10**18 - 1, "IT1111111113"),),
    Agreement.OPTES: (Bid(Decimal("999.99999"), 10**15 - 1),) * LINES,
}

# Letters that Unicode does not take apart into a plain letter and an accent.
_SPELLINGS = str.maketrans(
    {"Ł": "L", "ł": "l", "Ø": "O", "ø": "o", "Đ": "D", "đ": "d", "ß": "ss", "ı": "i", "’": "'"}
    | {"Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe"}
)


def contact_as_sent(name: str) -> str:
    """IDC 6GG: up to 15 plain ASCII characters."""
    letters = unicodedata.normalize("NFKD", " ".join(name.split()).translate(_SPELLINGS))
    return re.sub(r"[^ -~]", "", letters).strip()[:15].rstrip()


def header(sender: str, recipient: str, cro: str, stamp: datetime) -> dict[str, Any]:
    moment = {"date": stamp.date(), "time": stamp.time().replace(microsecond=0, fold=0)}
    return {"sender": sender, "recipient": recipient, "cro": cro, **moment}


def identifiers(auction_id: str) -> dict[str, Any]:
    """The attributes by which a message names this auction."""
    names = ("isin", "tranche", "portion", "direction")
    keys = ("prefix", "year", "serial") if is_tender(auction_id) else names
    return dict(zip(keys, auction_id.split("/"), strict=True))


def rate_lines(bids: Sequence[Bid]) -> tuple[optes.RateLine, ...]:
    lines = [optes.RateLine(rate=bid.quote, amount=bid.amount) for bid in bids]
    return (*lines, *[optes.RateLine()] * (LINES - len(lines)))


def application(
    auction_id: str, bids: Sequence[Bid], dealer: str, cro: str, stamp: datetime, contact: str
) -> securities.Application | optes.Application:
    """With no bids, a withdrawal."""
    common = header(dealer, BANK_ABI, cro, stamp) | identifiers(auction_id)
    if is_tender(auction_id):
        return optes.Application(**common, bids=rate_lines(bids), contact=contact_as_sent(contact))
    lines = [
        securities.BidLine(
            quote=abs(bid.quote),
            sign="-" if bid.quote < 0 else "+",
            amount=bid.amount,
            isin=bid.isin or securities.NO_ISIN,
        )
        for bid in bids
    ]
    unused = [securities.BidLine()] * (LINES - len(lines))
    return securities.Application(**common, bids=(*lines, *unused))


def bids_of(message: securities.Application | optes.Application) -> tuple[Bid, ...]:
    if isinstance(message, optes.Application):
        bids = [Bid(line.rate, line.amount) for line in message.bids]
    else:
        bids = [
            Bid(
                -line.quote if line.sign == "-" else line.quote,
                line.amount,
                line.isin if line.isin.strip("0") else None,
            )
            for line in message.bids
        ]
    return tuple(bid for bid in bids if bid.quote or bid.amount)
