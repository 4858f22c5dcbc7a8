"""Reading a subject's events back into what they mean. Their order of arrival does not matter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from desk.domain.book.bank_position import Delivery, Sending
from desk.journal.records import Action, Event
from desk.rni import optes, securities
from desk.rni.applications import APPLICATIONS, bids_of
from desk.rni.codec import decode
from desk.rni.message import Message
from desk.rni.returns import faults_of
from desk.rni.wire import read_wire

M = TypeVar("M", bound=Message)

ACKNOWLEDGEMENTS = (securities.Acknowledgement, optes.Acknowledgement, optes.AnswerAcknowledgement)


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


def sendings(events: Sequence[Event]) -> tuple[Sending, ...]:
    """Our messages in the order they were sent, each with its answer."""
    found = {sending.reference: sending for sending in _sent(events)}

    def settle(cro: str, **answer: object) -> None:
        if cro in found:
            found[cro] = replace(found[cro], **answer)  # type: ignore[arg-type]

    # Later answers overrule earlier ones. A message that the network repeats is acknowledged
    # once and then returned as out of sequence, so an acknowledgement comes last of all.
    for event in events:
        if event.action == Action.NOT_SENT:
            settle(event.detail["cro"], delivery=Delivery.NOT_SENT)
    for event in events:
        if event.action == Action.RETURNED:
            faults = faults_of(read_wire(event.clear))
            settle(
                event.detail["cro"],
                delivery=Delivery.RETURNED,
                answered_at=event.at,
                answer_seq=event.seq,
                faults=faults,
            )
    for event, answer in reversed(received(events, *ACKNOWLEDGEMENTS)):
        settle(
            event.detail["answers"],
            delivery=Delivery.ACKNOWLEDGED,
            answered_at=event.at,
            bank_time=answer.stamp,
            answer_seq=event.seq,
            faults=(),
        )
    return tuple(found.values())


def _sent(events: Sequence[Event]) -> Iterator[Sending]:
    for event in events:
        if event.action == Action.SENT:
            message = message_in(event.clear)
            yield Sending(
                reference=message.cro,
                stamp=message.stamp,
                sent_at=event.at,
                sender=event.user,
                seq=event.seq,
                bids=bids_of(message) if isinstance(message, APPLICATIONS) else (),
            )
