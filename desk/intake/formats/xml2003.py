"""Excel 2003's XML, which banks' systems write and call .xls."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import (
    Pieces,
    attribute,
    attributes,
    finished,
    in_bytes,
    is_true,
    local,
)
from desk.intake.formats.styles import Style
from desk.intake.seen.sheet import LEAST_HEIGHT, Sheet
from desk.intake.seen.stored import Span, Stored
from desk.intake.tables import Cell, cell_error, date_cell, uncalculated

_NAMED_FORMATS = {
    **dict.fromkeys(("General Number", "Yes/No", "True/False", "On/Off"), "General"),
    **dict.fromkeys(("Standard", "Currency"), "#,##0.00"),
    "Euro Currency": '"€" #,##0.00',
    "Fixed": "0.00",
    "Scientific": "0.00E+00",
    "Percent": "0.00%",
}
# XML forbids control characters, and Excel writes them all the same.
_CONTROL = re.compile(rb"&#0*(?:[0-8]|1[124-9]|2\d|3[01]);|&#x0*(?:[0-8bcef]|1[\da-f]);", re.I)
_AS_SPACES = bytes(32 if byte < 32 and byte not in b"\t\n\r" else byte for byte in range(256))


def sheets(data: bytes, most_rows: int) -> Iterator[Sheet]:
    worksheets = Pieces(_CONTROL.sub(b" ", in_bytes(data).translate(_AS_SPACES)), b"Worksheet")
    styles: dict[str, Style] = {}
    for element in worksheets.before("Style"):
        parent = styles.get(attribute(element, "Parent", "Default"), Style())
        own = element.find("{*}NumberFormat")
        code = parent.code if own is None else attribute(own, "Format", "General")
        font = element.find("{*}Font")
        is_struck = parent.is_struck if font is None else is_true(attribute(font, "StrikeThrough"))
        styles[attribute(element, "ID")] = Style(_NAMED_FORMATS.get(code, code), is_struck)
    for number in range(len(worksheets)):
        document = worksheets.document(number)
        is_hidden = b">SheetHidden<" in document or b">SheetVeryHidden<" in document
        sheet = Sheet(attribute(worksheets.start_tag(number), "Name"), most_rows, is_hidden)
        sheet.may_strike_by_rule = b"text-line-through:single" in document
        if not is_hidden:
            _fill(sheet, document, styles)
        yield sheet


def _fill(sheet: Sheet, document: bytes, styles: dict[str, Style]) -> None:
    row = column = 0
    column_styles: dict[int, str] = {}
    for name, element in finished(io.BytesIO(document)):
        if name == "Column":
            facts = attributes(element)
            first = int(facts.get("Index", column + 1))
            column = first + min(int(facts.get("Span", 0)), 255)
            column_styles |= dict.fromkeys(
                range(first - 1, column), facts.get("StyleID", "Default")
            )
            if _is_hidden(facts, "Width"):
                sheet.hide_columns(first - 1, column - 1)
        elif name == "Row":
            facts = attributes(element)
            row = int(facts.get("Index", row + 1))
            cells = {}
            for place, cell in _placed(sheet, element, row):
                inherited = facts.get("StyleID") or column_styles.get(place, "Default")
                cells[place] = _cell(
                    cell, styles.get(attribute(cell, "StyleID", inherited), Style())
                )
            sheet.add(row, cells, hidden=_is_hidden(facts, "Height"))
            row += int(facts.get("Span", 0))
            element.clear()
            if sheet.is_cut:
                return


def _is_hidden(line: dict[str, str], measure: str) -> bool:
    return is_true(line.get("Hidden")) or float(line.get(measure, LEAST_HEIGHT)) < LEAST_HEIGHT


def _placed(sheet: Sheet, row: Element, number: int) -> Iterator[tuple[int, Element]]:
    right = -1
    for cell in row.iterfind("{*}Cell"):
        facts = attributes(cell)
        left = int(facts.get("Index", right + 2)) - 1
        right, bottom = (
            left + int(facts.get("MergeAcross", 0)),
            number + int(facts.get("MergeDown", 0)),
        )
        if (right, bottom) != (left, number):
            sheet.spans.append(Span(number, bottom, left, right))
        yield left, cell


def _cell(element: Element, style: Style) -> Stored:
    data = element.find("{*}Data")
    runs = [] if data is None else list(_runs(data, style.is_struck and not len(data)))
    kind, text = attribute(data, "Type"), "".join(text for text, _ in runs)
    cell: Cell | float = text
    # This format cannot say whether a zero was calculated, and programs write one in its place.
    if attribute(element, "Formula") and kind != "String" and text.strip() in ("", "0"):
        cell = uncalculated()
    elif kind == "Number" and text.strip():
        cell = float(text)
    elif kind == "DateTime":
        cell = date_cell(text.removesuffix("T00:00:00.000"))
    elif kind == "Error":
        cell = cell_error(text)
    elif kind == "Boolean":
        cell = is_true(text)
    lines = [is_struck for text, is_struck in runs if text.strip()]
    return Stored(cell, style.code, lines if any(lines) else [style.is_struck])


def _runs(element: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
    yield element.text or "", is_struck
    for child in element:
        yield from _runs(child, is_struck or local(child.tag) == "S")
        yield child.tail or "", is_struck
