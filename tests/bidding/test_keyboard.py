"""The ticket by real key events, sent to whatever has the focus."""

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Cells, Column
from desk.domain.core.tone import Tone
from desk.ui.admin.key_tests import KeyTestDialog
from desk.ui.bidding.import_preview import EarlierBidsDialog
from desk.ui.bidding.news_feed_dialogs import ExtensionDialog
from desk.ui.kit.table import Table
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.bidding import bid
from tests.support.samples import BTP, TENDER, sample
from tests.support.window import words_in

EXCHANGE, SUPPLEMENTARY = "IT0005729931/00007/T/E", "IT0005729931/00006/T/E"


def target():
    return QApplication.activePopupWidget() or QApplication.focusWidget()


def press(*keys):
    for key in (QKeySequence(one)[0] for one in keys):
        QTest.keyClick(target(), key.key(), key.keyboardModifiers())


def write(text):
    for character in text:
        press("Return") if character == "\n" else QTest.keyClicks(target(), character)


def focused(trader, kind):
    dialog = trader.dialog(kind)
    dialog.activateWindow()
    trader.until(dialog.isActiveWindow)
    return dialog


def typed(trader):
    return [row.typed()[:2] for row in trader.grid.rungs if not row.typed().blank]


@pytest.fixture
def open_on(bank, sit_at):
    def sit(auction_id, *messages):
        bank.deliver(*messages)
        trader = sit_at(bank.desk)
        trader.choose(auction_id)
        trader.until(QApplication.focusWidget)
        return trader

    return sit


@pytest.fixture
def trader(open_on):
    return open_on(BTP, "6X0-btp")


def test_typing_at_launch_starts_a_bid_and_cells_are_tidied_when_left(trader):
    write("96,5\n50m\n")
    press("Ctrl+2")
    write("96,4\n")
    assert typed(trader) == [("96.50", "50,000,000"), ("96.40", "")]


def test_entering_the_grid_selects_the_cell(trader):
    write("96,5\n50m\n")
    press("Ctrl+2", "Return")
    write("96,61")
    assert typed(trader) == [("96,61", "50,000,000")]


def test_bids_follow_the_reference_and_move_by_ticks(trader, bank):
    write("+4\n50m\n96,40\n20m")
    assert "no reference" in trader.card.remarks.text()
    assert not trader.ticket.bids.review.isEnabled()
    for level, quote in (("96,50", "96.54"), ("96,45", "96.49")):
        press("Ctrl+L")
        write(f"{level}\n")
        trader.until(lambda quote=quote: trader.grid.rungs[0].text().startswith(quote))
    trader.grid.go_to()
    press("Alt+Up", "Ctrl+Down", "Ctrl+Down")
    assert [quote for quote, _ in typed(trader)] == ["+3", "96.38"]
    backend = trader.window.backend
    trader.until(lambda: (d := backend.overview.drafts.get(BTP)) and d.rows[0].quote == "96.48")
    bid.set_reference(bank.desk, BTP, "")
    trader.until(lambda: typed(trader)[0][0] == "96.48")


def test_amounts_in_millions(bank, open_on):
    bank.reopen({"desk.amounts_in_millions": True})
    trader = open_on(BTP, "6X0-btp")
    write("96,5\n50.000.000\n96,4\n12,5\n96,3\n1.500\n")
    assert [amount for _, amount in typed(trader)] == ["50", "12.5", "1.500"]
    assert "Amount (€ mln)" in trader.grid.headings.text()
    assert "ambiguous" in trader.card.remarks.text()
    trader.until(lambda: trader.card.totals.text().startswith("Total € 62,500,000 sixty-two"))
    press("Up", "Return")
    write("0,5005")
    press("Alt+1")
    assert trader.grid.draft[2].amount == "500,000"


@pytest.mark.parametrize(
    ("text", "keys", "isin"),
    [
        ("", ("Down", "Down", "Return"), "IT0009990117"),
        ("IT", ("Down", "Return"), "IT0009990109"),
        ("IT", ("Down", "Down", "Tab"), "IT0009990117"),
        ("2,50", ("Return",), "IT0009990125"),
        ("it0009990117", ("Return",), "IT0009990117"),
    ],
)
def test_a_deliverable_bond_is_chosen_by_keys(open_on, text, keys, isin):
    named = {
        "6C0": "IT0009990125/00001/T/E",
        "6C1": "BTP 2,50% 01/10/2036          /BTP  /0025000/S/20261001/006//S",
    }
    trader = open_on(EXCHANGE, "6X0-exchange", sample("6X0-btp", named))
    trader.until(lambda: "IT0009990125 BTP 2,50%" in trader.card.remarks.text())
    write(f"96,5\n50m\n{text}")
    press(*keys)
    assert trader.grid.draft[0].isin == isin
    assert trader.ticket.bids.review.isEnabled()
    assert target() is trader.grid.rungs[1].cells[Column.QUOTE]


def test_taking_a_bond_does_not_open_the_list_again(open_on):
    """Under a window manager, that left the cursor in the cell."""
    trader, shown = open_on(EXCHANGE, "6X0-exchange"), []
    write("96,5\n50m\n0117")
    choices = trader.grid.rungs[0].cells[Column.ISIN].choices
    choices.complete = shown.append
    press("Return")
    assert (trader.grid.draft[0].isin, shown) == ("IT0009990117", [])


def test_a_space_that_comes_before_its_review_wipes_no_cell(trader):
    write("96,5\n50m\n")
    press("Up", "Space")
    assert typed(trader) == [("96.50", "50,000,000")]


