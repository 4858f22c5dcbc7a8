"""Finding the column of our own quotes or limits, and telling it from the market's."""

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake import headings
from desk.intake.headings import Holds
from desk.intake.numbers import quoted
from desk.intake.roles.columns import Columns
from desk.intake.roles.doubts import ColumnRole
from desk.intake.tables import Row, at_row


def find_quote(
    columns: Columns, missing: str, *, is_needed: bool, limit_first: bool = False
) -> None:
    """Decides which column is the quote. `missing` is what to say if there is none.

    With `limit_first`, as for orders, a limit outranks a plain price.
    """
    if columns.of(ColumnRole.QUOTE) is not None:
        return None
    ours, other = (Holds.PRICE, Holds.YIELD) if columns.is_by_price else (Holds.YIELD, Holds.PRICE)
    headed = columns.headed(ours, Holds.QUOTE)
    free = [n for n in columns.free() if headings.kind_of_quote(columns.labels[n]) is not other]
    if headings.has_both_sides(columns.labels):
        headed = [n for n in headed if not headings.is_bid_side(columns.labels[n])] or headed
    levels = [n for n in free if n not in headed and _may_be_our_level(columns, n)]
    limits = [n for n in levels if headings.is_limit(columns.labels[n])]
    if limit_first and limits:
        plainest = [n for n in limits if "limit" in columns.labels[n].lower()]
        return columns.assign(ColumnRole.QUOTE, columns.distinct(plainest or [*limits, *headed]))
    if not columns.auction.takes_quote and not limit_first:
        return columns.assign(ColumnRole.QUOTE, headed)
    fitting = [n for n in free if columns.are_quotes(n) and n not in headed]
    unknown = [n for n in fitting if not headings.is_anothers(columns.labels[n], quote=True)]
    if headed:
        rivals = [n for n in {*levels, *unknown} if _rivals(columns, n, headed[0], n in levels)]
        seconds = columns.headed_alike(headed[0], unknown, ours, Holds.QUOTE)
        likelier = [n for n in seconds if _adds_to(columns, n, headed[0])]
        found = dict.fromkeys([*likelier, *headed, *sorted({*rivals, *seconds})])
        return columns.assign(ColumnRole.QUOTE, columns.distinct(list(found)))
    if levels or not is_needed:
        return columns.assign(ColumnRole.QUOTE, columns.distinct(levels))
    columns.is_by_contents = True
    others = [n for n in columns.free() if n not in free]
    is_other_kind = any(not headings.is_anothers(columns.labels[n], quote=True) for n in others)
    if is_other_kind and not unknown:
        raise wrong_kind(columns.header.row, columns.auction)
    if unknown and not is_other_kind:
        unknown = [n for n in unknown if not headings.is_bid_side(columns.labels[n])] or unknown
        is_markets = headings.has_both_sides(columns.labels) and headings.is_bid_side(
            columns.labels[unknown[0]]
        )
        return columns.assign(
            ColumnRole.QUOTE, columns.distinct(unknown), missing if is_markets else ""
        )
    if fitting and not unknown:
        missing = tr(
            "{text} may not be your own quote. Give your bids' column the heading price, yield or"
            " rate.",
            text=quoted(columns.labels[fitting[0]]),
        )
    return columns.assign(ColumnRole.QUOTE, unknown or fitting, missing)


def _may_be_our_level(columns: Columns, column: int) -> bool:
    figures = columns.figures.get(column)
    if not headings.may_head_a_quote(columns.labels[column], columns.labels):
        return False
    if figures is None or columns.are_quotes(column):
        return True
    is_large = any(figures.quotes.get(n, 1000) >= 1000 for n in figures.amounts)
    is_other_kind = figures.are_prices or figures.are_yields
    is_plain = headings.is_plain_limit(columns.labels[column])
    return not figures.counts_rows and not is_large and (is_plain or not is_other_kind)


def _rivals(columns: Columns, column: int, headed: int, is_level: bool) -> bool:
    """Whether this column, and not the `headed` one, could be our quote.

    A market price is the same in every row, and the prices of our bids are not.
    """
    if column not in columns.figures:
        return False
    label, is_plain = columns.labels[column], columns.is_plainly_headed(headed)
    if is_level and (not is_plain or headings.is_plain_limit(label)):
        return True
    ours = set(columns.figures[headed].quotes.values()) if headed in columns.figures else set()
    is_flat = len(ours) < 2 and len(set(columns.figures[column].quotes.values())) > 1
    return is_flat and (is_level or not is_plain)


def _adds_to(columns: Columns, column: int, first: int) -> bool:
    """Whether its quotes are those of `first` plus a third column, such as an overbidding."""
    base, whole = columns.figures[first].quotes, columns.figures[column].quotes
    return any(
        all(whole.get(n) == quote + extra.quotes.get(n, 0) for n, quote in base.items())
        for extra in columns.figures.values()
    )


def wrong_kind(row: Row, auction: Auction) -> Unreadable:
    if auction.quote_kind is QuoteKind.PRICE:
        return at_row(row, tr("These are yields, and this auction takes prices."))
    return at_row(row, tr("These are prices, and this auction takes yields or rates."))
