"""Where a signing key is kept: a PKCS#12 file, or a smart card behind PKCS#11."""

import datetime as dt
import re
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

import pkcs11
from asn1crypto import x509
from pkcs11._pkcs11 import SearchIter  # type: ignore[attr-defined]
from pyhanko.sign.pkcs11 import PKCS11Signer
from pyhanko.sign.signers import Signer, SimpleSigner

from forms.errors import FormError, SigningRefused, phrase

_MAX_FILE_BYTES = 2**20
_LOCKED = phrase("The card is locked. Sign by hand, or use another.")
USE_PIN_PAD = phrase("This reader has its own keypad. Leave the PIN empty here, and type it there.")
_KEYPAD_CANNOT_SIGN = phrase(
    "This card asks for its PIN again at each signature, which the desk cannot do through the"
    " reader's keypad. Save the form, sign it with the card's own program, and attach that file."
)
_WRONG_PIN = (pkcs11.PinIncorrect, pkcs11.PinLenRange, pkcs11.PinInvalid)
_CARDS_LOCK = threading.RLock()  # restarting a library ends every thread's sessions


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
    slot_id: int | None = field(default=None, compare=False)  # where it was last seen
    pin_warning: str = field(default="", compare=False)  # a phrase, as the card then stood
    has_pin_pad: bool = field(default=False, compare=False)

    @property
    def holder(self) -> Holder:
        return Holder.of(x509.Certificate.load(self.certificate))

    def read_holder(self, passphrase: str) -> Holder:
        return self.holder

    @contextmanager
    def unlock(self, secret: str, now: dt.datetime) -> Iterator[Signer]:
        # Neither of these may cost one of the card's few tries.
        self.holder.require_valid(now)
        with _CARDS_LOCK, _card_errors():
            token = self._token()
            if not (secret or _has_pin_pad(token)):
                raise SigningRefused(phrase("Enter the card's PIN."))
            with _logged_in(self.library, token, secret) as session, _second_pin_errors():
                yield _CardSigner(session, self._private_key(session), self.certificate, secret)

    def _token(self) -> Any:
        """A card may fill several slots under one serial number, each with a PIN of its own."""
        faults: list[FormError] = []
        for slot in sorted(_slots(self.library), key=lambda one: one.slot_id != self.slot_id):
            with _skipping(slot, faults):
                token = slot.get_token()
                is_ours = token.serial == self.token_serial
                if is_ours and self in _keys_on(self.library, token, faults):
                    return token
        if not faults:
            raise SigningRefused(phrase("The card is not in the reader."))
        sentence = phrase("The card is not in the reader, or cannot be read ({kind}).")
        raise SigningRefused(sentence, kind=faults[0].values["kind"])

    def _private_key(self, session: Any) -> Any:
        """A renewal can leave an id on the wrong key or on two, so the modulus decides first."""
        public = x509.Certificate.load(self.certificate).public_key
        modulus = public["public_key"].parsed["modulus"].native if public.algorithm == "rsa" else 0
        faults: list[FormError] = []
        keys = _objects(session, pkcs11.ObjectClass.PRIVATE_KEY, faults)
        named = [key for key in keys if _attribute(key, pkcs11.Attribute.ID) == self.key_id]
        for key in (*named, *keys) if modulus else ():
            if int.from_bytes(_attribute(key, pkcs11.Attribute.MODULUS) or b"") == modulus:
                return key
        if not named and faults:
            raise faults[0]
        if not named:
            sentence = phrase(
                "The card holds no key for this certificate of {name}. Choose another"
                " certificate, or sign by hand."
            )
            raise SigningRefused(sentence, name=self.holder.name)
        return named[0]  # whether it is the right one shows when its signature is verified


class _CardSigner(PKCS11Signer):
    """A card may list hashing among its mechanisms, and still allow a key only raw RSA."""

    def __init__(self, session: Any, key: Any, certificate: bytes, pin: str) -> None:
        hashes = False
        with suppress(pkcs11.PKCS11Error):
            hashes = pkcs11.Mechanism.SHA256_RSA_PKCS in session.token.slot.get_mechanisms()
        # Qualified keys want the PIN with each signature, as well as at login.
        asks_again = _attribute(key, pkcs11.Attribute.ALWAYS_AUTHENTICATE)
        if asks_again and not pin:
            # python-pkcs11 cannot leave this login to the keypad, and an empty PIN may cost a try.
            raise SigningRefused(_KEYPAD_CANNOT_SIGN)
        super().__init__(
            session,
            signing_cert=x509.Certificate.load(certificate),
            key_id=_attribute(key, pkcs11.Attribute.ID) or b"",
            use_raw_mechanism=key.key_type == pkcs11.KeyType.EC or not hashes,
            base_sign_kwargs={"pin": pin} if asks_again else None,
        )
        self._chosen_key = key

    def _pull_signing_key_handle(self) -> Any:
        return self._chosen_key

    async def async_sign_raw(
        self, data: bytes, digest_algorithm: str, dry_run: bool = False
    ) -> bytes:
        try:
            return await super().async_sign_raw(data, digest_algorithm, dry_run)
        except pkcs11.MechanismInvalid:  # raised before the card is shown the PIN again
            self.use_raw_mechanism = True
            return await super().async_sign_raw(data, digest_algorithm, dry_run)


def card_keys(library: str) -> list[CardKey]:
    """Those meant for signing documents come first. No PIN is needed."""
    return read_cards(library)[0]


def read_cards(library: str) -> tuple[list[CardKey], list[FormError]]:
    """The keys, and a fault for each reader or certificate that had to be skipped."""
    found: list[CardKey] = []
    faults: list[FormError] = []
    with _CARDS_LOCK:
        for slot in _slots(library):
            with _skipping(slot, faults):
                found += _keys_on(library, slot.get_token(), faults)
    return sorted(found, key=lambda key: not _is_binding(key.certificate)), faults


def _is_binding(certificate: bytes) -> bool:
    usage = x509.Certificate.load(certificate).key_usage_value
    return bool(usage and "non_repudiation" in usage.native)


def _slots(library: str) -> list[Any]:
    loaded = _library(library)
    try:
        return list(loaded.get_slots(token_present=True))
    except (pkcs11.PKCS11Error, ValueError) as error:
        sentence = phrase(
            "The card readers cannot be listed ({kind}). Unplug any other reader, and look again."
        )
        raise SigningRefused(sentence, kind=_kind(error)) from None


def _keys_on(library: str, token: Any, faults: list[FormError]) -> list[CardKey]:
    found: list[CardKey] = []
    if not token.flags & pkcs11.TokenFlag.TOKEN_INITIALIZED:
        return found
    with _closing(token.open()) as session:
        for item in _objects(session, pkcs11.ObjectClass.CERTIFICATE, faults):
            with _skipping(token.slot, faults):
                der, key_id = item[pkcs11.Attribute.VALUE], _attribute(item, pkcs11.Attribute.ID)
                certificate = x509.Certificate.load(der)
                Holder.of(certificate)  # it is parsed lazily, and must fail here if at all
                if not certificate.ca:
                    state = token.slot.slot_id, _pin_warning(token), _has_pin_pad(token)
                    found.append(CardKey(library, token.serial, key_id or b"", der, *state))
    return found


def _objects(session: Any, kind: pkcs11.ObjectClass, faults: list[FormError]) -> list[Any]:
    """One at a time, since the session's own search ends at the first that it cannot read."""
    found: list[Any] = []
    with SearchIter(session, {pkcs11.Attribute.CLASS: kind}, 1) as search:
        for batch in search:
            with _skipping(session.token.slot, faults):
                found += batch
    return found


def _attribute(item: Any, name: pkcs11.Attribute) -> Any:
    """None where the card does not tell."""
    with suppress(pkcs11.PKCS11Error):
        return item[name]
    return None


@contextmanager
def _skipping(slot: Any, faults: list[FormError]) -> Iterator[None]:
    try:
        yield
    except pkcs11.TokenNotPresent:
        pass  # it was just taken out
    except Exception as error:  # a reader, a card or a certificate can fail in any way
        sentence = phrase("The card in {reader}, or something on it, cannot be read ({kind}).")
        faults.append(SigningRefused(sentence, reader=slot.slot_description, kind=_kind(error)))


@contextmanager
def _closing(session: Any) -> Iterator[Any]:
    try:
        yield session
    finally:
        _has_closed(session)


