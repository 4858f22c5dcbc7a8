"""An approver sees the orders and the round as they are now."""

import pytest

from desk.domain.core.errors import Refused
from desk.ui.bidding.approval import ApprovalDialog
from desk.workflows.bidding import approvals, bid
from desk.workflows.orders import order_book
from desk.workflows.rounds.sending import review_round, send_round
from tests.rounds.test_live_review import review
from tests.support.four_lines import ANNOUNCEMENTS, IDS, drafts
from tests.support.orders_screen import enter, order
from tests.support.samples import rows, sample
from tests.support.team import PASSPHRASE, create_users
from tests.support.window import words_in

APPROVER = approvals.Credentials("approver", PASSPHRASE)
PACKED = drafts("96,52 110m")
CALM = "no level leaves us long or short"


@pytest.fixture
def desk(bank):
    desk = bank.reopen({"limits.approval_above": 100_000_000})
    bank.deliver(*ANNOUNCEMENTS)
    enter(desk, IDS[0], order("A", "96.52", 80), order("B", "96.52", 30))
    create_users(desk)
    return desk


def ask(desk):
    return approvals.ask_together(desk, review_round(desk, PACKED).proposed)[0]


def opened(trader, asked):
    trader.until(lambda: trader.window.backend.overview.orders)
    dialog = ApprovalDialog(trader.window, trader.window.backend, asked)
    dialog.open()
    dialog.activateWindow()
    trader.until(dialog.isActiveWindow)
    return dialog


def test_a_worst_case_that_grows_must_be_accepted_by_the_approver(desk, sit_at):
    trader = sit_at(desk)
    dialog = opened(trader, ask(desk))
    assert CALM in words_in(dialog)
    trader.fill(dialog.form, APPROVER._asdict())
    for reference, long in (("A", "80,000,000"), ("B", "110,000,000")):
        order_book.cancel(desk, IDS[0], reference)
        trader.until(lambda long=long: f"leaves us long € {long}" in words_in(dialog))
        assert CALM not in words_in(dialog)
        assert dialog.form.editors["passphrase"].hasFocus()
        trader.press("Return")
        assert "accept each warning" in dialog.problem.text()
        trader.press("Space")
    trader.press("Return")
    trader.no_dialog()
    assert len(send_round(desk, review_round(desk, PACKED))) == 1


def test_the_round_and_a_voided_request_show_at_once(bank, desk, sit_at):
    bank.place(IDS[1], "99,10 20m")
    trader = sit_at(desk)
    dialog = opened(trader, ask(desk))
    trader.until(lambda: "the round comes to € 130,000,000" in words_in(dialog))
    bank.place(IDS[2], "98 5m")
    trader.until(lambda: "the round comes to € 135,000,000" in words_in(dialog))
    bid.save_draft(desk, IDS[0], rows("96,53 110m"))
    trader.until(lambda: "has been withdrawn" in dialog.problem.text())
    assert not dialog.approve.isEnabled()


def test_a_decision_is_judged_again_in_its_transaction(desk):
    asked = ask(desk)
    order_book.cancel(desk, IDS[0], "A")
    with pytest.raises(Refused, match="now long € 80,000,000"):
        approvals.decide(desk, asked, approve=True, by=APPROVER)
    approvals.decide(desk, asked, approve=False, by=APPROVER)
    assert desk.dossier(IDS[0]).request is None


def test_an_approval_outlives_a_repeated_announcement_and_not_a_grown_worst_case(
    bank, desk, sit_at
):
    approvals.decide(desk, ask(desk), approve=True, by=APPROVER)
    bank.deliver(sample("6X0-btp", {"020": "00000000777"}))
    trader = sit_at(desk)
    dialog = review(trader, PACKED)
    trader.until(lambda: "Approved by approver" in dialog.approval.status.text())
    order_book.cancel(desk, IDS[0], "A")
    trader.until(lambda: "must be approved again" in dialog.approval.status.text())
    with pytest.raises(approvals.ApprovalNeeded, match="approved again"):
        send_round(desk, review_round(desk, PACKED))
    trader.press("Space")
    trader.click(dialog.approval.here)
    second = trader.dialog(ApprovalDialog)
    trader.until(lambda: "leaves us long € 80,000,000" in words_in(second))
    order_book.cancel(desk, IDS[0], "B")  # a new warning in the review underneath, too
    trader.until(lambda: second.warnings.waiting and dialog.warnings.waiting)
    trader.click(second.warnings.boxes[0])
    trader.fill(second.form, APPROVER._asdict())
    trader.click(second.approve)
    trader.until(lambda: "Approved by approver" in dialog.approval.status.text())
    trader.click(dialog.warnings.boxes[0])
    trader.click(dialog.send)
    trader.until(lambda: len(bank.sent()) == 1)


@pytest.mark.usefixtures("at_the_tests_time")
def test_the_command_shows_the_worst_case_as_it_is_now(desk, astadesk, monkeypatch):
    ask(desk)
    order_book.cancel(desk, IDS[0], "A")
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    done = astadesk("--user", "approver", "approve", IDS[0], "--yes")
    assert (done.status, CALM in done.err) == (0, False)
    assert "Warning: The orders have changed. At worst we are now long € 80,000,000" in done.err
    assert len(send_round(desk, review_round(desk, PACKED))) == 1
