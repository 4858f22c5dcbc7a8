"""An OPTES result against our bids, and a contract against both."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.book.bank_position import Gap
from desk.domain.book.contracts import (
    Answered,
    ContractFile,
    contracts_of,
    covering,
    is_void,
    uncontracted,
)
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import Method, Operation
from desk.domain.core.comparisons import Agreed
from desk.domain.settling.contract_checks import check_contract
from desk.domain.settling.reconcile import reconcile
from tests.support.facts import (
    BORROWING,
    FIXED,
    LENDING,
    NOW,
    TODAY,
    at,
    contract,
    differing,
    dossier,
    filed,
    form,
    m,
    returned,
    sent,
    tender_result,
    unanswered,
    verdict,
)

YES, NO, UNCHECKED = Agreed.YES, Agreed.NO, Agreed.NOT_CHECKED
ONE_RATE = replace(LENDING, method=Method.UNIFORM)  # and a limit rate of 2.40
TWO = ("1.8 20", "1.9 30")
WITH_MINIMUM = replace(LENDING, min_allotment=m(5))


@pytest.mark.parametrize(
    ("terms", "asked", "given", "faults"),
    [
        (LENDING, TWO, TWO, []),
        (LENDING, TWO, ["1.8 21"], ["Allotment at 1.800"]),
        (LENDING, TWO, ["1.8 15", "1.8 15"], ["Allotment at 1.800"]),
        (LENDING, TWO, ["1.7 1"], ["Allotment at 1.700"]),
        (LENDING, TWO, ["1.8 19", "1.9 0"], []),
        (LENDING, TWO, ["1.8 19", "1.9 1"], ["Allotment at 1.800"]),
        (WITH_MINIMUM, TWO, ["1.8 5", "1.9 0"], []),
        (WITH_MINIMUM, TWO, ["1.8 4.99"], ["Allotment at 1.800"]),
        (replace(LENDING, min_allotment=m(25)), TWO, ["1.8 20"], []),
        (replace(LENDING, offered=m(49)), TWO, TWO, ["Allotment"]),
        (FIXED, ["2 20"], ["0 20"], []),
        (FIXED, ["0 20"], ["2 20"], []),
        (FIXED, ["2 20"], ["1 20"], ["Rate"]),
    ],
)
def test_a_tender_fills_our_best_bids_first_and_no_more_than_each(terms, asked, given, faults):
    line = dossier(terms, sent(*asked), result=tender_result(*given))
    assert differing(reconcile(line).checks) == faults


@pytest.mark.parametrize(
    ("left", "named", "agreed"),
    [
        ([sent(*TWO), unanswered(*TWO)], "CRO2", YES),
        ([sent(*TWO), sent(*TWO, seq=2)], "CRO1", NO),
        ([sent(*TWO)], None, NO),
        ([sent(*TWO), form(*TWO)], None, YES),
        ([sent(*TWO), form(*TWO)], "CRO1", NO),
        ([sent(*TWO), form(*TWO, fate=Fate.SENT)], "CRO1", YES),
        ([sent(*TWO), returned(*TWO, hints_at_a_form=True)], None, YES),
        ([sent(*TWO), returned(*TWO, hints_at_a_form=True)], "CRO1", NO),
    ],
)
def test_a_tenders_result_names_an_application_that_could_stand(left, named, agreed):
    line = dossier(LENDING, *left, result=tender_result(*TWO, application=named))
    assert verdict(reconcile(line).checks, "Application") is agreed


def checked(tender, /, rate, millions, *earlier, **more):
    before = [contract(tender.auction, *one) for one in earlier]
    return list(check_contract(contract(tender.auction, rate, millions, **more), tender, before))


@pytest.mark.parametrize(
    ("terms", "rate", "earlier", "most"),
    [
        (LENDING, "1.8", [], 20),
        (LENDING, "1.85", [], 0),
        (LENDING, "1.8", [("1.8", 5), ("1.9", 30)], 15),
        (LENDING, "1.8", [("1.8", 25)], 0),
        (ONE_RATE, "1.79", [], 0),
        (ONE_RATE, "1.8", [], 20),
        (ONE_RATE, "1.9", [("1.8", 5)], 45),
        (ONE_RATE, "2.4", [], 50),
        (ONE_RATE, "2.41", [], 0),
        (replace(ONE_RATE, limit_rate=None), "2.41", [], 50),
        (FIXED, "2", [], 50),
        (FIXED, "1.9", [], 0),
    ],
)
def test_before_the_result_a_contract_is_bounded_by_our_bids(terms, rate, earlier, most):
    tender = dossier(terms, sent(*TWO))
    assert verdict(checked(tender, rate, most, *earlier), "Amount") is UNCHECKED
    assert verdict(checked(tender, rate, most + Decimal("1e-8"), *earlier), "Amount") is NO


@pytest.mark.parametrize(
    ("left", "more", "agreed"),
    [
        ([unanswered("1.8 40")], {}, UNCHECKED),
        ([form("1.8 40", fate=Fate.PREPARED)], {}, UNCHECKED),
        ([returned(hints_at_other_bids=True)], {}, UNCHECKED),
        ([returned(denies_our_bids=True)], {}, NO),
        ([], {"gap": Gap(3, ())}, UNCHECKED),
        ([], {"restored_at": 3}, UNCHECKED),
        ([], {"journal_went_back": True}, UNCHECKED),
        ([], {"cancelled": True}, NO),
    ],
)
def test_a_larger_contract_is_no_fault_if_the_bank_may_hold_other_bids(left, more, agreed):
    tender = dossier(LENDING, sent(*TWO), *left, **more)
    assert verdict(checked(tender, "1.8", 40), "Amount") is agreed


@pytest.mark.parametrize(
    ("terms", "rate", "millions", "earlier", "faults"),
    [
        (LENDING, "1.8", 20, [("1.9", 30)], []),
        (LENDING, "1.8", 30, [], ["Amount at 1.800"]),
        (LENDING, "1.8", 15, [], ["Amount at 1.800"]),
        (LENDING, "1.8", 15, [("1.8", 5)], []),
        (LENDING, "1.8", 20, [("1.8", 20)], ["Amount at 1.800"]),
        (ONE_RATE, "1.9", 50, [], []),
        (ONE_RATE, "1.9", 20, [], []),
        (ONE_RATE, "1.9", 30, [("1.9", 20)], []),
        (ONE_RATE, "2.4", 50, [], []),
        (ONE_RATE, "2.41", 50, [], ["Rate"]),
        (ONE_RATE, "1.89", 50, [], ["Rate"]),
        (ONE_RATE, "0", 50, [], ["Rate"]),
        (ONE_RATE, "2", 30, [("1.9", 20)], ["Rate"]),
    ],
)
def test_after_the_result_a_contract_must_match_it(terms, rate, millions, earlier, faults):
    tender = dossier(terms, sent(*TWO), result=tender_result(*TWO))
    assert differing(checked(tender, rate, millions, *earlier)) == faults


def test_a_bid_that_got_nothing_does_not_bound_a_uniform_rate():
    tender = dossier(ONE_RATE, sent(*TWO), result=tender_result("1.8 20", "1.9 0"))
    assert differing(checked(tender, "1.8", 20)) == []


def test_a_fixed_tenders_contract_is_at_the_fixed_rate():
    tender = dossier(FIXED, sent("2 20"), result=tender_result("0 20"))
    assert verdict(checked(tender, "2", 20), "Rate") is YES
    assert verdict(checked(tender, "1.9", 20), "Rate") is NO


def test_a_forward_value_agrees_only_when_all_that_it_rests_on_does():
    tender = dossier(LENDING, sent("1.8 10"), result=tender_result("1.8 10"))

    def forward(line=tender, **more):
        return verdict(checked(line, "1.8", 10, **{"forward": m("10.0035")} | more), "Forward")

    assert forward() is YES
    assert forward(forward=m("10.0035") + 1) is NO
    assert forward(operation=Operation.INVESTMENT) is UNCHECKED
    assert forward(for_other="01234") is forward(tender=None) is UNCHECKED
    assert forward(repayment=None) is UNCHECKED
    assert forward(replace(tender, result=None)) is UNCHECKED
    assert forward(replace(tender, auction=ONE_RATE)) is UNCHECKED
    assert differing(checked(tender, "1.8", 10, repayment=TODAY, forward=m(10))) == ["Repayment"]
    disputed = checked(replace(tender, result=tender_result("1.8 11")), "1.8", 11)
    assert {one.agreed for one in disputed} == {NO, UNCHECKED}


def test_a_contract_of_an_unknown_tender_differs():
    assert verdict(check_contract(contract(LENDING, "1.8", "1e-8"), None, []), "Amount") is NO


def test_a_contract_from_before_a_tender_was_reopened_is_void():
    old, new = (filed(LENDING, "1.8", 10, stamp=at(n)) for n in (-1, 0))
    reopened, cancelled = dossier(LENDING, reopened_at=NOW), dossier(LENDING, cancelled=True)
    assert [is_void(one.contract, reopened) for one in (old, new)] == [True, False]
    others = filed(LENDING, "1.8", 10, for_other="01234"), filed(FIXED, "2", 10)
    assert contracts_of(reopened, [old, new, *others]) == [new]
    assert contracts_of(cancelled, [old, new]) == [old, new]


@pytest.mark.parametrize(
    ("terms", "contracts", "left"),
    [
        (LENDING, [], 50),
        (LENDING, [("1.8", 5), ("1.8", 5)], 40),
        (LENDING, [("1.8", 50)], 30),
        (LENDING, [("1.7", 5), ("1.7", 10)], 35),
        (ONE_RATE, [("1.8", 50)], 0),
        (ONE_RATE, [("1.8", 60)], 0),
    ],
)
def test_a_surplus_at_one_of_our_rates_covers_no_other(terms, contracts, left):
    tender = dossier(terms, result=tender_result("1.8 10", "1.8 10", "1.9 30"))
    assert uncontracted(tender, [filed(terms, *one) for one in contracts]) == m(left)


def test_a_disputed_contract_counts_until_another_replaces_it():
    tender = dossier(LENDING, result=tender_result("1.8 10"))
    disputed, good = filed(LENDING, "1.8", 11, answer="NO"), filed(LENDING, "1.8", 10)
    assert uncontracted(dossier(LENDING), [good]) == 0
    assert covering(tender, [disputed]) == [disputed]
    assert covering(tender, [disputed, good]) == [good]
    assert covering(tender, [filed(LENDING, "1.8", 9)]) == []


@pytest.mark.parametrize(
    ("answer", "sending", "state", "is_settled"),
    [
        (None, None, Answered.NOT_YET, False),
        ("SI", None, Answered.BY_TELEPHONE, True),
        ("SI", unanswered(sent_at=at(-10)), Answered.SENT, False),
        ("SI", unanswered(sent_at=at(-11)), Answered.UNKNOWN, False),
        ("SI", unanswered(sent_at=at(11)), Answered.UNKNOWN, False),
        ("SI", returned(), Answered.RETURNED, False),
        ("NO", sent(), Answered.ACKNOWLEDGED, True),
    ],
)
def test_an_answer_is_settled_only_once_the_bank_has_it(answer, sending, state, is_settled):
    file = ContractFile(contract=contract(LENDING, "1.8", 10), answer=answer, sending=sending)
    assert (file.state(NOW, 10), file.is_settled) == (state, is_settled)
    assert file.state_text(NOW, 10).startswith(answer or "to be")


def test_a_contract_of_a_cancelled_tender_differs_although_its_result_bore_it_out():
    tender = dossier(LENDING, sent("1.8 10"), result=tender_result("1.8 10"), reopened_at=at(1))
    assert verdict(checked(tender, "1.8", 10), "Amount") is NO


def test_nothing_is_left_for_a_contract_once_earlier_ones_cover_the_result():
    tender = dossier(LENDING, sent("1.8 10"), result=tender_result("1.8 10"))
    assert verdict(checked(tender, "1.8", "1e-8", ("1.8", 10)), "Amount") is NO


def test_a_uniform_rate_of_zero_differs_when_we_borrow_too():
    terms = replace(BORROWING, method=Method.UNIFORM, limit_rate=None)
    tender = dossier(terms, sent("1.8 10"), result=tender_result("1.8 10"))
    assert verdict(checked(tender, "0", 10), "Rate") is NO


def test_a_tenders_result_is_held_against_the_application_that_it_names():
    line = dossier(LENDING, sent("1.8 10"), unanswered("1.7 10"), result=tender_result("1.8 10"))
    for named, faults in (("CRO1", []), ("CRO2", ["Allotment at 1.800"])):
        came = replace(line.result, application=named)
        assert differing(reconcile(replace(line, result=came)).checks) == faults


def test_a_tender_may_give_nothing_and_without_bids_it_must():
    line = dossier(LENDING, sent("1.8 10"), result=tender_result())
    assert verdict(reconcile(line).checks, "Allotment") is YES
    for terms in (LENDING, replace(LENDING, offered=None)):
        line = dossier(terms, sent(), result=replace(tender_result(), allotted=1))
        assert verdict(reconcile(line).checks, "Allotment") is NO
    line = dossier(WITH_MINIMUM, sent("1.8 10"), result=tender_result("1.8 1e-8"))
    assert differing(reconcile(line).checks) == ["Allotment at 1.800"]
