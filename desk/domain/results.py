"""What the Bank says that we were allotted, and which of our bids that filled."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from desk.domain.auction import Agreement, Auction, Method
from desk.domain.bids import Bid, total
from desk.domain.cash import DENOMINATION
from desk.domain.language import tr
from desk.domain.money import Cents, rounded


class Deliverable(NamedTuple):
    """Securities to hand over in an exchange."""

    isin: str
    ratio: Decimal
    nominal: Cents


@dataclass(frozen=True, kw_only=True)
class Result:
    stamp: datetime
    allotted: Cents
    # Securities alone
    participant: str | None = None  # another dealer, whose settlement agent we are
    settlement: date | None = None
    dealer_pays: bool = True
    cash: Cents | None = None
    accrued: Cents | None = None
    deliverables: tuple[Deliverable, ...] = ()
    total_bid: Cents = 0
    total_allotted: Cents = 0
    level: Decimal | None = None  # the marginal quote if uniform, else the weighted average
    worst: Decimal | None = None  # the least competitive quote that was allotted
    exclusion: Decimal | None = None
    safeguard: Decimal | None = None
    pro_rata: Decimal | None = None  # percent
    # OPTES alone
    lines: tuple[Bid, ...] = ()  # each bid's rate, and the amount allotted to it
    application: str | None = None  # its reference; None for a recovery form

    @property
    def cover(self) -> Decimal | None:
        if not self.total_allotted:
            return None
        return rounded(Decimal(self.total_bid) / self.total_allotted, 2)

    def marginal(self, auction: Auction) -> Decimal | None:
        return self.level if auction.method is Method.UNIFORM else self.worst


class Fill(NamedTuple):
    bid: Bid
    allotted: Cents
    dealt_at: Decimal | None  # None where the message does not say

    @property
    def outcome(self) -> str:
        if self.allotted >= self.bid.amount:
            return tr("filled")
        return tr("part filled") if self.allotted else tr("missed")


def fills_of(auction: Auction, bids: Sequence[Bid], result: Result) -> list[Fill]:
    """Most competitive first. A 6X3 gives only our total, which goes to the best bids."""
    ranked = sorted(bids, key=lambda bid: auction.rank(bid.quote))
    if auction.agreement is Agreement.OPTES:
        return [_tender_fill(auction, bid, result) for bid in ranked]
    fills, left = [], result.allotted
    for quote, equals in groupby(ranked, key=lambda bid: bid.quote):
        waiting = list(equals)
        while waiting:
            asked, bid = total(waiting), waiting.pop(0)
            share = left * bid.amount // asked // DENOMINATION * DENOMINATION if waiting else left
            fills.append(Fill(bid, min(share, bid.amount), _dealt_at(auction, quote, result)))
            left -= fills[-1].allotted
    return fills


def line_fits(auction: Auction, line: Bid, bid: Bid) -> bool:
    return auction.method is Method.FIXED or line.quote == bid.quote


def _tender_fill(auction: Auction, bid: Bid, result: Result) -> Fill:
    allotted = total(line for line in result.lines if line_fits(auction, line, bid))
    rates = {Method.MULTIPLE: bid.quote, Method.FIXED: auction.fixed_rate}
    return Fill(bid, allotted, rates.get(auction.method))


def _dealt_at(auction: Auction, quote: Decimal, result: Result) -> Decimal | None:
    if auction.method in (Method.UNIFORM, Method.FIXED) or result.level is None:
        return result.level
    if result.safeguard is not None and auction.rank(quote) < auction.rank(result.safeguard):
        return None  # allotted off-auction, on terms that only the decree gives
    if auction.method is Method.SPANISH:
        return max(quote, result.level, key=auction.rank)
    return quote
