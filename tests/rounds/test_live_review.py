"""The one review, in the real window, while the facts change under it."""

import shutil
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import Cells, warning
from desk.ui.rounds.round_review import RoundReviewDialog, open_review, open_withdrawal
from desk.workflows.bidding import bid
from desk.workflows.bidding.line_draft import LineDraft
from desk.workflows.orders import order_book
from tests.peers.counterpart import fields
from tests.support.four_lines import ANNOUNCEMENTS, IDS, NAMES, drafts
from tests.support.orders_screen import enter, order
from tests.support.recovery import send_form
from tests.support.samples import TENDER, auction, rows, sample
from tests.support.samples import bid as a_bid
from tests.support.window import words_in

EXCHANGE, SUPPLEMENTARY = "IT0005729931/00007/T/E", "IT0005729931/00006/T/E"
TWO = drafts("96,52 30m", "99,10 30m")


@pytest.fixture
def bank(equipped):
    equipped.deliver(*ANNOUNCEMENTS)
    return equipped


def shown(trader):
    dialog = trader.dialog(RoundReviewDialog)
    dialog.activateWindow()
    trader.until(dialog.isActiveWindow)
    return dialog


def review(trader, typed, **options):
    open_review(trader.window, trader.window.backend, lambda: typed, **options)
    return shown(trader)


def going(dialog):
    return [line.auction.id for line in dialog.review.lines]


def sends_with(trader, bank, *keys):
    """Gives the auctions of the messages that these keys send."""
    before = len(bank.sent())
    trader.press(*keys)
    trader.no_dialog()
    return [fields(text)["6C0"][0] for text in bank.sent()[before:]]


def is_stopped(trader, dialog):
    trader.press("Ctrl+S")
    return "accept each warning" in dialog.problem.text() and not dialog.busy


def test_a_double_click_opens_one_review_and_the_next_opens_after_it(bank, sit_at):
    trader, outcomes = sit_at(bank.desk), []
    open_review(trader.window, trader.window.backend, lambda: TWO)
    review(trader, TWO)
    assert len(trader.window.findChildren(RoundReviewDialog)) == 1
    assert sends_with(trader, bank, "Esc") == []
    review(trader, TWO, sent=outcomes.extend)
    assert sends_with(trader, bank, "Ctrl+S") == [one.auction for one in outcomes] == list(IDS[:2])


def test_lines_that_cannot_go_are_named_and_stop_no_other(bank, sit_at):
    send_form(bank.desk, IDS[1], Fate.RECEIVED, "99,05 20m")
    typed = drafts("96,52 30m", "99,10 30m", "98,20 30m;98,1")
    typed[IDS[3]] = LineDraft(tuple(rows("95 1m")), held=True)
    trader = sit_at(bank.desk)
    said = words_in(review(trader, typed)).splitlines()
    for name, cause in zip(NAMES[1:], ("locked", "Row 2", "on hold"), strict=True):
        (line,) = (one for one in said if name in one)
        assert cause in line
        assert ("LEFT OUT" in line) is (cause != "on hold")
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[0]]


def test_sales_cancel_orders_under_a_review_of_packed_bids(bank, sit_at):
    enter(bank.desk, IDS[0], order("A", "96.52", 80), order("B", "96.52", 20))
    packed = LineDraft(tuple(rows("96,52 100m")), worst_case=0)
    trader = sit_at(bank.desk)
    dialog = review(trader, {IDS[0]: packed})
    assert "no level leaves us long or short" in words_in(dialog)
    assert dialog.warnings.boxes == []
    for reference, long in (("A", "80,000,000"), ("B", "100,000,000")):
        order_book.cancel(bank.desk, IDS[0], reference)
        trader.until(lambda long=long: f"leaves us long € {long}" in words_in(dialog))
        assert f"At worst we are now long € {long}" in words_in(dialog)
        assert is_stopped(trader, dialog)
        trader.press("Space")
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[0]]


