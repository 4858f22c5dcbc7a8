"""What OPTES will debit to our account on one day (OPTES art. 8.3 and 8.6).

A collection debits its principal on settlement. An investment debits principal and interest on
repayment.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from desk.domain.arithmetic.cash import forward_value
from desk.domain.book.contracts import Contract, ContractFile, contracts_of, covering
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Agreement, Auction, Operation
from desk.domain.core.bids import Bid, total
from desk.domain.core.comparisons import differences
from desk.domain.core.money import Cents


def debit_day(auction: Auction) -> date | None:
    if auction.agreement is not Agreement.OPTES:
        return None
    return auction.settlement if auction.dealer_pays else auction.repayment


def debit_days(dossiers: Iterable[Dossier], files: Iterable[ContractFile]) -> set[date]:
    days = {debit_day(one.auction) for one in dossiers if one.auction}
    for contract in (file.contract for file in files):
        is_collection = contract.operation is Operation.COLLECTION
        days.add(contract.settlement if is_collection else contract.repayment)
    return {day for day in days if day}


def debit_for(auction: Auction, bids: Sequence[Bid]) -> Cents:
    """If all were filled. A marginal rate is never above that of a winning bid to borrow."""
    if auction.dealer_pays or auction.repayment is None:
        return total(bids)
    return sum(
        forward_value(
            bid.amount, auction.fixed_rate or bid.quote, auction.settlement, auction.repayment
        )
        for bid in bids
    )


def debited_on(day: date, dossiers: Iterable[Dossier], files: Sequence[ContractFile]) -> Cents:
    """Each tender counts once: by its contracts, else its result, else the bids that may stand."""
    tenders = {one.id: one for one in dossiers if one.auction and not one.auction.security}
    loose = (f for f in files if f.contract.for_other or f.contract.tender not in tenders)
    by_tender = (_of_tender(day, one, files) for one in tenders.values() if not one.cancelled)
    return sum(by_tender) + _of_contracts(day, loose)


def _of_tender(day: date, tender: Dossier, files: Sequence[ContractFile]) -> Cents:
    binding = covering(tender, files) if tender.result else []
    if binding and not any(differences(file.checks) for file in binding):  # or the larger counts
        return _of_contracts(day, binding)
    auction = tender.auction
    assert auction
    expected = (debit_for(auction, bids) for bids in _at_stake(tender) if debit_day(auction) == day)
    return max([_of_contracts(day, binding or contracts_of(tender, files)), *expected])


def _at_stake(tender: Dossier) -> Iterator[Sequence[Bid]]:
    if tender.result:
        yield tender.result.lines
    else:
        yield from (tender.standing, tender.position.pending or (), *tender.possible)
        yield from tender.on_their_way


def _of_contracts(day: date, files: Iterable[ContractFile]) -> Cents:
    return sum(_of_contract(day, file.contract) for file in files)


def _of_contract(day: date, contract: Contract) -> Cents:
    if contract.operation is Operation.COLLECTION:
        return contract.spot if contract.settlement == day else 0
    return max(contract.forward, contract.our_forward or 0) if contract.repayment == day else 0
