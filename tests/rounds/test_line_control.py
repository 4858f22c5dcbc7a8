"""Sending, holding and withdrawing one line of a round, and what keeps a line out of it."""

from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from desk.domain.core.tone import Tone
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.bidding import bid
from tests.peers.counterpart import fields
from tests.rounds.test_screen import acknowledge_last, write
from tests.support.orders_screen import back_to
from tests.support.round_screen import ISINS, LINES, announcement, cards_of, copy, quotes, sheet
from tests.support.samples import bid as a_bid
from tests.support.samples import sample
from tests.support.window import words_in


@pytest.fixture
def day(bank):
    bank.deliver(*map(announcement, range(4)))
    return bank


@pytest.fixture
def trader(day, sit_at):
    """With four lines of 180 million pasted."""
    trader = sit_at(day.desk, page=None)
    cards = cards_of(trader)
    copy(sheet())
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[3]))
    return trader


def review(trader, keys="Ctrl+Return"):
    trader.press(keys)
    dialog = trader.dialog(RoundReviewDialog)
    trader.until(dialog.isActiveWindow)
    return dialog


def send(trader, bank, keys="Ctrl+Return"):
    """Gives the lines for which a message left, once the Bank has acknowledged them."""
    before, dialog = len(bank.sent()), review(trader, keys)
    for _ in dialog.warnings.boxes:
        trader.press("Space")
    trader.press("Ctrl+S")
    back_to(trader)
    left = bank.sent()[before:]
    acknowledge_last(bank, len(left))
    lines = sorted(fields(text)["6C0"][0] for text in left)
    known = lambda: trader.window.backend.overview.dossiers  # noqa: E731
    trader.until(lambda: all(known()[x].version == bank.dossier(x).version for x in lines))
    return lines


def withdraw_by_command(bank, line):
    bid.send(bank.desk, bid.review_withdrawal(bank.desk, line))
    bank.deliver(bank.acknowledgement())


@pytest.mark.parametrize("how", ["key", "command"])
def test_a_withdrawn_line_stays_out_through_moves_undo_a_paste_and_a_restart(
    day, trader, sit_at, how
):
    send(trader, day)
    trader.press("Ctrl+Shift+Up")
    send(trader, day)
    if how == "key":
        assert send(trader, day, "Ctrl+W") == [LINES[0]]
    else:
        withdraw_by_command(day, LINES[0])
    first = trader.window.round.lines.cards[LINES[0]]
    trader.until(lambda: first.banner.text() == "Withdrawn")
    trader.press("Ctrl+Z", "Ctrl+L")
    write(trader, "100.02 ")
    copy(sheet())
    trader.press("Ctrl+V", "Ctrl+Shift+Down")
    trader.press("Ctrl+Shift+Down")
    assert send(trader, day) == LINES[1:4]
    trader.until(lambda: "540 mln" in trader.window.round.band.totals.text())
    trader.close()

    again = sit_at(day.open(), page=None)
    first = cards_of(again)[0]
    assert (first.banner.text(), day.dossier(LINES[0]).standing) == ("Withdrawn", ())
    assert LINES[0] not in again.window.backend.overview.unsent
    again.press("Ctrl+Up", "Ctrl+Z")
    assert first.banner.text() == "Withdrawn"
    again.press("Ctrl+Up")
    assert send(again, day) == [LINES[0]]


def test_a_withdrawn_line_goes_again_when_it_is_sent_by_itself(day, trader):
    send(trader, day)
    send(trader, day, "Ctrl+W")
    assert send(trader, day, "Ctrl+Shift+Return") == [LINES[0]]
    assert day.dossier(LINES[0]).standing[0] == a_bid("100.04", 30_000_000)


def test_a_sheet_that_fills_a_withdrawn_line_again_is_a_warning(day, trader):
    send(trader, day)
    send(trader, day, "Ctrl+W")
    copy(sheet(cents=1))
    trader.press("Ctrl+V")
    assert "was withdrawn, and a sheet has filled it again" in words_in(review(trader))


def test_a_held_line_is_named_and_left_out_until_it_is_released(day, trader, sit_at):
    second = cards_of(trader)[1]
    trader.press("Alt+Right", "Ctrl+H", "Ctrl+Shift+Up")
    assert (quotes(second)[0], second.status.tone) == ("101.04", Tone.PLAIN)
    dialog = review(trader)
    assert "The line is on hold" in words_in(dialog)
    dialog.reject()
    back_to(trader)
    assert send(trader, day) == [LINES[0], *LINES[2:4]]
    trader.close()
    again = sit_at(day.open(), page=None)
    assert cards_of(again)[1].banner.text() == "On hold · NOT SENT"
    again.press("Alt+Right", "Ctrl+H")
    assert send(again, day) == [LINES[1]]


