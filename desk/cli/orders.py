"""Commands for a line's orders, and the bids that they make."""

from argparse import Namespace

from desk.cli.common import at_a_terminal, bids_json, confirm, desk_for, given_columns, report, tell
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import euros, plain, show_amount
from desk.domain.orders.order import Account, Order
from desk.intake.numbers import read_quote
from desk.intake.orders import read_order_file
from desk.intake.roles.doubts import Answers
from desk.workflows.bidding.order_remarks import (
    beyond_text,
    listed,
    packing_notes,
    worst_case_notes,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.orders import order_book, packed_bids
from desk.workflows.tables.kept_answers import known_answers


def orders(options: Namespace) -> None:
    given = given_columns(options, options.file)
    with desk_for(options) as desk:
        auction = order_book.auction_of(desk.dossier(options.auction))
        if options.file:
            _take_in(options, desk, auction, given)
        if options.cancel is not None:
            order_book.cancel(desk, auction.id, options.cancel)
        book = order_book.book_of(desk, auction.id)
    data = [
        {
            "reference": order.reference,
            "client": order.client,
            "account": order.account.value,
            "limit": None if order.limit is None else plain(order.limit),
            "amount": str(euros(order.amount)),
            "state": order.state.value,
        }
        for order in book.orders
    ]
    said = "\n".join(_order_text(auction, order) for order in book.orders)
    report(options, data, said or tr("This line has no live orders."))


def _take_in(options: Namespace, desk: Desk, auction: Auction, given: Answers) -> None:
    require(desk, *order_book.TAKERS)
    reading = read_order_file(options.file, auction, answers=known_answers(desk, given))
    for note in reading.notes:
        tell(note)
    seen = order_book.preview(desk, auction.id, reading.orders, reading.dead, reading.dead_clients)
    for note in seen.notes:
        tell(note)
    for pair in seen.changed:
        before, after = (_order_text(auction, order) for order in pair)
        tell(tr("Changed: {before} → {after}", before=before, after=after))
    for warning in seen.warnings:
        tell(tr("Warning: {text}", text=warning.text))
    # A script is not asked: an order sends nothing, and its bid has a review of its own.
    is_asked = at_a_terminal() and not options.yes
    if seen.entering and (seen.changed or seen.warnings) and is_asked:
        confirm(tr("Enter them, accepting any warnings?"))
    order_book.enter(desk, auction.id, seen, confirmed=is_asked or options.yes)
    for order in seen.still_live:
        tell(tr("To cancel it, give --cancel {reference}", reference=order.reference))
    counts = {"added": len(seen.added), "changed": len(seen.changed), "known": len(seen.known)}
    tell(tr("Added: {added}. Changed: {changed}. Already known: {known}.", **counts))


def _order_text(auction: Auction, order: Order) -> str:
    parts = (
        order.reference,
        order.client,
        tr("own account") if order.account is Account.OWN else "",
        tr("at market") if order.limit is None else auction.show_quote(order.limit),
        f"€ {show_amount(order.amount)}",
        "" if order.is_live else tr("cancelled order"),
    )
    return "  ".join(filter(None, parts))


def packed_as_asked(options: Namespace, desk: Desk) -> packed_bids.Packed:
    market = None if options.market is None else read_quote(options.market)
    packed = packed_bids.propose(desk, options.auction, within=options.within, market=market)
    plan = packed.book.plan
    if plan.pinned or plan.moved or plan.own_bids:
        tell(tr("The levels pinned, orders moved and bids added in the window are kept."))
    return packed


def pack(options: Namespace) -> None:
    with desk_for(options) as desk:
        auction, book, packing = packed_as_asked(options, desk)
    bids, lines = [], []
    for one, bid, shown in zip(packing.packed, packing.bids, bids_json(packing.bids), strict=True):
        carried = [order.reference for order in one.orders]
        bids.append({**shown, "orders": carried, "top_up": str(euros(one.top_up))})
        top_up = tr("top-up € {amount}", amount=show_amount(one.top_up)) if one.top_up else ""
        parts = (auction_text.bid_text(auction, bid), listed(one.orders), top_up)
        lines.append("  ·  ".join(filter(None, parts)))
    lines.append(
        tr("Moved from the orders' limits: € {amount} x ticks.", amount=show_amount(packing.moved))
    )
    lines += worst_case_notes(auction, book, packing.bids)
    lines += packing_notes(auction, book, packing.bids)
    nothing = beyond_text(auction, book) or tr("This line has no live orders.")
    left_out = [order.reference for order in book.beyond(auction)]
    data = {"bids": bids, "moved": str(euros(packing.moved)), "left_out": left_out}
    report(options, data, "\n".join(lines) if bids else nothing)
