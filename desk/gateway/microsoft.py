"""Signing in to Microsoft 365: the authorisation code flow with PKCE, in the user's browser."""

import contextlib
import ssl
import threading
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlsplit

import msal
import requests
from requests.adapters import HTTPAdapter

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.gateway.mail import LoginRefused, MailNotSent
from desk.gateway.trust import tls_context

SCOPES = ["https://outlook.office.com/SMTP.Send"]
TIMEOUT_SECONDS = 10.0
SIGN_IN_SECONDS = 180.0
_MOST_ANSWER_BYTES = 64_000
_RENEW_SECONDS = 300  # msal renews a token that has less than this left
_LAST_USE_SECONDS = 30  # enough to reach the mail server and log in
_TRY_LATER = ("temporarily_unavailable", "server_error")  # RFC 6749
_SIGN_IN_AGAIN = ("invalid_grant", "interaction_required", "login_required", "consent_required")


@dataclass(frozen=True)
class Registration:
    """Asta Desk, as the bank's IT registered it."""

    authority: str  # with the tenant
    client_id: str
    ca_file: Path | None = None  # trusted beside the system's, as an inspecting proxy needs


def access_token(registration: Registration, cache: str) -> tuple[str, str]:
    """A token, renewed if need be, and the cache as it then stands."""
    # Merely making a client calls the sign-in host, so the cache is read without one.
    if token := _cached_token(registration, cache, _RENEW_SECONDS):
        return token, cache
    try:
        return _renewed_token(registration, cache)
    except LoginRefused:
        raise
    except MailNotSent:
        if token := _cached_token(registration, cache, _LAST_USE_SECONDS):
            return token, cache
        raise


def _cached_token(registration: Registration, cache: str, seconds_left: float) -> str | None:
    """The tenant is not compared: the cache has its GUID, and the settings may have its domain."""
    with _in_words():
        tokens = msal.SerializableTokenCache()
        tokens.deserialize(cache)
        host = urlsplit(registration.authority).hostname
        ours = {"client_id": registration.client_id, "environment": host}
        for entry in list(tokens.search(tokens.CredentialType.ACCESS_TOKEN, query=ours)):
            if int(entry["expires_on"]) - time.time() > seconds_left:
                return str(entry["secret"])
    return None


def _renewed_token(registration: Registration, cache: str) -> tuple[str, str]:
    with _in_words():
        client = _client(registration, cache)
        accounts = client.get_accounts()
        result = client.acquire_token_silent_with_error(SCOPES, accounts[0]) if accounts else None
    if not result:
        raise LoginRefused(tr("Sign in to Microsoft 365 to send e-mail."))
    return _token_in(result), client.token_cache.serialize()


class BrowserSignIn:
    """Open `url`, wait until `is_over`, then `finish`.

    msal's own interactive call cannot be cancelled, and in a container listens beyond loopback.
    """

    def __init__(self, registration: Registration, user: str) -> None:
        with _in_words():
            self._client = _client(registration)
            self._receiver = _Receiver()
        self._flow = self._client.initiate_auth_code_flow(
            SCOPES,
            redirect_uri=f"http://localhost:{self._receiver.server_address[1]}",
            login_hint=user,
            prompt="select_account",
            response_mode="form_post",
        )
        self.url: str = self._flow["auth_uri"]
        self._listening = threading.Thread(
            target=self._receiver.listen, args=(self._flow["state"],), daemon=True
        )
        self._listening.start()

    @property
    def is_over(self) -> bool:
        return not self._listening.is_alive()

    def cancel(self) -> None:
        self._receiver.deadline = 0

    def finish(self) -> str:
        """The token cache to keep."""
        self._listening.join()
        if not (answer := self._receiver.answer):
            raise MailNotSent(tr("The sign-in was not finished in time."))
        with _in_words():
            _token_in(self._client.acquire_token_by_auth_code_flow(self._flow, answer))
        return str(self._client.token_cache.serialize())


