"""Signing in to Microsoft 365: the authorisation code flow with PKCE, in the user's browser."""

import contextlib
import re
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
from requests.utils import select_proxy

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
_TOKEN = re.compile(r"[!-~]+")
# The errors that waiting does not mend: RFC 6749's, and Entra ID's of the same form.
_LASTING = re.compile(r"(invalid|unauthorized|unsupported)_\w+|access_denied")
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
    host = urlsplit(registration.authority).hostname
    ours = {"client_id": registration.client_id, "environment": host}
    try:
        tokens = msal.SerializableTokenCache()
        tokens.deserialize(cache)
        for entry in list(tokens.search(tokens.CredentialType.ACCESS_TOKEN, query=ours)):
            if int(entry["expires_on"]) - time.time() > seconds_left:
                return str(entry["secret"])
    except (ValueError, LookupError, TypeError, AttributeError):  # the keyring's copy is damaged
        raise LoginRefused(tr("Sign in to Microsoft 365 to send e-mail.")) from None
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
        proxy = select_proxy(request.url, kwargs.get("proxies"))
        try:
            if proxy:
                _check_proxy(proxy)
            return super().send(request, *args, **kwargs)
        except ValueError:  # its text quotes the proxy's password, and msal would blame the tenant
            if not proxy:
                raise
            cause = tr(
                "the proxy's address, in HTTPS_PROXY or the system's settings, is not valid. Write"
                " it as http://user:password@host:port, with any symbol in the user or password"
                " percent-encoded"
            )
            raise MailNotSent(_sentence(cause)) from None


def _check_proxy(address: str) -> None:
    """A bare symbol in a password ends the host early, and part of it would pass for the port."""
    if re.search(r"[/?#\\].*@", address.split("://", 1)[-1]):
        raise ValueError


def _require_service(response: requests.Response, **_: Any) -> None:
    """msal believes whatever it is given, so it is given only the answers that OAuth defines."""
    status, is_discovery = response.status_code, response.request.method == "GET"
    if status >= 500 or status == 429:
        raise _passing(tr("the service is unavailable for now (HTTP {status})", status=status))
    if response.is_redirect and is_discovery:
        return
    try:
        answer = response.json()
    except ValueError:
        answer = None
    match answer:
        case {"error": str(error)} if error.strip():
            raise _refusal(answer)
        case {"authorization_endpoint": str(ask), "token_endpoint": str(get)} if is_discovery:
            if status == 200 and all(end.startswith("https://") for end in (ask, get)):
                return
        case {"access_token": str(token)} if not is_discovery and "error" not in answer:
            tokens = token, answer.get("refresh_token", token)
            if status == 200 and all(isinstance(t, str) and _TOKEN.fullmatch(t) for t in tokens):
                return
    cause = tr("something else answered, perhaps a proxy (HTTP {status})", status=status)
    raise _passing(cause)


def _client(registration: Registration, cache: str = "") -> Any:
    session, tokens = requests.Session(), msal.SerializableTokenCache()
    session.mount("https://", _Trusting(tls_context(registration.ca_file, and_the_systems=True)))
    session.hooks["response"].append(_require_service)
    tokens.deserialize(cache)
    # With discovery and regions off, msal speaks to the given authority and to nothing else.
    try:
        return msal.PublicClientApplication(
            registration.client_id,
            authority=registration.authority,
            token_cache=tokens,
            http_client=session,
            instance_discovery=False,
            azure_region=False,
        )
    except ValueError as error:  # the authority or the tenant in the settings
        raise MailNotSent(_sentence(str(error))) from None


def _token_in(result: Mapping[str, str]) -> str:
    if token := result.get("access_token"):
        return token
    raise _refusal(result)


def _refusal(answer: Mapping[str, object]) -> MailNotSent:
    """Only the service's own word that the sign-in is over may end it."""
    error, words = str(answer.get("error") or ""), answer.get("error_description")
    cause = words if isinstance(words, str) and words.strip() else error
    if error in _SIGN_IN_AGAIN:
        return LoginRefused(_sentence(cause))
    if _LASTING.fullmatch(error):
        return MailNotSent(_sentence(cause))
    return _passing(cause or tr("its answer cannot be understood"))


@contextlib.contextmanager
def _in_words() -> Iterator[None]:
    try:
        yield
    except MailNotSent:
        raise
    except requests.Timeout:
        raise _passing(tr("it did not answer in time")) from None
    except requests.exceptions.SSLError as error:
        if "CERTIFICATE_VERIFY_FAILED" in str(error):  # waiting mends no certificate
            raise MailNotSent(_sentence(str(error))) from None
        raise _passing(tr("it cannot be reached ({cause})", cause=error)) from None
    except requests.ConnectionError as error:
        raise _passing(tr("it cannot be reached ({cause})", cause=error)) from None
    except requests.exceptions.ChunkedEncodingError:
        raise _passing(tr("its answer was cut short")) from None
    except Exception as error:  # msal fails in many ways on odd content, and may quote a token
        is_local = isinstance(error, OSError | Unreadable)
        if is_local and not isinstance(error, requests.RequestException):
            raise MailNotSent(_sentence(str(error))) from None
        cause = tr("its answer cannot be understood")
        raise _passing(f"{cause} ({type(error).__name__})") from None


def _passing(cause: str) -> MailNotSent:
    fault = MailNotSent(_sentence(cause))
    fault.passing = True
    return fault


def _sentence(cause: str) -> str:
    first_line = cause.strip().partition("\n")[0].strip()  # trace numbers follow it
    shown = "".join(filter(str.isprintable, first_line[:400]))
    return tr("Microsoft 365 sign-in: {cause}.", cause=shown.rstrip("."))