def _has_closed(session: Any) -> bool:
    """A failure to close neither undoes the work, nor hides the fault that ended it."""
    with suppress(pkcs11.PKCS11Error):
        session.close()
        return True
    return False


@contextmanager
def _logged_in(library: str, token: Any, pin: str) -> Iterator[Any]:
    """python-pkcs11 leaves a session open if its login or logout fails. A restart ends it."""
    session = None
    try:
        session = _log_in(token, pin)
        yield session
    finally:
        if session is None or not _has_closed(session):
            with suppress(pkcs11.PKCS11Error, SigningRefused):
                _library(library).reinitialize()


def _log_in(token: Any, pin: str) -> Any:
    try:
        return token.open(user_pin=pin or pkcs11.PROTECTED_AUTH)
    except (pkcs11.UserAlreadyLoggedIn, pkcs11.AnotherUserAlreadyLoggedIn):
        sentence = phrase(
            "The card is already unlocked, so its PIN cannot be checked. Close any other program"
            " that uses it, take it out and put it back, and sign again."
        )
        raise SigningRefused(sentence) from None
    except pkcs11.ArgumentsBad:
        if pin and _has_pin_pad(token):
            raise SigningRefused(USE_PIN_PAD) from None
        raise
    except pkcs11.PinIncorrect:
        with suppress(pkcs11.PKCS11Error):
            flags = token.slot.get_token().flags
            if flags & pkcs11.TokenFlag.USER_PIN_LOCKED:
                raise SigningRefused(_LOCKED) from None
            if flags & pkcs11.TokenFlag.USER_PIN_FINAL_TRY:
                sentence = phrase("The PIN is wrong. One more wrong PIN locks the card.")
                raise SigningRefused(sentence) from None
        raise


def _has_pin_pad(token: Any) -> bool:
    return bool(token.flags & pkcs11.TokenFlag.PROTECTED_AUTHENTICATION_PATH)


def _pin_warning(token: Any) -> str:
    if token.flags & pkcs11.TokenFlag.USER_PIN_LOCKED:
        return _LOCKED
    if token.flags & pkcs11.TokenFlag.USER_PIN_FINAL_TRY:
        return phrase("One more wrong PIN locks the card.")
    return ""


def _kind(error: Exception) -> str:
    """A maker's own code has no class, and is in the text."""
    return str(error) if type(error) is pkcs11.PKCS11Error else type(error).__name__


def _library(path: str) -> Any:
    try:
        return pkcs11.lib(path)
    except (RuntimeError, OSError) as error:
        if isinstance(error, pkcs11.PKCS11Error) and "while loading" not in str(error):
            sentence = phrase(
                "The smart card library cannot start ({kind}). Check that the reader is plugged"
                " in and that the smart card service is running, and look again."
            )
            raise SigningRefused(sentence, kind=_kind(error)) from None
        sentence = phrase("The smart card library {path} cannot be loaded.")
        raise SigningRefused(sentence, path=path) from error


@contextmanager
def _second_pin_errors() -> Iterator[None]:
    try:
        yield
    except _WRONG_PIN:
        sentence = phrase(
            "The card took this PIN to log in, but refused it as its second PIN, for signing. Do"
            " not try again: that PIN could lock. Save the form, sign it with the card's own"
            " program, and attach that file."
        )
        raise SigningRefused(sentence) from None


@contextmanager
def _card_errors() -> Iterator[None]:
    try:
        yield
    except _WRONG_PIN:
        sentence = phrase("The PIN is wrong. It was tried once; a card locks after a few tries.")
        raise SigningRefused(sentence) from None
    except pkcs11.PinLocked:
        raise SigningRefused(_LOCKED) from None
    except pkcs11.PinExpired:
        sentence = phrase("The PIN has expired. Change it with the card's own program.")
        raise SigningRefused(sentence) from None
    except (pkcs11.NoSuchToken, pkcs11.TokenNotPresent, pkcs11.DeviceRemoved):
        raise SigningRefused(phrase("The card is not in the reader.")) from None
    except pkcs11.PKCS11Error as error:
        sentence = phrase("The card could not sign ({kind}).")
        raise SigningRefused(sentence, kind=_kind(error)) from None
