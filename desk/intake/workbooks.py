"""XLSX, XLS and ODS files as tables. Hidden sheets are left out.

Each reader must tell a percent-formatted cell and a cell error from a plain one.
"""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from desk.domain.errors import Unreadable
from desk.domain.language import tr
from desk.intake.tables import (
    MAX_CELLS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Cell,
    Faulty,
    Number,
    Table,
    cell_error,
    date_cell,
    is_percent_format,
    table_of,
    too_many_rows,
)

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_tables(data: bytes) -> list[Table]:
    try:
        if data.startswith(_OLE):
            return list(_xls(data))
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise Unreadable(tr("The workbook unpacks to more than 25 MB."))
            # Counted before any parsing, which would take seconds to reach the limit.
            sheets = (name for name in archive.namelist() if name.startswith("xl/worksheets/"))
            if any(archive.read(name).count(b"</c></row>") > MAX_ROWS for name in sheets):
                raise too_many_rows()
            is_ods = "content.xml" in archive.namelist()
            return list(_ods(archive.read("content.xml")) if is_ods else _xlsx(data))
    except Unreadable:
        raise
    except Exception as error:  # each library fails in ways of its own on a damaged file
        raise Unreadable(
            tr("The file is damaged, has a password, or is not an XLSX, XLS or ODS workbook.")
        ) from error


def _xlsx(data: bytes) -> Iterator[Table]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):  # about features that we do not read
        values, formulas = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=calculated)
            for calculated in (True, False)
        )
        for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some programs state them wrongly
                written.reset_dimensions()
                rows = (
                    list(map(_xlsx_cell, *pair))
                    for pair in zip(sheet.rows, written.rows, strict=True)
                )
                yield table_of(sheet.title, enumerate(rows, 1))


def _xlsx_cell(cell: Any, written: Any) -> Cell:
    if cell.value is None:
        if written.data_type == "f" and cell.data_type != "str":
            return Faulty("=…", tr("The formula was never calculated: open the file and save it."))
        return ""
    if cell.data_type == "e":
        return cell_error(cell.value)
    if cell.is_date:
        return date_cell(cell.value)
    if cell.data_type == "n":
        return Number.stored_as(cell.value, percent=is_percent_format(cell.number_format))
    return str(cell.value)


def _xls(data: bytes) -> Iterator[Table]:
    import xlrd

    options = {"formatting_info": True, "ragged_rows": True, "logfile": io.StringIO()}
    book = xlrd.open_workbook(file_contents=data, **options)

    def read(cell: Any) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
                return Number.stored_as(cell.value, percent=is_percent_format(code or ""))
            case xlrd.XL_CELL_ERROR:
                return cell_error(xlrd.error_text_from_code[cell.value])
            case xlrd.XL_CELL_DATE:
                return date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
        return str(cell.value)

    for sheet in book.sheets():
        if not sheet.visibility:
            rows = ([read(cell) for cell in row] for row in sheet.get_rows())
            yield table_of(sheet.name, enumerate(rows, 1))


def _ods(content: bytes) -> Iterator[Table]:
    from defusedxml import ElementTree

    root = ElementTree.fromstring(content)
    styles = root.iterfind(".//{*}style")
    hidden = {
        next(value for key, value in style.items() if key.endswith("}name"))
        for style in styles
        if style.find(f"*[@{_TABLE}display='false']") is not None
    }
    for sheet in root.iter(f"{_TABLE}table"):
        if sheet.get(f"{_TABLE}style-name") not in hidden:
            yield table_of(sheet.get(f"{_TABLE}name", ""), _ods_rows(sheet))


def _ods_rows(sheet: Element) -> Iterator[tuple[int, list[Cell]]]:
    """Equal neighbours are stored once, with a count that can run to millions when blank."""
    number = 0
    for row in sheet.iter(f"{_TABLE}table-row"):
        cells: list[Cell] = []
        column = 0
        for element in row:
            cell, count = (
                _ods_cell(element),
                int(element.get(f"{_TABLE}number-columns-repeated", 1)),
            )
            if cell != "":
                if column + count > MAX_CELLS:
                    raise too_many_rows()
                cells += [""] * (column - len(cells)) + [cell] * count
            column += count
        repeats = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        yield from ((number + 1 + n, cells) for n in range(min(repeats, MAX_ROWS + 1)) if cells)
        number += repeats


def _ods_cell(element: Element) -> Cell:
    shown = " ".join("".join(line.itertext()) for line in element.findall(f"{_TEXT}p"))
    kind = element.get(f"{_OFFICE}value-type")
    if element.get(f"{_CALC}value-type") == "error":
        return cell_error(shown)
    if kind in ("float", "currency", "percentage"):
        return Number.stored_as(
            float(element.attrib[f"{_OFFICE}value"]), percent=kind == "percentage"
        )
    return date_cell(shown) if kind in ("date", "time") else shown
