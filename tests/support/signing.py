"""Real parts for the forms: poppler, a SoftHSM token and an SMTP server on loopback."""

import datetime as dt
import email
import email.policy
import ipaddress
import os
import re
import socket
import ssl
import subprocess
from pathlib import Path

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

PIN = "123456"
_INSTALLED = (
    Path(root, "softhsm/libsofthsm2.so")
    for root in ("/usr/lib", "/usr/lib64", "/usr/local/lib", "/opt/homebrew/lib")
)
SOFTHSM = next((str(path) for path in _INSTALLED if path.exists()), "libsofthsm2.so")


def poppler(tool, data, *options):
    arguments = [tool, *options, "-", *(["-"] if tool == "pdftotext" else [])]
    return subprocess.run(arguments, input=data, capture_output=True, check=True).stdout.decode()


def text_of(pdf):
    return " ".join(poppler("pdftotext", pdf, "-layout").split())


def pdfsig(pdf, folder):
    (folder / "checked.pdf").write_bytes(pdf)
    command = ["pdfsig", "-nocert", folder / "checked.pdf"]
    return subprocess.run(command, capture_output=True, text=True).stdout


def is_validly_signed(pdf, folder):
    report = pdfsig(pdf, folder)
    return "Signature is Valid" in report and "Total document signed" in report


def certificate_for(key, name, *extensions, until=2060):
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = dt.datetime(2020, 1, 1), dt.datetime(until, 1, 1)
    builder = x509.CertificateBuilder(subject, subject, key.public_key(), 1, start, end)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=False)
    return builder.sign(key, hashes.SHA256())


def key_usage(*, non_repudiation):
    return x509.KeyUsage(not non_repudiation, non_repudiation, *[False] * 7)


def pem_of(key):
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )


def make_card(folder, name, *kinds, configuration=""):
    """A token with an RSA key and a certificate of each kind: (extensions, year of expiry)."""
    import pkcs11
    from pkcs11.util.x509 import decode_x509_certificate

    (folder / "tokens").mkdir()
    tokens = f"directories.tokendir = {folder / 'tokens'}\n"
    (folder / "softhsm.conf").write_text(tokens + configuration)
    os.environ["SOFTHSM2_CONF"] = str(folder / "softhsm.conf")

    def softhsm(*options):
        command = ["softhsm2-util", *options, "--label", "card", "--pin", PIN]
        subprocess.run(command, check=True, capture_output=True)

    softhsm("--init-token", "--free", "--so-pin", "0000")
    certificates = {}
    for key_id, (extensions, until) in enumerate(kinds or [((), 2060)], 0xA1):
        key = rsa.generate_private_key(65537, 2048)
        (folder / "key.pem").write_bytes(pem_of(key))
        softhsm("--import", folder / "key.pem", "--token", "card", "--id", f"{key_id:x}")
        certificates[key_id] = certificate_for(key, name, *extensions, until=until)
    library = pkcs11.lib(SOFTHSM)
    library.reinitialize()  # SoftHSM reads its folder only as it starts
    with library.get_token(token_label="card").open(rw=True, user_pin=PIN) as session:
        for key_id, certificate in certificates.items():
            der = certificate.public_bytes(serialization.Encoding.DER)
            ours = {pkcs11.Attribute.ID: bytes([key_id]), pkcs11.Attribute.TOKEN: True}
            session.create_object(decode_x509_certificate(der) | ours)
    return SOFTHSM


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Mailbox:
    """Demands STARTTLS and a login."""

    USER, PASSWORD = "desk", "mail-s3cret"

    def __init__(self, folder):
        key = ec.generate_private_key(ec.SECP256R1())
        loopback = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
        certificate = certificate_for(key, "mail", loopback)
        self.ca_file, key_file = folder / "mail-ca.pem", folder / "mail-key.pem"
        self.ca_file.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
        key_file.write_bytes(pem_of(key))
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        context.load_cert_chain(self.ca_file, key_file)
        self.mails, self.hangs_up, self.port = [], False, free_port()
        self.declines = ""  # any mail with this in its subject
        self.server = Controller(
            self,
            hostname="127.0.0.1",
            port=self.port,
            tls_context=context,
            require_starttls=True,
            auth_required=True,
            authenticator=self._check_login,
        )

    def _check_login(self, server, session, envelope, mechanism, login):
        given = (login.login.decode(), login.password.decode())
        return AuthResult(success=given == (self.USER, self.PASSWORD), handled=False)

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        if self.declines and self.declines in mail["Subject"]:
            return "451 Try again later"
        self.mails.append(mail)
        if self.hangs_up:
            server.transport.abort()
        return "250 OK"

    def attachment(self):
        return next(self.mails[-1].iter_attachments()).get_content()

    def settings(self):
        return f"""
[mail]
host = "127.0.0.1"
port = {self.port}
user = "{self.USER}"
sender = "desk@banca.example"
ca_file = '{self.ca_file}'
"""


def page_count(pdf):
    return int(re.search(r"Pages: +(\d+)", poppler("pdfinfo", pdf))[1])
