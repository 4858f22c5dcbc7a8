"""SoftHSM holds the keys. Readers that fail, shared serial numbers and PIN counts are mocks."""

import os
from types import SimpleNamespace

import pkcs11
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding
from pkcs11 import Attribute, TokenFlag
from pkcs11.util.x509 import decode_x509_certificate

from desk.domain.core.errors import Refused
from desk.workflows.paperwork import signatures
from forms import credentials
from forms.examples import example
from forms.render import render
from tests.support.recovery import SIGNER
from tests.support.samples import AUCTION_DAY
from tests.support.signing import PIN, SOFTHSM, certificate_for, is_validly_signed, make_card

KEY_ID = b"\xa1"
DESK = SimpleNamespace(
    settings=SimpleNamespace(
        rehearsal=False, signers=(), recovery=SimpleNamespace(pkcs11_library=SOFTHSM)
    ),
    clock=lambda: AUCTION_DAY,
)


@pytest.fixture
def token(card, tmp_path):
    usual = os.environ["SOFTHSM2_CONF"]
    yield pkcs11.lib(make_card(tmp_path, SIGNER)).get_token(token_label="card")
    os.environ["SOFTHSM2_CONF"] = usual
    pkcs11.lib(SOFTHSM).reinitialize()


def add_certificate(token, name, key_id, value=None):
    """Of a key that the card does not have."""
    der = certificate_for(rsa.generate_private_key(65537, 2048), name).public_bytes(Encoding.DER)
    ours = {Attribute.ID: key_id, Attribute.TOKEN: True, Attribute.VALUE: value or der}
    with token.open(rw=True, user_pin=PIN) as session:
        session.create_object(decode_x509_certificate(der) | ours)


def reader(token, slot_id=1, **changes):
    slot = SimpleNamespace(slot_id=slot_id, slot_description=f"Reader {slot_id}")
    usual = {"serial": token.serial, "flags": token.flags, "open": token.open, "slot": slot}
    slot.get_token = lambda: SimpleNamespace(**usual | changes)
    return slot


def plug_in(monkeypatch, *slots):
    restart = pkcs11.lib(SOFTHSM).reinitialize
    library = SimpleNamespace(get_slots=lambda token_present: slots, reinitialize=restart)
    monkeypatch.setattr(credentials, "_library", lambda path: library)


def failing(fault):
    def fail(**_):
        raise fault

    return fail


def sign(key, pin=PIN, form="securities-8"):
    return signatures.sign(DESK, render(example(form)), "a.pdf", SIGNER, key, pin).data


@pytest.mark.parametrize("form", ["securities-8", "optes-6"])
def test_a_signature_by_a_key_that_is_not_the_certificates_is_discarded(token, form):
    add_certificate(token, "Old Holder", KEY_ID)
    with pytest.raises(Refused, match="does not match the certificate of Old Holder"):
        sign(signatures.signing_keys(DESK, "Old Holder")[0][0], form=form)


def test_of_two_keys_under_one_id_the_certificates_own_signs(token, tmp_path):
    with token.open(rw=True, user_pin=PIN) as session:
        session.generate_keypair(pkcs11.KeyType.RSA, 2048, id=KEY_ID, store=True)
    assert is_validly_signed(sign(signatures.signing_keys(DESK, SIGNER)[0][0]), tmp_path)


def test_a_certificate_with_no_key_is_named(token):
    add_certificate(token, "Old Holder", b"\1")
    with pytest.raises(Refused, match="no key for this certificate of Old Holder"):
        sign(signatures.signing_keys(DESK, "Old Holder")[0][0])


def test_an_unreadable_certificate_is_skipped_and_named_to_a_signer_with_no_other(token, tmp_path):
    add_certificate(token, "Junk", b"\1", bytes(64))
    (key,), problems = signatures.signing_keys(DESK, SIGNER)
    assert not problems and is_validly_signed(sign(key), tmp_path)
    (_,), (problem,) = signatures.signing_keys(DESK, "Someone Else")
    assert "cannot be read (ValueError)" in problem


@pytest.mark.parametrize("fault", [pkcs11.DeviceError, pkcs11.TokenNotRecognised, UnicodeError])
def test_a_failing_reader_hides_no_other(token, monkeypatch, tmp_path, fault):
    mute, closed = reader(token, 2), reader(token, 3, open=failing(fault))
    mute.get_token = failing(fault)
    plug_in(monkeypatch, mute, closed, reader(token))
    (key,), problems = signatures.signing_keys(DESK, SIGNER)
    assert not problems and is_validly_signed(sign(key), tmp_path)
    plug_in(monkeypatch, mute, closed)
    keys, (problem,) = signatures.signing_keys(DESK, SIGNER)
    assert not keys and all(part in problem for part in ("Reader 2", "Reader 3", fault.__name__))
    with pytest.raises(Refused, match=fault.__name__):
        sign(key)


