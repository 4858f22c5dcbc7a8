"""A table of orders that words only the rows in view, and never moves a row."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement
from desk.domain.orders.order import Account, Order
from desk.ui.kit import theme
from desk.ui.kit.table import Column, Index, Table, TableModel, as_statement

T = TypeVar("T")


class Sized(NamedTuple, Generic[T]):
    column: Column[T]
    width: int = 0


class _Model(TableModel):
    def __init__(self, is_faded: Callable[[Any], bool]) -> None:
        super().__init__()
        self.items: Sequence[Any] = ()
        self._is_faded = is_faded

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.items)

    def cell(self, row: int, column: int) -> Statement:
        return as_statement(self.columns[column].cell(self.items[row]))

    def data(self, index: Index, role: int = 0) -> object:
        if role == Qt.ItemDataRole.ForegroundRole and self._is_faded(self.items[index.row()]):
            return QColor(theme.colours().muted)
        return super().data(index, role)


class LongTable(Table[T]):
    """Its widths are fixed, so that a longer name shifts nothing either."""

    def __init__(
        self,
        name: str,
        columns: Sequence[Sized[T]],
        empty: str = "",
        is_faded: Callable[[T], bool] = lambda item: False,
    ) -> None:
        self._rows = _Model(is_faded)
        super().__init__(name, [one.column for one in columns], empty, self._rows)
        for number, (column, width) in enumerate(columns):
            self.setColumnWidth(number, width)
            if column.stretch:
                self.horizontalHeader().setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def start_with(self, items: Sequence[T]) -> None:
        self._rows.beginResetModel()
        self.items = self._rows.items = items
        self._rows.endResetModel()

    def grow_to(self, items: Sequence[T]) -> None:
        """`items` begins with the rows that are shown, each as it now is."""
        if len(items) > len(self.items):
            self._rows.beginInsertRows(QModelIndex(), len(self.items), len(items) - 1)
            self.items = self._rows.items = items
            self._rows.endInsertRows()
        else:
            self.items = self._rows.items = items
        self.viewport().update()


def limit_text(auction: Auction, order: Order) -> str:
    return tr("at market") if order.limit is None else auction.show_quote(order.limit)


def client_text(order: Order) -> str:
    if order.account is Account.CLIENT:
        return order.client
    return " · ".join(filter(None, (tr("Own account"), order.client)))


def order_text(auction: Auction, order: Order) -> str:
    terms = amount = show_amount(order.amount)
    if order.limit is not None:
        terms = tr("{amount} at {quote}", amount=amount, quote=auction.show_quote(order.limit))
    elif auction.takes_quote:
        terms = tr("{amount} at market", amount=amount)
    return f"{terms} · {client_text(order)}"
