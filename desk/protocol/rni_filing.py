"""How an RNI message is filed in the journal, and found there again as its own model."""

import hashlib
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from desk.domain.book.contracts import contract_subject
from desk.domain.core.money import euros, plain
from desk.journal.records import Action, Event, StoredMessage
from desk.rni import optes, securities
from desk.rni.applications import APPLICATIONS, bids_of
from desk.rni.codec import decode
from desk.rni.message import Message
from desk.rni.wire import Wire, read_wire

M = TypeVar("M", bound=Message)
ACKNOWLEDGEMENTS = (securities.Acknowledgement, optes.Acknowledgement, optes.AnswerAcknowledgement)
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


@lru_cache(maxsize=512)
def message_in(clear: str) -> Message:
    return decode(read_wire(clear))


def received(events: Sequence[Event], *models: type[M]) -> list[tuple[Event, M]]:
    """Messages of these kinds by the Bank's stamp, and by arrival within a second."""
    types = {model.layout.type for model in models}
    wanted = (e for e in events if e.action == Action.RECEIVED and e.detail["type"] in types)
    pairs = ((event, message_in(event.clear)) for event in wanted)
    found = [(event, message) for event, message in pairs if isinstance(message, models)]
    return sorted(found, key=lambda pair: (pair[1].stamp, pair[0].seq))
