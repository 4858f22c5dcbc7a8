"""The recovery guide follows the facts, and offers a form that was made and not sent."""

import pytest
from PySide6.QtWidgets import QMessageBox

from desk.book.recovery_forms import stored_bids
from desk.domain.book.recovery_forms import Fate
from desk.journal.records import Action
from desk.retired.round_steps import RoundSendStep, RoundSignStep
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.recovering.call_step import CallStep
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.guide_frame import GuideFrame
from desk.ui.recovering.recovery_guide import RecordStep, RecoveryGuide, open_recovery
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.bidding import bid
from desk.workflows.recovering import delivery
from tests.recovering.test_made_forms import ONE, OTHER, fates, slipped_in, with_limits
from tests.support import samples
from tests.support import team as people
from tests.support.orders_screen import enter, order
from tests.support.recovery import BANK_ADDRESS, PASSPHRASE, SIGNER, prepare
from tests.support.round_screen import announcement
from tests.support.samples import TENDER, rows
from tests.support.signing import is_validly_signed, text_of
from tests.support.window import advance, words_in

STEPS = [CallStep, FormStep, SignStep, SendStep]
EIGHTY = rows("100,04 80m")


@pytest.fixture
def bank(equipped, mailbox):
    equipped.deliver(announcement(0), announcement(1))
    equipped.reopen({"dealer.phone": "02 0000 0000", "dealer.city": "Milano"})
    delivery.store_password(equipped.desk, mailbox.PASSWORD)
    return equipped


def opened(trader, drafts):
    window = trader.window
    trader.until(lambda: set(drafts) <= set(window.backend.overview.dossiers))
    for _ in range(2):  # a double click
        open_recovery(window, window.backend, lambda: drafts, alone=len(drafts) == 1)
    guide = trader.dialog(RecoveryGuide)
    guide.activateWindow()
    trader.until(guide.isActiveWindow)
    return guide


def go_to(trader, guide, last):
    while not isinstance(step := guide.step, last):
        if isinstance(step, CallStep):
            trader.fill(step.form, {"official": "Funzionario", "destination": BANK_ADDRESS})
        if isinstance(step, SignStep):
            trader.until(lambda: step.keys.keys)
            trader.type(step.keys.secret, PASSPHRASE)
        for box in step.warnings.waiting:
            trader.click(box)
        advance(trader, guide, [*STEPS, RecordStep][step.number + 1])
    return guide.step


def approve_here(trader, step):
    trader.click(step.approval.here)
    dialog = trader.dialog(ApprovalDialog)
    trader.fill(dialog.form, {"name": "approver", "passphrase": people.PASSPHRASE})
    trader.click(dialog.approve)


@pytest.mark.parametrize("kind", STEPS)
def test_an_acknowledgement_unticks_the_line_at_any_step(bank, sit_at, mailbox, kind):
    bank.submit(ONE, "100,04 80m")
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY})
    step = go_to(trader, guide, kind)
    bank.drop(bank.acknowledgement())
    trader.until(lambda: "These bids stand at the Bank" in words_in(guide))
    box = (step if kind is CallStep else step.lines).boxes[ONE]
    assert not box.isChecked() and not guide.next.isEnabled()
    trader.press("Ctrl+Return")
    assert "No line is ticked" in guide.problem.text() and not guide.busy
    trader.click(box)
    go_to(trader, guide, RecordStep)
    assert len(mailbox.mails) == 1
    assert len(trader.window.findChildren(RecoveryGuide)) == 1


def test_a_withdrawal_stops_one_form_and_the_other_goes_once_that_is_accepted(
    bank, sit_at, mailbox, saves_to
):
    bank.place(ONE, "100,04 10m")
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY, OTHER: rows("100,04 30m")})
    step = go_to(trader, guide, SendStep)
    bid.send(bank.desk, bid.review_withdrawal(bank.desk, ONE))
    trader.until(lambda: "a withdrawal" in words_in(guide))
    assert not (guide.next.isEnabled() or step.lines.boxes[ONE].isEnabled())
    trader.press("Ctrl+Return", "Space")
    trader.click(step.save_file)
    assert "left out" in guide.problem.text() and not list(saves_to.iterdir())
    advance(trader, guide, RecordStep)
    assert "30.000.000" in text_of(mailbox.attachment()) and len(mailbox.mails) == 1
    assert (fates(bank), fates(bank, OTHER)) == ([Fate.PREPARED], [Fate.SENT])


def test_a_stopped_form_that_did_leave_is_recorded_with_what_the_gate_says(bank, sit_at):
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY})
    step = go_to(trader, guide, SendStep)
    bank.submit(ONE, "100,04 10m")
    trader.until(lambda: "out of date" in words_in(guide))
    trader.click(step.by_hand)
    trader.until(lambda: isinstance(guide.step, RecordStep))
    assert "would have stopped it" in guide.problem.text() and fates(bank) == [Fate.SENT]


def test_only_a_change_that_matters_costs_a_key_and_none_disturbs_typing(bank, sit_at):
    enter(bank.desk, ONE, order("A", "100.04", 60))
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY})
    step = go_to(trader, guide, FormStep)
    trader.type(phone := step.form.editors["phone"], "02 1")
    bank.submit(OTHER, "100,04 10m")
    enter(bank.desk, ONE, order("A", "100.04", 70))
    trader.until(lambda: "long € 10,000,000" in words_in(guide))
    assert guide.next.isEnabled() and not step.warnings.boxes
    enter(bank.desk, ONE, order("A", "100.04", 5))
    trader.until(lambda: "now long € 75,000,000" in words_in(guide))
    assert not guide.next.isEnabled() and phone.hasFocus() and phone.text() == "02 1"
    trader.press("Return", "Space")
    go_to(trader, guide, SendStep)
    assert guide.next.isEnabled() and not guide.step.warnings.boxes


