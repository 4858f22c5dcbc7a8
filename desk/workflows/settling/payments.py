"""The cash that results and contracts make due."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from desk.book.contract_files import contract_files
from desk.book.dossiers import AUCTION
from desk.domain.arithmetic.cash import forward_value
from desk.domain.book.contracts import NO, ContractFile, contracts_of, covering
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result, fills_of
from desk.domain.core.auction import LONGEST_TENDER, Auction, Operation
from desk.domain.core.comparisons import differences
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.core.times import start_of_day
from desk.domain.settling.cash_checks import copy_checks
from desk.domain.settling.exchange_checks import PurchaseLeg, purchase_legs
from desk.domain.settling.reconcile import own_differences
from desk.workflows.core.desk import Desk


class Payment(NamedTuple):
    day: date
    amount: Cents  # negative when we pay
    what: str


def payments_of(dossier: Dossier) -> Iterator[Payment]:
    """The payments of our own result, without a tender's repayment whose rate is not yet known."""
    auction, result, legs = dossier.auction, dossier.result, purchase_legs(dossier)
    if dossier.leg_of:
        return  # its exchange counts it
    if result and result.cash and result.settlement:
        what = _first_leg(dossier.title, all(x.cash is not None for x in legs)) if legs else None
        cash = _signed(result.cash, result.dealer_pays)
        yield Payment(result.settlement, cash, what or dossier.title)
    elif result and result.lines and result.allotted and auction:
        yield from _of_tender(auction, result, dossier.title)
    for leg in legs:
        source = leg.reported or result
        if leg.cash and source and source.settlement:
            yield Payment(source.settlement, leg.cash, _second_leg(dossier.title, leg))


def cash_of(dossier: Dossier, files: Sequence[ContractFile]) -> list[Payment]:
    """All of one auction's payments, with those that we make as agent."""
    for_others = (f for f in files if f.contract.tender == dossier.id and f.contract.for_other)
    return sorted([*own_cash(dossier, files), *_as_agent(dossier), *_of_contracts(for_others)])


def own_cash(dossier: Dossier, files: Sequence[ContractFile]) -> list[Payment]:
    """Our own payments: from the contracts once they cover the result, or else from the result."""
    ours = contracts_of(dossier, files) if dossier.result is None else covering(dossier, files)
    if ours:
        return list(_of_contracts(ours))
    return list(_doubted(payments_of(dossier), own_doubts(dossier, files)))


def own_doubts(dossier: Dossier, files: Sequence[ContractFile]) -> list[str]:
    """The differences in our result, and in those of its contracts that we have not disowned."""
    kept = covering(dossier, files) or contracts_of(dossier, files)
    return [*own_differences(dossier), *(x for file in kept for x in differences(file.checks))]


def cash_due(desk: Desk) -> list[Payment]:
    """The payments that fall due from today on."""
    today = start_of_day(desk.clock())
    with desk.view(current=True) as view:
        dossiers = desk.book.dossiers(view, view.subjects(AUCTION, today - LONGEST_TENDER))
        files = contract_files(view, desk.book, today)
    return [one for one in payments_among(dossiers, files) if one.day >= today.date()]


def payments_among(dossiers: Sequence[Dossier], files: Sequence[ContractFile]) -> list[Payment]:
    """The payments of these auctions, and of the contracts that belong to none of them."""
    listed = {dossier.id for dossier in dossiers}
    found = [payment for dossier in dossiers for payment in cash_of(dossier, files)]
    found += _of_contracts(file for file in files if file.contract.tender not in listed)
    return sorted(found)


def _doubted(payments: Iterable[Payment], found: Sequence[str]) -> Iterable[Payment]:
    """The payments, marked as in doubt if they rest on a figure that differs from ours."""
    if not found:
        return payments
    return (one._replace(what=tr("{what}, IN DOUBT", what=one.what)) for one in payments)


def _signed(amount: Cents, we_pay: bool) -> Cents:
    return -amount if we_pay else amount


def _first_leg(title: str, second_is_known: bool) -> str:
    if second_is_known:
        return tr("Placement leg: {title}", title=title)
    return tr("Placement leg; the purchase leg is unknown: {title}", title=title)


def _second_leg(title: str, leg: PurchaseLeg) -> str:
    if leg.reported:
        return tr("Purchase leg, {isin}: {title}", isin=leg.isin, title=title)
    return tr("Purchase leg before accrued interest, {isin}: {title}", isin=leg.isin, title=title)


def _of_tender(auction: Auction, result: Result, title: str) -> Iterator[Payment]:
    yield Payment(auction.settlement, _signed(result.allotted, auction.dealer_pays), title)
    lots = [(f.allotted, f.dealt_at) for f in fills_of(auction, result.lines, result) if f.allotted]
    known = [(amount, rate) for amount, rate in lots if rate is not None]
    if auction.repayment and sum(amount for amount, _ in known) == result.allotted:
        back = sum(forward_value(*lot, auction.settlement, auction.repayment) for lot in known)
        yield Payment(auction.repayment, _signed(back, not auction.dealer_pays), title)


def _as_agent(dossier: Dossier) -> Iterator[Payment]:
    for copy in dossier.agent_copies:
        if copy.cash and copy.settlement:
            what = tr("{source}, as agent of {abi}", source=dossier.title, abi=copy.participant)
            what = _first_leg(what, second_is_known=True) if copy.deliverables else what
            due = Payment(copy.settlement, _signed(copy.cash, copy.dealer_pays), what)
            yield from _doubted([due], differences(copy_checks(dossier, copy)))


def _of_contracts(files: Iterable[ContractFile]) -> Iterator[Payment]:
    for file in files:
        contract, we_lend = file.contract, file.contract.operation is Operation.COLLECTION
        what = f"{contract.title} ({contract.origin})"
        if file.answer == NO:
            what += ", " + tr("disputed")
        elif differences(file.checks):
            what = tr("{what}, IN DOUBT", what=what)
        yield Payment(contract.settlement, _signed(contract.spot, we_lend), what)
        if contract.repayment:
            yield Payment(contract.repayment, _signed(contract.forward, not we_lend), what)
