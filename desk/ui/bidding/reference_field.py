"""The field for the reference level, against which the bids are measured."""

import textwrap

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.errors import DeskError
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.cell import Cell
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import Note, label, row
from desk.workflows.bidding.line_draft import read_reference_level

_SOURCE_LETTERS = 18  # on each of two lines, beside the narrowest card's cell


class ReferenceField(QWidget):
    def __init__(self, backend: Backend, drafts: DraftKeeper | None = None) -> None:
        super().__init__()
        self._backend, self._drafts = backend, drafts or DraftKeeper(backend)
        self._dossier = Dossier(id="")
        self.problem = ""  # with what is typed in it
        self.level = Cell(84)
        self.level.setAccessibleName(tr("Reference"))
        self.level.setToolTip("Ctrl+L")
        self.level.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.source = Note(11, muted=True)
        title = label(tr("Reference"), size=12, muted=True)
        self.setLayout(row(title, self.level, self.source, spacing=5))
        self.level.editingFinished.connect(self.commit)

    def show_dossier(self, dossier: Dossier) -> None:
        auction, is_same = dossier.auction, dossier.id == self._dossier.id
        self.setVisible(bool(auction and auction.takes_quote))
        self._dossier = dossier
        if auction is None or (is_same and self.level.isModified()):
            return
        draft = self._drafts.open.draft(dossier.id)
        self.level.rewrite("" if draft.reference is None else auction.show_quote(draft.reference))
        self.level.setPlaceholderText(
            "" if draft.level is None else auction.show_quote(draft.level)
        )
        known = self._backend.overview.guard.references.get(dossier.id)
        if draft.market and draft.reference is None:
            self.show_age()
        elif draft.level is None:
            self.source.say(
                Tone.PLAIN, tr("none"), tip=tr("None, so the bids are compared with each other.")
            )
        else:
            source = known.source if known and draft.reference is None else tr("typed")
            self.source.say(Tone.PLAIN, *textwrap.wrap(source, _SOURCE_LETTERS))

    def show_age(self) -> None:
        """Shows the age of the market level, while that is the reference."""
        auction, now = self._dossier.auction, self._backend.now()
        draft = self._drafts.open.draft(self._dossier.id)
        if auction and (market := draft.market) and draft.reference is None and not self.problem:
            tip = market.note(auction, None, now)
            self.source.say(Tone.PLAIN, market.source, market.age(now), tip=tip)

    def commit(self) -> None:
        """Makes the typed level count from now. Any key that acts on the line calls this first."""
        if not self.level.isModified():
            return
        name, now = self._dossier.id, self._backend.now()
        try:
            level, self.problem = read_reference_level(self._dossier.auction, self.level.text()), ""
        except DeskError as error:
            self.problem = str(error)
            self.source.say(Tone.BAD, tr("not valid"), tip=self.problem)
            self._drafts.changed.emit()
            return
        self.level.setModified(False)
        self._drafts.edit(lambda drafts: drafts.set_reference(name, level, now))
        self._drafts.flush()
        self.show_dossier(self._dossier)

    def revert(self) -> None:
        self.problem = ""
        self.level.setModified(False)
        self.show_dossier(self._dossier)
        self._drafts.changed.emit()
