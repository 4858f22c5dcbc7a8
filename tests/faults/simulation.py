"""Several seats, the real workflows and the rehearsal Bank, with everything between them failing.

python -m tests.faults.simulation [RUNS]     many days, on every core
python -m tests.faults.simulation --seed N   one day, told step by step

With --postgres, a tenth of the days (or the one day) have their journal on a real PostgreSQL.
"""

import argparse
import gc
import logging
import math
import os
import sys
import tempfile
from collections import Counter
from contextlib import ExitStack, closing, contextmanager
from multiprocessing import Pool
from pathlib import Path

from tests.faults.day import Day
from tests.faults.office import Office
from tests.faults.world import World
from tests.peers.postgres import Postgres

_BATCH = 50
_ONE_ON_POSTGRES_IN = 10
_SAID = ("during the faults", "at the end of the day")


@contextmanager
def new_office(url=""):
    in_memory = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None  # no power is cut here
    with (
        tempfile.TemporaryDirectory(dir=in_memory) as folder,
        closing(Office(Path(folder), url)) as office,
    ):
        yield office


def simulate(seed, office, tell=lambda text: None, *, with_losses=True):
    try:
        return Day(World(seed, office, tell), with_losses=with_losses).play()
    except Exception as error:
        replay = f"python -m tests.faults.simulation --seed {seed}"
        replay += " --postgres" if office.on_postgres else ""
        raise AssertionError(f"{replay}: {error!r}") from error


def _batches(seeds):
    return [seeds[first : first + _BATCH] for first in range(0, len(seeds), _BATCH)]


def _play_batch(batch):
    seeds, url = batch
    tally = Counter({("journals", "PostgreSQL" if url else "SQLite"): len(seeds)})
    with new_office(url) as office:
        for seed in seeds:
            try:
                tally += simulate(seed, office)
            except AssertionError as error:
                print(error, flush=True)
                tally["days", "failed"] += 1
    return tally


def report(runs, tally):
    yield f"{runs:,} days, of which {tally['days', 'failed']:,} failed."
    for when in _SAID:
        unknown = tally[when, "unknown"]
        asked = sum(count for (heading, _), count in tally.items() if heading == when)
        share = f"{unknown / (asked or 1):.1%}"
        yield f'The desk said "unknown" {when} in {unknown:,} of {asked:,} comparisons: {share}.'
    for heading in sorted({heading for heading, _ in tally} - {"days", *_SAID}):
        counts = (f"{name} {n:,}" for (under, name), n in sorted(tally.items()) if under == heading)
        yield f"{heading.capitalize()}: {'; '.join(counts)}."


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("runs", type=int, nargs="?", default=10_000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    parser.add_argument("--postgres", action="store_true")
    options = parser.parse_args()
    logging.disable()
    with ExitStack() as stack:
        if server := options.postgres and Postgres():
            stack.callback(server.remove)
            server.execute("ALTER SYSTEM SET fsync = off", "SELECT pg_reload_conf()")
        if options.seed is not None:
            with new_office(server.new_database() if server else "") as office:
                simulate(options.seed, office, print)
            return 0
        seeds = range(options.first, options.first + options.runs)
        shared = math.ceil(options.runs / _ONE_ON_POSTGRES_IN) if server else 0
        batches = [(some, server.new_database()) for some in _batches(seeds[:shared])]
        batches += [(some, "") for some in _batches(seeds[shared:])]
        gc.set_threshold(50_000)  # collecting less often makes a day cheaper
        with Pool(options.cores) as pool:
            tally = sum(pool.imap_unordered(_play_batch, batches), Counter())
    print(*report(options.runs, tally), sep="\n")
    return int(tally["days", "failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
