"""A line's past auctions: a summary with a chart, which opens the whole table."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import Note
from desk.ui.market.chart import SCALED_HEIGHT, YieldChart
from desk.workflows.core.desk import Desk

if TYPE_CHECKING:
    from desk.workflows.market.past import Past

_LINE, _SPARKLINE_WIDTH, _TALLEST = 17, 46, 170
_SETTLE_MS = 1000  # a burst of events is followed by one reading


class PastAuctions(QWidget):
    """A summary that fits its height: one line, two, or two and a chart with a scale."""

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._dossier: Dossier | None = None
        self._asked: object = None
        self.past: Past | None = None
        self.summary, self.chart = Note(12, muted=True), YieldChart()
        self.summary.setParent(self)
        self.chart.setParent(self)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setMaximumHeight(_TALLEST)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName(tr("Past auctions"))
        self._later = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._later.timeout.connect(self._load)
        backend.changed.connect(self._load_later)
        backend.launched.connect(self._load)

    def show_dossier(self, dossier: Dossier | None) -> None:
        """Shows this line's past auctions. It is cheap enough to call on every change."""
        wanted = dossier if dossier and dossier.auction and dossier.auction.security else None
        was, self._dossier = self._dossier, wanted
        if (was and was.id) != (wanted and wanted.id):
            self.past = self._asked = None
            self._arrange()
            self._load()

    def open_table(self) -> None:
        from desk.ui.market.past_dialog import PastDialog  # heavy: the published results

        if self._dossier:
            PastDialog(self.window(), self._backend, self._dossier).open()

    def minimumSizeHint(self) -> QSize:
        return QSize(80, _LINE + 1)

    def sizeHint(self) -> QSize:
        return QSize(240, 2 * _LINE)

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton:
            self.open_table()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.open_table()
        else:
            super().keyPressEvent(event)

    def _load_later(self) -> None:
        if self._dossier and not self._later.isActive() and self._asked != self._question():
            self._later.start()

    def _question(self) -> object:
        overview = self._backend.overview
        return self._dossier and self._dossier.id, overview.head.seq, overview.remembered

    def _load(self) -> None:
        dossier = None if self._backend.is_launching else self._dossier
        if dossier and self.isVisible() and self._asked != self._question():
            self._asked = self._question()
            job, done = partial(_read_past, dossier=dossier), partial(self._show, dossier.id)
            self._backend.run(self, job, done, self._show_failure, Lane.SLOW)

    def _show(self, auction_id: str, past: "Past") -> None:
        if self._dossier and self._dossier.id == auction_id:
            self.past = past
            self._arrange()

    def _show_failure(self, sentence: str) -> None:
        self.summary.say(Tone.PLAIN, tr("Past auctions cannot be read"), tip=sentence)

    def _arrange(self) -> None:
        width, height, lines, tip = self.width(), self.height(), [], []
        if self.past:
            from desk.workflows.market import past_text  # heavy: the published results

            lines = [past_text.last_auction(self.past), past_text.our_shares(self.past)]
            tip = [lines[0], past_text.year_sentence(self.past), tr(past_text.UNWEIGHTED)]
            self.chart.show_auctions(past_text.ordinary(self.past))
        else:
            self.chart.show_auctions([])
        if height < 2 * _LINE - 4:
            lines = [" · ".join(filter(None, lines))]
        self.summary.say(Tone.PLAIN, *lines, tip="\n".join(tip))
        words = min(height, 2 * _LINE)
        if height - words >= SCALED_HEIGHT:
            self.summary.setGeometry(0, 0, width, words)
            self.chart.setGeometry(0, words, width, height - words)
        else:
            spark = _SPARKLINE_WIDTH if len(self.chart.points) > 1 else 0
            self.summary.setGeometry(0, 0, width - spark, words)
            self.chart.setGeometry(width - spark, 0, spark, words)


def _read_past(desk: Desk, dossier: Dossier) -> "Past":
    from desk.workflows.market.past import past_of_line  # heavy: the published results

    return past_of_line(desk, dossier)
