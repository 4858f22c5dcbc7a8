"""Duties that outlast an auction: admission, keys, answers, credit and cash."""

from datetime import datetime

import pytest

from desk.domain.core.auction import Agreement
from desk.domain.core.times import ROME
from desk.domain.core.tone import Tone
from desk.ui.settling.answer_dialog import AnswerDialog
from desk.workflows.admin.keys import send_key_test
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.settling import contract_answers
from desk.workflows.watching.alarms import Health, alarms
from tests.support.samples import BTP, TENDER, rows

pytestmark = pytest.mark.usefixtures("at_the_tests_time")

DAY = 24 * 3600
FIRST, LATER = "IT0005911018/00005/T/E", "IT0005913055/00001/T/E"
BILATERAL, INVESTMENT = "00000000052", "T/2027/0207"


def ringing(bank, kind=""):
    found = alarms(take_overview(bank.desk), Health(), bank.desk.settings, bank.clock())
    return [alarm for alarm in found if alarm.key.startswith(kind)]


def warned(review, rule):
    return [one.text for one in review.warnings if one.rule == rule]


def pass_key_test(bank, agreement):
    send_key_test(bank.desk, agreement)
    bank.deliver(bank.acknowledgement())


def answer(bank, word):
    contract_answers.send_answer(bank.desk, contract_answers.find_contract(bank.desk, "52"), word)


def announce_investment(bank, story):
    """From 13 to 20 April 2027, as the bilateral contract of 300 million."""
    bank.deliver(
        story("cap-late-bilateral")
        .message(1)
        .replace(b"/LA/", b"/LP/")
        .replace(b"00250000", b"00150000")
    )


def test_a_suspension_shows_until_the_bank_accepts_a_message(bank, story, clock, astadesk):
    told = story("code-313")
    told.deliver(1, 2)
    told.submit(3, FIRST)
    told.deliver(4)
    told.submit(5, FIRST)
    told.deliver(6)
    clock.advance(2 * DAY)
    (alarm,) = ringing(bank, "turned-away/")
    assert alarm.tone is Tone.BAD and "suspended from all operations" in alarm.text
    assert warned(told.review(7, LATER), "admission") == [alarm.text]
    clock.advance(400 * DAY)
    pass_key_test(bank, Agreement.OPTES)
    assert [one.tone for one in ringing(bank, "turned-away/")] == [Tone.CAUTION]
    assert alarm.text in astadesk("status", "--today").out
    pass_key_test(bank, Agreement.SECURITIES)
    assert ringing(bank, "turned-away/") == []


@pytest.mark.parametrize("refused", [0, 1])
@pytest.mark.parametrize("order", [1, -1])
def test_only_a_later_message_ends_it_whichever_answer_comes_first(bank, refused, order):
    bank.deliver("6X0-btp")
    bank.submit(BTP, "99,20 10m")
    bank.submit(BTP, "99,22 10m")
    sent = bank.sent()
    answers = [bank.returned("040 - 300", sent[refused]), bank.acknowledgement(sent[1 - refused])]
    for one in answers[::order]:
        bank.deliver(one)
    assert len(ringing(bank, "turned-away/")) == refused


def test_a_suspension_that_comes_after_the_review_stops_the_sending(bank):
    bank.deliver("6X0-btp")
    send_key_test(bank.desk, Agreement.SECURITIES)
    reviewed = bid.review(bank.desk, BTP, rows("99,20 10m"))
    bank.deliver(bank.returned("040 - 313"))
    with pytest.raises(bid.StaleView, match="suspended"):
        bid.send(bank.desk, reviewed)


@pytest.mark.parametrize(
    ("agreement", "error", "expected"),
    [(Agreement.SECURITIES, "6C9 - 306", [1, 0]), (Agreement.OPTES, "6G6 - 501", [0, 1])],
)
def test_a_failed_key_test_rings_and_warns_the_next_bid(bank, agreement, error, expected):
    bank.deliver("6X0-btp", "6G0-collection")
    send_key_test(bank.desk, agreement)
    bank.deliver(bank.returned(error))
    (alarm,) = ringing(bank)
    assert alarm.tone is Tone.BAD and "could not decrypt" in alarm.text
    reviews = [
        bid.review(bank.desk, *x) for x in ((BTP, rows("99,20 10m")), (TENDER, rows("2 200m")))
    ]
    assert [len(warned(one, "keys")) for one in reviews] == expected
    pass_key_test(bank, agreement)
    assert ringing(bank) == []


def test_a_key_test_is_due_at_six_months_and_a_message_at_twelve(bank, clock):
    clock.now = datetime(2027, 1, 15, 9, tzinfo=ROME)
    pass_key_test(bank, Agreement.SECURITIES)
    for day, kinds in (
        ((2027, 7, 14), []),
        ((2027, 7, 15), ["key-test"]),
        ((2028, 1, 14), ["key-test"]),
        ((2028, 1, 15), ["key-test", "quiet"]),
    ):
        clock.now = datetime(*day, 9, tzinfo=ROME)
        assert [alarm.key.partition("/")[0] for alarm in ringing(bank)] == kinds
    pass_key_test(bank, Agreement.OPTES)
    assert len(ringing(bank)) == 2
    pass_key_test(bank, Agreement.SECURITIES)
    assert ringing(bank) == []


