"""XLSB, whose records are laid out in Microsoft's [MS-XLSB]."""

import io
from collections.abc import Iterator
from struct import pack, unpack, unpack_from
from typing import IO

from xlrd import error_text_from_code

from desk.intake.formats.package import Package
from desk.intake.formats.styles import Style, format_code, runs_of
from desk.intake.seen.sheet import LEAST_HEIGHT, Sheet
from desk.intake.seen.stored import Effect, Rule, Span, Stored
from desk.intake.tables import Cell, cell_error, uncalculated

_ROW, _RK, _ERROR, _BOOL, _REAL, _TEXT, _SHARED = 0, 2, 3, 4, 5, 6, 7
_FORMULAS = {8: _TEXT, 9: _REAL, 10: _BOOL, 11: _ERROR}
_SHORT_CELLS = range(12, 19)  # as records 1 to 7, in the next column
_STRING, _FONT, _FORMAT, _XF, _COLUMNS, _RICH_TEXT = 19, 43, 44, 47, 60, 62
_SHEET_END, _PROPERTIES, _SHEET, _CALCULATION, _MERGE = 130, 153, 156, 157, 176
_DATA_END, _RULE_RANGES, _RULE, _RULE_STYLE, _CELL_XFS = 146, 461, 463, 507, 617
_CODE_PROPERTY, _FORMAT_PROPERTY = 38, 41


def sheets(package: Package, most_rows: int) -> Iterator[Sheet]:
    records = list(_records(io.BytesIO(package.read(package.workbook))))
    book = _Workbook(package, dict(records))
    for body in (body for kind, body in records if kind == _SHEET):
        key, end = _wide(body, 8)
        if path := package.worksheets.get(key):
            sheet = Sheet(_wide(body, end)[0], most_rows, is_hidden=body[0] != 0)
            if not sheet.is_hidden:
                book.fill(sheet, path)
            yield sheet


class _Workbook:
    def __init__(self, package: Package, settings: dict[int, bytes]) -> None:
        self._package = package
        self._from_1904 = bool(settings.get(_PROPERTIES, b"\0")[0] & 1)
        calculation = settings.get(_CALCULATION)
        self._is_pending = calculation is None or bool(calculation[24] & 1)
        self._is_manual = calculation is not None and calculation[4] == 0
        strings = _records(io.BytesIO(package.linked("sharedStrings")))
        self._strings = [body for kind, body in strings if kind == _STRING]
        self._striking: set[int] = set()
        self._styles: dict[int, Style] = {}
        self._effects: list[Effect] = []
        self._read_styles(package.linked("styles"))

    def _read_styles(self, data: bytes) -> None:
        codes: dict[int, str] = {}
        fonts = 0
        for kind, body in _records(io.BytesIO(data)):
            if kind == _FORMAT:
                codes[unpack_from("<H", body)[0]] = _wide(body, 2)[0]
            elif kind == _FONT:
                if body[2] & 0x08:
                    self._striking.add(fonts)
                fonts += 1
            elif kind == _RULE_STYLE:
                self._effects.append(_effect(body, codes))
            elif kind == _CELL_XFS:
                self._styles.clear()  # those so far were the named styles'
            elif kind == _XF:
                code, font = unpack_from("<HH", body, 2)
                style = Style(format_code(code, codes), font in self._striking)
                self._styles[len(self._styles)] = style

    def fill(self, sheet: Sheet, path: str) -> None:
        number, column, hidden = 0, -1, False
        cells: dict[int, Stored] = {}
        spans: list[Span] = []
        is_past_cells, sheet.from_1904 = False, self._from_1904
        for kind, body in _records(self._package.stream(path)):
            if kind in (_ROW, _SHEET_END):
                sheet.add(number, cells, hidden=hidden)
                if sheet.is_cut or kind == _SHEET_END:
                    return
                index, _, twips, _, flags = unpack_from("<IIHBB", body)
                number, column, cells = index + 1, -1, {}
                hidden = bool(flags & 0x10 or (flags & 0x20 and twips < 20 * LEAST_HEIGHT))
            elif kind == _DATA_END:
                is_past_cells = True
            elif is_past_cells and kind < _SHORT_CELLS.stop:
                continue  # Excel for Mac 2011 writes a record here that looks like a blank cell
            elif kind in _SHORT_CELLS:
                column += 1
                cells[column] = self._cell(kind - 11, body)
            elif kind < _SHORT_CELLS.start or kind == _RICH_TEXT:
                (column,) = unpack_from("<I", body)
                cells[column] = self._cell(kind, body[4:])
                sheet.is_calculated_by_hand |= self._is_manual and kind in _FORMULAS
            elif kind == _COLUMNS:
                first, last, width, _, flags = unpack_from("<IIIIH", body)
                if flags & 1 or width < 128:
                    sheet.hide_columns(first, last)
            elif kind == _MERGE:
                sheet.spans.append(_span(body, 0))
            elif kind == _RULE_RANGES:
                spans = [_span(body, at) for at in range(12, len(body) - 15, 16)]
            elif kind == _RULE:
                sheet.may_strike_by_rule = True
                (style,) = unpack_from("<I", body, 8)
                if spans and style < len(self._effects):  # its condition is not decoded
                    sheet.rules.append(Rule(spans, "", spans[0].corner, self._effects[style]))
        raise ValueError("the sheet has no end")

    def _cell(self, kind: int, body: bytes) -> Stored:
        style, value = self._styles.get(int.from_bytes(body[:3], "little"), Style()), body[4:]
        if kind in (_SHARED, _RICH_TEXT):
            rich = self._strings[unpack_from("<I", value)[0]] if kind == _SHARED else value
            return self._rich_text(rich, style)
        stored = _stored(_FORMULAS.get(kind, kind), value)
        if kind in _FORMULAS and self._is_pending and stored in ("", 0):
            stored = uncalculated()
        return Stored(stored, style.code, [style.is_struck])

    def _rich_text(self, body: bytes, style: Style) -> Stored:
        text, end = _wide(body, 1)
        count = unpack_from("<I", body, end)[0] if body[0] & 1 else 0
        fonts = (unpack_from("<HH", body, end + 4 + 4 * n) for n in range(count))
        changes = [(place, font in self._striking) for place, font in fonts]
        return Stored(text, style.code, runs_of(text, changes, style.is_struck))


