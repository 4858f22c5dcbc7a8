import re
from decimal import Decimal

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMessageBox

from desk.domain.core.bids import Bid
from desk.domain.core.money import cents
from desk.domain.orders.order import Plan
from desk.ui.orders.order_preview import PreviewDialog
from desk.ui.orders.plan_dialogs import PlanDialog
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.orders import order_book
from desk.workflows.watching.alarms import Remedy
from tests.support.orders_screen import back_to, enter, order, orders_page
from tests.support.round_screen import LINES, announcement, cards_of, quotes
from tests.support.samples import BTP


@pytest.fixture
def trader(bank, sit_at):
    bank.deliver("6X0-btp")
    return sit_at(bank.desk, "orders")


def proposal(trader, page, *bids):
    wanted = tuple(Bid(Decimal(quote), cents(int(mln * 10**6))) for quote, mln in bids)
    trader.until(lambda: page.packing.packing and page.packing.packing.bids == wanted)
    trader.until(page.packing.take.isEnabled)


def answer(trader, keys, quote, amount=""):
    trader.press(keys)
    dialog = trader.dialog(PlanDialog)
    trader.type(dialog.quote, quote)
    if amount:
        trader.type(dialog.amount, amount)
    trader.click(dialog.ok)
    return dialog


def test_an_order_is_typed_changed_and_cancelled_and_each_entry_stays_in_view(trader):
    book = orders_page(trader).book
    for text in ("A1", "<b>Rossi & C</b>", "96,50", "5m"):
        trader.qtbot.keyClicks(trader.window.focusWidget(), text)
        trader.press("Return" if text == "5m" else "Tab")
    shown = "A1 | <b>Rossi & C</b> | 96.50 | 5,000,000 | not covered"
    trader.until(lambda: shown in book.table.text())
    trader.until(lambda: not book.entry.reference.text())
    book.table.setFocus()
    book.table.selectRow(0)
    trader.press("F2")
    trader.type(book.entry.amount, "7m")
    trader.press("Return")
    trader.until(lambda: "7,000,000" in book.table.text() and book.table.hasFocus())
    trader.press("Del")
    box = trader.dialog(QMessageBox)
    trader.click(next(one for one in box.buttons() if one.text() == "Cancel the order"))
    trader.until(lambda: "cancelled order" in book.table.text())
    assert [line.split(" | ")[2] for line in book.history.text().splitlines()] == [
        "cancelled order",
        "7,000,000 at 96.50 · <b>Rossi & C</b>",
        "5,000,000 at 96.50 · <b>Rossi & C</b>",
    ]


def test_a_slip_is_named_and_a_known_reference_is_not_overwritten_unseen(bank, trader):
    enter(bank.desk, BTP, order("A1", "96.50", 5))
    book = orders_page(trader, 1).book
    entry = book.entry
    for field, text in ((entry.reference, "A1"), (entry.client, "Alfa"), (entry.amount, "lots")):
        trader.type(field, text)
    trader.press("Return")
    trader.until(lambda: "lots" in book.said.text())
    trader.type(entry.amount, "6m")
    trader.press("Return")
    assert trader.dialog(PreviewDialog).table.text() == (
        "changed order | A1 | Alfa | at market | 6,000,000 | 5,000,000 at 96.50 · Alfa"
    )
    assert order_book.book_of(bank.desk, BTP).orders[0].amount == cents(5_000_000)


def test_a_dropped_file_shows_what_is_changed_new_and_known(bank, trader, tmp_path):
    enter(bank.desk, BTP, order("A1", "96.50", 5), order("A2", "96.49", 5))
    page = orders_page(trader, 2)
    rows = (
        "reference,client,limit,amount",
        "A1,Alfa,96.50,5m",
        "A2,Alfa,96.49,4m",
        "A3,Beta,96.48,3m",
    )
    (path := tmp_path / "orders.csv").write_text("\n".join(rows))
    (data := QMimeData()).setUrls([QUrl.fromLocalFile(str(path))])
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    page.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *buttons))
    dialog = trader.dialog(PreviewDialog)
    assert [line.split(" | ")[:2] for line in dialog.table.text().splitlines()] == [
        ["changed order", "A2"],
        ["new order", "A3"],
        ["already in", "A1"],
    ]
    trader.click(dialog.enter)
    trader.until(lambda: "Orders: 3, for 12,000,000" in page.summary.text())


