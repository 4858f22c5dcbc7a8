"""The whole table of a line's past auctions."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.market.shares import Placement
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import button, heading, label
from desk.ui.market.chart import YieldChart
from desk.ui.market.importing import import_history
from desk.workflows.market import past_text
from desk.workflows.market.past import Past, past_of_line


class PastDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, dossier: Dossier) -> None:
        super().__init__(parent, backend, tr("Past auctions"), 1180)
        self._dossier = dossier
        self.chart, self.year = YieldChart(), label(wrap=True)
        self.chart.setFixedHeight(130)
        self._chart_title = heading(tr("Yield at each auction"))
        columns = [
            Column[Placement](title, cell, figures=number > 1, stretch=number == 1)
            for number, (title, cell) in enumerate(past_text.columns().items())
        ]
        self.table = Table(tr("Past auctions"), columns, tr("No past auction on record"))
        self.resize(1180, 620)
        self.cancel.setText(tr("Close"))
        take_in = partial(import_history, self, backend, self._load)
        self.lay_out(
            label(dossier.title, size=16, bold=True),
            self._chart_title,
            self.chart,
            self.table,
            self.year,
            label(tr(past_text.UNWEIGHTED), muted=True, wrap=True),
            actions=[button(tr("Import published results…"), take_in)],
        )
        self._load()

    def _load(self) -> None:
        self.attempt(partial(past_of_line, dossier=self._dossier), self._show, Lane.SLOW)

    def _show(self, past: Past) -> None:
        self.chart.show_auctions(past_text.ordinary(past))
        for part in (self._chart_title, self.chart):
            part.setVisible(bool(self.chart.points))
        self.table.show_items(past.auctions[::-1])
        self.year.setText(past_text.year_sentence(past))
