"""A row or a column is not harmless merely because it was not recognised."""

import pytest

from desk.domain.core.errors import Unreadable
from desk.domain.core.tone import Tone
from desk.domain.orders.order import Account
from desk.intake.files import read_bid_text
from desk.intake.lines import read_round_text
from desk.intake.orders import read_order_text
from desk.intake.roles.doubts import Doubt, KnownAnswers
from desk.intake.tables import as_note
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
    with pytest.raises(Unreadable, match="is not a client"):
        read_order_text(f"{HEAD}\n{ONE}\n{TWO}".replace("Beta", mark), BTP)


def test_a_status_is_not_called_unused():
    assert "not part" not in str(read_order_text(beside("Stato", "attivo", "attivo"), BTP).notes)


@pytest.mark.parametrize(
    "text",
    [
        *(
            beside("Note", "", note)
            for note in ("ridotto a 2 mln", "nuovo limite 100,20", "cliente vende", "di cui retail")
        ),
        f"Piano A\n{HEAD}\n{ONE}\nPiano B\n{TWO}",
        f"{HEAD}\nClienti\n{ONE}\nPortafoglio di proprietà\n{TWO}",
    ],
)
def test_words_that_could_change_a_row_are_asked_about(text):
    test_a_doubtful_row_can_be_left_out(text)


@pytest.mark.parametrize("text", [beside("Note", "", "per conto proprio"), beside("C/P", "C", "P")])
def test_a_hint_of_own_account_is_asked_about(text):
    with pytest.raises(Doubt):
        read_order_text(text, BTP)


@pytest.mark.parametrize(
    "note", ["ore 10.30", "il 12.10.2026", "tel 02 7200 0000", "3 mln a 96,49"]
)
def test_a_note_that_changes_nothing_passes(note):
    assert len(read_order_text(beside("Note", "", note), BTP).orders) == 2


def test_the_row_that_is_replaced_can_be_left_out():
    text = beside("Note", "", "replaces A1")
    with pytest.raises(Doubt) as asked:
        read_order_text(text, BTP)
    answers = KnownAnswers(given=read_columns_flag(asked.value.options[0].answers.flag))
    assert [one.reference for one in read_order_text(text, BTP, answers=answers).orders] == ["A2"]


@pytest.mark.parametrize("end", ["limite da comunicare", "vedi sotto", "\n* Beta fino a 96,40"])
def test_a_limit_elsewhere_is_not_at_market(end):
    with pytest.raises(Unreadable, match="limit is blank"):
        read_order_text(f"{HEAD};Note\n{ONE};\nA2;Beta;;3m;{end}", BTP)


@pytest.mark.parametrize("read", [read_bid_text, read_order_text])
def test_a_later_death_refuses_and_an_earlier_one_does_not(read):
    read(beside("Stato", "annullato", "attivo").replace("A2", "A1"), BTP)
    with pytest.raises(Unreadable, match="may cancel row 2"):
        read(beside("Stato", "attivo", "annullato").replace("A2", "A1"), BTP)


@pytest.mark.parametrize("read", [read_bid_text, read_order_text])
def test_rivals_are_asked_about_and_the_flag_keeps_earlier_answers(read):
    text = (
        "Rif;Cliente;Prezzo;Overbidding;Prezzo finale;Importo;Importo autorizzato;Note\n"
        "A1;Alfa;96,50;0,05;96,55;5m;4m;\nA2;Beta;96,40;0,03;96,43;7m;2m;cliente vende"
    )
    with pytest.raises(Doubt) as asked:
        read(text, BTP)
    given = asked.value.options[0].answers
    assert given.flag == "amount=F,quote=E"
    with pytest.raises(Doubt, match="amount=F,quote=E,dead="):
        read(text, BTP, answers=KnownAnswers(given=given))


@pytest.mark.parametrize(("heading", "advice"), [("Cumulato", "own amount"), ("Lotti", "in euros")])
def test_a_column_that_is_no_amount_says_what_is_needed(heading, advice):
    with pytest.raises(Unreadable, match=advice):
        read_bid_text(f"Prezzo;{heading}\n96,52;2.000.000\n96,49;5.000.000", BTP)


def test_a_bare_unit_heads_a_block_beside_another():
    text = f"BOT 12 mesi;;;{BTP.security.isin};\nPrezzo;Mln;;Prezzo;Mln\n98,10;7;;96,52;5"
    assert [one.amount for one in read_bid_text(text, BTP).entries] == [500_000_000]


