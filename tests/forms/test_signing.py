import subprocess
from datetime import timedelta

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from PIL import ImageChops

from forms import attachments
from forms.credentials import KeyFile, card_keys
from forms.errors import FormError, SigningRefused
from forms.examples import example
from forms.images import pages
from forms.practice import practice_p12
from forms.render import render
from forms.signing import sign
from tests.support.samples import AUCTION_DAY as NOW
from tests.support.signing import PIN, certificate_for, is_validly_signed, pdfsig, pem_of

KEY = KeyFile(practice_p12("Nome Cognome", NOW, "secret"))


@pytest.fixture(scope="module")
def form():
    return render(example("securities-8"))


def test_pdfsig_accepts_the_pades_signature_and_rejects_a_changed_byte(form, tmp_path):
    pdf = sign(form, KEY, "secret", NOW).pdf
    assert is_validly_signed(pdf, tmp_path)
    assert "ETSI.CAdES.detached" in pdfsig(pdf, tmp_path)
    assert "Digest Mismatch" in pdfsig(pdf.replace(b"Asta Desk", b"Asta Dusk", 1), tmp_path)


def test_the_signature_shows_inside_the_forms_own_box(form):
    before, after = (pages(pdf, 72)[0] for pdf in (form.pdf, sign(form, KEY, "secret", NOW).pdf))
    left, top, right, bottom = ImageChops.difference(before, after).getbbox()
    box = form.signature
    assert box.left - 1 <= left < right <= box.right + 1
    assert box.bottom - 1 <= before.height - bottom < before.height - top <= box.top + 1


def test_a_wrong_passphrase_and_an_expired_certificate_are_named(form):
    with pytest.raises(SigningRefused, match="passphrase is wrong"):
        sign(form, KEY, "guess", NOW)
    with pytest.raises(SigningRefused, match="Nome Cognome expired on 29/10/2027"):
        sign(form, KEY, "secret", NOW + timedelta(days=400))


def test_a_smart_card_signs_after_a_wrong_pin_was_refused(form, card, tmp_path):
    (key,) = card_keys(card)
    assert key.holder.is_called("nome cognome")
    with pytest.raises(SigningRefused, match="PIN is wrong"):
        sign(form, key, "000000", NOW)
    assert is_validly_signed(sign(form, key, PIN, NOW).pdf, tmp_path)


def test_a_missing_card_library_is_named(tmp_path):
    with pytest.raises(SigningRefused, match="cannot be loaded"):
        card_keys(str(tmp_path / "none.so"))


@pytest.mark.parametrize("encoding", ["DER", "PEM"])
def test_a_p7m_made_by_openssl_is_seen_to_hold_our_form(form, tmp_path, encoding):
    key = rsa.generate_private_key(65537, 2048)
    certificate = certificate_for(key, "Altro Nome").public_bytes(serialization.Encoding.PEM)
    (tmp_path / "signer.pem").write_bytes(pem_of(key) + certificate)
    command = "openssl cms -sign -nodetach -binary -signer signer.pem -outform"
    made = subprocess.check_output([*command.split(), encoding], input=form.pdf, cwd=tmp_path)
    found = attachments.inspect(made, form.pdf)
    assert (found.digital, found.holds_our_form) == (True, True)
    assert found.holders[0].name == "Altro Nome"
    assert attachments.content_of(made) == form.pdf


def test_an_attachment_must_be_a_signed_document(form):
    with pytest.raises(FormError, match="has not been signed"):
        attachments.inspect(form.pdf, form.pdf)
    with pytest.raises(FormError, match="not a readable PDF or image"):
        attachments.inspect(b"notes", form.pdf)
