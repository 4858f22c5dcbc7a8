"""The grid that the ticket had when it was released still edits the line's one draft."""

from desk.ui.bidding.bid_panel import BidPanel
from desk.ui.rounds.relative_quotes import recall, remember
from PySide6.QtCore import QSettings

from desk.domain.core.bids import Cells, Column
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from tests.support.round_screen import cards_of, quotes
from tests.support.samples import BTP, rows


def test_the_released_panel_checks_mends_undoes_and_saves(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    panel = BidPanel(trader.window.backend)
    trader.qtbot.addWidget(panel)
    panel.show_dossier(trader.ticket.dossier)
    panel.show()
    row = panel.grid.rows[0]
    trader.type(row.cells[Column.QUOTE], "96,491")
    trader.type(row.cells[Column.AMOUNT], "25m")
    assert (panel.badge.said.text, panel.review.isEnabled()) == ("NOT SENT", False)
    row.apply_fix(1)
    assert (row.read().quote, panel.total.text()) == ("96.50", "Total € 25,000,000")
    panel.replace(rows("96,40 5m"))
    panel.tools.undo()
    panel.drafts.flush()
    trader.until(
        lambda: (x := take_overview(bank.desk).drafts.get(BTP)) and x.rows[0].quote == "96.50"
    )


def test_relative_quotes_are_still_remembered_in_a_seats_settings(bank, sit_at, tmp_path):
    bank.deliver("6X0-btp")
    bid.set_reference(bank.desk, BTP, "96.50")
    card = cards_of(sit_at(bank.desk, page=None), 1)[0]
    memory = QSettings(str(tmp_path / "memory.ini"), QSettings.Format.IniFormat)
    card.write([Cells("+4", "5m")])
    remember(memory, "line", card)
    card.write([Cells("96.54", "5m")])
    recall(memory, "line", card)
    assert quotes(card) == ["+4"]
