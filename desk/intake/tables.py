"""A table's rows and cells as they were saved, before any has a role."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import plain
from desk.domain.core.tone import Tone
from desk.intake.numbers import quoted

MAX_BYTES = 5 * 2**20  # of text
MAX_WORKBOOK_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 25 * 2**20  # of one part of a workbook, as far as it has to be read
MAX_ROWS = 10_000
MAX_CELLS = 1_000_000


@dataclass(frozen=True)
class Number:
    """A workbook's number, in which no mark is ambiguous."""

    value: Decimal
    percent: bool = False
    scale: int = 1  # its format shows it divided by this
    unit: int = 1  # its format writes this after it, such as "mln"
    digits: int = 0  # its format pads it with zeros to this many, as in 007
    shown: str = field(default="", compare=False)  # as its format displays it, where that is known
    is_repeated: bool = field(default=False, compare=False)  # from a merged cell above
    doubt: str = field(default="", compare=False)  # why its format may mean another figure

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


@dataclass(frozen=True)
class Dated(Faulty):
    """A cell that holds a date or a time, and so is no figure."""


@dataclass(frozen=True)
class Struck(Faulty):
    """A cell whose text has a line through it, `wholly` or in part."""

    wholly: bool


class Merged(str):
    """Text that stands over several columns."""

    width = 1
    is_repeated = False  # from a merged cell above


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


class SheetNote(str):
    """A reader's note that says how much it matters. A bare `str` counts as a doubt."""

    tone = Tone.CAUTION
    rows_left_out = 0


def sheet_note(text: str, tone: Tone = Tone.CAUTION, rows_left_out: int = 0) -> SheetNote:
    note = SheetNote(text)
    note.tone, note.rows_left_out = tone, rows_left_out
    return note


def plain_note(text: str) -> SheetNote:
    """A note that leaves nothing to decide."""
    return sheet_note(text, Tone.PLAIN)


def as_note(note: str) -> SheetNote:
    return note if isinstance(note, SheetNote) else SheetNote(note)


def prefixed(prefix: str, note: str) -> SheetNote:
    """The note with a prefix. It keeps the note's tone, which joining the strings would lose."""
    return sheet_note(prefix + note, as_note(note).tone, as_note(note).rows_left_out)


def cell_error(shown: str) -> Faulty:
    return Faulty(shown, tr("The cell holds the error {error}.", error=shown))


def date_cell(shown: object) -> Faulty:
    return Dated(str(shown), tr("The spreadsheet has turned the cell into a date or a time."))


def uncalculated() -> Faulty:
    return Faulty("=…", tr("The formula was never calculated: open the file and save it."))


def struck(cell: Cell, runs: Iterable[bool]) -> Cell:
    """The cell, as `Struck` if a line goes through any of the `runs` of its text."""
    runs = list(runs)
    if not any(runs) or not (shown := " ".join(str(cell).split())):
        return cell
    cause = tr("It is partly struck through. Strike out the whole row, or none of it.")
    return Struck(shown, cause, all(runs))


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column > 25 else "") + chr(ord("A") + column % 26)


def is_percent_format(code: str) -> bool:
    """Whether the format shows a percentage. A quoted or escaped percent sign is only a label."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^]]*\]', "", code)


def table_of(
    name: str, rows: Iterable[tuple[int, Sequence[Cell]]], most_rows: int = MAX_ROWS
) -> Table:
    kept, count = [], 0
    for number, found in rows:
        count += len(found)
        cells = trimmed(map(tidy, found))
        if (cells and number > most_rows) or count > MAX_CELLS:
            raise too_many_rows()
        if cells:
            kept.append(Row(number, cells))
    return Table(name, kept)


class TooLong(Unreadable):
    pass


def too_many_rows() -> Unreadable:
    return TooLong(tr("The table has more than 10,000 rows, or a million cells."))


def trimmed(cells: Iterable[Cell]) -> list[Cell]:
    kept = list(cells)
    while kept and kept[-1] == "":
        kept.pop()
    return kept


def at_row(row: Row, cause: str) -> Unreadable:
    return Unreadable(f"{tr('Row {row}:', row=row.number)} {cause}")


def skipped(row: Row, reason: str) -> str:
    """The note on a skipped row. A plain `reason` is for a row that cannot have been a bid."""
    values = {"row": row.number, "reason": reason, "text": quoted(row.text, 60)}
    text = tr("Row {row} skipped, as {reason}: {text}", **values)
    is_plain = as_note(reason).tone is Tone.PLAIN
    return plain_note(text) if is_plain else sheet_note(text, rows_left_out=1)


def tidy(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split())
    if re.fullmatch(r"#(N/[AD]|[A-Z/0]+[!?]|#+)|Err:\d+", text):
        return cell_error(text)
    # Exports keep a figure as text by writing it as ="96.52" or '96.52.
    return re.sub(r"""^="(.*)"$|^'(?=[-+\d])""", lambda found: found[1] or "", text)
