"""Text painted straight on to a plain ground.

A label that changes is restyled and laid out again, and its parents are repainted behind it.
`PaintedText` does none of that, which is what lets five lines be judged at every keystroke.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QStaticText,
)
from PySide6.QtWidgets import QWidget

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.theme import Colours
from desk.ui.kit.widgets import signed, tooltip

INKS = {Tone.PLAIN: "muted", Tone.GOOD: "good", Tone.CAUTION: "caution", Tone.BAD: "bad"}
INSET = 7  # as a cell's text has, so that the two align
_SMALLEST, _MOST_SHRUNK = 10, 4  # in pixels: a text is made smaller before it is cut

Span = tuple[float, float]  # from left to right, in fractions of the width
WHOLE: Span = (0, 1)


class Mark(NamedTuple):
    """One piece of text to paint, with its place, colour and size."""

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


def colour(colours: Colours, name: str) -> QColor:
    return _colour(getattr(colours, name))


@cache
def _pitch(size: int) -> int:
    """The distance between wrapped lines, which Qt rounds in its own way."""
    metrics = _type(size, False)[1]
    return metrics.size(0, "x\nx").height() - metrics.size(0, "x").height()


class _Place(NamedTuple):
    """Where a mark goes, on a widget of a given width and zoom."""

    box: QRect  # all that it can cover, whatever it says
    left: int
    edge: int
    top: float
    size: int


@lru_cache(maxsize=512)
def _place(baseline: int, span: Span, size: int, bold: bool, width: int, zoom: float) -> _Place:
    size, baseline = round(size * zoom), round(baseline * zoom)
    font, metrics = _type(size, bold)
    left, edge = int(span[0] * width), int(span[1] * width) - INSET
    box = QRect(left, baseline - size, edge - left + 2, size + metrics.descent() + 1)
    return _Place(box, left, edge, baseline - QFontMetricsF(font).ascent(), size)


class _Setting(NamedTuple):
    """A mark's text, shaped and placed."""

    box: QRect
    font: QFont
    corner: QPointF
    text: QStaticText


@lru_cache(maxsize=1024)
def _setting(mark: Mark, width: int, zoom: float) -> _Setting:
    words, baseline, span, _, size, bold, right = mark
    box, left, edge, top, size = _place(baseline, span, size, bold, width, zoom)
    font, metrics = _type(size, bold)
    left += 0 if right else INSET
    taken = metrics.horizontalAdvance(words)
    while taken > edge - left and font.pixelSize() > max(_SMALLEST, size - _MOST_SHRUNK):
        ascent = metrics.ascent()
        font, metrics = _type(font.pixelSize() - 1, bold)
        taken, top = metrics.horizontalAdvance(words), top + ascent - metrics.ascent()
    if taken > edge - left:
        words = metrics.elidedText(words, Qt.TextElideMode.ElideRight, edge - left)
        taken = metrics.horizontalAdvance(words)
    text = QStaticText(words)
    text.setTextFormat(Qt.TextFormat.PlainText)
    return _Setting(box, font, QPointF(edge - taken if right else left, top), text)


@lru_cache(maxsize=64)
def _paragraph(words: str, size: int, width: int) -> QStaticText:
    text = QStaticText(words)
    text.setTextFormat(Qt.TextFormat.PlainText)
    text.setTextWidth(width)
    text.prepare(font=_type(size, False)[0])
    return text


