"""The monitor, which at each turn takes in the inbox and notes what is broken."""

import time
from dataclasses import dataclass, field

from desk.domain.core.tone import Statement, Tone
from desk.gateway.contract import HasInbox, LinkDown
from desk.gateway.keys import KeyKind, require_key
from desk.gateway.vault import SecretMissing
from desk.journal.errors import JournalDamaged, JournalUnavailable, JournalWentBack, PasswordNeeded
from desk.journal.records import Event
from desk.workflows.admin.keys import needs_keys
from desk.workflows.admin.left_behind import LeftBehind, left_behind
from desk.workflows.admin.people import resets_in
from desk.workflows.bidding import kept_drafts
from desk.workflows.bidding.overview import (
    EARLIER_AUCTIONS,
    Overview,
    overview_of,
    with_drafts_of,
    without_journal,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.receive import spool_trouble, sync, sync_all
from desk.workflows.watching.alarms import Alarm, Health, alarms
from desk.workflows.watching.disk_space import disk_space
from desk.workflows.watching.link import uncollected
from desk.workflows.watching.order_alarms import allocations_in

_SLOW_CHECK_SECONDS = 2


@dataclass
class Monitor:
    """Watches the link and the journal separately, so that a dead share hides nothing else."""

    desk: Desk
    earlier: int = EARLIER_AUCTIONS
    overview: Overview = field(default_factory=Overview)  # the last one that could be taken
    _link: str | None = None
    _keys: str | None = None
    _trouble: JournalUnavailable | None = None
    _writing: str | None = None
    _uncollected: frozenset[str] = frozenset()
    _spool: str | None = None
    _disk: Statement | None = None
    _left_behind: LeftBehind | None = None
    _resets: tuple[Event, ...] = ()
    _next_slow_check: float = 0
    _keys_found: bool = False
    _taken_for: object = None

    @property
    def health(self) -> Health:
        trouble = self._trouble
        return Health(
            link=self._link,
            journal=str(trouble) if trouble else self._writing,
            keys=self._keys,
            uncollected=self._uncollected,
            spool=self._spool,
            needs_password=isinstance(trouble, PasswordNeeded),
            needs_repair=isinstance(trouble, JournalWentBack)
            or (isinstance(trouble, JournalDamaged) and bool(self.overview.as_of)),
            disk=self._disk,
            left_behind=self._left_behind,
            resets=self._resets,
        )

    def watch_link(self, *, take_in: bool = True, patient: bool = False) -> bool:
        """Takes in the inbox, checks the link, and says whether anything came.

        If `patient`, it waits for files that have only just appeared.
        """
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
        self._check_slowly()
        return came

    def watch_journal(self, *, hurried: bool = False) -> None:
        """Catches up and refreshes the overview. If `hurried`, it leaves earlier days for later."""
        self._trouble = self.desk.catch_up(probe=True)
        if not self._trouble:
            kept_drafts.catch_up(self.desk)
        earlier = 0 if hurried else self.earlier
        # Who is signed in decides whether clients' names are shown.
        scope = (earlier, self.desk.clock().date(), self.desk.user, self.desk.signed_in)
        with self.desk.view() as view:
            quick = with_drafts_of(view, self.overview) if scope == self._taken_for else None
            self.overview = quick or allocations_in(view, overview_of(self.desk, view, earlier))
            self._trouble, self._taken_for = view.away or self._trouble, scope
        if not hurried:
            self.desk.checkpoint()

    def show_copy(self) -> None:
        """Shows the seat's copy while the journal's first answer is slow to come."""
        remembered = without_journal(self.desk, Overview())
        if self.overview.head.revision < 0:
            self.overview = remembered

    def _check_slowly(self) -> None:
        """Checks what seldom changes.

        It waits for the first overview, so as not to slow the launch.
        """
        has_begun = self.overview.head.revision >= 0 or self.overview.remembered
        if not has_begun or time.monotonic() < self._next_slow_check:
            return
        self._next_slow_check = time.monotonic() + _SLOW_CHECK_SECONDS
        disk = disk_space(self.desk.folder)
        self._disk = None if disk.tone is Tone.PLAIN else disk
        with self.desk.view() as view:
            self._resets = resets_in(view)
        self._left_behind = next(iter(left_behind(self.desk)), None)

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
    """The alarms at this moment. It takes nothing from the inbox."""
    monitor = Monitor(desk)
    monitor.watch_journal()
    monitor.watch_link(take_in=False)
    return alarms(monitor.overview, monitor.health, desk.settings, desk.clock())
