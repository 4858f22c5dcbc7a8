import base64
import io
import re
import subprocess

import pypdfium2
import pytest
from asn1crypto import core, parser
from hypothesis import given, settings
from hypothesis import strategies as st

from forms.attachments import content_of, examine, inspect
from forms.errors import FormError
from forms.examples import example
from forms.images import pages
from forms.models import MODELS
from forms.render import render, render_values
from tests.peers import other_tools
from tests.peers.other_tools import annotated, identity, p7m, pades, painted
from tests.support.signing import is_validly_signed, pdfsig, poppler, text_of

MARGIN, OTHER_MARGIN = (60, 40, 260, 90), (300, 40, 500, 90)


@pytest.fixture(scope="module")
def form():
    return render(example("securities-8")).pdf


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return identity(tmp_path_factory.mktemp("signer"), "Primo")


@pytest.fixture(scope="module")
def second(first):
    return identity(first.parent, "Secondo")


@pytest.fixture(scope="module")
def envelope(form, first):
    return p7m(form, first)


def box_at(pdf, word, right=0, down=0):
    """120 by 16 points, from where poppler finds this word."""
    found = re.search(
        rf'xMin="([\d.]+)".*yMax="([\d.]+)">{re.escape(word)}<', poppler("pdftotext", pdf, "-bbox")
    )
    left, bottom = round(float(found[1])) + right, 842 - round(float(found[2])) - down
    return left, bottom, left + 120, bottom + 16


def signers_of(data, form):
    found = examine(data, form)
    assert (found.broken, found.difference) == (None, None)
    assert found.intact and found.holds_our_form
    return sorted(holder.name for holder in found.holders)


@pytest.mark.parametrize(
    "saved",
    [
        bytes,
        base64.b64encode,
        lambda der: b"\xef\xbb\xbf\r\n" + base64.encodebytes(der).replace(b"\n", b"\r\n"),
        lambda der: b"-----BEGIN PKCS7-----\n%s-----END PKCS7-----\n" % base64.encodebytes(der),
        lambda der: base64.encodebytes(der).decode().encode("utf-16"),
        lambda der: der + b"\0\0\r\n",
    ],
)
def test_an_envelope_reads_the_same_however_it_was_saved(form, envelope, saved):
    assert signers_of(saved(envelope), form) == ["Primo"]


@pytest.mark.parametrize("option", ["-stream", "-noattr", "-cades"])
def test_openssls_other_kinds_of_envelope_are_verified(form, first, option):
    made = p7m(form, first, option)
    assert signers_of(made, form) == ["Primo"]
    assert not examine(made.replace(b"Asta Desk", b"Asta Dusk", 1), form).intact


def test_every_signer_counts_side_by_side_nested_or_in_the_pdf(form, envelope, first, second):
    nested = p7m(base64.b64encode(envelope), second)
    for made in (p7m(form, first, "-signer", second), nested, p7m(pades(form, first), second)):
        assert signers_of(made, form) == ["Primo", "Secondo"]
    assert content_of(nested) == form


def test_a_certificate_that_is_only_carried_is_no_signer(form, first, second):
    carried = ("-certfile", second.with_suffix(".crt"))
    assert signers_of(p7m(form, first, *carried), form) == ["Primo"]
    assert "lacks its signer's" in str(examine(p7m(form, first, "-nocerts", *carried)).broken)


def test_one_broken_signature_among_good_ones_breaks_the_file(form, envelope, first, second):
    def spoilt(der):
        return der[:-1] + bytes([der[-1] ^ 1])

    altered_within = painted(pades(form, first), MARGIN)
    for made in (
        spoilt(p7m(form, first, "-signer", second)),
        p7m(spoilt(envelope), second),
        p7m(altered_within, second),
        envelope + b"1 0 obj",
        envelope[:-300],
    ):
        found = examine(made, form)
        assert found.digital and not found.intact and not found.holders


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.data())
def test_no_byte_of_an_enveloped_form_can_change(form, envelope, data):
    damaged = bytearray(envelope)
    damaged[envelope.index(form) + data.draw(st.integers(0, len(form) - 1))] ^= 0x20
    assert not examine(bytes(damaged)).intact


@pytest.mark.parametrize("name", MODELS)
def test_another_tools_stamp_fits_the_box_of_every_form(name, first):
    rendered = render(example(name))
    box = tuple(round(edge) for edge in rendered.signature[1:])
    assert signers_of(pades(rendered.pdf, first, box), rendered.pdf) == ["Primo"]


def test_what_signing_tools_do_to_a_pdf_is_allowed(form, first, second, tmp_path):
    pypdfium2.PdfDocument(form).save(rewritten := io.BytesIO())
    once = pades(rewritten.getvalue(), first, MARGIN)
    assert is_validly_signed(once, tmp_path) and not once.startswith(form)
    for made in (once, once + b"\r\n", other_tools.with_validation_data(once), pades(form, first)):
        assert signers_of(made, form) == ["Primo"]
    assert signers_of(pades(once, second, OTHER_MARGIN), form) == ["Primo", "Secondo"]


