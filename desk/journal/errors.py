from collections.abc import Sequence
from typing import Any

from desk.domain.core.errors import Refused


class JournalUnavailable(Refused):
    """The database cannot be opened, read or written."""


class JournalDamaged(JournalUnavailable):
    """The database answers, but what it held is gone or cannot be read, so it needs repairing."""


class CommitUnknown(JournalUnavailable):
    """A commit was asked for and not confirmed. It has landed, will land, or never will."""


class PasswordNeeded(JournalUnavailable):
    """The database answers, and wants a password that this seat lacks or has wrong."""


class JournalWentBack(JournalDamaged):
    """The journal lacks events that a seat has seen in it, and is not believed until repaired."""

    def __init__(self, text: str, others: Sequence[Any] = ()) -> None:
        super().__init__(text)
        self.others = others  # the sightings that show it, where the seat's own copy does not


class EventsToHandIn(JournalUnavailable):
    """The journal was repaired elsewhere, and this seat has yet to add what it alone has seen."""


class CopyUnavailable(JournalUnavailable):
    """The seat's copy cannot be read or written, or there is none yet."""
