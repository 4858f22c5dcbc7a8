"""Signing out a seat that nobody is using. Its drafts and alarms go on."""

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QGuiApplication, QWindow

from desk.domain.core.times import seconds_between
from desk.ui.kit.backend import Backend

_USE = (QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress, QEvent.Type.Wheel)


class IdleLock(QObject):
    expired = Signal()

    def __init__(self, backend: Backend) -> None:
        super().__init__(backend)
        self._backend = backend
        self._last_used = backend.now()
        if backend.desk.settings.desk.idle_minutes:
            # A filter on the whole application would put Python in the way of every event.
            app = QGuiApplication.instance()
            assert isinstance(app, QGuiApplication)
            app.focusWindowChanged.connect(self._watch)
            backend.ticked.connect(self._check)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _USE:
            self._last_used = self._backend.now()
        return False

    def _watch(self, window: QWindow | None) -> None:
        if window:
            window.installEventFilter(self)

    def _check(self) -> None:
        desk, now = self._backend.desk, self._backend.now()
        if not desk.signed_in:
            self._last_used = now
        elif seconds_between(self._last_used, now) >= 60 * desk.settings.desk.idle_minutes:
            self._last_used = now
            self.expired.emit()
