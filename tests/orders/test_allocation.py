from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.book.bank_position import Delivery, Position, Sending
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core.auction import Method
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.domain.orders.allocation import amended, propose
from desk.domain.orders.order import Account, Plan
from desk.domain.orders.packing import pack
from tests.orders.books import books, order
from tests.support.samples import AUCTION_DAY, auction

M = 1_000_000
PLAIN = replace(auction("6X0-btp").security, accrued=Decimal("0.5"), fee=Decimal("0.2"))
BTP = replace(auction("6X0-btp", max_bids=2), security=PLAIN)
ORDERS = [
    order("A", "96.60", 10 * M),
    order("B", "96.50", 1 * M),
    order("C", "96.50", 1 * M),
    order("D", "96.50", 1 * M),
    order("OWN", "96.60", 4 * M, Account.OWN),
    order("E", "96.40", 5 * M),
]


def closed(terms, bids, allotted, cash, level, worst=None):
    sent = Sending(
        reference="1",
        stamp=AUCTION_DAY,
        sent_at=AUCTION_DAY,
        sender="",
        delivery=Delivery.ACKNOWLEDGED,
        bids=bids,
    )
    result = Result(stamp=AUCTION_DAY, allotted=allotted, cash=cash, level=level, worst=worst)
    return Dossier(id=terms.id, auction=terms, position=Position((sent,)), result=result)


@pytest.fixture
def short():
    """12 million at 96.50, with 0.5 accrued and less 0.2 of fee: 11,616,000."""
    return closed(BTP, pack(BTP, ORDERS).bids, cents(12 * M), cents(11_616_000), Decimal("96.50"))


def test_the_last_level_shares_pro_rata_and_own_account_comes_last(short):
    found = propose(short, ORDERS, Plan())
    assert [share.amount // 100 for share in found.shares] == [10 * M, 667_000, 667_000, 666_000, 0]
    assert found.shares[0][2:] == (
        Decimal("96.50"),
        Decimal("96.50"),
        cents(50_000),
        cents(9_700_000),
    )
    assert (found.own_amount, found.gain) == (0, cents(24_000))  # the fee


def test_at_multiple_prices_the_dealer_bears_what_is_beyond_a_limit():
    terms = replace(
        BTP, method=Method.MULTIPLE, max_bids=1, security=replace(PLAIN, fee=Decimal(0))
    )
    orders = [*ORDERS[:2], order("M", None, 1 * M)]
    figures = (cents(12 * M), cents(11_652_000), Decimal("96.55"), Decimal("96.45"))  # all at 96.60
    found = propose(closed(terms, pack(terms, orders).bids, *figures), orders, Plan())
    assert [f"{share.price:.2f}" for share in found.shares] == ["96.60", "96.50", "96.55"]
    assert found.gain == -cents(1000 + 500)


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        ({"B": (1_001_000, "96.5")}, "ordered 1,000,000"),
        ({"B": (600_000, "96.51")}, "beyond the client's limit"),
        ({"B": (1 * M, "96.5")}, "more than the 12,000,000"),
        ({"OWN": (1000, "96.5")}, "No client has an order"),
    ],
)
def test_a_departure_has_bounds(short, change, refusal):
    changes = {key: (cents(amount), Decimal(quote)) for key, (amount, quote) in change.items()}
    with pytest.raises(Refused, match=refusal):
        amended(short, propose(short, ORDERS, Plan()), changes)


def test_what_a_departure_takes_from_a_client_goes_to_own_account(short):
    found = amended(short, propose(short, ORDERS, Plan()), {"A": (cents(9 * M), Decimal("96.5"))})
    assert (found.own_amount, found.own_cash, found.gain) == (
        cents(M),
        cents(970_000),
        cents(24_000),
    )


@settings(max_examples=300)
@given(
    books(),
    st.booleans(),
    st.integers(-7, 7),
    st.integers(0, 100),
    st.sampled_from([Method.UNIFORM, Method.MULTIPLE]),
)
def test_nothing_is_made_or_lost_and_clients_come_first(book, within, offset, percent, method):
    terms, orders = replace(book[0], method=method), book[1]
    plan, margin, rank = Plan(within=within), orders[0].limit + offset * terms.tick, terms.rank
    bids = pack(terms, orders, plan).bids
    allotted = sum(one.amount for one in bids if rank(one.quote) < rank(margin))
    allotted += sum(one.amount for one in bids if one.quote == margin) * percent // 10**7 * 10**5
    dossier = closed(terms, bids, allotted, allotted * 97 // 100, margin, margin)
    found = propose(dossier, orders, plan)
    assert found.own_amount >= 0
    assert sum(share.amount for share in found.shares) + found.own_amount == allotted
    paid = sum(share.cash for share in found.shares) + found.own_cash
    assert paid - (found.gain if terms.dealer_pays else -found.gain) == dossier.result.cash
    for one, amount, quote, *_ in found.shares:
        is_due = one.limit is None or rank(one.limit) <= rank(margin)
        assert 0 <= amount <= one.amount * is_due and amount % cents(1000) == 0
        assert not amount or one.limit is None or rank(quote) >= rank(one.limit)
        assert not (is_due and amount < one.amount and found.own_amount)


def test_a_way_of_packing_that_was_never_sent_sets_no_price():
    terms, orders = (
        replace(BTP, method=Method.MULTIPLE),
        [ORDERS[0], ORDERS[1], order("F", "96.20", 9 * M)],
    )
    dossier = closed(
        terms, pack(terms, orders).bids, cents(20 * M), 0, Decimal("96.4"), Decimal("96.1")
    )
    prices = [share.price for share in propose(dossier, orders, Plan(within=True)).shares]
    assert prices == [one.limit for one in orders]


def test_the_odd_lot_goes_to_the_largest_remainder():
    """1,000 lots in sevenths are 571.43, 285.71 and 142.86, which leaves two lots over."""
    orders = [order("A", "96.50", 4 * M), order("B", "96.50", 2 * M), order("C", "96.50", 1 * M)]
    dossier = closed(BTP, pack(BTP, orders).bids, cents(M), cents(968_000), Decimal("96.50"))
    shares = propose(dossier, orders, Plan()).shares
    assert [share.amount // 100 for share in shares] == [571_000, 286_000, 143_000]
