"""The round at a desk with named users: a seat that locks, and four eyes between two seats."""

from desk.ui.admin.people_dialogs import SignInDialog
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.kit.table import Table
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.admin import people
from desk.workflows.bidding.overview import take_overview
from tests.recovering.test_outage import sign_in
from tests.support.orders_screen import back_to
from tests.support.round_screen import LINES, announcement, cards_of, copy, quotes, sheet
from tests.support.team import PASSPHRASE, another_seat, create_users, share
from tests.support.window import words_in


def fill(trader):
    cards = cards_of(trader)
    copy(sheet())
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[3]))
    return cards


def review(trader):
    trader.press("Ctrl+Return")
    dialog = trader.dialog(RoundReviewDialog)
    trader.until(dialog.isActiveWindow)
    for box in dialog.warnings.boxes:
        trader.click(box)
    return dialog


def test_an_idle_seat_keeps_the_round_and_sends_nothing_until_someone_signs_in(bank, clock, sit_at):
    create_users(desk := bank.reopen({"desk.idle_minutes": 5}))
    bank.deliver(*map(announcement, range(4)))
    trader = sit_at(desk, page=None)
    cards = fill(trader)
    review(trader)
    clock.advance(301)
    trader.dialog(SignInDialog).reject()
    back_to(trader)  # the review has gone with it
    assert not desk.signed_in
    assert [take_overview(desk).drafts[line].rows[0].quote for line in LINES[:4]] == [
        f"{whole}.04" for whole in range(100, 104)
    ]
    trader.press("Ctrl+Return")
    assert "sign in" in trader.message().lower()
    back_to(trader)
    assert bank.sent() == []

    trader.press("Ctrl+U")
    sign_in(trader, "trader")
    back_to(trader)
    assert cards[0].ladder.cells[0].hasFocus()
    dialog = review(trader)
    clock.advance(301)
    sign_in_over = trader.dialog(SignInDialog)
    trader.fill(sign_in_over.form, {"name": "trader", "passphrase": PASSPHRASE})
    trader.click(sign_in_over.enter)
    trader.until(lambda: desk.signed_in)
    trader.click(dialog.send)
    trader.no_dialog()
    assert len(bank.sent()) == 4


def test_a_round_is_approved_at_another_seat_and_an_edit_needs_approving_again(
    bank, postgres, sit_at
):
    share(bank, postgres.new_database())
    create_users(desk := bank.reopen({"limits.approval_above": 500_000_000}))  # no line is, alone
    bank.deliver(*map(announcement, range(4)))
    people.sign_in(theirs := another_seat(bank, "second-pc"), "approver", PASSPHRASE)
    approver = sit_at(theirs, page=None)
    cards_of(approver)
    trader = sit_at(desk, page=None)
    fill(trader)

    def approved(best):
        dialog = review(trader)
        trader.press("Ctrl+S")
        assert "a second person must approve" in dialog.problem.text()
        trader.click(dialog.approval.ask)
        approver.wait_for_alarm("trader asks for approval")
        assert sum("asks" in alarm.text for alarm in approver.window.alarms.ringing) == 1
        approver.click(approver.window.alarms.remedy)
        asked = approver.dialog(ApprovalDialog)
        assert all(f"01/10/{year}" in words_in(asked) for year in (2029, 2032, 2040, 2054))
        assert best in asked.findChildren(Table)[0].text()
        approver.click(asked.approve)
        trader.until(lambda: "Approved by approver" in dialog.approval.status.text())
        approver.wait_for_alarm("approved by approver")
        return dialog

    approved("100.04").reject()
    back_to(trader)
    trader.press("Ctrl+Up")
    dialog = approved("100.05")
    assert bank.sent() == []
    trader.click(dialog.send)
    trader.no_dialog()
    assert len(bank.sent()) == 4
    approver.until(lambda: not any("approv" in x.text for x in approver.window.alarms.ringing))
