"""Where the bids are in a table: by its headings or, with none, by what its columns hold."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents
from desk.intake import headings
from desk.intake.figures import (
    amount_in,
    is_figure,
    is_spoilt_amount,
    is_spoilt_figure,
    quote_in,
    reads,
)
from desk.intake.headings import Holds, heading_of
from desk.intake.names import ISIN
from desk.intake.numbers import MILLION, MOST_MILLIONS, read_in_millions
from desk.intake.roles import sideways_tables, totals
from desk.intake.roles.amount_column import find_amount, find_derived
from desk.intake.roles.arithmetic import ungrouped
from desk.intake.roles.column_labels import Header, header_at
from desk.intake.roles.columns import Columns
from desk.intake.roles.doubts import Answers, ColumnRole, MarkedSheet
from desk.intake.roles.questions import NO_SOURCE, TableSource
from desk.intake.roles.quote_column import find_quote, wrong_kind
from desk.intake.tables import Cell, Faulty, Number, Row, Struck, at_row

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

_LEAST_BARE_AMOUNT = cents(1000)  # no quote reaches it


@dataclass(frozen=True)
class Layout:
    """Which rows and columns of a table hold the bids, and in what unit."""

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
    sheet: MarkedSheet = field(default=MarkedSheet("", ()), kw_only=True)
    source: TableSource = field(default=NO_SOURCE, kw_only=True)
    group_mark: str = field(default="", kw_only=True)  # where the table shows which it uses
    sums: frozenset[int] = field(default=frozenset(), kw_only=True)  # rows that are totals
    is_by_contents: bool = field(default=False, kw_only=True)  # for want of a known heading

    @cached_property
    def answers(self) -> Answers:
        return self.source.answers.about(self.sheet.layout)

    @cached_property
    def amounts(self) -> Mapping[int, Cents]:
        """The amounts that can be read, by row number."""
        found = {}
        for row in (row for row in self.body if row.at(self.amount) != ""):
            with suppress(Unreadable):
                found[row.number] = self.amount_of(row.at(self.amount))
        return found

    def amount_of(self, cell: Cell) -> Cents:
        if self.in_millions and isinstance(cell, str):
            return read_in_millions(cell)
        if self.in_millions and isinstance(cell, Number) and cell.scale == 1:
            return amount_in(cell, MILLION if abs(cell.value) < MOST_MILLIONS else 1)
        return amount_in(self.ungrouped(cell), self.unit)

    def ungrouped(self, cell: Cell) -> Cell:
        return ungrouped(cell, self.group_mark) if self.unit == 1000 else cell

    def label(self, column: int | None) -> str:
        return self.labels[column] if column is not None and column < len(self.labels) else ""

    def has_figures(self, row: Row) -> bool:
        """Whether the row has a figure under the quote or the amount, even an unreadable one."""
        cells = (row.at(self.quote), row.at(self.amount))
        return any(is_figure(cell) or is_spoilt_figure(cell) for cell in cells)

    def is_named(self, row: Row) -> bool:
        """Whether the row has a name of its own, as an order does."""
        return False

    def is_heading(self, row: Row) -> bool:
        return any(one and row.cells == one.cells for one in (self.header, self.subheader))

    def is_called_total(self, row: Row) -> bool:
        """Whether a cell calls the row a total or an average.

        A client may still be called Total.
        """
        if reads(quote_in, row.at(self.quote)):
            cells = [c for n, c in enumerate(row.cells) if not _names_a_party(self.label(n), c)]
            row = Row(row.number, cells)
        is_bare = self.quote is not None and [str(row.at(self.amount))] == [row.text]
        return totals.has_total_label(row) or (is_bare and self.source.has_unseen_rows)

    def is_total(self, row: Row) -> bool:
        return row.number in self.sums or (
            row.number not in self.amounts and self.is_called_total(row)
        )

    def is_no_entry(self, row: Row, above: Sequence[Row]) -> bool:
        """Whether a row that holds the sum of those `above` also lacks what they have."""
        quote, is_barer = row.at(self.quote), self.blanks(row, above) > 0
        if totals.mentions_a_total(row) and not totals.mentions_a_total(above[-1]):
            return len(above) > 1 or not is_figure(quote)
        if not any(is_figure(one.at(self.quote)) for one in above):
            if is_figure(quote):  # those above are another line's, quoted in another column
                return False
            is_last_of_all = len(above) + 1 == len(self.amounts)
            return len(above) > 1 and (is_last_of_all or is_barer)
        if not is_figure(quote):
            is_apart = is_barer or quote != "" or row.number > above[-1].number + 1
            return not is_spoilt_figure(quote) and (len(above) > 1 or is_apart)
        bids = totals.quotes_of(above, self.quote, self.amounts)
        if not reads(quote_in, quote) or not totals.is_average(quote_in(quote), bids):
            return False
        # An average may have more decimals than any quote. One blank may be a missing note.
        is_finer = quote_in(quote) * 1000 % 1 != 0 and not any(q * 1000 % 1 for q, _ in bids)
        return is_finer or self.blanks(row, above) > 1

    def blanks(self, row: Row, above: Sequence[Row]) -> int:
        """How many columns, the quote apart, are filled in all the rows `above` and not in this."""
        blanks = (n for n in range(len(above[-1].cells)) if row.at(n) == "" and n != self.quote)
        return sum(all(one.at(n) != "" for one in above) for n in blanks)

    def is_note(self, row: Row) -> bool:
        ours = [cell for cell in (row.at(self.quote), row.at(self.amount)) if cell != ""]
        if len(ours) > 1:
            return False
        figures = sum(map(is_figure, row.cells))
        if not ours and figures > 1:
            raise self.out_of_line(row)
        is_text = len(ours) == 1 and isinstance(ours[0], str | Struck)
        is_prose = is_text and re.match(r"\W*[^\W\d]{2}", str(ours[0]))
        return not ours or bool(is_prose and not figures)

    def is_stray_entry(self, title: Row) -> bool:
        return _is_numeric(title.at(self.quote)) and _is_numeric(title.at(self.amount))

    def out_of_line(self, row: Row) -> Unreadable:
        return at_row(row, tr("This may be a bid, but it is out of place in the table."))

    def unread_columns(self, rows: Sequence[Row]) -> list[int]:
        """The columns that hold something in these rows, and are no part of a bid."""
        filled = {n for row in rows for n, cell in enumerate(row.cells) if cell != ""}
        return sorted(filled.difference((self.quote, self.amount, self.isin)))

    def judges_rows(self, column: int) -> bool:
        return self.sheet.column_roles.get(column) in (ColumnRole.SIDE, ColumnRole.STATUS)

    def other_columns(self, rows: Sequence[Row]) -> list[int]:
        """The columns that have no role yet, and so may say anything about a row."""
        return [n for n in self.unread_columns(rows) if n not in self.sheet.column_roles]


def _names_a_party(label: str, cell: Cell) -> bool:
    is_party = re.search("client|customer|controparte|counterparty", label, re.I)
    return bool(is_party and re.fullmatch(r"total \w.*", str(cell), re.I))


def _is_numeric(cell: Cell) -> bool:
    """Whether the cell was meant as a figure, even if it cannot be read as one."""
    is_written = re.fullmatch(r"\d[\d.,eE+]*", str(cell))
    return isinstance(cell, Faulty) or is_figure(cell) or bool(is_written)


_AnyLayout = TypeVar("_AnyLayout", bound=Layout)


def find_layout(
    rows: Sequence[Row],
    auction: Auction,
    *,
    in_millions: bool = False,
    source: TableSource = NO_SOURCE,
) -> Layout | None:
    """The table's layout, or None if it holds nothing like a bid."""
    if (layout := _find_table(rows, auction, source)) is None:
        return None
    layout = with_footnoted_unit(layout)
    return with_totals(_as_typed(layout, auction) if in_millions else layout)


