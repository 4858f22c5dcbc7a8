"""E-mail through the bank's own SMTP server, always over verified TLS."""

import contextlib
import mimetypes
import re
import smtplib
import ssl
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from email import policy, utils
from email.message import EmailMessage
from pathlib import Path

from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr

TIMEOUT_SECONDS = 15
_ADDRESS = re.compile(r"[A-Za-z0-9_+%=.'-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+")


class MailNotSent(Refused):
    """Certainly nothing left."""


class MailUnsure(Refused):
    """The connection failed after the server may have taken the mail."""


@dataclass(frozen=True)
class MailServer:
    host: str
    port: int
    starttls: bool
    user: str = ""
    password: str = field(default="", repr=False)
    authority: Path | None = None  # the bank's own CA, where the system does not know it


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


def send_mail(server: MailServer, mail: EmailMessage) -> None:
    with _session(server) as smtp:
        try:
            smtp.send_message(mail)
        except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
            raise _not_sent(server, error) from None
        except OSError as error:
            sentence = tr(
                "The mail server stopped answering ({cause}). The e-mail may have left:"
                " ask the Bank.",
                cause=error,
            )
            raise MailUnsure(sentence) from None


@contextlib.contextmanager
def _session(server: MailServer) -> Iterator[smtplib.SMTP]:
    with contextlib.ExitStack() as stack:
        try:
            context = ssl.create_default_context(cafile=server.authority)
            host, port = server.host, server.port
            if server.starttls:
                smtp = smtplib.SMTP(host, port, timeout=TIMEOUT_SECONDS)
            else:
                smtp = smtplib.SMTP_SSL(host, port, timeout=TIMEOUT_SECONDS, context=context)
            stack.callback(smtp.close)
            if server.starttls:
                smtp.starttls(context=context)
            if server.user:
                smtp.login(server.user, server.password)
        except (OSError, UnicodeError) as error:
            raise _not_sent(server, error) from None
        yield smtp
        with contextlib.suppress(OSError):
            smtp.quit()


def _not_sent(server: MailServer, error: Exception) -> MailNotSent:
    match error:
        case ssl.SSLCertVerificationError():
            cause = tr("its certificate cannot be verified ({why})", why=error.verify_message)
        case smtplib.SMTPAuthenticationError() | UnicodeError():
            cause = tr("the user or password was not accepted")
        case FileNotFoundError():
            cause = tr("the file {path} is missing", path=server.authority)
        case smtplib.SMTPRecipientsRefused():
            cause = tr("it refused the address")
        case _:
            cause = str(error).rstrip(".")
    return MailNotSent(tr("Mail server {host}: {cause}.", host=server.host, cause=cause))
