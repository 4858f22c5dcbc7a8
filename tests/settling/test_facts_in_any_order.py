"""Days on which a figure is wrong, or right, only beside a fact from another message."""

import csv
from datetime import date, timedelta
from decimal import Decimal
from itertools import permutations

import pytest

from desk.domain.bidding.supplementary import entitlement
from desk.domain.core.comparisons import Agreed, differences
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.domain.core.tone import Tone
from desk.domain.settling.reconcile import reconcile
from desk.workflows.bidding.bank_calls import confirm_holding
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.settling import contract_answers
from desk.workflows.settling.buyback_prices import enter_buyback_price
from desk.workflows.settling.export import export
from desk.workflows.settling.payments import cash_due
from desk.workflows.settling.result_text import headline
from desk.workflows.watching.monitor import alarms_now
from tests.peers import second_bank
from tests.peers.counterpart import fields
from tests.support.samples import bid

TENDER = "T/2027/0207"
ORDINARY, SUPPLEMENTARY = "IT0005911018/00005/T/E", "IT0005911018/00006/T/E"


def red(bank):
    return " ".join(one.text for one in alarms_now(bank.desk) if one.tone is Tone.BAD)


def said(bank, auction_id):
    return " ".join(one.text for one in at_the_bank(bank.dossier(auction_id), bank.clock(), 10))


def bid_in(day, auction_id, number):
    """Sends that file, and delivers the answer that follows it."""
    cro = day.submit(number, auction_id)
    day.deliver(number + 1)
    return cro


def begun(story, name, auction_id):
    day = story(name)
    day.deliver(1)
    day.cro = bid_in(day, auction_id, 2)
    return day


def subject(day, number):
    found = fields(day.message(number).decode())
    return (found.get("6G0") or found["6C0"])[0]


def contract(bank):
    (file,) = contract_answers.all_contracts(bank.desk)
    return file


def test_a_contract_that_overtakes_the_result_is_bounded_by_our_bids(story, bank):
    day = begun(story, "contract-before-result", TENDER)
    day.deliver(4)
    with pytest.raises(Refused, match=r"give a reason.*500,000,000.00.*at most 0"):
        contract_answers.send_answer(bank.desk, contract(bank), "SI")
    contract_answers.send_answer(bank.desk, contract(bank), "SI", "agreed by telephone")
    day.deliver(5)
    assert not red(bank)
    day.deliver(6, answering=day.cro)
    assert "already answered SI" in red(bank)


def test_a_contract_where_we_sent_nothing_differs(story, bank):
    story("contract-no-bid").deliver(1, 2)
    assert "Our bids cannot explain it" in red(bank)


@pytest.mark.parametrize("order", list(permutations((4, 5))))
def test_a_difference_carries_from_result_to_contract_and_cash(story, bank, order):
    begun(story, "contract-on-disputed-result", TENDER).deliver(*order)
    assert Agreed.YES not in {check.agreed for check in contract(bank).checks}
    assert "based on a result that differs" in differences(contract(bank).checks)[0]
    assert [one.what.endswith("IN DOUBT") for one in cash_due(bank.desk)] == [True, True]


def test_13_i_a_supplementary_is_charged_at_the_ordinary_auctions_price(story, bank):
    day = begun(story, "supplementary-price", ORDINARY)
    day.deliver(5, 6)
    bid_in(day, SUPPLEMENTARY, 7)
    day.deliver(9)
    assert "Cash agrees" not in str(reconcile(bank.dossier(SUPPLEMENTARY)))
    day.deliver(4)
    level, cash = reconcile(bank.dossier(SUPPLEMENTARY)).differences
    assert "99.90" in level and "99.10" in level and "224,000.00" in cash and level in red(bank)


