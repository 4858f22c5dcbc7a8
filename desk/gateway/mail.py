"""E-mail through the bank's own SMTP server, always over verified TLS."""

import base64
import contextlib
import mimetypes
import re
import smtplib
import socket
import ssl
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from email import policy, utils
from email.message import EmailMessage
from pathlib import Path
from typing import Any

from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.gateway.trust import tls_context

TIMEOUT_SECONDS = 15
OUTSIDE_ADDRESS = "morning-check@example.com"  # reserved by RFC 2606, so it is nobody's
_MOST_REASON = 400
_NO_SUCH_RECIPIENT = re.compile(r"556 |\d{3} [45]\.1\.(1|2|10) ")  # RFC 3463 and 7505
_NOT_NOW = range(400, 500)
# Microsoft 365's replies to any password, right or wrong.
_PASSWORDS_RETIRED = re.compile(r"550 5\.7\.30\b|5.*basic authentication is disabled", re.I)
# Replies that refuse this way of logging in, and say nothing of the password (RFC 4954).
_LOGIN_BARRED = re.compile(
    r"50[234]|53[048]|.*auth\w* (is )?(disabled|not enabled)"
    r"|535 5\.7\.139 .*did not meet the criteria",
    re.I,
)
# 535 speaks of the secret, though Microsoft 365 gives 5.7.139 for its policies and outages too.
# Some servers say the same under another code, and trying again could lock the account.
_WRONG_SECRET = re.compile(
    r"535\b(?! 5\.7\.139 (?!.*(credentials|password|account locked)))"
    r"|.*(authentication failed|(invalid|incorrect|wrong) (credentials|password))",
    re.I,
)
_REPLY = re.compile(rb"(?:([245]\d\d)-.*\n)(?:\1-.*\n)*\1(?: .*|\r)?\n|[245]\d\d(?: .*|\r)?\n")
_MOST_REPLY_BYTES = 64_000
_LABEL = r"[A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?"
_DOMAIN = re.compile(rf"({_LABEL}\.)+(?![0-9]+$){_LABEL}")  # RFC 5321, and no bare address
_ADDRESS = re.compile(r"[A-Za-z0-9_+%=.'-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+")


class MailNotSent(Refused):
    """Certainly nothing left."""

    passing = False  # the server said to try later


class LoginRefused(MailNotSent):
    """The password or the sign-in is no good, and trying it again could lock the account."""


class MailDeclined(MailNotSent):
    """The server let us in, and then refused the sender, the recipient or the mail."""


class MailUnsure(Refused):
    """The server was given the whole mail, and did not say clearly whether it took it."""


@dataclass(frozen=True)
class MailServer:
    host: str
    port: int
    starttls: bool
    user: str = ""
    password: str = field(default="", repr=False)
    authority: Path | None = None  # the bank's own CA, where the system does not know it
    token: str = field(default="", repr=False)  # OAuth's, in place of the password


class _Client(smtplib.SMTP):
    """Only the final dot lets a mail leave, so only what follows it can be in doubt."""

    def data(self, msg: Any) -> tuple[int, bytes]:
        code, text = self.docmd("DATA")
        if code != 354:
            raise smtplib.SMTPDataError(code, text)
        if refusal := self._write(re.sub(rb"(?m)^\.", b"..", msg).removesuffix(b"\r\n") + b"\r\n"):
            return refusal
        try:
            code, text = self._write(b".\r\n") or self._verdict()
        except Exception as error:  # whatever failed, the server may hold the mail
            self.close()
            sentence = tr(
                "The mail server did not confirm the e-mail ({cause}). It may have left:"
                " ask the Bank.",
                cause=error,
            )
            raise MailUnsure(sentence) from None
        return 250 if code < 300 else code, text  # smtplib takes any other code for a refusal

    def _write(self, content: bytes) -> tuple[int, bytes] | None:
        """Gives the refusal of a server that hung up part way, which smtplib would discard."""
        assert self.sock
        try:
            self.sock.sendall(content)
        except OSError as error:
            with contextlib.suppress(OSError):
                if not isinstance(error, TimeoutError) and (reply := self._verdict())[0] >= 400:
                    return reply
            self.close()
            raise smtplib.SMTPServerDisconnected(tr("it hung up")) from error
        return None

    def _verdict(self) -> tuple[int, bytes]:
        """smtplib's own reader makes a code out of a reply that is cut, garbled or too long."""
        assert self.file
        reply = b""
        while line := self.file.readline(_MOST_REPLY_BYTES - len(reply)):
            reply += line
            if line[3:4] != b"-":
                break
        if not reply:
            raise smtplib.SMTPException(tr("it hung up"))
        if not _REPLY.fullmatch(reply):
            raise smtplib.SMTPException(tr("its answer cannot be understood"))
        return int(reply[:3]), b"\n".join(line[4:] for line in reply.splitlines())


