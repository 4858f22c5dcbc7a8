"""A contract recomputed, and set against its tender's terms and result."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from desk.domain.book.contracts import Contract, is_void
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import Bid, total
from desk.domain.core.comparisons import (
    Agreed,
    Check,
    agrees,
    compare,
    compare_cash,
    compare_derived,
    differences,
    differs,
    not_checked,
)
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_cash, show_quote
from desk.domain.core.times import show_day
from desk.domain.settling.reconcile import own_differences


def check_contract(
    contract: Contract, tender: Dossier | None, earlier: Sequence[Contract]
) -> Iterator[Check]:
    """`earlier` are our other contracts from the same tender that came before this one."""
    found = list(_against_the_tender(contract, tender, earlier))
    if tender and tender.auction:
        found += _against_terms(contract, tender.auction)
    if differences(found):
        doubt = tr("Those figures are themselves in question.")
    else:
        is_backed = all(check.agreed is Agreed.YES for check in found)
        doubt = "" if is_backed else tr("No other message confirms those figures.")
    if (ours := contract.our_forward) is None:
        yield not_checked(tr("Forward value"), tr("The contract has no repayment date."))
    else:
        yield compare_derived(tr("Forward value"), contract.forward, ours, doubt)
    yield from found


def _against_the_tender(
    contract: Contract, tender: Dossier | None, earlier: Sequence[Contract]
) -> Iterator[Check]:
    what = tr("Amount and rate")
    if is_void(contract, tender):
        yield differs(
            what, show_cash(contract.spot), "0", tr("The Bank has cancelled this tender.")
        )
    elif contract.for_other or not contract.tender:
        yield not_checked(what, tr("The deal was agreed outside this desk's bids."))
    elif tender and tender.auction and tender.result:
        checks = list(_against_result(contract, tender.auction, tender.result, earlier))
        if disputed := own_differences(tender):
            text = tr("This is based on a result that differs from our figures.")
            yield Check(Agreed.NO, f"{text} {disputed[0]}")
            checks = [check for check in checks if check.agreed is not Agreed.YES]
        yield from checks
    elif tender and (doubt := _hides_bids(tender)):
        yield not_checked(what, doubt)
    else:
        yield _against_bids(contract, tender, earlier)


def _hides_bids(tender: Dossier) -> str | None:
    """Why the Bank may hold bids of ours that the journal lacks."""
    position = tender.position
    is_outranked = position.returned and position.returned.may_have_arrived
    hides = position.unseen or position.gap or position.journal_went_back or is_outranked
    return position.doubt if hides else None


def _against_bids(contract: Contract, tender: Dossier | None, earlier: Sequence[Contract]) -> Check:
    """Until the result comes, a contract is bounded by the bids that may stand."""
    what = tr("Amount at {rate}", rate=show_quote(contract.rate, 3))
    most = 0
    if tender and (auction := tender.auction):
        sets = (*tender.possible, *tender.on_their_way)
        most = max(total(bid for bid in bids if _may_give(auction, bid, contract)) for bids in sets)
        by_rate = auction.method is Method.MULTIPLE
        most -= sum(one.spot for one in earlier if not by_rate or one.rate == contract.rate)
    if contract.spot > (most := max(most, 0)):
        ours = tr("at most {amount}", amount=show_amount(most))
        return differs(what, show_cash(contract.spot), ours, tr("Our bids cannot explain it."))
    return not_checked(what, tr("The amount fits our bids, but the tender's result has not come."))


def _may_give(auction: Auction, bid: Bid, contract: Contract) -> bool:
    rate = contract.rate
    if auction.method is Method.FIXED:
        return rate == auction.fixed_rate
    if auction.method is Method.MULTIPLE:
        return rate == bid.quote
    limit = auction.rank(auction.limit_rate or rate)
    return auction.rank(bid.quote) <= auction.rank(rate) <= limit


def _against_result(
    contract: Contract, auction: Auction, result: Result, earlier: Sequence[Contract]
) -> Iterator[Check]:
    rate, lines = show_quote(contract.rate, 3), [line for line in result.lines if line.amount]
    if auction.method is Method.MULTIPLE:
        lines = [line for line in lines if line.quote == contract.rate]
        earlier = [other for other in earlier if other.rate == contract.rate]
    elif auction.method is Method.FIXED:
        yield compare(tr("Rate"), rate, show_quote(auction.fixed_rate or Decimal(0), 3))
    elif not contract.rate:
        yield differs(tr("Rate"), rate, tr("above zero, as every bid must be"))
    elif beyond := [x.quote for x in lines if auction.rank(x.quote) > auction.rank(contract.rate)]:
        yield differs(tr("Rate"), rate, tr("no worse than {rate}", rate=show_quote(beyond[-1], 3)))
    elif (limit := auction.limit_rate) and auction.rank(contract.rate) > auction.rank(limit):
        yield differs(tr("Rate"), rate, tr("within the limit of {rate}", rate=show_quote(limit, 3)))
    elif earlier and earlier[0].rate != contract.rate:
        remark = tr("A uniform tender has one rate, and our figure is that of an earlier contract.")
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
