"""Starting and ending the window's process."""

import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QLibraryInfo, QLockFile, Qt, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

import resources
from desk.domain.errors import DeskError, Refused, Unreadable
from desk.domain.language import language, tr
from desk.ui.backend import sentence_for
from desk.ui.dialogs import message_box, show_problem
from desk.ui.theme import apply_theme
from desk.ui.window import MainWindow
from desk.workflows import languages
from desk.workflows.desk import Desk, open_desk
from desk.workflows.home import Home

_NOTICE_MS = 8000
_EMPTY_SCREENSHOT_MS = 3000


class Session:
    """One window on one data folder, replaced by another when the settings change."""

    def __init__(self, app: QApplication, home: Home) -> None:
        self._app, self._home = app, home
        self._translator = QTranslator()
        self._lock = QLockFile(str(home.window_lock))
        self._lock.setStaleLockTime(0)  # stale only once its process has gone
        if not self._lock.tryLock(0) and self._lock.error() is QLockFile.LockError.LockFailedError:
            raise Refused(
                tr("Asta Desk is already open on {path}. Use that window.", path=home.path)
            )
        self.window = self._open()

    def _open(self, before: Desk | None = None) -> MainWindow:
        desk = open_desk(self._home)
        if (
            before
            and before.journal.engine.url == desk.journal.engine.url
            and before.folder == desk.folder
        ):
            desk.user, desk.signed_in = before.user, before.signed_in
        languages.use(desk.settings.desk.language)
        self._translate_qt()
        apply_theme(self._app, desk.settings.desk.theme)
        window = MainWindow(desk)
        window.reopen_wanted.connect(self._reopen, Qt.ConnectionType.QueuedConnection)
        window.show()
        return window

    def _translate_qt(self) -> None:
        """Qt's own words, as in its file and print dialogs."""
        self._app.removeTranslator(self._translator)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if language() != "en" and self._translator.load(f"qtbase_{language()}", folder):
            self._app.installTranslator(self._translator)

    def _reopen(self, page: str) -> None:
        old = self.window
        old.remember_layout()
        old.shut_down()
        self.window = self._open(old.backend.desk)
        self.window.pages.show_page(page)
        old.hide()
        old.deleteLater()

    def end(self) -> None:
        self.window.shut_down()
        self._lock.unlock()


def run(home: Home, screenshot: Path | None) -> int:
    app = QApplication(["astadesk"])
    app.setApplicationName("Asta Desk")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
    sys.excepthook = _show_unexpected
    sys.setswitchinterval(0.001)  # a keystroke should not queue behind a worker thread
    try:
        session = Session(app, home)
    except DeskError as error:
        if not screenshot and app.platformName() != "offscreen":
            _show_notice(str(error))
        raise
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: app.exit())
    if screenshot:
        _exit_once_auctions_show(app, session.window)
    status = app.exec()
    saved = not screenshot or session.window.grab().save(str(screenshot))
    session.end()
    if not saved:
        raise Unreadable(tr("The picture could not be saved as {path}.", path=screenshot))
    return status


def _exit_once_auctions_show(app: QApplication, window: MainWindow) -> None:
    window.auctions.board.chosen.connect(lambda: QTimer.singleShot(0, app.exit))
    QTimer.singleShot(_EMPTY_SCREENSHOT_MS, app.exit)


def _show_notice(text: str) -> None:
    """For someone who started us from an icon, and has no terminal to read."""
    box = message_box(None, text, QMessageBox.Icon.Warning)
    QTimer.singleShot(_NOTICE_MS, box, box.accept)
    box.exec()


def _show_unexpected(
    _: type[BaseException], error: BaseException, __: TracebackType | None
) -> None:
    sentence = sentence_for(error)
    if not isinstance(QApplication.activeModalWidget(), QMessageBox):  # one at a time
        windows = [one for one in QApplication.topLevelWidgets() if one.isVisible()]
        show_problem(QApplication.activeWindow() or next(iter(windows), None), sentence)
