"""Bids for several lines at once: by a column of securities, a sheet each, or titled blocks."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake import files
from desk.intake.figures import is_figure
from desk.intake.formats import seen_in_clipboard, seen_in_file
from desk.intake.headings import heading_strength
from desk.intake.meaning import workbook
from desk.intake.meaning.bids import OtherColumn, Reading, unused_note
from desk.intake.meaning.round_shares import Shares, Unnamed, share_out
from desk.intake.names import names_this
from desk.intake.roles.doubts import NO_ANSWERS, Doubt, KnownAnswers
from desk.intake.seen.sheet import Seen
from desk.intake.tables import Table, prefixed, too_many_rows

__all__ = ["RoundReading", "Unnamed", "no_bids_note", "read_round_file", "read_round_text"]


class RoundReading(NamedTuple):
    lines: Mapping[str, Reading]  # by auction, for those that have bids in the table
    notes: Sequence[str]  # what concerns no one line, the strays included
    strays: Sequence[str] = ()  # bids for a security that is no line


def read_round_file(
    path: Path, auctions: Sequence[Auction], *, answers: KnownAnswers = NO_ANSWERS
) -> RoundReading:
    data = workbook.workbook_bytes(path)
    sheets = seen_in_file(data, files.FIRST_LOOK)
    shown = workbook.in_view(sheets)
    long = [sheet for sheet in shown if sheet.is_cut]
    try:
        if long and not any(_is_a_lines(sheet, auctions) for sheet in long):
            try:  # a long sheet is a history, if the bids are on another
                return _read(sheets, auctions, answers)
            except Unnamed:
                pass
        return _read(seen_in_file(data) if long else sheets, auctions, answers)
    except Unnamed:
        if len(auctions) != 1:
            raise
    return RoundReading(
        {auctions[0].id: files.read_bid_file(path, auctions[0], answers=answers)}, []
    )


def read_round_text(
    text: str,
    auctions: Sequence[Auction],
    html: str = "",
    *,
    in_millions: bool = False,
    answers: KnownAnswers = NO_ANSWERS,
) -> RoundReading:
    """Reads pasted bids for a round.

    It raises `Unnamed` if the table names none of several lines.
    """
    try:
        return _read(seen_in_clipboard(text, html), auctions, answers, in_millions)
    except Unnamed:
        if len(auctions) != 1:
            raise
    alone = files.read_bid_text(text, auctions[0], html, in_millions=in_millions, answers=answers)
    return RoundReading({auctions[0].id: alone}, [])


def no_bids_note(auction: Auction) -> str:
    line = auction_text.title(auction)
    return tr("{line} has no bids in the table, and is left as it is.", line=line)


def _is_a_lines(sheet: Seen, auctions: Sequence[Auction]) -> bool:
    return any(names_this(sheet.table.name, auction) for auction in auctions)


def _read(
    sheets: Sequence[Seen],
    auctions: Sequence[Auction],
    answers: KnownAnswers,
    in_millions: bool = False,
) -> RoundReading:
    shown, found, read = workbook.in_view(sheets), Shares(), []
    by_sheet: dict[str, list[Reading]] = {}
    unnamed = Unnamed(tr("No bids were found: there are no headings and no figures."))
    for sheet in shown:
        if sheet.is_cut and (len(shown) == 1 or _is_a_lines(sheet, auctions)):
            raise too_many_rows()
        if sheet.is_cut:
            continue
        place = f"{sheet.table.name}: " if len(shown) > 1 else ""
        try:
            _add(found, shares := _read_sheet(sheet, auctions, answers, in_millions), place)
            by_sheet[place] = list(shares.lines.values())
            read.append(sheet)
        except Unnamed as error:
            unnamed = error
        except Doubt:
            raise
        except Unreadable as error:
            raise Unreadable("\n".join([f"{place}{error}", *sheet.left_out[:5]])) from None
    if not read:
        raise unnamed
    lines = {one.id: found.lines[one] for one in auctions if one in found.lines}
    notes = [*found.strays, *found.notes, *workbook.sheets_left_out(read, sheets)]
    notes += _take_shared_notes(list(lines.values()))
    for place, readings in by_sheet.items():
        notes += (prefixed(place, note) for note in _take_shared_notes(readings))
    notes += _take_shared_columns(list(lines.values()))
    notes += (note for reading in lines.values() if not reading.rows for note in reading.notes)
    lines = {auction_id: reading for auction_id, reading in lines.items() if reading.rows}
    if not lines:
        raise Unreadable("\n".join([tr("The table has no bids for this round."), *notes[:5]]))
    notes[:0] = (no_bids_note(one) for one in auctions if one.id not in lines)
    return RoundReading(lines, list(dict.fromkeys(notes)), found.strays)


def _read_sheet(
    sheet: Seen, auctions: Sequence[Auction], answers: KnownAnswers, in_millions: bool
) -> Shares:
    shares, unnamed = Shares(notes=[*sheet.cautions, *sheet.left_out]), []
    for block in (blocks := list(_blocks(sheet.table))):
        try:
            _add(
                shares,
                share_out(
                    block,
                    auctions,
                    in_millions=in_millions,
                    source=workbook.source_of(sheet, answers),
                ),
                "",
            )
        except Unnamed as error:
            unnamed.append(error)
    if unnamed:
        raise unnamed[0] if len(unnamed) == len(blocks) else Unreadable(str(unnamed[0]))
    return shares


def _blocks(table: Table) -> Iterator[Table]:
    """The table's blocks. A new one begins, with its titles, where the headings change."""
    rows, start, after_figures, headings = table.rows, 0, 0, None
    for at, row in enumerate(rows):
        if any(map(is_figure, row.cells)):
            after_figures = at + 1 if headings else 0
        elif heading_strength(row.cells) > 1:
            if headings and row.cells != headings and after_figures > start:
                yield Table(table.name, rows[start:after_figures])
                start = after_figures
            headings = row.cells
    yield Table(table.name, rows[start:])


def _add(found: Shares, more: Shares, place: str) -> None:
    for auction, reading in more.lines.items():
        if auction in found.lines:
            sentence = tr(
                "{line} has bids in two tables. Keep only one.", line=auction_text.title(auction)
            )
            raise Unreadable(sentence)
        found.lines[auction] = reading
    found.notes += (prefixed(place, note) for note in more.notes)
    found.strays += (prefixed(place, note) for note in more.strays)


def _take_shared_notes(readings: Sequence[Reading]) -> list[str]:
    """Moves out the notes that every line has, so that each is said once."""
    if len(readings) < 2:
        return []
    shared = [note for note in readings[0].notes if all(note in one.notes for one in readings)]
    for reading in readings:
        reading.notes = [note for note in reading.notes if note not in shared]
    return shared


def _take_shared_columns(readings: Sequence[Reading]) -> list[str]:
    """Moves out the notes on an unused column that several lines share, and gives one for each."""
    by_title: dict[str, list[tuple[Reading, OtherColumn]]] = {}
    for reading in readings:
        for column in (one for one in reading.others if unused_note([one]) in reading.notes):
            by_title.setdefault(column.title, []).append((reading, column))
    shared = [parts for parts in by_title.values() if len(parts) > 1]
    for reading, column in (part for parts in shared for part in parts):
        reading.notes.remove(unused_note([column]))
    return [unused_note([column for _, column in parts]) for parts in shared]
