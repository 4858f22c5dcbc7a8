"""What the Treasury has lent us, against its credit limit (OPTES art. 6.1).

The Bank allots within the limit and never tells it, so passing our record of it only warns.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from desk.domain.bidding.clauses import cite
from desk.domain.bidding.limits import at_stake
from desk.domain.book.contracts import Contract, ContractFile, contracts_of, covering
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.bids import Bid, Finding, total, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount
from desk.domain.core.times import show_day


class Loan(NamedTuple):
    start: date
    end: date  # from this day on it no longer counts
    principal: Cents


def loans(dossiers: Iterable[Dossier], files: Sequence[ContractFile]) -> list[Loan]:
    """Each tender counts once: by its contracts, else its result, else the bids that may stand."""
    tenders = {one.id: one for one in dossiers if one.auction and not one.auction.security}
    found = _contracted(file for file in files if file.contract.tender not in tenders)
    for tender in tenders.values():
        auction = tender.auction
        if not auction or auction.operation is not Operation.INVESTMENT or tender.cancelled:
            continue
        expected = tender.result.allotted if tender.result else total(at_stake(tender))
        ours = contracts_of(tender, files)
        if tender.result and (binding := covering(tender, files)):
            found += _contracted(binding)
        elif sum(file.contract.spot for file in ours) > expected:
            found += _contracted(ours)
        elif expected:
            found.append(_loan(auction, expected))
    return found


def outstanding(
    auction: Auction, dossiers: Iterable[Dossier], files: Sequence[ContractFile]
) -> Cents:
    """The most that other investments come to while this one would run."""
    others = [one for one in dossiers if one.id != auction.id]
    lent = loans(others, [file for file in files if file.contract.tender != auction.id])
    start, end, _ = _loan(auction, 0)
    return max(amount for day, amount in _balances(lent, start) if day == start or day < end)


def over_credit(
    auction: Auction,
    bids: Sequence[Bid],
    dossiers: Iterable[Dossier],
    files: Sequence[ContractFile],
    limit: Cents | None,
) -> Iterator[Finding]:
    if not (limit and bids and auction.operation is Operation.INVESTMENT):
        return
    if (lent := outstanding(auction, dossiers, files)) + total(bids) > limit:
        fault = tr(
            "With {outstanding} outstanding, these bids would bring us to {total}: over the credit"
            " limit of {limit}. The Bank may allot less.",
            outstanding=show_amount(lent),
            total=show_amount(lent + total(bids)),
            limit=show_amount(limit),
        )
        yield replace(warning("credit_limit", None, fault), clause=cite(auction, "6.1"))


def credit_breach(
    dossiers: Iterable[Dossier], files: Sequence[ContractFile], limit: Cents | None, today: date
) -> str | None:
    """On the first day from today on which the limit is passed."""
    for day, amount in _balances(loans(dossiers, files), today) if limit else ():
        if limit and amount > limit:
            return tr(
                "OPTES investments and bids come to {total} on {day}: over the credit limit of"
                " {limit} (OPTES art. 6.1).",
                total=show_amount(amount),
                day=show_day(day),
                limit=show_amount(limit),
            )
    return None


def credit_text(
    auction: Auction,
    dossiers: Iterable[Dossier],
    files: Sequence[ContractFile],
    limit: Cents | None,
) -> str:
    """Empty unless it is an investment."""
    if auction.operation is not Operation.INVESTMENT:
        return ""
    return tr(
        "Credit limit: {limit}  ·  Outstanding in other investments: {outstanding}",
        limit=show_amount(limit) if limit else tr("not set"),
        outstanding=show_amount(outstanding(auction, dossiers, files)),
    )


def _balances(lent: Sequence[Loan], first: date) -> Iterator[tuple[date, Cents]]:
    """On the first day, and on each later one on which a loan starts."""
    for day in sorted({first, *(one.start for one in lent if one.start > first)}):
        yield day, sum(one.principal for one in lent if one.start <= day < one.end)


def _contracted(files: Iterable[ContractFile]) -> list[Loan]:
    ours = (file.contract for file in files if not file.contract.for_other)
    return [_loan(one, one.spot) for one in ours if one.operation is Operation.INVESTMENT]


def _loan(terms: Auction | Contract, principal: Cents) -> Loan:
    """One with no repayment day counts on its settlement day alone."""
    return Loan(terms.settlement, terms.repayment or terms.settlement + timedelta(1), principal)
