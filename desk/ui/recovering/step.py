"""One step of the recovery guide."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.ui.bidding.warning_boxes import Warnings
from desk.ui.kit.dialogs import Dialog
from desk.ui.recovering.checks import Checks


class Step(QWidget):
    done = Signal(object)
    changed = Signal()
    number = 0  # its place among the guide's five steps, from 0
    checks: Checks | None = None

    def __init__(self, guide: Dialog, action: str) -> None:
        super().__init__()
        self.guide = guide
        self.action = action  # on the guide's main button

    def proceed(self) -> None:
        raise NotImplementedError

    def is_ready(self) -> bool:
        return self.checks is None or self.checks.is_met

    def explain_wait(self) -> None:
        """Tells a user who has tried to go on why the step is not ready."""
        if self.checks:
            self.checks.explain_wait()

    def takes_enter(self) -> bool:
        """Whether Enter, pressed just now, stands for the main button."""
        return True

    def finish(self, result: object) -> None:
        self.done.emit(result)

    def can_be_undone(self) -> bool:
        return True

    def take_focus(self) -> None:
        if not (self.checks and self.checks.focus_warning()):
            fields = (one for one in self.findChildren(QLineEdit) if one.isVisibleTo(self))
            next((one for one in fields if not one.text()), self).setFocus()

    def with_checks(self, checks: Checks) -> Checks:
        self.checks = checks
        checks.changed.connect(self.changed)
        checks.all_accepted.connect(self.take_focus)
        return checks

    @property
    def warnings(self) -> Warnings:
        assert self.checks
        return self.checks.warnings
