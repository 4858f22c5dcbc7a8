"""Questions put to the journal, all answered from one consistent view of it."""

import json
from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from functools import cache
from typing import Any

import sqlalchemy as sa

from desk.domain.core.bids import Cells
from desk.domain.core.times import ROME
from desk.journal import chain
from desk.journal.records import Action, Author, Draft, Event, Head, Passphrase
from desk.journal.schema import (
    documents,
    drafts,
    environment,
    events,
    head,
    keywords,
    messages,
    passphrases,
    subjects,
)

_EVENTS = sa.select(events, messages.c["clear"]).outerjoin(messages)
# Building a statement costs more than running it, so the busiest are built once.
_ABOUT = events.c.subject.in_(sa.bindparam("subjects", expanding=True))
_HISTORY = _EVENTS.where(_ABOUT).order_by(events.c.seq)
_VERSIONS = (
    sa.select(events.c.subject, sa.func.max(events.c.seq)).where(_ABOUT).group_by(events.c.subject)
)
_HEAD = sa.select(head.c.seq, head.c.hash, head.c.revision)
_KNOWN = sa.select(messages.c.seq).where(messages.c.fingerprint == sa.bindparam("fingerprint"))


@cache
def _latest(by_subject: bool, by_action: bool) -> sa.Select[Any]:
    query = _EVENTS.order_by(events.c.seq.desc()).limit(sa.bindparam("most", type_=sa.Integer))
    if by_subject:
        query = query.where(events.c.subject == sa.bindparam("subject"))
    if by_action:
        # As an expression it has no index, so SQLite takes the subject's, which is far narrower.
        action = events.c.action.concat("") if by_subject else events.c.action
        query = query.where(action.in_(sa.bindparam("actions", expanding=True)))
    return query


