"""Tables of orders that were once misread, and what their import does to the book."""

from decimal import Decimal

import pytest

from desk.domain.core.errors import Refused, Unreadable
from desk.intake.orders import read_order_file, read_order_text
from desk.ui.orders.order_preview import PreviewDialog
from desk.workflows.orders import order_book
from tests.support.orders_screen import orders_page
from tests.support.samples import BTP, DATA, auction

TABLES, TERMS = DATA / "faults" / "orders", auction("6X0-btp")


def terms_of(orders):
    return [(o.reference, o.client, o.limit, Decimal(o.amount) / 10**8) for o in orders]


def meant(text):
    rows = (row.split("|") for row in text.split(";"))
    return [(ref, client, Decimal(limit), Decimal(mln)) for ref, client, limit, mln in rows]


@pytest.mark.parametrize(
    ("name", "orders"),
    [
        ("total", "A1|Alfa|99.42|5;A2|Bravo|99.41|1"),
        ("subtotals", "A1|Alfa|99.42|5;A2|Alfa|99.41|1;B1|Bravo|99.40|2"),
        ("cash_beside", "N1|Zeta|99.40|10"),
        ("level", "A1|Alfa|99.42|5;A2|Bravo|99.40|7.5"),
        ("account_is_client", "A1|Alfa SGR|99.42|5;A2|Bravo|99.40|7"),
        ("account_number", "A1|Alfa SGR|99.42|5;A2|Bravo|99.40|7"),
    ],
)
def test_a_table_is_read_as_it_was_meant(name, orders):
    assert terms_of(read_order_file(TABLES / f"{name}.csv", TERMS).orders) == meant(orders)


def test_a_merged_limit_is_both_orders():
    orders = read_order_file(TABLES / "merged_limit.xlsx", TERMS).orders
    assert [order.limit for order in orders[1:]] == [Decimal("99.42")] * 2


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("buy_and_sell", "Row 3: “Sell” in column C side is a sale"),
        ("yield_beside", "Row 3: Its limit is blank, but it has “3,95”"),
        ("limit_blank", "Row 3: Its limit is blank.*\nRow 4: It has a limit, but says “MARKET”"),
        ("spoilt_reference", "Row 2: .*may have been rounded"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(name, cause):
    with pytest.raises(Unreadable, match=cause):
        read_order_file(TABLES / f"{name}.csv", TERMS)


def test_unknown_headings_are_read_by_what_is_under_them():
    saved = "Foo;Bar;Baz;Qux\nAlfa;A1;99,42;5m\nBravo;A2;99,41;1m"
    assert terms_of(read_order_text(saved, TERMS).orders) == meant(
        "A1|Alfa|99.42|5;A2|Bravo|99.41|1"
    )


def test_an_order_at_market_may_be_as_large_as_those_above():
    saved = (
        "ref;client;limit;amount;Mid\nA1;Alfa;99,42;5m;99,4\nA2;Beta;99,41;1m;99,4\nA3;Eco;;6m;99,4"
    )
    assert [order.limit for order in read_order_text(saved, TERMS).orders][2:] == [None]


@pytest.fixture
def desk(bank):
    bank.deliver("6X0-btp")
    return bank.desk


def look(desk, name):
    reading = read_order_file(TABLES / f"{name}.csv", TERMS)
    return order_book.preview(desk, BTP, reading.orders, reading.dead)


def live(desk):
    return [order.client for order in order_book.book_of(desk, BTP).live]


def test_a_dead_rows_order_is_said_to_be_live_and_can_be_cancelled(desk, sit_at):
    order_book.enter(desk, BTP, look(desk, "book"))
    (warning,) = look(desk, "book_annullato").warnings
    assert warning.text.endswith("live in the book until cancelled: A2.")
    trader = sit_at(desk, "orders")
    orders_page(trader, 2).book.take_file(TABLES / "book_annullato.csv")
    dialog = trader.dialog(PreviewDialog)
    dialog.cancels.setChecked(True)
    dialog.accepted_warnings.setChecked(True)
    trader.click(dialog.enter)
    trader.until(lambda: live(desk) == ["Alfa"])


def test_another_clients_reference_is_refused_unless_confirmed(desk):
    order_book.enter(desk, BTP, look(desk, "first_list"))
    with pytest.raises(Refused, match="another client's: 1, 2"):
        order_book.enter(desk, BTP, seen := look(desk, "second_list"))
    assert live(desk) == ["Alfa SGR", "Bravo"]
    order_book.enter(desk, BTP, seen, confirmed=True)
    assert live(desk) == ["Zeta Vita", "Ypsilon Bank"]


def test_orders_of_mixed_sizes_are_no_slips(desk):
    assert "amount_slip" not in [one.rule for one in look(desk, "mixed_sizes").warnings]
