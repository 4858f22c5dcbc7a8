"""Quotes typed against the reference, when the window is closed and opened again."""

import pytest

from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from tests.support.round_screen import LINES, announcement, cards_of, quotes
from tests.support.samples import rows

PLAIN = ["100.02", "99.90", "99.96"]


def type_in(trader, typed):
    """By row, and then leaves."""
    card, lines = cards_of(trader, 1)[0], trader.window.round.lines
    with trader.qtbot.waitSignal(lines.settled):
        for row, quote in typed.items():
            trader.type(card.ladder.cells[2 * row], quote)
            trader.type(card.ladder.cells[2 * row + 1], "30m")
    trader.close()


def in_the_journal(desk):
    return [cells.quote for cells in take_overview(desk).drafts[LINES[0]].rows if not cells.blank]


@pytest.fixture
def desk(bank, sit_at):
    bank.deliver(announcement(0))
    bid.set_reference(bank.desk, LINES[0], "99.98")
    type_in(sit_at(bank.desk, page=None), {0: "+4", 1: "99.90", 3: "-2"})
    return bank.open()


def test_they_go_on_following_the_reference_and_the_journal_holds_plain_quotes(desk, sit_at):
    trader = sit_at(desk, page=None)
    card = cards_of(trader, 1)[0]
    assert (quotes(card), in_the_journal(desk)) == (["+4", "99.90", "-2"], PLAIN)
    bid.set_reference(desk, LINES[0], "100.10")
    trader.until(lambda: in_the_journal(desk) == ["100.14", "99.90", "100.08"])


def test_a_reference_that_moved_meanwhile_changes_no_bid(desk, sit_at):
    bid.set_reference(desk, LINES[0], "100.10")
    assert quotes(cards_of(sit_at(desk, page=None), 1)[0]) == in_the_journal(desk) == PLAIN


def test_a_draft_that_was_changed_meanwhile_is_shown_as_it_is(desk, sit_at):
    bid.save_draft(desk, LINES[0], rows("100.03 30m"))
    assert quotes(cards_of(sit_at(desk, page=None), 1)[0]) == ["100.03"]


def test_the_same_prices_typed_plainly_stay_plain(bank, desk, sit_at):
    type_in(sit_at(desk, page=None), {0: "100.02", 3: "99.96"})
    assert quotes(cards_of(sit_at(bank.open(), page=None), 1)[0]) == PLAIN
