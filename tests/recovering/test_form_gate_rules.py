"""The forms' gate: which second person's word covers which form, with the journal and without."""

from dataclasses import replace

import pytest

from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused
from desk.journal.records import Action
from desk.workflows.admin.configure import with_changes
from desk.workflows.bidding import approvals, news_feed
from desk.workflows.bidding.approvals import ApprovalNeeded, Override
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.recovering import delivery, form_gate, made_forms, recovery
from desk.workflows.recovering.form_gate import LeavingTogether, SecondPerson
from tests.peers.counterpart import Counterpart
from tests.recovering.test_made_forms import (
    APPROVER,
    ONE,
    OTHER,
    THIRD,
    approve,
    fates,
    slipped_in,
    with_limits,
)
from tests.support.recovery import BANK_ADDRESS, DETAILS, RECOVERY_SETTINGS, SIGNER, prepare
from tests.support.round_screen import announcement
from tests.support.samples import TENDER, rows

OUTAGE = Override("approver", "outage")
HAND_TENDER = {
    "operation": "collection",
    "method": "multiple",
    "quote_kind": "rate",
    "tender": "2026/0413",
    "cutoff": "2026-10-29T15:00:00+01:00",
    "settlement": "2026-10-29",
    "repayment": "2026-10-30",
}


@pytest.fixture
def seat(tmp_path, clock, quick_hashes):
    counterpart = Counterpart(tmp_path, clock, RECOVERY_SETTINGS)
    counterpart.open()
    yield counterpart
    counterpart.desk.close()


@pytest.fixture
def bank(seat):
    seat.deliver(*map(announcement, range(3)), "6G0-collection")
    return seat


@pytest.fixture
def desk(bank):
    """Above 90 million, a second person must approve."""
    return with_limits(bank, approval_above=90)


def away(desk):
    desk.catch_up()
    return replace(desk, from_copy=True)


def consented(desk, line, text):
    review = recovery.review_form(desk, line, rows(text))
    to = "06 0000 0002" if desk.settings.recovery.by_fax(review.auction.agreement) else BANK_ADDRESS
    consent = Consent(official="X", at=desk.clock(), destination=to, bids_read_out=review.bids)
    recovery.record_consent(desk, review.auction, consent)
    return recovery.review_form(desk, line, rows(text))


def approved_form(desk, line, text):
    review = consented(desk, line, text)
    approve(desk, Proposed(review.dossier, review.proposal(SIGNER, review.dossier.consent)))
    return recovery.prepare_form(desk, review, SIGNER, DETAILS)


def read_out(desk, line, text, override=None):
    recovery.clear_call(desk, recovery.review_form(desk, line, rows(text)), override)


def print_out(desk, form, together=form_gate.ALONE):
    delivery.issue(desk, [(form, form.unsigned)], together, printed=True)


def to_review(desk):
    desk.catch_up()
    with desk.view() as view:
        return approvals.unreviewed_overrides(view)


def recorded(desk, line, action):
    with desk.view() as view:
        return [event for event in view.history(line) if event.action == action]


def test_an_approved_form_leaves_until_its_round_grows(desk):
    form = approved_form(desk, ONE, "100,04 100m")
    (made,) = recorded(desk, ONE, Action.FORM_PREPARED)
    assert made.detail["approver"] == "approver"
    assert made_forms.document_of(desk, made).data == form.unsigned.data
    print_out(desk, form, LeavingTogether([form.leaving]))
    slipped_in(desk, OTHER, 1)
    with pytest.raises(ApprovalNeeded):
        print_out(desk, form)


def test_forms_leave_together_only_if_a_second_person_saw_each(desk):
    seen = prepare(desk, ONE, "100,04 40m")
    form_gate.discard(desk, THIRD, approved_form(desk, THIRD, "100,04 60m").reference)
    unseen = prepare(desk, OTHER, "100,04 40m")
    slipped_in(desk, THIRD, 20)
    delivery.let_out(desk, [seen])
    with pytest.raises(ApprovalNeeded):
        delivery.let_out(desk, [seen, unseen])


def test_one_approval_covers_forms_that_leave_one_after_the_other(desk):
    forms = [prepare(desk, line, "100,04 40m") for line in (ONE, OTHER)]
    slipped_in(desk, THIRD, 20)
    asked = approvals.ask_together(desk, [form.proposed for form in forms])
    approvals.decide(desk, asked[0], approve=True, by=APPROVER)
    with pytest.raises(ApprovalNeeded):
        print_out(desk, forms[0])
    print_out(desk, forms[0], LeavingTogether([form.leaving for form in forms]))
    print_out(desk, forms[1])
    assert recorded(desk, ONE, Action.DOCUMENT_ISSUED)[0].detail["approver"] == "approver"


def test_a_form_that_needed_nobody_is_not_covered_when_the_amount_is_lowered(bank):
    form = prepare(bank.desk, ONE, "100,04 100m")
    print_out(bank.desk, form)
    with pytest.raises(ApprovalNeeded):
        print_out(with_limits(bank, approval_above=90), form)


def test_each_form_made_under_an_override_is_reviewed_and_may_leave(desk):
    reviews = [consented(desk, line, "100,04 50m") for line in (ONE, OTHER)]
    forms = recovery.prepare_forms(away(desk), reviews, SIGNER, DETAILS, OUTAGE)
    overrides = to_review(desk)
    assert sorted(one.subject for one in overrides) == sorted([ONE, OTHER])
    assert len({one.detail["override"] for one in overrides}) == 2
    delivery.let_out(desk, forms)


