"""PostgreSQL with twenty seats connected, each watching the journal as a window does."""

import contextlib
import multiprocessing
import os
import time

from desk.workflows.bidding import bid
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.rehearsing.demo_stage import SteppedClock
from desk.workflows.watching.monitor import Monitor
from tests.bench.bench_sending import sendings
from tests.bench.measure import median, report, timed
from tests.peers.counterpart import Counterpart
from tests.peers.postgres import PASSWORD, Postgres
from tests.support.samples import AUCTION_DAY, BTP, rows
from tests.support.team import share

SEATS = 20


def watch(home, number, seen):
    """A process of its own, and a polite one, since a real seat has its own computer."""
    with contextlib.suppress(AttributeError):
        os.nice(19)
    desk = open_desk(home, lambda: AUCTION_DAY)
    desk.vault.put(JOURNAL_PASSWORD, PASSWORD)
    monitor, listener = Monitor(desk), desk.journal.listener()
    while True:
        listener.wait(0.4)
        monitor.watch_journal()
        seen[number] = monitor.overview.head.revision


def until_all_have_seen(desk, seen):
    with desk.journal.read() as reader:
        revision = reader.head().revision
    while min(seen) < revision:
        time.sleep(0.005)


def run(folder):
    server, bank = Postgres(), Counterpart(folder, SteppedClock(AUCTION_DAY))
    context = multiprocessing.get_context("spawn")
    seen = context.Array("q", [-1] * (SEATS - 1), lock=False)
    others = [context.Process(target=watch, args=(bank.home, n, seen)) for n in range(SEATS - 1)]
    try:
        bank.open()
        desk = share(bank, server.new_database())
        bank.deliver("6X0-btp")
        for other in others:
            other.start()
        until_all_have_seen(desk, seen)

        def change_and_wait():
            bid.save_draft(desk, BTP, rows("96,52 50m"))
            until_all_have_seen(desk, seen)

        saving = median([timed(lambda: bid.save_draft(desk, BTP, ())) for _ in range(20)])
        slowest = max(timed(change_and_wait) for _ in range(20))
        report("a change seen at all 20 seats, worst of 20", slowest, "saving it", saving)
        ours, bare = sendings(bank)
        report(
            "confirmation to outbox, PostgreSQL, 20 seats, median",
            ours,
            "one write and fsync",
            bare,
        )
    finally:
        for other in (one for one in others if one.is_alive()):
            other.kill()
        bank.desk.close()
        server.remove()
