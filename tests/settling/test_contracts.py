from datetime import date, datetime

import openpyxl
import pytest

from desk.domain.book.contracts import Answered
from desk.domain.core.comparisons import differences
from desk.domain.core.errors import Refused
from desk.workflows.bidding.overview import take_overview
from desk.workflows.settling import contract_answers, result_text
from desk.workflows.settling.export import export
from desk.workflows.watching.alarms import Health, alarms
from tests.support.samples import BTP, TENDER, sample

NUMBER = "00000004711"


@pytest.fixture
def won(bank):
    bank.deliver("6G0-collection")
    bank.deliver(sample("6G3", {"022": bank.place(TENDER, "2 200m", "2,055 100m")}))
    return bank


def file(bank, number=NUMBER):
    return contract_answers.find_contract(bank.desk, number)


def ringing(bank):
    found = alarms(take_overview(bank.desk), Health(), bank.desk.settings, bank.clock())
    return [alarm.text for alarm in found if alarm.key.startswith("contract")]


def test_si_is_sent_as_a_6g8_and_settled_by_the_6g9(won):
    won.deliver("6G7")
    seen = file(won)
    assert differences(seen.checks) == [] and ringing(won)
    contract_answers.send_answer(won.desk, seen, "SI")
    assert f"6GC:{NUMBER}/SI" in won.sent()[-1]
    with pytest.raises(Refused, match="since you looked"):
        contract_answers.send_answer(won.desk, seen, "SI")
    won.deliver(won.acknowledgement())
    assert (file(won).state(won.clock(), 10), ringing(won)) == (Answered.ACKNOWLEDGED, [])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"6K4": "000020001111211"}, ("200,011,112.11", "200,011,111.11")),
        (
            {"6K3": "000036000000000", "6K4": "000036002000000"},
            ("360,000,000.00", "200,000,000.00"),
        ),
        ({"6G4": "31102026", "6K4": "000020002222222"}, ("31/10/2026", "30/10/2026")),
    ],
)
def test_si_against_a_difference_needs_a_reason(won, changes, words):
    won.deliver(sample("6G7", changes))
    with pytest.raises(Refused, match=f"give a reason.*{words[0]}.*{words[1]}"):
        contract_answers.send_answer(won.desk, file(won), "SI")
    assert contract_answers.send_answer(won.desk, file(won), "SI", "agreed by telephone")


def test_a_second_contract_for_one_allotment_is_a_difference(won):
    won.deliver("6G7", sample("6G7", {"6H1": "00000004799"}))
    assert [len(differences(f.checks)) for f in contract_answers.all_contracts(won.desk)] == [0, 1]


def test_a_returned_answer_stays_in_view_however_old_until_given_by_fax(won, clock):
    won.deliver("6G7")
    contract_answers.send_answer(won.desk, file(won), "SI")
    won.deliver(won.returned("D31 - 522"))
    clock.advance(90 * 86400)
    assert "returned" in ringing(won)[0]
    contract_answers.record_answer_by_fax(won.desk, file(won), "SI", "Funzionario")
    assert (file(won).state(clock(), 10), ringing(won)) == (Answered.BY_TELEPHONE, [])


def test_a_corrected_contract_needs_a_new_answer(won):
    won.deliver(sample("6G7", {"6K4": "000020001111211"}))
    contract_answers.send_answer(won.desk, file(won), "NO")
    won.deliver(won.acknowledgement(), sample("6G7", {"601": "120000"}))
    assert file(won).state(won.clock(), 10) is Answered.NOT_YET


@pytest.mark.parametrize("message", [sample("6G7-bilateral"), sample("6G7", {"6H0": "01234"})])
def test_bilateral_and_agency_contracts_have_only_their_arithmetic_checked(won, message):
    won.deliver(message)
    (only,) = contract_answers.all_contracts(won.desk)
    assert (
        "follows from the message's own" in only.checks[0].text
        and "not checked" in only.checks[1].text
    )


def test_cash_due_counts_a_tender_once_before_and_after_its_contract(won):
    expected = [(date(2026, 10, 29), -200_000_000_00), (date(2026, 10, 30), 200_011_111_11)]
    assert [payment[:2] for payment in result_text.cash_due(won.desk)] == expected
    won.deliver("6G7")
    assert [payment[:2] for payment in result_text.cash_due(won.desk)] == expected


def test_exports_have_real_numbers_and_dates_and_no_formula(won, tmp_path):
    won.deliver("6G7", sample("6X0-btp").replace(b"BTP 4,00%", b"=SUM(1,2)"))
    won.place(BTP, "96,52 50m")
    book = openpyxl.load_workbook(export(won.desk, tmp_path / "all.xlsx")[0])
    _, description, cutoff, quote, amount, *_ = book["Bids"][4]
    assert (description.data_type, description.value[:9]) == ("s", "=SUM(1,2)")
    assert (cutoff.value, quote.value, amount.value) == (
        datetime(2026, 10, 29, 11),
        96.52,
        50_000_000,
    )
    assert book["Contracts"]["H2"].value == 200_011_111.11
    bids, _, answers = (
        path.read_text("utf-8-sig") for path in export(won.desk, tmp_path / "a.csv")
    )
    assert "\"'=SUM(1,2)" in bids and "2026-10-30,2,200000000,200011111.11" in answers