class _Receiver(ThreadingHTTPServer):
    timeout = 0.1

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _AnswerHandler)
        self.deadline = time.monotonic() + SIGN_IN_SECONDS
        self.state = ""
        self.answer: dict[str, str] = {}

    def listen(self, state: str) -> None:
        self.state = state
        with self:
            while not self.answer and time.monotonic() < self.deadline:
                self.handle_request()


class _AnswerHandler(BaseHTTPRequestHandler):
    server: _Receiver
    timeout = TIMEOUT_SECONDS

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        body = self.rfile.read(min(int(length), _MOST_ANSWER_BYTES) if length.isdecimal() else 0)
        answer = dict(parse_qsl(body.decode(errors="replace")))
        if answer.get("state") != self.server.state:
            self.send_error(400)
            return
        self.server.answer = answer
        self.send_response(200)
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.end_headers()
        self.wfile.write(tr("You can close this page and return to Asta Desk.").encode())

    def log_message(self, format: str, *args: object) -> None:
        """A windowed program has no stderr to write to."""


class _Trusting(HTTPAdapter):
    """Left alone, requests knows neither Windows' certificate store nor a DER file."""

    def __init__(self, context: ssl.SSLContext) -> None:
        super().__init__()
        self._context = context

    def build_connection_pool_key_attributes(self, *args: Any, **kwargs: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*args, **kwargs)
        return host, {**pool, "ssl_context": self._context}

    def send(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        kwargs["timeout"] = TIMEOUT_SECONDS
        return super().send(request, *args, **kwargs)


def _require_service(response: requests.Response, **_: Any) -> None:
    """msal would report an outage, or a proxy's page, in the words of its JSON parser."""
    status = response.status_code
    if status >= 500 or status == 429:
        raise _passing(tr("the service is unavailable for now (HTTP {status})", status=status))
    with contextlib.suppress(ValueError):
        if response.is_redirect or isinstance(response.json(), dict):
            return
    cause = tr("something else answered, perhaps a proxy (HTTP {status})", status=status)
    raise _passing(cause)


def _client(registration: Registration, cache: str = "") -> Any:
    session, tokens = requests.Session(), msal.SerializableTokenCache()
    session.mount("https://", _Trusting(tls_context(registration.ca_file, and_the_systems=True)))
    session.hooks["response"].append(_require_service)
    tokens.deserialize(cache)
    # With discovery and regions off, msal speaks to the given authority and to nothing else.
    return msal.PublicClientApplication(
        registration.client_id,
        authority=registration.authority,
        token_cache=tokens,
        http_client=session,
        instance_discovery=False,
        azure_region=False,
    )


def _token_in(result: Mapping[str, str]) -> str:
    if token := result.get("access_token"):
        return token
    error = result.get("error", "")
    cause = result.get("error_description") or error
    if error in _TRY_LATER:
        raise _passing(cause)
    raise (LoginRefused if error in _SIGN_IN_AGAIN else MailNotSent)(_sentence(cause))


@contextlib.contextmanager
def _in_words() -> Iterator[None]:
    try:
        yield
    except requests.Timeout:
        raise _passing(tr("it did not answer in time")) from None
    except requests.exceptions.SSLError as error:  # waiting mends no certificate
        raise MailNotSent(_sentence(str(error))) from None
    except requests.ConnectionError as error:
        raise _passing(tr("it cannot be reached ({cause})", cause=error)) from None
    except (OSError, ValueError, KeyError, RuntimeError, Unreadable) as error:
        raise MailNotSent(_sentence(str(error))) from None


def _passing(cause: str) -> MailNotSent:
    fault = MailNotSent(_sentence(cause))
    fault.passing = True
    return fault


def _sentence(cause: str) -> str:
    first_line = cause.strip().partition("\n")[0].strip()  # trace numbers follow it
    return tr("Microsoft 365 sign-in: {cause}.", cause=first_line[:400].rstrip("."))
