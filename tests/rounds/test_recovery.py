import shutil

import pytest
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication

from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused
from desk.ui.bidding.approval import ApprovalDialog
from desk.ui.kit import paper
from desk.ui.recovering.answers import AnswersDialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecordStep, RecoveryGuide, open_recovery
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.bidding import approvals
from desk.workflows.recovering import delivery, recovery
from desk.workflows.rounds.round_recovery import review_recovery
from tests.support import team as people
from tests.support.recovery import BANK_ADDRESS, DETAILS, PASSPHRASE, SIGNER, send_form, sign
from tests.support.samples import rows, sample
from tests.support.signing import PIN, is_validly_signed, page_count, text_of
from tests.support.window import advance, words_in

ISINS = ["IT0005729931", "IT0005729949", "IT0005729956", "IT0005729964"]
LINES = [f"{isin}/00005/T/E" for isin in ISINS]
DRAFTS = {line: rows(f"96,52 {n}0m", "96,49 5m") for n, line in enumerate(LINES, 1)}  # 120m in all


@pytest.fixture
def four_lines(equipped):
    for n, line in enumerate(LINES):
        terms = f"{f'BTP 4,00% 01/10/2036 {n + 1}':30}/BTP  /0040000/S/20261001/006//N"
        equipped.deliver(sample("6X0-btp", {"6C0": line, "6C1": terms, "020": f"{101 + n:011}"}))
    equipped.reopen({"dealer.phone": "02 0000 0000"})
    return equipped


def opened(trader, drafts=DRAFTS):
    trader.until(lambda: trader.window.backend.overview.dossiers)
    open_recovery(trader.window, trader.window.backend, lambda: drafts)
    return trader.dialog(RecoveryGuide)


def to_forms(trader, guide, destination=BANK_ADDRESS):
    trader.fill(guide.step.form, {"official": "Funzionario", "destination": destination})
    advance(trader, guide, FormStep)
    return guide


def to_sending(trader, guide, secret=PASSPHRASE):
    advance(trader, guide, SignStep)
    trader.until(lambda: guide.step.keys.keys)
    trader.type(guide.step.keys.secret, secret)
    advance(trader, guide, SendStep)
    return guide.step


def fates(bank):
    return [[form.fate for form in bank.dossier(line).position.forms] for line in LINES]


def consented(desk):
    reviews = review_recovery(desk, DRAFTS).reviews(LINES)
    consent = Consent(official="Funzionario", at=desk.clock(), destination=BANK_ADDRESS)
    for review in reviews:
        recovery.record_consent(desk, review.auction, consent)
    return reviews


def test_from_a_dead_link_to_four_mailed_forms_is_at_most_seven_clicks(
    four_lines, mailbox, card, sit_at, tmp_path
):
    (four_lines.home.path / "signer.p12").unlink()
    trader = sit_at(four_lines.reopen({"recovery.pkcs11_library": card}))
    page = trader.window.pages.show_page("round")
    trader.until(lambda: len(page.lines.cards) == 4)
    bids = (f"{line[:12]}\t{row.quote}\t{row.amount}" for line in LINES for row in DRAFTS[line])
    QApplication.clipboard().setText("\n".join(["ISIN\tPrice\tAmount", *bids]))
    page.filling.take_copied(QApplication.clipboard().mimeData())
    trader.until(lambda: all(any(row.amount for row in x) for x in page.lines.drafts.values()))
    shutil.rmtree(four_lines.outbox)
    trader.wait_for_alarm("Link down")

    trader.click(trader.window.alarms.remedy)
    guide = trader.dialog(RecoveryGuide)
    step = to_sending(trader, to_forms(trader, guide), PIN)
    trader.until(step.password.isVisible)
    trader.type(step.password, mailbox.PASSWORD)
    advance(trader, guide, RecordStep)
    assert trader.clicks == 5

    assert len(mailbox.mails) == 4
    for n, (isin, mail) in enumerate(zip(ISINS, mailbox.mails, strict=True), 1):
        (form,) = (part.get_content() for part in mail.iter_attachments())
        assert (mail["To"], isin in mail["Subject"]) == (BANK_ADDRESS, True)
        assert is_validly_signed(form, tmp_path)
        assert isin in text_of(form)
        assert f"96,52 {n}0.000.000,00 96,49 5.000.000,00" in text_of(form)
    guide.step.answers.outcome.set_values({"fate": Fate.RECEIVED})
    trader.click(guide.next)
    trader.no_dialog()
    assert fates(four_lines) == [[Fate.RECEIVED]] * 4


