"""The main window."""

from functools import partial
from typing import cast

from PySide6.QtCore import Signal
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow

from desk.domain.language import tr
from desk.ui.alarm_bar import AlarmBar
from desk.ui.auctions_page import AuctionsPage
from desk.ui.backend import Backend
from desk.ui.dialogs import show_problem
from desk.ui.header import Header
from desk.ui.key_tests import KeyTestDialog
from desk.ui.pages import Pages
from desk.ui.rehearsal_menu import RehearsalMenu
from desk.ui.widgets import column, holding, row
from desk.workflows.alarms import Alarm, Remedy
from desk.workflows.desk import Desk


class MainWindow(QMainWindow):
    reopen_wanted = Signal()  # the settings have changed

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
        }
        self.header = Header(self.backend, self.test_keys)
        self.alarms = AlarmBar(self.backend)
        self.pages = Pages(self.backend, titles)
        self.auctions = cast(AuctionsPage, self.pages.show_page("auctions"))
        self.setWindowTitle(f"Asta Desk · {desk.settings.network.environment.label}")
        strip = row(self.pages.tabs, self.alarms)
        strip.setStretch(1, 1)
        self.setCentralWidget(holding(column(self.header, strip, self.pages, spacing=0)))
        self.resize(1340, 710)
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

    def test_keys(self) -> None:
        KeyTestDialog(self, self.backend).open()

    def edit_settings(self) -> None:
        from desk.ui.settings_dialog import SettingsDialog

        dialog = SettingsDialog(self, self.backend)
        dialog.accepted.connect(self.reopen_wanted)
        dialog.open()

    def shut_down(self) -> None:
        self.auctions.ticket.bids.drafts.flush()
        self.backend.stop()
        self.backend.desk.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.shut_down()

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
