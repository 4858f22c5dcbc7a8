"""Conditional formats, applied to the cells that they cover."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from desk.intake.seen.conditions import FormulaError, UnknownFormula, Value, holds
from desk.intake.seen.stored import Rule, Span, Stored, place_of
from desk.intake.tables import Faulty

Rows = Mapping[int, Mapping[int, Stored]]
_MOST_TESTS = 100_000  # to keep a sheet quick, any further condition counts as unknown


@dataclass
class Outcome:
    """What the rules do to one cell."""

    code: str = ""
    is_struck: bool = False
    is_switch: bool = False  # its word is why a rule strikes other cells of its row
    possible_codes: list[str] = field(default_factory=list)  # of rules that we cannot work out
    may_be_struck: bool = False
    is_stopped: bool | None = False  # None if we cannot tell


def rows_in(span: Span, numbers: Sequence[int]) -> Sequence[int]:
    return numbers[bisect_left(numbers, span.top) : bisect_right(numbers, span.bottom)]


def outcomes(rules: Sequence[Rule], rows: Rows) -> dict[tuple[int, int], Outcome]:
    """What the rules do to each cell, by row and column."""
    found: dict[tuple[int, int], Outcome] = defaultdict(Outcome)
    ordered = sorted(
        (rule for rule in rules if any(rule.effect) or rule.stops), key=lambda rule: rule.priority
    )
    while ordered and not any(ordered[-1].effect):
        ordered.pop()
    numbers, tests = sorted(rows), count()
    consulted: list[tuple[int, int]] = []

    def value_at(row: int, column: int) -> Value:
        consulted.append((row, column))
        return _value(rows.get(row, {}).get(column))

    for rule in ordered:
        top, left = place_of(rule.base)
        for row, column in _covered(rule, rows, numbers):
            outcome = found[row, column]
            if outcome.is_stopped:
                continue
            consulted.clear()
            formula = rule.formula if next(tests) < _MOST_TESTS else ""
            verdict = holds(formula, (row - top, column - left), value_at)
            if verdict is False:
                continue
            if verdict and outcome.is_stopped is False:
                outcome.code = outcome.code or rule.effect.code
                outcome.is_struck |= rule.effect.strikes
                for place in consulted if rule.effect.strikes else ():
                    found[place].is_switch |= place[0] == row
            else:
                outcome.may_be_struck |= rule.effect.strikes
                if rule.effect.code and not outcome.code:
                    outcome.possible_codes.append(rule.effect.code)
            if rule.stops:
                outcome.is_stopped = verdict
    return dict(found)


def _covered(rule: Rule, rows: Rows, numbers: Sequence[int]) -> Iterator[tuple[int, int]]:
    for span in rule.spans:
        for row in rows_in(span, numbers):
            yield from ((row, n) for n in rows[row] if span.left <= n <= span.right)


def _value(cell: Stored | None) -> Value:
    if cell is None:
        return None
    if isinstance(cell.value, str | float | bool):
        return cell.value
    is_error = isinstance(cell.value, Faulty) and cell.value.shown.startswith("#")
    raise FormulaError if is_error else UnknownFormula
