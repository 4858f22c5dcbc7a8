from contextlib import ExitStack, closing

import pytest

from desk.journal.server.postgres import PostgresDatabase
from desk.journal.store import Journal
from tests.peers.postgres import PASSWORD


@pytest.fixture(params=["sqlite", "postgresql"])
def journal(request, tmp_path):
    opened = Journal.in_file(tmp_path / "journal.sqlite")
    if request.param == "postgresql":
        url = request.getfixturevalue("postgres").new_database()
        database = PostgresDatabase(url, "astadesk_test", lambda: PASSWORD)
        opened = Journal(database, tmp_path / "backups")
    yield opened
    opened.close()


@pytest.fixture
def open_at(tmp_path):
    """Opens a journal on PostgreSQL, as one more seat would."""
    with ExitStack() as opened:

        def open_one(url, environment="live", password=PASSWORD):
            database = PostgresDatabase(url, f"astadesk_{environment}", lambda: password)
            return opened.enter_context(
                closing(Journal(database, tmp_path / "backups", environment))
            )

        yield open_one
