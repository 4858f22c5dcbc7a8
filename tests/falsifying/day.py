"""A day as steps, what must come of it, and the orders in which its steps can happen."""

import random
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import count
from zoneinfo import ZoneInfo

FIRST_TUESDAY = datetime(2027, 1, 12, tzinfo=ZoneInfo("Europe/Rome"))
SECOND, MINUTE, HOUR, DAY = (timedelta(seconds=n) for n in (1, 60, 3600, 86_400))
DEBIT_CAP = 500_000_000


@dataclass(frozen=True, eq=False)
class Step:
    """A message of the Bank's, which has `write`, or a user's action, which has `action`."""

    name: str
    at: datetime  # it cannot happen earlier
    after: tuple["Step", ...] = ()
    until: datetime | None = None  # nor later
    write: Callable | None = None  # gives the text, from the CRO and time of the step it `answers`
    answers: "Step | None" = None
    action: tuple = ()  # a method of the player's, and its arguments
    line: object = None  # the truth about its auction. None once a later message has replaced it
    role: str = "own"  # of a result: ours, an agent's "copy", or a purchase "leg"

    def must_precede(self, other):
        is_needed = self in other.after or self is other.answers
        return is_needed or (self.until is not None and self.until <= other.at)


class Day:
    """The same seed gives the same day. With a `lie`, the Bank or a client departs from it."""

    def __init__(self, kind, seed, lie=None):
        self.kind, self.seed, self.lie = kind, seed, lie
        self.random = random.Random(f"{kind}/{seed}")
        self.midnight = FIRST_TUESDAY + 7 * DAY * self.random.randrange(48)
        self.steps, self.lies, self._numbers = [], set(), count(1)
        # What a right day ends in.
        self.stood, self.entitlements, self.shares = {}, {}, {}
        self.cash, self.notices = Counter(), set()

    def time(self, hours):
        return self.midnight + hours * HOUR

    def chance(self, probability):
        return self.random.random() < probability

    def tells(self, lie, where=True):
        """Whether to tell this lie here. Asking makes it one of those that the day offers."""
        if where:
            self.lies.add(lie)
        return bool(where) and self.lie == lie

    def _add(self, kind, at, **more):
        self.steps.append(step := Step(f"{kind}#{len(self.steps)}", at, **more))
        return step

    def post(self, kind, at, write, **more):
        """`write` takes the message's number and stamp, and the CRO that it `answers`, if any."""
        number = next(self._numbers)
        if more.get("answers"):
            return self._add(kind, at, write=lambda cro, _: write(number, at, cro), **more)
        return self._add(kind, at, write=lambda: write(number, at), **more)

    def act(self, *action, at, **more):
        return self._add(action[0], at, action=action, **more)

    def reply(self, kind, sent, write, line):
        """The Bank stamps it as our message arrives, however late we then read it."""
        number = next(self._numbers)
        return self._add(
            kind, sent.at, write=lambda cro, at: write(number, at, cro), answers=sent, line=line
        )

    def apply(self, key, bids, after, acknowledge, line, at, until):
        """No bids make a withdrawal. Gives the sending."""
        sent = self.act("bid", key, bids, at=at, until=until, after=after)
        kind = "6G2" if key.startswith("T/") else "6X2"
        self.reply(kind, sent, lambda n, at, cro: acknowledge(n, at, key, cro), line)
        self.stood[key] = bids
        return sent

    def orders(self, chooser, most):
        """Every possible order if there are at most `most`, and otherwise a sample of that many."""
        needs = {b: {a for a in self.steps if a is not b and a.must_precede(b)} for b in self.steps}

        def ready(done):
            return [one for one in self.steps if one not in done and needs[one] <= set(done)]

        def every(done):
            if len(done) == len(self.steps):
                yield done
            for step in ready(done):
                yield from every([*done, step])

        def any_one():
            # A rank for each step, and not a choice at each turn, lets a message be very late.
            rank, done = {step: chooser.random() for step in self.steps}, []
            while waiting := ready(done):
                done.append(min(waiting, key=rank.get))
            return done

        first = [order for order, _ in zip(every([]), range(most + 1), strict=False)]
        return first if len(first) <= most else [any_one() for _ in range(most)]


def timetable(order):
    times, now = {}, min(step.at for step in order)
    for step in order:
        now = times[step] = max(now + SECOND, step.at)
    return times


def while_bidding(order):
    """The steps that can happen before the day's first cut-off."""
    cutoff = min(step.until for step in order if step.until)
    return [step for step in order if step.at < cutoff]
