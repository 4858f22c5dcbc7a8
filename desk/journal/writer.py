"""Writers take turns, and the changes of each land together or not at all."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

from desk.domain.core.bids import Cells
from desk.journal import chain
from desk.journal.database import Transaction
from desk.journal.reader import Reader, searchable, stored_time
from desk.journal.records import Action, Author, Passphrase, StoredMessage

if TYPE_CHECKING:
    import sqlalchemy as sa


class Writer(Reader):
    def __init__(self, connection: "Transaction | sa.Connection", author: Author) -> None:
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
        """Append an event. `words` are more terms by which a search should find it."""
        seq = int(self._seq) + 1
        row = {
            "seq": seq,
            **self._signature(),
            "action": action.value,
            "subject": subject,
            "detail": json.dumps(detail, sort_keys=True),
        }
        attached = message._asdict() if message else {}
        link = chain.link(self._hash, row | attached | {"content": document})
        self._sql.insert("events", row | {"hash": link})
        if message:
            self._sql.insert("messages", {"seq": seq, **attached})
        if document is not None:
            self._sql.insert("documents", {"seq": seq, "content": document})
        terms = (f"{self.author.at:%d/%m/%Y}", self.author.user, action, subject, words)
        said = " ".join((*terms, *(v for v in detail.values() if isinstance(v, str))))
        self._sql.insert("keywords", {"seq": seq, "words": searchable(said)})
        self._seq, self._hash = seq, link
        self._changed = True
        return seq

    def next_serial(self, floor: int) -> int:
        """A number above every one given before, and not below `floor`."""
        serial = max(int(self._serial) + 1, floor)
        self._serial = serial
        self._changed = True
        return serial

    def list_subject(self, subject: str, kind: str, due: datetime) -> None:
        self._replace("subjects", "id", subject, {"kind": kind, "due": stored_time(due)})

    def save_draft(self, auction: str, rows: Sequence[Cells]) -> None:
        content = json.dumps({"rows": rows})
        self._replace("drafts", "auction", auction, {"content": content, **self._signature()})

    def save_passphrase(self, stored: Passphrase) -> None:
        columns = stored._asdict() | {"tried_at": stored_time(stored.tried_at)}
        self._replace("passphrases", "name", stored.name, columns)

    def finish(self, after_revision: int = 0) -> None:
        if self._changed:
            self._revision = max(self._revision, after_revision) + 1
            update = "UPDATE head SET seq = ?, hash = ?, revision = ?, cro_serial = ?"
            self._sql.run(update, self._seq, self._hash, self._revision, self._serial)

    def _signature(self) -> dict[str, str]:
        user, seat, at = self.author
        return {"author": user, "seat": seat, "at": stored_time(at)}

    def _replace(self, table: str, key: str, value: str, columns: Mapping[str, Any]) -> None:
        self._sql.run(f"DELETE FROM {table} WHERE {key} = ?", value)
        self._sql.insert(table, {key: value, **columns})
        self._changed = True
