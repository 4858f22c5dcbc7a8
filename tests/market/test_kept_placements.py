from contextlib import closing

import pytest

from desk.book.dossiers import Book
from desk.domain.core.bids import Cells
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.market.importing import import_results
from desk.workflows.market.kept_placements import FILE
from desk.workflows.market.past import past_of
from desk.workflows.rehearsing import drills
from desk.workflows.rehearsing.real_days import replay_day
from tests.market.workbooks import BTP, workbook
from tests.rehearsing.test_real_days import BTP_DAY, MILLION


def ours(desk):
    return past_of(desk, BTP, desk.clock().date()).year.ours


def ours_at_the_next_launch(desk):
    with closing(open_desk(desk.home, clock=desk.clock)) as again:
        return ours(again)


def win(desk, folder, amount):
    import_results(desk, workbook(folder / "aste.xls"))
    (line,) = (one for one in replay_day(desk, BTP_DAY).auctions if one.startswith(BTP))
    bid.send(desk, bid.review(desk, line, [Cells("100.01", amount)]))
    assert ours(desk) == 0  # kept before the result, which must then replace it
    drills.close_round(desk)
    desk.clock.advance(1)
    receive.sync_all(desk)
    assert take_overview(desk).dossiers[line].result


def test_the_next_launch_builds_no_dossier(rehearsal, tmp_path, monkeypatch):
    win(rehearsal, tmp_path, "30 mln")
    assert ours(rehearsal) == 30 * MILLION
    monkeypatch.delattr(Book, "dossier")
    assert ours_at_the_next_launch(rehearsal) == 30 * MILLION


@pytest.mark.parametrize("damage", [b"", b'[1, 5, "ab', b"{}", b"\xff"])
def test_a_damaged_file_is_made_again(rehearsal, tmp_path, damage):
    win(rehearsal, tmp_path, "30 mln")
    (rehearsal.folder / FILE).write_bytes(damage)
    assert ours_at_the_next_launch(rehearsal) == 30 * MILLION


def test_what_was_kept_of_another_history_is_not_believed(rehearsal, tmp_path):
    win(rehearsal, tmp_path, "30 mln")
    ours(rehearsal)
    path = rehearsal.folder / FILE
    kept = path.read_text().replace(f'"ours":{30 * MILLION}', f'"ours":{MILLION}')
    path.write_text(kept)
    assert ours_at_the_next_launch(rehearsal) == MILLION
    with rehearsal.known() as reader:
        path.write_text(kept.replace(reader.head().hash, "another"))
    assert ours_at_the_next_launch(rehearsal) == 30 * MILLION
