"""One window on one data folder."""

from types import TracebackType

from PySide6.QtCore import QLibraryInfo, QLockFile, Qt, QTranslator
from PySide6.QtWidgets import QApplication, QMessageBox

from desk.domain.core.errors import Refused
from desk.domain.core.language import language, tr
from desk.settings import languages
from desk.settings.home import Home
from desk.ui.kit.backend import sentence_for
from desk.ui.kit.dialogs import show_problem
from desk.ui.kit.theme import apply_theme
from desk.ui.shell.window import MainWindow
from desk.workflows.core.desk import Desk, open_desk


class Session:
    """The window is replaced by another when the settings change."""

    def __init__(self, app: QApplication, home: Home) -> None:
        self._app, self._home = app, home
        self._translator = QTranslator()
        self._lock = QLockFile(str(home.window_lock))
        self._lock.setStaleLockTime(0)  # stale only once its process has gone
        if not self._lock.tryLock(0) and self._lock.error() is QLockFile.LockError.LockFailedError:
            raise Refused(_already_open(home))
        self.window = self._open()

    def _open(self, before: Desk | None = None) -> MainWindow:
        desk = open_desk(self._home)
        if (
            before
            and before.journal.database.address == desk.journal.database.address
            and before.folder == desk.folder
        ):
            desk.user, desk.signed_in = before.user, before.signed_in
        languages.use(desk.settings.desk.language)
        self._translate_qt()
        apply_theme(self._app, desk.settings.desk.theme)
        window = MainWindow(desk)
        window.reopen_wanted.connect(self._reopen, Qt.ConnectionType.QueuedConnection)
        window.show()
        window.backend.await_first_look()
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


def _already_open(home: Home) -> str:
    if not home.is_for_all_logins:
        return tr("Asta Desk is already open on {path}. Use that window.", path=home.path)
    return tr(
        "Asta Desk is already open on {path}, perhaps under another login of this PC. Use that"
        " window, or have it closed.",
        path=home.path,
    )


def show_unexpected(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
    sentence = sentence_for(error)
    if not isinstance(QApplication.activeModalWidget(), QMessageBox):  # one at a time
        windows = [one for one in QApplication.topLevelWidgets() if one.isVisible()]
        show_problem(QApplication.activeWindow() or next(iter(windows), None), sentence)
