"""Whom a finished form names as its signer, read back from its pages."""

import re
from contextlib import closing

import pypdfium2

from forms.images import PDFIUM_LOCK, is_pdf

_MOST_PAGES = 5  # more than any form has
_PLACES = (
    r"Nome operatore:(.*?)\sFirma\s",
    r"\(Name and Surname\)\s*[²2](.*?)\sFirma \(Signature\)",
    r"^([^\n]*)\n\((?:firma del legale rappresentante|Firma|timbro e firma per esteso)\)",
)


def named_signer(pdf: bytes) -> str:
    """Empty for a file that is none of our forms."""
    if not is_pdf(pdf):
        return ""
    try:
        with PDFIUM_LOCK, closing(pypdfium2.PdfDocument(pdf)) as document:
            pages = range(min(len(document), _MOST_PAGES))
            text = "\n".join(document[page].get_textpage().get_text_range() for page in pages)
    except pypdfium2.PdfiumError:
        return ""
    for place in _PLACES:
        if found := re.search(place, text, re.DOTALL | re.MULTILINE):
            return " ".join(found[1].split())
    return ""
