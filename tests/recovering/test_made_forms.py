"""A form counts from when it is made, and the gate judges it again as it leaves."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import timedelta

import pytest

from desk.book.recovery_forms import stored_bids
from desk.domain.bidding.limits import at_stake
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused, Unreadable
from desk.journal.records import Action
from desk.settings import languages
from desk.workflows.admin import configure
from desk.workflows.bidding import approvals, bid, news_feed
from desk.workflows.bidding.approvals import ApprovalNeeded, Credentials, Override
from desk.workflows.bidding.line_draft import LineDraft
from desk.workflows.recovering import delivery, form_gate, recovery
from desk.workflows.rounds import round_recovery
from desk.workflows.watching.alarms import Remedy
from desk.workflows.watching.monitor import alarms_now
from tests.support import samples
from tests.support import team as people
from tests.support.orders_screen import enter, order
from tests.support.recovery import DETAILS, HAND_BTP, SIGNER, prepare, send_form, sign
from tests.support.round_screen import LINES, announcement
from tests.support.samples import BTP, TENDER, rows, sample

ONE, OTHER, THIRD = LINES[:3]
APPROVER = Credentials("approver", people.PASSPHRASE)


@pytest.fixture
def bank(equipped, mailbox):
    equipped.deliver(*map(announcement, range(3)))
    delivery.store_password(equipped.desk, mailbox.PASSWORD)
    return equipped


def with_limits(bank, **limits):
    desk = bank.reopen({f"limits.{key}": millions * 10**6 for key, millions in limits.items()})
    if "approval_above" in limits:
        people.create_users(desk)
    return desk


def approve(desk, line):
    (asked,) = approvals.ask_together(desk, [line])
    approvals.decide(desk, asked, approve=True, by=APPROVER)


def mail(desk, form):
    delivery.send(desk, form, sign(desk, form))


def fates(bank, line=ONE):
    return [form.fate for form in bank.dossier(line).position.forms]


def slipped_in(desk, line, millions):
    """A form that a seat without the journal made and sent, which no gate here has seen."""
    bids = stored_bids([samples.bid("100.04", millions * 10**6)])
    made = {"form": line, "signer": SIGNER, "bids": bids, "shown": "", "accepted": []}
    desk.record(Action.FORM_PREPARED, line, made)
    recovery.record_sent(desk, line, line, "by hand")


def resumed(desk, line):
    found = round_recovery.review_recovery(desk, {line: []})
    return round_recovery.resume(desk, found.lines[0].review, found.made[line])


@pytest.mark.parametrize(
    ("limit", "said"), [("approval_above", "second person"), ("day_ceiling", "160,000,000")]
)
def test_a_made_form_counts_until_it_is_discarded_and_locks_nothing(bank, limit, said):
    desk = with_limits(bank, **{limit: 90})
    form = prepare(desk, ONE, "100,04 80m")
    for go in (
        lambda: bank.submit(OTHER, "100,04 80m"),
        lambda: prepare(desk, OTHER, "100,04 80m"),
    ):
        with pytest.raises(Refused, match=said):
            go()
    assert not bank.dossier(ONE).position.locked
    form_gate.discard(desk, ONE, form.reference)
    bank.submit(OTHER, "100,04 80m")
    with pytest.raises(Refused, match="discarded"):
        mail(desk, form)


def test_a_new_form_replaces_the_one_made_before_and_none_counts_after_the_close(bank, clock):
    prepare(bank.desk, ONE, "100,04 80m")
    prepare(bank.desk, ONE, "100,04 30m")
    dossier = bank.dossier(ONE)
    assert fates(bank) == [Fate.NOT_SENT, Fate.PREPARED]
    assert at_stake(dossier.at(clock())) == (samples.bid("100.04", 30_000_000),)
    assert at_stake(dossier.at(dossier.auction.cutoff)) == ()


@pytest.mark.parametrize("has_form", [False, True])
def test_bids_that_were_read_out_count_against_the_debit_cap(bank, has_form):
    desk = with_limits(bank, optes_debit_cap=100)
    bank.deliver("6G0-collection")
    tender = {"operation": "collection", "method": "multiple", "quote_kind": "rate"}
    terms = bank.dossier(TENDER).auction
    days = {"settlement": terms.settlement, "repayment": terms.repayment, "cutoff": terms.cutoff}
    second = news_feed.enter_terms(desk, {**tender, **days, "tender": "2026/0413"})
    review = recovery.review_form(desk, TENDER, rows("2,02 70m"))
    unheard = recovery.review_form(desk, second, rows("2,02 70m"))
    consent = Consent(
        official="X", at=desk.clock(), destination="06 0000 0002", bids_read_out=review.bids
    )
    recovery.record_consent(desk, review.auction, consent)
    if has_form:
        recovery.prepare_form(desk, review, SIGNER, DETAILS)
    with pytest.raises(Refused, match="direct-debit cap"):
        recovery.clear_call(desk, unheard)


def test_an_optes_form_holds_only_the_bids_that_were_read_out(bank):
    bank.deliver("6G0-collection")
    prepare(bank.desk, TENDER, "2,02 70m")
    other = recovery.review_form(bank.desk, TENDER, rows("2,02 80m"))
    with pytest.raises(Refused, match="given by telephone"):
        recovery.prepare_form(bank.desk, other, SIGNER, DETAILS)


CHANGES = {
    "a withdrawal": lambda bank: bid.send(bank.desk, bid.review_withdrawal(bank.desk, ONE)),
    "20,000,000": lambda bank: bank.submit(ONE, "100,02 20m"),
    "Cut-off": lambda bank: news_feed.extend_cutoff(
        bank.desk, ONE, bank.dossier(ONE).auction.cutoff + timedelta(minutes=30)
    ),
}


@pytest.mark.parametrize("said", CHANGES)
def test_a_form_made_before_its_line_changed_is_stopped_by_every_way_out(bank, mailbox, said):
    desk = bank.desk
    bank.place(ONE, "100,04 10m")
    form = prepare(desk, ONE, "100,04 80m")
    delivery.keep_signed(desk, form, signed := sign(desk, form))
    CHANGES[said](bank)
    for go in (
        lambda: delivery.send(desk, form, signed),
        lambda: delivery.send(desk, *resumed(desk, ONE)),
        lambda: delivery.draft_mail(desk, form, signed),
        lambda: delivery.issue(desk, [(form, form.unsigned)], printed=True),
    ):
        with pytest.raises(Refused, match=f"out of date.*{said}"):
            go()
    assert (mailbox.mails, fates(bank)) == ([], [Fate.PREPARED])
    objection = delivery.record_outcome(desk, ONE, form.reference, Fate.SENT)
    assert said in objection and fates(bank) == [Fate.SENT]


def test_a_form_is_stopped_by_another_that_left_and_a_sent_one_cannot_be_discarded(bank):
    first, second = (prepare(bank.desk, ONE, f"100,04 {n}m") for n in (30, 40))
    assert "replaced" in delivery.record_outcome(bank.desk, ONE, first.reference, Fate.SENT)
    with pytest.raises(Refused, match=r"Another form was sent.*30,000,000"):
        mail(bank.desk, second)
    with pytest.raises(Refused, match="cannot be discarded"):
        form_gate.discard(bank.desk, ONE, first.reference)


def test_a_discard_that_crosses_the_sending_leaves_the_form_sent(bank):
    form = prepare(bank.desk, ONE, "100,04 30m")
    form_gate.discard(replace(bank.desk, from_copy=True), ONE, form.reference)
    with bank.desk.journal.write(bank.desk.author()) as writer:  # as a colleague's seat would
        writer.record(Action.FORM_SENT, ONE, {"form": form.reference, "channel": "by hand"})
    bank.desk.catch_up()
    assert fates(bank) == [Fate.SENT]


def test_a_form_is_stopped_if_its_bids_came_to_stand_or_its_worst_case_grew(bank, mailbox):
    desk = bank.desk
    bank.submit(ONE, "100,04 80m")
    enter(desk, OTHER, order("A", "100.04", 80))
    needless, exposed = (prepare(desk, line, "100,04 80m") for line in (ONE, OTHER))
    bank.deliver(bank.acknowledgement())
    enter(desk, OTHER, order("A", "100.04", 10))
    for form, said in ((needless, "stand at the Bank"), (exposed, "long € 70,000,000")):
        with pytest.raises(Refused, match=said):
            mail(desk, form)
    assert mailbox.mails == []


def test_a_form_under_terms_entered_by_hand_is_judged_against_their_announcement(equipped):
    form = prepare(equipped.desk, news_feed.enter_terms(equipped.desk, HAND_BTP), "96,5 70m")
    equipped.deliver(sample("6X0-btp"))
    equipped.submit(BTP, "96,5 20m")
    with pytest.raises(Refused, match="20,000,000"):
        delivery.let_out(equipped.desk, [form])


def test_a_ceiling_that_was_passed_unseen_stops_the_form(bank):
    desk = with_limits(bank, day_ceiling=500)
    form = prepare(desk, ONE, "100,04 270m")
    slipped_in(desk, OTHER, 270)
    with pytest.raises(Refused, match="540,000,000"):
        mail(desk, form)


def test_an_approval_holds_until_the_round_outgrows_what_any_approver_saw(bank, mailbox):
    desk = with_limits(bank, approval_above=90)
    form = prepare(desk, ONE, "100,04 80m")
    approve(desk, bid.review(desk, OTHER, rows("100,04 80m")).proposed)
    bank.submit(OTHER, "100,04 80m")
    delivery.let_out(desk, [form])  # that approver saw 160
    slipped_in(desk, THIRD, 1)
    with pytest.raises(ApprovalNeeded):
        mail(desk, form)
    approve(desk, form.proposed)
    mail(desk, form)
    assert len(mailbox.mails) == 1


def test_without_the_journal_the_copy_judges_and_a_second_person_can_override(bank, mailbox):
    desk = with_limits(bank, approval_above=90)
    form = prepare(desk, ONE, "100,04 80m")
    slipped_in(desk, OTHER, 80)
    away, signed = replace(desk, from_copy=True), sign(desk, form)
    with pytest.raises(ApprovalNeeded, match="journal is unavailable"):
        delivery.send(away, form, signed)
    second = form_gate.SecondPerson(Override("approver", "outage"), people.PASSPHRASE)
    with pytest.raises(ApprovalNeeded):  # an override counts only while the journal is away
        delivery.send(desk, form, signed, form_gate.LeavingTogether(second=second))
    delivery.send(away, form, signed, form_gate.LeavingTogether(second=second))
    desk.catch_up()
    with desk.view() as view:
        assert [event.subject for event in approvals.unreviewed_overrides(view)] == [ONE]
    assert (len(mailbox.mails), fates(bank)) == (1, [Fate.SENT])


def test_an_override_for_an_optes_call_holds_for_its_form(bank):
    desk = with_limits(bank, approval_above=90)
    bank.deliver("6G0-collection")
    review = recovery.review_form(desk, TENDER, rows("2,02 200m"))
    away = replace(desk, from_copy=True)
    with pytest.raises(ApprovalNeeded):
        recovery.clear_call(away, review)
    recovery.clear_call(away, review, Override("approver", "outage"), people.PASSPHRASE)
    delivery.let_out(away, [prepare(away, TENDER, "2,02 200m")])
    with pytest.raises(ApprovalNeeded):
        prepare(away, TENDER, "2,02 201m")


def test_a_form_made_without_the_journal_is_resumed_and_meets_what_it_had_not_seen(team, seat):
    with closing(colleague := seat("colleague")):
        team.desk.dossier(BTP)
        away = replace(team.desk, from_copy=True)
        form = prepare(away, BTP, "96,52 50m")
        delivery.keep_signed(away, form, signed := sign(away, form))
        assert resumed(away, BTP)[1] == signed
        bid.send(colleague, bid.review(colleague, BTP, rows("96,52 20m")))
        team.desk.catch_up()
        again, copy = resumed(colleague, BTP)
        assert (again.unsigned, again.rendered, copy) == (form.unsigned, form.rendered, signed)
        with pytest.raises(Refused, match=r"colleague sent.*20,000,000"):
            delivery.let_out(colleague, [again])


def test_two_seats_that_make_forms_at_once_do_not_pass_the_ceiling(team, seat):
    team.deliver(announcement(0), announcement(1))
    ceiling = {"limits.day_ceiling": 500_000_000}
    configure.change_settings(team.desk, configure.with_changes(team.desk.settings, ceiling))
    desks = {ONE: team.reopen(ceiling), OTHER: seat("colleague")}
    reviews = {}
    for line, desk in desks.items():
        prepare(desk, line, "100,04 1m")  # which records the consent
    for line, desk in desks.items():
        reviews[line] = recovery.review_form(desk, line, rows("100,04 270m"))
    with ThreadPoolExecutor(2) as pool:
        tries = [
            pool.submit(recovery.prepare_form, desk, reviews[line], SIGNER, DETAILS)
            for line, desk in desks.items()
        ]
    (refusal,) = filter(None, (one.exception() for one in tries))
    assert "540,000,000" in str(refusal)


def test_a_held_or_withdrawn_line_is_not_ticked(bank):
    bank.place(ONE, "100,04 55m")
    draft = LineDraft(tuple(rows("100,04 55m")), seen=frozenset())
    bid.send(bank.desk, bid.review_withdrawal(bank.desk, ONE))
    drafts = {ONE: draft, OTHER: replace(draft, held=True), THIRD: draft}
    found = round_recovery.review_recovery(bank.desk, drafts)
    assert found.needed == [THIRD]
    assert "withdrawal" in found.objection(found.lines[0])
    assert "hold" in found.objection(found.lines[1])


@pytest.mark.usefixtures("at_the_tests_time")
def test_status_and_an_alarm_tell_of_a_made_form(bank, astadesk):
    form = prepare(bank.desk, ONE, "100,04 80m")
    assert "not recorded as sent: 80,000,000 at 100.04" in astadesk("status").out
    ((shown,),) = next(
        x["made_forms"] for x in astadesk("status", "--json").json if x["auction"] == ONE
    )
    assert shown["amount"] == "80000000"
    (alarm,) = (one for one in alarms_now(bank.desk) if one.key.startswith("made/"))
    assert (alarm.remedy, alarm.auction) == (Remedy.RECOVER, ONE)
    assert send_form(bank.desk, ONE, Fate.RECEIVED, "100,04 70m") != form
    assert not [one for one in alarms_now(bank.desk) if one.key.startswith("made/")]


def test_a_missing_field_is_named_by_its_label(bank):
    review = prepare(bank.desk, ONE, "100,04 80m").review
    languages.use("it")
    with pytest.raises(Unreadable, match=r"^[\w ]*[Tt]elefono: è obbligatorio"):
        recovery.prepare_form(bank.desk, review, SIGNER, {"phone": ""})


def test_a_form_leaves_by_the_seats_copy_while_the_database_is_frozen(team, postgres, mailbox):
    delivery.store_password(team.desk, mailbox.PASSWORD)
    form = prepare(team.desk, BTP, "96,52 50m")
    postgres.freeze()
    try:
        mail(team.desk, form)
        assert [x.action for x in team.desk.waiting.events().values()] == [Action.FORM_SENT]
    finally:
        postgres.thaw()
    assert len(mailbox.mails) == 1
