"""A row or a column is not harmless merely because it was not recognised."""

import pytest

from desk.domain.core.errors import Unreadable
from desk.domain.orders.order import Account
from desk.intake.files import read_bid_text
from desk.intake.orders import read_order_text
from desk.intake.roles.doubts import Doubt, KnownAnswers
from desk.workflows.tables.columns_flag import read_columns_flag
from tests.support.samples import auction

BTP = auction("6X0-btp")
HEAD, ONE, TWO = "Rif;Cliente;Limite;Importo", "A1;Alfa;96,52;2.000.000", "A2;Beta;96,49;3.000.000"
BIDS = "Nome;Prezzo;Importo\nBid 1;96,52;2m\nBid 2;96,49;3m\n"


def beside(heading, first, second):
    return f"{HEAD};{heading}\n{ONE};{first}\n{TWO};{second}"


def read_leaving_out(read, text):
    with pytest.raises(Doubt, match="leave the row out") as asked:
        read(text, BTP)
    option = next(one for one in asked.value.options if "leave the row out" in one.label)
    return read(text, BTP, answers=KnownAnswers(given=read_columns_flag(option.answers.flag)))


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\nACQUISTI\n{ONE}\nVENDITE\n{TWO}",
        beside("Motivo annullamento", "", "errore"),
        beside("Importo modificato", "", "5.000.000"),
        beside("Nuovo limite", "", "96,40"),
        beside("Boh", "", "5.000.000"),
        beside("Invia", "Y", ""),
    ],
)
def test_a_doubtful_row_can_be_left_out(text):
    assert [one.reference for one in read_leaving_out(read_order_text, text).orders] == ["A1"]
    assert len(read_leaving_out(read_bid_text, text).rows) == 1


@pytest.mark.parametrize("label", ["\nLimite desk", "\nUltima asta", "Target", "Max", "Plafond"])
def test_a_label_that_breaks_the_pattern_is_asked_about(label):
    assert len(read_leaving_out(read_bid_text, f"{BIDS}{label};96,40;50m").rows) == 2


@pytest.mark.parametrize("read", [read_bid_text, read_order_text])
@pytest.mark.parametrize("head", [f"Ordini di vendita\n{HEAD}", f"{HEAD} vendita"])
def test_sales_by_title_or_heading_are_not_bought(read, head):
    with pytest.raises(Doubt, match="takes purchases"):
        read(f"{head}\n{ONE}\n{TWO}", BTP)


@pytest.mark.parametrize("title", ["Asta di vendita", "Treasury sale", "Acquisti"])
def test_the_treasurys_side_passes(title):
    assert len(read_order_text(f"{title}\n{HEAD}\n{ONE}\n{TWO}", BTP).orders) == 2


@pytest.mark.parametrize("note", ["min 3,95%", "yield 3.95 or better", "almeno 4%"])
def test_a_level_in_a_note_is_not_at_market(note):
    with pytest.raises(Unreadable, match="limit is blank"):
        read_order_text(f"{HEAD};Note\n{ONE};\nA2;Beta;;3m;{note}", BTP)


@pytest.mark.parametrize("heading", ["Annullato il", "Data annullamento", "Cancelled at"])
def test_a_date_of_cancellation_kills_the_row(heading):
    assert read_order_text(beside(heading, "", "24/12/2026"), BTP).dead == ("A2",)


@pytest.mark.parametrize(
    "text",
    [
        beside("Conto proprio", "", "X"),
        beside("Own account", "N", "Y"),
        beside("P/T", "T", "P"),
        f"{HEAD}\nConto terzi\n{ONE}\nConto proprio\n{TWO}",
        f"{HEAD}\n{ONE}\n{TWO}".replace("Beta", "Conto proprio"),
    ],
)
def test_own_account_is_not_a_clients(text):
    orders = read_order_text(text, BTP).orders
    assert [one.account for one in orders] == [Account.CLIENT, Account.OWN]


@pytest.mark.parametrize("mark", ["idem", "”"])
def test_a_ditto_mark_is_no_client(mark):
    with pytest.raises(Unreadable, match="is no client"):
        read_order_text(f"{HEAD}\n{ONE}\n{TWO}".replace("Beta", mark), BTP)


def test_a_status_is_not_called_unused():
    assert "no part" not in str(read_order_text(beside("Stato", "attivo", "attivo"), BTP).notes)
