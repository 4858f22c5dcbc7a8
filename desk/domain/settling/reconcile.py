"""A result recomputed from the announcement and the application that stood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from desk.domain.arithmetic.accrual import accrual_differences, by_annex_3
from desk.domain.arithmetic.cash import DENOMINATION, Cash, cash_for
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.supplementary import entitlement
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result, fills_of
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Method, Operation, QuoteKind, Security
from desk.domain.core.bids import Bid, total
from desk.domain.core.comparisons import (
    Agreed,
    Check,
    agrees,
    compare_cash,
    differences,
    differs,
    not_checked,
    within,
)
from desk.domain.core.language import language, tr
from desk.domain.core.money import Cents, show_amount
from desk.domain.core.times import show_day
from desk.domain.settling.exchange_checks import delivery_checks, purchase_checks
from desk.domain.settling.tender_checks import allotment_checks, reference_check
from desk.domain.settling.yield_checks import yield_checks


@dataclass(frozen=True)
class Reconciliation:
    fills: tuple[Fill, ...] = ()
    checks: tuple[Check, ...] = ()

    @property
    def differences(self) -> list[str]:
        return differences(self.checks)


def reconcile(dossier: Dossier) -> Reconciliation:
    """An exchange's purchase leg is checked with its exchange."""
    if dossier.result is None or dossier.leg_of:
        return Reconciliation()
    found = _reconcile(dossier, language())
    if found.differences and dossier.position.gap and (doubt := dossier.position.doubt):
        return Reconciliation((), (not_checked(tr("Allotment"), doubt),))  # we lack some bids
    return found


def explains(dossier: Dossier, bids: Sequence[Bid]) -> bool:
    """Whether a securities result's allotment, cash and deliverables follow from these bids."""
    auction, result = dossier.auction, dossier.result
    if not (auction and auction.security and result):
        return False
    fills = fills_of(auction, bids, result)
    # A wrong accrued interest is a difference of its own, and says nothing about our bids.
    return any(
        not differences(_bid_checks(dossier, security, fills))
        for security in (by_annex_3(auction), auction.security)
    )


@lru_cache(maxsize=256)
def _reconcile(dossier: Dossier, _language: str) -> Reconciliation:
    auction, result = dossier.auction, dossier.result
    assert result
    if auction is None:
        unknown = not_checked(tr("Cash"), tr("We do not have the auction's terms."))
        checks = (_within(result.allotted, 0, 0), unknown, *yield_checks(None, result))
        return Reconciliation((), checks)
    cases = {bids: _had_they_stood(dossier, bids) for bids in _candidates(dossier, result)}
    return next(iter(cases.values())) if len(cases) == 1 else _undecided(auction, cases)


def _candidates(dossier: Dossier, result: Result) -> Sequence[tuple[Bid, ...]]:
    """A 6G3 names its application, even one that should not have stood."""
    named = [a.bids for a in dossier.position.applications if a.reference == result.application]
    return named or dossier.possible or [dossier.standing]


def _had_they_stood(dossier: Dossier, bids: Sequence[Bid]) -> Reconciliation:
    auction, result = dossier.auction, dossier.result
    assert auction and result
    fills = fills_of(auction, bids, result)
    if auction.agreement is Agreement.OPTES:
        checks = [reference_check(dossier.position, result)]
        checks += allotment_checks(auction, fills, result)
    else:
        security = by_annex_3(auction)
        checks = [
            *_bid_checks(dossier, security, fills),
            _accrued_check(security, result),
            *_terms_differences(auction, result),
            *yield_checks(auction, result),
            *purchase_checks(dossier, fills),
        ]
    return Reconciliation(tuple(fills), tuple(checks))


def _undecided(auction: Auction, cases: dict[tuple[Bid, ...], Reconciliation]) -> Reconciliation:
    """Only what holds whichever application stood is stated as fact."""
    first, *others = cases.values()
    checks = [check for check in first.checks if all(check in one.checks for one in others)]
    reason = tr("We do not know which application stood.")
    guesses = [not_checked(tr("Allotment to each bid"), reason)]
    for bids, case in cases.items():
        own = " ".join(check.text for check in case.checks if check not in checks)
        text = tr(
            "If this stood ({bids}): {checks}",
            bids=auction_text.bids_text(auction, bids),
            checks=own or tr("The same figures follow."),
        )
        guesses.append(Check(Agreed.NOT_CHECKED, text))
    if all(case.differences for case in cases.values()) and not differences(checks):
        text = tr("No application that may have stood explains the result.")
        checks.append(Check(Agreed.NO, text))
    return Reconciliation((), (*checks, *guesses))


