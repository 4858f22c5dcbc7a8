"""From the trader's confirmation until the last file is in the outbox."""

import os
import time
from functools import partial
from unittest import mock

from desk.workflows.bidding import bid
from desk.workflows.rounds.sending import review_round, send_round
from tests.bench.history import desk_with_history
from tests.bench.measure import median, report, timed
from tests.support.samples import rows, sample


def durable_write(path):
    with path.open("wb") as file:
        file.write(sample("6X1-btp"))
        file.flush()
        os.fsync(file.fileno())


def to_the_outbox(desk, send):
    """It includes putting the message in the seat's copy, which comes before it leaves."""
    done, hand_over = [], desk.gateway.send

    def noting_the_time(*message):
        hand_over(*message)
        done.append(time.perf_counter())

    with mock.patch.object(desk.gateway, "send", noting_the_time):
        start = time.perf_counter()
        send()
    return (done[-1] - start) * 1000


def sendings(bank, count=100):
    """Four applications to each auction, each beside a bare durable write."""
    ours, bare = [], []
    for number in range(count):
        auction_id = f"IT0005729931/{number // 4 + 1000:05}/T/E"
        if number % 4 == 0:
            bank.deliver(sample("6X0-btp", {"6C0": auction_id}))
        review = bid.review(bank.desk, auction_id, rows("96,52 50m", "96,49 25m", "96,4 40m"))
        ours.append(to_the_outbox(bank.desk, partial(bid.send, bank.desk, review)))
        bare.append(timed(lambda number=number: durable_write(bank.home.path / f"{number}.bare")))
    return median(ours), median(bare)


def round_sendings(bank, count=40):
    """Five full lines, four times to each round, each beside a bare durable write."""
    ours, bare = [], []
    for number in range(count):
        ids = [f"IT00057299{line:02}/{number // 4 + 2000:05}/T/E" for line in range(5)]
        if number % 4 == 0:
            bank.deliver(*(sample("6X0-btp", {"6C0": one}) for one in ids))
        ladder = rows(*(f"96,{50 + number % 4 - step} 20m" for step in range(5)))
        review = review_round(bank.desk, dict.fromkeys(ids, ladder))
        assert len(review.lines) == len(ids)
        ours.append(to_the_outbox(bank.desk, partial(send_round, bank.desk, review)))
        bare.append(timed(lambda number=number: durable_write(bank.home.path / f"{number}.round")))
    return median(ours), median(bare)


def run(folder):
    bank = desk_with_history(folder, years=10)
    ours, bare = sendings(bank)
    what = "confirmation to outbox, SQLite, ten years, median"
    report(what, ours, "one write and fsync", bare, target="at most 6 times")
    ours, bare = round_sendings(bank)
    report("confirmation to five files, ten years, median", ours, "one write and fsync", bare)
    bank.desk.close()
