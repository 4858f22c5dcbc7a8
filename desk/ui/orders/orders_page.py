"""The Orders screen: one line's book, its packing and, after the result, its allocation."""

from functools import cached_property

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.times import show_countdown, show_moment
from desk.domain.core.tone import Tone
from desk.domain.orders.cover import Cover
from desk.domain.orders.exposure import Exposure, ladder
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dropping import take_drop
from desk.ui.kit.widgets import Note, button, column, holding, label, row
from desk.ui.orders.allocation_panel import AllocationPanel
from desk.ui.orders.book_panel import BookPanel
from desk.ui.orders.exposure_panel import ExposurePanel
from desk.ui.orders.line_choice import LineChoice
from desk.ui.orders.line_foot import orders_text, uncovered_text
from desk.ui.orders.packing_panel import PackingPanel
from desk.workflows.bidding.bank_position_text import last_known_text
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.orders.order_book import OrderBook

_NO_BOOK = OrderBook()


class OrdersPage(QWidget):
    """The Orders screen. It does no work while hidden, and never changes line by itself."""

    def __init__(self, backend: Backend, drafts: DraftKeeper) -> None:
        super().__init__()
        self._backend, self._drafts = backend, drafts
        self.dossier = Dossier(id="")
        self._asked: object = None
        self._was_open = False
        self.line = LineChoice()
        self.terms, self.summary, self.hint = Note(bold=True), Note(), Note(12, muted=True)
        self.flip = button("", self._flip)
        self.book = BookPanel(backend)
        self.packing = PackingPanel(backend, lambda: self.book.table.current)
        self.exposure = ExposurePanel()
        self._bidding = holding(right := column(self.packing, self.exposure, spacing=4))
        right.setStretch(1, 1)
        self._working = holding(_halves(self.book, self._bidding))
        self.empty = label(tr("No placement, supplementary or buyback is announced."), muted=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._middle = QStackedWidget()
        self._middle.addWidget(self.empty)
        self._middle.addWidget(self._working)
        above = row(self.line, self.terms, spacing=12), row(self.summary, self.flip)
        self._band = holding(_halves(*map(holding, above)))
        layout = column(self._band, self._middle, self.hint, spacing=5)
        layout.setContentsMargins(10, 4, 10, 4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setAcceptDrops(True)
        for owner, keys, action in (
            (self.book, "Ctrl+V", self.book.paste),
            (self.book, "Ctrl+O", self.book.open_file),
            (self.book, "Ctrl+N", self.book.entry.reference.setFocus),
            (self.book, "F7", self.book.last_table.show),
            (self.book, "Shift+F7", self.book.last_table.show_kept),
            (self.book, "F3", self.book.find_uncovered),
            (self.packing, "F9", self.packing.propose),
            (self.packing, "Ctrl+G", self.packing.put_in_grid),
            (self.packing, "Ctrl+L", self.exposure.chart.setFocus),
            (self.flip, "F6", self._flip),
            (self, "Ctrl+PgUp", lambda: self.line.step(-1)),
            (self, "Ctrl+PgDown", lambda: self.line.step(1)),
        ):
            QShortcut(QKeySequence(keys), owner).activated.connect(action)
        self.line.currentIndexChanged.connect(self._refresh)
        self.exposure.against.currentIndexChanged.connect(self._compare)
        self.packing.proposed.connect(self._show_proposal)
        self.packing.taken.connect(lambda: self.exposure.against.choose("grid"))
        backend.changed.connect(self._refresh)
        backend.ticked.connect(self._show_time)

    @cached_property
    def allocation(self) -> AllocationPanel:

        self._middle.addWidget(made := AllocationPanel(self._backend))
        return made

    def choose(self, auction_id: str) -> None:
        self.line.choose(auction_id)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._refresh()
            QTimer.singleShot(0, self, self._resume)  # the stack moves the focus after this

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        data = event.mimeData()
        event.setAccepted(self.book.isVisible() and (data.hasUrls() or data.hasText()))

    def dropEvent(self, event: QDropEvent) -> None:
        take_drop(self, event, self.book.take_file, self.book.take_copied)

    def _resume(self) -> None:
        if self.book.isVisible():
            self.book.entry.reference.setFocus()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self.line.show_lines(self._backend.overview, self._backend.now())
        old, dossier = self.dossier, self._backend.overview.dossiers.get(self.line.value)
        for part in (self._band, self.hint):
            part.setVisible(dossier is not None)
        if not (dossier and dossier.auction):
            self.dossier = Dossier(id="")
            self._middle.setCurrentWidget(self.empty)
            return
        self.dossier, self._was_open = dossier, dossier.is_open(self._backend.now())
        book, sells_only = self._book(), self._backend.is_sales_only
        self._bidding.setVisible(not sells_only)
        self.book.show_book(dossier.auction, book)
        self.packing.show_book(dossier.auction, book, is_open=self._was_open)
        can_allocate = bool(dossier.result and book.orders) and not sells_only
        self.flip.setVisible(can_allocate)
        if old.id != dossier.id or not old.result:
            self._show_allocation(can_allocate)
        else:
            self._show_allocation(
                can_allocate and self._middle.currentWidget() is not self._working
            )
        self._offer_bids(afresh=old.id != dossier.id)
        self._show_time()

    def _book(self) -> OrderBook:
        return self._backend.overview.orders.get(self.dossier.id, _NO_BOOK)

    def _flip(self) -> None:
        self._show_allocation(self._middle.currentWidget() is self._working)

    def _show_allocation(self, wanted: bool) -> None:
        if wanted:
            self.allocation.show_dossier(self.dossier)
        self._middle.setCurrentWidget(self.allocation if wanted else self._working)
        self.flip.setText(tr("Order book (F6)") if wanted else tr("Allocation (F6)"))
        overview = self._backend.overview
        if overview.remembered:
            self.hint.say(Tone.CAUTION, last_known_text(overview.as_of, self._backend.now()))
        else:
            self.hint.say(Tone.PLAIN, "" if wanted else _key_hint(self._backend.is_sales_only))

    def _show_time(self) -> None:
        auction, now = self.dossier.auction, self._backend.now()
        if not (auction and self.isVisible()):
            return
        if self._was_open != self.dossier.is_open(now):
            self._refresh()
            return
        when = self._backend.overview.state(self.dossier, now, self._backend.patience).label
        if self._was_open:
            when = show_countdown(self.dossier.seconds_left(now))
        cutoff = f"{tr('Cut-off')} {show_moment(auction.cutoff, now)}"
        self.terms.say(Tone.PLAIN, f"{auction_text.side(auction)}  ·  {cutoff}  ·  {when}")

    def _show_proposal(self) -> None:
        self._offer_bids(afresh=True)

    def _offer_bids(self, *, afresh: bool) -> None:
        against = self.exposure.against
        choices = [("grid", tr("The bids in the grid")), ("bank", tr("The bids that stand"))]
        if not self._was_open or self._backend.is_sales_only:
            del choices[0]
        elif self.packing.packing:
            choices.insert(0, ("proposal", tr("The proposed bids")))
        if afresh or against.count() != len(choices):
            against.offer(choices)
            against.choose(choices[0][0])
        self._compare()

    def _bids(self) -> tuple[Bid, ...]:
        """The bids that the exposure is measured against. For an empty grid, those that stand."""
        against, auction = self.exposure.against.value, self.dossier.auction
        if against == "proposal" and self.packing.packing:
            return self.packing.packing.bids
        typed: tuple[Bid, ...] = ()
        if against == "grid" and auction:
            typed = tuple(check_cells(auction, self._drafts.rows(auction.id)).bids)
        return typed or self.dossier.standing

    def _compare(self) -> None:
        auction, book, bids = self.dossier.auction, self._book(), self._bids()
        asked = (auction, book, bids, self.exposure.against.currentText())
        if auction is None or asked == self._asked:
            return
        self._asked = asked

        def work_out(_: object) -> tuple[Cover, list[Exposure]]:
            return book.cover(auction, bids), ladder(auction, book.exposed(auction), bids)

        def show(found: tuple[Cover, list[Exposure]]) -> None:
            if asked is self._asked:
                self.book.show_cover(found[0])
                self.exposure.show_steps(auction, found[1])
                said = [orders_text(book.orders)]
                if left_out := found[0].uncovered:
                    said.append(f"{uncovered_text(left_out)} ({asked[-1].lower()})")
                self.summary.say(Tone.CAUTION if left_out else Tone.PLAIN, "  ·  ".join(said))

        self._backend.run(self, work_out, show, lane=Lane.READING)


def _halves(left: QWidget, right: QWidget) -> QHBoxLayout:
    made = row(left, right, spacing=12)
    made.setStretch(0, 1)
    made.setStretch(1, 1)
    return made


def _key_hint(sells_only: bool) -> str:
    entering = tr("Ctrl+N new order   ·   Ctrl+V paste   ·   F2 change   ·   Del cancel")
    packing = tr(
        "F9 pack   ·   Ctrl+P pin   ·   Ctrl+M move   ·   Ctrl+B own bid"
        "   ·   Ctrl+L chart, then ←→"
    )
    other = tr("F3 next not covered   ·   Ctrl+PgUp, PgDown another line")
    return "   ·   ".join((entering, other) if sells_only else (entering, packing, other))
