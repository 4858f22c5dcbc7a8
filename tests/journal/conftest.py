from contextlib import ExitStack, closing

import pytest

from desk.journal.postgres import postgres_engine
from desk.journal.store import Journal
from tests.peers.postgres import PASSWORD


@pytest.fixture
def open_at(tmp_path):
    """Opens a journal on PostgreSQL, as one more seat would."""
    with ExitStack() as opened:

        def open_one(url, environment="live", password=PASSWORD):
            engine = postgres_engine(url, f"astadesk_{environment}", lambda: password)
            return opened.enter_context(closing(Journal(engine, tmp_path / "backups", environment)))

        yield open_one