def with_totals(layout: _AnyLayout) -> _AnyLayout:
    body, amounts = layout.body, layout.amounts
    return replace(
        layout, sums=totals.find_totals(body, amounts, layout.is_called_total, layout.is_no_entry)
    )


def _as_typed(layout: Layout, auction: Auction) -> Layout:
    """The layout in the seat's millions, unless the table has headings or a unit of its own."""
    words = (row.text for row in (*layout.titles, *layout.body) if not layout.has_figures(row))
    is_headed = layout.header and (
        heading_of(layout.label(layout.amount)) or not layout.is_by_contents
    )
    if is_headed or layout.unit > 1 or re.search(r"€|\beur(os?)?\b", " ".join(words), re.I):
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


def _find_table(rows: Sequence[Row], auction: Auction, source: TableSource) -> Layout | None:
    candidates = [row for row in rows[:100] if _is_header(row)]
    header = max(
        candidates, key=lambda row: min(2, headings.heading_strength(row.cells)), default=None
    )
    if header is None:
        sideways_tables.refuse_headings_down_the_side(rows[:100])
    if header is None or headings.heading_strength(header.cells) < 2:
        header = unknown_headings(rows, 1 + auction.takes_quote) or header
    if header is None:
        return _by_content(rows, auction, source)
    is_title = len(header.cells) == 1 and any(sum(map(is_figure, row.cells)) > 1 for row in rows)
    if is_title and auction.takes_quote and (layout := _by_content(rows, auction, source)):
        return layout
    sideways_tables.refuse_numbered_pairs(header)
    ours, notes = sideways_tables.our_side(rows, header, auction)
    at = [row.number for row in ours].index(header.number)
    columns = Columns(
        header_at(ours, at, lambda row, n: is_figure(row.at(n))), auction, "bids", source
    )
    is_wide = len(columns.header.labels) > 1
    columns.find_sides_and_statuses()
    find_derived(columns)
    find_amount(columns, is_needed=is_wide)
    missing = tr("No column is headed price, yield, rate, prezzo, rendimento or tasso.")
    find_quote(columns, missing, is_needed=is_wide and auction.takes_quote)
    if not is_wide and not columns.roles and auction.takes_quote:
        raise wrong_kind(header, auction)
    return replace(layout_of(Layout, columns, rows, source), notes=notes)


