"""A workbook that is read again each time it is saved."""

import threading
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Qt, Signal

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.intake.roles.doubts import Doubt, KnownAnswers
from desk.ui.kit.backend import Backend, sentence_for
from desk.workflows.tables.kept_answers import NewAnswer, known_answers, read_with_answers
from desk.workflows.tables.market_levels import Origin, file_origin

if TYPE_CHECKING:
    from desk.intake.lines import RoundReading

POLL_SECONDS = 0.1
GRACE_SECONDS = 1.5  # a save in progress may hide, lock or half write the file for this long


class Watch:
    """Watches a workbook by its path, since Excel saves by renaming a new file into place."""

    def __init__(
        self,
        path: Path,
        auctions: Sequence[Auction],
        backend: Backend | None = None,
        new: Sequence[NewAnswer] = (),
    ) -> None:
        self.path, self.auctions = path, auctions
        self.new = new  # answers that hold until the workbook has been read with them
        self.origin: Origin | None = None  # of the last reading
        self._backend = backend
        self._journal_seen: object = None
        self._known: object = None  # the answers with which it was last read
        self._seen: object = None
        self._read: object = None
        self._failing_since: float | None = None
        self._retry_at = 0.0

    def look(self, now: float) -> "RoundReading | Doubt | str | None":
        """A new reading, or why there is none, or None if there is nothing new to say."""
        try:
            self._follow_answers()
            before, self._seen = self._seen, self._signature()
            if before != self._seen:  # it may still be growing
                self._retry_at = 0
                return None
            if self._seen == self._read or now < self._retry_at:
                return None
            reading = self._read_file()
            if self._signature() != self._seen:
                return None
        except Exception as error:  # half a file can fail in any way, and the watch must go on
            return self._failed(error, now)
        self._read, self._failing_since = self._seen, None
        if not isinstance(reading, Doubt):
            self.new = ()
        return reading

    def _read_file(self) -> "RoundReading | Doubt":
        from desk.intake.lines import read_round_file  # heavy: xlrd and lxml

        read = partial(read_round_file, self.path, self.auctions)
        if self._backend is None:
            return read()
        self.origin = file_origin(self.path, self._backend.now())

        def read_with(known: KnownAnswers) -> "RoundReading":
            self._known = {layout: one for layout, one in known.kept.items() if layout}
            return read(answers=known)

        return read_with_answers(self._backend.desk, read_with, self.new)

    def _follow_answers(self) -> None:
        """Has the workbook read again when any seat gives or forgets an answer."""
        if self._backend is None:
            return
        overview = self._backend.overview
        if (journal := (overview.head.hash, overview.waiting)) != self._journal_seen:
            if known_answers(self._backend.desk).kept != self._known:
                self._read = None
            self._journal_seen = journal

    def _failed(self, error: Exception, now: float) -> str | None:
        self._read = None
        if self._failing_since is None:
            self._failing_since = now
        if now - self._failing_since < GRACE_SECONDS:
            return None
        self._retry_at = now + 2 * GRACE_SECONDS
        if isinstance(error, FileNotFoundError):
            return tr("The file is not there.")
        return sentence_for(error)

    def _signature(self) -> object:
        found = self.path.stat()
        return found.st_mtime_ns, found.st_size, found.st_ino


class LinkedWorkbook(QObject):
    """The linked workbook, read in its own thread so that a hung network drive holds up nothing."""

    changed = Signal()
    _heard = Signal(object, object, object)

    def __init__(
        self, parent: QObject, memory: QSettings, key: str, backend: Backend | None = None
    ) -> None:
        super().__init__(parent)
        self._memory, self._key, self._backend = memory, key, backend
        self.path = Path(kept) if (kept := str(memory.value(key, ""))) else None
        self.reading: RoundReading | None = None
        self.origin: Origin | None = None
        self.trouble = ""
        self.doubt: Doubt | None = None  # the trouble, if an answer would end it
        self._new: Sequence[NewAnswer] = ()
        self._auctions: Sequence[Auction] = ()
        self._stopped = threading.Event()
        self._heard.connect(self._take_in, Qt.ConnectionType.QueuedConnection)

    def link(self, path: Path | None) -> None:
        self.path = path.absolute() if path else None
        self._memory.setValue(self._key, str(self.path or ""))
        self._memory.sync()
        self._restart()

    def read_for(self, auctions: Sequence[Auction]) -> None:
        if auctions != self._auctions:
            self._auctions = auctions
            self._restart()

    def answer(self, answer: NewAnswer) -> None:
        self._restart((*self._new, answer))

    def reads_for(self, auction_id: str) -> bool:
        return any(auction.id == auction_id for auction in self._auctions)

    def stop(self) -> None:
        self._stopped.set()

    def news(self, read_at: str, lines_changed: int) -> tuple[Tone, str, str]:
        if self.path is None:
            return Tone.PLAIN, "", ""
        title = tr("Linked to {name}", name=self.path.name)
        if self.doubt:
            return Tone.CAUTION, title, tr("To read it, answer a question (F5).")
        if self.trouble:
            return Tone.BAD, title, " ".join(self.trouble.split())
        if self.reading is None:
            return Tone.PLAIN, title, tr("Reading…")
        if lines_changed:
            values = {"time": read_at, "count": lines_changed}
            return Tone.CAUTION, title, tr("Read at {time}. Lines changed: {count}.", **values)
        return Tone.PLAIN, title, tr("Read at {time}. Nothing new to take.", time=read_at)

    def _restart(self, new: Sequence[NewAnswer] = ()) -> None:
        self.stop()
        self._stopped = threading.Event()
        self.reading, self.trouble, self.doubt, self._new = None, "", None, new
        if self.path and self._auctions:
            work = (Watch(self.path, self._auctions, self._backend, new), self._stopped)
            threading.Thread(target=self._watch, args=work, name="workbook", daemon=True).start()
        self.changed.emit()

    def _watch(self, watch: Watch, stopped: threading.Event) -> None:
        while not stopped.is_set():
            if (news := watch.look(time.monotonic())) is not None and not stopped.is_set():
                self._heard.emit(stopped, news, watch.origin)
            stopped.wait(POLL_SECONDS)

    def _take_in(
        self, stopped: threading.Event, news: "RoundReading | Doubt | str", origin: Origin | None
    ) -> None:
        if stopped.is_set() or news == self.trouble:
            return
        self.doubt, self.origin = news if isinstance(news, Doubt) else None, origin
        if isinstance(news, str | Doubt):
            self.reading, self.trouble = None, str(news)
        else:
            self.reading, self.trouble, self._new = news, "", ()
        self.changed.emit()
