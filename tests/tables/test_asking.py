"""The question, in the round, the ticket, the linked workbook, the orders and the commands."""

import pytest
from PySide6.QtWidgets import QApplication

from desk.intake.roles.doubts import ColumnRole
from desk.ui.bidding.import_preview import ImportDialog
from desk.ui.orders.order_preview import PreviewDialog
from desk.ui.tables.kept_dialog import KeptAnswersDialog
from desk.ui.tables.sheet_dialog import SheetDialog
from desk.ui.tables.sheet_view import COLUMN_WORDS
from desk.workflows.tables.kept_answers import kept_layouts
from tests.support.orders_screen import back_to, orders_page
from tests.support.round_screen import ISINS, LINES, announcement, cards_of, copy

HEADINGS = ("ISIN", "Prezzo", "Piano A", "Piano B")


def two_plans(headings=HEADINGS, millions=20):
    return [
        headings,
        (ISINS[0], "100,04", "30.000.000", f"{millions}.000.000"),
        (ISINS[0], "100,02", "60.000.000", "45.000.000"),
    ]


def saved(path, rows):
    path.write_text("".join(";".join(row) + "\n" for row in rows))
    return path


def amounts(card):
    return [bid.amount // 10**8 for bid in card.ladder.bids if bid]


def opened(trader, kind=SheetDialog):
    dialog = trader.dialog(kind)
    trader.until(dialog.isActiveWindow)
    return dialog


def answer(trader, label):
    """By its number and Enter."""
    options = opened(trader).options
    number = next(n for n in range(options.count()) if label in options.item(n).text())
    trader.press(str(number + 1), "Return")


@pytest.fixture
def trader(bank, sit_at):
    bank.deliver(*map(announcement, range(2)))
    seated = sit_at(bank.desk, page=None)
    seated.line = cards_of(seated, 2)[0]
    return seated


def paste_and_answer(trader):
    copy(two_plans())
    trader.press("Ctrl+V")
    answer(trader, "Piano B")
    trader.until(lambda: amounts(trader.line) == [20, 45])
    back_to(trader)


def test_two_keys_answer_and_the_layout_is_not_asked_about_until_it_changes(trader, bank):
    paste_and_answer(trader)
    assert trader.keystrokes == 3
    copy(two_plans(millions=25))
    trader.press("Ctrl+V")
    trader.until(lambda: amounts(trader.line) == [25, 45])

    copy(two_plans(("ISIN", "Prezzo", "Piano B", "Piano A")))
    trader.press("Ctrl+V")
    dialog = opened(trader)
    trader.press("Return")  # with no answer chosen
    assert dialog.isVisible()
    trader.press("Esc")
    back_to(trader)
    assert amounts(trader.line) == [25, 45] and len(kept_layouts(bank.desk)) == 1


def test_the_last_sheet_is_shown_on_request_and_its_answer_changed_and_forgotten(trader, bank):
    paste_and_answer(trader)
    trader.press("F7")
    dialog = opened(trader)
    trader.until(lambda: "D = nominal amount" in dialog.kept.text())
    assert dialog.view.model().index(1, 3).data() == "20.000.000"
    trader.press("Right", "Right", "Tab")
    trader.qtbot.keyClicks(dialog.role, COLUMN_WORDS[ColumnRole.AMOUNT][:3])
    trader.press("Return")
    trader.until(lambda: amounts(trader.line) == [30, 60])
    back_to(trader)
    assert [one.answers.flag for one in kept_layouts(bank.desk).values()] == ["amount=C"]

    trader.press("Shift+F7")
    listed = opened(trader, KeptAnswersDialog)
    trader.until(lambda: "D Piano B | C = nominal amount" in listed.table.text())
    trader.click(listed.forget)
    trader.until(lambda: not listed.table.items)
    assert kept_layouts(bank.desk) == {}


def test_a_linked_workbook_says_that_it_has_a_question_and_waits_for_f5(trader, bank, tmp_path):
    filling = trader.window.round.filling
    filling.workbook.link(saved(tmp_path / "plans.csv", two_plans()))
    trader.until(lambda: "answer a question" in filling.news.text())
    assert QApplication.activeModalWidget() is None and trader.line.ladder.cells[0].hasFocus()
    trader.press("F5")
    answer(trader, "Piano B")
    back_to(trader)
    trader.until(lambda: filling.offered)
    trader.press("F5")
    assert amounts(trader.line) == [20, 45]

    trader.press("Shift+F7")
    trader.click(opened(trader, KeptAnswersDialog).forget)
    trader.until(lambda: "answer a question" in filling.news.text())


def test_the_ticket_asks_before_its_preview(bank, sit_at):
    bank.deliver(announcement(0))
    trader = sit_at(bank.desk)
    trader.choose(LINES[0])
    copy(two_plans())
    trader.ticket.bids.import_bar.paste()
    answer(trader, "Piano B")
    preview = opened(trader, ImportDialog)
    trader.press("F7")
    opened(trader).reject()
    trader.click(preview.take)
    assert amounts(trader.card) == [20, 45]


def test_the_orders_screen_asks_what_a_word_means(bank, sit_at):
    bank.deliver(announcement(0))
    trader = sit_at(bank.desk, page="orders")
    orders_page(trader)
    copy(
        [
            ("Reference", "Client", "Limit", "Amount", "Status"),
            ("A1", "Fondo Alfa", "100.04", "5000000", "live"),
            ("A2", "Banca Beta", "100.02", "7000000", "zeta"),
        ]
    )
    trader.press("Ctrl+V")
    opened(trader)
    trader.press("1", "Return")
    trader.dialog(PreviewDialog)
    (kept,) = kept_layouts(bank.desk).values()
    assert list(kept.answers.words) == ["zeta"] and "Alfa" not in repr(kept)


@pytest.mark.usefixtures("at_the_tests_time")
@pytest.mark.parametrize(
    "command",
    [("submit", LINES[0], "--yes"), ("submit-all", "--yes"), ("holds", LINES[0], "--official=R")],
)
def test_a_command_names_the_flag_takes_it_and_keeps_nothing(bank, astadesk, tmp_path, command):
    bank.deliver(announcement(0))
    call = (*command[:-1], saved(tmp_path / "plans.csv", two_plans()), command[-1], "--json")
    if command[0] == "holds":
        bank.submit(LINES[0], "100,04 20m", "100,02 45m")
        bank.collect()
    refused = astadesk(*call)
    assert refused.status == 2 and "--columns" in refused.err
    done = astadesk(*call, "--columns", "amount=Piano B")
    assert done.status == 0, done.err
    assert '"20000000' in done.out and kept_layouts(bank.desk) == {}


def test_check_uses_the_desks_answers_and_makes_no_desk_of_its_own(trader, astadesk, tmp_path):
    (tmp_path / "6X0.rni").write_bytes(announcement(0))
    call = ("check", tmp_path / "6X0.rni", saved(tmp_path / "plans.csv", two_plans()))
    paste_and_answer(trader)
    assert "20,000,000" in astadesk(*call).out
    assert "30,000,000" in astadesk(*call, "--columns", "amount=C").out
    assert astadesk(*call, "--home", tmp_path / "new").status == 2
    assert not (tmp_path / "new").exists()


def test_columns_needs_a_table(astadesk):
    refused = astadesk("orders", LINES[0], "--columns", "amount=C")
    assert (refused.status, refused.err.strip()) == (2, "--columns goes with a table to read.")
