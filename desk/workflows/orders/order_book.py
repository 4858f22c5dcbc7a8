"""Entering, changing and cancelling orders, and keeping the trader's plan for packing them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from desk.book.order_books import stored_order, stored_plan
from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Finding
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.orders.book import OrderBook, Step, same_terms
from desk.domain.orders.order import MOST_ORDERS, Order, Plan, takes_orders
from desk.journal.reader import Reader
from desk.journal.records import Action, orders_subject
from desk.journal.writer import Writer
from desk.workflows.bidding.desk_guards import references
from desk.workflows.bidding.order_remarks import listed
from desk.workflows.bidding.send_checks import barriers, refuse_errors
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of, require
from desk.workflows.orders.order_guards import check_orders, table_warnings

__all__ = [
    "TAKERS",
    "OrderBook",
    "Preview",
    "Step",
    "TablePreview",
    "auction_of",
    "book_of",
    "cancel",
    "enter",
    "preview",
    "record_plan",
    "save_plan",
]

TAKERS = (Role.SALES, Role.TRADER)  # who may enter, change and cancel


class Preview(NamedTuple):
    added: tuple[Order, ...] = ()
    changed: tuple[tuple[Order, Order], ...] = ()  # as it stands, and as it would
    known: tuple[Order, ...] = ()  # already in the book, and left as they are
    warnings: tuple[Finding, ...] = ()

    @property
    def entering(self) -> tuple[Order, ...]:
        return (*(after for _, after in self.changed), *self.added)

    @property
    def clashes(self) -> tuple[Order, ...]:
        """Orders whose reference the book holds under another client."""
        return tuple(new for old, new in self.changed if _party(old) != _party(new))


class TablePreview(Preview):
    """The preview of a table of orders, which may mark as dead some that the book still holds."""

    still_live: tuple[Order, ...] = ()
    notes: tuple[str, ...] = ()  # they name clients, so unlike warnings they are never recorded


def auction_of(dossier: Dossier) -> Auction:
    """The dossier's auction. It refuses one that takes no orders."""
    if dossier.auction is None:
        raise Refused(tr("No announcement of {id} has come.", id=dossier.id))
    if not takes_orders(dossier.auction):
        raise Refused(tr("Orders are taken for placements, supplementaries and buybacks only."))
    return dossier.auction


def book_of(desk: Desk, auction_id: str) -> OrderBook:
    """The line's orders, read from the seat's copy if the journal is away.

    Clients' names are masked for a user who may not see them.
    """
    with desk.view() as view:
        view.require_any()
        book = desk.book.orders.of(view, desk.book.dossier(view, auction_id))
        return book if view.policy.shows_clients(desk) else book.masked


def preview(
    desk: Desk,
    auction_id: str,
    orders: Sequence[Order],
    dead: Sequence[str] = (),
    dead_clients: Mapping[str, str] | None = None,
) -> TablePreview:
    """Shows what entering these orders would do. One order at fault refuses them all.

    `dead` are the references of the rows that their table marks as dead, and `dead_clients` says
    whom each names. Another client's order is not offered for cancellation.
    """
    with desk.view(current=True) as view:
        dossier, book = _open_book(desk, view, auction_id)
        limits = view.policy.limits
        level = references(desk, view, [dossier]).get(dossier.id)
    found = _compared(book, orders)
    findings = check_orders(dossier, book, found.entering, found.known, limits, level, desk.clock())
    refuse_errors(findings)
    marked = (book.by_reference.get(reference) for reference in dead)
    live = [order for order in marked if order and order.is_live]
    others = [one for one in live if _is_anothers(one, (dead_clients or {}).get(one.reference, ""))]
    still_live = tuple(order for order in live if order not in others)
    findings[:0] = table_warnings(found.clashes, still_live)
    seen = TablePreview(found.added, found.changed, found.known, tuple(findings))
    seen.still_live = still_live
    seen.notes = tuple(
        tr(
            "The row of {reference} is marked as dead, but in the book that reference belongs to"
            " {client}. That order stays live.",
            reference=order.reference,
            client=order.client or tr("own account"),
        )
        for order in others
    )
    return seen


def _is_anothers(order: Order, client: str) -> bool:
    named = Order(
        reference=order.reference, client=client, account=order.account, amount=order.amount
    )
    return bool(client) and _party(named) != _party(order)


