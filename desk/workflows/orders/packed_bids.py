"""Packing a line's orders into bids, which are then reviewed and sent like any others."""

from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from desk.domain.core.auction import QUOTE_CEILING, Auction
from desk.domain.core.bids import as_entries
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.orders.book import OrderBook
from desk.domain.orders.packing import Packing, pack_book
from desk.intake.cells import write_cells
from desk.workflows.bidding import bid
from desk.workflows.bidding.order_remarks import beyond_text
from desk.workflows.core.desk import Desk
from desk.workflows.orders import order_book


class Packed(NamedTuple):
    auction: Auction
    book: OrderBook  # with the plan that was followed
    packing: Packing


def propose(desk: Desk, auction_id: str, *, within: bool, market: Decimal | None) -> Packed:
    """Proposes a packing, and records nothing. It keeps what the trader pinned, moved or added."""
    auction = order_book.auction_of(desk.dossier(auction_id))
    if market is not None and abs(market) >= QUOTE_CEILING:
        raise Refused(tr("{text} is not a price, yield or rate.", text=market))
    book = order_book.book_of(desk, auction_id)
    book = replace(book, plan=replace(book.plan, within=within, market=market))
    return Packed(auction, book, pack_book(auction, book, desk.settings.desk.top_up_ticks))


def review(desk: Desk, packed: Packed) -> bid.Review:
    if not packed.book.live:
        raise Refused(tr("This line has no live orders."))
    if not packed.packing.bids:
        raise Refused(beyond_text(packed.auction, packed.book))
    rows = write_cells(packed.auction, as_entries(packed.packing.bids))
    return bid.review(desk, packed.auction.id, rows, packed.book.plan)


def send(desk: Desk, reviewed: bid.Review, packed: Packed) -> str:
    """Sends packed bids. Their plan goes in the same commit, as clients' prices rest on it."""
    beside = partial(order_book.record_plan, desk, reviewed.dossier, packed.book.plan)
    return bid.send(desk, reviewed, beside)