@pytest.mark.parametrize("order", list(permutations((5, 6))))
def test_a_6x4_that_names_the_ordinary_tranche_is_the_supplementarys(story, bank, order):
    day = begun(story, "x4-names-ordinary", ORDINARY)
    day.deliver(4, *order)
    bid_in(day, SUPPLEMENTARY, 7)
    day.deliver(9)
    due = [entitlement(bank.dossier(one)) for one in (ORDINARY, SUPPLEMENTARY)]
    assert due == [None, cents(28_125_000)]
    assert "the Bank says 5,000,000, and we make it 28,000,000" in red(bank)


def test_8_6_a_bilateral_contract_that_passes_the_cap_rings(story, bank):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    day = story("cap-late-bilateral")
    day.deliver(1)
    bid_in(day, tender := subject(day, 1), 2)
    assert not red(bank)
    day.deliver(4)
    (alarm,) = (one for one in alarms_now(bank.desk) if "direct-debit cap" in one.text)
    assert (alarm.tone, alarm.auction) == (Tone.BAD, tender)


def test_8_6_a_moved_repayment_that_passes_the_cap_rings(story, bank):
    bank.reopen({"limits.optes_debit_cap": 500_000_000})
    day = story("cap-terms-move")
    day.deliver(1, 2)
    bid_in(day, subject(day, 4), 3)
    bid_in(day, subject(day, 6), 5)
    assert not red(bank)
    day.deliver(7)
    assert "over the direct-debit cap of 500,000,000" in red(bank)


@pytest.mark.parametrize(
    ("limit", "words"),
    [("bid", "The amount"), ("auction", "The total"), ("day", "The day's total")],
)
def test_a_ceiling_that_comes_after_the_bids_rings(story, bank, limit, words):
    begun(story, "form-307", ORDINARY)
    bank.reopen({f"limits.{limit}_ceiling": 40_000_000})
    assert f"{words}, 50,000,000, is over the desk's ceiling of 40,000,000" in red(bank)


@pytest.mark.parametrize("order", [(7, 8, 9, 10), (10, 9, 8, 7), (10, 7, 9, 8)])
def test_two_exchanges_of_one_bond_each_get_their_own_purchase(story, bank, order):
    day = story("two-exchanges")
    day.deliver(1, 2)
    bid_in(day, subject(day, 4), 3)
    bid_in(day, subject(day, 6), 5)
    day.deliver(*order)
    amounts = sorted(one.amount for one in cash_due(bank.desk))
    assert amounts == [-49_962_983_45, -9_992_596_69, 10_017_420_00, 50_091_180_00]
    assert not red(bank)


def test_a_lowest_yield_of_zero_is_a_value(story, bank):
    day = story("alloc-zero")
    day.deliver(1, 4)
    dossier = bank.dossier(subject(day, 1))
    assert dossier.result.marginal(dossier.auction) == Decimal("0.010")


def test_after_307_no_result_says_that_a_message_stood(story, bank):
    day = begun(story, "form-307", ORDINARY)
    bid_in(day, ORDINARY, 4)
    day.deliver(6)
    assert not bank.dossier(ORDINARY).known and "Outcome unknown" in said(bank, ORDINARY)
    assert "we do not know its bids" in red(bank)


@pytest.mark.parametrize("order", list(permutations((4, 5))))
def test_an_auction_announced_again_after_a_void_result_is_open(story, bank, order):
    day = begun(story, "rerun-6x", ORDINARY)
    day.deliver(*order)
    dossier = bank.dossier(ORDINARY)
    assert dossier.is_open(bank.clock()) and dossier.standing == ()
    assert "announced it again" in red(bank)
    day.submit(6, ORDINARY)
    bank.deliver(bank.acknowledgement())
    assert bank.dossier(ORDINARY).standing == (bid("99.25", 50_000_000),) and not red(bank)


def test_a_6g3_that_names_our_earlier_application_says_what_stood(story, bank, tmp_path):
    day = begun(story, "older-cro", TENDER)
    bid_in(day, TENDER, 4)
    day.deliver(6, answering=day.cro)
    assert bank.dossier(TENDER).standing == (bid("2.05", 50_000_000),)
    assert "The result shows what stood" in said(bank, TENDER) and "(CRO)" in red(bank)
    bids, *_ = export(bank.desk, tmp_path / "day.csv")
    (row,) = csv.DictReader(bids.read_text("utf-8-sig").splitlines())
    assert Decimal(row["Amount (€)"]) == 50_000_000


