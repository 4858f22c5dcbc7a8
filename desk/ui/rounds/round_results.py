"""One table of a round's results."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtWidgets import QWidget

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction_text import clearing_name
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, euros, rounded, show_amount, show_cash, show_quote
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, Statements, column
from desk.ui.settling.result_panel import ResultPanel
from desk.workflows.rounds.round_results import ResultRow, result_rows

_NO_FIGURE = "-"


class RoundResults(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self.table: Table[ResultRow] = Table(tr("The round's results"))
        self.differences = Statements(13)
        self.detail = ResultPanel()
        self._with_results: dict[str, Dossier] = {}
        layout = column(self.table, self.differences, self.detail, STRETCH)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.detail.hide()
        self.table.chosen.connect(self._show_detail)

    def show_round(self, dossiers: Sequence[Dossier]) -> None:
        rows = result_rows(dossiers)
        in_millions = self._backend.desk.settings.desk.amounts_in_millions
        self.table.show_items(rows, _columns(rows, in_millions), key=lambda row: row.id)
        self.table.fit_height()
        self.differences.say(
            Statement(Tone.BAD, f"{row.title}: {' '.join(row.differences)}")
            for row in rows
            if row.differences
        )
        self._with_results = {one.id: one for one in dossiers if one.result}
        come = [number for number, row in enumerate(rows) if row.id in self._with_results]
        if come and self.table.current is None:
            self.table.selectRow(come[0])
        self._show_detail()

    def _show_detail(self) -> None:
        """Shows the chosen line's result, bid by bid."""
        row = self.table.current
        if dossier := self._with_results.get(row.id if row else ""):
            self.detail.show_dossier(dossier)
        self.detail.setVisible(dossier is not None)


def _level_heading(rows: Sequence[ResultRow]) -> str:
    names = {clearing_name(row.auction) for row in rows if row.auction}
    return "\n".join(names.pop().rsplit(" ", 1)) if len(names) == 1 else tr("Clearing\nlevel")


def _columns(rows: Sequence[ResultRow], in_millions: bool) -> list[Column[ResultRow]]:
    unit = " (mln)" if in_millions else " (€)"
    we_receive = all(not row.auction.dealer_pays for row in rows if row.auction)

    def amount(cents: Cents | None) -> str:
        if cents is None:
            return _NO_FIGURE
        return show_quote(euros(cents) / 10**6, 0) if in_millions else show_amount(cents)

    def bid(row: ResultRow) -> str:
        return tr("unknown") if row.bid is None else amount(row.bid)

    def cash(row: ResultRow) -> str:
        if row.cash is None:
            return _NO_FIGURE
        return show_cash(row.cash if we_receive else -row.cash)

    def figure(row: ResultRow, number: Decimal | None, least: int, most: int) -> str:
        if number is None:
            return _NO_FIGURE if row.auction else ""
        return show_quote(rounded(number, most), least)

    def rate(row: ResultRow, annual: Decimal | None) -> str:
        shown = figure(row, annual, 3, 3)
        is_fitted = annual is not None and row.auction and valuer_for(row.auction).is_fitted
        return tr("{figure} (fitted)", figure=shown) if is_fitted else shown

    def level(row: ResultRow) -> str:
        if row.auction and row.level is not None:
            return row.auction.show_quote(row.level)
        return figure(row, None, 0, 0)

    return [
        Column(tr("Security"), lambda row: row.title, stretch=True),
        Column(tr("We bid") + unit, bid, figures=True),
        Column(tr("Allotted") + unit, lambda row: amount(row.allotted), figures=True),
        Column(_level_heading(rows), level, figures=True),
        Column(tr("Its\nyield"), lambda row: rate(row, row.level_yield), figures=True),
        Column(tr("Our average\nprice"), lambda row: figure(row, row.our_price, 2, 4), True),
        Column(tr("Our\nyield"), lambda row: figure(row, row.our_yield, 3, 3), figures=True),
        Column(tr("Cover\nratio"), lambda row: figure(row, row.cover, 2, 2), figures=True),
        Column(tr("We receive (€)") if we_receive else tr("We pay (€)"), cash, figures=True),
        Column(tr("Our check"), lambda row: row.verdict),
    ]
