"""Writes tests/data/sheets/displayed with LibreOffice: python -m tests.intake.displayed"""

import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

FOLDER = Path(__file__).parents[1] / "data" / "sheets" / "displayed"
VALUES = [600000, 25500000, 96.525, 0.02044, -1234.5, 0, 7]
CODES = [
    *("General", "0", "0.000", "#,##0", "#,##0.00", "0.0#", "000000", "0.00%", '0.000"%"'),
    *("#,##0,", "0.0,,", '#,##0.0,," mln"', '0" mln"', "#,##0,_);(#,##0,)", "0.00E+00"),
    *("[$€-410] #,##0;[Red]-#,##0", '0.00;-0.00;"zero"', "#,##0,;@", "# ??/32", "# ?/?"),
    *('[>=1000000]0.0,,"m";[<0]-0,"k";0', r"#\ ###\ ##0", 'General" EUR"'),
    '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-;_-* "-"??\\ "€"_-;_-@_-',
    '_(* #,##0,_);_(* (#,##0,);_(* "-"_);_(@_)',
]
# Each of these strikes the third row of `BIDS` and no other.
RULES = [
    {"type": "formula", "criteria": '=$C2="VIA"'},
    {"type": "formula", "criteria": "=AND($A2<96.45,$B2>=2*$E$9)"},
    {"type": "formula", "criteria": '=ISNUMBER(SEARCH("vi",$C2))'},
    {"type": "formula", "criteria": "=NOT(ISBLANK($C2))"},
    {"type": "cell", "criteria": "between", "minimum": 96.3, "maximum": 96.45},
]
BIDS = [["Prezzo", "Importo", "Note"], [96.52, 5e7], [96.4, 96.4, "via"], [96.49, 25.5e6]]


def write(scratch):
    with xlsxwriter.Workbook(scratch / "formats.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.set_column(0, len(VALUES), 30)
        for row, code in enumerate(CODES):
            sheet.write_row(row, 0, VALUES, book.add_format({"num_format": code}))
    with xlsxwriter.Workbook(scratch / "rules.xlsx") as book:
        strike = book.add_format({"font_strikeout": True})
        for rule in RULES:
            sheet = book.add_worksheet()
            for row, line in enumerate(BIDS):
                sheet.write_row(row, 0, line)
            cells = "A2:C4" if rule["type"] == "formula" else "A2:B4"
            sheet.conditional_format(cells, {**rule, "format": strike})
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    for kind in ("xlsx", "xls", "ods", "csv"):
        sources = [scratch / "formats.xlsx", scratch / "rules.xlsx"][: 1 if kind == "csv" else 2]
        target = "csv:Text - txt - csv (StarCalc):44,34,76" if kind == "csv" else kind
        command = ["soffice", profile, "--headless", "--convert-to", target, "--outdir", FOLDER]
        subprocess.run([*command, *sources], check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder))
