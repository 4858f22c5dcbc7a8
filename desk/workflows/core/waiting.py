"""Events and drafts that the journal could not take. They wait in files beside it."""

import errno
import hashlib
import logging
import shutil
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from desk.book.dossiers import AUCTION
from desk.disk import PRIVATE_FOLDER, discard, once_free, set_aside, write_whole
from desk.domain.admin.people import name_key
from desk.domain.core.bids import Cells
from desk.domain.core.times import ROME
from desk.journal.reader import Reader, restored_time
from desk.journal.records import WAITING_SEQ, Action, Author, Draft, Event, Passphrase
from desk.journal.writer import Writer

log = logging.getLogger(__name__)
_LISTING = (Action.TERMS_ENTERED, Action.RECEIVED)  # the first of which lists an auction
_RESERVE_BYTES = 2 << 20
_TRIES = (Action.SIGNED_IN, Action.SIGN_IN_FAILED)


class WaitingEvent(BaseModel):
    model_config = ConfigDict(defer_build=True, ser_json_bytes="base64", val_json_bytes="base64")

    id: str = Field(default_factory=lambda: uuid.uuid4().hex)
    author: Author
    action: Action
    subject: str
    detail: dict[str, Any]
    document: bytes | None = None
    saw_hash: str = ""  # of the event that `saw` in its detail names

    def is_due(self, reader: Reader) -> bool:
        """Whether the journal still needs this event.

        A note on a commit that never landed is not needed: its CRO may be another message's by now.
        """
        if (message := self.detail.get("if_recorded")) and not reader.has_message(message):
            return False
        return all(event.detail.get("id") != self.id for event in reader.history(self.subject))

    def as_event(self, number: int) -> Event:
        user, seat, at = self.author
        seq = WAITING_SEQ + number
        return Event(
            seq, at.astimezone(ROME), user, seat, self.action, self.subject, self.detail, ""
        )

    def store(self, writer: Writer) -> None:
        """Records the event in the name of its author, unless the journal already has it."""
        if not self.is_due(writer):
            return
        writer.author, detail = self.author, {**self.detail, "id": self.id}
        if self.saw_hash and writer.hash_at(detail["saw"]) != self.saw_hash:
            # A repair has renumbered the events, so what its seat had seen can no longer be told.
            detail |= dict.fromkeys(detail.keys() & {"saw", "covers"}, 0)
        if self.action is Action.TERMS_ENTERED and not writer.latest(
            1, subject=self.subject, actions=_LISTING
        ):
            writer.list_subject(self.subject, AUCTION, restored_time(detail["terms"]["cutoff"]))
        if self.action in _TRIES and (stored := writer.passphrase(name_key(detail["name"]))):
            writer.save_passphrase(after_tries(stored, [self.as_event(0)]))
        writer.record(self.action, self.subject, detail, document=self.document)


class WaitingDraft(BaseModel):
    model_config = ConfigDict(defer_build=True)

    auction: str
    rows: tuple[Cells, ...]
    editor: Author
    state: dict[str, Any] = {}

    @property
    def draft(self) -> Draft:
        return Draft(self.rows, self.editor)


def after_tries(stored: Passphrase, events: Sequence[Event]) -> Passphrase:
    """The stored passphrase, with its count of failures brought up to date by these events.

    An event that is marked `counted` is in the count already.
    """
    for event in events:
        if event.action in _TRIES and name_key(event.detail["name"]) == stored.name:
            is_new = not event.detail.get("counted")
            failures = stored.failures + is_new if event.action == Action.SIGN_IN_FAILED else 0
            stored = stored._replace(failures=failures, tried_at=max(stored.tried_at, event.at))
    return stored


_Kept = TypeVar("_Kept", WaitingEvent, WaitingDraft)


class Waiting:
    """The events and drafts that wait for one environment's journal at this seat.

    Each comes with its file, which the caller discards once the journal has the item.
    """

    def __init__(self, folder: Path) -> None:
        self._events, self._drafts = folder / "deferred", folder / "drafts"
        self._reserve = folder / "reserve"

    def reserve_room(self) -> None:
        """Holds back disk space, so that a full disk stops no sign-in or recovery form."""
        with suppress(OSError):
            folder = self._reserve.parent
            if not self._reserve.exists() and shutil.disk_usage(folder).free > 2 * _RESERVE_BYTES:
                write_whole(self._reserve, bytes(_RESERVE_BYTES), durable=False)

    def events(self) -> dict[Path, WaitingEvent]:
        """The events that wait, by their files, oldest first."""
        return dict(_read(self._event_files(), WaitingEvent))

    def keep_event(self, event: WaitingEvent) -> None:
        # Numbered after the last one waiting, because the clock may step back.
        number = max([time.time_ns(), *(int(path.stem) + 1 for path in self._event_files())])
        self._write(self._events / f"{number:020}.json", event)

    def drafts(self) -> dict[Path, WaitingDraft]:
        return dict(_read(sorted(self._drafts.glob("*.json")), WaitingDraft))

    def keep_draft(self, draft: WaitingDraft) -> None:
        self._write(self._draft_file(draft.auction), draft)

    def discard_draft(self, auction_id: str) -> None:
        discard(self._draft_file(auction_id))

    def _event_files(self) -> list[Path]:
        return sorted(path for path in self._events.glob("*.json") if path.stem.isdigit())

    def _draft_file(self, auction_id: str) -> Path:
        return self._drafts / f"{hashlib.sha256(auction_id.encode()).hexdigest()[:24]}.json"

    def _write(self, path: Path, item: BaseModel) -> None:
        try:
            path.parent.mkdir(PRIVATE_FOLDER, exist_ok=True)
            write_whole(path, item.model_dump_json().encode(), private=True)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT) or not self._reserve.exists():
                raise
            self._reserve.unlink()
            self._write(path, item)


def _read(paths: Sequence[Path], kind: type[_Kept]) -> Iterator[tuple[Path, _Kept]]:
    for path in paths:
        try:
            yield path, kind.model_validate_json(once_free(path.read_bytes))
        except FileNotFoundError:
            pass  # another thread has just stored it
        except ValidationError:
            log.error("%s is damaged, and was set aside", path)
            set_aside(path)
