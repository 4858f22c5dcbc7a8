"""Auctions and order books to try things on."""

from dataclasses import replace
from decimal import Decimal

from hypothesis import strategies as st

from desk.domain.core.money import cents
from desk.domain.orders.order import Account, Order
from tests.support.samples import auction

# Price and yield, buying and selling, each with a level near which limits fall.
MARKETS = {
    "6X0-btp": Decimal("96.5"),
    "6X0-bot": Decimal("0.002"),
    "6X0-buyback": Decimal("99.2"),
    "6X0-bot-buyback": Decimal("2.05"),
}


def order(reference, limit, euros, account=Account.CLIENT):
    limit = None if limit is None else Decimal(limit)
    return Order(
        reference=reference,
        client=f"Cliente {reference}",
        amount=cents(euros),
        limit=limit,
        account=account,
    )


@st.composite
def books(draw):
    name = draw(st.sampled_from(sorted(MARKETS)))
    terms = replace(
        auction(name),
        max_bids=draw(st.integers(1, 5)),
        increment=cents(draw(st.sampled_from([1000, 5000, 100_000]))),
        min_amount=cents(draw(st.sampled_from([500_000, 1_500_000]))),
    )
    halves = st.integers(-12, 12).map(lambda n: MARKETS[name] + n * terms.tick / 2)
    thousands = st.integers(1, 3000) | st.integers(1, 30).map(lambda n: 100 * n)
    rows = st.tuples(
        halves | halves | st.none(), thousands, st.sampled_from([*Account, Account.CLIENT])
    )
    drawn = [(MARKETS[name], 700, Account.CLIENT), *draw(st.lists(rows, max_size=11))]
    return terms, [order(f"R{n}", limit, 1000 * k, who) for n, (limit, k, who) in enumerate(drawn)]
