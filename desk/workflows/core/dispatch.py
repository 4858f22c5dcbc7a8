"""Sending a message: it is committed to the journal first, then sent, and never sent again."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from datetime import UTC, datetime
from functools import partial
from typing import Any, NamedTuple

from desk.domain.core.language import tr
from desk.gateway.contract import DeliveryUnsure, LinkDown, SendsInBatches
from desk.journal.errors import CommitUnknown
from desk.journal.records import Action, StoredMessage
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Message,
)
from desk.workflows.core.desk import Desk

_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
_LAST_SERIAL = 999_999_999


class Composed(NamedTuple):
    message: Message
    detail: Mapping[str, Any] = {}


Compose = Callable[[str], Composed]  # given a fresh CRO


class Dispatched(NamedTuple):
    """What became of one message that was to be sent."""

    message: Message
    failure: LinkDown | DeliveryUnsure | None = None

    @property
    def may_have_left(self) -> bool:
        return not isinstance(self.failure, LinkDown)


class _Recorded(NamedTuple):
    message: Message
    subject: str
    about: dict[str, str]
    stored: StoredMessage


def dispatch(desk: Desk, compose: Callable[[Writer, str], Composed]) -> Message:
    """Records and sends one message.

    `compose` gets the locked journal and a fresh CRO, and may still refuse.
    """
    ((message, failure),) = dispatch_together(desk, lambda writer: [partial(compose, writer)])
    if failure:
        raise failure
    return message


def dispatch_together(
    desk: Desk, prepare: Callable[[Writer], Sequence[Compose]]
) -> list[Dispatched]:
    """Records several messages in one commit, and then sends each.

    A refusal sends none of them. After the commit, each has its own outcome.
    """
    desk.gateway.check_outbound()
    recorded, serial = [], _serial_floor(desk)
    try:
        with desk.write(insistent=True) as writer:
            for compose in prepare(writer):
                serial = writer.next_serial(serial)
                message, detail = compose(PROTOCOL.reference(serial))
                kind, subject, stored, words = PROTOCOL.compose(message, desk.identity)
                about = {"type": kind, "cro": stored.cro}
                said = {**about, **detail}
                writer.record(Action.SENT, subject, said, message=stored, words=words)
                recorded.append(_Recorded(message, subject, about, stored))
    except CommitUnknown as error:
        _note_serial(desk, serial)
        reason = tr("The journal did not confirm that it had recorded the message.")
        # If the commit never lands, another seat may give this CRO to a message that does leave.
        for one in recorded:
            why = {"reason": reason, "if_recorded": one.stored.fingerprint}
            _note_not_sent(desk, one.subject, one.about | why)
        raise CommitUnknown(f"{reason} {tr('Nothing was sent.')}") from error
    gateway = desk.gateway
    try:
        with gateway.batch() if isinstance(gateway, SendsInBatches) else contextlib.nullcontext():
            failures = [_hand_over(desk, one) for one in recorded]
    finally:
        _note_serial(desk, serial)
    return [
        _outcome(desk, one, failure, is_alone=len(recorded) == 1)
        for one, failure in zip(recorded, failures, strict=True)
    ]


def _hand_over(desk: Desk, one: _Recorded) -> LinkDown | DeliveryUnsure | None:
    try:
        desk.gateway.send(one.stored.cro, one.stored.raw)
    except (LinkDown, DeliveryUnsure) as error:
        return error
    return None


def _outcome(
    desk: Desk, one: _Recorded, failure: LinkDown | DeliveryUnsure | None, *, is_alone: bool
) -> Dispatched:
    if not isinstance(failure, LinkDown):
        return Dispatched(one.message, failure)
    _note_not_sent(desk, one.subject, one.about | {"reason": str(failure)})
    verdict = tr("Nothing was sent.") if is_alone else tr("This line was not sent.")
    return Dispatched(one.message, LinkDown(f"{failure} {verdict}"))


def _note_not_sent(desk: Desk, subject: str, detail: dict[str, str]) -> None:
    # If not even a file can be written, the message shows as "outcome unknown": the safe side.
    with contextlib.suppress(OSError):
        desk.record(Action.NOT_SENT, subject, detail)


def _note_serial(desk: Desk, serial: int) -> None:
    with contextlib.suppress(OSError):
        (desk.folder / "last-cro").write_text(str(serial))


def _serial_floor(desk: Desk) -> int:
    """The lowest serial for a new CRO, so that none is used again after a backup is restored.

    The clock gives that floor, unless we have sent faster than one a second or it has stepped back.
    The note beside the journal covers those cases.
    """
    floors = [int((desk.clock() - _EPOCH).total_seconds())]
    with contextlib.suppress(OSError, ValueError):
        floors.append(int((desk.folder / "last-cro").read_text()) + 1)
    return max((floor for floor in floors if floor < _LAST_SERIAL), default=0)
