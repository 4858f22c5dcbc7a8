"""The parts that every workflow uses, put together from the settings."""

import getpass
import logging
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from desk.book.current import current_subjects
from desk.book.dossiers import Book
from desk.domain.core.auction import Agreement
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.times import ROME, Clock
from desk.gateway.contract import Gateway
from desk.gateway.keys import require_key
from desk.gateway.security import Sealer, SecurityModule, installed_modules, load_module
from desk.gateway.spool import Spool
from desk.gateway.vault import Vault
from desk.journal.copy_notes import COPY_FILE
from desk.journal.errors import JournalUnavailable
from desk.journal.login import from_keyring
from desk.journal.reader import Reader
from desk.journal.records import Author, Head
from desk.journal.seat_copy import SeatCopy
from desk.journal.store import Journal
from desk.journal.writer import Writer
from desk.protocol.door import Identity
from desk.settings.home import Home
from desk.settings.model import ADAPTER, Settings, rule_book
from desk.simulator.stand_in import StandIn, rehearsal_key

if TYPE_CHECKING:
    from desk.simulator.bank import Bank

T = TypeVar("T")

log = logging.getLogger(__name__)
JOURNAL_FILE = "journal.sqlite"
JOURNAL_PASSWORD = "journal-password"


def system_clock() -> datetime:
    return datetime.now(ROME)


def system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


@dataclass(kw_only=True)
class Desk:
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
    away_because: str = ""  # why the copy last had to answer
    own_settings: Settings = None  # type: ignore[assignment]  # as in this seat's file
    copy: SeatCopy = None  # type: ignore[assignment]

    def __post_init__(self) -> None:
        self.own_settings = self.own_settings or self.settings
        # The database's name and not its host, which changes when a standby takes over.
        origin = f"/{self.journal.engine.url.database}" if self.journal.is_shared else ""
        self.copy = self.copy or SeatCopy(self.folder / COPY_FILE, origin)
        if not self.settings.rehearsal:
            self.journal.before_starting = self.copy.refuse_a_new_journal

    @property
    def identity(self) -> Identity:
        return Identity(self.settings.dealer.abi, self.settings.network.code, self.sealer)

    def author(self) -> Author:
        return Author(self.user, self.seat, self.clock())

    def write(self) -> AbstractContextManager[Writer]:
        self.require_patience()
        return self.journal.write(self.author())

    def read(self) -> AbstractContextManager[Reader]:
        self.require_patience()
        return self.journal.read()

    def require_patience(self) -> None:
        if self.from_copy:
            raise JournalUnavailable(tr("The journal is not answering."))

    def stop_if_closing(self) -> None:
        """For a long job that only reads: nobody is left to see its answer."""
        if self.is_closing:
            raise CancelledError

    @contextmanager
    def known(self, *, any_origin: bool = False) -> Iterator[Reader]:
        """The journal or, while that is away, this seat's copy. With neither, it raises."""
        with ExitStack() as stack:
            try:
                with ExitStack() as attempt:
                    (reader := attempt.enter_context(self.read())).head()
                    stack.push(attempt.pop_all())
            except JournalUnavailable as away:
                reader = stack.enter_context(self._copy_for(away, any_origin))
            yield reader

    def consult(self, question: Callable[[Reader], T], *, any_origin: bool = False) -> T:
        """As `known`, but it keeps the copy up, and turns to it even halfway through."""
        try:
            with self.read() as reader:
                head, answer = reader.head(), question(reader)
        except JournalUnavailable as away:
            with self._copy_for(away, any_origin) as reader:
                return question(reader)
        self.keep_copy(head)
        return answer

    @contextmanager
    def _copy_for(self, away: JournalUnavailable, any_origin: bool) -> Iterator[Reader]:
        with ExitStack() as stack:
            try:
                reader = stack.enter_context(self.copy.read(any_origin=any_origin))
            except JournalUnavailable:
                raise away from None
            self.away_because = str(away)
            yield reader

    def keep_copy(self, latest: Head | None = None) -> None:
        """Costs nothing if the copy is known to have `latest`. A failure stops nobody's work."""
        now = self.clock()
        if latest is None or self.copy.is_due(latest, now):
            try:
                if self.copy.follow(self.journal, partial(current_subjects, now=now), now):
                    self.book.forget()
            except JournalUnavailable as error:
                log.info("The seat's copy is not up to date: %s", error)

    def rehearsal_bank(self) -> AbstractContextManager["Bank"]:
        from desk.simulator.rehearsal import RehearsalGateway

        if not isinstance(self.gateway, RehearsalGateway):
            raise Refused(tr("Only a rehearsal has a Bank of its own."))
        return self.gateway.bank()

    def close(self) -> None:
        self.journal.close()
        self.copy.close()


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


def journal_for(settings: Settings, folder: Path, typed: str | None = None) -> Journal:
    """`typed` is a password to try, in place of the one that is kept."""
    if settings.rehearsal or not settings.journal.url:
        return Journal.in_file(folder / JOURNAL_FILE, settings.network.environment)

    from desk.journal.postgres import postgres_engine  # slow to import

    schema = "astadesk_" + settings.network.environment.replace("-", "_")
    kept = from_keyring(partial(vault_for(settings).get, JOURNAL_PASSWORD))
    password = (lambda: typed) if typed else kept
    return Journal(
        postgres_engine(settings.journal.url, schema, password),
        folder / "backups",
        settings.network.environment,
    )


def vault_for(settings: Settings) -> Vault:
    scope = f"{settings.network.environment}/{settings.dealer.abi}"
    return Vault(scope, use_keyring=not settings.rehearsal)


def security_module(settings: Settings) -> SecurityModule | None:
    name = settings.network.security
    if name == ADAPTER:
        return None
    if name not in installed_modules():
        problem = tr("no security module named {name} is installed", name=repr(name))
    elif isinstance(module := load_module(name), StandIn):
        problem = tr("the stand-in module is for rehearsal only")
    else:
        return module
    raise Unreadable(tr("Bad setting. {problems}", problems=f"network.security: {problem}."))


def rehearsal_gateway(settings: Settings, clock: Clock, sealer: Sealer, folder: Path) -> Gateway:
    from desk.simulator.bank import Bank  # a real desk starts sooner without the Bank
    from desk.simulator.rehearsal import RehearsalGateway

    bank = Bank(
        dealer=settings.dealer.abi,
        specialist=settings.dealer.specialist,
        environments={agreement: settings.network.code(agreement) for agreement in Agreement},
        clock=clock,
        rules=rule_book(Settings()),
        sealer=sealer,
    )
    return RehearsalGateway(bank, folder / "bank.json")