def test_the_mouse_sends_one_line_and_withdraws_them_all(day, trader):
    third, menu = cards_of(trader)[2], trader.window.round.tools.for_a_line
    trader.click(third.menu)
    trader.until(menu.isVisible)
    spot = menu.actionGeometry(menu.actions()[0]).center()
    trader.qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=spot)
    dialog = trader.dialog(RoundReviewDialog)
    assert [line.auction.id for line in dialog.review.lines] == [LINES[2]]
    dialog.reject()
    back_to(trader)
    send(trader, day)
    assert send(trader, day, "Ctrl+Shift+W") == LINES[:4]
    assert [day.dossier(line).standing for line in LINES[:4]] == [()] * 4


def test_going_back_to_earlier_prices_is_an_ordinary_change(day, trader):
    first = cards_of(trader)[0]
    send(trader, day)
    trader.press("Ctrl+Up")
    send(trader, day)
    for back in ("Ctrl+Z", "Ctrl+Down"):
        trader.press(back)
        assert (first.banner.text(), first.remarks.text()) == ("▲ NOT SENT · changed", "")
        trader.press("Ctrl+Up")


def test_a_cleared_line_offers_to_withdraw_what_stands(day, trader):
    first = cards_of(trader)[0]
    send(trader, day)
    trader.press("Ctrl+Shift+Del")
    assert "Ctrl+W withdraws" in first.remarks.text()
    trader.until(lambda: first.totals.text().startswith("At Bank 180 mln"))


def test_returned_amendments_are_not_called_never_sent(day, trader):
    band, cards = trader.window.round.band.totals, cards_of(trader)
    send(trader, day)
    trader.press("Ctrl+Shift+Up")
    review(trader)
    trader.press("Ctrl+S")
    back_to(trader)
    day.deliver(*(day.returned("601 - 301", text) for text in day.sent()[4:]))
    day.clock.advance(7200)
    trader.until(lambda: band.text() == "We bid 720 mln Allotted awaited Lines ■ 4 RETURNED")
    assert {card.banner.text() for card in cards} == {"■ RETURNED · earlier bids stand"}


def test_the_summary_gives_the_gravest_state_first_and_the_ticket_agrees(day, trader):
    band, first = trader.window.round.band.totals, cards_of(trader)[0]
    for line in LINES[:3]:
        day.submit(
            line,
            *(
                f"{one.quote} {one.amount}"
                for one in cards_of(trader)[LINES.index(line)].draft.rows
                if not one.blank
            ),
        )
    day.deliver(day.returned("601 - 301"))
    day.clock.advance(11)
    trader.until(lambda: band.text().endswith("Lines · 1 returned · 1 not sent ■ 2 UNKNOWN"))
    trader.press("Ctrl+T")
    assert trader.card.status == first.status
    assert trader.card.banner.text() == "■ OUTCOME UNKNOWN"


def test_undo_takes_back_a_mistyped_reference_and_only_then_the_amount(day, sit_at):
    bid.set_reference(day.desk, LINES[0], "99.62")
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "+6 50m ")
    trader.press("Up", "Return")
    write(trader, "10m")
    trader.press("Ctrl+L")
    write(trader, "100.62 ")
    assert card.ladder.bids == [a_bid("100.68", 10_000_000)]
    trader.press("Ctrl+Z")
    assert card.ladder.bids == [a_bid("99.68", 10_000_000)]
    assert card.reference.level.text() == "99.62"
    trader.until(lambda: str(day.dossier(LINES[0]).reference) == "99.62")
    trader.press("Ctrl+Z")
    assert card.ladder.bids == [a_bid("99.68", 50_000_000)]
    trader.press("Ctrl+Shift+Z")
    assert card.ladder.bids == [a_bid("99.68", 10_000_000)]


def test_a_reference_that_is_not_yet_entered_counts_for_the_review(day, sit_at):
    bid.set_reference(day.desk, LINES[0], "99.62")
    trader = sit_at(day.desk, page=None)
    cards_of(trader)
    write(trader, "+6 50m ")
    trader.press("Ctrl+L")
    write(trader, "99.64")
    assert review(trader).review.lines[0].bids == (a_bid("99.70", 50_000_000),)


def test_a_bare_plus_two_on_a_bot_offers_both_meanings(bank, sit_at):
    bank.deliver(sample("6X0-bot", {"6C4": "ECR  /005/20261029/1100/20261102"}))
    bid.set_reference(bank.desk, "IT0005670895/00001/T/E", "2,05")
    trader = sit_at(bank.desk, page=None)
    card = cards_of(trader, 1)[0]
    write(trader, "+2 50m ")
    assert (card.remarks.offers, card.ladder.bids) == (["Alt+1: 2.070", "Alt+2: 2.000"], [None])
    trader.until(lambda: "then r+2" in trader.window.round.hint.text())
    trader.press("Alt+1")
    assert card.ladder.bids == [a_bid("2.070", 50_000_000)]


