"""The layout in which Banca d'Italia publishes its results, rebuilt with invented figures."""

import zipfile

import openpyxl
import xlwt
from stdnum import isin

HEADINGS = [
    *("data asta", "data regolamento", "ISIN", "numero tranche"),
    *("ordinaria (O) / supplementare (S)", "descrizione", "data scadenza"),
    *("coefficiente di indicizzazione", "tipo titolo", "", "", "importi (mln euro)", "", ""),
    *("prezzo aggiudicazione", "rendimento aggiudicazione (BOT)"),
    *("rendimento aggiudicazione (altri titoli)", "numero  operatori partecipanti"),
]
AMOUNTS = [*[""] * 9, "offerto", "minimo offerto", "massimo offerto", "richiesto", "assegnato"]


def invented_isin(number):
    return f"IT8{number:08}" + isin.calc_check_digit(f"IT8{number:08}")


BTP, BOT, CCT, LINKER = map(invented_isin, (1, 2, 3, 4))
# At par on a coupon day, 3% paid twice a year yields 1.015² - 1, or 3.02%.
_BTP = {
    "day": "27-03-2025",
    "settlement": "01-04-2025",
    "isin": BTP,
    "tranche": 3,
    "letter": "O",
    "description": "BTP 3% 1.10.2024 - 1.10.2030",
    "maturity": "01-10-2030",
    "ratio": 1,
    "kind": "BTP",
    "offered": 2000,
    "least": 1500,
    "most": 2000,
    "asked": 3100.55,
    "allotted": 2000,
    "price": 100,
    "bill_yield": 0,
    "bond_yield": 3.02,
    "dealers": 22,
}


def line(**changes):
    return list((_BTP | changes).values())


def _other(code, kind, description, maturity, **changes):
    return line(isin=code, kind=kind, description=description, maturity=maturity, **changes)


UNTAKEN = {"letter": "S", "least": 0, "most": 0, "asked": 0, "allotted": 0, "price": 0}
ROWS = [
    line(day="28-03-2025", tranche=4, offered=412.5, bond_yield=0, **UNTAKEN),
    line(),
    _other(CCT, "CCTEU", "CCTEU 15.10.2024 - 15.4.2033", "15-04-2033", price=100.3),
    _other(LINKER, "BTPI", "BTP ind. 3% 1.10.2024 - 1.10.2036", "01-10-2036", ratio=1.02832),
    _other(
        *(BOT, "BOT", "BOT 182 gg 1.4.2025 - 30.9.2025", "30-09-2025"),
        day="26-03-2025",
        price=98.999,
        bill_yield=2,
        bond_yield=0,
    ),
    line(day="27-02-2025", settlement="03-03-2025", tranche=1, price=99.5, bond_yield=3.12),
]


def workbook(path, rows=ROWS, updated=45945, headings=HEADINGS):
    """By the suffix of `path`: .xls, .xlsx, or a .zip with an .xls in it."""
    table = [[*[""] * 16, "dati aggiornati al:", updated], headings, AMOUNTS, [], *rows]
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(workbook(path.with_suffix(".xls"), rows, updated), "Aste.xls")
        return path
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Aste dell'anno corrente")
        for number, row in enumerate(table):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
    else:
        book = openpyxl.Workbook()
        for row in table:
            book.active.append(row)
    book.save(path)
    return path
