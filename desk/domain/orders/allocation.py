"""Sharing out an allotment among the orders, and what that gains or costs the dealer."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from desk.domain.arithmetic.cash import DENOMINATION, cash_for
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result, fills_of
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import Bid
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, rounded, show_amount
from desk.domain.orders.cover import cover
from desk.domain.orders.order import Account, Order, Plan


class Share(NamedTuple):
    """One client order's part. Its cash bears no placement fee, tax or commission."""

    order: Order
    amount: Cents = 0
    quote: Decimal | None = None  # of the auction's own kind, a price or a yield
    price: Decimal | None = None
    accrued: Cents = 0
    cash: Cents = 0


class Allocation(NamedTuple):
    """The clients' cash and `own_cash` come to the Bank's, plus `gain` if we buy, or less it."""

    shares: tuple[Share, ...]
    own_amount: Cents
    own_cash: Cents  # at the average price at which we dealt
    gain: Cents  # negative for a loss; it includes the placement fee and rounding


def propose(
    dossier: Dossier, orders: Sequence[Order], plan: Plan, as_sent: Sequence[Order] = ()
) -> Allocation:
    """`as_sent` are the orders as they were when the bids went, if that is known."""
    auction, result, fills = _outcome(dossier)
    clients = [order for order in orders if order.is_live and order.account is Account.CLIENT]
    margin = margin_of(dossier)
    left_out = {order.reference for order in uncovered(dossier, orders, plan)}
    amounts = _amounts(auction, clients, result.allotted, margin, left_out)
    carried = _carried(auction, dossier.standing, orders, as_sent or orders, plan)
    shares = [
        _share(auction, order, amount, _quote(auction, result, fills, order, carried))
        if (amount := amounts.get(order.reference, 0))
        else Share(order)
        for order in clients
    ]
    return _balanced(dossier, shares)


def _carried(
    auction: Auction,
    bids: Sequence[Bid],
    orders: Sequence[Order],
    as_sent: Sequence[Order],
    plan: Plan,
) -> dict[str, Decimal]:
    """An order keeps the bid that it went with, whatever other clients have done since."""
    # The trader may have tried the other way of packing, and never sent it.
    plans = (plan, replace(plan, within=not plan.within))
    plan = min(
        plans, key=lambda one: len(cover(auction, as_sent, bids, one, strictly=True).uncovered)
    )
    limits = {order.reference: order.limit for order in orders}
    unmoved = {
        x.reference for x in as_sent if x.reference in limits and limits[x.reference] == x.limit
    }
    then = cover(auction, as_sent, bids, plan).carried
    kept = {reference: quote for reference, quote in then.items() if reference in unmoved}
    return cover(auction, orders, bids, plan).carried | kept


def uncovered(dossier: Dossier, orders: Sequence[Order], plan: Plan) -> tuple[Order, ...]:
    """The orders that our bids did not cover. One beyond a supplementary's price needs no bid."""
    auction, margin = _outcome(dossier)[0], margin_of(dossier)
    if not auction.takes_quote and margin is not None:
        orders = [order for order in orders if order.place(auction) <= auction.rank(margin)]
    return cover(auction, orders, dossier.standing, plan).uncovered


def amended(
    dossier: Dossier, proposal: Allocation, changes: Mapping[str, tuple[Cents, Decimal | None]]
) -> Allocation:
    """`changes` gives an amount and a quote for each order that departs from the proposal."""
    auction, result, _ = _outcome(dossier)
    shares = {share.order.reference: share for share in proposal.shares}
    for reference, (amount, quote) in changes.items():
        if reference not in shares:
            raise Refused(tr("No client has an order {reference}.", reference=reference))
        order = shares[reference].order
        if problem := _objection(auction, order, amount, quote):
            raise Refused(f"{reference}: {problem}")
        shares[reference] = _share(auction, order, amount, quote) if amount else Share(order)
    if sum(share.amount for share in shares.values()) > result.allotted:
        most = show_amount(result.allotted)
        raise Refused(tr("The clients cannot have more than the {amount} allotted.", amount=most))
    return _balanced(dossier, list(shares.values()))


