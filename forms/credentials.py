"""Where a signing key is kept: a PKCS#12 file, or a smart card behind PKCS#11."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

import pkcs11
from asn1crypto import x509
from pyhanko.sign.pkcs11 import PKCS11Signer
from pyhanko.sign.signers import Signer, SimpleSigner

from forms.errors import FormError, SigningRefused, phrase

_MAX_FILE_BYTES = 2**20


@dataclass(frozen=True)
class Holder:
    """What a certificate says of its owner."""

    name: str
    valid_from: dt.datetime
    valid_to: dt.datetime
    full_name: str = ""  # where the common name is only a code
    for_login: bool = False  # its key usage leaves out non-repudiation

    @classmethod
    def of(cls, certificate: x509.Certificate) -> "Holder":
        subject = certificate.subject.native
        given = " ".join(str(subject.get(key, "")) for key in ("given_name", "surname")).strip()
        name = str(subject.get("common_name") or given or certificate.subject.human_friendly)
        usage = certificate.key_usage_value
        for_login = usage is not None and "non_repudiation" not in usage.native
        return cls(
            name, certificate.not_valid_before, certificate.not_valid_after, given, for_login
        )

    def is_called(self, name: str) -> bool:
        """Whatever the order, case and accents; an Italian certificate adds a tax code."""
        return _words(name) <= _words(f"{self.name} {self.full_name}")

    def is_valid_at(self, now: dt.datetime) -> bool:
        return self.valid_from <= now <= self.valid_to

    def require_valid(self, now: dt.datetime) -> None:
        if now > self.valid_to:
            sentence = phrase("The certificate of {name} expired on {day}.")
            raise SigningRefused(sentence, name=self.name, day=f"{self.valid_to:%d/%m/%Y}")
        if now < self.valid_from:
            sentence = phrase("The certificate of {name} is not valid until {day}.")
            raise SigningRefused(sentence, name=self.name, day=f"{self.valid_from:%d/%m/%Y}")


def _words(name: str) -> set[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return set(
        re.findall(r"[^\W\d_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


class Credential(Protocol):
    def read_holder(self, passphrase: str) -> Holder:
        """A card needs no secret for this, and is given none."""

    def unlock(self, secret: str, now: dt.datetime) -> AbstractContextManager[Signer]:
        """Tries the secret once, and never again unasked."""


@dataclass(frozen=True)
class KeyFile:
    data: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> "KeyFile":
        with path.open("rb") as file:
            data = file.read(_MAX_FILE_BYTES)
        if not data.startswith(b"\x30"):
            raise FormError(phrase("{path} is not a PKCS#12 file."), path=path)
        return cls(data)

    def read_holder(self, passphrase: str) -> Holder:
        return Holder.of(self._open(passphrase).signing_cert)

    @contextmanager
    def unlock(self, secret: str, now: dt.datetime) -> Iterator[Signer]:
        signer = self._open(secret)
        Holder.of(signer.signing_cert).require_valid(now)
        yield signer

    def _open(self, passphrase: str) -> Signer:
        try:
            signer: Signer = SimpleSigner.load_pkcs12_data(
                self.data, (), passphrase.encode() or None
            )
            return signer
        except (ValueError, AttributeError, TypeError):
            sentence = phrase("The passphrase is wrong, or the file holds no key and certificate.")
            raise SigningRefused(sentence) from None


@dataclass(frozen=True)
class CardKey:
    library: str
    token_serial: bytes
    key_id: bytes
    certificate: bytes = field(repr=False)

    @property
    def holder(self) -> Holder:
        return Holder.of(x509.Certificate.load(self.certificate))

    def read_holder(self, passphrase: str) -> Holder:
        return self.holder

    @contextmanager
    def unlock(self, secret: str, now: dt.datetime) -> Iterator[Signer]:
        # Neither of these may cost one of the card's few tries.
        self.holder.require_valid(now)
        if not secret:
            raise SigningRefused(phrase("Enter the card's PIN."))
        with _card_errors():
            token = _library(self.library).get_token(token_serial=self.token_serial)
            hashes = pkcs11.Mechanism.SHA256_RSA_PKCS in token.slot.get_mechanisms()
            with token.open(user_pin=secret) as session:
                key = session.get_key(pkcs11.ObjectClass.PRIVATE_KEY, id=self.key_id)
                yield _CardSigner(
                    session,
                    signing_cert=x509.Certificate.load(self.certificate),
                    key_id=self.key_id,
                    use_raw_mechanism=key.key_type == pkcs11.KeyType.EC or not hashes,
                    base_sign_kwargs={"pin": secret} if _asks_pin_to_sign(key) else None,
                )


class _CardSigner(PKCS11Signer):
    """A card may list hashing among its mechanisms, and still allow a key only raw RSA."""

    async def async_sign_raw(
        self, data: bytes, digest_algorithm: str, dry_run: bool = False
    ) -> bytes:
        try:
            return await super().async_sign_raw(data, digest_algorithm, dry_run)
        except pkcs11.MechanismInvalid:  # raised before the card is shown the PIN again
            self.use_raw_mechanism = True
            return await super().async_sign_raw(data, digest_algorithm, dry_run)


def _asks_pin_to_sign(key: Any) -> bool:
    """Qualified keys want the PIN with each signature, as well as at login."""
    try:
        return bool(key[pkcs11.Attribute.ALWAYS_AUTHENTICATE])
    except pkcs11.PKCS11Error:
        return False


def card_keys(library: str) -> list[CardKey]:
    """Those meant for signing documents come first. No PIN is needed."""
    found = []
    with _card_errors():
        for slot in _library(library).get_slots(token_present=True):
            try:
                token = slot.get_token()
            except (pkcs11.TokenNotRecognised, pkcs11.TokenNotPresent):
                continue  # another maker's card, such as a badge, or one just taken out
            if not token.flags & pkcs11.TokenFlag.TOKEN_INITIALIZED:
                continue
            with token.open() as session:
                wanted = {pkcs11.Attribute.CLASS: pkcs11.ObjectClass.CERTIFICATE}
                for item in list(session.get_objects(wanted)):
                    key_id, der = item[pkcs11.Attribute.ID], item[pkcs11.Attribute.VALUE]
                    certificate = x509.Certificate.load(der)
                    usage = certificate.key_usage_value
                    binding = bool(usage and "non_repudiation" in usage.native)
                    if not certificate.ca:
                        found.append((not binding, CardKey(library, token.serial, key_id, der)))
    return [key for _, key in sorted(found, key=lambda pair: pair[0])]


def _library(path: str) -> Any:
    try:
        return pkcs11.lib(path)
    except (RuntimeError, OSError) as error:
        sentence = phrase("The smart card library {path} cannot be loaded.")
        raise SigningRefused(sentence, path=path) from error


@contextmanager
def _card_errors() -> Iterator[None]:
    try:
        yield
    except (pkcs11.PinIncorrect, pkcs11.PinLenRange, pkcs11.PinInvalid):
        sentence = phrase("The PIN is wrong. It was tried once; a card locks after a few tries.")
        raise SigningRefused(sentence) from None
    except pkcs11.PinLocked:
        raise SigningRefused(phrase("The card is locked. Sign by hand, or use another.")) from None
    except (pkcs11.NoSuchToken, pkcs11.TokenNotPresent, pkcs11.DeviceRemoved):
        raise SigningRefused(phrase("The card is not in the reader.")) from None
    except pkcs11.PKCS11Error as error:
        sentence = phrase("The card could not sign ({kind}).")
        raise SigningRefused(sentence, kind=type(error).__name__) from None
