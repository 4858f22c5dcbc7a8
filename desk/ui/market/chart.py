"""A security's yield at each of its auctions."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.money import show_quote
from desk.domain.core.times import show_day
from desk.domain.market.shares import Placement
from desk.ui.kit import theme

SCALED_HEIGHT = 56  # any lower, and it is a bare sparkline
_SCALE_WIDTH, _DATES_HEIGHT, _DOT = 44, 15, 2.5


class YieldChart(QWidget):
    """A chart of yields, with the auctions evenly spaced and the oldest on the left."""

    def __init__(self) -> None:
        super().__init__()
        self.points: list[tuple[str, float, str]] = []  # the day, the yield, and that as text
        self.setFont(theme.font(11))
        self.setAccessibleName(tr("Yield at each auction"))

    def show_auctions(self, auctions: Sequence[Placement]) -> None:
        self.points = [
            (show_day(one.key.day), float(one.annual_yield), f"{show_quote(one.annual_yield)}%")
            for one in auctions
            if one.annual_yield is not None
        ]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.points:
            return
        plot = QRectF(self.rect()).adjusted(4, 4, -4, -4)
        with QPainter(self) as painter:
            if self.height() >= SCALED_HEIGHT:
                plot.adjust(_SCALE_WIDTH, 4, 0, -_DATES_HEIGHT)
                self._paint_scale(painter, plot)
            accent, spots = QColor(theme.colours().accent), self._spots(plot)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(accent, 1.4))
            painter.setBrush(accent)
            painter.drawPolyline(spots)
            for spot in spots if self.height() >= SCALED_HEIGHT else spots[-1:]:
                painter.drawEllipse(spot, _DOT, _DOT)

    def _spots(self, plot: QRectF) -> list[QPointF]:
        yields = [annual for _, annual, _ in self.points]
        low, span, steps = min(yields), max(yields) - min(yields), len(yields) - 1
        return [
            QPointF(
                plot.left() + plot.width() * (number / steps if steps else 1),
                plot.bottom() - plot.height() * ((annual - low) / span if span else 0.5),
            )
            for number, annual in enumerate(yields)
        ]

    def _paint_scale(self, painter: QPainter, plot: QRectF) -> None:
        colours, align = theme.colours(), Qt.AlignmentFlag
        by_height = sorted(zip(self._spots(plot), self.points, strict=True), key=lambda p: p[0].y())
        for spot, (_, _, text) in {p[0].y(): p for p in (by_height[0], by_height[-1])}.values():
            painter.setPen(QColor(colours.line))
            painter.drawLine(QPointF(plot.left(), spot.y()), QPointF(plot.right(), spot.y()))
            painter.setPen(QColor(colours.muted))
            beside = QRectF(0, spot.y() - 8, _SCALE_WIDTH - 2, 16)
            painter.drawText(beside, align.AlignRight | align.AlignVCenter, text)
        below = QRectF(plot.left(), plot.bottom() + 4, plot.width(), _DATES_HEIGHT)
        painter.drawText(below, align.AlignRight, self.points[-1][0])
        if len(self.points) > 1:
            painter.drawText(below, align.AlignLeft, self.points[0][0])
