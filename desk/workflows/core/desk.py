"""`Desk`, which holds the parts that every workflow uses, and `open_desk`, which builds it."""

import getpass
import logging
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from desk.book.dossiers import Book
from desk.disk import discard
from desk.domain.book.dossier import Dossier
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import ROME, Clock
from desk.gateway.contract import Gateway
from desk.gateway.keys import require_key
from desk.gateway.security import Sealer
from desk.gateway.spool import Spool
from desk.gateway.vault import Vault
from desk.journal.errors import CopyUnavailable, EventsToHandIn, JournalUnavailable, JournalWentBack
from desk.journal.reader import Reader
from desk.journal.records import Action, Author, Head
from desk.journal.seat_copy import COPY_FILE, SeatCopy
from desk.journal.sightings import Sighting, short_id
from desk.journal.store import Journal
from desk.journal.writer import Writer
from desk.protocol.door import Identity
from desk.settings.home import Home
from desk.settings.model import Settings, rule_book
from desk.simulator.stand_in import StandIn, rehearsal_key
from desk.workflows.core import shared_settings, unrecorded_forms
from desk.workflows.core.parts import JOURNAL_FILE as JOURNAL_FILE
from desk.workflows.core.parts import JOURNAL_PASSWORD as JOURNAL_PASSWORD
from desk.workflows.core.parts import journal_for as journal_for
from desk.workflows.core.parts import rehearsal_gateway as rehearsal_gateway
from desk.workflows.core.parts import security_module as security_module
from desk.workflows.core.parts import vault_for as vault_for
from desk.workflows.core.policy import OLD_POLICY_FILE, Policy, policy_in, policy_without_a_copy
from desk.workflows.core.view import View
from desk.workflows.core.waiting import Waiting, WaitingEvent
from desk.workflows.core.witness import Witness

if TYPE_CHECKING:
    from desk.simulator.bank import Bank

T = TypeVar("T")

log = logging.getLogger(__name__)
PROMPT_SECONDS = 1


def system_clock() -> datetime:
    return datetime.now(ROME)


def system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


