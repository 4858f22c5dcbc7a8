"""The desk's limits: a warning level, and a ceiling that a trader cannot pass."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from desk.domain.auction import Auction
from desk.domain.bids import Bid, Column, Entry, Finding, total, warning
from desk.domain.cash import forward_value
from desk.domain.clauses import cite
from desk.domain.dossier import Dossier
from desk.domain.language import tr
from desk.domain.money import Cents, show_amount, show_cash, show_quote


class Limit(NamedTuple):
    warning: Cents | None = None
    ceiling: Cents | None = None


@dataclass(frozen=True, kw_only=True)
class Limits:
    bid: Limit
    auction: Limit
    day: Limit
    offer_percent: Decimal  # the warning level for an auction, unless one is set
    debit_cap: Cents | None


def over_limits(
    dossier: Dossier,
    entries: Sequence[Entry],
    bids: Sequence[Bid],
    others: Iterable[Dossier],
    limits: Limits,
) -> Iterator[Finding]:
    auction, asked = dossier.auction, total(bids)
    assert auction
    at_stake = [
        (other.auction, _at_stake(other))
        for other in others
        if other.auction and other.id != dossier.id
    ]
    same_day = sum(
        total(held) for terms, held in at_stake if terms.cutoff.date() == auction.cutoff.date()
    )
    for entry in entries:
        yield from _over(tr("The amount"), entry.amount or 0, limits.bid, entry.row)
    yield from (over := list(_over(tr("The total"), asked, limits.auction)))
    offered = auction.offered or auction.max_offered
    if (
        not (over or limits.auction.warning)
        and offered
        and asked * 100 > offered * limits.offer_percent
    ):
        fault = tr(
            "The total of {total} is over {percent}% of the {offered} on offer.",
            total=show_amount(asked),
            percent=show_quote(limits.offer_percent, 0),
            offered=show_amount(offered),
        )
        yield warning("offer_share", None, fault)
    yield from _over(tr("The day's total"), asked + same_day, limits.day)
    if limits.debit_cap and auction.repayment:
        yield from _over_debit_cap(auction, [(auction, bids), *at_stake], limits.debit_cap)


def _at_stake(dossier: Dossier) -> Sequence[Bid]:
    """Whichever is larger of what stands and what may."""
    return (
        ()
        if dossier.cancelled
        else max(dossier.standing, dossier.position.pending or (), key=total)
    )


def _over(what: str, amount: Cents, limit: Limit, row: int | None = None) -> Iterator[Finding]:
    column, figures = Column.AMOUNT if row else None, {"what": what, "amount": show_amount(amount)}
    if limit.ceiling and amount > limit.ceiling:
        fault = tr(
            "{what}, {amount}, is over the desk's ceiling of {limit}.",
            limit=show_amount(limit.ceiling),
            **figures,
        )
        yield Finding("ceiling", row, fault, column=column)
    elif limit.warning and amount > limit.warning:
        fault = tr(
            "{what}, {amount}, is over the desk's warning level of {limit}.",
            limit=show_amount(limit.warning),
            **figures,
        )
        yield warning("limit", row, fault, column)


def _debit_day(auction: Auction) -> date | None:
    return auction.settlement if auction.dealer_pays else auction.repayment


def _over_debit_cap(
    auction: Auction, tenders: Sequence[tuple[Auction, Sequence[Bid]]], cap: Cents
) -> Iterator[Finding]:
    debit = sum(
        forward_value(bid.amount, bid.quote, terms.settlement, terms.repayment)
        for terms, bids in tenders
        if terms.repayment and _debit_day(terms) == _debit_day(auction)
        for bid in bids
    )
    if debit > cap:
        fault = tr(
            "With interest, the day's tenders come to {debit}: over the direct-debit cap of {cap}.",
            debit=show_cash(debit),
            cap=show_amount(cap),
        )
        yield Finding("debit_cap", None, fault, clause=cite(auction, "8.6"))
