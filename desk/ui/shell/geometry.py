"""The window's size, and where its layout is remembered."""

from PySide6.QtCore import QSettings

from desk.settings.home import Home

SIZE, BOARD_WIDTH = (1340, 710), 345


def remembered_layout(home: Home) -> QSettings:
    return QSettings(str(home.path / "window.ini"), QSettings.Format.IniFormat)
