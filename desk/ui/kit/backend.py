"""`Backend`, which runs whatever may wait on a disk or a server away from the window's thread."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from desk.domain.admin.people import Role
from desk.domain.core.errors import DeskError
from desk.domain.core.language import tr
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk
from desk.workflows.watching.alarms import Health
from desk.workflows.watching.monitor import Monitor

T = TypeVar("T")

LINK_SECONDS = 0.05
JOURNAL_SECONDS = 0.4
STALLED_SECONDS = 5
FIRST_ANSWER_MS = 700  # then the seat's copy is shown
FIRST_INTAKE_SECONDS = 0.3  # the first overview waits this long for what is in the inbox
FIRST_LOOK_SECONDS = 0.25  # and the first painting this long for that overview
LAUNCH_MS = 300  # today's auctions are painted before anything else is read
_TICK_MS = 250
_AFTER_PAINT_MS, _NEXT_KEY_MS = 5, 120  # from a key, for a quick typist

log = logging.getLogger(__name__)


class Lane(Enum):
    """A queue of jobs. Those in one lane run in order, and never wait for those in another."""

    DRAFTS = auto()
    SENDING = auto()
    READING = auto()
    FORMS = auto()
    SLOW = auto()


def sentence_for(error: BaseException) -> str:
    if isinstance(error, DeskError):
        return str(error)
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}."
    log.error("Unexpected error", exc_info=error)
    return (
        tr("Unexpected error: {error}", error=repr(error)) + " " + tr("The details are in the log.")
    )


class Backend(QObject):
    """The window's way to the desk: the latest `Overview`, and threads that run its jobs."""

    changed = Signal()  # the overview or the health
    ticked = Signal()
    launched = Signal()  # what can wait for the first screen may start
    failed = Signal(str)
    _handed_back = Signal(object)

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        self.monitor = Monitor(desk)
        self.overview = Overview()
        self.health = Health()
        self.is_launching = True
        self._lanes = {lane: ThreadPoolExecutor(1, lane.name) for lane in Lane}
        self._stopping, self._stale = threading.Event(), threading.Event()
        self._inbox_read, self._journal_read = threading.Event(), threading.Event()
        self._last_turn: dict[str, float] = {}
        turns = {"link": self._link_turn, "journal": self._journal_turn}
        self._listener = desk.journal.listener()
        if self._listener:
            turns["notices"] = self._notice_turn
        self._watchers = [
            threading.Thread(target=self._watch, args=(name, turn), name=name, daemon=True)
            for name, turn in turns.items()
        ]
        self._handed_back.connect(self._call, Qt.ConnectionType.QueuedConnection)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._tick)
        self.changed.connect(self._time_the_launch)

    @property
    def patience(self) -> float:
        return self.desk.settings.network.acknowledgement_seconds

    @property
    def is_sales_only(self) -> bool:
        person = self.overview.policy.person(self.desk.user) if self.desk.signed_in else None
        return person is not None and person.roles == {Role.SALES}

    def now(self) -> datetime:
        return self.desk.clock()

    def make_way_for_keys(self, *timers: QTimer) -> None:
        """Fires timers early, just after a key, if they would fall due around the next key."""
        for timer in (self._timer, *timers):
            if _AFTER_PAINT_MS < timer.remainingTime() < _NEXT_KEY_MS:
                timer.start(_AFTER_PAINT_MS)

    def start(self) -> None:
        for watcher in self._watchers:
            watcher.start()
        self._timer.start(_TICK_MS)
        if self.desk.journal.is_shared:
            QTimer.singleShot(FIRST_ANSWER_MS, self, self._show_copy)

    def await_first_look(self) -> None:
        """Waits briefly for the first overview, so that the window does not open empty."""
        if self._journal_read.wait(FIRST_LOOK_SECONDS):
            self._publish()

    def _time_the_launch(self) -> None:
        if self.overview.head.revision >= 0 or self.overview.remembered:
            self.changed.disconnect(self._time_the_launch)
            QTimer.singleShot(LAUNCH_MS if self.overview.dossiers else 0, self, self._end_launch)

    def _end_launch(self) -> None:
        self.is_launching = False
        self._stale.set()
        self.launched.emit()

    def _show_copy(self) -> None:
        if self.monitor.overview.head.revision < 0:
            self.run(self, lambda _: self.monitor.show_copy(), lane=Lane.READING)

    def stop(self) -> None:
        """Stops the threads once the queued jobs have finished, so that no draft is lost."""
        self._timer.stop()
        self._stopping.set()
        self._stale.set()
        self.desk.is_closing = True
        for lane in self._lanes.values():
            lane.shutdown()
        self.desk.is_closing = False  # it may serve another window
        for watcher in self._watchers:
            if watcher.is_alive():
                watcher.join(STALLED_SECONDS)
        if self._listener:
            self._listener.close()

    def run(
        self,
        owner: QObject,
        job: Callable[[Desk], T],
        done: Callable[[T], object] = lambda result: None,
        failed: Callable[[str], object] | None = None,
        lane: Lane = Lane.SENDING,
    ) -> None:
        """Runs a job in a lane, then `done` or `failed` on the window's thread.

        Neither is called if `owner` no longer exists, and a failure then goes to the `failed`
        signal.
        """

        def report(sentence: str) -> None:
            (failed if failed and isValid(owner) else self.failed.emit)(sentence)

        def work() -> None:
            try:
                result = job(self.desk)
            except CancelledError:
                return
            except Exception as error:
                sentence = sentence_for(error)
                self._handed_back.emit(lambda: report(sentence))
            else:
                self._handed_back.emit(lambda: isValid(owner) and done(result))
            self._stale.set()

        if not self._stopping.is_set():
            self._lanes[lane].submit(work)

    def _call(self, callback: Callable[[], object]) -> None:
        if not self._stopping.is_set():
            callback()

    def _watch(self, name: str, turn: Callable[[], None]) -> None:
        reported = None
        while not self._stopping.is_set():
            self._last_turn[name] = time.monotonic()
            try:
                turn()
            except Exception as error:
                if repr(error) != reported:
                    reported = repr(error)
                    self.failed.emit(sentence_for(error))
                self._stopping.wait(1)

    def _link_turn(self) -> None:
        if self.monitor.watch_link(patient=not self._inbox_read.is_set()):
            self._stale.set()
        self._inbox_read.set()
        self._stopping.wait(LINK_SECONDS)

    def _journal_turn(self) -> None:
        self._inbox_read.wait(FIRST_INTAKE_SECONDS)
        self._inbox_read.set()  # a share that hangs holds up no later turn
        self._stale.clear()
        self.monitor.watch_journal(hurried=self.is_launching)
        self._journal_read.set()
        self._handed_back.emit(self._publish)
        self._stale.wait(JOURNAL_SECONDS)

    def _notice_turn(self) -> None:
        try:
            if self._listener and self._listener.wait(JOURNAL_SECONDS):
                self._stale.set()
        except (OSError, DeskError):
            self._stopping.wait(1)  # the journal's own watcher tells the user

    def _tick(self) -> None:
        self._timer.start(_TICK_MS)
        self._publish()
        self.ticked.emit()

    def _publish(self) -> None:
        overview, health = self.monitor.overview, self.monitor.health
        now = time.monotonic()
        stalled = {
            name for name, at in self._last_turn.copy().items() if now - at > STALLED_SECONDS
        }
        if "journal" in stalled:
            health = replace(health, journal=tr("The journal is not answering."))
        elif "link" in stalled:
            health = replace(health, link=tr("Link down: the folders are not answering."))
        if overview is not self.overview or health != self.health:
            self.overview, self.health = overview, health
            self.changed.emit()
