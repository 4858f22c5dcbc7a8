"""A table's headings, on one row or two, merged or not. Nothing here knows of bids."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from desk.intake.headings import is_only_a_unit
from desk.intake.names import starts_with_name
from desk.intake.tables import Merged, Row


@dataclass(frozen=True)
class Header:
    """A table split into its titles, its headings and its body."""

    titles: Sequence[Row]
    row: Row
    second: Row | None  # a row of units or subheadings below it
    body: Sequence[Row]
    labels: Sequence[str]  # by column, from both rows
    groups: Sequence[str]  # by column, from a row above that may be headings too

    def full_label(self, column: int | None) -> str:
        return "" if column is None else _joined(self.groups[column], self.labels[column])


def header_at(rows: Sequence[Row], at: int, has_figure: Callable[[Row, int], bool]) -> Header:
    titles, row, body = rows[:at], rows[at], rows[at + 1 :]
    second = body[0] if body and _continues(row, body[0]) else None
    body = body[1:] if second else body
    lower = second or Row(0, ())
    merged = [n + cell.width for n, cell in enumerate(row.cells) if isinstance(cell, Merged)]
    width = max(len(row.cells), len(lower.cells), *merged)
    upper = _spread(row, lower, width)
    labels = [_joined(upper[n], str(lower.at(n))) for n in range(width)]
    for start, cell in enumerate(row.cells):
        # Merged only for room, or over a currency sign: it heads the columns that hold figures.
        under = range(start, start + cell.width) if isinstance(cell, Merged) else range(0)
        used = [n for n in under if any(has_figure(one, n) for one in body)] or [start]
        for column in (n for n in under if n not in used and lower.at(n) in ("", cell)):
            labels[column] = ""
    above = titles[-1] if titles and _groups(titles[-1], row) else Row(0, ())
    return Header(titles, row, second, body, labels, _spread(above, row, width))


def _is_wording(row: Row) -> bool:
    return all(
        isinstance(cell, str)
        and (is_only_a_unit(cell) or not re.search(r"\d", re.sub(r"1?[.,']?000", "", cell)))
        and not re.fullmatch(r"[\d.,]+", cell)
        and not starts_with_name(cell)
        for cell in row.cells
    )


def _continues(row: Row, below: Row) -> bool:
    if all(isinstance(cell, str) and is_only_a_unit(cell) for cell in below.cells):
        return True
    filled = [n for n, cell in enumerate(below.cells) if cell != ""]
    is_row_of_headings = len(filled) > 1 or row.at(filled[0]) == ""
    is_next = below.number == row.number + 1
    return is_row_of_headings and is_next and _is_wording(below) and below.cells != row.cells


def _groups(above: Row, row: Row) -> bool:
    return len(above.cells) > 1 and above.number == row.number - 1 and _is_wording(above)


def _spread(row: Row, below: Row, width: int) -> list[str]:
    """The upper heading of each column.

    One covers its merged cells and the subheadings after it.
    """
    spread, text, merged_until = [], "", 0
    for column in range(width):
        if (cell := row.at(column)) != "":
            text = str(cell)
            merged_until = column + cell.width if isinstance(cell, Merged) else 0
        elif merged_until:
            text = text if column < merged_until else ""
        elif "" in (below.at(column), below.at(max(0, column - 1))):
            text = ""
        spread.append(text)
    return spread


def _joined(upper: str, lower: str) -> str:
    return upper if upper == lower else f"{upper} {lower}".strip()
