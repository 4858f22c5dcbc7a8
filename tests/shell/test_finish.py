import re

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QMessageBox,
    QPlainTextEdit,
    QWidget,
)

from desk.domain.core.bids import Cells, Column
from desk.settings import languages
from desk.ui.bidding.import_preview import EarlierBidsDialog, ImportDialog
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.ui.watching import attention
from tests.support.samples import BTP, sample

Key, Modifier = Qt.Key, Qt.KeyboardModifier
PAGES = ("auctions", "contracts", "forms", "keys", "journal", "morning")


@pytest.fixture
def trader(bank, sit_at):
    bank.deliver("6X0-btp")
    seated = sit_at(bank.desk)
    seated.choose(BTP)
    seated.until(seated.window.isActiveWindow)
    return seated


def press(trader, key, modifier=Modifier.NoModifier):
    trader.qtbot.keyClick(QApplication.focusWidget(), key, modifier)


def test_a_paste_is_previewed_then_undone_and_the_grid_is_copied_out(trader):
    trader.enter("96,10 5m")
    QApplication.clipboard().setText("Prezzo\tImporto (mln)\n96,52\t50\nTotale\t50\n")
    press(trader, Key.Key_V, Modifier.ControlModifier)
    dialog = trader.dialog(ImportDialog)
    assert dialog.table.text() == "2 | 96,52 | 96.52 | 50 | 50,000,000"
    assert "Row 3 skipped, as a total" in dialog.notes.text()
    assert trader.grid.draft[0] == Cells("96.10", "5m")
    trader.click(dialog.take)
    trader.ticket.bids.tools.copy()
    assert QApplication.clipboard().text() == "Price\tAmount (€)\n96.52\t50000000\n"
    trader.qtbot.keyClick(
        trader.grid.rungs[0].cells[Column.QUOTE], Key.Key_Z, Modifier.ControlModifier
    )
    trader.until(lambda: trader.grid.draft[0] == Cells("96.10", "5m"))


def test_a_dropped_file_for_another_security_is_refused(trader, tmp_path):
    (tmp_path / "bids.csv").write_text("BOT 12 mesi\nquote,amount\n2.04,50000000")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "bids.csv")])
    drop = QDropEvent(
        QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.NoButton, Modifier.NoModifier
    )
    trader.ticket.bids.dropEvent(drop)
    assert "names BOT" in trader.message()


def test_an_earlier_auctions_bids_become_a_new_draft(trader, bank):
    bank.place(BTP, "96,52 50m")
    bank.drop(sample("6X0-btp", {"6C0": "IT0005729931/00009/T/E"}))
    trader.choose("IT0005729931/00009/T/E")
    trader.ticket.bids.tools.copy_earlier()
    trader.click(trader.dialog(EarlierBidsDialog).take)
    assert trader.grid.draft[0] == Cells("96.52", "50,000,000")


def test_a_typed_reference_gives_each_bid_its_distance(trader):
    assert "compared with each other" in trader.card.reference.source.toolTip()
    trader.type(trader.card.reference.level, "96,48")
    trader.enter("97,52 50m")
    modified_duration = 8  # of a ten-year 4% bond, near enough
    points = float(re.search(r"(\S+) bp", trader.grid.rungs[0].text())[1])
    assert points == pytest.approx(-10_000 * 1.04 / 97 / modified_duration, abs=1)
    trader.press("Alt+1")
    assert trader.grid.draft[0].quote == "96.52"


def test_a_whole_bid_from_the_keyboard_in_italian_with_the_keypads_point(bank, sit_at):
    languages.use("it")
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.until(lambda: trader.grid.rungs and QApplication.focusWidget() is trader.board)
    press(trader, Key.Key_Return)
    for key in (Key.Key_9, Key.Key_6, Key.Key_Period, Key.Key_5, Key.Key_Enter):
        press(trader, key, Modifier.KeypadModifier)
    trader.qtbot.keyClicks(QApplication.focusWidget(), "800m")
    press(trader, Key.Key_Return, Modifier.ControlModifier)
    dialog = trader.dialog(RoundReviewDialog)
    dialog.activateWindow()  # a window manager's job
    trader.until(lambda: QApplication.focusWidget() is dialog.warnings.boxes[0])
    press(trader, Key.Key_Space)
    press(trader, Key.Key_S, Modifier.ControlModifier)
    assert "6C9:0965000/+/000000080000000000" in trader.until(bank.sent)[0]


