"""The frame that every dialog shares, and plain messages and questions."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLayout, QMessageBox, QPushButton, QWidget

from desk.domain.core.errors import DeskError
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import STRETCH, button, column, label, row, say
from desk.workflows.core.desk import Desk

T = TypeVar("T")


class Dialog(QDialog):
    """A dialog that runs one job at a time, and shows a failure in place so no typing is lost."""

    def __init__(self, parent: QWidget, backend: Backend, title: str, width: int = 560) -> None:
        super().__init__(parent)
        self.backend = backend
        self.busy = False
        self.problem = label(wrap=True)
        self.problem.hide()
        self.cancel = button(tr("Cancel"), self.reject)
        self.setWindowTitle(f"{title} · {backend.desk.settings.network.environment.label}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(width)

    def lay_out(self, *content: QWidget | QLayout | None, actions: list[QPushButton]) -> None:
        self.buttons = row(STRETCH, self.cancel, *actions)
        self.setLayout(column(*content, self.problem, self.buttons, spacing=10, margin=16))

    def enter_presses(self, main: QPushButton) -> None:
        """Makes Enter press `main`, unless another button has the focus.

        Never use it to send bids.
        """
        for one in self.findChildren(QPushButton):
            one.setAutoDefault(True)
        main.setDefault(True)

    def complain(self, sentence: str) -> None:
        say(self.problem, Tone.BAD, sentence)
        self.problem.setVisible(bool(sentence))

    def guarded(self, action: Callable[[], object]) -> None:
        """Runs an action that reads the fields, and shows the error if one is unreadable."""
        try:
            action()
        except DeskError as error:
            self.complain(str(error))

    def attempt(
        self,
        job: Callable[[Desk], T],
        done: Callable[[T], object] | None = None,
        lane: Lane = Lane.SENDING,
    ) -> None:
        """Runs a job, unless one is running. With no `done`, success closes the dialog."""
        if self.busy:
            return

        def succeed(result: T) -> None:
            self._set_busy(False)
            done(result) if done else self.accept()

        def fail(sentence: str) -> None:
            self._set_busy(False)
            self.complain(sentence)

        self._set_busy(True)
        self.complain("")
        self.backend.run(self, job, succeed, fail, lane)

    def _set_busy(self, busy: bool) -> None:
        self.busy = busy
        self.setCursor(Qt.CursorShape.BusyCursor if busy else Qt.CursorShape.ArrowCursor)


def message_box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(icon, "Asta Desk", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def show_problem(parent: QWidget | None, text: str) -> None:
    message_box(parent, text, QMessageBox.Icon.Warning).open()


def show_notice(parent: QWidget | None, text: str) -> None:
    message_box(parent, text, QMessageBox.Icon.Information).open()


def ask(
    parent: QWidget, question: str, yes: str, action: Callable[[], object], *, no: str = ""
) -> None:
    box = message_box(parent, question, QMessageBox.Icon.Question)
    box.addButton(yes, QMessageBox.ButtonRole.AcceptRole).clicked.connect(lambda: action())
    box.setDefaultButton(box.addButton(no or tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.open()
