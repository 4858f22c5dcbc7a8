"""Whether a PDF shows the pages of the approved form, with nothing added but signature stamps.

Bytes prove nothing either way: a signing tool may rewrite them all, and a file that starts with
ours may go on to show other figures. So both files are drawn, and the pictures compared.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from typing import NamedTuple

import pypdfium2
from PIL import Image, ImageChops, ImageDraw
from pypdfium2 import raw

from forms.errors import FormError, phrase
from forms.images import is_pdf, opened

_PIXELS = 1700  # along a page's longer side: 2 to the point on A4, where a comma takes several
_RULE = 4  # points: a path thinner than this is a line
_BESIDE_FIGURES = 24  # points, left and right, in which a stamp could pass for another digit
_INVISIBLE = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)


class _Area(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "_Area") -> bool:
        wide = min(self.right, other.right) - max(self.left, other.left)
        return wide > 0 and min(self.top, other.top) > max(self.bottom, other.bottom)


class _Annotation(NamedTuple):
    area: _Area
    is_signature: bool


def difference(pdf: bytes, approved: bytes) -> FormError | None:
    """The first way in which `pdf` is not the approved form, if there is one."""
    if pdf == approved:
        return None
    if not is_pdf(pdf):
        return FormError(phrase("This is not the form that was approved: it is not a PDF."))
    with opened(approved) as ours:
        try:
            with opened(pdf) as theirs:
                return _difference(theirs, ours)
        except FormError as unreadable:
            return unreadable


def _difference(theirs: pypdfium2.PdfDocument, ours: pypdfium2.PdfDocument) -> FormError | None:
    if len(theirs) != len(ours):
        sentence = phrase("This is not the form that was approved: the number of pages differs.")
        return FormError(sentence)
    if _is_scripted(theirs) and not _is_scripted(ours):
        sentence = phrase("This is not the form that was approved: a script can change its pages.")
        return FormError(sentence)
    for number, (page, model) in enumerate(zip(theirs, ours, strict=True), 1):
        if not _is_same_page(page, model):
            sentence = phrase("This is not the form that was approved: page {page} differs.")
            return FormError(sentence, page=number)
        if _is_overlaid(page, model):
            sentence = phrase(
                "This is not the form that was approved: a note, field or stamp lies over "
                "page {page}."
            )
            return FormError(sentence, page=number)
    return None


def _is_scripted(document: pypdfium2.PdfDocument) -> bool:
    is_xfa = document.get_formtype() in (raw.FORMTYPE_XFA_FULL, raw.FORMTYPE_XFA_FOREGROUND)
    return is_xfa or raw.FPDFDoc_GetJavaScriptActionCount(document) > 0


def _is_same_page(page: pypdfium2.PdfPage, model: pypdfium2.PdfPage) -> bool:
    """Annotations apart. The text and the count of objects give away what is not drawn here."""
    return (
        _outline(page) == _outline(model)
        and _changes(page, model, annotated=False).getbbox() is None
    )


def _outline(page: pypdfium2.PdfPage) -> tuple[object, ...]:
    kinds = Counter(one.type for one in page.get_objects() if one.type != raw.FPDF_PAGEOBJ_FORM)
    with closing(page.get_textpage()) as text:
        words = text.get_text_bounded().split()
    return [round(edge) for edge in page.get_bbox()], page.get_rotation(), kinds, words


def _is_overlaid(page: pypdfium2.PdfPage, model: pypdfium2.PdfPage) -> bool:
    added = Counter(_annotations(page)) - Counter(_annotations(model))
    if not all(one.is_signature for one in added):
        return True
    figures, wording = _printed(model)
    # Near the figures a stamp's whole frame counts, since another viewer may fill it otherwise.
    if any(stamp.area.meets(area) for stamp in added for area in figures):
        return True
    changes = _changes(page, model, annotated=True)
    free = Image.new("L", changes.size)
    draw, to_pixels = ImageDraw.Draw(free), pypdfium2.PdfPosConv(model, (0, 0, *free.size, 0))
    for areas, shade, margin in (([one.area for one in added], 255, 2), (wording, 0, 0)):
        for area in areas:
            xs, ys = zip(
                to_pixels.to_bitmap(*area[:2]), to_pixels.to_bitmap(*area[2:]), strict=True
            )
            corners = (min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)
            draw.rectangle(corners, fill=shade)
    return ImageChops.subtract(changes, free).getbbox() is not None


def _annotations(page: pypdfium2.PdfPage) -> Iterator[_Annotation]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation, rect = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        raw.FPDFAnnot_GetRect(annotation, rect)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        field = page.formenv and raw.FPDFAnnot_GetFormFieldType(page.formenv, annotation)
        raw.FPDFPage_CloseAnnot(annotation)
        (left, right), (bottom, top) = (
            sorted((rect.left, rect.right)),
            sorted((rect.bottom, rect.top)),
        )
        if kind not in _INVISIBLE:
            is_signature = kind == raw.FPDF_ANNOT_WIDGET and field == raw.FPDF_FORMFIELD_SIGNATURE
            yield _Annotation(_Area(left, bottom, right, top), is_signature)


def _printed(page: pypdfium2.PdfPage) -> tuple[list[_Area], list[_Area]]:
    """Where the figures are, and where all the rest is. A stamp may cross a mere line."""
    digits, wording = [], []
    lines: list[_Area] = []
    with closing(page.get_textpage()) as text:
        for index in range(text.count_chars()):
            character = chr(raw.FPDFText_GetUnicode(text, index))
            area = _Area(*text.get_charbox(index))
            if character.isdecimal():
                digits.append(area)
            elif not character.isspace():
                wording.append(area)
    for one in page.get_objects([raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE], max_depth=1):
        area = _Area(*one.get_bounds())
        is_line = min(area.top - area.bottom, area.right - area.left) < _RULE
        (lines if is_line else wording).append(area)
    beside = [
        one._replace(left=one.left - _BESIDE_FIGURES, right=one.right + _BESIDE_FIGURES)
        for one in digits
    ]
    return [*beside, *_rows_of_figures(lines, digits)], wording


def _rows_of_figures(lines: list[_Area], digits: list[_Area]) -> Iterator[_Area]:
    """The rows of any table that hold a digit, or were struck out so as to hold none."""
    uprights = defaultdict(list)
    for line in lines:
        if line.top - line.bottom >= _RULE:
            uprights[round(line.bottom), round(line.top)].append(line)
    for sides in uprights.values():
        table = min(sides)._replace(right=max(sides).right)
        across = [one for one in lines if one.top - one.bottom < _RULE and one.meets(table)]
        strikes = [one for one in across if not any(one.meets(side) for side in sides)]
        levels = sorted({(one.bottom + one.top) / 2 for one in across if one not in strikes})
        for bottom, top in pairwise(levels):
            row = table._replace(bottom=bottom, top=top)
            if any(row.meets(one) for one in (*digits, *strikes)):
                yield row


def _changes(page: pypdfium2.PdfPage, model: pypdfium2.PdfPage, *, annotated: bool) -> Image.Image:
    """White wherever the two pictures differ."""
    scale = _PIXELS / max(model.get_size())
    pictures = []
    for one in (page, model):
        if one.formenv:
            raw.FPDF_RemoveFormFieldHighlight(one.formenv)
        with closing(one.render(scale, draw_annots=annotated, may_draw_forms=annotated)) as bitmap:
            pictures.append(bitmap.to_pil().convert("L"))
    return ImageChops.difference(*pictures).point(lambda level: 255 if level > 8 else 0)
