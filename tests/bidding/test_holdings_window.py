"""The stories in tests/data/faults/bank, told in the window."""

import pytest

from desk.domain.core.auction import Agreement
from desk.ui.bidding.bank_call_dialog import HoldingDialog
from desk.ui.bidding.news_feed_dialogs import ExtensionDialog
from desk.workflows.admin import keys
from tests.peers.counterpart import fields
from tests.support.samples import BTP, sample
from tests.support.window import words_in

BOND, BILL = "IT0005900011/00005/T/E", "IT0005900037/00001/T/E"


@pytest.fixture
def trader(bank, sit_at):
    return sit_at(bank.desk)


def arrive(trader, day, *numbers, answering=None):
    for number in numbers:
        path = day.bank.drop(day.message(number, answering))
        trader.until(lambda path=path: not path.exists())


def says(trader, auction, text):
    trader.choose(auction)
    return trader.until(lambda: text in trader.ticket.standing.text())


def test_a_wrong_date_is_warned_of_and_then_got_over(bank, story, trader, clock):
    arrive(trader, day := story("clock"), 1)
    trader.choose("T/2026/0500")
    clock.advance(24 * 3600)
    trader.enter("1,95 100m")
    dialog = trader.review()
    assert "522" in words_in(dialog) and "no reference" in words_in(dialog)
    dialog.reject()
    trader.send()
    arrive(trader, day, 3)
    clock.advance(-24 * 3600)
    trader.send()
    assert fields(bank.sent()[-1])["D31"] == ["21122026"]


def test_the_eve_of_a_tender_is_warned_of(story, trader):
    arrive(trader, story("eve"), 1)
    trader.choose("T/2026/0501")
    trader.enter("1,95 100m")
    assert "the tender is on 21/12/2026" in words_in(trader.review())


def test_a_result_ends_a_doubt(story, trader):
    arrive(trader, day := story("lostack"), 2)
    day.submit(6, BILL)
    arrive(trader, day, 7)
    day.submit(8, BILL)
    arrive(trader, day, 10)
    assert says(trader, BILL, "what stood: 100,000,000 at 2.010")
    assert "Cash agrees: 98,994,000.00" in words_in(trader.ticket)


def test_the_telephone_ends_a_doubt(story, trader):
    arrive(trader, day := story("codes"), 2)
    day.submit(6, BOND)
    arrive(trader, day, 7)
    day.submit(8, BOND)
    arrive(trader, day, 9)
    assert says(trader, BOND, "Outcome unknown")
    trader.click(trader.ticket.confirm)
    dialog = trader.dialog(HoldingDialog)
    trader.fill(dialog.form, {"official": "Funzionario"})
    trader.click(dialog.record)
    assert "Choose what" in dialog.problem.text()
    (choice,) = (b for b in dialog.choices.buttons() if "99.20" in b.accessibleName())
    trader.click(choice)
    trader.click(dialog.record)
    assert says(trader, BOND, "Funzionario said that the Bank holds: 30,000,000 at 99.20")
    assert "Outcome unknown" not in trader.ticket.standing.text()


def test_a_tender_announced_again_takes_bids(story, trader):
    arrive(trader, story("rerun"), 1, 2, 3)
    trader.wait_for_alarm("announced it again")
    trader.choose("T/2026/0077")
    trader.enter("1,95 100m")
    trader.send()
    trader.wait_for_state("sent")


def test_a_replaced_result_rings(story, trader):
    arrive(trader, day := story("resent"), 1)
    day.submit(2, BOND)
    arrive(trader, day, 3, 4, 5)
    trader.wait_for_alarm("55,000,000 → 30,000,000")
    assert says(trader, BOND, "replaced its result")


def test_what_has_not_come_rings(story, trader, clock):
    arrive(trader, day := story("missing"), 1, 2)
    tendered = day.submit(3, "T/2026/0530")
    arrive(trader, day, 4)
    day.submit(5, BOND)
    arrive(trader, day, 6)
    arrive(trader, day, 7, 8, answering=tendered)
    clock.now = clock.now.replace(hour=17, minute=30)
    assert trader.wait_for_alarm("no result has come").auction == BOND
    assert trader.wait_for_alarm("no contract has come for 200,000,000").auction == "T/2026/0530"


def test_the_band_shows_no_tick_while_a_key_test_lies_in_the_outbox(bank, trader, clock):
    assert "✓" not in trader.window.header.link.text()
    keys.send_key_test(bank.desk, Agreement.OPTES)
    clock.advance(4)
    trader.wait_for_alarm("NOT LEFT")
    trader.until(lambda: "has not left" in trader.window.header.link.text())
    bank.drop(bank.acknowledgement())
    trader.until(lambda: "✓ link up" in trader.window.header.link.text())


def test_an_extension_is_corrected_and_undone_with_the_announced_time_in_view(bank, trader):
    def extend(time):
        trader.click(trader.ticket.extend)
        dialog = trader.dialog(ExtensionDialog)
        trader.fill(dialog.form, {"time": time})
        effect = dialog.effect.text()
        trader.click(dialog.record)
        trader.until(lambda: f"extended to {time}" in words_in(trader.ticket.terms))
        return effect

    bank.drop(sample("6X0-btp"))
    trader.choose(BTP)
    assert "1h 22m later" in extend("12:22")
    assert "22m 00s later" in extend("11:22")
    assert "announced 11:00:00" in words_in(trader.ticket.terms)
    trader.click(trader.ticket.extend)
    trader.click(trader.dialog(ExtensionDialog).undo)
    trader.until(lambda: "cut-off 11:00:00" in words_in(trader.ticket.terms))