def test_a_colleagues_orders_move_nothing_and_outdate_the_proposal(bank, trader):
    enter(bank.desk, BTP, *(order(f"A{n}", "96.50", 1) for n in range(100)))
    page = orders_page(trader, 100)
    table = page.book.table
    trader.press("F9")
    proposal(trader, page, ("96.50", 100))
    table.selectRow(60)
    scrolled = table.verticalScrollBar().value()
    enter(bank.desk, BTP, order("A3", "96.52", 9), order("LATE", "96.51", 2))
    trader.until(lambda: len(table.items) == 101)
    assert (table.current.reference, table.verticalScrollBar().value()) == ("A60", scrolled)
    assert (table.items[3].amount, table.items[100].reference) == (cents(9_000_000), "LATE")
    assert "The book has changed" in page.packing.said.text()
    assert not page.packing.take.isEnabled()
    trader.press("F9")
    proposal(trader, page, ("96.52", 9), ("96.51", 2), ("96.50", 99))


def test_the_trader_has_a_say_in_the_packing(bank, trader):
    enter(bank.desk, BTP, order("A", "96.52", 5), order("B", "96.50", 6), order("M", None, 2))
    page = orders_page(trader, 3)
    trader.press("F9")
    proposal(trader, page, ("96.52", 7), ("96.50", 6))
    page.book.table.selectRow(1)
    for said in (("Ctrl+Shift+M", "96.60"), ("Ctrl+B", "96.40", "10m"), ("Ctrl+M", "96.52")):
        answer(trader, *said)
        back_to(trader)
    proposal(trader, page, ("96.60", 2), ("96.52", 11), ("96.40", 10))
    dialog = answer(trader, "Ctrl+P", "high")
    assert "high" in dialog.problem.text()
    trader.type(dialog.quote, "96.52")
    trader.click(dialog.ok)
    back_to(trader)
    next(one for one in page.packing.freeing.actions() if "Own bid" in one.text()).trigger()
    proposal(trader, page, ("96.60", 2), ("96.52", 11))
    trader.click(page.packing.within)
    level = Decimal("96.52")
    plan = Plan(within=True, market=Decimal("96.60"), pinned=(level,), moved=(("B", level),))
    trader.until(lambda: order_book.book_of(bank.desk, BTP).plan == plan)
    assert bank.dossier(BTP).position.applications == ()


def test_the_chart_opens_on_the_worst_case_and_follows_keys_and_mouse(bank, trader):
    enter(bank.desk, BTP, order("A", "96.52", 5), order("B", "96.49", 20))
    bank.place(BTP, "96,52 25m")
    panel = orders_page(trader, 2).exposure

    def shown():
        figures = (panel.level, panel.allotted, panel.due, panel.side, panel.left)
        return " ".join(one.text() for one in figures)

    trader.until(lambda: shown() == "If it clears at 96.52 25,000,000 5,000,000 Long 20,000,000")
    assert "Worst case: long 20,000,000 at 96.52" in panel.worst.text()
    trader.press("Ctrl+L", "Right", "Right", "Right")
    assert shown() == "If it clears at 96.49 25,000,000 25,000,000 Flat 0"
    spot = QPointF(45, 60).toPoint()
    trader.qtbot.mouseClick(panel.chart, Qt.MouseButton.LeftButton, pos=spot)
    assert shown() == "If it clears at 96.53 0 0 Flat 0"


def test_the_round_sums_up_its_orders_and_packs_a_line_or_all(bank, sit_at):
    bank.deliver(*map(announcement, range(3)))
    enter(bank.desk, LINES[0], order("A", "100.04", 5), order("B", "100.02", 6))
    enter(bank.desk, LINES[1], order("C", "101.00", 7))
    trader = sit_at(bank.desk, "round")
    first, second, third = cards_of(trader, 3)
    trader.until(lambda: "Not covered: 2, for 11,000,000" in first.orders.text())
    trader.press("F9")
    trader.until(lambda: "cover every order" in first.orders.text())
    assert (quotes(first), quotes(second)) == (["100.04", "100.02"], [])
    trader.press("Ctrl+Z", "Shift+F9")
    trader.until(lambda: quotes(second) == ["101.00"] and quotes(first))
    trader.press("Ctrl+Z")
    assert quotes(first) == quotes(second) == []
    assert third.orders.isHidden()
    assert "page" not in vars(trader.window.orders)


