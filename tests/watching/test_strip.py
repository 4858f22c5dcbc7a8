"""The alarm strip of the real window, on a small screen."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from desk.domain.core.tone import Tone
from desk.ui.kit.widgets import signed
from desk.ui.watching.alarm_list import AlarmList
from desk.workflows.watching.alarms import Alarm, Remedy
from tests.support.round_screen import LINES, announcement, cards_of
from tests.support.window import words_in


@pytest.fixture
def trader(bank, sit_at):
    bank.deliver(*map(announcement, range(4)))
    trader = sit_at(bank.desk, page=None)
    trader.window.resize(1366, 700)
    trader.until(lambda: trader.window.round.width() == 1366)
    return trader


def in_view(trader):
    """The strip's words, once every line of them fits."""
    note = trader.window.alarms.note
    QApplication.processEvents()
    trader.window.grab()  # lays it out
    (first, *rest), width = note._lines, note.fontMetrics().horizontalAdvance
    return " ".join(x for x in (signed(note._tone, first), *rest) if width(x) <= note.width())


def ring(trader, monkeypatch, *alarms):
    monkeypatch.setattr("desk.ui.watching.alarm_bar.alarms", lambda *_: list(alarms))
    trader.window.backend.changed.emit()


def test_a_long_alarm_shows_its_line_and_its_trouble_and_moves_nothing(bank, clock, trader):
    cell = cards_of(trader)[0].ladder.cells[0]
    place = cell.mapTo(trader.window, QPoint())
    bank.submit(LINES[1], "101,04 30m")
    for collected in bank.outbox.glob("*.rni"):
        collected.unlink()
    clock.advance(120)
    alarm = trader.wait_for_alarm("outcome unknown")
    assert in_view(trader) == f"■ {alarm.text}" and "01/10/2032" in alarm.text
    assert (cell.mapTo(trader.window, QPoint()), trader.window.width()) == (place, 1366)
    trader.click(trader.window.alarms.seen)
    assert cell.hasFocus() and alarm not in trader.window.alarms.ringing


def test_a_long_path_gives_way_to_what_is_wrong_with_it(trader, monkeypatch):
    text = f"{'/a-long-folder' * 20}/00001.rni was set aside. It is empty."
    ring(trader, monkeypatch, Alarm("file", Tone.CAUTION, text))
    assert in_view(trader).endswith("/00001.rni was set aside. It is empty.")


@pytest.mark.parametrize("by", ["key", "mouse"])
def test_a_lone_alarm_is_read_whole_and_followed(trader, monkeypatch, by):
    text = "The <b>terms</b> have changed. " * 15 + "That is all."
    cards_of(trader)
    ring(trader, monkeypatch, Alarm("terms", Tone.CAUTION, text, Remedy.SHOW_KEYS))
    trader.press("F8") if by == "key" else trader.click(trader.window.alarms.more)
    dialog = trader.dialog(AlarmList)
    assert text in words_in(dialog)
    trader.until(dialog.isActiveWindow)
    trader.press("Tab", "Return") if by == "key" else trader.click(dialog.remedies[0])
    trader.no_dialog()
    assert trader.window.pages.current == "keys"
