"""Getting the desk going again on a journal that has lost events, with nothing forgotten."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from desk.book import restores
from desk.book.contract_files import unanswered
from desk.book.dossiers import AUCTION, Book
from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import is_tender
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import start_of_day
from desk.domain.settling.reconcile import reconcile
from desk.gateway.contract import KeepsRecords, LinkDown
from desk.gateway.security import SecurityModuleFailed
from desk.gateway.vault import SecretMissing
from desk.journal.errors import CopyUnavailable, JournalDamaged, JournalWentBack
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action, StoredEvent, orders_subject
from desk.journal.sightings import Sighting
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.door import Filed, Unopened
from desk.protocol.messages import Message, Return
from desk.workflows.core import permissions, putting_back, receive
from desk.workflows.core.desk import Desk
from desk.workflows.core.loss_text import kinds_text, seat_names
from desk.workflows.core.policy import awaited_controls

_KNOWN_IN_A_ROW = 500  # of the files taken in, newest first, before the older are trusted
_MOST_NAMED = 20
_FROM_THE_BANK = (Action.RECEIVED, Action.RETURNED)


@dataclass(frozen=True)
class Repaired:
    put_back: Mapping[str, int] = field(default_factory=dict)  # events, by action
    messages: tuple[str, ...] = ()  # the Bank's that are in the journal again
    altered: int = 0  # events that were left out, because they no longer match their hash
    awaited: tuple[Sighting, ...] = ()  # seats that saw more than this one
    is_part_lost: bool = False  # this seat itself saw more, and its copy has gone back too
    caution: str | None = None  # about users or limits that are still missing
    in_doubt: tuple[str, ...] = ()  # the titles of auctions
    unread: str | None = None  # why the Bank's files could not all be read again
    kept: Path | None = None  # what was left of the journal before


@dataclass(frozen=True)
class AtHand:
    """The evidence that survives outside any journal.

    It is gathered first, as a share can be slow.
    """

    messages: Sequence[tuple[Message | Return, Filed]]  # the Bank's, oldest first
    unread: str | None
    sightings: Sequence[Sighting]


def repair(desk: Desk) -> Repaired:
    """Repairs the journal. If it is sound, only the Bank's files that it lacks are taken in."""
    away = desk.catch_up(probe=True)
    if away and not isinstance(away, JournalDamaged):
        raise away
    require_authority(desk)
    at_hand = gather(desk)
    if not away:
        with desk.write() as writer:
            for event in awaited_controls(writer):  # as its plan said, they have been checked
                writer.record(Action.AWAITED, JOURNAL, {**event.detail, "controls": False})
            return Repaired(messages=_take_again(desk, writer, at_hand), unread=at_hand.unread)
    kept = None
    with ExitStack() as stack:
        copies = copy_of(desk, stack)
        if not (isinstance(away, JournalWentBack) and _holds_events(desk)):
            if not copies:
                raise Refused(
                    tr("This seat has no copy to repair from. Use another, or restore a backup.")
                )
            kept = desk.journal.start_again()
            away = desk.catch_up(probe=True)
            if away and not isinstance(away, JournalWentBack):
                raise away  # one event is damaged, which only a restore mends
        with desk.journal.write(desk.author(), insistent=True) as writer:
            repaired = make_good(desk, writer, copies, at_hand)
    desk.catch_up()
    return replace(repaired, kept=kept)


def require_authority(desk: Desk) -> None:
    """Requires an administrator among the users that this seat last knew.

    A seat that knows of no users is refused if another seat has seen some.
    """
    permissions.require(desk, Role.ADMINISTRATOR)
    with desk.view() as view:
        others = view.away.others if isinstance(view.away, JournalWentBack) else ()
        if not view.policy.people and (seats := seat_names([o for o in others if o.has_users])):
            raise Refused(
                tr("This seat has not seen the desk's users. Do this at {seats}.", seats=seats)
            )


def copy_of(desk: Desk, stack: ExitStack) -> list[Reader]:
    """This seat's copy in a list, which is empty if it has none."""
    with suppress(CopyUnavailable):
        copy = stack.enter_context(desk.copy.read(any_origin=True))
        return [copy] if copy.head().seq else []
    return []


