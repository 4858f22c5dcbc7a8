"""How a message is filed in the journal."""

import hashlib

from desk.domain.book.contracts import contract_subject
from desk.domain.core.money import euros, plain
from desk.journal.records import StoredMessage
from desk.rni import optes, securities
from desk.rni.applications import APPLICATIONS, bids_of
from desk.rni.codec import decode
from desk.rni.message import Message
from desk.rni.wire import Wire

CONTRACT_MESSAGES = (optes.Contract, optes.ContractAnswer, optes.AnswerAcknowledgement)


def subject_of(message: Message) -> str:
    if isinstance(message, CONTRACT_MESSAGES):
        return contract_subject(message.contract)
    return message.auction_id or ""


def stored(clear: Wire, raw: bytes) -> StoredMessage:
    """Two copies have one fingerprint, however each was padded or saved."""
    if clear.returned:
        content = " ".join(clear.value(idc) for idc in ("001", "020")) + str(clear.fields["098"])
    else:
        content = clear.type + decode(clear).model_dump_json(exclude_defaults=True)
    fingerprint = hashlib.sha256(content.encode()).hexdigest()
    cro = "".join(filter(str.isprintable, clear.value("020")))
    return StoredMessage(fingerprint, cro, raw, clear.text().replace("\0", " "))


def search_words(message: Message) -> str:
    if isinstance(message, securities.Announcement):
        return message.description
    if isinstance(message, APPLICATIONS):
        return " ".join(f"{plain(bid.quote, 3)} {euros(bid.amount)}" for bid in bids_of(message))
    return message.auction_id or "" if isinstance(message, optes.Contract) else ""
