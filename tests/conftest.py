import json
import os
import sys
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import argon2
import keyring
import pytest
from hypothesis import HealthCheck, settings
from keyring.backend import KeyringBackend
from keyring.backends.fail import Keyring as NoKeyring

from desk.cli.main import main
from desk.domain.core.language import use_language
from desk.gateway.vault import forget_this_runs_secrets
from desk.settings.home import Home
from desk.workflows.core.desk import open_desk
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.peers.counterpart import Counterpart
from tests.peers.postgres import Postgres
from tests.support import marking
from tests.support.faults import Story
from tests.support.recovery import RECOVERY_SETTINGS, give_key_file
from tests.support.samples import AUCTION_DAY
from tests.support.signing import Mailbox, make_card
from tests.support.team import another_seat, share

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# No test, here or in a child process, may touch the user's keyring or follow their language.
os.environ.update(PYTHON_KEYRING_BACKEND="keyring.backends.fail.Keyring", LANGUAGE="en")
# Nor may it read what is laid down for this PC.
os.environ["ASTADESK_MACHINE_SETTINGS"] = str(Path(__file__).with_name("absent.toml"))

collect_ignore = [] if sys.platform == "win32" else ["windows"]


def pytest_itemcollected(item):
    marking.mark(item)


class MemoryKeyring(KeyringBackend):
    priority = 1

    def __init__(self):
        super().__init__()
        self.secrets = {}

    def get_password(self, service, username):
        return self.secrets.get((service, username))

    def set_password(self, service, username, password):
        self.secrets[service, username] = password


@pytest.fixture(autouse=True)
def _as_in_a_new_process():
    yield
    forget_this_runs_secrets()
    use_language("en", {})


@pytest.fixture
def system_keyring():
    keyring.set_keyring(backend := MemoryKeyring())
    yield backend
    keyring.set_keyring(NoKeyring())


@pytest.fixture
def quick_hashes(monkeypatch):
    """Argon2 at its least cost, for tests that need users but are not about passphrases."""
    cheapest = argon2.PasswordHasher.from_parameters(argon2.profiles.CHEAPEST)
    monkeypatch.setattr(argon2, "PasswordHasher", lambda: cheapest)


@pytest.fixture
def clock():
    return SteppedClock(AUCTION_DAY)


@pytest.fixture
def bank(tmp_path, clock):
    counterpart = Counterpart(tmp_path, clock)
    counterpart.open()
    yield counterpart
    counterpart.desk.close()


@pytest.fixture
def story(bank, clock):
    """Opens a folder of tests/data/faults/bank. Its messages move the clock on."""
    return lambda name: Story(bank, name)


@pytest.fixture
def mailbox(tmp_path_factory):
    box = Mailbox(tmp_path_factory.mktemp("mail"))
    box.server.start()
    yield box
    box.server.stop()


@pytest.fixture(scope="session")
def card(tmp_path_factory):
    """The path of the PKCS#11 library that serves it."""
    return make_card(tmp_path_factory.mktemp("card"), "COGNOME NOME")


@pytest.fixture
def equipped(tmp_path, clock, mailbox):
    """As `bank`, at a desk with signers, a key file and a mail server."""
    counterpart = Counterpart(tmp_path, clock, RECOVERY_SETTINGS + mailbox.settings())
    give_key_file(counterpart.open())
    yield counterpart
    counterpart.desk.close()


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture
def team(equipped, postgres):
    """As `equipped`, with its journal on PostgreSQL and a BTP announced."""
    share(equipped, postgres.new_database())
    equipped.deliver("6X0-btp")
    return equipped


@pytest.fixture
def seat(team):
    """Opens another of the team's seats."""
    with ExitStack() as seats:
        yield lambda name, skew=0: seats.enter_context(closing(another_seat(team, name, skew)))


@pytest.fixture
def saves_to(tmp_path_factory, monkeypatch):
    """A folder in which the user saves each file under the name on offer."""
    folder = tmp_path_factory.mktemp("saved")
    monkeypatch.setattr("desk.ui.kit.paper.file_to_save", lambda parent, name: folder / name)
    return folder


@pytest.fixture
def rehearsal(tmp_path, clock):
    with closing(open_desk(Home(tmp_path / "rehearsal-home"), clock)) as desk:
        yield desk


@pytest.fixture(scope="session")
def qapp():
    from desk.ui.kit.theme import apply_theme
    from tests.support.display import start_qt

    app = start_qt()
    apply_theme(app)
    return app


@pytest.fixture
def sit_at(qtbot):
    """Opens the real window on a desk."""
    from tests.support.window import Trader

    traders = []

    def sit(desk, page="auctions"):
        traders.append(Trader(qtbot, desk, page))
        return traders[-1]

    yield sit
    for trader in traders:
        if not trader.has_left:
            trader.close()


@pytest.fixture
def astadesk(capsys, tmp_path):
    def run(*arguments):
        try:
            status = main(["--home", str(tmp_path), *map(str, arguments)])
        except SystemExit as leaving:
            status = leaving.code
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in arguments and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=data)

    return run


@pytest.fixture
def at_the_tests_time(monkeypatch, clock):
    monkeypatch.setattr("desk.cli.common.open_desk", partial(open_desk, clock=clock))


@pytest.fixture
def bid_file(tmp_path):
    def write(*lines):
        (tmp_path / "bids.csv").write_text("\n".join(("quote,amount", *lines)))
        return tmp_path / "bids.csv"

    return write
