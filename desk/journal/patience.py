"""Timeouts for calls to the database. We time them ourselves, since a stalled server does not."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

BRIEF_SECONDS = 1  # someone is waiting
PROBE_SECONDS = 3
BUSY_SECONDS = 10  # the longest wait in a queue of writers
LONG_SECONDS = 60  # for one step of a backup, audit or search
TURN_SECONDS = 0.4  # one try for the writers' lock, so that a live server answers in brief


@dataclass
class Patience:
    """How long a call may wait. Once it is `spent`, the call tries nothing more."""

    seconds: float  # of silence
    spent: bool = False

    def left(self, silent_since: float) -> float:
        end = min(silent_since + self.seconds, _deadline.get())
        return 0 if self.spent else max(0, end - time.monotonic())


_patience: ContextVar[Patience] = ContextVar("patience")
_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)


def current() -> Patience:
    return _patience.get(None) or Patience(LONG_SECONDS)


@contextmanager
def waiting(seconds: float) -> Iterator[Patience]:
    token = _patience.set(patience := Patience(seconds))
    try:
        yield patience
    finally:
        _patience.reset(token)


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Sets one deadline for all of this thread's calls in the block, even if each is answered."""
    token = _deadline.set(min(time.monotonic() + seconds, _deadline.get()))
    try:
        yield
    finally:
        _deadline.reset(token)
