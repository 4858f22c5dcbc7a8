"""One line's orders as they stand, and how they came to."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.orders.cover import cover
from desk.domain.orders.order import Order, Plan

MASK = "•••"  # in place of a client's name


class Step(NamedTuple):
    """An entry, a change or a cancellation."""

    at: datetime
    user: str
    before: Order | None  # None for an entry
    after: Order


@dataclass(frozen=True)
class OrderBook:
    orders: tuple[Order, ...] = ()  # in the order they came, the cancelled ones too
    history: tuple[Step, ...] = ()  # oldest first
    plan: Plan = field(default_factory=Plan)
    version: int = 0  # the number of its last event
    is_masked: bool = False
    _left_out: dict[object, tuple[Order, ...]] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    @cached_property
    def live(self) -> tuple[Order, ...]:
        return tuple(order for order in self.orders if order.is_live)

    @cached_property
    def by_reference(self) -> dict[str, Order]:
        return {order.reference: order for order in self.orders}

    @cached_property
    def masked(self) -> "OrderBook":
        history = tuple(
            Step(at, user, before and _masked(before), _masked(after))
            for at, user, before, after in self.history
        )
        orders = tuple(map(_masked, self.orders))
        return replace(self, orders=orders, history=history, is_masked=True)

    def uncovered(self, auction: Auction, bids: Sequence[Bid]) -> tuple[Order, ...]:
        """Remembered, since the alarms ask every second."""
        key = (auction, tuple(bids))
        if key not in self._left_out:
            self._left_out[key] = cover(auction, self.live, bids, self.plan).uncovered
        return self._left_out[key]


def same_terms(one: Order, other: Order) -> bool:
    terms = ("client", "account", "limit", "amount")
    return all(getattr(one, name) == getattr(other, name) for name in terms)


def keeps_its_place(before: Order, after: Order) -> bool:
    """A cut or a corrected name does. Asking for more, or on other terms, is coming anew."""
    is_alike = (before.limit, before.account) == (after.limit, after.account)
    return is_alike and after.amount <= before.amount


def _masked(order: Order) -> Order:
    return replace(order, client=MASK) if order.client else order
