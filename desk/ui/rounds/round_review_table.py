"""The bids of every line that would go, beside what they replace."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core import auction_text
from desk.domain.core.auction import Operation, QuoteKind
from desk.domain.core.bids import Bid, total
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_cash, show_quote
from desk.domain.core.tone import Statement, Tone
from desk.ui.bidding.bid_table import bid_columns, words_column
from desk.ui.bidding.columns import cash_title
from desk.ui.kit import theme
from desk.ui.kit.table import ROW_HEIGHT, Column, Index, Table
from desk.workflows.bidding.bid import Review
from desk.workflows.bidding.notation import Notation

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
    """Paints a rule above each line, and the line's name and side in bold."""

    def __init__(self, table: Table[Any]) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        item = self._table.items[index.row()]
        option.font.setBold(isinstance(item, _Row) and index.column() == 0)
        super().paint(painter, option, index)
        if index.row() and isinstance(item, _Row) and item.begins_a_line:
            painter.setPen(QColor(theme.colours().muted))
            painter.drawLine(option.rect.topLeft(), option.rect.topRight())


def review_table(lines: Sequence[Review]) -> Table[Any]:
    table = Table[Any](tr("Bids"))
    table.setItemDelegate(_Ruled(table))
    table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    show_lines(table, lines, {})
    return table


def is_ticket(lines: Sequence[Review]) -> bool:
    """Whether the review is of one line's bids, which leaves room for the auction's own columns."""
    return len(lines) == 1 and bool(lines[0].bids)


def show_lines(table: Table[Any], lines: Sequence[Review], names: Mapping[str, str]) -> None:
    """Fills the table with the lines' bids. `names` are those of the deliverable bonds, by ISIN."""
    items: Sequence[Any]
    columns: Sequence[Column[Any]]
    if is_ticket(lines):
        items, columns = lines[0].bids, _own_columns(lines[0], names)
    else:
        items = [one for line in lines for one in _rows(line)]
        columns = _shared_columns(has_bids=any(line.bids for line in lines))
    if len(columns) != table.model().columnCount():  # a column that stretched would not be measured
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
    table.show_items(items, columns)
    if not is_ticket(lines):
        table.setColumnWidth(0, table.sizeHintForColumn(0) * 9 // 8 + 14)  # bold is wider
    height = ROW_HEIGHT if len(table.items) <= _ROOMY_ROWS else _TIGHT_HEIGHT
    table.verticalHeader().setMinimumSectionSize(height)
    table.verticalHeader().setDefaultSectionSize(height)
    heading = table.horizontalHeader().sizeHint().height()
    table.setFixedHeight(heading + len(table.items) * height + 4)
    if not lines or table.parentWidget():
        table.setVisible(bool(lines))


def _own_columns(line: Review, names: Mapping[str, str]) -> list[Column[Bid]]:
    auction = line.auction
    columns = bid_columns(Notation(auction), names)
    if line.price is not None:
        columns.insert(0, Column(tr("Price"), lambda bid: _figures(line, bid).price, figures=True))
    if auction.operation is not Operation.EXCHANGE and any(map(line.cash, line.bids)):
        title = cash_title(auction) or tr("Cash")
        columns.append(Column(title, lambda bid: _figures(line, bid).cash, figures=True))
    return [*columns, words_column()]


def _shared_columns(*, has_bids: bool) -> list[Column[_Row]]:
    figures: list[Column[_Row]] = [
        Column(auction_text.quote_name(QuoteKind.PRICE), lambda one: one.price, figures=True),
        Column(auction_text.quote_name(QuoteKind.YIELD), lambda one: one.rate, figures=True),
        Column(tr("Amount"), lambda one: one.amount, figures=True),
        Column(tr("Cash"), lambda one: one.cash, figures=True),
    ]
    return [
        Column(tr("Line"), lambda one: one.line),
        *(figures if has_bids else ()),
        Column(tr("Against what stands"), lambda one: one.change, stretch=True),
    ]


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
    if not line.bids:
        summed = tr("WE WITHDRAW every bid")
        if not line.dossier.known:
            unknown = tr("withdraws whatever the Bank holds")
            rows.append(_Row(change=Statement(Tone.CAUTION, unknown)))
    rows += [_Row()] * (2 - len(rows))
    rows[:2] = (
        rows[0]._replace(begins_a_line=True, line=line.dossier.title),
        rows[1]._replace(line=summed),
    )
    return rows


def _figures(line: Review, bid: Bid) -> _Row:
    auction, valuer = line.auction, valuer_for(line.auction)
    cash = line.cash(bid)
    row = _Row(amount=show_amount(bid.amount), cash="" if cash is None else show_cash(cash))
    if not auction.takes_quote:
        return row if line.price is None else row._replace(price=show_quote(line.price, 2))

    def shown(figure: Decimal | None, *, is_bid: bool) -> str:
        if figure is None:
            return ""
        return auction.show_quote(figure) if is_bid else show_quote(round(figure, 3), 3)

    by_price = auction.quote_kind is QuoteKind.PRICE
    rate = shown(valuer.rate(bid.quote), is_bid=not by_price)
    return row._replace(
        price=shown(valuer.price(bid.quote), is_bid=by_price),
        rate=tr("{figure} (fitted)", figure=rate) if rate and valuer.is_fitted else rate,
    )
