"""One line's book: its orders, the entries behind each, and the ways in for more."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.domain.orders.cover import Cover
from desk.domain.orders.order import Order
from desk.intake.orders import MarkedOrders, read_order_cells, read_order_file, read_order_text
from desk.intake.roles.doubts import KnownAnswers
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import ask, show_problem
from desk.ui.kit.dropping import SHEETS
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, Note, button, column, heading, row, shortcut
from desk.ui.orders.order_entry import OrderEntry
from desk.ui.orders.order_preview import PreviewDialog
from desk.ui.orders.order_table import LongTable, Sized, client_text, limit_text, order_text
from desk.ui.tables.last_table import LastTable
from desk.workflows.core.desk import Desk
from desk.workflows.orders import order_book
from desk.workflows.orders.order_book import OrderBook, Preview, Step

T = TypeVar("T")


class BookPanel(QWidget):
    auction: Auction

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend, self._line, self._book = backend, "", OrderBook()
        self._cover, self._uncovered = Cover({}, ()), frozenset[str]()
        self._is_entering = False
        self.last_table = LastTable(self, backend, self._run)
        empty = tr("No orders yet. Type one above, paste them from a spreadsheet, or drop a file.")
        self.table = LongTable(tr("Orders"), self._columns(), empty, lambda one: not one.is_live)
        self.entry = OrderEntry(in_millions=backend.desk.settings.desk.amounts_in_millions)
        self.said = Note(13, muted=True)
        self.history = Table(
            tr("Entries of the chosen order"),
            self._history_columns(),
            tr("Choose an order to see each of its entries."),
        )
        self.history.setFixedHeight(102)
        self.change = button(tr("Change (F2)"), self._change, small=True)
        self.cancel = button(tr("Cancel order…"), self._ask_to_cancel, small=True)
        paste = button(tr("Paste"), self.paste, small=True)
        browse = button(tr("Open a file…"), self.open_file, small=True)
        top = row(heading(tr("Order book")), STRETCH, paste, browse, self.change, self.cancel)
        self.setLayout(column(top, self.entry, self.said, self.table, self.history, spacing=4))
        self.entry.submitted.connect(self._submit)
        self.entry.table_pasted.connect(self.paste)
        self.entry.abandoned.connect(self._abandon)
        self.table.chosen.connect(self._show_chosen)
        self.table.doubleClicked.connect(self._change)
        shortcut(self.table, "F2", self._change)
        shortcut(self.table, "Del", self._ask_to_cancel)

    def show_book(self, auction: Auction, book: OrderBook) -> None:
        """Shows the book. Each order keeps its row whoever changes it, and a new one goes last."""
        self.auction, was, self._book = auction, self._book, book
        self.entry.limit.setEnabled(auction.takes_quote)
        if auction.id != self._line:
            self._line = auction.id
            self.last_table.drop()
            self.show_cover(Cover({}, ()))
            self.entry.clear()
            self.said.say(Tone.PLAIN)
            self.table.start_with(book.orders)
        elif book is not was:
            if book.is_masked and not was.is_masked:  # the seat has locked
                self.last_table.drop()
                self.entry.clear()
            latest = {order.reference: order for order in book.orders}
            if all(order.reference in latest for order in self.table.items):
                staying = [latest.pop(order.reference) for order in self.table.items]
                self.table.grow_to([*staying, *latest.values()])
            else:
                self.table.start_with(book.orders)
        self._show_chosen()

    def show_cover(self, found: Cover) -> None:
        self._cover, self._uncovered = found, frozenset(one.reference for one in found.uncovered)
        self.table.viewport().update()

    def find_uncovered(self) -> None:
        """Selects the next order that no bid covers, going round to the top."""
        rows = [n for n, one in enumerate(self.table.items) if one.reference in self._uncovered]
        if rows:
            here = self.table.currentIndex().row()
            self.table.setFocus()
            self.table.selectRow(next((row for row in rows if row > here), rows[0]))

    def paste(self) -> None:
        if copied := QApplication.clipboard().mimeData():
            self.take_copied(copied)

    def take_copied(self, copied: QMimeData) -> None:
        read = partial(read_order_text, copied.text(), html=copied.html())
        self._take(read, tr("A spreadsheet copies figures as it shows them, which may be rounded."))

    def open_file(self) -> None:
        if path := paper.file_to_open(self, tr("Orders"), SHEETS):
            self.take_file(path)

    def take_file(self, path: Path) -> None:
        self._take(partial(read_order_file, path), path.name)

    def _take(self, read: Callable[..., MarkedOrders], about: str) -> None:
        auction = self.auction

        def read_with(known: KnownAnswers) -> MarkedOrders:
            # Orders without headings have a set order of columns, unless others are given.
            return read(auction, answers=replace(known, given=known.about("")))

        def compare(reading: MarkedOrders) -> bool:
            def show(seen: Preview) -> None:
                dialog = PreviewDialog(self, self._backend, auction, seen, reading.notes, about)
                self.last_table.offer_in(dialog)
                dialog.open()

            self._run(
                lambda desk: order_book.preview(
                    desk, auction.id, reading.orders, reading.dead, reading.dead_clients
                ),
                show,
            )
            return False

        self.last_table.read(read_with, lambda one: [one.sheet], compare, about)

    def _run(self, job: Callable[[Desk], T], done: Callable[[T], object]) -> None:
        self._backend.run(self, job, done, partial(show_problem, self), Lane.READING)

    def _submit(self) -> None:
        """Enters the typed order at once, unless there is something to preview first."""
        auction, changing = self.auction, self.entry.changing
        cells = self.entry.cells(auction)

        def enter(desk: Desk) -> tuple[Preview, Sequence[str]] | None:
            reading = read_order_cells(*cells, auction)
            seen = order_book.preview(desk, auction.id, reading.orders)
            is_as_meant = [old for old, _ in seen.changed] == [changing] if changing else seen.added
            if not is_as_meant or seen.warnings or reading.notes:
                return seen, reading.notes
            order_book.enter(desk, auction.id, seen)
            return None

        def entered() -> None:
            self.said.say(Tone.GOOD, tr("Order {reference} is in the book.", reference=cells[0]))
            if self.entry.cells(auction) == cells:
                self.entry.clear()
                (self.table if changing else self.entry.reference).setFocus()

        def done(found: tuple[Preview, Sequence[str]] | None) -> None:
            self._is_entering = False
            if found is None:
                entered()
                return
            dialog = PreviewDialog(self, self._backend, auction, *found, tr("As it was typed."))
            dialog.accepted.connect(entered)
            dialog.open()

        def failed(sentence: str) -> None:
            self._is_entering = False
            self.said.say(Tone.BAD, " ".join(sentence.split()))

        if not self._is_entering:
            self._is_entering = True
            self._backend.run(self, enter, done, failed, Lane.DRAFTS)

    def _change(self) -> None:
        if (order := self.table.current) and self.change.isEnabled():
            self.entry.change(self.auction, order)
            text = tr(
                "Changing order {reference}. Esc leaves it as it is.", reference=order.reference
            )
            self.said.say(Tone.PLAIN, text)

    def _abandon(self) -> None:
        self.said.say(Tone.PLAIN)
        self.table.setFocus()

    def _ask_to_cancel(self) -> None:
        if (order := self.table.current) and order.is_live:
            question = tr("Cancel order {reference}?", reference=order.reference)
            job = partial(order_book.cancel, auction_id=self._line, reference=order.reference)
            run = partial(self._backend.run, self, job, lane=Lane.DRAFTS)
            text = f"{question}\n\n{order_text(self.auction, order)}"
            ask(self, text, tr("Cancel the order"), run, no=tr("Keep it"))

    def _show_chosen(self) -> None:
        order = self.table.current
        for one in (self.change, self.cancel):
            one.setEnabled(bool(order and order.is_live) and not self._book.is_masked)
        steps = reversed(self._book.history) if order else ()
        self.history.show_items(
            [s for s in steps if order and s.after.reference == order.reference]
        )

    def _bid_of(self, order: Order) -> str | Statement:
        if not order.is_live:
            return tr("cancelled order")
        if order.reference in self._uncovered:
            return Statement(Tone.CAUTION, tr("not covered"))
        if (quote := self._cover.carried.get(order.reference)) is None:
            return ""
        return self.auction.show_quote(quote) if self.auction.takes_quote else tr("covered")

    def _time_of(self, order: Order) -> str:
        return show_moment(order.at, self._backend.now()) if order.at else ""

    def _columns(self) -> list[Sized[Order]]:
        return [
            Sized(Column(tr("Reference no."), lambda one: one.reference), 100),
            Sized(Column(tr("Client"), client_text, stretch=True)),
            Sized(Column(tr("Limit"), lambda one: limit_text(self.auction, one), figures=True), 80),
            Sized(Column(tr("Amount"), lambda one: show_amount(one.amount), figures=True), 104),
            Sized(Column(tr("Its bid"), self._bid_of, figures=True), 108),
            Sized(Column(tr("Time"), self._time_of, figures=True), 74),
        ]

    def _history_columns(self) -> list[Column[Step]]:
        def entry(step: Step) -> str:
            order = step.after
            return order_text(self.auction, order) if order.is_live else tr("cancelled order")

        return [
            Column(tr("Time"), lambda step: show_moment(step.at, self._backend.now())),
            Column(tr("Entered by"), lambda step: step.user),
            Column(tr("Entries, latest first"), entry, stretch=True),
        ]
