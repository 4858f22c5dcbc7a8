"""Saving the window's drafts to the journal, and loading them from it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from desk.domain.core.bids import Cells
from desk.journal.records import Draft
from desk.ui.kit.backend import Backend, Lane
from desk.workflows.bidding import kept_drafts
from desk.workflows.bidding.open_drafts import OpenDrafts

_DELAY_MS = 300
_RETRY_MS = 2000


class DraftKeeper(QObject):
    """Holds each draft until it is on disk: in the journal or, while that is away, at this seat."""

    changed = Signal()  # any draft may have
    trouble_changed = Signal()

    def __init__(self, backend: Backend) -> None:
        super().__init__(backend)
        self.trouble: str | None = None
        self.open = OpenDrafts(backend.desk.settings.desk.amounts_in_millions)
        self.cursor: tuple[str, QWidget] | None = None  # the line and the card that had it last
        self._backend = backend
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.flush)
        backend.changed.connect(self._follow)
        self._follow()

    @property
    def is_saving(self) -> bool:
        return bool(self.open.unsaved)

    def edit(self, change: Callable[[OpenDrafts], object]) -> None:
        """Applies the change, tells every screen, and saves the draft within a moment."""
        change(self.open)
        self._save_soon()
        self._backend.make_way_for_keys(self._timer)
        self.changed.emit()

    def rows(self, auction_id: str) -> Sequence[Cells]:
        return self.open.draft(auction_id).rows if self.open.knows(auction_id) else ()

    def keep(self, auction_id: str, rows: Sequence[Cells]) -> None:
        typed = [self.open.notation(auction_id).shown(cells) for cells in rows]
        self.edit(lambda drafts: drafts.write({auction_id: typed}))

    def colleagues(self, auction_id: str) -> Draft | None:
        """The journal's draft, if it was not saved from this window."""
        if not self.open.knows(auction_id):
            return None
        is_theirs = self.open.offer(auction_id) or self.open.editor(auction_id)
        stored, desk = self._backend.overview.drafts.get(auction_id), self._backend.desk
        is_ours = stored and stored.editor[:2] == (desk.user, desk.seat)
        return stored if is_theirs and not is_ours else None

    def adopt(self, auction_id: str) -> None:
        self.edit(lambda drafts: drafts.take_offer(auction_id))

    def flush(self) -> None:
        for auction_id in sorted(self.open.unsaved):
            self._save(auction_id)

    def _follow(self) -> None:
        name, card = self.cursor or ("", None)
        focused = card.window().focusWidget() if card and isValid(card) else None
        is_there = card and focused and card.isAncestorOf(focused)
        self.open.follow(self._backend.overview, self._backend.now(), name if is_there else "")
        self._save_soon()
        self.changed.emit()

    def _save_soon(self) -> None:
        if self.open.unsaved and not self._timer.isActive():
            self._timer.start(_DELAY_MS)

    def _save(self, auction_id: str) -> None:
        save = self.open.start_saving(auction_id)

        def saved(_: None) -> None:
            self.open.finish_saving(auction_id)
            self._set_trouble(None)
            self._follow()

        def failed(sentence: str) -> None:
            self.open.finish_saving(auction_id, failed=save)
            self._timer.start(_RETRY_MS)
            self._set_trouble(sentence)

        self._backend.run(
            self,
            lambda desk: kept_drafts.keep_whole(desk, auction_id, save),
            saved,
            failed,
            Lane.DRAFTS,
        )

    def _set_trouble(self, trouble: str | None) -> None:
        if trouble != self.trouble:
            self.trouble = trouble
            self.trouble_changed.emit()
