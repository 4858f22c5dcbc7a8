"""A table's rows as bids. Every row is read, or listed as skipped, or refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from desk.domain.bidding.slips import LOWEST_LIKELY_PRICE
from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Column, Entry, total
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount
from desk.intake.asides import Asides
from desk.intake.cells import read_isin
from desk.intake.figures import amount_in, is_figure, quote_in, reads
from desk.intake.layout import Layout, wrong_kind
from desk.intake.marks import Marks
from desk.intake.numbers import quoted
from desk.intake.owners import Owners
from desk.intake.roles.doubts import MarkedSheet
from desk.intake.tables import (
    Cell,
    Faulty,
    Number,
    Row,
    Struck,
    at_row,
    column_letter,
    plain_note,
    skipped,
)

_MOST_PROBLEMS = 20
_ROUNDING = Decimal("0.01")  # of an average quote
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
    problems = []
    for row in layout.titles:
        could_be_a_bid = sum(map(is_figure, row.cells)) > 1
        reading.skip(row, tr("a title") if could_be_a_bid else plain_note(tr("a title")))
        if _is_numeric(row.at(layout.quote)) and _is_numeric(row.at(layout.amount)):
            problems.append(str(_out_of_line(row)))
    if layout.subheader:
        values = {"row": layout.subheader.number, "text": quoted(layout.subheader.text, 60)}
        said = tr("Row {row} was read as part of the headings: {text}", **values)
        reading.notes.append(plain_note(said))
    figured = [row for row in layout.body if layout.has_figures(row)]
    marks = Marks({n: layout.label(n) for n in layout.other_columns(figured)}, figured)
    live = [row for row in figured if not (owners.is_anothers(row) or layout.is_called_total(row))]
    asides = Asides(layout, auction, live)
    taken = []
    for row in layout.body:
        try:
            reason = _reason_to_skip(row, layout, reading, owners, marks)
            if reason := reason or asides.reason_to_skip(row):
                reading.skip(row, reason)
            else:
                reading.rows.append(_as_bid(row, layout, auction, len(reading.rows) + 1))
                taken.append(row)
        except Unreadable as error:
            problems.append(str(error))
    refuse_problems(problems)
    refuse_m_beside_mm(taken, layout)
    if _ends_in_an_average(reading.entries):
        sentence = tr(
            "It holds the sum of the amounts above and their average quote, so it may be a total."
            " Label it Total, or if it is a bid, move it up."
        )
        raise at_row(taken[-1], sentence)
    others = {n: other_column(n, taken, layout) for n in layout.other_columns(taken)}
    reading.others = list(others.values())
    reading.notes[:0] = [
        *_fractions(reading, auction),
        *owners.cautions(),
        *map(plain_note, _headings_used(layout)),
        *layout.notes,
        *map(plain_note, units(taken, layout)),
        *(unused_note([column]) for n, column in others.items() if owners.leaves_unused(n)),
    ]
    return reading


def refuse_problems(problems: list[str]) -> None:
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        problems[_MOST_PROBLEMS:] = [tr("And {count} more.", count=more)]
    if problems:
        raise Unreadable("\n".join(problems))


def _ends_in_an_average(entries: Sequence[Entry]) -> bool:
    bids = [(one.quote, one.amount) for one in entries if one.quote is not None and one.amount]
    if len(bids) < 3 or len(bids) < len(entries):
        return False
    *above, (last, summed) = bids
    quotes = [quote for quote, _ in above]
    if summed != sum(amount for _, amount in above) or not min(quotes) <= last <= max(quotes):
        return False
    weighted = sum(quote * amount for quote, amount in above) / Decimal(summed)
    plain = sum(quotes) / Decimal(len(quotes))
    return min(abs(last - weighted), abs(last - plain)) < _ROUNDING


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


def _reason_to_skip(
    row: Row, layout: Layout, reading: Reading, owners: Owners, marks: Marks
) -> str | None:
    if not owners.is_anothers(row) and (reason := _as_total(row, layout, reading)):
        return reason
    if reason := _as_words(row, layout):
        return reason
    if not owners.is_anothers(row) and (mark := marks.death(row)):
        return tr("it is marked {mark}", mark=mark)
    if other := owners.other_owner(row):
        return tr("it is for {other}", other=other)
    return None


def refuse_m_beside_mm(rows: Sequence[Row], layout: Layout) -> None:
    """Whoever writes MM for millions may write M for thousands."""
    label = layout.label(layout.amount)
    texts = [*layout.labels, *(str(cell) for row in layout.body for cell in row.cells)]
    if not any(re.search(r"(?<![a-z/])mm\b(?!/)", text, re.I) for text in texts):
        return
    for row in rows:
        cell = str(row.at(layout.amount))
        written = cell if re.search("[a-z]", cell, re.I) else f"{cell} {label}"
        if re.search(r"(?<![a-z])m\b", written, re.I):
            cause = tr(
                "{text} is ambiguous: beside MM, M may mean thousands. Write it in full.",
                text=quoted(written),
            )
            raise at_row(row, cause)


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
    """`parts` are one column, as each of the lines that share it has it."""
    cells = (cell for part in parts for cell in part.cells.values() if cell)
    values = {
        "column": quoted(parts[0].title),
        "text": quoted("; ".join(dict.fromkeys(cells)), 120),
    }
    return plain_note(tr("Column {column} is no part of the bids: {text}", **values))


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
        return layout.amount_of(row.at(layout.amount))
    except Unreadable:
        return None


def _as_total(row: Row, layout: Layout, reading: Reading) -> str | None:
    """With no label, a total is the last amount, has no quote, and adds up."""
    stated, quote = _stated_amount(row, layout), row.at(layout.quote)
    if not layout.is_called_total(row):
        if quote != "" or stated is None or len(reading.rows) < 2:
            return None
        last = next(other for other in reversed(layout.body) if other.at(layout.amount) != "")
        return (
            plain_note(tr("a total")) if row is last and stated == total(reading.entries) else None
        )
    if stated in (None, summed := total(reading.entries)):
        return plain_note(tr("a total"))
    if reads(quote_in, quote):
        raise at_row(row, tr("It is called a total, but does not add up, and could be a bid."))
    return tr("a total, although the bids add up to {total}", total=show_amount(summed))


def _as_words(row: Row, layout: Layout) -> str | None:
    if any(one and row.cells == one.cells for one in (layout.header, layout.subheader)):
        return plain_note(tr("a heading"))
    ours = [cell for cell in (row.at(layout.quote), row.at(layout.amount)) if cell != ""]
    figures = sum(map(is_figure, row.cells))
    if not ours and figures > 1:
        raise _out_of_line(row)
    is_text = len(ours) == 1 and isinstance(ours[0], str | Struck)
    is_prose = is_text and re.match(r"\W*[^\W\d]{2}", str(ours[0]))
    return tr("a note") if not ours or (is_prose and not figures) else None


def refuse_misshapen(row: Row, layout: Layout) -> None:
    for cell in row.cells:
        if isinstance(cell, Struck):
            raise at_row(row, cell.cause)
    headed = len(layout.labels or layout.header.cells) if layout.header else len(row.cells)
    if any(map(is_figure, row.cells[headed:])):
        cause = tr("It has more figures than there are headings. Is a comma splitting one?")
        raise at_row(row, cause)


def _as_bid(row: Row, layout: Layout, auction: Auction, number: int) -> ReadRow:
    refuse_misshapen(row, layout)
    quote, amount, isin = (row.at(place) for place in (layout.quote, layout.amount, layout.isin))
    try:
        entry = Entry(
            number,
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
