"""The released names of a round's recovery guide, which is now the one guide."""

from PySide6.QtWidgets import QWidget

from desk.ui.kit.backend import Backend
from desk.ui.recovering.recovery_guide import RecoveryGuide, open_guide
from desk.workflows.bidding.line_draft import Drafts
from desk.workflows.rounds.round_recovery import RoundRecovery


def open_round_recovery(parent: QWidget, backend: Backend, drafts: Drafts) -> None:
    """Opens the guide. `drafts` holds the grid of each line, in the round's order."""
    open_guide(parent, backend, drafts, lambda found: RoundGuide(parent, backend, found))


class RoundGuide(RecoveryGuide):
    def __init__(self, parent: QWidget, backend: Backend, found: RoundRecovery) -> None:
        super().__init__(parent, backend, found.lines[0].review, found)
