"""What the owner sees, in each format. tests/data/sheets/libreoffice was saved by LibreOffice."""

import io
import quopri
import zipfile
from struct import pack

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from xlwt.CompoundDoc import XlsDoc

from desk.domain.core.errors import Unreadable
from desk.intake.files import read_bid_file, read_bid_text
from desk.intake.formats import seen_in_file
from tests.intake.test_files import BTP, EXPECTED, bids_in, ods, xls, xlsx
from tests.support.sheet_cases import CASES, SHEETS

SAVED = SHEETS / "libreoffice"
HEADINGS = ["Prezzo", "Importo"]
LINES = [HEADINGS, [96.52, 5e7], [96.49, 25.5e6]]


def zipped(parts):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return output.getvalue()


def said(reading):
    return "\n".join(reading.notes)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_what_a_spreadsheet_saved_is_read_as_it_was_seen(kind):
    reading = read_bid_file(SAVED / f"seen.{kind}", BTP)
    assert bids_in(reading) == EXPECTED
    for note in (
        "Column B skipped, as hidden",
        *(f"Row {row} skipped, as hidden" for row in (4, 5, 6)),  # hidden, folded and flat
        "Row 7 skipped, as struck through",
        "Row 9 skipped, as it is for BTP 3,35% set33",  # by a merged cell
        "Hidden sheets not read: Ieri",
    ):
        assert note in said(reading)
    with pytest.raises(Unreadable, match="Row 2: It is partly struck"):
        read_bid_file(SAVED / f"partly.{kind}", BTP)
    reading = read_bid_file(SAVED / f"rule.{kind}", BTP)
    assert bids_in(reading) == EXPECTED and "conditional" not in said(reading)  # none holds


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_figure_with_one_digit_struck_is_refused(kind):
    with pytest.raises(Unreadable, match="Row 3: It is partly struck"):
        read_bid_file(SAVED / f"partly.{kind}", BTP)


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize(
    ("heading", "stored", "code"),
    [
        ("Importo (mln)", 5e7, "0.0,,"),
        ("Importo", 5e7, '#,##0.0,," mln"'),
        ("Importo", 5e7, "#,##0,_);(#,##0,)"),
        ("Importo", 50, '0" mln"'),
        ("Importo (mln)", 50, '0" mln"'),
        ("Importo (mln)", 50, "#,##0"),
        ("Importo", 5e7, '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-;_-* "-"??\\ "€"_-;_-@_-'),
        ("Importo", 5e7, "[$€-410] #,##0;[Red]-#,##0"),
        ("Importo", 5e7, "0.00E+00"),
    ],
)
def test_an_amount_is_scaled_once(read, workbook, heading, stored, code):
    assert bids_in(read(workbook([["Prezzo", heading], [96.52, (stored, code)]]))) == EXPECTED[:1]


@pytest.mark.parametrize(
    ("code", "cause"), [("#,##0,", "gives another"), (";;;", "hides its figure")]
)
def test_a_format_that_contradicts_the_heading_or_hides_the_figure_is_refused(read, code, cause):
    with pytest.raises(Unreadable, match=cause):
        read(xlsx([["Prezzo", "Importo (mln)"], [96.52, (50_000, code)]]))


def test_a_refusal_says_that_the_missing_column_is_hidden(read):
    book = openpyxl.load_workbook(io.BytesIO(xlsx([[*HEADINGS, "Note"], [96.52, 5e7, "a"]])))
    book.active.column_dimensions["B"].hidden = True
    book.save(output := io.BytesIO())
    with pytest.raises(Unreadable, match=r"headed amount.*\nColumn B skipped, as hidden"):
        read(output.getvalue())


