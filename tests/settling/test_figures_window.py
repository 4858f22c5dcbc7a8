import pytest

from desk.ui.settling.answer_dialog import AnswerDialog
from desk.ui.settling.buyback_dialog import BuybackDialog
from desk.workflows.settling import contract_answers
from tests.settling.test_figures import ACCRUED, BUYBACK, EXCHANGE, OLD_BOND, placed
from tests.support.faults import Story
from tests.support.samples import rows
from tests.support.window import words_in


def test_a_buyback_agrees_and_its_wrong_replacement_rings(bank, sit_at):
    story = placed(bank, "buyback", BUYBACK)
    story.deliver(4)
    trader = sit_at(bank.desk)
    trader.choose(BUYBACK)
    assert trader.ticket.result.market.shown["Marginal price"] == "99.30"
    assert "Allotment agrees: 50,000,000" in trader.ticket.result.checks.text()
    bank.drop(story.message(5))
    trader.wait_for_alarm("we make it 50,000,000")


def test_the_buyback_price_is_entered_and_corrected_in_the_result(bank, sit_at):
    story = placed(bank, "exchange", EXCHANGE)
    story.deliver(4)
    trader = sit_at(bank.desk)
    trader.choose(EXCHANGE)
    panel = trader.ticket.result
    assert panel.figures.shown["Purchase leg and net"] == "unknown"
    for price, words in (("110", "we make it 0.90182"), ("101", "agrees: 0.98218")):
        trader.click(panel.buyback)
        dialog = trader.dialog(BuybackDialog)
        trader.fill(dialog.form, {OLD_BOND: price})
        trader.click(dialog.save)
        trader.no_dialog()
        trader.until(lambda words=words: words in panel.checks.text())
    bank.drop(story.message(5))
    trader.until(lambda: panel.figures.shown.get("Net, we pay") == "341,942.95")
    assert not [alarm for alarm in trader.window.alarms.ringing if "we make it" in alarm.text]


def test_wrong_accrued_interest_shows_in_the_terms_and_the_review(bank, sit_at):
    Story(bank, "accrued").deliver(1)
    trader = sit_at(bank.desk)
    trader.choose(ACCRUED)
    assert "we make it 0.6840659" in trader.ticket.terms.cash_terms.text()
    trader.enter("99,30 100m")
    review = trader.review()
    assert "0.6840659" in words_in(review) + " ".join(box.text() for box in review.warnings.boxes)


@pytest.mark.parametrize(
    ("name", "messages", "tender", "row", "debit"),
    [
        ("cap-bilateral", 2, "T/2026/0510", "1,95 400m", "800,000,000.00"),
        ("cap-zero-rate", 1, "T/2026/0510", "0 500m", "500,833,333.33"),
        ("outright", 1, "T/2026/0520", "1,95 900m", "900,000,000.00"),
    ],
)
def test_the_live_grid_keeps_to_the_debit_cap(bank, sit_at, name, messages, tender, row, debit):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    Story(bank, name).deliver(*range(1, messages + 1))
    trader = sit_at(bank.desk)
    trader.choose(tender)
    trader.ticket.bids.replace(rows(row))
    trader.until(lambda: debit in trader.card.remarks.text())


def test_a_lost_tender_leaves_room_in_the_grid(bank, sit_at):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    story = Story(bank, "cap-lost")
    story.deliver(1, 2)
    story.submit(3, "T/2026/0510")
    story.deliver(4, 5)
    trader = sit_at(bank.desk)
    trader.choose("T/2026/0511")
    trader.enter("1,95 200m")
    trader.send()
    assert len(bank.sent()) == 2


@pytest.mark.parametrize(("name", "answers"), [("again", ["NO", "SI"]), ("again-same", ["SI"])])
def test_a_contract_that_comes_again_rings_and_is_answered(bank, sit_at, name, answers):
    story = Story(bank, name)
    story.deliver(1)
    for turn, answer in enumerate(answers, 1):
        contract_answers.send_answer(
            bank.desk, contract_answers.find_contract(bank.desk, "7"), answer
        )
        story.deliver(2 * turn, 2 * turn + 1)
    trader = sit_at(bank.desk)
    trader.wait_for_alarm("to be answered")
    trader.click(trader.window.alarms.remedy)
    page = trader.window.pages.currentWidget()
    trader.until(lambda: "sent this contract again" in page.checks.text())
    trader.click(page.yes)
    trader.click(trader.dialog(AnswerDialog).send)
    trader.no_dialog()
    assert len(bank.sent()) == len(answers) + 1
