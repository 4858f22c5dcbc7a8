import os
from types import SimpleNamespace

import pkcs11
import pytest

from desk.domain.core.errors import Refused
from desk.settings.model import Settings
from desk.workflows.paperwork import signatures
from forms.credentials import CardKey
from forms.examples import example
from forms.render import render
from tests.support.recovery import SIGNER
from tests.support.samples import AUCTION_DAY
from tests.support.signing import PIN, SOFTHSM, is_validly_signed, key_usage, make_card, text_of

SIGNING, LOGIN = ([key_usage(non_repudiation=binding)] for binding in (True, False))


@pytest.fixture(scope="module")
def desk(card, tmp_path_factory):
    """With a card that offers only raw RSA, in the reader until these tests end."""
    usual = os.environ["SOFTHSM2_CONF"]
    kinds = ((SIGNING, 2021), (LOGIN, 2060), (SIGNING, 2040), (SIGNING, 2022))
    raw_only = "slots.mechanisms = CKM_RSA_PKCS\n"
    make_card(tmp_path_factory.mktemp("raw"), SIGNER, *kinds, configuration=raw_only)
    (slot, *_) = pkcs11.lib(SOFTHSM).get_slots()
    assert set(slot.get_mechanisms()) == {pkcs11.Mechanism.RSA_PKCS}
    usual_settings = Settings.model_construct()
    recovery = usual_settings.recovery.model_copy(update={"pkcs11_library": SOFTHSM})
    settings = SimpleNamespace(rehearsal=False, signers=(), recovery=recovery)
    yield SimpleNamespace(settings=settings, clock=lambda: AUCTION_DAY)
    os.environ["SOFTHSM2_CONF"] = usual
    pkcs11.lib(SOFTHSM).reinitialize()


def test_the_valid_signing_certificate_comes_first_and_the_others_say_why_not(desk):
    (signing, login, *expired), problems = signatures.signing_keys(desk, SIGNER)
    assert "2040" in signing.label and not signing.caution and not problems
    assert "for login only" in login.label and "non-repudiation" in login.caution
    assert ["expired" in key.caution for key in expired] == [True, True]
    signed = signatures.sign(desk, render(example("securities-8")), "a.pdf", SIGNER, login, PIN)
    assert signed.warnings == (login.caution,)


def test_raw_rsa_signs_several_forms_with_one_try_of_the_pin(desk, tmp_path, monkeypatch):
    tried, unlock = [], CardKey.unlock
    monkeypatch.setattr(
        CardKey, "unlock", lambda key, pin, now: tried.append(pin) or unlock(key, pin, now)
    )
    key = signatures.signing_keys(desk, SIGNER)[0][0]
    forms = [(render(example(name)), name) for name in ("securities-8", "securities-9", "optes-6")]
    with pytest.raises(Refused, match="PIN is wrong"):
        signatures.sign_all(desk, forms, SIGNER, key, "000000")
    signed = signatures.sign_all(desk, forms, SIGNER, key, PIN)
    assert tried == ["000000", PIN]
    for document, (_, name) in zip(signed, forms, strict=True):
        assert (document.file_name, document.warnings) == (name, ())
        assert f"Allegato {name[-1]}" in text_of(document.data)
        assert is_validly_signed(document.data, tmp_path)
