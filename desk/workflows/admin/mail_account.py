"""The desk's login at its mail server: kept once it has worked, and asked for again if it fails."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, Self
from urllib.parse import urlsplit

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway import mail
from desk.gateway.vault import SecretMissing, Vault
from desk.settings.model import Settings
from desk.settings.sections import Mail
from desk.workflows.core.desk import Desk, vault_for

if TYPE_CHECKING:  # msal is slow to import, and most desks do without it
    from desk.gateway.microsoft import BrowserSignIn, Registration

MAIL_PASSWORD = "mail-password"
_TOKENS = "mail-tokens"
_MICROSOFT = "https://login.microsoftonline.com"


class Need(Enum):
    NOTHING = auto()
    PASSWORD = auto()
    SIGN_IN = auto()


@dataclass(frozen=True)
class MailAccount:
    settings: Mail
    vault: Vault
    home: Path
    rehearsal: bool

    @classmethod
    def of(cls, desk: Desk, new: Settings | None = None) -> Self:
        """`new` are settings that are about to be saved."""
        settings, vault = (new, vault_for(new)) if new else (desk.settings, desk.vault)
        return cls(settings.mail, vault, desk.home.path, settings.rehearsal)

    def need(self) -> Need:
        """What to ask the user for. No server is consulted."""
        if self.rehearsal or not self.settings.host:
            return Need.NOTHING
        if self._is_microsoft:
            return Need.NOTHING if self.vault.find_long(_TOKENS) else Need.SIGN_IN
        return Need.PASSWORD if self.settings.user and not self._password() else Need.NOTHING

    def server(self) -> mail.MailServer:
        settings = self.settings
        if not settings.host or not settings.sender:
            raise Refused(
                tr("No mail server is set: see mail.host and mail.sender in the settings.")
            )
        starttls = settings.security == "starttls"
        server = mail.MailServer(
            settings.host, settings.port, starttls, settings.user, authority=self._ca_file
        )
        if self._is_microsoft:
            return replace(server, user=self._mailbox, token=self._token())
        if not settings.user:
            return server
        if not (password := self._password()):
            raise self._missing(tr("The mail password has not been entered."))
        return replace(server, password=password)

    def offer(self, password: str) -> None:
        """For the next use. An empty one changes nothing."""
        if password:
            self.vault.hold(MAIL_PASSWORD, password)

    def try_password(self, password: str) -> None:
        """Raises `LoginRefused` for a wrong one. One that cannot be tried waits for its use."""
        self.offer(password)
        if not password or self.rehearsal or self._is_microsoft or not self.settings.user:
            return
        try:
            with self.learning_from(server := self.server()):
                mail.check_server(server)
        except mail.LoginRefused:
            raise
        except Refused:
            return

    @contextlib.contextmanager
    def learning_from(self, server: mail.MailServer) -> Iterator[None]:
        """Goes around a use of the server, to keep the login or drop it."""
        try:
            yield
        except mail.LoginRefused:
            self._drop(server)
            raise
        except (mail.MailDeclined, mail.MailUnsure):
            self._keep(server)
            raise
        self._keep(server)

    def begin_sign_in(self) -> "BrowserSignIn":
        from desk.gateway.microsoft import BrowserSignIn

        return BrowserSignIn(self._registration(), self._mailbox)

    def finish_sign_in(self, sign_in: "BrowserSignIn") -> None:
        self.vault.put_long(_TOKENS, sign_in.finish())

    @property
    def _is_microsoft(self) -> bool:
        return self.settings.login == "microsoft"

    @property
    def _mailbox(self) -> str:
        return self.settings.user or self.settings.sender

    @property
    def _ca_file(self) -> Path | None:
        return self.home / self.settings.ca_file if self.settings.ca_file else None

    def _password(self) -> str | None:
        return self.vault.held(MAIL_PASSWORD) or self.vault.find(MAIL_PASSWORD)

    def _keep(self, server: mail.MailServer) -> None:
        if self.vault.held(MAIL_PASSWORD) == server.password:
            self.vault.put(MAIL_PASSWORD, server.password)
            self.vault.release(MAIL_PASSWORD)

    def _drop(self, server: mail.MailServer) -> None:
        if server.token:
            self.vault.forget_long(_TOKENS)
            return
        if self.vault.held(MAIL_PASSWORD) == server.password:
            self.vault.release(MAIL_PASSWORD)
        if self.vault.find(MAIL_PASSWORD) == server.password:
            self.vault.forget(MAIL_PASSWORD)

    def _token(self) -> str:
        from desk.gateway.microsoft import access_token

        registration = self._registration()
        if not (cache := self.vault.find_long(_TOKENS)):
            raise self._missing(tr("Sign in to Microsoft 365 to send e-mail."))
        try:
            token, renewed = access_token(registration, cache)
        except mail.LoginRefused:
            self.vault.forget_long(_TOKENS)
            raise
        if renewed != cache:
            self.vault.put_long(_TOKENS, renewed)
        return token

    def _registration(self) -> "Registration":
        from desk.gateway.microsoft import Registration

        if self.rehearsal:
            raise Refused(tr("A rehearsal sends no e-mail."))
        authority = (self.settings.authority or _MICROSOFT).rstrip("/")
        names_tenant = bool(urlsplit(authority).path)
        if not self.settings.client_id or not (names_tenant or self.settings.tenant):
            raise Refused(tr("Microsoft 365 needs mail.tenant and mail.client_id in the settings."))
        if not names_tenant:
            authority += f"/{self.settings.tenant}"
        return Registration(authority, self.settings.client_id, self._ca_file)

    def _missing(self, sentence: str) -> SecretMissing:
        return SecretMissing(f"{self.vault.trouble or ''} {sentence}".strip())