@dataclass(kw_only=True)
class Desk:
    """An open desk: its settings, user, journal and gateway. Every workflow takes one."""

    home: Home
    folder: Path  # this environment's own
    settings: Settings  # in force: a shared journal's, over this seat's own
    rules: RuleBook
    clock: Clock
    journal: Journal
    book: Book
    gateway: Gateway
    sealer: Sealer
    vault: Vault
    user: str = field(default_factory=system_user)
    signed_in: bool = False  # as one of the desk's named users
    seat: str = field(default_factory=socket.gethostname)
    from_copy: bool = False  # for a job that has waited long enough for the journal
    is_closing: bool = False  # the window is waiting for its jobs to end
    away_because: str = ""  # why the copy last had to answer `known` or `consult`
    own_settings: Settings = None  # type: ignore[assignment]  # as in this seat's file
    copy: SeatCopy = None  # type: ignore[assignment]

    def __post_init__(self) -> None:
        self.own_settings = self.own_settings or self.settings
        if not self.copy:
            # The database's name and not its host, which changes when a standby takes over.
            origin = f"/{self.journal.database.name}" if self.journal.is_shared else ""
            self.copy = SeatCopy(self.folder / COPY_FILE, origin)
        self.journal.before_starting = lambda: self.witness.refuse_a_new_journal()

    @property
    def identity(self) -> Identity:
        return Identity(self.settings.dealer.abi, self.settings.network.code, self.sealer)

    def author(self) -> Author:
        return Author(self.user, self.seat, self.clock())

    @contextmanager
    def view(self, *, current: bool = False, probe: bool = False) -> Iterator[View]:
        """Opens a view of the journal, or of the seat's copy if the journal is away.

        Reading changes nothing. With `current`, it raises while the journal is away, for an answer
        that cannot be marked as last known. A journal that has stopped answering is tried again
        only with `probe`.
        """
        # Read first, since an event that leaves its file meanwhile is then in the journal.
        events = list(self.waiting.events().values())
        drafts = {one.auction: one for one in self.waiting.drafts().values()}
        with ExitStack() as stack:
            away = None
            try:
                self._refuse_if_from_copy()
                is_copied = self.witness.follow(probe=probe)
                source = self.copy.read() if is_copied else self.journal.read()
                recorded = accounts = stack.enter_context(source)
            except JournalUnavailable as error:
                if current:
                    raise
                away, accounts = error, self._last_known(stack)
                # Another journal's auctions are never shown, but a new URL lifts no control.
                is_ours = isinstance(error, JournalWentBack) or self.copy.is_made
                recorded = accounts if is_ours else Reader.of_nothing()
                witness = self.witness
                events[:0] = unrecorded_forms.heard_of(witness.board, witness.seat, recorded)
            policy = partial(self._policy, accounts, away)
            yield View(recorded, accounts, away, policy, events, drafts)

    @contextmanager
    def write(self, author: Author | None = None, *, insistent: bool = False) -> Iterator[Writer]:
        """Opens a write to the journal, after storing the events that wait at this seat.

        An `insistent` write outwaits a seat that froze while it held the lock.
        """
        self._refuse_if_from_copy()
        if waiting := self.waiting.events():
            with self._write(self.author(), insistent) as writer:
                for event in waiting.values():
                    event.store(writer)
            for path in waiting:
                discard(path)
            self._exchange_forms()
        with self._write(author or self.author(), insistent) as writer:
            yield writer

    def try_write(
        self, change: Callable[[Writer], object], author: Author | None = None
    ) -> JournalUnavailable | None:
        """Makes the change if the journal can take it, and otherwise gives the reason why not."""
        try:
            with self.write(author) as writer:
                change(writer)
        except JournalUnavailable as away:
            return away
        return None

    def record(
        self, action: Action, subject: str, detail: dict[str, Any], document: bytes | None = None
    ) -> None:
        """Records one event, which waits in a file at this seat if the journal cannot take it."""
        event = WaitingEvent(
            author=self.author(), action=action, subject=subject, detail=detail, document=document
        )
        if self.try_write(event.store):
            with ExitStack() as stack:
                known = self._last_known(stack)
                event.detail = {**detail, "saw": known.head().seq}
                event.saw_hash = known.head().hash
            self.waiting.keep_event(event)
            self._exchange_forms()

    def catch_up(self, *, probe: bool = False) -> JournalUnavailable | None:
        """Stores what waits at this seat, and puts the whole desk's settings in force.

        The window calls it several times a second, and a command as it starts. If the journal is
        away or takes no write, it gives the reason.
        """
        return self._catch_up(probe)[0]

    def policy_for_acting(self) -> Policy:
        """Catches up with the journal, and gives the policy for a user who is about to act."""
        return self._catch_up(probe=False)[1]

    def _catch_up(self, probe: bool) -> tuple[JournalUnavailable | None, Policy]:
        own, forms = self.own_settings, self._exchange_forms()

        def record_due(writer: Writer) -> None:
            shared_settings.record_due(own, self.home, writer)
            unrecorded_forms.await_forms(writer, forms)

        with self.view(probe=probe) as view:
            trouble, policy = view.away, view.policy
            is_due = not trouble and (
                self.waiting.events()
                or unrecorded_forms.unknown_to(view, forms)
                or shared_settings.is_due(own, self.home, view, self.seat)
            )
        if is_due or isinstance(trouble, EventsToHandIn):
            trouble = self.try_write(record_due)
            with self.view() as view:
                policy = view.policy
        if not (trouble or own.rehearsal):
            discard(self.folder / OLD_POLICY_FILE)
            self.waiting.reserve_room()
        self.settings = policy.settings or self.settings
        return trouble, policy

    def _exchange_forms(self) -> list[unrecorded_forms.UnrecordedForm]:
        witness = self.witness
        return unrecorded_forms.exchange(
            witness.board, witness.seat, self.waiting.events().values()
        )

    def dossier(self, auction_id: str) -> Dossier:
        with self.view() as view:
            return self.book.dossier(view, auction_id)

    def promptly(self, look: Callable[["Desk"], T]) -> T:
        """Runs `look` on this desk, or on the seat's copy if the server is slow to answer."""
        if not self.journal.is_shared:
            return look(self)
        pool = ThreadPoolExecutor(1, "review")
        live = pool.submit(look, self)
        pool.shutdown(wait=False)
        if not wait([live], PROMPT_SECONDS).done:
            with suppress(Refused):  # a refusal is left to the journal, which may know more
                return look(replace(self, from_copy=True))
        return live.result()

    @contextmanager
    def on_journal(self, journal: Journal) -> Iterator["Desk"]:
        """This desk on another journal, for a move from one journal to the other."""
        other = replace(self, journal=journal, book=Book(self.rules), copy=None)  # type: ignore[arg-type]
        with closing(other.copy):
            yield other

    @property
    def waiting(self) -> Waiting:
        return Waiting(self.folder)

    @property
    def witness(self) -> Witness:
        host = socket.gethostname()
        seat_id = short_id(host, self.folder)
        place = short_id(self.copy.origin or (host, self.journal.database.address))
        origin = f"{self.folder.name.replace('-', '')}_{place}"
        return Witness(
            self.journal,
            self.copy,
            getattr(self.gateway, "board", None),
            self.book,
            self.clock,
            Sighting(seat_id, self.seat, origin),
            self.settings.rehearsal,
        )

    def _refuse_if_from_copy(self) -> None:
        if self.from_copy:
            raise JournalUnavailable(tr("The journal is not answering."))

    def stop_if_closing(self) -> None:
        """Cancels a long job that only reads, if the desk is closing."""
        if self.is_closing:
            raise CancelledError

    @contextmanager
    def _write(self, author: Author, insistent: bool) -> Iterator[Writer]:
        with ExitStack() as stack:
            try:
                writer = stack.enter_context(self.witness.write(author, insistent=insistent))
            except EventsToHandIn:
                self.witness.hand_in(self.author())
                writer = stack.enter_context(self.witness.write(author, insistent=insistent))
            yield writer

    def _last_known(self, stack: ExitStack) -> Reader:
        with suppress(CopyUnavailable):
            return stack.enter_context(self.copy.read(any_origin=True))
        return Reader.of_nothing()

    def _policy(self, accounts: Reader, away: JournalUnavailable | None) -> Policy:
        if away and not accounts.as_of:
            policy = policy_without_a_copy(self.folder, self.own_settings)
        else:
            policy = replace(policy_in(accounts, self.own_settings), remembered=bool(away))
        others = away.others if isinstance(away, JournalWentBack) else ()
        if not policy.people and any(one.has_users for one in others):
            return replace(policy, unknown=True)
        return policy

    # For programs written against a release. These read without the events that wait.

    @contextmanager
    def read(self) -> Iterator[Reader]:
        with self.view(current=True) as view:
            yield Reader(view._sql)

    @contextmanager
    def known(self, *, any_origin: bool = False) -> Iterator[Reader]:
        with self.view() as view:
            self.away_because = str(view.away or self.away_because)
            reader = view.accounts if any_origin else view.recorded
            if view.away and not reader.as_of:
                raise view.away
            yield reader if view.away else Reader(reader._sql)

    def consult(self, question: Callable[[Reader], T], *, any_origin: bool = False) -> T:
        with self.known(any_origin=any_origin) as reader:
            return question(reader)

    def require_patience(self) -> None:
        self._refuse_if_from_copy()

    def keep_copy(self, latest: Head | None = None) -> None:
        with self.view():
            pass

    def rehearsal_bank(self) -> AbstractContextManager["Bank"]:
        from desk.simulator.rehearsal import RehearsalGateway

        if not isinstance(self.gateway, RehearsalGateway):
            raise Refused(tr("Only a rehearsal has a simulated Bank."))
        return self.gateway.bank()

    def checkpoint(self) -> None:
        """Checkpoints the SQLite files. Call it at a moment when nobody is waiting."""
        self.journal.checkpoint()
        self.copy.checkpoint()

    def close(self) -> None:
        self.journal.close()
        self.copy.close()


def has_been_opened(home: Home, settings: Settings) -> bool:
    """Whether this data folder has served as a desk. The check creates no file."""
    folder = home.path / settings.network.environment.value
    return any((folder / name).exists() for name in (JOURNAL_FILE, COPY_FILE))


def open_desk(home: Home, clock: Clock = system_clock, settings: Settings | None = None) -> Desk:
    settings = settings or home.load_settings()
    network = settings.network
    folder = home.folder_for(network.environment)
    rules = rule_book(settings)
    vault = vault_for(settings)
    if settings.rehearsal:
        sealer = Sealer(StandIn(), rehearsal_key)
        gateway = rehearsal_gateway(settings, clock, sealer, folder)
    else:
        sealer = Sealer(security_module(settings), partial(require_key, vault))
        gateway = Spool(home.path / network.inbox, home.path / network.outbox)
    return Desk(
        home=home,
        folder=folder,
        settings=settings,
        rules=rules,
        clock=clock,
        journal=journal_for(settings, folder),
        book=Book(rules),
        gateway=gateway,
        sealer=sealer,
        vault=vault,
    )
