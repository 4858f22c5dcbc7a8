"""Where the bids are in a table: by its headings or, with none, by what its columns hold."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from desk.domain.auction import Auction, Operation, QuoteKind
from desk.domain.errors import Unreadable
from desk.domain.language import tr
from desk.domain.money import Cents, cents
from desk.intake import headings
from desk.intake.headings import Holds, heading_of
from desk.intake.numbers import amount_of, quote_of, quoted, read_amount, read_quote
from desk.intake.tables import Cell, Faulty, Number, Row

ISIN = re.compile(r"\b[A-Z]{2}[0-9][A-Z0-9]{8}[0-9]\b")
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


def quote_in(cell: Cell) -> Decimal:
    if isinstance(cell, Faulty):
        raise Unreadable(cell.cause)
    return quote_of(cell.value) if isinstance(cell, Number) else read_quote(cell)


def amount_in(cell: Cell, unit: int = 1) -> Cents:
    if isinstance(cell, Faulty):
        raise Unreadable(cell.cause)
    if isinstance(cell, Number) and not cell.percent:
        return amount_of(cell.value * unit, str(cell))
    return read_amount(str(cell), unit)


def reads(reader: Callable[[Cell], object], cell: Cell) -> bool:
    try:
        reader(cell)
    except Unreadable:
        return False
    return True


def is_figure(cell: Cell) -> bool:
    return reads(quote_in, cell) or reads(amount_in, cell)


def find_layout(rows: Sequence[Row], auction: Auction) -> Layout | None:
    """None for a table that holds nothing like a bid."""
    candidates = [row for row in rows[:100] if _is_header(row)]
    if not candidates:
        return _by_content(rows, auction)
    header = max(candidates, key=lambda row: min(2, headings.heading_strength(row.cells)))
    if len(header.cells) == 1 and any(sum(map(is_figure, row.cells)) > 1 for row in rows):
        layout = _by_content(rows, auction) if auction.takes_quote else None
        if layout:
            return layout  # that one cell was a title
    return _by_headings(rows, rows.index(header), auction)


def _is_header(row: Row) -> bool:
    found = [heading for cell in row.cells if (heading := heading_of(cell))]
    is_sure = len(found) > 1 or any(one.exact and one.holds is not Holds.ISIN for one in found)
    return is_sure and not any(map(is_figure, row.cells))


def _by_headings(rows: Sequence[Row], at: int, auction: Auction) -> Layout:
    header, titles, body = rows[at], rows[:at], rows[at + 1 :]
    units = Row(0, ())
    if body and all(isinstance(c, str) and headings.is_only_a_unit(c) for c in body[0].cells):
        units, body = body[0], body[1:]
    by_price = auction.quote_kind is QuoteKind.PRICE
    ours, other = (Holds.PRICE, Holds.YIELD) if by_price else (Holds.YIELD, Holds.PRICE)
    quote, amount = _column(header, ours, Holds.QUOTE), _column(header, Holds.AMOUNT)
    if quote is None and auction.takes_quote and _column(header, other) is not None:
        raise wrong_kind(header, auction)
    if amount is None and len(header.cells) > 1:
        raise at_row(header, tr("No column is headed amount or importo."))
    if quote is None and auction.takes_quote and len(header.cells) > 1:
        raise at_row(
            header, tr("No column is headed price, yield, rate, prezzo, rendimento or tasso.")
        )
    try:
        headings.unit_in(f"{header.at(quote)} {units.at(quote)}")
        unit = headings.unit_in(f"{header.at(amount)} {units.at(amount)}")
    except Unreadable as error:
        raise at_row(header, str(error)) from None
    if unit == 1 and not re.search("€|eur", str(header.at(amount)).lower()):
        unit = headings.unit_in_title(" ".join(row.text for row in titles))
    return Layout(titles, body, quote, amount, _isin_column(header, body, auction), unit, header)


def _column(header: Row, *wanted: Holds) -> int | None:
    found = {
        n: h for n, cell in enumerate(header.cells) if (h := heading_of(cell)) and h.holds in wanted
    }
    best = [number for number, heading in found.items() if heading.exact] or list(found)
    if len(best) > 1:
        first, second = (quoted(str(header.cells[number])) for number in best[:2])
        raise at_row(
            header, tr("Both {first} and {second} could be meant.", first=first, second=second)
        )
    return next(iter(best), None)


def _isin_column(header: Row | None, body: Sequence[Row], auction: Auction) -> int | None:
    """A column that only repeats the auction's own ISIN is no part of the bids."""
    own = auction.security.isin if auction.security else ""
    found = []
    for number in range(max((len(row.cells) for row in body), default=0)):
        values = {str(row.at(number)).upper() for row in body} - {""}
        isins = {value for value in values if ISIN.fullmatch(value)}
        heading = heading_of(header.at(number)) if header else None
        is_headed = bool(heading and heading.holds is Holds.ISIN and values)
        is_own = isins == {own} and auction.operation is not Operation.EXCHANGE
        if (isins or is_headed) and not is_own:
            found.append((isins == {own}, not is_headed, number))
    return min(found)[-1] if found else None


def _by_content(rows: Sequence[Row], auction: Auction) -> Layout | None:
    counts = [sum(map(is_figure, row.cells)) for row in rows]
    if not any(counts):
        return None
    # Only rows that hold no lone figure can be titles: the rest must be read or refused.
    start = next(n for n, count in enumerate(counts) if count)
    titles, body = rows[:start], rows[start:]
    width = max(len(row.cells) for row in body)
    columns = {n: [row.at(n) for row in body if is_figure(row.at(n))] for n in range(width)}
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
    return Layout(titles, body, quote, amount, _isin_column(None, body, auction), unit)


def _counts_rows(cells: Sequence[Cell]) -> bool:
    return [str(cell) for cell in cells] == [str(n) for n in range(1, len(cells) + 1)]


def _is_amount(cell: Cell) -> bool:
    """Beyond doubt: 2.044 could be a yield."""
    if reads(quote_in, cell):
        return abs(quote_in(cell)) >= 1000
    return reads(amount_in, cell) and abs(amount_in(cell)) >= _LEAST_BARE_AMOUNT


def at_row(row: Row, cause: str) -> Unreadable:
    return Unreadable(f"{tr('Row {row}:', row=row.number)} {cause}")


def wrong_kind(row: Row, auction: Auction) -> Unreadable:
    if auction.quote_kind is QuoteKind.PRICE:
        return at_row(row, tr("These are yields, and this auction takes prices."))
    return at_row(row, tr("These are prices, and this auction takes yields or rates."))
