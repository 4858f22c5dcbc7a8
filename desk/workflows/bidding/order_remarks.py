"""What a review says of a line's orders. It is stored and shown widely, so it names no client."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, ClassVar, Protocol, TypeVar

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.orders.book import OrderBook
from desk.domain.orders.exposure import ladder, worst_case
from desk.domain.orders.order import Order

_MOST_LISTED = 8


def listed(orders: Sequence[Order]) -> str:
    named = ", ".join(order.reference for order in orders[:_MOST_LISTED])
    more = len(orders) - _MOST_LISTED
    return tr("{orders} and {count} more", orders=named, count=more) if more > 0 else named


class _Reviewed(Protocol):
    """A review of a message or of a form."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def auction(self) -> Auction: ...
    @property
    def bids(self) -> tuple[Bid, ...]: ...
    @property
    def warnings(self) -> tuple[Finding, ...]: ...
    @property
    def notes(self) -> tuple[str, ...]: ...


_Review = TypeVar("_Review", bound=_Reviewed)


def with_orders(review: _Review, book: OrderBook | None) -> _Review:
    auction, bids = review.auction, review.bids
    return replace(
        review,
        warnings=(*review.warnings, *_uncovered(auction, book, bids)),
        notes=(*worst_case_notes(auction, book, bids), *review.notes),
    )


def _uncovered(auction: Auction, book: OrderBook | None, bids: Sequence[Bid]) -> Iterator[Finding]:
    if book and (left := book.uncovered(auction, bids)):
        fault = tr(
            "This leaves € {amount} of orders without a bid: {orders}.",
            amount=show_amount(sum(order.amount for order in left)),
            orders=listed(left),
        )
        yield warning("uncovered", None, fault)


def worst_case_notes(
    auction: Auction, book: OrderBook | None, bids: Sequence[Bid]
) -> Iterator[str]:
    if not (book and book.live and bids):
        return
    steps = ladder(auction, book.live, bids)
    if (worst := worst_case(steps)) is None:
        yield tr("Worst case: with the bids filled in full, no level leaves us long or short.")
        return
    amount = show_amount(abs(worst.long))
    left = (
        tr("long € {amount}", amount=amount)
        if worst.long > 0
        else tr("short € {amount}", amount=amount)
    )
    if auction.takes_quote:
        level = auction.show_quote(worst.level)
        yield tr("Worst case: clearing at {level} leaves us {left}.", level=level, left=left)
    else:
        yield tr("Worst case: a full allotment leaves us {left}.", left=left)
