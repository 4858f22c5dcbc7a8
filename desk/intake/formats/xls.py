"""XLS, read by xlrd. Its records are scanned first, as xlrd cannot tell a formula or stop early."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from struct import unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from desk.intake.formats import foreign, xls_rules
from desk.intake.formats.styles import runs_of
from desk.intake.seen.sheet import LEAST_HEIGHT, Sheet
from desk.intake.seen.stored import Span, Stored
from desk.intake.tables import Cell, cell_error, uncalculated

_END, _CALCULATION_MODE, _NAME, _PASSWORD, _UNCALCULATED = 0x0A, 0x0D, 0x18, 0x2F, 0x5E
_SHEET, _CALCULATED_BY, _ROW = 0x85, 0x1C1, 0x208
_BEGINS, _FORMULAS = (0x09, 0x209, 0x409, 0x809), (0x06, 0x206, 0x406)  # by Excel's version
_CELLS = {*_FORMULAS, 0xBD, 0xFD, 0x203, 0x204, 0x27E}
_BARE = re.compile(rb"\x09[\0\2\4\x08][\4-\x14]\0..[\5\x10]\0", re.S)


@dataclass
class _Survey:
    """The facts in a sheet's records that xlrd does not report."""

    kinds: set[int] = field(default_factory=set)
    formulas: set[tuple[int, int]] = field(default_factory=set)
    rules: list[tuple[int, bytes]] = field(default_factory=list)
    is_manual: bool = False
    is_cut: bool = False


def is_bare(data: bytes) -> bool:
    """Whether these are a workbook's records with no compound file around them."""
    return bool(_BARE.match(data))


def _stream(data: bytes) -> bytearray:
    if is_bare(data):
        return bytearray(data)
    # PHPExcel lets two streams claim one sector, and Excel does not mind.
    document = CompDoc(data, logfile=io.StringIO(), ignore_workbook_corruption=True)
    foreign.refuse_by_streams([entry.name for entry in document.dirlist])
    found = (document.locate_named_stream(name) for name in ("Workbook", "Book"))
    memory, start, size = next(one for one in found if one[0])
    return bytearray(memory[start : start + size])


def sheets(data: bytes, most_rows: int) -> Iterator[Sheet]:
    stream = _stream(data)
    starts, kinds = [], set()
    for kind, at in _records(stream, 0):
        if kind == _PASSWORD:
            raise foreign.has_password()
        if kind == _SHEET and stream[at + 5] == 0:  # a worksheet, and not a chart
            starts.append(unpack_from("<I", stream, at)[0])
        if kind == _NAME:  # we need no defined name, and xlrd fails on some
            stream[at - 4 : at - 2] = b"\xff\xff"
        kinds.add(kind)
    if _SHEET not in kinds:  # the oldest files are one sheet
        starts = [0]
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
            codes = {key: one.format_str for key, one in book.format_map.items()}
            sheet.rules += xls_rules.rules(survey.rules, codes)
            sheet.from_1904 = bool(book.datemode)
            sheet.is_calculated_by_hand = survey.is_manual and bool(survey.formulas)
        yield sheet


def _records(stream: bytearray, at: int) -> Iterator[tuple[int, int]]:
    """Each record's kind and the place of its body, up to the end of this sheet."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, at)
        depth += (kind in _BEGINS) - (kind == _END)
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
        elif kind in xls_rules.RECORDS:
            (size,) = unpack_from("<H", stream, at - 2)
            survey.rules.append((kind, bytes(stream[at : at + size])))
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
            if kind in _FORMULAS:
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


def _cell(source: Any, row: int, column: int, is_pending: bool) -> Stored:
    book, stored = source.book, source.cell(row, column)
    if stored.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return Stored("")
    style = book.xf_list[stored.xf_index]
    cell: Cell | float = str(stored.value)
    if is_pending and stored.value in ("", 0):
        cell = uncalculated()
    elif stored.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        cell = float(stored.value)
    elif stored.ctype == xlrd.XL_CELL_ERROR:
        cell = cell_error(xlrd.error_text_from_code[stored.value])
    elif stored.ctype == xlrd.XL_CELL_BOOLEAN:
        cell = bool(stored.value)
    fonts = source.rich_text_runlist_map.get((row, column), ())
    changes = [(place, _strikes(book, font)) for place, font in fonts]
    known = book.format_map.get(style.format_key)
    code = (known and known.format_str) or "General"
    return Stored(cell, code, runs_of(str(cell), changes, _strikes(book, style.font_index)))


def _strikes(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)