def test_a_time_stamp_may_follow_a_signature_but_is_none_itself(form, first):
    certified = pades(form, first, MARGIN, certify=True)
    assert signers_of(other_tools.time_stamped(certified), form) == ["Primo"]
    assert "bears no signature" in str(examine(other_tools.time_stamped(form), form).broken)


@pytest.mark.parametrize("how", ["page", "/FreeText", "/Widget"])
def test_900_million_laid_over_the_amount_is_refused(form, first, second, how, tmp_path):
    def alter(pdf):
        box = box_at(form, "50.000.000,00")
        return painted(pdf, box) if how == "page" else annotated(pdf, box, how)

    after = alter(pades(form, first))
    assert after.startswith(form) and "900.000.000,00" in text_of(after)
    assert "Not total document signed" in pdfsig(after, tmp_path)
    for made in (after, pades(after, second)):
        assert "changed after signing" in str(examine(made).broken)
    for before in (pades(alter(form), first), p7m(alter(form), first)):
        found = examine(before, form)
        assert found.intact and not found.holds_our_form
        assert "page 1" in str(found.difference)


@pytest.mark.parametrize(
    "word, right, down",
    [
        ("50.000.000,00", 0, 0),
        ("50.000.000,00", -160, 0),  # in the same cell, where it hides nothing
        ("40.000.000,00", 0, 28),  # in a row that was struck out
        ("Esempio", 0, 0),
    ],
)
def test_a_signature_stamp_may_not_touch_what_was_approved(form, first, second, word, right, down):
    box = box_at(form, word, right, down)
    assert "stamp lies over page 1" in str(examine(pades(form, first, box), form).difference)
    assert not examine(pades(pades(form, first), second, box)).intact


def test_one_other_digit_or_one_more_page_is_another_form(form, first):
    values = example("securities-8").model_dump()
    values["bids"][0]["quote"] += 1
    other = render_values("securities-8", values).pdf
    assert "page 1 differs" in str(examine(pades(other, first), form).difference)
    longer = pypdfium2.PdfDocument(form)
    longer.new_page(595, 842)
    longer.save(saved := io.BytesIO())
    assert "number of pages" in str(examine(p7m(saved.getvalue(), first), form).difference)
    assert "not a PDF" in str(examine(p7m(b"notes", first), form).difference)


def test_a_signature_that_was_removed_or_ruined_makes_no_scan(form, first):
    signed = pades(form, first)
    for made in (
        other_tools.without_signature_field(signed),
        signed.replace(b"/Contents <3082", b"/Contents <0000"),
        signed.replace(b"Asta Desk", b"Asta Dusk", 1),
        signed + b"1 0 obj\n<<>>\nendobj\n",
        signed[:-200],
    ):
        found = inspect(made, form)
        assert found.digital and "signature is broken" in str(found.broken)


def test_a_scan_is_not_verified_and_the_form_saved_again_is_not_signed(form):
    pages(form, 50)[0].save(scan := io.BytesIO(), "PDF")
    found = inspect(scan.getvalue(), form)
    assert (found.digital, found.intact, found.holds_our_form) == (False, False, False)
    pypdfium2.PdfDocument(form).save(again := io.BytesIO())
    with pytest.raises(FormError, match="has not been signed"):
        inspect(again.getvalue(), form)


def test_envelopes_past_the_limit_are_refused(envelope, first):
    for _ in range(10):
        envelope = p7m(envelope, first)
    with pytest.raises(FormError, match="more than 10 times"):
        examine(envelope)


def test_an_smime_envelope_is_verified(form, first):
    made = p7m(form, first, "-outform", "SMIME")
    assert made.startswith(b"MIME-Version") and signers_of(made, form) == ["Primo"]
    headers, body = made.split(b"\n\n", 1)
    changed = base64.b64decode(body).replace(b"Asta Desk", b"Asta Dusk", 1)
    assert examine(headers + b"\n\n" + base64.encodebytes(changed), form).broken


@pytest.mark.parametrize("how", [("-sign", "-signer"), ("-encrypt", "-recip")])
def test_an_smime_message_that_is_no_signed_envelope_is_named(form, first, how):
    made = subprocess.check_output(["openssl", "cms", "-binary", *how, first], input=form)
    with pytest.raises(FormError, match="S/MIME message is encrypted, or its signature is"):
        examine(made, form)


def test_a_time_stamped_envelope_is_named(form, envelope):
    """RFC 5544's TimeStampedData, with its evidence left empty."""
    fields = core.Integer(1).dump() + core.OctetString(envelope).dump() + parser.emit(2, 1, 0, b"")
    kind = core.ObjectIdentifier("1.2.840.113549.1.9.16.1.31").dump()
    tsd = parser.emit(0, 1, 16, kind + parser.emit(2, 1, 0, parser.emit(0, 1, 16, fields)))
    for made in (tsd, base64.encodebytes(tsd)):
        with pytest.raises(FormError, match=r"\(\.tsd\).*Extract the signed \.p7m"):
            inspect(made, form)


@pytest.mark.parametrize(("before", "after"), [(b"WRAP", b""), (b"", b"SEAL"), (b"WRAP", b"SEAL")])
def test_the_form_in_an_unknown_wrapper_is_not_called_unsigned(form, before, after):
    with pytest.raises(FormError, match="holds the form among other data"):
        inspect(before + form + after, form)
