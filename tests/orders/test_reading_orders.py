from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.styles import Font

from desk.domain.core.errors import Unreadable
from desk.domain.orders.order import Account, Order
from desk.intake.orders import read_order_cells, read_order_file, read_order_text
from tests.support.samples import auction

BTP, HEAD = auction("6X0-btp"), "reference,client,account,limit,amount\n"
TWO = (
    Order(reference="007", client="Total SpA", limit=Decimal("96.52"), amount=5_000_000_00),
    Order(reference="7", client="BTP Fund; Sicav", amount=1_500_000_00),
)


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "007,Total SpA,client,96.52,5000000\n7,BTP Fund; Sicav,,,1500000",
        "Ordini asta\nN. ordine\tCliente\tPrezzo limite\tImporto (mln)\n007\tTotal SpA\t96,52\t5\n"
        "7\tBTP Fund; Sicav\tAl meglio\t1,5\nTotale\t\t\t6,5",
        "Rif.|Controparte|Limite|Nominale\n007|Total SpA|96,52|5.000\n7|BTP Fund; Sicav|mkt|1.500\n"
        "Importi in migliaia".replace("5.000", "5000").replace("1.500", "1500"),
        "007\tTotal SpA\t96,52\t5m\n7\tBTP Fund; Sicav\t\t1.500.000",
        "isin,ref,client,limit,amount,stato\nIT0005729931,007,Total SpA,96.52,5m,\n"
        "IT0005729733,007,Beta,98.8,1m,\nIT0005729931,8,Beta,96.5,1m,annullato\n"
        "IT0005729931,7,BTP Fund; Sicav,,1.5m,",
    ],
)
def test_one_book_however_it_is_written(text):
    assert read_order_text(text, BTP).orders == TWO


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B,Beta,,96.5,1000500", "multiple of € 1,000"),
        ("B,Beta,,96.5,-1000", "multiple of € 1,000"),
        ("B,Beta,,96.5,", "no amount"),
        ("B,Beta,,,ten", "not an amount"),
        ("B,Beta,,soon,1m", "not a price"),
        ("B,Beta,,0,1m", "cannot be a limit"),
        ("B,Beta,,3.5%,1m", "looks like a yield"),
        ("B,Beta,ours?,96.5,1m", "not an account"),
        (",Beta,,96.5,1m", "no reference"),
        ("B,,,96.5,1m", "names no client"),
        ("B,Be\x01ta,,96.5,1m", "invisible character"),
        ("B,Societ\ufffd,,96.5,1m", "garbled"),
        ("B,Beta,,96,50,1000000", "comma splitting"),
        ("A,Alfa,,96.5,1m", "also in row 2"),
    ],
)
def test_a_bad_row_is_named(row, cause):
    with pytest.raises(Unreadable, match=f"Row 3: .*{cause}"):
        read_order_text(f"{HEAD}A,Alfa,,96.5,1m\n{row}", BTP)


@pytest.mark.parametrize(
    ("headings", "cause"),
    [
        ("ref,client,note,amount", "limit, limite"),
        ("ref,client,rendimento limite,amount", "yield"),
        ("ref,client,limit,amount USD", "unit"),
    ],
)
def test_doubtful_headings_are_refused(headings, cause):
    with pytest.raises(Unreadable, match=f"Row 1: .*{cause}"):
        read_order_text(f"{headings}\nA,Alfa,3.5,1m", BTP)


def test_a_workbook_is_read_as_its_owner_sees_it(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["Riferimento", "Cliente", "Limite", "Importo"])
    sheet.append([7, "Total SpA", 96.52, 5e6])
    sheet.append([8, "Hidden", 96.5, 1e6])
    sheet.append([9, "Struck", 96.5, 1e6])
    sheet.append([7, "BTP Fund; Sicav", None, 1.5e6])
    sheet["A2"].number_format, sheet.row_dimensions[3].hidden = "000", True
    for cell in sheet[4]:
        cell.font = Font(strike=True)
    other = book.create_sheet("IT0005729733")
    other.append(["ref", "client", "limit", "amount"])
    other.append(["X", "Beta", 98.8, 1e6])
    book.save(path := tmp_path / "orders.xlsx")
    orders, notes = read_order_file(path, BTP)
    assert orders == TWO
    assert all(
        words in "\n".join(notes)
        for words in ("Row 3 skipped, as hidden", "Row 4 skipped, as struck", "IT0005729733")
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_guessed_code_page_is_told(tmp_path, encoding):
    (path := tmp_path / "orders.csv").write_text(f"{HEAD}A,Società Alfa,,96.5,1m", encoding)
    (order,), notes = read_order_file(path, BTP)
    assert order.client == "Società Alfa"
    assert ("not in Unicode" in notes[0]) == (encoding == "cp1252")


def test_ten_thousand_are_read_and_no_more():
    def table(count):
        return HEAD + "".join(f"{n},Alfa,,96.5,1000\n" for n in range(count))

    assert len(read_order_text(table(10_000), BTP).orders) == 10_000
    for count in (10_001, 50_000):
        with pytest.raises(Unreadable, match="at most 10,000 orders"):
            read_order_text(table(count), BTP)


@given(
    st.from_regex(r"[0-9A-Z]{1,9}", fullmatch=True), st.integers(1, 10**6), st.integers(9000, 11000)
)
def test_typed_and_pasted_orders_agree(reference, lots, hundredths):
    limit = Decimal(hundredths) / 100
    meant = Order(
        reference=reference, client="", account=Account.OWN, limit=limit, amount=lots * 1000_00
    )
    cells = (reference, "", "conto proprio", str(limit), f"{lots}000")
    assert read_order_cells(*cells, BTP).orders == (meant,)
    assert read_order_text(HEAD + ",".join(cells), BTP).orders == (meant,)
