"""What is said above and beneath the lines, on a small screen."""

from openpyxl import Workbook

from desk.domain.core.language import use_language
from desk.intake.lines import read_round_text
from desk.settings.languages import catalogue
from desk.ui.bidding.sheet_notes import NotesDialog, counted
from tests.support import four_lines
from tests.support.round_screen import announcement, cards_of, copy, quotes, sheet


def test_however_much_a_paste_leaves_out_the_count_and_its_key_are_whole(bank, sit_at):
    bank.deliver(*map(announcement, range(4)))
    trader = sit_at(bank.desk, page=None)
    trader.window.resize(1366, 700)
    cards, more = cards_of(trader), trader.window.round.filling.more
    assert not more.isVisible()
    copy([*sheet(), *(("IT0005729949", f"99.{n:02}", "5000000") for n in range(40))])
    trader.press("Ctrl+V")
    trader.until(lambda: quotes(cards[3]))
    # The two are that plain text hides no row, and which headings were used.
    assert more.text() == "▲ Rows left out: 40 · other notes: 2 (F4)"
    trader.until(lambda: more.visibleRegion().boundingRect().width() >= more.sizeHint().width())
    assert trader.window.width() == 1366
    trader.press("F4")
    dialog = trader.dialog(NotesDialog)
    listed = dialog.notes.toPlainText().splitlines()
    assert [note.split()[1] for note in listed[:-2]] == [str(row) for row in range(14, 54)]
    assert dialog.height() < 700


def test_a_linked_workbooks_omissions_are_counted_before_it_is_taken(bank, sit_at, tmp_path):
    bank.deliver(*map(announcement, range(4)))
    book = Workbook()
    for row in (*sheet(5), *sheet()[1:] * 4):
        book.active.append(row)
    for number in range(17, 65):  # more than are listed one by one
        book.active.row_dimensions[number].hidden = True
    book.save(path := tmp_path / "prices.xlsx")
    trader = sit_at(bank.desk, page=None)
    cards, filling = cards_of(trader), trader.window.round.filling
    filling.workbook.link(path)
    trader.until(filling.more.isVisible)
    assert "Rows left out: 51 " in filling.more.text()
    trader.press("F5")
    assert quotes(cards[0]) and "Rows left out: 51 " in filling.more.text()


def test_rows_left_out_are_counted_in_italian_too():
    use_language("it", catalogue("it"))
    isins = (*four_lines.ISINS, "IT0005729949", "IT0005729907", "IT0005729915")
    text = "ISIN\tPrezzo\tImporto\n" + "".join(f"{isin}\t99,50\t5000000\n" for isin in isins)
    said = counted(read_round_text(text, four_lines.AUCTIONS).notes)
    assert said == "▲ Righe escluse: 3 · altre note: 2 (F4)"
