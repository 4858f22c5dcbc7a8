import shutil

import pytest
from PySide6.QtPrintSupport import QPrinter

from desk.domain.book.recovery_forms import Fate
from desk.ui.bidding.news_feed_dialogs import ExtensionDialog, HandTermsDialog
from desk.ui.kit import paper
from desk.ui.paperwork.letter_dialogs import SignDialog
from desk.ui.paperwork.wording_dialog import WordingDialog
from desk.ui.recovering.form_outcome import FormOutcomeDialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecordStep, RecoveryGuide
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.recovering import delivery
from tests.support.recovery import BANK_ADDRESS, PASSPHRASE, send_form
from tests.support.samples import BTP, TENDER
from tests.support.signing import PIN, is_validly_signed, page_count, text_of
from tests.support.window import advance


@pytest.fixture
def printed(tmp_path, monkeypatch):
    """Qt's own printer, with a file in place of paper."""
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    monkeypatch.setattr(paper, "choose_printer", lambda parent: printer)
    return tmp_path / "printed.pdf"


def to_signing(trader, opener):
    trader.click(opener)
    guide = trader.dialog(RecoveryGuide)
    trader.fill(guide.step.form, {"official": "Funzionario", "destination": BANK_ADDRESS})
    advance(trader, guide, FormStep)
    trader.fill(guide.step.form, {"phone": "02 0000 0000"})
    advance(trader, guide, SignStep)
    trader.until(lambda: guide.step.keys.keys and guide.step.preview.pages)
    return guide


def test_from_a_dead_link_to_a_signed_form_in_the_mailbox(equipped, mailbox, sit_at, tmp_path):
    equipped.deliver("6X0-btp")
    trader = sit_at(equipped.desk)
    trader.choose(BTP)
    trader.enter("96,52 50m", "96,49 25m")
    shutil.rmtree(equipped.outbox)
    trader.wait_for_alarm("Link down")

    guide = to_signing(trader, trader.window.alarms.remedy)
    trader.type(guide.step.keys.secret, PASSPHRASE)
    advance(trader, guide, SendStep)
    trader.until(guide.step.password.isVisible)
    trader.type(guide.step.password, mailbox.PASSWORD)
    advance(trader, guide, RecordStep)
    assert trader.clicks <= 6
    assert is_validly_signed(mailbox.attachment(), tmp_path)
    assert "96,52 50.000.000,00 96,49 25.000.000,00" in text_of(mailbox.attachment())

    guide.step.outcome.set_values({"fate": Fate.RECEIVED})
    trader.click(guide.next)
    trader.wait_for_state("form stands")
    assert "Network sending is locked" in trader.card.remarks.text()
    assert not trader.ticket.bids.review.isEnabled()


def test_a_wrong_pin_and_a_failed_send_keep_the_form(
    equipped, mailbox, card, sit_at, tmp_path, saves_to
):
    desk = equipped.reopen({"recovery.pkcs11_library": card, "mail.ca_file": ""})
    delivery.store_password(desk, mailbox.PASSWORD)
    equipped.deliver("6X0-btp")
    trader = sit_at(desk)
    trader.choose(BTP)
    trader.enter("96,52 50m")
    guide = to_signing(trader, trader.ticket.bids.recovery)
    keys = guide.step.keys
    keys.choice.setCurrentIndex(1)
    trader.type(keys.secret, "000000")
    trader.click(guide.next)
    trader.until(lambda: "PIN is wrong" in guide.problem.text())
    assert keys.secret.text() == ""
    trader.type(keys.secret, PIN)
    advance(trader, guide, SendStep)
    trader.click(guide.next)
    trader.until(lambda: "cannot be verified" in guide.problem.text())
    trader.click(guide.step.save_file)
    trader.until(lambda: "Saved" in guide.step.note.text())
    assert is_validly_signed(next(saves_to.iterdir()).read_bytes(), tmp_path)