def _objection(auction: Auction, order: Order, amount: Cents, quote: Decimal | None) -> str | None:
    if not 0 <= amount <= order.amount:
        return tr("The client ordered {amount}.", amount=show_amount(order.amount))
    if amount % DENOMINATION:
        return tr("Not in steps of {step}.", step=show_amount(DENOMINATION))
    if amount and quote is None:
        return tr("The quote is missing.")
    if not amount or quote is None or order.limit is None:
        return None
    if auction.rank(quote) < auction.rank(order.limit):
        limit = auction.show_quote(order.limit)
        return tr("That is beyond the client's limit of {limit}.", limit=limit)
    return None


def _outcome(dossier: Dossier) -> tuple[Auction, Result, list[Fill]]:
    auction, result = dossier.auction, dossier.result
    if not (auction and auction.security and result):
        raise Refused(tr("The result has not come, so there is nothing to allocate."))
    return auction, result, fills_of(auction, dossier.standing, result)


def margin_of(dossier: Dossier) -> Decimal | None:
    """Where the Bank does not give it, the least competitive bid of ours that was filled."""
    auction, result, fills = _outcome(dossier)
    stated = result.marginal(auction) if auction.takes_quote else result.level
    filled = (fill.bid.quote for fill in reversed(fills) if fill.allotted)
    return next(filled, result.level) if stated is None else stated


def _amounts(
    auction: Auction,
    clients: Sequence[Order],
    allotted: Cents,
    margin: Decimal | None,
    left_out: Collection[str],
) -> dict[str, Cents]:
    def place(order: Order) -> tuple[bool, Decimal]:
        return order.reference in left_out, order.place(auction)

    due = [o for o in clients if margin is not None and o.place(auction) <= auction.rank(margin)]
    found, lots = dict[str, Cents](), allotted // DENOMINATION
    for _, equals in groupby(sorted(due, key=place), key=place):
        asked = {order.reference: order.amount // DENOMINATION for order in equals}
        given = _pro_rata(asked, min(lots, sum(asked.values())))
        found |= {reference: count * DENOMINATION for reference, count in given.items()}
        lots -= sum(given.values())
    return found


def _pro_rata(asked: Mapping[str, int], lots: int) -> dict[str, int]:
    """Rounded down, and then by the largest remainder, earliest first."""
    whole = sum(asked.values())
    given = {reference: count * lots // whole for reference, count in asked.items()}
    by_remainder = sorted(asked, key=lambda reference: -(asked[reference] * lots % whole))
    for reference in by_remainder[: lots - sum(given.values())]:
        given[reference] += 1
    return given


def _quote(
    auction: Auction,
    result: Result,
    fills: Sequence[Fill],
    order: Order,
    carried: Mapping[str, Decimal],
) -> Decimal | None:
    limit = order.limit_on_tick(auction)
    if auction.method in (Method.UNIFORM, Method.FIXED) or limit is None:
        return result.level
    quote = carried.get(order.reference)
    if quote is None:
        below = (f.bid.quote for f in fills if auction.rank(f.bid.quote) >= auction.rank(limit))
        quote = next(below, limit)
    dealt = next((fill.dealt_at for fill in fills if fill.bid.quote == quote), None)
    return max(quote if dealt is None else dealt, limit, key=auction.rank)


def _share(auction: Auction, order: Order, amount: Cents, quote: Decimal | None) -> Share:
    assert auction.security
    price = None if quote is None else valuer_for(auction).price(quote)
    without_fee = replace(auction.security, fee=Decimal(0))
    if not (price and price > 0 and (cash := cash_for(without_fee, [(amount, price)]))):
        raise Refused(tr("The terms and the result do not give the price and accrued interest."))
    return Share(order, amount, quote, price, cash.accrued, cash.total)


def _balanced(dossier: Dossier, shares: Sequence[Share]) -> Allocation:
    auction, result, _ = _outcome(dossier)
    assert auction.security
    own, theirs = result.allotted - sum(share.amount for share in shares), result.cash or 0
    fee = result.allotted * auction.security.fee / 100
    own_cash = int(rounded((theirs + fee) * own / result.allotted, 0)) if own else 0
    surplus = sum(share.cash for share in shares) + own_cash - theirs
    return Allocation(tuple(shares), own, own_cash, surplus if auction.dealer_pays else -surplus)
