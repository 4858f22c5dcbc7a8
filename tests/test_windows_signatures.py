"""The build takes a Python only if its makers signed it. A root of the test's own stands in."""

import struct
import subprocess
import zipfile
from datetime import UTC, datetime, timedelta
from importlib import import_module
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

pytestmark = pytest.mark.linux_tool
PSF, MICROSOFT = "Python Software Foundation", "Microsoft Corporation"


def empty_program():
    """Only the fields of a 64-bit PE file that signing reads."""
    image = bytearray(b"MZ".ljust(8192, b"\0"))
    struct.pack_into("<I", image, 0x3C, 0x80)  # where the PE header is
    struct.pack_into("<4sH14xH2xH", image, 0x80, b"PE", 0x8664, 240, 0x20B)
    struct.pack_into("<I", image, 0x80 + 84, 512)  # the size of the headers
    struct.pack_into("<I", image, 0x80 + 132, 16)  # the number of data directories
    return bytes(image)


UNSIGNED = empty_program()


class Authority:
    def __init__(self, folder, name):
        self._folder, self._name = folder, name
        self._key, self._signers_key = (rsa.generate_private_key(65537, 2048) for _ in range(2))
        self.root = folder / f"{name}.pem"
        self.root.write_bytes(self._certify(name, self._key, x509.BasicConstraints(True, None)))

    def _certify(self, organisation, key, extension):
        subject, issuer = (
            x509.Name([x509.NameAttribute(NameOID.ORGANIZATION_NAME, name)])
            for name in (organisation, self._name)
        )
        now, day = datetime.now(UTC), timedelta(days=1)
        builder = x509.CertificateBuilder(
            issuer, subject, key.public_key(), x509.random_serial_number(), now - day, now + day
        )
        certificate = builder.add_extension(extension, False).sign(self._key, hashes.SHA256())
        return certificate.public_bytes(Encoding.PEM)

    def sign(self, organisation, binary=UNSIGNED, *options):
        use = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.CODE_SIGNING])
        key = self._signers_key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        given = {"certs": self._certify(organisation, self._signers_key, use), "key": key}
        command = ["osslsigncode", "sign", *options, "-out", "out"]
        for name, content in (given | {"in": binary}).items():
            (self._folder / name).write_bytes(content)
            command += [f"-{name}", name]
        (signed := self._folder / "out").unlink(missing_ok=True)
        subprocess.run(command, cwd=self._folder, check=True, capture_output=True)
        return signed.read_bytes()


@pytest.fixture
def trusted(tmp_path):
    return Authority(tmp_path, "Trusted root")


@pytest.fixture
def refusal(tmp_path, monkeypatch, trusted):
    """Why the build refuses a well-signed Python with these files put in, or None."""
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / ".packaging")
    runtime = import_module("runtime")
    monkeypatch.setattr(import_module("signatures"), "ROOTS", trusted.root)

    def build(changes):
        good = {"python313.dll": trusted.sign(PSF), "vcruntime140.dll": trusted.sign(MICROSOFT)}
        with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
            for name, content in (good | {"python313.zip": b""} | changes).items():
                archive.writestr(name, content)
        try:
            runtime.unpack(tmp_path, tmp_path / "python.zip")
        except runtime.CannotBuild as error:
            return str(error)
        return None

    return build


def test_a_python_that_its_makers_signed_is_taken(refusal):
    assert refusal({}) is None


@pytest.mark.parametrize("name", ["python.exe", "python313.dll", "_ssl.pyd"])
def test_an_unsigned_binary_is_refused(refusal, name):
    assert refusal({name: UNSIGNED}) == f"{name} is not signed."


def test_a_binary_with_one_bit_changed_is_refused(refusal, trusted):
    changed = bytearray(trusted.sign(PSF))
    changed[5000] ^= 1
    assert refusal({"_ssl.pyd": bytes(changed)}) == "_ssl.pyd was changed after it was signed."


@pytest.mark.parametrize(
    ("name", "signer", "expected"),
    [
        ("_ssl.pyd", MICROSOFT, PSF),
        ("_ssl.pyd", f"{PSF} Fans", PSF),
        ("vcruntime140.dll", PSF, MICROSOFT),
    ],
)
def test_another_signer_is_refused(refusal, trusted, name, signer, expected):
    assert refusal({name: trusted.sign(signer)}).endswith(f"{signer}, and not by {expected}.")


def test_the_right_name_under_an_unknown_root_is_refused(refusal, trusted, tmp_path):
    forged = Authority(tmp_path, "Unknown root").sign(PSF)
    assert "_ssl.pyd is not trusted" in refusal({"_ssl.pyd": forged})
    signed_twice = trusted.sign("Somebody else", forged, "-nest")
    assert "_ssl.pyd is not trusted" in refusal({"_ssl.pyd": signed_twice})


def test_a_file_that_no_signature_could_cover_is_refused(refusal):
    assert "sitecustomize.py is no part" in refusal({"sitecustomize.py": b"print()"})
    assert "_ssl.pyd is not trusted" in refusal({"_ssl.pyd": b"<html>" * 99})
