"""A strip for the newest alarm. It is always there, so that nothing moves when it rings."""

from datetime import datetime
from functools import cached_property

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QFrame

from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import Note, button, row, set_tone, signed
from desk.ui.watching.alarm_list import AlarmList
from desk.ui.watching.attention import Attention
from desk.workflows.watching.alarms import Alarm, Remedy, alarms

_NEW_SECONDS = 15  # for which a new alarm goes before even a graver one
_SIZE, _SMALL_SIZE = 14, 12


class AlarmBar(QFrame):
    remedy_wanted = Signal(object)

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.ringing: list[Alarm] = []
        self._seen: set[str] = set()
        self._arrivals: dict[str, tuple[int, datetime]] = {}  # each one's turn, and its time
        self._second: datetime | None = None
        self.note = _Sentence()
        self.remedy = button(
            tr("Show"), lambda: self.remedy_wanted.emit(self.ringing[0]), small=True
        )
        self.seen = button(tr("Seen"), self._dismiss, small=True)
        self.more = button("", self._list_all, small=True)
        for one in (self.remedy, self.seen, self.more):
            one.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the cursor in its cell
        QShortcut(QKeySequence("F8"), self).activated.connect(self._list_all)
        self.setObjectName("alarms")
        self.setFixedHeight(30)
        layout = row(self.note, self.remedy, self.seen, self.more)
        layout.setContentsMargins(14, 0, 10, 0)
        self.setLayout(layout)
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._tick)
        self._show()

    @cached_property
    def attention(self) -> Attention:

        return Attention(self, sound=self._backend.desk.settings.desk.sound)

    def _tick(self) -> None:
        """Refreshes once a second, since time alone changes an alarm no more often than that."""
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
        self.note.show_alarm(first)
        set_tone(self, max((alarm.tone for alarm in self.ringing), default=Tone.PLAIN))
        self.remedy.setVisible(first.remedy is not None)
        self.remedy.setText(_remedy_title(first))
        self.seen.setVisible(bool(self.ringing))
        self.more.setVisible(bool(self.ringing))
        count = len(self.ringing)
        self.more.setText(tr("All {count} (F8)", count=count) if count > 1 else tr("Read (F8)"))

    def _dismiss(self) -> None:
        self._seen.add(self.ringing[0].key)
        self._refresh()

    def _list_all(self) -> None:

        if self.ringing:
            titled = [(alarm, _remedy_title(alarm)) for alarm in self.ringing]
            dialog = AlarmList(self.window(), self._backend, titled)
            dialog.remedy_wanted.connect(self.remedy_wanted)
            dialog.open()


class _Sentence(Note):
    """The alarm's text, on two smaller lines in the same height if it does not fit on one."""

    def __init__(self) -> None:
        super().__init__(_SIZE, muted=True)
        self._said = Statement(Tone.PLAIN, "")

    def show_alarm(self, alarm: Alarm) -> None:
        self._said = Statement(alarm.tone, " ".join(alarm.text.split()))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        tone, text = self._said
        self.setFont(theme.font(_SIZE))
        if not text or self._fits(signed(tone, text)):
            self.say(tone, text)
            return
        self.setFont(theme.font(_SMALL_SIZE))
        first, second = self._broken(words := text.split())
        if not (self._fits(signed(tone, first)) and self._fits(second)):
            # A long path must not crowd out what is wrong with it.
            cut, most = self.fontMetrics().elidedText, self.width() // 2
            first, second = self._broken(
                [cut(w, Qt.TextElideMode.ElideMiddle, most) for w in words]
            )
        self.say(tone, first, second, tip=text)

    def _broken(self, words: list[str]) -> tuple[str, str]:
        tone, taken = self._said.tone, 1
        while taken < len(words) and self._fits(signed(tone, " ".join(words[: taken + 1]))):
            taken += 1
        return " ".join(words[:taken]), " ".join(words[taken:])

    def _fits(self, text: str) -> bool:
        return self.fontMetrics().horizontalAdvance(text) < self.width()


def _remedy_title(alarm: Alarm) -> str:
    if alarm.remedy is Remedy.REPAIR_JOURNAL:
        return tr("Repair…")
    if alarm.remedy is Remedy.CARRY_OVER:
        return tr("Carry over…")
    return tr("Recovery…") if alarm.remedy is Remedy.RECOVER else tr("Show")
