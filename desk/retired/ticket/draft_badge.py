"""Whether the bids in the grid have gone, where it cannot be missed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import signed


class DraftBadge(QWidget):
    """Solid while something is left to do. Its size is fixed, so that nothing moves."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.said = Statement(Tone.PLAIN, "")
        self.setFont(theme.font(13, bold=True))
        self.setFixedSize(240, 24)

    def say(self, said: Statement) -> None:
        if said != self.said:
            self.said = said
            self.setAccessibleName(said.text)
            self.update()
            self.changed.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        tone, colour = self.said.tone, QColor(theme.colours().of(self.said.tone))
        with QPainter(self) as painter:
            if tone >= Tone.CAUTION:
                painter.fillRect(self.rect(), colour)
                colour = QColor("black" if colour.lightness() > 127 else "white")
            painter.setPen(colour)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, signed(*self.said))
