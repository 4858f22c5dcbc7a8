"""The hash chain: each event's hash covers the one before it, itself and what came with it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from desk.domain.core.language import tr
from desk.journal.database import EngineConnection, Transaction, as_transaction

_EVENT_COLUMNS = ("seq", "at", "author", "seat", "action", "subject", "detail")
_AUDITED = (*_EVENT_COLUMNS, "hash", "fingerprint", "cro", "raw", "clear", "content")
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Audit:
    events: int
    latest_hash: str
    problems: tuple[str, ...]


def link(previous: str, row: Mapping[Any, Any]) -> str:
    """The event's hash. `row` holds its columns, and those of its message or document."""
    covered = [previous, *(row[name] for name in _EVENT_COLUMNS)]
    if row.get("raw") is not None:
        covered += [row["fingerprint"], row["cro"], _digest(row["raw"]), row["clear"]]
    if row.get("content") is not None:
        covered.append(_digest(row["content"]))
    return _digest(json.dumps(covered, default=repr))


def _digest(content: bytes | str) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def audit(connection: Transaction | EngineConnection) -> Audit:
    transaction = as_transaction(connection)
    query = (
        f"SELECT {', '.join(_AUDITED)} FROM events"
        " LEFT JOIN messages USING (seq) LEFT JOIN documents USING (seq) ORDER BY seq"
    )
    problems, previous, seq, count = [], "", 0, 0
    for values in transaction.stream(query):
        row = dict(zip(_AUDITED, values, strict=True))
        if row["seq"] != seq + 1:
            problems.append(_removed(seq + 1, row["seq"] - 1))
        elif row["hash"] != link(previous, row):
            problems.append(tr("Event {seq}, or what came with it, was altered.", seq=row["seq"]))
        previous, seq, count = row["hash"], row["seq"], count + 1
    ends = [tuple(end) for end in transaction.rows("SELECT seq, hash FROM head")]
    if ends and ends[0][0] > seq:
        problems.append(_removed(seq + 1, ends[0][0]))
    elif ends[:1] != [(seq, previous)]:
        problems.append(tr("The chain does not end where the journal says it does."))
    unlisted = (
        "SELECT events.seq FROM events LEFT JOIN keywords ON keywords.seq = events.seq"
        " WHERE keywords.seq IS NULL LIMIT ?"
    )
    for hidden in transaction.column(unlisted, _MOST_PROBLEMS):
        problems.append(tr("Event {seq} was hidden from searches.", seq=hidden))
    return Audit(count, previous, tuple(problems[:_MOST_PROBLEMS]))


def _removed(first: int, last: int) -> str:
    if first >= last:
        return tr("Event {seq} was removed.", seq=first)
    return tr("Events {first} to {last} were removed.", first=first, last=last)