def _span(body: bytes, at: int) -> Span:
    top, bottom, left, right = unpack_from("<IIII", body, at)
    return Span(top + 1, bottom + 1, left, right)


def _effect(body: bytes, codes: dict[int, str]) -> Effect:
    properties, at = {}, 6
    while at + 4 <= len(body):
        kind, size = unpack_from("<HH", body, at)
        properties[kind] = body[at + 4 : at + size]
        at += max(size, 4)
    code = properties.get(_CODE_PROPERTY, b"")[2:].decode("utf-16-le", "replace")
    if not code and _FORMAT_PROPERTY in properties:
        code = format_code(int.from_bytes(properties[_FORMAT_PROPERTY], "little"), codes)
    return Effect(code)


def _stored(kind: int, value: bytes) -> Cell | float:
    if kind == _REAL:
        return float(unpack_from("<d", value)[0])
    if kind == _RK:  # an integer or the top of a double, and perhaps a hundred times too large
        (bits,) = unpack_from("<i", value)
        number = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
        return float(number / 100 if bits & 1 else number)
    if kind == _ERROR:
        return cell_error(error_text_from_code.get(value[0], "#N/A"))
    if kind == _BOOL:
        return bool(value[0])
    return _wide(value, 0)[0] if kind == _TEXT else ""


def _wide(body: bytes, at: int) -> tuple[str, int]:
    """The UTF-16 string at this place, and where it ends."""
    length = max(0, unpack_from("<i", body, at)[0])
    end = at + 4 + 2 * length
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _records(stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    while (kind := _variable(stream)) is not None:
        yield kind, stream.read(_variable(stream) or 0)


def _variable(stream: IO[bytes]) -> int | None:
    """Reads an integer that is stored as seven bits in each byte, the lowest first."""
    number = 0
    for shift in range(0, 28, 7):
        if not (byte := stream.read(1)):
            return None
        number |= (byte[0] & 0x7F) << shift
        if byte[0] < 0x80:
            break
    return number
