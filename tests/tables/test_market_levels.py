"""A sheet's market price as the line's reference."""

from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.core.bids import Cells
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.bidding.checking import check_round
from desk.workflows.bidding.open_drafts import OpenDrafts
from desk.workflows.bidding.overview import take_overview
from desk.workflows.tables.market_levels import MarketLevel, Origin
from tests.support.round_screen import ISINS, LINES, announcement, cards_of, copy, quotes
from tests.tables.test_asking import saved

LINE = LINES[0]
SLIPPED = [
    ("ISIN", "Prezzo", "Importo", "Prezzo di mercato"),
    (ISINS[0], "101,04", "30.000.000", "100,01"),
    (ISINS[0], "101,02", "60.000.000", "100,01"),
]


@pytest.fixture
def desk(bank):
    bank.deliver(*map(announcement, range(2)))
    return bank.desk


def window_on(desk):
    drafts = OpenDrafts(in_millions=False)
    drafts.follow(take_overview(desk), desk.clock())
    return drafts


def save(desk, drafts):
    kept_drafts.keep_whole(desk, LINE, drafts.start_saving(LINE))
    drafts.finish_saving(LINE)
    drafts.follow(take_overview(desk), desk.clock())


def market(desk, level):
    return {LINE: MarketLevel(Decimal(level), Origin("prices.xlsx", desk.clock()))}


def rules(desk, drafts):
    overview = take_overview(desk)
    verdicts = check_round(overview.guard, [overview.dossiers[LINE]], {LINE: drafts.draft(LINE)})
    return {finding.rule for finding in verdicts[LINE].findings}


def test_it_guards_survives_a_restart_and_goes_with_one_undo(desk):
    drafts = window_on(desk)
    drafts.write({LINE: [Cells("101.04", "30m")]}, markets=market(desk, "100.01"))
    assert rules(desk, drafts)
    save(desk, drafts)
    for window in (drafts, window_on(desk)):
        assert window.notation(LINE).reference == Decimal("100.01")
    drafts.undo([LINE])
    assert (drafts.draft(LINE).rows, drafts.notation(LINE).reference) == ((), None)
    drafts.write({LINE: [Cells("101.04", "30m")]})
    assert not rules(desk, drafts)


def test_a_new_level_moves_no_bid_and_undo_brings_back_the_old(desk):
    drafts = window_on(desk)
    drafts.write({}, markets=market(desk, "100.00"))
    drafts.write({LINE: [Cells("+4", "30m")]})
    drafts.write({}, markets=market(desk, "100.10"))
    save(desk, drafts)
    assert drafts.draft(LINE).bids(desk.dossier(LINE).auction)[0].quote == Decimal("100.04")
    drafts.undo([LINE])
    assert (drafts.draft(LINE).typed[0].quote, drafts.draft(LINE).level) == ("+4", 100)


def test_a_typed_reference_wins_until_it_is_cleared(desk):
    bid.set_reference(desk, LINE, "101.00")
    drafts = window_on(desk)
    drafts.write({LINE: [Cells("+4", "30m")]}, markets=market(desk, "100.01"))
    save(desk, drafts)
    assert (drafts.draft(LINE).rows[0].quote, rules(desk, drafts)) == ("101.04", set())
    drafts.set_reference(LINE, None, desk.clock())
    save(desk, drafts)
    draft = drafts.draft(LINE)
    assert (draft.rows[0].quote, draft.level) == ("101.04", Decimal("100.01"))


def test_the_line_shows_its_source_and_age(desk, sit_at, clock):
    trader = sit_at(desk, page=None)
    card = cards_of(trader, 2)[0]
    copy(SLIPPED)
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(card) and "100.01" in card.remarks.text())
    assert card.reference.level.placeholderText() == "100.01"
    clock.advance(timedelta(minutes=3).total_seconds())
    trader.until(lambda: card.reference.source.text() == "pasted table 3 min old")
    trader.press("Ctrl+Z")
    assert (quotes(card), card.reference.source.text()) == ([], "none")


@pytest.mark.usefixtures("at_the_tests_time")
@pytest.mark.parametrize("command", [("submit", LINE), ("submit-all",)])
def test_a_command_warns_against_it(desk, astadesk, tmp_path, command):
    said = astadesk(*command, saved(tmp_path / "prices.csv", SLIPPED)).err
    assert "Market level 100.01 (prices.csv" in said
    assert any("Warning" in line and "100.01" in line for line in said.splitlines())
