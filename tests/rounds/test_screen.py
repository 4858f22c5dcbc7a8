"""The round's screen, by keyboard, in the real window."""

import re

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.table import Column, Table
from desk.ui.recovering.recovery_guide import RecoveryGuide
from desk.ui.rounds.line_figures import in_millions
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.bidding.line_status import AtTheBank
from desk.workflows.rehearsing import drills
from tests.support.round_screen import (
    LINES,
    announcement,
    cards_of,
    copy,
    quotes,
    send_by_keys,
    sheet,
)
from tests.support.samples import TENDER, rows
from tests.support.samples import bid as a_bid


@pytest.fixture
def day(bank):
    bank.deliver(*map(announcement, range(4)))
    return bank


def write(trader, text):
    """Spaces stand for Enter."""
    for character in text:
        if character == " ":
            trader.press("Return")
        else:
            trader.qtbot.keyClicks(QApplication.focusWidget(), character)


def acknowledge_last(bank, count):
    bank.deliver(*(bank.acknowledgement(text) for text in bank.sent()[-count:]))


def test_a_copied_sheet_is_sent_in_five_keys_and_moved_and_resent_in_four(day, sit_at):
    trader = sit_at(day.desk, page=None)
    cards = cards_of(trader)
    copy(sheet())
    trader.press("Ctrl+V")
    send_by_keys(trader)
    assert trader.keystrokes <= 5
    assert len(day.sent()) == 4
    acknowledge_last(day, 4)
    trader.until(lambda: all(card.status.tone is Tone.GOOD for card in cards))
    assert day.dossier(LINES[1]).standing[0] == a_bid("101.04", 30_000_000)
    trader.until(lambda: "720 mln" in trader.window.round.band.totals.text())
    assert "9.0% of the offer" in cards[0].totals.text()  # 180 of 2,000

    trader.keystrokes = 0
    trader.press("Ctrl+Shift+Up")
    assert all("NOT SENT" in card.banner.text() for card in cards)
    assert not any(mark.ink == "good" for rung in cards[0].ladder.rungs for mark in rung.marks)
    send_by_keys(trader)
    assert trader.keystrokes <= 4
    acknowledge_last(day, 4)
    assert len(day.sent()) == 8
    assert day.dossier(LINES[3]).standing[2] == a_bid("103.01", 90_000_000)


def test_from_a_fresh_launch_what_stands_is_moved_and_resent_in_four_keys(day, sit_at):
    for line in LINES[:4]:
        day.place(line, "100.04 30m", "100.02 60m")
    trader = sit_at(day.desk, page=None)
    cards_of(trader)
    trader.press("Ctrl+Shift+Down")
    send_by_keys(trader)
    assert trader.keystrokes <= 4
    acknowledge_last(day, 4)
    moved = (a_bid("100.03", 30_000_000), a_bid("100.01", 60_000_000))
    assert [day.dossier(line).standing for line in LINES[:4]] == [moved] * 4


def test_with_no_round_open_the_window_opens_on_the_auctions(bank, sit_at):
    bank.deliver("6G0-collection")
    trader = sit_at(bank.desk, page=None)
    trader.until(lambda: trader.ticket.dossier.id == TENDER)
    bank.drop(announcement(0))
    trader.until(lambda: LINES[0] in trader.window.backend.overview.dossiers)
    assert trader.window.pages.current == "auctions"


def test_five_lines_are_whole_on_a_small_screen(day, sit_at):
    day.deliver(announcement(4))
    trader = sit_at(day.desk, page=None)
    cards_of(trader, 5)
    lines = trader.window.round.lines
    assert trader.window.width() <= 1366
    assert trader.window.height() <= 730
    assert (lines.horizontalScrollBar().maximum(), lines.verticalScrollBar().maximum()) == (0, 0)


def test_keys_move_a_row_and_a_line_and_each_move_is_undone(day, sit_at):
    trader = sit_at(day.desk, page=None)
    first, second, *_ = cards_of(trader)
    copy(sheet())
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(first))
    trader.press("Down", "Alt+Up", "Alt+Right", "Ctrl+Down")
    assert quotes(first) == ["100.04", "100.03", "100.00"]
    assert quotes(second) == ["101.03", "101.01", "100.99"]
    trader.press("Ctrl+Z")
    assert (quotes(first)[1], quotes(second)[0]) == ("100.03", "101.04")
    trader.press("Ctrl+Z", "Ctrl+Z")
    assert quotes(first) == quotes(second) == []


def test_a_relative_bid_in_millions_follows_the_reference(day, sit_at):
    desk = day.reopen({"desk.amounts_in_millions": True})
    bid.set_reference(desk, LINES[0], "99.98")
    trader = sit_at(desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "+4 30 ")
    assert card.ladder.bids == [a_bid("100.02", 30_000_000)]
    trader.press("Ctrl+L")
    write(trader, "100.10 ")
    trader.until(lambda: card.ladder.bids == [a_bid("100.14", 30_000_000)])
    assert quotes(card) == ["+4"]


