"""Reading one auction's bids from a file or the clipboard, and choosing the sheet that has them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from desk.domain.bidding.slips import looks_like_the_other_kind
from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.formats import seen_in_clipboard, seen_in_file
from desk.intake.headings import heading_strength
from desk.intake.meaning.bids import Reading, read_rows
from desk.intake.meaning.workbook import in_view, sheets_left_out, source_of, workbook_bytes
from desk.intake.roles.doubts import NO_ANSWERS, Doubt, KnownAnswers
from desk.intake.roles.layout import Layout, find_layout, wrong_kind
from desk.intake.roles.owners import Owners
from desk.intake.seen.sheet import Seen
from desk.intake.tables import too_many_rows

__all__ = [
    "FIRST_LOOK",
    "in_view",
    "read_bid_file",
    "read_bid_text",
    "sheets_left_out",
    "workbook_bytes",
]

FIRST_LOOK = 150  # rows of each sheet
_MOST_CAUSES = 5
_MOST_BIDS = 50  # more rows than this are a history, if another sheet holds fewer


class _Candidate(NamedTuple):
    sheet: Seen
    layout: Layout
    owners: Owners

    @property
    def is_history(self) -> bool:
        rows = (row for row in self.layout.body if self.layout.has_figures(row))
        return sum(not self.owners.is_anothers(row) for row in rows) > _MOST_BIDS


def read_bid_file(path: Path, auction: Auction, *, answers: KnownAnswers = NO_ANSWERS) -> Reading:
    data = workbook_bytes(path)
    sheets = seen_in_file(data, FIRST_LOOK)
    chosen = _choose(sheets, auction, answers)
    if chosen and chosen.is_cut:
        place = next(n for n, sheet in enumerate(sheets) if sheet is chosen)
        chosen = sheets[place] = seen_in_file(data)[place]
    return _read(chosen, sheets, auction, answers)


def read_bid_text(
    text: str,
    auction: Auction,
    html: str = "",
    *,
    in_millions: bool = False,
    answers: KnownAnswers = NO_ANSWERS,
) -> Reading:
    """Reads pasted bids. `html` is the same cells as the clipboard offers them in HTML, if it does.

    With `in_millions`, a table that has no headings and names no unit is read as if typed.
    """
    sheets = seen_in_clipboard(text, html)
    return _read(sheets[0], sheets, auction, answers, in_millions)


def _read(
    chosen: Seen | None,
    sheets: Sequence[Seen],
    auction: Auction,
    answers: KnownAnswers,
    in_millions: bool = False,
) -> Reading:
    if chosen and chosen.is_cut:
        raise too_many_rows()
    try:
        layout = (
            find_layout(
                chosen.table.rows,
                auction,
                in_millions=in_millions,
                source=source_of(chosen, answers),
            )
            if chosen
            else None
        )
        if chosen is None or layout is None:
            raise Unreadable(tr("No bids were found: there are no headings and no figures."))
    except Doubt:
        raise
    except Unreadable as error:  # what is missing may be what is hidden
        left_out = chosen.left_out[:_MOST_CAUSES] if chosen else []
        said = [str(error), *left_out, *sheets_left_out([chosen], sheets)]
        raise Unreadable("\n".join(said)) from None
    reading = read_rows(layout, auction, Owners(layout, auction, chosen.table.name))
    quotes = [entry.quote for entry in reading.entries if entry.quote and auction.takes_quote]
    if (
        layout.is_by_contents
        and quotes
        and all(looks_like_the_other_kind(auction, q) for q in quotes)
    ):
        raise wrong_kind(layout.body[0], auction)
    reading.notes[:0] = [*chosen.cautions, *chosen.left_out]
    reading.notes += sheets_left_out([chosen], sheets)
    return reading


def _has_headings(sheet: Seen) -> bool:
    return not sheet.is_cut and any(heading_strength(row.cells) > 1 for row in sheet.table.rows)


def _choose(sheets: Sequence[Seen], auction: Auction, answers: KnownAnswers) -> Seen | None:
    """The only sheet that holds bids, or else the only one that names this auction."""
    sheets = in_view(sheets)
    if len(sheets) < 2:
        return next(iter(sheets), None)
    found, refused = [], []
    for sheet in sheets:
        try:
            layout = find_layout(sheet.table.rows, auction, source=source_of(sheet, answers))
        except Unreadable:
            refused.append(sheet)
            continue
        if layout and layout.body and layout.amount is not None:
            found.append(_Candidate(sheet, layout, Owners(layout, auction, sheet.table.name)))
    short = [one for one in found if not one.is_history]
    headed = [one for one in short if one.layout.header and not one.layout.is_by_contents]
    # Bare figures on another sheet do not stand in for a table of bids that cannot be read.
    refused = [sheet for sheet in refused if not short or _has_headings(sheet)]
    if refused and not headed:
        return min(refused, key=lambda sheet: (not _has_headings(sheet), len(sheet.table.rows)))
    found = headed or [one for one in short if one.layout.header] or short or found
    # What is cut short may come to this auction further down.
    ours = [one for one in found if one.sheet.is_cut or not one.owners.names_only_others] or found[
        :1
    ]
    named = [one for one in ours if one.owners.names_ours]
    chosen = [one.sheet for one in named or ours]
    if len(chosen) > 1:
        names = ", ".join(sheet.table.name for sheet in chosen)
        raise Unreadable(
            tr("Several sheets hold bids ({names}). Copy and paste the one you mean.", names=names)
        )
    return next(iter(chosen), None)
