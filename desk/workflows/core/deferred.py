"""Events that must not wait for the journal. While it is away, they wait in files beside it."""

import contextlib
import logging
import time
import uuid
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from desk.book.dossiers import AUCTION
from desk.disk import discard, once_free, set_aside, write_whole
from desk.domain.admin.people import name_key
from desk.domain.book.dossier import Dossier
from desk.domain.core.times import ROME
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import restored_time
from desk.journal.records import Action, Author, Event
from desk.journal.writer import Writer
from desk.workflows.core.desk import Desk

log = logging.getLogger(__name__)
_AFTER_EVERY_EVENT = 2**40


class _Pending(BaseModel):
    model_config = ConfigDict(defer_build=True, ser_json_bytes="base64", val_json_bytes="base64")

    id: str = Field(default_factory=lambda: uuid.uuid4().hex)
    author: Author
    action: Action
    subject: str
    detail: dict[str, Any]
    document: bytes | None = None


def record(
    desk: Desk, action: Action, subject: str, detail: dict[str, Any], document: bytes | None = None
) -> None:
    """In the journal now, or as soon as it is back."""
    pending = _Pending(
        author=desk.author(), action=action, subject=subject, detail=detail, document=document
    )
    try:
        catch_up(desk)
        with desk.write() as writer:
            _store(writer, pending)
    except JournalUnavailable:
        known = desk.book.last_read().get(subject)
        pending.detail = {**detail, "saw": known.version if known else 0}
        _folder(desk).mkdir(exist_ok=True)
        # Numbered after the last one waiting, because the clock may step back.
        number = max([time.time_ns(), *(int(path.stem) + 1 for path in _files(desk))])
        write_whole(_folder(desk) / f"{number:020}.json", pending.model_dump_json().encode())
    else:
        _remember(desk, pending)


def catch_up(desk: Desk) -> None:
    """Moves what is waiting into the journal, in order and once only."""
    for path, pending in _waiting(desk):
        desk.require_patience()
        with desk.journal.write(pending.author) as writer:
            if all(e.detail.get("id") != pending.id for e in writer.history(pending.subject)):
                _store(writer, pending)
        _remember(desk, pending)
        discard(path)


def _remember(desk: Desk, pending: _Pending) -> None:
    """A seat that restarts without the journal must still know of its own form."""
    if pending.action in (Action.FORM_SENT, Action.FORM_FATE):
        desk.keep_copy()


def waiting_events(desk: Desk) -> list[Event]:
    return [
        Event(
            _AFTER_EVERY_EVENT + number,
            pending.author.at.astimezone(ROME),
            pending.author.user,
            pending.author.seat,
            pending.action,
            pending.subject,
            pending.detail,
            "",
        )
        for number, (_, pending) in enumerate(_waiting(desk))
    ]


def best_known(desk: Desk, auction_id: str) -> Dossier:
    """From the journal or, without it, from the seat's copy and what has happened here since."""
    with contextlib.suppress(JournalUnavailable):
        catch_up(desk)
    waiting = waiting_events(desk)
    try:
        return desk.consult(lambda reader: desk.book.last_known(auction_id, waiting, reader))
    except JournalUnavailable:
        return desk.book.last_known(auction_id, waiting)


def _store(writer: Writer, pending: _Pending) -> None:
    if (message := pending.detail.get("if_recorded")) and not writer.has_message(message):
        return  # its commit never landed, and its CRO may since have gone to another message
    if pending.action is Action.TERMS_ENTERED and not writer.versions([pending.subject]):
        cutoff = restored_time(pending.detail["terms"]["cutoff"])
        writer.list_subject(pending.subject, AUCTION, cutoff)
    if pending.action in (Action.SIGNED_IN, Action.SIGN_IN_FAILED):
        _count_try(writer, pending)
    detail = {**pending.detail, "id": pending.id}
    writer.record(pending.action, pending.subject, detail, document=pending.document)


def _count_try(writer: Writer, pending: _Pending) -> None:
    if stored := writer.passphrase(name_key(pending.detail["name"])):
        failures = stored.failures + 1 if pending.action is Action.SIGN_IN_FAILED else 0
        latest = max(stored.tried_at, pending.author.at)
        writer.save_passphrase(stored._replace(failures=failures, tried_at=latest))


def _folder(desk: Desk) -> Path:
    return desk.folder / "deferred"


def _files(desk: Desk) -> list[Path]:
    return sorted(path for path in _folder(desk).glob("*.json") if path.stem.isdigit())


def _waiting(desk: Desk) -> list[tuple[Path, _Pending]]:
    found = []
    for path in _files(desk):
        try:
            found.append((path, _Pending.model_validate_json(once_free(path.read_bytes))))
        except FileNotFoundError:
            pass  # another thread has just stored it
        except ValidationError:
            log.error("%s is damaged, and was set aside", path)
            set_aside(path)
    return found
