"""Cell styles as Excel's formats store them: a line through the text, and a number format."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from desk.intake.seen.number_formats import formatted

__all__ = ["Style", "format_code", "formatted", "runs_of"]

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN = {
    **dict(enumerate(("0", "0.00", "#,##0", "#,##0.00"), 1)),
    **dict(enumerate(("0%", "0.00%", "0.00E+00", "# ?/?", "# ??/??"), 9)),
    # The owner's system adds its own currency sign to some of these.
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0;(#,##0)"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00;(#,##0.00)"),
    48: "##0.0E+0",
    **dict.fromkeys(_DATES, "yyyy-mm-dd"),
}


class Style(NamedTuple):
    code: str = "General"
    is_struck: bool = False


def format_code(number: int, custom: Mapping[int, str]) -> str:
    return custom.get(number) or _BUILT_IN.get(number, "General")


def runs_of(text: str, changes: Sequence[tuple[int, bool]], is_struck: bool) -> list[bool]:
    """Whether each stretch is struck, given the places where the font changes."""
    starts = [(0, is_struck), *changes]
    ends = [*(place for place, _ in changes), len(text)]
    return [on for (start, on), end in zip(starts, ends, strict=True) if text[start:end].strip()]
