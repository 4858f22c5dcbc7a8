"""A desk's own one-page record, shrunk to fit if need be."""

from collections.abc import Mapping, Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame, Spacer

from forms.render import TYPESETTING, build
from forms.sheet import WIDTH, grid
from forms.typeset import made_printable, text


def record_page(title: str, sections: Mapping[str, Sequence[Sequence[str]]], stamp: str) -> bytes:
    """A section whose rows have one cell is prose; any other is a table."""
    with TYPESETTING:
        story = [_text(title, 15, bold=True)]
        for heading, rows in sections.items():
            if rows:
                story += [Spacer(0, 4 * mm), _text(heading, 11, bold=True), Spacer(0, mm)]
                story += _rows(rows)
        return build([KeepInFrame(WIDTH, 0, story, mode="shrink")], title, "", stamp)[0]


def _text(words: str, size: float = 9.5, *, bold: bool = False) -> Flowable:
    # A record must print even if a message held a character that the font lacks.
    return text(made_printable(words), size, bold=bold)


def _rows(rows: Sequence[Sequence[str]]) -> list[Flowable]:
    if len(rows[0]) == 1:
        return [_text(line) for (line,) in rows]
    cells = [[_text(cell) for cell in row] for row in rows]
    return [grid(cells, [WIDTH / len(rows[0])] * len(rows[0]))]
