"""XLSX and XLSM, Transitional or Strict. A style is read only for its font and number format."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import Pieces, attribute, attributes, finished, is_true, parse
from desk.intake.formats.package import Package
from desk.intake.formats.styles import Style, format_code, formatted
from desk.intake.sheets import LEAST_HEIGHT, Sheet, Span
from desk.intake.tables import Cell, cell_error, date_cell, struck, uncalculated

_LEAST_WIDTH = 0.5  # of a digit


def sheets(package: Package, most_rows: int) -> Iterator[Sheet]:
    root = parse(package.read(package.workbook))
    book = _Book(package, root)
    entries = root.findall("{*}sheets/{*}sheet")
    if not entries:
        raise ValueError("no sheets")
    for entry in map(attributes, entries):
        if path := package.worksheets.get(entry["id"]):
            sheet = Sheet(entry["name"], most_rows, entry.get("state", "visible") != "visible")
            if not sheet.is_hidden:
                book.fill(sheet, path)
            yield sheet


class _Book:
    def __init__(self, package: Package, root: Element) -> None:
        self._package = package
        self._calculation = attributes(root.find("{*}calcPr"))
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
        rules = enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
        self._striking_rules = {str(n) for n, rule in rules if _is_struck(rule.find("{*}font"))}

    def fill(self, sheet: Sheet, path: str) -> None:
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
                first, _, last = element.attrib["ref"].partition(":")
                (top, left), (bottom, right) = _place(first), _place(last or first)
                sheet.spans.append(Span(top, bottom, left, right))
            elif name == "cfRule":
                is_inline = _is_struck(element.find("{*}dxf/{*}font"))
                sheet.may_strike_by_rule |= (
                    is_inline or element.get("dxfId") in self._striking_rules
                )
            elif name == "f":
                sheet.is_calculated_by_hand = self._calculation.get("calcMode") == "manual"

    def _cells(self, row: Element) -> Iterator[tuple[int, Cell]]:
        column = -1
        for element in row:
            column = _place(element.attrib["r"])[1] if "r" in element.attrib else column + 1
            if len(element):
                yield column, self._cell(element)

    def _cell(self, element: Element) -> Cell:
        style = self._styles.get(_whole(element.get("s")), Style())
        kind, stored = element.get("t", "n"), element.findtext("{*}v")
        cell: Cell
        if element.find("{*}f") is not None and self._is_placeholder(kind, stored):
            cell = uncalculated()
        elif (inline := element.find("{*}is")) is not None:
            return _text(inline, style)
        elif not stored:
            return ""
        elif kind == "s":
            return _text(self._string(int(stored)), style)
        elif kind == "n":
            cell = formatted(float(stored), style.code, from_1904=self._from_1904)
        elif kind == "b":
            cell = str(is_true(stored))
        else:
            cell = (
                cell_error(stored) if kind == "e" else date_cell(stored) if kind == "d" else stored
            )
        return struck(cell, [style.is_struck])

    def _is_placeholder(self, kind: str, stored: str | None) -> bool:
        """A program that cannot calculate stores nothing, or a zero and a request to calculate."""
        if stored is None or (not stored and kind != "str"):
            return True
        is_pending = is_true(self._calculation.get("fullCalcOnLoad")) or not self._calculation
        return is_pending and stored in ("", "0", "0.0")

    def _string(self, number: int) -> Element:
        if number not in self._parsed:
            self._parsed[number] = parse(self._strings.document(number))[0]
        return self._parsed[number]


def _text(string: Element, style: Style) -> Cell:
    runs = [(string.findtext("{*}t", ""), style.is_struck)]
    for run in string.iterfind("{*}r"):
        font = run.find("{*}rPr")
        runs.append(
            (run.findtext("{*}t", ""), style.is_struck if font is None else _is_struck(font))
        )
    text = re.sub("_x000[9AD]_", " ", "".join(text for text, _ in runs))
    return struck(text, (is_struck for text, is_struck in runs if text.strip()))


def _is_struck(font: Element | None) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and is_true(strike.get("val", "1"))


def _whole(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0


def _place(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return _whole(reference[len(letters) :]), column - 1
