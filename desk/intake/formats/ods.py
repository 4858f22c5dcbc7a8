"""OpenDocument spreadsheets, zipped or flat."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import Pieces, attribute, attributes, finished, local, parse
from desk.intake.formats.styles import formatted
from desk.intake.sheets import LEAST_HEIGHT, MAX_COLUMNS, Sheet, Span
from desk.intake.tables import Cell, cell_error, date_cell, struck, uncalculated

MAX_CONTENT_BYTES = 250 * 2**20  # one part holds every sheet, the long ones too
_POINTS = {"cm": 28.35, "mm": 2.835, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def sheets(content: bytes, common_styles: bytes, most_rows: int) -> Iterator[Sheet]:
    tables = Pieces(content, b"table")
    styles = _Styles(
        [parse(common_styles), *tables.before("styles"), *tables.before("automatic-styles")]
    )
    for number in range(len(tables)):
        table = attributes(tables.start_tag(number))
        is_hidden = styles.property(table.get("style-name"), "display") == "false"
        sheet = Sheet(table.get("name", ""), most_rows, is_hidden)
        if not is_hidden:
            _Reader(sheet, styles).read(tables.document(number))
        yield sheet


class _Styles:
    def __init__(self, roots: list[Element]) -> None:
        self._formats: dict[str, Element] = {}
        self._properties: dict[str, dict[str, str]] = {}
        for element in (element for root in roots for element in root.iter()):
            tag, name = local(element.tag), attribute(element, "name")
            if tag == "style":
                self._properties[name] = properties = attributes(element)
                for child in element:
                    properties |= attributes(child)
                self._properties[properties.get("display-name", name)] = properties
            elif tag in ("number-style", "currency-style"):
                self._formats[name] = element

    def property(self, style: str | None, name: str) -> str:
        for _ in range(20):  # more ancestors than that would be a loop
            properties = self._properties.get(style or "", {})
            if name in properties or not properties:
                return properties.get(name, "")
            style = properties.get("parent-style-name")
        return ""

    def strikes(self, style: str | None, otherwise: bool = False) -> bool:
        # LibreOffice gives part of a cell the line's type alone.
        lines = {self.property(style, f"text-line-through-{name}") for name in ("style", "type")}
        return "none" not in lines if any(lines) else otherwise

    def hides(self, line: dict[str, str], measure: str) -> bool:
        """Of a row or a column."""
        size = re.fullmatch(r"([\d.]+)(\w\w)", self.property(line.get("style-name"), measure))
        is_flat = size is not None and float(size[1]) * _POINTS.get(size[2], 72) < LEAST_HEIGHT
        return is_flat or line.get("visibility", "visible") != "visible"

    def code(self, style: str | None) -> str:
        """The number format as Excel would write it, as far as it bears on the meaning."""
        own = self._formats.get(self.property(style, "data-style-name"))
        if own is None:
            return "General"
        sections = [
            f"[{case['condition'].removeprefix('value()')}]{_section(self._formats[name])}"
            for case in map(attributes, own.iterfind("{*}map"))
            if (name := case["apply-style-name"]) in self._formats
        ]
        return ";".join([*sections, _section(own)])


def _section(style: Element) -> str:
    code = ""
    for part in style:
        if local(part.tag) in ("number", "scientific-number", "fraction"):
            code += "0" + "," * attribute(part, "display-factor").count("000")
        elif local(part.tag) == "text":
            code += '"{}"'.format((part.text or "").replace('"', ""))
    return code


class _Reader:
    """Equal neighbours are stored once, with a count that can run to millions when blank."""

    def __init__(self, sheet: Sheet, styles: _Styles) -> None:
        self._sheet, self._styles = sheet, styles
        self._column_styles: list[str | None] = []
        self._number = 1

    def read(self, document: bytes) -> None:
        for name, element in finished(io.BytesIO(document)):
            if name == "table-column":
                self._columns(attributes(element))
            elif name == "table-row":
                self._rows(element)
                element.clear()
                if self._sheet.is_cut:
                    return
            elif name == "condition" and self._styles.strikes(
                attribute(element, "apply-style-name")
            ):
                self._sheet.may_strike_by_rule = True

    def _columns(self, column: dict[str, str]) -> None:
        first = len(self._column_styles)
        count = min(int(column.get("number-columns-repeated", 1)), MAX_COLUMNS - first)
        self._column_styles += [column.get("default-cell-style-name")] * count
        if self._styles.hides(column, "column-width"):
            self._sheet.hide_columns(first, first + count - 1)

    def _rows(self, element: Element) -> None:
        row = attributes(element)
        cells = dict(self._cells(element, row.get("default-cell-style-name")))
        repeats = int(row.get("number-rows-repeated", 1))
        hidden = self._styles.hides(row, "row-height")
        for number in range(self._number, self._number + repeats):
            if self._sheet.is_cut or not cells:
                break
            self._sheet.add(number, cells, hidden=hidden)
        self._number += repeats

    def _cells(self, row: Element, row_style: str | None) -> Iterator[tuple[int, Cell]]:
        first = 0
        for element in row:
            facts = attributes(element)
            end = min(first + int(facts.get("number-columns-repeated", 1)), MAX_COLUMNS)
            is_filled = len(element) or facts.keys() & {"value-type", "formula"}
            if is_filled and local(element.tag) == "table-cell":  # and not covered by a merge
                for column in range(first, end):
                    inherited = row_style or next(
                        iter(self._column_styles[column : column + 1]), None
                    )
                    cell = self._cell(element, facts, facts.get("style-name", inherited))
                    if str(cell).strip():
                        yield column, cell
                down, across = (
                    int(facts.get(f"number-{n}-spanned", 1)) for n in ("rows", "columns")
                )
                if down * across > 1:
                    bottom = self._number + down - 1
                    self._sheet.spans.append(Span(self._number, bottom, first, first + across - 1))
            first = end

    def _cell(self, element: Element, facts: dict[str, str], style: str | None) -> Cell:
        is_struck = self._styles.strikes(style)
        lines = element.findall("{*}p")
        runs = [run for line in lines for run in (*self._runs(line, is_struck), (" ", False))]
        shown = "".join(text for text, _ in runs).strip()
        kind = element.get(f"{_OFFICE}value-type")
        cell: Cell = shown
        if "formula" in facts and not lines and float(facts.get("value", 0)) == 0:
            cell = "" if "string-value" in facts else uncalculated()
        elif "error" in (value for key, value in element.items() if local(key) == "value-type"):
            cell = cell_error(shown)
        elif kind in ("float", "currency", "percentage"):
            code = "0%" if kind == "percentage" else self._styles.code(style)
            cell = formatted(float(facts["value"]), code)
        elif kind in ("date", "time"):
            cell = date_cell(facts.get("date-value", shown))
        elif kind == "boolean":
            cell = facts["boolean-value"].title()
        return struck(cell, [on for text, on in runs if text.strip()] or [is_struck])

    def _runs(self, element: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
        is_space = local(element.tag) in ("s", "tab", "line-break")
        yield " " if is_space else element.text or "", is_struck
        for child in element:
            yield from self._runs(
                child, self._styles.strikes(attribute(child, "style-name"), is_struck)
            )
            yield child.tail or "", is_struck