@pytest.mark.parametrize(
    "note", ["sostituisce il precedente", "ridotto a 2", "il cliente ha rinunciato", "not approved"]
)
def test_a_note_that_tells_of_a_change_is_asked_about(note):
    reading = read_leaving_out(read_order_text, beside("Note", "", note))
    assert [one.reference for one in reading.orders] == ["A1"]
    assert reading.dead == ("A2",)


@pytest.mark.parametrize("note", ["in attesa del prezzo", "level to follow"])
def test_a_price_that_is_still_to_come_is_not_at_market(note):
    with pytest.raises(Unreadable, match="Its limit is blank"):
        read_order_text(f"{HEAD};Note\n{ONE};\nA2;Beta;;3.000.000;{note}", BTP)


@pytest.mark.parametrize("name", ["Portafoglio di proprietà", "Prop book", "Ns. portafoglio"])
def test_the_banks_own_book_is_no_client(name):
    orders = read_order_text(f"{HEAD}\n{ONE}\nA2;{name};96,49;3.000.000", BTP).orders
    assert [one.account for one in orders] == [Account.CLIENT, Account.OWN]


def test_an_order_that_is_replaced_is_offered_for_cancelling():
    text = beside("Note", "", "sostituisce A1")
    told = KnownAnswers(given=read_columns_flag("dead=replaced:sostituisce a1"))
    assert read_order_text(text, BTP, answers=told).dead == ("A1",)


def test_a_holding_is_neither_the_amount_nor_a_bid():
    text = "Nominale detenuto;Prezzo;Offerta (mln)\n80000000;96,52;10\n60000000;96,49;20"
    assert [one.amount for one in read_bid_text(text, BTP).entries] == [10 * 10**8, 20 * 10**8]
    memo = "Nome;Prezzo;Importo\nTesoreria;96,52;2m\nTrading;96,49;3m\nCurrent position;96,38;120m"
    assert len(read_leaving_out(read_bid_text, memo).entries) == 2


def test_a_note_on_only_some_rows_is_amber():
    def amber(*notes):
        said = map(as_note, read_order_text(beside("Note", *notes), BTP).notes)
        return [one for one in said if one.tone is Tone.CAUTION and "Note" in one]

    assert "sentire Marco" in amber("", "sentire Marco")[0] and not amber("via chat", "via chat")


def test_a_bid_in_yield_that_equals_the_two_above_is_no_total_of_the_prices():
    bot = auction("6X0-bot")
    rows = [(BTP, "96,52;;50m"), (BTP, "96,49;;40m"), (bot, ";2,056;20m"), (bot, ";2,053;60m")]
    rows += [(bot, ";2,047;30m"), (BTP, "96,40;;90m")]
    text = "\n".join(["ISIN;Price;Yield;Amount", *(f"{x.security.isin};{y}" for x, y in rows)])
    assert [len(one.rows) for one in read_round_text(text, [BTP, bot]).lines.values()] == [3, 3]
    assert [len(read_bid_text(text, one).rows) for one in (BTP, bot)] == [3, 3]


def test_two_codes_that_may_be_sides_are_asked_about():
    with pytest.raises(Doubt, match="may be a purchase or a sale"):
        read_bid_text("Verb;Price;Amount\nBY;96,52;2m\nSL;96,49;3m", BTP)


def test_a_year_and_a_number_is_an_orders_reference():
    text = (
        "Nr. disposizione;Cliente;Limite;Importo\n2026/1327;Alfa;96,52;2m\n2026/1328;Beta;96,49;3m"
    )
    assert [one.reference for one in read_order_text(text, BTP).orders] == [
        "2026/1327",
        "2026/1328",
    ]


def test_a_block_of_dead_orders_adds_up_to_nothing():
    text = f"{HEAD};Stato\n{ONE};annullato\nTot. parziale;;;0;\n{TWO};attivo\nTotale;;;3.000.000;"
    assert [one.reference for one in read_order_text(text, BTP).orders] == ["A2"]


@pytest.mark.parametrize("order", [1, -1])
def test_a_lines_first_bid_is_no_total_of_another_lines_in_the_other_column(order):
    first, second = [(BTP, "96,52;;{}m"), (auction("6X0-bot"), ";2,056;{}m")][::order]
    rows = [(*first, 20), (*first, 30), (*second, 50), (*second, 100)]
    lines = (f"{one.security.isin};{text.format(amount)}" for one, text, amount in rows)
    text = "\n".join(["ISIN;Price;Yield;Amount", *lines])
    found = read_round_text(text, [first[0], second[0]]).lines
    assert [len(one.rows) for one in found.values()] == [2, 2]
    assert len(read_bid_text(text, second[0]).rows) == 2
