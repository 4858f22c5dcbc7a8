"""The side and the figures that a client is told, and those in the allocation's workbook."""

import io
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pypdfium2
import pytest

from desk.domain.orders.allocation import propose
from desk.domain.orders.order import Plan
from desk.workflows.orders import allocating
from desk.workflows.orders.confirmations import _pdf, _workbook, write_confirmations
from desk.workflows.orders.sharing import Sharing
from forms.clients.confirmation import Confirmation, Line, confirmation_pdf
from tests.orders.allotted import ORDERS, REPLACED, allot, bid_for, enter
from tests.orders.books import order
from tests.support.facts import NEXT_WEEK, NOW, at, dossier, result, sent, with_security
from tests.support.samples import BTP, auction

D = Decimal
BOUGHT = Confirmation(
    dealer="Banca",
    client="Alfa",
    security="BTP",
    isin="IT0005729931",
    traded=NOW,
    settlement=NEXT_WEEK,
    client_buys=True,
    lines=[
        Line("R1", D(3000), D("98.5"), D(2000), D(98), None, D("1.5"), D("1961.5")),
        Line("R2", D(1000), None, D(1000), D(98), None, D("0.5"), D("980.5")),
    ],
)


def text_in(pdf):
    with pypdfium2.PdfDocument(pdf) as pages:
        return " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())


def said(language="en", **changes):
    return text_in(confirmation_pdf(replace(BOUGHT, **changes), language))


@pytest.mark.parametrize(
    ("language", "client_buys", "side", "cash"),
    [
        ("en", True, "You buy", "You pay € 2,942.00 on 05/11/2026"),
        ("en", False, "You sell", "You receive € 2,942.00 on 05/11/2026"),
        ("it", True, "acquisto", "debito: € 2.942,00"),
        ("it", False, "vendita", "credito: € 2.942,00"),
    ],
)
def test_a_client_that_buys_pays_and_one_that_sells_receives(language, client_buys, side, cash):
    text = said(language, client_buys=client_buys)
    assert side in text and cash in text


def test_each_order_has_its_figures_and_the_last_row_their_sums():
    text = said(index_ratio=D("1.1"))
    assert "R1 3,000 98.50 2,000 98.00 1.50 1,961.50 " in text
    assert "R2 1,000 at market 1,000 98.00 0.50 980.50" in text
    assert "Total 4,000 3,000 2.00 2,942.00 " in text and "1.10000 " in text
    bill = BOUGHT.lines[0]._replace(limit=D("2.1"), rate=D("2.2"))
    assert "2.10% 2,000 98.00 (2.200%)" in said(lines=[bill], in_yields=True)


def test_a_client_that_got_nothing_is_asked_for_nothing():
    text = said(lines=[Line("R1", D(3000), D(97), D(0), None, None, D(0), D(0))])
    assert "Nothing was allotted" in text and "You pay" not in text


def test_a_confirmation_says_how_far_it_can_be_relied_on():
    assert said().count("PROVISIONAL") == 2
    final = said(confirmed=at(60))
    assert "10:01:00" in final
    assert not any(x in final for x in ("PROVISIONAL", "replaces", "differs", "cut-off"))
    doubtful = said(confirmed=at(60), replaces=at(30), is_disputed=True, late=["R2"])
    assert all(x in doubtful for x in ("10:00:30", "differs", "in time: R2"))


def written(desk, folder):
    *pdfs, workbook = write_confirmations(desk, BTP, folder / "out")
    sheets = [list(sheet.values) for sheet in openpyxl.load_workbook(workbook)]
    return [text_in(path.read_bytes()) for path in pdfs], *sheets


def test_the_papers_give_each_share_and_come_to_the_banks_result(bank, tmp_path):
    (first, _), orders, totals = written(allot(bank, ORDERS[:2]), tmp_path)
    # 40 million at 96.48 is 38,592,000, and 0.3516484% of it has accrued.
    assert "A 40,000,000 96.52 40,000,000 96.48 140,659.36 38,732,659.36" in first
    assert "You pay € 38,732,659.36 on 02/11/2026" in first and "Cliente A" in first
    assert "PROVISIONAL" in first and "differs" not in first and "cut-off" not in first
    assert orders[1][:8] == ("A", "Cliente A", 40e6, 96.52, 40e6, 96.48, 140_659.36, 38_732_659.36)
    assert orders[1][8].endswith("PROVISIONAL")
    assert [row[1:] for row in totals[1:4]] == [
        (70e6, 67_782_153.88),
        (5e6, 4_841_582.42),
        (75e6, 72_473_736.30),
    ]
    assert totals[5] == ("Our gain", None, 150_000)  # the fee


def test_the_papers_tell_of_a_loss_a_late_order_a_difference_and_a_replacement(bank, tmp_path):
    bid_for(bank, ORDERS[:1])
    bank.clock.advance(3601)
    enter(bank.desk, order("LATE", "96.55", 9_000_000))
    bank.deliver("6X3-btp")
    allocating.confirm(bank.desk, allocating.sharing_of(bank.desk, BTP))
    bank.deliver(REPLACED)
    cheap = {"A": (4_000_000_000, D("96.00"))}
    allocating.confirm(bank.desk, allocating.sharing_of(bank.desk, BTP), cheap, "as promised")
    (first, late), orders, totals = written(bank.desk, tmp_path)
    assert "replaces" in first and "differs" in first and "PROVISIONAL" not in first
    assert "in time: LATE" in late
    assert "confirmed" in orders[1][8] and "differs" in orders[1][8] and "cut-off" in orders[2][8]
    assert totals[5] == ("Our loss", None, 92_000)  # 0.48% of 40 million, less the fee on 50


def test_a_confirmation_takes_its_side_and_its_terms_from_the_auction_and_the_result(bank):
    terms = with_security(auction("6X0-bot-buyback"), index_ratio=D(2))
    came = result(10, "19.7998", level="2", worst="2", dealer_pays=False, settlement=NEXT_WEEK)
    line = dossier(terms, sent("2 10"), result=came)
    shared = propose(line, [order("A", "2", 10_000_000)], Plan())
    fresh = dict.fromkeys(("confirmed", "superseded", "reopened", "version"))
    facts = {"dossier": line, "auction": terms, "result": came, "late": (), "uncovered": ()}
    sharing = Sharing(proposal=shared, allocation=shared, **facts, **fresh)
    text = text_in(_pdf(bank.desk, sharing, shared.shares, "en"))
    assert "2.00% 10,000,000 98.999 (2.000%)" in text and "2.00000" in text
    assert "You receive € 19,799,800.00 on 05/11/2026" in text
    unpaid = _workbook(bank.desk, replace(sharing, result=result(0)))
    assert list(openpyxl.load_workbook(io.BytesIO(unpaid))["Totals"].values)[3][1:] == (0, 0)