class PaintedText(QWidget):
    """A widget that paints `Mark`s, and is much cheaper to change than labels."""

    def __init__(self, height: int, *, grows: bool = False) -> None:
        super().__init__()
        self.marks: Sequence[Mark] = ()
        self.ground = "panel"
        self._height, self._grows = height, grows
        self.set_zoom(1.0)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom
        self.update()
        set_height = self.setMinimumHeight if self._grows else self.setFixedHeight
        set_height(round(self._height * zoom))

    def text(self) -> str:
        return " ".join(mark.text for mark in self.marks if mark.text)

    def show_marks(self, *marks: Mark, ground: str = "panel") -> None:
        """Shows these marks. It repaints only those that differ, which spares the cells on top."""
        if (marks, ground) == (self.marks, self.ground):
            return
        if ground != self.ground:
            self.update()
        elif self.isVisible():
            width, changed = self.width(), set(marks).symmetric_difference(self.marks)
            for place in {(one.baseline, one.span, one.size, one.bold) for one in changed}:
                self.update(_place(*place, width, self.zoom).box)
        self.marks, self.ground = marks, ground
        self.setAccessibleName(self.text())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            colours, area = theme.colours(), event.rect()
            painter.fillRect(area, colour(colours, self.ground))
            self.paint(painter, colours, area)

    def paint(self, painter: QPainter, colours: Colours, area: QRect) -> None:
        width = self.width()
        for mark in self.marks:
            if mark.text:
                box, font, corner, text = _setting(mark, width, self.zoom)
                if area.intersects(box):
                    painter.setFont(font)
                    painter.setPen(colour(colours, mark.ink))
                    painter.drawStaticText(corner, text)


class Remarks(PaintedText):
    """Wrapped sentences, as many as fit, under any values on offer. The tooltip has them all."""

    offer_taken = Signal(int)

    def __init__(self, height: int, ground: str = "panel", *, grows: bool = False) -> None:
        super().__init__(height, grows=grows)
        self.said: Sequence[Statement] = ()
        self.offers: list[str] = []
        self.ground = ground

    def text(self) -> str:
        return "\n".join([*self.offers, *(signed(*statement) for statement in self.said)])

    def offer_boxes(self) -> list[QRect]:
        metrics, left, boxes = _type(self._size, False)[1], INSET, []
        for offer in self.offers:
            boxes.append(QRect(left, 3, metrics.horizontalAdvance(offer) + 10, self._size + 6))
            left = boxes[-1].right() + 5
        return boxes

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for number, box in enumerate(self.offer_boxes()):
            if box.contains(event.position().toPoint()):
                self.offer_taken.emit(number)

    @property
    def _size(self) -> int:
        return 12 if self.zoom == 1 else 14

    def say(self, said: Sequence[Statement], offers: Sequence[str] = ()) -> None:
        keyed = [f"Alt+{key}: {value}" for key, value in enumerate(offers, 1)]
        if (said, keyed) != (self.said, self.offers):
            self.said, self.offers = said, keyed
            text = self.text()
            self.setToolTip(tooltip(text))
            self.setAccessibleName(text)
            self.update()

    def paint(self, painter: QPainter, colours: Colours, area: QRect) -> None:
        size, top = self._size, 2
        pitch = _pitch(size)
        painter.setFont(_type(size, False)[0])
        for offer, box in zip(self.offers, self.offer_boxes(), strict=True):
            painter.fillRect(box, colour(colours, "selection"))
            painter.setPen(colour(colours, "text"))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, offer)
            top = box.bottom() + 2
        room = QRect(INSET, top, self.width() - 2 * INSET, (self.height() - top) // pitch * pitch)
        painter.setClipRect(room)
        for number, (tone, text) in enumerate(self.said):
            paragraph = _paragraph(signed(tone, text), size, room.width())
            painter.setPen(colour(colours, INKS[tone]))
            painter.drawStaticText(room.topLeft(), paragraph)
            taken = round(paragraph.size().height() / pitch) * pitch
            left = room.height() - taken
            if left < 0 or (left < pitch - 1 and number + 1 < len(self.said)):
                corner = QRect(self.width() - 14, room.bottom() + 1 - pitch, 14, pitch)
                painter.setClipping(False)
                painter.fillRect(corner, colour(colours, self.ground))
                painter.drawText(corner, Qt.AlignmentFlag.AlignCenter, "…")
                return
            room.setTop(room.top() + taken)
