"""Where the window opens: on the round if one is open, and otherwise on the auctions."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject

from desk.ui.kit.backend import Backend
from desk.ui.shell.pages import Pages
from desk.workflows.bidding.round_lines import rounds_of

_WAIT_SECONDS = 3  # a slow share's announcements may come just after the first screen


class FirstPage(QObject):
    """It stops choosing once an auction is open, or a page has been asked for."""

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
            self._show("auctions")
        elif self._pages.current != "auctions":
            self._pages.shown.disconnect(self._retire)  # a round may yet take its place
            self._show("auctions")
            self._pages.shown.connect(self._retire)

    def _retire(self) -> None:
        self._pages.shown.disconnect(self._retire)
        self._backend.changed.disconnect(self._choose)
