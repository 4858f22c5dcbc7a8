"""What the Bank says that we were allotted, and which of our bids that filled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from desk.domain.arithmetic.cash import DENOMINATION
from desk.domain.core.auction import Agreement, Auction, Method, QuoteKind
from desk.domain.core.auction_text import changed_values, clearing_name
from desk.domain.core.bids import Bid, total
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, rounded, show_amount, show_cash, show_quote
from desk.domain.core.times import show_day


class Deliverable(NamedTuple):
    """Securities to hand over in an exchange."""

    isin: str
    ratio: Decimal
    nominal: Cents


class YieldKind(Enum):
    SIMPLE_AVERAGE = phrase("Simple yield at the average")
    SIMPLE_MARGINAL = phrase("Simple yield at the margin")
    SIMPLE_LOWEST = phrase("Simple yield at the lowest quote")
    SIMPLE_HIGHEST = phrase("Simple yield at the highest quote")
    PUBLIC = phrase("Gross yield")
    DEALERS = phrase("Gross yield to dealers")
    AVERAGE = phrase("Gross yield at the average")
    AT_LOWEST_PRICE = phrase("Gross yield at the lowest price")
    AT_HIGHEST_PRICE = phrase("Gross yield at the highest price")

    @property
    def is_simple(self) -> bool:
        return self.name.startswith("SIMPLE")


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
    best: Decimal | None = None  # and the most
    exclusion: Decimal | None = None
    safeguard: Decimal | None = None
    pro_rata: Decimal | None = None  # percent
    # These four are zero where the Bank gives none.
    excluded_amount: Cents = 0
    excluded_bids: int = 0
    off_auction_bids: int = 0
    outstanding: Cents = 0
    has_details: bool = False  # IDC 6D1 came, so a quote that is None here came as zero
    zero_yields: tuple[YieldKind, ...] = ()  # those that came as zero
    yields: tuple[tuple[YieldKind, Decimal], ...] = ()  # as the Bank states them
    # OPTES alone
    lines: tuple[Bid, ...] = ()  # each bid's rate, and the amount allotted to it
    application: str | None = None  # its reference; None for a recovery form

    @property
    def cover(self) -> Decimal | None:
        if not self.total_allotted:
            return None
        return rounded(Decimal(self.total_bid) / self.total_allotted, 2)

    def marginal(self, auction: Auction) -> Decimal | None:
        if auction.method is Method.UNIFORM:
            return self.level
        # Annex 2's layout and its guide order two yields differently.
        if self.best is not None and self.worst is not None:
            return max(self.best, self.worst, key=auction.rank)
        return self.worst


_YIELDS_OF = {
    Method.UNIFORM: (YieldKind.SIMPLE_MARGINAL, YieldKind.PUBLIC, YieldKind.DEALERS),
    Method.SPANISH: (YieldKind.AVERAGE, YieldKind.AT_LOWEST_PRICE),
    Method.MULTIPLE: (
        *(YieldKind.SIMPLE_AVERAGE, YieldKind.SIMPLE_LOWEST, YieldKind.SIMPLE_HIGHEST),
        *(YieldKind.AVERAGE, YieldKind.AT_LOWEST_PRICE, YieldKind.AT_HIGHEST_PRICE),
    ),
}


def with_zeros(result: Result, auction: Auction | None) -> Result:
    """The Bank writes "no entry" as zero. In a yield auction, the rest tells which is meant."""
    if not (auction and auction.quote_kind is QuoteKind.YIELD and result.total_allotted):
        return result
    zero = Decimal(0)
    if result.has_details and auction.method in (Method.MULTIPLE, Method.SPANISH):
        best, worst = result.best or zero, result.worst or zero
        spans_the_average = min(best, worst) <= (result.level or zero) <= max(best, worst)
        if spans_the_average or 0 < abs(best - worst) < 1:
            result = replace(result, best=best, worst=worst)
    if result.excluded_bids and result.exclusion is None:
        result = replace(result, exclusion=zero)
    if result.off_auction_bids and result.safeguard is None:
        result = replace(result, safeguard=zero)
    stated = {kind.is_simple for kind, _ in result.yields}  # a field of zeros states nothing
    meant = (one for one in _YIELDS_OF.get(auction.method, ()) if one.is_simple in stated)
    zeros = ((kind, zero) for kind in meant if kind in result.zero_yields)
    return replace(result, yields=(*result.yields, *zeros))


def market_figures(auction: Auction | None, result: Result) -> dict[str, str]:
    """How the auction went for everybody, under labels."""
    show, shown = auction.show_quote if auction else show_quote, {}
    marginal = result.marginal(auction) if auction else result.worst
    clearing = clearing_name(auction) if auction else tr("Clearing level")
    if result.level is not None:
        is_average = auction and auction.method in (Method.MULTIPLE, Method.SPANISH)
        shown[tr("Average") if is_average else clearing] = show(result.level)
    if marginal is not None:
        shown[clearing] = show(marginal)
    if result.pro_rata is not None:
        shown[tr("Pro rata")] = f"{show_quote(result.pro_rata)}%"
    if result.exclusion is not None:
        shown[tr("Exclusion level")] = show(result.exclusion)
    if result.safeguard is not None:
        shown[tr("Safeguard level")] = show(result.safeguard)
    if result.cover:
        shown[tr("Cover ratio")] = show_quote(result.cover)
    return shown


def changed_result(auction: Auction | None, old: Result, new: Result) -> tuple[str, ...]:
    """What a replacing result altered, each as "label: old → new"."""
    return changed_values(_all_figures(auction, old), _all_figures(auction, new))


def _all_figures(auction: Auction | None, result: Result) -> dict[str, str]:
    shown = {tr("Allotted to us"): show_amount(result.allotted)}
    for label, cash in ((tr("Cash"), result.cash), (tr("Accrued interest"), result.accrued)):
        shown[label] = "-" if cash is None else show_cash(cash)
    shown[tr("Settlement")] = show_day(result.settlement) if result.settlement else "-"
    shown[tr("Application (CRO)")] = result.application or "-"
    for line in result.lines:
        shown[tr("Allotment at {rate}", rate=show_quote(line.quote, 3))] = show_amount(line.amount)
    for isin in dict.fromkeys(line.isin for line in result.deliverables):
        lines = [line for line in result.deliverables if line.isin == isin]
        shown[tr("Nominal of {isin} to deliver", isin=isin)] = "; ".join(
            f"{show_amount(line.nominal)} ({show_quote(line.ratio, 5)})" for line in lines
        )
    shown[tr("Total bid")] = show_amount(result.total_bid)
    shown[tr("Total allotted")] = show_amount(result.total_allotted)
    yields = {tr(kind.value): show_quote(figure) for kind, figure in result.yields}
    return shown | market_figures(auction, result) | yields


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
    # In a buyback the same field is the most that the Treasury will pay, and fills nothing.
    safeguard = result.safeguard if auction.dealer_pays else None
    if safeguard is not None and auction.rank(quote) < auction.rank(safeguard):
        return None  # allotted off-auction, on terms that only the decree gives
    if auction.method is Method.SPANISH:
        return max(quote, result.level, key=auction.rank)
    return quote
