import pytest
from PySide6.QtCore import Qt

from desk.domain.core.bids import Column
from desk.settings.home import Home
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.core.desk import open_desk
from tests.peers.counterpart import fields
from tests.support.samples import BTP, TENDER, sample
from tests.support.window import words_in


@pytest.fixture
def trader(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    return trader


@pytest.mark.parametrize(
    ("name", "auction_id", "quotes", "late"),
    [
        ("6X0-btp", BTP, ("96.52", "96.49"), "301"),
        ("6G0-collection", TENDER, ("2.000", "2.055"), "524"),
    ],
)
def test_from_announcement_to_amendment_return_and_withdrawal(
    bank, sit_at, name, auction_id, quotes, late
):
    trader = sit_at(bank.desk)
    standing = trader.ticket.standing
    bank.drop(sample(name))
    trader.choose(auction_id)
    trader.wait_for_state("no bid")
    trader.enter(f"{quotes[0]} 50m")
    trader.wait_for_state("draft")
    trader.send()
    trader.wait_for_state("sent")
    bank.drop(bank.acknowledgement())
    trader.wait_for_state("acknowledged")
    assert f"Standing since 10:00:00: 50,000,000 at {quotes[0]}" in standing.text()

    trader.ticket.bids.replace(())
    trader.click(trader.ticket.amend)
    trader.enter(quotes[0], f"{quotes[1]} 25m")
    dialog = trader.review()
    assert "€ 75,000,000 (seventy-five million euros)" in words_in(dialog)
    assert f"Added: 25,000,000 at {quotes[1]}" in words_in(dialog)
    dialog.reject()
    trader.send()
    bank.drop(bank.acknowledgement())
    trader.until(lambda: "Standing since 10:00:00: 75,000,000 in all" in standing.text())

    trader.enter(f"{quotes[0]} 60m")
    trader.send()
    bank.drop(bank.returned(f"601 - {late}"))
    trader.wait_for_state("returned")
    trader.wait_for_alarm("after the cut-off")
    assert "The earlier bids still stand, since 10:00:00: 75,000,000" in standing.text()

    trader.send(trader.ticket.withdraw)
    bank.drop(bank.acknowledgement())
    trader.wait_for_state("withdrawn")
    assert len(bank.sent()) == 4


def test_a_newcomer_bids_in_rehearsal_on_the_real_clock(tmp_path, sit_at):
    trader = sit_at(open_desk(Home(tmp_path)))
    trader.until(lambda: trader.card)
    assert trader.window.header.environment.text() == "REHEARSAL"
    trader.enter("100,25 50m")
    trader.send()
    trader.wait_for_state("acknowledged")


def test_every_keystroke_is_checked_and_a_fix_is_one_click_away(trader, qtbot):
    row, remarks, review = trader.grid.rungs[0], trader.card.remarks, trader.ticket.bids.review
    trader.enter("96,49 25m")
    assert (remarks.text(), review.isEnabled()) == ("", True)
    qtbot.keyClicks(row.cells[Column.QUOTE], "1")
    assert (
        "Off the tick of 0.01. The Bank would read 96.50. (securities art. 13.c)" in remarks.text()
    )
    assert (remarks.offers, review.isEnabled()) == (["Alt+1: 96.49", "Alt+2: 96.50"], False)
    qtbot.mouseClick(remarks, Qt.MouseButton.LeftButton, pos=remarks.offer_boxes()[1].center())
    assert (row.draft.quote, review.isEnabled()) == ("96.50", True)


@pytest.mark.parametrize(
    ("name", "auction_id", "count", "titles"),
    [
        ("6X0-bot", "IT0005670895/00001/T/E", 5, ["Yield", "Amount (€)"]),
        ("6X0-exchange", "IT0005729931/00007/T/E", 10, ["Price", "Amount (€)", "ISIN to deliver"]),
        ("6X0-supplementary", "IT0005729931/00006/T/E", 1, ["Amount (€)"]),
        ("6G0-collection", TENDER, 3, ["Rate", "Amount (€)"]),
        ("6G0-fixed", "T/2026/0414", 1, ["Amount (€)"]),
    ],
)
def test_the_grid_takes_the_auctions_shape(trader, bank, name, auction_id, count, titles):
    bank.drop(sample(name))
    trader.choose(auction_id)
    names = [
        cell.accessibleName().partition(": ")[2] for cell in trader.grid.rungs[0].cells.values()
    ]
    assert (len(trader.grid.rungs), names) == (count, [f"{title}, row 1" for title in titles])


def test_double_clicks_review_once_and_send_once(trader, bank, qtbot):
    trader.enter("96,52 50m")
    for _ in range(2):
        trader.ticket.bids.review.click()
    dialog = trader.dialog(RoundReviewDialog)
    assert len(trader.window.findChildren(RoundReviewDialog)) == 1
    for _ in range(2):
        qtbot.mouseClick(dialog.send, Qt.MouseButton.LeftButton)
    trader.wait_for_state("sent")
    assert [fields(text)["6C9"][0][:7] for text in bank.sent()] == ["0965200"]


def test_silence_raises_an_alarm(trader, bank):
    trader.enter("96,52 50m")
    trader.send()
    bank.clock.advance(11)
    trader.wait_for_alarm("has not acknowledged")
    trader.wait_for_state("outcome unknown")


def test_a_draft_is_in_the_journal_without_the_window_closing(trader, bank, sit_at):
    trader.enter("96,5 not-yet")
    overview = lambda: trader.window.backend.overview  # noqa: E731
    trader.until(
        lambda: BTP in overview().drafts and overview().drafts[BTP].rows[0].amount == "not-yet"
    )
    survivor = sit_at(bank.open())
    survivor.choose(BTP)
    assert survivor.grid.draft[0][:2] == ("96.50", "not-yet")


def test_a_missing_folder_is_link_down_and_the_draft_is_kept(trader, bank):
    trader.enter("96,52 50m")
    dialog = trader.review()
    bank.outbox.rmdir()
    trader.click(dialog.send)
    trader.until(lambda: "Link down" in dialog.problem.text())
    assert dialog.problem.text().count("Nothing was sent.") == 1
    assert "Ctrl+R" in dialog.problem.text() and dialog.recovery.isVisible()
    dialog.reject()
    trader.wait_for_alarm("is missing")
    assert "link down" in trader.window.header.link.text()
    trader.wait_for_state("draft")
    bank.outbox.mkdir()
    trader.send()
    assert len(bank.sent()) == 1


def test_arrivals_take_neither_the_focus_nor_the_text_being_typed(trader, bank):
    trader.enter("96,5")
    cell = trader.grid.rungs[0].cells[Column.QUOTE]
    bank.drop(sample("6G0-collection"))
    bank.drop(sample("6X0-btp", {"601": "095900", "6C6": "000000400000000000"}))
    trader.wait_for_alarm("On offer: 3,500,000,000 → 4,000,000,000")
    assert (trader.window.focusWidget(), cell.text()) == (cell, "96,5")


def test_closed_and_cancelled_auctions_say_so(trader, bank):
    bank.clock.advance(3600)
    trader.wait_for_state("closed")
    bank.drop(sample("6G0-investment"))
    bank.drop(sample("6G6"))
    trader.choose("T/2026/0413")
    trader.wait_for_state("cancelled")
    trader.enter("2 50m")
    assert not trader.ticket.bids.review.isEnabled()
