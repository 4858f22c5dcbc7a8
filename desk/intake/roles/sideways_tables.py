"""Sheets that are not one plain table: two side by side, or bids that run across."""

import re
from collections.abc import Sequence
from itertools import groupby

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.intake.figures import is_figure
from desk.intake.headings import Holds, heading_of, heading_strength, is_only_a_unit, names_a_unit
from desk.intake.names import Fit, naming_in
from desk.intake.tables import Row, at_row, column_letter, trimmed


def our_side(rows: Sequence[Row], header: Row, auction: Auction) -> tuple[list[Row], list[str]]:
    """Our table among several side by side, if the titles leave no doubt, and notes on the rest."""
    runs = groupby(range(len(header.cells)), key=lambda n: header.at(n) != "")
    blocks = [list(columns) for is_filled, columns in runs if is_filled]
    if len(blocks) < 2 or not all(_heads_bids([header.at(n) for n in one]) for one in blocks):
        return list(rows), []
    titles = rows[: rows.index(header)]
    others, notes = [], []
    for block in blocks:
        naming = naming_in(" ".join(str(row.at(n)) for row in titles for n in block), auction)
        if naming is None or naming.fit is Fit.UNKNOWN:
            return list(rows), []
        if naming.fit is Fit.OTHER:
            others += block
            span = f"{column_letter(block[0])}–{column_letter(block[-1])}"
            sentence = tr(
                "Columns {span} skipped, as they are for {other}.", span=span, other=naming.text
            )
            notes.append(sentence)
    if len(notes) != len(blocks) - 1:
        return list(rows), []
    kept = (
        Row(row.number, trimmed("" if n in others else cell for n, cell in enumerate(row.cells)))
        for row in rows
    )
    return [row for row in kept if row.cells], notes


def _heads_bids(cells: Sequence[object]) -> bool:
    """Whether these cells are the headings of bids.

    A bare unit, such as `Mln`, heads the amounts.
    """
    has_unit = any(names_a_unit(str(cell)) and is_only_a_unit(str(cell)) for cell in cells)
    return heading_strength(cells) + has_unit > 1


def refuse_numbered_pairs(header: Row) -> None:
    """Refuses bids that run across, as under `Prezzo 1, Importo 1, Prezzo 2, Importo 2`."""
    numbered = (cell for cell in header.cells if re.search(r"[a-z] ?[1-9]$", str(cell), re.I))
    holds = [heading.holds for cell in numbered if (heading := heading_of(cell))]
    if 1 < holds.count(Holds.AMOUNT) < len(holds) - 1:
        raise at_row(header, _across())


def refuse_headings_down_the_side(rows: Sequence[Row]) -> None:
    headed = {}
    for row in rows:
        first, *rest = (cell for cell in row.cells if cell != "")
        if (heading := heading_of(first)) and heading.exact and rest and all(map(is_figure, rest)):
            headed[heading.holds] = row
    if Holds.AMOUNT in headed and len(headed) > 1:
        raise at_row(next(iter(headed.values())), _across())


def _across() -> str:
    return tr("The bids run across the sheet. Put each on a row of its own, under the headings.")
