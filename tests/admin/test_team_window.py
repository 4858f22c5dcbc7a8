from desk.domain.core.bids import Cells
from desk.ui.admin.people_dialogs import PeopleDialog, SignInDialog
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecoveryGuide
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.admin import people
from desk.workflows.bidding import approvals, bid
from desk.workflows.bidding.overview import take_overview
from tests.support import recovery
from tests.support.samples import BTP, rows
from tests.support.team import PASSPHRASE, create_users
from tests.support.window import advance


def test_a_colleagues_draft_shows_with_their_name_and_never_moves_under_the_cursor(
    team, seat, sit_at
):
    other, trader = seat("colleague"), sit_at(team.desk)
    trader.choose(BTP)
    bid.save_draft(other, BTP, rows("96,52 50m"))
    trader.until(lambda: trader.grid.draft[0] == Cells("96.52", "50,000,000"))
    assert "Last edited by colleague" in trader.card.remarks.text()
    trader.enter("96,51")
    trader.until(lambda: take_overview(other).drafts[BTP].rows[0].quote == "96,51")
    bid.save_draft(other, BTP, rows("96,40 70m"))
    trader.until(lambda: "Ctrl+D takes their draft" in trader.card.remarks.text())
    assert trader.grid.draft[0] == Cells("96,51", "50,000,000")
    trader.press("Ctrl+D")
    assert trader.grid.draft[0] == Cells("96.40", "70,000,000")


def test_users_are_created_and_a_second_person_approves_at_the_same_seat(bank, sit_at):
    bank.reopen({"limits.approval_above": 1})
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    trader.window.edit_people()
    dialog = trader.dialog(PeopleDialog)
    for count, (name, role) in enumerate([("first", "trader"), ("second", "approver")], 1):
        trader.fill(dialog.form, {"name": name, "new": PASSPHRASE, "again": PASSPHRASE})
        trader.click(dialog.form.editors[role])
        trader.click(dialog.save)
        trader.until(lambda count=count: len(dialog.table.items) == count and not dialog.busy)
    dialog.reject()
    trader.enter("96,52 50m")
    review = trader.review()
    assert not review.send.isEnabled()
    trader.click(review.approval.here)
    approval = trader.dialog(ApprovalDialog)
    trader.fill(approval.form, {"name": "second", "passphrase": PASSPHRASE})
    trader.click(approval.approve)
    trader.click(review.send)
    trader.until(bank.sent)


def test_an_approver_signs_in_and_approves_from_another_seat(team, seat, sit_at):
    desk = team.reopen({"limits.approval_above": 1})
    create_users(desk)
    review = bid.review(desk, BTP, rows("96,52 50m"))
    approvals.ask(desk, review.dossier, review.proposal, ())
    approver = sit_at(seat("second-pc"))
    signing_in = approver.dialog(SignInDialog)
    approver.fill(signing_in.form, {"name": "approver", "passphrase": PASSPHRASE})
    approver.click(signing_in.enter)
    approver.no_dialog()
    approver.wait_for_alarm("trader asks for approval")
    approver.click(approver.window.alarms.remedy)
    approver.click(approver.dialog(ApprovalDialog).approve)
    approver.no_dialog()
    assert bid.send(desk, review)


def test_the_window_outlives_the_database(team, postgres, sit_at):
    desk = team.reopen({"limits.approval_above": 1})
    create_users(desk)
    people.sign_in(desk, "trader", PASSPHRASE)
    trader = sit_at(desk)
    trader.choose(BTP)
    postgres.crash()
    try:
        trader.wait_for_alarm("journal cannot be used")
        trader.enter("96,52 50m")
        trader.click(trader.ticket.bids.recovery)
        guide = trader.dialog(RecoveryGuide)
        trader.fill(
            guide.step.form, {"official": "Funzionario", "destination": recovery.BANK_ADDRESS}
        )
        advance(trader, guide, FormStep)
        trader.fill(guide.step.form, {"phone": "02 0000 0000"})
        trader.fill(guide.step.override, {"second_person": "approver", "reason": "outage"})
        trader.fill(guide.step.override, {"passphrase": PASSPHRASE})
        advance(trader, guide, SignStep)
        trader.until(lambda: guide.step.keys.keys)
        trader.type(guide.step.keys.secret, recovery.PASSPHRASE)
        advance(trader, guide, SendStep)
    finally:
        postgres.start()
    trader.wait_for_alarm("To review")
    trader.until(lambda: BTP in trader.window.backend.overview.drafts)