def test_of_two_slots_under_one_serial_only_the_certificates_is_given_the_pin(
    token, monkeypatch, tmp_path
):
    pins = []

    def open_other(user_pin=None):
        pins.append(user_pin)
        raise pkcs11.TokenNotPresent

    plug_in(monkeypatch, reader(token))
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    plug_in(monkeypatch, reader(token, open=open_other), reader(token, 2))
    assert is_validly_signed(sign(key), tmp_path) and pins == [None]


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        (TokenFlag.USER_PIN_FINAL_TRY, "One more wrong PIN"),
        (TokenFlag.USER_PIN_LOCKED, "is locked"),
    ],
)
def test_the_state_of_the_pin_is_told_before_and_after_a_try(token, monkeypatch, flag, words):
    plug_in(monkeypatch, reader(token, flags=token.flags | flag))
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    assert words in key.caution
    with pytest.raises(Refused, match=words):
        sign(key, "000000")


def test_a_reader_with_a_keypad_takes_the_pin_itself(token, monkeypatch, tmp_path):
    def open_by_pad(user_pin=None):
        if isinstance(user_pin, str):
            raise pkcs11.ArgumentsBad
        return token.open(user_pin=PIN if user_pin is pkcs11.PROTECTED_AUTH else None)

    flags = token.flags | TokenFlag.PROTECTED_AUTHENTICATION_PATH
    plug_in(monkeypatch, reader(token, flags=flags, open=open_by_pad))
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    assert "own keypad" in key.caution
    with pytest.raises(Refused, match="Leave the PIN empty"):
        sign(key)
    assert is_validly_signed(sign(key, ""), tmp_path)


def test_a_wrong_pin_leaves_no_session_open(token):
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    with pytest.raises(Refused, match="PIN is wrong"):
        sign(key, "000000")
    token.open(rw=True, so_pin="0000").close()  # PKCS#11 bars this beside a read-only session


def test_after_a_failed_logout_the_pin_is_checked_afresh(token, monkeypatch, tmp_path):
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    with monkeypatch.context() as patch:
        patch.setattr(credentials, "_has_closed", lambda session: False)
        assert is_validly_signed(sign(key), tmp_path)
    assert is_validly_signed(sign(key), tmp_path)


def test_a_card_that_is_already_unlocked_does_not_sign_unchecked(token, tmp_path):
    (key,), _ = signatures.signing_keys(DESK, SIGNER)
    token.open(user_pin=PIN)
    with pytest.raises(Refused, match="PIN cannot be checked"):
        sign(key, "000000")
    assert is_validly_signed(sign(key), tmp_path)


def test_a_library_that_cannot_start_is_told_from_one_that_is_missing(monkeypatch, tmp_path):
    with pytest.raises(credentials.SigningRefused, match="cannot be loaded"):
        credentials.read_cards(str(tmp_path / "none.so"))
    monkeypatch.setattr(pkcs11, "lib", lambda path: failing(pkcs11.DeviceError)())
    assert "cannot start (DeviceError)" in signatures.signing_keys(DESK, SIGNER)[1][0]


@pytest.fixture
def second_pins(monkeypatch):
    """Makes the key one that asks for a PIN at each signature, and refuses each that it gets."""
    pins, find = [], credentials.CardKey._private_key

    class AskingKey:
        def __init__(self, key):
            self.key, self.key_type = key, key.key_type

        def __getitem__(self, name):
            return name is Attribute.ALWAYS_AUTHENTICATE or self.key[name]

        def sign(self, data, pin, **_):
            pins.append(pin)
            raise pkcs11.PinIncorrect

    monkeypatch.setattr(credentials.CardKey, "_private_key", lambda *args: AskingKey(find(*args)))
    return pins


def test_a_key_that_asks_again_is_never_given_a_keypads_empty_pin(token, monkeypatch, second_pins):
    def open_by_pad(user_pin=None):
        return token.open(user_pin=PIN if user_pin is pkcs11.PROTECTED_AUTH else None)

    flags = token.flags | TokenFlag.PROTECTED_AUTHENTICATION_PATH
    plug_in(monkeypatch, reader(token, flags=flags, open=open_by_pad))
    with pytest.raises(Refused, match=r"keypad.*the card's own program"):
        sign(signatures.signing_keys(DESK, SIGNER)[0][0], "")
    assert second_pins == []


def test_a_refused_second_pin_is_told_from_a_wrong_first_one(token, second_pins):
    with pytest.raises(Refused, match="refused it as its second PIN"):
        sign(signatures.signing_keys(DESK, SIGNER)[0][0])
    assert second_pins == [PIN]
