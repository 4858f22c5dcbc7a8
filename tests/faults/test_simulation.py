from collections import Counter

import pytest

from desk.domain.position import Position
from tests.faults.simulation import simulate


@pytest.mark.parametrize("first", range(0, 300, 20))
def test_what_the_desk_says_stands_is_what_the_bank_holds(first):
    tally = sum(map(simulate, range(first, first + 20)), Counter())
    assert tally["standing"] > 100 and tally["unknown"] > 100  # the runs are neither idle nor blind


def test_a_run_replays_from_its_seed():
    first, second = [], []
    simulate(7, first.append)
    simulate(7, second.append)
    assert first == second


def test_the_simulation_catches_a_desk_that_takes_silence_for_an_answer(monkeypatch):
    monkeypatch.setattr(Position, "unanswered", ())
    with pytest.raises(AssertionError, match="--seed"):
        for seed in range(5):
            simulate(seed)
