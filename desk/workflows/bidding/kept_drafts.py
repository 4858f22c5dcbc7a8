"""Saving drafts. One typed while the journal is away waits at the seat."""

import logging
import threading
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from desk.disk import discard
from desk.domain.admin.people import Role
from desk.domain.core.bids import Cells
from desk.domain.core.money import plain
from desk.journal.records import Action, Draft
from desk.journal.writer import Writer
from desk.workflows.bidding import approvals
from desk.workflows.bidding.line_draft import departure_references
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of, require
from desk.workflows.core.waiting import WaitingDraft

log = logging.getLogger(__name__)
_TURN = threading.Lock()  # or an older draft could be stored over a newer one


class Save(NamedTuple):
    """What one save of a draft stores."""

    rows: Sequence[Cells]
    state: Mapping[str, Any] = {}  # empty for bare rows, as a script gives them
    sets_hold: bool = False  # otherwise a hold stays as the journal has it
    sets_reference: bool = False
    reference: Decimal | None = None


def save(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    """For programs written against a release. The product does not use it."""
    with desk.write() as writer:
        _store_typed(desk, auction_id, Save(rows), writer)


def keep(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    """For programs written against a release. The product does not use it."""
    keep_whole(desk, auction_id, Save(rows))


def keep_whole(desk: Desk, auction_id: str, kept: Save) -> None:
    """Saves a draft with its reference: in the journal now, or as soon as that is back."""
    with _TURN:
        if desk.try_write(partial(_store_typed, desk, auction_id, kept)):
            require(desk, Role.TRADER)
            if kept.sets_reference:
                desk.record(
                    Action.REFERENCE_SET, auction_id, reference_level_detail(kept.reference)
                )
            rows, state = tuple(kept.rows), dict(kept.state)
            typed = WaitingDraft(auction=auction_id, rows=rows, editor=desk.author(), state=state)
            desk.waiting.keep_draft(typed)
        else:
            desk.waiting.discard_draft(auction_id)


def reference_level_detail(level: Decimal | None) -> dict[str, str]:
    return {"level": "" if level is None else plain(level)}


def waiting(desk: Desk) -> dict[str, Draft]:
    return {kept.auction: kept.draft for kept in desk.waiting.drafts().values()}


def catch_up(desk: Desk) -> None:
    if not waiting(desk):
        return
    with _TURN:
        for path, kept in desk.waiting.drafts().items():
            if not desk.try_write(partial(_store_waiting, desk, kept), kept.editor):
                discard(path)


def _store_typed(desk: Desk, auction_id: str, kept: Save, writer: Writer) -> None:
    policy_of(desk, writer).require(desk, Role.TRADER)
    _store(desk, writer, auction_id, kept)


def _store_waiting(desk: Desk, kept: WaitingDraft, writer: Writer) -> None:
    """Stores a draft that waited. The later of two edits stands, and so does either seat's hold."""
    theirs = writer.drafts([kept.auction]).get(kept.auction)
    if not theirs or theirs.editor.at <= kept.editor.at:
        sets_hold = bool(
            kept.state.get("held") or (theirs and theirs.editor[:2] == kept.editor[:2])
        )
        _store(desk, writer, kept.auction, Save(kept.rows, kept.state, sets_hold))


def _store(desk: Desk, writer: Writer, auction_id: str, kept: Save) -> None:
    if kept.sets_reference:
        writer.record(Action.REFERENCE_SET, auction_id, reference_level_detail(kept.reference))
    dossier = desk.book.dossier(writer, auction_id)
    state = dict(kept.state or {"seen": sorted(departure_references(dossier))})
    if not kept.sets_hold:
        state["held"] = writer.draft_states([auction_id]).get(auction_id, {}).get("held", False)
    writer.save_draft(auction_id, kept.rows, state)
    approvals.void_if_edited(writer, dossier, kept.rows)
