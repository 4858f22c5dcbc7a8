"""A read-only list of auctions, kept for programs that import it.

Asta Desk does not show it: it cannot be typed in, and would delay the window that can.
"""

import time

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QApplication, QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_countdown
from desk.retired.last_board import LastBoard
from desk.settings.home import Home
from desk.ui.bidding.board_lines import Line, LineList
from desk.ui.kit import theme
from desk.ui.kit.widgets import STRETCH, column, label, panel, row
from desk.ui.shell.geometry import BOARD_WIDTH, SIZE, remembered_layout

_MOST_WAIT_SECONDS = 0.3


class Opening(QWidget):
    """The list of auctions, with no state of ours, since only the journal can say what stands."""

    def __init__(self, app: QApplication, home: Home, board: LastBoard) -> None:
        theme.apply_theme(app, board.theme)
        super().__init__()
        self.auctions = LineList()
        self.auctions.setFixedWidth(BOARD_WIDTH - 10)
        self.auctions.lines = [Line(None, tr("AS LAST SEEN"))] + [
            Line(one.id, one.title, one.kind, show_countdown(one.cutoff - time.time()))
            for one in board.auctions
        ]
        self.auctions.addItems([line.title for line in self.auctions.lines])
        band = panel(row(label(board.environment.label, size=16, bold=True), STRETCH, margin=10))
        theme.colour_band(band, board.environment)
        waiting = label(tr("Opening the journal…"), size=16, muted=True)
        waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(band, row(self.auctions, waiting, margin=10), spacing=0))
        self.setWindowTitle(f"Asta Desk · {board.environment.label}")
        self.resize(*SIZE)
        if isinstance(geometry := remembered_layout(home).value("geometry"), QByteArray):
            self.restoreGeometry(geometry)

    def appear(self) -> None:
        """Painted at once, since the event loop is not yet running."""
        self.show()
        deadline = time.monotonic() + _MOST_WAIT_SECONDS
        while not self.windowHandle().isExposed() and time.monotonic() < deadline:
            QApplication.processEvents()
        self.repaint()
