"""The list of auctions, each with its countdown and state."""

from datetime import datetime
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from desk.domain import describe
from desk.domain.dossier import Dossier, State
from desk.domain.language import tr
from desk.domain.reconcile import reconcile
from desk.domain.times import show_countdown, show_day
from desk.ui import theme
from desk.ui.backend import Backend
from desk.ui.table import Index
from desk.ui.widgets import signed
from desk.workflows.checks import barriers
from desk.workflows.standing import Tone

TONES = {
    State.DRAFT: Tone.CAUTION,
    State.SENT: Tone.CAUTION,
    State.OUTCOME_UNKNOWN: Tone.BAD,
    State.RETURNED: Tone.BAD,
    State.ACKNOWLEDGED: Tone.GOOD,
    State.FORM_SENT: Tone.CAUTION,
    State.FORM_STANDS: Tone.GOOD,
    State.ALLOTTED: Tone.GOOD,
}


class Line(NamedTuple):
    auction: str | None  # None for a heading
    title: str
    kind: str = ""
    time: str = ""
    state: str = ""
    tone: Tone = Tone.PLAIN


class Board(QListWidget):
    chosen = Signal(str)

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.lines: list[Line] = []
        self.current: str | None = None
        self._awaited: str | None = None
        self.setAccessibleName(tr("Auctions"))
        self.setItemDelegate(_Painter(self))
        self.setMinimumWidth(270)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._row_chosen)
        backend.changed.connect(self.refresh)
        backend.ticked.connect(self.refresh)

    def choose(self, auction_id: str) -> None:
        """One that is not on the board yet is chosen when it comes."""
        ids = [line.auction for line in self.lines]
        if self._awaited in (None, auction_id):
            self._awaited = None if auction_id in ids else auction_id
        if auction_id in ids:
            self.setCurrentRow(ids.index(auction_id))

    def refresh(self) -> None:
        lines, old = self._lines(), self.lines
        if lines == old:
            return
        self.lines = lines
        if [line.auction for line in lines] != [line.auction for line in old]:
            self._rebuild()
        for number, line in enumerate(lines):
            spoken = f"{line.title} {line.kind} {line.state}"
            self.item(number).setData(Qt.ItemDataRole.AccessibleTextRole, spoken)
        self.viewport().update()

    def _rebuild(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        for line in self.lines:
            item = QListWidgetItem(line.title, self)
            if line.auction is None:
                item.setFlags(Qt.ItemFlag.NoItemFlags)
        self.blockSignals(False)
        now, dossiers = self._backend.now(), self._backend.overview.dossiers
        ids = [line.auction for line in self.lines if line.auction]
        wanted = [one for one in ids if one == self._awaited]
        wanted += [one for one in ids if self.current in (one, *dossiers[one].aliases)]
        wanted += [one for one in ids if dossiers[one].is_open(now)] + ids
        self.verticalScrollBar().setValue(scrolled)
        if wanted:
            self.choose(wanted[0])

    def _row_chosen(self, row: int) -> None:
        auction = self.lines[row].auction if row >= 0 else None
        if auction and auction != self.current:
            self.current = auction
            self.chosen.emit(auction)

    def _lines(self) -> list[Line]:
        now = self._backend.now()
        today, coming, earlier = groups = list[Line](), list[Line](), list[Line]()
        for dossier in self._backend.overview.dossiers.values():
            day = (dossier.auction.cutoff if dossier.auction else now).date()
            group = today if day == now.date() else coming if day > now.date() else earlier
            group.append(self._line(dossier, now))
        earlier.reverse()
        headings = (tr("TODAY"), tr("COMING"), tr("EARLIER"))
        return [
            line
            for heading, group in zip(headings, groups, strict=True)
            if group
            for line in (Line(None, heading), *group)
        ]

    def _line(self, dossier: Dossier, now: datetime) -> Line:
        backend, auction = self._backend, dossier.auction
        state = backend.overview.state(dossier, now, backend.patience)
        if auction is None:
            return Line(dossier.id, dossier.id, tr("not announced"), "", state.label)
        if dossier.is_open(now):
            time = show_countdown(dossier.seconds_left(now))
        else:
            is_today = auction.cutoff.date() == now.date()
            time = f"{auction.cutoff:%H:%M}" if is_today else show_day(auction.cutoff)
        shut_out = state is State.NO_BID and any(barriers(dossier, backend.desk.settings))
        return Line(
            dossier.id,
            describe.title(auction),
            describe.kind(auction),
            time,
            tr("specialists only") if shut_out else state.label,
            Tone.BAD
            if dossier.result and reconcile(dossier).differences
            else TONES.get(state, Tone.PLAIN),
        )


class _Painter(QStyledItemDelegate):
    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._board = board

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(200, 44 if self._board.lines[index.row()].auction else 26)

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
            write(19, theme.font(14, bold=True), line.title, line.time, text, text)
            pen = colours.of(line.tone) if line.tone else muted
            write(36, theme.font(12), line.kind, signed(line.tone, line.state), muted, pen)
        painter.restore()