def unknown_headings(rows: Sequence[Row], figures: int) -> Row | None:
    """A row of unrecognised headings: words over each figure of the first row with `figures`."""
    at = next((n for n, r in enumerate(rows[:100]) if sum(map(is_figure, r.cells)) >= figures), 0)
    under = [n for n, cell in enumerate(rows[at].cells) if is_figure(cell)] if at else []
    for row in rows[max(0, at - 2) : at]:
        is_units = all(headings.is_only_a_unit(str(cell)) for cell in rows[at - 1].cells)
        is_words = len(row.cells) > 1 and not any(map(is_figure, row.cells))
        heads = sum(row.at(n) != "" for n in under) >= max(figures, len(under) - 1)
        if is_words and heads and (row is rows[at - 1] or is_units):
            return row
    return None


def layout_of(
    kind: type[_AnyLayout], columns: Columns, rows: Sequence[Row], source: TableSource
) -> _AnyLayout:
    header = columns.header
    if (isin := columns.of(ColumnRole.ISIN)) is None:
        isin = _isin_column(header.labels, header.body, columns.auction)
    if isin is not None:
        columns.roles[isin] = ColumnRole.ISIN
    columns.finish(rows)
    quote, amount = columns.of(ColumnRole.QUOTE), columns.of(ColumnRole.AMOUNT)
    quote_headed, amount_headed = (
        n if (n or 0) < len(header.labels) else None for n in (quote, amount)
    )
    unit = amounts_unit(header, quote_headed, amount_headed)
    return kind(
        header.titles,
        header.body,
        quote,
        amount,
        isin,
        columns.unit if unit == 1 else unit,
        header.row if header.row.cells else None,
        header.second,
        header.labels,
        sheet=columns.sheet(rows),
        source=source,
        group_mark=columns.group_mark,
        is_by_contents=columns.is_by_contents,
    )


