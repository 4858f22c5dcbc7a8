"""Which bid carries each order, whether or not the bids came from a packing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.orders.order import Account, Order, Plan


class Cover(NamedTuple):
    carried: dict[str, Decimal]  # by reference: the quote of the bid that carries it
    uncovered: tuple[Order, ...]


def cover(
    auction: Auction,
    orders: Sequence[Order],
    bids: Sequence[Bid],
    plan: Plan,
    *,
    strictly: bool = False,
) -> Cover:
    """Clients come first, and then the earliest, so that a late order is the one left out.

    An order needs a bid at least as competitive as its limit or, `within`, no more competitive.
    It takes the nearest that has room. `strictly` tells whether the bids follow from this plan.
    """
    room = Counter[Decimal]()
    for bid in bids:
        room[bid.quote] += bid.amount
    ladder, moves = sorted(room, key=auction.rank), dict(plan.moved)
    mine = {bid.quote for bid in plan.own_bids}
    top = next((quote for quote in ladder if quote not in mine), next(iter(ladder), None))
    carried = {}

    def carry(order: Order, *plans: Plan) -> bool:
        limit = moves.get(order.reference, order.limit_on_tick(auction))
        limit = next((one for one in (limit, plan.market, top) if one is not None), None)
        ways = (_nearest_first(auction, ladder, limit, one) for one in plans)
        fitting = list(dict.fromkeys(quote for way in ways for quote in way))
        if sum(room[quote] for quote in fitting) < order.amount:
            return False
        carried[order.reference], left = next(q for q in fitting if room[q]), order.amount
        for quote in fitting:
            taken = min(left, room[quote])
            room[quote], left = room[quote] - taken, left - taken
        return True

    live = sorted((o for o in orders if o.is_live), key=lambda o: o.account is Account.OWN)
    uncovered = [order for order in live if not carry(order, plan)]
    if (
        plan.within and not strictly
    ):  # room that is left at a better quote covers an order all the same
        either_way = (plan, replace(plan, within=False))
        uncovered = [order for order in uncovered if not carry(order, *either_way)]
    return Cover(carried, tuple(uncovered))


def _nearest_first(
    auction: Auction, ladder: Sequence[Decimal], limit: Decimal | None, plan: Plan
) -> Sequence[Decimal]:
    if limit is None or not auction.takes_quote:
        return ladder
    if plan.within:
        return [quote for quote in ladder if auction.rank(quote) >= auction.rank(limit)]
    return [quote for quote in reversed(ladder) if auction.rank(quote) <= auction.rank(limit)]
