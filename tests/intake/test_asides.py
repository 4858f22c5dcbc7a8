"""Rows and columns that look like bids and are not, beside ordinary ones that are."""

from datetime import date

import pytest

from desk.domain.core.errors import Unreadable
from desk.intake.files import read_bid_file, read_bid_text
from tests.intake.test_files import BOT, BTP, EXPECTED, bids_in, xlsx
from tests.intake.test_tables import FIRST, SECOND, THIRD, with_column
from tests.support.samples import auction, bid

TABLE = f"Prezzo;Importo\n{FIRST}\n{SECOND}"


@pytest.mark.parametrize(
    "saved",
    [
        with_column("", "1", "2") + "\nPMP;96,51;75,5m",
        f"Prezzo MTS;Limite;Nominale\n96,4;{FIRST}\n96,4;{SECOND}",
        f"Mid;Bid;Size\n96,4;{FIRST}\n96,4;{SECOND}",
        f"{TABLE}\n\nORDINI ANNULLATI\n{THIRD}",
        f"{TABLE}\n\nAsta precedente (29/09/2026)\nPrezzo;Importo\n{THIRD}",
        f"Cancelled orders\nPrezzo;Importo\n{THIRD}\nOfferte di oggi\n{TABLE}",
        with_column("Data asta", "29/10/2026", "29/10/2026", "29/09/2026"),
        with_column("Side", "Buy", "Buy"),
        with_column("Cliente", "A", "V"),
        with_column("Trader", "Max", "Anna"),
        with_column("Note", "limite", "come ieri"),
        with_column("Divisa", "EUR", "EUR"),
        "Prezzo;Importo\n96,52;50000\n96,49;25500\n\nImporti in migliaia di euro",
        "Ciao, per asta BTP 4% ott36:\n50 mln @ 96,52\n25,5 mln @ 96,49\ngrazie",
        "Prezzo;Q.tà (€ mln)\n96,52;50\n96,49;25,5",
        f"BTP 7Y;;;BTP 4% ott36\nPrezzo;Importo;;Prezzo;Importo\n{THIRD};;{FIRST}\n;;;{SECOND}",
    ],
)
def test_only_the_bids_are_read(saved):
    assert bids_in(read_bid_text(saved, BTP)) == EXPECTED


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (f"{TABLE}\n96,51;75,5m", "Row 4.*may be a total"),
        (f"Prezzo MTS;Nominale\n{FIRST}", "may not be your own quote"),
        (f"Prezzo;Limite;Nominale\n96,4;{FIRST}", "Both “Prezzo” and “Limite”"),
        (f"{TABLE}\nScenario alternativo\n{THIRD}", "Row 5: It is under"),
        (f"{TABLE}\nAsta del 29/09/2026\n{THIRD}", "Row 5: It is under"),
        (with_column("Data", "29/10/2026", "29/09/2026"), "Row 3.*another auction"),
        (with_column("Side", "Buy", "Sell"), "purchases and sales"),
        (with_column("Segno", "A", "V"), "purchases and sales"),
        (with_column("Unit", "EUR", "k"), "Row 3.*column of units"),
        ("Prezzo;Importo (mln)\n96,52;50\nImporti in migliaia", "second unit"),
        (with_column("Flag", "1", "0"), "Row 3.*may not be a bid"),
        (with_column("", "Bid 1", "Limit"), "Row 3.*may not be a bid"),
        (with_column("Scenario", "Base", "Aggressivo"), "alternatives"),
        (with_column("Divisa", "EUR", "USD"), "Row 3.*in euros"),
        (f"Prezzo 1;Importo 1;Prezzo 2;Importo 2\n{FIRST};{SECOND}", "run across"),
        (";Bid 1;Bid 2\nPrezzo;96,52;96,49\nImporto;5m;6m", "run across"),
        (f"Prezzo;Importo;;Prezzo;Importo\n{FIRST};;{SECOND}", "column to read"),
    ],
)
def test_what_may_be_no_bid_is_refused(saved, cause):
    with pytest.raises(Unreadable, match=cause):
        read_bid_text(saved, BTP)


def test_a_bid_may_equal_the_sum_of_those_above():
    reading = read_bid_text("Prezzo;Importo\n96,52;10m\n96,51;10m\n96,50;20m", BTP)
    assert bids_in(reading)[2] == bid("96.50", 20_000_000)


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("6X0-bot", "BOT;Rendimento;Importo\n6M;2,01;50m\n12M;2,1;25m"),
        ("6G0-collection", "Durata;Tasso;Importo\nO/N;2,01;50m\n1W;2,1;25m\nT/N;2,2;5m"),
    ],
)
def test_another_term_is_another_auction(name, saved):
    assert bids_in(read_bid_text(saved, auction(name))) == [bid("2.01", 50_000_000)]


def test_a_workbooks_own_dates_tell_the_auction(tmp_path):
    days = [[date(2026, 9, 29), 96.1, 4e7], [date(2026, 10, 29), 96.52, 5e7]]
    (path := tmp_path / "bids.xlsx").write_bytes(xlsx([["Data asta", "Prezzo", "Importo"], *days]))
    assert bids_in(read_bid_file(path, BTP)) == EXPECTED[:1]


@pytest.mark.parametrize(("quote", "warns"), [("0.02", True), ("0.02%", False), ("2.02", False)])
def test_a_yield_that_may_be_a_fraction_is_told(quote, warns):
    notes = read_bid_text(f"Yield;Amount\n{quote};50m", BOT).notes
    assert any("fraction" in note for note in notes) == warns
