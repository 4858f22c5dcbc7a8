"""Several seats, the real workflows and the rehearsal Bank, with everything between them failing.

python -m tests.faults.simulation [RUNS]     many days, on every core
python -m tests.faults.simulation --seed N   one day, told step by step
"""

import argparse
import gc
import os
import sys
import tempfile
from collections import Counter
from contextlib import closing, contextmanager
from multiprocessing import Pool
from pathlib import Path

from tests.faults.day import Day
from tests.faults.office import Office
from tests.faults.world import World

_BATCH = 100
_SAID = ("during the faults", "at the end of the day")


@contextmanager
def new_office():
    with tempfile.TemporaryDirectory() as folder, closing(Office(Path(folder))) as office:
        yield office


def simulate(seed, office, tell=lambda text: None):
    try:
        return Day(World(seed, office, tell)).play()
    except Exception as error:
        replay = f"python -m tests.faults.simulation --seed {seed}"
        raise AssertionError(f"{replay}: {error!r}") from error


def _play_batch(seeds):
    tally = Counter()
    with new_office() as office:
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
    parser.add_argument("--seed", type=int)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    options = parser.parse_args()
    if options.seed is not None:
        with new_office() as office:
            simulate(options.seed, office, print)
        return 0
    seeds = range(options.runs)
    gc.set_threshold(50_000)  # collecting less often makes a day cheaper
    with Pool(options.cores) as pool:
        batches = (seeds[first : first + _BATCH] for first in seeds[::_BATCH])
        tally = sum(pool.imap_unordered(_play_batch, batches), Counter())
    print(*report(options.runs, tally), sep="\n")
    return int(tally["days", "failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
