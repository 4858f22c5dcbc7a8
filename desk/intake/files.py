"""Bids from a file or the clipboard."""

from collections.abc import Sequence
from pathlib import Path

from desk.domain.auction import Auction
from desk.domain.errors import Unreadable
from desk.domain.guards import looks_like_the_other_kind
from desk.domain.language import tr
from desk.domain.text import decode_text
from desk.intake import titles
from desk.intake.delimited import text_table
from desk.intake.layout import (
    Layout,
    at_row,
    find_layout,
    wrong_kind,
)
from desk.intake.rows import Reading, read_rows
from desk.intake.tables import MAX_BYTES, Table
from desk.intake.workbooks import is_workbook, workbook_tables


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
    reading = read_rows(layout, auction)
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
    named = [pair for pair in ours if titles.names_this(pair[1], auction)]
    chosen = [table for table, _ in named or ours]
    if len(chosen) > 1:
        names = ", ".join(table.name for table in chosen)
        raise Unreadable(
            tr("Several sheets hold bids ({names}). Copy and paste the one you mean.", names=names)
        )
    return next(iter(chosen or refused), None)