def test_an_override_as_a_form_leaves_is_reviewed_and_covers_that_round(desk):
    form = prepare(desk, ONE, "100,04 80m")
    slipped_in(desk, OTHER, 20)
    print_out(away(desk), form, LeavingTogether(second=SecondPerson(OUTAGE)))
    (override,) = to_review(desk)
    assert override.detail["second_person"] == "approver"
    assert "80,000,000" in override.detail["shown"]
    print_out(desk, form)


def test_only_a_call_under_an_override_is_left_for_review(desk):
    read_out(away(desk), TENDER, "2,02 90m", OUTAGE)
    assert not to_review(desk)
    read_out(away(desk), TENDER, "2,02 91m", OUTAGE)
    assert [one.subject for one in to_review(desk)] == [TENDER]


def test_a_calls_override_serves_once_and_for_the_bids_that_were_read_out(desk):
    read_out(away(desk), TENDER, "2,02 200m", OUTAGE)
    with pytest.raises(ApprovalNeeded):
        read_out(desk, TENDER, "2,03 200m")
    delivery.let_out(desk, [prepare(desk, TENDER, "2,02 200m")])
    with pytest.raises(ApprovalNeeded):
        prepare(desk, TENDER, "2,02 200m")


def test_a_calls_override_covers_no_other_tender(desk):
    other = news_feed.enter_terms(desk, HAND_TENDER)
    read_out(away(desk), TENDER, "2,02 200m", OUTAGE)
    reviews = [consented(desk, line, "2,02 200m") for line in (TENDER, other)]
    for some in (reviews[1:], reviews):
        with pytest.raises(ApprovalNeeded):
            recovery.prepare_forms(desk, some, SIGNER, DETAILS)


def test_a_seat_that_knew_no_controls_has_its_form_flagged_and_approves_nothing(seat):
    # Only the settings say that the journal is shared: the seat never tries to reach it.
    shared = with_changes(seat.desk.settings, {"journal.url": "postgresql://desk@db.invalid/desk"})
    blind = replace(seat.desk, own_settings=shared, from_copy=True)
    tender = news_feed.enter_terms(blind, HAND_TENDER)
    read_out(blind, tender, "2,02 200m")
    form = prepare(blind, tender, "2,02 200m")
    (flag,) = to_review(seat.desk)
    assert "knew no users or limits" in approvals.override_summary(flag, tender)
    with pytest.raises(ApprovalNeeded):
        delivery.let_out(with_limits(seat, approval_above=90), [form])


@pytest.mark.parametrize("is_away", [False, True])
def test_a_discard_touches_only_the_form_that_it_names(bank, is_away):
    desk = away(bank.desk) if is_away else bank.desk
    sent, replaced, made = (prepare(desk, ONE, f"100,04 {n}m") for n in (10, 20, 30))
    recovery.record_sent(desk, ONE, sent.reference, "by hand")
    for reference in (replaced.reference, "no such form", made.reference, made.reference):
        form_gate.discard(desk, ONE, reference)
    bank.desk.catch_up()
    discards = recorded(bank.desk, ONE, Action.FORM_FATE)
    assert [one.detail["form"] for one in discards] == [made.reference]
    assert sorted(fates(bank), key=str) == [Fate.NOT_SENT, Fate.NOT_SENT, Fate.SENT]


def test_a_form_that_left_by_other_means_is_told_what_would_have_stopped_it(desk):
    def objection(form):
        return form_gate.objection_to(desk, ONE, form.reference)

    small = prepare(desk, ONE, "100,04 90m")
    assert objection(small) == ""
    approved = approved_form(desk, ONE, "100,04 100m")
    assert objection(approved) == "" and "replaced" in objection(small)
    slipped_in(desk, OTHER, 1)
    assert "second person" in objection(approved)


def test_a_form_that_cuts_a_line_counts_what_stands_until_it_arrives(bank):
    bank.place(ONE, "100,04 150m")
    desk = with_limits(bank, approval_above=90)
    form = approved_form(desk, ONE, "100,04 100m")
    slipped_in(desk, OTHER, 1)
    assert "second person" in form_gate.objection_to(desk, ONE, form.reference)


def test_no_form_is_made_of_bids_that_were_acknowledged_since_the_review(bank):
    bank.submit(ONE, "100,04 80m")
    review = consented(bank.desk, ONE, "100,04 80m")
    bank.deliver(bank.acknowledgement())
    with pytest.raises(Refused, match="Nothing was sent"):
        recovery.prepare_form(bank.desk, review, SIGNER, DETAILS)
    print_out(bank.desk, prepare(bank.desk, ONE, "100,04 80m"))  # by one who has seen that


@pytest.mark.parametrize("fate", [Fate.SENT, Fate.RECEIVED])
def test_art_15_5_a_form_that_has_left_may_be_sent_again(bank, fate):
    form = prepare(bank.desk, ONE, "100,04 80m")
    delivery.record_outcome(bank.desk, ONE, form.reference, fate)
    print_out(bank.desk, form)
    assert len(recorded(bank.desk, ONE, Action.DOCUMENT_ISSUED)) == 1


def test_nothing_waits_at_the_seat_once_the_journal_has_taken_it(bank):
    prepare(bank.desk, ONE, "100,04 80m")
    assert not bank.desk.waiting.events()


def test_the_gate_has_nothing_against_a_form_whose_terms_it_does_not_know(seat):
    slipped_in(seat.desk, ONE, 100)
    assert form_gate.objection_to(with_limits(seat, approval_above=90), ONE, ONE) == ""
