"""Five lines in every state, on the smallest and on a large screen, in both languages."""

import pytest

from desk.domain.core.bids import Cells
from desk.settings import languages
from desk.ui.kit.widgets import Note
from desk.ui.rounds.painted_text import PaintedText, _setting
from desk.workflows.bidding import bid, kept_drafts
from tests.support.round_screen import LINES, announcement, cards_of
from tests.support.samples import rows, sample

BOT = "IT0005670895/00001/T/E"


@pytest.fixture(params=["en", "it"])
def trader(request, bank, sit_at):
    languages.use(request.param)
    bank.deliver(*map(announcement, range(4)))
    bank.deliver(sample("6X0-bot", {"6C4": "ECR  /005/20261029/1100/20261102"}))
    for line in LINES[:4]:
        kept_drafts.keep(bank.desk, line, rows("100.04 130m", "100.02 120.25m"))
        bank.place(line, "100.04 130m", "100.02 120.25m")
    bid.set_reference(bank.desk, LINES[0], "99.98")
    bid.send(bank.desk, bid.review_withdrawal(bank.desk, LINES[1]))
    bank.submit(LINES[2], "100.05 30m")
    bank.deliver(bank.returned("601 - 301"))
    bank.clock.advance(11)
    trader = sit_at(bank.desk, page=None)
    cards_of(trader, 5)
    lines = trader.window.round.lines
    typed = [Cells("+6", "130,000,000"), Cells("100.03", "120,250,000")]
    lines.replace({LINES[0]: typed, LINES[3]: rows("100.06 30m"), BOT: rows("2.051 100m")})
    lines.cards[LINES[3]].ladder.go_to()
    lines.toggle_hold()
    return trader


def cut(page):
    found = [
        mark.text
        for plate in page.findChildren(PaintedText)
        if plate.isVisible()
        for mark in plate.marks
        if _setting(mark, plate.width(), plate.zoom).text.text() != mark.text
    ]
    for note in (one for one in page.findChildren(Note) if one.isVisible()):
        found += [x for x in note._lines if note.fontMetrics().horizontalAdvance(x) > note.width()]
    return found


def test_nothing_is_cut_at_1366_in_the_round_or_the_ticket(trader):
    trader.window.resize(1366, 720)
    trader.until(lambda: "1" in trader.window.round.band.totals.text())
    trader.until(lambda: all(card.totals.text() for card in cards_of_round(trader)))
    assert cut(trader.window.round) == []
    trader.window.pages.show_page("auctions")
    for line in (BOT, *LINES[:4]):
        trader.choose(line)
        trader.until(lambda: trader.card.isVisible() and trader.card.ladder.width() > 600)
        assert cut(trader.ticket.bids) == []


def test_at_1920_the_figures_that_will_be_sent_are_the_largest_on_the_card(trader):
    trader.window.resize(1920, 1010)
    card = trader.window.round.lines.cards[LINES[0]]
    trader.until(lambda: card.ladder.cells[0].font().pixelSize() > 20)
    size = card.ladder.cells[0].font().pixelSize()
    plates = (plate for plate in card.findChildren(PaintedText) if plate.isVisible())
    large = [x.text for one in plates for x in one.marks if round(x.size * one.zoom) >= size]
    assert large == [card.draft.rows[0].quote]
    assert cut(trader.window.round) == []


def cards_of_round(trader):
    return trader.window.round.lines.cards.values()
