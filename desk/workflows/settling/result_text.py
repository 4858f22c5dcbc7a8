"""Results in sentences and figures."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from desk.domain.arithmetic.accrual import accrual_differences
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.supplementary import admission, entitlement
from desk.domain.book.contracts import ContractFile
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result, market_figures
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.comparisons import Agreed, Check, differences
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import show_amount, show_cash, show_points, show_quote
from desk.domain.core.times import show_day
from desk.domain.core.tone import Statement, Tone
from desk.domain.settling.exchange_checks import purchase_legs
from desk.domain.settling.reconcile import reconcile
from desk.workflows.settling.payments import Payment as Payment
from desk.workflows.settling.payments import cash_due as cash_due
from desk.workflows.settling.payments import cash_of as cash_of
from desk.workflows.settling.payments import own_cash, own_doubts
from desk.workflows.settling.payments import payments_of as payments_of

_TONES = {Agreed.YES: Tone.GOOD, Agreed.NO: Tone.BAD, Agreed.NOT_CHECKED: Tone.PLAIN}


def check_statements(checks: Iterable[Check]) -> list[Statement]:
    said = (Statement(_TONES[check.agreed], check.text) for check in checks)
    return sorted(said, key=lambda statement: -statement.tone)


def discrepancies(dossier: Dossier, files: Iterable[ContractFile] = ()) -> list[str]:
    found = reconcile(dossier).differences
    if dossier.result is None:
        found += differences(accrual_differences(dossier.auction))
    for file in files:
        if file.contract.tender == dossier.id:
            found += contract_differences(file)
    return found


def contract_differences(file: ContractFile) -> list[str]:
    return [f"{file.contract.title}. {text}" for text in differences(file.checks)]


def headline(dossier: Dossier, files: Sequence[ContractFile] = ()) -> dict[str, str]:
    """A result's main figures, under their labels."""
    if dossier.result is None:
        return {}
    return our_figures(dossier, files) | market_figures(dossier.auction, dossier.result)


def our_figures(dossier: Dossier, files: Sequence[ContractFile] = ()) -> dict[str, str]:
    assert dossier.result
    shown = {tr("Allotted to us"): show_amount(dossier.result.allotted)}
    if dossier.leg_of:
        return shown | {tr("Purchase leg of"): dossier.leg_of}
    payments, legs = own_cash(dossier, files), purchase_legs(dossier)
    is_in_doubt = bool(own_doubts(dossier, files))

    def marked(label: str) -> str:
        return tr("{what}, IN DOUBT", what=label) if is_in_doubt else label

    is_known = all(leg.cash is not None for leg in legs)
    for day, we_pay in dict.fromkeys((one.day, one.amount < 0) for one in payments):
        cash = sum(one.amount for one in payments if (one.day, one.amount < 0) == (day, we_pay))
        what = phrase("We pay on {day}") if we_pay else phrase("We receive on {day}")
        if we_pay or is_known:
            shown[marked(tr(what, day=show_day(day)))] = show_cash(abs(cash))
    if not is_known:
        shown[tr("Purchase leg and net")] = tr("unknown")
    elif legs:
        net = sum(one.amount for one in payments)
        label = tr("Net, we pay") if net < 0 else tr("Net, we receive")
        if not all(leg.reported for leg in legs):
            label = tr("{net}, before the purchase's accrued interest", net=label)
        shown[marked(label)] = show_cash(abs(net))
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
