"""What a review says of a line's orders. It is stored and shown widely, so it names no client."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, ClassVar, Protocol, TypeVar

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import Bid, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash
from desk.domain.orders.allocation import margin_of
from desk.domain.orders.book import OrderBook
from desk.domain.orders.exposure import fill_cost, ladder, worst_case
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


def with_orders(review: _Review, book: OrderBook | None, before: Cents | None = None) -> _Review:
    """The review with the warnings and notes about the line's orders.

    `before` is the worst case that the trader last saw for these bids.
    """
    auction, bids = review.auction, review.bids
    grown = grown_worst_case(auction, book, bids, before)
    return replace(
        review,
        warnings=(*review.warnings, *uncovered_warnings(auction, book, bids), *grown),
        notes=(
            *worst_case_notes(auction, book, bids),
            *packing_notes(auction, book, bids),
            *review.notes,
        ),
        worst_case=worst_amount(auction, book, bids),
    )


def worst_amount(auction: Auction, book: OrderBook | None, bids: Sequence[Bid]) -> Cents | None:
    """The most that the bids could leave us long, or short if negative.

    None if there are no orders.
    """
    if not (book and book.orders and bids):
        return None
    worst = worst_case(ladder(auction, book.exposed(auction), bids))
    return worst.long if worst else 0


def has_grown(before: Cents | None, now: Cents | None) -> bool:
    """Whether the worst case is larger than before, or has changed between long and short."""
    return bool(now and before is not None and (abs(now) > abs(before) or now * before < 0))


def grown_worst_case(
    auction: Auction, book: OrderBook | None, bids: Sequence[Bid], before: Cents | None
) -> Iterator[Finding]:
    if before is not None:
        yield from growth_warnings(before, worst_amount(auction, book, bids))


def growth_warnings(before: Cents | None, now: Cents | None) -> Iterator[Finding]:
    if now and has_grown(before, now):
        fault = tr(
            "The orders have changed. At worst we are now {now}, where we were {before}.",
            now=_long_or_short(now),
            before=_long_or_short(before) if before else tr("neither long nor short"),
        )
        yield warning("worst_case", None, fault)


def _long_or_short(long: Cents) -> str:
    amount = show_amount(abs(long))
    if long > 0:
        return tr("long € {amount}", amount=amount)
    return tr("short € {amount}", amount=amount)


def uncovered_warnings(
    auction: Auction, book: OrderBook | None, bids: Sequence[Bid]
) -> Iterator[Finding]:
    if book and (left := book.uncovered(auction, bids)):
        fault = tr(
            "This leaves € {amount} of orders without a bid: {orders}.",
            amount=show_amount(sum(order.amount for order in left)),
            orders=listed(left),
        )
        yield warning("uncovered", None, fault)


def packing_notes(auction: Auction, book: OrderBook | None, bids: Sequence[Bid]) -> Iterator[str]:
    """Notes on the orders left out on purpose, and on what a fill at multiple prices would cost."""
    if book is None:
        return
    if left_out := beyond_text(auction, book):
        yield left_out
    if not (book.live and bids and auction.takes_quote):
        return
    if auction.method not in (Method.MULTIPLE, Method.SPANISH):
        return
    cost = fill_cost(auction, book.live, book.cover(auction, bids).carried)
    if cost is None:
        yield tr("What a fill would cost us beyond the clients' limits cannot be worked out.")
    else:
        yield tr(
            "Filled in full at their own quotes, these bids cost us € {cost} beyond the clients'"
            " limits.",
            cost=show_cash(cost),
        )


def beyond_text(auction: Auction, book: OrderBook) -> str:
    """Names the orders whose limits a supplementary's known price is beyond, if there are any."""
    if book.known_level is None or not (orders := book.beyond(auction)):
        return ""
    return tr(
        "These orders are left out, because the known level of {level} is beyond their limits:"
        " {orders}.",
        level=auction.show_quote(book.known_level),
        orders=listed(orders),
    )


def drift_text(dossier: Dossier, book: OrderBook) -> str:
    """Says how changes to the orders leave us longer or shorter than when the bids went, if so."""
    auction, result = dossier.auction, dossier.result
    if not (auction and auction.security and book.changes) or (result and not result.allotted):
        return ""
    if not (found := book.drift(auction, margin_of(dossier) if result else None)):
        return ""
    longer, shorter = show_amount(found.longer), show_amount(found.shorter)
    moves = (
        found.longer and tr("up to € {amount} longer", amount=longer),
        found.shorter and tr("up to € {amount} shorter", amount=shorter),
    )
    return tr(
        "Orders have changed since the bids were sent, which leaves us {moves}: {orders}.",
        moves=", ".join(move for move in moves if move),
        orders=listed(found.orders),
    )


def worst_case_notes(
    auction: Auction, book: OrderBook | None, bids: Sequence[Bid]
) -> Iterator[str]:
    if not (book and book.orders and bids):
        return
    steps = ladder(auction, book.exposed(auction), bids)
    if (worst := worst_case(steps)) is None:
        yield tr("Worst case: with the bids filled in full, no level leaves us long or short.")
        return
    left = _long_or_short(worst.long)
    if auction.takes_quote:
        level = auction.show_quote(worst.level)
        yield tr("Worst case: clearing at {level} leaves us {left}.", level=level, left=left)
    else:
        yield tr("Worst case: a full allotment leaves us {left}.", left=left)