def enter(
    desk: Desk,
    auction_id: str,
    preview: Preview,
    *,
    confirmed: bool = False,
    cancelling: Sequence[Order] = (),
) -> None:
    """Enters all of the previewed orders or none, and accepts their warnings.

    Doing so again adds nothing.

    An order replaces another client's only if that is `confirmed`.
    """
    if preview.clashes and not confirmed:
        sentence = tr(
            "Nothing was entered: these references are another client's: {orders}. Give new"
            " references, or confirm that the earlier orders are to be replaced.",
            orders=listed(preview.clashes),
        )
        raise Refused(sentence)
    with desk.write() as writer:
        dossier, book = _open_book(desk, writer, auction_id)
        now = _compared(book, preview.entering)
        seen = {after: before for before, after in preview.changed}
        for before, after in now.changed:
            if after not in seen or not same_terms(before, seen[after]):
                raise _overtaken(before)
        for order in (order for order in now.known if not order.is_live):
            raise _overtaken(order)
        if now.entering:
            detail = {
                "count": len(now.entering),
                "orders": [stored_order(order) for order in now.entering],
                "accepted": [finding.text for finding in preview.warnings],
            }
            words = " ".join(order.reference for order in now.entering)
            writer.record(Action.ORDERS_ENTERED, orders_subject(dossier.id), detail, words=words)
        for order in cancelling:
            if (held := book.by_reference[order.reference]).is_live:
                if not same_terms(held, order):
                    raise _overtaken(held)
                cancelled = {"reference": order.reference}
                writer.record(Action.ORDER_CANCELLED, orders_subject(dossier.id), cancelled)


def cancel(desk: Desk, auction_id: str, reference: str) -> None:
    with desk.write() as writer:
        dossier, book = _open_book(desk, writer, auction_id)
        if (order := book.by_reference.get(reference)) is None:
            raise Refused(tr("This line has no order {reference}.", reference=reference))
        if order.is_live:
            detail = {"reference": reference}
            writer.record(Action.ORDER_CANCELLED, orders_subject(dossier.id), detail)


def save_plan(desk: Desk, auction_id: str, plan: Plan) -> None:
    """Saves the packing plan even while the journal is away, since recovery may need it then."""
    require(desk, Role.TRADER)
    dossier = desk.dossier(auction_id)
    auction_of(dossier)
    if plan != book_of(desk, auction_id).plan:
        refuse_errors(list(barriers(dossier, desk.settings)))  # allocation's prices rest on it
        detail = {"plan": stored_plan(plan)}
        desk.record(Action.PACKING_PLANNED, orders_subject(dossier.id), detail)


def record_plan(desk: Desk, dossier: Dossier, plan: Plan, writer: Writer) -> None:
    """Records the packing plan, in the transaction that sends its bids."""
    if plan != desk.book.orders.of(writer, dossier).plan:
        detail = {"plan": stored_plan(plan)}
        writer.record(Action.PACKING_PLANNED, orders_subject(dossier.id), detail)


def _open_book(desk: Desk, reader: Reader, auction_id: str) -> tuple[Dossier, OrderBook]:
    policy_of(desk, reader).require(desk, *TAKERS)
    dossier = desk.book.dossier(reader, auction_id)
    auction_of(dossier)
    refuse_errors(list(barriers(dossier, desk.settings)))
    return dossier, desk.book.orders.of(reader, dossier)


def _compared(book: OrderBook, orders: Sequence[Order]) -> Preview:
    added, changed, known, given = [], [], [], set()
    for order in orders:
        if order.reference in given:
            raise Refused(tr("Order {reference} is given twice.", reference=order.reference))
        given.add(order.reference)
        if (before := book.by_reference.get(order.reference)) is None:
            added.append(order)
        elif same_terms(before, order):
            known.append(before)
        elif before.is_live:
            changed.append((before, order))
        else:
            sentence = tr(
                "Order {reference} was cancelled. To enter it again, give it a new reference.",
                reference=order.reference,
            )
            raise Refused(sentence)
    if len(book.live) + len(added) > MOST_ORDERS:
        raise Refused(tr("A line takes at most 10,000 orders."))
    return Preview(tuple(added), tuple(changed), tuple(known))


def _party(order: Order) -> str:
    """The client's name for comparison, without case, spacing or punctuation."""
    return "".join(filter(str.isalnum, order.client.casefold()))


def _overtaken(order: Order) -> Refused:
    return Refused(
        tr(
            "Nothing was entered: order {reference} has changed since you looked.",
            reference=order.reference,
        )
    )
