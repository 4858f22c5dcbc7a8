"""A workbook that is linked once, and saved as Excel saves it."""

import pytest
from openpyxl import Workbook

from desk.ui.rounds.linked_workbook import GRACE_SECONDS, Watch
from tests.rounds.test_line_control import review, send
from tests.rounds.test_screen import write
from tests.support.held_files import held
from tests.support.orders_screen import back_to
from tests.support.round_screen import LINES, announcement, cards_of, quotes, sheet
from tests.support.window import words_in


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
    trader.until(lambda: "no longer has this line" in cards[3].remarks.text())

    trader.close()
    again = sit_at(bank.open(), page=None)
    cards, filling = cards_of(again), again.window.round.filling
    again.until(lambda: "no longer has this line" in cards[3].remarks.text())
    assert (quotes(cards[0])[0], filling.offered) == ("100.05", {})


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


def test_excels_own_way_of_saving_raises_no_trouble_and_offers_only_the_whole(
    bank, path, sit_at, monkeypatch
):
    """It keeps an owner file beside the workbook, and swaps the old for the new in two renames."""
    looks, look = [], Watch.look

    def look_with_time_stopped(watch, now):
        looks.append(news := look(watch, 0))
        return news

    def let_it_look():
        enough = len(looks) + 4  # one may be under way, and a changed file is read at the second
        trader.until(lambda: len(looks) >= enough)

    monkeypatch.setattr(Watch, "look", look_with_time_stopped)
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
    let_it_look()
    new.rename(path)
    with held(path, readable=False):
        let_it_look()
        assert not filling.offered
    old.unlink()
    assert len(trader.until(lambda: filling.offered)) == 4
    assert (troubles, quotes(cards[0])[0]) == ([""], "100.04")
    trader.press("F5")
    assert quotes(cards[0]) == ["100.07", "100.05", "100.03"]


@pytest.fixture
def linked(bank, path, sit_at):
    """A trader who has taken the workbook's bids, and sent them."""
    trader = sit_at(bank.desk, page=None)
    cards_of(trader)
    trader.window.round.filling.workbook.link(path)
    trader.until(lambda: trader.window.round.filling.offered)
    trader.press("F5")
    send(trader, bank)
    return trader


def test_an_unchanged_workbook_is_not_offered_after_a_restart(bank, linked, sit_at):
    linked.press("Return")
    write(linked, "10m")
    send(linked, bank)
    linked.close()
    again = sit_at(bank.open(), page=None)
    card, filling = cards_of(again)[0], again.window.round.filling
    again.until(lambda: "Nothing new" in filling.news.text())
    again.press("F5")
    assert card.ladder.typed()[0].amount == "10,000,000"


@pytest.mark.parametrize("screen", ["Ctrl+1", "Ctrl+T"])
def test_a_save_that_is_not_taken_is_a_warning_and_undo_offers_it_again(linked, path, screen):
    card = cards_of(linked)[0]
    linked.press("Ctrl+Up", screen)
    card = linked.card if screen == "Ctrl+T" else card
    save(path, sheet(cents=-3))
    linked.until(lambda: "F5 takes" in card.remarks.text())
    linked.press("F5", "Ctrl+Z")
    assert quotes(card)[0] == "100.05"
    dialog = review(linked)
    assert "The linked workbook has changed, and now has: 100.01" in words_in(dialog)
    assert not dialog.send.isEnabled()
    dialog.reject()
    back_to(linked)
    linked.press("F5")
    assert quotes(card)[0] == "100.01"


def test_a_save_that_is_not_taken_is_told_of_a_line_that_stays(linked, path):
    card = cards_of(linked)[0]
    save(path, sheet(cents=-3))
    linked.until(lambda: "F5 takes" in card.remarks.text())
    said = "already stand. The linked workbook has changed, and now has: 100.01"
    assert said in words_in(review(linked))


def test_a_save_that_is_not_taken_is_still_a_warning_after_the_cut_off(linked, path, clock):
    card = cards_of(linked)[0]
    linked.press("Ctrl+Up")
    save(path, sheet(cents=-3))
    linked.until(lambda: "F5 takes" in card.remarks.text())
    clock.advance(card.dossier.seconds_left(clock()) + 1)
    linked.until(lambda: not card.is_open)
    assert "The linked workbook has changed" in words_in(review(linked))


def test_a_line_that_leaves_the_workbook_is_offered_for_withdrawal(bank, linked, path):
    card = cards_of(linked)[0]
    save(path, [sheet()[0], *sheet()[4:]])
    linked.until(lambda: "no longer has this line. Ctrl+W withdraws it." in card.remarks.text())
    linked.press("Ctrl+Shift+Del")
    linked.until(lambda: "no longer has this line. Ctrl+W withdraws it." in card.remarks.text())
    send(linked, bank, "Ctrl+W")
    linked.until(lambda: not card.remarks.text())


def test_columns_that_are_rightly_ignored_raise_nothing_amber(bank, tmp_path, sit_at):
    bank.deliver(*map(announcement, range(4)))
    heading, *bids = sheet()
    table = [(*heading, "Trader", "Notes"), *((*one, "Desk", "core") for one in bids)]
    (path := tmp_path / "wide.csv").write_text("\n".join(map(",".join, table)))
    trader = sit_at(bank.desk, page=None)
    cards, filling = cards_of(trader), trader.window.round.filling
    filling.take_file(path)
    trader.until(lambda: quotes(cards[3]))
    said = [filling.notes.text(), filling.more.text(), *(card.remarks.text() for card in cards)]
    assert "▲" not in "".join(said)
