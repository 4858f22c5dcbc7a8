"""The bank's certificate authority is judged alike, whichever flags Python starts with."""

import datetime as dt
import ipaddress
import ssl

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from desk.gateway import mail
from tests.support.signing import pem_of

CA = x509.BasicConstraints(ca=True, path_length=None)  # and no key usage
LOOPBACK = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
DEFAULT_FLAGS = {"3.11": 0, "3.13": ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN}


@pytest.fixture(params=DEFAULT_FLAGS, autouse=True)
def _defaults_of_python(request, monkeypatch):
    create = ssl.create_default_context

    def with_flags(*arguments, **options):
        context = create(*arguments, **options)
        context.verify_flags = ssl.VERIFY_X509_TRUSTED_FIRST | DEFAULT_FLAGS[request.param]
        return context

    monkeypatch.setattr(ssl, "create_default_context", with_flags)


def issue(name, extension, issuer=None):
    """A name, its key and its certificate in PEM."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    signer, signing_key, *_ = issuer or (subject, key)
    start, end = dt.datetime(2020, 1, 1), dt.datetime(2060, 1, 1)
    builder = x509.CertificateBuilder(signer, subject, key.public_key(), 1, start, end)
    certificate = builder.add_extension(extension, True).sign(signing_key, hashes.SHA256())
    return subject, key, certificate.public_bytes(serialization.Encoding.PEM)


def test_the_root_or_the_issuing_authority_is_enough_and_no_other_is(mailbox, tmp_path):
    root = issue("Root", CA)
    issuing = issue("Issuing", CA, root)
    _, key, certificate = issue("mail", LOOPBACK, issuing)
    (chain := tmp_path / "chain.pem").write_bytes(pem_of(key) + certificate + issuing[2])
    mailbox.server.SMTP_kwargs["tls_context"].load_cert_chain(chain)
    ca_file = tmp_path / "ca.pem"
    server = mail.MailServer("127.0.0.1", mailbox.port, True, authority=ca_file)
    for authority in (root, issuing):
        ca_file.write_bytes(authority[2])
        mail.check_server(server)
    ca_file.write_bytes(issue("Other", CA, root)[2])
    with pytest.raises(mail.MailNotSent, match="cannot be verified"):
        mail.check_server(server)
