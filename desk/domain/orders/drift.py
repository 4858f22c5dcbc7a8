"""How much longer or shorter the orders leave us now than they did when the bids went."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.domain.core.money import Cents
from desk.domain.orders.order import Account, Order


class Drift(NamedTuple):
    longer: Cents  # the most, at any clearing level that is still possible
    shorter: Cents
    orders: tuple[Order, ...]  # those that changed, as they are now


def drift(
    auction: Auction, changes: Sequence[tuple[Order | None, Order]], margin: Decimal | None
) -> Drift | None:
    """`changes` has each order then and now. `margin` is where the auction cleared, if known.

    Clients are also counted alone, since an order that passes to own account changes no total.
    """
    clients, everyone, changed = Counter[Decimal](), Counter[Decimal](), []
    for then, now in changes:
        was, counts = (_demand(auction, order, margin) for order in (then, now))
        if was == counts:
            continue
        changed.append(now)
        for sign, demand in ((1, was), (-1, counts)):
            if demand:
                place, amount, account = demand
                everyone[place] += sign * amount
                clients[place] += sign * amount * (account is Account.CLIENT)
    side = 1 if auction.dealer_pays else -1
    moves = [
        side * move
        for lost in (clients, everyone)
        for move in accumulate(lost[place] for place in sorted(lost))
    ]
    return Drift(max(0, *moves), -min(0, *moves), tuple(changed)) if any(moves) else None


def _demand(
    auction: Auction, order: Order | None, margin: Decimal | None
) -> tuple[Decimal, Cents, Account] | None:
    """The rank of the level from which the order is due, and for how much."""
    if order is None or not order.is_live:
        return None
    place = order.place(auction)
    if margin is None:
        return place, order.amount, order.account
    return (Decimal(0), order.amount, order.account) if place <= auction.rank(margin) else None
