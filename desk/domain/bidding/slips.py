"""The desk's own guards against a slip: bids that are valid, and unlikely to be meant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from statistics import median_low
from typing import NamedTuple

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Bid, Column, Entry, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, rounded, show_amount, show_points

LOWEST_LIKELY_PRICE = 20
_TENFOLD = Decimal("9.5")
# How near to a whole number the distance must be, to look like a slipped big figure.
_BIG_FIGURE_SLACK = {QuoteKind.PRICE: Decimal("0.25"), QuoteKind.YIELD: Decimal("0.1")}


class Reference(NamedTuple):
    level: Decimal
    source: str


def slips(
    auction: Auction,
    entries: Sequence[Entry],
    standing: Sequence[Bid],
    reference: Reference | None,
    band: Decimal,
) -> list[Finding]:
    """At most one warning about a row's quote, and one about its amount."""
    quotes = {e.row: e.quote for e in entries if e.quote is not None and auction.takes_quote}
    found = list(_wrong_kind(auction, quotes))
    for finding in found:
        del quotes[finding.row or 0]
    if reference:
        found += _from_reference(auction, quotes, reference.level, band)
    else:
        found += _from_each_other(auction, quotes, band)
    return [*found, *_amounts([entry for entry in entries if entry.amount], standing)]


def looks_like_the_other_kind(auction: Auction, quote: Decimal) -> bool:
    return (quote < LOWEST_LIKELY_PRICE) == (auction.quote_kind is QuoteKind.PRICE)


def _wrong_kind(auction: Auction, quotes: dict[int, Decimal]) -> Iterator[Finding]:
    if auction.quote_kind is QuoteKind.PRICE:
        fault = tr("This looks like a yield, and the auction takes prices.")
    else:
        fault = tr("This looks like a price, and the auction takes yields or rates.")
    for row, quote in quotes.items():
        if looks_like_the_other_kind(auction, quote):
            yield warning("wrong_kind", row, fault, Column.QUOTE)


def _away(
    auction: Auction, row: int, quote: Decimal, level: Decimal, band: Decimal
) -> Finding | None:
    figures = rounded(quote - level, 0)
    slack = _BIG_FIGURE_SLACK.get(auction.quote_kind, _BIG_FIGURE_SLACK[QuoteKind.YIELD])
    if abs(figures) in (1, 2, 3, 10) and abs(quote - level - figures) <= slack:
        meant = auction.show_quote(quote - figures)
        fault = tr(
            "Has the big figure slipped? {meant} would be near {level}.",
            meant=meant,
            level=auction.show_quote(level),
        )
        return replace(warning("big_figure", row, fault, Column.QUOTE), fixes=(meant,))
    points = valuer_for(auction).basis_points(quote, level)
    if points is None or abs(points) <= band:
        return None
    fault = tr(
        "{points} from {level}.", points=show_points(points), level=auction.show_quote(level)
    )
    return warning("band", row, fault, Column.QUOTE)


def _from_reference(
    auction: Auction, quotes: dict[int, Decimal], level: Decimal, band: Decimal
) -> list[Finding]:
    found = [f for row, quote in quotes.items() if (f := _away(auction, row, quote, level, band))]
    if len(found) == len(quotes) > 1:
        # One warning says it: either the reference is stale, or every bid shares one slip.
        fault = tr(
            "Every bid is far from the reference of {level}.", level=auction.show_quote(level)
        )
        return [warning("band", None, fault), *_from_each_other(auction, quotes, band)]
    return found


def _from_each_other(
    auction: Auction, quotes: dict[int, Decimal], band: Decimal
) -> Iterator[Finding]:
    """Of two bids that disagree, the more competitive is the costly one."""
    if len(quotes) > 1:
        middle = auction.rank(sorted(map(auction.rank, quotes.values()))[len(quotes) // 2])
        yield from filter(None, (_away(auction, *pair, middle, band) for pair in quotes.items()))


def _amounts(entries: Sequence[Entry], standing: Sequence[Bid]) -> Iterator[Finding]:
    amounts = [entry.amount or 0 for entry in entries]
    usual = median_low(amounts or [0])
    for place, (entry, amount) in enumerate(zip(entries, amounts, strict=True)):
        same = [bid for bid in standing if (bid.quote, bid.isin) == (entry.quote, entry.isin)]
        amended = same or standing[place : place + 1]
        if any(bid.amount == amount for bid in same):
            continue  # it already stands
        if amended and (times := _times(amount, amended[0].amount)):
            fault = tr(
                "{times} the {was} that it amends.", times=times, was=show_amount(amended[0].amount)
            )
            yield warning("amount_slip", entry.row, fault, Column.AMOUNT)
        elif times := _times(amount, usual):
            fault = tr("{times} the {usual} of another bid.", times=times, usual=show_amount(usual))
            yield warning("amount_slip", entry.row, fault, Column.AMOUNT)


def _times(amount: Cents, other: Cents) -> str | None:
    small, large = sorted((amount, other))
    if small <= 0 or large < small * _TENFOLD:
        return None
    factor = show_amount(100 * ((2 * large + small) // (2 * small)))
    return (
        tr("{factor} times", factor=factor)
        if amount > other
        else tr("1/{factor} of", factor=factor)
    )
