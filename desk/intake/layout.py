"""Where the bids are in a table: by its headings or, with none, by what its columns hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents
from desk.intake import arrangements, headings
from desk.intake.column_labels import Header, header_at
from desk.intake.figures import (
    amount_in,
    is_figure,
    is_spoilt_amount,
    is_spoilt_figure,
    quote_in,
    reads,
)
from desk.intake.headings import Holds, heading_of
from desk.intake.names import ISIN, starts_with_name
from desk.intake.numbers import MILLION, MOST_MILLIONS, quoted, read_in_millions
from desk.intake.tables import Cell, Number, Row, at_row

__all__ = [
    "ISIN",
    "Layout",
    "amount_in",
    "at_row",
    "find_layout",
    "is_figure",
    "quote_in",
    "reads",
    "wrong_kind",
]

_TOTAL = re.compile(r"\b(tot|totale?|complessivo)\b", re.I)
_TOTAL_ROW = re.compile(
    r"(grand |sub ?|importo )?(tot|total[eis]?|sum|somma)\b\W*(?P<rest>.*)", re.I
)
_AVERAGE_ROW = re.compile(
    r"(pmp|vwap|wap|(prezzo |tasso |rendimento )?medi[ao]( pond\w*)?|(weighted )?(average|avg))\W*",
    re.I,
)
_LEAST_BARE_AMOUNT = cents(1000)  # no quote reaches it


@dataclass(frozen=True)
class Layout:
    titles: Sequence[Row]
    body: Sequence[Row]
    quote: int | None
    amount: int | None
    isin: int | None
    unit: int = 1
    header: Row | None = None
    subheader: Row | None = None
    labels: Sequence[str] = ()  # each column's heading
    notes: Sequence[str] = ()  # of what was left out to find it
    in_millions: bool = field(default=False, kw_only=True)  # for a bare amount, as if typed

    def amount_of(self, cell: Cell) -> Cents:
        if self.in_millions and isinstance(cell, str):
            return read_in_millions(cell)
        if self.in_millions and isinstance(cell, Number) and cell.scale == 1:
            return amount_in(cell, MILLION if abs(cell.value) < MOST_MILLIONS else 1)
        return amount_in(cell, self.unit)

    def label(self, column: int | None) -> str:
        return self.labels[column] if column is not None and column < len(self.labels) else ""

    def has_figures(self, row: Row) -> bool:
        """Where a bid has them."""
        cells = (row.at(self.quote), row.at(self.amount))
        return any(is_figure(cell) or is_spoilt_figure(cell) for cell in cells)

    def is_called_total(self, row: Row) -> bool:
        """By a cell such as `Totale offerte` or `Totale BTP 4% ott36`, or as an average."""
        if any(_AVERAGE_ROW.fullmatch(str(cell)) for cell in row.cells):
            return True
        labels = (_TOTAL_ROW.fullmatch(cell) for cell in row.cells if isinstance(cell, str))
        rests = (label["rest"] for label in labels if label)
        return any(len(re.findall(r"\w+", rest)) < 3 or starts_with_name(rest) for rest in rests)

    def other_columns(self, rows: Sequence[Row]) -> list[int]:
        """Those that hold something in these rows, and are no part of a bid."""
        filled = {n for row in rows for n, cell in enumerate(row.cells) if cell != ""}
        return sorted(filled.difference((self.quote, self.amount, self.isin)))


_AnyLayout = TypeVar("_AnyLayout", bound=Layout)


def find_layout(
    rows: Sequence[Row], auction: Auction, *, in_millions: bool = False
) -> Layout | None:
    """None for a table that holds nothing like a bid."""
    layout = _find_table(rows, auction)
    layout = layout and with_footnoted_unit(layout)
    return _as_typed(layout, auction) if layout and in_millions else layout


def _as_typed(layout: Layout, auction: Auction) -> Layout:
    """The seat's unit counts only where the table has no headings and names none of its own."""
    words = (row.text for row in (*layout.titles, *layout.body) if not layout.has_figures(row))
    if layout.header or layout.unit > 1 or re.search(r"€|\beur(os?)?\b", " ".join(words), re.I):
        return layout
    if layout.amount is None and not auction.takes_quote:  # too small to have passed for euros
        layout = replace(layout, quote=None, amount=layout.quote)
    return replace(layout, in_millions=True)


def with_footnoted_unit(layout: _AnyLayout) -> _AnyLayout:
    for row in layout.body:
        if layout.has_figures(row) or (unit := headings.unit_in_footnote(row.text)) == 1:
            continue
        is_stated = layout.unit > 1 or re.search("€|eur", layout.label(layout.amount), re.I)
        if is_stated and unit != layout.unit:
            raise at_row(row, tr("This note gives the amounts a second unit. Keep only one."))
        layout = replace(layout, unit=unit)
    return layout


