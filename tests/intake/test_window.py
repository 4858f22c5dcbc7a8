import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from desk.intake.cells import read_cells
from desk.ui.bidding.import_preview import ImportDialog
from tests.support.samples import auction, bid
from tests.support.sheet_cases import REFUSALS, SHEETS, each_case, told


@pytest.fixture
def trader_at(bank, sit_at):
    def sit(name):
        bank.deliver(name)
        trader = sit_at(bank.desk)
        trader.choose(auction(name).id)
        return trader

    return sit


def drop(trader, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    how = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    trader.ticket.bids.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *how))


def in_grid(trader):
    return [entry[1:] for entry in read_cells(trader.grid.draft)[0]]


@each_case
def test_a_dropped_sheet_gives_what_its_owner_meant(trader_at, case):
    trader = trader_at(case["announcement"].removesuffix(".rni"))
    drop(trader, SHEETS / case["file"])
    if cause := REFUSALS.get(case["file"]):
        assert cause in trader.message() and in_grid(trader) == []
        return
    dialog = trader.dialog(ImportDialog)
    assert told(case) in dialog.notes.text()
    trader.click(dialog.take)
    assert in_grid(trader) == [bid(quote, int(amount)) for quote, amount in case["bids"]]


def test_a_paste_leaves_out_what_its_html_strikes_and_shows_the_other_columns(trader_at):
    trader = trader_at("6X0-btp")
    copied = QMimeData()
    copied.setText("Prezzo\tImporto\tCliente\n96,52\t50m\tAlfa\n96,49\t25m\tBeta\n")
    copied.setHtml(
        "<style>.xl65 {text-decoration: line-through}</style><table>"
        "<tr><td>Prezzo<td>Importo<td>Cliente<tr><td>96,52<td>50m<td>Alfa"
        "<tr><td class=xl65>96,49<td class=xl65>25m<td class=xl65>Beta</table>"
    )
    QApplication.clipboard().setMimeData(copied)
    trader.ticket.bids.import_bar.paste()
    dialog = trader.dialog(ImportDialog)
    QApplication.clipboard().clear()
    assert dialog.table.text() == "2 | 96,52 | 96.52 | 50m | 50,000,000 | Alfa"
    assert "Row 3 skipped, as struck through" in dialog.notes.text()
