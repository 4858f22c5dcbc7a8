"""What a table proves about its columns and rows, and what is asked when it does not."""

from decimal import Decimal

import pytest

from desk.domain.core.errors import Unreadable
from desk.intake.files import read_bid_file, read_bid_text
from desk.intake.lines import read_round_text
from desk.intake.orders import read_order_text
from desk.intake.roles.doubts import Answers, ColumnRole, Doubt, KnownAnswers, RowRole
from tests.intake.test_files import BOT, BTP, EXPECTED, bids_in
from tests.intake.test_tables import FIRST, SECOND, THIRD, with_column
from tests.support.samples import DATA, auction, bid

SHEETS = DATA / "faults" / "sheets"
TABLE = f"Prezzo;Importo\n{FIRST}\n{SECOND}"


@pytest.mark.parametrize("name", ["valnom_importo", "orderqty_amount"])
def test_cash_is_not_bid(name):
    reading = read_bid_file(SHEETS / f"{name}.csv", BTP)
    assert bids_in(reading) == [bid("96.52", 5_000_000), bid("96.49", 10_000_000)]
    assert reading.sheet.column_roles[2] is ColumnRole.CASH


@pytest.mark.parametrize("name", ["all_sales", "side_12"])
def test_a_sale_is_not_bought(name):
    with pytest.raises(Unreadable, match="is a sale") as refused:
        read_bid_file(SHEETS / f"{name}.csv", BTP)
    assert not isinstance(refused.value, Doubt)


@pytest.mark.parametrize(
    "saved",
    [
        "Foo;Bar\n" + f"{FIRST}\n{SECOND}",
        "Pz;Titoli chiesti;Importo\n96,52;50m;48.260.000\n96,49;25,5m;24.604.950",
        "Prezzo;Chiesto;Importo\n96,52;50m;48.860.000\n96,49;25,5m;24.910.950",  # 1.20 accrued
        "Prezzo;Chiesto;Importo (mln)\n96,52;50m;48,26\n96,49;25,5m;24,60495",
        "Prezzo;Size;Cash\n96,52;50;48.260.000\n96,49;25,5;24.604.950",
        "Prezzo;Importo;Tranche\n96,52;50m;50m\n96,49;75,5m;25,5m",
        "96,52;50m;48.260.000\n96,49;25,5m;24.604.950",
        "Level;Face;Nominale\n96,52;50m;50m\n96,49;25,5m;25,5m",
        "Prezzo;Importo (€/000)\n96,52;50.000\n96,49;25.500",
        "EUR mn\nPrezzo;Importo\n96,52;50\n96,49;25,5",
        f"Offerti EUR 3.000 mln\n{TABLE}",
        f"Prezzo;Importo\nTotale;75,5m\n{FIRST}\n{SECOND}",
        f"{TABLE}\nIn tutto;75,5m",
        f"{TABLE}\n96,50987;75,5m",
        with_column("Stato", "attivo", "", "revocato") + "\nTotale;;115,5m",
        with_column("Fase", "Working", "New", "Cancelled") + "\nTotale;;75,5m",
        with_column("Side", "1", "1"),
        with_column("Cliente", "Total Return Fund", "Alfa"),
    ],
)
def test_the_evidence_suffices(saved):
    assert bids_in(read_bid_text(saved, BTP)) == EXPECTED


def test_a_ladder_that_adds_up_by_chance_is_no_running_total():
    saved = "Prezzo;Importo;{}\n96,52;5m;5m\n96,49;10m;5m"
    assert bids_in(read_bid_text(saved.format("Lotto"), BTP))[1] == bid("96.49", 10_000_000)
    with pytest.raises(Doubt):
        read_bid_text(saved.format("Foo"), BTP)


def test_a_bid_that_looks_like_a_subtotal_is_never_dropped():
    saved = "Prezzo;Importo;Note\n97,74;1m;ok\n97,54;1m;chat\n97,64;2m;\n97,50;3m;ok"
    with pytest.raises(Unreadable, match=r"Row 4.*may be a total"):
        read_bid_text(saved, BTP)
    assert len(read_bid_text(f"{saved}\nTotale;7m", BTP).rows) == 4


