"""Reading CSV or the clipboard's text as a table, whatever separates its cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.headings import heading_strength
from desk.intake.tables import MAX_ROWS, Table, table_of

_SEPARATORS = "\t;|,"  # the comma comes last, since figures hold commas too
_LINES_TO_JUDGE = 60
_AMOUNT_AT_QUOTE = re.compile(r"[^@]*\d[^@]*@ *-?\d[\d.,]* ?%?")  # as in a mail: 5 mln @ 99,50
_ONE_FIGURE = re.compile(
    r"[-+]?\d{1,3},\d{1,4} ?%?|(€ ?)?\d{1,3}([.,]\d{3}){2,}([.,]\d\d)?|\d+,\d+ ?[a-z]+"
    r"|\d,\d+[eE][-+]\d+"
)


Strength = Callable[[Iterable[object]], int]  # how many headings a row's cells are


def text_table(
    text: str, most_rows: int = MAX_ROWS, headings: Strength = heading_strength
) -> Table:
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise Unreadable(tr("The file is neither text nor a workbook."))
    if stated := re.match(r'"?sep=(.)"?\W*?[\r\n]', text, re.IGNORECASE):
        return _split(text[stated.end() - 1 :], stated[1], most_rows)
    lines = [line for line in text[:100_000].splitlines() if line.strip()][:_LINES_TO_JUDGE]
    return _split(text, _separator(lines, headings), most_rows)


def _separator(lines: list[str], headings: Strength) -> str:
    def strength(separator: str) -> int:
        rows = [next(csv.reader([line], delimiter=separator)) for line in lines]
        # A quoted heading may run over two lines.
        rows += csv.reader((f"{line}\n" for line in lines), delimiter=separator)
        return max(map(headings, rows), default=0)

    best = max(_SEPARATORS, key=strength)
    if strength(best) > 1:
        return best
    figures = [line.strip() for line in lines if re.search(r"\d", line)]
    for separator in _SEPARATORS[:-1]:
        if any(separator in line for line in figures):
            return separator
    if any(_AMOUNT_AT_QUOTE.fullmatch(line) for line in figures):
        return "@"
    has_one_heading = strength("\t") == 1 and not any("," in line for line in lines[:1])
    return "\t" if has_one_heading or all(map(_ONE_FIGURE.fullmatch, figures)) else ","


def _split(text: str, separator: str, most_rows: int) -> Table:
    # Strict, because an unclosed quotation mark would otherwise swallow the rows after it.
    padded = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|$)', '"', text)
    reader = csv.reader(
        io.StringIO(padded, newline=None), delimiter=separator, skipinitialspace=True, strict=True
    )
    try:
        return table_of("", enumerate(reader, 1), most_rows)
    except csv.Error:
        sentence = tr("Row {row}:", row=reader.line_num)
        raise Unreadable(
            f"{sentence} {tr('A quotation mark is out of place, or a cell is too long.')}"
        ) from None
