"""One morning: a desk, its steps, and the search for the fewest steps that fail."""

import time
import traceback
from collections import Counter
from datetime import timedelta
from random import Random
from typing import NamedTuple

from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.mornings import habits
from tests.mornings.bank import Bank
from tests.mornings.checks import Checks
from tests.mornings.meaning import Shared
from tests.mornings.office import the_office
from tests.mornings.outside import Outside
from tests.mornings.plan import plan_for
from tests.mornings.rules import Broken
from tests.mornings.trader import Trader
from tests.mornings.window_checks import check_window
from tests.support.samples import AUCTION_DAY

CUTOFF = AUCTION_DAY + timedelta(hours=1)


class Failure(NamedTuple):
    rule: str
    text: str
    steps: list  # up to the one that failed
    story: list  # each of those, with its keys


class Morning:
    def __init__(self, office, plan):
        self.office, self.plan, self.lines = office, plan, plan.lines
        self.clock, self.cutoff = SteppedClock(AUCTION_DAY), CUTOFF
        self.bank = Bank(plan.lines, self.clock, CUTOFF, office)
        self.shared, self.tally = Shared(), Counter()
        self.checks = Checks(self)
        self.steps, self.story, self.keys = [], [], []
        office.open(plan, self.clock, self.bank.announce)
        self.traders = {seat.user: Trader(self, seat) for seat in office.seats}
        self._outside = Outside(self)

    @property
    def is_open(self):
        return self.clock() < self.cutoff

    def play(self, steps):
        """Gives the first failure, if there is one. A step that cannot be taken does nothing."""
        try:
            for step in steps:
                self._take(step)
        except Broken as broken:
            return Failure(broken.rule, broken.text, self.steps, self.story)
        except Exception as error:
            text = "".join(traceback.format_exception(error, limit=-6))
            return Failure("nothing raises", text, self.steps, self.story)
        finally:
            self.office.shut()
        return None

    def _take(self, step):
        who, action, *arguments = step
        self.steps.append(step)
        self.keys = []
        self.story.append((step, self.keys))
        self.clock.advance(2)
        for trader in self.traders.values():
            trader.dialogs.is_just_approved &= step in (
                (trader.user, "send"),
                (trader.user, "go_on"),
            )
        if trader := self.traders.get(who):
            trader.act(action, *arguments)
        else:
            getattr(self._outside, action)(*arguments)
        self.settle()
        self.tally["steps", "taken"] += 1

    def settle(self):
        """Each window that is not a step behind looks at the journal, and is then checked."""
        self.checks.nothing_left_unasked()
        self.office.seats[0].take_in()
        awake = [one for one in self.traders.values() if not one.is_behind]
        for _ in range(2):  # a look may save a draft, which the other window then sees
            drafts = dict(self.shared.drafts)
            for trader in awake:
                trader.look()
            if drafts == self.shared.drafts:
                break
        if self.office.errors:
            raise self.office.errors[0]
        for trader in awake:
            check_window(trader)
            self.checks.dialog(trader)


def play_seed(office, seed):
    morning = Morning(office, plan_for(seed))
    return morning.play(habits.steps(morning, Random(seed))), morning.tally


def play(seed, *, shrinking=True):
    """Gives what was exercised, and the account of any failure."""
    office, began = the_office(), time.process_time()
    failure, tally = play_seed(office, seed)
    tally["mornings", "milliseconds of CPU"] = round(1000 * (time.process_time() - began))
    if failure and shrinking:
        failure = shortest(office, plan_for(seed), failure)
    return tally, told(seed, failure) if failure else ""


def story_of(seed):
    """Its steps, each with its keys, as far as any failure."""
    morning = Morning(the_office(), plan_for(seed))
    morning.play(habits.steps(morning, Random(seed)))
    return morning.story


def replay(office, plan, steps):
    return Morning(office, plan).play(steps)


def shortest(office, plan, failure):
    """Replays it with steps removed, until no one step can go and leave the same rule broken."""
    size = max(len(failure.steps) // 2, 1)
    while True:
        before, start = len(failure.steps), 0
        while start < len(failure.steps):
            fewer = failure.steps[:start] + failure.steps[start + size :]
            if (again := replay(office, plan, fewer)) and again.rule == failure.rule:
                failure = again
            else:
                start += size
        if size == 1 and len(failure.steps) == before:
            return failure
        size = max(size // 2, 1)


def told(seed, failure):
    lines = [f"Seed {seed} breaks the rule “{failure.rule}”.", f"  {failure.text}"]
    lines.append(f"  The desk: {plan_for(seed)}.")
    return "\n".join([*lines, *story_lines(failure.story)])


def story_lines(story):
    return [f"    {step!r},  # {' '.join(keys)}".removesuffix("  # ") for step, keys in story]
