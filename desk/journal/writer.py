"""Writing to the journal.

Writers take turns, and each one's changes land together or not at all.
"""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from desk.domain.core.bids import Cells
from desk.journal import chain
from desk.journal.database import EngineConnection, Transaction
from desk.journal.reader import Reader, searchable, stored_time
from desk.journal.records import Action, Author, Head, Passphrase, StoredEvent, StoredMessage

_COLUMNS = {  # of each table that holds a part of an event
    "events": ("seq", "at", "author", "seat", "action", "subject", "detail", "hash"),
    "messages": ("seq", "fingerprint", "cro", "raw", "clear"),
    "documents": ("seq", "content"),
    "keywords": ("seq", "words"),
}


def insert_events(transaction: Transaction, events: Sequence[StoredEvent]) -> None:
    for table, columns in _COLUMNS.items():
        rows = ({name: getattr(event, name) for name in columns} for event in events)
        transaction.insert(table, *(row for row in rows if row[columns[-1]] is not None))


class Writer(Reader):
    def __init__(self, connection: Transaction | EngineConnection, author: Author) -> None:
        super().__init__(connection)
        self.author = author
        query = "SELECT seq, hash, revision, cro_serial FROM head"
        locked = self._head_row(f"{query} FOR UPDATE" if self._sql.is_shared else query)
        self._seq, self._hash, self._revision, self._serial = locked
        self._changed = False

    def record(
        self,
        action: Action,
        subject: str,
        detail: Mapping[str, Any],
        *,
        message: StoredMessage | None = None,
        document: bytes | None = None,
        words: str = "",
    ) -> int:
        """Appends an event. `words` are more terms by which a search should find it."""
        terms = (f"{self.author.at:%d/%m/%Y}", self.author.user, action, subject, words)
        said = " ".join((*terms, *(v for v in detail.values() if isinstance(v, str))))
        user, seat, at = self.author
        text = json.dumps(detail, sort_keys=True)
        event = StoredEvent(0, stored_time(at), user, seat, action.value, subject, text, "", "")
        attached = message._asdict() if message else {}
        self.append([event._replace(words=searchable(said), content=document, **attached)])
        return int(self._seq)

    def append(self, events: Sequence[StoredEvent]) -> None:
        """Appends events with the next numbers and hashes. One back in its old place keeps both."""
        chained = []
        for event in events:
            self._seq += 1
            self._hash = chain.link(self._hash, event._asdict() | {"seq": self._seq})
            chained.append(event._replace(seq=self._seq, hash=self._hash))
            self._changed = True
        insert_events(self._sql, chained)

    def head(self) -> Head:
        """The journal's head, including what this writer has recorded so far."""
        return Head(self._seq, self._hash, self._revision)

    def next_serial(self, floor: int) -> int:
        """A number above every one given before, and not below `floor`."""
        serial = max(int(self._serial) + 1, floor)
        self._serial = serial
        self._changed = True
        return serial

    def list_subject(self, subject: str, kind: str, due: datetime) -> None:
        self._replace("subjects", "id", subject, {"kind": kind, "due": stored_time(due)})

    def save_draft(
        self, auction: str, rows: Sequence[Cells], state: Mapping[str, Any] | None = None
    ) -> None:
        content = json.dumps({"rows": rows, "state": state or {}})
        self._replace("drafts", "auction", auction, {"content": content, **self._signature()})

    def save_passphrase(self, stored: Passphrase) -> None:
        columns = stored._asdict() | {"tried_at": stored_time(stored.tried_at)}
        self._replace("passphrases", "name", stored.name, columns)

    def finish(self, after_revision: int = 0) -> None:
        if self._changed:
            self._revision = max(self._revision, after_revision) + 1
            update = "UPDATE head SET seq = ?, hash = ?, revision = ?, cro_serial = ?"
            self._sql.run(update, self._seq, self._hash, self._revision, self._serial)
            self._changed = False

    def _signature(self) -> dict[str, str]:
        user, seat, at = self.author
        return {"author": user, "seat": seat, "at": stored_time(at)}

    def _replace(self, table: str, key: str, value: str, columns: Mapping[str, Any]) -> None:
        self._sql.run(f"DELETE FROM {table} WHERE {key} = ?", value)
        self._sql.insert(table, {key: value, **columns})
        self._changed = True
