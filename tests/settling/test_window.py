from desk.domain.core.bids import Column
from desk.ui.settling.answer_dialog import AnswerDialog
from tests.support.samples import BTP, TENDER, sample
from tests.support.signing import page_count


def test_a_row_shows_its_yield_and_cash_and_a_typed_yield_gives_a_price(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    trader.enter("96,52 50m")
    first, second = trader.grid.rungs[:2]
    assert first.text() == "4.486 48,335,824.20 none"
    trader.type(second.edit_yield(), "4,486")
    assert second.cells[Column.QUOTE].text() == "96.52"


def test_a_result_replaces_the_grid_and_its_difference_rings(bank, sit_at, saves_to):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 50m", "96,48 40m", "96,40 40m")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    bank.drop(sample("6X3-btp").replace(b"7247373630", b"7247373631"))
    trader.wait_for_alarm("one cent")
    trader.wait_for_state("allotted")
    assert "96.48 | 40,000,000 | part filled | 25,000,000" in trader.ticket.result.fills.text()
    trader.click(trader.ticket.record)
    assert page_count(trader.until(lambda: list(saves_to.glob("*.pdf")))[0].read_bytes()) == 1


def test_the_back_office_answers_a_contract_and_exports(bank, sit_at, saves_to):
    bank.deliver("6G0-collection")
    bank.deliver(sample("6G3", {"022": bank.place(TENDER, "2 200m")}))
    bank.deliver(sample("6G7", {"6K4": "000020001111112"}))
    trader = sit_at(bank.desk)
    trader.wait_for_alarm("to be answered")
    trader.click(trader.window.alarms.remedy)
    page = trader.window.pages.currentWidget()
    trader.click(page.yes)
    dialog = trader.dialog(AnswerDialog)
    trader.click(dialog.send)
    trader.until(lambda: "give a reason" in dialog.problem.text())
    trader.fill(dialog.form, {"reason": "rounding"})
    trader.click(dialog.send)
    trader.no_dialog()
    bank.drop(bank.acknowledgement())
    trader.until(lambda: "SI, acknowledged" in page.table.text())
    assert "30/10/2026 |  | 200,011,111.12" in page.cash.text()
    trader.click(page.excel)
    trader.until(lambda: list(saves_to.glob("*.xlsx")))


def test_the_rehearsal_menu_closes_an_auction_and_its_result_comes(rehearsal, sit_at, clock):
    trader = sit_at(rehearsal)
    trader.choose("T/2026/0003")
    trader.enter("1,95 50m")
    trader.send()
    trader.window.rehearsal.drills["close_now"].trigger()
    assert "closed" in trader.message()
    trader.wait_for_state("allotted")
    trader.wait_for_alarm("to be answered")
