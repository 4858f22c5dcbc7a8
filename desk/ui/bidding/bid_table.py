"""Bids shown for reading, in the columns of their auction."""

from collections.abc import Callable, Sequence

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.bids import Column as BidColumn
from desk.domain.core.language import tr
from desk.domain.core.money import amount_in_words, show_amount
from desk.ui.bidding.bid_row import column_title, columns_of
from desk.ui.kit.table import Column, Table


def bid_table(auction: Auction, bids: Sequence[Bid]) -> Table[Bid]:
    cells: dict[BidColumn, Callable[[Bid], str]] = {
        BidColumn.QUOTE: lambda bid: auction.show_quote(bid.quote),
        BidColumn.AMOUNT: lambda bid: show_amount(bid.amount),
        BidColumn.ISIN: lambda bid: bid.isin or "",
    }
    columns = [
        Column(column_title(auction, c), cells[c], figures=True) for c in columns_of(auction)
    ]
    columns.append(Column(tr("In words"), lambda bid: amount_in_words(bid.amount), stretch=True))
    table = Table(tr("Bids"), columns)
    table.show_items(bids)
    table.fit_height()
    return table
