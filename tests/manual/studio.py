"""The real window on a desk of its own, with a clock that moves only when told."""

from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QWidget
from pytestqt.qt_compat import qt_api
from pytestqt.qtbot import QtBot

from desk.domain.core.times import ROME
from desk.settings.home import Home
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.support.window import Trader

_MORNING = datetime(2026, 10, 29, 10, 49, tzinfo=ROME)
_USER, _SEAT = "trader", "DESK-1"
_STILL_MS, _MOST_LOOKS = 280, 20  # longer than a tick of the window's clock


class Studio:
    def __init__(self, homes: Path, folder: Path, *, hurried=False):
        qt_api.set_qt_api("pyside6")
        self.qtbot, self.clock = QtBot(None), SteppedClock(_MORNING)
        self._homes, self._folder, self._hurried = homes, folder, hurried
        folder.mkdir(parents=True, exist_ok=True)

    @contextmanager
    def seat(self, home, page=None):
        desk = open_desk(Home(self._homes / home), self.clock)
        desk.user, desk.seat = _USER, _SEAT
        if desk.settings.rehearsal:
            receive.sync_all(desk)  # so that the window opens on the whole round
        trader = Trader(self.qtbot, desk, page)
        try:
            trader.until(lambda: _takes_the_focus(trader.window))
            yield trader
        finally:
            trader.close()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def take(self, name, widget):
        image = self._when_still(widget).convertToFormat(QImage.Format.Format_RGB888)
        self._refuse_local_paths(widget)
        size, pixels = image.size().toTuple(), bytes(image.constBits())
        picture = Image.frombytes("RGB", size, pixels, "raw", "RGB", image.bytesPerLine())
        picture = picture if self._hurried else _with_a_palette(picture)
        picture.save(self._folder / f"{name}.png", optimize=not self._hurried)

    def _when_still(self, widget):
        for part in widget.findChildren(QWidget):
            part.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
        before = widget.grab().toImage()
        if self._hurried:
            return before
        for _ in range(_MOST_LOOKS):
            self.qtbot.wait(_STILL_MS)
            if (image := widget.grab().toImage()) == before:
                return image
            before = image
        raise TimeoutError(f"{type(widget).__name__} does not stop changing")

    def _refuse_local_paths(self, widget):
        parts = (*widget.findChildren(QLabel), *widget.findChildren(QLineEdit))
        for text in (part.text() for part in parts if part.isVisible()):
            assert str(self._homes) not in text, text


def _takes_the_focus(window):
    """With no window manager, a request made as the window appears can be lost."""
    window.activateWindow()
    return window.isActiveWindow()


def _with_a_palette(picture):
    """This method keeps a small red mark red, but tints the wide areas. So each entry then
    takes the commonest of the colours that it stands for."""
    reduced = picture.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    entries = Image.frombytes("L", reduced.size, reduced.tobytes())
    pairs = Image.merge("RGBA", (*picture.split(), entries)).getcolors(2**20)
    palette = reduced.getpalette()
    for _, (*colour, entry) in sorted(pairs):
        palette[3 * entry : 3 * entry + 3] = colour
    reduced.putpalette(palette)
    return reduced
