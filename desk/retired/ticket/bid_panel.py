"""The draft of one auction: the grid, its verdict and its total."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QPushButton

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Cells, Column, Finding, total
from desk.domain.core.language import tr
from desk.domain.core.money import amount_in_words, show_amount
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.journal.records import Draft
from desk.retired.ticket.bid_grid import BidGrid
from desk.retired.ticket.bid_menu import BidTools, DraftEditor
from desk.retired.ticket.bid_row import tone_of
from desk.retired.ticket.draft_badge import DraftBadge
from desk.ui.bidding.cell import forget_typing
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.reference_field import ReferenceField
from desk.ui.kit.backend import Backend
from desk.ui.kit.dropping import take_drop
from desk.ui.kit.widgets import Note, Statements, button, column, row, scrolling, shortcut
from desk.workflows.bidding.draft_text import draft_standing, supplementary_price
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.settling.result_text import supplementary_notes


class BidPanel(DraftEditor):
    review_wanted = Signal()
    recovery_wanted = Signal()

    def __init__(self, backend: Backend, drafts: DraftKeeper | None = None) -> None:
        super().__init__()
        self._backend = backend
        self.dossier = Dossier(id="")
        self._checked_by = backend.overview.guard
        self.drafts = drafts or DraftKeeper(backend)
        self.grid = BidGrid(backend.desk.settings.desk.amounts_in_millions)
        self.badge = DraftBadge()
        self._hint = ""
        self._amount: int | None = None
        self._has_been_seen = False
        self.findings = Statements(13)
        self.total = Note(bold=True)
        self.total.setFixedWidth(170)
        self.words = Note(13, muted=True)
        self.reference = ReferenceField(backend, self.drafts)
        self.editor = Note(12, muted=True)
        self.take_theirs = button(tr("Take their draft"), self._take_colleagues_draft, small=True)
        self.take_theirs.setMaximumHeight(24)
        top = row(self.reference, self.editor, self.take_theirs, self.badge)
        top.setStretch(0, 2)
        top.setStretch(1, 1)
        self.tools = BidTools(self, backend)
        menu = QPushButton(tr("Bids"))
        menu.setMenu(self.tools)
        self.review = button(tr("Review…"), self.review_wanted.emit, primary=True)
        self.review.setToolTip("Ctrl+Enter")
        self.recovery = button(tr("Recovery…"), self.recovery_wanted.emit)
        self.recovery.setToolTip("Ctrl+R")
        findings = scrolling(self.findings)
        findings.setFixedHeight(40)
        footer = row(self.total, self.words, menu, self.recovery, self.review)
        self.setObjectName("panel")
        self.setLayout(column(top, self.grid, findings, footer, spacing=3, margin=8))
        self.setAcceptDrops(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        shortcut(
            self, "Ctrl+L", lambda: self.reference.level.setFocus(Qt.FocusReason.TabFocusReason)
        )
        self.grid.table_pasted.connect(self.tools.paste)
        self.grid.undo_exhausted.connect(self.tools.undo, Qt.ConnectionType.QueuedConnection)
        self.grid.edited.connect(self._edited)
        self.drafts.trouble_changed.connect(self._check)

    def show_dossier(self, dossier: Dossier) -> None:
        old, self.dossier = self.dossier, dossier
        if _shape(old) != _shape(dossier):
            if old.id != dossier.id:
                self._hint, self.grid.reference = "", self._reference()
            self._fill(self.drafts.rows(dossier.id))
        if self.isVisible() or self.grid.reference != self._reference():
            self._take_own_draft()  # hidden, it would be rebuilt for each key on the round's screen
        if not self.grid.is_being_edited() and not self.drafts.is_saving:
            self._take_colleagues_draft()
        if dossier is old and self._backend.overview.guard is self._checked_by:
            self._show_editor()  # only drafts have changed
        else:
            self.reference.show_dossier(dossier)
            if dossier.auction and self.grid.follow(self._reference()):
                self.drafts.keep(dossier.id, self.grid.read())
            self._check()

    def hint(self, text: str) -> None:
        """Why a key did nothing. It stays until the next edit."""
        self._hint = text
        self._check()

    def showEvent(self, event: QShowEvent) -> None:
        self._take_own_draft()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._has_been_seen:
            self._has_been_seen = True
            self._spell_total()
        super().paintEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasUrls() or event.mimeData().hasText())

    def dropEvent(self, event: QDropEvent) -> None:
        take_drop(self, event, self.tools.take_file, self.tools.take_copied)

    def replace(self, rows: Sequence[Cells]) -> None:
        self.tools.remember()
        self.restore(rows)

    def restore(self, rows: Sequence[Cells]) -> None:
        self._fill(rows)
        forget_typing(self.grid)
        self._edited()
        self.grid.focus_first()

    def _take_own_draft(self) -> None:
        """It may have been changed on the round's screen."""
        rows = self.drafts.rows(self.dossier.id)
        if not (self.drafts.colleagues(self.dossier.id) or self.grid.holds(rows)):
            self._fill(rows)
            self._check()

    def _colleagues_draft(self) -> Draft | None:
        """If it differs from the grid."""
        draft = self.drafts.colleagues(self.dossier.id)
        return draft if draft and not self.grid.holds(draft.rows) else None

    def _take_colleagues_draft(self) -> None:
        if draft := self._colleagues_draft():
            self.tools.remember()
            self.drafts.adopt(self.dossier.id)
            self._fill(draft.rows)
            self._check()

    def _show_editor(self) -> None:
        draft = self._backend.overview.drafts.get(self.dossier.id)
        is_stale = not self.drafts.is_saving and self._colleagues_draft() is not None
        self.take_theirs.setVisible(is_stale)
        text = ""
        if draft and (
            self._backend.desk.journal.is_shared or self.drafts.colleagues(self.dossier.id)
        ):
            user, seat, at = draft.editor
            text = tr(
                "Last edited by {user} on {seat}, {time}",
                user=user,
                seat=seat,
                time=show_moment(at, self._backend.now()),
            )
        self.editor.say(Tone.CAUTION if is_stale else Tone.PLAIN, text)

    def _fill(self, rows: Sequence[Cells]) -> None:
        if self.dossier.auction:
            self.grid.shape(self.dossier.auction, rows)
            self.grid.chain_focus(self.grid)

    def _reference(self) -> Decimal | None:
        reference = self._backend.overview.guard.references.get(self.dossier.id)
        return reference.level if reference else None

    def _edited(self) -> None:
        self._hint = ""
        self.drafts.keep(self.dossier.id, rows := self.grid.read())
        self._judge(rows)

    def _check(self) -> None:
        self._judge(self.grid.read())

    def _judge(self, rows: Sequence[Cells]) -> None:
        if self.dossier.auction is None:
            return
        barred = list(network_barriers(self.dossier, self._backend.desk.settings))
        guard = self._checked_by = self._backend.overview.guard
        verdict = guard.check(self.dossier, rows)
        is_empty = all(cells.blank for cells in rows)
        findings = [] if is_empty else [self._explained(one) for one in verdict.findings]
        self.grid.show_findings(findings)
        self.grid.show_values(rows)
        self._show_editor()
        said = [Statement(tone_of(finding), finding.text) for finding in (*barred, *findings)]
        said.sort(key=lambda statement: -statement.tone)
        self.findings.say([*self._notices(), *said] or [self._all_clear(is_empty)])
        remembered = self._backend.overview.remembered
        self.badge.say(draft_standing(self.dossier, rows, verdict.bids, remembered=remembered))
        if (amount := max(0, total(verdict.bids))) != self._amount:
            self._amount = amount
            self.total.say(Tone.PLAIN, tr("Total {total}", total=f"€ {show_amount(amount)}"))
            self._spell_total()
        self.review.setEnabled(not barred and not verdict.errors)

    def _spell_total(self) -> None:
        """Not for a ticket that nobody has seen: the words are slow to load, at every launch."""
        amount = self._amount if self._has_been_seen and self._amount else 0
        self.words.say(Tone.PLAIN, amount_in_words(amount) if 0 < amount < 10**18 else "")

    def _explained(self, finding: Finding) -> Finding:
        if finding.row and (finding.rule, finding.column) == ("unreadable", Column.QUOTE):
            bid_row = self.grid.rows[finding.row - 1]
            if bid_row.notation.is_relative(bid_row.typed()):
                return replace(finding, fault=tr("There is no reference to count from (Ctrl+L)."))
        return finding

    def _notices(self) -> list[Statement]:
        auction, others = self.dossier.auction, self._backend.overview.dossiers.values()
        said = [Statement(Tone.CAUTION, self._hint)] if self._hint else []
        said += supplementary_notes(self.dossier, others)
        if auction and (price := supplementary_price(auction, others)):
            said.append(Statement(Tone.PLAIN, price))
        if self.drafts.trouble:
            text = tr("The draft is not saved yet. {reason}", reason=self.drafts.trouble)
            said.append(Statement(Tone.BAD, text))
        said += (Statement(Tone.CAUTION, text) for text in self.dossier.notices)
        return said

    def _all_clear(self, is_empty: bool) -> Statement:
        if not is_empty:
            return Statement(Tone.PLAIN, tr("The Bank would take these bids unchanged."))
        hint = tr("Type a bid. An amount can be written in full, or as 50m or 50 mln.")
        if self.grid.in_millions:
            hint = tr("Type a bid. Amounts are in millions.")
        hint += " " + tr("Or paste from a spreadsheet, or drop a file here.")
        if self.dossier.auction and (isins := self.dossier.auction.exchange_isins):
            bonds = (f"{isin} {self.grid.names.get(isin, '')}".strip() for isin in isins)
            hint += f" {tr('Securities accepted')}: {', '.join(bonds)}"
        return Statement(Tone.PLAIN, hint)


def _shape(dossier: Dossier) -> object:
    """What the grid's rows and columns depend on. A change to anything else leaves typing alone."""
    terms = dossier.auction
    return dossier.id, terms and replace(terms, cutoff=datetime.min, offered=None, min_amount=0)
