"""Results in sentences, and the cash that they and the contracts make due."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from desk.domain.auction import Auction, Method, Operation
from desk.domain.cash import forward_value
from desk.domain.comparisons import Agreed, Check, differences
from desk.domain.contracts import NO, ContractFile
from desk.domain.dossier import Dossier
from desk.domain.language import phrase, tr
from desk.domain.money import Cents, show_amount, show_cash, show_points, show_quote
from desk.domain.reconcile import reconcile
from desk.domain.results import Fill, Result
from desk.domain.supplementary import admission, entitlement
from desk.domain.times import show_day, start_of_day
from desk.domain.tone import Statement, Tone
from desk.domain.valuation import valuer_for
from desk.workflows.book import AUCTION
from desk.workflows.contract_book import contract_files
from desk.workflows.desk import Desk

_TONES = {Agreed.YES: Tone.GOOD, Agreed.NO: Tone.BAD, Agreed.NOT_CHECKED: Tone.PLAIN}
_LONGEST_TO_SETTLE = timedelta(days=30)


class Payment(NamedTuple):
    day: date
    amount: Cents  # negative when we pay
    what: str


def check_statements(checks: Iterable[Check]) -> list[Statement]:
    said = (Statement(_TONES[check.agreed], check.text) for check in checks)
    return sorted(said, key=lambda statement: -statement.tone)


def discrepancies(dossier: Dossier, files: Iterable[ContractFile] = ()) -> list[str]:
    found = reconcile(dossier).differences
    for file in files:
        if file.contract.tender == dossier.id:
            found += contract_differences(file)
    return found


def contract_differences(file: ContractFile) -> list[str]:
    return [f"{file.contract.title}. {text}" for text in differences(file.checks)]


def headline(dossier: Dossier) -> dict[str, str]:
    """A result's main figures, under their labels."""
    auction, result = dossier.auction, dossier.result
    if result is None:
        return {}
    shown = {tr("Allotted to us"): show_amount(result.allotted)}
    for payment in payments_of(dossier):
        what = phrase("We pay on {day}") if payment.amount < 0 else phrase("We receive on {day}")
        shown[tr(what, day=show_day(payment.day))] = show_cash(abs(payment.amount))
    show = auction.show_quote if auction else show_quote
    if result.level is not None:
        is_average = auction and auction.method in (Method.MULTIPLE, Method.SPANISH)
        shown[tr("Average") if is_average else tr("Clearing level")] = show(result.level)
    if result.worst is not None and result.worst != result.level:
        shown[tr("Clearing level")] = show(result.worst)
    if result.cover:
        shown[tr("Cover ratio")] = show_quote(result.cover)
    return shown


def clearing_level(auction: Auction, result: Result) -> Decimal | None:
    """The marginal quote, or the average where the message gives only that."""
    marginal = result.marginal(auction)
    return marginal if marginal is not None else result.level


def distance(auction: Auction, fill: Fill, result: Result) -> str:
    level = clearing_level(auction, result)
    if level is None or not auction.takes_quote:
        return ""
    gap = fill.bid.quote - level
    text = ("+" if gap > 0 else "") + auction.show_quote(gap)
    points = valuer_for(auction).basis_points(fill.bid.quote, level)
    return f"{text} ({show_points(points)})" if points else text


def supplementary_notes(dossier: Dossier, others: Iterable[Dossier]) -> Iterator[Statement]:
    if not dossier.auction or dossier.auction.operation is not Operation.SUPPLEMENTARY:
        return
    if (due := entitlement(dossier)) is None or dossier.share is None:
        said = tr("Our entitlement (6X4) has not come.")
    else:
        figures = {"amount": show_amount(due), "share": show_quote(dossier.share)}
        said = tr("We are entitled to € {amount}, {share}% of the offer.", **figures)
    admitted, text = admission(dossier, others)
    yield Statement(Tone.CAUTION if admitted is False else Tone.PLAIN, f"{said} {text}")


def payments_of(dossier: Dossier) -> Iterator[Payment]:
    """Of our own result. A tender's repayment is left out where its rate is not yet known."""
    auction, result = dossier.auction, dossier.result
    if result and result.cash and result.settlement:
        yield Payment(result.settlement, _signed(result.cash, result.dealer_pays), dossier.title)
    elif result and result.allotted and auction and auction.repayment:
        yield Payment(
            auction.settlement, _signed(result.allotted, auction.dealer_pays), dossier.title
        )
        won = [fill for fill in reconcile(dossier).fills if fill.allotted]
        known = [(fill.allotted, fill.dealt_at) for fill in won if fill.dealt_at is not None]
        if sum(amount for amount, _ in known) == result.allotted:
            back = sum(forward_value(*lot, auction.settlement, auction.repayment) for lot in known)
            yield Payment(auction.repayment, _signed(back, not auction.dealer_pays), dossier.title)


def cash_due(desk: Desk) -> list[Payment]:
    """From today on. A tender's contracts take the place of its result once they cover it."""
    today = start_of_day(desk.clock())
    with desk.journal.read() as reader:
        dossiers = desk.book.dossiers(reader, reader.subjects(AUCTION, today - _LONGEST_TO_SETTLE))
        files = contract_files(reader, desk.book, today)
    found: list[Payment] = []
    for dossier in dossiers:
        found += _as_agent(dossier)
        ours = [f for f in files if f.contract.tender == dossier.id and not f.contract.for_other]
        if dossier.result and sum(file.contract.spot for file in ours) < dossier.result.allotted:
            found += payments_of(dossier)
            files = [file for file in files if file not in ours]
    found += _contract_payments(files)
    return sorted(payment for payment in found if payment.day >= today.date())


def _signed(amount: Cents, we_pay: bool) -> Cents:
    return -amount if we_pay else amount


def _as_agent(dossier: Dossier) -> Iterator[Payment]:
    for copy in dossier.agent_copies:
        if copy.cash and copy.settlement:
            what = tr("{source}, as agent of {abi}", source=dossier.title, abi=copy.participant)
            yield Payment(copy.settlement, _signed(copy.cash, copy.dealer_pays), what)


def _contract_payments(files: Sequence[ContractFile]) -> Iterator[Payment]:
    for file in files:
        contract, we_lend = file.contract, file.contract.operation is Operation.COLLECTION
        what = f"{contract.title} ({contract.origin})"
        if file.answer == NO:
            what += ", " + tr("disputed")
        yield Payment(contract.settlement, _signed(contract.spot, we_lend), what)
        if contract.repayment:
            yield Payment(contract.repayment, _signed(contract.forward, not we_lend), what)
