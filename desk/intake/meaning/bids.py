"""A table's rows as bids. Every row is read, or listed as skipped, or refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from desk.domain.bidding.slips import LOWEST_LIKELY_PRICE, looks_like_the_other_kind
from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Column, Entry
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.intake.cells import read_isin
from desk.intake.figures import amount_in, quote_in, reads
from desk.intake.numbers import quoted
from desk.intake.roles.doubts import ColumnRole, MarkedSheet
from desk.intake.roles.layout import Layout, wrong_kind
from desk.intake.roles.owners import Owners
from desk.intake.roles.row_roles import sort_rows
from desk.intake.tables import (
    Number,
    Row,
    at_row,
    column_letter,
    plain_note,
    skipped,
)

_NOTES = re.compile(r"\b(not[ae]s?|remarks?|comment\w*|memo|annotazioni|osservazioni)\b", re.I)
_LARGEST_FRACTION = Decimal("0.1")  # a yield of 10%, written as a fraction


class ReadRow(NamedTuple):
    source: int  # its row in the file
    written: tuple[str, str, str]  # the quote, the amount and the ISIN
    entry: Entry


class OtherColumn(NamedTuple):
    title: str
    cells: dict[int, str]  # by row in the file


@dataclass
class Reading:
    """The bids that were read from a table, and the notes on what was not."""

    columns: tuple[Column, ...]  # those that the source has
    rows: list[ReadRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was skipped or assumed
    others: list[OtherColumn] = field(default_factory=list)  # no part of the bids
    sheet: MarkedSheet | None = field(default=None, compare=False)
    market: Decimal | None = None  # the line's market price or yield, if its rows agree on one

    @property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(row.entry for row in self.rows)

    def skip(self, row: Row, reason: str) -> None:
        self.notes.append(skipped(row, reason))


def read_rows(layout: Layout, auction: Auction, owners: Owners | None = None) -> Reading:
    owners = owners or Owners(layout, auction)
    if owners.names_only_others:
        raise owners.refusal()
    places = zip(Column, (layout.quote, layout.amount, layout.isin), strict=True)
    reading = Reading(tuple(column for column, place in places if place is not None))
    found = sort_rows(layout, auction, owners, lambda row: _as_bid(row, layout, auction))
    for number, (_, bid) in enumerate(found.read, 1):
        reading.rows.append(bid._replace(entry=bid.entry._replace(row=number)))
    taken = [row for row, _ in found.read]
    reading.sheet, reading.market = found.sheet, _market(taken, layout, auction)
    if layout.subheader:
        values = {"row": layout.subheader.number, "text": quoted(layout.subheader.text, 60)}
        said = tr("Row {row} was read as part of the headings: {text}", **values)
        reading.notes.append(plain_note(said))
    reading.notes += found.notes
    others = {n: other_column(n, taken, layout) for n in layout.unread_columns(taken)}
    reading.others = list(others.values())
    reading.notes[:0] = [
        *_fractions(reading, auction),
        *owners.cautions(),
        *map(plain_note, _headings_used(layout)),
        *layout.notes,
        *map(plain_note, units(taken, layout)),
        *(
            unused_note([column])
            for n, column in others.items()
            if owners.leaves_unused(n) and not layout.judges_rows(n)
        ),
    ]
    return reading


def _market(rows: Sequence[Row], layout: Layout, auction: Auction) -> Decimal | None:
    roles = layout.sheet.column_roles
    cells = [row.at(n) for n in roles if roles[n] is ColumnRole.MARKET for row in rows]
    levels = {quote_in(cell) for cell in cells if reads(quote_in, cell)}
    level = levels.pop() if len(levels) == 1 else None
    return None if level is None or looks_like_the_other_kind(auction, level) else level


def _fractions(reading: Reading, auction: Auction) -> Iterator[str]:
    bare = [row.entry.quote for row in reading.rows if "%" not in row.written[0]]
    small = [quote for quote in bare if quote and abs(quote) < _LARGEST_FRACTION]
    if small and auction.quote_kind is not QuoteKind.PRICE:
        yield tr(
            "{quote} was read as {quote}%. If it is a fraction that means {percent}%, correct it.",
            quote=auction.show_quote(small[0]),
            percent=auction.show_quote(small[0] * 100),
        )


def _headings_used(layout: Layout) -> Iterator[str]:
    labels = map(layout.label, (layout.quote, layout.amount, layout.isin))
    if used := ", ".join(quoted(label) for label in labels if label):
        yield tr("The bids were read from under {headings}.", headings=used)


def units(rows: Sequence[Row], layout: Layout) -> Iterator[str]:
    cells = [row.at(layout.amount) for row in rows]
    scales = [cell.scale if isinstance(cell, Number) else 1 for cell in cells]
    if layout.unit > 1 and min(scales, default=1) == 1:
        yield tr("Amounts are in units of € {unit}.", unit=show_amount(100 * layout.unit))
    bare = (cell for cell in cells if layout.in_millions and cell != "")
    if any(
        not reads(amount_in, cell) or amount_in(cell) != layout.amount_of(cell) for cell in bare
    ):
        yield tr("The table names no unit, so amounts were read in millions, as if typed.")
    for scale in sorted(set(scales) - {1}):
        yield tr(
            "The sheet's format shows amounts in units of € {unit}. They were read in full.",
            unit=show_amount(100 * scale),
        )


def other_column(column: int, rows: Sequence[Row], layout: Layout) -> OtherColumn:
    title = f"{column_letter(column)}: {layout.label(column)}".removesuffix(": ")
    return OtherColumn(title, {row.number: str(row.at(column)) for row in rows})


def unused_note(parts: Sequence[OtherColumn]) -> str:
    """The note on an unused column. `parts` are that column, as each line that shares it has it."""
    cells = (cell for part in parts for cell in part.cells.values() if cell)
    values = {
        "column": quoted(parts[0].title),
        "text": quoted("; ".join(dict.fromkeys(cells)), 120),
    }
    if is_annotated(parts):
        return tr("Column {column} has notes that were not acted on. Read them: {text}", **values)
    return plain_note(tr("Column {column} is not part of the bids: {text}", **values))


def is_annotated(parts: Sequence[OtherColumn]) -> bool:
    """Whether a column of notes marks only some rows, and so may rule them out in any words."""
    cells = {cell for part in parts for cell in part.cells.values()}
    return bool(_NOTES.search(parts[0].title)) and "" in cells and len(cells) > 1


def _as_bid(row: Row, layout: Layout, auction: Auction) -> ReadRow:
    quote, amount, isin = (row.at(place) for place in (layout.quote, layout.amount, layout.isin))
    try:
        entry = Entry(
            row.number,
            None if quote == "" else quote_in(quote),
            None if amount == "" else layout.amount_of(amount),
            read_isin(str(isin)),
        )
    except Unreadable as error:
        raise at_row(row, str(error)) from None
    is_low_percentage = "%" in str(quote) and (entry.quote or 0) < LOWEST_LIKELY_PRICE
    if is_low_percentage and auction.takes_quote and auction.quote_kind is QuoteKind.PRICE:
        raise wrong_kind(row, auction)
    return ReadRow(row.number, (str(quote), str(amount), str(isin)), entry)
