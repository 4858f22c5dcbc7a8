"""The desk's own guards against a slip: bids that are valid, and unlikely to be meant."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from statistics import median_low
from typing import NamedTuple

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Bid, Column, Entry, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, rounded, show_amount, show_points

LOWEST_LIKELY_PRICE = 20
_ORDINARY_TICKS = 5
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
    replaced: Decimal | None = None,
) -> list[Finding]:
    """At most one warning about the whole line, one about a row's quote and one about its amount.

    `standing` are the line's `last_bids`, and `replaced` is the level that the reference replaced.
    """
    quotes = {e.row: e.quote for e in entries if e.quote is not None and auction.takes_quote}
    found = list(_wrong_kind(auction, quotes))
    for finding in found:
        del quotes[finding.row or 0]
    if quotes:
        last = sorted(b.quote for b in standing if not looks_like_the_other_kind(auction, b.quote))
        level = reference.level if reference else None
        found += _quotes(auction, quotes, last, level, replaced, band)
    return [*found, *_amounts([entry for entry in entries if entry.amount], standing)]


def last_bids(dossier: Dossier) -> tuple[Bid, ...]:
    """Those still unanswered, or else those that stand, or else the last before a withdrawal."""
    position = dossier.position
    if bids := position.pending or dossier.standing:
        return bids
    sent = [(one.seq, one.bids) for one in position.applications if one.may_have_arrived]
    sent += ((one.seq, one.bids) for one in position.forms if one.may_count(position.agreement))
    return max((one for one in sent if one[1]), key=lambda one: one[0], default=(0, ()))[1]


def trusted_level(
    auction: Auction, levels: Iterable[Decimal | None], band: Decimal
) -> Decimal | None:
    """The last of these references that did not jump, so that going back to it is no jump."""
    trusted = None
    for level in (level for level in levels if level is not None):
        if trusted is None or not _jump(auction, 0, level, trusted, band):
            trusted = level
    return trusted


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
    valuer = valuer_for(auction)
    points = valuer.basis_points(quote, level)
    if points is None or abs(points) <= band:
        return None
    fault = tr(
        "{points} from {level}.", points=show_points(points), level=auction.show_quote(level)
    )
    if valuer.is_fitted:
        fault += " " + tr("A CCTeu's yield is fitted, not official.")
    return warning("band", row, fault, Column.QUOTE)


def _jump(
    auction: Auction, row: int, quote: Decimal, was: Decimal, band: Decimal
) -> Finding | None:
    """A few ticks are an ordinary move, even where a short life makes them many basis points."""
    is_ordinary = abs(quote - was) <= _ORDINARY_TICKS * auction.tick
    return None if is_ordinary else _away(auction, row, quote, was, band)


def _quotes(
    auction: Auction,
    quotes: dict[int, Decimal],
    last: Sequence[Decimal],
    level: Decimal | None,
    replaced: Decimal | None,
    band: Decimal,
) -> list[Finding]:
    """One slip shows in several comparisons, so all that they say of the line is one warning."""
    said, far = {}, {}
    moved = _from_last(auction, quotes, last, band)
    if level is not None:
        far = {row: f for row, q in quotes.items() if (f := _away(auction, row, q, level, band))}
        if jumped := _from_replaced(auction, level, replaced, last, band):
            said["reference"] = jumped
        if len(far) == len(quotes) and (jumped or len(quotes) > 1):
            said["band"] = tr(
                "Every bid is far from the reference of {level}.", level=auction.show_quote(level)
            )
        elif jumped:  # a quote that has stayed where it was is not what slipped
            far = {row: found for row, found in far.items() if quotes[row] not in last}
    if (said or len(quotes) > 1) and _all_moved(auction, quotes, last, moved, band):
        said["moved"] = tr(
            "Every bid has moved far: from {was} as last sent, to {now}.",
            was=_span(auction, last),
            now=_span(auction, sorted(quotes.values())),
        )
    if "moved" in said or "band" in said or (level is None and not moved):
        rows = list(_from_each_other(auction, quotes, band))
    elif level is None:  # the bids last sent say which of those that disagree has slipped
        odd = {found.row or 0: found for found in _from_each_other(auction, quotes, band)}
        rows = [odd.get(row, found) for row, found in moved.items()]
    else:
        rows = list((moved | far).values())
    rule = "band" if "band" in said else next(iter(said), None)
    return [warning(rule, None, " ".join(said.values())), *rows] if rule else rows


def _from_replaced(
    auction: Auction,
    level: Decimal,
    replaced: Decimal | None,
    last: Sequence[Decimal],
    band: Decimal,
) -> str | None:
    """Bids that were sent near a reference vouch for it, whichever the journal had first."""
    if replaced is None or not _jump(auction, 0, level, replaced, band):
        return None
    if last and not _jump(auction, 0, level, median_low(last), band):
        return None
    return tr(
        "The reference has jumped from {was} to {now}.",
        was=auction.show_quote(replaced),
        now=auction.show_quote(level),
    )


def _from_last(
    auction: Auction, quotes: dict[int, Decimal], last: Sequence[Decimal], band: Decimal
) -> dict[int, Finding]:
    """Each quote is held against the nearest, since rows may be added, removed or reordered."""
    moved = {}
    for row, quote in quotes.items() if last else ():
        _, was = min((abs(one - quote), one) for one in last)
        if found := _jump(auction, row, quote, was, band):
            whose = tr("We last bid {was}.", was=auction.show_quote(was))
            moved[row] = replace(found, fault=f"{found.fault} {whose}")
    return moved


def _all_moved(
    auction: Auction,
    quotes: dict[int, Decimal],
    last: Sequence[Decimal],
    moved: dict[int, Finding],
    band: Decimal,
) -> bool:
    """A wide ladder that moves as one can land on its own rungs, so rungs are paired too."""
    if len(moved) == len(quotes):
        return True
    pairs = zip(sorted(quotes.values()), last, strict=False)
    return len(quotes) == len(last) and all(_jump(auction, 0, *pair, band) for pair in pairs)


def _span(auction: Auction, ascending: Sequence[Decimal]) -> str:
    return "–".join(map(auction.show_quote, dict.fromkeys((ascending[0], ascending[-1]))))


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
                "The amount is {times} the {was} that it replaces.",
                times=times,
                was=show_amount(amended[0].amount),
            )
            yield warning("amount_slip", entry.row, fault, Column.AMOUNT)
        elif times := _times(amount, usual):
            fault = tr(
                "The amount is {times} the {usual} of another bid.",
                times=times,
                usual=show_amount(usual),
            )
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
