from desk.domain.core.errors import Refused


class JournalUnavailable(Refused):
    """The database cannot be opened, read or written."""
