"""Who may approve or override, and how long an approval holds."""

from dataclasses import replace
from datetime import timedelta

import pytest

from desk.domain.admin.people import Person, Role
from desk.domain.core.errors import Refused
from desk.journal.records import Action
from desk.settings.sections import DeskLimits
from desk.workflows.admin import people
from desk.workflows.bidding import approvals, bid, news_feed
from desk.workflows.bidding.approvals import ApprovalNeeded, Credentials, Override, RequestedLine
from desk.workflows.core.permissions import Policy, SignInNeeded, best_policy
from tests.recovering.test_made_forms import APPROVER, ONE, OTHER, THIRD, slipped_in, with_limits
from tests.support.facts import bids, m
from tests.support.orders_screen import enter, order
from tests.support.round_screen import announcement
from tests.support.samples import rows
from tests.support.team import PASSPHRASE

SIXTY = rows("100,04 60m")


@pytest.fixture
def desk(bank, quick_hashes):
    """Above 50 million, a second person must approve."""
    bank.deliver(*map(announcement, range(3)))
    return with_limits(bank, approval_above=50)


def proposed(desk, line=ONE):
    return bid.review(desk, line, SIXTY).proposed


def ask(desk, *lines):
    return approvals.ask_together(desk, [proposed(desk, line) for line in lines])[0]


def approve(desk, asked, **seen):
    approvals.decide(desk, asked, approve=True, by=APPROVER, **seen)


def send(desk):
    bid.send(desk, bid.review(desk, ONE, SIXTY))


@pytest.mark.parametrize(
    ("above", "millions", "is_needed"), [(50, 50, False), (50, "50.001", True), (None, 900, False)]
)
def test_only_a_total_above_the_amount_needs_approval(above, millions, is_needed):
    policy = Policy(DeskLimits(approval_above=above and above * 10**6))
    assert approvals.needs_approval(policy, bids(f"98 {millions}")) is is_needed


def test_nobody_can_be_asked_at_a_desk_without_users(bank):
    bank.deliver(announcement(0))
    with pytest.raises(Refused, match="needs named users"):
        ask(bank.reopen({"limits.approval_above": 50_000_000}), ONE)


def test_nothing_is_asked_if_any_line_has_changed_since_its_review(desk):
    lines = [proposed(desk, line) for line in (ONE, OTHER)]
    news_feed.extend_cutoff(desk, OTHER, lines[1].dossier.auction.cutoff + timedelta(minutes=30))
    with pytest.raises(Refused, match="since you looked"):
        approvals.ask_together(desk, lines)


def test_asking_again_keeps_an_approval_until_the_round_outgrows_it(desk):
    approve(desk, ask(desk, ONE))
    assert ask(desk, ONE).request.approver == "approver"
    slipped_in(desk, OTHER, 1)
    with pytest.raises(ApprovalNeeded, match="round has grown"):
        send(desk)
    assert ask(desk, ONE).request.approver is None


def test_one_approval_covers_two_lines_and_an_edit_to_either_voids_it(desk):
    approve(desk, ask(desk, ONE, OTHER))
    bid.save_draft(desk, OTHER, SIXTY)
    assert [desk.dossier(x).request.approver for x in (ONE, OTHER)] == ["approver"] * 2
    bid.save_draft(desk, OTHER, [*SIXTY, *rows("100,02 much")])
    assert [desk.dossier(x).request for x in (ONE, OTHER)] == [None, None]


def test_a_new_request_voids_the_old_one_in_all_its_lines(desk):
    ask(desk, ONE, OTHER)
    assert ask(desk, ONE).request and not desk.dossier(OTHER).request


def test_a_request_that_has_lost_a_line_can_be_declined_but_not_approved(desk):
    asked = ask(desk, ONE, OTHER)
    slipped_in(desk, OTHER, 1)
    with pytest.raises(Refused, match="since you looked"):
        approve(desk, asked)
    approvals.decide(desk, asked, approve=False, by=APPROVER, round_shown=m(1))
    assert not desk.dossier(ONE).request
    with pytest.raises(Refused, match="since you looked"):
        approvals.decide(desk, asked, approve=False, by=APPROVER)


def test_an_approver_proves_who_they_are_by_passphrase_or_by_signing_in(desk):
    asked = ask(desk, ONE)
    with pytest.raises(SignInNeeded):
        approvals.decide(replace(desk, user="approver", signed_in=False), asked, approve=True)
    with pytest.raises(Refused, match="clerk lacks the role"):
        approvals.decide(desk, asked, approve=True, by=Credentials("clerk", PASSPHRASE))
    approve(replace(desk, signed_in=False), asked)
    assert desk.dossier(ONE).request.approver == "approver"
    approvals.decide(replace(desk, user="approver"), ask(desk, OTHER), approve=True)
    assert desk.dossier(OTHER).request.approver == "approver"


