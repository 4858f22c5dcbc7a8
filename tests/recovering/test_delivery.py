import email
import email.policy
import io
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest
from PIL import Image

from desk.domain.book.dossier import State
from desk.domain.core.errors import Refused, Unreadable
from desk.gateway import mail
from desk.workflows.admin import journal_search
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.paperwork import documents, letters, signatures
from desk.workflows.recovering import delivery
from forms.images import pages
from tests.support.recovery import BANK_ADDRESS, give_key_file, prepare, sign
from tests.support.samples import BTP, TENDER, auction, bid
from tests.support.signing import is_validly_signed, text_of


@pytest.fixture
def desk(equipped, mailbox):
    equipped.deliver("6X0-btp", "6G0-collection")
    delivery.store_password(equipped.desk, mailbox.PASSWORD)
    return equipped.desk


def test_a_signed_form_reaches_the_mailbox_and_no_secret_is_kept(desk, mailbox, tmp_path):
    form = prepare(desk, BTP, "96,52 50m")
    delivery.send(desk, form, sign(desk, form))
    assert mailbox.mails[0]["To"] == BANK_ADDRESS
    assert is_validly_signed(mailbox.attachment(), tmp_path)
    assert "96,52 50.000.000,00" in text_of(mailbox.attachment())
    assert not [p for p in tmp_path.rglob("*") if p.is_file() and b"s3cret" in p.read_bytes()]


def test_a_failed_send_locks_nothing_and_can_be_tried_again(desk, equipped, mailbox):
    form = prepare(desk, BTP, "96,52 50m")
    delivery.store_password(desk, "wrong")
    with pytest.raises(mail.MailNotSent, match=r"password was not accepted.*kept"):
        delivery.send(desk, form, signed := sign(desk, form))
    assert not equipped.dossier(BTP).position.locked
    delivery.store_password(desk, mailbox.PASSWORD)
    delivery.send(desk, form, signed)
    assert (len(mailbox.mails), equipped.state(BTP)) == (1, State.FORM_SENT)


def test_a_server_that_hangs_up_leaves_the_form_counted_as_sent(desk, equipped, mailbox):
    mailbox.hangs_up = True
    form = prepare(desk, BTP, "96,52 50m")
    with pytest.raises(mail.MailUnsure):
        delivery.send(desk, form, sign(desk, form))
    delivery.store_password(desk, "wrong")
    with pytest.raises(mail.MailNotSent):
        delivery.send(desk, form, sign(desk, form))
    assert equipped.state(BTP) is State.FORM_SENT


def test_an_unverified_certificate_is_refused(desk):
    with pytest.raises(mail.MailNotSent, match="certificate cannot be verified"):
        mail.check_server(replace(delivery.mail_server(desk), authority=None))


@pytest.mark.parametrize("address", ["a@b.example\r\nBcc: c@d.example", "a@b.example, c@d.example"])
def test_an_address_cannot_add_a_header_or_a_recipient(address):
    with pytest.raises(Unreadable):
        mail.checked_address(address)


def test_a_saved_e_mail_is_a_draft_and_an_unsigned_form_cannot_go(desk):
    form = prepare(desk, BTP, "96,52 50m")
    signed = sign(desk, form)
    draft = email.message_from_bytes(
        delivery.draft_mail(desk, form, signed).data, policy=email.policy.default
    )
    assert draft["X-Unsent"] == "1"
    assert next(draft.iter_attachments()).get_content() == signed.data
    with pytest.raises(Refused, match="not signed"):
        delivery.send(desk, form, form.unsigned)


def test_optes_14_8_only_a_scan_of_a_hand_signature_is_faxed(desk, mailbox, tmp_path):
    form = prepare(desk, TENDER, "2,02 70m")
    with pytest.raises(Refused, match="cannot carry a digital signature"):
        delivery.send(desk, form, sign(desk, form))
    pages(form.unsigned.data, 100)[0].save(tmp_path / "scan.jpg")
    scan = signatures.attach(desk, form.unsigned, form.signer, tmp_path / "scan.jpg")
    delivery.send(desk, form, scan)
    assert mailbox.mails[0]["To"] == "0600000002@fax.banca.example"
    assert Image.open(io.BytesIO(mailbox.attachment())).info["compression"] == "group4"


def test_a_certificate_in_another_name_is_flagged(desk):
    give_key_file(desk, "Altra Persona")
    assert "name of Altra Persona" in sign(desk, prepare(desk, BTP, "96,52 50m")).warnings[0]


def test_a_rehearsal_form_is_stamped_and_reaches_only_the_rehearsal_bank(rehearsal):
    receive.sync_all(rehearsal)
    auction_id = next(iter(take_overview(rehearsal).dossiers))
    form = prepare(rehearsal, auction_id, "100,5 50m")
    delivery.send(rehearsal, form, signed := sign(rehearsal, form, ""))
    assert "PROVA - NON VALIDO" in text_of(signed.data)
    assert b"@rehearsal.invalid" in delivery.draft_mail(rehearsal, form, signed).data
    with rehearsal.rehearsal_bank() as bank:
        assert bank.state.listings[auction_id].bids == (bid("100.5", 50_000_000),)


def test_an_archived_document_is_reprinted_unchanged_or_not_at_all(desk):
    documents.archive(desk, signed := sign(desk, prepare(desk, BTP, "96,52 50m")))
    (event,) = documents.archived(desk)
    assert documents.reprint(desk, event).data == signed.data
    for name in ("journal.sqlite", "copy.sqlite"):
        with closing(sqlite3.connect(desk.folder / name)) as database, database:
            database.execute("UPDATE documents SET content = x'00'")
    with pytest.raises(Refused, match="altered"):
        documents.reprint(desk, event)
    assert journal_search.audit(desk).problems


@pytest.mark.parametrize(
    ("name", "received", "effective"),
    [
        ("optes-4", date(2026, 12, 17), date(2027, 1, 4)),  # art. 9.2, over two TARGET holidays
        ("securities-7", date(2026, 10, 1), date(2026, 10, 11)),  # art. 22
        ("securities-7", date(2026, 10, 20), date(2026, 11, 3)),  # the BTP settles on 2 November
        ("securities-5", date(2026, 10, 30), date(2026, 11, 3)),  # art. 17.3
        ("optes-9", date(2026, 10, 1), None),
    ],
)
def test_the_earliest_day_on_which_a_letter_takes_effect(name, received, effective):
    assert letters.earliest_effect(name, received, [auction("6X0-btp")]) == effective