def stored_time(moment: datetime) -> str:
    """Sorts as text in the order of time."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def restored_time(stored: str) -> datetime:
    return datetime.fromisoformat(stored).astimezone(ROME)


def searchable(text: str) -> str:
    """Case and the choice of decimal mark make no difference to a search."""
    return "".join(filter(str.isprintable, text.lower().replace(",", ".")))


class Reader:
    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection

    def head(self) -> Head:
        return Head(*self._connection.execute(_HEAD).one())

    def history(self, *subjects: str) -> list[Event]:
        return self._events(_HISTORY, subjects=subjects)

    def latest(
        self, limit: int, *, subject: str | None = None, actions: Collection[Action] = ()
    ) -> list[Event]:
        """Newest first."""
        query = _latest(subject is not None, bool(actions))
        return self._events(query, most=limit, subject=subject, actions=list(actions))

    def versions(self, wanted: Collection[str]) -> dict[str, int]:
        """The number of each subject's last event."""
        rows = self._connection.execute(_VERSIONS, {"subjects": list(wanted)})
        return {subject: seq for subject, seq in rows}  # noqa: C416 - a Result is not a mapping

    def search(self, words: Sequence[str], limit: int) -> list[Event]:
        """Events that mention every word, newest first."""
        matches = sa.select(keywords.c.seq).order_by(keywords.c.seq.desc()).limit(limit)
        for word in words:
            matches = matches.where(keywords.c.words.contains(searchable(word), autoescape=True))
        found = self._connection.scalars(matches).all()
        return self._events(_EVENTS.where(events.c.seq.in_(found)).order_by(events.c.seq.desc()))

    def raw_message(self, seq: int) -> bytes | None:
        query = sa.select(messages.c.raw).where(messages.c.seq == seq)
        raw: bytes | None = self._connection.scalar(query)
        return raw

    def document(self, seq: int) -> bytes | None:
        query = sa.select(documents.c.content).where(documents.c.seq == seq)
        content: bytes | None = self._connection.scalar(query)
        return content

    def has_message(self, fingerprint: str) -> bool:
        return self._connection.scalar(_KNOWN, {"fingerprint": fingerprint}) is not None

    def sent_with(self, cro: str) -> Event | None:
        found = self._events(_EVENTS.where(messages.c.cro == cro))
        return next((event for event in found if event.action == Action.SENT), None)

    def subjects(self, kind: str, since: datetime | None = None, earlier: int = 0) -> list[str]:
        """Those due from `since` on and the last few before it, in the order they fall due."""
        query = sa.select(subjects.c.id).where(subjects.c.kind == kind)
        start = stored_time(since) if since else ""
        current = query.where(subjects.c.due >= start).order_by(subjects.c.due, subjects.c.id)
        past = query.where(subjects.c.due < start).order_by(subjects.c.due.desc()).limit(earlier)
        return [*reversed(self._connection.scalars(past).all()), *self._connection.scalars(current)]

    def subjects_like(self, prefix: str) -> list[str]:
        # A range, unlike LIKE, can use the index in both databases.
        wanted = subjects.c.id.between(prefix, prefix + "z")
        found = self._connection.scalars(sa.select(subjects.c.id).where(wanted))
        return sorted(one for one in found if one.startswith(prefix))

    def latest_subjects(self, kind: str, limit: int) -> list[str]:
        query = sa.select(subjects.c.id).where(subjects.c.kind == kind)
        return list(self._connection.scalars(query.order_by(subjects.c.due.desc()).limit(limit)))

    def due_dates(
        self, kind: str, since: datetime, until: datetime | None = None
    ) -> dict[str, datetime]:
        wanted = (subjects.c.kind == kind) & (subjects.c.due >= stored_time(since))
        if until:
            wanted &= subjects.c.due <= stored_time(until)
        rows = self._connection.execute(sa.select(subjects.c.id, subjects.c.due).where(wanted))
        return {row.id: restored_time(row.due) for row in rows}

    def drafts(self, auctions: Collection[str]) -> dict[str, Draft]:
        rows = self._connection.execute(drafts.select().where(drafts.c.auction.in_(auctions)))
        return {
            row.auction: Draft(
                tuple(Cells(*cells) for cells in json.loads(row.content)["rows"]),
                Author(row.author, row.seat, restored_time(row.at)),
            )
            for row in rows
        }

    def passphrase(self, name: str) -> Passphrase | None:
        row = self._connection.execute(
            passphrases.select().where(passphrases.c.name == name)
        ).first()
        return (
            Passphrase(name, row.hash, row.failures, restored_time(row.tried_at)) if row else None
        )

    def environment(self) -> str | None:
        name: str | None = self._connection.scalar(sa.select(environment.c.name))
        return name

    def hashes(self) -> list[str]:
        """Every event's, in order. Two journals have one history as far as these agree."""
        return list(self._connection.scalars(sa.select(events.c.hash).order_by(events.c.seq)))

    def hash_at(self, seq: int) -> str | None:
        """While it stays the same, so does every event up to that one."""
        query = sa.select(events.c.hash).where(events.c.seq == seq)
        found: str | None = self._connection.scalar(query)
        return found

    def since(self, seq: int, actions: Collection[Action]) -> list[Event]:
        """The events of these kinds after number `seq`, oldest first."""
        wanted = (events.c.seq > seq) & events.c.action.in_(actions)
        return self._events(_EVENTS.where(wanted).order_by(events.c.seq))

    def listings(self) -> dict[str, tuple[str, str]]:
        """Each listed subject's kind and due time, as stored."""
        return {row.id: (row.kind, row.due) for row in self._connection.execute(subjects.select())}

    def audit(self) -> chain.Audit:
        return chain.audit(self._connection)

    def _events(self, query: sa.Select[Any], **values: object) -> list[Event]:
        return [
            Event(
                row.seq,
                restored_time(row.at),
                row.author,
                row.seat,
                row.action,
                row.subject,
                json.loads(row.detail),
                row.clear or "",
            )
            for row in self._connection.execute(query, values)
        ]
