"""The ticket's draft: a round of one line, with the round's keys."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.kit.dropping import take_drop
from desk.ui.kit.widgets import button, column, row
from desk.ui.rounds.import_bar import ImportBar
from desk.ui.rounds.line_actions import LineActions
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.linked_workbook import LinkedWorkbook
from desk.ui.rounds.round_lines import RoundLines
from desk.ui.rounds.round_menu import RoundMenu
from desk.ui.rounds.round_packing import RoundPacking
from desk.ui.shell.geometry import remembered_layout
from desk.workflows.bidding.round_lines import rounds_of
from desk.workflows.bidding.send_checks import network_barriers


class TicketBids(QWidget):
    def __init__(
        self, backend: Backend, drafts: DraftKeeper, workbook: LinkedWorkbook | None = None
    ) -> None:
        super().__init__()
        self._backend, self.drafts = backend, drafts
        self.dossier = Dossier(id="")
        self._shown_from: object = None
        self.lines = RoundLines(backend, drafts, alone=True)
        self.import_bar = ImportBar(
            backend, self.lines, remembered_layout(backend.desk.home), workbook
        )
        self.line_actions = LineActions(self, self.lines, self.import_bar)
        packing = RoundPacking(backend, self.lines, self.import_bar)
        self.tools = RoundMenu(self, self.lines, self.import_bar, packing, self.line_actions)
        menu = QPushButton(tr("Bids"))
        menu.setMenu(self.tools)
        self.review = button(tr("Review…"), self.line_actions.review_line, primary=True)
        self.review.setToolTip("Ctrl+Enter")
        self.recovery = button(tr("Recovery…"), self.recover)
        self.recovery.setToolTip("Ctrl+R")
        footer = row(self.import_bar, menu, self.recovery, self.review)
        footer.setStretch(0, 1)
        self.setLayout(column(self.lines, footer, spacing=3))
        self.setAcceptDrops(True)
        self.addActions(self.tools.actions())
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.lines.checked.connect(self._offer_review)
        self.lines.settled.connect(self._show_totals)
        drafts.trouble_changed.connect(self._show_totals)
        backend.ticked.connect(self._show_time)

    @property
    def card(self) -> LineCard | None:
        return self.lines.current

    @property
    def rows(self) -> Sequence[Cells]:
        return self.drafts.rows(self.dossier.id)

    def show_dossier(self, dossier: Dossier) -> None:
        """Shows the auction's draft.

        While hidden it waits, so the round's keys do not rebuild it.
        """
        old, self.dossier, overview = self.dossier, dossier, self._backend.overview
        source = (dossier, overview.guard, overview.remembered)
        if (self.isVisible() and source != self._shown_from) or old.id != dossier.id:
            self._shown_from = source
            self.lines.show_lines([dossier] if dossier.auction else [])
            if old.id != dossier.id:
                self.import_bar.forget_notes()
            self._link_its_round()
        if self.isVisible() and self.card:
            self.card.show_orders()

    def name_bonds(self, names: Mapping[str, str]) -> None:
        self.line_actions.names.update(names)
        if self.card:
            self.card.name_bonds(self.line_actions.names)

    def replace(self, rows: Sequence[Cells]) -> None:
        """Replaces the rows, as one step of undo."""
        if card := self.card:
            self.lines.replace({card.dossier.id: card.as_typed(rows)})
            card.ladder.go_to()

    def hint(self, text: str) -> None:
        """Says why a key did nothing, until the next edit."""
        if self.card:
            self.card.note("sending", [Statement(Tone.CAUTION, text)])

    def recover(self) -> None:
        self.line_actions.recover()

    def focus_first(self) -> None:
        if self.card:
            self.card.ladder.go_to()

    def start_typing(self, key: QKeyEvent) -> None:
        if self.card:
            self.card.ladder.start_typing(key)

    def showEvent(self, event: QShowEvent) -> None:
        self._shown_from = None
        self.show_dossier(self.dossier)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasUrls() or event.mimeData().hasText())

    def dropEvent(self, event: QDropEvent) -> None:
        take_drop(self, event, self.import_bar.take_file, self.import_bar.take_copied)

    def _link_its_round(self) -> None:
        """Has the workbook read for the whole round, so that no row is taken for another line's."""
        rounds = rounds_of(self._backend.overview.dossiers.values()) if self.isVisible() else []
        for lines in (one.lines for one in rounds):
            if any(line.id == self.dossier.id for line in lines):
                self.import_bar.workbook.read_for([line.auction for line in lines if line.auction])

    def _offer_review(self) -> None:
        card = self.card
        is_barred = any(network_barriers(self.dossier, self._backend.desk.settings))
        is_sound = card and card.ladder.bids and not any(one.is_error for one in card.findings)
        self.review.setEnabled(bool(is_sound) and not is_barred)

    def _show_time(self) -> None:
        if self.card and self.isVisible():
            self.card.show_time()

    def _show_totals(self) -> None:
        if self.card and self.isVisible():
            self.card.show_totals()
            reason = self.drafts.trouble
            text = tr("The draft is not saved yet. {reason}", reason=reason)
            self.card.note("saving", [Statement(Tone.BAD, text)] if reason else ())
