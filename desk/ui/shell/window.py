"""The main window."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QByteArray, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow

from desk.domain.core.language import tr
from desk.ui.admin.key_tests import KeyTestDialog
from desk.ui.admin.people_dialogs import DatabasePasswordDialog, PeopleDialog, SignInDialog
from desk.ui.admin.repair_dialog import RepairDialog
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, ask, show_notice, show_problem
from desk.ui.kit.widgets import column, holding, row
from desk.ui.market.importing import import_history
from desk.ui.rounds.round_page import RoundPage
from desk.ui.shell.first_page import FirstPage
from desk.ui.shell.geometry import SIZE, remembered_layout
from desk.ui.shell.help_menu import HelpMenu
from desk.ui.shell.idle_lock import IdleLock
from desk.ui.shell.orders_tab import OrdersTab
from desk.ui.shell.pages import Pages
from desk.ui.watching.alarm_bar import AlarmBar
from desk.ui.watching.header import Header
from desk.workflows.admin import people
from desk.workflows.admin.safekeeping import back_up, backup_warnings
from desk.workflows.core.desk import Desk
from desk.workflows.watching.alarms import Alarm, Remedy, unfinished

if TYPE_CHECKING:
    from desk.ui.shell.auctions_page import AuctionsPage
    from desk.ui.shell.manual import Manual


class MainWindow(QMainWindow):
    reopen_wanted = Signal(str)  # the settings have changed; it names the page to open on

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.backend = Backend(desk)
        self.backend.setParent(self)
        titles = {
            "round": tr("Round"),
            "auctions": tr("Auctions"),
            "contracts": tr("Contracts"),
            "forms": tr("Forms"),
            "keys": tr("Keys"),
            "journal": tr("Journal"),
            "morning": tr("Morning check"),
            "orders": tr("Orders"),
        }
        self.header = Header(self.backend, self.test_keys, partial(self.edit_settings, guided=True))
        self.alarms = AlarmBar(self.backend)
        self.pages = Pages(self.backend, titles)
        self.drafts = DraftKeeper(self.backend)
        self._layout = remembered_layout(desk.home)
        self.round = RoundPage(self.backend, self.drafts, self._layout)
        self.round.ticket_wanted.connect(self._show_ticket)
        self.pages.builders |= {"round": lambda: self.round, "auctions": self._open_auctions}
        self.pages.show_page("round")
        self.orders = OrdersTab(
            self.backend, self.pages, self.drafts, self.round, lambda: self.auctions.ticket
        )
        FirstPage(self.backend, self.pages, self._show_page)
        self.setWindowTitle(f"Asta Desk · {desk.settings.network.environment.label}")
        strip = row(self.pages.tabs, self.alarms)
        strip.setStretch(1, 1)
        self.setCentralWidget(holding(column(self.header, strip, self.pages, spacing=0)))
        self.resize(*SIZE)
        self._may_close = False
        if self._layout.contains("geometry"):
            self.restoreGeometry(cast(QByteArray, self._layout.value("geometry")))
        self._add_menus(titles)
        self.alarms.remedy_wanted.connect(self._remedy)
        self.backend.failed.connect(self._show_problem)
        self.header.user_clicked.connect(self.sign_in)
        self.backend.changed.connect(self._greet)
        self.backend.changed.connect(self._ask_for_missing_password)
        self.idle_lock = IdleLock(self.backend)
        self.idle_lock.expired.connect(self._lock)
        self.backend.start()

    def _add_menus(self, titles: dict[str, str]) -> None:
        desk = self.menuBar().addMenu(tr("&Desk"))
        desk.addAction(tr("Key test…"), QKeySequence("Ctrl+K"), self.test_keys)
        desk.addAction(tr("Settings…"), QKeySequence("Ctrl+,"), self.edit_settings)
        desk.addAction(tr("People…"), self.edit_people)
        desk.addAction(tr("Import published results…"), self.import_history)
        desk.addAction(tr("Back up the journal…"), self.back_up)
        desk.addSeparator()
        desk.addAction(tr("Sign in…"), QKeySequence("Ctrl+U"), self.sign_in)
        desk.addAction(
            tr("Sign out"), lambda: self.backend.run(self, people.sign_out, lane=Lane.DRAFTS)
        )
        desk.addAction(tr("Quit"), QKeySequence("Ctrl+Q"), self.close)
        view = self.menuBar().addMenu(tr("&View"))
        for number, (name, title) in enumerate(titles.items(), 1):
            view.addAction(title, QKeySequence(f"Ctrl+{number}"), partial(self._show_page, name))
        if self.backend.desk.settings.rehearsal:
            from desk.ui.rehearsing.rehearsal_menu import RehearsalMenu  # heavy: the rehearsal Bank

            self.rehearsal = RehearsalMenu(self, self.backend, self._auction_in_view)
            self.rehearsal.replayed.connect(self._show_replay)
            self.menuBar().addMenu(self.rehearsal)
        self.help = HelpMenu(self, self.backend, self.show_manual)
        self.menuBar().addMenu(self.help)

    @cached_property
    def auctions(self) -> "AuctionsPage":
        from desk.ui.shell.auctions_page import AuctionsPage  # heavy: the ticket

        made = AuctionsPage(self.backend, self.drafts, self.round.import_bar.workbook)
        made.restoreState(cast(QByteArray, self._layout.value("auctions", QByteArray())))
        self.pages.addWidget(made)
        return made

    def _open_auctions(self) -> "AuctionsPage":
        self.auctions.board.setFocus()
        return self.auctions

    @cached_property
    def manual(self) -> "Manual":
        from desk.ui.shell.manual import Manual  # heavy: Qt's rich text classes

        return Manual(self)

    def show_manual(self) -> None:
        self.manual.show_guide_to(self.pages.current)

    def test_keys(self) -> None:

        KeyTestDialog(self, self.backend).open()

    def edit_settings(self, *, guided: bool = False) -> None:
        from desk.ui.settings.settings_dialog import SettingsDialog  # heavy: the forms and mail

        dialog = SettingsDialog(self, self.backend, guided=guided)
        dialog.accepted.connect(
            lambda: self.reopen_wanted.emit("morning" if guided else self.pages.current)
        )
        dialog.open()

    def edit_people(self) -> None:

        PeopleDialog(self, self.backend).open()

    def import_history(self) -> None:

        import_history(self, self.backend)

    def sign_in(self) -> None:

        self.drafts.flush()
        SignInDialog(self, self.backend).open()

    def _lock(self) -> None:
        """Locks an idle seat.

        An open dialog waits behind the sign-in, and closes if nobody comes.
        """

        def ask_who(_: None) -> None:
            reason = tr("This seat was idle, and has locked. The draft is kept.")
            dialog = SignInDialog(QApplication.activeModalWidget() or self, self.backend, reason)
            for behind in self.findChildren(Dialog):
                if behind is not dialog:
                    dialog.rejected.connect(behind.reject)
            dialog.open()

        self.drafts.flush()
        self.backend.run(self, people.sign_out, ask_who, lane=Lane.DRAFTS)

    def enter_password(self) -> None:

        DatabasePasswordDialog(QApplication.activeModalWidget() or self, self.backend).open()

    def _ask_for_missing_password(self) -> None:
        """Asks once for the database's password. After that, its alarm offers the dialog."""
        if self.backend.health.needs_password:
            self.backend.changed.disconnect(self._ask_for_missing_password)
            self.enter_password()

    def back_up(self) -> None:

        def save(desk: Desk) -> tuple[str, list[str]]:
            saved = back_up(desk, path)
            return tr("Saved {path}", path=saved), list(backup_warnings(desk, saved))

        def tell(outcome: tuple[str, list[str]]) -> None:
            saved, warnings = outcome
            (show_problem if warnings else show_notice)(self, "\n".join([*warnings, saved]))

        if path := paper.file_to_save(self, f"journal-{self.backend.now():%Y%m%d-%H%M%S}.sqlite"):
            self.backend.run(self, save, tell, lane=Lane.SLOW)

    def _greet(self) -> None:
        """Asks the user to sign in, only at the start, since later it would steal the focus."""
        policy = self.backend.overview.policy
        if self.backend.overview.head.revision >= 0:
            self.backend.changed.disconnect(self._greet)
            if policy.people and not self.backend.desk.signed_in:
                self.sign_in()

    def remember_layout(self) -> None:
        self._layout.setValue("geometry", self.saveGeometry())
        if "auctions" in vars(self):  # it has been built
            self._layout.setValue("auctions", self.auctions.saveState())
        self._layout.sync()

    def shut_down(self) -> None:
        self.drafts.flush()
        self.round.import_bar.workbook.stop()
        self.backend.stop()
        self.backend.desk.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        left = unfinished(self.backend.overview, self.backend.now())
        if self.drafts.trouble:
            left.append(tr("The draft is not saved yet. {reason}", reason=""))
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

    def _show_ticket(self, auction_id: str) -> None:
        self.pages.show_page("auctions")
        self.auctions.board.choose(auction_id)
        self.auctions.ticket.bids.focus_first()

    def _show_replay(self, auction_ids: list[str]) -> None:
        if auction_ids:
            self.pages.show_page("round")
            self.round.show_round_of(auction_ids[0])

    def _auction_in_view(self) -> str:
        if self.pages.current == "orders":
            return self.orders.page.dossier.id
        line = self.round.lines.current if self.round.isVisible() else None
        return (line or self.auctions.ticket).dossier.id

    def _show_problem(self, sentence: str) -> None:
        show_problem(self, sentence)

    def _remedy(self, alarm: Alarm) -> None:
        if alarm.remedy is Remedy.ENTER_PASSWORD:
            self.enter_password()
        elif alarm.remedy is Remedy.REPAIR_JOURNAL:
            RepairDialog(self, self.backend).open()
        elif alarm.remedy is Remedy.TEST_KEYS:
            self.test_keys()
        else:
            from desk.ui.shell.remedies import remedy  # heavy: the ticket

            remedy(alarm, self.backend, self.pages, self.auctions, self.round)
