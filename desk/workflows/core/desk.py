"""The parts that every workflow uses, put together from the settings."""

import getpass
import socket
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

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
from desk.journal.postgres import postgres_engine
from desk.journal.records import Author
from desk.journal.store import Journal
from desk.journal.writer import Writer
from desk.protocol.door import Identity
from desk.settings.home import Home
from desk.settings.model import ADAPTER, Settings, rule_book
from desk.simulator.stand_in import StandIn, rehearsal_key

if TYPE_CHECKING:
    from desk.simulator.bank import Bank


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
    settings: Settings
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

    @property
    def identity(self) -> Identity:
        return Identity(self.settings.dealer.abi, self.settings.network.code, self.sealer)

    def author(self) -> Author:
        return Author(self.user, self.seat, self.clock())

    def write(self) -> AbstractContextManager[Writer]:
        return self.journal.write(self.author())

    def rehearsal_bank(self) -> AbstractContextManager["Bank"]:
        from desk.simulator.rehearsal import RehearsalGateway

        if not isinstance(self.gateway, RehearsalGateway):
            raise Refused(tr("Only a rehearsal has a Bank of its own."))
        return self.gateway.bank()

    def close(self) -> None:
        self.journal.close()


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


def journal_for(settings: Settings, folder: Path) -> Journal:
    if settings.rehearsal or not settings.journal.url:
        return Journal.in_file(folder / JOURNAL_FILE)

    schema = "astadesk_" + settings.network.environment.replace("-", "_")
    password = partial(vault_for(settings).get, JOURNAL_PASSWORD)
    return Journal(postgres_engine(settings.journal.url, schema, password), folder / "backups")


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
