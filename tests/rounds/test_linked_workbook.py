"""A workbook that is linked once, and saved as Excel saves it."""

import pytest
from openpyxl import Workbook

from desk.ui.rounds.linked_workbook import GRACE_SECONDS, Watch
from tests.support.held_files import held
from tests.support.round_screen import LINES, announcement, cards_of, quotes, sheet


@pytest.fixture
def path(bank, tmp_path):
    bank.deliver(*map(announcement, range(4)))
    save(tmp_path / "prices.xlsx", sheet())
    return tmp_path / "prices.xlsx"


def save(path, rows):
    book = Workbook()
    book.active.append(rows[0])
    for isin, price, amount in rows[1:]:
        book.active.append((isin, float(price), int(amount)))
    book.save(path.with_name("A1B2C3D4"))
    path.unlink(missing_ok=True)
    path.with_name("A1B2C3D4").rename(path)


def test_each_save_is_on_offer_and_one_key_takes_its_changes(bank, path, sit_at, monkeypatch):
    monkeypatch.setattr("desk.ui.kit.paper.file_to_open", lambda *_: path)
    trader = sit_at(bank.desk, page=None)
    cards, filling = cards_of(trader), trader.window.round.filling
    trader.press("Ctrl+Shift+O")
    trader.until(lambda: len(filling.offered) == 4)
    assert quotes(cards[0]) == []
    trader.press("F5", "Ctrl+Up")

    rows = sheet()
    rows[4] = (rows[4][0], "101.10", rows[4][2])
    save(path, rows)
    assert list(trader.until(lambda: filling.offered)) == [LINES[1]]
    assert "101.10" in cards[1].remarks.text()
    trader.press("F5")
    assert (quotes(cards[0])[0], quotes(cards[1])[0]) == ("100.05", "101.10")
    assert bank.sent() == []

    save(path, rows[:-3])
    trader.until(lambda: "no bids for this line" in cards[3].remarks.text())

    trader.close()
    again = sit_at(bank.open(), page=None)
    assert list(again.until(lambda: again.window.round.filling.offered)) == [LINES[0]]


@pytest.mark.parametrize("spoil", ["missing", "half written", "cannot be opened"])
def test_a_save_in_progress_is_waited_for_and_a_lasting_fault_is_told(bank, path, spoil):
    watch, whole = Watch(path, [bank.dossier(one).auction for one in LINES[:4]]), path.read_bytes()
    assert watch.look(0) is None
    assert len(watch.look(0.1).lines) == 4
    assert watch.look(0.2) is None
    path.unlink()
    if spoil == "half written":
        path.write_bytes(whole[: len(whole) // 2])
    elif spoil == "cannot be opened":
        path.mkdir()
    assert [watch.look(1), watch.look(1.1)] == [None, None]
    assert isinstance(watch.look(1.2 + GRACE_SECONDS), str)
    if path.is_dir():
        path.rmdir()
    save(path, sheet(cents=1))
    assert watch.look(3) is None
    assert str(watch.look(3.1).lines[LINES[0]].entries[0].quote) == "100.05"


def test_excels_own_way_of_saving_raises_no_trouble_and_offers_only_the_whole(bank, path, sit_at):
    """It keeps an owner file beside the workbook, and swaps the old for the new in two renames."""
    path.with_name("~$prices.xlsx").write_bytes(b"\x06trader".ljust(165))
    trader = sit_at(bank.desk, page=None)
    cards, filling = cards_of(trader), trader.window.round.filling
    filling.workbook.link(path)
    trader.until(lambda: filling.offered)
    trader.press("F5")
    troubles = []
    filling.workbook.changed.connect(lambda: troubles.append(filling.workbook.trouble))

    new, old = path.with_name("5E6F7000"), path.with_name("9C0D1E2F.tmp")
    save(new, sheet(cents=3))
    path.rename(old)
    trader.qtbot.wait(250)
    new.rename(path)
    with held(path, readable=False):
        trader.qtbot.wait(400)
        assert not filling.offered
    old.unlink()
    assert len(trader.until(lambda: filling.offered)) == 4
    assert (troubles, quotes(cards[0])[0]) == ([""], "100.04")
    trader.press("F5")
    assert quotes(cards[0]) == ["100.07", "100.05", "100.03"]
