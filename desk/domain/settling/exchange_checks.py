"""An exchange's second leg: the Treasury buys what we deliver (securities art. 17.4)."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from desk.domain.arithmetic.cash import (
    DENOMINATION,
    clean_value,
    conversion_ratio,
    nominal_to_deliver,
)
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result
from desk.domain.core.comparisons import Check, agrees, compare, compare_cash, differs, not_checked
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash, show_quote
from desk.domain.core.times import show_day


class PurchaseLeg(NamedTuple):
    isin: str
    nominal: Cents  # that the exchange's own result tells us to deliver
    entered: Decimal | None  # the buyback price, as a user took it from the news feed
    reported: Result | None  # the Bank's 6X3 for the purchase

    @property
    def price(self) -> Decimal | None:
        return self.entered or (self.reported and self.reported.level) or None

    @property
    def cash(self) -> Cents | None:
        """From a price alone, it lacks the delivered security's accrued interest."""
        if self.reported:
            return self.reported.cash or 0
        return clean_value(self.nominal, self.entered) if self.entered else None


def purchase_legs(dossier: Dossier) -> list[PurchaseLeg]:
    lines = [x for x in dossier.result.deliverables if x.nominal] if dossier.result else []
    entered, reported = dict(dossier.buyback_prices), dict(dossier.purchases)
    return [
        PurchaseLeg(
            isin,
            sum(line.nominal for line in lines if line.isin == isin),
            entered.get(isin),
            reported.get(isin),
        )
        for isin in dict.fromkeys([*(line.isin for line in lines), *reported])
    ]


def delivery_checks(
    fills: Sequence[Fill], result: Result, unconfirmed: Collection[str] = ()
) -> Iterator[Check]:
    """`unconfirmed` are the securities whose ratio nothing outside this result bears out."""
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
        if min(abs(theirs - by_bid), abs(theirs - as_one)) > slack:
            yield differs(what, show_amount(theirs), show_amount(as_one))
        elif isin in unconfirmed:
            follows = tr("{cash} follows from the message's own figures.", cash=show_amount(theirs))
            yield not_checked(what, follows)
        else:
            yield agrees(what, show_amount(theirs))


def ratio_checks(dossier: Dossier, fills: Sequence[Fill]) -> dict[str, Check]:
    """By the security to deliver."""
    return {x.isin: _ratio_check(dossier, x, fills) for x in purchase_legs(dossier) if x.nominal}


def purchase_checks(dossier: Dossier, fills: Sequence[Fill]) -> Iterator[Check]:
    for leg in purchase_legs(dossier):
        if leg.reported:
            yield from _reported_checks(leg, leg.reported)
            theirs, ours = leg.reported.settlement, dossier.result and dossier.result.settlement
            if theirs and ours and theirs != ours:
                what = tr("Settlement of the purchase of {isin}", isin=leg.isin)
                yield differs(what, show_day(theirs), show_day(ours))
        else:
            yield not_checked(tr("Purchase of {isin}", isin=leg.isin), _unreported(leg))
        if leg.nominal:
            yield _ratio_check(dossier, leg, fills)


def _unreported(leg: PurchaseLeg) -> str:
    if leg.cash is None:
        return tr("Its cash is unknown until its 6X3 comes or the buyback price is entered.")
    return tr(
        "At the price entered it is {cash}, before accrued interest and any indexation.",
        cash=show_cash(leg.cash),
    )


def _reported_checks(leg: PurchaseLeg, purchase: Result) -> Iterator[Check]:
    what = tr("Nominal of {isin} bought back", isin=leg.isin)
    yield compare(what, show_amount(purchase.allotted), show_amount(leg.nominal))
    if leg.entered and purchase.level:
        what = tr("Buyback price of {isin}", isin=leg.isin)
        yield compare(what, show_quote(purchase.level), show_quote(leg.entered))
    what = tr("Cash for {isin}, before accrued interest", isin=leg.isin)
    if (price := leg.price) is None:
        yield not_checked(what, tr("The buyback price comes only by news feed."))
        return
    clean = (purchase.cash or 0) - (purchase.accrued or 0)
    check = compare_cash(what, clean, ours := clean_value(purchase.allotted, price))
    remark = tr("If the security is indexed, its index ratio may explain this.")
    yield check if clean == ours else check._replace(text=f"{check.text} {remark}")


def _ratio_check(dossier: Dossier, leg: PurchaseLeg, fills: Sequence[Fill]) -> Check:
    auction, result = dossier.auction, dossier.result
    assert auction and result
    if leg.price is None:
        reason = tr("Enter the buyback price of {isin}, from the news feed.", isin=leg.isin)
        return not_checked(tr("Conversion ratio"), reason)
    quotes = [fill.dealt_at for fill in fills if fill.allotted and fill.bid.isin == leg.isin]
    prices = [None if quote is None else valuer_for(auction).price(quote) for quote in quotes]
    if not prices or None in prices:
        return not_checked(tr("Conversion ratio"), tr("We do not know which bids were filled."))
    ours = {conversion_ratio(price, leg.price) for price in prices if price is not None}
    theirs = {x.ratio for x in result.deliverables if x.isin == leg.isin and x.nominal}
    what = tr(
        "Conversion ratio of {isin}, bought back at {price}",
        isin=leg.isin,
        price=show_quote(leg.price),
    )
    return compare(what, *("; ".join(show_quote(x, 5) for x in sorted(r)) for r in (theirs, ours)))
