"""Packing, with its cover and exposure, beside sorting the same orders by limit."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from desk.domain.core.money import cents
from desk.domain.orders.cover import cover
from desk.domain.orders.exposure import ladder
from desk.domain.orders.order import Plan
from desk.domain.orders.packing import pack
from tests.bench.measure import median, report, timed
from tests.orders.books import order
from tests.support.samples import auction


def compare(count, step):
    """Limits spread as widely as there are orders, which is the hardest case."""
    chance, terms = Random(count), replace(auction("6X0-bot"), increment=cents(step))
    limits = (2 + Decimal(chance.randrange(count)) / 1000 for _ in range(count))
    orders = [
        order(f"R{n}", limit, 1000 * chance.randint(1, 9000)) for n, limit in enumerate(limits)
    ]

    def repack():
        bids = pack(terms, orders).bids
        return cover(terms, orders, bids, Plan()), ladder(terms, orders, bids)

    ours = median([timed(repack) for _ in range(9)])
    sort = median([timed(lambda: sorted(orders, key=lambda one: one.limit)) for _ in range(9)])
    report(f"repack {count:,} orders, in steps of {step:,}", ours, "sorting them", sort)


def run(folder):
    for step in (1000, 100_000):
        for count in (200, 1000, 10_000):
            compare(count, step)