def test_the_wheel_changes_no_figure_and_no_choice(trader):
    trader.enter("96,52 50m")
    trader.window.edit_settings()
    forms = trader.dialog(SettingsDialog).forms
    before = trader.grid.draft, [form.values() for form in forms]
    for widget in (*trader.window.findChildren(QLineEdit), *trader.window.findChildren(QComboBox)):
        turn = (QPoint(), QPoint(0, -120), Qt.MouseButton.NoButton, Modifier.NoModifier)
        QApplication.sendEvent(
            widget, QWheelEvent(QPointF(), QPointF(), *turn, Qt.ScrollPhase.NoScrollPhase, False)
        )
    assert (trader.grid.draft, [form.values() for form in forms]) == before


def test_an_unsent_draft_sounds_its_alarm_and_closing_asks_first(trader, clock, monkeypatch):
    sounded = []
    monkeypatch.setattr(attention, "play_alarm", lambda: sounded.append(True))
    trader.enter("96,52 50m")
    clock.advance(3600 - 200)
    trader.wait_for_alarm("draft has not been sent")
    assert sounded == [True]
    trader.window.close()
    question = trader.dialog(QMessageBox)
    assert trader.window.isVisible() and "draft has not been sent" in question.text()
    trader.click(next(one for one in question.buttons() if one.text() == "Close"))
    trader.until(trader.window.isHidden)


def test_the_layout_is_remembered(trader, bank, sit_at):
    trader.window.auctions.setSizes([400, 900])
    width = trader.window.auctions.sizes()[0]
    trader.window.close()
    assert sit_at(bank.open()).window.auctions.sizes()[0] == width


def test_the_first_run_leads_to_a_configured_desk(rehearsal, sit_at):
    trader = sit_at(rehearsal)
    trader.click(trader.window.header.set_up)
    dialog = trader.dialog(SettingsDialog)
    trader.fill(dialog.forms[0], {"dealer.name": "Banca Prova", "dealer.abi": "01234"})
    while dialog.next.isVisible():
        trader.click(dialog.next)
    trader.click(dialog.save)
    trader.no_dialog()
    assert rehearsal.home.load_settings().network.environment == "test-a"
    assert (rehearsal.home.path / "spool/out").is_dir()


def test_f1_opens_the_manual_at_the_screens_page(trader):
    page = trader.window.pages.show_page("morning")
    trader.until(lambda: "not ready" in page.verdict.text())
    trader.qtbot.keyClick(trader.window, Key.Key_F1)
    assert "Morning check" in trader.window.manual.text.toPlainText()
    trader.window.manual.close()


@pytest.mark.parametrize("language", ["en", "it"])
def test_every_screen_fits_1366_by_768_and_every_input_has_a_name(rehearsal, sit_at, language):
    languages.use(language)
    trader = sit_at(rehearsal)
    trader.until(lambda: trader.card)
    for name in PAGES:
        trader.window.pages.show_page(name)
    needed = trader.window.minimumSizeHint()
    assert needed.width() <= 1340 and needed.height() <= 710
    inputs = (QLineEdit, QComboBox, QPlainTextEdit, QAbstractItemView)
    for widget in trader.window.findChildren(QWidget):
        is_part = isinstance(widget, QHeaderView) or widget.window() is not trader.window
        if isinstance(widget, inputs) and not is_part:
            assert widget.accessibleName(), widget
        elif isinstance(widget, QAbstractButton) and widget.isVisible():
            assert widget.width() >= widget.minimumSizeHint().width(), widget.text()
