"""Text painted straight on to a plain ground.

A label that changes is restyled and laid out again, and its parents are repainted behind it. A
plate does none of that, which is what lets five lines be judged at every keystroke.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import signed, tooltip

INKS = {Tone.PLAIN: "muted", Tone.GOOD: "good", Tone.CAUTION: "caution", Tone.BAD: "bad"}
INSET = 7  # as a cell's text has, so that the two align

Span = tuple[float, float]  # from left to right, in fractions of the width
WHOLE: Span = (0, 1)


class Mark(NamedTuple):
    text: str
    baseline: int
    span: Span = WHOLE
    ink: str = "muted"  # the name of one of the theme's colours
    size: int = 12
    bold: bool = False
    right: bool = True


@cache
def _type(size: int, bold: bool) -> tuple[QFont, QFontMetrics]:
    font = theme.font(size, bold=bold)
    return font, QFontMetrics(font)


@cache
def _colour(code: str) -> QColor:
    return QColor(code)


def colour(name: str) -> QColor:
    return _colour(getattr(theme.colours(), name))


class Plate(QWidget):
    def __init__(self, height: int) -> None:
        super().__init__()
        self.marks: Sequence[Mark] = ()
        self.ground = "panel"
        self.zoom = 1.0
        self._height = height
        self.setFixedHeight(height)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom
        self.setFixedHeight(round(self._height * zoom))

    def text(self) -> str:
        return " ".join(mark.text for mark in self.marks if mark.text)

    def show_marks(self, *marks: Mark, ground: str = "panel") -> None:
        if (marks, ground) != (self.marks, self.ground):
            self.marks, self.ground = marks, ground
            self.setAccessibleName(self.text())
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colour(self.ground))
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        width, colours = self.width(), theme.colours()
        for text, baseline, (start, end), ink, size, bold, right in self.marks:
            if not text:
                continue
            font, metrics = _type(round(size * self.zoom), bold)
            left, edge = int(start * width) + (0 if right else INSET), int(end * width) - INSET
            taken = metrics.horizontalAdvance(text)
            if taken > edge - left:
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, edge - left)
                taken = metrics.horizontalAdvance(text)
            painter.setFont(font)
            painter.setPen(_colour(getattr(colours, ink)))
            painter.drawText(edge - taken if right else left, round(baseline * self.zoom), text)


class Remarks(Plate):
    """Wrapped sentences, as many as fit. The tooltip has them all."""

    def __init__(self, height: int, ground: str = "panel") -> None:
        super().__init__(height)
        self.said: Sequence[Statement] = ()
        self.ground = ground

    def text(self) -> str:
        return "\n".join(signed(*statement) for statement in self.said)

    def say(self, said: Sequence[Statement]) -> None:
        if said != self.said:
            self.said = said
            text = self.text()
            self.setToolTip(tooltip(text))
            self.setAccessibleName(text)
            self.update()

    def paint(self, painter: QPainter) -> None:
        font, metrics = _type(12 if self.zoom == 1 else 14, False)
        pitch = metrics.lineSpacing() + 1
        painter.setFont(font)
        room = QRect(INSET, 2, self.width() - 2 * INSET, (self.height() - 2) // pitch * pitch)
        for number, (tone, text) in enumerate(self.said):
            painter.setPen(colour(INKS[tone]))
            taken = painter.drawText(room, Qt.TextFlag.TextWordWrap, signed(tone, text)).height()
            left = room.height() - taken
            if left < 0 or (left < pitch - 1 and number + 1 < len(self.said)):
                corner = QRect(self.width() - 14, room.bottom() + 1 - pitch, 14, pitch)
                painter.fillRect(corner, colour(self.ground))
                painter.drawText(corner, Qt.AlignmentFlag.AlignCenter, "…")
                return
            room.setTop(room.top() + taken)
