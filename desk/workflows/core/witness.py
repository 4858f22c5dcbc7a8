"""Checking the journal against what the seats have seen of it.

Every read and write first checks that the journal still holds all that any seat has seen. If it
does, the seat's copy follows it. If not, the copy stays as it is and the journal is not believed.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from desk.book.dossiers import Book
from desk.domain.core.language import tr
from desk.domain.core.times import Clock
from desk.gateway.contract import NoticeBoard
from desk.journal import losses
from desk.journal.errors import CopyUnavailable, EventsToHandIn, JournalWentBack
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action, Author
from desk.journal.seat_copy import CopyState, SeatCopy, Update, fetch
from desk.journal.sightings import Sighting, absent_from, sightings_named
from desk.journal.store import Journal
from desk.journal.writer import Writer
from desk.workflows.core import putting_back
from desk.workflows.core.loss_text import loss_text

log = logging.getLogger(__name__)
_WORTH_KEEPING = (Action.PERSON_CHANGED, Action.SENT, Action.FORM_SENT)
_TRIED_AT_LAUNCH = 200  # of the latest events, so that damage shows before a bid is sent


class SeenBySeats(NamedTuple):
    """What this seat and the others have seen of the journal.

    It is gathered before the journal is read, so a sound journal is never behind it.
    """

    copy: CopyState
    notices: list[Sighting]  # every seat's, of a journal kept where ours is or with its past


@dataclass(frozen=True)
class Witness:
    """Reads and writes the journal, after checking that it has lost nothing that a seat saw."""

    journal: Journal
    copy: SeatCopy
    board: NoticeBoard | None
    book: Book
    clock: Clock
    seat: Sighting  # with nothing seen
    is_rehearsal: bool  # whose journal may be deleted, to start again

    def follow(self, *, probe: bool = False) -> bool:
        """Brings the seat's copy up to date, and says whether it could. A full disk prevents it."""
        seen, now = self.seen(), self.clock()
        with self.journal.read(patient=probe) as reader:
            common, head = self._compare(reader, seen), reader.head()
            if not self.copy.last_sighting.seq:
                reader.latest(_TRIED_AT_LAUNCH)
            if seen.copy.is_ours and seen.copy.is_whole and seen.copy.head == head:
                self.copy.restamp(seen.copy, now)
                self._tell(seen.copy.sighting, seen)
                return True
            return self._keep(fetch(reader, seen.copy, common, now), self.seat.of(reader), seen)

    @contextmanager
    def write(self, author: Author, *, insistent: bool = False) -> Iterator[Writer]:
        """Opens a write. Its rows go straight to the copy, as the journal may then be gone."""
        if not (seen := self.seen()).copy.is_whole:
            self.follow()  # a first copy takes too long to be made while others wait to write
            seen = self.seen()
        with self.journal.write(author, insistent=insistent) as writer:
            common = self._compare(writer, seen)
            yield writer
            writer.finish()
            sighting, update = self.seat.of(writer), None
            if seen.copy.is_whole:
                update = fetch(writer, seen.copy, common, self.clock())
                update = update._replace(events=list(update.events))
        self._keep(update, sighting, seen)

    def hand_in(self, author: Author) -> None:
        """Adds the events that only this seat saw, once the journal has been repaired."""
        with self.copy.read(any_origin=True) as ours, self.journal.write(author) as writer:
            seen = self.seat.of(ours)
            restores = writer.latest(2**30, subject=JOURNAL, actions=[Action.RESTORED])
            since = [e for e in restores if e.detail.get("repairs", 0) > seen.repairs]
            if since and not putting_back.has_handed_in(writer, seen):
                is_from_backup = any(event.detail["file"] for event in since)
                putting_back.put_back(writer, ours, controls=not is_from_backup)
        self.follow()

    def refuse_a_new_journal(self) -> None:
        """Refuses to start an empty journal where a seat has seen an earlier one.

        An empty journal would know of no users, limits or bids.
        """
        seen = self.seen()
        if self._is_about(seen.copy, None):
            self._report_loss(None, [])
        if others := self._missing(Sighting(), seen.notices):
            self._report_loss(None, others)

    def seen(self) -> SeenBySeats:
        notices = sightings_named(self.board.notices()) if self.board else []
        copy = self.copy.state(self.seat)
        return SeenBySeats(copy, [one for one in notices if self._concerns_us(one, copy.sighting)])

    def _concerns_us(self, notice: Sighting, ours: Sighting) -> bool:
        """Whether a sighting is of our journal.

        A colleague's sighting at another address counts if it has our past, as the journal has
        moved.
        """
        if notice.origin == self.seat.origin or notice.seat_id == self.seat.seat_id:
            return notice.origin == self.seat.origin
        is_same_journal = bool(ours.first_hash) and notice.first_hash == ours.first_hash
        return is_same_journal and notice.environment == self.seat.environment

    def _missing(self, journal: Sighting, absent: list[Sighting]) -> list[Sighting]:
        """The `absent` sightings that no repair has taken account of."""
        if not journal.seq:  # whoever deletes both the journal and the copy means to start afresh
            return [one for one in absent if one.seq and one.seat_id != self.seat.seat_id]
        return [
            one
            for one in absent
            if one.first_hash == journal.first_hash and one.repairs >= journal.repairs
        ]

    def _compare(self, journal: Reader, seen: SeenBySeats) -> int:
        """Gives how many of the copy's events the journal holds. It raises if any is lost."""
        ours, this_run = seen.copy.sighting, self.copy.last_sighting
        absent = absent_from(journal, {ours, this_run, *seen.notices})
        head, last = journal.head(), seen.copy.head
        if seen.copy.is_ours and last and last.seq and head[:2] == last[:2] and head < last:
            self._report_loss(journal, [])  # the same events, and older drafts
        if not absent:
            return ours.seq
        here, common = self.seat.of(journal), ours.seq
        if ours in absent or this_run in absent:
            self.book.forget()
        if ours in absent:
            common = 0
            if self._is_about(seen.copy, journal):
                if here.repairs <= ours.repairs:
                    self._report_loss(journal, [])
                if not putting_back.has_handed_in(journal, ours):
                    raise EventsToHandIn(tr("The journal was repaired. This seat is catching up."))
                with self.copy.read(any_origin=True) as copy:
                    common = losses.common_events(copy, journal)
        if others := self._missing(here, [one for one in absent if one != ours]):
            self._report_loss(journal, others)
        return common

    def _is_about(self, copy: CopyState, journal: Reader | None) -> bool:
        """Whether the copy is of this journal, and not of one that the seat has left.

        A journal at a new address counts if it lacks events that matter, and is empty or has our
        past.
        """
        here = Sighting().of(journal) if journal else Sighting()
        if not copy.sighting.seq or (self.is_rehearsal and not here.seq):
            return False
        if copy.is_ours or here.first_hash not in ("", copy.sighting.first_hash):
            return copy.is_ours
        if here.repairs > copy.sighting.repairs:
            return True  # it was restored at its new address, and may be awaiting this seat
        with self.copy.read(any_origin=True) as ours:
            common = losses.common_events(ours, journal) if journal else 0
            return any(action in _WORTH_KEEPING for action in ours.counts_since(common))

    def _report_loss(self, journal: Reader | None, others: list[Sighting]) -> None:
        if others:
            raise JournalWentBack(loss_text(None, 0, others, self.seat), others)
        with self.copy.read(any_origin=True) as copy:
            common = losses.common_events(copy, journal) if journal else 0
            raise JournalWentBack(loss_text(copy, common, others, self.seat), others)

    def _keep(self, update: Update | None, sighting: Sighting, seen: SeenBySeats) -> bool:
        is_kept = False
        try:
            if update:
                self.copy.store(update, self.clock())
                is_kept = True
        except CopyUnavailable as error:
            log.info("The seat's copy is not up to date: %s", error)
        self._tell(sighting, seen)
        return is_kept

    def _tell(self, sighting: Sighting, seen: SeenBySeats) -> None:
        self.copy.last_sighting = sighting
        posted = [one.name for one in seen.notices if one.seat_id == self.seat.seat_id]
        if self.board and posted != [sighting.name]:
            self.board.post(sighting.name)
