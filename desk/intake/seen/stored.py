"""What a file holds, in the one representation that every reader reports: Excel's."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from desk.intake.tables import Cell, column_letter


class Stored(NamedTuple):
    """A cell before its format is applied."""

    value: Cell | float | bool
    code: str = "General"  # its number format
    strikes: Sequence[bool] = ()  # whether a line goes through each stretch of its text


class Span(NamedTuple):
    """A block of cells. Rows count from 1 and columns from 0, and both ends are included."""

    top: int
    bottom: int
    left: int
    right: int

    @property
    def corner(self) -> str:
        return f"{column_letter(self.left)}{self.top}"


class Effect(NamedTuple):
    """What a conditional format does to a cell's meaning. Colours do nothing."""

    code: str = ""
    strikes: bool = False


class Rule(NamedTuple):
    """A conditional format."""

    spans: Sequence[Span]
    formula: str  # as it is written for the cell `base`, or empty if the reader cannot tell
    base: str
    effect: Effect
    priority: int = 0  # the lowest comes first
    stops: bool = False  # where it holds, later rules do not apply


def first_that_holds(rules: Iterable[Rule]) -> Iterator[Rule]:
    """Makes independent rules of a group in which only the first match applies (ODS, XLS)."""
    earlier: list[Rule] = []
    for rule in rules:
        is_known = all(one.formula and one.base == rule.base for one in (*earlier, rule))
        tests = [*(f"NOT(IFERROR({one.formula},FALSE))" for one in earlier), rule.formula]
        yield rule._replace(formula=f"AND({','.join(tests)})" if is_known else "")
        earlier.append(rule)


def comparison(cell: str, operator: str, operands: Sequence[str]) -> str:
    """The formula of a rule on a cell's own value. `operator` is a sign, or a test of a range."""
    if operator in ("between", "not-between") and len(operands) == 2:
        ends = ",".join(operands)
        inside = f"AND({cell}>=MIN({ends}),{cell}<=MAX({ends}))"
        return inside if operator == "between" else f"NOT({inside})"
    return f"{cell}{operator}({operands[0]})" if operator and operands else ""


def place_of(reference: str) -> tuple[int, int]:
    """The row and the column of a reference such as B2. A missing row is 0, and a column -1."""
    reference = reference.replace("$", "")
    letters = reference.rstrip("0123456789")
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :] or 0), column - 1


def span_of(reference: str) -> Span:
    """The block of cells for a reference such as B2, B2:C9, B:C or 2:9."""
    first, _, last = reference.partition(":")
    (top, left), (bottom, right) = place_of(first), place_of(last or first)
    return Span(top or 1, bottom or 2**20, max(left, 0), right if right >= 0 else 2**14 - 1)