def test_a_paper_form_that_the_bank_told_us_of_agrees(story, bank):
    day = begun(story, "paper-form-optes", TENDER)
    bid_in(day, TENDER, 4)
    confirm_holding(bank.desk, bank.dossier(TENDER), [bid("2.07", 70_000_000)], "Funzionario")
    day.deliver(7, answering="0" * 11)
    assert {check.agreed for check in reconcile(bank.dossier(TENDER)).checks} == {Agreed.YES}


@pytest.mark.parametrize("code", ["300", "303", "313"])
def test_a_return_that_shuts_us_out_leaves_earlier_bids_in_doubt(story, bank, code):
    day = begun(story, "form-307", ORDINARY)
    day.submit(4, ORDINARY)
    bank.deliver(bank.returned(f"6C0 - {code}"))
    assert "still stand" not in said(bank, ORDINARY) and () in bank.dossier(ORDINARY).possible


def test_our_copy_as_agent_is_recomputed(story, bank):
    story("agent-copy").deliver(2, 1)
    assert "03333. Cash: the Bank says 59,000,000.00, and we make it 49,912,983.45" in red(bank)
    assert cash_due(bank.desk)[0].what.endswith("IN DOUBT")


def test_a_cancellation_after_si_is_red_and_its_cash_is_in_doubt(story, bank):
    day = begun(story, "cancel-after-contract", TENDER)
    day.deliver(4, 5)
    contract_answers.send_answer(bank.desk, contract(bank), "SI")
    day.deliver(6, 7)
    assert "cancelled this tender. We have already answered SI" in red(bank)
    due = [(one.day, one.what.endswith("IN DOUBT")) for one in cash_due(bank.desk)]
    assert due == [(date(2027, 4, 13), True), (date(2027, 4, 20), True)]


def test_12_a_new_terms_that_exclude_a_bid_ring_and_then_explain_the_result(story, bank):
    day = begun(story, "terms-change", ORDINARY)
    day.deliver(4)
    assert "Under the current terms" in red(bank)
    day.deliver(5)
    found = reconcile(bank.dossier(ORDINARY))
    assert not found.differences and "excludes or corrects" in found.checks[0].text


def test_a_nominal_agrees_only_once_something_bears_out_its_ratio(story, bank):
    day = story("two-exchanges")
    day.deliver(1)
    bid_in(day, exchange := subject(day, 4), 3)
    day.deliver(7)
    for price, agrees in (("", False), ("101", True), ("100", False)):
        enter_buyback_price(bank.desk, exchange, "IT0005111023", price)
        assert ("to deliver agrees" in str(reconcile(bank.dossier(exchange)))) is agrees


def test_a_disputed_price_carries_to_the_supplementary(story, bank):
    day = begun(story, "x4-names-ordinary", ORDINARY)
    bank.deliver(day.message(4).replace(b"0991000/+", b"0993000/+"))  # above our bid of 99.20
    day.deliver(5)
    bid_in(day, SUPPLEMENTARY, 7)
    bank.deliver(day.message(9).replace(b"0991000/+", b"0993000/+"))
    for one in (ORDINARY, SUPPLEMENTARY):
        assert Agreed.YES not in {check.agreed for check in reconcile(bank.dossier(one)).checks}
    assert "based on a result that differs" in str(reconcile(bank.dossier(SUPPLEMENTARY)))


def test_8_6_a_cancelled_runs_contract_takes_no_room_from_the_rerun(story, bank):
    bank.reopen({"limits.optes_debit_cap": 60_000_000})
    day = begun(story, "cancel-after-contract", TENDER)
    day.deliver(4, 5, 7)
    again = day.message(1).replace(b"601:100000", b"601:150000").replace(b"6G5:11", b"6G5:16")
    bank.deliver(again)
    assert day.submit(2, TENDER)  # 50 million, as the void contract was


