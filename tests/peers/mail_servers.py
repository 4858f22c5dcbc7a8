"""A strict SMTP server and a mock of Microsoft's identity service, both on loopback."""

import base64
import hashlib
import json
import secrets
import socketserver
import ssl
import threading
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from aiosmtpd.smtp import AuthResult

from tests.support.signing import Mailbox

CLIENT_ID, TENANT = "00000000-0000-0000-0000-00000000a57a", "banca.example"


class Relay(Mailbox):
    """Notes each command, gives the `replies` that a test sets, and knows XOAUTH2."""

    def __init__(self, folder):
        super().__init__(folder)
        self.commands, self.replies, self.tokens = [], {}, []

    def _reply(self, command):
        self.commands.append(command)
        return self.replies.get(command, "250 OK")

    def _check_login(self, server, session, envelope, mechanism, login):
        self.commands.append("AUTH")
        if "AUTH" in self.replies:
            return AuthResult(success=False, handled=False, message=self.replies["AUTH"])
        return super()._check_login(server, session, envelope, mechanism, login)

    async def auth_XOAUTH2(self, server, arguments):
        given = await server.challenge_auth("")
        good = [f"user={self.USER}\1auth=Bearer {token}\1\1".encode() for token in self.tokens]
        if given not in good:
            await server.challenge_auth('{"status":"401"}')
        return AuthResult(success=given in good, handled=False)

    async def handle_MAIL(self, server, session, envelope, address, options):
        self.greeted_as = session.host_name
        envelope.mail_from = address
        return self._reply("MAIL")

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self._reply("RCPT")

    async def handle_RSET(self, server, session, envelope):
        return self._reply("RSET")

    async def handle_DATA(self, server, session, envelope):
        if (reply := self._reply("DATA")) != "250 OK":
            return reply
        return await super().handle_DATA(server, session, envelope)


class Scripted(socketserver.TCPServer):
    """An SMTP server that gives the raw `replies` that a test sets, however malformed."""

    HANG_UP = "<hang up>"

    def __init__(self, relay):
        super().__init__(("127.0.0.1", 0), _Script)
        self.context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        self.context.load_cert_chain(relay.ca_file, relay.ca_file.with_name("mail-key.pem"))
        self.replies, self.commands, self.mails, self.starttls = {}, [], [], True
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def handle_error(self, request, client_address):
        """Either side may hang up."""


class _Script(socketserver.BaseRequestHandler):
    def say(self, step, usual):
        reply = self.server.replies.get(step, usual + "\r\n")
        self.request.sendall(reply.removesuffix(Scripted.HANG_UP).encode())
        if reply.endswith(Scripted.HANG_UP):
            raise ConnectionAbortedError
        return reply[:3] == usual[:3]

    def secure(self):
        self.request = self.server.context.wrap_socket(self.request, server_side=True)

    def line(self):
        line = b""
        while not line.endswith(b"\n"):
            if not (byte := self.request.recv(1)):
                raise ConnectionAbortedError
            line += byte
        return line

    def handle(self):
        if not self.server.starttls:
            self.secure()
        self.say("greeting", "220 ready")
        while True:
            verb = self.line().split()[0].decode().upper()
            self.server.commands.append(verb)
            if verb == "EHLO":
                self.say(verb, "250-mail\r\n250-STARTTLS\r\n250 AUTH PLAIN XOAUTH2")
            elif verb == "STARTTLS":
                if self.say(verb, "220 go on"):
                    self.secure()
            elif verb == "AUTH":
                if self.say(verb, "334 "):
                    self.line()
                    self.say("password", "235 welcome")
            elif verb == "DATA":
                if self.say(verb, "354 go on"):
                    self.server.mails.append(b"".join(iter(self.line, b".\r\n")))
                    self.say("dot", "250 queued")
            else:
                self.say(verb, "250 OK")

    def finish(self):
        self.request.close()


def _url_safe(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def _encoded(claims):
    return _url_safe(json.dumps(claims).encode())


class Identity(ThreadingHTTPServer):
    """Issues tokens that `relay` accepts. It checks PKCE, and a refresh token works once."""

    def __init__(self, relay):
        super().__init__(("127.0.0.1", 0), _Handler)
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        context.load_cert_chain(relay.ca_file, relay.ca_file.with_name("mail-key.pem"))
        self.socket = context.wrap_socket(self.socket, server_side=True)
        self.url = f"https://127.0.0.1:{self.server_address[1]}"
        self.relay, self.asked, self.refresh_token, self.lifetime = relay, {}, None, 3600
        self.outages = {}  # for GET (discovery) or POST (tokens): status, body, bytes withheld
        self.awake = threading.Event()
        self.awake.set()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def settings(self):
        values = {"login": "microsoft", "tenant": TENANT, "client_id": CLIENT_ID}
        return {f"mail.{key}": value for key, value in (values | {"authority": self.url}).items()}

    def browse(self, url, **answer):
        """What the browser does once the user has signed in."""
        assert url.startswith(f"{self.url}/{TENANT}/authorize?")
        self.asked = dict(parse_qsl(urlsplit(url).query))
        form = {"state": self.asked["state"]} | (answer or {"code": "the-code"})
        back = f"http://127.0.0.1:{urlsplit(self.asked['redirect_uri']).port}"
        urllib.request.build_opener().open(back, urlencode(form).encode(), timeout=5).close()
        return True

    def grant(self, form):
        if form["grant_type"] == "refresh_token":
            is_good = form["refresh_token"] == self.refresh_token
        else:
            proof = _url_safe(hashlib.sha256(form["code_verifier"].encode()).digest())
            is_good = (form["code"], proof) == ("the-code", self.asked["code_challenge"])
        if not is_good or "https://outlook.office.com/SMTP.Send" not in form["scope"]:
            return {"error": "invalid_grant", "error_description": "Revoked.\r\nTrace ID: 1"}
        self.refresh_token = "s3cret" + secrets.token_hex(700)
        self.relay.tokens[:] = ["s3cret" + secrets.token_hex(250)]
        claims = {"iss": self.url, "aud": CLIENT_ID, "sub": "u", "exp": 2**32, "iat": 0}
        return {
            "access_token": self.relay.tokens[0],
            "refresh_token": self.refresh_token,
            "expires_in": self.lifetime,
            "id_token": f"e30.{_encoded(claims | {'nonce': self.asked['nonce']})}.",
            "client_info": _encoded({"uid": "u", "utid": "t"}),
        }

    def handle_error(self, request, client_address):
        """A client that gave up waiting is no fault."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        base = f"{self.server.url}/{TENANT}"
        ends = {"authorization_endpoint": f"{base}/authorize", "token_endpoint": f"{base}/token"}
        self._answer(ends | {"issuer": f"{base}/v2.0"})

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        form = dict(parse_qsl(body.decode()))
        self._answer({} if "POST" in self.server.outages else self.server.grant(form))

    def _answer(self, content):
        self.server.awake.wait(10)
        usual = 400 if "error" in content else 200, json.dumps(content).encode()
        status, body, *missing = self.server.outages.get(self.command, usual)
        self.send_response(status)
        self.send_header("Content-Length", str(len(body) + sum(missing)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass
