"""One line for the newest alarm. It is always there, so that nothing moves when it rings."""

from datetime import datetime
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QMenu

from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import Note, button, row, set_tone, signed
from desk.ui.watching.attention import Attention
from desk.workflows.watching.alarms import Alarm, Remedy, alarms

_NEW_SECONDS = 15  # for which a new alarm goes before even a graver one


class AlarmBar(QFrame):
    remedy_wanted = Signal(object)

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.ringing: list[Alarm] = []
        self._seen: set[str] = set()
        self._arrivals: dict[str, tuple[int, datetime]] = {}  # each one's turn, and its time
        self._second: datetime | None = None
        self.attention = Attention(self, sound=backend.desk.settings.desk.sound)
        self.note = Note(muted=True)
        self.remedy = button(
            tr("Show"), lambda: self.remedy_wanted.emit(self.ringing[0]), small=True
        )
        self.seen = button(tr("Seen"), self._dismiss, small=True)
        self._more = button("", self._list_all, small=True)
        self.setObjectName("alarms")
        self.setFixedHeight(30)
        layout = row(self.note, self.remedy, self.seen, self._more)
        layout.setContentsMargins(14, 0, 10, 0)
        self.setLayout(layout)
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._tick)
        self._show()

    def _tick(self) -> None:
        """Time alone changes an alarm only by the second."""
        second = self._backend.now().replace(microsecond=0)
        if second != self._second:
            self._second = second
            self._refresh()

    def _refresh(self) -> None:
        backend = self._backend
        found = alarms(backend.overview, backend.health, backend.desk.settings, backend.now())
        self._seen &= {alarm.key for alarm in found}
        ringing = self._newest_first([alarm for alarm in found if alarm.key not in self._seen])
        if ringing == self.ringing:
            return
        known = {alarm.key for alarm in self.ringing}
        self.ringing = ringing
        self._show()
        if new := [a.text for a in ringing if a.tone is Tone.BAD and a.key not in known]:
            self.attention.call("\n".join(new[:3]))

    def _newest_first(self, found: list[Alarm]) -> list[Alarm]:
        now = self._backend.now()
        turn = 1 + max((turn for turn, _ in self._arrivals.values()), default=0)
        self._arrivals = {one.key: self._arrivals.get(one.key, (turn, now)) for one in found}

        def rank(alarm: Alarm) -> tuple[int, ...]:
            turn, at = self._arrivals[alarm.key]
            is_new = abs(seconds_between(at, now)) < _NEW_SECONDS
            return turn if is_new else 0, alarm.tone, turn

        return sorted(found, key=rank, reverse=True)

    def _show(self) -> None:
        first = self.ringing[0] if self.ringing else Alarm("", Tone.PLAIN, "")
        self.note.say(first.tone, first.text)
        set_tone(self, max((alarm.tone for alarm in self.ringing), default=Tone.PLAIN))
        self.remedy.setVisible(first.remedy is not None)
        self.remedy.setText(tr("Recovery…") if first.remedy is Remedy.RECOVER else tr("Show"))
        self.seen.setVisible(bool(self.ringing))
        self._more.setVisible(len(self.ringing) > 1)
        self._more.setText(tr("All {count}…", count=len(self.ringing)))

    def _dismiss(self) -> None:
        self._seen.add(self.ringing[0].key)
        self._refresh()

    def _list_all(self) -> None:
        menu = QMenu(self)
        for alarm in self.ringing:
            text = signed(alarm.tone, alarm.text[:160]).replace("&", "&&")
            menu.addAction(text, partial(self.remedy_wanted.emit, alarm))
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self._more.mapToGlobal(self._more.rect().bottomLeft()))
