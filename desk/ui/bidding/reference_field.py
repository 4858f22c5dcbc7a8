"""The level against which the bids are measured."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.cell import Cell
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import Note, label, row
from desk.workflows.bidding import bid


class ReferenceField(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._auction_id = ""
        self.level = Cell(84)
        self.level.setAccessibleName(tr("Reference"))
        self.level.setToolTip("Ctrl+L")
        self.level.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.source = Note(12, muted=True)
        self.setLayout(row(label(tr("Reference"), size=12, muted=True), self.level, self.source))
        self.level.editingFinished.connect(self._save)

    def show_dossier(self, dossier: Dossier) -> None:
        auction, reference = (
            dossier.auction,
            self._backend.overview.guard.references.get(dossier.id),
        )
        self.setVisible(bool(auction and auction.takes_quote))
        if auction is None or (dossier.id == self._auction_id and self.level.isModified()):
            return
        self._auction_id = dossier.id
        self.level.setText(
            "" if dossier.reference is None else auction.show_quote(dossier.reference)
        )
        self.level.setPlaceholderText(auction.show_quote(reference.level) if reference else "")
        none = tr("None, so the bids are compared with each other.")
        self.source.say(Tone.PLAIN, reference.source if reference else none)

    def _save(self) -> None:

        def saved(_: None) -> None:
            if self.level.text() == text:
                self.level.setModified(False)

        auction_id, text = self._auction_id, self.level.text()
        if self.level.isModified():
            self._backend.run(
                self,
                lambda desk: bid.set_reference(desk, auction_id, text),
                saved,
                lambda sentence: self.source.say(Tone.BAD, sentence),
                Lane.DRAFTS,
            )
