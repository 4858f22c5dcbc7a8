"""Tables as XLSX and CSV files, with real numbers and dates, in which text stays text."""

import csv
import io
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from desk.domain.core.language import language
from desk.domain.core.money import plain

Value: TypeAlias = str | Decimal | date | datetime | None
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


class Sheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]


def as_xlsx(sheets: Sequence[Sheet]) -> bytes:
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "remove_timezone": True}) as book:
        styles = {
            datetime: book.add_format({"num_format": "dd/mm/yyyy hh:mm:ss"}),
            date: book.add_format({"num_format": "dd/mm/yyyy"}),
            Decimal: book.add_format({"num_format": "#,##0.00####"}),
        }
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            page.write_row(0, 0, sheet.headings, book.add_format({"bold": True}))
            page.freeze_panes(1, 0)
            page.set_column(0, len(sheet.headings), 22)
            for row, values in enumerate(sheet.rows, 1):
                for column, value in enumerate(values):
                    if isinstance(value, str):
                        page.write_string(row, column, value)  # `write` would make formulas
                    elif value is not None:
                        page.write(row, column, value, styles[type(value)])
    return output.getvalue()


def as_csv(sheet: Sheet) -> bytes:
    """In Italian, with the semicolons and decimal commas that an Italian Excel expects."""
    italian, output = language() == "it", io.StringIO()

    def cell(value: Value) -> str:
        if isinstance(value, Decimal):
            return plain(value).replace(".", "," if italian else ".")
        if isinstance(value, date):
            return f"{value:%Y-%m-%d %H:%M:%S}" if isinstance(value, datetime) else str(value)
        return (
            f"'{value}"
            if value and value.lstrip(" ").startswith(_STARTS_A_FORMULA)
            else value or ""
        )

    writer = csv.writer(output, delimiter=";" if italian else ",")
    writer.writerows([sheet.headings, *([cell(value) for value in row] for row in sheet.rows)])
    return output.getvalue().encode("utf-8-sig")
