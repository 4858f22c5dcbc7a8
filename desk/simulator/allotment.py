"""The published methods of allotment (Annex 3 of both Agreements). Pure."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from random import Random

from desk.domain.arithmetic.cash import DENOMINATION
from desk.domain.core.auction import Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.core.bids import Bid
from desk.domain.core.money import Cents, cents, round_down, rounded

_THOUSANDTH = Decimal("0.001")


@dataclass(frozen=True)
class Margins:
    """In percentage points. Those for BOTs come from the decrees."""

    tender_exclusion: Decimal = Decimal("0.50")
    bill_safeguard: Decimal = Decimal("0.50")
    bill_off_auction: Decimal = Decimal("0.10")
    bill_exclusion: Decimal = Decimal("1.00")


@dataclass(eq=False)
class Order:
    dealer: str
    bid: Bid
    allotted: Cents = 0
    dealt_at: Decimal = Decimal(0)


@dataclass
class Outcome:
    orders: list[Order]  # most competitive first
    best: Decimal = Decimal(0)
    marginal: Decimal = Decimal(0)
    level: Decimal = Decimal(0)  # the marginal quote if uniform, else the weighted average
    pro_rata: Decimal = Decimal(100)
    exclusion: Decimal | None = None
    safeguard: Decimal | None = None
    excluded: list[Order] = field(default_factory=list)
    off_auction: list[Order] = field(default_factory=list)


def allot(
    auction: Auction,
    applications: Mapping[str, Sequence[Bid]],
    chance: Random,
    credit_limits: Mapping[str, Cents] | None = None,
    margins: Margins = Margins(),
) -> Outcome:
    """`applications` holds each dealer's bids, already normalised."""
    orders = [Order(dealer, bid) for dealer, bids in applications.items() for bid in bids]
    orders.sort(key=lambda order: auction.rank(order.bid.quote))
    outcome, offer = Outcome(orders), auction.offered or asked(orders)
    if not orders:
        return outcome
    is_bill = auction.security and auction.security.kind == "BOT"
    if auction.agreement is Agreement.OPTES and auction.takes_quote:
        sign = 1 if auction.lowest_wins else -1
        outcome.exclusion = _average(orders, offer, half=0) + sign * margins.tender_exclusion
    elif is_bill and _has_safeguard(auction):
        outcome.safeguard = _average(orders, offer, half=1) - margins.bill_safeguard
        outcome.off_auction = [order for order in orders if order.bid.quote < outcome.safeguard]
        orders, offer = orders[len(outcome.off_auction) :], offer - asked(outcome.off_auction)
        outcome.exclusion = _average(orders, offer, half=0) + margins.bill_exclusion
    if outcome.exclusion is not None:
        limit = auction.rank(outcome.exclusion)
        outcome.excluded = [order for order in orders if auction.rank(order.bid.quote) > limit]
        orders = orders[: len(orders) - len(outcome.excluded)]
    _fill(auction, outcome, orders, offer, chance, credit_limits or {})
    _price(auction, outcome, [order for order in orders if order.allotted])
    for order in outcome.off_auction:
        assert outcome.safeguard is not None
        order.allotted = order.bid.amount
        order.dealt_at = max(outcome.safeguard, outcome.best - margins.bill_off_auction)
    return outcome


def asked(orders: Iterable[Order]) -> Cents:
    return sum(order.bid.amount for order in orders)


def _has_safeguard(auction: Auction) -> bool:
    kind = (auction.operation, auction.method, auction.quote_kind)
    return kind == (Operation.PLACEMENT, Method.MULTIPLE, QuoteKind.YIELD)


def _average(orders: Sequence[Order], offer: Cents, half: int) -> Decimal:
    """Of the first or second half of the offer, or of the demand if that is less.

    It is cut to three decimals, which is how Annex 3 gets 1.19 and 1.317.
    """
    size = Decimal(min(offer, asked(orders))) / 2
    start, reached, weighted = half * size, 0, Decimal(0)
    for order in orders:
        inside = min(Decimal(reached + order.bid.amount), start + size) - max(
            Decimal(reached), start
        )
        weighted += max(inside, Decimal(0)) * order.bid.quote
        reached += order.bid.amount
    return round_down(weighted / size, _THOUSANDTH)


