"""Giving one order something other than the proposal."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.orders.allocation import Share
from desk.intake.numbers import read_amount, read_quote
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import button, label
from desk.workflows.orders.sharing import Departure


class DepartureDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        auction: Auction,
        share: Share,
        depart: Callable[[str, Departure], None],
    ) -> None:
        super().__init__(parent, backend, tr("Change a share"), 420)
        self._reference, self._depart = share.order.reference, depart
        quote = "" if share.quote is None else auction.show_quote(share.quote)
        self.form = FieldForm(
            [
                Field("amount", tr("Amount (€)")),
                Field("quote", auction_text.quote_name(auction.quote_kind)),
            ],
            {"amount": show_amount(share.amount), "quote": quote},
        )
        self._shown = (self.form.values()["amount"], share.amount)
        self.ok = button(tr("Change"), lambda: self.guarded(self._apply), primary=True)
        who = label(f"{share.order.reference} · {share.order.client}", bold=True, wrap=True)
        rest = label(tr("Own account takes up the difference."), muted=True)
        self.lay_out(who, self.form, rest, actions=[self.ok])
        self.enter_presses(self.ok)

    def _apply(self) -> None:
        typed, (text, amount) = self.form.values(), self._shown
        if typed["amount"] != text:  # "5,000" as we show it would be ambiguous to read
            amount = read_amount(typed["amount"])
        quote = read_quote(typed["quote"]) if amount and typed["quote"] else None
        self._depart(self._reference, (amount, quote))
        self.accept()
