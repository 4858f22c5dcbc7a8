"""The dialog in which a person checks a scan against the approved figures, as we cannot."""

from collections.abc import Sequence

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QCheckBox, QWidget

from desk.domain.core import auction_text
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.workflows.paperwork import verification
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import delivery
from desk.workflows.recovering.recovery import PreparedForm


class ScanDialog(Dialog):
    def __init__(
        self, parent: QWidget, backend: Backend, form: PreparedForm, scan: Document
    ) -> None:
        super().__init__(parent, backend, tr("Check the scan"))
        auction, bids = form.review.auction, form.review.bids
        self.preview = paper.Preview()
        lines = "\n".join(auction_text.bid_text(auction, bid) for bid in bids)
        self.figures = label(lines, size=16, bold=True, wrap=True)
        self.same = QCheckBox(tr("It shows these figures, and is signed"))
        self.same.setEnabled(False)  # until there is something to look at
        self.use = button(tr("Use this scan"), self.accept, primary=True)
        self.use.setEnabled(False)
        self.same.toggled.connect(self.use.setEnabled)
        caution = label(wrap=True)
        say(caution, Tone.CAUTION, verification.unverifiable())
        approved = column(
            label(auction_text.title(auction), size=15, wrap=True),
            label(auction.security.isin if auction.security else auction.id),
            self.figures,
            label(auction_text.total_text(bids), wrap=True),
            label(tr("To be signed by {name}.", name=form.signer), wrap=True),
            STRETCH,
        )
        side = holding(column(caution, scrolling(holding(approved)), self.same))
        side.setFixedWidth(330)
        self.lay_out(row(self.preview.in_scroll_area(), side, spacing=14), actions=[self.use])
        self.resize(980, 660)
        self.attempt(
            lambda desk: paper.images(delivery.as_it_leaves(desk, form, scan).data),
            self._show,
            Lane.READING,
        )

    def _show(self, pages: Sequence[QImage]) -> None:
        self.preview.show_pages(pages)
        self.same.setEnabled(True)