def test_the_ticket_and_the_round_hold_one_draft(day, sit_at):
    trader = sit_at(day.desk, page=None)
    second = cards_of(trader)[1]
    trader.press("Alt+Right")
    write(trader, "101.5 20m ")
    assert second.ladder.typed()[0][:2] == ("101.50", "20,000,000")
    trader.press("Ctrl+T")
    assert trader.ticket.dossier.id == LINES[1]
    trader.until(lambda: trader.grid.draft[0].quote.startswith("101.5"))
    trader.enter("101.60 25m")
    trader.press("Ctrl+1")
    assert second.ladder.bids == [a_bid("101.60", 25_000_000)]
    trader.until(lambda: second.isAncestorOf(QApplication.focusWidget()))


def test_returned_bids_are_never_green_though_earlier_ones_stand(day, sit_at):
    day.place(LINES[0], "100.04 30m")
    day.submit(LINES[0], "100.05 30m")
    day.deliver(day.returned("6C9-302"))
    kept_drafts.keep(day.desk, LINES[0], rows("100.05 30m"))
    card = cards_of(sit_at(day.desk, page=None))[0]
    assert card.status.tone is Tone.BAD
    assert "was returned" in card.remarks.text()
    assert "100.04" in card.ladder.rungs[0].text()
    assert "✓" not in card.banner.text() + card.remarks.text() + card.ladder.rungs[0].text()


def test_a_fault_is_shown_as_it_is_typed_and_mended_by_a_key(day, sit_at):
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "100.045 30m")
    assert "Alt+1: 100.0" in " ".join(card.remarks.text().split())
    trader.press("Alt+1")
    assert quotes(card)[0] in ("100.04", "100.05")
    assert not any(finding.is_error for finding in card.findings)


def test_what_a_paste_skips_is_shown_and_a_bare_ladder_fills_the_line_in_focus(day, sit_at):
    trader = sit_at(day.desk, page=None)
    cards, filling = cards_of(trader), trader.window.round.filling
    copy([*sheet(2), ("IT0005729949", "99.00", "5000000")])
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[1]))
    assert "IT0005729949" in filling.notes.text()
    copy([("103.10", "40000000"), ("103.08", "50000000")])
    trader.press("Alt+Left", "Ctrl+V")
    assert trader.until(lambda: quotes(cards[3])) == ["103.10", "103.08"]
    assert (len(quotes(cards[0])), quotes(cards[2])) == (3, [])


def test_a_late_line_moves_nothing_and_the_cut_off_leaves_the_ladders(bank, clock, sit_at):
    bank.deliver(announcement(1))
    trader = sit_at(bank.desk, page=None)
    card = cards_of(trader, 1)[0]
    write(trader, "101.04 30m")
    bank.drop(announcement(0))
    trader.until(lambda: len(trader.window.round.lines.cards) == 2)
    assert list(trader.window.round.lines.cards) == [LINES[1], LINES[0]]
    clock.advance(7200)
    trader.until(lambda: "NOT SENT · closed" in card.banner.text())
    assert card.ladder.cells[1].hasFocus()
    trader.press("F6")
    assert trader.window.round.results.isVisible()


def test_a_colleagues_draft_is_taken_but_only_offered_in_the_line_in_focus(team, seat, sit_at):
    team.deliver(announcement(0))
    trader, colleague = sit_at(team.desk, page=None), seat("other")
    here, there = cards_of(trader, 2)
    write(trader, "100.04 30m")
    trader.until(lambda: LINES[0] in trader.window.backend.overview.unsent)
    trader.until(lambda: not trader.ticket.bids.drafts.is_saving)
    for card in (here, there):
        kept_drafts.keep(colleague, card.dossier.id, rows("99.50 10m"))
    trader.until(lambda: quotes(there) == ["99.50"] and "Ctrl+D" in here.remarks.text())
    assert quotes(here) == ["100.04"]
    trader.press("Ctrl+D")
    assert quotes(here) == ["99.50"]


def test_a_dropped_file_fills_the_round_and_one_key_opens_its_recovery(equipped, sit_at, tmp_path):
    equipped.deliver(*map(announcement, range(4)))
    trader = sit_at(equipped.desk, page=None)
    cards, dropped = cards_of(trader), QMimeData()
    (tmp_path / "round.csv").write_text("\n".join(map(",".join, sheet())))
    dropped.setUrls([QUrl.fromLocalFile(tmp_path / "round.csv")])
    how = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    trader.window.round.dropEvent(QDropEvent(QPoint(), Qt.DropAction.CopyAction, dropped, *how))
    trader.press("Ctrl+R")
    trader.dialog(RecoveryGuide)
    assert [quotes(card)[0] for card in cards] == ["100.04", "101.04", "102.04", "103.04"]


