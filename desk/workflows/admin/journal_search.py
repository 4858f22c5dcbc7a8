"""Searching and reading the journal."""

import json
import re
from dataclasses import dataclass, replace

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

MOST_FOUND = 300


@dataclass(frozen=True)
class Reading:
    decoded: str
    raw: str


def search(desk: Desk, text: str) -> list[Event]:
    with desk.view(current=True) as view:
        found = view.search([_as_indexed(word) for word in text.split()[:10]], MOST_FOUND)
        return found if view.policy.shows_clients(desk) else [*map(without_names, found)]


def _as_indexed(word: str) -> str:
    """The word as the index has it, where amounts have no grouping."""
    if re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3}){2,}", word):
        return re.sub(r"\D", "", word)
    return word


def read_event(desk: Desk, event: Event) -> Reading:
    with desk.view(current=True) as view:
        raw = view.raw_message(event.seq)
        event = event if view.policy.shows_clients(desk) else without_names(event)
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
    """Audits the journal itself, and not this seat's copy of it."""
    with desk.journal.read(long=True) as reader:
        found = auditing.audit(reader, desk.rules)
    with desk.view() as view:
        lost = () if view.is_believed else (str(view.away),)
    return replace(found, problems=(*found.problems, *lost))
