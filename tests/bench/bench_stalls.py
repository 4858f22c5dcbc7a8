"""How soon a call gives up on a database that does not answer, beside a healthy one."""

import contextlib
import time

from desk.journal.errors import JournalUnavailable
from desk.journal.server.postgres import PostgresDatabase
from desk.journal.store import Journal
from tests.journal.test_store import record
from tests.peers.postgres import PASSWORD, Postgres


def show(what, call):
    began = time.perf_counter()
    with contextlib.suppress(JournalUnavailable):
        call()
    print(f"{what}: {time.perf_counter() - began:.3f} s")


def measure(postgres, folder):
    url = postgres.new_database()
    first, restarted, committing, queued = (
        Journal(PostgresDatabase(url, "astadesk_live", lambda: PASSWORD), folder) for _ in range(4)
    )
    for journal in (first, committing, queued):
        record(journal, 1)
    show("Healthy write", lambda: record(first, 1))
    with postgres.frozen():
        show("Frozen, first call", lambda: record(first, 1))
        show("Frozen, next call", lambda: record(first, 1))
        show("Frozen, at a restarted seat", lambda: record(restarted, 1))
        show("Frozen, closing", queued.close)
    with postgres.standby_away():
        show("Standby away, the commit", lambda: record(committing, 1))
        show("Standby away, the writer behind it", lambda: record(queued, 1))


def run(folder):
    server = Postgres()
    try:
        measure(server, folder)
    finally:
        server.remove()
