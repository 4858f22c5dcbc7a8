"""A 6X3's cash and accrued interest, recomputed by securities Annex 3."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from desk.domain.arithmetic.accrual import by_annex_3
from desk.domain.arithmetic.cash import Cash, cash_for
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result
from desk.domain.core.auction import Auction, Method, Operation, QuoteKind, Security
from desk.domain.core.comparisons import (
    Check,
    compare,
    compare_derived,
    differs,
    not_checked,
)
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_cash
from desk.domain.settling.market_checks import market_differences, two_versions

_Lots = Sequence[tuple[Cents, Decimal | None]]  # each nominal, with its quote


def cash_checks(
    dossier: Dossier, security: Security, fills: Sequence[Fill], result: Result, doubt: str = ""
) -> Iterator[Check]:
    """`doubt` says why nothing bears out the allotment, if nothing does."""
    auction, level = dossier.auction, result.level
    assert auction
    lots: _Lots = [(fill.allotted, fill.dealt_at) for fill in fills if fill.allotted]
    if auction.operation is Operation.SUPPLEMENTARY and result.allotted:
        what, show = tr("Level of the ordinary auction (art. 13.i)"), auction.show_quote
        if (ordinary := dossier.ordinary_level) is None:
            unknown = tr("We do not have the ordinary auction's result.")
            yield not_checked(what, unknown)
            doubt = doubt or unknown
        else:
            yield compare(what, show(level or Decimal(0)), show(ordinary))
            level = ordinary
        lots = [(result.allotted, level)]
    elif sum(amount for amount, _ in lots) != result.allotted:
        if auction.method in (Method.MULTIPLE, Method.SPANISH):
            ends: Sequence[Decimal | None]
            ends = () if result.off_auction_bids else (result.best, result.worst)
            yield _between(
                auction, security, result, ends, tr("We do not know which bids were filled.")
            )
            return
        lots = [(result.allotted, level)]
    if isinstance(ours := _cash(auction, security, lots), str):
        # A bid that is filled off-auction deals between its own quote and the margin.
        ends = (*(fill.bid.quote for fill in fills), result.marginal(auction))
        yield _between(auction, security, result, ends, ours)
    else:
        yield compare_derived(tr("Cash"), result.cash or 0, ours.total, doubt, ours.fee)


def accrued_check(security: Security, result: Result, doubt: str = "") -> Check:
    what = tr("Accrued interest")
    if at_any_price := cash_for(security, [(result.allotted, Decimal(0))]):
        return compare_derived(what, result.accrued or 0, at_any_price.accrued, doubt)
    return not_checked(what, tr("The terms lack the accrued interest or the index ratio."))


def copy_checks(dossier: Dossier, copy: Result) -> Iterator[Check]:
    """Of another dealer's result, which we settle. We know the terms, but not its bids."""
    if (auction := dossier.auction) is None or auction.security is None:
        checks = [not_checked(tr("Cash"), tr("We do not have the auction's terms."))]
    else:
        security, doubt = by_annex_3(auction), tr("We do not have that dealer's bids.")
        checks = [
            *cash_checks(dossier, security, (), copy, doubt),
            accrued_check(security, copy, doubt),
            *market_differences(auction, (), copy),
            *(two_versions(auction, copy, dossier.result) if dossier.result else ()),
        ]
    whose = tr("As agent of {abi}", abi=copy.participant)
    return (Check(agreed, f"{whose}. {text}") for agreed, text in checks)


def _between(
    auction: Auction, security: Security, result: Result, quotes: Sequence[Decimal | None], why: str
) -> Check:
    """Cash that cannot be worked out, for the reason `why`, is still bounded by these quotes."""
    each = [_cash(auction, security, [(result.allotted, quote)]) for quote in quotes]
    totals = sorted(one.total for one in each if isinstance(one, Cash))
    if len(totals) < max(2, len(each)) or totals[0] <= (result.cash or 0) <= totals[-1]:
        return not_checked(tr("Cash"), why)
    ours = tr("{least} to {most}", least=show_cash(totals[0]), most=show_cash(totals[-1]))
    return differs(tr("Cash"), show_cash(result.cash or 0), ours)


def _cash(auction: Auction, security: Security, lots: _Lots) -> Cash | str:
    """Or the reason why it cannot be worked out."""
    if lots and auction.quote_kind is QuoteKind.YIELD and security.kind != "BOT":
        return tr("Annex 3 does not say how this security's price is rounded.")
    priced: list[tuple[Cents, Decimal]] = []
    for amount, quote in lots:
        if quote is None or (price := valuer_for(auction).price(quote)) is None:
            return tr("The message does not give the price of every bid.")
        priced.append((amount, price))
    cash = cash_for(security, priced)
    return cash or tr("The terms lack the accrued interest or the index ratio.")
