"""The log file, which a window, commands and other logins may all have open."""

import logging
from logging.handlers import RotatingFileHandler
from pathlib import Path

_FORMAT = "%(asctime)s %(levelname)s %(name)s:%(lineno)d %(message)s"
_MOST_BYTES = 2**20
_OLDER_FILES = 3


class _SharedLog(RotatingFileHandler):
    def doRollover(self) -> None:
        """Windows renames no file that another process has open, so then it just grows."""
        if self.stream:
            self.stream.close()
            self.stream = None  # type: ignore[assignment,unused-ignore]
        path = Path(self.baseFilename)
        try:  # before any older file is pushed out
            path.replace(path.with_suffix(".full")).replace(path)
        except OSError:
            return
        super().doRollover()

    def handleError(self, record: logging.LogRecord) -> None:
        """A log that cannot be written is no reason to print a traceback."""


def start(path: Path) -> None:
    handler = _SharedLog(
        path, maxBytes=_MOST_BYTES, backupCount=_OLDER_FILES, encoding="utf-8", delay=True
    )
    logging.basicConfig(handlers=[handler], format=_FORMAT, force=True)


def files(path: Path) -> list[Path]:
    """Those that exist, oldest first."""
    older = [path.with_name(f"{path.name}.{n}") for n in range(_OLDER_FILES, 0, -1)]
    return [one for one in (*older, path) if one.exists()]
