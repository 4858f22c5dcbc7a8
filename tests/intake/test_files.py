import io
import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from odf import opendocument, table, text

from desk.domain.core.bids import Bid, Cells, Column
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import use_language
from desk.intake.cells import copied_text, merged
from desk.intake.files import read_bid_text
from tests.support.samples import auction, bid, rows

BTP, BOT = auction("6X0-btp"), auction("6X0-bot")
EXPECTED = [bid("96.52", 50_000_000), bid("96.49", 25_500_000)]


def bids_in(reading):
    return [Bid(*entry[1:]) for entry in reading.entries]


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for lines in sheets:
        sheet = book.create_sheet()
        for line in lines:
            sheet.append([value[0] if isinstance(value, tuple) else value for value in line])
            for cell, value in zip(sheet[sheet.max_row], line, strict=False):
                if isinstance(value, tuple):
                    cell.number_format = value[1]
    book.save(output := io.BytesIO())
    return output.getvalue()


def xls(lines):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Foglio1")
    for row, line in enumerate(lines):
        for column, value in enumerate(line):
            value, code = value if isinstance(value, tuple) else (value, "General")
            if value == "#N/A":
                sheet.row(row).set_cell_error(column, 0x2A)
            else:
                sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods(lines):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Foglio1")
    for line in lines:
        sheet.addElement(row := table.TableRow())
        for value in line:
            if isinstance(value, str):
                row.addElement(cell := table.TableCell(valuetype="string"))
                cell.addElement(text.P(text=value))
            else:
                value, kind = (
                    (value[0], "percentage") if isinstance(value, tuple) else (value, "float")
                )
                row.addElement(table.TableCell(valuetype=kind, value=value))
        row.addElement(table.TableCell(numbercolumnsrepeated=16_000))
    sheet.addElement(blank := table.TableRow(numberrowsrepeated=1_000_000))
    blank.addElement(table.TableCell())
    book.spreadsheet.addElement(sheet)
    book.write(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        "quote,amount\n96.52,50000000\n96.49,25500000",
        "PREZZO;Importo\r\n96,52;50.000.000,00 €\r\n\r\n96,49;€\u00a025.500.000\r\n",
        "Amount\tNotes\tBid price\n50m\tfirst\t96.52\n25.5m\t\t96.49",
        "Offerte BTP 4,00% 01/10/2036\n\nN.;Prezzo;Importo (mln)\n"
        "1;96,52;50\n2;96,49;25,5\n;Totale;75,5",
        "Importi in milioni\nPrezzo;Rendimento;Importo;Controvalore\n"
        "96,52;4,486;50;48\n96,49;4,49;25,5;24",
        "Prezzo;Importo\n%;(€/000)\n96,52;50000\n96,49;25500\n;75500\nFirmato: il desk",
        'sep=,\nprice,amount\n"96,52","50,000,000"\n"96,49" ,"25,500,000"',
        "ISIN;Prezzo;Nominale\nIT0005729931;96,52;50000000\nIT0005729931;96,49;25500000",
        "96,52\t50.000.000\n96,49\t25.500.000\n",
        "1;50000000;96.52000000000001\n2;25500000.000000004;96.49",
        "96.52,50000000\r96.49,25500000\r",
        "quote,amount\n-,€\n96.52,50000000\n96.49,25500000",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_as_desks_save_it(read, saved, encoding):
    assert bids_in(read(saved.encode(encoding))) == EXPECTED


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_workbooks_with_noise_units_percentages_and_errors(read, workbook):
    lines = [["Asta"], ["Prezzo", "Importo (mln)"], [96.52000000000001, 50], ["96,49", 25.5]]
    assert bids_in(read(workbook([*lines, ["Totale", 75.5]]))) == EXPECTED
    percent = [["Rendimento", "Importo"], [(0.02044, "0.000%"), 5e7], [2.05, 1e7]]
    assert bids_in(read(workbook(percent), BOT)) == [bid("2.044", 5 * 10**7), bid("2.05", 10**7)]
    with pytest.raises(Unreadable, match="Row 5: The cell holds the error #N/A"):
        read(workbook([*lines, ["#N/A", "#N/A"]]))


def test_a_percent_sign_that_is_only_a_label_scales_nothing(read):
    labelled = [["Yield", "Amount"], [(2.044, '0.000"%"'), 5e7]]
    assert bids_in(read(xlsx(labelled), BOT)) == [bid("2.044", 5 * 10**7)]


def test_a_formula_gives_its_value_or_is_refused(read):
    with xlsxwriter.Workbook(output := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["quote", "amount"])
        sheet.write_formula(1, 0, "=96.5+0.02", value=96.52)
        sheet.write(1, 1, 5e7)
    assert bids_in(read(output.getvalue())) == EXPECTED[:1]
    with pytest.raises(Unreadable, match="Row 2: The formula was never calculated"):
        read(xlsx([["quote", "amount"], ["=96.52", "=5e7"]]))
    with pytest.raises(Unreadable, match=r"Row 2.*into a date"):
        read(xlsx([["quote", "amount"], [date(2026, 4, 2), 5e7]]))


def test_of_several_sheets_only_one_may_hold_this_auctions_bids(read):
    ours, notes = [["quote", "amount"], [96.52, 5e7]], [["Note"], ["call at ten"]]
    reading = read(xlsx(notes, [["BOT 12 mesi"], *ours], ours))
    assert bids_in(reading) == EXPECTED[:1] and "Sheets not read" in reading.notes[-1]
    with pytest.raises(Unreadable, match="Several sheets"):
        read(xlsx(ours, ours))


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        ("Rendimento;Importo\n4,486;50000000", "Row 1: These are yields"),
        ("quote;amount\n4,486%;50000000", "Row 2: These are yields"),
        ("4,486\t50000000", "Row 1: These are yields"),
        ("Asta IT0005716839\nquote;amount\n96;50000000", "Row 1.*names IT0005716839"),
        ("BTP 3,00% 15/09/2029\nquote;amount\n96;50000000", "names BTP 3,00%"),
        ("OPTES 2026/0412\nquote;amount\n96;50000000", "names 2026/0412"),
        ("Prezzo;Importo (mln)\n96,52;1.500", "Row 2.*ambiguous"),
        ("quote,amount\n96.52,5E+07", "Row 2.*rounded"),
        ("quote,amount\n96,52,50000000", "Row 2: It has more figures"),
        ("Prezzo;Importo;Nominale\n96;1;2", "Both “Importo” and “Nominale”"),
        ("Prezzo;Importo (USD)\n96;1000000", "unit that cannot be used"),
        ("N;quote;amount\n1;96;1000000\nTotale;96;3000000", "Row 3: It is called a total"),
        ("96,52;4,486;50000000", "add headings"),
        ("96,5;1000000\nquote;amount\n96;1000000", "Row 1: This may be a bid"),
        ('quote,amount\n"96.52,1000000\n96.49,1000000', "quotation mark"),
        ("quote;amount\n96,52;fifty", "Row 2.*not an amount"),
        ("quote;amount\n#DIV/0!;", "Row 2.*#DIV/0!"),
        ("", "No bids were found"),
    ],
)
def test_what_is_ambiguous_or_unreadable_is_refused_with_its_row(read, saved, cause):
    with pytest.raises(Unreadable, match=cause):
        read(saved.encode())


