"""A PAdES signature, visible in the form's own box. It uses no network, so it has no time-stamp."""

import contextlib
import datetime as dt
import io
from collections.abc import Sequence
from dataclasses import dataclass

from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.stamp import StaticStampStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import KeepInFrame

from forms.credentials import Credential, Holder
from forms.errors import FormError, SigningRefused, phrase
from forms.render import TYPESETTING, Rendered
from forms.typeset import REGULAR, made_printable, text
from forms.verifying import BrokenSignature, pdf_signatures

_FIELD = "Firma"
# Stating the room for the signature spares a trial signature, which a card would also perform.
# It counts hex digits, so it must stay even.
_RESERVED_BYTES = 8192


@dataclass(frozen=True)
class Signed:
    pdf: bytes
    holder: Holder


def sign(form: Rendered, credential: Credential, secret: str, now: dt.datetime) -> Signed:
    return sign_all([form], credential, secret, now)[0]


def sign_all(
    forms: Sequence[Rendered], credential: Credential, secret: str, now: dt.datetime
) -> list[Signed]:
    """With one login, so a wrong PIN costs one try however many the forms."""
    try:
        with credential.unlock(secret, now) as signer:
            return [_verified(_signed(form, signer, now)) for form in forms]
    except FormError:
        raise
    except Exception as error:  # such as a kind of key that pyHanko cannot use
        sentence = phrase(
            "This certificate could not sign ({kind}). Choose another, or sign by hand."
        )
        raise SigningRefused(sentence, kind=type(error).__name__) from error


def _verified(signed: Signed) -> Signed:
    """A card signs with whatever key it has, even one that is not the certificate's."""
    with contextlib.suppress(BrokenSignature):
        if pdf_signatures(signed.pdf):
            return signed
    sentence = phrase(
        "The signature does not match the certificate of {name}, so it was discarded. The key"
        " may have been renewed without its certificate. Choose another, or sign by hand."
    )
    raise SigningRefused(sentence, name=signed.holder.name)


def _signed(form: Rendered, signer: signers.Signer, now: dt.datetime) -> Signed:
    page, *corners = form.signature
    left, bottom, right, top = (round(corner) for corner in corners)
    assert signer.signing_cert
    holder = Holder.of(signer.signing_cert)
    chain = [signer.signing_cert, *(signer.cert_registry or ())]
    centred = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    output = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field_name=_FIELD, md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES
        ),
        signer,
        stamp_style=StaticStampStyle(
            border_width=0,
            background=_Appearance(holder.name, now, right - left, top - bottom),
            background_layout=centred,
        ),
        new_field_spec=fields.SigFieldSpec(_FIELD, page, (left, bottom, right, top)),
    ).sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(form.pdf)),
        bytes_reserved=_RESERVED_BYTES + 4 * sum(len(one.dump()) for one in chain),
    )
    return Signed(output.getvalue(), holder)


class _Appearance(PdfContent):
    """Drawn by reportlab, so that it has the form's own embedded font."""

    def __init__(self, name: str, now: dt.datetime, width: int, height: int) -> None:
        super().__init__(box=BoxConstraints(width, height))
        self._page = io.BytesIO()
        with TYPESETTING:
            shown = made_printable(name)
            lines = f"Firmato digitalmente da\n{shown}\nil {now:%d/%m/%Y} alle {now:%H:%M:%S}"
            canvas = Canvas(self._page, (width, height), initialFontName=REGULAR)
            fitted = KeepInFrame(width - 8, height - 2, [text(lines, 10)], mode="shrink")
            _, used = fitted.wrapOn(canvas, width - 8, height - 2)
            fitted.drawOn(canvas, 4, (height - used) / 2)
            canvas.save()

    def render(self) -> bytes:
        assert self.writer
        page = self.writer.import_page_as_xobject(PdfFileReader(self._page))
        self.resources.xobject["/Appearance"] = page
        return b"/Appearance Do"
