"""A simulated trader at the real window: two seats, one journal, and seeded mornings.

python -m tests.mornings N [--first S]    N mornings, from seed S on
python -m tests.mornings --seed S         one morning, told key by key
"""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from tests.mornings.morning import play, story_lines, story_of
from tests.mornings.plan import plan_for


def tell(seed):
    print(f"The desk: {plan_for(seed)}.", *story_lines(story_of(seed)), sep="\n")
    tally, account = play(seed)
    print(account or "No rule is broken.", *report(tally), sep="\n")
    return int(bool(account))


def report(tally):
    for heading in sorted({heading for heading, _ in tally}):
        counts = (f"{name} {n:,}" for (under, name), n in sorted(tally.items()) if under == heading)
        yield f"{heading.capitalize()}: {'; '.join(counts)}."


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("mornings", type=int, nargs="?", default=100)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seed", type=int, help="play only this one")
    parser.add_argument("--cores", type=int, default=1)
    parser.add_argument("--whole", action="store_true", help="do not shorten the failures")
    options = parser.parse_args()
    if options.seed is not None:
        return tell(options.seed)
    seeds, whole, failed = range(options.first, options.first + options.mornings), Counter(), 0
    with ProcessPoolExecutor(options.cores, get_context("spawn")) as pool:
        for tally, account in pool.map(partial(play, shrinking=not options.whole), seeds):
            whole += tally
            if account:
                failed += 1
                print(account, flush=True)
    print(f"{len(seeds):,} mornings, of which {failed:,} failed.", *report(whole), sep="\n")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
