from decimal import Decimal

import openpyxl
import pypdfium2
from PySide6.QtWidgets import QFileDialog

from desk.domain.admin.people import Role
from desk.domain.core.bids import Bid
from desk.domain.core.money import cents
from desk.workflows.admin import people
from desk.workflows.orders import order_book
from tests.support.orders_screen import FORTY, orders_page, paste
from tests.support.round_screen import cards_of, quotes, send_by_keys
from tests.support.samples import BTP, sample
from tests.support.team import PASSPHRASE

_NONE = f"0000000/+/{0:018}/00000"
# It clears at 96.51, where half of our bid is filled: 50 million at that price, with
# 3.516484 accrued on each thousand, less the fee of 0.2%.
AT_THE_MARGIN = {
    "6CD": "000000005000000000/000000004833082420/000000000017582420",
    "6CE": "000000520000000000/000000350000000000/0965100/+",
}
DETAILS = f"6D1:{_NONE}/{_NONE}/0965900/+/0965100/+/0500000/000000350000000000\r\n"


def test_forty_pasted_orders_become_five_bids_and_confirmations_that_add_up(
    bank, clock, sit_at, tmp_path, monkeypatch
):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk, "round")
    (card,) = cards_of(trader, 1)
    trader.press("Ctrl+8")
    page = orders_page(trader)
    paste(trader, FORTY)
    orders_page(trader, 40)
    trader.press("F9")
    trader.until(page.packing.take.isEnabled)
    trader.press("Ctrl+G")
    levels = ["96.59", "96.55", "96.51", "96.47", "96.43"]  # equal levels make equal runs
    assert (quotes(card), bank.sent()) == (levels, [])
    send_by_keys(trader)
    trader.until(bank.sent)
    bank.drop(bank.acknowledgement())
    trader.until(lambda: "stands" in card.status.text)
    assert bank.dossier(BTP).standing == tuple(Bid(Decimal(q), cents(20_000_000)) for q in levels)

    trader.press("Ctrl+8")
    clock.advance(bank.dossier(BTP).seconds_left(clock()) + 600)
    bank.drop(sample("6X3-btp", AT_THE_MARGIN) + DETAILS.encode())
    panel = page.allocation
    trader.click(panel.confirm)
    trader.until(lambda: panel.sharing.confirmed)
    assert bank.dossier(BTP).result.pro_rata == 50
    folder = tmp_path / "confirmations"
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))
    trader.click(panel.papers)
    trader.until(lambda: "Saved" in panel.note.text())

    # The 18 orders at 96.51 or better are filled, and the other 5 million are ours.
    cash = {"2000000": Decimal("1937232.97"), "3000000": Decimal("2905849.45")}
    clients, totals = openpyxl.load_workbook(next(folder.glob("*.xlsx"))).worksheets
    rows = [row for row in clients.values if row[0] in {order[0] for order in FORTY}]
    assert [row[4] for row in rows] == [int(order[3]) for order in FORTY[:18]] + [0] * 22
    *parts, banks, gain = [row for row in totals.values if isinstance(row[2], int | float)]
    assert [row[1] for row in parts[:2]] == [45_000_000, 5_000_000]
    assert Decimal(str(parts[0][2])) == 9 * sum(cash.values())
    assert sum(Decimal(str(row[2])) for row in parts) - gain[2] == Decimal("48330824.20")
    assert banks[1:3] == (50_000_000, 48_330_824.20)
    names = {order[1] for order in FORTY}
    for path in folder.glob("*.pdf"):
        text = " ".join(p.get_textpage().get_text_range() for p in pypdfium2.PdfDocument(path))
        (client,) = (name for name in names if name in text)
        assert f"{sum(cash[order[3]] for order in FORTY[:18] if order[1] == client):,}" in text
    assert len(list(folder.glob("*.pdf"))) == len(names)


def test_sales_enter_orders_and_cannot_pack_and_a_locked_seat_shows_no_names(bank, sit_at):
    bank.deliver("6X0-btp")
    for name, role in (("admin", Role.ADMINISTRATOR), ("sales", Role.SALES)):
        people.save_person(bank.desk, name, {role}, PASSPHRASE)
    people.sign_in(bank.desk, "sales", PASSPHRASE)
    trader = sit_at(bank.desk, None)
    trader.until(lambda: trader.window.pages.current == "orders")
    page = orders_page(trader)
    paste(trader, FORTY[:2])
    orders_page(trader, 2)
    assert {one.entered_by for one in order_book.book_of(bank.desk, BTP).orders} == {"sales"}
    trader.press("F9", "Ctrl+G")
    assert not page.packing.isVisible() and page.packing.packing is None
    assert not (trader.window.round.isEnabled() or trader.ticket.isEnabled())
    assert "Fondo Alfa" in page.book.table.text()
    people.sign_out(bank.desk)
    trader.until(lambda: "Fondo Alfa" not in page.book.table.text())