def test_a_send_that_outruns_the_screen_is_refused_and_the_review_goes_on(bank, sit_at):
    trader = sit_at(bank.desk)
    dialog = review(trader, TWO)
    bank.submit(IDS[1], "99,05 70m")
    trader.press("Ctrl+S")  # no event has been handled since, so the screen cannot know
    trader.until(lambda: dialog.warnings.boxes and not dialog.busy)
    assert len(bank.sent()) == 1
    assert "Nothing was sent" in dialog.problem.text()
    assert "70,000,000 at 99.05" in words_in(dialog)
    keys = ["Space"] * len(dialog.warnings.boxes)
    assert sends_with(trader, bank, *keys, "Ctrl+S") == [IDS[1], IDS[0]]  # the cut goes first


def test_bids_that_change_are_shown_and_accepted_before_they_go(bank, sit_at):
    trader, typed = sit_at(bank.desk), dict(TWO)
    dialog = review(trader, typed)
    for text, amount in (("96,52 40m", "40,000,000"), ("96,52 30m", "30,000,000")):
        typed |= drafts(text)
        trader.until(lambda amount=amount: f"are now: {amount} at 96.52" in words_in(dialog))
        assert is_stopped(trader, dialog)
    typed[IDS[1]] = LineDraft(tuple(TWO[IDS[1]]), held=True)
    trader.until(lambda: going(dialog) == [IDS[0]])
    assert "will no longer be sent" in words_in(dialog)
    assert sends_with(trader, bank, "Space", "Ctrl+S") == [IDS[0]]
    assert bank.dossier(IDS[0]).position.pending == (a_bid("96.52", 30_000_000),)


def test_what_does_not_matter_costs_no_key(bank, clock, sit_at):
    bank.reopen({"limits.day_warning": 50_000_000, "desk.deadline_seconds": 60})
    bank.submit(IDS[0], "96,50 30m")
    bank.submit(IDS[2], "98,20 5m")
    trader = sit_at(bank.desk)
    dialog = review(trader, TWO | {IDS[2]: rows("98,20 5m")})
    assert {one.rule for one in dialog.review.warnings} == {"limit", "unanswered"}
    trader.press("Space", "Space")
    focus = QApplication.focusWidget()
    bank.deliver(bank.acknowledgement(bank.sent()[0]))
    bank.deliver(sample("6X0-btp", {"020": "00000000777"}))
    bank.place(IDS[3], "95 7m")
    clock.advance(3570)
    trader.until(lambda: "own deadline has passed" in words_in(dialog))
    trader.until(lambda: "The day's total, 72,000,000" in words_in(dialog))
    assert "The Bank has not answered" in words_in(dialog)
    assert (len(dialog.warnings.boxes), QApplication.focusWidget()) == (1, focus)
    assert sends_with(trader, bank, "Ctrl+S") == list(IDS[:2])


def test_an_answer_that_makes_a_second_sending_needless_costs_no_key(bank, clock, sit_at):
    bank.submit(IDS[0], "96,52 30m")
    clock.advance(120)
    trader = sit_at(bank.desk)
    dialog = review(trader, TWO)
    trader.press("Space")
    bank.deliver(bank.acknowledgement())
    trader.until(lambda: going(dialog) == [IDS[1]])
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[1]]


@pytest.mark.parametrize(
    "keys",
    [
        "Space Space Space",
        "Space Tab Space Tab Space",
        "Space Tab Space Tab Space Tab Tab",
        "Tab Space Space Space",
        "Tab Tab Tab Tab Space Tab Tab Tab Space Tab Tab Space",
        "Shift+Tab Space Space Space Space",
    ],
)
def test_no_order_of_space_and_tab_is_a_trap(bank, sit_at, keys):
    found = tuple(warning(f"screen{n}", None, f"The screen's warning {n}.") for n in range(3))
    trader = sit_at(bank.desk)
    dialog = review(trader, {IDS[0]: LineDraft(tuple(rows("96,52 30m")), warnings=found)})
    assert len(dialog.warnings.boxes) == 3
    trader.press(*keys.split())
    assert dialog.warnings.all_accepted
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[0]]


def test_an_amendment_shows_the_rounds_total(bank, sit_at):
    bank.place(IDS[0], "96,52 30m")
    bank.place(IDS[1], "99,10 50m")
    trader = sit_at(bank.desk)
    dialog = review(trader, drafts("96,53 35m"), alone=True)
    assert "the round comes to € 85,000,000" in words_in(dialog)
    header = dialog.table.horizontalHeader()
    assert all(header.sectionSize(n) >= header.sectionSizeHint(n) for n in range(header.count()))
    bank.submit(IDS[2], "98 5m")
    trader.until(lambda: "the round may come to € 90,000,000" in words_in(dialog))
    assert dialog.send.isEnabled()


