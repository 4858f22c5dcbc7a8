"""Packing any number of orders into the few bids that the Bank takes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.orders.book import OrderBook
from desk.domain.orders.cuts import TOP_UP_TICKS, Cutting, Level, best_cuttings
from desk.domain.orders.order import Order, Plan, takes_orders

_NO_PLAN = Plan()


class PackedBid(NamedTuple):
    quote: Decimal
    amount: Cents
    orders: tuple[Order, ...] = ()  # none, in a bid of the trader's own
    top_up: Cents = 0  # what own account adds, to reach the minimum and the step


class Packing(NamedTuple):
    packed: tuple[PackedBid, ...]  # most competitive first
    moved: Cents  # each order's amount, times the ticks between its limit and its bid

    @property
    def bids(self) -> tuple[Bid, ...]:
        return tuple(Bid(one.quote, one.amount) for one in self.packed)

    @property
    def top_up(self) -> Cents:
        return sum(one.top_up for one in self.packed)


def pack_book(auction: Auction, book: OrderBook, top_up_ticks: int = TOP_UP_TICKS) -> Packing:
    """A packing that was sent is kept, whatever a top-up costs now, until the book changes."""
    orders, plan, sent = book.to_bid(auction), book.plan, book.sent
    best = pack(auction, orders, plan, top_up_ticks)
    if not (sent and auction.takes_quote) or book.changes or plan != book.sent_plan:
        return best
    runs = Counter(bid.quote for bid in sent.bids) - Counter(bid.quote for bid in plan.own_bids)
    if plan.market is not None and any(order.limit is None for order in orders):
        runs -= Counter([plan.market])
    if runs.keys() <= {order.limit_on_tick(auction) for order in orders} | _fixed(plan):
        with suppress(Refused):
            pinned = replace(plan, pinned=(*plan.pinned, *runs))
            kept = pack(replace(auction, max_bids=len(sent.bids)), orders, pinned)
            # Bids that are better on neither count were typed, and never packed.
            is_better = kept.top_up < best.top_up or kept.moved < best.moved
            if is_better and Counter(kept.bids) == Counter(sent.bids):
                return kept
    return best


def _fixed(plan: Plan) -> set[Decimal]:
    return {*plan.pinned, *(quote for _, quote in plan.moved)}


def pack(
    auction: Auction,
    orders: Sequence[Order],
    plan: Plan = _NO_PLAN,
    top_up_ticks: int = TOP_UP_TICKS,
) -> Packing:
    """The least "moved" plus top-up times `top_up_ticks`. A tie goes to the smaller top-up."""
    if not takes_orders(auction):
        raise Refused(tr("Orders are taken for placements, supplementaries and buybacks only."))
    live = [order for order in orders if order.is_live]
    if not auction.takes_quote:
        extra = sum(bid.amount for bid in plan.own_bids)
        return Packing((_bid(auction, Decimal(0), live, extra),) if live or extra else (), 0)
    by_tick, at_market = _by_tick(auction, live, plan)
    apart = [PackedBid(bid.quote, bid.amount) for bid in plan.own_bids]
    if at_market and plan.market is not None:
        apart.append(_bid(auction, _quote(auction, _tick(auction, plan.market)), at_market))
        at_market = []
    if at_market and not by_tick:
        raise Refused(tr("Every order is at market: give the quote at which to bid for them."))
    runs, moved = list[PackedBid](), 0
    room = auction.max_bids - len(apart)
    for ticks in _runs(auction, by_tick, at_market, plan, room, top_up_ticks):
        at = ticks[-1] if plan.within else ticks[0]
        carried = [order for tick in ticks for order in by_tick[tick]]
        runs.append(_bid(auction, _quote(auction, at), [*(() if runs else at_market), *carried]))
        moved += sum(abs(tick - at) * o.amount for tick in ticks for o in by_tick[tick])
    moved += _moved_by_hand(auction, live, plan)
    return Packing(tuple(sorted(runs + apart, key=lambda one: auction.rank(one.quote))), moved)


def _tick(auction: Auction, quote: Decimal) -> int:
    """A whole number that rises as the quote gets less competitive."""
    ticks = auction.rank(quote) / auction.tick
    if ticks % 1:
        shown, tick = auction.show_quote(quote), auction.show_quote(auction.tick)
        raise Refused(tr("{quote} is off the tick of {tick}.", quote=shown, tick=tick))
    return int(ticks)


def _quote(auction: Auction, tick: int) -> Decimal:
    return auction.rank(tick * auction.tick)


def _by_tick(
    auction: Auction, orders: Sequence[Order], plan: Plan
) -> tuple[dict[int, list[Order]], list[Order]]:
    moves, by_limit = dict(plan.moved), defaultdict[Decimal | None, list[Order]](list)
    found: dict[int, list[Order]] = {_tick(auction, quote): [] for quote in plan.pinned}
    for order in orders:
        if order.reference in moves:
            found.setdefault(_tick(auction, moves[order.reference]), []).append(order)
        else:
            by_limit[order.limit].append(order)
    for same in by_limit.values():
        if (limit := same[0].limit_on_tick(auction)) is not None:
            found.setdefault(_tick(auction, limit), []).extend(same)
    return found, by_limit[None]


def _moved_by_hand(auction: Auction, orders: Sequence[Order], plan: Plan) -> Cents:
    moves = dict(plan.moved)
    return sum(
        order.amount * abs(_tick(auction, moves[order.reference]) - _tick(auction, limit))
        for order in orders
        if order.reference in moves and (limit := order.limit_on_tick(auction)) is not None
    )


def _runs(
    auction: Auction,
    by_tick: dict[int, list[Order]],
    riding: Sequence[Order],
    plan: Plan,
    room: int,
    top_up_ticks: int,
) -> Iterator[list[int]]:
    """A pinned level begins a run, or ends one if `within`. The stretches share the bids."""
    ticks, moves = sorted(by_tick), dict(plan.moved)
    pinned = {_tick(auction, quote) for quote in plan.pinned}
    pinned |= {t for t in ticks if moves and any(o.reference in moves for o in by_tick[t])}
    levels = [Level(tick, sum(order.amount for order in by_tick[tick])) for tick in ticks]
    levels[:1] = [one._replace(riding=sum(o.amount for o in riding)) for one in levels[:1]]
    forced = {place + plan.within for place, tick in enumerate(ticks) if tick in pinned}
    stretches = list(pairwise(sorted({0, len(ticks), *forced})))
    if len(stretches) > room:
        raise Refused(
            tr(
                "This auction takes {count} bids: too few for the orders and what you have fixed.",
                count=auction.max_bids,
            )
        )
    sizes = [0, *accumulate(level.amount + level.riding for level in levels)]

    def cost(cutting: Cutting) -> tuple[int, Cents, int]:
        runs = pairwise((0, *cutting.ends))
        top_up = sum(_top_up(auction, sizes[end] - sizes[start]) for start, end in runs)
        return cutting.moved + top_up * top_up_ticks, top_up, len(cutting.ends)

    best, size = [Cutting(0, ())], (auction.min_amount, auction.increment)
    for start, end in stretches:
        ways = list(
            best_cuttings(
                levels[start:end], room, *size, within=plan.within, top_up_ticks=top_up_ticks
            )
        )
        joined = [
            Cutting(one.moved + way.moved, (*one.ends, *(start + place for place in way.ends)))
            for one in best
            for way in ways
        ]
        best = list({len(one.ends): one for one in sorted(joined, key=cost, reverse=True)}.values())
    chosen = min((one for one in best if len(one.ends) <= room), key=cost)
    return (ticks[start:end] for start, end in pairwise((0, *chosen.ends)))


def _bid(auction: Auction, quote: Decimal, orders: Sequence[Order], extra: Cents = 0) -> PackedBid:
    wanted = sum(order.amount for order in orders) + extra
    top_up = _top_up(auction, wanted)
    return PackedBid(quote, wanted + top_up, tuple(orders), top_up)


def _top_up(auction: Auction, wanted: Cents) -> Cents:
    return -(-max(wanted, auction.min_amount) // auction.increment) * auction.increment - wanted
