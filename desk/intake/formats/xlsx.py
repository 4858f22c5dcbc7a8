"""XLSX and XLSM, Transitional or Strict. A style is read only for its font and number format."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import (
    Pieces,
    attribute,
    attributes,
    finished,
    is_true,
    local,
    parse,
)
from desk.intake.formats.package import Package
from desk.intake.formats.styles import Style, format_code
from desk.intake.seen.sheet import LEAST_HEIGHT, Sheet
from desk.intake.seen.stored import Effect, Rule, Stored, comparison, place_of, span_of
from desk.intake.tables import Cell, cell_error, date_cell, uncalculated

_LEAST_WIDTH = 0.5  # of a digit
_OPERATORS = {
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "equal": "=",
    "notEqual": "<>",
    "greaterThanOrEqual": ">=",
    "greaterThan": ">",
    "between": "between",
    "notBetween": "not-between",
}
_NOT_FORMULAS = ("top10", "aboveAverage", "duplicateValues", "uniqueValues")


def sheets(package: Package, most_rows: int) -> Iterator[Sheet]:
    root = parse(package.read(package.workbook))
    book = _Workbook(package, root)
    entries = root.findall("{*}sheets/{*}sheet")
    if not entries:
        raise ValueError("no sheets")
    for entry in map(attributes, entries):
        if path := package.worksheets.get(entry["id"]):
            sheet = Sheet(entry["name"], most_rows, entry.get("state", "visible") != "visible")
            if not sheet.is_hidden:
                book.fill(sheet, path)
            yield sheet


class _Workbook:
    def __init__(self, package: Package, root: Element) -> None:
        self._package = package
        settings = root.find("{*}calcPr")  # Google Sheets leaves it empty, and does calculate
        self._is_pending = settings is None or is_true(settings.get("fullCalcOnLoad"))
        self._is_manual = attribute(settings, "calcMode") == "manual"
        self._from_1904 = is_true(attribute(root.find("{*}workbookPr"), "date1904"))
        self._strings = Pieces(package.linked("sharedStrings"), b"si")
        self._parsed: dict[int, Element] = {}
        styles = parse(package.linked("styles"))
        fonts = [_is_struck(font) for font in styles.iterfind("{*}fonts/{*}font")]
        codes = {
            _whole(one.get("numFmtId")): one.get("formatCode", "")
            for one in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        striking = {number for number, is_struck in enumerate(fonts) if is_struck}
        self._styles = {
            number: Style(
                format_code(_whole(one.get("numFmtId")), codes),
                _whole(one.get("fontId")) in striking,
            )
            for number, one in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }
        effects = enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
        self._effects = {str(number): _effect(style) for number, style in effects}

    def fill(self, sheet: Sheet, path: str) -> None:
        sheet.from_1904 = self._from_1904
        number = 0
        for name, element in finished(self._package.stream(path)):
            if name == "row":
                number = int(element.get("r", number + 1))
                is_flat = float(element.get("ht", LEAST_HEIGHT)) < LEAST_HEIGHT
                hidden = is_flat or is_true(element.get("hidden"))
                sheet.add(number, dict(self._cells(element)), hidden=hidden)
                element.clear()
                if sheet.is_cut:
                    return
            elif name == "col":
                if is_true(element.get("hidden")) or float(element.get("width", 1)) < _LEAST_WIDTH:
                    sheet.hide_columns(
                        _whole(element.get("min")) - 1, _whole(element.get("max")) - 1
                    )
            elif name == "mergeCell":
                sheet.spans.append(span_of(element.attrib["ref"]))
            elif name == "conditionalFormatting":
                sheet.rules += self._rules(element)
            elif name == "f":
                sheet.is_calculated_by_hand = self._is_manual

    def _rules(self, group: Element) -> Iterator[Rule]:
        """A group's conditional formats.

        Excel 2010's extension keeps their parts in child elements.
        """
        ranges = group.get("sqref") or group.findtext("{*}sqref", "")
        spans = [span_of(reference) for reference in ranges.split()]
        for rule in group.iterfind("{*}cfRule") if spans else ():
            operands = [one.text or "" for one in rule if local(one.tag) in ("formula", "f")]
            base, kind = spans[0].corner, rule.get("type")
            formula = operands[0] if operands and kind not in _NOT_FORMULAS else ""
            if kind == "cellIs":
                formula = comparison(base, _OPERATORS.get(rule.get("operator", ""), ""), operands)
            effect = self._effects.get(rule.get("dxfId", "")) or _effect(rule.find("{*}dxf"))
            order, stops = _whole(rule.get("priority")), is_true(rule.get("stopIfTrue"))
            yield Rule(spans, formula, base, effect, order, stops)

    def _cells(self, row: Element) -> Iterator[tuple[int, Stored]]:
        column = -1
        for element in row:
            column = place_of(element.attrib["r"])[1] if "r" in element.attrib else column + 1
            if len(element):
                yield column, self._cell(element)

    def _cell(self, element: Element) -> Stored:
        style = self._styles.get(_whole(element.get("s")), Style())
        kind, stored = element.get("t", "n"), element.findtext("{*}v")
        value: Cell | float
        if element.find("{*}f") is not None and self._is_placeholder(kind, stored):
            value = uncalculated()
        elif (inline := element.find("{*}is")) is not None:
            return _text(inline, style)
        elif not stored:
            value = ""
        elif kind == "s":
            return _text(self._string(int(stored)), style)
        elif kind == "n":
            value = float(stored)
        elif kind == "b":
            value = is_true(stored)
        else:
            value = (
                cell_error(stored) if kind == "e" else date_cell(stored) if kind == "d" else stored
            )
        return Stored(value, style.code, [style.is_struck])

    def _is_placeholder(self, kind: str, stored: str | None) -> bool:
        """Whether a formula's stored value is missing, or is a zero that awaits calculation."""
        if stored is None or (not stored and kind != "str"):
            return True
        return self._is_pending and stored in ("", "0", "0.0")

    def _string(self, number: int) -> Element:
        if number not in self._parsed:
            self._parsed[number] = parse(self._strings.document(number))[0]
        return self._parsed[number]


def _text(string: Element, style: Style) -> Stored:
    runs = [(string.findtext("{*}t", ""), style.is_struck)]
    for run in string.iterfind("{*}r"):
        font = run.find("{*}rPr")
        runs.append(
            (run.findtext("{*}t", ""), style.is_struck if font is None else _is_struck(font))
        )
    text = re.sub("_x000[9AD]_", " ", "".join(text for text, _ in runs))
    return Stored(text, style.code, [is_struck for text, is_struck in runs if text.strip()])


def _effect(style: Element | None) -> Effect:
    if style is None:
        return Effect()
    code = attributes(style.find("{*}numFmt"))
    written = code and (code.get("formatCode") or format_code(_whole(code.get("numFmtId")), {}))
    return Effect(written or "", _is_struck(style.find("{*}font")))


def _is_struck(font: Element | None) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and is_true(strike.get("val", "1"))


def _whole(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0
