"""A table's rows as bids. Every row is read, or listed as skipped, or refused."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from desk.domain.auction import Auction, QuoteKind
from desk.domain.bids import Column, Entry, total
from desk.domain.errors import Unreadable
from desk.domain.guards import LOWEST_LIKELY_PRICE
from desk.domain.language import tr
from desk.domain.money import Cents, show_amount
from desk.intake.cells import read_isin
from desk.intake.layout import Layout, amount_in, at_row, is_figure, quote_in, reads, wrong_kind
from desk.intake.numbers import quoted
from desk.intake.tables import Cell, Faulty, Row

_TOTAL = re.compile(r"(grand |sub ?|importo )?(tot|total[eis]?|sum|somma)\b(\W+\w+){0,2}\W*", re.I)
_MOST_PROBLEMS = 5


class ReadRow(NamedTuple):
    source: int  # its row in the file
    written: tuple[str, str, str]  # the quote, the amount and the ISIN
    entry: Entry


@dataclass
class Reading:
    columns: tuple[Column, ...]  # those that the source has
    rows: list[ReadRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was skipped or assumed

    @property
    def entries(self) -> tuple[Entry, ...]:
        return tuple(row.entry for row in self.rows)

    def skip(self, row: Row, reason: str) -> None:
        values = {"row": row.number, "reason": reason, "text": quoted(row.text)}
        self.notes.append(tr("Row {row} skipped, as {reason}: {text}", **values))


def read_rows(layout: Layout, auction: Auction) -> Reading:
    places = zip(Column, (layout.quote, layout.amount, layout.isin), strict=True)
    reading = Reading(tuple(column for column, place in places if place is not None))
    if layout.unit > 1:
        unit = show_amount(100 * layout.unit)
        reading.notes.append(tr("Amounts are in units of € {unit}.", unit=unit))
    problems = []
    for row in layout.titles:
        reading.skip(row, tr("a title"))
        if _is_numeric(row.at(layout.quote)) and _is_numeric(row.at(layout.amount)):
            problems.append(str(_out_of_line(row)))
    for row in layout.body:
        try:
            if reason := _as_total(row, layout, reading) or _as_words(row, layout):
                reading.skip(row, reason)
            else:
                reading.rows.append(_as_bid(row, layout, auction, len(reading.rows) + 1))
        except Unreadable as error:
            problems.append(str(error))
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        problems[_MOST_PROBLEMS:] = [tr("And {count} more.", count=more)]
    if problems:
        raise Unreadable("\n".join(problems))
    return reading


def _is_numeric(cell: Cell) -> bool:
    """Whether it was meant as a figure, even if it cannot be read as one."""
    return (
        isinstance(cell, Faulty)
        or is_figure(cell)
        or bool(re.fullmatch(r"\d[\d.,eE+]*", str(cell)))
    )


def _out_of_line(row: Row) -> Unreadable:
    return at_row(row, tr("This may be a bid, but it is out of line with the others."))


def _stated_amount(row: Row, layout: Layout) -> Cents | None:
    try:
        return amount_in(row.at(layout.amount), layout.unit)
    except Unreadable:
        return None


def _as_total(row: Row, layout: Layout, reading: Reading) -> str | None:
    """With no label, a total is the last amount, has no quote, and adds up."""
    stated, quote = _stated_amount(row, layout), row.at(layout.quote)
    if not any(isinstance(cell, str) and _TOTAL.fullmatch(cell) for cell in row.cells):
        if quote != "" or stated is None or len(reading.rows) < 2:
            return None
        last = next(other for other in reversed(layout.body) if other.at(layout.amount) != "")
        return tr("a total") if row is last and stated == total(reading.entries) else None
    if stated in (None, summed := total(reading.entries)):
        return tr("a total")
    if reads(quote_in, quote):
        raise at_row(row, tr("It is called a total, but does not add up, and could be a bid."))
    return tr("a total, although the bids add up to {total}", total=show_amount(summed))


def _as_words(row: Row, layout: Layout) -> str | None:
    if layout.header and row.cells == layout.header.cells:
        return tr("a heading")
    ours = [cell for cell in (row.at(layout.quote), row.at(layout.amount)) if cell != ""]
    figures = sum(map(is_figure, row.cells))
    if not ours and figures > 1:
        raise _out_of_line(row)
    is_prose = len(ours) == 1 and isinstance(ours[0], str) and re.match(r"\W*[^\W\d]{2}", ours[0])
    return tr("a note") if not ours or (is_prose and not figures) else None


def _as_bid(row: Row, layout: Layout, auction: Auction, number: int) -> ReadRow:
    quote, amount, isin = (row.at(place) for place in (layout.quote, layout.amount, layout.isin))
    if layout.header and any(map(is_figure, row.cells[len(layout.header.cells) :])):
        cause = tr("It has more figures than there are headings. Is a comma splitting one?")
        raise at_row(row, cause)
    try:
        entry = Entry(
            number,
            None if quote == "" else quote_in(quote),
            None if amount == "" else amount_in(amount, layout.unit),
            read_isin(str(isin)),
        )
    except Unreadable as error:
        raise at_row(row, str(error)) from None
    is_low_percentage = "%" in str(quote) and (entry.quote or 0) < LOWEST_LIKELY_PRICE
    if is_low_percentage and auction.takes_quote and auction.quote_kind is QuoteKind.PRICE:
        raise wrong_kind(row, auction)
    return ReadRow(row.number, (str(quote), str(amount), str(isin)), entry)
