"""What bids and orders would leave us with, wherever the auction clears."""

from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.money import Cents, rounded
from desk.domain.orders.order import Account, Order


class Exposure(NamedTuple):
    """With bids at the clearing level itself filled in full."""

    level: Decimal
    allotted: Cents
    due: Cents  # to clients
    wanted: Cents  # by orders for own account
    long: Cents  # beyond all the orders; negative when short. A buyback's surplus leaves us short


def ladder(auction: Auction, orders: Sequence[Order], bids: Sequence[Bid]) -> list[Exposure]:
    """At each level where something changes, most competitive first.

    It begins just beyond them all, where only orders at market are due.
    """
    asked = {account: Counter[Decimal | None]() for account in Account}
    # A supplementary's level is not in its terms, so at worst it is beyond every limit.
    for order in (o for o in orders if o.is_live and (auction.takes_quote or o.limit is None)):
        asked[order.account][order.limit_on_tick(auction)] += order.amount
    offered = Counter[Decimal]()
    for bid in bids:
        offered[bid.quote] += bid.amount
    limits = {limit for one in asked.values() for limit in one if limit is not None}
    levels = sorted({*limits, *offered}, key=auction.rank)
    allotted, due, wanted = 0, asked[Account.CLIENT][None], asked[Account.OWN][None]
    if levels and auction.takes_quote:
        levels.insert(0, levels[0] - auction.rank(auction.tick))
    found, side = [], 1 if auction.dealer_pays else -1
    for level in levels:
        allotted += offered[level]
        due, wanted = due + asked[Account.CLIENT][level], wanted + asked[Account.OWN][level]
        found.append(Exposure(level, allotted, due, wanted, side * (allotted - due - wanted)))
    return found


def fill_cost(
    auction: Auction, orders: Sequence[Order], carried: Mapping[str, Decimal]
) -> Cents | None:
    """What we bear if each bid is filled at its own quote, and no client deals beyond its limit.

    `carried` has the quote of each order's bid. None where a price cannot be worked out.
    """
    amounts = Counter[tuple[Decimal, Decimal]]()
    for order in (o for o in orders if o.account is Account.CLIENT and o.reference in carried):
        quote, limit = carried[order.reference], order.limit_on_tick(auction)
        if limit is not None and auction.rank(quote) < auction.rank(limit):
            amounts[quote, limit] += order.amount
    price, cost = valuer_for(auction).price, Decimal(0)
    for (quote, limit), amount in amounts.items():
        ours, theirs = price(quote), price(limit)
        if ours is None or theirs is None:
            return None
        cost += amount * abs(ours - theirs) / 100
    ratio = auction.security.index_ratio if auction.security else None
    return int(rounded(cost * (ratio or 1), 0))


def at_level(auction: Auction, steps: Sequence[Exposure], level: Decimal) -> Exposure:
    """`steps` is what `ladder` gave."""
    reached = [one for one in steps if auction.rank(one.level) <= auction.rank(level)]
    return (reached or steps or [Exposure(level, 0, 0, 0, 0)])[-1 if reached else 0]._replace(
        level=level
    )


def worst_case(steps: Sequence[Exposure]) -> Exposure | None:
    """None where no level leaves us long or short."""
    return max((one for one in steps if one.long), key=lambda one: abs(one.long), default=None)
