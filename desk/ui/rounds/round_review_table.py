"""The bids of every line that would go, beside what they replace."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core import auction_text
from desk.domain.core.auction import QuoteKind
from desk.domain.core.bids import Bid, total
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_cash, show_quote
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.table import ROW_HEIGHT, Column, Index, Table
from desk.workflows.bidding.bid import Review

_ROOMY_ROWS, _TIGHT_HEIGHT = 18, 19  # so that five full lines show whole on a small screen


class _Row(NamedTuple):
    begins_a_line: bool = False
    line: str = ""
    price: str = ""
    rate: str = ""
    amount: str = ""
    cash: str = ""
    change: Statement | str = ""


class _Ruled(QStyledItemDelegate):
    """A rule above each line, and its name and side in bold."""

    def __init__(self, table: Table[_Row]) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        option.font.setBold(index.column() == 0)
        super().paint(painter, option, index)
        if index.row() and self._table.items[index.row()].begins_a_line:
            painter.setPen(QColor(theme.colours().muted))
            painter.drawLine(option.rect.topLeft(), option.rect.topRight())


def review_table(lines: Sequence[Review]) -> Table[_Row]:
    columns: list[Column[_Row]] = [
        Column(tr("Line"), lambda one: one.line),
        Column(auction_text.quote_name(QuoteKind.PRICE), lambda one: one.price, figures=True),
        Column(auction_text.quote_name(QuoteKind.YIELD), lambda one: one.rate, figures=True),
        Column(tr("Amount"), lambda one: one.amount, figures=True),
        Column(tr("Cash"), lambda one: one.cash, figures=True),
        Column(tr("Against what stands"), lambda one: one.change, stretch=True),
    ]
    table = Table(tr("Bids"), columns)
    table.show_items([one for line in lines for one in _rows(line)])
    table.setItemDelegate(_Ruled(table))
    table.setColumnWidth(0, table.columnWidth(0) * 9 // 8)  # bold is wider
    height = ROW_HEIGHT if len(table.items) <= _ROOMY_ROWS else _TIGHT_HEIGHT
    table.verticalHeader().setMinimumSectionSize(height)
    table.verticalHeader().setDefaultSectionSize(height)
    heading = table.horizontalHeader().sizeHint().height()
    table.setFixedHeight(heading + len(table.items) * height + 4)
    table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if not lines:
        table.hide()
    return table


def _rows(line: Review) -> list[_Row]:
    """Each bid beside the one that it replaces, and then any that it drops."""
    auction, standing = line.auction, line.dossier.standing
    dropped = [bid for bid in standing if bid not in line.bids]
    rows = []
    for bid in line.bids:
        change: Statement | str = tr("as it stands") if bid in standing else tr("new")
        if bid not in standing and dropped:
            was = auction_text.bid_text(auction, dropped.pop(0))
            change = Statement(Tone.CAUTION, tr("replaces {bid}", bid=was))
        if not line.dossier.known:
            change = Statement(Tone.CAUTION, tr("replaces whatever the Bank holds"))
        rows.append(_figures(line, bid)._replace(change=change))
    for bid in dropped:
        gone = tr("Removed: {bid}", bid=auction_text.bid_text(auction, bid))
        rows.append(_Row(change=Statement(Tone.CAUTION, gone)))
    summed = f"{auction_text.side(auction)}  ·  {show_amount(total(line.bids))}"
    rows += [_Row()] * (2 - len(rows))
    rows[:2] = (
        rows[0]._replace(begins_a_line=True, line=line.dossier.title),
        rows[1]._replace(line=summed),
    )
    return rows


def _figures(line: Review, bid: Bid) -> _Row:
    auction, valuer = line.auction, valuer_for(line.auction)
    if not auction.takes_quote:
        return _Row(amount=show_amount(bid.amount))

    def shown(figure: Decimal | None, *, is_bid: bool) -> str:
        if figure is None:
            return ""
        return auction.show_quote(figure) if is_bid else show_quote(round(figure, 3), 3)

    by_price, cash = auction.quote_kind is QuoteKind.PRICE, valuer.cash(bid.quote, bid.amount)
    return _Row(
        price=shown(valuer.price(bid.quote), is_bid=by_price),
        rate=shown(valuer.rate(bid.quote), is_bid=not by_price),
        amount=show_amount(bid.amount),
        cash="" if cash is None else show_cash(cash),
    )
