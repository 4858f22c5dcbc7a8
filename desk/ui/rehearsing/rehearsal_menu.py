"""The menu of rehearsal drills."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from desk.domain.core.language import phrase, tr
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import show_notice
from desk.workflows.core.desk import Desk
from desk.workflows.rehearsing import drills

_ON_AN_AUCTION = {
    drills.close_now: phrase("Close this auction now"),
    drills.extend_cutoff: phrase("Extend its cut-off"),
    drills.cancel_tender: phrase("Cancel this tender"),
    drills.bring_orders: phrase("Bring invented clients' orders"),
    drills.add_late_order: phrase("Add a late order"),
}
_GENERAL = {
    drills.close_round: phrase("Close the next round now"),
    drills.switch_link: phrase("Cut or restore the link"),
    drills.delay_acknowledgement: phrase("Delay the next acknowledgement"),
    drills.lose_acknowledgement: phrase("Lose the next acknowledgement"),
    drills.switch_key: phrase("Use the wrong key, or the right one again"),
    drills.send_wrong_contract: phrase("Send a wrong contract"),
    drills.start_new_day: phrase("Start a new day"),
}


class RehearsalMenu(QMenu):
    replayed = Signal(list)  # the ids of the auctions that are open

    def __init__(self, parent: QWidget, backend: Backend, chosen: Callable[[], str]) -> None:
        super().__init__(tr("&Rehearsal"), parent)
        self._window, self._backend, self._chosen = parent, backend, chosen
        self.drills = {}
        for on_auction, title in _ON_AN_AUCTION.items():
            action = self.addAction(tr(title), partial(self._run_on_chosen, on_auction))
            self.drills[on_auction.__name__] = action
        self.addSeparator()
        for drill, title in _GENERAL.items():
            self.drills[drill.__name__] = self.addAction(tr(title), partial(self._run, drill))
        self.addSeparator()
        self.replay = self.addAction(tr("Replay a &real day…"), self._choose_a_day)

    def _choose_a_day(self) -> None:
        # Heavy: the published results and their replay.
        from desk.ui.rehearsing.replay_dialog import ReplayDialog

        dialog = ReplayDialog(self._window, self._backend)
        dialog.replayed.connect(self.replayed)
        dialog.open()

    def _run_on_chosen(self, drill: Callable[[Desk, str], str]) -> None:
        auction_id = self._chosen()
        self._run(lambda desk: drill(desk, auction_id))

    def _run(self, drill: Callable[[Desk], str]) -> None:
        self._backend.run(self, drill, partial(show_notice, self.parentWidget()))
