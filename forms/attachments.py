"""A form that was signed elsewhere: by hand and scanned, or in the bank's own signing tool."""

import base64
import io
from dataclasses import dataclass

from asn1crypto import cms, pem
from pyhanko.pdf_utils.reader import PdfFileReader

from forms.credentials import Holder
from forms.errors import FormError, phrase
from forms.images import is_pdf, pages

MAX_BYTES = 20 * 2**20


@dataclass(frozen=True)
class Attachment:
    """Its signature is looked at, not verified."""

    digital: bool
    holds_our_form: bool  # False where that cannot be told, as of any scan
    holders: tuple[Holder, ...] = ()
    enveloped: bool = False  # a .p7m


def inspect(data: bytes, ours: bytes) -> Attachment:
    if len(data) > MAX_BYTES:
        raise FormError(phrase("The file is larger than 20 MB."))
    if data == ours:
        raise FormError(phrase("This is the form as it was saved: it has not been signed."))
    if envelope := _envelope(data):
        content = envelope["encap_content_info"]["content"].native or b""
        if not content:
            raise FormError(phrase("This signature is detached: it does not contain the form."))
        return Attachment(True, content.startswith(ours), _holders(envelope), enveloped=True)
    pages(data, dpi=10)  # refuses what is neither a PDF nor an image
    if is_pdf(data) and b"/ByteRange" in data:
        return Attachment(True, data.startswith(ours), _pdf_holders(data))
    return Attachment(False, False)


def content_of(data: bytes) -> bytes:
    """The document inside a .p7m, or any other file as it is."""
    envelope = _envelope(data)
    return bytes(envelope["encap_content_info"]["content"].native) if envelope else data


def _envelope(data: bytes) -> cms.SignedData | None:
    try:
        if data.startswith(b"-----BEGIN"):
            data = pem.unarmor(data)[2]
        elif data.startswith(b"MI"):  # some tools write bare base64
            data = base64.b64decode(data)
        info = cms.ContentInfo.load(data)
        signed = info["content"] if info["content_type"].native == "signed_data" else None
        return signed if signed and signed["encap_content_info"].native else None
    except (ValueError, TypeError, KeyError):
        return None


def _holders(envelope: cms.SignedData) -> tuple[Holder, ...]:
    certificates = (one.chosen for one in envelope["certificates"] if one.name == "certificate")
    return tuple(Holder.of(certificate) for certificate in certificates if not certificate.ca)


def _pdf_holders(data: bytes) -> tuple[Holder, ...]:
    try:
        signatures = PdfFileReader(io.BytesIO(data), strict=False).embedded_regular_signatures
        return tuple(Holder.of(signature.signer_cert) for signature in signatures)
    except Exception:  # another tool's PDF can fail in any way; the caller warns of no holder
        return ()
