"""The frame of a recovery guide: five steps under one countdown."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QStackedWidget, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, label, row, set_tone
from desk.ui.recovering.step import Step


class GuideFrame(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, title: str) -> None:
        super().__init__(parent, backend, tr("Recovery"), width=980)
        self._timed: Sequence[Dossier] = ()
        self._countdown = Countdown(backend)
        self._stack = QStackedWidget()
        names = (tr("Telephone"), tr("Form"), tr("Sign"), tr("Send"), tr("Record"))
        self._names = [label(f"{n}  {name}", bold=True) for n, name in enumerate(names, 1)]
        self.back = button(tr("Back"), self._go_back)
        self.next = button("", lambda: self.guarded(self.step.proceed), primary=True)
        self.next.setToolTip(tr("Ctrl+Enter"))
        self.cancel.setText(tr("Close"))
        named = label(tr("Recovery: {title}", title=title), size=20, bold=True)
        heading = column(named, row(*self._names, STRETCH, spacing=26), spacing=4)
        self.lay_out(row(heading, self._countdown), self._stack, actions=[self.back, self.next])
        self.resize(980, 660)
        backend.ticked.connect(self._refresh)

    @property
    def step(self) -> Step:
        step = self._stack.currentWidget()
        assert isinstance(step, Step)
        return step

    def count_down_to(self, dossiers: Sequence[Dossier]) -> None:
        """Counts down to the first of the dossiers' cut-offs."""
        self._timed = dossiers

    def push(self, step: Step) -> None:
        self._stack.setCurrentIndex(self._stack.addWidget(step))
        step.changed.connect(self._refresh)
        self._refresh()
        step.take_focus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif event.isAutoRepeat():
            return  # a key that is held down must not run through the steps
        elif event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._go_on()
        elif isinstance(focused := self.focusWidget(), QPushButton):
            focused.click()
        elif self.step.takes_enter():
            self._go_on()

    def _go_on(self) -> None:
        self.next.click() if self.step.is_ready() else self.step.explain_wait()

    def _go_back(self) -> None:
        self.pop()

    def pop(self) -> None:
        step = self.step
        self._stack.removeWidget(step)
        step.deleteLater()
        self.complain("")
        self._refresh()
        self.step.take_focus()

    def _refresh(self) -> None:
        known, now = self.backend.overview.dossiers, self.backend.now()
        current = (known.get(dossier.id, dossier) for dossier in self._timed)
        self._countdown.show_time(min(current, key=lambda one: one.seconds_left(now)), now)
        if not self._stack.count():
            return
        number = self.step.number
        for position, name in enumerate(self._names):
            set_tone(name, Tone.GOOD if position < number else Tone.PLAIN)
            name.setEnabled(position <= number)
        self.next.setText(self.step.action)
        self.next.setEnabled(self.step.is_ready())
        may_go_back = 0 < number < len(self._names) - 1 and self.step.can_be_undone()
        self.back.setEnabled(may_go_back and not self.busy)