def _find_table(rows: Sequence[Row], auction: Auction) -> Layout | None:
    candidates = [row for row in rows[:100] if _is_header(row)]
    if not candidates:
        arrangements.refuse_headings_down_the_side(rows[:100])
        return _by_content(rows, auction)
    header = max(candidates, key=lambda row: min(2, headings.heading_strength(row.cells)))
    if len(header.cells) == 1 and any(sum(map(is_figure, row.cells)) > 1 for row in rows):
        layout = _by_content(rows, auction) if auction.takes_quote else None
        if layout:
            return layout  # that one cell was a title
    arrangements.refuse_numbered_pairs(header)
    rows, notes = arrangements.our_side(rows, header, auction)
    at = [row.number for row in rows].index(header.number)
    headed = header_at(rows, at, lambda row, n: is_figure(row.at(n)))
    return replace(_by_headings(headed, auction), notes=notes)


def _is_header(row: Row) -> bool:
    found = [heading for cell in row.cells if (heading := heading_of(cell))]
    is_sure = len(found) > 1 or any(one.exact and one.holds is not Holds.ISIN for one in found)
    return is_sure and not any(map(is_figure, row.cells))


def _by_headings(header: Header, auction: Auction) -> Layout:
    by_price = auction.quote_kind is QuoteKind.PRICE
    ours, other = (Holds.PRICE, Holds.YIELD) if by_price else (Holds.YIELD, Holds.PRICE)
    quote, amount = _only(header, _columns(header, ours, Holds.QUOTE)), _amount_column(header)
    row, is_wide = header.row, len(header.labels) > 1
    if quote is None and auction.takes_quote and _columns(header, other):
        raise wrong_kind(row, auction)
    quote = _own_level(header, quote) if auction.takes_quote else quote
    if amount is None and is_wide:
        raise at_row(row, tr("No column is headed amount or importo."))
    if quote is None and auction.takes_quote and is_wide:
        if market := next(filter(headings.is_anothers_quote, header.labels), None):
            sentence = tr(
                "{text} may not be your own quote. Head your bids price, yield or rate.",
                text=quoted(market),
            )
            raise at_row(row, sentence)
        raise at_row(
            row, tr("No column is headed price, yield, rate, prezzo, rendimento or tasso.")
        )
    unit = amounts_unit(header, quote, amount)
    isin = _isin_column(header.labels, header.body, auction)
    return Layout(
        header.titles, header.body, quote, amount, isin, unit, row, header.second, header.labels
    )


def amounts_unit(header: Header, quote: int | None, amount: int | None) -> int:
    """By their heading, or else by the words above it."""
    row = header.row
    label = "" if amount is None else header.labels[amount]
    try:
        headings.unit_in("" if quote is None else header.labels[quote])
        unit = headings.unit_in(label)
        if unit == 1 and not re.search("€|eur", str(row.at(amount)).lower()):
            unit = headings.unit_in(header.full_label(amount))
            if unit == 1:
                unit = headings.unit_in_title(" ".join(title.text for title in header.titles))
    except Unreadable as error:
        raise at_row(row, str(error)) from None
    return unit


def _columns(header: Header, *wanted: Holds) -> list[int]:
    """A row above the headings is asked only where they leave a doubt."""

    def among(labels: Sequence[str]) -> list[int]:
        found = {
            n: h for n, one in enumerate(labels) if (h := heading_of(one)) and h.holds in wanted
        }
        return [number for number, heading in found.items() if heading.exact] or list(found)

    found = among(header.labels)
    if len(found) == 1:
        return found
    return among([header.full_label(n) for n in range(len(header.labels))]) or found


def _own_level(header: Header, quote: int | None) -> int | None:
    """`Limite` or `Bid` serves where nothing is headed as a quote, and may rival what is."""

    def quotes(column: int) -> list[Cell]:
        return [row.at(column) for row in header.body if reads(quote_in, row.at(column))]

    levels = [
        n
        for n, label in enumerate(header.labels)
        if headings.may_head_a_quote(label, header.labels)
        if not _counts_rows(quotes(n)) and not any(map(_is_amount, quotes(n)))
    ]
    if quote is None:
        return _only(header, levels)
    is_plain = (heading := heading_of(header.labels[quote])) and heading.exact
    rivals = [n for n in levels if not is_plain or headings.is_limit(header.labels[n])]
    return _only(header, [quote, *rivals])


def _only(header: Header, columns: Sequence[int]) -> int | None:
    if len(columns) > 1:
        first, second = (quoted(header.full_label(number)) for number in columns[:2])
        raise at_row(
            header.row, tr("Both {first} and {second} could be meant.", first=first, second=second)
        )
    return next(iter(columns), None)