def _is_header(row: Row) -> bool:
    found = [heading for cell in row.cells if (heading := heading_of(cell))]
    is_sure = len(found) > 1 or any(one.exact and one.holds is not Holds.ISIN for one in found)
    return is_sure and not any(map(is_figure, row.cells))


def amounts_unit(header: Header, quote: int | None, amount: int | None) -> int:
    """The unit of the amounts, from their heading or else from the words above it."""
    row = header.row
    label = "" if amount is None else header.labels[amount]
    try:
        headings.unit_in("" if quote is None else header.labels[quote])
        unit = headings.unit_in(label)
        if unit == 1 and not re.search("€|eur", str(row.at(amount)).lower()):
            unit = headings.unit_in(header.full_label(amount))
            if unit == 1:
                unit = headings.unit_in_title("\n".join(title.text for title in header.titles))
    except Unreadable as error:
        raise at_row(row, str(error)) from None
    return unit


def _isin_column(labels: Sequence[str], body: Sequence[Row], auction: Auction) -> int | None:
    """The column of securities to deliver.

    Outside an exchange, an ISIN only says whose row it is.
    """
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


def _by_content(rows: Sequence[Row], auction: Auction, source: TableSource) -> Layout | None:
    counts = [sum(is_figure(cell) or is_spoilt_amount(cell) for cell in row.cells) for row in rows]
    if not any(counts):
        return None
    # Only rows that hold no lone figure can be titles: the rest must be read or refused.
    start = next(n for n, count in enumerate(counts) if count)
    titles, body = rows[:start], rows[start:]
    columns = Columns(Header(titles, Row(0, ()), None, body, (), ()), auction, "bids", source)
    columns.find_sides_and_statuses()
    find_derived(columns)
    cells = {n: [row.at(n) for row in body if is_figure(row.at(n))] for n in columns.free()}
    if sum(map(bool, cells.values())) < 1 + auction.takes_quote or any(
        is_spoilt_amount(cell) for row in body for cell in row.cells
    ):
        for number, found in cells.items():
            found += filter(is_spoilt_figure, (row.at(number) for row in body))
    figures = [number for number, found in cells.items() if found]
    first = columns.figures.get(figures[0]) if figures else None
    if len(figures) + len(columns.told) > 1 + auction.takes_quote and first and first.counts_rows:
        figures.pop(0)
    amounts = [number for number in figures if any(map(_is_amount, cells[number]))]
    quotes = [number for number in figures if number not in amounts]
    if len(figures) > 1 and not amounts and columns.of(ColumnRole.AMOUNT) is None:
        quotes, amounts = (figures[:1], figures[1:]) if len(figures) == 2 else (figures, figures)
    elif not amounts and columns.of(ColumnRole.QUOTE) is not None:
        amounts = figures
    for role, candidates in ((ColumnRole.QUOTE, quotes), (ColumnRole.AMOUNT, amounts)):
        if columns.of(role) is None:
            columns.assign(role, candidates)
    layout = layout_of(Layout, columns, rows, source)
    above = str(titles[-1].at(layout.amount)) if titles and len(titles[-1].cells) > 1 else ""
    unit = headings.unit_in(above) if re.search(r"[a-z]", above) else layout.unit
    return replace(layout, unit=unit, is_by_contents=True)


def _is_amount(cell: Cell) -> bool:
    """Whether the cell is an amount beyond doubt. For example, 2.044 could be a yield."""
    if is_spoilt_amount(cell):
        return True
    if reads(quote_in, cell):
        return abs(quote_in(cell)) >= 1000
    return reads(amount_in, cell) and abs(amount_in(cell)) >= _LEAST_BARE_AMOUNT
