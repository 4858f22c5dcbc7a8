"""Taking in what the Bank has sent: commit first, and only then remove it from the inbox."""

import hashlib
from dataclasses import dataclass, field

from desk.book.contract_files import relist
from desk.book.dossiers import AUCTION
from desk.book.sendings import ACKNOWLEDGEMENTS
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway.contract import Parcel
from desk.gateway.security import NotAuthentic, SecurityModuleFailed
from desk.gateway.vault import SecretMissing
from desk.journal.records import Action, StoredMessage
from desk.journal.writer import Writer
from desk.protocol.rni_filing import CONTRACT_MESSAGES, search_words, stored, subject_of
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.applications import KEY_TEST_IDS
from desk.rni.catalogue import APPLICATION_CODES, SENT_BY_DEALERS, agreement_of
from desk.rni.codec import decode
from desk.rni.errors import MalformedMessage
from desk.rni.message import BANK_ABI, Message
from desk.rni.returns import faults_of
from desk.rni.wire import MAX_BYTES, Wire, last_line_is_open, read_wire
from desk.workflows.core.desk import Desk

_MOST_LOOKS = 200


class _Foreign(Refused):
    pass


@dataclass
class Intake:
    taken: list[str] = field(default_factory=list)  # each message's type and subject
    repeated: int = 0
    refused: list[str] = field(default_factory=list)  # each file's name and the reason
    unfinished: int = 0
    held_up: str | None = None  # why some messages had to stay in the inbox

    @property
    def handled(self) -> int:
        return len(self.taken) + self.repeated + len(self.refused)


def sync(desk: Desk) -> Intake:
    """One look at the inbox, for a caller that will look again in a moment."""
    intake = Intake()
    _look(desk, intake, patient=False)
    return intake


def sync_all(desk: Desk) -> Intake:
    """Go on until nothing more can be taken in."""
    intake = Intake()
    for _ in range(_MOST_LOOKS):
        before, intake.unfinished = intake.handled, 0
        _look(desk, intake, patient=True)
        if intake.handled == before:
            break
    return intake


def _look(desk: Desk, intake: Intake, *, patient: bool) -> None:
    for parcel in desk.gateway.look(patient=patient):
        try:
            wire, message = _open(desk, parcel)
        except (SecretMissing, SecurityModuleFailed) as error:
            intake.held_up = str(error)  # our fault, not the message's
        except (MalformedMessage, NotAuthentic, _Foreign) as error:
            if parcel.may_grow and _may_be_unfinished(parcel, error):
                intake.unfinished += 1
            else:
                _set_aside(desk, parcel, str(error), intake)
        else:
            _take(desk, parcel, wire, message, intake)


def _open(desk: Desk, parcel: Parcel) -> tuple[Wire, Message | None]:
    """The message in clear. A return has no model: it is our own text, perhaps a faulty one."""
    if not parcel.data:
        raise MalformedMessage(tr("The file is empty or cannot be read."), maybe_unfinished=True)
    wire = read_wire(parcel.data)
    _check_envelope(desk, wire)
    if wire.returned:
        faults_of(wire)
        return wire, None
    wire = desk.sealer.unseal(wire)
    message = decode(wire)
    if (message.sender, message.recipient) != (wire.origin.abi, wire.destination.abi):
        raise _Foreign(tr("IDC 040 and 050 do not match the envelope."))
    return wire, message


def _check_envelope(desk: Desk, wire: Wire) -> None:
    agreement = agreement_of(wire.type)
    environment = desk.settings.network.code(agreement)
    if wire.destination.abi != desk.settings.dealer.abi:
        raise _Foreign(tr("It is for another dealer, {abi}.", abi=wire.destination.abi))
    if wire.origin.abi != BANK_ABI:
        raise _Foreign(tr("It comes from {abi}, not from the Bank.", abi=wire.origin.abi))
    for address in (wire.destination, wire.origin):
        if address.environment != environment:
            raise _Foreign(tr("It is for another environment, {code}.", code=address.environment))
        if address.application != APPLICATION_CODES[agreement]:
            raise _Foreign(tr("It is for another application, {code}.", code=address.application))
    if wire.returned != (wire.type in SENT_BY_DEALERS):
        raise _Foreign(
            tr("The Bank sends no {type} in category {code}.", type=wire.type, code=wire.category)
        )


def _may_be_unfinished(parcel: Parcel, error: Exception) -> bool:
    if isinstance(error, NotAuthentic):
        return last_line_is_open(parcel.data)
    return isinstance(error, MalformedMessage) and (
        error.maybe_unfinished or bool(error.idc and last_line_is_open(parcel.data, error.idc))
    )


def _take(desk: Desk, parcel: Parcel, wire: Wire, message: Message | None, intake: Intake) -> None:
    record = stored(wire, parcel.data)
    with desk.write() as writer:
        if writer.has_message(record.fingerprint):
            intake.repeated += 1
        elif message is None:
            intake.taken.append(_record_return(writer, wire, record))
        else:
            intake.taken.append(_record_message(desk, writer, message, record))
    desk.gateway.accept(parcel)


def _record_return(writer: Writer, wire: Wire, record: StoredMessage) -> str:
    original = writer.sent_with(record.cro)
    subject = original.subject if original and original.detail["type"] == wire.type else ""
    codes = " ".join(fault.code for fault in faults_of(wire))
    detail = {"type": wire.type, "cro": record.cro, "codes": codes}
    writer.record(Action.RETURNED, subject, detail, message=record)
    return tr("{type} {subject} returned: {codes}", subject=subject or record.cro, **detail)


def _record_message(desk: Desk, writer: Writer, message: Message, record: StoredMessage) -> str:
    subject = subject_of(message)
    if subject == message.auction_id and subject not in KEY_TEST_IDS.values():
        known = desk.book.dossier(writer, subject)
        if isinstance(message, ANNOUNCEMENTS):
            # Announcements can come out of order, so the later cut-off decides how long it shows.
            cutoffs = [a.cutoff for a in (known.auction, auction_of(message, desk.rules)) if a]
            writer.list_subject(subject, AUCTION, max(cutoffs))
        elif not known.version:
            writer.list_subject(subject, AUCTION, writer.author.at)
    detail = {"type": message.type, "cro": message.cro}
    if isinstance(message, ACKNOWLEDGEMENTS):
        detail["answers"] = message.original_cro[:11]
    writer.record(Action.RECEIVED, subject, detail, message=record, words=search_words(message))
    if isinstance(message, CONTRACT_MESSAGES):
        relist(writer, subject)
    return f"{message.type} {subject}"


def _set_aside(desk: Desk, parcel: Parcel, reason: str, intake: Intake) -> None:
    name = parcel.name.encode(errors="replace").decode()
    fingerprint = hashlib.sha256(f"refused/{name}/".encode() + parcel.data).hexdigest()
    record = StoredMessage(fingerprint, "", parcel.data[:MAX_BYTES], "")
    with desk.write() as writer:
        if not writer.has_message(fingerprint):
            writer.record(Action.REFUSED, "", {"file": name, "reason": reason}, message=record)
    desk.gateway.refuse(parcel)
    intake.refused.append(f"{name}: {reason}")
