"""Getting a trader's attention when the window does not have it."""

import re
import shutil
import sys

from PySide6.QtCore import QObject, QProcess
from PySide6.QtWidgets import QApplication, QSystemTrayIcon, QWidget

import resources

if sys.platform == "win32":
    import winsound

_SOUND = str(resources.FOLDER / "alarm.wav")
_PLAYERS = ("afplay", "pw-play", "paplay", "aplay")
_NOTICE_MS = 15_000


class Attention(QObject):
    def __init__(self, parent: QWidget, *, sound: bool) -> None:
        super().__init__(parent)
        self._widget, self._sound = parent, sound
        self._tray: QSystemTrayIcon | None = None

    def call(self, text: str) -> None:
        QApplication.alert(self._widget.window())
        if self._sound:
            play_alarm()
        if self._tray is None:
            self._tray = QSystemTrayIcon(QApplication.windowIcon(), self)
            self._tray.messageClicked.connect(self._widget.window().activateWindow)
            self._tray.show()
        plain = re.sub(r"[<>&]", " ", text)  # Linux desktops read a notice as markup
        self._tray.showMessage("Asta Desk", plain, QSystemTrayIcon.MessageIcon.Critical, _NOTICE_MS)


def play_alarm() -> None:
    """Plays the alarm with the system's player, since Qt's beep is silent on many desktops.

    Qt's sound module is not in PySide6 Essentials.
    """
    if sys.platform == "win32":
        winsound.PlaySound(_SOUND, winsound.SND_FILENAME | winsound.SND_ASYNC)
    elif player := next(filter(None, map(shutil.which, _PLAYERS)), None):
        QProcess.startDetached(player, [_SOUND])
    else:
        QApplication.beep()
