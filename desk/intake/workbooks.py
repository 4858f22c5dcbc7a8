"""A workbook's visible sheets as plain tables, for a caller that needs no notes."""

from desk.intake.formats import OLE, ZIP, seen_in_file
from desk.intake.tables import Table, too_many_rows


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE))


def workbook_tables(data: bytes) -> list[Table]:
    sheets = [sheet for sheet in seen_in_file(data) if not sheet.is_hidden]
    if any(sheet.is_cut for sheet in sheets):
        raise too_many_rows()
    return [sheet.table for sheet in sheets]
