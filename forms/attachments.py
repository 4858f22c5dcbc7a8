"""A form that was signed elsewhere: by hand and scanned, or in the bank's own signing tool."""

from dataclasses import dataclass

from forms import verifying
from forms.comparing import difference
from forms.credentials import Holder
from forms.errors import FormError, phrase
from forms.images import is_pdf, pages
from forms.verifying import BrokenSignature, Signature

MAX_BYTES = 20 * 2**20
_WEAK_DIGESTS = ("md5", "sha1")


@dataclass(frozen=True)
class Attachment:
    digital: bool  # it has a signature, or the remains of one
    holds_our_form: bool  # False where that cannot be told, as of any scan
    holders: tuple[Holder, ...] = ()  # of those who signed, and none if any signature is broken
    enveloped: bool = False  # a .p7m
    broken: FormError | None = None  # why the signatures do not hold
    difference: FormError | None = None  # where the pages depart from our form
    weak_digest: bool = False

    @property
    def intact(self) -> bool:
        return self.digital and self.broken is None


def inspect(data: bytes, ours: bytes) -> Attachment:
    """As `examine`, of a file that has to bear some signature, if only by hand."""
    found = examine(data, ours)
    if found.holds_our_form and not found.digital:
        if not data.startswith(b"%PDF-") or (data != ours and ours in data):
            sentence = phrase(
                "This file holds the form among other data, with no signature that the desk can"
                " read. Attach a signed PDF, a .p7m or a scan."
            )
            raise FormError(sentence)
        raise FormError(phrase("This is the form as it was saved: it has not been signed."))
    return found


def examine(data: bytes, ours: bytes | None = None) -> Attachment:
    if len(data) > MAX_BYTES:
        raise FormError(phrase("The file is larger than 20 MB."))
    try:
        envelopes, content = verifying.envelopes(data)
    except BrokenSignature as error:
        return Attachment(True, False, enveloped=True, broken=error)
    signatures, broken = [], None
    try:
        signatures = [
            *(one for envelope in envelopes for one in verifying.envelope_signatures(envelope)),
            *_pdf_signatures(content),
        ]
    except BrokenSignature as error:
        broken = error
    digital = bool(signatures or broken)
    if not digital:
        pages(content, dpi=10)  # refuses what is neither a PDF nor an image
    departure = None if ours is None else difference(content, ours)
    return Attachment(
        digital,
        holds_our_form=ours is not None and departure is None,
        holders=tuple(dict.fromkeys(one.holder for one in signatures)),
        enveloped=bool(envelopes),
        broken=broken,
        difference=departure,
        weak_digest=any(one.digest in _WEAK_DIGESTS for one in signatures),
    )


def _pdf_signatures(content: bytes) -> list[Signature]:
    found = verifying.pdf_signatures(content) if is_pdf(content) else []
    # A second signature is a lawful update, even with its stamp over what the first one signed.
    if found and difference(content, content[: found[0].covers]):
        raise verifying.changed_after_signing()
    return found


def content_of(data: bytes) -> bytes:
    """The document inside a .p7m, or any other file as it is."""
    return verifying.envelopes(data)[1]
