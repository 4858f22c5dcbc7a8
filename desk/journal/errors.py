from desk.domain.core.errors import Refused


class JournalUnavailable(Refused):
    """The database cannot be opened, read or written."""


class JournalDamaged(JournalUnavailable):
    """It answers, but what it held is gone or cannot be read. A restore mends it."""


class CommitUnknown(JournalUnavailable):
    """A commit was asked for and not confirmed. It has landed, will land, or never will."""


class PasswordNeeded(JournalUnavailable):
    """The database answers, and wants a password that this seat lacks or has wrong."""
