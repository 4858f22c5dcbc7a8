"""Whether the Bank takes our messages at all, under each Agreement.

The review and the alarms both ask here. No answer needs more than the latest messages.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from desk.domain.book.bank_position import Fault
from desk.domain.book.contracts import contract_subject
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation
from desk.domain.core.language import tr
from desk.domain.core.times import show_day
from desk.journal.reader import Prefixes, Reader
from desk.journal.records import Action, Event
from desk.protocol import PROTOCOL

_OF_OPTES = ("T/", contract_subject(""))
SUBJECTS = {
    Agreement.OPTES: Prefixes(_OF_OPTES),
    Agreement.SECURITIES: Prefixes(_OF_OPTES, excluded=True),
}
_SUPPLEMENTARIES_ONLY = "310"
_NOT_ADMITTED = {
    Agreement.SECURITIES: {"300", _SUPPLEMENTARIES_ONLY, "313"},
    Agreement.OPTES: {"500", "529"},
}
_WRONG_KEYS = {Agreement.SECURITIES: {"304", "306"}, Agreement.OPTES: {"501", "517"}}
_RETURNS_READ, _ACKNOWLEDGEMENTS_READ = 20, 20


@dataclass(frozen=True)
class Refusal:
    """A return that every later message can expect, until the Bank accepts one."""

    agreement: Agreement
    fault: Fault
    at: datetime
    seq: int

    @property
    def is_of_keys(self) -> bool:
        return self.fault.code in _WRONG_KEYS[self.agreement]

    @property
    def text(self) -> str:
        name, day = auction_text.agreement_name(self.agreement), show_day(self.at.date())
        if self.is_of_keys:
            said = tr(
                "{name}: the key test of {day} failed, and the Bank has accepted no message since.",
                name=name,
                day=day,
            )
        else:
            said = tr(
                "{name}: the Bank turned us away on {day}, and has accepted no message since.",
                name=name,
                day=day,
            )
        return f"{said} {self.fault.text}"

    def concerns(self, auction: Auction) -> bool:
        if self.fault.code == _SUPPLEMENTARIES_ONLY:
            return auction.operation is Operation.SUPPLEMENTARY
        return auction.agreement is self.agreement


def refusals(reader: Reader) -> tuple[Refusal, ...]:
    """Each Agreement's standing refusals: suspension, non-admission or a failed key test."""
    found = (reader.newest(_RETURNS_READ, Action.RETURNED, one) for one in SUBJECTS.values())
    returns = sorted((event for some in found for event in some), key=lambda event: -event.seq)
    return tuple(one for agreement in Agreement for one in _standing(reader, agreement, returns))


def _standing(reader: Reader, agreement: Agreement, returns: list[Event]) -> Iterator[Refusal]:
    tests = [event for event in returns if event.subject == PROTOCOL.key_test(agreement).subject]
    for events, codes in ((returns, _NOT_ADMITTED[agreement]), (tests, _WRONG_KEYS[agreement])):
        last = next((e for e in events if not codes.isdisjoint(e.detail["codes"].split())), None)
        if last and not _is_overcome(reader, agreement, last):
            fault = next(one for one in PROTOCOL.faults(last.clear) if one.code in codes)
            yield Refusal(agreement, fault, last.at, last.seq)


def _is_overcome(reader: Reader, agreement: Agreement, returned: Event) -> bool:
    """Whether the Bank has accepted a message that left after the one it returned.

    Answers can overtake each other, so their own order does not count.
    """
    refused = reader.sent_with(returned.detail["cro"]) or returned
    answers = reader.following(
        refused.seq, _ACKNOWLEDGEMENTS_READ, Action.RECEIVED, SUBJECTS[agreement], "answers"
    )
    accepted = (reader.sent_with(answer.detail["answers"]) for answer in answers)
    return any(sent and sent.seq > refused.seq for sent in accepted)
