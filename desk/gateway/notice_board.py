"""A shared folder of empty files, each of whose names is a notice from a seat."""

import contextlib
import threading
from collections.abc import Callable
from pathlib import Path

_WAIT_SECONDS = 0.5


class FolderBoard:
    """A share can hang, so it is asked from a thread, and left alone while that is stuck."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._last_read: list[str] = []
        self._stuck: threading.Thread | None = None

    def notices(self) -> list[str]:
        self._briefly(self._read)
        return self._last_read

    def post(self, notice: str) -> None:
        self._briefly(lambda: self._post(notice))

    def remove(self, notice: str) -> None:
        self._briefly((self._folder / notice).unlink)

    def _read(self) -> None:
        try:
            self._last_read = [path.name for path in self._folder.iterdir()]
        except FileNotFoundError:
            self._last_read = [] if self._folder.parent.is_dir() else self._last_read

    def _post(self, notice: str) -> None:
        self._folder.mkdir(exist_ok=True)
        (self._folder / notice).touch()
        author = notice.partition(".")[0]
        for name in self._last_read:
            if name != notice and name.partition(".")[0] == author:
                (self._folder / name).unlink(missing_ok=True)

    def _briefly(self, action: Callable[[], None]) -> None:
        def attempt() -> None:
            with contextlib.suppress(OSError):  # the link's own alarm tells of it
                action()

        if not (self._stuck and self._stuck.is_alive()):
            (thread := threading.Thread(target=attempt, name="notices", daemon=True)).start()
            thread.join(_WAIT_SECONDS)
            self._stuck = thread
