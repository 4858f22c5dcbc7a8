"""python -m tests.falsifying N: tries N days, and says what the table's fields came to."""

import argparse
import os
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from desk.rni.field_checks import FIELD_CHECKS, Sort
from tests.falsifying.trial import Findings, try_day


def _options():
    parser = argparse.ArgumentParser(prog="python -m tests.falsifying")
    parser.add_argument("days", type=int)
    parser.add_argument("--first", type=int, default=0, help="the first day's number")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cores", type=int, default=1)
    parser.add_argument("--orders", type=int, default=2, help="at most so many for each day")
    parser.add_argument("--changes", type=int, default=2, help="fields changed in each day")
    return parser.parse_args()


def _report(found, seconds):
    sorts = {
        (kind, name): check.sort
        for kind, one in FIELD_CHECKS.items()
        for name, check in one.items()
    }
    counts = found.counts
    print(
        f"{counts['days']} days in {counts['orders']} orders, {counts['changes']} changed fields"
        f" ({found.fields.total()} had to ring), {found.lies.total()} lies of {len(found.lies)}"
        f" kinds: {len(found.failures)} failures, in {seconds:.0f} s."
    )
    for sort, number in Counter(sorts.values()).items():
        idle = [" ".join(name) for name in sorts if sorts[name] is sort and not found.fields[name]]
        never = "" if sort is Sort.UNCHECKED else f" Never exercised: {', '.join(idle) or 'none'}."
        print(f"Fields, {sort.value}: {number}.{never}")


def main():
    options, found, began = _options(), Findings(), time.monotonic()
    os.environ.update(PYTHON_KEYRING_BACKEND="keyring.backends.fail.Keyring", LANGUAGE="en")
    os.environ["ASTADESK_MACHINE_SETTINGS"] = str(Path(__file__).with_name("absent.toml"))
    one_day = partial(try_day, seed=options.seed, orders=options.orders, changes=options.changes)
    numbers = range(options.first, options.first + options.days)
    with ProcessPoolExecutor(options.cores, get_context("spawn")) as pool:
        for one in (pool.map if options.cores > 1 else map)(one_day, numbers):
            found.add(one)
            for failure in one.failures:
                print(failure, flush=True)
    _report(found, time.monotonic() - began)
    return bool(found.failures)


if __name__ == "__main__":
    sys.exit(main())