def test_an_optes_form_is_read_out_printed_and_faxed(equipped, sit_at, printed):
    equipped.deliver("6G0-collection")
    trader = sit_at(equipped.desk)
    trader.choose(TENDER)
    trader.enter("2,02 70m")
    trader.click(trader.ticket.bids.recovery)
    guide = trader.dialog(RecoveryGuide)
    trader.fill(guide.step.form, {"official": "Funzionario", "destination": "06 0000 0002"})
    trader.click(guide.step.form.editors["read_out"])
    advance(trader, guide, FormStep)
    trader.fill(guide.step.form, {"place": "Milano"})
    for step in (SignStep, SendStep, RecordStep):
        advance(trader, guide, step)
    assert page_count(printed.read_bytes()) == 1
    trader.wait_for_state("form sent")  # before Record is pressed
    trader.click(guide.next)
    trader.wait_for_state("form sent")

    trader.click(trader.ticket.form_outcome)
    dialog = trader.dialog(FormOutcomeDialog)
    dialog.outcome.set_values({"fate": Fate.LATE})
    trader.click(dialog.record)
    trader.until(trader.ticket.bids.review.isEnabled)


def test_an_extension_entered_in_the_window_voids_the_form(equipped, sit_at):
    equipped.deliver("6X0-btp")
    send_form(equipped.desk, BTP, Fate.RECEIVED, "96,5 70m")
    trader = sit_at(equipped.desk)
    trader.choose(BTP)
    trader.click(trader.ticket.extend)
    dialog = trader.dialog(ExtensionDialog)
    trader.fill(dialog.form, {"time": "11.30"})
    trader.click(dialog.record)
    trader.wait_for_alarm("VOID")
    assert "VOID" in trader.ticket.standing.text()


def test_with_no_announcement_and_no_journal_a_form_is_still_signed(equipped, sit_at):
    (equipped.desk.folder / "journal.sqlite").write_bytes(b"not a database" * 100)
    trader = sit_at(equipped.desk)
    trader.wait_for_alarm("journal cannot be used")
    trader.click(trader.window.alarms.remedy)
    dialog = trader.dialog(HandTermsDialog)
    trader.fill(dialog.what, {"isin": "it0005729931"})
    trader.fill(dialog.figures, {"time": "11:00", "settlement": "2/11/2026"})
    trader.click(dialog.enter)
    trader.until(lambda: trader.card)
    trader.enter("96,52 50m")
    guide = to_signing(trader, trader.ticket.bids.recovery)
    trader.type(guide.step.keys.secret, PASSPHRASE)
    advance(trader, guide, SendStep)


def test_a_letter_is_reworded_signed_archived_and_reprinted(rehearsal, sit_at, saves_to, tmp_path):
    trader = sit_at(rehearsal)
    page = trader.window.pages.show_page("forms")
    page.choose("securities-7")
    trader.until(lambda: "Asta Desk's" in page.letter.wording.text())
    trader.until(lambda: "take effect from 08/11/2026" in page.letter.guidance.text())
    trader.click(page.letter.reword)
    wording = trader.dialog(WordingDialog)
    wording.editors["withdrawal"].setPlainText("Recede {dealer_name}")
    trader.click(wording.save)
    trader.until(lambda: "own in “Declaration of withdrawal”" in page.letter.wording.text())
    trader.click(page.letter.sign)
    signing = trader.dialog(SignDialog)
    trader.until(lambda: signing.keys.keys)
    trader.click(signing.sign)
    trader.until(lambda: "Saved" in page.letter.note.text())
    (saved,) = saves_to.iterdir()
    original = saved.read_bytes()
    assert "Recede Banca Esempio" in text_of(original) and is_validly_signed(original, tmp_path)

    saved.unlink()
    page.choose("archive")
    trader.until(lambda: page.archive.table.items)
    page.archive.table.selectRow(0)
    trader.click(page.archive.save)
    trader.until(saved.exists)
    assert saved.read_bytes() == original


def test_a_paper_original_is_printed_and_cannot_be_signed_digitally(equipped, sit_at, printed):
    trader = sit_at(equipped.desk)
    page = trader.window.pages.show_page("forms")
    page.choose("securities-10")
    assert page.letter.form.values()["names"] == ["Nome Cognome"]
    assert page.letter.form.values()["signer"] == "Legale Rappresentante"
    assert not page.letter.sign.isEnabled()
    trader.click(page.letter.print)
    trader.until(lambda: "printer" in page.letter.note.text())
    assert "paper original" in page.letter.guidance.text()
    assert page_count(printed.read_bytes()) == 1
