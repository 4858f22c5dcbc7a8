"""Working out, from a line's events alone, how its allotment is shared among clients."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import takewhile
from typing import Any

from desk.book.order_books import book_after
from desk.book.restores import awaited_in
from desk.book.sendings import from_the_bank, sendings
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core.auction import Auction
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, plain
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.domain.orders.allocation import Allocation, Share, margin_of, propose, uncovered
from desk.domain.orders.book import OrderBook, counted_order
from desk.domain.orders.order import Account, Order, takes_orders
from desk.domain.settling.reconcile import reconcile
from desk.journal.records import ORDERS, Action, Event
from desk.protocol.messages import Allotment
from desk.workflows.bidding.order_remarks import drift_text

Departure = tuple[Cents, Decimal | None]  # an amount and its quote

ORDER_ACTIONS = (Action.ORDERS_ENTERED, Action.ORDER_CANCELLED)
_BOOK_ACTIONS = (*ORDER_ACTIONS, Action.PACKING_PLANNED)
SHARING_ACTIONS = (*_BOOK_ACTIONS, Action.ALLOCATED, Action.REORDERED)
_MOST_NAMED = 8


@dataclass(frozen=True, kw_only=True)
class Sharing:
    """A line's result, with its proposed and confirmed allocations to clients."""

    dossier: Dossier
    auction: Auction
    result: Result
    proposal: Allocation
    allocation: Allocation  # as confirmed, or else the proposal
    confirmed: Event | None  # while it holds
    superseded: Event | None  # the confirmation before that
    reopened: str | None
    late: tuple[str, ...]  # the orders entered, changed or cancelled too late
    uncovered: tuple[str, ...]  # those that are due, and that no bid carried
    version: object  # changes with whatever a decision on it rests on
    awaited: tuple[str, ...] = ()  # seats that have yet to hand in what they saw
    drift: str = ""  # how changes to the orders have left us longer or shorter

    @property
    def departures(self) -> dict[str, Departure]:
        pairs = zip(self.allocation.shares, self.proposal.shares, strict=True)
        return {one.order.reference: (one.amount, one.quote) for one, due in pairs if one != due}

    @property
    def is_disputed(self) -> bool:
        """Whether the result differs from our own figures."""
        return bool(reconcile(self.dossier).differences)

    @property
    def cautions(self) -> list[str]:
        """What the user should know before confirming the allocation."""
        said = list(_doubts(self.dossier))
        if self.awaited:
            text = tr(
                "The journal still lacks events from {seats}, so orders may be missing or wrong.",
                seats=", ".join(self.awaited),
            )
            said.insert(0, text)
        if self.drift:
            said.append(self.drift)
        if self.late:
            text = tr(
                "Orders entered, changed or cancelled after the cut-off or the result: {orders}."
                " The proposal gives these no more than was ordered in time.",
                orders=_listed(self.late),
            )
            said.append(text)
        if self.uncovered:
            text = tr(
                "Our bids did not cover these orders, so they are filled after those that were "
                "covered: {orders}.",
                orders=_listed(self.uncovered),
            )
            said.append(text)
        return said

    @property
    def statements(self) -> list[Statement]:
        if event := self.confirmed:
            text = tr("Confirmed by {user}, {time}.", user=event.user, time=show_moment(event.at))
            state = Statement(Tone.GOOD, f"{text} {event.detail['reason']}".strip())
        elif self.reopened:
            state = Statement(Tone.BAD, self.reopened)
        else:
            state = Statement(Tone.CAUTION, tr("This is a proposal: nobody has confirmed it."))
        return [state, *(Statement(Tone.CAUTION, text) for text in self.cautions)]


def book_from(events: Sequence[Event]) -> OrderBook:
    return book_after(OrderBook(), [event for event in events if _is_of_the_book(event)])


def _is_of_the_book(event: Event) -> bool:
    is_put_back = event.action == Action.REORDERED and event.subject.startswith(ORDERS)
    return is_put_back or event.action in _BOOK_ACTIONS


def sharing_from(dossier: Dossier, events: Sequence[Event], *, masked: bool = False) -> Sharing:
    """Works out the sharing from `events`: the auction's and its order book's, oldest first."""
    auction, result = dossier.auction, dossier.result
    if auction is None:
        raise Refused(tr("No announcement of {id} has come.", id=dossier.id))
    if not takes_orders(auction):
        raise Refused(tr("Orders are taken for placements, supplementaries and buybacks only."))
    if result is None:
        raise Refused(tr("The result has not come, so there is nothing to allocate."))
    book, timely = book_from(events).in_line(dossier), book_from(_in_time(auction, events))
    book = book.masked if masked else book
    counted = [
        order
        for then in timely.live
        if (order := counted_order(auction, then, book.by_reference[then.reference]))
    ]
    found = propose(dossier, counted, book.sent_plan, book.as_sent)
    left_out = {one.reference for one in uncovered(dossier, counted, book.sent_plan)}
    margin = margin_of(dossier)
    given = {share.order.reference: share for share in found.shares}
    clients = [order for order in book.live if order.account is Account.CLIENT]
    shares = (given.get(one.reference, Share(one))._replace(order=one) for one in clients)
    proposal = found._replace(shares=tuple(shares))
    decisions = [event for event in events if event.action == Action.ALLOCATED]
    changes = (e for e in events if e.action in ORDER_ACTIONS or e.detail.get("after_allocation"))
    last_order = max((event.seq for event in changes), default=0)
    reopened = why_reopened(dossier, decisions[-1], last_order) if decisions else None
    confirmed = decisions.pop() if decisions and not reopened else None
    return Sharing(
        dossier=dossier,
        auction=auction,
        result=result,
        proposal=proposal,
        allocation=_restored(confirmed.detail, clients) if confirmed else proposal,
        confirmed=confirmed,
        superseded=decisions[-1] if decisions else None,
        reopened=reopened,
        late=_late(timely, book),
        uncovered=tuple(
            one.order.reference
            for one in found.shares
            if one.order.reference in left_out
            and dossier.known
            and margin is not None
            and one.order.place(auction) <= auction.rank(margin)
        ),
        drift=drift_text(dossier, book),
        awaited=tuple(sorted({event.detail["seat"] or event.seat for event in awaited_in(events)})),
        version=(_basis(dossier), dossier.possible, book.version, confirmed and confirmed.seq),
    )