def test_a_yield_proves_cash_too():
    # 182 days at 2%: 100 / (1 + 0.02 x 182 / 360) = 98.999
    reading = read_bid_text("Rendimento;Chiesto;Importo\n2,000;50m;49.499.500", BOT)
    assert bids_in(reading) == [bid("2", 50_000_000)]


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (f"{TABLE}\nTotale;80m", "Row 4: It is a total of € 80,000,000"),
        (f"{TABLE}\nTotale;25,5m", "Row 4: It is a total of"),
        (with_column("Cosa", "Vende", "Vende"), "is a sale"),
        (with_column("Segno", "+", "-"), "Row 3.*is a sale"),
        (with_column("Cosa", "+", "-"), "Row 3.*is a sale"),
    ],
)
def test_evidence_against_refuses(saved, cause):
    with pytest.raises(Unreadable, match=cause):
        read_bid_text(saved, BTP)


def test_a_buyback_takes_sales_only():
    buyback = auction("6X0-buyback")
    assert bids_in(read_bid_text(with_column("Side", "Sell", "2"), buyback)) == EXPECTED
    with pytest.raises(Unreadable, match="is a purchase"):
        read_bid_text(with_column("Side", "Buy", "Buy"), buyback)


@pytest.mark.parametrize(
    ("saved", "flag"),
    [
        ("Prezzo;Foo;Bar\n96,52;7m;50m\n96,49;9m;25,5m", "amount=C"),
        (f"Foo;Bar;Baz;Qux\n96,4;7m;{FIRST}\n96,3;9m;{SECOND}", "amount=D,quote=C"),
        ("Prezzo;Foo;Importo\n96,52;50m;48.500.000\n96,49;25,5m;24.800.000", "amount=B"),
        (f"96,4;{FIRST}\n96,3;{SECOND}", "quote=B"),
        (f"Prezzo MTS;Nominale\n{FIRST}\n{SECOND}", "quote=A"),
        (with_column("Stato", "boh", "ok", "parcheggiato"), "live=boh,dead=parcheggiato"),
        (with_column("Fase", "attivo", "attivo", "fermi tutti"), "dead=fermi tutti"),
        (with_column("Side", "Buy", "Lift"), "buy=lift"),
        (with_column("Cliente", "SI", "NO"), "ignored=A"),
    ],
)
def test_one_answer_settles_a_doubt(saved, flag):
    with pytest.raises(Doubt, match="--columns") as asked:
        read_bid_text(saved, BTP)
    (answers,) = (one.answers for one in asked.value.options if one.answers.flag == flag)
    assert bids_in(read_bid_text(saved, BTP, answers=KnownAnswers(given=answers))) == EXPECTED
    if layout := asked.value.sheet.layout:
        kept = KnownAnswers({layout: answers})
        assert bids_in(read_bid_text(saved, BTP, answers=kept)) == EXPECTED


def test_a_doubt_passes_through_the_round_and_the_orders():
    with pytest.raises(Doubt, match=r"--columns amount=D \(Amount: D Bar\)$"):
        read_round_text(f"ISIN;Prezzo;Foo;Bar\n{BTP.security.isin};96,52;7m;50m", [BTP, BOT])
    with pytest.raises(Doubt, match=r"--columns amount=E \(Amount: E Bar\)$"):
        read_order_text("Ref;Client;Limit;Foo;Bar\nA1;Alfa;96,52;7m;50m", BTP)


def test_an_answer_must_name_a_column():
    given = KnownAnswers(given=Answers({"Nozionale": ColumnRole.AMOUNT}))
    with pytest.raises(Unreadable, match=r"“Nozionale” names no single column.*A to B"):
        read_bid_text(TABLE, BTP, answers=given)


def test_every_column_and_row_has_a_role():
    saved = (
        f"Offerte\nMid;Stato;Note;Prezzo;Importo\n96,4;;x1;{FIRST}\n96,4;;;{SECOND}\n"
        f"96,3;annullato;;{THIRD}\nTotale;;;;75,5m\nFirmato"
    )
    reading = read_bid_text(saved, BTP)
    columns, rows = reading.sheet.column_roles, reading.sheet.row_roles
    assert [columns[n] for n in range(5)] == ["market", "status", "ignored", "quote", "amount"]
    kinds = ("title", "heading", "read", "read", "dead", "total", "note")
    assert rows == dict(enumerate(map(RowRole, kinds), 1))
    assert reading.market == Decimal("96.4")
    assert read_bid_text(with_column("Mid", "96,4", "96,3"), BTP).market is None
