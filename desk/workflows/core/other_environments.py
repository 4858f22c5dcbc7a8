"""Reading this seat's copies of its other environments, without contacting their journals."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress

from desk.domain.core.environment import Environment
from desk.journal.errors import CopyUnavailable
from desk.journal.reader import Reader
from desk.journal.seat_copy import COPY_FILE, SeatCopy
from desk.settings.home import Home


@contextmanager
def last_seen_in(home: Home, environment: Environment) -> Iterator[Reader]:
    """Reads the seat's copy of that environment, which is empty if the seat never worked there."""
    path, reader = home.path / environment.value / COPY_FILE, Reader.of_nothing()
    with ExitStack() as stack:
        if path.exists():
            with suppress(CopyUnavailable):
                copy = stack.enter_context(closing(SeatCopy(path, "")))
                reader = stack.enter_context(copy.read(any_origin=True))
        yield reader
