"""The sample BTP: 75 million allotted at 96.48, with 0.3516484 accrued and a fee of 0.20."""

from dataclasses import replace

from desk.workflows.orders import order_book
from tests.orders.books import order
from tests.support.samples import BTP, sample

ORDERS = (
    order("A", "96.52", 40_000_000),
    order("B", "96.48", 30_000_000),
    order("C", "96.48", 20_000_000),
    order("D", "96.40", 5_000_000),
)
# 50 million, and its cash: 48,240,000 + 175,824.20 - 100,000.
REPLACED = sample(
    "6X3-btp",
    {
        "020": "00000002210",
        "601": "112000",
        "6CD": "000000005000000000/000000004831582420/000000000017582420",
    },
)


def enter(desk, *orders):
    order_book.enter(desk, BTP, order_book.preview(desk, BTP, orders), confirmed=True)


def bid_for(bank, orders=ORDERS):
    bank.deliver("6X0-btp")
    enter(bank.desk, *orders)
    bank.place(BTP, "96.52 50000000", "96.49 25000000", "96.40 40000000")


def allot(bank, orders=ORDERS):
    bid_for(bank, orders)
    bank.clock.advance(2 * 3600)
    bank.deliver("6X3-btp")
    return bank.desk


def named(*names):
    return [replace(order(f"R{n}", "96.52", 1_000_000), client=x) for n, x in enumerate(names)]
