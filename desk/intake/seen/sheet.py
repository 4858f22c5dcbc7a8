"""A sheet as its file stores it, and what its owner sees of that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from desk.domain.core.language import tr
from desk.intake.figures import is_figure
from desk.intake.numbers import quoted
from desk.intake.seen.number_formats import Blanked, formatted, hides_text
from desk.intake.seen.rules import Outcome, outcomes, rows_in
from desk.intake.seen.stored import Rule, Span, Stored
from desk.intake.tables import (
    MAX_CELLS,
    MAX_ROWS,
    Cell,
    Merged,
    Number,
    Row,
    Struck,
    Table,
    column_letter,
    plain_note,
    sheet_note,
    skipped,
    struck,
    tidy,
    trimmed,
)

MAX_COLUMNS = 16_384
LEAST_HEIGHT = 2  # points: nothing can be read in a lower row
_MOST_LISTED = 30
_NO_RULE = Outcome()

_Cells = dict[int, dict[int, Cell]]  # by row, then by column
_Ruled = Mapping[tuple[int, int], Outcome]


@dataclass(frozen=True)
class Seen:
    """A sheet as its owner sees it, with notes on what was left out or is in doubt."""

    table: Table
    cautions: list[str] = field(default_factory=list)  # what the file cannot show
    left_out: list[str] = field(default_factory=list)
    is_cut: bool = False  # only its first rows were read
    is_hidden: bool = False


@dataclass
class Sheet:
    """A sheet as it is stored. A format's reader fills it, and stops once it `is_cut`."""

    name: str
    most_rows: int = MAX_ROWS
    is_hidden: bool = False
    is_cut: bool = False
    may_strike_by_rule: bool = False  # by conditional formats that are not among `rules`
    is_calculated_by_hand: bool = False
    is_a_copy: bool = False  # a web page, to which a spreadsheet may not have carried all it hides
    hidden_columns: set[int] = field(default_factory=set)
    spans: list[Span] = field(default_factory=list)  # merged cells
    rules: list[Rule] = field(default_factory=list)
    from_1904: bool = False  # the year in which its dates begin
    _rows: dict[int, dict[int, Stored]] = field(default_factory=dict)
    _hidden_rows: set[int] = field(default_factory=set)
    _size: int = 0

    def add(self, number: int, cells: Mapping[int, Cell | Stored], *, hidden: bool = False) -> None:
        """Adds cells to a row. A row may come in several pieces."""
        stored = {n: one if isinstance(one, Stored) else Stored(one) for n, one in cells.items()}
        filled = {n: cell for n, cell in stored.items() if _is_filled(cell)}
        if not filled:
            return
        self._size += max(filled) + 1
        is_full = not hidden and len(self._rows) - len(self._hidden_rows) >= self.most_rows
        is_full |= len(self._rows) >= max(MAX_ROWS, self.most_rows)
        if (is_full and number not in self._rows) or self._size > MAX_CELLS:
            self.is_cut = True
            return
        self._rows.setdefault(number, {}).update(filled)
        if hidden:
            self._hidden_rows.add(number)

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(first, min(last + 1, MAX_COLUMNS)))

    def seen(self) -> Seen:
        """The sheet as its owner sees it.

        A hidden column is blank, so the others keep their letters.
        """
        ruled = outcomes(self.rules, self._rows)
        cells = {
            number: {n: self._cell(cell, ruled.get((number, n))) for n, cell in stored.items()}
            for number, stored in sorted(self._rows.items())
        }
        covered = self._merge(cells)
        rows, left_out = [], []
        for number, found in cells.items():
            shown = {n: cell for n, cell in found.items() if n not in self.hidden_columns}
            own = {n: cell for n, cell in shown.items() if n not in covered.get(number, ())}
            row = Row(number, trimmed(shown.get(n, "") for n in range(max(shown, default=0) + 1)))
            if not own:
                if lost := [str(cell) for cell in covered.get(number, {}).values() if cell != ""]:
                    reason = plain_note(tr("merged cells cover it"))
                    left_out.append(skipped(Row(number, lost), reason))
            elif number in self._hidden_rows or self._is_blanked(number, own, ruled):
                left_out.append(skipped(row, tr("hidden or filtered out")))
            elif _is_struck(number, own, ruled):
                left_out.append(skipped(row, tr("struck through")))
            else:
                rows.append(row)
        if (more := len(left_out) - _MOST_LISTED) > 0:
            rest = tr("Other rows skipped, as hidden or struck through: {count}.", count=more)
            left_out[_MOST_LISTED:] = [sheet_note(rest, rows_left_out=more)]
        left_out[:0] = self._columns_left_out(cells)
        cautions = self._cautions(ruled)
        return Seen(Table(self.name, rows), cautions, left_out, self.is_cut, self.is_hidden)

    def _cell(self, stored: Stored, outcome: Outcome | None) -> Cell:
        value, outcome = stored.value, outcome or _NO_RULE
        cell: Cell
        if isinstance(value, bool):
            cell = str(value)
        elif isinstance(value, int | float):
            cell = formatted(value, outcome.code or stored.code, from_1904=self.from_1904)
            others = (formatted(value, code) for code in outcome.possible_codes)
            if isinstance(cell, Number) and any(_differs(cell, other) for other in others):
                doubt = tr(
                    "A conditional format may show the cell in another unit, and its condition"
                    " cannot be worked out. Remove the conditional format."
                )
                cell = replace(cell, doubt=doubt)
        else:
            cell = tidy(value)
        return struck(cell, [True] if outcome.is_struck else stored.strikes)

    def _is_blanked(self, number: int, cells: Mapping[int, Cell], ruled: _Ruled) -> bool:
        """Whether number formats show nothing of a row that holds more than zeros."""
        is_blanked = False
        for column, cell in cells.items():
            if isinstance(cell, Number) and not cell.value and not cell.shown:
                continue
            stored = self._rows[number].get(column, Stored(""))
            code = ruled.get((number, column), _NO_RULE).code or stored.code
            if not (isinstance(cell, Blanked) or (isinstance(cell, str) and hides_text(code))):
                return False
            is_blanked = True
        return is_blanked

    def _merge(self, rows: _Cells) -> _Cells:
        """Puts a merged value in each row that it spans, and returns the cells that it covers."""
        covered: _Cells = {}
        numbers = list(rows)
        for span in self.spans:
            cell = rows.get(span.top, {}).pop(span.left, "")
            columns = range(span.left, min(span.right + 1, MAX_COLUMNS))
            first = next((n for n in columns if n not in self.hidden_columns), span.left)
            for number in rows_in(span, numbers):
                cells, lost = rows[number], covered.setdefault(number, {})
                lost |= {n: cells.pop(n) for n in list(cells) if n in columns}
                if number > span.top:
                    lost.setdefault(first, "")
                else:
                    lost.pop(first, "")
                if cell != "":
                    cells[first] = _merged(cell, span.right - first + 1, number > span.top)
        return covered

    def _columns_left_out(self, rows: _Cells) -> list[str]:
        contents: dict[int, list[str]] = {}
        for cells in rows.values():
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

    def _cautions(self, ruled: _Ruled) -> list[str]:
        said: list[str] = []
        if self.may_strike_by_rule or any(one.may_be_struck for one in ruled.values()):
            said.append(
                tr(
                    "The sheet has conditional formats, and a row that they strike through is"
                    " read like any other. Check that every row is meant."
                )
            )
        codes = {code for one in ruled.values() for code in one.possible_codes}
        if any(isinstance(formatted(1, code), Blanked) for code in codes):
            said.append(
                tr(
                    "The sheet has conditional formats, and a row that they blank is read like"
                    " any other. Check that every row is meant."
                )
            )
        if self.is_a_copy:
            text = tr("HTML may not show which rows were hidden. Check that every row is meant.")
            said.append(plain_note(text))  # true of every paste, so amber would teach nothing
        if self.is_calculated_by_hand:
            said.append(
                tr("The workbook is set to manual calculation, so its formulas may be out of date.")
            )
        return said


def _is_filled(cell: Stored) -> bool:
    return not isinstance(cell.value, str) or tidy(cell.value) != ""


def _differs(number: Number, other: Cell) -> bool:
    if not isinstance(other, Number):
        return False
    return bool(other.doubt) or replace(other, digits=number.digits) != number


def _is_struck(number: int, cells: Mapping[int, Cell], ruled: _Ruled) -> bool:
    """Whether the row is struck through. A rule often leaves legible the word that triggers it."""
    lines = [
        isinstance(cell, Struck) and cell.wholly
        for column, cell in cells.items()
        if not ruled.get((number, column), _NO_RULE).is_switch
        or not isinstance(cell, str)
        or is_figure(cell)
    ]
    return bool(lines) and all(lines)


def _merged(cell: Cell, width: int, is_repeated: bool) -> Cell:
    if isinstance(cell, Number):
        return replace(cell, is_repeated=is_repeated)
    if not isinstance(cell, str):
        return cell
    merged = Merged(cell)
    merged.width, merged.is_repeated = 1 if is_figure(cell) else width, is_repeated
    return merged
