"""The one way out for a message: commit it, then send it, and never send it again."""

import contextlib
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple

from desk.domain.core.language import tr
from desk.gateway.contract import LinkDown
from desk.journal.errors import CommitUnknown
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Message,
)
from desk.workflows.core import deferred
from desk.workflows.core.desk import Desk

_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
_LAST_SERIAL = 999_999_999


class Composed(NamedTuple):
    message: Message
    detail: Mapping[str, Any] = {}


def dispatch(desk: Desk, compose: Callable[[Writer, str], Composed]) -> Message:
    """`compose` gets the locked journal and a fresh CRO, and may still refuse."""
    desk.gateway.check_outbound()
    try:
        with desk.journal.write(desk.author(), insistent=True) as writer:
            serial = writer.next_serial(_serial_floor(desk))
            message, detail = compose(writer, PROTOCOL.reference(serial))
            kind, subject, stored, words = PROTOCOL.compose(message, desk.identity)
            about = {"type": kind, "cro": stored.cro}
            writer.record(Action.SENT, subject, {**about, **detail}, message=stored, words=words)
    except CommitUnknown as error:
        _note_serial(desk, serial)
        reason = tr("The journal did not confirm that it had recorded the message.")
        # If the commit never lands, another seat may give this CRO to a message that does leave.
        _note_not_sent(desk, subject, about | {"reason": reason, "if_recorded": stored.fingerprint})
        raise CommitUnknown(f"{reason} {tr('Nothing was sent.')}") from error
    try:
        desk.gateway.send(stored.cro, stored.raw)
    except LinkDown as error:
        _note_not_sent(desk, subject, about | {"reason": str(error)})
        raise LinkDown(f"{error} {tr('Nothing was sent.')}") from error
    finally:
        _note_serial(desk, serial)
    return message


def _note_not_sent(desk: Desk, subject: str, detail: dict[str, str]) -> None:
    # If not even a file can be written, the message shows as "outcome unknown": the safe side.
    with contextlib.suppress(OSError):
        deferred.record(desk, Action.NOT_SENT, subject, detail)


def _note_serial(desk: Desk, serial: int) -> None:
    with contextlib.suppress(OSError):
        (desk.folder / "last-cro").write_text(str(serial))


def _serial_floor(desk: Desk) -> int:
    """Keeps CROs fresh after a restored backup, which has forgotten the latest ones.

    The clock does that by itself, unless we have sent faster than one a second or it has stepped
    back; the note beside the journal covers those cases.
    """
    floors = [int((desk.clock() - _EPOCH).total_seconds())]
    with contextlib.suppress(OSError, ValueError):
        floors.append(int((desk.folder / "last-cro").read_text()) + 1)
    return max((floor for floor in floors if floor < _LAST_SERIAL), default=0)
