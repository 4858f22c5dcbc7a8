"""Bids shown for reading, in the columns of their auction."""

from collections.abc import Mapping, Sequence

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.bids import Column as BidColumn
from desk.domain.core.language import tr
from desk.domain.core.money import amount_in_words, rounded, show_quote
from desk.ui.bidding.columns import column_title, columns_of, other_quote_title
from desk.ui.kit.table import Column, Table
from desk.workflows.bidding.notation import Notation


def bid_columns(notation: Notation, names: Mapping[str, str]) -> list[Column[Bid]]:
    """The columns of a table of bids. `names` are those of the deliverable bonds, by ISIN."""
    auction = notation.auction

    def titled(column: BidColumn) -> str:
        return column_title(auction, column, notation.in_millions)

    def other_quote(bid: Bid) -> str:
        other = valuer_for(auction).other_quote(bid.quote)
        return "" if other is None else show_quote(rounded(other, 3), 3)

    def bond(bid: Bid) -> str:
        return f"{bid.isin}  {names.get(bid.isin, '')}".strip() if bid.isin else ""

    columns: list[Column[Bid]] = []
    if auction.takes_quote:
        columns.append(
            Column(titled(BidColumn.QUOTE), lambda bid: auction.show_quote(bid.quote), figures=True)
        )
    if title := other_quote_title(auction):
        columns.append(Column(title, other_quote, figures=True))
    columns.append(
        Column(titled(BidColumn.AMOUNT), lambda bid: notation.show_amount(bid.amount), figures=True)
    )
    if BidColumn.ISIN in columns_of(auction):
        columns.append(Column(titled(BidColumn.ISIN), bond))
    return columns


def words_column() -> Column[Bid]:
    return Column(tr("In words"), lambda bid: amount_in_words(bid.amount), stretch=True)


def bid_table(
    auction: Auction, bids: Sequence[Bid], names: Mapping[str, str] | None = None
) -> Table[Bid]:
    """A table of bids, in whole euros at every seat, since this is what is approved and sent."""
    columns = bid_columns(Notation(auction), names or {})
    table = Table(tr("Bids"), [*columns, words_column()])
    table.show_items(bids)
    table.fit_height()
    return table
