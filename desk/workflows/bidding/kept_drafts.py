"""Saving drafts. One typed while the journal is away waits at the seat."""

import logging
import threading
from collections.abc import Sequence
from functools import partial

from desk.disk import discard
from desk.domain.admin.people import Role
from desk.domain.core.bids import Cells
from desk.journal.records import Draft
from desk.journal.writer import Writer
from desk.workflows.bidding import approvals
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of, require
from desk.workflows.core.waiting import WaitingDraft

log = logging.getLogger(__name__)
_TURN = threading.Lock()  # or an older draft could be stored over a newer one


def save(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    with desk.write() as writer:
        _store_typed(desk, auction_id, rows, writer)


def keep(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    """In the journal now, or as soon as it is back."""
    with _TURN:
        if desk.try_write(partial(_store_typed, desk, auction_id, rows)):
            require(desk, Role.TRADER)
            typed = WaitingDraft(auction=auction_id, rows=tuple(rows), editor=desk.author())
            desk.waiting.keep_draft(typed)
        else:
            desk.waiting.discard_draft(auction_id)


def waiting(desk: Desk) -> dict[str, Draft]:
    return {kept.auction: kept.draft for kept in desk.waiting.drafts().values()}


def catch_up(desk: Desk) -> None:
    if not waiting(desk):
        return
    with _TURN:
        for path, kept in desk.waiting.drafts().items():
            if not desk.try_write(partial(_store_waiting, desk, kept), kept.editor):
                discard(path)


def _store_typed(desk: Desk, auction_id: str, rows: Sequence[Cells], writer: Writer) -> None:
    policy_of(desk, writer).require(desk, Role.TRADER)
    _store(desk, writer, auction_id, rows)


def _store_waiting(desk: Desk, kept: WaitingDraft, writer: Writer) -> None:
    """As with any two edits of one draft, the later stands."""
    theirs = writer.drafts([kept.auction]).get(kept.auction)
    if not theirs or theirs.editor.at <= kept.editor.at:
        _store(desk, writer, kept.auction, kept.rows)


def _store(desk: Desk, writer: Writer, auction_id: str, rows: Sequence[Cells]) -> None:
    writer.save_draft(auction_id, rows)
    approvals.void_if_edited(writer, desk.book.dossier(writer, auction_id), rows)
