"""Bids that one person has on their way are neither lost nor passed by someone who has not seen."""

import json
from dataclasses import replace

import pytest

from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.journal.records import Action
from desk.ui.bidding.approval import RoundApprovalLine
from desk.ui.kit.dialogs import Dialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.bidding import approvals, bid
from desk.workflows.bidding.approvals import ApprovalNeeded, Override
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.bidding.line_status import AtTheBank
from desk.workflows.paperwork import letters
from desk.workflows.recovering import form_gate, recovery
from desk.workflows.watching.monitor import alarms_now
from tests.paperwork.test_forms_from_files import values_for
from tests.recovering.test_live_guide import EIGHTY, go_to, opened
from tests.recovering.test_made_forms import APPROVER, ONE, OTHER, approve, fates, with_limits
from tests.recovering.test_two_seats import M, millions_at_stake
from tests.support import samples
from tests.support.recovery import DETAILS, SIGNER, prepare
from tests.support.round_screen import announcement
from tests.support.samples import BTP, TENDER, rows
from tests.support.window import words_in


@pytest.fixture
def bank(equipped):
    equipped.deliver(announcement(0), announcement(1), "6G0-collection")
    equipped.reopen({"dealer.phone": "02 0000 0000", "dealer.city": "Milano"})
    return equipped


def ringing(desk):
    return {one.key.partition("/")[0]: one for one in alarms_now(desk)}


def crossed_forms(team, colleague):
    colleague.catch_up()
    small = prepare(replace(team.desk, from_copy=True), BTP, "96,52 5m")
    large = prepare(colleague, BTP, "96,52 40m")
    team.desk.catch_up()
    return small, large


def test_forms_that_crossed_both_count_until_one_is_discarded(team, seat):
    _, large = crossed_forms(team, colleague := seat("colleague"))
    assert fates(team, BTP) == [Fate.PREPARED, Fate.PREPARED]
    assert millions_at_stake(colleague, BTP) == 40 and "made" in ringing(colleague)
    form_gate.discard(colleague, BTP, large.reference)
    assert millions_at_stake(colleague, BTP) == 5


def test_a_form_made_without_the_journal_replaces_those_that_its_seat_knew_of(team, seat):
    prepare(seat("colleague"), BTP, "96,52 40m")
    team.desk.catch_up()
    for amount in ("5m", "6m"):
        prepare(replace(team.desk, from_copy=True), BTP, f"96,52 {amount}")
    team.desk.catch_up()
    assert fates(team, BTP) == [Fate.NOT_SENT, Fate.NOT_SENT, Fate.PREPARED]


def test_the_guide_can_discard_either_of_two_forms_that_crossed(team, seat, sit_at):
    _, large = crossed_forms(team, seat("colleague"))
    trader = sit_at(team.desk)
    made = opened(trader, {BTP: []}).step.made
    assert "40,000,000" in words_in(made) and "5,000,000" in words_in(made)
    trader.click(made.discard[large.reference])
    trader.until(lambda: fates(team, BTP) == [Fate.NOT_SENT, Fate.PREPARED])


def test_an_approval_lapses_when_the_round_outgrows_what_the_approver_saw(bank, sit_at):
    desk, sixty = with_limits(bank, approval_above=50), rows("100,04 60m")
    approve(desk, bid.review(desk, ONE, sixty).proposed)
    bank.place(OTHER, "100,04 45m")
    review = bid.review(desk, ONE, sixty)
    with pytest.raises(ApprovalNeeded, match="round has grown"):
        bid.send(desk, review)
    assert "round has grown" in ringing(desk)["lapsed"].text and "approved" not in ringing(desk)
    trader = sit_at(desk)
    trader.until(lambda: ONE in trader.window.backend.overview.dossiers)
    dialog = Dialog(trader.window, trader.window.backend, "")
    line = RoundApprovalLine(dialog, lambda: [review.proposed])
    assert "round has grown" in line.status.text()
    assert line.ask.isEnabled() and not line.is_satisfied
    approve(desk, review.proposed)
    bid.send(desk, review)
    assert millions_at_stake(desk, ONE) == 60


def test_a_round_that_grows_while_the_approver_looks_is_not_approved(bank):
    desk = with_limits(bank, approval_above=50)
    (asked,) = approvals.ask_together(desk, [bid.review(desk, ONE, EIGHTY).proposed])
    bank.place(OTHER, "100,04 45m")
    with pytest.raises(Refused, match="125,000,000"):
        approvals.decide(desk, asked, approve=True, by=APPROVER, round_shown=80 * M * 100)


