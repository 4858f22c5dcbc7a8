"""Writers take turns, and the changes of each land together or not at all."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from desk.domain.core.bids import Cells
from desk.journal import chain
from desk.journal.reader import Reader, searchable, stored_time
from desk.journal.records import Action, Author, Passphrase, StoredMessage
from desk.journal.schema import (
    documents,
    drafts,
    events,
    head,
    keywords,
    messages,
    passphrases,
    subjects,
)


class Writer(Reader):
    def __init__(self, connection: sa.Connection, author: Author) -> None:
        super().__init__(connection)
        self.author = author
        self._head = dict(connection.execute(head.select().with_for_update()).mappings().one())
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
        seq = int(self._head["seq"]) + 1
        row = {
            "seq": seq,
            **self._signature(),
            "action": action.value,
            "subject": subject,
            "detail": json.dumps(detail, sort_keys=True),
        }
        attached = message._asdict() if message else {}
        link = chain.link(self._head["hash"], row | attached | {"content": document})
        self._connection.execute(events.insert(), row | {"hash": link})
        if message:
            self._connection.execute(messages.insert(), {"seq": seq, **attached})
        if document is not None:
            self._connection.execute(documents.insert(), {"seq": seq, "content": document})
        terms = (f"{self.author.at:%d/%m/%Y}", self.author.user, action, subject, words)
        said = " ".join((*terms, *(v for v in detail.values() if isinstance(v, str))))
        self._connection.execute(keywords.insert(), {"seq": seq, "words": searchable(said)})
        self._head.update(seq=seq, hash=link)
        self._changed = True
        return seq

    def next_serial(self, floor: int) -> int:
        """A number above every one given before, and not below `floor`."""
        serial = max(int(self._head["cro_serial"]) + 1, floor)
        self._head["cro_serial"] = serial
        self._changed = True
        return serial

    def list_subject(self, subject: str, kind: str, due: datetime) -> None:
        self._replace(subjects.c.id, subject, {"kind": kind, "due": stored_time(due)})

    def save_draft(self, auction: str, rows: Sequence[Cells]) -> None:
        content = json.dumps({"rows": rows})
        self._replace(drafts.c.auction, auction, {"content": content, **self._signature()})

    def save_passphrase(self, stored: Passphrase) -> None:
        columns = stored._asdict() | {"tried_at": stored_time(stored.tried_at)}
        self._replace(passphrases.c.name, stored.name, columns)

    def finish(self, after_revision: int = 0) -> None:
        if self._changed:
            self._head["revision"] = max(self._head["revision"], after_revision) + 1
            self._connection.execute(head.update(), self._head)

    def _signature(self) -> dict[str, str]:
        user, seat, at = self.author
        return {"author": user, "seat": seat, "at": stored_time(at)}

    def _replace(self, key: sa.Column[str], value: str, columns: Mapping[str, Any]) -> None:
        self._connection.execute(key.table.delete().where(key == value))
        self._connection.execute(key.table.insert(), {key.name: value, **columns})
        self._changed = True
