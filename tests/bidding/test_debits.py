"""The direct-debit cap (OPTES art. 8.6), and contracts that come again."""

from datetime import date

import pytest

from desk.domain.book.contracts import NO, YES, Answered, uncontracted
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.workflows.bidding import bid
from desk.workflows.settling import contract_answers, result_text
from tests.support.faults import Story
from tests.support.samples import rows

FIRST, SECOND, OUTRIGHT = "T/2026/0510", "T/2026/0511", "T/2026/0520"


@pytest.fixture
def capped(bank):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    return bank


def test_a_lost_tender_frees_its_room(capped):
    story = Story(capped, "cap-lost")
    story.deliver(1, 2)
    story.submit(3, FIRST)
    story.deliver(4)
    with pytest.raises(Refused, match=r"600,000,000.00"):
        story.review(6, SECOND)
    story.deliver(5)
    assert story.submit(6, SECOND)


def test_a_result_and_its_contract_count_once(capped):
    story = Story(capped, "cap-lost")
    story.deliver(1, 2)
    story.submit(3, FIRST)
    story.deliver(4)
    capped.deliver(story.message(5).replace(b"00220000/00000", b"00220000/00004"))
    contract = Story(capped, "cap-bilateral").message(2)
    for messages in ([], [contract.replace(b"6G1:", b"6G0:T/2026/0510\r\n6G1:")]):
        capped.deliver(*messages)
        left = uncontracted(capped.dossier(FIRST), contract_answers.all_contracts(capped.desk))
        assert left == (0 if messages else cents(400_000_000))
        assert bid.review(capped.desk, SECOND, rows("1,95 100m")).bids
        with pytest.raises(Refused, match=r"501,000,000.00"):
            bid.review(capped.desk, SECOND, rows("1,95 101m"))


def test_a_bilateral_contract_that_comes_after_the_review_stops_the_bid(capped):
    story = Story(capped, "cap-bilateral")
    story.deliver(1)
    reviewed = story.review(3, FIRST)
    story.deliver(2)
    with pytest.raises(Refused, match=r"800,000,000.00"):
        bid.send(capped.desk, reviewed)


@pytest.mark.parametrize("number", [2, 3])
def test_a_fixed_rate_counts_however_it_is_typed(capped, number):
    story = Story(capped, "cap-zero-rate")
    story.deliver(1)
    with pytest.raises(Refused, match=r"18/01/2027 would come to 500,833,333.33"):
        story.review(number, FIRST)


def test_an_outright_tender_is_capped_and_its_cash_is_due(capped):
    story = Story(capped, "outright")
    story.deliver(1)
    with pytest.raises(Refused, match=r"900,000,000.00"):
        story.review(2, OUTRIGHT)
    desk = capped.reopen({"limits.optes_debit_cap": 10**9})
    story.submit(2, OUTRIGHT)
    story.deliver(3, 4)
    assert [one[:2] for one in result_text.cash_due(desk)] == [
        (date(2026, 12, 19), -cents(9 * 10**8))
    ]


@pytest.mark.parametrize(
    ("name", "answers", "change"),
    [("again", (NO, YES), "40,000,000.00 → 400,000,000.00"), ("again-same", (YES,), "unchanged")],
)
def test_a_contract_that_comes_again_is_answered_again(bank, name, answers, change):
    def file():
        return contract_answers.find_contract(bank.desk, "7")

    story = Story(bank, name)
    story.deliver(1)
    for turn, answer in enumerate(answers, 1):
        contract_answers.send_answer(bank.desk, file(), answer)
        story.deliver(2 * turn, 2 * turn + 1)
    assert file().state(bank.clock(), 10) is Answered.NOT_YET and change in file().notice
    contract_answers.send_answer(bank.desk, file(), YES)
    bank.deliver(bank.acknowledgement())
    assert file().is_settled


def test_an_answer_returned_for_its_date_goes_again_once_the_clock_is_right(bank):
    bank.deliver("6G7-bilateral")
    bank.clock.advance(86_400)
    contract_answers.send_answer(bank.desk, contract_answers.all_contracts(bank.desk)[0], YES)
    bank.deliver(bank.returned("D31 - 522"))
    bank.clock.advance(-86_400)
    contract_answers.send_answer(bank.desk, contract_answers.all_contracts(bank.desk)[0], YES)
    (again,) = (text for text in bank.sent() if "D31:29102026" in text)
    bank.deliver(bank.acknowledgement(again))
    assert contract_answers.all_contracts(bank.desk)[0].is_settled


def test_after_a_no_the_office_is_the_one_in_annex_2(bank):
    assert "Ufficio Contabilità e controllo" in contract_answers.whom_to_call(bank.desk.settings)
