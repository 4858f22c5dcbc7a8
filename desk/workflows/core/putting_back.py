"""Putting lost events back into the journal, so that what is worked out from it stays true.

They go at its end. If other events were recorded meanwhile, the true order is recorded too. Two
seats may then have decided the same thing, each unaware of the other, and that is recorded as a
doubt or a clash.
"""

import hashlib
import json
from collections.abc import Collection, Sequence

from desk.book import restores
from desk.book.contract_files import relist
from desk.book.dossiers import AUCTION
from desk.domain.admin.people import name_key
from desk.domain.book.contracts import is_contract
from desk.journal import losses
from desk.journal.reader import Reader, restored_time
from desk.journal.records import DESK, JOURNAL, LIMITS, PEOPLE, Action, StoredEvent, orders_subject
from desk.journal.sightings import Sighting
from desk.journal.writer import Writer
from desk.workflows.core.lost_controls import CONTROLS, change_again

_ORDERS = (Action.ORDERS_ENTERED, Action.ORDER_CANCELLED)
_ANSWERS = (Action.SENT, Action.ANSWERED_BY_FAX)
_DECIDE_WHAT_STANDS = (
    Action.SENT,
    Action.FORM_SENT,
    Action.FORM_FATE,
    Action.HOLDING_CONFIRMED,
    Action.CUTOFF_EXTENDED,
    Action.CUTOFF_CORRECTED,
    Action.CANCELLATION_ENTERED,
)


def put_back(writer: Writer, source: Reader, *, controls: bool = True) -> losses.PutBack:
    """Puts back the events that only `source` has: a seat's copy, or a journal being replaced."""
    found = losses.put_back(writer, source, but=() if controls else CONTROLS)
    _record_order(writer, found)
    if any(event.action in CONTROLS for event in found.events):
        change_again(writer, {event.seq for event in found.later})
    subjects = {event.subject for event in found.events}
    _list_again(writer, source, subjects)
    _keep_drafts(writer, source)
    _match_passphrases(writer, source)
    for subject in sorted(_decided(found.events) & _decided(found.later)):
        if not is_contract(subject):
            writer.record(Action.RESTORED, subject, {"file": "", "out_of_order": True})
    _account_for(writer, source, subjects)
    return found


def has_handed_in(journal: Reader, sighting: Sighting) -> bool:
    events = journal.history(JOURNAL)
    return any(e.action == Action.HANDED_IN and e.detail["head"] == sighting.hash for e in events)


def holds(reader: Reader, seq: int, head: str) -> bool:
    return (reader.hash_at(seq) or "").startswith(head)


def _record_order(writer: Writer, found: losses.PutBack) -> None:
    """Records the true order of the events that were put back.

    Clients' orders get such a record whenever they come late, since their auction has gone on.
    """
    late = {event.subject for event in found.events if found.later and event.action in _ORDERS}
    allocated = {orders_subject(e.subject) for e in found.later if e.action == Action.ALLOCATED}
    for subject in sorted((found.orders.keys() | late) - {JOURNAL, PEOPLE, LIMITS, DESK}):
        detail = {
            "order": found.orders.get(subject, []),
            "clashes": sorted(_matters(subject, found.events) & _matters(subject, found.later)),
            "after_allocation": subject in allocated & late,
        }
        writer.record(Action.REORDERED, subject, detail)


def _decided(events: Sequence[StoredEvent]) -> set[str]:
    return {event.subject for event in events if event.action in _DECIDE_WHAT_STANDS}


def _matters(subject: str, events: Sequence[StoredEvent]) -> set[str]:
    """The references of the orders that these events decide, or the contract that they answer."""
    found = set()
    for event in (event for event in events if event.subject == subject):
        detail = json.loads(event.detail)
        if event.action in _ORDERS:
            found |= {order["reference"] for order in detail.get("orders", [detail])}
        elif event.action in _ANSWERS and is_contract(subject):
            found.add(subject)
    return found


def _list_again(writer: Writer, source: Reader, subjects: Collection[str]) -> None:
    ours, theirs = writer.listings(), source.listings()
    for subject in sorted(theirs.keys() & subjects):
        kind, due = theirs[subject]
        if kind != AUCTION and subject in ours:
            relist(writer, subject)
        elif subject not in ours or ours[subject][1] < due:
            writer.list_subject(subject, kind, restored_time(due))


def _keep_drafts(writer: Writer, source: Reader) -> None:
    """Copies the source's drafts into the journal. Where both have one, the later edit stands."""
    auctions, author = source.latest_subjects(AUCTION, 500), writer.author
    ours, states = writer.drafts(auctions), source.draft_states(auctions)
    for auction, draft in source.drafts(auctions).items():
        if auction not in ours or ours[auction].editor.at < draft.editor.at:
            writer.author = draft.editor
            writer.save_draft(auction, draft.rows, states[auction])
    writer.author = author


def _match_passphrases(writer: Writer, source: Reader) -> None:
    """Gives each user the passphrase hash whose digest the journal now records last."""
    changes = (event.detail for event in writer.since(0, [Action.PERSON_CHANGED]))
    for key, digest in {name_key(c["name"]): c["digest"] for c in changes if "digest" in c}.items():
        kept, offered = writer.passphrase(key), source.passphrase(key)
        is_right = offered and hashlib.sha256(offered.hash.encode()).hexdigest() == digest
        if offered and is_right and not (kept and kept.hash == offered.hash):
            writer.save_passphrase(offered)


def _account_for(writer: Writer, source: Reader, touched: Collection[str]) -> None:
    """Stops waiting for events from each seat that saw no more than `source` did."""
    seen = Sighting().of(source)
    if seen.seq and not has_handed_in(writer, seen):
        writer.record(Action.HANDED_IN, JOURNAL, {"head": seen.hash})
    handed_in = writer.latest(2**30, subject=JOURNAL, actions=[Action.HANDED_IN])
    heads = {event.detail["head"] for event in handed_in}
    for subject in sorted({event.subject for event in writer.since(0, [Action.AWAITED])}):
        for event in restores.awaited_in(writer.history(subject)):
            head, seq = event.detail["head"], event.detail["events"]
            if head in heads or holds(source, seq, head):
                writer.record(Action.HANDED_IN, subject, {"head": head})
            elif subject in touched:  # what was put back is no news of what is still missing
                restores.mark_awaited(writer, subject, [event])
