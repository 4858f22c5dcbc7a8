"""Asking for the figures that go into a plan, and listing what a plan has fixed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, Cells
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.orders.order import Plan
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import button, label
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.send_checks import check_cells

Edit = Callable[[Plan], Plan]


class PlanDialog(Dialog):
    """It asks for a quote or, `with_amount`, a whole bid. Either must pass the Bank's rules."""

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        auction: Auction,
        words: tuple[str, str],
        apply: Callable[["PlanDialog", Bid], None],
        *,
        quote: Decimal | None = None,
        with_amount: bool = False,
    ) -> None:
        title, about = words
        super().__init__(parent, backend, title, width=400)
        in_millions = backend.desk.settings.desk.amounts_in_millions
        self._notation, self._with_amount = Notation(auction, None, in_millions), with_amount
        self.quote = QLineEdit("" if quote is None else auction.show_quote(quote))
        self.amount = QLineEdit()
        self.quote.selectAll()
        fields = QFormLayout()
        if auction.takes_quote:
            fields.addRow(auction_text.quote_name(auction.quote_kind), self.quote)
        if with_amount:
            fields.addRow(tr("Amount, mln") if in_millions else tr("Amount"), self.amount)
        self.ok = button(
            tr("Pack again"), lambda: self.guarded(lambda: apply(self, self._bid())), primary=True
        )
        self.lay_out(
            label(title, size=16, bold=True), label(about, wrap=True), fields, actions=[self.ok]
        )
        self.enter_presses(self.ok)
        (self.quote if auction.takes_quote else self.amount).setFocus()

    def _bid(self) -> Bid:
        auction, quote = self._notation.auction, self.quote.text()
        least = self._notation.show_amount(auction.min_amount)
        typed = Cells(amount=self.amount.text() if self._with_amount else least)
        verdict = check_cells(auction, [self._notation.to_draft(typed)._replace(quote=quote)])
        if verdict.errors or not verdict.bids:
            raise Refused("\n".join(one.fault for one in verdict.errors) or tr("Type a bid."))
        return verdict.bids[0]


def pinning(bid: Bid, plan: Plan) -> Plan:
    return replace(plan, pinned=tuple(dict.fromkeys((*plan.pinned, bid.quote))))


def at_market(bid: Bid, plan: Plan) -> Plan:
    return replace(plan, market=bid.quote)


def adding(bid: Bid, plan: Plan) -> Plan:
    return replace(plan, own_bids=(*plan.own_bids, bid))


def moving(reference: str, bid: Bid, plan: Plan) -> Plan:
    return replace(plan, moved=tuple({**dict(plan.moved), reference: bid.quote}.items()))


def fixings(auction: Auction, plan: Plan) -> Iterator[tuple[str, Edit]]:
    """Each thing that the trader has fixed, with the edit that frees it."""
    if plan.market is not None:
        text = tr("Orders at market bid at {quote}", quote=auction.show_quote(plan.market))
        yield text, lambda plan: replace(plan, market=None)
    for quote in plan.pinned:
        text = tr("Level {quote} pinned", quote=auction.show_quote(quote))
        yield text, partial(_without, "pinned", quote)
    for move in plan.moved:
        values = {"reference": move[0], "quote": auction.show_quote(move[1])}
        yield tr("Order {reference} moved to {quote}", **values), partial(_without, "moved", move)
    for bid in plan.own_bids:
        text = tr("Own bid of {bid}", bid=auction_text.bid_text(auction, bid))
        yield text, partial(_without, "own_bids", bid)


def _without(name: str, unwanted: object, plan: Plan) -> Plan:
    kept: Any = tuple(one for one in getattr(plan, name) if one != unwanted)
    return replace(plan, **{name: kept})