def test_a_key_switches_to_the_days_next_round_and_back(day, sit_at):
    day.deliver(announcement(4, "EMP  /005/20261029/1530/20261102"))
    trader = sit_at(day.desk, page=None)
    first = cards_of(trader)[0]
    write(trader, "100.04 30m")
    trader.press("Ctrl+PgDown")
    assert cards_of(trader, 1)[0].dossier.id == LINES[4]
    trader.until(lambda: "▲" in trader.window.round.band.switch.itemText(0))
    trader.press("Ctrl+PgUp")
    assert cards_of(trader)[0] is first
    assert quotes(first) == ["100.04"]


def test_without_the_journal_nothing_is_green(day):
    day.place(LINES[0], "100.04 30m")
    bank = AtTheBank(day.dossier(LINES[0]), day.clock(), 10, remembered=True)
    assert bank.status([a_bid("100.04", 30_000_000)]).tone is Tone.CAUTION
    assert not bank.known


def test_a_relative_bid_keeps_its_price_when_the_reference_goes(day, sit_at):
    bid.set_reference(day.desk, LINES[0], "99.98")
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    write(trader, "+4 30m ")
    bid.set_reference(day.desk, LINES[0], "")
    trader.until(lambda: quotes(card) == ["100.02"])


def test_an_allotted_relative_bid_shows_its_yield_and_reads_as_allotted(rehearsal, sit_at):
    trader = sit_at(rehearsal, page=None)
    card = cards_of(trader)[0]
    write(trader, "+9 50m ")
    assert re.match(r"\d+\.\d\d \d\.\d{3} ", card.ladder.rungs[0].text())
    send_by_keys(trader)
    # The clock moves by set steps, so that a slow window cannot miss the cut-off.
    trader.until(lambda: card.dossier.position.pending)
    rehearsal.clock.advance(1)
    trader.until(lambda: card.status.tone is Tone.GOOD)
    drills.close_round(rehearsal)
    rehearsal.clock.advance(1)
    trader.until(lambda: card.banner.text() == "✓ Allotted")
    assert card.amount == a_bid("0", 50_000_000).amount


def test_an_edit_that_newer_bids_have_overtaken_stays_out_until_it_is_touched(day, sit_at):
    kept_drafts.keep(day.desk, LINES[0], rows("100.04 30m"))
    day.place(LINES[0], "100.10 40m")
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    assert "Newer bids have been sent" in card.remarks.text()
    trader.press("Ctrl+Shift+Up")
    assert (quotes(card), card.banner.text()) == (["100.04"], "▲ NOT SENT · superseded")
    trader.press("Ctrl+B")
    assert (quotes(card), card.status.tone) == (["100.10"], Tone.GOOD)
    assert "Newer" not in card.remarks.text()


def test_only_an_untouched_grid_follows_bids_sent_from_elsewhere(day, sit_at):
    for line in LINES[:2]:
        kept_drafts.keep(day.desk, line, rows("100.04 30m"))
        day.place(line, "100.04 30m")
    trader = sit_at(day.desk, page=None)
    edited, untouched = cards_of(trader)[:2]
    write(trader, "100.06 ")
    for line in LINES[:2]:
        day.place(line, "100.10 40m")
    trader.until(lambda: quotes(untouched) == ["100.10"] and untouched.status.tone is Tone.GOOD)
    assert "sent from elsewhere" in untouched.remarks.text()
    assert (quotes(edited), edited.status.unsent) == (["100.06"], True)


def test_repainting_only_what_changed_leaves_nothing_behind(day, sit_at):
    day.place(LINES[0], "100.04 30m")
    trader = sit_at(day.desk, page=None)
    card = cards_of(trader)[0]
    for keys in ("100.045 ", "30m ", "+4 ", "1 "):
        write(trader, keys)
        QApplication.processEvents()
    rung = card.ladder.rungs[0]
    corner = rung.mapTo(trader.window, rung.rect().topLeft())
    size = rung.width(), rung.height()

    def on_screen():
        QApplication.processEvents()
        screen = trader.window.screen()
        return screen.grabWindow(trader.window.winId(), corner.x(), corner.y(), *size).toImage()

    in_parts = on_screen()
    rung.update()
    assert in_parts == on_screen()


def test_a_selected_row_keeps_its_tone(day, sit_at):
    sit_at(day.desk, page=None)
    table = Table("", [Column("", lambda text: Statement(Tone.BAD, text))])
    table.show_items(["RETURNED"])
    table.selectRow(0)
    image = table.grab().toImage()
    inks = {image.pixel(x, y) for x in range(120) for y in range(60)}
    assert theme.colours().of(Tone.BAD).rgb() in inks


def test_millions_are_grouped_and_never_rounded():
    assert in_millions(100_500_005_000) == "1,005.00005 mln"
    assert in_millions(200_000_000_000) == "2,000 mln"