def test_an_approval_stored_without_the_rounds_total_still_holds(bank):
    desk = with_limits(bank, approval_above=50)
    (asked,) = approvals.ask_together(desk, [bid.review(desk, ONE, EIGHTY).proposed])
    with desk.write(desk.author()._replace(user="approver")) as writer:
        writer.record(Action.APPROVED, ONE, {"request": asked.request.reference})
    bank.place(OTHER, "100,04 45m")
    bank.place(ONE, "100,04 80m")
    assert millions_at_stake(desk, ONE) == 80


@pytest.mark.usefixtures("at_the_tests_time")
def test_optes_14_1_bids_read_out_show_wherever_a_made_form_would(bank, astadesk, clock):
    desk, bids = bank.desk, (samples.bid("2.02", 70 * M),)
    call = Consent(official="Neri", at=clock(), destination="06 0000 0002", bids_read_out=bids)
    recovery.record_consent(replace(desk, user="rossi"), bank.dossier(TENDER).auction, call)
    said = "rossi has read out bids for € 70,000,000"
    review = bid.review(desk, TENDER, rows("2,02 10m"))
    assert any(said in one.text for one in review.warnings)
    assert "No bids" not in " ".join(review.changes)
    assert "No bids" not in " ".join(one.text for one in at_the_bank(review.dossier, clock(), 30))
    with pytest.raises(Refused, match="read out"):
        bid.review_withdrawal(desk, TENDER)
    assert ringing(desk)["read-out"].tone is Tone.CAUTION
    status = AtTheBank(bank.dossier(TENDER), clock(), 30).status([])
    assert (status.tone, status.text) == (Tone.CAUTION, "bids read out")
    listed = json.loads(astadesk("status", "--json").out)
    assert [one["auction"] for one in listed if "70000000" in str(one["read_out"])] == [TENDER]
    for millions, is_warned in ((10, True), (70, False)):
        _, made = letters.fill(desk, *values_for(desk, TENDER, samples.bid("2.02", millions * M)))
        assert any(said in one for one in made.warnings) is is_warned
    assert "read-out" not in ringing(desk)


@pytest.mark.parametrize("is_made_first", [False, True])
def test_a_colleagues_form_is_replaced_only_once_that_is_accepted(bank, sit_at, is_made_first):
    trader, rossi = sit_at(bank.desk), replace(bank.desk, user="rossi")
    if is_made_first:
        prepare(rossi, ONE, "100,04 30m")
    step = go_to(trader, guide := opened(trader, {ONE: EIGHTY}), FormStep)
    if not is_made_first:
        prepare(rossi, ONE, "100,04 30m")
    trader.until(lambda: "30,000,000" in words_in(step))
    assert len(step.warnings.waiting) == 1 and not guide.next.isEnabled()
    go_to(trader, guide, SignStep)
    assert fates(bank) == [Fate.NOT_SENT, Fate.PREPARED]


def test_a_form_does_not_replace_one_that_was_made_since_its_review(bank):
    review = recovery.review_form(bank.desk, ONE, EIGHTY)
    prepare(replace(bank.desk, user="rossi"), ONE, "100,04 30m")
    with pytest.raises(Refused, match="rossi has made a recovery form"):
        recovery.prepare_form(bank.desk, review, SIGNER, DETAILS)


def test_the_second_person_for_a_call_is_shown_its_bids(bank, sit_at):
    trader = sit_at(replace(with_limits(bank, approval_above=50), from_copy=True))
    step = opened(trader, {TENDER: rows("2,02 40m", "2,03 30m")}).step
    trader.until(step.override.isVisible)
    assert all(one in words_in(step) for one in ("2.02", "40,000,000", "2.03", "30,000,000"))


@pytest.mark.parametrize("passphrase", [None, APPROVER.passphrase])
def test_the_override_of_a_call_says_that_bids_were_read_out(bank, passphrase):
    away = replace(desk := with_limits(bank, approval_above=50), from_copy=True)
    review = recovery.review_form(away, TENDER, rows("2,02 70m"))
    recovery.clear_call(away, review, Override("approver", "outage"), passphrase)
    desk.catch_up()
    assert "read out bids" in ringing(desk)["override"].text


def test_an_open_guide_shows_what_the_form_command_makes_at_another_seat(team, seat, sit_at):
    trader, colleague = sit_at(team.desk), seat("colleague")
    step = go_to(trader, guide := opened(trader, {BTP: rows("96,52 80m")}), FormStep)
    letters.fill(colleague, *values_for(colleague, BTP, samples.bid("96.52", 30 * M)))
    trader.until(lambda: "30,000,000" in words_in(step))
    assert step.warnings.waiting and not guide.next.isEnabled()
