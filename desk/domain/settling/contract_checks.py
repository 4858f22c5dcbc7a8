"""A contract recomputed, and set against its tender's terms and result."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from desk.domain.book.contracts import Contract, is_void
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import total
from desk.domain.core.comparisons import Check, agrees, compare, compare_cash, differs, not_checked
from desk.domain.core.language import tr
from desk.domain.core.money import show_cash, show_quote
from desk.domain.core.times import show_day


def check_contract(
    contract: Contract, tender: Dossier | None, earlier: Sequence[Contract]
) -> Iterator[Check]:
    """`earlier` are our other contracts from the same tender that came before this one."""
    if (ours := contract.our_forward) is None:
        yield not_checked(tr("Forward value"), tr("The contract has no repayment date."))
    else:
        yield compare_cash(tr("Forward value"), contract.forward, ours)
    what = tr("Amount and rate")
    if contract.for_other or not contract.tender:
        yield not_checked(what, tr("They were agreed outside this desk's bids."))
    elif is_void(contract, tender):
        yield differs(
            what, show_cash(contract.spot), "0", tr("The Bank has cancelled this tender.")
        )
    elif not (tender and tender.auction and tender.result):
        yield not_checked(what, tr("We do not have the tender's terms and result."))
    else:
        yield from _against_result(contract, tender.auction, tender.result, earlier)
    if tender and tender.auction:
        yield from _against_terms(contract, tender.auction)


def _against_result(
    contract: Contract, auction: Auction, result: Result, earlier: Sequence[Contract]
) -> Iterator[Check]:
    rate, lines = show_quote(contract.rate, 3), [line for line in result.lines if line.amount]
    if auction.method is Method.MULTIPLE:
        lines = [line for line in lines if line.quote == contract.rate]
        earlier = [other for other in earlier if other.rate == contract.rate]
    elif auction.method is Method.FIXED:
        yield compare(tr("Rate"), rate, show_quote(auction.fixed_rate or Decimal(0), 3))
    elif beyond := [x.quote for x in lines if auction.rank(x.quote) > auction.rank(contract.rate)]:
        yield differs(tr("Rate"), rate, tr("no worse than {rate}", rate=show_quote(beyond[-1], 3)))
    elif (limit := auction.limit_rate) and auction.rank(contract.rate) > auction.rank(limit):
        yield differs(tr("Rate"), rate, tr("within the limit of {rate}", rate=show_quote(limit, 3)))
    elif earlier and earlier[0].rate != contract.rate:
        remark = tr("A uniform tender has one rate, and an earlier contract gave that.")
        yield differs(tr("Rate"), rate, show_quote(earlier[0].rate, 3), remark)
    else:
        yield not_checked(tr("Rate"), tr("The message gives no marginal level."))
    what = tr("Amount at {rate}", rate=rate)
    left = max(0, total(lines) - sum(other.spot for other in earlier))
    if contract.spot <= left and contract.spot in (line.amount for line in lines):
        yield agrees(what, show_cash(contract.spot))
    else:
        yield compare_cash(what, contract.spot, left)


def _against_terms(contract: Contract, auction: Auction) -> Iterator[Check]:
    if contract.operation is not auction.operation:
        kinds = (auction_text.operation_name(one.operation) for one in (contract, auction))
        yield differs(tr("Kind"), *kinds)
    for what, theirs, ours in (
        (tr("Settlement"), contract.settlement, auction.settlement),
        (tr("Repayment"), contract.repayment, auction.repayment),
    ):
        if theirs != ours:
            yield differs(what, *(show_day(day) if day else "-" for day in (theirs, ours)))
