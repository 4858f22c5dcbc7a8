"""Reading typed rows as entries, and writing bids back as the text that would produce them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import TypeVar

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Cells, Column, Entry, Finding
from desk.domain.core.errors import Unreadable
from desk.domain.core.money import euros, show_amount, show_quote
from desk.intake.numbers import read_amount, read_quote

T = TypeVar("T")


def read_isin(text: str) -> str | None:
    """The ISIN in the text, or None for a blank or for the messages' filler of twelve zeros."""
    isin = "".join(text.split()).upper()
    return isin if isin.strip("0") else None


def read_cells(rows: Sequence[Cells]) -> tuple[tuple[Entry, ...], tuple[Finding, ...]]:
    """Reads typed rows. A cell that cannot be read gives a finding, and is empty in its entry."""
    findings = []

    def read(reader: Callable[[str], T], text: str, row: int, column: Column) -> T | None:
        try:
            return reader(text) if text.strip() else None
        except Unreadable as error:
            findings.append(Finding("unreadable", row, str(error), column=column))
            return None

    entries = tuple(
        Entry(
            row,
            read(read_quote, cells.quote, row, Column.QUOTE),
            read(read_amount, cells.amount, row, Column.AMOUNT),
            read_isin(cells.isin),
        )
        for row, cells in enumerate(rows, 1)
        if not cells.blank
    )
    return entries, tuple(findings)


def write_cells(auction: Auction, entries: Iterable[Entry]) -> tuple[Cells, ...]:
    """Writes entries as cells. Each keeps its row, so that a finding's row still points at it."""
    rows: dict[int, Cells] = {}
    for row, quote, amount, isin in entries:
        is_placeholder = quote == 0 and not auction.takes_quote
        rows[row] = Cells(
            "" if quote is None or is_placeholder else auction.show_quote(quote),
            "" if amount is None else show_amount(amount),
            isin or "",
        )
    return tuple(rows.get(row, Cells()) for row in range(1, max(rows, default=0) + 1))


def merged(
    typed: Sequence[Cells], read: Sequence[Cells], columns: Sequence[Column]
) -> Sequence[Cells]:
    """The rows after a paste. A lone column goes beside what is typed, and more replaces it all."""
    if len(columns) != 1:
        return read
    name = columns[0].value
    pairs = zip_longest(typed, read, fillvalue=Cells())
    return [old._replace(**{name: getattr(new, name)}) for old, new in pairs]


def copied_text(titles: Mapping[Column, str], rows: Sequence[Cells]) -> str:
    """The rows as text for a spreadsheet, with figures as bare numbers."""
    entries, unreadable = read_cells(rows)
    faulty = {(finding.row, finding.column) for finding in unreadable}
    lines = [list(titles.values())]
    for row, quote, amount, isin in entries:
        cells = {
            Column.QUOTE: "" if quote is None else show_quote(quote, 0),
            Column.AMOUNT: "" if amount is None else show_quote(euros(amount), 0),
            Column.ISIN: isin if isin and isin.isalnum() else f"'{isin}" if isin else "",
        }
        for column in (column for column in Column if (row, column) in faulty):
            cells[column] = "'" + " ".join(getattr(rows[row - 1], column).split())
        lines.append([cells[column] for column in titles])
    return "".join("\t".join(line) + "\n" for line in lines)