def why_reopened(dossier: Dossier, confirmation: Event, last_order: int) -> str | None:
    """Why a confirmed allocation no longer holds, if so.

    `last_order` is the number of the last event that entered or cancelled an order.
    """
    then, now = confirmation.detail["basis"], _basis(dossier)
    if then["result"] != now["result"]:
        return tr("The allocation is reopened: the Bank has replaced its result. Confirm it again.")
    if then["terms"] != now["terms"]:
        return tr("The allocation is reopened: the terms have changed. Confirm it again.")
    if last_order > confirmation.seq:
        return tr("The allocation is reopened: the orders have changed. Confirm it again.")
    return None


def stored_allocation(dossier: Dossier, allocation: Allocation) -> dict[str, Any]:
    """The allocation with every figure, so that what was confirmed never depends on later sums."""
    return {
        "basis": _basis(dossier),
        "shares": {
            order.reference: [amount, _stored(quote), _stored(price), accrued, cash]
            for order, amount, quote, price, accrued, cash in allocation.shares
            if amount
        },
        "own": [allocation.own_amount, allocation.own_cash, allocation.gain],
    }


def _restored(detail: Mapping[str, Any], clients: Sequence[Order]) -> Allocation:
    def share(order: Order) -> Share:
        if order.reference not in detail["shares"]:
            return Share(order)
        amount, quote, price, accrued, cash = detail["shares"][order.reference]
        return Share(order, amount, Decimal(quote), Decimal(price), accrued, cash)

    return Allocation(tuple(map(share, clients)), *detail["own"])


def _stored(figure: object) -> str:
    return plain(figure) if isinstance(figure, Decimal) else str(figure)


def _basis(dossier: Dossier) -> dict[str, list[str]]:
    """The Bank's figures on which an allocation rests. A repeated result does not change them."""
    ours = ("allotted", "cash", "accrued", "settlement")
    market = ("level", "worst", "best", "safeguard", "pro_rata", "total_bid", "total_allotted")
    security = dossier.auction.security if dossier.auction else None
    return {
        "result": [_stored(getattr(dossier.result, name, None)) for name in (*ours, *market)],
        "terms": [_stored(getattr(security, name, None)) for name in ("accrued", "index_ratio")],
    }


def _in_time(auction: Auction, events: Sequence[Event]) -> list[Event]:
    """The entries and cancellations that came before both the cut-off and the first result.

    What preceded an application that the Bank took was in time, whatever a PC's clock said.
    """
    taken = max((one.seq for one in sendings(events) if one.bank_time), default=0)
    results = (e for e, one in from_the_bank(events, Allotment) if not one.result.participant)
    first = min(results, key=lambda event: event.seq, default=None)
    # An order that was handed in late stands after the result in the journal, so its time decides.
    put_back = (e for e in events if e.action == Action.REORDERED and e.subject.startswith(ORDERS))
    handed_in = max((event.seq for event in put_back), default=0)

    def is_in_time(entry: Event) -> bool:
        is_before_result = (
            not first or entry.seq < first.seq or (entry.seq < handed_in and entry.at < first.at)
        )
        return (entry.at <= auction.cutoff or entry.seq < taken) and is_before_result

    return list(takewhile(is_in_time, (one for one in events if one.action in ORDER_ACTIONS)))


def _late(timely: OrderBook, book: OrderBook) -> tuple[str, ...]:
    steps = book.history[len(timely.history) :]
    return tuple(dict.fromkeys(step.after.reference for step in steps))


def _listed(references: Sequence[str]) -> str:
    return ", ".join(references[:_MOST_NAMED]) + ("…" if len(references) > _MOST_NAMED else "")


def _doubts(dossier: Dossier) -> Iterator[str]:
    if not dossier.known or len(dossier.possible) > 1:
        yield tr("We do not know which of our bids stood, so the prices proposed may be wrong.")
    if differences := reconcile(dossier).differences:
        yield " ".join((tr("The result differs from our own figures."), *differences))
    if changes := "; ".join(dossier.result_changes):
        yield tr("The Bank has replaced its result. {changes}", changes=changes)
