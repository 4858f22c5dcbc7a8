from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.errors import Unreadable
from desk.intake.lines import Unnamed, read_round_file, read_round_text
from tests.support.four_lines import AUCTIONS, IDS, ISINS, NAMES
from tests.support.samples import auction

A, B, C, D = ISINS
MILLION = 100_000_000
TWO_LINES = {IDS[0]: [("96.52", 30), ("96.50", 60)], IDS[1]: [("99.10", 80)]}


def read(text, auctions=AUCTIONS):
    return read_round_text(text.replace("|", "\t").replace(";", "\n"), auctions)


def bids(reading):
    return {
        line: [(f"{one.quote:.2f}", Decimal(one.amount) / MILLION) for one in found.entries]
        for line, found in reading.lines.items()
    }


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path / "round.xlsx")
    return path / "round.xlsx"


@pytest.mark.parametrize(
    "text",
    [
        f"isin|price|amount;{A}|96,52|30m;{B}|99,10|80m;{A}|96,50|60m",
        f"{A}|96,52|30m;{A}|96,50|60m;{B}|99,10|80m",
        f"titolo|prezzo|importo (mln);{NAMES[0]}|96,52|30;BTP ott36|96,5|60;BTP 4% 10/2030|99,1|80",
        f"{NAMES[0]};prezzo|importo;96,52|30m;96,50|60m;{NAMES[1]};prezzo|importo;99,10|80m",
        f"{A};price|amount;96,52|30m;96,50|60m;Totale|90m;{B};99,10|80m;Totale|80m;Totale|170m",
        f"{A};price|amount;96,52|30m;96,50|60m;{B};importo (mln)|prezzo;80|99,10",
        f"{A}|||{B};price|amount||price|amount;96,52|30m||99,10|80m;96,50|60m",
        f"isin|price|amount;{A}|96,52|30m;{A}|96,50|60m;{B}|99,10|80m;||170m",
        f"isin|price|amount|stato;{A}|96,52|30m;{A}|96,50|60m;{B}|99,10|80m;{C}|98|5m|annullata",
    ],
)
def test_every_arrangement_gives_the_same_lines_and_tells_of_the_rest(text):
    reading = read(text)
    assert bids(reading) == TWO_LINES
    assert not reading.strays
    left = [note for note in reading.notes if "left as it is" in note]
    assert [name in note for name, note in zip(NAMES[2:], left, strict=True)] == [True, True]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"titolo|price|amount;{A}|96,52|30m;BTP 4%|99,10|80m", "Row 3: .*several lines"),
        (f"isin|price|amount;{A}|96,52|30m;|96,50|60m;{B}|99,10|80m", "Row 3: .*not clear"),
        (f"titolo|price|amount;{A}|96,52|30m;il lungo|99,10|80m", "Row 3: .*not clear"),
        (f"isin|titolo|price|amount;{A}|{NAMES[0]}|96|3m;{A}|{NAMES[1]}|99|8m", "Row 3"),
        (f"{A};price|amount;96,52|30m;Il lungo;99,10|80m", "Row 4: .*names no line"),
        (f"{A};price|amount;96,52|30m;price|amount;99,10|80m", "Row 4: .*names no line"),
        (f"{A} e {B};price|amount;96,52|30m", "several lines"),
        (f"isin|price|amount;{A}|96,52|30m;{B}|9x|80m", "Row 3"),
        (f"isin|yield|amount;{A}|3,52|30m", "takes prices"),
        ("isin|price|amount;IT0001234567|96,52|30m", "no bids for this round"),
    ],
)
def test_a_row_in_doubt_is_refused(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read(text)


def test_a_row_for_no_line_is_listed():
    reading = read(f"isin|price|amount;{A}|96,52|30m;IT0001234567|99,10|80m")
    assert list(reading.lines) == [IDS[0]]
    assert not [note for note in reading.lines[IDS[0]].notes if "not part" in note]
    assert "Row 3 skipped, as IT0001234567 is not a line" in reading.strays[0]
    assert reading.strays[0] in reading.notes


def test_a_table_that_names_nothing_serves_only_a_round_of_one():
    with pytest.raises(Unnamed):
        read("price|amount;96,52|30m")
    assert bids(read("price|amount;96,52|30m", AUCTIONS[:1])) == {IDS[0]: [("96.52", 30)]}


def test_each_line_reads_its_own_kind_of_quote():
    bill = auction("6X0-bot")
    text = f"isin|price|yield|amount;{A}|96,52|4,47|30m;{bill.security.isin}|98,9|2,05|50m"
    assert bids(read(text, [AUCTIONS[0], bill])) == {
        IDS[0]: [("96.52", 30)],
        bill.id: [("2.05", 50)],
    }


def test_a_sheet_for_each_line(tmp_path):
    head = ["Prezzo", "Importo (mln)"]
    sheets = {"BTP ott36": [head, [96.52, 30], [96.5, 60]], B: [head, [99.1, 80]]}
    history = [["isin", *head], *[[A, 90, 1]] * 200]
    path = workbook(tmp_path, **sheets, Calcoli=[[1, 2]], Storico=history)
    reading = read_round_file(path, AUCTIONS)
    assert bids(reading) == TWO_LINES
    assert "Sheets not read: Calcoli, Storico." in reading.notes
    with pytest.raises(Unreadable, match="two tables"):
        read_round_file(workbook(tmp_path, **sheets, **{A: [head, [96, 1]]}), AUCTIONS)
    with pytest.raises(Unreadable, match="several lines"):
        read_round_file(workbook(tmp_path, **{A: [[B], head, [96, 1]]}), AUCTIONS)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 4), st.booleans()), max_size=10))
def test_every_row_ends_in_its_own_line_or_is_told(choices):
    choices = [(0, True), *choices]
    names = {True: (*ISINS, "IT0001234567"), False: (*NAMES, "BTP 1% 01/02/2051")}
    body = (f"{names[by_isin][n]}|96,5|7m" for n, by_isin in choices)
    reading = read(";".join(["security|price|amount", *body]))
    found = {row.source: line for line, one in reading.lines.items() for row in one.rows}
    assert found == {row: IDS[n] for row, (n, _) in enumerate(choices, 2) if n < 4}
    assert len(reading.strays) == len(choices) - len(found)
    assert sum(len(one.rows) for one in reading.lines.values()) == len(found)
