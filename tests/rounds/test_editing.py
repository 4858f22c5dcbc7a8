"""Undo, and the keys that a cell would otherwise keep to itself."""

import pytest

from desk.ui.bidding.import_preview import EarlierBidsDialog
from desk.workflows.bidding import kept_drafts
from tests.rounds.test_screen import write
from tests.support.round_screen import LINES, announcement, cards_of, copy, quotes, sheet
from tests.support.samples import rows


@pytest.fixture
def day(bank):
    bank.deliver(*map(announcement, range(4)))
    return bank


def test_one_undo_takes_back_a_paste_and_its_notes_and_spares_the_typing(day, sit_at):
    trader = sit_at(day.desk, page=None)
    cards, notes = cards_of(trader), trader.window.round.filling.notes
    write(trader, "99.3 5m")
    heading, *bids = sheet()
    copy([heading, *bids[3:6]])
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[1]) and "1 of 4 lines filled" in notes.text())
    trader.press("Ctrl+Z")
    assert (quotes(cards[1]), cards[0].ladder.typed()[0].amount) == ([], "5m")
    assert "filled" not in notes.text()
    trader.press("Ctrl+Z")
    assert cards[0].ladder.typed()[0].amount == ""


def test_one_undo_takes_back_a_move_made_from_a_cell_just_typed_in(day, sit_at):
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "99.3 5m")
    trader.press("Ctrl+Up", "Ctrl+Z")
    assert card.ladder.typed()[0][:2] == ("99.30", "5m")


def test_a_kept_draft_opens_tidied_and_typing_replaces_its_first_cell(day, sit_at):
    kept_drafts.keep(day.desk, LINES[0], rows("99,3 10m"))
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    assert card.ladder.typed()[0][:2] == ("99.30", "10,000,000")
    write(trader, "9")
    assert quotes(card) == ["9"]


def test_ctrl_e_copies_earlier_bids_(day, sit_at):
    day.place(LINES[1], "99,40 10m")
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "98")
    trader.press("Ctrl+E")
    trader.click(trader.dialog(EarlierBidsDialog).take)
    assert quotes(card) == ["99.40"]


def test_earlier_bids_for_a_line_that_has_left_the_screen_are_refused_aloud(day, sit_at):
    day.place(LINES[1], "99,40 10m")
    day.deliver(announcement(4, "EMP  /005/20261029/1130/20261102"))
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    trader.press("Ctrl+E")
    dialog = trader.dialog(EarlierBidsDialog)
    trader.window.round.show_round_of(LINES[4])
    trader.click(dialog.take)
    assert "nothing was changed" in trader.message() and quotes(card) == []


def test_in_the_ticket_too_one_undo_takes_back_a_fill(day, sit_at):
    trader = sit_at(day.desk)
    trader.choose(LINES[0])
    trader.enter("99.30")
    trader.ticket.bids.replace(rows("99.30 5m", "99.20 6m"))
    trader.press("Ctrl+Z")
    trader.until(lambda: trader.grid.draft[1].blank)
    assert trader.grid.draft[0][:2] == ("99.30", "")