def test_the_alarm_for_a_late_order_leads_to_its_line(bank, clock, sit_at):
    bank.deliver(*map(announcement, range(2)))
    bank.place(LINES[1], "101,00 7m")
    enter(bank.desk, LINES[1], order("A", "101.00", 7), order("LATE", "101.02", 2))
    clock.advance(bank.dossier(LINES[1]).seconds_left(clock()) - 120)
    trader = sit_at(bank.desk, "round")
    alarms = trader.window.alarms
    found = trader.until(lambda: [a for a in alarms.ringing if a.remedy is Remedy.SHOW_ORDERS])
    changed, alarm = sorted(found, key=lambda one: one.key)
    assert "9,000,000 shorter" in changed.text  # both orders came after the bid
    alarms.remedy_wanted.emit(alarm)
    page = orders_page(trader, 2)
    trader.until(lambda: "LATE | Alfa | 101.02 | 2,000,000 | not covered" in page.book.table.text())
    assert "A | Alfa | 101.00 | 7,000,000 | 101.00" in page.book.table.text()
    trader.press("F3")
    assert page.book.table.current.reference == "LATE"


@pytest.mark.parametrize(
    ("announced", "limits", "grid"),
    [
        ("6X0-bot", ("2.105", "2.100"), [("2.100", "6,000,000"), ("2.105", "5,000,000")]),
        ("6X0-supplementary", (None, None), [("", "11,000,000")]),
    ],
)
def test_yields_and_a_line_with_no_quote_are_packed_too(
    bank, clock, sit_at, announced, limits, grid
):
    bank.deliver(announced)
    (line,) = all_dossiers(bank.desk)
    clock.advance(line.seconds_left(clock()) - 3600)
    enter(bank.desk, line.id, order("A", limits[0], 5), order("B", limits[1], 6))
    trader = sit_at(bank.desk, "orders")
    page = orders_page(trader, 2)
    trader.press("F9")
    trader.until(lambda: page.exposure.allotted.text() == "11,000,000")
    page.exposure.chart.repaint()
    trader.press("Ctrl+G")
    typed = trader.window.round.lines.cards[line.id].ladder.typed()
    assert [cells[:2] for cells in typed if not cells.blank] == grid
    assert page.exposure.against.value == "grid"


def test_orders_are_listed_as_they_came_and_a_raised_one_goes_last_at_the_next_opening(
    bank, clock, sit_at
):
    def listed(trader):
        return [
            row.split(" | ")[0] for row in orders_page(trader, 4).book.table.text().splitlines()
        ]

    bank.deliver("6X0-btp")
    for one in (order("M", "96.50", 5), order("Z", "96.58", 2), order("A", None, 9)):
        enter(bank.desk, BTP, one)
        clock.advance(1)
    trader = sit_at(bank.desk, "orders")
    orders_page(trader, 3)
    enter(bank.desk, BTP, order("M", "96.50", 6), order("Z", "96.58", 1))
    order_book.cancel(bank.desk, BTP, "A")
    enter(bank.desk, BTP, order("B", "96.59", 3))
    assert listed(trader) == ["M", "Z", "A", "B"]
    trader.close()
    assert listed(sit_at(bank.open(), "orders")) == ["Z", "A", "M", "B"]


def test_lines_are_listed_from_today_on_and_then_past_ones_with_orders(bank, clock, sit_at):
    days = ("20261029", "20261104", "20261030", "20261103", "20261029")
    bank.deliver(*(announcement(n, f"EMP  /005/{day}/1100/20261106") for n, day in enumerate(days)))
    for line in (LINES[0], LINES[2]):
        enter(bank.desk, line, order("A1", "96.50", 5))
    clock.advance(5 * 24 * 3600)  # to 3 November
    trader = sit_at(bank.desk, "orders")
    switch = orders_page(trader).line
    trader.until(lambda: switch.count() > 2)  # past auctions are read after the first screen
    years = [re.search(r"01/10/(\d{4})", switch.itemText(n))[1] for n in range(switch.count())]
    assert (years, switch.value) == (["2054", "2032", "2040", "2029"], LINES[3])
