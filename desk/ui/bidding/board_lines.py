"""How the list of auctions is drawn."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import signed

Index = QModelIndex | QPersistentModelIndex


class Line(NamedTuple):
    auction: str | None  # None for a heading
    title: str
    kind: str = ""
    time: str = ""
    state: str = ""
    tone: Tone = Tone.PLAIN


class Stake(NamedTuple):
    """What an auction's line shows besides its state."""

    offered: str = ""
    ours: str = ""
    is_last_minute: bool = False


class LineList(QListWidget):
    """A list widget with one item for each of its `lines`."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self.stakes: dict[str, Stake] = {}
        self.setAccessibleName(tr("Auctions"))
        self.setItemDelegate(_Painter(self))
        self.setMinimumWidth(270)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)


class _Painter(QStyledItemDelegate):
    def __init__(self, board: LineList) -> None:
        super().__init__(board)
        self._board = board

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(200, 58 if self._board.lines[index.row()].auction else 26)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        line, colours = self._board.lines[index.row()], theme.colours()
        box, muted, text = option.rect.adjusted(10, 0, -8, 0), QColor(colours.muted), colours.text

        def write(baseline: int, font: QFont, left: str, right: str, *pens: QColor | str) -> None:
            metrics = QFontMetrics(font)
            taken = metrics.horizontalAdvance(right)
            shown = metrics.elidedText(left, Qt.TextElideMode.ElideRight, box.width() - taken - 8)
            painter.setFont(font)
            for pen, x, words in zip(
                pens, (box.left(), box.right() - taken), (shown, right), strict=True
            ):
                painter.setPen(pen)
                painter.drawText(x, box.top() + baseline, words)

        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(colours.selection))
            painter.fillRect(option.rect.adjusted(0, 0, 3 - option.rect.width(), 0), colours.accent)
        if line.auction is None:
            write(19, theme.font(11, bold=True), line.title, "", muted, muted)
        else:
            stake = self._board.stakes.get(line.auction, Stake())
            urgency = Tone.BAD if stake.is_last_minute else Tone.PLAIN
            time = signed(urgency, line.time)
            write(18, theme.font(14, bold=True), line.title, time, text, colours.of(urgency))
            write(51, theme.font(12), stake.offered, stake.ours, muted, text)
            pen = colours.of(line.tone) if line.tone else muted
            write(35, theme.font(12), line.kind, signed(line.tone, line.state), muted, pen)
        painter.restore()
