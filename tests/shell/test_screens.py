from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from desk.domain.core.auction import Agreement
from desk.gateway.keys import KeyKind
from desk.ui.admin.key_entry import KeyEntryDialog
from desk.ui.admin.key_tests import KeyTestDialog
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.workflows.admin.configure import by_key
from tests.support.samples import BTP, sample


def test_the_key_test_button_tests_both_agreements(rehearsal, sit_at, clock):
    trader = sit_at(rehearsal)
    trader.click(trader.window.header.key_test)
    dialog = trader.dialog(KeyTestDialog)
    trader.click(dialog.both)
    outcomes = dialog.tests.outcomes.values()
    trader.until(lambda: all("waiting" in outcome.text() for outcome in outcomes))
    clock.advance(1)
    trader.until(lambda: all("Passed" in outcome.text() for outcome in outcomes))
    assert dialog.tests.passed[Agreement.OPTES].text() == "Last passed: 29/10/2026 10:00:01"


def test_two_custodians_enter_a_key_and_a_test_is_prompted(rehearsal, sit_at):
    trader = sit_at(rehearsal)
    page = trader.window.pages.show_page("keys")
    trader.click(page.change[KeyKind.ENCRYPTION])
    dialog = trader.dialog(KeyEntryDialog)
    trader.fill(dialog.form, {"custodian": "First", "secret": "AB12", "again": "AB13"})
    trader.click(dialog.next)
    assert "differ" in dialog.problem.text()
    trader.fill(dialog.form, {"again": "AB12"})
    value = dialog.check.text()[-6:]
    trader.click(dialog.next)
    assert dialog.form.values()["secret"] == ""
    trader.fill(dialog.form, {"custodian": "Second", "secret": "CD34", "again": "CD34"})
    trader.click(dialog.next)
    trader.wait_for_alarm("Run a key test")
    trader.until(lambda: value in page.states[KeyKind.ENCRYPTION].text())


def test_the_journal_is_searched_and_shows_a_message_raw_and_decoded(bank, sit_at):
    bank.deliver("6X0-btp", "6G0-collection")
    bank.submit(BTP, "96,52 50m")
    trader = sit_at(bank.desk)
    page = trader.window.pages.show_page("journal")
    trader.type(page.search, "96,52 50.000.000")
    trader.until(lambda: len(page.table.items) == 1)
    page.table.selectRow(0)
    trader.until(lambda: "6C9:0965200/+/000000005000000000" in page.raw.toPlainText())
    assert "€ 50,000,000.00" in page.decoded.toPlainText()
    trader.click(page.verify)
    trader.until(lambda: "3 events is whole" in page.verdict.text())


def test_settings_name_a_bad_key_and_save_a_good_one(bank, sit_at):
    trader = sit_at(bank.desk)
    trader.window.edit_settings()
    dialog = trader.dialog(SettingsDialog)
    offered = {field.key for form in dialog.forms for field in form.fields}
    assert {key for key, value in by_key(bank.desk.settings).items() if value != []} <= offered
    trader.fill(dialog.forms[0], {"dealer.abi": "12"})
    trader.click(dialog.save)
    assert "Dealer, ABI code: it must be five digits" in dialog.problem.text()
    trader.fill(dialog.forms[0], {"dealer.abi": "01234"})
    trader.click(dialog.save)
    trader.no_dialog()
    assert bank.home.load_settings().dealer.abi == "01234"


def test_markup_in_a_message_stays_text_and_a_refused_file_is_on_screen(bank, sit_at):
    bank.drop(sample("6X0-btp").replace(b"BTP 4,00%", b"<b>BTP<i>"))
    bank.drop(b"<h1>junk\r\n")
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    trader.wait_for_alarm("was set aside")
    trader.enter("96,52 50m")
    labels = [label for label in trader.review().findChildren(QLabel) if "<b>" in label.text()]
    assert [label.textFormat() for label in labels] == [Qt.TextFormat.PlainText]


def test_an_unexpected_error_is_logged_and_shown(bank, sit_at, caplog):
    trader = sit_at(bank.desk)
    trader.window.backend.run(trader.window, lambda desk: 1 / 0)
    assert trader.message().startswith("Unexpected error: ZeroDivisionError")
    assert "ZeroDivisionError" in caplog.text