def test_a_withdrawn_line_stays_out_until_it_is_asked_for_alone(bank, sit_at):
    draft = LineDraft(tuple(rows("96,52 55m")), seen=frozenset([bank.submit(IDS[0], "96,52 55m")]))
    bid.send(bank.desk, bid.review_withdrawal(bank.desk, IDS[0]))
    bank.deliver(*map(bank.acknowledgement, bank.sent()))
    trader = sit_at(bank.desk)
    assert "since it was withdrawn" in words_in(review(trader, TWO | {IDS[0]: draft}))
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[1]]
    assert "put us back in the auction" in words_in(review(trader, {IDS[0]: draft}, alone=True))
    assert sends_with(trader, bank, "Ctrl+S") == [IDS[0]]
    review(trader, {IDS[0]: replace(draft, seen=None)}, alone=True)  # while it is on its way
    assert sends_with(trader, bank, "Space", "Ctrl+S") == [IDS[0]]


def test_withdrawing_all_needs_no_approver_and_passes_any_ceiling(bank, sit_at):
    for line in IDS[:2]:
        bank.place(line, "96,52 30m")
    send_form(bank.desk, IDS[2], Fate.RECEIVED, "98 20m")
    trader = sit_at(bank.reopen({"limits.day_ceiling": 1_000_000, "limits.approval_above": 1}))
    open_withdrawal(trader.window, trader.window.backend, IDS)
    dialog = shown(trader)
    assert dialog.table.text().count("Removed: 30,000,000 at 96.52") == 2
    assert "locked" in words_in(dialog) and "nothing to withdraw" in words_in(dialog)
    assert sends_with(trader, bank, "Ctrl+S") == list(IDS[:2])
    assert [bank.dossier(line).position.pending for line in IDS[:2]] == [(), ()]


def test_a_supplementary_has_its_price_and_cash(bank, sit_at):
    bank.deliver("6X3-btp", "6X0-supplementary")
    cash = "4,841,582.42"  # 4,824,000.00, and 32 of 182 days of a 2% coupon, with no fee
    dialog = review(sit_at(bank.desk), {SUPPLEMENTARY: [Cells(amount="5m")]}, alone=True)
    assert f"96.48 | 5,000,000 | {cash} |" in dialog.table.text()
    assert f"we pay € {cash}" in words_in(dialog)


def test_a_buyback_says_that_we_receive_the_cash(bank, sit_at):
    bank.deliver("6X0-buyback")
    dialog = review(sit_at(bank.desk), {auction("6X0-buyback").id: rows("99,30 50m")}, alone=True)
    assert "if all is filled, we receive € " in words_in(dialog)
    assert "we pay" not in words_in(dialog)


def test_an_exchange_names_its_bond_and_a_tender_its_contact(bank, sit_at):
    bank.deliver("6X0-exchange", "6G0-collection")
    trader, isin = sit_at(bank.desk), bank.dossier(EXCHANGE).auction.exchange_isins[0]
    typed = {EXCHANGE: [Cells("96,5", "50m", isin)]}
    dialog = review(trader, typed, names={isin: "BTP 2,50%"}, alone=True)
    assert f"{isin}  BTP 2,50% | fifty million" in dialog.table.text()
    assert "we pay" not in words_in(dialog)
    sends_with(trader, bank, "Esc")
    dialog = review(trader, {TENDER: rows("1,95 50m")}, alone=True)
    assert "Contact name as sent" in words_in(dialog) and "we pay" not in words_in(dialog)
    trader.press("Ctrl+S")
    trader.until(lambda: len(bank.sent()) == 1)


def test_a_dead_link_offers_recovery_and_the_same_review_sends_once_it_is_back(bank, sit_at):
    trader = sit_at(bank.desk)
    open_review(trader.ticket, trader.window.backend, lambda: TWO)
    dialog = shown(trader)
    shutil.rmtree(bank.outbox)
    trader.press("Ctrl+S")
    trader.until(dialog.recovery.isVisible)
    bank.outbox.mkdir()
    assert sends_with(trader, bank, "Ctrl+S") == list(IDS[:2])