def test_a_failed_mail_is_tried_again_alone_and_answered_alone(four_lines, mailbox, sit_at):
    trader = sit_at(four_lines.desk)
    guide = to_forms(trader, opened(trader))
    step = to_sending(trader, guide)
    trader.until(step.password.isVisible)
    trader.type(step.password, "mistyped")
    trader.click(guide.next)
    trader.until(guide.problem.text)
    assert fates(four_lines) == [[Fate.PREPARED]] * 4

    mailbox.declines = ISINS[1]
    trader.type(step.password, mailbox.PASSWORD)
    trader.click(guide.next)
    trader.until(lambda: "2036 2: " in guide.problem.text())
    assert fates(four_lines) == [[Fate.SENT], [Fate.PREPARED], [Fate.SENT], [Fate.SENT]]
    assert step.forms.text().count("NOT SENT") == 1
    assert not guide.back.isEnabled()

    mailbox.declines = ""
    trader.click(step.send_one)
    trader.until(lambda: isinstance(guide.step, RecordStep))
    assert [mail["Subject"].split()[-1] for mail in mailbox.mails].count("09999)") == 4
    assert ISINS[1] in mailbox.mails[-1]["Subject"]
    answers = guide.step.answers
    answers.which.setCurrentIndex(2)
    answers.outcome.set_values({"fate": Fate.LATE})
    trader.click(guide.next)
    trader.until(lambda: "late" in answers.table.text())
    answers.outcome.set_values({"fate": Fate.RECEIVED})
    trader.click(guide.next)
    trader.no_dialog()
    assert fates(four_lines) == [[Fate.RECEIVED], [Fate.LATE], [Fate.RECEIVED], [Fate.RECEIVED]]


def test_it_covers_the_lines_that_are_not_known_to_stand(four_lines):
    four_lines.place(LINES[0], "96,49 5m", "96,52 10m")
    four_lines.submit(LINES[1], "96,52 20m", "96,49 5m")
    assert review_recovery(four_lines.desk, DRAFTS).needed == LINES[1:]
    found = review_recovery(four_lines.desk, DRAFTS | {LINES[2]: [], LINES[3]: rows("96,52 x")})
    assert found.needed == [LINES[1]]
    assert [bool(line.problem) for line in found.lines] == [False, False, True, True]


def test_the_days_ceiling_judges_the_forms_together(four_lines, sit_at):
    reviews = consented(four_lines.desk)
    desk = four_lines.reopen({"limits.day_ceiling": 100_000_000})
    with pytest.raises(Refused, match="120,000,000, is over the desk's ceiling"):
        recovery.prepare_forms(desk, reviews, SIGNER, DETAILS)
    trader = sit_at(desk)
    guide = opened(trader)
    assert "120,000,000, is over the desk's ceiling" in guide.step.summary.text()
    assert not guide.next.isEnabled()
    trader.click(guide.step.boxes[LINES[1]])
    assert ISINS[1] not in guide.step.script.text()
    advance(trader, to_forms(trader, guide), SignStep)
    assert [len(forms) for forms in fates(four_lines)] == [1, 0, 1, 1]


def test_one_approval_covers_forms_that_need_it_only_together(four_lines, sit_at):
    desk = four_lines.reopen({"limits.approval_above": 50_000_000})
    people.create_users(desk)
    with pytest.raises(approvals.ApprovalNeeded):
        recovery.prepare_forms(desk, consented(desk), SIGNER, DETAILS)
    trader = sit_at(desk)
    guide = to_forms(trader, opened(trader))
    assert not guide.next.isEnabled()
    trader.click(guide.step.approval.here)
    dialog = trader.dialog(ApprovalDialog)
    trader.fill(dialog.form, {"name": "approver", "passphrase": people.PASSPHRASE})
    trader.click(dialog.approve)
    advance(trader, guide, SignStep)
    assert fates(four_lines) == [[Fate.PREPARED]] * 4


