import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12

from desk.domain.core.auction import Agreement
from desk.domain.core.tone import Tone
from desk.workflows.admin import keys
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.recovering.delivery import store_password
from desk.workflows.watching.morning import morning_check
from tests.support.signing import certificate_for
from tests.support.window import words_in


def checked(desk):
    return {item.name: item for item in morning_check(desk, take_overview(desk))}


def ticks(desk):
    found = checked(desk).items()
    return [name for name, item in found for said in item.statements if said.tone is Tone.GOOD]


@pytest.mark.parametrize(
    ("command", "reply", "tone"),
    [
        ("RCPT", "250 OK", Tone.GOOD),
        ("MAIL", "553 5.7.1 Sender not owned by user", Tone.BAD),
        ("RCPT", "550 5.7.54 Unable to relay", Tone.BAD),
        ("RCPT", "454 4.7.1 Relay access denied", Tone.CAUTION),
        ("RCPT", "451 4.7.1 Please try again later", Tone.CAUTION),
        ("MAIL", "451 4.7.1 Please try again later", Tone.CAUTION),
        ("RCPT", "556 5.1.10 Domain does not accept mail", Tone.CAUTION),
        ("RCPT", "451 4.3.0 Try later", Tone.CAUTION),
    ],
)
def test_the_server_is_asked_to_relay_and_given_no_mail(equipped, mailbox, command, reply, tone):
    store_password(equipped.desk, mailbox.PASSWORD)
    mailbox.replies[command] = reply
    (said,) = checked(equipped.desk)["Mail server"].statements
    assert said.tone is tone and "DATA" not in mailbox.commands
    if tone is Tone.GOOD:
        assert mailbox.commands[-3:] == ["MAIL", "RCPT", "RSET"]
    else:
        assert reply in said.text


def test_a_bare_desk_earns_no_tick(bank):
    assert ticks(bank.desk) == []


def test_nor_does_a_rehearsal_whose_bank_answers(rehearsal, clock):
    for agreement in Agreement:
        keys.send_key_test(rehearsal, agreement)
    receive.sync_all(rehearsal)
    assert "Rehearsal only" in checked(rehearsal)["Keys"].statements[0].text
    assert ticks(rehearsal) == []


def test_a_passed_key_test_is_not_ticked_once_a_later_one_goes_unanswered(bank):
    keys.send_key_test(bank.desk, Agreement.SECURITIES)
    bank.deliver(bank.acknowledgement())
    assert "Keys" in ticks(bank.desk)
    keys.send_key_test(bank.desk, Agreement.SECURITIES)
    assert "Keys" not in ticks(bank.desk)


def test_the_page_asks_for_the_password_until_one_works(equipped, mailbox, sit_at):
    trader = sit_at(equipped.desk)
    page = trader.window.pages.show_page("morning")
    for typed, answer in (("slip", "not accepted"), (mailbox.PASSWORD, "agreed to take mail")):
        trader.until(page.login.password.isVisible)
        trader.type(page.login.password, typed)
        trader.click(page.again)
        trader.until(lambda answer=answer: answer in words_in(page))
    trader.until(page.login.isHidden)


def test_a_login_certificate_is_not_ticked(equipped):
    desk, key = equipped.desk, ec.generate_private_key(ec.SECP256R1())
    signer, digital_signature_only = desk.settings.signers[0], x509.KeyUsage(True, *[False] * 8)
    certificate = certificate_for(key, signer.name, digital_signature_only)
    (desk.home.path / signer.p12).write_bytes(
        pkcs12.serialize_key_and_certificates(b"", key, certificate, None, NoEncryption())
    )
    said = checked(desk)["Signers"].statements[-1]
    assert said.tone is Tone.CAUTION and "not for signing" in said.text
