"""The rehearsal Bank behind the Gateway contract."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock
from pydantic import ValidationError

from desk.disk import write_whole
from desk.domain.core.language import tr
from desk.gateway.contract import LinkDown, Parcel
from desk.simulator.bank import Bank
from desk.simulator.state import BankState

log = logging.getLogger(__name__)


class RehearsalGateway:
    """The Bank's state lives in a file, so that the window and the commands meet one Bank."""

    def __init__(self, bank: Bank, path: Path) -> None:
        self._bank = bank
        self._path = path
        self._thread_lock = threading.Lock()
        self._file_lock = FileLock(path.with_suffix(".lock"), timeout=10)
        self._saved = b""
        self._greeted = False

    @contextmanager
    def bank(self) -> Iterator[Bank]:
        """The Bank, up to date. Changes to it are saved when the block ends."""
        try:
            with self._thread_lock, self._file_lock:
                self._load()
                if not self._greeted and not self._bank.has_open_auction():
                    self._bank.announce_round()
                self._greeted = True
                yield self._bank
                self._save()
        except OSError as error:
            raise LinkDown(
                tr("Link down: {path}: {cause}.", path=self._path, cause=error)
            ) from error

    @contextmanager
    def _link(self) -> Iterator[Bank]:
        with self.bank() as bank:
            if bank.state.link_cut:
                raise LinkDown(tr("Link down: it was cut for a drill."))
            yield bank

    def check_outbound(self) -> None:
        with self._link():
            pass

    def send(self, cro: str, data: bytes) -> None:
        with self._link() as bank:
            bank.receive(data)

    def look(self, *, patient: bool = False) -> list[Parcel]:
        with self._link() as bank:
            due = bank.due(ahead=bank.reply_seconds if patient else 0)
            return [Parcel(one.name, one.text.encode()) for one in due]

    def accept(self, parcel: Parcel) -> None:
        with self.bank() as bank:
            bank.delivered(parcel.name)

    refuse = accept

    def _load(self) -> None:
        stored = self._path.read_bytes() if self._path.exists() else b""
        if stored and stored != self._saved:
            try:
                self._bank.state = BankState.model_validate_json(stored)
            except ValidationError:
                log.warning("The rehearsal Bank's state was damaged, so it starts afresh")
        self._saved = stored

    def _save(self) -> None:
        state = self._bank.state.model_dump_json().encode()
        if state != self._saved:
            write_whole(self._path, state, durable=False)
            self._saved = state