class _TlsClient(_Client, smtplib.SMTP_SSL):
    """Speaks TLS from the first byte."""


def checked_address(text: str) -> str:
    if not _ADDRESS.fullmatch(text.strip()):
        raise Unreadable(tr("{text} is not one e-mail address.", text=repr(text[:80])))
    return text.strip()


def compose(
    sender: str, to: str, subject: str, body: str, attachment: tuple[str, bytes], now: datetime
) -> EmailMessage:
    mail = EmailMessage(policy.SMTP.clone(cte_type="7bit"))
    if sender:
        mail["From"] = checked_address(sender)
    mail["To"] = checked_address(to)
    mail["Subject"] = " ".join(subject.split())
    mail["Date"] = utils.format_datetime(now)
    mail["Message-ID"] = utils.make_msgid(domain=sender.partition("@")[2] or "astadesk.invalid")
    mail.set_content(body)
    name, content = attachment
    kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
    main, _, sub = kind.partition("/")
    mail.add_attachment(content, maintype=main, subtype=sub, filename=name)
    return mail


def as_draft(mail: EmailMessage) -> bytes:
    """Outlook and Thunderbird open a file with this header ready to send."""
    for header in ("Date", "Message-ID"):
        del mail[header]
    mail["X-Unsent"] = "1"
    return mail.as_bytes()


def check_server(server: MailServer) -> None:
    """Connects and logs in, and sends nothing."""
    with _session(server):
        pass


def check_relay(server: MailServer, sender: str) -> str | None:
    """Goes as far as naming an outside recipient, and withdraws before any content.

    Gives the server's reply if it leaves the matter open, as when it knows the address is nobody's.
    """
    sender = checked_address(sender)
    with _session(server) as smtp:
        try:
            code, text = smtp.mail(sender)
            if code != 250:
                raise smtplib.SMTPSenderRefused(code, text, sender)
            code, text = smtp.rcpt(OUTSIDE_ADDRESS)
            with contextlib.suppress(OSError):
                smtp.rset()
            if code in (250, 251):
                return None
            reason = _reason(server, code, text)
            if _NO_SUCH_RECIPIENT.match(reason) or code in _NOT_NOW:
                return reason
            raise smtplib.SMTPRecipientsRefused({OUTSIDE_ADDRESS: (code, text)})
        except OSError as error:
            raise _not_sent(server, error, MailDeclined) from None


def send_mail(server: MailServer, mail: EmailMessage) -> None:
    with _session(server) as smtp:
        try:
            smtp.send_message(mail)
        except MailUnsure:
            raise
        except Exception as error:  # the final dot was never sent, or the server refused it
            raise _not_sent(server, error, MailDeclined) from None


@contextlib.contextmanager
def _session(server: MailServer) -> Iterator[smtplib.SMTP]:
    with contextlib.ExitStack() as stack:
        try:
            # With the Microsoft sign-in, the file may be a proxy's, which mail does not go through.
            context = tls_context(server.authority, and_the_systems=bool(server.token))
            host, port = server.host, server.port
            name = _own_domain()
            if server.starttls:
                smtp = _Client(host, port, name, timeout=TIMEOUT_SECONDS)
            else:
                smtp = _TlsClient(host, port, name, timeout=TIMEOUT_SECONDS, context=context)
            stack.callback(smtp.close)
            assert smtp.sock
            smtp.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # for the final dot
            smtp.local_hostname = name or _address_literal(smtp)
            if server.starttls:
                _greet(smtp, needs_extensions=True)
                smtp.starttls(context=context)
            _greet(smtp, needs_extensions=bool(server.user))
            if server.user:
                _log_in(smtp, server)
        except (OSError, ValueError, Unreadable) as error:
            raise _not_sent(server, error) from None
        yield smtp
        with contextlib.suppress(OSError):
            smtp.quit()


def _greet(smtp: smtplib.SMTP, *, needs_extensions: bool) -> None:
    """smtplib's own greeting answers any refusal with HELO, and loses the server's reason."""
    code, text = smtp.ehlo()
    if code == 250:
        return
    if code >= 500 and not needs_extensions:
        with contextlib.suppress(OSError):
            if smtp.helo()[0] == 250:
                return
    raise smtplib.SMTPHeloError(code, text)


def _own_domain() -> str:
    """The PC's full name, or nothing if a strict server would refuse that name in EHLO."""
    try:
        name = socket.getfqdn()
    except UnicodeError:
        return ""
    return name if _DOMAIN.fullmatch(name) else ""


def _address_literal(smtp: smtplib.SMTP) -> str:
    assert smtp.sock
    address = smtp.sock.getsockname()[0].partition("%")[0]
    return f"[IPv6:{address}]" if ":" in address else f"[{address}]"


