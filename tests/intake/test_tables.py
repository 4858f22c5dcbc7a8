"""Headings, marks and whose row it is, which are the same in every format."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.core.errors import Unreadable
from desk.intake.files import read_bid_text
from desk.intake.names import Fit, naming_of
from tests.intake.test_files import BOT, BTP, EXPECTED, bids_in
from tests.support.samples import auction, bid

FIRST, SECOND, THIRD = "96,52;50.000.000", "96,49;25.500.000", "96,10;40.000.000"


def with_column(heading, *values):
    rows = zip(values, (FIRST, SECOND, THIRD), strict=False)
    return "\n".join([f"{heading};Prezzo;Importo", *map(";".join, rows)])


@pytest.mark.parametrize(
    ("fit", "names"),
    [
        (
            Fit.OURS,
            "it0005729931|BTP 4% ott36|BTPS 4 10/01/36|BTPS 4 01/10/36|Btp Tf 4% Ot36 Eur"
            "|BTP-1OT36 4%|BTP 01.10.2036 4,00%|BTP 4 10/36|BTP 1 ottobre 2036|BTP4%OTT36"
            "|4% Oct-36|BTP 4.00 2036|BTP 4 ott 36|2036-10-01|BTP 10 anni 4% scad. 01/10/2036",
        ),
        (Fit.LIKELY, "BTP 10Y|BTP 2036|BTP 4%|BTP 36|BTP 4% 10/01/2036"),
        (
            Fit.UNKNOWN,
            "BTP|decennale|Asta BTP 29/10/2026|BTP ottobre 2026|BTP 29/10|BTP 29 ottobre"
            "|BTP 29 ottobre 2026|BTP 2 novembre 2026|BTP 12.11",
        ),
        (
            Fit.OTHER,
            "IT0005722845|BTP 4% feb37|BTP 4% apr36|BTPS 4 ½ 10/01/36|BTPS 4 1/2 10/01/36|BTP 7Y"
            "|BTPS 3.35 09/15/33|BTPS 5 10/01/36|BOT 14/10/27|BTP€i 4% ott36|BTP Italia ott36"
            "|CCTeu ott36|DBR 4 10/01/36|OPTES 2026/0412|BTP 4% 15/10/2036|3,35% set33"
            "|BTP 15 ott 36",
        ),
    ],
)
def test_names_as_desks_write_them(fit, names):
    assert [name for name in names.split("|") if naming_of(name, BTP).fit is not fit] == []


def test_a_bill_is_told_by_its_maturity_or_its_term():
    names = ("BOT 31/03/26", "BOTS 0 03/31/26", "Bot Zc Mz26 S Eur", "BOT 6 mesi")
    assert [naming_of(name, BOT).fit for name in names] == [*[Fit.OURS] * 3, Fit.LIKELY]
    for name in ("BOT 13/03/26", "BOT 12 mesi", "BOT 14/10/25", "BTP 31/03/26"):
        assert naming_of(name, BOT).fit is Fit.OTHER


@given(
    st.dates(date(2027, 1, 1), date(2075, 1, 1)),
    st.sampled_from(["4", "4.05", "3.35", "0.4"]),
    st.sampled_from(["BTP {c}% {d:%d/%m/%Y}", "BTP {d:%d.%m.%y} {c}%", "BTP {c} {d:%d%b%y}"]),
)
def test_a_full_name_is_ours_only_if_it_is_true(day, coupon, pattern):
    is_true = (day, Decimal(coupon)) == (date(2036, 10, 1), 4)
    assert (naming_of(pattern.format(c=coupon, d=day), BTP).fit is Fit.OURS) == is_true


@pytest.mark.parametrize(
    "saved",
    [
        with_column("Titolo", "BTP 4% ott36", "BTPS 4 10/01/36", "BOT 14/10/27"),
        with_column("", "BTP 4% ott36", "BTP 4% ott36", "BTP 3,35% set33"),
        with_column("Bond", "BTP 10Y", "BTP 10Y", "BTP 7Y"),
        with_column("Scadenza", "01/10/2036", "01/10/2036", "15/09/2033"),
        with_column("Titolo", "decennale", "decennale"),
        with_column("Titolo", "BTP 4% ott36", ""),
        with_column("Benchmark", "DBR 2.6 08/15/35", "BTP 3,85% 2035"),
        with_column("Note", "switch vs BTP 3% 2029", "per il cliente"),
        with_column("Titolo", "BTP 10Y", "BTP 10Y") + "\nTotale;;75,5m",
        with_column("Titolo", "BTP 4% ott36", "BTP 4% ott36") + "\nTotale BTP 4% ott36;96,51;75,5m",
        with_column("Invia", "SI", "sì", "NO"),
        with_column("Send?", "1", "1", "0"),
        with_column("Annullata", "NO", "", "x"),
        with_column("Note", "", "", "Cancelled"),
        with_column("Cliente", "NO", "NO"),
        f"BTP 4% ott36\nPrezzo;Importo\n{FIRST}\n{SECOND}\n\nBTP 3,35% set33\n{THIRD}",
        f"BOT 14/10/27\nPrezzo;Importo\n{THIRD}\nBTP 4% ott36\nPrezzo;Importo\n{FIRST}\n{SECOND}",
        f"BTP 4% ott36;{FIRST}\nBTP 3,35% set33;{THIRD}\nBTP 4% ott36;{SECOND}",
        "Prezzo;Importo (mln);;\n;Proprio;Clienti;Totale\n96,52;30;20;50\n96,49;25,5;;25,5",
        ";Importo;;\nPrezzo;Proprio;Clienti;Totale\n96,52;30m;20m;50m\n96,49;25m;0,5m;25,5m",
        "Prezzo;Importo;\n;Nominale;Controvalore\n96,52;50m;48m\n96,49;25,5m;24m",
        f"Mercato;;Offerta;\nPrezzo;Volume;Prezzo;Importo\n96;7m;{FIRST}\n96;8m;{SECOND}",
        ";Milioni\nPrezzo;Importo\n96,52;50\n96,49;25,5",
        f"Desk;Mercato primario\nPrezzo;Importo\n{FIRST}\n{SECOND}",
        "Price,Size\n96.52,50MM\n96.49,25.5mm",
        "Price,Size\n96.52,50M\n96.49,25.5M",
    ],
)
def test_only_this_auctions_live_rows_are_read(saved):
    assert bids_in(read_bid_text(saved, BTP)) == EXPECTED


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (with_column("Titolo", "BTP 3,35% set33", "BTP 3,35% set33"), "No row is for this"),
        (with_column("Titolo", "BTP 3% 2029") + "\nTotale;;50m", "No row is for this"),
        (with_column("ISIN", "IT0005722845"), "names IT0005722845"),
        (f"BTPS 3.35 09/15/33;{FIRST}", "No row is for this"),
        (f"BTP 4% feb37\nPrezzo;Importo\n{FIRST}", "title names BTP 4% FEB37"),
        (f"Prezzo;Importo\nBTP 4% feb37\n{FIRST}", "Row 2: The sheet's title"),
        (with_column("Titolo", "decennale", "settennale"), "Row 2: The table names several"),
        (with_column("Titolo", "BTP 4% ott36", "il sette anni"), "Row 3: The table names several"),
        (with_column("Titolo", "BTP 4% ott36", "BTP 3% 2029", ""), "Row 4: The table names"),
        (with_column("Titolo", "BTP 4%", "BTP 2036"), "names several"),
        (with_column("ISIN;Titolo", "IT0005729931;BTP 3% 2029"), "names a different one"),
        (with_column("Cliente", "SI", "NO"), "Row 3: “NO” in column A Cliente may mean"),
        (with_column("Invia", "x", ""), "Row 3.*not to be sent"),
        (with_column("Note", "", "da annullare?"), "Row 3.*not to be sent"),
        ("Prezzo;Importo;\n;Proprio;Clienti\n96,52;30m;20m", "Both “Importo Proprio” and"),
        ("Prezzo;Importo;;\n;Proprio;Clienti;Totale\n96,52;30m;20m;60m", "column to read"),
        ("Price,Size (MM)\n96.52,5\n96.49,2500M", "Row 3.*beside MM"),
        ("96,52\t5E+07", "Row 1.*may have been rounded"),
        ("96.52,5E+07\n96.49,2.5E+07", "Row 1.*may have been rounded"),
        ("5,00E+07", "Row 1.*may have been rounded"),
        ("96,52\t1.500 mln", "Row 1.*ambiguous"),
        ("96,52\t#N/A", "Row 1.*#N/A"),
    ],
)
def test_what_cannot_be_told_is_refused(saved, cause):
    with pytest.raises(Unreadable, match=cause):
        read_bid_text(saved, BTP)


def test_other_columns_and_what_plain_text_cannot_show_are_told():
    reading = read_bid_text(with_column("Cliente", "Alfa", "Beta"), BTP)
    assert reading.others == [("A: Cliente", {2: "Alfa", 3: "Beta"})]
    assert reading.notes == [
        "Plain text cannot show hidden or struck-through rows: every row counts.",
        "The bids were read from under “Prezzo”, “Importo”.",
        "Column “A: Cliente” is not part of the bids: “Alfa; Beta”",
    ]


def test_in_an_exchange_the_name_of_the_security_to_deliver_is_not_another_auction():
    saved = (
        "ISIN emesso;Prezzo;Importo;ISIN;Titolo\n"
        "IT0005729931;96,52;1m;IT0009990109;BTP 2% 2028\n"
        "IT0005722845;96,10;2m;IT0009990117;BTP 1% 2027"
    )
    reading = read_bid_text(saved, auction("6X0-exchange"))
    assert bids_in(reading) == [bid("96.52", 10**6, "IT0009990109")]


def test_a_tender_is_told_by_its_number():
    saved = "Asta;Tasso;Importo\nT/2026/0412;2,01;50m\n2026/0413;2,02;60m"
    assert bids_in(read_bid_text(saved, auction("6G0-collection"))) == [bid("2.01", 5 * 10**7)]
