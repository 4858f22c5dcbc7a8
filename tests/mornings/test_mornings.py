"""A few of the simulated trader's mornings. `python -m tests.mornings` plays as many as you like.

They run in a process of their own, since the simulation takes over Qt's timers and the threads.
"""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

from tests.mornings import old_faults
from tests.mornings.morning import play, story_lines, story_of

pytestmark = pytest.mark.window

SEEDS = range(16)
# Each of these once showed a fault.
ONCE_FAILED = {
    7: "the round's total left out a line that the day's ceiling let go",
    13: "a line over its own ceiling took the day's room from the others; and a BOT's bid was"
    " taken for a total",
    35: "a BOT's first bid was taken for the total of a BTP's",
    98: "Ctrl+V did nothing while the cursor was in a reference",
    158: "the warning of a changed workbook left the review at the cut-off",
    171: "the same, in a review that had been opened in a hurry",
    254: "a form that cut one line made room for another form, which was then stopped",
    784: "a returned withdrawal, under a draft that was filled again (the model's fault)",
}


@pytest.fixture(scope="module")
def elsewhere():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield lambda job, *given: pool.submit(job, *given).result()


def test_seeded_mornings_break_no_rule_and_are_not_idle(elsewhere):
    seeds = sorted({*SEEDS, *ONCE_FAILED})
    tallies, accounts = zip(*(elsewhere(play, seed) for seed in seeds), strict=True)
    assert not any(accounts), "\n".join(filter(None, accounts))
    done = sum(tallies, Counter())
    wanted = {
        "left": ("messages", "withdrawals", "forms", "alone"),
        "edits": ("pastes", "moves", "undone", "holds", "packings", "takings of the workbook"),
        "typed": ("plain", "relative", "yields"),
        "steps": ("restarts", "taken a step behind", "taken in the ticket"),
        "approvals": ("used",),
        "statuses": ("stands", "unknown", "returned", "withdrawal", "form made"),
    }
    assert [(x, name) for x, names in wanted.items() for name in names if not done[x, name]] == []


def test_a_seed_gives_the_same_morning_again(elsewhere):
    first, _, again = (elsewhere(story_of, seed) for seed in (3, 4, 3))
    assert first == again
    assert len(first) >= 25


@pytest.mark.parametrize("name", old_faults.FAULTS)
def test_an_old_fault_is_caught_when_it_is_put_back(elsewhere, name):
    before, after = elsewhere(old_faults.before_and_after, name)
    assert before is None
    assert after is not None
    assert after.rule == old_faults.FAULTS[name].rule, after.text


def test_a_failure_is_cut_down_to_the_keys_that_cause_it(elsewhere):
    idle = [("bruno", "hold", 1), ("bruno", "restart"), ("outside", "wait", 15)]
    failure = elsewhere(old_faults.shortened, "+2 on a BOT goes as a yield of 2", idle)
    assert story_lines(failure.story) == [
        "    ('anna', 'type_bid', 0, 0, '+2', 30),  # “+2” Return “30m” Return"
    ]
