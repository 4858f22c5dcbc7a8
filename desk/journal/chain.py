"""The hash chain: each event's hash covers the one before it, itself and what came with it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from desk.domain.core.language import tr
from desk.journal.schema import documents, events, head, keywords, messages

_EVENT_COLUMNS = ("seq", "at", "author", "seat", "action", "subject", "detail")
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Audit:
    events: int
    latest_hash: str
    problems: tuple[str, ...]


def link(previous: str, row: Mapping[Any, Any]) -> str:
    """`row` holds an event's columns, and those of its message or document."""
    covered = [previous, *(row[name] for name in _EVENT_COLUMNS)]
    if row.get("raw") is not None:
        covered += [row["fingerprint"], row["cro"], _digest(row["raw"]), row["clear"]]
    if row.get("content") is not None:
        covered.append(_digest(row["content"]))
    return _digest(json.dumps(covered, default=repr))


def _digest(content: bytes | str) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def audit(connection: sa.Connection) -> Audit:
    attached = [column for column in (*messages.c, *documents.c) if column.name != "seq"]
    joined = events.outerjoin(messages).outerjoin(documents)
    query = sa.select(events, *attached).select_from(joined).order_by(events.c.seq)
    problems, previous, seq, count = [], "", 0, 0
    for row in connection.execute(query.execution_options(yield_per=200)).mappings():
        if row["seq"] != seq + 1:
            problems.append(_removed(seq + 1, row["seq"] - 1))
        elif row["hash"] != link(previous, row):
            problems.append(tr("Event {seq}, or what came with it, was altered.", seq=row["seq"]))
        previous, seq, count = row["hash"], row["seq"], count + 1
    end = connection.execute(sa.select(head.c.seq, head.c.hash)).first()
    if end and end.seq > seq:
        problems.append(_removed(seq + 1, end.seq))
    elif not end or (end.seq, end.hash) != (seq, previous):
        problems.append(tr("The chain does not end where the journal says it does."))
    unlisted = sa.select(events.c.seq).outerjoin(keywords).where(keywords.c.seq.is_(None))
    for hidden in connection.scalars(unlisted.limit(_MOST_PROBLEMS)):
        problems.append(tr("Event {seq} was hidden from searches.", seq=hidden))
    return Audit(count, previous, tuple(problems[:_MOST_PROBLEMS]))


def _removed(first: int, last: int) -> str:
    if first >= last:
        return tr("Event {seq} was removed.", seq=first)
    return tr("Events {first} to {last} were removed.", first=first, last=last)
