"""The simple formulas that conditional formats test. Any other is reported as unknown."""

import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from desk.intake.seen.number_formats import COMPARISONS
from desk.intake.seen.stored import place_of

Value: TypeAlias = str | float | bool | None  # None is an empty cell
_Lookup: TypeAlias = Callable[[str], Value]
_Formula: TypeAlias = Callable[[_Lookup], Value]

_REFERENCE = r"\$?[A-Za-z]{1,3}\$?\d+(?![\w(])"
_TOKEN = re.compile(rf'"(?:[^"]|"")*"|{_REFERENCE}|\d+\.?\d*(?:[eE][-+]?\d+)?|\w+|<[=>]|>=|\S')
_MOST_TOKENS = 300
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LEVELS = (tuple(COMPARISONS), ("+", "-"), ("*", "/"))


class UnknownFormula(Exception):
    """We cannot tell what a spreadsheet would make of the formula."""


class FormulaError(Exception):
    """A spreadsheet would give an error, and then the rule does not hold."""


def holds(
    formula: str, shift: tuple[int, int], value_at: Callable[[int, int], Value]
) -> bool | None:
    """Whether the formula is true for a cell, or None if we cannot tell.

    `shift` is how many rows and columns the cell lies from the one that it was written for.
    """

    def lookup(reference: str) -> Value:
        row, column = place_of(reference)
        row += shift[0] * ("$" not in reference[1:])
        column += shift[1] * (reference[0] != "$")
        if row < 1 or column < 0:
            raise UnknownFormula
        return value_at(row, column)

    compiled = _compiled(formula)
    try:
        return None if compiled is None else bool(_number(compiled(lookup)))
    except (FormulaError, ArithmeticError):
        return False
    except (UnknownFormula, TypeError, ValueError):  # such as a function with other arguments
        return None


@lru_cache(maxsize=256)
def _compiled(formula: str) -> _Formula | None:
    tokens = _TOKEN.findall(formula.removeprefix("="))[::-1]
    if len(tokens) > _MOST_TOKENS:
        return None
    try:
        compiled = _expression(tokens)
    except (UnknownFormula, IndexError, RecursionError):
        return None
    return None if tokens else compiled


def _expression(tokens: list[str], level: int = 0) -> _Formula:
    """Parses an expression, taking its tokens from the end of the list."""
    if level == len(_LEVELS):
        return _operand(tokens)
    left = _expression(tokens, level + 1)
    while tokens and tokens[-1] in _LEVELS[level]:
        left = _operation(left, tokens.pop(), _expression(tokens, level + 1))
    return left


def _operation(left: _Formula, sign: str, right: _Formula) -> _Formula:
    if sign in _ARITHMETIC:
        return lambda at: float(_ARITHMETIC[sign](_number(left(at)), _number(right(at))))

    def compare(at: _Lookup) -> bool:
        one, other = left(at), right(at)
        return COMPARISONS[sign](_rank(one, other), _rank(other, one))

    return compare


def _operand(tokens: list[str]) -> _Formula:
    token = tokens.pop()
    if token == "-":
        return _operation(lambda _: 0.0, "-", _operand(tokens))
    if token == "(":
        inner = _expression(tokens)
        if tokens.pop() != ")":
            raise UnknownFormula
        return inner
    if len(token) > 1 and token[0] == '"':
        return lambda _: token[1:-1].replace('""', '"')
    if re.fullmatch(_REFERENCE, token):
        return lambda at: at(token)
    if token[0].isdigit():
        return lambda _: float(token)
    if tokens[-1:] != ["("]:
        if token.upper() not in ("TRUE", "FALSE"):
            raise UnknownFormula
        return _call(token.upper(), [])
    tokens.pop()
    arguments = []
    while tokens[-1] != ")":
        arguments.append(_expression(tokens))
        if tokens[-1] in (",", ";"):
            tokens.pop()
        elif tokens[-1] != ")":
            raise UnknownFormula
    tokens.pop()
    return _call(token.upper(), arguments)


def _call(name: str, arguments: Sequence[_Formula]) -> _Formula:
    def catching(at: _Lookup) -> Value:
        try:
            value = arguments[0](at)
        except (FormulaError, ArithmeticError):
            return arguments[-1](at) if name == "IFERROR" else name == "ISERROR"
        return value if name == "IFERROR" else name == "ISNUMBER" and isinstance(value, float)

    if name in ("IFERROR", "ISERROR", "ISNUMBER") and arguments:
        return catching
    if name not in _FUNCTIONS:
        raise UnknownFormula
    return lambda at: _FUNCTIONS[name](*(argument(at) for argument in arguments))


def _rank(value: Value, other: Value) -> tuple[int, Any]:
    """A sort key: numbers, then text, then booleans. An empty cell takes the other's kind."""
    if value is None:
        value = 0.0 if other is None else type(other)()
    if isinstance(value, str):
        return 1, value.casefold()
    return (2, value) if isinstance(value, bool) else (0, float(f"{value:.15g}"))


def _number(value: Value) -> float:
    if isinstance(value, str):  # what it converts to depends on the owner's locale
        raise UnknownFormula
    return float(value or 0)


def _text(value: Value) -> str:
    if isinstance(value, bool):
        raise UnknownFormula
    return f"{value:.15g}" if isinstance(value, float) else value or ""


def _search(wanted: Value, text: Value) -> float:
    if re.search("[*?~]", _text(wanted)):
        raise UnknownFormula
    if (place := _text(text).casefold().find(_text(wanted).casefold())) < 0:
        raise FormulaError
    return place + 1.0


_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "AND": lambda *values: all(map(_number, values)),
    "OR": lambda *values: any(map(_number, values)),
    "NOT": lambda value: not _number(value),
    "MIN": lambda *values: min(map(_number, values)),
    "MAX": lambda *values: max(map(_number, values)),
    "ABS": lambda value: abs(_number(value)),
    "ISBLANK": lambda value: value is None,
    "LEN": lambda value: float(len(_text(value))),
    "TRIM": lambda value: " ".join(_text(value).split()),
    "UPPER": lambda value: _text(value).upper(),
    "LOWER": lambda value: _text(value).lower(),
    "LEFT": lambda value, count=1.0: _text(value)[: int(count)],
    "RIGHT": lambda value, count=1.0: _text(value)[::-1][: int(count)][::-1],
    "SEARCH": _search,
}
