from PySide6.QtWidgets import QMessageBox

from desk.ui.kit import paper
from desk.ui.paperwork.archive_panel import SentDialog
from desk.ui.paperwork.wording_dialog import WordingDialog
from desk.ui.settings.settings_dialog import SettingsDialog
from desk.workflows.paperwork import documents
from tests.support.agreement import WITHDRAWAL, as_pdf
from tests.support.signing import text_of


def test_the_agreement_is_opened_once_and_its_text_adopted(
    rehearsal, sit_at, tmp_path, monkeypatch
):
    (tmp_path / "copy.pdf").write_bytes(as_pdf())
    monkeypatch.setattr(paper, "file_to_open", lambda *_: tmp_path / "copy.pdf")
    trader = sit_at(rehearsal)
    page = trader.window.pages.show_page("forms")
    page.choose("securities-7")
    trader.click(page.letter.reword)
    dialog = trader.dialog(WordingDialog)
    trader.click(dialog.browse)
    trader.until(dialog.adopt.isEnabled)
    trader.click(dialog.adopt)
    trader.until(lambda: dialog.preview.pages)
    trader.click(dialog.save)
    trader.no_dialog()
    assert documents.own_wording(rehearsal, "securities-7") == WITHDRAWAL

    page.choose("securities-10")
    trader.click(page.letter.reword)
    dialog = trader.dialog(WordingDialog)
    trader.until(dialog.adopt.isEnabled)
    assert dialog.agreement.find("Questa autorizzazione")
    validity = dialog.paragraphs["validity"]
    trader.click(validity.take)
    assert validity.text == "Questa autorizzazione"
    assert "does not give: Valid from" in validity.state.text()


def test_an_unstamped_letter_is_confirmed_found_seen_and_marked(rehearsal, sit_at, saves_to):
    trader = sit_at(rehearsal)
    page = trader.window.pages.show_page("forms")
    page.choose("securities-7")
    page.letter.unstamped.click()
    question = trader.dialog(QMessageBox)
    assert not page.letter.unstamped.isChecked()
    trader.click(next(one for one in question.buttons() if one.text() == "Leave the stamp off"))
    trader.click(page.letter.save)
    trader.until(lambda: "Saved" in page.letter.note.text())
    trader.until(lambda: not page.letter._timer.isActive())  # no preview is still to come
    assert "Saved" in page.letter.note.text()
    assert "NON VALIDO" not in text_of(next(saves_to.iterdir()).read_bytes())
    page.choose("securities-4")
    assert not page.letter.unstamped.isChecked()

    page.choose("archive")
    archive = page.archive
    trader.until(lambda: "Withdraw from the Agreement" in archive.table.text())
    archive.table.selectRow(0)
    trader.until(lambda: archive.preview.pages)
    assert "without the stamp" in archive.details.text()
    assert "for real use" in archive.table.text()
    trader.click(archive.mark)
    trader.click(trader.dialog(SentDialog).record)
    trader.until(lambda: "Sent: Post." in archive.details.text())
    trader.type(archive.search, "keys")
    trader.until(lambda: not archive.table.items and not archive.preview.pages)
    assert "No document matches" in archive.table._empty


def test_set_up_includes_agents_and_names_a_bad_value_at_its_field(rehearsal, sit_at):
    trader = sit_at(rehearsal)
    trader.click(trader.window.header.set_up)
    dialog = trader.dialog(SettingsDialog)
    dealer, limits = dialog.forms[0], dialog.forms[2]
    trader.fill(dealer, {"dealer.abi": "12", "dealer.pec": "pec"})
    trader.until(lambda: "e-mail address" in dealer.problems["dealer.pec"].text())
    assert "five digits" in dealer.problems["dealer.abi"].text()
    assert not dealer.problems["dealer.name"].text()
    trader.fill(dealer, {"dealer.fax": "abc"})
    trader.until(lambda: "telephone number" in dealer.problems["dealer.fax"].text())
    trader.fill(dealer, {"dealer.fax": "", "dealer.abi": "01234", "dealer.pec": ""})
    trader.click(dialog.next)
    assert dialog.titles.currentRow() == 0 and "required" in dealer.problems["dealer.name"].text()
    trader.fill(dealer, {"dealer.name": "Banca Prova"})

    dialog.titles.setCurrentRow(2)
    trader.fill(limits, {"limits.bid_warning": "20m", "limits.bid_ceiling": "10m"})
    trader.until(lambda: "above its ceiling" in limits.problems["limits.bid_warning"].text())
    trader.fill(limits, {"limits.bid_warning": "5m"})

    dialog.titles.setCurrentRow(4)
    agents = dialog.forms[4]
    trader.click(agents.add)
    agent = agents.records[-1]
    trader.fill(agent, {"name": "Banca Regolante", "abi": "9998"})
    trader.until(lambda: "five digits" in agent.problems["abi"].text())
    trader.fill(agent, {"abi": "09998"})
    mail = dialog.forms[6]
    mail.set_values({"mail.login": "microsoft", "mail.authority": "http://127.0.0.1"})
    trader.until(lambda: "https://" in mail.problems["mail.authority"].text())
    mail.set_values({"mail.login": "password", "mail.authority": ""})
    while dialog.next.isVisible():
        trader.click(dialog.next)
        assert not dialog.problem.text()
    trader.click(dialog.save)
    trader.no_dialog()
    assert rehearsal.home.load_settings().agents[-1].abi == "09998"
