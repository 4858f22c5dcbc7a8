"""Four eyes and the gate's barriers, on dossiers made by hand."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.admin.people import Person, Proposal, Request, Role
from desk.domain.bidding.slips import Reference
from desk.domain.book.bank_position import Delivery, Gap
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.bids import Finding, warning
from desk.domain.core.errors import Refused
from desk.settings.model import Settings
from desk.settings.sections import DeskLimits
from desk.workflows.bidding import four_eyes, gate, send_checks
from desk.workflows.bidding.approvals import ApprovalNeeded, require_together
from desk.workflows.bidding.desk_guards import Guard
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.order_remarks import growth_warnings
from desk.workflows.core.permissions import Policy
from tests.support.facts import (
    BORROWING,
    BUYBACK,
    EXCHANGE,
    LENDING,
    NOW,
    SUPPLEMENTARY,
    TODAY,
    UNIFORM,
    at,
    bids,
    dossier,
    filed,
    form,
    m,
    result,
    sent,
    told,
    unanswered,
)
from tests.support.samples import rows

PEOPLE = Person("Bruno", frozenset({Role.APPROVER})), Person("Anna", frozenset({Role.TRADER}))
POLICY = Policy(DeskLimits(approval_above=50_000_000), PEOPLE)


def line(terms, millions, stands=None, form="", **more):
    left = [sent(f"98 {stands}")] if stands else []
    return Proposed(dossier(terms, *left, **more), Proposal(bids=bids(f"98 {millions}"), form=form))


BESIDE = dossier(BUYBACK, sent("98 30"))


@pytest.mark.parametrize(
    ("lines", "others", "is_needed"),
    [
        ([line(UNIFORM, 50)], [], False),
        ([line(UNIFORM, "50.001")], [], True),
        ([line(UNIFORM, 20)], [BESIDE], False),
        ([line(UNIFORM, 21)], [BESIDE], True),
        ([line(UNIFORM, 21), line(BUYBACK, 29, 30)], [BESIDE], False),
        ([line(UNIFORM, 21), line(BUYBACK, 29, 30, form="fax")], [], True),
        ([line(UNIFORM, 50, 50)], [BESIDE], False),
        ([line(UNIFORM, 51, 60)], [], True),
        ([line(EXCHANGE, 21)], [BESIDE, dossier(LENDING, sent("2 90"))], False),
    ],
)
def test_a_round_that_grows_counts_whole_for_a_second_person(lines, others, is_needed):
    assert four_eyes.is_needed(POLICY, lines, others) is is_needed
    assert not four_eyes.is_needed(Policy(), lines, others)


def asked(one, **more):
    usual = {"reference": "R", "proposal": one.proposal, "approver": "Bruno"} | more
    request = Request(warnings=(), asker="Anna", at=NOW, **usual)
    return one._replace(dossier=replace(one.dossier, request=request))


ONE, TWO = line(UNIFORM, 60), line(BUYBACK, 10)
BOTH = {"lines": (UNIFORM.id, BUYBACK.id)}


@pytest.mark.parametrize(
    ("lines", "is_approved"),
    [
        ([ONE], False),
        ([asked(ONE)], True),
        ([asked(ONE, approver=None)], False),
        ([asked(ONE, approver="Anna")], False),
        ([asked(ONE, proposal=TWO.proposal)], False),
        ([asked(ONE, approved_round=m(60))], True),
        ([asked(ONE, approved_round=m(60) - 1)], False),
        ([asked(ONE, **BOTH)], False),
        ([asked(ONE, **BOTH), asked(TWO, **BOTH)], True),
        ([asked(ONE, **BOTH), TWO], False),
        ([asked(ONE, **BOTH), asked(TWO, **BOTH, reference="other")], False),
        ([asked(ONE), asked(TWO)], False),
    ],
)
def test_an_approval_covers_exactly_the_lines_and_bids_that_were_asked(lines, is_approved):
    if is_approved:
        assert require_together(POLICY, lines, []) == {"approver": "Bruno"}
    else:
        with pytest.raises(ApprovalNeeded):
            require_together(POLICY, lines, [])


def test_what_goes_while_the_controls_are_unknown_is_flagged():
    assert require_together(Policy(), [ONE], []) == {}
    assert "override" in require_together(Policy(unknown=True), [ONE], [])


def test_the_approver_is_told_the_total_of_the_lines_and_of_the_round():
    assert four_eyes.round_lines([ONE], []) == []
    assert "€ 70,000,000" in four_eyes.round_lines([ONE, TWO], [])[0]
    assert "€ 90,000,000" in four_eyes.round_lines([ONE], [BESIDE])[0]
    lines = [asked(ONE), asked(TWO, reference="other"), TWO]
    assert four_eyes.still_asked(lines[0].dossier, [x.dossier for x in lines]) == lines[:1]


def test_a_worst_case_that_has_grown_is_told_with_its_side():
    (grown,) = growth_warnings(m(5), -m(1))
    assert "now short € 1,000,000" in grown.text and "were long € 5,000,000" in grown.text
    assert not [*growth_warnings(m(5), m(5)), *growth_warnings(None, m(5))]


@pytest.mark.parametrize(
    ("one", "by_form", "by_message"),
    [
        (dossier(UNIFORM), [], []),
        (Dossier(id="x"), ["unknown"], []),
        (dossier(UNIFORM, cancelled=True), ["cancelled"], []),
        (dossier(UNIFORM, result=result(0)), ["allotted"], []),
        (dossier(UNIFORM, form("98 1")), [], ["recovery"]),
        (dossier(UNIFORM, announced=False), [], ["by_hand"]),
        (dossier(LENDING, announced=False), [], []),
    ],
)
def test_what_bars_a_form_and_what_bars_a_message_too(one, by_form, by_message):
    assert [x.rule for x in send_checks.barriers(one, Settings())] == by_form
    assert [x.rule for x in send_checks.network_barriers(one, Settings())] == by_form + by_message


@pytest.mark.parametrize(
    ("seconds", "rules"),
    [(121, []), (120, ["deadline"]), (0.5, ["deadline"]), (0, ["cutoff"])],
)
def test_the_desks_deadline_is_two_minutes_before_the_cut_off(seconds, rules):
    found = send_checks.lateness(dossier(UNIFORM), Settings(), at(3600 - seconds))
    assert [one.rule for one in found] == rules


@pytest.mark.parametrize(
    ("left", "more", "rules"),
    [
        ([], {}, []),
        ([], {"restored_at": 1}, ["restored"]),
        ([sent("98 1", seq=9)], {"restored_at": 3}, ["restored"]),
        ([form("98 1")], {"restored_at": 3}, []),
        ([form("98 1", fate=Fate.SENT)], {"restored_at": 3}, ["restored"]),
        ([], {"restored_at": 3, "evidence": told()}, []),
        ([], {"gap": Gap(3, ())}, ["gap"]),
        ([], {"gap": Gap(3, ()), "evidence": told()}, []),
    ],
)
def test_only_the_banks_word_ends_the_warning_after_a_restore(left, more, rules):
    assert [x.rule for x in send_checks.restore_warnings(dossier(UNIFORM, *left, **more))] == rules


def test_a_stamp_on_another_day_than_the_tenders_is_warned():
    tender = dossier(LENDING, days=frozenset({TODAY}))
    assert not list(send_checks.stamp_warnings(tender, NOW))
    (found,) = send_checks.stamp_warnings(tender, NOW - timedelta(1))
    assert "522" in found.text


def test_bids_that_were_read_out_and_have_no_form_are_warned_with_their_total():
    call = Consent(official="", at=NOW, destination="", bids_read_out=bids("2 30"))
    assert not list(gate.read_out_warnings(dossier(LENDING, consent=call)))
    (found,) = gate.read_out_warnings(dossier(LENDING, consent=replace(call, awaits_form=True)))
    assert "€ 30,000,000" in found.text


def test_an_error_stops_the_lines_and_a_warning_does_not():
    mild, grave = warning("rule", None, "Mild."), Finding("rule", None, "Grave.")
    gate.refuse_lines([(BESIDE, [mild])])
    send_checks.refuse_errors([mild])
    with pytest.raises(Refused, match="Grave"):
        gate.refuse_lines([(BESIDE, [mild, grave])])
    with pytest.raises(Refused, match="Grave"):
        send_checks.refuse_errors([mild, grave])


def test_a_stale_review_is_told_what_has_happened_since():
    seen = dossier(UNIFORM, sent("98 1"))

    def news(*left, terms=UNIFORM, **more):
        return gate.changes_in(seen, dossier(terms, sent("98 1"), *left, **more))

    assert news(sent("97 2", seq=2, delivery=Delivery.NOT_SENT)) == []
    assert "2,000,000 at 97.00" in news(unanswered("97 2"))[0]
    assert "recovery form" in news(form("97 2"))[0]
    assert "500,000 → 1,000,000" in news(terms=replace(UNIFORM, min_amount=m(1)))[0]
    assert "again" in news(reopened_at=NOW)[0] and "cancelled" in news(cancelled=True)[0]


def test_a_form_that_cuts_a_line_makes_no_room_under_the_days_ceiling():
    guard, growing = Guard(DeskLimits(day_ceiling=40_000_000), {}, {}), dossier(UNIFORM)
    plan = [(BESIDE, bids("99 10")), (growing, bids("98 30"))]
    assert guard.planning(plan).ceilings(*plan[1]) == []
    by_form = replace(guard, by_form=True).planning(plan)
    assert [one.rule for one in by_form.ceilings(*plan[1])] == ["ceiling"]
    assert by_form.ceilings(growing, ()) == []
    assert len(by_form.check(growing, rows("98 30m")).errors) == 1
    assert not by_form.check(growing, rows("98 30m"), whole_day=False).errors


def test_typed_bids_meet_the_credit_limit_and_each_ceiling_once():
    limits = DeskLimits(optes_credit_limit=20_000_000, day_ceiling=10_000_000)
    guard = Guard(limits, {}, {}, contracts=[filed(BORROWING, "2", 15, tender=None)])
    found = guard.check(dossier(BORROWING), rows("2 11m")).findings
    assert [one.rule for one in found] == ["ceiling", "credit_limit"]


def test_only_a_specialist_may_bid_in_a_buyback():
    specialist, other = (
        Settings.model_validate({"dealer": {"specialist": x}}) for x in (True, False)
    )
    assert [x.rule for x in send_checks.barriers(BESIDE, other)] == ["specialist"]
    assert not [
        *send_checks.barriers(BESIDE, specialist),
        *send_checks.barriers(ONE.dossier, other),
    ]


def test_a_restore_is_answered_by_the_latest_word_from_the_bank():
    assert not list(
        send_checks.restore_warnings(dossier(UNIFORM, form("98 1"), restored_at=7, evidence=told()))
    )


def test_news_of_a_reopening_is_told_only_once():
    again = dossier(UNIFORM, reopened_at=NOW)
    assert gate.changes_in(again, again) == []


def test_controls_that_may_be_lost_are_warned():
    assert [x.rule for x in send_checks.policy_warnings(Policy(changed_at=("seat",)))] == [
        "lost_controls"
    ]


@pytest.mark.parametrize(
    ("terms", "typed", "found"),
    [
        (UNIFORM, ["98 1m", "98 x"], [("duplicate_quote", 2), ("unreadable", 2)]),
        (UNIFORM, ["98 1m", "1000000 98", "98.01 1m"], [("swapped", 2)]),
        (UNIFORM, ["x 98"], [("min_amount", 1), ("unreadable", 1)]),
        (UNIFORM, ["1000 98"], [("field_width", 1), ("min_amount", 1)]),
        (UNIFORM, ["98 1m", "97 1000"], [("min_amount", 2)]),
        (SUPPLEMENTARY, ["1000000 98"], [("fixed_rate", 1), ("min_amount", 1)]),
    ],
)
def test_a_faulty_row_is_told_its_own_fault_once(terms, typed, found):
    verdict = Guard(DeskLimits(), {}, {}).check(dossier(terms), rows(*typed))
    assert sorted((one.rule, one.row) for one in verdict.findings) == found


def test_the_gate_is_stopped_by_a_ceiling_alone_and_never_stops_a_withdrawal():
    limits = DeskLimits(bid_warning=1, day_ceiling=20_000_000)
    assert Guard(limits, {}, {}).ceilings(dossier(UNIFORM), bids("98 1")) == []
    assert Guard(limits, {BESIDE.id: BESIDE}, {}).ceilings(dossier(UNIFORM), ()) == []


def test_a_tenders_check_is_made_again_when_a_contract_comes():
    guard, tender = Guard(DeskLimits(optes_debit_cap=1), {}, {}), dossier(LENDING)
    later = replace(guard, contracts=[filed(LENDING, "2", 1)])
    assert later.basis(tender) != guard.basis(tender) and later.basis(BESIDE) == guard.basis(BESIDE)


def test_nothing_is_counted_or_requested_where_nothing_is_bid():
    withdrawal = Proposed(dossier(UNIFORM), Proposal(bids=()))
    assert withdrawal.counted == 0
    assert four_eyes.request_for([]) is None and four_eyes.covered(BESIDE) == (BESIDE.id,)


def test_a_quote_that_could_be_a_distance_is_offered_both_readings_in_its_own_row():
    guard = Guard(DeskLimits(), {}, {UNIFORM.id: Reference(Decimal(98), "")})
    verdict = guard.check(dossier(UNIFORM), rows("98 1m", "?+2 1m"))
    assert [(one.row, one.fixes) for one in verdict.errors] == [(2, ("98.02", "2.00"))]