def test_one_heading_merged_over_two_columns_of_figures_is_refused(read):
    with xlsxwriter.Workbook(output := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Prezzo", "", "", "Note"])
        sheet.merge_range("B1:C1", "Importo")
        sheet.write_row(1, 0, [96.52, 3e7, 2e7])
    with pytest.raises(Unreadable, match="column to read"):
        read(output.getvalue())


def test_a_long_history_with_prices_and_volumes_is_not_taken_for_the_bids(read):
    history = [["Giorno", "Prezzo", "Volume"], *([f"g{n}", 96, 1e6] for n in range(400))]
    assert bids_in(read(xlsx(history, LINES))) == EXPECTED


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_bids_far_down_a_long_sheet_are_found(read, workbook):
    others = [["IT0005722845", 96.1, 1e6]] * 300
    lines = [["ISIN", *HEADINGS], *others, *(["IT0005729931", *line] for line in LINES[1:])]
    assert bids_in(read(workbook(lines))) == EXPECTED


PAGE = """<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><style><!--
.xl65 {text-decoration:line-through;} tr.off td {display: none}
--></style></head><body><h1>Offerte BTP 4% ott36</h1><table>
<col><col width=0 style='display:none'><col>
<tr><th>Prezzo<th>Nominale<th>Importo (€/000)
<tr><td x:num="96.52">96,5<td>1<td x:num="50000000">50.000
<tr style='display:none'><td>96,40<td>1<td>10000
<tr class=off><td>96,30<td>1<td>10000
<tr><td class=xl65>96,20<td>1<td><s>10000</s>
<tr><td>96,49<td>1<td>&nbsp;25500<span hidden>9</span>
</table></body></html>"""
ARCHIVE = (
    b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="part"\r\n\r\n--part\r\n'
    b"Content-Type: text/html; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
    + quopri.encodestring(PAGE.encode())
    + b"\r\n--part--\r\n"
)


@pytest.mark.parametrize("data", [*map(PAGE.encode, ("utf-8", "cp1252", "utf-16")), ARCHIVE])
def test_a_web_page_is_read_as_it_is_shown(read, data):
    reading = read(data)
    assert bids_in(reading) == EXPECTED
    assert said(reading).count("as hidden") == 3 and "Row 6 skipped, as struck" in said(reading)


def test_a_page_that_libreoffice_saved_is_scaled_once():
    assert bids_in(read_bid_file(SAVED / "rule.html", BTP)) == EXPECTED


def test_a_clipboard_table_that_only_frames_text_is_read_as_text():
    lines = ["96,52;50m", "96,49;25,5m"]
    framed = f"<table><tr><td>{'<br>'.join(lines)}</table>"
    assert bids_in(read_bid_text("\n".join(lines), BTP, framed)) == EXPECTED


def xml2003(*rows):
    def cell(value, marks=""):
        kind = "String" if isinstance(value, str) else "Number"
        return f'<Cell {marks}><Data ss:Type="{kind}">{value}</Data></Cell>'

    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    body = "".join(
        f"<Row {row}>{cell(quote)}{cell(1)}{cell(amount, marks)}</Row>"
        for row, quote, amount, marks in rows
    )
    return (
        f'<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}><Styles>'
        '<Style ss:ID="k"><NumberFormat ss:Format="#,##0,"/></Style>'
        '<Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style></Styles>'
        f'<Worksheet ss:Name="A"><Table><Column ss:Index="2" ss:Hidden="1"/>{body}</Table>'
        '</Worksheet><Worksheet ss:Name="B"><WorksheetOptions><Visible>SheetHidden</Visible>'
        "</WorksheetOptions></Worksheet></Workbook>"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_xml_2003_is_read_as_it_is_shown(read, encoding):
    headings = ("", "Prezzo", "Importo (€/000)", "")
    text = xml2003(
        headings,
        ("", 96.52, 5e7, 'ss:StyleID="k"'),
        ('ss:Index="5" ss:Hidden="1"', 96.4, 1000, ""),
        ('ss:StyleID="x"', 96.3, 1000, ""),
        ("", 96.49, 25_500, ""),
    )
    reading = read(text.encode(encoding))
    assert bids_in(reading) == EXPECTED
    assert all(note in said(reading) for note in ("Row 5 s", "Row 6 s", "Column B s", "read: B"))
    with pytest.raises(Unreadable, match="never calculated"):
        read(xml2003(headings, ("", 96.52, 0, 'ss:Formula="=R1C1"')).encode(encoding))


def record(kind, body=b""):
    return (
        bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body
    )


def wide(text):
    return pack("<I", len(text)) + text.encode("utf-16-le")


def test_xlsb_is_read_as_it_is_shown(read):
    def row(index, flags=0):
        return record(0, pack("<IIHBBBI", index, 0, 300, 0, flags, 0, 0))

    def bid_row(index, quote, amount, flags=0, styles=(0, 0)):
        hundredths = record(2, pack("<IIi", 0, styles[0], round(quote * 100) << 2 | 3))
        return row(index, flags) + hundredths + record(5, pack("<IId", 2, styles[1], amount))

    with zipfile.ZipFile(SHEETS / "binary.xlsb") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    links = "".join(
        f'<Relationship Id="{n}" Type="x/{n}" Target="{n}.bin"/>'
        for n in ("styles", "sharedStrings")
    )
    rels = "xl/_rels/workbook.bin.rels"
    parts[rels] = parts[rels].replace(b"</Rel", links.encode() + b"</Rel")
    texts = ("Prezzo", "Nominale", "Importo (€/000)")
    parts["xl/sharedStrings.bin"] = b"".join(record(19, b"\0" + wide(text)) for text in texts)
    parts["xl/styles.bin"] = b"".join(
        [
            record(44, pack("<H", 164) + wide("#,##0,")),
            *(record(43, pack("<HH", 220, flags)) for flags in (0, 8)),
            record(47, bytes(16)),
            record(617),
            *(record(47, pack("<HHH", 0, *pair)) for pair in ((0, 0), (164, 0), (0, 1))),
        ]
    )
    parts["xl/worksheets/sheet1.bin"] = b"".join(
        [
            record(60, pack("<IIIIH", 1, 1, 2048, 0, 1)),
            row(0),
            *(record(7, pack("<III", n, 0, n)) for n in range(3)),
            bid_row(1, 96.52, 5e7, styles=(0, 1)),
            bid_row(2, 96.4, 1000, flags=0x10),
            bid_row(3, 96.3, 1000, styles=(2, 2)),
            bid_row(4, 96.49, 25_500),
            record(130),
        ]
    )
    reading = read(zipped(parts))
    assert bids_in(reading) == EXPECTED
    assert all(note in said(reading) for note in ("Column B s", "3 skipped, as hid", "as struck"))


def compound(stream, name="Workbook"):
    XlsDoc().save(output := io.BytesIO(), stream)
    old, new = (f"{text}\0".encode("utf-16-le") for text in ("Workbook", name))
    entries = (text.ljust(64, b"\0") + pack("<H", len(text)) for text in (old, new))
    return output.getvalue().replace(*entries)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (compound(bytes(5000), "EncryptedPackage"), "protected by a password"),
        (compound(pack("<HH16xHH", 0x809, 16, 0x2F, 6) + bytes(5000)), "protected by a password"),
        (zipped({"META-INF/manifest.xml": "<m:encryption-data/>"}), "protected by a password"),
        (compound(bytes(5000), "WordDocument"), "type Word"),
        (zipped({"word/document.xml": ""}), "type Word"),
        (zipped({"bids.csv": "96;1m"}), "type ZIP"),
        (b"%PDF-1.7", "type PDF"),
        (b'<?xml version="1.0"?><orders/>', "type XML"),
        (b"<html><frameset><frame src=a.htm></frameset></html>", "holds no table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_called_what_it_is(read, data, cause):
    with pytest.raises(Unreadable, match=cause):
        read(data)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.sampled_from([case["file"] for case in CASES]), st.data())
def test_a_damaged_file_is_read_or_refused_in_words(name, draw):
    data = bytearray((SHEETS / name).read_bytes())
    data[draw.draw(st.integers(0, len(data) - 1))] = draw.draw(st.integers(0, 255))
    try:
        sheets = seen_in_file(bytes(data), 150)
    except Unreadable as error:
        assert str(error).endswith(".")
    else:
        assert all(row.cells[-1] != "" for sheet in sheets for row in sheet.table.rows)
