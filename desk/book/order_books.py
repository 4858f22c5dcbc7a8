"""Reading a line's orders, which have their own subject so that none makes a review stale."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid
from desk.domain.core.money import plain
from desk.domain.orders.book import MASK, OrderBook, Step, keeps_its_place
from desk.domain.orders.order import Account, Order, OrderState, Plan, takes_orders
from desk.journal.reader import Reader
from desk.journal.records import WAITING_SEQ, Action, Event, orders_subject

_MOST_CACHED = 100


class OrderBooks:
    """Builds each line's book of clients' orders from its events."""

    def __init__(self) -> None:
        self._cache: dict[str, OrderBook] = {}

    def read(
        self, reader: Reader, dossiers: Iterable[Dossier], waiting: Sequence[Event] = ()
    ) -> dict[str, OrderBook]:
        """The order book of each line that takes orders.

        `waiting` are events not yet in the journal.
        """
        lines = {one.id: one for one in dossiers if one.auction and takes_orders(one.auction)}
        subjects = {
            one.id: [orders_subject(name) for name in (one.id, *one.aliases)]
            for one in lines.values()
        }
        wanted = [name for names in subjects.values() for name in names]
        versions, found = reader.versions(wanted) if wanted else {}, {}
        if len(self._cache) > _MOST_CACHED:
            self._cache = {}
        for auction_id, names in subjects.items():
            book = self._cache.get(auction_id, OrderBook())
            if not WAITING_SEQ > book.version == max(versions.get(name, 0) for name in names):
                book = book_after(OrderBook(), reader.history(*names))
            self._cache[auction_id] = book = book.in_line(lines[auction_id])
            found[auction_id] = book_after(book, [one for one in waiting if one.subject in names])
        return found

    def of(self, reader: Reader, dossier: Dossier, waiting: Sequence[Event] = ()) -> OrderBook:
        return self.read(reader, [dossier], waiting).get(dossier.id, OrderBook())


def book_after(book: OrderBook, events: Sequence[Event]) -> OrderBook:
    if not events:
        return book
    orders, history, plan = dict(book.by_reference), list(book.history), book.plan
    seqs, plans, put_back = list(book.step_seqs), list(book.plans), book.put_back
    for event in events:
        if event.action == Action.PACKING_PLANNED:
            plan = _plan(event.detail["plan"])
            plans.append((event.seq, event.at, plan))
        elif event.action == Action.REORDERED:
            put_back = event.seq
        for order in _touched(event, orders):
            before = orders.get(order.reference)
            if before and keeps_its_place(before, order):
                order = replace(order, at=before.at, entered_by=before.entered_by)
            elif before:
                del orders[order.reference]
            orders[order.reference] = order
            history.append(Step(event.at, event.user, before, order))
            seqs.append(event.seq)
    return replace(
        book,
        orders=tuple(orders.values()),
        history=tuple(history),
        plan=plan,
        version=events[-1].seq,
        step_seqs=tuple(seqs),
        plans=tuple(plans),
        put_back=put_back,
    )


def _touched(event: Event, orders: Mapping[str, Order]) -> list[Order]:
    if event.action == Action.ORDER_CANCELLED:
        return [replace(orders[event.detail["reference"]], state=OrderState.CANCELLED)]
    return [
        Order(
            reference=stored["reference"],
            client=stored["client"],
            amount=stored["amount"],
            limit=_decimal(stored["limit"]),
            account=Account(stored["account"]),
            at=event.at,
            entered_by=event.user,
        )
        for stored in (event.detail["orders"] if event.action == Action.ORDERS_ENTERED else ())
    ]


def stored_order(order: Order) -> dict[str, Any]:
    return {
        "reference": order.reference,
        "client": order.client,
        "account": order.account.value,
        "limit": None if order.limit is None else plain(order.limit),
        "amount": order.amount,
    }


def without_names(event: Event) -> Event:
    if event.action != Action.ORDERS_ENTERED:
        return event
    orders = [{**one, "client": one["client"] and MASK} for one in event.detail["orders"]]
    return event._replace(detail={**event.detail, "orders": orders})


def stored_plan(plan: Plan) -> dict[str, Any]:
    return {
        "within": plan.within,
        "market": None if plan.market is None else plain(plan.market),
        "pinned": [plain(quote) for quote in plan.pinned],
        "moved": [[reference, plain(quote)] for reference, quote in plan.moved],
        "own_bids": [[plain(bid.quote), bid.amount] for bid in plan.own_bids],
    }


def _plan(stored: Mapping[str, Any]) -> Plan:
    return Plan(
        within=stored["within"],
        market=_decimal(stored["market"]),
        pinned=tuple(map(Decimal, stored["pinned"])),
        moved=tuple((reference, Decimal(quote)) for reference, quote in stored["moved"]),
        own_bids=tuple(Bid(Decimal(quote), amount) for quote, amount in stored["own_bids"]),
    )


def _decimal(stored: str | None) -> Decimal | None:
    return None if stored is None else Decimal(stored)
