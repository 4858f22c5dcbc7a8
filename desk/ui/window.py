"""The main window."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QByteArray, QSettings, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow

from desk.domain.language import tr
from desk.ui.alarm_bar import AlarmBar
from desk.ui.auctions_page import AuctionsPage
from desk.ui.backend import Backend
from desk.ui.dialogs import ask, show_problem
from desk.ui.header import Header
from desk.ui.key_tests import KeyTestDialog
from desk.ui.pages import Pages
from desk.ui.rehearsal_menu import RehearsalMenu
from desk.ui.widgets import column, holding, row
from desk.workflows.alarms import Alarm, Remedy, unfinished
from desk.workflows.desk import Desk

if TYPE_CHECKING:
    from desk.ui.manual import Manual

_MANUAL_PAGES = {"contracts": "results", "forms": "forms", "keys": "keys", "morning": "guards"}


class MainWindow(QMainWindow):
    reopen_wanted = Signal(str)  # the settings have changed; it names the page to open on

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.backend = Backend(desk)
        self.backend.setParent(self)
        titles = {
            "auctions": tr("Auctions"),
            "contracts": tr("Contracts"),
            "forms": tr("Forms"),
            "keys": tr("Keys"),
            "journal": tr("Journal"),
            "morning": tr("Morning check"),
        }
        self.header = Header(self.backend, self.test_keys, partial(self.edit_settings, guided=True))
        self.alarms = AlarmBar(self.backend)
        self.pages = Pages(self.backend, titles)
        self.auctions = cast(AuctionsPage, self.pages.show_page("auctions"))
        self.setWindowTitle(f"Asta Desk · {desk.settings.network.environment.label}")
        strip = row(self.pages.tabs, self.alarms)
        strip.setStretch(1, 1)
        self.setCentralWidget(holding(column(self.header, strip, self.pages, spacing=0)))
        self.resize(1340, 710)
        self._layout = QSettings(str(desk.home.path / "window.ini"), QSettings.Format.IniFormat)
        self._may_close = False
        if self._layout.contains("geometry"):
            self.restoreGeometry(cast(QByteArray, self._layout.value("geometry")))
            self.auctions.restoreState(
                cast(QByteArray, self._layout.value("auctions", QByteArray()))
            )
        self._add_menus(titles)
        self.alarms.remedy_wanted.connect(self._remedy)
        self.backend.failed.connect(self._show_problem)
        self.auctions.board.setFocus()
        self.backend.start()

    def _add_menus(self, titles: dict[str, str]) -> None:
        desk = self.menuBar().addMenu(tr("&Desk"))
        desk.addAction(tr("Key test…"), QKeySequence("Ctrl+K"), self.test_keys)
        desk.addAction(tr("Settings…"), QKeySequence("Ctrl+,"), self.edit_settings)
        desk.addSeparator()
        desk.addAction(tr("Quit"), QKeySequence("Ctrl+Q"), self.close)
        view = self.menuBar().addMenu(tr("&View"))
        for number, (name, title) in enumerate(titles.items(), 1):
            view.addAction(title, QKeySequence(f"Ctrl+{number}"), partial(self._show_page, name))
        if self.backend.desk.settings.rehearsal:
            self.rehearsal = RehearsalMenu(
                self, self.backend, lambda: self.auctions.ticket.dossier.id
            )
            self.menuBar().addMenu(self.rehearsal)
        self.menuBar().addMenu(tr("&Help")).addAction(
            tr("Manual"), QKeySequence("F1"), self.show_manual
        )

    @cached_property
    def manual(self) -> "Manual":
        from desk.ui.manual import Manual

        return Manual(self)

    def show_manual(self) -> None:
        self.manual.show_page(_MANUAL_PAGES.get(self.pages.current, "bidding"))

    def test_keys(self) -> None:
        KeyTestDialog(self, self.backend).open()

    def edit_settings(self, *, guided: bool = False) -> None:
        from desk.ui.settings_dialog import SettingsDialog

        dialog = SettingsDialog(self, self.backend, guided=guided)
        dialog.accepted.connect(
            lambda: self.reopen_wanted.emit("morning" if guided else "auctions")
        )
        dialog.open()

    def remember_layout(self) -> None:
        self._layout.setValue("geometry", self.saveGeometry())
        self._layout.setValue("auctions", self.auctions.saveState())
        self._layout.sync()

    def shut_down(self) -> None:
        self.auctions.ticket.bids.drafts.flush()
        self.backend.stop()
        self.backend.desk.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        left = unfinished(self.backend.overview, self.backend.now())
        if left and not self._may_close:
            event.ignore()
            question = "\n".join([tr("Close, although this is unfinished?"), "", *left[:10]])
            ask(self, question, tr("Close"), self._close_anyway)
        else:
            self.remember_layout()
            self.shut_down()

    def _close_anyway(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)  # once the question has gone

    def _show_page(self, name: str) -> None:
        self.pages.show_page(name)
        if name == "auctions":
            self.auctions.board.setFocus()

    def _show_problem(self, sentence: str) -> None:
        show_problem(self, sentence)

    def _remedy(self, alarm: Alarm) -> None:
        if alarm.auction:
            self.pages.show_page("auctions")
            self.auctions.board.choose(alarm.auction)
        match alarm.remedy:
            case Remedy.RECOVER:
                self.pages.show_page("auctions")
                self.auctions.recover()
            case Remedy.RECORD_OUTCOME:
                self.auctions.ticket.record_outcome()
            case Remedy.TEST_KEYS:
                self.test_keys()
            case Remedy.SHOW_CONTRACTS:
                self.pages.show_page("contracts")
            case Remedy.SHOW_KEYS:
                self.pages.show_page("keys")
            case Remedy.SHOW_JOURNAL:
                self.pages.show_page("journal")
