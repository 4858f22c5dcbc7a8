"""The Orders screen's place in the window. The screen is built when first shown."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from desk.domain.core.bids import Bid
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.kit.backend import Backend
from desk.ui.rounds.round_page import RoundPage
from desk.ui.shell.pages import Pages

if TYPE_CHECKING:
    from desk.ui.orders.orders_page import OrdersPage


class OrdersTab(QObject):
    def __init__(
        self,
        backend: Backend,
        pages: Pages,
        drafts: DraftKeeper,
        round_page: RoundPage,
        ticket: Callable[[], QWidget],
    ) -> None:
        super().__init__(pages)
        self._backend, self._pages, self._round, self._ticket = backend, pages, round_page, ticket
        self._drafts, self._was_sales = drafts, False
        pages.builders["orders"] = lambda: self.page
        backend.changed.connect(self._greet_sales)
        backend.ticked.connect(self._greet_sales)  # signing in need not change the overview

    @cached_property
    def page(self) -> "OrdersPage":
        from desk.ui.orders.orders_page import OrdersPage  # heavy: xlrd, lxml and mail

        made = OrdersPage(self._backend, self._drafts)
        made.packing.taken.connect(self._take)
        return made

    def _take(self, auction_id: str, bids: Sequence[Bid]) -> None:
        self._pages.show_page("round")
        self._round.take_packing(auction_id, bids)

    def _greet_sales(self) -> None:
        if self._backend.is_sales_only != self._was_sales:
            self._was_sales = not self._was_sales
            for bidding in (self._round, self._ticket()):
                bidding.setEnabled(not self._was_sales)
            if self._was_sales:
                self._pages.show_page("orders")
