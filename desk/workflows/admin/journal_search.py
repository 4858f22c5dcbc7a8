"""Searching and reading the journal."""

import json
import re
from dataclasses import dataclass

from desk.book.order_books import without_names
from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.journal.chain import Audit
from desk.journal.records import Event
from desk.protocol import PROTOCOL
from desk.workflows.admin import auditing
from desk.workflows.admin.event_text import sentence
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of

MOST_FOUND = 300


@dataclass(frozen=True)
class Reading:
    decoded: str
    raw: str


def search(desk: Desk, text: str) -> list[Event]:
    with desk.journal.read(long=True) as reader:
        found = reader.search([_as_indexed(word) for word in text.split()[:10]], MOST_FOUND)
        return (
            found if policy_of(desk, reader).shows_clients(desk) else [*map(without_names, found)]
        )


def _as_indexed(word: str) -> str:
    """Amounts are indexed without their grouping."""
    if re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3}){2,}", word):
        return re.sub(r"\D", "", word)
    return word


def read_event(desk: Desk, event: Event) -> Reading:
    with desk.journal.read() as reader:
        raw = reader.raw_message(event.seq)
        event = event if policy_of(desk, reader).shows_clients(desk) else without_names(event)
    lines = [sentence(event)]
    lines += (
        tr("Warning accepted: {text}", text=text) for text in event.detail.get("accepted", ())
    )
    if "approver" in event.detail:
        lines.append(tr("Approved by {name}.", name=event.detail["approver"]))
    if "answer" in event.detail and event.detail["reason"]:
        lines.append(f"{tr('Reason')}: {event.detail['reason']}")
    if event.clear:
        try:
            lines += ["", PROTOCOL.explain(event.clear, desk.rules)]
        except Unreadable as error:
            lines.append(str(error))
    shown = (
        json.dumps(event.detail, indent=2, ensure_ascii=False) if raw is None else decode_text(raw)
    )
    return Reading("\n".join(lines), shown)


def audit(desk: Desk) -> Audit:
    with desk.journal.read(long=True) as reader:
        return auditing.audit(reader, desk.rules)