@pytest.mark.parametrize("level", [b"0000000", b"0099100"])
def test_a_price_of_zero_or_a_tenth_differs(story, bank, level):
    day = begun(story, "x4-names-ordinary", ORDINARY)
    bank.deliver(day.message(4).replace(b"0991000/+", level + b"/+"))
    assert "we make it near 99.20" in str(reconcile(bank.dossier(ORDINARY)).differences)


@pytest.fixture
def single_rate(bank):
    """We borrow 60 million for four days in a single-rate tender. Gives a maker of its contract."""
    bank.reopen({"limits.optes_debit_cap": 100_000_000})
    now = bank.clock()
    cutoff, back = now + timedelta(hours=1), now + timedelta(days=4)
    for number, key in enumerate((TENDER, "T/2027/0208")):
        terms = second_bank.g0(number + 1, now, key, "LP", cutoff, back, 10**9, 0, "VR/SR")
        bank.deliver(terms.encode())
    cro = bank.place(TENDER, "2,10 60m")
    bank.deliver(second_bank.g3(3, now, TENDER, cro, [("2.10", 60_000_000)]).encode())
    return lambda rate, forward: bank.deliver(
        second_bank.g7(4, now, TENDER, "LP", 7, now, back, rate, 60_000_000, forward).encode()
    )


def test_8_6_a_contract_that_is_too_small_frees_no_room_under_the_cap(bank, single_rate):
    single_rate("2.10", 6_001_400)  # for 60,014,000
    with pytest.raises(Refused, match=r"would come to 140,032,666\.67"):
        bank.submit("T/2027/0208", "2,10 80m")
    figures = headline(bank.dossier(TENDER), contract_answers.all_contracts(bank.desk))
    assert figures["We pay on 02/11/2026, IN DOUBT"] == "6,001,400.00"


@pytest.mark.parametrize(("rate", "forward"), [("2.10", 60_014_000), ("0", 60_000_000)])
def test_a_single_rate_that_nothing_confirms_gives_no_agreement(bank, single_rate, rate, forward):
    single_rate(rate, forward)
    assert contract(bank).checks[0].agreed is Agreed.NOT_CHECKED
    assert bool(differences(contract(bank).checks)) == (rate == "0")


def test_a_supplementary_follows_its_own_tranche_and_not_a_later_one(story, bank):
    day = story("supplementary-price")
    day.deliver(1, 4, 6)
    for number in (1, 4):
        later = day.message(number).replace(b"/00005/", b"/00007/").replace(b"/1100/", b"/1105/")
        bank.deliver(later.replace(b"0991000/+", b"0992500/+"))
    assert bank.dossier(SUPPLEMENTARY).ordinary_level == Decimal("99.10")


@pytest.mark.parametrize(
    ("allotted", "cash", "details", "words"),
    [
        (0, 0, False, "we make it 10,000,000 to 30,000,000"),  # 2.000 beats the average
        (15_000_000, 15_849_600, True, "Cash: the Bank says 15,849,600.00"),  # above par
    ],
)
def test_a_bot_result_is_bounded_where_it_cannot_be_worked_out(
    story, bank, allotted, cash, details, words
):
    day = story("alloc-zero")
    day.deliver(1)
    bank.place(line := subject(day, 1), "2,000 10m", "2,010 10m", "2,020 10m")
    figures = (allotted, cash, 0, 9 * 10**9, 6 * 10**9, "2.005")
    result = second_bank.x3(9, bank.clock(), line, "20270414", *figures)
    zero, signed = "0" * 18, second_bank.signed
    safeguard = f"{signed('2.003')}/{zero}/00001/{signed('2.004')}/{signed('2.010')}"
    more = f"6D1:{signed(0)}/{zero}/00000/{safeguard}/0500000/{zero}\r\n"
    assert not bank.deliver((result + more * details).encode()).refused
    assert words in str(reconcile(bank.dossier(line)).differences)