def test_a_signed_form_is_offered_after_a_restart_and_goes_as_it_was(
    bank, sit_at, mailbox, tmp_path
):
    trader = sit_at(bank.desk)
    signed = go_to(trader, opened(trader, {ONE: EIGHTY}), SendStep).document
    trader.close()
    trader = sit_at(bank.reopen({}))
    delivery.store_password(bank.desk, mailbox.PASSWORD)
    trader.window.alarms.remedy_wanted.emit(trader.wait_for_alarm("made, and not sent"))
    guide = trader.dialog(RecoveryGuide)
    assert "Signed, and not sent yet" in words_in(guide)
    guide.activateWindow()
    trader.until(guide.step.made.resume.hasFocus)
    trader.press("Return")
    trader.until(lambda: isinstance(guide.step, SendStep))
    advance(trader, guide, RecordStep)
    assert mailbox.attachment() == signed.data and is_validly_signed(signed.data, tmp_path)


def test_an_unsigned_form_is_resumed_at_its_signing_and_back_leaves_it_made(bank, sit_at, mailbox):
    prepare(bank.desk, ONE, "100,04 80m")
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: rows("100,04 20m")})
    for goes_back in (True, False):
        trader.click(guide.step.made.resume)
        trader.until(lambda: isinstance(guide.step, SignStep))
        if goes_back:
            trader.click(guide.back)
            trader.until(lambda: isinstance(guide.step, CallStep))
    assert "not those on the form" in words_in(guide)
    go_to(trader, guide, RecordStep)
    assert "80.000.000" in text_of(mailbox.attachment())


def test_going_back_leaves_no_form_that_counts(bank, sit_at):
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY, OTHER: EIGHTY})
    go_to(trader, guide, SignStep)
    trader.click(guide.back)
    trader.until(lambda: isinstance(guide.step, FormStep))
    assert fates(bank) == fates(bank, OTHER) == [Fate.NOT_SENT]
    assert not guide.step.warnings.boxes
    trader.click(go_to(trader, guide, SendStep).discard)
    trader.until(lambda: fates(bank) == [Fate.NOT_SENT] * 2)
    assert fates(bank, OTHER) == [Fate.NOT_SENT, Fate.PREPARED]


def test_a_form_that_a_release_prepared_is_shown_and_can_be_discarded(bank, sit_at):
    bids = stored_bids([samples.bid("100.04", 80_000_000)])
    made = {"form": "old", "signer": SIGNER, "bids": bids, "shown": "", "accepted": []}
    bank.desk.record(Action.FORM_PREPARED, ONE, made)
    trader = sit_at(bank.desk)
    panel = opened(trader, {ONE: []}).step.made
    assert "80,000,000" in words_in(panel) and panel.resume.isHidden()
    trader.click(panel.discard[ONE])
    trader.until(panel.isHidden)
    assert fates(bank) == [Fate.NOT_SENT]


def test_optes_14_1_the_approval_comes_before_the_script_and_holds_for_the_form(bank, sit_at):
    bank.deliver("6G0-collection")
    trader = sit_at(with_limits(bank, approval_above=90))
    guide = opened(trader, {TENDER: rows("2,02 200m")})
    step = guide.step
    for box in step.warnings.waiting:
        trader.click(box)
    assert "These are our bids" not in words_in(guide) and not guide.next.isEnabled()
    assert step.form.editors["read_out"].isHidden()
    approve_here(trader, step)
    trader.until(lambda: "These are our bids" in words_in(guide))
    trader.fill(step.form, {"official": "Funzionario", "destination": "06 0000 0002"})
    trader.click(step.form.editors["read_out"])
    guide.reject()
    (question,) = guide.findChildren(QMessageBox)
    assert guide.isVisible() and "the call is not recorded" in question.text()
    question.defaultButton().click()
    for kind in (FormStep, SignStep):
        advance(trader, guide, kind)
    assert fates(bank, TENDER) == [Fate.PREPARED] and guide.next.isEnabled()


def test_a_round_that_outgrows_a_signed_form_is_approved_at_the_last_step(bank, sit_at, mailbox):
    trader = sit_at(desk := with_limits(bank, approval_above=90))
    delivery.store_password(desk, mailbox.PASSWORD)
    guide = opened(trader, {ONE: EIGHTY})
    step = go_to(trader, guide, SendStep)
    slipped_in(desk, OTHER, 80)
    trader.until(step.approval.isVisible)
    assert not guide.next.isEnabled()
    approve_here(trader, step)
    advance(trader, guide, RecordStep)
    assert len(mailbox.mails) == 1


def test_the_released_steps_of_a_round_still_sign_and_send(bank, sit_at, mailbox):
    forms = [prepare(bank.desk, line, "100,04 30m") for line in (ONE, OTHER)]
    trader = sit_at(bank.desk)
    frame = GuideFrame(trader.window, trader.window.backend, "")
    frame.count_down_to([forms[0].review.dossier])
    frame.push(step := RoundSignStep(frame, forms))
    step.done.connect(lambda papers: frame.push(RoundSendStep(frame, papers)))
    frame.open()
    go_to(trader, frame, SendStep)
    trader.click(frame.next)
    trader.until(lambda: len(mailbox.mails) == 2)
