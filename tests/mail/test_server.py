import socket
import ssl
from dataclasses import replace

import pytest

from desk.gateway import mail
from desk.gateway.vault import forget_this_runs_secrets
from desk.workflows.admin import configure
from desk.workflows.admin.mail_account import MAIL_PASSWORD, MailAccount
from desk.workflows.recovering import delivery
from tests.support.samples import AUCTION_DAY


@pytest.fixture
def server(mailbox):
    return mail.MailServer(
        "127.0.0.1", mailbox.port, True, mailbox.USER, mailbox.PASSWORD, mailbox.ca_file
    )


def letter():
    return mail.compose("a@banca.example", "b@bank.example", "s", "b", ("f.pdf", b"x"), AUCTION_DAY)


@pytest.mark.parametrize("command", ["AUTH", "MAIL", "RCPT", "DATA"])
def test_a_refusal_gives_the_servers_own_reason_and_no_secret(server, mailbox, command):
    mailbox.replies[command] = f"550-5.7.1 Ask IT\r\n550 about {mailbox.PASSWORD}"
    with pytest.raises(mail.MailNotSent, match=r"\(550 5\.7\.1 Ask IT about \*\*\*\)"):
        mail.send_mail(server, letter())


@pytest.mark.parametrize("withheld", ["LOGIN", "PLAIN"])
def test_a_password_may_have_accents(server, mailbox, withheld):
    mailbox.server.SMTP_kwargs["auth_exclude_mechanism"] = [withheld]
    mailbox.PASSWORD = "perché€"
    mail.send_mail(replace(server, password="perché€"), letter())
    assert len(mailbox.mails) == 1


def test_a_login_that_is_not_on_offer_is_named(server, mailbox):
    mailbox.server.SMTP_kwargs["auth_exclude_mechanism"] = ["LOGIN", "PLAIN"]
    with pytest.raises(mail.MailNotSent, match="only: XOAUTH2"):
        mail.check_server(server)


@pytest.mark.parametrize(
    "saved",
    [
        ssl.PEM_cert_to_DER_cert,
        lambda pem: pem.encode("utf-8-sig"),
        lambda pem: pem.encode("utf-16"),
        lambda pem: f"Autorità\n{pem}{pem}".replace("\n", "\r\n").encode("cp1252"),
        lambda pem: pem.replace("\n", "\r").strip().encode(),
    ],
)
def test_the_authority_reads_however_it_was_saved(server, mailbox, tmp_path, saved):
    (tmp_path / "ca.cer").write_bytes(saved(mailbox.ca_file.read_text()))
    mail.check_server(replace(server, authority=tmp_path / "ca.cer"))
    assert mailbox.commands == ["AUTH"]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"\xff\xfe\x00"])
def test_a_file_that_is_no_certificate_is_named(server, tmp_path, content):
    (tmp_path / "ca.cer").write_bytes(content)
    with pytest.raises(mail.MailNotSent, match=r"ca\.cer is not a PEM or DER"):
        mail.check_server(replace(server, authority=tmp_path / "ca.cer"))


def use(desk, typed=""):
    account = MailAccount.of(desk)
    account.offer(typed)
    with account.learning_from(server := account.server()):
        mail.send_mail(server, letter())


def test_a_password_is_kept_once_it_has_worked_and_until_it_fails(
    system_keyring, equipped, mailbox
):
    desk = equipped.desk
    with pytest.raises(mail.LoginRefused):
        use(desk, "slip")
    assert mailbox.commands == ["AUTH"]
    assert delivery.needs_password(desk) and not system_keyring.secrets
    use(desk, mailbox.PASSWORD)
    with pytest.raises(mail.LoginRefused):
        use(desk, "slip")
    mailbox.replies["AUTH"] = "454 4.7.0 Try later"
    with pytest.raises(mail.MailNotSent, match="Try later"):
        use(desk)
    assert list(system_keyring.secrets.values()) == [mailbox.PASSWORD]
    mailbox.replies["AUTH"] = "535 5.7.8 Expired"
    with pytest.raises(mail.LoginRefused, match="Expired"):
        use(desk)
    forget_this_runs_secrets()
    assert delivery.needs_password(desk)


def test_a_password_typed_in_the_settings_is_tried_first(system_keyring, equipped, mailbox):
    desk = equipped.desk
    with pytest.raises(mail.LoginRefused):
        configure.change_settings(desk, desk.settings, {MAIL_PASSWORD: "slip"})
    assert not system_keyring.secrets
    configure.change_settings(desk, desk.settings, {MAIL_PASSWORD: mailbox.PASSWORD})
    assert list(system_keyring.secrets.values()) == [mailbox.PASSWORD]


@pytest.mark.parametrize("command", ["AUTH", "MAIL"])
def test_a_server_that_has_retired_passwords_points_to_the_sign_in(server, mailbox, command):
    mailbox.replies[command] = "550 5.7.30 Basic authentication is not supported"
    with pytest.raises(mail.MailNotSent, match=r"sign in to Microsoft 365 \(550 5") as refusal:
        mail.send_mail(server, letter())
    assert not isinstance(refusal.value, mail.LoginRefused)  # which would ask for another password


def test_the_greeting_has_the_pcs_address_if_its_name_is_not_valid(server, mailbox, monkeypatch):
    invalid = ["DESK_01", "desk_01.banca.example", "pc1.", "pc1", "unità.banca.example", "10.0.0.1"]
    valid = "pc-1.banca.example"
    for name, greeting in (dict.fromkeys(invalid, "[127.0.0.1]") | {valid: valid}).items():
        monkeypatch.setattr(socket, "getfqdn", lambda name=name: name)
        mail.send_mail(server, letter())
        assert mailbox.greeted_as == greeting
