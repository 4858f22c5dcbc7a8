"""The drills."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from desk.domain.core.language import phrase, tr
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import show_notice
from desk.workflows.core.desk import Desk

# Each is a function in workflows/rehearsing/drills.py.
_ON_AN_AUCTION = {
    "close_now": phrase("Close this auction now"),
    "extend_cutoff": phrase("Extend its cut-off"),
    "cancel_tender": phrase("Cancel this tender"),
    "bring_orders": phrase("Bring invented clients' orders"),
    "add_late_order": phrase("Add a late order"),
}
_GENERAL = {
    "close_round": phrase("Close the next round now"),
    "switch_link": phrase("Cut or restore the link"),
    "delay_acknowledgement": phrase("Delay the next acknowledgement"),
    "lose_acknowledgement": phrase("Lose the next acknowledgement"),
    "switch_key": phrase("Use the wrong key, or the right one again"),
    "send_wrong_contract": phrase("Send a wrong contract"),
    "start_new_day": phrase("Start a new day"),
}


class RehearsalMenu(QMenu):
    replayed = Signal(list)  # the ids of the auctions that are open

    def __init__(self, parent: QWidget, backend: Backend, chosen: Callable[[], str]) -> None:
        super().__init__(tr("&Rehearsal"), parent)
        self._window, self._backend, self._chosen = parent, backend, chosen
        self.drills = {}
        for group in (_ON_AN_AUCTION, _GENERAL):
            for name, title in group.items():
                self.drills[name] = self.addAction(tr(title), partial(self._run, name))
            self.addSeparator()
        self.replay = self.addAction(tr("Replay a &real day…"), self._choose_a_day)

    def _choose_a_day(self) -> None:
        from desk.ui.rehearsing.replay_dialog import ReplayDialog  # the window starts without it

        dialog = ReplayDialog(self._window, self._backend)
        dialog.replayed.connect(self.replayed)
        dialog.open()

    def _run(self, name: str) -> None:
        arguments = [self._chosen()] if name in _ON_AN_AUCTION else []

        def job(desk: Desk) -> str:
            return str(
                getattr(import_module("desk.workflows.rehearsing.drills"), name)(desk, *arguments)
            )

        self._backend.run(self, job, partial(show_notice, self.parentWidget()))
