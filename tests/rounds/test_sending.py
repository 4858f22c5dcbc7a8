import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from desk.domain.book.dossier import State
from desk.domain.core.errors import Refused
from desk.gateway.contract import DeliveryUnsure, LinkDown
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.bidding import approvals, bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.rounds.sending import check_round, review_round, send_round
from tests.peers.counterpart import fields
from tests.support.four_lines import ANNOUNCEMENTS, IDS, ISINS, NAMES, drafts
from tests.support.samples import bid as a_bid
from tests.support.samples import rows
from tests.support.team import PASSPHRASE, create_users
from tests.support.window import words_in

APPROVER = approvals.Credentials("approver", PASSPHRASE)
FOUR = drafts("96,52 30m", "99,10 30m", "98,20 30m", "95,00 30m")


@pytest.fixture
def desk(bank):
    bank.deliver(*ANNOUNCEMENTS)
    return bank.desk


@pytest.fixture
def four_eyes(bank, desk):
    create_users(bank.reopen({"limits.approval_above": 100_000_000}))
    return bank.desk


def send(desk, typed):
    return send_round(desk, review_round(desk, typed))


def acknowledge(bank):
    bank.deliver(*map(bank.acknowledgement, bank.sent()))


def approve(desk, typed):
    asked = approvals.ask_together(desk, review_round(desk, typed).proposed)
    approvals.decide(desk, asked[-1], approve=True, by=APPROVER)


def test_only_changed_lines_go_and_an_empty_grid_withdraws_nothing(bank, desk):
    outcomes = send(desk, FOUR)
    sent = [(fields(text)["6C0"][0], fields(text)["020"][0], None) for text in bank.sent()]
    assert outcomes == sent
    assert tuple(one.auction for one in outcomes) == IDS
    assert send(desk, FOUR) == []
    acknowledge(bank)
    review = review_round(desk, FOUR | drafts("96,53 30m", ""))
    assert [one.needs_a_look for one in review.left] == [True, False, False]
    assert [one.auction for one in send_round(desk, review)] == [IDS[0]]
    assert bank.dossier(IDS[1]).standing == (a_bid("99.10", 30_000_000),)


def test_a_line_whose_outcome_is_unknown_goes_again(desk, clock):
    send(desk, FOUR)
    clock.advance(120)
    review = review_round(desk, FOUR)
    assert (len(review.lines), [one.rule for one in review.warnings]) == (4, ["unanswered"])


def test_one_error_or_one_stale_line_sends_nothing(bank, desk):
    with pytest.raises(Refused, match=f"{NAMES[1]}.*Row 2"):
        send(desk, FOUR | drafts("96,52 30m", "99,10 30m;99,05"))
    review = review_round(desk, FOUR)
    bank.submit(IDS[3], "95 1m")
    with pytest.raises(bid.StaleView, match=NAMES[3]):
        send_round(desk, review)
    assert len(bank.sent()) == 1
    assert bank.state(IDS[0]) is State.NO_BID


def test_the_days_ceiling_counts_the_new_lines_together(bank, desk):
    desk = bank.reopen({"limits.day_ceiling": 100_000_000})
    seen = take_overview(desk)
    verdicts = check_round(seen.guard, list(seen.dossiers.values()), FOUR)
    assert all("120" in verdicts[one].errors[0].text for one in IDS)
    with pytest.raises(Refused, match="day's total"):
        send(desk, FOUR)
    review = review_round(desk, drafts("96,52 30m", "99,10 30m"))
    bank.place(IDS[3], "95 50m")
    with pytest.raises(Refused, match="day's total, 110"):
        send_round(desk, review)
    moved = send(desk, drafts("96,52 90m") | {IDS[3]: rows("95 10m")})
    assert moved[1].reference < moved[0].reference  # the cut leaves first


def test_a_link_that_fails_midway_leaves_each_line_its_own_outcome(bank, desk, clock, monkeypatch):
    faults, works = (
        iter([None, DeliveryUnsure("Unsure."), LinkDown("Down."), None]),
        desk.gateway.send,
    )

    def failing(cro, data):
        if fault := next(faults):
            raise fault
        works(cro, data)

    monkeypatch.setattr(desk.gateway, "send", failing)
    assert [(bool(one.reference), one.problem) for one in send(desk, FOUR)] == [
        (True, None),
        (True, "Unsure."),
        (False, "Down. This line was not sent."),
        (True, None),
    ]
    acknowledge(bank)
    clock.advance(120)
    states = [State.ACKNOWLEDGED, State.OUTCOME_UNKNOWN, State.NO_BID, State.ACKNOWLEDGED]
    assert [bank.state(one) for one in IDS] == states
    assert tuple(line.auction.id for line in review_round(desk, FOUR).lines) == IDS[1:3]


