"""Two bids beside long history sheets, against openpyxl's fastest pass over the same file."""

import openpyxl
import xlsxwriter

from desk.intake.files import read_bid_file
from tests.bench.measure import median, report, timed
from tests.support.samples import auction

SHEETS, ROWS = 3, 50_000


def write_workbook(path):
    with xlsxwriter.Workbook(path) as book:
        bids = book.add_worksheet("Offerte")
        for number, line in enumerate([["Prezzo", "Importo"], [96.52, 5e7], [96.49, 25e6]]):
            bids.write_row(number, 0, line)
        for sheet in (book.add_worksheet() for _ in range(SHEETS)):
            sheet.write_row(0, 0, ["Operazione", "Prezzo", "Rendimento", "Volume"])
            for row in range(1, ROWS + 1):
                sheet.write_row(
                    row, 0, [f"{sheet.name} {row}", 90 + row % 997 / 100, 4, row * 1000]
                )


def read_every_cell(path):
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    return sum(len(row) for sheet in book for row in sheet.values)


def run(folder):
    write_workbook(path := folder / "pricing.xlsx")
    terms = auction("6X0-btp")
    assert len(read_bid_file(path, terms).rows) == 2
    ours = median([timed(lambda: read_bid_file(path, terms)) for _ in range(5)])
    name = f"bids from an XLSX with {SHEETS} sheets of {ROWS:,} rows, median"
    report(name, ours, "openpyxl, read-only", timed(lambda: read_every_cell(path)))
