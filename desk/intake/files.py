"""Bids from a file or the clipboard. Every row is read, or listed as skipped, or refused."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from desk.domain.auction import Auction, QuoteKind
from desk.domain.bids import Column, Entry, total
from desk.domain.errors import Unreadable
from desk.domain.guards import LOWEST_LIKELY_PRICE, looks_like_the_other_kind
from desk.domain.language import tr
from desk.domain.money import show_amount
from desk.domain.text import decode_text
from desk.intake import titles
from desk.intake.cells import read_isin
from desk.intake.delimited import text_table
from desk.intake.layout import (
    Layout,
    amount_in,
    at_row,
    find_layout,
    is_figure,
    quote_in,
    reads,
    wrong_kind,
)
from desk.intake.numbers import quoted
from desk.intake.tables import MAX_BYTES, Faulty, Row, Table
from desk.intake.workbooks import is_workbook, workbook_tables

_TOTAL = re.compile(r"(grand |sub ?|importo )?(tot|total[eis]?|sum|somma)\b\W*(\w+\W*){0,2}", re.I)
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


def read_bid_file(path: Path, auction: Auction) -> Reading:
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise Unreadable(tr("{path} is larger than 5 MB.", path=path))
    return _read(
        workbook_tables(data) if is_workbook(data) else [text_table(decode_text(data))], auction
    )


def read_bid_text(text: str, auction: Auction) -> Reading:
    if len(text) > MAX_BYTES:
        raise Unreadable(tr("{path} is larger than 5 MB.", path=tr("The clipboard")))
    return _read([text_table(text)], auction)


def _read(tables: Sequence[Table], auction: Auction) -> Reading:
    table = _choose([table for table in tables if table.rows], auction)
    layout = find_layout(table.rows, auction) if table else None
    if table is None or layout is None:
        raise Unreadable(tr("No bids were found: there are no headings and no figures."))
    if other := titles.other_name_in(_title(table, layout), auction):
        sentence = tr("The sheet's title names {other}, which is not this auction.", other=other)
        raise at_row(layout.titles[0], sentence) if layout.titles else Unreadable(sentence)
    reading = _rows(layout, auction)
    quotes = [entry.quote for entry in reading.entries if entry.quote and auction.takes_quote]
    if not layout.header and quotes and all(looks_like_the_other_kind(auction, q) for q in quotes):
        raise wrong_kind(layout.body[0], auction)
    if others := [one.name for one in tables if one.rows and one is not table]:
        reading.notes.append(tr("Sheets not read: {names}.", names=", ".join(others)))
    return reading


def _title(table: Table, layout: Layout) -> str:
    return " | ".join([table.name, *(row.text for row in layout.titles)])


def _choose(tables: Sequence[Table], auction: Auction) -> Table | None:
    """Of several sheets, the only one that holds bids, or the only one that names this auction."""
    if len(tables) < 2:
        return next(iter(tables), None)
    headed: list[tuple[Table, str]] = []
    bare: list[tuple[Table, str]] = []
    refused = []
    for table in tables:
        try:
            layout = find_layout(table.rows, auction)
        except Unreadable:
            refused.append(table)
            continue
        if layout and layout.body and layout.amount is not None:
            (headed if layout.header else bare).append((table, _title(table, layout)))
    found = headed or bare
    ours = [pair for pair in found if not titles.other_name_in(pair[1], auction)] or found[:1]
    chosen = [table for table, title in ours if titles.names_this(title, auction)] or [
        t for t, _ in ours
    ]
    if len(chosen) > 1:
        names = ", ".join(table.name for table in chosen)
        raise Unreadable(
            tr("Several sheets hold bids ({names}). Copy and paste the one you mean.", names=names)
        )
    return next(iter(chosen or refused), None)


def _rows(layout: Layout, auction: Auction) -> Reading:
    places = zip(Column, (layout.quote, layout.amount, layout.isin), strict=True)
    reading = Reading(tuple(column for column, place in places if place is not None))
    if layout.unit > 1:
        reading.notes.append(
            tr("Amounts are in units of € {unit}.", unit=show_amount(100 * layout.unit))
        )
    problems = [str(at_row(row, _stray())) for row in layout.titles if _may_be_a_bid(row, layout)]
    reading.notes += (_skipped(row, tr("a title")) for row in layout.titles)
    for row in layout.body:
        try:
            if reason := _reason_to_skip(row, layout, reading):
                reading.notes.append(_skipped(row, reason))
            else:
                reading.rows.append(_bid(row, layout, auction, len(reading.rows) + 1))
        except Unreadable as error:
            problems.append(str(error))
    if problems:
        more = [tr("And {count} more.", count=len(problems) - _MOST_PROBLEMS)]
        raise Unreadable("\n".join((problems[:_MOST_PROBLEMS] + more)[: len(problems)]))
    return reading


def _stray() -> str:
    return tr("This may be a bid, but it is out of line with the others.")


def _may_be_a_bid(row: Row, layout: Layout) -> bool:
    cells = [row.at(place) for place in (layout.quote, layout.amount) if place is not None]
    return (
        all(
            isinstance(c, Faulty) or is_figure(c) or re.match(r"\d[\d.,e+]*$", str(c), re.I)
            for c in cells
        )
        and len(cells) > 1
    )


def _skipped(row: Row, reason: str) -> str:
    return tr(
        "Row {row} skipped, as {reason}: {text}",
        row=row.number,
        reason=reason,
        text=quoted(row.text),
    )


def _reason_to_skip(row: Row, layout: Layout, reading: Reading) -> str | None:
    quote, amount = row.at(layout.quote), row.at(layout.amount)
    if layout.header and row.cells == layout.header.cells:
        return tr("a heading")
    is_labelled = any(isinstance(cell, str) and _TOTAL.fullmatch(cell) for cell in row.cells)
    later = (other for other in reversed(layout.body) if other.at(layout.amount) != "")
    may_be_unlabelled = quote == "" != amount and len(reading.rows) > 1 and row is next(later)
    if is_labelled or may_be_unlabelled:
        stated = (
            amount_in(amount, layout.unit)
            if reads(lambda c: amount_in(c, layout.unit), amount)
            else None
        )
        summed = total(reading.entries)
        if stated == summed:
            return tr("a total")
        if is_labelled and not (reads(quote_in, quote) and stated is not None):
            return (
                tr("a total")
                if stated is None
                else tr("a total, although the bids add up to {total}", total=show_amount(summed))
            )
    if amount == "" and quote == "":
        if sum(map(is_figure, row.cells)) > 1:
            raise at_row(row, _stray())
        return tr("a note")
    words = [cell for cell in (quote, amount) if cell != ""]
    is_prose = all(
        isinstance(c, str) and re.match(r"\W*[^\W\d]{2}", c) and not is_figure(c) for c in words
    )
    return (
        tr("a note")
        if is_prose and len(words) == 1 and not any(map(is_figure, row.cells))
        else None
    )


def _bid(row: Row, layout: Layout, auction: Auction, number: int) -> ReadRow:
    quote, amount, isin = (row.at(place) for place in (layout.quote, layout.amount, layout.isin))
    if layout.header and any(map(is_figure, row.cells[len(layout.header.cells) :])):
        raise at_row(
            row, tr("It has more figures than there are headings. Is a comma splitting one?")
        )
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
