"""Text painted straight on to a plain ground.

A label that changes is restyled and laid out again, and its parents are repainted behind it. A
plate does none of that, which is what lets five lines be judged at every keystroke.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QFontMetricsF,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QStaticText,
)
from PySide6.QtWidgets import QWidget

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.theme import Colours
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
def _reach(size: int, bold: bool) -> tuple[float, int, int]:
    """The font's ascent, and how far ink can go above and below the baseline."""
    font, metrics = _type(size, bold)
    return QFontMetricsF(font).ascent(), size, metrics.descent()


@cache
def _colour(code: str) -> QColor:
    return QColor(code)


def colour(colours: Colours, name: str) -> QColor:
    return _colour(getattr(colours, name))


@cache
def _pitch(size: int) -> int:
    """Of wrapped lines, which Qt rounds in its own way."""
    metrics = _type(size, False)[1]
    return metrics.size(0, "x\nx").height() - metrics.size(0, "x").height()


class _Setting(NamedTuple):
    """A mark's text, shaped and placed. It serves in any ink."""

    font: QFont
    corner: QPointF
    text: QStaticText


def _shape(mark: Mark) -> object:
    return mark.text, mark.baseline, mark.span, mark.size, mark.bold, mark.right


class Plate(QWidget):
    def __init__(self, height: int) -> None:
        super().__init__()
        self.marks: Sequence[Mark] = ()
        self.ground = "panel"
        self.zoom = 1.0
        self._height = height
        self._boxes: dict[object, QRect] = {}
        self._settings: dict[object, _Setting] = {}  # of the marks on show
        self.setFixedHeight(height)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom
        self._forget_places()
        self.setFixedHeight(round(self._height * zoom))

    def text(self) -> str:
        return " ".join(mark.text for mark in self.marks if mark.text)

    def show_marks(self, *marks: Mark, ground: str = "panel") -> None:
        """Only what differs is repainted, which spares the cells that lie on the rest."""
        changed = set(marks).symmetric_difference(self.marks)
        if ground != self.ground:
            self.update()
        elif not changed:
            return
        for mark in changed:
            self.update(self._box(mark))
        known = self._settings
        self._settings = {shape: known[shape] for shape in map(_shape, marks) if shape in known}
        self.marks, self.ground = marks, ground
        self.setAccessibleName(self.text())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._forget_places()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            colours, area = theme.colours(), event.rect()
            painter.fillRect(area, colour(colours, self.ground))
            self.paint(painter, colours, area)

    def paint(self, painter: QPainter, colours: Colours, area: QRect) -> None:
        for mark in self.marks:
            if mark.text and area.intersects(self._box(mark)):
                font, corner, text = self._settings.get(_shape(mark)) or self._set(mark)
                painter.setFont(font)
                painter.setPen(colour(colours, mark.ink))
                painter.drawStaticText(corner, text)

    def _forget_places(self) -> None:
        self._boxes.clear()
        self._settings.clear()

    def _box(self, mark: Mark) -> QRect:
        """All that a mark in this place can cover, whatever it says."""
        place = mark.baseline, mark.span, mark.size, mark.bold
        if place not in self._boxes:
            _, above, below = _reach(round(mark.size * self.zoom), mark.bold)
            left, right = (int(edge * self.width()) for edge in mark.span)
            top = round(mark.baseline * self.zoom) - above
            self._boxes[place] = QRect(left, top, right - left - INSET + 2, above + below + 1)
        return self._boxes[place]

    def _set(self, mark: Mark) -> _Setting:
        words, baseline, (start, end), _, size, bold, right = mark
        width, size = self.width(), round(size * self.zoom)
        font, metrics = _type(size, bold)
        left, edge = int(start * width) + (0 if right else INSET), int(end * width) - INSET
        taken = metrics.horizontalAdvance(words)
        if taken > edge - left:
            words = metrics.elidedText(words, Qt.TextElideMode.ElideRight, edge - left)
            taken = metrics.horizontalAdvance(words)
        text = QStaticText(words)
        text.setTextFormat(Qt.TextFormat.PlainText)
        top = round(baseline * self.zoom) - _reach(size, bold)[0]
        made = _Setting(font, QPointF(edge - taken if right else left, top), text)
        self._settings[_shape(mark)] = made
        return made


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

    def paint(self, painter: QPainter, colours: Colours, area: QRect) -> None:
        size = 12 if self.zoom == 1 else 14
        pitch = _pitch(size)
        painter.setFont(_type(size, False)[0])
        room = QRect(INSET, 2, self.width() - 2 * INSET, (self.height() - 2) // pitch * pitch)
        for number, (tone, text) in enumerate(self.said):
            painter.setPen(colour(colours, INKS[tone]))
            taken = painter.drawText(room, Qt.TextFlag.TextWordWrap, signed(tone, text)).height()
            left = room.height() - taken
            if left < 0 or (left < pitch - 1 and number + 1 < len(self.said)):
                corner = QRect(self.width() - 14, room.bottom() + 1 - pitch, 14, pitch)
                painter.fillRect(corner, colour(colours, self.ground))
                painter.drawText(corner, Qt.AlignmentFlag.AlignCenter, "…")
                return
            room.setTop(room.top() + taken)