def _bid_checks(dossier: Dossier, security: Security, fills: Sequence[Fill]) -> Iterator[Check]:
    auction, result = dossier.auction, dossier.result
    assert auction and result
    yield _allotment(dossier, auction, [fill.bid for fill in fills], result)
    if isinstance(ours := _our_cash(auction, security, fills, result), str):
        yield not_checked(tr("Cash"), ours)
    else:
        yield compare_cash(tr("Cash"), result.cash or 0, ours.total, ours.fee)
    if auction.operation is Operation.EXCHANGE or any(x.nominal for x in result.deliverables):
        yield from delivery_checks(fills, result)


def _within(allotted: Cents, least: Cents, most: Cents) -> Check:
    return within(tr("Allotment"), allotted, least, most)


def _allotment(dossier: Dossier, auction: Auction, bids: Sequence[Bid], result: Result) -> Check:
    asked, marginal = total(bids), result.marginal(auction)
    if auction.operation is Operation.SUPPLEMENTARY:
        due = (entitlement(dossier) or 0) // DENOMINATION * DENOMINATION
        return _within(result.allotted, min(asked, due), asked)
    if not result.total_allotted:
        return _within(result.allotted, 0, 0)
    if marginal is None:
        if result.allotted > asked:
            return _within(result.allotted, 0, asked)
        return not_checked(tr("Allotment"), tr("The message gives no marginal level."))
    better = total(bid for bid in bids if auction.rank(bid.quote) < auction.rank(marginal))
    at_margin = [bid for bid in bids if bid.quote == marginal]
    least, most = 0, total(at_margin)
    if result.pro_rata is not None and at_margin:
        # The percentage has four decimals, and each share is rounded to the denomination.
        share, slack = (
            int(most * result.pro_rata / 100),
            most // 10**6 + DENOMINATION * len(at_margin),
        )
        least, most = max(0, share - slack), min(most, share + slack)
        if least <= result.allotted - better <= most:
            return agrees(tr("Allotment"), show_amount(result.allotted))
    return _within(result.allotted, better + least, better + most)


def _our_cash(
    auction: Auction, security: Security, fills: Sequence[Fill], result: Result
) -> Cash | str:
    """Or the reason why it cannot be worked out."""
    lots = [(fill.allotted, fill.dealt_at) for fill in fills if fill.allotted]
    if sum(amount for amount, _ in lots) != result.allotted:
        if auction.method in (Method.MULTIPLE, Method.SPANISH):
            return tr("We do not know which bids were filled.")
        lots = [(result.allotted, result.level)]
    if lots and auction.quote_kind is QuoteKind.YIELD and security.kind != "BOT":
        return tr("Annex 3 does not say how this security's price is rounded.")
    priced: list[tuple[Cents, Decimal]] = []
    for amount, quote in lots:
        if quote is None or (price := valuer_for(auction).price(quote)) is None:
            return tr("The message does not give the price of every bid.")
        priced.append((amount, price))
    cash = cash_for(security, priced)
    return cash or tr("The terms lack the accrued interest or the index ratio.")


def _accrued_check(security: Security, result: Result) -> Check:
    if at_any_price := cash_for(security, [(result.allotted, Decimal(0))]):
        return compare_cash(tr("Accrued interest"), result.accrued or 0, at_any_price.accrued)
    reason = tr("The terms lack the accrued interest or the index ratio.")
    return not_checked(tr("Accrued interest"), reason)


def _terms_differences(auction: Auction, result: Result) -> Iterator[Check]:
    yield from accrual_differences(auction)
    if result.settlement and result.settlement != auction.settlement:
        yield differs(tr("Settlement"), show_day(result.settlement), show_day(auction.settlement))
    if auction.method is Method.MULTIPLE and result.best and result.worst and result.level:
        least, most = sorted((result.best, result.worst))
        if not least <= result.level <= most:
            show = auction.show_quote
            ours = tr("{least} to {most}", least=show(least), most=show(most))
            yield differs(tr("Average"), show(result.level), ours)
