"""A line's orders in brief, at the foot of its card in the round."""

from collections.abc import Sequence

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Order
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.widgets import Note
from desk.workflows.bidding.order_remarks import beyond_text


class OrdersFoot(Note):
    """The summary of a line's orders, hidden if it has none. It is worked out in another thread."""

    def __init__(self, backend: Backend) -> None:
        super().__init__(12)
        self._backend = backend
        self._asked: object = None
        self.setFixedHeight(32)
        self.hide()

    def show_bids(self, auction: Auction, bids: Sequence[Bid]) -> None:
        book = self._backend.overview.orders.get(auction.id)
        asked = book and (book, auction, bids)
        if book is None or asked == self._asked:
            return
        self._asked = asked

        def work_out(_: object) -> tuple[Tone, str, str] | None:
            if asked is not self._asked or not book.live:
                return None
            left_out = book.uncovered(auction, bids)
            if left_out:
                return Tone.CAUTION, uncovered_text(left_out), f"{orders_text(book.orders)} · F9"
            if beyond := beyond_text(auction, book):
                return Tone.PLAIN, beyond, orders_text(book.orders)
            return Tone.PLAIN, tr("These bids cover every order."), orders_text(book.orders)

        def show(said: tuple[Tone, str, str] | None) -> None:
            if asked is self._asked:
                self.setVisible(said is not None)
                self.say(*said or (Tone.PLAIN,))

        self._backend.run(self, work_out, show, lane=Lane.READING)


def orders_text(orders: Sequence[Order]) -> str:
    live = [order.amount for order in orders if order.is_live]
    return tr("Orders: {count}, for {amount}", count=len(live), amount=show_amount(sum(live)))


def uncovered_text(orders: Sequence[Order]) -> str:
    amount = show_amount(sum(order.amount for order in orders))
    return tr("Not covered: {count}, for {amount}", count=len(orders), amount=amount)
