import os
from contextlib import closing

import keyring
import pytest
from hypothesis import HealthCheck, settings
from keyring.backend import KeyringBackend
from keyring.backends.fail import Keyring as NoKeyring

from desk.domain.language import use_language
from desk.workflows.demo import SteppedClock
from desk.workflows.desk import open_desk
from desk.workflows.home import Home
from tests.support.counterpart import Counterpart
from tests.support.samples import AUCTION_DAY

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
def _english_again():
    yield
    use_language("en", {})


@pytest.fixture
def system_keyring():
    keyring.set_keyring(backend := MemoryKeyring())
    yield backend
    keyring.set_keyring(NoKeyring())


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
def rehearsal(tmp_path, clock):
    with closing(open_desk(Home(tmp_path / "rehearsal-home"), clock)) as desk:
        yield desk


@pytest.fixture(scope="session")
def qapp():
    from desk.ui.theme import apply_theme
    from tests.support.display import start_qt

    app = start_qt()
    apply_theme(app)
    return app


@pytest.fixture
def sit_at(qtbot):
    """Opens the real window on a desk."""
    from tests.support.window import Trader

    traders = []

    def sit(desk):
        traders.append(Trader(qtbot, desk))
        return traders[-1]

    yield sit
    for trader in traders:
        trader.close()
