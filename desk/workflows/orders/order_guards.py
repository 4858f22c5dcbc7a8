"""The guards against a slip, applied to orders as to bids. A finding names no client."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from itertools import pairwise
from statistics import median_low

from desk.domain.bidding.limits import Limit, over_limits
from desk.domain.bidding.slips import Reference, slips
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import Bid, Entry, Finding, Severity, warning
from desk.domain.core.language import tr
from desk.domain.orders.book import OrderBook
from desk.domain.orders.order import Order
from desk.settings.sections import DeskLimits
from desk.workflows.bidding.order_remarks import beyond_text, listed

_MOST_OF_A_KIND = 10
_TENFOLD = Decimal("9.5")


def check_orders(
    dossier: Dossier,
    book: OrderBook,
    entering: Sequence[Order],
    known: Sequence[Order],
    limits: DeskLimits,
    reference: Reference | None,
    now: datetime,
) -> list[Finding]:
    """The findings on the orders that are `entering`. The rest of the book is not judged again."""
    auction, found = dossier.auction, []
    assert auction
    if cancelled := [order for order in known if not order.is_live]:
        fault = tr(
            "These orders were cancelled earlier, and stay cancelled: {orders}.",
            orders=listed(cancelled),
        )
        found.append(warning("cancelled_order", None, fault))
    if not entering:
        return found
    if dossier.seconds_left(now) <= 0:
        fault = tr("The cut-off has passed: no new bid can be sent for these orders.")
        found.append(warning("cutoff", None, fault))
    level = dossier.ordinary_level
    if not auction.takes_quote and level is not None:
        reference = Reference(level, "")
        if left_out := beyond_text(auction, OrderBook(tuple(entering), known_level=level)):
            found.append(warning("beyond_level", None, left_out))
    elif not auction.takes_quote and (limited := [o for o in entering if o.limit is not None]):
        fault = tr(
            "A supplementary deals at the ordinary auction's level. We bid for these orders"
            " anyway, and they go to own account if that level is beyond their limit: {orders}.",
            orders=listed(limited),
        )
        found.append(warning("no_limit", None, fault))
    new = {order.reference for order in entering}
    orders = [*entering, *(order for order in book.live if order.reference not in new)]
    by_row = [
        *_limit_slips(_quoted(auction), orders, len(entering), reference, limits.band_bp),
        *_amount_slips(auction, orders, book),
        *_sizes(dossier, orders, limits),
    ]
    return [*found, *_gathered(by_row, entering)]


def table_warnings(clashes: Sequence[Order], still_live: Sequence[Order]) -> Iterator[Finding]:
    if clashes:
        fault = tr(
            "These references are another client's, whose orders would be replaced: {orders}.",
            orders=listed(clashes),
        )
        yield warning("other_client", None, fault)
    if still_live:
        fault = tr(
            "Marked as dead in the table, but live in the book until cancelled: {orders}.",
            orders=listed(still_live),
        )
        yield warning("still_live", None, fault)


def check_share_quote(
    auction: Auction, quote: Decimal, level: Decimal | None, band: Decimal
) -> list[Finding]:
    """Checks a quote typed for a client's share against the `level` that it would have had."""
    reference = None if level is None else Reference(level, "")
    return slips(_quoted(auction), [Entry(1, quote, None)], (), reference, band)


def _quoted(auction: Auction) -> Auction:
    """The auction as if it took quotes, since a supplementary's limits and shares have them."""
    return auction if auction.takes_quote else replace(auction, method=Method.UNIFORM)


def _limit_slips(
    auction: Auction, orders: Sequence[Order], new: int, reference: Reference | None, band: Decimal
) -> Iterator[Finding]:
    """Finds unlikely limits. Without a reference level, the other orders stand in for one."""
    rows: dict[Decimal, list[int]] = {}
    for row, order in enumerate(orders[:new] if reference else orders, 1):
        if (limit := order.limit_on_tick(auction)) is not None:
            rows.setdefault(limit, []).append(row)
    entries = [Entry(place, limit, None) for place, limit in enumerate(rows, 1)]
    sharing = list(rows.values())
    for finding in slips(auction, entries, (), reference, band):
        if finding.row:
            yield from (replace(finding, row=row) for row in sharing[finding.row - 1])
        elif reference:
            level = auction.show_quote(reference.level)
            fault = tr("Every limit is far from the reference of {level}.", level=level)
            yield replace(finding, fault=fault)


def _amount_slips(auction: Auction, orders: Sequence[Order], book: OrderBook) -> Iterator[Finding]:
    """Finds unlikely amounts, against the order that is amended or else the usual size."""
    entries = [Entry(row, None, order.amount) for row, order in enumerate(orders, 1)]
    unusual = {one.row: one for one in slips(auction, entries, (), None, Decimal(0))}
    least, most = _usual_sizes([order.amount for order in orders])
    for entry, order in zip(entries, orders, strict=True):
        if (before := book.by_reference.get(order.reference)) is None:
            if not least <= order.amount <= most:
                yield from filter(None, [unusual.get(entry.row)])
        elif before.amount != order.amount:
            yield from slips(auction, [entry], [Bid(Decimal(0), before.amount)], None, Decimal(0))


def _usual_sizes(amounts: Sequence[int]) -> tuple[int, int]:
    """The least and the greatest usual size.

    Only a tenfold gap sets an order apart from the rest.
    """
    middle, ladder = median_low(amounts), sorted(amounts)
    gaps = [(low, high) for low, high in pairwise(ladder) if high >= low * _TENFOLD]
    least = max((high for _, high in gaps if high <= middle), default=ladder[0])
    return least, min((low for low, _ in gaps if low >= middle), default=ladder[-1])


def _sizes(dossier: Dossier, orders: Sequence[Order], limits: DeskLimits) -> Iterator[Finding]:
    """Refuses an order too large for any one bid. A total that is too large is only a warning."""
    entries = [Entry(row, None, order.amount) for row, order in enumerate(orders, 1)]
    whole = [Bid(Decimal(0), sum(order.amount for order in orders))]
    in_line = replace(limits.in_cents(), day=Limit(), debit_cap=None)
    for finding in over_limits(dossier, entries, whole, (), in_line):
        yield finding if finding.row else replace(finding, severity=Severity.WARNING)


def _gathered(findings: Sequence[Finding], entering: Sequence[Order]) -> Iterator[Finding]:
    """Groups the findings by fault, and names the orders, so that they are few enough to read."""
    kinds: dict[tuple[str, Severity], dict[str, list[Order]]] = {}
    for finding in findings:
        if not finding.row:
            yield finding
        elif finding.row <= len(entering):
            faults = kinds.setdefault((finding.rule, finding.severity), {})
            faults.setdefault(finding.fault, []).append(entering[finding.row - 1])
    for (rule, severity), faults in kinds.items():
        said = [f"{listed(orders)}: {fault}" for fault, orders in faults.items()]
        if rest := [one for orders in list(faults.values())[_MOST_OF_A_KIND:] for one in orders]:
            said[_MOST_OF_A_KIND:] = [tr("The same goes for: {orders}.", orders=listed(rest))]
        yield from (Finding(rule, None, fault, severity=severity) for fault in said)
