"""Ceilings, the direct-debit cap and the credit limit: what counts, and where each one bites."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.bidding.credit import credit_breach, credit_text, outstanding, over_credit
from desk.domain.bidding.debits import debit_day, debit_days, debit_for, debited_on
from desk.domain.bidding.limits import (
    Limit,
    Limits,
    at_stake,
    breaches,
    ceilings_passed,
    over_limits,
    round_of,
)
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.bids import as_entries
from desk.domain.core.comparisons import differs
from tests.support.facts import (
    BORROWING,
    BUYBACK,
    EXCHANGE,
    FIXED,
    LENDING,
    NEXT_WEEK,
    NOW,
    TODAY,
    UNIFORM,
    at,
    bids,
    dossier,
    filed,
    form,
    m,
    returned,
    sent,
    tender_result,
    unanswered,
)

DAY = timedelta(1)
NO_LIMITS = Limits(
    bid=Limit(), auction=Limit(), day=Limit(), offer_percent=Decimal(20), debit_cap=None
)
TEN_TWENTY = Limit(m(10), m(20))
ANOTHER = replace(BORROWING, id="T/2026/0999")


def rules(line, *texts, others=(), contracts=(), **limits):
    asked = bids(*texts)
    found = over_limits(
        line, as_entries(asked), asked, others, replace(NO_LIMITS, **limits), contracts
    )
    return [one.rule + "!" * one.is_error for one in found]


@pytest.mark.parametrize("scope", ["bid", "auction", "day"])
@pytest.mark.parametrize(
    ("amount", "found"),
    [(10, []), ("10.001", ["limit"]), (20, ["limit"]), ("20.001", ["ceiling!"])],
)
def test_a_limit_may_be_reached_and_not_passed(scope, amount, found):
    assert rules(dossier(UNIFORM), f"98 {amount}", **{scope: TEN_TWENTY}) == found
    passed = ceilings_passed(bids(f"98 {amount}"), replace(NO_LIMITS, **{scope: TEN_TWENTY}))
    assert len(passed) == found.count("ceiling!")


@pytest.mark.parametrize("scope", ["bid", "auction", "day"])
def test_bids_that_raise_nothing_are_only_warned(scope):
    limit, line = {scope: Limit(None, m(20))}, dossier(UNIFORM, sent("98 30"))
    assert rules(line, "97 30", **limit) == ["limit"]
    assert rules(line, "97 30.001", **limit) == ["ceiling!"]
    assert rules(dossier(UNIFORM, form("98 30", fate=Fate.PREPARED)), "98 30", **limit) == [
        "ceiling!"
    ]


def test_each_large_bid_needs_a_bid_of_its_own_to_excuse_it():
    line, limit = dossier(UNIFORM, sent("98 40", "97 30")), Limit(None, m(20))
    assert rules(line, "98 30", "97 40", "96 5", bid=limit) == ["limit"] * 2
    assert rules(line, "98 35", bid=limit) == ["limit"]
    assert rules(line, "98 35", "97 35", bid=limit) == ["ceiling!"] * 2
    assert rules(line, "98 25", "97 25", "96 25", bid=limit) == ["ceiling!"] * 3


def test_bids_that_were_read_out_excuse_their_form_unless_the_tender_is_cancelled():
    call = Consent(
        official="", at=NOW, destination="", bids_read_out=bids("2 30"), awaits_form=True
    )
    line = dossier(LENDING, consent=call)
    assert rules(line, "2 30", auction=TEN_TWENTY) == ["limit"]
    assert rules(replace(line, cancelled=True), "2 30", auction=TEN_TWENTY) == ["ceiling!"]


def test_over_a_fifth_of_the_offer_draws_a_warning_unless_a_level_is_set():
    line = dossier(UNIFORM)
    assert rules(line, "98 700") == []
    assert rules(line, "98 700.001") == ["offer_share"]
    assert rules(line, "98 701", auction=Limit(m(800))) == []
    assert rules(line, "98 701", auction=Limit(None, m(700))) == ["ceiling!"]
    assert rules(dossier(replace(UNIFORM, offered=None, max_offered=m(10))), "98 3")
    assert not rules(dossier(replace(UNIFORM, offered=None)), "98 3")


def test_the_days_total_counts_the_other_auctions_of_that_day_alone():
    line, day = dossier(UNIFORM, sent("98 1")), Limit(None, m(20))
    tomorrow = dossier(replace(EXCHANGE, cutoff=EXCHANGE.cutoff + DAY), sent("98 50"))
    others = [line, dossier(BUYBACK, sent("98 15")), tomorrow]
    assert rules(line, "98 5", others=others, day=day) == []
    assert rules(line, "98 5.001", others=others, day=day) == ["ceiling!"]
    assert ceilings_passed(bids("98 6"), replace(NO_LIMITS, day=day), same_day=m(15))


@pytest.mark.parametrize(
    ("left", "more", "largest"),
    [
        ([unanswered("98 5")], {}, ["98 10"]),
        ([unanswered("98 30"), unanswered("98 5", seq=3)], {}, ["98 30"]),
        ([unanswered("97 30")], {}, ["97 30"]),
        ([returned("98 30")], {}, ["98 10"]),
        ([form("97 30", fate=Fate.PREPARED)], {}, ["97 30"]),
        ([form("99 5", fate=Fate.PREPARED)], {}, ["98 10"]),
        ([form("97 30", fate=Fate.PREPARED)], {"has_closed": True}, ["98 10"]),
        ([unanswered("98 30")], {"cancelled": True}, []),
    ],
)
def test_a_line_counts_with_the_largest_bids_that_may_come_to_stand(left, more, largest):
    assert at_stake(dossier(UNIFORM, sent("98 10"), *left, **more)) == bids(*largest)


def test_a_round_is_the_securities_auctions_that_first_shared_a_cut_off():
    assert round_of(dossier(UNIFORM)) == UNIFORM.cutoff
    assert round_of(dossier(UNIFORM, announced_cutoff=at(2))) == at(2)
    assert round_of(dossier(UNIFORM, announced_cutoff=at(2), first_cutoff=at(1))) == at(1)
    assert round_of(dossier(EXCHANGE)) is round_of(dossier(LENDING)) is None


def rung(lines, now=NOW, files=(), **limits):
    found = breaches(lines, files, replace(NO_LIMITS, **limits), now)
    return [(one.can_be_cut, one.is_debit) for one in found]


def test_a_ceiling_that_stands_passed_rings_once_and_names_a_line_that_can_be_cut():
    line, closed = dossier(UNIFORM, sent("98 21", "97 21")), UNIFORM.cutoff
    for scope in ("bid", "auction", "day"):
        assert rung([line], **{scope: TEN_TWENTY}) == [(UNIFORM.id, False)]
        assert rung([line], closed, **{scope: TEN_TWENTY}) == [(None, False)]
        assert rung([line], NOW + DAY, **{scope: TEN_TWENTY}) == []
        assert rung([line], **{scope: Limit(m(1), m(42))}) == []
    tomorrow = dossier(replace(BUYBACK, cutoff=closed + DAY), sent("98 5"))
    assert rung([tomorrow, line], day=TEN_TWENTY) == [(UNIFORM.id, False)]


def test_the_debit_cap_rings_from_today_on():
    lines = [dossier(BORROWING, sent("1.8 10")), dossier(LENDING, sent("1.8 20"))]
    assert rung(lines, debit_cap=m(20)) == []
    assert rung(lines, debit_cap=m(20) - 1) == [(LENDING.id, True)]
    assert rung(lines, NOW + DAY, debit_cap=m(10)) == [(None, True)]


def test_lending_debits_its_principal_and_borrowing_its_repayment():
    assert [debit_day(x) for x in (LENDING, BORROWING, UNIFORM)] == [TODAY, NEXT_WEEK, None]
    assert debit_for(LENDING, bids("1.8 10")) == m(10)
    assert debit_for(BORROWING, bids("1.8 10", "3.6 10")) == m("20.0105")
    assert debit_for(replace(BORROWING, fixed_rate=Decimal("1.8")), bids("0 10")) == m("10.0035")
    assert debit_for(replace(BORROWING, repayment=None), bids("1.8 10")) == m(10)
    assert debit_days([dossier(UNIFORM)], [filed(LENDING, "1.8", 10)]) == {TODAY}
    assert debit_days([], [filed(BORROWING, "1.8", 10)]) == {NEXT_WEEK}


WRONG = (differs("Amount", "1", "2"),)
WON = {"result": tender_result("1.8 20")}


@pytest.mark.parametrize(
    ("more", "files", "millions"),
    [
        ({}, [], 30),
        ({"cancelled": True}, [filed(LENDING, "1.8", 10)], 0),
        ({}, [filed(LENDING, "1.8", 10)], 30),
        ({}, [filed(LENDING, "1.8", 40)], 40),
        (WON, [], 20),
        (WON, [filed(LENDING, "1.8", 10)], 20),
        (WON, [filed(LENDING, "1.8", 25)], 25),
        (WON, [filed(LENDING, "1.8", 25, "NO"), filed(LENDING, "1.8", 20)], 20),
        (WON, [filed(LENDING, "1.8", 25, "NO"), filed(LENDING, "1.8", 20, checks=WRONG)], 20),
        (WON, [filed(LENDING, "1.8", 20, settlement=NEXT_WEEK)], 0),
        (WON, [filed(LENDING, "1.8", 20, checks=WRONG, settlement=NEXT_WEEK)], 20),
        (WON, [filed(LENDING, "1.8", 5, for_other="01234")], 25),
        (WON, [filed(LENDING, "1.8", 5, tender=None)], 25),
        (WON, [filed(BORROWING, "1.8", 5, tender=None)], 20),
    ],
)
def test_a_tender_is_debited_once_by_its_contracts_or_result_or_bids(more, files, millions):
    lines = [dossier(LENDING, sent("1.8 30"), **more), dossier(UNIFORM, sent("98 50"))]
    assert debited_on(TODAY, lines, files) == m(millions)
    assert debited_on(TODAY + DAY, lines, files) == 0


def test_a_repayment_counts_at_the_larger_of_the_banks_figure_and_ours():
    for theirs, counted in ((10, "10.0035"), (11, 11)):
        files = [filed(BORROWING, "1.8", 10, forward=m(theirs))]
        assert debited_on(NEXT_WEEK, [], files) == m(counted)


def test_the_debit_cap_counts_the_bids_with_all_else_that_is_debited_that_day():
    line, cap = dossier(LENDING, reopened_at=NOW), {"debit_cap": m(40)}
    void = filed(LENDING, "1.8", 99, stamp=at(-1))
    beside = {
        "others": [dossier(FIXED, sent("2 15"))],
        "contracts": [void, filed(LENDING, "1.8", 5, tender=None, stamp=at(-1))],
    }
    assert rules(line, "2 20", **beside, **cap) == []
    assert rules(line, "2 20.001", **beside, **cap) == ["debit_cap!"]
    assert rules(dossier(LENDING, sent("2 50")), "2 50", **cap) == ["limit"]
    assert rules(dossier(LENDING, sent("2 50")), "2 51", **cap) == ["debit_cap!"]
    assert rules(dossier(UNIFORM), "98 50", **cap) == []


@pytest.mark.parametrize(
    ("more", "files", "millions"),
    [
        ({}, [], 30),
        ({"cancelled": True}, [filed(ANOTHER, "1.8", 10)], 0),
        ({}, [filed(ANOTHER, "1.8", 10)], 30),
        ({}, [filed(ANOTHER, "1.8", 40)], 40),
        ({}, [filed(ANOTHER, "1.8", 30, repayment=TODAY)], 30),
        (WON, [], 20),
        (WON, [filed(ANOTHER, "1.8", 25, "NO"), filed(ANOTHER, "1.8", 20)], 20),
        (WON, [filed(BORROWING, "1.8", 5)], 20),
        (WON, [filed(ANOTHER, "1.8", 5, tender=None)], 25),
        (WON, [filed(ANOTHER, "1.8", 5, tender=None, for_other="01234")], 20),
        (WON, [filed(LENDING, "1.8", 5, tender=None)], 20),
    ],
)
def test_what_we_have_borrowed_counts_once_against_the_credit_limit(more, files, millions):
    lines = [
        dossier(LENDING, sent("1.8 70")),
        dossier(BORROWING, sent("1.8 90")),
        dossier(ANOTHER, sent("1.8 30"), **more),
    ]
    assert outstanding(BORROWING, lines, files) == m(millions)


@pytest.mark.parametrize(
    ("start", "end", "counts"),
    [
        (-3, 0, False),
        (-3, 1, True),
        (6, 9, True),
        (7, 9, False),
        (0, None, True),
        (-1, None, False),
    ],
)
def test_a_loan_counts_from_its_settlement_until_the_day_before_its_repayment(start, end, counts):
    days = {
        "settlement": TODAY + start * DAY,
        "repayment": None if end is None else TODAY + end * DAY,
    }
    assert outstanding(BORROWING, [], [filed(ANOTHER, "1.8", 5, **days)]) == m(5) * counts


def test_the_credit_limit_may_be_reached_and_not_passed():
    files = [filed(ANOTHER, "1.8", 30)]
    assert not list(over_credit(BORROWING, bids("2 10"), [], files, m(40)))
    (found,) = over_credit(BORROWING, bids("2 11"), [], files, m(40))
    assert "41,000,000" in found.text and not found.is_error
    assert not list(over_credit(LENDING, bids("2 11"), [], files, m(40)))
    assert not list(over_credit(BORROWING, (), [], files, m(1)))
    assert credit_breach([], files, m(30), TODAY) is credit_breach([], files, None, TODAY) is None
    assert "30,000,000" in credit_breach([], files, m(30) - 1, TODAY)
    assert credit_text(LENDING, [], files, m(40)) == ""
    assert "40,000,000" in credit_text(BORROWING, [], files, m(40))
    assert "not set" in credit_text(BORROWING, [], files, None)


def test_every_loan_adds_to_what_is_outstanding():
    files = [filed(ANOTHER, "1.8", 20), filed(ANOTHER, "1.8", 5, tender=None)]
    for more in ({}, WON):
        assert outstanding(BORROWING, [dossier(ANOTHER, **more)], files) == m(25)


def test_a_contract_counts_although_its_tenders_terms_are_unknown():
    lines, files = [Dossier(id=ANOTHER.id)], [filed(ANOTHER, "1.8", 10)]
    assert outstanding(BORROWING, lines, files) == m(10)
    assert debited_on(NEXT_WEEK, lines, files) == m("10.0035")
    assert debit_days(lines, files) == {NEXT_WEEK}


def test_one_contract_that_differs_leaves_the_larger_debit_counting():
    files = [
        filed(LENDING, "1.8", 10),
        filed(LENDING, "1.8", 10, None, WRONG, settlement=NEXT_WEEK),
    ]
    assert debited_on(TODAY, [dossier(LENDING, **WON)], files) == m(20)


def test_an_amendment_replaces_its_own_lines_debit():
    line = dossier(LENDING, sent("2 30"))
    assert rules(line, "2 40", others=[line], debit_cap=m(40)) == []


def test_a_line_with_no_bids_is_not_excused_as_coming_down():
    over = {"others": [dossier(FIXED, sent("2 50"))], "day": TEN_TWENTY, "debit_cap": m(20)}
    assert rules(dossier(LENDING), **over) == ["ceiling!", "debit_cap!"]


@pytest.mark.parametrize(("amount", "level"), [(15, "10,000,000"), (25, "20,000,000")])
def test_a_limits_finding_gives_the_amount_and_the_level_and_marks_the_cell(amount, level):
    asked, limits = bids(f"98 {amount}"), replace(NO_LIMITS, bid=TEN_TWENTY, auction=TEN_TWENTY)
    found = list(over_limits(dossier(UNIFORM), as_entries(asked), asked, [], limits))
    assert all(f"{amount},000,000" in one.text and level in one.text for one in found)
    assert [one.column for one in found] == ["amount", None]
