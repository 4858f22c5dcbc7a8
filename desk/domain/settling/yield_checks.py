"""The yields that a 6X3 states (IDC 6E5 and 6E6), recomputed by securities Annex 3.

A CCTeu's method is only fitted, so it can confirm the Bank's yield and cannot fault it.
"""

from collections.abc import Iterator
from decimal import Decimal

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.results import Result, YieldKind
from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.comparisons import Check, agrees, differs, not_checked
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import rounded, show_quote

_LAST_DIGIT = Decimal("0.0001")
_SIMPLE = (
    YieldKind.SIMPLE_AVERAGE,
    YieldKind.SIMPLE_MARGINAL,
    YieldKind.SIMPLE_LOWEST,
    YieldKind.SIMPLE_HIGHEST,
)


def our_yield(auction: Auction, result: Result, kind: YieldKind) -> Decimal | None:
    """To the message's four decimals. None where the quote or the method is lacking."""
    valuer, quote = valuer_for(auction), _quote_for(auction, result, kind)
    annual = None if quote is None else valuer.rate(quote)
    if annual is None or valuer.pricer is None:
        return None
    try:
        return rounded(annual if kind in _SIMPLE else valuer.pricer.compound_yield(annual), 4)
    except Refused:
        return None


def _quote_for(auction: Auction, result: Result, kind: YieldKind) -> Decimal | None:
    ends = [quote for quote in (result.best, result.worst) if quote is not None]
    if len(ends) < 2:  # only a multiple-price result gives both
        lowest = result.worst if not auction.lowest_wins else None
        highest = result.worst if auction.lowest_wins else None
    else:
        lowest, highest = min(ends), max(ends)
    by_price = auction.quote_kind is QuoteKind.PRICE
    match kind:
        case YieldKind.SIMPLE_LOWEST:
            return lowest
        case YieldKind.SIMPLE_HIGHEST:
            return highest
        case YieldKind.AT_LOWEST_PRICE:
            return lowest if by_price else highest
        case YieldKind.AT_HIGHEST_PRICE:
            return highest if by_price else lowest
        case YieldKind.DEALERS if auction.security and auction.security.fee:
            return None  # Annex 3 does not say how the fee enters it
    return result.level


def yield_checks(auction: Auction | None, result: Result) -> Iterator[Check]:
    is_fitted = auction is not None and valuer_for(auction).is_fitted
    for kind, theirs in result.yields:
        what, shown = tr(kind.value), show_quote(theirs)
        ours = our_yield(auction, result, kind) if auction else None
        if ours is None:
            reason = tr("The Bank says {figure}; we lack the terms or the method.", figure=shown)
            yield not_checked(what, reason)
        elif abs(theirs - ours) <= _tolerance(theirs):
            yield agrees(what, tr("{figure}, as fitted", figure=shown) if is_fitted else shown)
        elif is_fitted:
            reason = tr(
                "The Bank says {figure}; our fitted method, which is not official, gives {ours}.",
                figure=shown,
                ours=show_quote(ours, 4),
            )
            yield not_checked(what, reason)
        else:
            yield differs(what, shown, show_quote(ours, 4))


def _tolerance(figure: Decimal) -> Decimal:
    """The Bank publishes two to four decimals, and does not always round them to the nearest."""
    places = next((places for places in (2, 3) if figure == rounded(figure, places)), 4)
    return max(Decimal(1).scaleb(-places) - _LAST_DIGIT, _LAST_DIGIT)
