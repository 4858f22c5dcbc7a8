from urllib.error import HTTPError

import pytest
from PySide6.QtGui import QDesktopServices

from desk.domain.core.tone import Tone
from desk.gateway import mail, microsoft
from desk.gateway.vault import forget_this_runs_secrets
from desk.ui.recovering.recovery_guide import RecordStep
from desk.ui.recovering.send_step import SendStep
from desk.workflows.admin.mail_account import MailAccount, Need
from tests.mail.test_morning import checked
from tests.peers.mail_servers import CLIENT_ID
from tests.recovering.test_window import to_signing
from tests.support.recovery import PASSPHRASE
from tests.support.samples import BTP
from tests.support.window import advance, words_in


@pytest.fixture
def desk(system_keyring, equipped, identity):
    return equipped.reopen(identity.settings())


@pytest.fixture
def account(desk):
    return MailAccount.of(desk)


@pytest.fixture
def browser(identity, monkeypatch):
    monkeypatch.setattr(
        QDesktopServices, "openUrl", lambda url: identity.browse(url.toEncoded().toStdString())
    )


def sign_in(account, identity, **answer):
    attempt = account.begin_sign_in()
    identity.browse(attempt.url, **answer)
    account.finish_sign_in(attempt)


def log_in(account):
    with account.learning_from(server := account.server()):
        mail.check_server(server)


def test_a_sign_in_lasts_is_renewed_and_fits_windows(account, identity, system_keyring, tmp_path):
    identity.lifetime = 1
    sign_in(account, identity)
    for _ in range(2):
        forget_this_runs_secrets()
        spent = identity.refresh_token
        log_in(account)
        assert identity.refresh_token != spent
    sizes = [len(piece.encode("utf-16-le")) for piece in system_keyring.secrets.values()]
    assert max(sizes) <= 2560 < sum(sizes)
    assert not [p for p in tmp_path.rglob("*") if p.is_file() and b"s3cret" in p.read_bytes()]


def test_a_revoked_sign_in_is_asked_for_again(account, identity):
    identity.lifetime = 1
    sign_in(account, identity)
    identity.refresh_token = None
    with pytest.raises(mail.LoginRefused, match=r"sign-in: Revoked\.$"):
        log_in(account)
    assert account.need() is Need.SIGN_IN


def test_so_is_one_that_the_mail_server_refuses(account, identity, mailbox):
    sign_in(account, identity)
    mailbox.tokens.clear()
    with pytest.raises(mail.LoginRefused, match=r"sign-in was not accepted \(535"):
        log_in(account)
    assert account.need() is Need.SIGN_IN


def test_a_silent_service_meets_a_deadline_and_the_sign_in_is_kept(account, identity, monkeypatch):
    identity.lifetime = 1
    sign_in(account, identity)
    identity.awake.clear()
    monkeypatch.setattr(microsoft, "TIMEOUT_SECONDS", 0.3)
    with pytest.raises(mail.MailNotSent, match="did not answer in time"):
        log_in(account)
    assert account.need() is Need.NOTHING


def test_a_sign_in_that_is_declined_or_abandoned_keeps_nothing(account, identity, monkeypatch):
    with pytest.raises(mail.MailNotSent, match="Ask your administrator"):
        sign_in(account, identity, error="denied", error_description="Ask your administrator")
    attempt = account.begin_sign_in()
    with pytest.raises(HTTPError, match="400"):
        identity.browse(attempt.url, code="the-code", state="of an older tab")
    attempt.cancel()
    monkeypatch.setattr(microsoft, "SIGN_IN_SECONDS", 0.1)
    with pytest.raises(mail.MailNotSent, match="not finished in time"):
        account.finish_sign_in(account.begin_sign_in())
    assert account.need() is Need.SIGN_IN


def test_the_services_certificate_is_verified(equipped, identity):
    account = MailAccount.of(equipped.reopen(identity.settings() | {"mail.ca_file": ""}))
    with pytest.raises(mail.MailNotSent, match="CERTIFICATE_VERIFY_FAILED"):
        account.begin_sign_in()


def test_signing_in_from_the_morning_check(desk, browser, sit_at, mailbox):
    trader = sit_at(desk)
    page = trader.window.pages.show_page("morning")
    trader.until(page.login.sign_in.isVisible)
    trader.click(page.login.sign_in)
    trader.until(lambda: "agreed to take mail" in words_in(page))
    assert not page.login.isVisible() and not mailbox.mails


def test_signing_in_from_the_send_step(desk, equipped, browser, sit_at, mailbox):
    equipped.deliver("6X0-btp")
    trader = sit_at(desk)
    trader.choose(BTP)
    trader.enter("96,52 50m")
    equipped.outbox.rmdir()
    trader.wait_for_alarm("Link down")
    guide = to_signing(trader, trader.window.alarms.remedy)
    trader.type(guide.step.keys.secret, PASSPHRASE)
    advance(trader, guide, SendStep)
    trader.until(guide.step.login.sign_in.isVisible)
    trader.click(guide.step.login.sign_in)
    trader.until(guide.step.login.isHidden)
    advance(trader, guide, RecordStep)
    assert len(mailbox.mails) == 1


