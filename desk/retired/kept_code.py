"""The names of a release's cache of compiled code. Asta Desk keeps no such cache."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import cache_from_source
from pathlib import Path

FILE = Path(cache_from_source(__file__)).with_suffix(".kept")


@contextmanager
def keeping_compiled_code(file: Path = FILE) -> Iterator[None]:
    """The block runs as it would without this, and `file` is neither read nor written."""
    yield
