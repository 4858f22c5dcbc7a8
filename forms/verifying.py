"""Whether the signatures of a .p7m or a PDF are intact, and whose they are.

This is arithmetic alone: no issuer is trusted, and no revocation list is read.
"""

import base64
import codecs
import email
import hashlib
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from asn1crypto import cms, parser, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.general import match_issuer_serial
from pyhanko.sign.validation import EmbeddedPdfSignature
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from forms.credentials import Holder
from forms.errors import FormError, SigningRefused, phrase

MOST_ENVELOPES = MOST_SIGNATURES = 10
MOST_REVISIONS = 40
_SIGNED_DATA = cms.ContentType("signed_data").dump()
_TIME_STAMPED_DATA = cms.ContentType("1.2.840.113549.1.9.16.1.31").dump()  # RFC 5544
_PADDING = b"\0\t\n\r "
_MIME_HEADER = re.compile(rb"[A-Za-z][A-Za-z0-9-]*:")
_SMIME_TYPES = ("application/pkcs7-mime", "application/x-pkcs7-mime")


class BrokenSignature(SigningRefused):
    """The file claims a signature that does not vouch for what the file shows."""


@dataclass(frozen=True)
class Signature:
    holder: Holder
    digest: str  # the algorithm's name
    covers: int = 0  # of a PDF, how many bytes it had when it was signed


def changed_after_signing() -> BrokenSignature:
    return BrokenSignature(phrase("The signature is broken: the file was changed after signing."))


def _unsigned() -> BrokenSignature:
    sentence = phrase("The signature is broken or was removed: the file bears no signature.")
    return BrokenSignature(sentence)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except FormError:
        raise
    except Exception as error:  # a damaged file can fail in any way, and none of them is a pass
        raise BrokenSignature(phrase("The signature is broken: it cannot be read.")) from error


def envelopes(data: bytes) -> tuple[list[cms.SignedData], bytes]:
    """The .p7m envelopes from the outside in, and the document within. Other files have none."""
    found: list[cms.SignedData] = []
    with _reading():
        while der := _envelope_der(data):
            _check_count(len(found) + 1, MOST_ENVELOPES)
            if der[parser.peek(der) :].strip(_PADDING):
                raise changed_after_signing()
            found.append(cms.ContentInfo.load(der)["content"])
            data = _content(found[-1])
    return found, data


def _envelope_der(data: bytes) -> bytes | None:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    text = data.removeprefix(codecs.BOM_UTF8).lstrip()
    if _MIME_HEADER.match(text):
        return _smime_der(text)
    if text.startswith((b"-----BEGIN", b"MI")):  # some tools write base64 with no armour
        try:
            data = base64.b64decode(re.sub(rb"-----[A-Z0-9 #]+-----", b"", text) + b"==")
        except ValueError:
            if text.startswith((b"-----BEGIN PKCS7", b"-----BEGIN CMS", b"MII", b"MIA")):
                raise
    if _TIME_STAMPED_DATA in data[:32]:
        sentence = phrase(
            "This is a time-stamped envelope (.tsd), which the desk cannot open. Extract the"
            " signed .p7m or PDF with the signing program, and use that file."
        )
        raise FormError(sentence)
    return data if _SIGNED_DATA in data[:32] else None


def _smime_der(text: bytes) -> bytes | None:
    """S/MIME is the same envelope under mail headers, as OpenSSL writes it by default."""
    message = email.message_from_bytes(text)
    kind, body = message.get_content_type(), message.get_payload(decode=True)
    if kind not in (*_SMIME_TYPES, "multipart/signed"):
        return None
    if isinstance(body, bytes) and _SIGNED_DATA in body[:32]:
        return body
    sentence = phrase(
        "This S/MIME message is encrypted, or its signature is detached. Sign the form as a"
        " .p7m that contains it (CAdES), or as a PDF (PAdES)."
    )
    raise FormError(sentence)


def _content(envelope: cms.SignedData) -> bytes:
    content = envelope["encap_content_info"]["content"].native
    if not content:
        raise FormError(phrase("This signature is detached: it does not contain the form."))
    return bytes(content)


def envelope_signatures(envelope: cms.SignedData) -> list[Signature]:
    with _reading():
        return _signatures(envelope, _content(envelope))


def pdf_signatures(pdf: bytes) -> list[Signature]:
    """In the order of signing. Only signatures and their time-stamps may follow the first."""
    if b"/ByteRange" not in pdf:  # which no signature can compress or do without
        return []
    with _reading():
        reader = PdfFileReader(io.BytesIO(pdf), strict=False)
        _check_count(reader.xrefs.total_revisions, MOST_REVISIONS)
        embedded = reader.embedded_regular_signatures
        _check_count(len(embedded), MOST_SIGNATURES)
        if not embedded:
            raise _unsigned()
        found = []
        for one in embedded:
            start, before, resume, after = one.byte_range
            if start != 0 or resume - before != 2 * len(one.pkcs7_content) + 2:
                raise changed_after_signing()  # more is left out than the signature itself
            end = resume + after
            found += _signatures(one.signed_data, pdf[:before] + pdf[resume:end], end)
            if pdf[end:].strip(_PADDING):
                _check_updates(one, pdf, is_last=one is embedded[-1])
        return found


def _check_updates(signature: EmbeddedPdfSignature, pdf: bytes, *, is_last: bool) -> None:
    # pyHanko counts a signature as filling in the form; after the last, nothing more may show.
    allowed = ModificationLevel.LTA_UPDATES if is_last else ModificationLevel.FORM_FILLING
    signature.compute_integrity_info()  # type: ignore[no-untyped-call]
    changes = signature.diff_result
    if (
        not isinstance(changes, DiffResult)
        or changes.modification_level > allowed
        or not signature.summarise_integrity_info()["docmdp_ok"]
        # Bytes outside any revision escape that analysis, and a lenient viewer may show them.
        or signature.signed_revision == signature.reader.xrefs.total_revisions - 1
        or not pdf.rstrip(_PADDING).endswith(b"%%EOF")
    ):
        raise changed_after_signing()


def _signatures(signed: cms.SignedData, content: bytes, covers: int = 0) -> list[Signature]:
    signers = list(signed["signer_infos"])
    _check_count(len(signers), MOST_SIGNATURES)
    if not signers:
        raise _unsigned()
    carried = [one.chosen for one in signed["certificates"] or () if one.name == "certificate"]
    found = []
    for signer in signers:
        named = [one for one in carried if _names(signer["sid"], one)]
        if not named:
            raise BrokenSignature(
                phrase("The signature cannot be checked: the file lacks its signer's certificate.")
            )
        algorithm = signer["digest_algorithm"]["algorithm"].native
        digest = hashlib.new(algorithm, content).digest()
        own = [one for one in named if all(validate_sig_integrity(signer, one, "data", digest))]
        if not own:
            raise changed_after_signing()
        found.append(Signature(Holder.of(own[0]), algorithm, covers))
    return found


def _names(signer: cms.SignerIdentifier, certificate: x509.Certificate) -> bool:
    if signer.name == "subject_key_identifier":
        return bool(certificate.key_identifier == signer.native)
    return match_issuer_serial(signer.chosen, certificate)


def _check_count(count: int, most: int) -> None:
    if count > most:
        sentence = phrase("The file was signed or updated more than {most} times.")
        raise FormError(sentence, most=most)
