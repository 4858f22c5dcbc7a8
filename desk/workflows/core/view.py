"""The journal as a seat knows it at one moment, with what waits at that seat folded in."""

from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

from desk.book.dossiers import AUCTION
from desk.journal.errors import JournalDamaged, JournalUnavailable
from desk.journal.reader import Reader, restored_time
from desk.journal.records import Action, Draft, Event, Passphrase
from desk.workflows.core.policy import Policy
from desk.workflows.core.waiting import WaitingDraft, WaitingEvent, after_tries


class View(Reader):
    """A reading of the journal that does not change while it is open.

    `away` is the one definition of "the journal is away": it says why this is only the last known
    state, as of `as_of`. At a seat that never saw the journal, the view is then empty.
    """

    def __init__(
        self,
        recorded: Reader,
        accounts: Reader,
        away: JournalUnavailable | None,
        policy: Callable[[], Policy],
        events: Sequence[WaitingEvent],
        drafts: Mapping[str, WaitingDraft],
    ) -> None:
        super().__init__(recorded._sql)
        self.recorded = recorded  # without what waits
        self.accounts = accounts  # the same, unless users are all that is known of this desk
        self.away, self._policy = away, policy
        self.as_of = recorded.as_of if away else None
        self.is_believed = not isinstance(away, JournalDamaged)
        due = (event for event in events if event.is_due(recorded))
        self.waiting = tuple(event.as_event(number) for number, event in enumerate(due))
        self.waiting_drafts = drafts

    @cached_property
    def policy(self) -> Policy:
        return self._policy()

    @property
    def can_record(self) -> bool:
        """Whether the journal can be read, and has taken everything that this seat did."""
        return not (self.away or self.waiting)

    def require_any(self) -> None:
        """Raises if the journal is away and there is no copy, lest empty be read as none."""
        if self.away and not self.as_of:
            raise self.away

    def history(self, *subjects: str) -> list[Event]:
        return super().history(*subjects) + [e for e in self.waiting if e.subject in subjects]

    def latest(
        self, limit: int, *, subject: str | None = None, actions: Collection[Action] = ()
    ) -> list[Event]:
        ours = (e for e in reversed(self.waiting) if subject in (None, e.subject))
        wanted = [event for event in ours if not actions or event.action in actions]
        return (wanted + super().latest(limit, subject=subject, actions=actions))[:limit]

    def versions(self, wanted: Collection[str]) -> dict[str, int]:
        ours = {event.subject: event.seq for event in self.waiting if event.subject in wanted}
        return super().versions(wanted) | ours

    def subjects(self, kind: str, since: datetime | None = None, earlier: int = 0) -> list[str]:
        listed = super().subjects(kind, since, earlier)
        entered = {
            event.subject: restored_time(event.detail["terms"]["cutoff"])
            for event in self.waiting
            if kind == AUCTION and event.action == Action.TERMS_ENTERED
        }
        new = (one for one, due in entered.items() if one not in listed and due >= (since or due))
        return [*listed, *sorted(new)]

    def drafts(self, auctions: Collection[str]) -> dict[str, Draft]:
        typed = {one: kept.draft for one, kept in self.waiting_drafts.items() if one in auctions}
        return super().drafts(auctions) | typed

    def draft_states(self, auctions: Collection[str]) -> dict[str, Mapping[str, Any]]:
        typed = {one: kept.state for one, kept in self.waiting_drafts.items() if one in auctions}
        return {**super().draft_states(auctions), **typed}

    def passphrase(self, name: str) -> Passphrase | None:
        stored = self.accounts.passphrase(name)
        return stored and after_tries(stored, self.waiting)
