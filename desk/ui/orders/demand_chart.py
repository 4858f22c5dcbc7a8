"""The orders' demand against the bids, each summed from the most competitive level on."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import count

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, show_quote
from desk.domain.orders.exposure import Exposure, at_level, worst_case
from desk.ui.kit import theme

_MILLION = cents(1_000_000)
_LABEL_WIDTH = 58
_CENTRE, _RIGHT = Qt.AlignmentFlag.AlignCenter, Qt.AlignmentFlag.AlignRight


class DemandChart(QWidget):
    """Each tick is a column. The chosen level follows the worst case until one is picked."""

    level_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._auction: Auction | None = None
        self._steps: Sequence[Exposure] = ()
        self._ticks: list[int] = []  # of each step, from the first
        self._picked: Decimal | None = None
        self.worst: Exposure | None = None
        self.setFont(theme.font(12))
        self.setMinimumSize(280, 130)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Orders against bids, level by level"))

    @property
    def chosen(self) -> Exposure | None:
        if not (self._auction and self._steps):
            return None
        if self._picked is None:
            return self.worst or self._steps[-1]
        return at_level(self._auction, self._steps, self._picked)

    def show_steps(self, auction: Auction, steps: Sequence[Exposure]) -> None:
        if not self._auction or self._auction.id != auction.id:
            self._picked = None
        self._auction, self._steps, self.worst = auction, steps, worst_case(steps)
        self._ticks = [self._tick(one.level) for one in steps]
        self._pick(self._picked)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._steps:
            plot = self._plot()
            self._pick_tick(int((event.position().x() - plot.left()) / self._pitch()))

    mouseMoveEvent = mousePressEvent  # noqa: N815

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self._tick(chosen.level) if (chosen := self.chosen) else 0
        moves: dict[int, int] = {
            Qt.Key.Key_Left: here - 1,
            Qt.Key.Key_Right: here + 1,
            Qt.Key.Key_PageUp: max((tick for tick in self._ticks if tick < here), default=here),
            Qt.Key.Key_PageDown: min((tick for tick in self._ticks if tick > here), default=here),
        }
        if chosen and event.key() in moves:
            self._pick_tick(moves[event.key()])
        elif event.key() == Qt.Key.Key_Home:
            self._pick(None)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            if not (chosen := self.chosen):
                painter.setPen(QColor(colours.muted))
                painter.drawText(self.rect(), _CENTRE, tr("No orders or bids to draw."))
                return
            plot, (step, top) = self._plot(), self._scale()

            def y(amount: Cents) -> float:
                return plot.bottom() - plot.height() * amount / top

            left = self._x(self._tick(chosen.level))
            band = QRectF(left, plot.top(), max(2, self._pitch()), plot.height())
            painter.fillRect(band, QColor(colours.selection))
            self._paint_axes(painter, range(0, top + 1, step), y)
            self._paint_curves(painter, y)
            self._paint_legend(painter)
            self._paint_level(painter, chosen.level)

    def _paint_axes(self, painter: QPainter, marks: range, y: Callable[[Cents], float]) -> None:
        plot, colours = self._plot(), theme.colours()
        for amount in marks:
            painter.setPen(_faint(colours.line, 130 if amount else 255))
            painter.drawLine(QPointF(plot.left(), y(amount)), QPointF(plot.right(), y(amount)))
            painter.setPen(QColor(colours.muted))
            text = show_quote(Decimal(amount) / _MILLION, 0)
            painter.drawText(QRectF(0, y(amount) - 8, plot.left() - 6, 16), _RIGHT, text)
        painter.drawText(QRectF(0, 0, plot.left() - 6, 16), _RIGHT, tr("mln"))
        taken = self._label(self._tick(self.chosen.level)) if self.chosen else QRectF()
        for tick in range(0, self._ticks[-1] + 1, int(_LABEL_WIDTH / self._pitch()) + 1):
            if not self._label(tick).intersects(taken):
                painter.drawText(self._label(tick), _CENTRE, self._named(self._level(tick)))

    def _paint_curves(self, painter: QPainter, y: Callable[[Cents], float]) -> None:
        colours, ends = theme.colours(), [*self._ticks[1:], self._ticks[-1] + 1]
        orders, bids = QPolygonF(), QPolygonF()
        for one, start, end in zip(self._steps, self._ticks, ends, strict=True):
            left, right = self._x(start), self._x(end)
            asked, offered = y(one.due + one.wanted), y(one.allotted)
            orders.append([QPointF(left, asked), QPointF(right, asked)])
            bids.append([QPointF(left, offered), QPointF(right, offered)])
            gap = QRectF(QPointF(left, asked), QPointF(right, offered)).normalized()
            ink = colours.bad if offered > asked else colours.accent
            painter.fillRect(
                gap, _faint(colours.caution, 110) if one is self.worst else _faint(ink, 45)
            )
            if one is self.worst:
                painter.setPen(QColor(colours.caution))
                spot = QRectF(gap.center().x() - 8, gap.top() - 18, 16, 16)
                painter.drawText(spot, _CENTRE, "▼")
        painter.setPen(QPen(QColor(colours.accent), 2))
        painter.drawPolyline(bids)
        painter.setPen(QPen(QColor(colours.text), 1))
        painter.drawPolyline(orders)

    def _paint_legend(self, painter: QPainter) -> None:
        colours, left = theme.colours(), self._plot().left() + 4
        keys = [("─ " + tr("Orders"), colours.text), ("━ " + tr("Bids"), colours.accent)]
        if self.worst:
            keys.append(("▼ " + tr("Worst case"), colours.caution))
        for text, ink in keys:
            painter.setPen(QColor(ink))
            painter.drawText(QRectF(left, 0, 200, 16), text)
            left += self.fontMetrics().horizontalAdvance(text) + 16

    def _paint_level(self, painter: QPainter, level: Decimal) -> None:
        colours, box = theme.colours(), self._label(self._tick(level)).adjusted(3, 0, -3, 0)
        if text := self._named(level):
            painter.fillRect(box, QColor(colours.accent if self.hasFocus() else colours.selection))
            painter.setPen(QColor(colours.on_accent if self.hasFocus() else colours.text))
            painter.drawText(box, _CENTRE, text)

    def _pick_tick(self, tick: int) -> None:
        self._pick(self._level(max(0, min(tick, self._ticks[-1]))))

    def _pick(self, level: Decimal | None) -> None:
        is_drawn = level is not None and self._steps and 0 <= self._tick(level) <= self._ticks[-1]
        self._picked = level if is_drawn else None
        self.update()
        self.level_changed.emit()

    def _scale(self) -> tuple[Cents, Cents]:
        """A round step, and the top of the axis."""
        most = max(self._steps[-1].allotted, self._steps[-1].due + self._steps[-1].wanted, _MILLION)
        steps = (int(digit * 10**power) for power in count(7) for digit in (1, 2, 5))
        step = next(step for step in steps if 5 * step >= most)
        return step, -(-most // step) * step

    def _named(self, level: Decimal) -> str:
        auction = self._auction
        return auction.show_quote(level) if auction and auction.takes_quote else ""

    def _tick(self, level: Decimal) -> int:
        assert self._auction
        return int(self._auction.rank(level - self._steps[0].level) / self._auction.tick)

    def _level(self, tick: int) -> Decimal:
        assert self._auction
        return self._steps[0].level + self._auction.rank(tick * self._auction.tick)

    def _plot(self) -> QRectF:
        return QRectF(self.rect()).adjusted(42, 32, -16, -22)

    def _pitch(self) -> float:
        return self._plot().width() / (self._ticks[-1] + 1)

    def _x(self, tick: float) -> float:
        return self._plot().left() + tick * self._pitch()

    def _label(self, tick: int) -> QRectF:
        left = min(self._x(tick + 0.5) - _LABEL_WIDTH / 2, self.width() - _LABEL_WIDTH)
        return QRectF(left, self._plot().bottom() + 4, _LABEL_WIDTH, 17)


def _faint(colour: str, alpha: int) -> QColor:
    made = QColor(colour)
    made.setAlpha(alpha)
    return made