def test_the_review_shows_yields_and_keys_and_only_ctrl_s_sends(trader, bank):
    write("96,5\n50m")
    press("Ctrl+S")
    assert "Ctrl+Enter opens the review" in trader.card.remarks.text()
    press("Ctrl+Return")
    dialog = focused(trader, RoundReviewDialog)
    press("Space", "Return")
    assert (dialog.isVisible(), dialog.busy, dialog.warnings.boxes) == (True, False, [])
    assert "Ctrl+S sends" in words_in(dialog)
    assert f"96.50 | {trader.grid.rungs[0].text().split()[0]} |" in dialog.findChild(Table).text()
    press("Ctrl+S")
    trader.until(lambda: len(bank.sent()) == 1)


def test_a_key_that_cannot_send_says_why(trader, bank):
    write("96,5\n")
    press("Ctrl+Return")
    assert "Nothing to review" in trader.card.remarks.text()
    write("50m\n96,5\n20m")
    press("Ctrl+Return")
    dialog = focused(trader, RoundReviewDialog)
    press("Ctrl+S")
    assert "accept each warning" in dialog.problem.text() and not bank.sent()
    press("Space", "Ctrl+S")
    trader.until(lambda: len(bank.sent()) == 1)


def test_a_supplementary_shows_its_price(bank, open_on):
    trader = open_on(SUPPLEMENTARY, "6X0-btp", "6X3-btp", "6X0-supplementary")
    write("5m")
    press("Ctrl+Return")
    price = f"ordinary auction's price: {bank.dossier(BTP).result.level:.2f}."
    assert price in words_in(trader.dialog(RoundReviewDialog))


def test_ctrl_e_works_in_a_cell(trader):
    write("96")
    press("Ctrl+E")
    assert trader.dialog(EarlierBidsDialog)


def test_enter_runs_the_key_test_and_its_advice_is_whole(trader, bank):
    write("96")
    press("Ctrl+K")
    dialog = focused(trader, KeyTestDialog)
    press("Return")
    trader.until(lambda: len(bank.sent()) == 2)
    for text in bank.sent():
        bank.drop(bank.returned("999 - 304", text))
    outcomes = [dialog.tests.outcomes[one] for one in Agreement]
    trader.until(lambda: all("Failed" in one.text() for one in outcomes))
    trader.until(lambda: all(one.height() >= one.heightForWidth(one.width()) for one in outcomes))
    trader.until(lambda: dialog.height() >= dialog.layout().minimumSize().height())


def test_enter_records_an_extension(trader):
    trader.ticket.extend.click()
    focused(trader, ExtensionDialog)
    write("11:30\n")
    trader.until(lambda: trader.ticket.dossier.extended)


def test_nothing_is_green_beside_bids_that_have_not_gone(trader, bank):
    ticket = trader.ticket

    def shows(text):
        trader.until(lambda: trader.card.status.text == text)
        trader.qtbot.waitSignal(trader.window.backend.ticked).wait()
        return "✓" in words_in(ticket), trader.card.status.tone

    write("96,5\n50m\n96,4\n25m")
    assert shows("NOT SENT") == (False, Tone.CAUTION)
    bank.submit(BTP, "96,5 50m", "96,4 25m")
    assert shows("sent, not yet answered") == (False, Tone.PLAIN)
    bank.drop(bank.acknowledgement())
    assert shows("stands since 10:00:00") == (True, Tone.GOOD)
    table = [line.split(" | ")[::2] for line in ticket.held.text().splitlines()]
    assert table == [["96.50", "50,000,000"], ["96.40", "25,000,000"]]
    assert ticket.standing.text().endswith("75,000,000 in all")
    press("Ctrl+Up")
    assert shows("NOT SENT · changed") == (False, Tone.CAUTION)
    bank.submit(BTP, "96,51 50m", "96,41 25m")
    bank.drop(bank.returned("601 - 301"))
    assert shows("RETURNED · earlier bids stand") == (False, Tone.BAD)


def test_the_board_sorts_as_auctions_close_but_not_under_the_hand(bank, open_on):
    later = sample("6X0-exchange", {"6C4": "EMP  /010/20261029/1200/20261102"})
    trader = open_on(BTP, "6X0-btp", later)
    board = trader.board
    bank.place(BTP, "96,5 50m")
    trader.until(lambda: board.stakes[BTP].ours == "we bid 50 mln")
    assert board.stakes[EXCHANGE] == ("offer 2000 mln", "", False)
    bank.clock.advance(3541)
    trader.until(lambda: board.stakes[BTP].is_last_minute)
    write("96")
    bank.clock.advance(60)
    board.refresh()
    assert [line.auction for line in board.lines] == [None, BTP, EXCHANGE]
    board.held.start(0)
    trader.until(lambda: [line.auction for line in board.lines] == [None, EXCHANGE, None, BTP])
    write(",7")
    assert (board.current, trader.grid.draft[0]) == (BTP, Cells("96,7"))


def test_a_new_alarm_is_not_hidden_by_an_old_one(bank, open_on):
    trader = open_on(BTP, "6X0-btp", "6G0-collection")
    bar = trader.window.alarms
    for auction_id, text, title in ((BTP, "96,5 50m", "BTP"), (TENDER, "2 50m", "OPTES")):
        bank.submit(auction_id, text)
        next(bank.outbox.glob("*.rni")).unlink()  # or that would be the next alarm
        bank.clock.advance(11)
        trader.until(lambda title=title: bar.note.text().startswith(title))
    bank.drop(b"not a message")
    trader.until(lambda: "set aside" in bar.note.text())
    assert bar.property("tone") == Tone.BAD
    bank.clock.advance(16)
    trader.until(lambda: bar.note.text().startswith("OPTES"))