def test_a_recovery_form_goes_on_the_cached_token_while_the_sign_in_host_is_away(
    desk, account, equipped, identity, sit_at, mailbox
):
    sign_in(account, identity)
    identity.shutdown()
    identity.server_close()
    forget_this_runs_secrets()
    equipped.deliver("6X0-btp")
    trader = sit_at(desk)
    trader.choose(BTP)
    trader.enter("96,52 50m")
    equipped.outbox.rmdir()
    trader.wait_for_alarm("Link down")
    guide = to_signing(trader, trader.window.alarms.remedy)
    trader.type(guide.step.keys.secret, PASSPHRASE)
    advance(trader, guide, SendStep)
    advance(trader, guide, RecordStep)
    assert len(mailbox.mails) == 1


def test_a_token_that_is_due_for_renewal_serves_if_it_cannot_be_renewed(account, identity):
    identity.lifetime = 290
    sign_in(account, identity)
    first = identity.relay.tokens[0]
    identity.outages["POST"] = 503, b""
    assert account.server().token == first
    identity.outages.clear()
    assert account.server().token == identity.relay.tokens[0] != first


def test_the_token_of_another_registration_is_not_used(account, equipped, identity):
    sign_in(account, identity)
    other = equipped.reopen(identity.settings() | {"mail.client_id": "1" + CLIENT_ID[1:]})
    identity.outages["GET"] = 503, b""
    with pytest.raises(mail.MailNotSent, match="HTTP 503"):
        MailAccount.of(other).server()


def test_an_outage_is_a_caution_on_the_mail_line_and_keeps_the_sign_in(desk, account, identity):
    identity.lifetime = 1
    sign_in(account, identity)
    for method in ("GET", "POST"):
        for status, body, words in [
            (503, b"", "unavailable for now (HTTP 503)"),
            (429, b"{}", "unavailable for now (HTTP 429)"),
            (200, b"<html>Log in</html>", "perhaps a proxy (HTTP 200)"),
            (403, b"<html>Blocked</html>", "perhaps a proxy (HTTP 403)"),
        ]:
            identity.outages = {method: (status, body)}
            (said,) = checked(desk)["Mail server"].statements
            assert said.tone is Tone.CAUTION and words in said.text
    identity.outages = {}
    log_in(account)
    identity.shutdown()
    identity.server_close()
    (said,) = checked(desk)["Mail server"].statements
    assert said.tone is Tone.CAUTION and "cannot be reached" in said.text


def test_an_odd_answer_is_a_named_passing_fault_and_keeps_the_sign_in(account, identity):
    identity.lifetime = 1
    sign_in(account, identity)
    for method in ("GET", "POST"):
        for outage, words in [
            ((403, b'{"error": {"code": "blocked"}}'), "HTTP 403"),
            ((403, b'{"message": "blocked"}'), "HTTP 403"),
            ((403, b'{"error": "blocked", "error_description": 7}'), "sign-in: blocked"),
            ((400, b'{"error": ""}'), "HTTP 400"),
            ((200, b"{}"), "HTTP 200"),
            ((200, b"[]"), "HTTP 200"),
            ((200, b'{"acc', 50), "cut short"),
            ((200, b'{"access_token": 7, "token_endpoint": 7}'), "HTTP 200"),
            ((200, b'{"access_token": "a", "refresh_token": null}'), "HTTP 200"),
            ((200, b'{"access_token": "a", "expires_in": "soon"}'), "understood|HTTP 200"),
            ((200, b'{"access_token": "a", "id_token": 7}'), "understood|HTTP 200"),
        ]:
            identity.outages = {method: outage}
            with pytest.raises(mail.MailNotSent, match=words) as fault:
                account.server()
            assert fault.value.passing and account.need() is Need.NOTHING
    identity.outages = {}
    log_in(account)


def test_a_wrong_tenant_is_a_lasting_fault_in_the_services_words(account, identity):
    identity.outages["GET"] = 400, b'{"error": "invalid_tenant", "error_description": "Not found"}'
    with pytest.raises(mail.MailNotSent, match="sign-in: Not found") as fault:
        account.begin_sign_in()
    assert not fault.value.passing


def test_a_damaged_sign_in_is_asked_for_again(account):
    account.vault.put_long("mail-tokens", '{"AccessToken": {')
    with pytest.raises(mail.LoginRefused, match="Sign in"):
        account.server()
    assert account.need() is Need.SIGN_IN


@pytest.mark.parametrize(
    "proxy", ["u:Pw#4711@{}", "u:4711/x@{}", "BANCA\\u:4711@{}", "u:4711@{}x", "u:4711€@{}"]
)
def test_a_malformed_proxy_is_named_without_its_password(account, identity, monkeypatch, proxy):
    monkeypatch.setenv("no_proxy", "")
    monkeypatch.setenv("https_proxy", "http://" + proxy.format(identity.url[len("https://") :]))
    with pytest.raises(mail.MailNotSent, match="HTTPS_PROXY") as fault:
        account.begin_sign_in()
    assert "4711" not in str(fault.value) and "tenant" not in str(fault.value)
