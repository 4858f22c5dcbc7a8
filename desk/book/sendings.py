"""Reading a subject's events back into our messages and the Bank's, in any order of arrival."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from desk.domain.book.bank_position import Delivery, Sending
from desk.journal.records import Action, Event
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Acknowledgement,
    Application,
    Message,
)

M = TypeVar("M", bound=Message)


def from_the_bank(events: Sequence[Event], kind: type[M]) -> list[tuple[Event, M]]:
    """Messages of this kind by the Bank's stamp, and by arrival within a second."""
    pairs = ((e, PROTOCOL.read(e.clear)) for e in events if e.action == Action.RECEIVED)
    found = [(event, message) for event, message in pairs if isinstance(message, kind)]
    return sorted(found, key=lambda pair: (pair[1].stamp, pair[0].seq))


def sendings(events: Sequence[Event]) -> tuple[Sending, ...]:
    """Our messages in the order they were sent, each with its answer."""
    # Up to there, events were put back after later ones. The Bank goes by the stamps.
    mixed = max((event.seq for event in events if "out_of_order" in event.detail), default=0)
    sent = sorted(
        _sent(events), key=lambda one: (one.seq, 0) if one.seq > mixed else (0, one.stamp)
    )
    found = {sending.reference: sending for sending in sent}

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
            faults = PROTOCOL.faults(event.clear)
            settle(
                event.detail["cro"],
                delivery=Delivery.RETURNED,
                answered_at=event.at,
                answer_seq=event.seq,
                faults=faults,
            )
    for event, answer in reversed(from_the_bank(events, Acknowledgement)):
        settle(
            answer.answers,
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
            message = PROTOCOL.read(event.clear)
            yield Sending(
                reference=message.reference,
                stamp=message.stamp,
                sent_at=event.at,
                sender=event.user,
                seq=event.seq,
                bids=message.bids if isinstance(message, Application) else (),
            )
