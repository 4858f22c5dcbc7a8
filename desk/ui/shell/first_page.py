"""Where the window opens: on the round if one is open, and otherwise on the auctions."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject

from desk.ui.kit.backend import Backend
from desk.ui.shell.pages import Pages
from desk.workflows.bidding.round_lines import rounds_of

_WAIT_SECONDS = 3  # an empty desk's inbox may hold announcements, which are read just afterwards


class FirstPage(QObject):
    """It chooses once, and not at all if a page has been asked for."""

    def __init__(self, backend: Backend, pages: Pages, show: Callable[[str], None]) -> None:
        super().__init__(pages)
        self._backend, self._pages, self._show = backend, pages, show
        self._opened_at: float | None = None
        pages.shown.connect(self._retire)
        backend.changed.connect(self._choose)

    def _choose(self) -> None:
        overview, now = self._backend.overview, self._backend.now()
        if overview.head.revision < 0 and not overview.remembered:
            return
        self._opened_at = self._opened_at or time.monotonic()
        if time.monotonic() - self._opened_at > _WAIT_SECONDS:
            self._retire()
        elif any(one.is_open(now) for one in rounds_of(overview.dossiers.values())):
            self._show("round")
        elif any(one.is_open(now) for one in overview.dossiers.values()):
            self._retire()

    def _retire(self) -> None:
        self._pages.shown.disconnect(self._retire)
        self._backend.changed.disconnect(self._choose)
