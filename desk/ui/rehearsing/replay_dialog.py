"""Choosing a real day to replay."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import show_day
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog, show_notice
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import button, label
from desk.ui.market.importing import import_history
from desk.workflows.rehearsing.real_days import WHAT_IS_INVENTED, Day, Replay, real_days, replay_day


def _offered(day: Day) -> str:
    return show_amount(sum(line.offered for line in day.lines) // 10**6)


class ReplayDialog(Dialog):
    replayed = Signal(list)  # the ids of the auctions that are open

    def __init__(self, parent: QWidget, backend: Backend) -> None:
        super().__init__(parent, backend, tr("Replay a real day"), 1100)
        self._parent = parent
        columns = [
            Column[Day](tr("Day"), lambda one: show_day(one.day)),
            Column[Day](tr("Offered, mln"), _offered, figures=True),
            Column[Day](tr("Securities"), lambda one: " · ".join(one.names), stretch=True),
        ]
        empty = tr("Import the Bank's published results, and their days are listed here.")
        self.days = Table(tr("Replay a real day"), columns, empty)
        self.resize(1240, 560)
        self.days.activated.connect(self._replay)
        self.replay = button(tr("Replay"), self._replay, primary=True)
        self.replay.setDefault(True)
        self.replay.setEnabled(False)
        self.days.chosen.connect(lambda: self.replay.setEnabled(self.days.current is not None))
        take_in = partial(import_history, self, backend, self._load)
        self.lay_out(
            label(tr("The open auctions close, and the chosen day's open in their place.")),
            self.days,
            label(tr(WHAT_IS_INVENTED), muted=True, wrap=True),
            actions=[button(tr("Import published results…"), take_in), self.replay],
        )
        self._load()

    def _load(self) -> None:
        self.attempt(real_days, self._show, Lane.SLOW)

    def _show(self, days: Sequence[Day]) -> None:
        self.days.show_items(days)
        ordinary = (n for n, day in enumerate(days) if not day.lines[0].supplementary)
        self.days.selectRow(next(ordinary, 0))
        self.days.setFocus()

    def _replay(self) -> None:
        if chosen := self.days.current:
            self.attempt(partial(replay_day, day=chosen.day), self._opened)

    def _opened(self, replay: Replay) -> None:
        self.accept()
        self.replayed.emit(replay.auctions)
        if replay.left_out:
            show_notice(self._parent, "\n".join(replay.left_out))
