"""The search for the cheapest runs, against trying every run in turn."""

from functools import cache
from itertools import pairwise
from random import Random

import pytest

from desk.domain.orders.cuts import Level, best_cuttings


def random_case(random):
    step, largest = random.choice([1, 3, 7, 20]), random.choice([4, 30, 100])
    ticks = sorted(random.sample(range(-20, 20), random.randint(2, 14)))
    levels = [Level(tick, random.randint(0, largest)) for tick in ticks]
    levels[0] = levels[0]._replace(riding=random.choice([0, 9]))
    return levels, random.choice([1, 10, 25, 90]), step, random.choice([0, 1, 3, 10])


def compare(levels, minimum, step, price, within):
    @cache
    def run(start, end):
        """What it moves, and its top-up."""
        part = levels[start:end]
        size = sum(one.amount + one.riding for one in part)
        at = part[-1 if within else 0].tick
        bid = max(size, minimum)
        return sum(abs(one.tick - at) * one.amount for one in part), bid + -bid % step - size

    @cache
    def cheapest(end, runs):
        """The cost and the top-up of the first levels, in so many runs at most."""
        options = []
        for start in range(end if runs > 1 else 1):
            (moved, top_up), before = run(start, end), start and cheapest(start, runs - 1)
            cost, earlier_top_up = before or (0, 0)
            options.append((cost + moved + top_up * price, earlier_top_up + top_up))
        return min(options)

    found = []
    for cutting in best_cuttings(levels, 5, minimum, step, within=within, top_up_ticks=price):
        runs = [run(*ends) for ends in pairwise((0, *cutting.ends))]
        moved, top_up = map(sum, zip(*runs, strict=True))
        assert cutting.moved == moved and isinstance(cutting.moved, int)
        found.append((moved + top_up * price, top_up))
    assert found == list(dict.fromkeys(cheapest(len(levels), runs) for runs in range(1, 6)))


@pytest.mark.parametrize("within", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_each_further_run_is_offered_only_if_it_is_cheaper_and_is_the_cheapest(seed, within):
    random = Random(seed)
    for _ in range(50):
        compare(*random_case(random), within)
