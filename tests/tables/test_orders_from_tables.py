"""A later table of orders that contradicts the book, in the window and on the command line."""

import pytest

from desk.ui.orders.order_preview import PreviewDialog
from desk.workflows.orders import order_book
from tests.support.orders_screen import back_to, enter, order, orders_page
from tests.support.round_screen import LINES, announcement, copy
from tests.tables.test_asking import saved

HEADINGS = ("ref", "client", "limit", "amount", "stato")
ONE_DEAD = [
    HEADINGS,
    ("1", "Alfa", "100,04", "10000000", ""),
    ("2", "Alfa", "100,02", "20000000", "annullato"),
]
ANOTHER_CLIENT = [HEADINGS[:4], ("1", "Zeta Vita", "100,04", "5000000")]


@pytest.fixture
def desk(bank):
    bank.deliver(announcement(0))
    enter(bank.desk, LINES[0], order("1", "100.04", 10), order("2", "100.02", 20))
    return bank.desk


def live(desk):
    return {one.reference: one.client for one in order_book.book_of(desk, LINES[0]).live}


def previewed(trader, rows):
    orders_page(trader, 2)
    copy(rows)
    trader.press("Ctrl+V")
    return trader.dialog(PreviewDialog)


def test_the_window_offers_to_cancel_a_live_order_whose_row_is_dead(desk, sit_at):
    trader = sit_at(desk, page="orders")
    dialog = previewed(trader, ONE_DEAD)
    assert "live in the book until cancelled: 2" in dialog.notes.toPlainText()
    trader.click(dialog.accepted_warnings)
    assert not dialog.enter.isEnabled()
    trader.click(dialog.cancels)
    trader.click(dialog.enter)
    back_to(trader)
    assert live(desk) == {"1": "Alfa"}


def test_the_window_replaces_another_clients_order_only_once_confirmed(desk, sit_at):
    trader = sit_at(desk, page="orders")
    dialog = previewed(trader, ANOTHER_CLIENT)
    assert "another client's" in dialog.notes.toPlainText() and not dialog.enter.isEnabled()
    trader.click(dialog.accepted_warnings)
    trader.click(dialog.enter)
    back_to(trader)
    assert live(desk)["1"] == "Zeta Vita"


@pytest.mark.usefixtures("at_the_tests_time")
def test_a_script_is_told_of_the_dead_row_and_must_confirm_the_clash(desk, astadesk, tmp_path):
    call = ("orders", LINES[0], "--import")
    assert "--cancel 2" in astadesk(*call, saved(tmp_path / "dead.csv", ONE_DEAD)).err
    second = saved(tmp_path / "second.csv", ANOTHER_CLIENT)
    assert astadesk(*call, second).status == 1
    assert live(desk) == {"1": "Alfa", "2": "Alfa"}
    assert astadesk(*call, second, "--yes").status == 0
    assert live(desk)["1"] == "Zeta Vita"


@pytest.mark.usefixtures("at_the_tests_time")
def test_a_dead_row_does_not_cancel_another_clients_order(desk, sit_at, astadesk, tmp_path):
    rows = [*ONE_DEAD[:2], ("2", "Zeta Vita", "100,02", "20000000", "annullato")]
    said = astadesk("orders", LINES[0], "--import", saved(tmp_path / "dead.csv", rows)).err
    assert "belongs to Alfa" in said and "--cancel" not in said
    dialog = previewed(sit_at(desk, page="orders"), rows)
    assert "belongs to Alfa" in dialog.notes.toPlainText() and not dialog.cancels.isVisible()
