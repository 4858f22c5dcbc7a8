"""XLS, by xlrd. It cannot tell a formula or stop early, so the records are looked over first."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, field
from struct import unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from desk.intake.formats import foreign
from desk.intake.formats.styles import formatted, runs_of
from desk.intake.sheets import LEAST_HEIGHT, Sheet, Span
from desk.intake.tables import Cell, cell_error, struck, uncalculated

_FORMULA, _END, _CALCULATION_MODE, _PASSWORD, _UNCALCULATED = 0x06, 0x0A, 0x0D, 0x2F, 0x5E
_SHEET, _RULE, _CALCULATED_BY, _ROW, _BEGIN = 0x85, 0x1B1, 0x1C1, 0x208, 0x809
_CELLS = {_FORMULA, 0xBD, 0xFD, 0x203, 0x204, 0x27E}


@dataclass
class _Survey:
    """What a sheet's records say, and xlrd does not."""

    kinds: set[int] = field(default_factory=set)
    formulas: set[tuple[int, int]] = field(default_factory=set)
    is_manual: bool = False
    is_cut: bool = False


def sheets(data: bytes, most_rows: int) -> Iterator[Sheet]:
    document = CompDoc(data, logfile=io.StringIO())
    foreign.refuse_by_streams([entry.name for entry in document.dirlist])
    stream = bytearray(document.get_named_stream("Workbook") or document.get_named_stream("Book"))
    starts, kinds = [], set()
    for kind, at in _records(stream, 0):
        if kind == _PASSWORD:
            raise foreign.has_password()
        if kind == _SHEET and stream[at + 5] == 0:  # a worksheet, and not a chart
            starts.append(unpack_from("<I", stream, at)[0])
        kinds.add(kind)
    surveys = [_survey_and_cut(stream, start, most_rows) for start in starts]
    options = {"formatting_info": True, "ragged_rows": True, "on_demand": True}
    book = xlrd.open_workbook(file_contents=bytes(stream), logfile=io.StringIO(), **options)
    for number, survey in enumerate(surveys):
        source = book.sheet_by_index(number)
        sheet = Sheet(source.name, most_rows, is_hidden=bool(source.visibility))
        if not sheet.is_hidden:
            # A spreadsheet signs what it has calculated. A program that only writes does not.
            is_pending = _CALCULATED_BY not in kinds or _UNCALCULATED in survey.kinds
            _fill(sheet, source, survey.formulas if is_pending else set())
            sheet.is_cut |= survey.is_cut
            sheet.may_strike_by_rule = _RULE in survey.kinds
            sheet.is_calculated_by_hand = survey.is_manual and bool(survey.formulas)
        yield sheet


def _records(stream: bytearray, at: int) -> Iterator[tuple[int, int]]:
    """Each record's kind and the place of its body, up to the end of this sheet."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:  # deeper ones belong to a chart
            yield kind, at + 4
        at += 4 + size


def _survey_and_cut(stream: bytearray, start: int, most_rows: int) -> _Survey:
    survey = _Survey()
    hidden, visible = set(), set()
    for kind, at in _records(stream, start):
        survey.kinds.add(kind)
        if kind == _CALCULATION_MODE:
            survey.is_manual = stream[at] == 0
        elif kind == _ROW and stream[at + 12] & 0x20:
            hidden.add(unpack_from("<H", stream, at)[0])
        elif kind in _CELLS:
            row, column = unpack_from("<HH", stream, at)
            if row not in hidden:
                visible.add(row)
            if len(visible) > most_rows:
                stream[at - 4 : at] = bytes((_END, 0, 0, 0))
                survey.is_cut = True
                break
            if kind == _FORMULA:
                survey.formulas.add((row, column))
    return survey


def _fill(sheet: Sheet, source: Any, pending: set[tuple[int, int]]) -> None:
    for column, info in source.colinfo_map.items():
        if info.hidden or info.width < 128:
            sheet.hidden_columns.add(column)
    for top, bottom, left, right in source.merged_cells:
        sheet.spans.append(Span(top + 1, bottom, left, right - 1))
    for row in range(source.nrows):
        info = source.rowinfo_map.get(row)
        is_flat = info and not info.has_default_height and info.height < 20 * LEAST_HEIGHT
        cells = {n: _cell(source, row, n, (row, n) in pending) for n in range(source.row_len(row))}
        sheet.add(row + 1, cells, hidden=bool(is_flat or (info and info.hidden)))
        if sheet.is_cut:
            return


def _cell(source: Any, row: int, column: int, is_pending: bool) -> Cell:
    book, stored = source.book, source.cell(row, column)
    if stored.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return ""
    style = book.xf_list[stored.xf_index]
    cell: Cell = str(stored.value)
    if is_pending and stored.value in ("", 0):
        cell = uncalculated()
    elif stored.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        code = book.format_map[style.format_key].format_str or "General"
        cell = formatted(stored.value, code, from_1904=bool(book.datemode))
    elif stored.ctype == xlrd.XL_CELL_ERROR:
        cell = cell_error(xlrd.error_text_from_code[stored.value])
    elif stored.ctype == xlrd.XL_CELL_BOOLEAN:
        cell = str(bool(stored.value))
    fonts = source.rich_text_runlist_map.get((row, column), ())
    changes = [(place, _strikes(book, font)) for place, font in fonts]
    return struck(cell, runs_of(str(cell), changes, _strikes(book, style.font_index)))


def _strikes(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)
