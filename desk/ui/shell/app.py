"""Starting and ending the window's process."""

import gc
import logging
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

import resources
from desk.domain.core.errors import DeskError, Unreadable
from desk.domain.core.language import tr
from desk.settings.home import Home
from desk.ui.kit.dialogs import message_box
from desk.ui.kit.theme import new_application
from desk.ui.shell.session import Session, show_unexpected
from desk.ui.shell.window import MainWindow

SWITCH_SECONDS = 0.0002  # a keystroke should not queue behind a worker thread
_LONGEST_LAUNCH_MS = 5000
_NOTICE_MS = 8000
_EMPTY_SCREENSHOT_MS = 3000


def run(home: Home, screenshot: Path | None, *, shows_refusal: bool = True) -> int:
    qInstallMessageHandler(_log_for_qt)
    app = new_application()
    app.setApplicationName("Asta Desk")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
    sys.excepthook = show_unexpected
    try:
        session = Session(app, home)
    except DeskError as error:
        if shows_refusal and not screenshot and app.platformName() != "offscreen":
            _show_notice(str(error))
        raise
    session.window.backend.launched.connect(_end_launch)
    QTimer.singleShot(_LONGEST_LAUNCH_MS, _end_launch)  # the journal may never answer
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: app.exit())
    if screenshot:
        _exit_once_auctions_show(app, session.window)
    status = app.exec()
    _end_launch()
    saved = not screenshot or session.window.grab().save(str(screenshot))
    session.end()
    if not saved:
        raise Unreadable(tr("The picture could not be saved as {path}.", path=screenshot))
    return status


def _end_launch() -> None:
    sys.setswitchinterval(SWITCH_SECONDS)
    if not gc.isenabled():
        gc.freeze()  # what start-up made lives for ever, so no collection need look at it
        gc.enable()


def show_alone(text: str) -> None:
    """Shows a message box when there is no window."""
    app = QApplication.instance() or QApplication(["astadesk"])
    app.setApplicationName("Asta Desk")
    message_box(None, text, QMessageBox.Icon.Warning).exec()


def _log_for_qt(kind: QtMsgType, _: QMessageLogContext, text: str) -> None:
    """Sends Qt's warnings to the log. Only a fatal one also reaches the terminal."""
    is_fatal = kind is QtMsgType.QtFatalMsg
    logging.getLogger("qt").log(logging.CRITICAL if is_fatal else logging.WARNING, "%s", text)
    if is_fatal:
        print(text, file=sys.stderr, flush=True)


def _exit_once_auctions_show(app: QApplication, window: MainWindow) -> None:
    backend, timer = window.backend, QTimer(window, interval=_EMPTY_SCREENSHOT_MS)

    def exit_if_shown() -> None:
        if backend.overview.dossiers:
            QTimer.singleShot(0, app.exit)

    def exit_if_read() -> None:
        """Exits even with no auction to show, once the journal has been read or has failed."""
        if backend.overview.head.revision >= 0 or backend.health.journal:
            app.exit()

    exit_if_shown()
    backend.changed.connect(exit_if_shown)
    timer.timeout.connect(exit_if_read)
    timer.start()


def _show_notice(text: str) -> None:
    """Shows a notice for a moment, for someone who started from an icon and has no terminal."""
    box = message_box(None, text, QMessageBox.Icon.Warning)
    QTimer.singleShot(_NOTICE_MS, box, box.accept)
    box.exec()
