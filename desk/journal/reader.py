"""The queries on the journal. One `Reader` answers them all from one consistent state."""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.times import ROME
from desk.journal import chain, ordering
from desk.journal.database import EngineConnection, Row, Transaction, as_transaction
from desk.journal.errors import JournalDamaged
from desk.journal.records import Action, Author, Draft, Event, Head, Passphrase, StoredEvent

_HEAD = "SELECT seq, hash, revision FROM head"
_EVENTS = (
    "SELECT events.seq, at, author, seat, action, subject, detail, clear"
    " FROM events LEFT JOIN messages ON messages.seq = events.seq"
)
_STORED_EVENTS = (
    f"SELECT {', '.join(StoredEvent._fields)} FROM events LEFT JOIN keywords USING (seq)"
    " LEFT JOIN documents USING (seq) LEFT JOIN messages USING (seq)"
    " WHERE seq > ? ORDER BY seq LIMIT ?"
)
_BATCH = 500
_WITH_A_MESSAGE = (Action.SENT, Action.RECEIVED, Action.RETURNED)


def stored_time(moment: datetime) -> str:
    """The time as UTC text, which sorts in the order of time."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def restored_time(stored: str) -> datetime:
    return datetime.fromisoformat(stored).astimezone(ROME)


def searchable(text: str) -> str:
    """The text as it is searched, where case and the choice of decimal mark make no difference."""
    return "".join(filter(str.isprintable, text.lower().replace(",", ".")))


def _containing(word: str) -> str:
    """A LIKE pattern for text that contains the word, with / as its escape."""
    return f"%{re.sub('[/%_]', lambda sign: '/' + sign[0], searchable(word))}%"


class Prefixes(NamedTuple):
    """The subjects that start in one of these ways, or else all the others."""

    starts: tuple[str, ...]
    excluded: bool = False


def _subject_test(subjects: Prefixes) -> tuple[str, list[str]]:
    test = " OR ".join("subject LIKE ?" for _ in subjects.starts)
    return f"{'NOT ' * subjects.excluded}({test})", [f"{one}%" for one in subjects.starts]


class _Nothing(Transaction):
    """An empty database, for a seat that has never seen the journal."""

    def begin(self) -> None: ...

    def commit(self) -> None: ...

    def close(self) -> None: ...

    def _execute(self, statement: str, values: tuple[object, ...]) -> list[Row]:
        return [(0, "", -1)] if statement == _HEAD else []

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None: ...


class Reader:
    as_of: datetime | None = None  # when what it reads was last known to be so, if not now
    is_believed = True  # false while the journal has lost what it held

    def __init__(self, connection: Transaction | EngineConnection) -> None:
        self._sql = as_transaction(connection)

    @staticmethod
    def of_nothing() -> "Reader":
        return Reader(_Nothing())

    def head(self) -> Head:
        return Head(*self._head_row(_HEAD))

    def history(self, *subjects: str) -> list[Event]:
        """The subjects' events in the order in which they happened, numbered in that order."""
        return ordering.renumbered(self.stored_history(*subjects))

    def stored_history(self, *subjects: str) -> list[Event]:
        """The subjects' events in the order in which they were recorded, which only ever grows."""
        return self._events("WHERE subject IN ? ORDER BY events.seq", subjects)

    def stored_order(self, subject: str) -> list[int]:
        """The stored numbers of a subject's events, in the order in which they happened."""
        return [event.seq for event in ordering.as_they_happened(self.stored_history(subject))]

    def latest(
        self, limit: int, *, subject: str | None = None, actions: Collection[Action] = ()
    ) -> list[Event]:
        """The last events of a subject or of some actions, newest first."""
        wanted: dict[str, object] = {} if subject is None else {"subject = ?": subject}
        if actions:
            # As an expression it has no index, so SQLite takes the subject's, which is narrower.
            wanted["action || '' IN ?" if wanted else "action IN ?"] = actions
        where = " AND ".join(wanted) or "TRUE"
        return self._events(
            f"WHERE {where} ORDER BY events.seq DESC LIMIT ?", *wanted.values(), limit
        )

    def newest(
        self, limit: int, action: Action, subjects: Prefixes, or_before: datetime | None = None
    ) -> list[Event]:
        """The last events of one action in these subjects, newest first.

        An event of any subject counts if it is before `or_before`, which ends the search there.
        """
        test, values = _subject_test(subjects)
        where = f"WHERE action = ? AND ({test} OR at < ?) ORDER BY events.seq DESC LIMIT ?"
        return self._events(
            where, action, *values, stored_time(or_before) if or_before else "", limit
        )

    def following(
        self, seq: int, limit: int, action: Action, subjects: Prefixes, key: str
    ) -> list[Event]:
        """The first few events after number `seq` that have this key in their detail."""
        test, values = _subject_test(subjects)
        where = f"WHERE action = ? AND events.seq > ? AND {test} AND detail LIKE ?"
        return self._events(
            f"{where} ORDER BY events.seq LIMIT ?", action, seq, *values, f'%"{key}":%', limit
        )

    def began(self) -> datetime | None:
        """When the journal's first event was recorded."""
        at = self._sql.value("SELECT at FROM events ORDER BY seq LIMIT 1")
        return restored_time(at) if at else None

    def versions(self, wanted: Collection[str]) -> dict[str, int]:
        """The number of each subject's last event."""
        query = "SELECT subject, max(seq) FROM events WHERE subject IN ? GROUP BY subject"
        return {row[0]: row[1] for row in self._sql.rows(query, wanted)}

    def search(self, words: Sequence[str], limit: int) -> list[Event]:
        """Events that mention every word, newest first."""
        where = " AND ".join("words LIKE ? ESCAPE '/'" for _ in words) or "TRUE"
        query = f"SELECT seq FROM keywords WHERE {where} ORDER BY seq DESC LIMIT ?"
        found = self._sql.column(query, *map(_containing, words), limit)
        return self._events("WHERE events.seq IN ? ORDER BY events.seq DESC", found)

    def raw_message(self, seq: int) -> bytes | None:
        raw: bytes | None = self._sql.value("SELECT raw FROM messages WHERE seq = ?", seq)
        return raw

    def document(self, seq: int) -> bytes | None:
        content: bytes | None = self._sql.value("SELECT content FROM documents WHERE seq = ?", seq)
        return content

    def has_message(self, fingerprint: str) -> bool:
        return bool(self._sql.rows("SELECT 1 FROM messages WHERE fingerprint = ?", fingerprint))

    def sent_with(self, cro: str) -> Event | None:
        found = self._events("WHERE cro = ?", cro)
        return next((event for event in found if event.action == Action.SENT), None)

    def subjects(self, kind: str, since: datetime | None = None, earlier: int = 0) -> list[str]:
        """The subjects due from `since` on, and a few `earlier`, in the order they fall due."""
        query, start = "SELECT id FROM subjects WHERE kind = ?", stored_time(since) if since else ""
        past = self._sql.column(
            f"{query} AND due < ? ORDER BY due DESC LIMIT ?", kind, start, earlier
        )
        current = self._sql.column(f"{query} AND due >= ? ORDER BY due, id", kind, start)
        return [*reversed(past), *current]

    def subjects_like(self, prefix: str) -> list[str]:
        # A range, unlike LIKE, can use the index in both databases.
        query = "SELECT id FROM subjects WHERE id BETWEEN ? AND ?"
        found = self._sql.column(query, prefix, prefix + "z")
        return sorted(one for one in found if one.startswith(prefix))

    def latest_subjects(self, kind: str, limit: int) -> list[str]:
        query = "SELECT id FROM subjects WHERE kind = ? ORDER BY due DESC LIMIT ?"
        return self._sql.column(query, kind, limit)

    def due_dates(
        self, kind: str, since: datetime, until: datetime | None = None
    ) -> dict[str, datetime]:
        query = "SELECT id, due FROM subjects WHERE kind = ? AND due >= ?"
        values = [kind, stored_time(since)]
        if until:
            query, values = f"{query} AND due <= ?", [*values, stored_time(until)]
        return {subject: restored_time(due) for subject, due in self._sql.rows(query, *values)}

    def drafts(self, auctions: Collection[str]) -> dict[str, Draft]:
        query = "SELECT auction, content, author, seat, at FROM drafts WHERE auction IN ?"
        return {
            auction: Draft(
                tuple(Cells(*cells) for cells in json.loads(content)["rows"]),
                Author(author, seat, restored_time(at)),
            )
            for auction, content, author, seat, at in self._sql.rows(query, auctions)
        }

    def draft_states(self, auctions: Collection[str]) -> dict[str, Mapping[str, Any]]:
        """The state that is stored beside each draft's rows. Older releases stored none."""
        found = self._sql.rows("SELECT auction, content FROM drafts WHERE auction IN ?", auctions)
        return {auction: json.loads(content).get("state", {}) for auction, content in found}

    def passphrase(self, name: str) -> Passphrase | None:
        query = "SELECT hash, failures, tried_at FROM passphrases WHERE name = ?"
        for hashed, failures, tried_at in self._sql.rows(query, name):
            return Passphrase(name, hashed, failures, restored_time(tried_at))
        return None

    def environment(self) -> str | None:
        name: str | None = self._sql.value("SELECT name FROM environment")
        return name

    def hashes(self) -> list[str]:
        """Every event's hash, in order. Two journals share a history as far as these agree."""
        return self._sql.column("SELECT hash FROM events ORDER BY seq")

    def hash_at(self, seq: int) -> str | None:
        """The hash of event `seq`. While it stays the same, so does every event up to that one."""
        found: str | None = self._sql.value("SELECT hash FROM events WHERE seq = ?", seq)
        return found

    def hashes_at(self, seqs: Collection[int]) -> dict[int, str]:
        rows = self._sql.rows("SELECT seq, hash FROM events WHERE seq IN ?", seqs)
        return {row[0]: row[1] for row in rows}

    def seqs(self) -> list[int]:
        return self._sql.column("SELECT seq FROM events ORDER BY seq")

    def cro_serial(self) -> int:
        return int(self._head_row("SELECT cro_serial FROM head")[0])

    def counts_since(self, seq: int) -> dict[str, int]:
        """How many events of each action came after number `seq`."""
        query = "SELECT action, count(*) FROM events WHERE seq > ? GROUP BY action"
        return {row[0]: row[1] for row in self._sql.rows(query, seq)}

    def stored_events(self, after: int) -> Iterator[list[StoredEvent]]:
        """The stored events after number `after`, in batches, oldest first."""
        while batch := [StoredEvent(*row) for row in self._sql.rows(_STORED_EVENTS, after, _BATCH)]:
            for event in batch:
                # As in the middle of a pg_restore, which fills one table after another.
                if event.action in _WITH_A_MESSAGE and event.fingerprint is None:
                    raise _damaged(event.seq)
            yield batch
            if len(batch) < _BATCH:
                return
            after = batch[-1].seq

    def since(self, seq: int, actions: Collection[Action]) -> list[Event]:
        """The events of these kinds after number `seq`, oldest first."""
        return self._events(
            "WHERE events.seq > ? AND action IN ? ORDER BY events.seq", seq, actions
        )

    def listings(self) -> dict[str, tuple[str, str]]:
        """Each listed subject's kind and due time, as stored."""
        rows = self._sql.rows("SELECT id, kind, due FROM subjects")
        return {subject: (kind, due) for subject, kind, due in rows}

    def audit(self) -> chain.Audit:
        return chain.audit(self._sql)

    def _head_row(self, query: str) -> Row:
        if len(rows := self._sql.rows(query)) != 1:
            cause = tr("its head table must have exactly one row")
            raise JournalDamaged(tr("The journal cannot be used: {cause}.", cause=cause))
        return rows[0]

    def _events(self, clauses: str, *values: object) -> list[Event]:
        return [_event(*row) for row in self._sql.rows(f"{_EVENTS} {clauses}", *values)]


def _event(
    seq: int, at: str, user: str, seat: str, action: str, subject: str, detail: str, clear: str
) -> Event:
    try:
        moment, details = restored_time(at), json.loads(detail)
    except ValueError:
        raise _damaged(seq) from None
    return Event(seq, moment, user, seat, action, subject, details, clear or "")


def _damaged(seq: int) -> JournalDamaged:
    cause = tr("event {seq} is damaged, so restore a backup", seq=seq)
    return JournalDamaged(tr("The journal cannot be used: {cause}.", cause=cause))
