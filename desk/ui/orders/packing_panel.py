"""The proposed packing, and the trader's changes to it. It fills the grid, and sends nothing."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Order, Plan
from desk.domain.orders.packing import PackedBid, Packing, pack, pack_book
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, Figures, Note, button, column, heading, row
from desk.ui.orders import plan_dialogs
from desk.ui.orders.order_table import order_text
from desk.ui.orders.plan_dialogs import Edit, PlanDialog, fixings
from desk.workflows.bidding.order_remarks import beyond_text
from desk.workflows.core.desk import Desk
from desk.workflows.orders import order_book
from desk.workflows.orders.order_book import OrderBook

_Proposed = tuple[OrderBook, Packing | str]  # or why there is no packing


class PackingPanel(QWidget):
    """Shows a proposed packing. Once the book changes, it cannot be taken until packed again."""

    proposed = Signal()
    taken = Signal(str, object)  # the line, and its bids

    auction: Auction

    def __init__(self, backend: Backend, chosen_order: Callable[[], Order | None]) -> None:
        super().__init__()
        self._backend, self._chosen_order = backend, chosen_order
        self._line, self._is_open, self._problem = "", False, ""
        self._book = self._packed_from = OrderBook()
        self._under_way = 0
        self.packing: Packing | None = None
        self.table = Table[PackedBid](tr("Proposal"), empty=tr("F9 proposes the best packing."))
        self.table.setFixedHeight(156)
        self.figures, self.said, self.fixed = Figures(), Note(13, muted=True), Note(13, muted=True)
        self.within = QCheckBox(tr("Within limits"))
        self.within.setToolTip(
            tr(
                "Bid each group of orders at its least competitive limit: we risk nothing, but a"
                " client may miss a fill."
            )
        )
        self.within.clicked.connect(
            lambda within: self._edit(lambda plan: replace(plan, within=within))
        )
        self.adjust, menu = QPushButton(tr("Adjust")), QMenu(self)
        self.adjust.setMenu(menu)
        self._quoted = [
            menu.addAction(tr("Pin a level…"), "Ctrl+P", self._pin),
            menu.addAction(tr("Move the chosen order…"), "Ctrl+M", self._move),
            menu.addAction(tr("Quote for orders at market…"), "Ctrl+Shift+M", self._market),
        ]
        self._adding = menu.addAction(tr("Add a bid of our own…"), "Ctrl+B", self._add)
        self.freeing = menu.addMenu(tr("Remove"))
        self.addActions([*self._quoted, self._adding])
        self.pack = button(tr("Pack (F9)"), self.propose)
        self.take = button(tr("Put in the grid (Ctrl+G)"), self.put_in_grid, primary=True)
        top = row(heading(tr("Packing")), STRETCH, self.within, self.adjust, self.pack, self.take)
        foot = row(self.figures, column(self.said, self.fixed, spacing=0), spacing=20)
        foot.setStretch(1, 1)
        self.figures.setFixedHeight(38)
        self.setLayout(column(top, self.table, foot, spacing=4))

    def show_book(self, auction: Auction, book: OrderBook, *, is_open: bool) -> None:
        is_other = auction.id != self._line or auction != self.auction
        self.auction, self._line, self._is_open = auction, auction.id, is_open
        if is_other or book.version >= self._book.version:  # the overview lags our own edits
            self._book = book
        if is_other:
            self.packing, self._problem = None, ""
            self._show_packing()
        self._show_state()

    def propose(self) -> None:
        if self.isVisible() and self.pack.isEnabled():
            auction, book = self.auction, self._book
            self._run(lambda desk: (book, _packing_of(desk, auction, book)))

    def put_in_grid(self) -> None:
        if self.packing and self.isVisible() and self.take.isEnabled():
            self.taken.emit(self._line, self.packing.bids)

    def _edit(self, edit: Edit) -> None:
        self._run(partial(_replan, auction=self.auction, edit=edit))

    def _run(self, job: Callable[[Desk], _Proposed]) -> None:
        def failed(sentence: str) -> None:
            self._under_way -= 1
            self._problem = sentence
            self._show_state()

        def done(line: str, found: _Proposed) -> None:
            self._under_way -= 1
            self._show_proposed(line, found)

        self._under_way += 1
        self.take.setEnabled(False)
        self._backend.run(self, job, partial(done, self._line), failed, Lane.READING)

    def _show_proposed(self, line: str, found: _Proposed) -> None:
        if line == self._line:
            self._packed_from, packing = found
            self._book = max(self._packed_from, self._book, key=lambda book: book.version)
            self.packing, self._problem = (
                (None, packing) if isinstance(packing, str) else (packing, "")
            )
            self._show_packing()
            self.proposed.emit()
        self._show_state()

    def _show_packing(self) -> None:
        packing = self.packing
        self.table.show_items(packing.packed if packing else (), _columns(self.auction))
        figures = {}
        if packing:
            figures = {
                tr("Total"): show_amount(total(packing.bids)),
                tr("Top-up"): show_amount(packing.top_up),
                tr("Moved, € × ticks"): show_amount(packing.moved),
            }
        self.figures.show_figures(figures)

    def _show_state(self) -> None:
        book, was, quoted = self._book, self._packed_from, self.auction.takes_quote
        is_stale = bool(self.packing) and (book.plan, book.orders) != (was.plan, was.orders)
        has_bids = bool(self.packing and self.packing.packed)
        self.take.setEnabled(self._is_open and has_bids and not (is_stale or self._under_way))
        for control in (self.pack, self.adjust, self._adding):
            control.setEnabled(self._is_open)
        self.within.setEnabled(self._is_open and quoted)
        for action in self._quoted:
            action.setEnabled(self._is_open and quoted)
        if not self._under_way:
            self.within.setChecked(book.plan.within)
        if self._problem:
            self.said.say(Tone.BAD, self._problem)
        elif not self._is_open:
            self.said.say(Tone.PLAIN, tr("This line is closed to bids."))
        elif is_stale:
            self.said.say(Tone.CAUTION, tr("The book has changed. F9 packs it again."))
        elif left_out := beyond_text(self.auction, book):
            self.said.say(Tone.PLAIN, left_out)
        else:
            self.said.say(Tone.PLAIN, tr("Nothing is sent from here.") if has_bids else "")
        self._show_fixings()

    def _show_fixings(self) -> None:
        fixed = list(fixings(self.auction, self._book.plan))
        self.freeing.setEnabled(bool(fixed))
        if (text := " · ".join(text for text, _ in fixed)) != self.fixed.text():
            self.fixed.say(Tone.PLAIN, text)
            self.freeing.clear()
            for text, edit in fixed:
                self.freeing.addAction(text.replace("&", "&&"), partial(self._edit, edit))

    def _pin(self) -> None:
        words = tr("Pin a level"), tr("One bid will be at this level, however the rest are packed.")
        self._ask(words, plan_dialogs.pinning, self.table.current and self.table.current.quote)

    def _market(self) -> None:
        about = tr(
            "These orders get a bid of their own, instead of joining the most competitive one."
        )
        self._ask((tr("Orders at market"), about), plan_dialogs.at_market, self._book.plan.market)

    def _add(self) -> None:
        words = (
            tr("A bid of our own"),
            tr("This bid is for no order, and leaves one bid fewer for the orders."),
        )
        self._ask(words, plan_dialogs.adding, None, with_amount=True)

    def _move(self) -> None:
        order = self._chosen_order()
        if not (order and order.is_live):
            self.said.say(Tone.CAUTION, tr("Choose an order in the book first."))
            return
        title = tr("Move order {reference}", reference=order.reference)
        about = tr("The order will join a bid at this level. Its limit does not change.")
        words = title, f"{order_text(self.auction, order)}\n{about}"
        quote = order.limit_on_tick(self.auction)
        self._ask(words, partial(plan_dialogs.moving, order.reference), quote)

    def _ask(
        self,
        words: tuple[str, str],
        edit: Callable[[Bid, Plan], Plan],
        quote: Decimal | None,
        *,
        with_amount: bool = False,
    ) -> None:
        auction = self.auction

        def apply(dialog: PlanDialog, bid: Bid) -> None:
            def done(found: _Proposed) -> None:
                dialog.accept()
                self._show_proposed(auction.id, found)

            job = partial(_replan, auction=auction, edit=partial(edit, bid), must_fit=True)
            dialog.attempt(job, done, Lane.READING)

        PlanDialog(
            self, self._backend, auction, words, apply, quote=quote, with_amount=with_amount
        ).open()


def _packing_of(desk: Desk, auction: Auction, book: OrderBook) -> Packing | str:
    try:
        packing = pack_book(auction, book, desk.settings.desk.top_up_ticks)
    except Refused as refusal:
        return str(refusal)
    return (
        packing
        if packing.packed
        else beyond_text(auction, book) or tr("There are no orders to pack.")
    )


def _replan(desk: Desk, auction: Auction, edit: Edit, *, must_fit: bool = False) -> _Proposed:
    book = order_book.book_of(desk, auction.id)
    plan = edit(book.plan)
    if must_fit:
        pack(auction, book.orders, plan)
    order_book.save_plan(desk, auction.id, plan)
    book = order_book.book_of(desk, auction.id)
    return book, _packing_of(desk, auction, book)


def _columns(auction: Auction) -> list[Column[PackedBid]]:
    def quote(one: PackedBid) -> str:
        return auction.show_quote(one.quote) if auction.takes_quote else ""

    def limits(one: PackedBid) -> str:
        found = sorted({o.limit for o in one.orders if o.limit is not None}, key=auction.rank)
        ends = " – ".join(map(auction.show_quote, dict.fromkeys(found[:1] + found[-1:])))
        market = tr("at market") if any(order.limit is None for order in one.orders) else ""
        return ", ".join(filter(None, (market, ends))) or ("" if one.top_up else tr("Own account"))

    return [
        Column(auction_text.quote_name(auction.quote_kind), quote, figures=True),
        Column(tr("Amount"), lambda one: show_amount(one.amount), figures=True),
        Column(tr("Orders"), lambda one: str(len(one.orders)), figures=True),
        Column(tr("Top-up"), lambda one: show_amount(one.top_up) if one.top_up else "–", True),
        Column(tr("Their limits"), limits, stretch=True),
    ]
