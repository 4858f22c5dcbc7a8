"""Every alarm that is ringing, each in its whole sentence."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPushButton, QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.workflows.watching.alarms import Alarm

_WIDTH, _MOST_HEIGHT = 900, 640


class AlarmList(Dialog):
    """As they were when it opened, so that none moves. Each comes with its remedy's title."""

    remedy_wanted = Signal(object)

    def __init__(
        self, parent: QWidget, backend: Backend, ringing: Sequence[tuple[Alarm, str]]
    ) -> None:
        super().__init__(parent, backend, tr("Alarms"), width=_WIDTH)
        self.remedies: list[QPushButton] = []
        rows = column(spacing=12)
        for alarm, title in ringing:
            say(sentence := label(wrap=True), alarm.tone, alarm.text)
            sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            rows.addLayout(line := row(sentence))
            line.setStretch(0, 1)
            if alarm.remedy:
                remedy = button(title, partial(self._choose, alarm), small=True)
                self.remedies.append(remedy)
                line.addWidget(remedy)
        body = holding(column(rows, STRETCH))
        area = scrolling(body)
        area.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.cancel.setText(tr("Close"))
        self.lay_out(area, actions=[])
        self.enter_presses(self.cancel)
        self.resize(_WIDTH, min(_MOST_HEIGHT, body.heightForWidth(_WIDTH - 60) + 100))
        area.setFocus()

    def _choose(self, alarm: Alarm) -> None:
        self.accept()
        self.remedy_wanted.emit(alarm)
