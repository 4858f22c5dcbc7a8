"""The journal, the keyring, the security module and the gateway that the settings ask for."""

from functools import partial
from pathlib import Path

from desk.domain.core.auction import Agreement
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.times import Clock
from desk.gateway.contract import Gateway
from desk.gateway.security import Sealer, SecurityModule, installed_modules, load_module
from desk.gateway.vault import Vault
from desk.journal.server.login import from_keyring
from desk.journal.store import Journal
from desk.settings.model import ADAPTER, Settings, rule_book
from desk.simulator.stand_in import StandIn

JOURNAL_FILE = "journal.sqlite"
JOURNAL_PASSWORD = "journal-password"


def journal_for(settings: Settings, folder: Path, typed: str | None = None) -> Journal:
    """The journal that the settings name. `typed` is a password to try in place of the kept one."""
    if settings.rehearsal or not settings.journal.url:
        return Journal.in_file(folder / JOURNAL_FILE, settings.network.environment)

    from desk.journal.server.postgres import PostgresDatabase  # slow to import

    schema = "astadesk_" + settings.network.environment.replace("-", "_")
    kept = from_keyring(partial(vault_for(settings).get, JOURNAL_PASSWORD))
    password = (lambda: typed) if typed else kept
    return Journal(
        PostgresDatabase(settings.journal.url, schema, password),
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
