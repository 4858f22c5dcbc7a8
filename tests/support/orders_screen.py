"""A book of orders, and a user at the Orders screen."""

from decimal import Decimal

from desk.domain.core.money import cents
from desk.domain.orders.order import Order
from desk.ui.orders.order_preview import PreviewDialog
from desk.workflows.orders import order_book
from tests.support.round_screen import copy

_CLIENTS = ("Fondo Alfa", "Banca Beta", "Gamma Vita", "Delta SGR", "Cassa Epsilon")
# Two orders, of 2 and 3 million, at each of twenty limits from 96.59 down to 96.40.
FORTY = [
    (f"N{n + 1:02}", _CLIENTS[n % 5], f"96.{59 - n // 2}", str((2 + n % 2) * 10**6))
    for n in range(40)
]


def order(reference, limit, millions):
    amount = cents(millions * 10**6)
    return Order(reference=reference, client="Alfa", amount=amount, limit=limit and Decimal(limit))


def enter(desk, auction_id, *orders):
    order_book.enter(desk, auction_id, order_book.preview(desk, auction_id, orders))


def orders_page(trader, count=0):
    page = trader.window.orders.page
    trader.until(lambda: page.book.isVisible() and len(page.book.table.items) == count)
    page.book.entry.reference.setFocus()
    trader.until(page.book.entry.reference.hasFocus)
    return page


def back_to(trader):
    trader.no_dialog()
    trader.window.activateWindow()  # a window manager would
    trader.until(trader.window.isActiveWindow)


def paste(trader, rows):
    copy([("Reference", "Client", "Limit", "Amount"), *rows])
    trader.press("Ctrl+V")
    dialog = trader.dialog(PreviewDialog)
    if dialog.accepted_warnings.isVisible():
        trader.click(dialog.accepted_warnings)
    trader.click(dialog.enter)
    back_to(trader)
