"""The strip in which one order is typed, or changed."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.orders.order import Account, Order
from desk.ui.bidding.cell import clipboard_holds_a_table
from desk.ui.kit.fields import Choice
from desk.ui.kit.widgets import button, row, shortcut
from desk.workflows.bidding.notation import Notation


class OrderEntry(QWidget):
    submitted = Signal()
    table_pasted = Signal()
    abandoned = Signal()

    def __init__(self, *, in_millions: bool) -> None:
        super().__init__()
        self._in_millions = in_millions
        self.changing: Order | None = None
        self.reference, self.client, self.limit, self.amount = (_Field() for _ in range(4))
        self.account = Choice(
            tr("Account"), [(Account.CLIENT, tr("Client")), (Account.OWN, tr("Own account"))]
        )
        self.account.setFixedWidth(112)
        self.enter = button(tr("Add"), self.submitted.emit)
        for field, name, width in (
            (self.reference, tr("Reference no."), 104),
            (self.client, tr("Client"), 0),
            (self.limit, tr("Limit"), 78),
            (self.amount, tr("Amount, mln") if in_millions else tr("Amount"), 104),
        ):
            field.setAccessibleName(name)
            field.setPlaceholderText(name)
            field.returnPressed.connect(self.submitted)
            field.table_pasted.connect(self.table_pasted)
            if width:
                field.setFixedWidth(width)
        self.limit.setToolTip(tr("Leave it empty for an order at market."))
        parts = (self.reference, self.client, self.limit, self.amount, self.account, self.enter)
        self.setLayout(row(*parts, spacing=4))
        shortcut(self, "Esc", self._abandon)

    def cells(self, auction: Auction) -> tuple[str, str, str, str, str]:
        """Reference, client, account, limit and amount, as the reader takes them."""
        amount = self._notation(auction).to_draft(Cells(amount=self.amount.text())).amount
        limit = self.limit.text() if auction.takes_quote else ""
        return self.reference.text(), self.client.text(), self.account.value.value, limit, amount

    def change(self, auction: Auction, order: Order) -> None:
        self._start(order)
        self.reference.setText(order.reference)
        self.client.setText(order.client)
        self.account.choose(order.account)
        self.limit.setText("" if order.limit is None else auction.show_quote(order.limit))
        amount = Cells(amount=show_amount(order.amount))
        self.amount.setText(self._notation(auction).shown(amount).amount)
        first = self.limit if auction.takes_quote else self.amount
        first.setFocus()
        first.selectAll()

    def clear(self) -> None:
        self._start(None)
        self.account.choose(Account.CLIENT)
        for field in (self.reference, self.client, self.limit, self.amount):
            field.clear()

    def _start(self, changing: Order | None) -> None:
        self.changing = changing
        self.reference.setReadOnly(changing is not None)
        self.enter.setText(tr("Save") if changing else tr("Add"))

    def _abandon(self) -> None:
        self.clear()
        self.abandoned.emit()

    def _notation(self, auction: Auction) -> Notation:
        return Notation(auction, in_millions=self._in_millions)


class _Field(QLineEdit):
    table_pasted = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste) and clipboard_holds_a_table():
            self.table_pasted.emit()
        else:
            super().keyPressEvent(event)