@pytest.mark.parametrize(("typed", "is_own"), [("100,04 60m", True), ("100,04 61m", False)])
def test_nobody_approves_bids_that_they_last_typed(desk, typed, is_own):
    people.save_person(
        replace(desk, user="admin"), "rossi", {Role.TRADER, Role.APPROVER}, PASSPHRASE
    )
    bid.save_draft(replace(desk, user="rossi"), ONE, rows(typed))
    asked, rossi = ask(desk, ONE), Credentials("rossi", PASSPHRASE)
    if is_own:
        with pytest.raises(Refused, match="their own bids"):
            approvals.decide(desk, asked, approve=True, by=rossi)
    else:
        approvals.decide(desk, asked, approve=True, by=rossi)
    assert desk.dossier(ONE).request.approver == (None if is_own else "rossi")


def test_an_approval_reaches_as_far_as_the_round_that_was_shown(desk):
    asked = ask(desk, ONE)
    slipped_in(desk, OTHER, 10)
    with pytest.raises(Refused, match="grown to € 70,000,000"):
        approve(desk, asked, round_shown=m(70) - 1)
    approve(desk, asked, round_shown=m(70))
    approve(desk, asked, round_shown=m(80))
    slipped_in(desk, THIRD, 10)
    send(desk)


def test_an_approval_reaches_as_far_as_the_worst_case_that_was_shown(desk):
    enter(desk, ONE, order("A", "100.04", 50))
    asked = ask(desk, ONE)
    enter(desk, ONE, order("A", "100.04", 40))
    with pytest.raises(Refused, match="Not approved"):
        approve(desk, asked)
    shown = RequestedLine(asked, replace(asked.request.proposal, worst_case=m(30)), (), ())
    approve(desk, asked, shown=[shown])
    enter(desk, ONE, order("A", "100.04", 29))
    with pytest.raises(ApprovalNeeded, match="worst case has grown"):
        send(desk)
    enter(desk, ONE, order("A", "100.04", 30))
    send(desk)


def test_orders_that_came_before_the_approval_may_not_shrink_after_it(desk):
    asked = ask(desk, ONE)
    enter(desk, ONE, order("A", "100.04", 60))
    approve(desk, asked)
    enter(desk, ONE, order("A", "100.04", 59))
    with pytest.raises(ApprovalNeeded, match="worst case has grown"):
        send(desk)


def test_a_worse_case_in_either_line_outgrows_the_approval_of_both(desk):
    enter(desk, OTHER, order("A", "100.04", 60))
    approve(desk, ask(desk, ONE, OTHER))
    assert approvals.approver_for([proposed(desk, x) for x in (ONE, OTHER)]) == "approver"
    enter(desk, OTHER, order("A", "100.04", 59))
    assert approvals.approver_for([proposed(desk, x) for x in (ONE, OTHER)]) is None
    assert not approvals.is_outgrown([proposed(desk, OTHER)])  # alone, it was never approved


@pytest.mark.parametrize(
    ("override", "user", "signed_in", "said"),
    [
        (None, "Anna", True, "name the second person"),
        (Override(" ", "outage"), "Anna", True, "name the second person"),
        (Override("Bruno", " "), "Anna", True, "give a reason"),
        (Override("ANNA", "outage"), "Anna", True, "their own bids"),
        (Override("Carla", "outage"), "Anna", True, "desk's approvers"),
        (Override("Nobody", "outage"), "Anna", True, "desk's approvers"),
        (Override("Bruno", "outage"), "Anna", False, "sign in"),
        (Override("Bruno", "outage"), "Carla", True, "sign in"),
    ],
)
def test_an_override_needs_a_trader_another_approver_and_a_reason(
    bank, override, user, signed_in, said
):
    roles = {"Anna": {Role.TRADER, Role.APPROVER}, "Bruno": {Role.APPROVER}, "Carla": {Role.SALES}}
    policy = Policy(people=tuple(Person(name, frozenset(its)) for name, its in roles.items()))
    with pytest.raises(Refused, match=said):
        approvals.override_detail(
            replace(bank.desk, user=user, signed_in=signed_in), policy, override
        )


def test_an_override_records_whether_its_second_person_gave_their_passphrase(desk):
    given = (desk, best_policy(desk), Override("approver", "outage"))
    assert not approvals.override_detail(*given)["proof"]
    assert approvals.override_detail(*given, PASSPHRASE)["proof"]
    with pytest.raises(Refused, match="wrong"):
        approvals.override_detail(*given, "not the passphrase")


def test_an_override_waits_until_a_third_person_has_reviewed_it(desk):
    def waiting():
        with desk.view() as view:
            return approvals.unreviewed_overrides(view)

    for line in (ONE, OTHER):
        detail = approvals.override_detail(desk, best_policy(desk), Override("approver", "outage"))
        desk.record(Action.OVERRIDDEN, line, detail)
    first, second = waiting()
    for user, said in (("trader", "their own"), ("approver", "their own"), ("clerk", "role")):
        with pytest.raises(Refused, match=said):
            approvals.review_override(replace(desk, user=user), first)
    approvals.review_override(replace(desk, user="admin"), first)
    assert waiting() == (second,)
