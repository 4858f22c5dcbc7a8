from contextlib import closing
from datetime import date
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt

from desk.domain.book.results import YieldKind
from desk.domain.core.bids import Cells
from desk.domain.core.errors import Refused
from desk.ui.market.importing import ImportReport, import_history
from desk.ui.market.past_auctions import PastAuctions
from desk.ui.market.past_dialog import PastDialog
from desk.ui.rehearsing.replay_dialog import ReplayDialog
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.bidding.round_lines import next_round, rounds_of
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.market.importing import import_results
from desk.workflows.market.past import past_of_line
from desk.workflows.rehearsing import drills
from desk.workflows.rehearsing.real_days import real_days, replay_day
from tests.market.workbooks import BOT, BTP, CCT, LINKER, line, workbook
from tests.support.window import words_in

MILLION = 1_000_000_00
BTP_DAY, BOT_DAY, SUPPLEMENTARY_DAY = (date(2025, 3, day) for day in (27, 26, 28))


@pytest.fixture
def imported(rehearsal, tmp_path):
    import_results(rehearsal, workbook(tmp_path / "aste.xls"))
    return rehearsal


def bid_and_close(desk, day, isin, *rows):
    (ours,) = (one for one in replay_day(desk, day).auctions if one.startswith(isin))
    bid.send(desk, bid.review(desk, ours, [Cells(*row) for row in rows]))
    drills.close_round(desk)
    desk.clock.advance(1)
    receive.sync_all(desk)
    return take_overview(desk).dossiers[ours]


def test_a_day_opens_as_a_round_and_keeps_its_answer_back(imported):
    for _ in range(3):  # the reference is drawn afresh each time
        replay_day(imported, BTP_DAY)
        overview = take_overview(imported)
        lines = next_round(rounds_of(overview.dossiers.values()), imported.clock()).lines
        assert [one.auction.security.isin for one in lines] == [BTP, CCT, LINKER]
        assert lines[0].auction.offered == 2000 * MILLION
        assert 0 < abs(overview.guard.references[lines[0].id].level - 100) < Decimal("0.2")
        assert [one.price for one in past_of_line(imported, lines[0]).auctions] == [Decimal("99.5")]


def test_a_better_bid_is_filled_and_a_worse_one_is_not(imported):
    rows = (("100.01", "30 mln"), ("100.00", "20 mln"), ("99.99", "70 mln"))
    dossier = bid_and_close(imported, BTP_DAY, BTP, *rows)
    result = dossier.result
    assert (result.allotted, result.level) == (40 * MILLION, 100)
    assert (result.total_bid, result.total_allotted) == (3_100_550_000_00, 2000 * MILLION)
    assert dict(result.yields)[YieldKind.PUBLIC] == Decimal("3.02")
    past = past_of_line(imported, dossier)
    assert (past.auctions[-1].share, past.year.share) == (2, 2)


def test_a_bill_is_judged_by_yield(imported):
    result = bid_and_close(imported, BOT_DAY, BOT, ("1.999", "30 mln"), ("2.001", "9 mln")).result
    assert (result.allotted, result.level) == (30 * MILLION, 2)


def test_a_supplementary_that_nobody_took_has_its_ordinary_price(imported):
    result = bid_and_close(imported, SUPPLEMENTARY_DAY, BTP, ("", "30 mln")).result
    assert (result.allotted, result.level) == (30 * MILLION, 100)


def test_the_years_share_counts_what_we_stayed_out_of(rehearsal, tmp_path):
    receive.sync_all(rehearsal)
    dossiers = take_overview(rehearsal).dossiers.values()
    ours, other = rounds_of(dossiers)[0].lines[:2]
    quote = take_overview(rehearsal).guard.references[ours.id].level + Decimal("0.30")
    bid.send(rehearsal, bid.review(rehearsal, ours.id, [Cells(str(quote), "100 mln")]))
    drills.close_round(rehearsal)
    rehearsal.clock.advance(1)
    receive.sync_all(rehearsal)
    days = dict.fromkeys(("day", "settlement"), f"{rehearsal.clock():%d-%m-%Y}")
    rows = [line(isin=one.auction.security.isin, **days) for one in (ours, other)]
    import_results(rehearsal, workbook(tmp_path / "a.xls", [*rows, line(**days)]))
    past = past_of_line(rehearsal, ours)
    assert [(one.ours, one.share) for one in past.auctions] == [(100 * MILLION, 5)]
    assert (past.year.share, past.year.auctions, past.year.unknown) == (Decimal("1.67"), 3, 1)


def test_days_imported_for_real_can_be_replayed_but_only_in_rehearsal(bank, tmp_path, clock):
    desk = bank.desk
    import_results(desk, workbook(tmp_path / "aste.xls"))
    desk.keep_copy()
    before = take_overview(desk).head
    with pytest.raises(Refused, match="Only a rehearsal"):
        replay_day(desk, BTP_DAY)
    with closing(open_desk(desk.home, clock, type(desk.settings)())) as rehearsal:
        assert len(real_days(rehearsal)) == 4
        assert len(replay_day(rehearsal, BTP_DAY).auctions) == 3
    assert take_overview(desk).head == before


def test_by_command(astadesk, tmp_path):
    assert "No result of 27/03/2025" in astadesk("history", "--replay", "2025-03-27").err
    astadesk("history", "--import", workbook(tmp_path / "aste.xls"))
    days = astadesk("history", "--days", "--json").json
    assert days[2] == {"day": "2025-03-26", "lines": ["BOT 30/09/2025"]}
    opened = astadesk("history", "--replay", "27/03/2025", "--json").json
    assert len(opened["auctions"]) == 3 and "Invented" in opened["notes"][0]


def test_from_the_window(rehearsal, sit_at, tmp_path, monkeypatch, qtbot):
    monkeypatch.setattr("desk.ui.kit.paper.file_to_open", lambda *_: workbook(tmp_path / "a.zip"))
    trader = sit_at(rehearsal)
    window, backend = trader.window, trader.window.backend
    import_history(window, backend)
    report = trader.dialog(ImportReport)
    assert "Auctions added: 6" in report.summary.text()
    report.reject()
    window.rehearsal.replay.trigger()
    dialog = trader.dialog(ReplayDialog)
    assert trader.until(lambda: dialog.days.current).day == BTP_DAY
    qtbot.keyClick(dialog.days, Qt.Key.Key_Return)
    trader.no_dialog()
    found = trader.until(lambda: [d for d in backend.overview.dossiers.values() if BTP in d.id])
    assert len(found) == 1
    summary = PastAuctions(backend)
    qtbot.addWidget(summary)
    summary.show()
    summary.show_dossier(found[0])
    assert trader.until(summary.summary.text) == "27/02/25: 99.50, 3.12%, cover 1.55"
    qtbot.mouseClick(summary, Qt.MouseButton.LeftButton)
    table = summary.findChild(PastDialog)
    assert trader.until(table.table.text).startswith("27/02/2025 | ordinary | 2,000 | 3,100.55")
    assert "not the Treasury's score" in words_in(table)
    table.reject()