def test_one_approval_covers_exactly_its_lines(bank, four_eyes):
    large = drafts("96,52 110m", "99,10 30m", "98,20 30m")
    approve(four_eyes, large)
    for other in (
        drafts("96,52 110m"),
        large | {IDS[3]: rows("95 1m")},
        large | drafts("96,5 110m"),
    ):
        with pytest.raises(approvals.ApprovalNeeded):
            send(four_eyes, other)
    assert not bank.sent()
    assert len(send(four_eyes, large)) == 3


def test_editing_one_line_voids_the_request_in_all(bank, four_eyes):
    approve(four_eyes, FOUR)
    bid.save_draft(four_eyes, IDS[2], rows("98,21 30m"))
    assert [bank.dossier(one).request for one in IDS] == [None] * 4


def test_going_one_by_one_does_not_dodge_approval_and_a_small_amendment_needs_none(bank, four_eyes):
    for line in IDS[:3]:
        bank.submit(line, "96,52 30m")
    with pytest.raises(approvals.ApprovalNeeded, match="count together"):
        bank.submit(IDS[3], "95 30m")
    approve(four_eyes, {IDS[3]: rows("95 30m")})
    bank.submit(IDS[3], "95 30m")
    bank.submit(IDS[0], "96,53 30m")
    bank.submit(IDS[1], "96,52 25m")
    assert len(bank.sent()) == 6


def table(path, *more):
    lines = ["isin,quote,amount", *(f"{isin},96.52,30000000" for isin in ISINS), *more]
    (path / "round.csv").write_text("\n".join(lines))
    return path / "round.csv"


@pytest.mark.usefixtures("at_the_tests_time", "desk")
def test_submit_all(bank, astadesk, tmp_path):
    for bad in ("IT0001234567,96.5,1000000", f"{ISINS[2]},96.5,7"):
        assert astadesk("submit-all", table(tmp_path, bad), "--yes").status == 1
    assert astadesk("submit-all", table(tmp_path)).status == 1
    assert not bank.sent()
    done = astadesk("submit-all", table(tmp_path), "--yes", "--json")
    assert done.status == 0
    sent = {fields(text)["6C0"][0]: fields(text)["020"][0] for text in bank.sent()}
    assert {one["auction"]: one["cro"] for one in done.json} == sent
    assert set(sent) == set(IDS)
    assert astadesk("submit-all", table(tmp_path), "--yes", "--json").json == []


@pytest.mark.usefixtures("at_the_tests_time", "four_eyes")
def test_submit_all_asks_once_and_approve_shows_every_line(bank, astadesk, tmp_path, monkeypatch):
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    submit = ("--user", "trader", "submit-all", table(tmp_path), "--yes")
    assert "second person" in astadesk(*submit).err
    decided = astadesk("--user", "approver", "approve", IDS[2], "--yes", "--json")
    assert {line["auction"] for line in decided.json["lines"]} == set(IDS)
    assert all(name in decided.err for name in NAMES)
    assert (astadesk(*submit).status, len(bank.sent())) == (0, 4)


def opened(trader, desk, typed):
    trader.until(lambda: len(trader.window.backend.overview.dossiers) == 4)
    dialog = RoundReviewDialog(trader.window, trader.window.backend, review_round(desk, typed))
    dialog.open()
    dialog.activateWindow()
    trader.until(dialog.isActiveWindow)
    return dialog


def press(trader, key, modifier=Qt.KeyboardModifier.NoModifier):
    trader.qtbot.keyClick(QApplication.focusWidget(), key, modifier)


def test_the_review_takes_a_key_for_a_shared_warning_and_one_to_send(bank, desk, sit_at):
    desk = bank.reopen({"limits.bid_warning": 20_000_000})
    trader = sit_at(desk)
    dialog, outcomes = opened(trader, desk, FOUR), []
    dialog.sent.connect(outcomes.extend)
    press(trader, Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert "accept each warning" in dialog.problem.text()
    assert len(dialog.warnings.boxes) == 1
    for key in (Qt.Key.Key_Space, Qt.Key.Key_Space, Qt.Key.Key_Return):
        press(trader, key)
    assert (dialog.isVisible(), dialog.busy, dialog.warnings.all_accepted) == (True, False, True)
    press(trader, Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    trader.no_dialog()
    assert len(outcomes) == len(bank.sent()) == 4


def test_the_round_is_approved_once_at_this_seat(bank, four_eyes, sit_at):
    trader = sit_at(four_eyes)
    dialog = opened(trader, four_eyes, FOUR)
    press(trader, Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert "second person" in dialog.problem.text()
    trader.click(dialog.approval.here)
    second = trader.dialog(ApprovalDialog)
    assert all(name in words_in(second) for name in NAMES)
    trader.fill(second.form, APPROVER._asdict())
    trader.click(second.approve)
    trader.click(dialog.send)
    trader.no_dialog()
    assert len(bank.sent()) == 4