def test_a_yield_is_typed_in_the_round_as_one_step(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk, page=None)
    card = cards_of(trader, 1)[0]
    write(trader, "96.40")
    trader.press("Ctrl+Y")
    write(trader, "4,486 50m")
    assert card.ladder.bids == [a_bid("96.52", 50_000_000)]
    trader.press("Ctrl+Z", "Ctrl+Z")
    assert quotes(card) == ["96.40"]


def test_the_ticket_keeps_relative_quotes_over_a_restart(day, sit_at):
    bid.set_reference(day.desk, LINES[0], "99.62")
    trader = sit_at(day.desk)
    trader.choose(LINES[0])
    trader.enter("+6 50m")
    trader.close()
    again = sit_at(day.open())
    again.choose(LINES[0])
    assert (quotes(again.card), again.grid.bids) == (["+6"], [a_bid("99.68", 50_000_000)])


def test_a_bare_paste_is_in_millions_where_typing_is(day, sit_at):
    trader = sit_at(day.reopen({"desk.amounts_in_millions": True}), page=None)
    card = cards_of(trader)[0]
    copy([("99,68", "50")])
    trader.press("Ctrl+V")
    assert trader.until(lambda: card.ladder.bids) == [a_bid("99.68", 50_000_000)]


def test_a_click_replaces_a_cell_as_a_key_does(trader):
    card = cards_of(trader)[0]
    for cell in card.ladder.cells[:2]:
        trader.click(cell)
        trader.qtbot.keyClicks(QApplication.focusWidget(), "5")
        assert cell.text() == "5"


def test_the_cursor_starts_in_the_first_line_however_the_announcements_come(bank, sit_at):
    bank.deliver(announcement(3))
    trader = sit_at(bank.desk, page=None)
    cards_of(trader, 1)
    for number in (1, 0):
        bank.drop(announcement(number))
    assert cards_of(trader, 3)[0].dossier.id == LINES[0]


@pytest.mark.parametrize("cutoff", ["20261029/1115", "20261029/1045", "20261030/1100"])
def test_a_line_whose_cut_off_moves_keeps_the_cursor_and_its_place(day, trader, cutoff):
    lines = trader.window.round.lines
    trader.press("Alt+Right", "Down")
    cell = QApplication.focusWidget()
    for number in (1, 3, 0, 2):
        moved = announcement(number, f"EMP  /005/{cutoff}/20261102")
        day.drop(moved.replace(b"\n020:000", b"\n020:077"))
        trader.until(lambda n=number: trader.window.backend.overview.dossiers[LINES[n]].changes)
        assert (QApplication.focusWidget(), lines.current.dossier.id) == (cell, LINES[1])
        assert len(lines.cards) == 4 or cutoff != "20261029/1115"
    assert list(lines.cards) == LINES[:4]


def test_a_withdrawal_that_failed_is_not_mistaken_for_bids(day, trader):
    first = cards_of(trader)[0]
    send(trader, day)
    trader.press("Ctrl+H")
    bid.send(day.desk, bid.review_withdrawal(day.desk, LINES[0]))
    trader.until(lambda: first.banner.text() == "On hold · withdrawal not yet answered")
    day.deliver(day.returned("999 - 304"))
    trader.until(lambda: "NOT WITHDRAWN · earlier bids stand" in first.banner.text())
    assert "Ctrl+W sends it again" in first.remarks.text()
    trader.press("Ctrl+H")
    dialog = review(trader, "Ctrl+Shift+Return")
    assert "it is not a withdrawal" in words_in(dialog)
    assert not dialog.send.isEnabled()


def test_the_rounds_total_counts_what_stands_in_a_line_that_cannot_go(day, trader):
    send(trader, day)
    write(trader, "100.045 300m")
    trader.until(lambda: "450 mln" in cards_of_now(trader)[0].totals.text())
    assert "We bid 720 mln" in trader.window.round.band.totals.text()


def test_the_rounds_total_counts_a_cut_that_the_days_ceiling_lets_go(day, sit_at):
    trader = sit_at(day.reopen({"limits.day_ceiling": 400_000_000}), page=None)
    cards = cards_of(trader)
    copy(sheet(2))
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[1]))
    send(trader, day)
    copy([("ISIN", "Price", "Amount"), (ISINS[0], "100.04", "100m"), (ISINS[2], "102.04", "200m")])
    trader.press("Ctrl+V")
    trader.until(lambda: "We bid 280 mln" in trader.window.round.band.totals.text())
    assert send(trader, day) == [LINES[0]]


def test_a_sheet_is_pasted_while_the_cursor_is_in_a_reference(trader):
    first = cards_of(trader)[0]
    trader.press("Ctrl+L")
    trader.type(first.reference.level, "100.01")
    copy(sheet(cents=1))
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(first) == ["100.05", "100.03", "100.01"])
    assert first.draft.reference == Decimal("100.01")


def cards_of_now(trader):
    return list(trader.window.round.lines.cards.values())
