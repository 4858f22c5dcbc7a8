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
class Timeout:
    """How long a call may wait. Once it is `spent`, the call tries nothing more."""

    seconds: float  # of silence
    spent: bool = False

    def left(self, silent_since: float) -> float:
        end = min(silent_since + self.seconds, _deadline.get())
        return 0 if self.spent else max(0, end - time.monotonic())


_timeout: ContextVar[Timeout] = ContextVar("timeout")
_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)


def current() -> Timeout:
    return _timeout.get(None) or Timeout(LONG_SECONDS)


@contextmanager
def waiting(seconds: float) -> Iterator[Timeout]:
    token = _timeout.set(timeout := Timeout(seconds))
    try:
        yield timeout
    finally:
        _timeout.reset(token)


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Sets one deadline for all of this thread's calls in the block, even if each is answered."""
    token = _deadline.set(min(time.monotonic() + seconds, _deadline.get()))
    try:
        yield
    finally:
        _deadline.reset(token)
