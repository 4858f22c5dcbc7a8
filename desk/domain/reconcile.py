"""A result recomputed from the announcement and the application that stood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from desk.domain.auction import Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.bids import Bid, total
from desk.domain.cash import DENOMINATION, Cash, cash_for, nominal_to_deliver
from desk.domain.comparisons import (
    Agreed,
    Check,
    agrees,
    compare,
    compare_cash,
    differences,
    differs,
    not_checked,
)
from desk.domain.dossier import Dossier
from desk.domain.language import language, tr
from desk.domain.money import Cents, show_amount
from desk.domain.position import Delivery, Position
from desk.domain.results import Fill, Result, fills_of, line_fits
from desk.domain.supplementary import entitlement
from desk.domain.times import show_day
from desk.domain.valuation import valuer_for


@dataclass(frozen=True)
class Reconciliation:
    fills: tuple[Fill, ...] = ()
    checks: tuple[Check, ...] = ()

    @property
    def differences(self) -> list[str]:
        return differences(self.checks)


def reconcile(dossier: Dossier) -> Reconciliation:
    return _reconcile(dossier, language()) if dossier.result else Reconciliation()


def explains(dossier: Dossier, bids: Sequence[Bid]) -> bool:
    """Whether a securities result's allotment, cash and deliverables follow from these bids."""
    auction, result = dossier.auction, dossier.result
    if not (auction and auction.security and result):
        return False
    fills = fills_of(auction, bids, result)
    checks = [_allotment(dossier, auction, bids, result), *_cash_checks(auction, fills, result)]
    if auction.operation is Operation.EXCHANGE:
        checks += _exchange_checks(fills, result)
    return not differences(checks)


@lru_cache(maxsize=256)
def _reconcile(dossier: Dossier, _language: str) -> Reconciliation:
    auction, result = dossier.auction, dossier.result
    assert result
    if auction is None:
        unknown = not_checked(tr("Cash"), tr("We do not have the auction's terms."))
        return Reconciliation((), (_within(result.allotted, 0, 0), unknown))
    if auction.agreement is Agreement.OPTES:
        bids = _tendered(dossier.position, result)
        fills = fills_of(auction, bids, result)
        checks = [_reference(dossier.position, result), *_tender_checks(auction, fills, result)]
    else:
        bids = _stood(dossier, auction, result)
        fills = fills_of(auction, bids, result)
        checks = [_allotment(dossier, auction, bids, result), *_cash_checks(auction, fills, result)]
        if auction.operation is Operation.EXCHANGE:
            checks += _exchange_checks(fills, result)
    return Reconciliation(tuple(fills), tuple(checks))


def _stood(dossier: Dossier, auction: Auction, result: Result) -> tuple[Bid, ...]:
    """Bids that were never confirmed count if they explain the result and the others do not."""
    standing, pending = dossier.standing, dossier.position.pending
    if pending is None or _allotment(dossier, auction, pending, result).agreed is Agreed.NO:
        return standing
    unexplained = _allotment(dossier, auction, standing, result).agreed is Agreed.NO
    return pending if unexplained or not standing or dossier.position.locked else standing


def _within(allotted: Cents, least: Cents, most: Cents) -> Check:
    if least <= allotted <= most:
        return agrees(tr("Allotment"), show_amount(allotted))
    explained = show_amount(most)
    if least != most:
        explained = tr("{least} to {most}", least=show_amount(least), most=explained)
    remark = tr("Our bids cannot explain it.")
    return differs(tr("Allotment"), show_amount(allotted), explained, remark)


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
    return _within(result.allotted, better + least, better + most)


def _our_cash(auction: Auction, fills: Sequence[Fill], result: Result) -> Cash | str:
    """Or the reason why it cannot be worked out."""
    assert auction.security
    lots = [(fill.allotted, fill.dealt_at) for fill in fills if fill.allotted]
    if sum(amount for amount, _ in lots) != result.allotted:
        if auction.method in (Method.MULTIPLE, Method.SPANISH):
            return tr("We do not know which bids were filled.")
        lots = [(result.allotted, result.level)]
    if lots and auction.quote_kind is QuoteKind.YIELD and auction.security.kind != "BOT":
        return tr("Annex 3 does not say how this security's price is rounded.")
    priced: list[tuple[Cents, Decimal]] = []
    for amount, quote in lots:
        if quote is None or (price := valuer_for(auction).price(quote)) is None:
            return tr("The message does not give the price of every bid.")
        priced.append((amount, price))
    cash = cash_for(auction.security, priced)
    return cash or tr("The terms lack the accrued interest or the index ratio.")