def _amount_column(header: Header) -> int | None:
    """Of an amount in parts, such as own account and clients, the total if it adds up."""
    parts = _columns(header, Holds.AMOUNT)
    labels = (header.full_label(n) for n in range(len(header.labels)))
    totals = [
        number
        for number, label in enumerate(labels)
        if number not in parts and _TOTAL.search(label)
        if (heading := heading_of(_TOTAL.sub("", label))) and heading.holds is Holds.AMOUNT
    ]
    is_plain = (
        len(parts) == 1 and (heading := heading_of(header.labels[parts[0]])) and heading.exact
    )
    if is_plain or not totals:
        return _only(header, parts)
    if len(totals) == 1 and all(_adds_up(row, parts, totals[0]) for row in header.body):
        return totals[0]
    return _only(header, [*parts[:1], *totals]) if parts else None


def _adds_up(row: Row, parts: Sequence[int], total: int) -> bool:
    def amount(column: int) -> int:
        return amount_in(row.at(column)) if reads(amount_in, row.at(column)) else 0

    return sum(map(amount, parts)) == amount(total)


def _isin_column(labels: Sequence[str], body: Sequence[Row], auction: Auction) -> int | None:
    """The securities to deliver. Outside an exchange, an ISIN only says whose row it is."""
    if auction.operation is not Operation.EXCHANGE:
        return None
    own = auction.security.isin if auction.security else ""
    found = []
    for number in range(max((len(row.cells) for row in body), default=0)):
        values = {str(row.at(number)).upper() for row in body} - {""}
        isins = {value for value in values if ISIN.fullmatch(value)}
        heading = heading_of(labels[number]) if number < len(labels) else None
        is_headed = bool(heading and heading.holds is Holds.ISIN and values)
        if isins or is_headed:
            found.append(
                (isins.isdisjoint(auction.exchange_isins), own in isins, not is_headed, number)
            )
    return min(found)[-1] if found else None


def _by_content(rows: Sequence[Row], auction: Auction) -> Layout | None:
    counts = [sum(is_figure(cell) or is_spoilt_amount(cell) for cell in row.cells) for row in rows]
    if not any(counts):
        return None
    # Only rows that hold no lone figure can be titles: the rest must be read or refused.
    start = next(n for n, count in enumerate(counts) if count)
    titles, body = rows[:start], rows[start:]
    width = max(len(row.cells) for row in body)
    columns = {n: [row.at(n) for row in body if is_figure(row.at(n))] for n in range(width)}
    if sum(map(bool, columns.values())) < 1 + auction.takes_quote or any(
        is_spoilt_amount(cell) for row in body for cell in row.cells
    ):
        for number, cells in columns.items():
            cells += filter(is_spoilt_figure, (row.at(number) for row in body))
    figures = [number for number, cells in columns.items() if cells]
    if len(figures) > 1 + auction.takes_quote and _counts_rows(columns[figures[0]]):
        figures.pop(0)
    amounts = [number for number in figures if any(map(_is_amount, columns[number]))]
    quotes = [number for number in figures if number not in amounts]
    if len(figures) == 2 and not amounts:
        quotes, amounts = figures[:1], figures[1:]
    if len(quotes) > 1 or len(amounts) > 1:
        raise at_row(body[0], tr("Several columns could be the quote or the amount: add headings."))
    quote, amount = next(iter(quotes), None), next(iter(amounts), None)
    if titles and len(titles[-1].cells) > 1 and re.search(r"[a-z]", str(titles[-1].at(amount))):
        unit = headings.unit_in(str(titles[-1].at(amount)))
    else:
        unit = headings.unit_in_title(" ".join(row.text for row in titles))
    return Layout(titles, body, quote, amount, _isin_column((), body, auction), unit)


def _counts_rows(cells: Sequence[Cell]) -> bool:
    return [str(cell) for cell in cells] == [str(n) for n in range(1, len(cells) + 1)]


def _is_amount(cell: Cell) -> bool:
    """Beyond doubt: 2.044 could be a yield."""
    if is_spoilt_amount(cell):
        return True
    if reads(quote_in, cell):
        return abs(quote_in(cell)) >= 1000
    return reads(amount_in, cell) and abs(amount_in(cell)) >= _LEAST_BARE_AMOUNT


def wrong_kind(row: Row, auction: Auction) -> Unreadable:
    if auction.quote_kind is QuoteKind.PRICE:
        return at_row(row, tr("These are yields, and this auction takes prices."))
    return at_row(row, tr("These are prices, and this auction takes yields or rates."))
