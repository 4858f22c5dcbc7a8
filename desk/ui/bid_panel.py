"""The draft of one auction: the grid, its verdict and its total."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from desk.domain.bids import Cells, total
from desk.domain.dossier import Dossier
from desk.domain.language import tr
from desk.domain.money import amount_in_words, show_amount
from desk.ui.backend import Backend
from desk.ui.bid_grid import BidGrid
from desk.ui.bid_row import tone_of
from desk.ui.drafts import DraftKeeper
from desk.ui.widgets import Note, Statements, button, column, row, scrolling
from desk.workflows.checks import check_cells, network_barriers
from desk.workflows.outcomes import supplementary_notes
from desk.workflows.standing import Statement, Tone


class BidPanel(QFrame):
    review_wanted = Signal()
    recovery_wanted = Signal()

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._dossier = Dossier(id="")
        self.drafts = DraftKeeper(backend)
        self.grid = BidGrid()
        self.findings = Statements(13)
        self.total = Note(bold=True)
        self.total.setFixedWidth(170)
        self.words = Note(13, muted=True)
        self.clear = button(tr("Clear"), lambda: self.replace(()))
        self.review = button(tr("Review…"), self.review_wanted.emit, primary=True)
        self.review.setToolTip("Ctrl+Enter")
        self.recovery = button(tr("Recovery…"), self.recovery_wanted.emit)
        self.recovery.setToolTip("Ctrl+R")
        findings = scrolling(self.findings)
        findings.setFixedHeight(40)
        footer = row(self.total, self.words, self.clear, self.recovery, self.review)
        self.setObjectName("panel")
        self.setLayout(column(self.grid, findings, footer, spacing=4, margin=10))
        self.grid.edited.connect(self._edited)
        self.drafts.trouble_changed.connect(self._check)

    def show_dossier(self, dossier: Dossier) -> None:
        old, self._dossier = self._dossier, dossier
        if _shape(old) != _shape(dossier):
            self._fill(self.drafts.rows(dossier.id))
        self._check()

    def replace(self, rows: Sequence[Cells]) -> None:
        self._fill(rows)
        self._edited()
        self.grid.focus_first()

    def _fill(self, rows: Sequence[Cells]) -> None:
        if self._dossier.auction:
            self.grid.shape(self._dossier.auction, rows)
            self.grid.chain_focus(self.grid)

    def _edited(self) -> None:
        self.drafts.keep(self._dossier.id, self.grid.read())
        self._check()

    def _check(self) -> None:
        auction, rows = self._dossier.auction, self.grid.read()
        if auction is None:
            return
        barred = list(network_barriers(self._dossier, self._backend.desk.settings))
        verdict = check_cells(auction, rows)
        is_empty = all(cells.blank for cells in rows)
        findings = () if is_empty else verdict.findings
        self.grid.show_findings(findings)
        self.grid.show_values()
        said = [Statement(tone_of(finding), finding.text) for finding in (*barred, *findings)]
        said.sort(key=lambda statement: -statement.tone)
        self.findings.say([*self._notices(), *said] or [self._all_clear(is_empty)])
        amount = max(0, total(verdict.bids))
        self.total.say(Tone.PLAIN, tr("Total {total}", total=f"€ {show_amount(amount)}"))
        self.words.say(Tone.PLAIN, amount_in_words(amount) if 0 < amount < 10**18 else "")
        self.review.setEnabled(not barred and not verdict.errors)

    def _notices(self) -> list[Statement]:
        said = list(supplementary_notes(self._dossier, self._backend.overview.dossiers.values()))
        if self.drafts.trouble:
            text = tr("The draft is not saved yet. {reason}", reason=self.drafts.trouble)
            said.append(Statement(Tone.BAD, text))
        if self._dossier.changes:
            text = tr("The terms have changed. {changes}", changes="; ".join(self._dossier.changes))
            said.append(Statement(Tone.CAUTION, text))
        return said

    def _all_clear(self, is_empty: bool) -> Statement:
        if not is_empty:
            return Statement(Tone.GOOD, tr("The Bank would take these bids unchanged."))
        hint = tr("Type a bid. An amount can be written in full, or as 50m or 50 mln.")
        if self._dossier.auction and (isins := self._dossier.auction.exchange_isins):
            hint += f" {tr('Securities accepted')}: {', '.join(isins)}"
        return Statement(Tone.PLAIN, hint)


def _shape(dossier: Dossier) -> object:
    """What the grid's rows and columns depend on. A change to anything else leaves typing alone."""
    terms = dossier.auction
    return dossier.id, terms and replace(terms, cutoff=datetime.min, offered=None, min_amount=0)
