"""Alarms about orders that have no bid or have changed, and about unconfirmed allocations."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Account
from desk.journal.reader import Reader
from desk.settings.model import Settings
from desk.workflows.bidding.order_remarks import drift_text, listed
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk
from desk.workflows.watching.result_alarms import Trouble


def with_allocations(desk: Desk, overview: Overview) -> Overview:
    """For programs written against a release. The product does not use it."""
    with desk.view() as view:
        return allocations_in(view, overview)


def allocations_in(reader: Reader, overview: Overview) -> Overview:
    lines = [
        dossier
        for auction_id, book in overview.orders.items()
        if (dossier := overview.dossiers[auction_id]).result
        and (any(o.account is Account.CLIENT for o in book.live) or drift_text(dossier, book))
    ]
    return replace(overview, unallocated=dict(_unallocated(reader, lines))) if lines else overview


def _unallocated(reader: Reader, lines: list[Dossier]) -> Iterator[tuple[str, str | None]]:
    from desk.workflows.orders import allocating  # no launch before a result needs it

    for dossier in lines:
        if (why := allocating.reopened(reader, dossier)) or not allocating.is_confirmed(
            reader, dossier
        ):
            yield dossier.id, why


def order_troubles(
    overview: Overview, dossier: Dossier, settings: Settings, now: datetime
) -> Iterator[Trouble]:
    """The alarms about one line's orders. Each trouble's `kind` is its alarm's whole key."""
    auction, result, book = dossier.auction, dossier.result, overview.orders.get(dossier.id)
    if not (auction and book):
        return
    to_deadline = dossier.seconds_left(now) - settings.desk.deadline_seconds
    urgency = (to_deadline <= settings.desk.alarm_seconds) + (to_deadline <= 0)
    left = book.uncovered(auction, dossier.standing) if dossier.is_open(now) else ()
    # Where new orders without a bid are the only change, the alarm below says it all.
    without_bid = {order.reference for order in left}
    is_said = all(was is None and order.reference in without_bid for was, order in book.changes)
    is_settled = result and dossier.id not in overview.unallocated
    surplus = 0 if result else book.surplus(auction)  # which counts every change
    if not (is_settled or is_said or surplus) and (text := drift_text(dossier, book)):
        key = f"orders-changed/{dossier.id}/{book.step_seqs[-1]}/{urgency}/{bool(result)}"
        yield Trouble(
            key, Tone.BAD if urgency or result else Tone.CAUTION, text[0].lower() + text[1:]
        )
    if surplus:
        text = tr(
            "its price is now known, and our bid is € {amount} more than the orders whose limits"
            " accept that price.",
            amount=show_amount(surplus),
        )
        key = f"surplus/{dossier.id}/{surplus}/{urgency}"
        yield Trouble(key, Tone.BAD if urgency else Tone.CAUTION, text)
    if left:
        # While the book is still filling, with nothing sent, a new order is no new trouble.
        news = book.version if dossier.standing or urgency else 0
        text = tr(
            "no standing bid covers € {amount} of orders: {orders}.",
            amount=show_amount(sum(order.amount for order in left)),
            orders=listed(left),
        )
        key = f"uncovered/{dossier.id}/{dossier.basis}/{news}/{urgency}"
        yield Trouble(key, Tone.BAD if urgency else Tone.CAUTION, text)
    if not result or dossier.id not in overview.unallocated:
        return
    if why := overview.unallocated[dossier.id]:
        yield Trouble(f"allocation-reopened/{dossier.id}/{result.stamp}", Tone.BAD, why)
    else:
        is_late = now.date() > result.stamp.date()
        yield Trouble(
            f"allocation-unconfirmed/{dossier.id}/{result.stamp}/{is_late}",
            Tone.BAD if is_late else Tone.CAUTION,
            tr("the allocation to clients has not been confirmed."),
        )
