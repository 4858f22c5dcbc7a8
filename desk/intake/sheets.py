"""A sheet as its file stores it, and what its owner sees of that."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from desk.domain.core.language import tr
from desk.intake.figures import is_figure
from desk.intake.numbers import quoted
from desk.intake.tables import (
    MAX_CELLS,
    MAX_ROWS,
    Cell,
    Merged,
    Row,
    Struck,
    Table,
    column_letter,
    plain_note,
    sheet_note,
    skipped,
    tidy,
    trimmed,
)

MAX_COLUMNS = 16_384
LEAST_HEIGHT = 2  # points: nothing can be read in a lower row
_MOST_LISTED = 30


class Span(NamedTuple):
    """Merged cells. Rows count from 1 and columns from 0, and both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True)
class Seen:
    table: Table
    cautions: list[str] = field(default_factory=list)  # what the file cannot show
    left_out: list[str] = field(default_factory=list)
    is_cut: bool = False  # only its first rows were read
    is_hidden: bool = False


@dataclass
class Sheet:
    """A format's reader fills it, and stops when it `is_cut`."""

    name: str
    most_rows: int = MAX_ROWS
    is_hidden: bool = False
    is_cut: bool = False
    may_strike_by_rule: bool = False  # conditional formats, which only a spreadsheet works out
    is_calculated_by_hand: bool = False
    is_a_copy: bool = False  # a web page, to which a spreadsheet may not have carried all it hides
    hidden_columns: set[int] = field(default_factory=set)
    spans: list[Span] = field(default_factory=list)
    _rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    _hidden_rows: set[int] = field(default_factory=set)
    _size: int = 0

    def add(self, number: int, cells: Mapping[int, Cell], *, hidden: bool = False) -> None:
        filled = {n: tidied for n, cell in cells.items() if (tidied := tidy(cell)) != ""}
        if not filled:
            return
        self._size += max(filled) + 1
        is_full = not hidden and len(self._rows) - len(self._hidden_rows) >= self.most_rows
        if is_full or len(self._rows) >= max(MAX_ROWS, self.most_rows) or self._size > MAX_CELLS:
            self.is_cut = True
            return
        self._rows[number] = filled
        if hidden:
            self._hidden_rows.add(number)

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(first, min(last + 1, MAX_COLUMNS)))

    def seen(self) -> Seen:
        """A hidden column is left blank, so that the others keep their letters."""
        self._merge()
        rows, left_out = [], []
        for number, cells in sorted(self._rows.items()):
            shown = {n: cell for n, cell in cells.items() if n not in self.hidden_columns}
            row = Row(number, trimmed(shown.get(n, "") for n in range(max(cells) + 1)))
            if not shown:
                continue
            if number in self._hidden_rows:
                left_out.append(skipped(row, tr("hidden or filtered out")))
            elif all(isinstance(cell, Struck) and cell.wholly for cell in shown.values()):
                left_out.append(skipped(row, tr("struck through")))
            else:
                rows.append(row)
        if (more := len(left_out) - _MOST_LISTED) > 0:
            rest = tr("Other rows skipped, as hidden or struck through: {count}.", count=more)
            left_out[_MOST_LISTED:] = [sheet_note(rest, rows_left_out=more)]
        left_out[:0] = self._columns_left_out()
        return Seen(Table(self.name, rows), self._cautions(), left_out, self.is_cut, self.is_hidden)

    def _merge(self) -> None:
        """Words count in each row that they stand beside. A figure counts once."""
        for top, bottom, left, right in self.spans:
            cell = self._rows.get(top, {}).get(left)
            if not isinstance(cell, str) or is_figure(cell):
                continue
            visible = (n for n in range(left, right + 1) if n not in self.hidden_columns)
            first = next(visible, left)
            merged = Merged(cell)
            merged.width = right - first + 1
            for number in range(top, min(bottom, top + MAX_ROWS) + 1):
                if number in self._rows:
                    self._rows[number][first] = merged

    def _columns_left_out(self) -> list[str]:
        contents: dict[int, list[str]] = {}
        for cells in self._rows.values():
            for column in self.hidden_columns & cells.keys():
                contents.setdefault(column, []).append(str(cells[column]))
        return [
            tr(
                "Column {column} skipped, as hidden: {text}",
                column=column_letter(column),
                text=quoted("; ".join(texts[:10]), 60),
            )
            for column, texts in sorted(contents.items())
        ]

    def _cautions(self) -> list[str]:
        said: list[str] = []
        if self.may_strike_by_rule:
            said.append(
                tr(
                    "The sheet has conditional formats, and a row that they strike through is"
                    " read like any other. Check that every row is meant."
                )
            )
        if self.is_a_copy:
            text = tr("HTML may not show which rows were hidden. Check that every row is meant.")
            said.append(plain_note(text))  # true of every paste, so amber would teach nothing
        if self.is_calculated_by_hand:
            said.append(
                tr("The workbook is calculated by hand, so its formulas may be out of date.")
            )
        return said
