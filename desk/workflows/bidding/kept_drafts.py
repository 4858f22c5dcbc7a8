"""Drafts typed while the journal is away. They wait in files, as deferred events do."""

import hashlib
import logging
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel, ConfigDict, ValidationError

from desk.disk import PRIVATE_FOLDER, discard, once_free, set_aside, write_whole
from desk.domain.admin.people import Role
from desk.domain.core.bids import Cells
from desk.journal.errors import JournalUnavailable
from desk.journal.records import Author, Draft
from desk.journal.writer import Writer
from desk.workflows.bidding import approvals
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of, require

log = logging.getLogger(__name__)
_TURN = threading.Lock()  # or an older draft could be stored over a newer one


class _Kept(BaseModel):
    model_config = ConfigDict(defer_build=True)

    auction: str
    rows: tuple[Cells, ...]
    editor: Author


def save(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    with desk.write() as writer:
        policy_of(desk, writer).require(desk, Role.TRADER)
        _store(desk, writer, auction_id, rows)


def keep(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    """In the journal now, or as soon as it is back."""
    path = _folder(desk) / f"{hashlib.sha256(auction_id.encode()).hexdigest()[:24]}.json"
    with _TURN:
        try:
            save(desk, auction_id, rows)
            discard(path)
        except JournalUnavailable:
            require(desk, Role.TRADER)
            kept = _Kept(auction=auction_id, rows=tuple(rows), editor=desk.author())
            path.parent.mkdir(PRIVATE_FOLDER, exist_ok=True)
            write_whole(path, kept.model_dump_json().encode())


def waiting(desk: Desk) -> dict[str, Draft]:
    return {kept.auction: Draft(kept.rows, kept.editor) for _, kept in _read(desk)}


def catch_up(desk: Desk) -> None:
    """As with any two edits of one draft, the later stands."""
    if not waiting(desk):
        return
    with _TURN:
        for path, kept in _read(desk):
            with desk.journal.write(kept.editor) as writer:
                theirs = writer.drafts([kept.auction]).get(kept.auction)
                if not theirs or theirs.editor.at <= kept.editor.at:
                    _store(desk, writer, kept.auction, kept.rows)
            discard(path)


def _store(desk: Desk, writer: Writer, auction_id: str, rows: Sequence[Cells]) -> None:
    writer.save_draft(auction_id, rows)
    approvals.void_if_edited(writer, desk.book.dossier(writer, auction_id), rows)


def _folder(desk: Desk) -> Path:
    return desk.folder / "drafts"


def _read(desk: Desk) -> Iterator[tuple[Path, _Kept]]:
    for path in sorted(_folder(desk).glob("*.json")):
        try:
            yield path, _Kept.model_validate_json(once_free(path.read_bytes))
        except FileNotFoundError:
            pass  # another thread has just stored it
        except ValidationError:
            log.error("%s is damaged, and was set aside", path)
            set_aside(path)