def test_forms_made_one_by_one_do_not_dodge_four_eyes(four_lines):
    desk = four_lines.reopen({"limits.approval_above": 50_000_000})
    people.create_users(desk)
    send_form(desk, LINES[0], Fate.SENT, "96,52 30m")
    with pytest.raises(approvals.ApprovalNeeded):
        send_form(desk, LINES[1], Fate.SENT, "96,52 30m")


def test_with_the_journal_away_one_override_flags_every_form(team, postgres, mailbox, sit_at):
    for n, line in enumerate(LINES[1:], 1):
        team.deliver(sample("6X0-btp", {"6C0": line, "020": f"{101 + n:011}"}))
    desk = team.reopen({"limits.approval_above": 50_000_000, "dealer.phone": "02 0000 0000"})
    people.create_users(desk)
    delivery.store_password(desk, mailbox.PASSWORD)
    trader = sit_at(desk)
    trader.until(lambda: len(trader.window.backend.overview.dossiers) == 4)
    postgres.crash()
    try:
        trader.wait_for_alarm("journal cannot be used")
        guide = to_forms(trader, opened(trader))
        second = {"second_person": "approver", "passphrase": people.PASSPHRASE, "reason": "outage"}
        trader.fill(guide.step.override, second)
        to_sending(trader, guide)
        advance(trader, guide, RecordStep)
    finally:
        postgres.start()
    assert len(mailbox.mails) == 4
    trader.wait_for_alarm("To review")
    trader.until(lambda: fates(team) == [[Fate.SENT]] * 4)
    with desk.journal.read() as reader:
        flagged = approvals.unreviewed_overrides(reader)
    assert sorted(event.subject for event in flagged) == LINES
    assert len({event.detail["override"] for event in flagged}) == 4


def test_under_the_2018_edition_the_forms_are_printed_and_faxed(
    four_lines, sit_at, tmp_path, monkeypatch
):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    monkeypatch.setattr(paper, "choose_printer", lambda parent: printer)
    trader = sit_at(four_lines.reopen({"recovery.securities_channel": "fax"}))
    guide = to_forms(trader, opened(trader), "06 0000 0002")
    for step in (SignStep, SendStep, RecordStep):
        advance(trader, guide, step)
    assert [page_count(path.read_bytes()) for path in tmp_path.glob("printed-*")] == [1] * 4
    trader.click(guide.cancel)

    guide = opened(trader)
    assert words_in(guide).count("the Bank has not confirmed it") == 4
    trader.click(guide.step.answers)
    dialog = trader.dialog(AnswersDialog)
    dialog.answers.outcome.set_values({"fate": Fate.RECEIVED})
    trader.click(dialog.record)
    trader.no_dialog()
    assert fates(four_lines) == [[Fate.RECEIVED]] * 4


def test_a_copy_signed_elsewhere_fits_only_its_own_form(four_lines, sit_at, tmp_path, monkeypatch):
    trader = sit_at(four_lines.desk)
    guide = to_forms(trader, opened(trader))
    advance(trader, guide, SignStep)
    step, copy = guide.step, tmp_path / "signed.pdf"
    copy.write_bytes(sign(four_lines.desk, step.forms.items[2].form).data)
    monkeypatch.setattr(paper, "file_to_open", lambda *_: copy)
    trader.click(step.attach)
    trader.until(guide.problem.text)
    step.forms.selectRow(2)
    trader.click(step.attach)
    trader.until(lambda: step.forms.items[2].is_signed)
    trader.type(step.keys.secret, PASSPHRASE)
    advance(trader, guide, SendStep)
    assert guide.step.forms.items[2].document.data == copy.read_bytes()
    assert all(one.is_signed for one in guide.step.forms.items)