def _log_in(smtp: smtplib.SMTP, server: MailServer) -> None:
    """smtplib's own login knows only ASCII, and repeats a wrong password in each mechanism."""
    offered = smtp.esmtp_features.get("auth", "").upper().split()
    listed = ", ".join(offered) or "-"
    refusal = smtplib.SMTPException(tr("it does not offer this login (only: {list})", list=listed))
    for mechanism, answers in _answers(server).items():
        if mechanism not in offered:
            continue
        code, text = smtp.docmd("AUTH", mechanism)
        was_asked = code == 334
        for answer in answers:
            if code == 334:
                code, text = smtp.docmd(answer)
        if code == 235:
            return
        if was_asked and code != 504:
            raise smtplib.SMTPAuthenticationError(code, text)
        refusal = smtplib.SMTPResponseException(code, text)  # of the mechanism, not the password
        if code not in (504, 534):  # these two invite another mechanism
            raise refusal
    if server.token or "CRAM-MD5" not in offered or not (server.user + server.password).isascii():
        raise refusal
    smtp.user, smtp.password = server.user, server.password
    code, text = smtp.auth("CRAM-MD5", smtp.auth_cram_md5)
    if code != 235:
        raise smtplib.SMTPResponseException(code, text)


def _answers(server: MailServer) -> dict[str, list[str]]:
    """What each mechanism says to the server's prompts, in turn."""
    user, password = server.user, server.password
    said = {"PLAIN": [f"\0{user}\0{password}"], "LOGIN": [user, password]}
    if server.token:  # a refusal comes as one more prompt, which takes an empty line
        said = {"XOAUTH2": [f"user={user}\1auth=Bearer {server.token}\1\1", ""]}
    return {
        mechanism: [base64.b64encode(line.encode()).decode() for line in lines]
        for mechanism, lines in said.items()
    }


def _reason(server: MailServer, code: int, text: bytes | str) -> str:
    """The server's reply on one line. It goes into the journal, so any echo of a secret is cut."""
    words = text.decode(errors="replace") if isinstance(text, bytes) else text
    spoken = [lines[-1] or lines[0] for lines in _answers(server).values()]
    for secret in filter(None, (*spoken, server.token, server.password)):
        words = re.sub(rf"(?<!\w){re.escape(secret)}(?!\w)", "***", words)
    words = "".join(letter if letter.isprintable() else " " for letter in words)
    return " ".join(f"{code} {words}".split())[:_MOST_REASON]


def _not_sent(
    server: MailServer, error: Exception, kind: type[MailNotSent] = MailNotSent
) -> MailNotSent:
    match error:
        case ssl.SSLCertVerificationError():
            cause = tr("its certificate cannot be verified ({why})", why=error.verify_message)
        case smtplib.SMTPRecipientsRefused():
            address, reply = next(iter(error.recipients.items()))
            cause = tr("it refused the address {address}", address=address)
            cause += f" ({_reason(server, *reply)})"
        case smtplib.SMTPResponseException() if not 200 <= error.smtp_code < 600:
            cause = tr("its answer cannot be understood")
        case smtplib.SMTPResponseException():
            cause, reason = tr("it refused"), _reason(server, error.smtp_code, error.smtp_error)
            if not server.token and _PASSWORDS_RETIRED.match(reason):
                cause = tr(
                    'it no longer takes passwords. Set mail.login to "microsoft" in the settings,'
                    " and sign in to Microsoft 365"
                )
            elif isinstance(error, smtplib.SMTPSenderRefused):
                cause = tr("it refused the sender {address}", address=error.sender)
            elif isinstance(error, smtplib.SMTPAuthenticationError) and error.smtp_code >= 500:
                if _LOGIN_BARRED.match(reason):
                    cause = tr("it does not allow this way of logging in")
                elif _WRONG_SECRET.match(reason) and server.token:
                    kind, cause = LoginRefused, tr("the Microsoft 365 sign-in was not accepted")
                elif _WRONG_SECRET.match(reason):
                    kind, cause = LoginRefused, tr("the user or password was not accepted")
            cause += f" ({reason})"
        case UnicodeError():  # its text could quote the password
            cause = tr("its name, the user or the password has a character that cannot be sent")
        case smtplib.SMTPServerDisconnected() if isinstance(error.__context__, TimeoutError):
            cause = tr("it did not answer in time")
        case smtplib.SMTPServerDisconnected():
            cause = tr("it hung up")
        case _:
            cause = str(error).rstrip(".")
    refusal = kind(tr("Mail server {host}: {cause}.", host=server.host, cause=cause))
    refusal.passing = getattr(error, "smtp_code", 0) in _NOT_NOW
    return refusal
