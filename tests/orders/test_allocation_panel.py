"""The allocation's panel, and the rehearsal's clients."""

import pytest

from desk.domain.core.errors import Refused
from desk.ui.orders.allocation_dialog import DepartureDialog
from desk.ui.orders.allocation_panel import AllocationPanel
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.orders import order_book
from desk.workflows.rehearsing import drills
from tests.orders.allotted import REPLACED, allot
from tests.support.samples import BTP


def test_a_share_is_changed_confirmed_and_reopened(bank, sit_at):
    trader = sit_at(allot(bank), "orders")
    panel = trader.until(lambda: trader.window.findChild(AllocationPanel))
    trader.until(lambda: "38,732,659.36" in panel.table.text())

    panel.table.selectRow(0)
    trader.click(panel.change)
    dialog = trader.dialog(DepartureDialog)
    trader.fill(dialog.form, {"amount": "50 mln"})
    trader.click(dialog.ok)
    assert "The client ordered 40,000,000" in dialog.problem.text()
    trader.fill(dialog.form, {"amount": "30 mln"})
    trader.click(dialog.ok)
    assert panel.figures.shown["Own account"] == "10,000,000" and not panel.papers.isEnabled()

    trader.click(panel.confirm)
    trader.until(lambda: "Give the reason" in panel.note.text())
    trader.type(panel.reason, "credit line")
    trader.click(panel.confirm)
    trader.until(lambda: "credit line" in panel.said.text())
    assert panel.papers.isEnabled() and not panel.confirm.isEnabled()

    bank.drop(REPLACED)
    trader.until(lambda: "reopened" in panel.said.text())
    assert panel.confirm.isEnabled() and not panel.departures


def test_a_slipped_price_must_be_accepted_before_it_is_confirmed(bank, sit_at):
    trader = sit_at(allot(bank), "orders")
    panel = trader.until(lambda: trader.window.findChild(AllocationPanel))
    trader.until(lambda: "38,732,659.36" in panel.table.text())
    panel.table.selectRow(0)
    trader.click(panel.change)
    dialog = trader.dialog(DepartureDialog)
    trader.fill(dialog.form, {"quote": "95.48"})
    trader.click(dialog.ok)
    trader.type(panel.reason, "agreed")
    assert "big figure" in panel.said.text() and not panel.confirm.isEnabled()
    panel.accepting.click()
    trader.click(panel.confirm)
    trader.until(lambda: "Confirmed by" in panel.said.text())
    assert not panel.accepting.isVisible()


def test_a_rehearsal_has_clients_only_when_asked(rehearsal):
    receive.sync_all(rehearsal)
    lines = list(take_overview(rehearsal).orders)
    assert lines and not any(order_book.book_of(rehearsal, line).orders for line in lines)
    for line in lines:
        drills.bring_orders(rehearsal, line)
        drills.bring_orders(rehearsal, line)
        drills.add_late_order(rehearsal, line)
        assert len(order_book.book_of(rehearsal, line).live) == 41


def test_invented_clients_never_reach_a_real_desk(bank):
    bank.deliver("6X0-btp")
    for drill in (drills.bring_orders, drills.add_late_order):
        with pytest.raises(Refused, match="Only a rehearsal"):
            drill(bank.desk, BTP)