def _cash_checks(auction: Auction, fills: Sequence[Fill], result: Result) -> Iterator[Check]:
    assert auction.security
    if isinstance(ours := _our_cash(auction, fills, result), str):
        yield not_checked(tr("Cash"), ours)
    else:
        yield compare_cash(tr("Cash"), result.cash or 0, ours.total, ours.fee)
    if at_any_price := cash_for(auction.security, [(result.allotted, Decimal(0))]):
        yield compare_cash(tr("Accrued interest"), result.accrued or 0, at_any_price.accrued)
    else:
        reason = tr("The terms lack the accrued interest or the index ratio.")
        yield not_checked(tr("Accrued interest"), reason)
    if result.settlement and result.settlement != auction.settlement:
        yield differs(tr("Settlement"), show_day(result.settlement), show_day(auction.settlement))


def _exchange_checks(fills: Sequence[Fill], result: Result) -> Iterator[Check]:
    filled = [fill for fill in fills if fill.allotted]
    lines = [line for line in result.deliverables if line.nominal]
    is_split = sum(fill.allotted < fill.bid.amount for fill in filled) > 1
    for isin in dict.fromkeys([*(f.bid.isin for f in filled), *(line.isin for line in lines)]):
        what = tr("Nominal of {isin} to deliver", isin=isin)
        amounts = [fill.allotted for fill in filled if fill.bid.isin == isin]
        ratios = sorted((line.ratio for line in lines if line.isin == isin), reverse=True)
        theirs = sum(line.nominal for line in lines if line.isin == isin)
        if not ratios:
            yield differs(
                what, "0", tr("{amount} times its ratio", amount=show_amount(sum(amounts)))
            )
            continue
        if len(amounts) != len(ratios) and len(set(ratios)) > 1:
            yield not_checked(what, tr("We do not know which bids were filled."))
            continue
        by_bid = sum(map(nominal_to_deliver, amounts, ratios + ratios[:1] * len(amounts)))
        as_one = nominal_to_deliver(sum(amounts), ratios[0]) if len(ratios) == 1 else by_bid
        # Bids that share the margin are each rounded, and we cannot tell which way.
        slack = 2 * DENOMINATION * len(amounts) if is_split else 0
        if min(abs(theirs - by_bid), abs(theirs - as_one)) <= slack:
            yield agrees(what, show_amount(theirs))
        else:
            yield differs(what, show_amount(theirs), show_amount(as_one))
    if lines:
        yield not_checked(tr("Conversion ratio"), tr("The buyback price comes only by news feed."))


def _tendered(position: Position, result: Result) -> tuple[Bid, ...]:
    """The application that the result names, if we have it."""
    if result.application is None and (form := position.recovery.unconfirmed):
        return form.bids
    named = (a.bids for a in position.applications if a.reference == result.application)
    return next(named, position.standing)


def _reference(position: Position, result: Result) -> Check:
    possible = (Delivery.ACKNOWLEDGED, Delivery.UNANSWERED)
    last = [a.reference for a in position.applications if a.delivery in possible][-1:]
    form = tr("a recovery form")
    ours = form if position.locked else next(iter(last), tr("nothing"))
    return compare(tr("Application (CRO)"), result.application or form, ours)


def _tender_checks(auction: Auction, fills: Sequence[Fill], result: Result) -> Iterator[Check]:
    found = []
    for line in result.lines:
        asked = total(fill.bid for fill in fills if line_fits(auction, line, fill.bid))
        what = tr("Allotment at {rate}", rate=auction.show_quote(line.quote))
        if line.amount > asked:
            most = tr("at most {amount}", amount=show_amount(asked))
            found.append(
                differs(what, show_amount(line.amount), most, tr("Our bids cannot explain it."))
            )
    for better, worse in pairwise(fills):
        if worse.allotted and better.allotted < better.bid.amount:
            what = tr("Allotment at {rate}", rate=auction.show_quote(better.bid.quote))
            remark = tr("A less competitive bid of ours was filled before it.")
            found.append(
                differs(what, show_amount(better.allotted), show_amount(better.bid.amount), remark)
            )
    yield from found or [agrees(tr("Allotment"), show_amount(result.allotted))]
