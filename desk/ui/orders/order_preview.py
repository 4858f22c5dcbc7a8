"""The preview of orders before they enter the book."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement, Tone
from desk.domain.orders.order import Order
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column
from desk.ui.kit.widgets import Figures, button, label, signed
from desk.ui.orders.order_table import LongTable, Sized, client_text, limit_text, order_text
from desk.workflows.orders import order_book
from desk.workflows.orders.order_book import Preview, TablePreview


class _Row(NamedTuple):
    what: Statement
    order: Order
    before: Order | None = None


class PreviewDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        auction: Auction,
        preview: Preview,
        notes: Sequence[str],
        about: str,
    ) -> None:
        super().__init__(parent, backend, tr("How it was read"), width=860)
        self.table = LongTable(tr("Orders"), _columns(auction), tr("There are no orders in it."))
        self.table.start_with(_rows(preview))
        self.table.fit_height(11)
        self.counts = Figures(16)
        self.counts.show_figures(
            {
                tr("New orders"): str(len(preview.added)),
                tr("Their amount"): show_amount(sum(order.amount for order in preview.added)),
                tr("Changed orders"): str(len(preview.changed)),
                tr("Already in the book"): str(len(preview.known)),
            }
        )
        notes = [*(preview.notes if isinstance(preview, TablePreview) else ()), *notes]
        said = [signed(Tone.CAUTION, warning.text) for warning in preview.warnings] + list(notes)
        self.notes = QPlainTextEdit("\n".join(said), readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName(tr("Warnings, and what was left out"))
        self.notes.setFixedHeight(24 + 22 * min(5, len(said)))
        self.accepted_warnings = QCheckBox(
            tr("I have read the warnings: {count}", count=len(preview.warnings))
        )
        still_live = preview.still_live if isinstance(preview, TablePreview) else ()
        self.cancels = QCheckBox(
            tr("Cancel the orders that are marked as dead: {count}", count=len(still_live))
        )

        def enter() -> None:
            job = partial(
                order_book.enter,
                auction_id=auction.id,
                preview=preview,
                confirmed=self.accepted_warnings.isChecked(),
                cancelling=still_live if self.cancels.isChecked() else (),
            )
            self.attempt(job, lane=Lane.DRAFTS)

        def offer() -> None:
            is_read = self.accepted_warnings.isChecked() or not preview.warnings
            self.enter.setEnabled(is_read and (bool(preview.entering) or self.cancels.isChecked()))

        self.enter = button(tr("Enter in the book"), enter, primary=True)
        for box in (self.accepted_warnings, self.cancels):
            box.toggled.connect(offer)
        offer()
        self.lay_out(
            label(auction_text.full_title(auction), size=18, bold=True),
            label(about, muted=True, wrap=True),
            self.counts,
            self.table,
            self.notes,
            self.cancels,
            self.accepted_warnings,
            actions=[self.enter],
        )
        self.cancels.setVisible(bool(still_live))
        self.notes.setVisible(bool(said))
        self.accepted_warnings.setVisible(bool(preview.warnings))
        self.enter_presses(self.enter)
        (self.accepted_warnings if preview.warnings else self.enter).setFocus()


def _rows(preview: Preview) -> list[_Row]:
    changed, new = (
        Statement(Tone.CAUTION, tr("changed order")),
        Statement(Tone.PLAIN, tr("new order")),
    )
    known = Statement(Tone.PLAIN, tr("already in"))
    return [
        *(_Row(changed, order, before) for before, order in preview.changed),
        *(_Row(new, order) for order in preview.added),
        *(_Row(known, order) for order in preview.known),
    ]


def _columns(auction: Auction) -> list[Sized[_Row]]:
    def before(row: _Row) -> str:
        return order_text(auction, row.before) if row.before else ""

    return [
        Sized(Column("", lambda row: row.what), 124),
        Sized(Column(tr("Reference no."), lambda row: row.order.reference), 104),
        Sized(Column(tr("Client"), lambda row: client_text(row.order)), 290),
        Sized(Column(tr("Limit"), lambda row: limit_text(auction, row.order), figures=True), 82),
        Sized(Column(tr("Amount"), lambda row: show_amount(row.order.amount), figures=True), 110),
        Sized(Column(tr("Earlier entry"), before, stretch=True)),
    ]
