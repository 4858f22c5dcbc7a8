"""Drafts on their way from the grid to the journal."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from desk.domain.core.bids import Cells
from desk.journal.records import Draft
from desk.ui.kit.backend import Backend, Lane
from desk.workflows.bidding import kept_drafts

_DELAY_MS = 300
_RETRY_MS = 2000


class DraftKeeper(QObject):
    """Holds each draft until it is on disk: in the journal or, while that is away, at this seat."""

    trouble_changed = Signal()

    def __init__(self, backend: Backend) -> None:
        super().__init__(backend)
        self.trouble: str | None = None
        self._backend = backend
        self._typed: dict[str, Sequence[Cells]] = {}
        self._overwritten: dict[str, Draft | None] = {}
        self._unsaved: set[str] = set()
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.flush)

    @property
    def is_saving(self) -> bool:
        return bool(self._unsaved)

    def rows(self, auction_id: str) -> Sequence[Cells]:
        if auction_id in self._typed:
            return self._typed[auction_id]
        stored = self._backend.overview.drafts.get(auction_id)
        return stored.rows if stored else ()

    def colleagues(self, auction_id: str) -> Draft | None:
        """The journal's draft, where someone else has saved over what this seat shows."""
        stored, desk = self._backend.overview.drafts.get(auction_id), self._backend.desk
        is_ours = stored and (stored.editor.user, stored.editor.seat) == (desk.user, desk.seat)
        is_overwritten = stored == self._overwritten.get(auction_id)  # the overview lags our save
        return None if is_ours or is_overwritten else stored

    def adopt(self, auction_id: str) -> None:
        self._typed.pop(auction_id, None)

    def keep(self, auction_id: str, rows: Sequence[Cells]) -> None:
        self._typed[auction_id] = rows
        self._overwritten[auction_id] = self._backend.overview.drafts.get(auction_id)
        self._unsaved.add(auction_id)
        if not self._timer.isActive():
            self._timer.start(_DELAY_MS)
        self._backend.make_way_for_keys(self._timer)

    def flush(self) -> None:
        while self._unsaved:
            self._save(self._unsaved.pop())

    def _save(self, auction_id: str) -> None:
        rows = self._typed[auction_id]

        def failed(sentence: str) -> None:
            self._unsaved.add(auction_id)
            self._timer.start(_RETRY_MS)
            self._set_trouble(sentence)

        self._backend.run(
            self,
            lambda desk: kept_drafts.keep(desk, auction_id, rows),
            lambda _: self._set_trouble(None),
            failed,
            Lane.DRAFTS,
        )

    def _set_trouble(self, trouble: str | None) -> None:
        if trouble != self.trouble:
            self.trouble = trouble
            self.trouble_changed.emit()