def gather(desk: Desk) -> AtHand:
    found, unread, known = [], None, 0
    try:
        with desk.view() as view:
            for parcel in desk.gateway.accepted() if isinstance(desk.gateway, KeepsRecords) else ():
                known += 1
                with suppress(Unopened):  # another environment's, or under a key since changed
                    found.append(opened := PROTOCOL.open(parcel.data, desk.identity))
                    known *= view.has_message(opened[1].stored.fingerprint)
                if known >= _KNOWN_IN_A_ROW:
                    break
    except (LinkDown, SecretMissing, SecurityModuleFailed) as error:
        unread = str(error)
    return AtHand(found[::-1], unread, desk.witness.seen().notices)


def make_good(
    desk: Desk, writer: Writer, sources: Sequence[Reader], at_hand: AtHand, backup: str = ""
) -> Repaired:
    """Puts back the events of `sources` and the Bank's files, and then records the doubts.

    `backup` names the file that the journal has just been replaced with, if it has.
    """
    desk, now = replace(desk, book=Book(desk.rules)), writer.author.at
    returned = [putting_back.put_back(writer, one, controls=not backup) for one in sources]
    events = [event for one in returned for event in one.events]
    altered = sum(one.altered for one in returned)
    awaited = _saw_more(at_hand.sightings, writer, sources)
    since = start_of_day(min(now, _last_stamp(writer) or now))
    over = _reconciled(desk.book.dossiers(writer, writer.subjects(AUCTION, since)))
    messages = (*_named(events), *_take_again(desk, writer, at_hand))
    histories = [*at_hand.sightings, *map(Sighting().of, (writer, *sources))]
    writer.next_serial(max(one.cro_serial for one in histories))
    is_blind = awaited or altered or not sources
    replaced = restores.Replaced({}, now if is_blind else None)
    repairs = 1 + max(one.repairs for one in histories)
    restores.mark_restored(writer, AUCTION, replaced, backup, repairs=repairs)
    auctions = writer.subjects(AUCTION, since)
    open_to_doubt = [*(one for one in auctions if one not in over), *unanswered(writer)]
    open_to_doubt += (orders_subject(one) for one in auctions if not is_tender(one))
    this_seat = desk.witness.seat.seat_id  # whose folder was put back too, if it saw more
    for one in awaited:
        seat = "" if one.seat_id == this_seat else one.seat
        detail = {"seat": seat, "events": one.seq, "head": one.hash}
        controls = not backup and _saw_other_controls(one, (writer, *sources))
        writer.record(Action.AWAITED, JOURNAL, detail | {"controls": controls})
        for subject in open_to_doubt:
            writer.record(Action.AWAITED, subject, detail)
    return Repaired(
        put_back=Counter(event.action for event in events),
        messages=messages,
        altered=altered,
        awaited=tuple(one for one in awaited if one.seat_id != this_seat),
        is_part_lost=any(one.seat_id == this_seat for one in awaited),
        caution=permissions.policy_of(desk, writer).caution,
        in_doubt=tuple(one.title for one in desk.book.dossiers(writer, auctions) if not one.known),
        unread=at_hand.unread,
    )


def plan_text(desk: Desk) -> str:
    """What is wrong, and what `repair` will do about it."""
    with desk.view(probe=True) as view:
        if view.is_believed and view.away:
            raise view.away
        if not view.away and (caution := view.policy.caution):
            advice = tr(
                "Go on only if you have checked the users and limits. Your check is recorded."
            )
            return f"{caution}\n\n{advice}"
        if not view.away:
            return tr(
                "The journal holds all that this seat has seen. A repair only takes in again any"
                " message of the Bank's that it lacks."
            )
        plan = tr(
            "A repair puts back what this seat has seen, users and limits too, and takes the Bank's"
            " messages in again. The other seats then add what they alone have seen. Nothing is"
            " sent to the Bank. If the database is still being restored, wait until that is over."
        )
        others = view.away.others if isinstance(view.away, JournalWentBack) else ()
        if newer := [one for one in others if _saw_other_controls(one, [view])]:
            plan += " " + tr(
                "Users or limits were changed that only {seats} saw. If you can, repair there.",
                seats=seat_names(newer),
            )
        return f"{view.away}\n\n{plan}"


