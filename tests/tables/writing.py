"""Writes a generated table without LibreOffice."""

import csv
from datetime import date, time

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from tests.tables.model import Figure

_CODES = {date: "dd/mm/yyyy", time: "hh:mm"}
_PATTERNS = {date: "%d/%m/%Y", time: "%H:%M"}


def write_xlsx(case, path):
    book = Workbook()
    sheet = book.active
    sheet.title = case.name
    for row, line in enumerate(case.lines, 1):
        for column, value in enumerate(line.cells):
            if value == "":
                continue
            cell = sheet.cell(row, column + 1, value.value if isinstance(value, Figure) else value)
            if not isinstance(value, str):
                cell.number_format = _CODES.get(type(value)) or value.style.code
            if line.bold or column in line.struck:
                cell.font = Font(bold=line.bold, strike=column in line.struck)
        if line.hidden:
            sheet.row_dimensions[row].hidden = True
    for column in range(sheet.max_column):
        dimension = sheet.column_dimensions[get_column_letter(column + 1)]
        dimension.width, dimension.hidden = 22, column in case.hidden_columns
    for top, left, bottom, right in case.merges:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def shown_rows(case):
    width = max(len(line.cells) for line in case.lines)
    return [
        [_shown(cell, case.language) for cell in line.cells] + [""] * (width - len(line.cells))
        for line in case.lines
    ]


def _shown(cell, language):
    if isinstance(cell, Figure):
        return cell.style.show(cell.value, language)
    return cell if isinstance(cell, str) else cell.strftime(_PATTERNS[type(cell)])


def delimiter(language):
    return ";" if language == "it" else ","


def write_csv(case, path):
    encoding = ("utf-8", "utf-8-sig", "cp1252")[case.seed % 3]
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter(case.language)).writerows(shown_rows(case))
