"""The desk's limits: a warning level, and a ceiling that a trader cannot pass."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from desk.domain.bidding.clauses import cite
from desk.domain.bidding.debits import debit_day, debit_days, debit_for, debited_on
from desk.domain.book.contracts import ContractFile, is_void
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.bids import Bid, Column, Entry, Finding, total, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash, show_quote
from desk.domain.core.times import show_day


class Limit(NamedTuple):
    warning: Cents | None = None
    ceiling: Cents | None = None

    def forbids(self, amount: Cents) -> bool:
        return bool(self.ceiling and amount > self.ceiling)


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
    contracts: Sequence[ContractFile] = (),
) -> Iterator[Finding]:
    auction, asked = dossier.auction, total(bids)
    assert auction
    others = [other for other in others if other.id != dossier.id]
    held = _already_bid(dossier)
    large = [one.amount for one in entries if one.amount and limits.bid.forbids(one.amount)]
    is_no_larger = any(_fit_within(large, one) for one in held)
    for entry in entries:
        found = _over(tr("The amount"), entry.amount or 0, limits.bid, entry.row)
        yield from _eased(found, is_no_larger)
    over = list(_over(tr("The total"), asked, limits.auction))
    yield from _eased(over, asked <= max(map(total, held)))
    offered = auction.offered or auction.max_offered
    if (
        not (over or limits.auction.warning)
        and offered
        and asked * 100 > offered * limits.offer_percent
    ):
        fault = tr(
            "With {offered} on offer, our total of {total} is over {percent}% of it.",
            total=show_amount(asked),
            percent=show_quote(limits.offer_percent, 0),
            offered=show_amount(offered),
        )
        yield warning("offer_share", None, fault)
    yield from over_the_day(dossier, bids, others, limits.day)
    if limits.debit_cap and (day := debit_day(auction)):
        # An earlier run of this tender was cancelled, and its contracts with it.
        live = [
            f
            for f in contracts
            if f.contract.tender != dossier.id or not is_void(f.contract, dossier)
        ]
        own, beside = debit_for(auction, bids), debited_on(day, others, live)
        found = _over_debit_cap(auction, day, own + beside, limits.debit_cap)
        yield from _eased(found, any(own <= debit_for(auction, one) for one in held if one))


def over_the_day(
    dossier: Dossier,
    bids: Sequence[Bid],
    others: Iterable[Dossier],
    limit: Limit,
    planned: Mapping[str, Sequence[Bid]] | None = None,
) -> Iterator[Finding]:
    """`planned` are the bids that would go with these, in place of what stands in their lines."""
    assert dossier.auction
    if not any(limit):
        return
    day = dossier.auction.cutoff.date()
    beside = sum(
        total((planned or {}).get(one.id) or at_stake(one))
        for one in others
        if one.id != dossier.id and one.auction and one.auction.cutoff.date() == day
    )
    found = _over(tr("The day's total"), total(bids) + beside, limit)
    yield from _eased(found, any(total(bids) <= total(one) for one in _already_bid(dossier) if one))


class Breach(NamedTuple):
    text: str
    can_be_cut: str | None  # an auction that is still open, and counts towards it
    is_debit: bool = False


def breaches(
    dossiers: Sequence[Dossier], contracts: Sequence[ContractFile], limits: Limits, now: datetime
) -> Iterator[Breach]:
    """The ceilings that are passed from today on, by what stands, may stand or is contracted."""
    today = now.date()
    staked = [
        (one, auction, bids)
        for one in dossiers
        if (auction := one.auction) and auction.cutoff.date() >= today and (bids := at_stake(one))
    ]
    still_open = [auction for one, auction, _ in staked if one.is_open(now)]
    for dossier, auction, bids in staked:
        for error in ceilings_passed(bids, replace(limits, day=Limit()))[:1]:
            is_open = auction in still_open
            yield Breach(f"{dossier.title}: {error.text}", auction.id if is_open else None)
    for day in sorted({auction.cutoff.date() for _, auction, _ in staked}):
        whole = sum(total(bids) for _, auction, bids in staked if auction.cutoff.date() == day)
        for error in _over(tr("The day's total"), whole, limits.day._replace(warning=None)):
            line = next((one.id for one in still_open if one.cutoff.date() == day), None)
            yield Breach(f"{show_day(day)}: {error.text}", line)
    if not (cap := limits.debit_cap):
        return
    for day in sorted(day for day in debit_days(dossiers, contracts) if day >= today):
        if (debit := debited_on(day, dossiers, contracts)) > cap:
            line = next((one.id for one in still_open if debit_day(one) == day), None)
            yield Breach(_debit_cap_text(day, debit, cap), line, is_debit=True)


def round_of(dossier: Dossier) -> datetime | None:
    """The announced cut-off that its round shares. Exchanges and tenders belong to none."""
    auction = dossier.auction
    if auction and auction.security and auction.operation is not Operation.EXCHANGE:
        return dossier.first_cutoff or dossier.announced_cutoff or auction.cutoff
    return None


def ceilings_passed(bids: Sequence[Bid], limits: Limits, same_day: Cents = 0) -> list[Finding]:
    """For bids that are tied to no auction."""
    tests = [(tr("The amount"), bid.amount, limits.bid) for bid in bids]
    tests.append((tr("The total"), total(bids), limits.auction))
    tests.append((tr("The day's total"), total(bids) + same_day, limits.day))
    return [found for test in tests for found in _over(*test) if found.is_error]


def at_stake(dossier: Dossier) -> Sequence[Bid]:
    """The largest of what stands, what may, and what is on a form that is made."""
    return max([sent_stake(dossier), *dossier.on_their_way], key=total)


def sent_stake(dossier: Dossier) -> Sequence[Bid]:
    """The largest of everything that the Bank may hold."""
    if dossier.cancelled:
        return ()
    return max(dossier.standing, dossier.position.pending or (), *dossier.possible, key=total)


def _already_bid(dossier: Dossier) -> list[Sequence[Bid]]:
    """Each set that the Bank may hold. A made form excuses nothing, since it may never leave."""
    return [sent_stake(dossier), *dossier.possible, () if dossier.cancelled else dossier.read_out]


def _fit_within(amounts: Sequence[Cents], bids: Sequence[Bid]) -> bool:
    """Whether each amount has a bid of its own that is at least as large."""
    pairs = zip(sorted(amounts)[::-1], sorted(bid.amount for bid in bids)[::-1], strict=False)
    return len(amounts) <= len(bids) and all(new <= old for new, old in pairs)


def _eased(found: Iterable[Finding], raises_nothing: bool) -> Iterator[Finding]:
    """A desk that is over a limit must be able to come down, so the error becomes a warning."""
    for one in found:
        if one.is_error and raises_nothing:
            said = f"{one.fault} {tr('These bids do not raise the amount.')}"
            yield warning("limit", one.row, said, one.column)
        else:
            yield one


def _over(what: str, amount: Cents, limit: Limit, row: int | None = None) -> Iterator[Finding]:
    if not any(level and amount > level for level in limit):
        return
    column, figures = Column.AMOUNT if row else None, {"what": what, "amount": show_amount(amount)}
    if limit.forbids(amount):
        fault = tr(
            "{what}, {amount}, is over the desk's ceiling of {limit}.",
            limit=show_amount(limit.ceiling or 0),
            **figures,
        )
        yield Finding("ceiling", row, fault, column=column)
    else:
        fault = tr(
            "{what}, {amount}, is over the desk's warning level of {limit}.",
            limit=show_amount(limit.warning or 0),
            **figures,
        )
        yield warning("limit", row, fault, column)


def _over_debit_cap(auction: Auction, day: date, debit: Cents, cap: Cents) -> Iterator[Finding]:
    if debit > cap:
        fault = _debit_cap_text(day, debit, cap)
        yield Finding("debit_cap", None, fault, clause=cite(auction, "8.6"))


def _debit_cap_text(day: date, debit: Cents, cap: Cents) -> str:
    return tr(
        "OPTES debits on {day} would come to {debit}: over the direct-debit cap of {cap}.",
        day=show_day(day),
        debit=show_cash(debit),
        cap=show_amount(cap),
    )
