"""A table as it was saved, before anything is made of it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from desk.domain.errors import Unreadable
from desk.domain.language import tr
from desk.domain.money import plain

MAX_BYTES = 5 * 2**20
MAX_UNPACKED_BYTES = 25 * 2**20
MAX_ROWS = 10_000
MAX_CELLS = 1_000_000


@dataclass(frozen=True)
class Number:
    """A workbook's number, in which no mark is ambiguous."""

    value: Decimal
    percent: bool = False

    @classmethod
    def stored_as(cls, stored: float, *, percent: bool) -> "Number":
        # A spreadsheet keeps 15 significant digits, and the rest is binary noise.
        return cls(Decimal(f"{stored:.15g}") * (100 if percent else 1), percent)

    def __str__(self) -> str:
        shown = plain(self.value) if abs(self.value.adjusted()) < 30 else str(self.value)
        return shown + "%" * self.percent


@dataclass(frozen=True)
class Faulty:
    """A cell that can be no figure: an error, a date, or a formula never calculated."""

    shown: str
    cause: str

    def __str__(self) -> str:
        return self.shown


Cell: TypeAlias = str | Number | Faulty


class Row(NamedTuple):
    number: int  # as the spreadsheet counts
    cells: Sequence[Cell]

    def at(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(str(cell) for cell in self.cells if cell != "")


class Table(NamedTuple):
    name: str
    rows: Sequence[Row]  # none is blank


def cell_error(shown: str) -> Faulty:
    return Faulty(shown, tr("The cell holds the error {error}.", error=shown))


def date_cell(shown: object) -> Faulty:
    return Faulty(str(shown), tr("The spreadsheet has turned the cell into a date or a time."))


def is_percent_format(code: str) -> bool:
    """A percent sign that is quoted or escaped is only a label, and scales nothing."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^]]*\]', "", code)


def table_of(name: str, rows: Iterable[tuple[int, Sequence[Cell]]]) -> Table:
    kept, count = [], 0
    for number, found in rows:
        count += len(found)
        cells = [_tidy(cell) for cell in found]
        while cells and cells[-1] == "":
            cells.pop()
        if (cells and number > MAX_ROWS) or count > MAX_CELLS:
            raise too_many_rows()
        if cells:
            kept.append(Row(number, cells))
    return Table(name, kept)


def too_many_rows() -> Unreadable:
    return Unreadable(tr("The table has more than 10,000 rows, or a million cells."))


def _tidy(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split())
    if re.fullmatch(r"#(N/[AD]|[A-Z/0]+[!?]|#+)|Err:\d+", text):
        return cell_error(text)
    # Exports keep a figure as text by writing it as ="96.52" or '96.52.
    return re.sub(r"""^="(.*)"$|^'(?=[-+\d])""", lambda found: found[1] or "", text)
