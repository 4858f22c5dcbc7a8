"""A form as an A4 PDF."""

import io
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, Image, PageTemplate, Spacer

from forms import recovery
from forms.errors import FormError, phrase
from forms.letters import letter
from forms.models import Form
from forms.sheet import MARGIN, WIDTH, Box, Sheet
from forms.typeset import BOLD, REGULAR, glyphs
from forms.wording import with_every_value, wording_for

_TOP, _BOTTOM = 20 * mm, 12 * mm
_LETTERHEAD_HEIGHT = 20 * mm

# reportlab's fonts are shared between documents, and are not safe across threads.
TYPESETTING = threading.RLock()


@dataclass(frozen=True)
class Options:
    replacements: Mapping[str, str] = field(default_factory=dict)  # by paragraph
    letterhead: Path | None = None  # an image; letters only
    stamp: str = ""  # boxed at the top of every page


@dataclass(frozen=True)
class Rendered:
    name: str
    pdf: bytes
    signature: Box


def render(form: Form, options: Options | None = None) -> Rendered:
    return render_values(form.name, form.model_dump(), options)


def render_values(name: str, values: Mapping[str, Any], options: Options | None = None) -> Rendered:
    """Unchecked, for a preview. With no values, the blank form."""
    options = options or Options()
    sheet = Sheet(with_every_value(wording_for(name, options.replacements)), values)
    number = sheet.wording.annex
    corner = f"Allegato {number}" + (f" (Annex {number})" if sheet.wording.english else "")
    title = sheet.wording.title or sheet.wording.subject
    with TYPESETTING:
        if layout := recovery.LAYOUTS.get(name):
            story = list(layout(sheet))
        else:
            story = [*_letterhead(options.letterhead), *letter(sheet)]
        pdf, pages = build(story, title, corner, options.stamp)
    if layout and pages > 1:
        raise FormError(phrase("A recovery form must fit one page: shorten its names or wording."))
    return Rendered(name, pdf, sheet.signature.placed)


def build(story: Sequence[Flowable], title: str, corner: str, stamp: str) -> tuple[bytes, int]:
    """The PDF and its number of pages."""

    def decorate(canvas: Canvas, _: object) -> None:
        baseline = A4[1] - 14 * mm
        canvas.setFont(REGULAR, 10)
        canvas.drawRightString(MARGIN + WIDTH, baseline, corner)
        if stamp:
            canvas.setFont(BOLD, 11)
            canvas.drawString(MARGIN + 5, baseline, stamp)
            canvas.rect(MARGIN, baseline - 5, canvas.stringWidth(stamp) + 10, 17)

    glyphs()
    output = io.BytesIO()
    frame = Frame(MARGIN, _BOTTOM, WIDTH, A4[1] - _TOP - _BOTTOM, 0, 0, 0, 0)
    document = BaseDocTemplate(
        output,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], onPage=decorate)],
        initialFontName=REGULAR,
        title=title,
        author="",
        subject="",
        creator="Asta Desk",
    )
    document.build(list(story))
    return output.getvalue(), document.page


def _letterhead(path: Path | None) -> list[Flowable]:
    if path is None:
        return []
    try:
        data = path.read_bytes()
        reader = ImageReader(io.BytesIO(data))
        width, height = reader.getSize()
        reader.getRGBData()  # a damaged image fails here, and not in the middle of the page
    except Exception as error:  # each image format fails in its own way
        raise FormError(
            phrase("The letterhead {path} is not a readable image."), path=path
        ) from error
    scale = min(WIDTH / width, _LETTERHEAD_HEIGHT / height)
    picture = Image(io.BytesIO(data), width * scale, height * scale, hAlign="LEFT")
    return [picture, Spacer(0, 4 * mm)]