def test_a_desk_that_never_tested_is_reminded_under_the_agreement_that_it_uses(bank, clock):
    bank.deliver("6G0-collection")
    clock.advance(400 * DAY)
    (alarm,) = ringing(bank)
    assert alarm.text.startswith("OPTES: no key test has passed")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("598", "not yet validated. Wait, then send again."),
        ("504", "nor its agent. Check the ABI code"),
        ("513", "cannot take an answer. Telephone the Bank."),
        ("526", "not open. Wait, then send again."),
    ],
)
def test_a_returned_answer_says_why_and_what_the_bank_holds(bank, story, astadesk, code, words):
    story("bilateral-cash").deliver(1)
    answer(bank, "SI")
    bank.deliver(bank.returned(f"6GC - {code}"))
    (alarm,) = ringing(bank, "contract/")
    assert words in alarm.text and "holds no answer" in alarm.text
    answer(bank, "SI")
    bank.deliver(bank.acknowledgement())
    answer(bank, "NO")
    bank.deliver(bank.returned(f"6GC - {code}"))
    (listed,) = astadesk("contracts", "--json").json
    assert listed["held"] == "SI" and words in listed["returned"]
    assert "still holds our SI" in ringing(bank, "contract/")[0].text


def test_an_unacknowledged_answer_may_be_the_one_that_is_held(bank, story):
    story("bilateral-cash").deliver(1)
    answer(bank, "SI")
    answer(bank, "NO")
    bank.deliver(bank.returned("6GC - 513"))
    assert "ask the Bank which it holds" in ringing(bank, "contract/")[0].text


def test_no_after_si_and_a_late_answer_are_warned_of(bank, story, clock, astadesk, sit_at):
    story("bilateral-cash").deliver(1)
    assert "Warning" not in astadesk("answer", BILATERAL, "SI", "--yes").err
    bank.deliver(bank.acknowledgement())
    bank.collect()
    clock.advance(DAY)
    trader = sit_at(bank.desk, "contracts")
    trader.click(trader.window.pages.show_page("contracts").no)
    dialog = trader.dialog(AnswerDialog)
    shown = dialog.checks.text()
    dialog.reject()
    for said in (shown, astadesk("answer", BILATERAL, "NO", "--yes").err):
        assert "already has our SI" in said and "due on 13/04/2027" in said and "(522)" in said


def test_cash_is_noticed_the_business_day_before_and_on_the_day(bank, story, clock, astadesk):
    told = story("bilateral-cash")
    told.deliver(1)
    answer(bank, "SI")
    told.deliver(2)
    keys = []
    for day in (13, 16, 19, 20, 21):
        clock.now = datetime(2027, 4, day, 10, tzinfo=ROME)
        found = ringing(bank)
        assert len(found) == (day in (19, 20))
        assert all("20/04/2027: we pay 300,125,416.67" in alarm.text for alarm in found)
        keys += (alarm.key for alarm in found)
    assert len(set(keys)) == 2 and all(key.startswith("due/") for key in keys)
    (listed,) = astadesk("status", "--json").json
    assert [(one["day"], one["amount"]) for one in listed["cash"]] == [
        ("2027-04-13", "300000000"),
        ("2027-04-20", "-300125416.67"),
    ]
    assert "We pay on 20/04/2027: 300,125,416.67" in astadesk("status").out


def test_mondays_cash_is_noticed_on_friday(bank, story, clock):
    bank.deliver(story("bilateral-cash").message(1).replace(b"6G4:20", b"6G4:19"))
    clock.now = datetime(2027, 4, 16, 10, tzinfo=ROME)
    assert "19/04/2027" in ringing(bank, "due/")[0].text


def test_the_credit_limit_warns_and_counts_what_is_outstanding(bank, story, sit_at):
    bank.reopen({"limits.optes_credit_limit": 500_000_000})
    announce_investment(bank, story)
    trader = sit_at(bank.desk)
    trader.choose(INVESTMENT)
    credit = trader.ticket.terms.credit
    assert "500,000,000" in credit.text()
    bank.drop(story("bilateral-cash").message(1))
    trader.until(lambda: "investments: 300,000,000" in credit.text())
    assert not warned(bid.review(bank.desk, INVESTMENT, rows("2,05 200m")), "credit_limit")
    (text,) = warned(bid.review(bank.desk, INVESTMENT, rows("2,05 201m")), "credit_limit")
    assert "501,000,000" in text and "art. 6.1" in text


def test_a_later_contract_that_passes_the_credit_limit_rings(bank, story):
    bank.reopen({"limits.optes_credit_limit": 500_000_000})
    announce_investment(bank, story)
    bank.place(INVESTMENT, "2,05 400m")
    assert ringing(bank) == []
    story("bilateral-cash").deliver(1)
    (alarm,) = ringing(bank, "credit/")
    assert alarm.tone is Tone.CAUTION and "700,000,000" in alarm.text


@pytest.mark.parametrize(
    "change",
    [(b"/LP/", b"/LA/"), (b"6G3:13042027\r\n6G4:20", b"6G3:06042027\r\n6G4:13")],
    ids=["a collection", "repaid that day"],
)
def test_what_we_do_not_owe_takes_no_credit(bank, story, change):
    bank.reopen({"limits.optes_credit_limit": 500_000_000})
    announce_investment(bank, story)
    contract = b"\r\n".join([*story("bilateral-cash").message(1).splitlines(), b""])
    assert bank.deliver(contract.replace(*change)).taken
    assert not warned(bid.review(bank.desk, INVESTMENT, rows("2,05 500m")), "credit_limit")
