"""A note of the open auctions, for programs that show `Opening`. Asta Desk keeps none itself."""

import contextlib
import json
import time
from collections.abc import Sequence
from typing import NamedTuple

from desk.domain.core.environment import Environment
from desk.retired.copy_notes import COPY_FILE, read_note, write_note
from desk.settings.home import Home

_NOTE = "board"


class Listed(NamedTuple):
    id: str
    title: str
    kind: str
    cutoff: float  # seconds since the epoch


class LastBoard(NamedTuple):
    environment: Environment
    theme: str
    auctions: Sequence[Listed]


def remember(home: Home, board: LastBoard) -> None:
    with contextlib.suppress(OSError):
        content = json.dumps([_settings_stamp(home), *board])
        write_note(home.folder_for(board.environment) / COPY_FILE, _NOTE, content)


def recall(home: Home) -> LastBoard | None:
    """The noted board, or None if it has no open auction or the settings have changed since."""
    for path in home.path.glob(f"*/{COPY_FILE}"):
        with contextlib.suppress(OSError, ValueError, TypeError):
            stamp, environment, theme, rows = json.loads(read_note(path, _NOTE) or "")
            auctions = [one for row in rows if (one := Listed(*row)).cutoff > time.time()]
            if auctions and stamp == _settings_stamp(home):
                return LastBoard(Environment(environment), theme, auctions)
    return None


def _settings_stamp(home: Home) -> int:
    files = (home.settings_file, home.machine_file)
    return sum(file.stat().st_mtime_ns for file in files if file and file.exists())
