"""One line's orders as they stand, and how they came to."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, total
from desk.domain.core.money import Cents
from desk.domain.orders.cover import Cover, cover
from desk.domain.orders.drift import Drift, drift
from desk.domain.orders.order import Account, Order, OrderState, Plan

MASK = "•••"  # in place of a client's name


class Step(NamedTuple):
    """An entry, a change or a cancellation."""

    at: datetime
    user: str
    before: Order | None  # None for an entry
    after: Order


class Sent(NamedTuple):
    """The bids that stand, and when they went."""

    bids: tuple[Bid, ...]
    seq: int
    at: datetime
    recorded_late: bool = False  # then its time places it among the orders, and not `seq`


def sent_in(dossier: Dossier) -> Sent | None:
    """Until any bids stand, those that are on their way count."""
    position = dossier.position
    if dossier.cancelled or not (bids := dossier.standing or position.pending):
        return None
    left = [
        (one is position.acknowledged, Sent(bids, one.seq, one.sent_at))
        for one in position.applications
        if one.may_have_arrived and Counter(one.bids) == Counter(bids)
    ]
    left += (
        (form is position.recovery.final, Sent(bids, form.seq, form.at, form.recorded_late))
        for form in position.forms
        if form.has_left and Counter(form.bids) == Counter(bids)
    )
    return max(left, key=lambda one: (one[0], one[1].seq))[1] if left else None


@dataclass(frozen=True)
class OrderBook:
    orders: tuple[Order, ...] = ()  # in the order they came, the cancelled ones too
    history: tuple[Step, ...] = ()  # oldest first
    plan: Plan = field(default_factory=Plan)
    version: int = 0  # the number of its last event
    is_masked: bool = False
    step_seqs: tuple[int, ...] = ()  # the event of each step in `history`
    plans: tuple[tuple[int, datetime, Plan], ...] = ()  # each with its event, oldest first
    put_back: int = 0  # up to this event, some were handed in after later ones
    sent: Sent | None = None
    known_level: Decimal | None = None  # at which a supplementary will deal
    # The alarms ask every second, so their answers are remembered.
    _covers: dict[object, Cover] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )
    _drifts: dict[object, Drift | None] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )

    def in_line(self, dossier: Dossier) -> "OrderBook":
        """The book, tied to the bids that were sent and to a supplementary's price."""
        sent, level = sent_in(dossier) if self.orders else None, dossier.ordinary_level
        if (sent, level) == (self.sent, self.known_level):
            return self
        return replace(self, sent=sent, known_level=level)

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

    @cached_property
    def sent_plan(self) -> Plan:
        """The plan that the standing bids went with."""
        earlier = (plan for seq, at, plan in reversed(self.plans) if self._went_before(seq, at))
        return next(earlier, Plan()) if self.sent else self.plan

    @cached_property
    def changes(self) -> tuple[tuple[Order | None, Order], ...]:
        """Each order that was touched after the bids went, as it was then and as it is now."""
        then: dict[str, Order | None] = {}
        for seq, step in zip(self.step_seqs, self.history, strict=False):
            if not self._went_before(seq, step.at):
                then.setdefault(step.after.reference, step.before)
        return tuple((before, self.by_reference[name]) for name, before in then.items())

    @cached_property
    def as_sent(self) -> tuple[Order, ...]:
        """The live orders as they were when the bids went, in the order they had then."""
        then: dict[str, Order] = {}
        for seq, (at, _, before, after) in zip(self.step_seqs, self.history, strict=False):
            if self._went_before(seq, at):
                if before and not keeps_its_place(before, after):
                    then.pop(after.reference, None)
                then[after.reference] = after
        return tuple(order for order in then.values() if order.is_live)

    def surplus(self, auction: Auction) -> Cents:
        """By how much a supplementary's bid is too large, now that its price rules orders out."""
        if auction.takes_quote or self.known_level is None or self.sent is None:
            return 0
        level, bid = auction.rank(self.known_level), total(self.sent.bids)
        ruled_out = [order.amount for order in self.as_sent if order.place(auction) > level]
        within = sum(order.amount for order in self.as_sent) - sum(ruled_out)
        if not ruled_out or bid - within < min(ruled_out):  # the bid had already left them out
            return 0
        return max(0, bid - sum(order.amount for order in self.to_bid(auction)))

    def beyond(self, auction: Auction) -> tuple[Order, ...]:
        """A supplementary's orders whose limit is beyond its known price."""
        if auction.takes_quote or self.known_level is None:
            return ()
        level = auction.rank(self.known_level)
        return tuple(order for order in self.live if order.place(auction) > level)

    def to_bid(self, auction: Auction) -> tuple[Order, ...]:
        left_out = {order.reference for order in self.beyond(auction)}
        return tuple(order for order in self.live if order.reference not in left_out)

    def exposed(self, auction: Auction) -> tuple[Order, ...]:
        """The orders to weigh against bids. At a known price, each one within it is sure."""
        if auction.takes_quote or self.known_level is None:
            return self.live
        return tuple(replace(order, limit=None) for order in self.to_bid(auction))

    def cover(self, auction: Auction, bids: Sequence[Bid]) -> Cover:
        """Bids that were sent are judged by the plan that they went with."""
        key = (auction, tuple(bids))
        if key not in self._covers:
            were_sent = self.sent and Counter(bids) == Counter(self.sent.bids)
            plan = self.sent_plan if were_sent else self.plan
            self._covers[key] = cover(auction, self.to_bid(auction), bids, plan)
        return self._covers[key]

    def uncovered(self, auction: Auction, bids: Sequence[Bid]) -> tuple[Order, ...]:
        return self.cover(auction, bids).uncovered

    def drift(self, auction: Auction, margin: Decimal | None = None) -> Drift | None:
        """`margin` is where the auction cleared, once the result has come."""
        key = (auction, self.known_level if margin is None else margin)
        if key not in self._drifts:
            self._drifts[key] = drift(auction, self._counted_changes(auction), key[1])
        return self._drifts[key]

    def _counted_changes(self, auction: Auction) -> list[tuple[Order | None, Order]]:
        """As the allocation will count them: after the cut-off, an order can only shrink."""
        in_time = {
            step.after.reference: step.after
            for seq, step in zip(self.step_seqs, self.history, strict=False)
            if step.at <= auction.cutoff or self._went_before(seq, step.at)
        }
        found = []
        for then, now in self.changes:
            timely = in_time.get(now.reference)
            counted = counted_order(auction, timely, now) if timely and timely.is_live else None
            found.append((then, counted or replace(now, state=OrderState.CANCELLED)))
        return found

    def _went_before(self, seq: int, at: datetime) -> bool:
        if self.sent is None:
            return True
        if self.sent.recorded_late:
            return seq < self.sent.seq and at <= self.sent.at
        return seq < self.sent.seq or (seq < self.put_back and at < self.sent.at)


def counted_order(auction: Auction, then: Order, now: Order) -> Order | None:
    """As much of an order as was asked for in time, and still is."""
    if not now.is_live:
        return None
    limits = (limit for limit in (then.limit, now.limit) if limit is not None)
    return replace(
        then,
        amount=min(then.amount, now.amount),
        limit=max(limits, key=auction.rank, default=None),
        account=then.account if then.account is now.account else Account.OWN,
    )


def same_terms(one: Order, other: Order) -> bool:
    terms = ("client", "account", "limit", "amount")
    return all(getattr(one, name) == getattr(other, name) for name in terms)


def keeps_its_place(before: Order, after: Order) -> bool:
    """A cut or a corrected name does. Asking for more, or on other terms, is coming anew."""
    is_alike = (before.limit, before.account) == (after.limit, after.account)
    return is_alike and after.amount <= before.amount


def _masked(order: Order) -> Order:
    return replace(order, client=MASK) if order.client else order