def _fill(
    auction: Auction,
    outcome: Outcome,
    orders: Sequence[Order],
    left: Cents,
    chance: Random,
    credit_limits: Mapping[str, Cents],
) -> None:
    credit_used: Counter[str] = Counter()
    least = auction.min_allotment or 0  # a smaller share is raised to it, even past the offer
    for _, equals in groupby(
        orders, key=lambda order: order.bid.quote if auction.takes_quote else 0
    ):
        group, wanted = list(equals), []
        for order in group:
            limit = credit_limits.get(order.dealer)
            room = order.bid.amount if limit is None else limit - credit_used[order.dealer]
            is_enough = room >= min(least, order.bid.amount)
            wanted.append(min(order.bid.amount, room) if is_enough else 0)
            credit_used[order.dealer] += wanted[-1]
        if sum(wanted) > left:
            outcome.pro_rata = rounded(Decimal(left * 100) / sum(wanted), 4)
            is_tender = auction.agreement is Agreement.OPTES
            shares = (
                _to_the_euro(wanted, left) if is_tender else _by_remainder(wanted, left, chance)
            )
            wanted = [
                min(amount, max(share, least)) for amount, share in zip(wanted, shares, strict=True)
            ]
            left = sum(wanted)
        for order, amount in zip(group, wanted, strict=True):
            order.allotted = amount
        left -= sum(wanted)
        if left == 0:
            return


def _to_the_euro(wanted: Sequence[Cents], available: Cents) -> list[Cents]:
    """Each share down to the euro, and the remainder to the largest bid."""
    euro = cents(1)
    shares = [amount * available // sum(wanted) // euro * euro for amount in wanted]
    for number in sorted(range(len(wanted)), key=lambda number: -wanted[number]):
        shares[number] = min(wanted[number], shares[number] + available - sum(shares))
    return shares


def _by_remainder(wanted: Sequence[Cents], available: Cents, chance: Random) -> list[Cents]:
    """Each share down to 1,000 euros, then 1,000 more by largest remainder, ties by lot."""
    parts = [divmod(amount * available, sum(wanted) * DENOMINATION) for amount in wanted]
    shares = [lots * DENOMINATION for lots, _ in parts]
    turns = sorted(range(len(wanted)), key=lambda number: (-parts[number][1], chance.random()))
    for number in turns[: (available - sum(shares)) // DENOMINATION]:
        shares[number] = min(wanted[number], shares[number] + DENOMINATION)
    return shares


def _price(auction: Auction, outcome: Outcome, winners: Sequence[Order]) -> None:
    if not winners:
        return
    outcome.best, outcome.marginal = winners[0].bid.quote, winners[-1].bid.quote
    weighted = sum(order.allotted * order.bid.quote for order in winners)
    average = rounded(Decimal(weighted) / sum(order.allotted for order in winners), 3)
    if auction.method is Method.FIXED:
        outcome.level = auction.fixed_rate or Decimal(0)
    else:
        outcome.level = outcome.marginal if auction.method is Method.UNIFORM else average
    for order in winners:
        order.dealt_at = outcome.level
        if auction.method is Method.MULTIPLE:
            order.dealt_at = order.bid.quote
        elif auction.method is Method.SPANISH:
            order.dealt_at = max(order.bid.quote, average, key=auction.rank)


def allot_by_quota(
    offer: Cents, requests: Mapping[str, Cents], shares: Mapping[str, Decimal]
) -> dict[str, Cents]:
    """A supplementary: each gets its share, and what others leave goes round in proportion."""
    given = dict.fromkeys(requests, 0)

    def share_out(dealers: Sequence[str], whole: Decimal) -> bool:
        left = offer - sum(given.values())
        for one in dealers:
            due = int(left * shares[one] / whole) // DENOMINATION * DENOMINATION
            given[one] = min(requests[one], given[one] + due)
        return sum(given.values()) > offer - left

    entitled = [one for one in requests if shares.get(one)]
    share_out(entitled, Decimal(100))
    while hungry := [one for one in entitled if given[one] < requests[one]]:
        if not share_out(hungry, Decimal(sum(shares[one] for one in hungry))):
            break
    return given
