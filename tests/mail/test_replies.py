"""Whether a mail left depends on how far the conversation went. RFC 5321 and 4954 are the guide."""

from dataclasses import replace

import pytest

from desk.gateway import mail
from tests.mail.test_server import letter
from tests.peers.mail_servers import Scripted
from tests.support.samples import AUCTION_DAY
from tests.support.signing import Mailbox

HANG_UP = Scripted.HANG_UP
GARBLED = [HANG_UP, "25" + HANG_UP, "\r\n" + HANG_UP, "hello\r\n", "550 " + "x" * 70_000 + "\r\n"]
NAMES = ["hang-up", "cut", "blank", "no code", "endless"]


@pytest.fixture
def peer(mailbox):
    with Scripted(mailbox) as server:
        yield server
        server.shutdown()


@pytest.fixture
def server(peer, mailbox):
    return mail.MailServer("127.0.0.1", peer.server_address[1], True, "u", "pw", mailbox.ca_file)


@pytest.mark.parametrize("reply", GARBLED, ids=NAMES)
def test_before_the_final_dot_nothing_has_left(server, peer, reply):
    for step in ("greeting", "EHLO", "STARTTLS", "AUTH", "password", "MAIL", "RCPT", "DATA"):
        peer.replies = {step: reply}
        with pytest.raises(mail.MailNotSent) as refusal:
            mail.send_mail(server, letter())
        assert not isinstance(refusal.value, mail.LoginRefused) and not peer.mails


@pytest.mark.parametrize(
    "reply",
    [*GARBLED, "\r\n250 queued\r\n", "354 more\r\n", "4500 bytes\r\n", "250-ok\r\n550 no\r\n"],
    ids=[*NAMES, "blank first", "neither yes nor no", "long code", "two codes"],
)
def test_after_it_an_unclear_reply_leaves_a_doubt(server, peer, reply):
    peer.replies["dot"] = reply
    with pytest.raises(mail.MailUnsure, match="may have left"):
        mail.send_mail(server, letter())
    assert len(peer.mails) == 1


@pytest.mark.parametrize("reply", ["251 will forward\r\n", "250\r\n", "250-a\r\n250 b\n"])
def test_any_2xx_means_that_it_left(server, peer, reply):
    peer.replies = {"dot": reply, "QUIT": HANG_UP}
    mail.send_mail(server, letter())
    assert len(peer.mails) == 1


@pytest.mark.parametrize("reply", ["421 closing\r\n", "554\r\n", "552-too\r\n552 big\r\n"])
def test_a_clear_refusal_means_that_it_did_not(server, peer, reply):
    peer.replies["dot"] = reply + HANG_UP
    with pytest.raises(mail.MailDeclined, match=reply[:3]):
        mail.send_mail(server, letter())


def test_a_line_with_only_a_dot_does_not_end_the_mail(server, mailbox):
    sent = mail.compose("a@a.example", "b@b.example", "s", ".\n.x\n", ("f.pdf", b"x"), AUCTION_DAY)
    real = replace(server, port=mailbox.port, user=mailbox.USER, password=mailbox.PASSWORD)
    mail.send_mail(real, sent)
    assert mailbox.mails[0].get_body().get_content().splitlines() == [".", ".x"]


@pytest.mark.parametrize("starttls", [True, False])
def test_a_relay_with_no_login_is_greeted_inside_tls(server, peer, starttls):
    peer.starttls = starttls
    assert mail.check_relay(replace(server, user="", starttls=starttls), "a@a.example") is None
    inside_tls = ["EHLO", "MAIL", "RCPT", "RSET", "QUIT"]
    assert peer.commands == ["EHLO", "STARTTLS"] * starttls + inside_tls


def test_a_busy_server_is_a_passing_fault_in_its_own_words(server, peer):
    for step in ("greeting", "EHLO", "STARTTLS", "AUTH", "password", "MAIL"):
        peer.replies = {step: "421 4.7.0 too\0many\r\n" + HANG_UP}
        with pytest.raises(mail.MailNotSent, match=r"421 4\.7\.0 too many") as refusal:
            mail.check_relay(server, "a@a.example")
        assert refusal.value.passing


@pytest.mark.parametrize(
    ("step", "reply", "is_wrong"),
    [
        ("password", "535 5.7.8 Bad credentials", True),
        ("password", "550 5.7.1 Authentication failed", True),
        ("password", "535 5.7.139 Unsuccessful, the user credentials were incorrect", True),
        ("password", "535 5.7.139 Unsuccessful, basic authentication is disabled", False),
        ("password", "535 5.7.139 SmtpClientAuthentication is disabled for the Tenant", False),
        ("password", "535 5.7.139 The request did not meet the criteria", False),
        ("password", "534 5.7.9 Mechanism is too weak", False),
        ("password", "504 5.7.4 Unrecognized type", False),
        ("AUTH", "503 5.5.1 Error: authentication not enabled", False),
        ("AUTH", "535 5.7.8 Not from this network", False),
    ],
)
def test_only_a_refusal_of_the_secret_itself_ends_a_login(server, peer, step, reply, is_wrong):
    peer.replies[step] = reply + "\r\n"
    for login in (server, replace(server, password="", token="t0ken")):
        with pytest.raises(mail.MailNotSent, match=reply) as refusal:
            mail.check_server(login)
        assert isinstance(refusal.value, mail.LoginRefused) is is_wrong


def test_the_systems_authorities_count_beside_the_file_only_with_the_microsoft_sign_in(
    server, mailbox, tmp_path, monkeypatch
):
    monkeypatch.setenv("SSL_CERT_FILE", str(mailbox.ca_file))
    pinned = replace(server, authority=Mailbox(tmp_path).ca_file)
    mail.check_server(replace(pinned, token="t0ken"))
    with pytest.raises(mail.MailNotSent, match="cannot be verified"):
        mail.check_server(pinned)


@pytest.mark.parametrize("size", [30_000, 3_000_000])
def test_a_refusal_in_the_middle_of_the_mail_keeps_its_reason(server, peer, size):
    peer.replies["DATA"] = "354 go on\r\n552 5.3.4 too big\r\n" + HANG_UP
    sent = mail.compose("a@a.example", "b@b.example", "s", "", ("f.pdf", bytes(size)), AUCTION_DAY)
    with pytest.raises(mail.MailDeclined, match=r"552 5\.3\.4 too big"):
        mail.send_mail(server, sent)


@pytest.mark.parametrize(
    "reply",
    [
        "554 5.7.0 Too many connections from your IP",
        "550 5.2.1 Mailbox cannot be accessed",
        "500 5.5.6 Authentication Exchange line is too long",
        "535 5.7.139 Authentication unsuccessful, federated STS service was unreachable.",
    ],
)
def test_a_login_that_fails_for_another_reason_is_told_in_the_servers_words(server, peer, reply):
    peer.replies["password"] = reply + "\r\n"
    with pytest.raises(mail.MailNotSent) as refusal:
        mail.check_server(server)
    assert str(refusal.value).endswith(f": it refused ({reply}).")
    assert not isinstance(refusal.value, mail.LoginRefused)