def test_past_the_limits_a_file_is_refused(read):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 30_000_000)
    for data, cause in (
        (b" " * (5 * 2**20 + 1), "5 MB"),
        (b"quote,amount\n" + b"96,1000000\n" * 10_001, "10,000 rows"),
        (xlsx([[1]] * 10_001), "10,000 rows"),
        (packed.getvalue(), "unpacks"),
        (xlsx([["quote"]])[:900], "damaged"),
    ):
        with pytest.raises(Unreadable, match=cause):
            read(data)


def test_an_exchange_reads_the_isin_to_deliver_and_not_the_one_issued():
    saved = "ISIN;Prezzo;Importo;Titolo\nIT0005729931;96,52;1m;it0009990109"
    assert bids_in(read_bid_text(saved, auction("6X0-exchange"))) == [
        bid("96.52", 10**6, "IT0009990109")
    ]


def test_a_lone_column_goes_beside_what_is_typed():
    reading = read_bid_text("96,52\n96,49\n", BTP)
    assert [entry.quote for entry in reading.entries] == [Decimal("96.52"), Decimal("96.49")]
    assert merged([Cells("1", "5m")], [Cells("2"), Cells("3")], reading.columns) == rows(
        "2 5m", "3"
    )


CELLS = st.sampled_from(
    ["", "96,52", "50000000", "Totale", "nota", "#N/D", "Prezzo", "Importo", "5m"]
)


@given(st.lists(st.lists(CELLS, max_size=4), max_size=6))
def test_every_row_is_read_or_listed_or_the_file_is_refused(lines):
    try:
        reading = read_bid_text("\n".join(";".join(line) for line in lines), BTP)
    except Unreadable:
        return
    listed = [note for note in reading.notes if note.startswith("Row")]
    assert sum(map(any, lines)) - len(reading.rows) - len(listed) in (0, 1)  # the headings


@pytest.mark.parametrize("language", ["en", "it"])
@given(st.lists(st.tuples(st.integers(-999, 9999), st.integers(1, 10**12)), min_size=1, max_size=5))
def test_what_is_copied_out_reads_back_the_same(language, figures):
    use_language(language, {})
    bids = [Bid(Decimal(quote) / 1000, amount) for quote, amount in figures]
    typed = [Cells(str(one.quote), str(Decimal(one.amount) / 100)) for one in bids]
    copied = copied_text({Column.QUOTE: "Yield", Column.AMOUNT: "Amount (€)"}, typed)
    assert bids_in(read_bid_text(copied, BOT)) == bids


def test_copied_text_starts_no_formula():
    assert copied_text({Column.QUOTE: "Price"}, [Cells("=A1")]) == "Price\n'=A1\n"
