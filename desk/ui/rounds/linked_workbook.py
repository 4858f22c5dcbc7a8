"""A workbook that is read again each time it is saved."""

import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSettings, Qt, Signal

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import sentence_for

if TYPE_CHECKING:
    from desk.intake.lines import RoundReading

POLL_SECONDS = 0.1
GRACE_SECONDS = 1.5  # a save in progress may hide, lock or half write the file for this long


class Watch:
    """Goes by the name and not by a handle, since Excel saves by renaming a new file into place."""

    def __init__(self, path: Path, auctions: Sequence[Auction]) -> None:
        self.path, self.auctions = path, auctions
        self._seen: object = None
        self._read: object = None
        self._failing_since: float | None = None
        self._retry_at = 0.0

    def look(self, now: float) -> "RoundReading | str | None":
        """A new reading, or why there is none, or None if there is nothing new to say."""
        from desk.intake.lines import read_round_file  # heavy: xlrd and lxml

        try:
            before, self._seen = self._seen, self._signature()
            if before != self._seen:  # it may still be growing
                self._retry_at = 0
                return None
            if self._seen == self._read or now < self._retry_at:
                return None
            reading = read_round_file(self.path, self.auctions)
            if self._signature() != self._seen:
                return None
        except Exception as error:  # half a file can fail in any way, and the watch must go on
            return self._failed(error, now)
        self._read, self._failing_since = self._seen, None
        return reading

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
    """It has a thread of its own: a network drive that hangs must hold up nothing else."""

    changed = Signal()
    _heard = Signal(object, object)

    def __init__(self, parent: QObject, memory: QSettings, key: str) -> None:
        super().__init__(parent)
        self._memory, self._key = memory, key
        self.path = Path(kept) if (kept := str(memory.value(key, ""))) else None
        self.reading: RoundReading | None = None
        self.trouble = ""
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

    def reads_for(self, auction_id: str) -> bool:
        return any(auction.id == auction_id for auction in self._auctions)

    def stop(self) -> None:
        self._stopped.set()

    def news(self, read_at: str, lines_changed: int) -> tuple[Tone, str, str]:
        if self.path is None:
            return Tone.PLAIN, "", ""
        title = tr("Linked to {name}", name=self.path.name)
        if self.trouble:
            return Tone.BAD, title, " ".join(self.trouble.split())
        if self.reading is None:
            return Tone.PLAIN, title, tr("Reading…")
        if lines_changed:
            values = {"time": read_at, "count": lines_changed}
            return Tone.CAUTION, title, tr("Read at {time}. Lines changed: {count}.", **values)
        return Tone.PLAIN, title, tr("Read at {time}. Nothing new to take.", time=read_at)

    def _restart(self) -> None:
        self.stop()
        self._stopped = threading.Event()
        self.reading, self.trouble = None, ""
        if self.path and self._auctions:
            work = (Watch(self.path, self._auctions), self._stopped)
            threading.Thread(target=self._watch, args=work, name="workbook", daemon=True).start()
        self.changed.emit()

    def _watch(self, watch: Watch, stopped: threading.Event) -> None:
        while not stopped.is_set():
            if (news := watch.look(time.monotonic())) is not None and not stopped.is_set():
                self._heard.emit(stopped, news)
            stopped.wait(POLL_SECONDS)

    def _take_in(self, stopped: threading.Event, news: "RoundReading | str") -> None:
        if not stopped.is_set() and news != self.trouble:
            self.reading, self.trouble = (None, news) if isinstance(news, str) else (news, "")
            self.changed.emit()
