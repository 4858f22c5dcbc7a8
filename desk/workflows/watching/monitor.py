"""Keeping watch: one turn takes in the inbox and notes what is broken."""

from dataclasses import dataclass, field
from datetime import date

from desk.gateway.contract import HasInbox, LinkDown
from desk.gateway.keys import KeyKind, require_key
from desk.gateway.vault import SecretMissing
from desk.journal.errors import JournalUnavailable, PasswordNeeded
from desk.workflows.admin.keys import needs_keys
from desk.workflows.bidding import kept_drafts
from desk.workflows.bidding.overview import (
    EARLIER_AUCTIONS,
    Overview,
    take_overview,
    with_fresh_drafts,
    without_journal,
)
from desk.workflows.core import deferred
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import adopt, note_edited_limits
from desk.workflows.core.receive import spool_trouble, sync, sync_all
from desk.workflows.watching.alarms import Alarm, Health, alarms
from desk.workflows.watching.link import uncollected
from desk.workflows.watching.order_alarms import with_allocations


@dataclass
class Monitor:
    """The link and the journal are watched apart, so that a dead share hides nothing else."""

    desk: Desk
    earlier: int = EARLIER_AUCTIONS
    overview: Overview = field(default_factory=Overview)  # the last one that could be taken
    _link: str | None = None
    _keys: str | None = None
    _reading: str | None = None
    _writing: str | None = None
    _uncollected: frozenset[str] = frozenset()
    _spool: str | None = None
    _needs_password: bool = False
    _keys_found: bool = False
    _taken_for: object = None

    @property
    def health(self) -> Health:
        journal = self._reading or self._writing
        return Health(
            self._link, journal, self._keys, self._uncollected, self._spool, self._needs_password
        )

    def watch_link(self, *, take_in: bool = True, patient: bool = False) -> bool:
        """Says whether anything came. If patient, it waits for files that it has just seen."""
        came, link, writing, keys = False, None, None, self._missing_key()
        try:
            if take_in and not self.overview.policy.barrier:
                has_files = isinstance(self.desk.gateway, HasInbox)
                intake = sync_all(self.desk) if patient and has_files else sync(self.desk)
                self._spool = intake.spool_trouble
                came, keys = bool(intake.taken or intake.refused), keys or intake.held_up
            else:
                self._spool = spool_trouble(self.desk)
            self.desk.gateway.check_outbound()
            self._uncollected = uncollected(self.desk, self.overview)
        except LinkDown as error:
            link = str(error)
        except JournalUnavailable as error:
            writing = str(error)
        self._link, self._writing, self._keys = link, writing, keys
        return came

    def watch_journal(self, *, hurried: bool = False) -> None:
        """In a hurry, it leaves earlier days' auctions and the seat's copy for later."""
        earlier = 0 if hurried else self.earlier
        try:
            with self.desk.journal.read(patient=True) as reader:
                head = reader.head()
            deferred.catch_up(self.desk)
            kept_drafts.catch_up(self.desk)
            # Who is signed in decides whether clients' names are shown.
            scope = (earlier, self.desk.clock().date(), self.desk.user, self.desk.signed_in)
            if scope != self._taken_for or head != self.overview.head or self.overview.remembered:
                self._renew(scope)
            self._reading, self._needs_password = None, False
            if not hurried:
                self.desk.keep_copy(self.overview.head)
        except JournalUnavailable as error:
            self._reading, self._taken_for = str(error), None
            self._needs_password = isinstance(error, PasswordNeeded)
            self._show(self._remembered())

    def _remembered(self) -> Overview:
        known = without_journal(self.desk, self.overview)
        if known is self.overview:
            return known
        try:
            return with_allocations(self.desk, known)
        except JournalUnavailable:
            return known

    def show_copy(self) -> None:
        """While the journal's first answer is slow to come."""
        remembered = without_journal(self.desk, Overview())
        if self.overview.head.revision < 0:
            self._show(remembered)

    def _renew(self, scope: tuple[int, date, str, bool]) -> None:
        before = self.overview
        is_like = scope == self._taken_for and not before.remembered
        quick = with_fresh_drafts(self.desk, before) if is_like else None
        self._show(
            quick or with_allocations(self.desk, take_overview(self.desk, scope[0], keep=False))
        )
        if self._taken_for is None or before.policy != self.overview.policy:
            note_edited_limits(self.desk)
        self._taken_for = scope

    def _show(self, overview: Overview) -> None:
        if overview is not self.overview:
            adopt(self.desk, overview.policy)
            self.overview = overview

    def _missing_key(self) -> str | None:
        if needs_keys(self.desk) and not self._keys_found:
            try:
                for kind in KeyKind:
                    require_key(self.desk.vault, kind)
            except SecretMissing as error:
                return str(error)
            self._keys_found = True
        return None


def alarms_now(desk: Desk) -> list[Alarm]:
    """One look, which leaves the inbox as it is."""
    monitor = Monitor(desk)
    monitor.watch_journal()
    monitor.watch_link(take_in=False)
    return alarms(monitor.overview, monitor.health, desk.settings, desk.clock())
