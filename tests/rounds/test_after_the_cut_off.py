"""The band above the lines and the sentence beneath them, from the cut-off to the last result."""

from tests.support.round_screen import cards_of, copy
from tests.support.samples import BTP, sample

OTHER = "IT0005729949/00005/T/E"


def test_they_say_what_has_come_and_invite_no_bids(bank, clock, sit_at):
    bank.deliver("6X0-btp", sample("6X0-btp", {"6C0": OTHER, "020": "00000000102"}))
    for line in (BTP, OTHER):
        bank.place(line, "96,52 50m", "96,49 25m", "96,40 10m")
    trader = sit_at(bank.desk, page=None)
    cards_of(trader, 2)
    band, beneath = trader.window.round.band.totals, trader.window.round.filling.notes

    def says(above, below):
        trader.until(lambda: below in beneath.text())
        assert band.text() == f"We bid 170 mln {above}"

    assert "Cash, if filled" in band.text() and "Type the bids" in beneath.text()
    assert "Ctrl+Enter review" in trader.window.round.hint.text()
    clock.advance(7200)
    says("Allotted awaited", "Bidding has closed, and there is no result yet")
    assert trader.window.round.hint.text().startswith("F6 results")
    bank.drop(sample("6X3-btp"))
    says("Allotted, in 1 of 2 lines 75 mln", "Lines with a result: 1 of 2")
    bank.drop(sample("6X3-btp", {"6C0": OTHER, "020": "00000000103"}))
    # Each 6X3 allots 75 million, for 72,473,736.30.
    says("Allotted 150 mln We pay 144.95 mln", "Every line has its result")


def test_bids_that_never_went_are_not_counted_and_are_told_of(bank, clock, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk, page=None)
    card, page = cards_of(trader, 1)[0], trader.window.round
    copy([("96.52", "50000000"), ("96.50", "20000000")])
    trader.press("Ctrl+V")
    trader.until(lambda: card.ladder.bids)
    clock.advance(7200)
    trader.until(lambda: "Bidding has closed" in page.filling.notes.text())
    assert page.band.totals.text() == "We bid 0 mln Allotted awaited Lines ▲ 1 NEVER SENT"


def test_a_linked_workbook_offers_nothing_for_a_closed_line(bank, clock, sit_at, tmp_path):
    bank.deliver("6X0-btp")
    (path := tmp_path / "prices.csv").write_text("Price,Amount\n96.52,50000000\n")
    trader = sit_at(bank.desk, page=None)
    filling = trader.window.round.filling
    filling.workbook.link(path)
    trader.until(filling.take.isVisible)
    clock.advance(7200)
    trader.until(lambda: "Bidding has closed" in filling.notes.text())
    assert not (filling.take.isVisible() or filling.more.isVisible())
