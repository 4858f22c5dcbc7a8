"""OpenDocument spreadsheets, zipped or flat."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import Pieces, attribute, attributes, finished, local, parse
from desk.intake.formats.ods_styles import Styles, spans_in
from desk.intake.seen.sheet import MAX_COLUMNS, Sheet
from desk.intake.seen.stored import Span, Stored
from desk.intake.tables import Cell, cell_error, date_cell, is_percent_format, uncalculated

MAX_CONTENT_BYTES = 250 * 2**20  # one part holds every sheet, the long ones too
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def sheets(content: bytes, common_styles: bytes, most_rows: int) -> Iterator[Sheet]:
    tables = Pieces(content, b"table")
    styles = Styles(
        [parse(common_styles), *tables.before("styles"), *tables.before("automatic-styles")]
    )
    for number in range(len(tables)):
        table = attributes(tables.start_tag(number))
        is_hidden = styles.property(table.get("style-name"), "display") == "false"
        sheet = Sheet(table.get("name", ""), most_rows, is_hidden)
        if not is_hidden:
            _Reader(sheet, styles).read(tables.document(number))
        yield sheet


class _Reader:
    """Reads a document's sheets.

    ODS stores equal neighbours once, with a count of up to millions.
    """

    def __init__(self, sheet: Sheet, styles: Styles) -> None:
        self._sheet, self._styles = sheet, styles
        self._column_styles: list[str | None] = []
        self._number = 1
        self._conditional: dict[str | None, list[Span]] = {}  # the cells of each such style

    def read(self, document: bytes) -> None:
        for name, element in finished(io.BytesIO(document)):
            if name == "table-column":
                self._columns(attributes(element))
            elif name == "table-row":
                self._rows(element)
                element.clear()
                if self._sheet.is_cut:
                    return
            elif name == "conditional-format":
                spans = spans_in(attribute(element, "target-range-address"))
                self._sheet.rules += self._styles.rules(element, spans) if spans else ()
                self._conditional.clear()  # LibreOffice's styles only repeat some of these
        for style, spans in self._conditional.items():
            self._sheet.rules += self._styles.rules(self._styles.conditions[style], spans)

    def _columns(self, column: dict[str, str]) -> None:
        first = len(self._column_styles)
        count = min(int(column.get("number-columns-repeated", 1)), MAX_COLUMNS - first)
        self._column_styles += [column.get("default-cell-style-name")] * count
        if self._styles.hides(column, "column-width"):
            self._sheet.hide_columns(first, first + count - 1)

    def _rows(self, element: Element) -> None:
        row = attributes(element)
        repeats = int(row.get("number-rows-repeated", 1))
        cells = dict(self._cells(element, row.get("default-cell-style-name"), repeats))
        hidden = self._styles.hides(row, "row-height")
        for number in range(self._number, self._number + repeats):
            if self._sheet.is_cut or not cells:
                break
            self._sheet.add(number, cells, hidden=hidden)
        self._number += repeats

    def _cells(
        self, row: Element, row_style: str | None, repeats: int
    ) -> Iterator[tuple[int, Stored]]:
        first = 0
        for element in row:
            facts = attributes(element)
            end = min(first + int(facts.get("number-columns-repeated", 1)), MAX_COLUMNS)
            if len(element) or facts.keys() & {"value-type", "formula"}:
                for column in range(first, end):
                    inherited = row_style or next(
                        iter(self._column_styles[column : column + 1]), None
                    )
                    style = facts.get("style-name", inherited)
                    cell = self._cell(element, facts, style)
                    if str(cell.value).strip():
                        yield column, cell
                        if style in self._styles.conditions:
                            span = Span(self._number, self._number + repeats - 1, column, column)
                            self._conditional.setdefault(style, []).append(span)
            down, across = (int(facts.get(f"number-{n}-spanned", 1)) for n in ("rows", "columns"))
            if down * across > 1:
                bottom = self._number + down - 1
                self._sheet.spans.append(Span(self._number, bottom, first, first + across - 1))
            first = end

    def _cell(self, element: Element, facts: dict[str, str], style: str | None) -> Stored:
        is_struck, code = self._styles.strikes(style), self._styles.code(style)
        lines = element.findall("{*}p")
        runs = [run for line in lines for run in (*self._runs(line, is_struck), (" ", False))]
        shown = "".join(text for text, _ in runs)[:-1]
        kind = element.get(f"{_OFFICE}value-type")
        value: Cell | float = shown
        if "formula" in facts and not lines and float(facts.get("value", 0)) == 0:
            value = "" if "string-value" in facts else uncalculated()
        elif "error" in (said for key, said in element.items() if local(key) == "value-type"):
            value = cell_error(shown.strip())
        elif kind in ("float", "currency", "percentage"):
            value = float(facts["value"])
            if kind == "percentage" and not is_percent_format(code):
                code = "General%"
        elif kind in ("date", "time"):
            value = date_cell(facts.get("date-value", shown.strip()))
        elif kind == "boolean":
            value = facts["boolean-value"].lower() == "true"
        return Stored(value, code, [on for text, on in runs if text.strip()] or [is_struck])

    def _runs(self, element: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
        is_space = local(element.tag) in ("s", "tab", "line-break")
        yield " " if is_space else element.text or "", is_struck
        for child in element:
            yield from self._runs(
                child, self._styles.strikes(attribute(child, "style-name"), is_struck)
            )
            yield child.tail or "", is_struck
