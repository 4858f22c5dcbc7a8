"""Taking in the Bank's messages. Each is committed before it is removed from the inbox."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from desk.book import restores
from desk.book.contract_files import relist
from desk.book.dossiers import AUCTION, Book
from desk.domain.book.contracts import is_contract
from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.gateway.contract import HasInbox, Parcel
from desk.gateway.security import SecurityModuleFailed
from desk.gateway.vault import SecretMissing
from desk.journal.records import Action, StoredMessage
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.door import Filed, Unopened
from desk.protocol.messages import (
    Acknowledgement,
    Announcement,
    Message,
    Return,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.other_journals import other_journal

_MOST_LOOKS, _MOST_IN_A_COMMIT = 200, 40
_Opened = tuple[Parcel, Message | Return, Filed]
_KEY_TESTS = [PROTOCOL.key_test(agreement).subject for agreement in Agreement]


@dataclass
class Intake:
    """What a look at the inbox took in, and what it could not."""

    taken: list[str] = field(default_factory=list)  # each message's type and subject
    repeated: int = 0
    refused: list[str] = field(default_factory=list)  # each file's name and the reason
    unfinished: int = 0
    held_up: str | None = None  # why some messages had to stay in the inbox
    spool_trouble: str | None = None  # such as another journal on the same folders

    @property
    def handled(self) -> int:
        return len(self.taken) + self.repeated + len(self.refused)


def sync(desk: Desk) -> Intake:
    """Takes in what is in the inbox now, for a caller that will look again in a moment."""
    intake = Intake()
    _look(desk, intake, patient=False)
    intake.spool_trouble = _trouble(desk, takes_in=True, afresh=False)
    return intake


def sync_all(desk: Desk) -> Intake:
    """Takes in messages until nothing more can be taken in."""
    intake = Intake()
    for _ in range(_MOST_LOOKS):
        before, intake.unfinished = intake.handled, 0
        _look(desk, intake, patient=True)
        if intake.handled == before:
            break
    intake.spool_trouble = _trouble(desk, takes_in=True, afresh=True)
    return intake


def spool_trouble(desk: Desk) -> str | None:
    """What is wrong with the spool folders, if anything. It takes nothing in and writes nothing."""
    desk.gateway.look(patient=isinstance(desk.gateway, HasInbox))
    return _trouble(desk, takes_in=False, afresh=True)


def _trouble(desk: Desk, *, takes_in: bool, afresh: bool) -> str | None:
    gateway = desk.gateway
    if not isinstance(gateway, HasInbox):
        return None
    other = other_journal(desk, gateway, takes_in=takes_in, afresh=afresh)
    return " ".join(filter(None, (other, gateway.trouble()))) or None


def _look(desk: Desk, intake: Intake, *, patient: bool) -> None:
    parcels = desk.gateway.look(patient=patient)
    if parcels and (barrier := _barrier(desk)):
        intake.held_up = barrier
        return
    opened: list[_Opened] = []
    for parcel in parcels:
        try:
            if not parcel.data:
                raise Unopened(tr("The file is empty."), may_be_unfinished=True)
            message, filed = PROTOCOL.open(parcel.data, desk.identity)
        except (SecretMissing, SecurityModuleFailed) as error:
            intake.held_up = str(error)  # our fault, not the message's
        except Unopened as error:
            if parcel.may_grow and (error.may_be_unfinished or _is_unfilled(parcel.data)):
                intake.unfinished += 1
            else:
                _set_aside(desk, parcel, str(error), intake)
        else:
            opened.append((parcel, message, filed))
    for first in range(0, len(opened), _MOST_IN_A_COMMIT):
        _take(desk, opened[first : first + _MOST_IN_A_COMMIT], intake)


def _is_unfilled(data: bytes) -> bool:
    """Whether the file ends in zeros, as it does while some programs are still copying it."""
    return not data[-2:].strip(b"\0")  # one zero may end a whole text in UTF-16


def _barrier(desk: Desk) -> str | None:
    """Why this seat must not take messages in, if there is a reason.

    For example, a seat with the wrong ABI code would set aside every message for the desk.
    """
    if not desk.own_settings.shares_journal:
        return None
    # Before the first message is recorded, or a new journal would look like one in use.
    if away := desk.catch_up():
        raise away
    with desk.view() as view:
        return view.policy.barrier


def _take(desk: Desk, opened: Sequence[_Opened], intake: Intake) -> None:
    """Records the messages in one commit, so that the lines of a round appear together."""
    apart = replace(desk, book=Book(desk.rules))  # which may read events that are never committed
    with desk.write() as writer:
        taken = [
            record(apart, writer, message, filed)
            for _, message, filed in opened
            if not writer.has_message(filed.stored.fingerprint)
        ]
    intake.taken += taken
    intake.repeated += len(opened) - len(taken)
    for parcel, _, _ in opened:
        desk.gateway.accept(parcel)


def record(desk: Desk, writer: Writer, message: Message | Return, filed: Filed) -> str:
    """Records a message that the journal does not hold yet, and gives its type and subject."""
    if isinstance(message, Return):
        return _record_return(writer, message, filed)
    return _record_message(desk, writer, message, filed)


def _record_return(writer: Writer, message: Return, filed: Filed) -> str:
    original = writer.sent_with(cro := message.reference)
    subject = original.subject if original and original.detail["type"] == filed.type else ""
    codes = " ".join(fault.code for fault in message.faults)
    detail = {"type": filed.type, "cro": cro, "codes": codes}
    writer.record(Action.RETURNED, subject, detail, message=filed.stored)
    return tr("{type} {subject} returned: {codes}", subject=subject or cro, **detail)


def _record_message(desk: Desk, writer: Writer, message: Message, filed: Filed) -> str:
    subject = message.subject
    if not is_contract(subject) and subject not in _KEY_TESTS:
        known = desk.book.dossier(writer, subject)
        if isinstance(message, Announcement):
            # Announcements can come out of order, so the later cut-off decides how long it shows.
            cutoffs = [a.cutoff for a in (known.auction, message.terms(desk.rules)) if a]
            writer.list_subject(subject, AUCTION, max(cutoffs))
            position = known.position
            if not (known.announced or position.restored_at or position.acknowledged):
                restores.mark_if_lost(writer, subject, message.stamp, max(cutoffs))
        elif not known.version:
            writer.list_subject(subject, AUCTION, writer.author.at)
    detail = {"type": filed.type, "cro": message.reference}
    if isinstance(message, Acknowledgement):
        detail["answers"] = message.answers
    writer.record(Action.RECEIVED, subject, detail, message=filed.stored, words=filed.words)
    if is_contract(subject):
        relist(writer, subject)
    return f"{filed.type} {subject}"


def _set_aside(desk: Desk, parcel: Parcel, reason: str, intake: Intake) -> None:
    name = parcel.name.encode(errors="replace").decode()
    fingerprint = hashlib.sha256(f"refused/{name}/".encode() + parcel.data).hexdigest()
    record = StoredMessage(fingerprint, "", parcel.data[: PROTOCOL.max_bytes], "")
    with desk.write() as writer:
        if not writer.has_message(fingerprint):
            writer.record(Action.REFUSED, "", {"file": name, "reason": reason}, message=record)
    desk.gateway.refuse(parcel)
    intake.refused.append(f"{name}: {reason}")