def repaired_text(repaired: Repaired) -> str:
    count, messages = sum(repaired.put_back.values()), repaired.messages
    lines = [f"{tr('Events put back: {count}.', count=count)} {kinds_text(repaired.put_back)}"]
    if messages:
        named = "; ".join(messages[-_MOST_NAMED:])
        named = f"…; {named}" if len(messages) > _MOST_NAMED else named
        lines.append(tr("The Bank's messages taken in again: {names}.", names=named))
    if repaired.altered:
        lines.append(tr("Events left out, as they were altered: {count}.", count=repaired.altered))
    if repaired.unread:
        advice = tr("Not all of the Bank's files could be read. Repair again once they can.")
        lines.append(f"{advice} {repaired.unread}")
    if repaired.awaited:
        lines.append(
            tr(
                "More events were seen at {seats}. Open Asta Desk there, and it will put them"
                " back.",
                seats=seat_names(repaired.awaited),
            )
        )
    if repaired.is_part_lost:
        lines.append(
            tr("This seat had seen more events, but its own copy of the journal has lost them too.")
        )
    lines += filter(None, [repaired.caution])
    if repaired.in_doubt:
        said = [tr("The outcome is unknown in: {names}.", names="; ".join(repaired.in_doubt))]
        if repaired.awaited or repaired.is_part_lost:
            said.append(tr("Ask the Bank what it holds."))
        else:
            said.append(tr("Send again where you still can, or ask the Bank what it holds."))
        lines.append(" ".join(said))
    if repaired.kept:
        lines.append(tr("The journal as it was before is in {path}.", path=repaired.kept))
    return "\n".join(line.strip() for line in lines)


def _holds_events(desk: Desk) -> bool:
    with suppress(JournalDamaged), desk.journal.read(patient=True) as reader:
        return reader.head().seq > 0
    return False


def _take_again(desk: Desk, writer: Writer, at_hand: AtHand) -> tuple[str, ...]:
    return tuple(
        receive.record(desk, writer, message, filed)
        for message, filed in at_hand.messages
        if not writer.has_message(filed.stored.fingerprint)
    )


def _named(events: Sequence[StoredEvent]) -> list[str]:
    theirs = (event for event in events if event.action in _FROM_THE_BANK)
    return [f"{json.loads(event.detail)['type']} {event.subject}" for event in theirs]


def _saw_more(
    sightings: Sequence[Sighting], journal: Reader, sources: Sequence[Reader]
) -> tuple[Sighting, ...]:
    """The sightings of this journal that neither these sources nor an earlier repair explain."""
    readers = (journal, *sources)
    here = [Sighting().of(reader) for reader in readers]
    return tuple(
        one
        for one in sightings
        if one.seq
        and one.first_hash in {ours.first_hash for ours in here}
        and one.repairs >= max(ours.repairs for ours in here)
        and not putting_back.has_handed_in(journal, one)
        and not any(putting_back.holds(reader, one.seq, one.hash) for reader in readers)
    )


def _saw_other_controls(sighting: Sighting, readers: Sequence[Reader]) -> bool:
    seq, head = sighting.controls_seq, sighting.controls_hash
    return bool(seq) and not any(putting_back.holds(reader, seq, head) for reader in readers)


def _reconciled(dossiers: Sequence[Dossier]) -> set[str]:
    """The auctions whose result bears out what we know, so that nothing missing can matter."""
    return {d.id for d in dossiers if d.result and d.known and not reconcile(d).differences}


def _last_stamp(reader: Reader) -> datetime | None:
    """The time of the Bank's last message by its own clock, since a seat's may be days ahead."""
    events = reader.latest(1, actions=[Action.RECEIVED])
    return PROTOCOL.read(events[0].clear).stamp if events else None
