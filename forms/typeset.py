"""The font, and text made safe for it."""

import datetime as dt
import unicodedata
from decimal import Decimal
from functools import cache
from importlib.resources import files
from xml.sax.saxutils import escape

from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from forms.errors import FormError, phrase

REGULAR, BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"
LEFT, CENTRE, RIGHT, JUSTIFIED = TA_LEFT, TA_CENTER, TA_RIGHT, TA_JUSTIFY


@cache
def glyphs() -> frozenset[int]:
    """Registers the fonts, and gives the characters that both have."""
    folder = files("font_source_sans_pro") / "files"
    regular, bold = (TTFont(name, str(folder / f"{name}.ttf")) for name in (REGULAR, BOLD))
    pdfmetrics.registerFont(regular)
    pdfmetrics.registerFont(bold)
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD)
    return frozenset(regular.face.charToGlyph) & frozenset(bold.face.charToGlyph)


def printable(text: str, where: str) -> str:
    """A character that the font lacks would print as an empty box, so it is refused."""
    text = unicodedata.normalize("NFC", text)
    for character in text:
        if ord(character) not in glyphs() and not character.isspace():
            raise FormError(
                phrase("{where}: the form's font has no {character} ({name}, U+{code})."),
                where=where,
                character=repr(character),
                name=unicodedata.name(character, "unnamed"),
                code=f"{ord(character):04X}",
            )
    return text


def made_printable(text: str) -> str:
    """For others' text, which cannot be refused: what the font lacks becomes a question mark."""
    return "".join(character if ord(character) in glyphs() else "?" for character in text)


def markup(text: str) -> str:
    return escape(text).replace("\n", "<br/>")


@cache
def style(size: float, bold: bool, align: int, indent: float) -> ParagraphStyle:
    glyphs()
    return ParagraphStyle(
        "text",
        fontName=BOLD if bold else REGULAR,
        fontSize=size,
        leading=size * 1.27,
        alignment=align,
        leftIndent=indent,
        bulletFontName=REGULAR,
        bulletFontSize=size,
    )


def text(words: str, size: float = 11, *, bold: bool = False, align: int = LEFT) -> Paragraph:
    return Paragraph(markup(words), style(size, bold, align, 0))


def italian_number(number: Decimal, places: int) -> str:
    """At least `places` decimals, and never rounded."""
    whole, _, fraction = f"{number:,f}".partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return whole.replace(",", ".") + (f",{fraction}" if fraction else "")


def italian_date(day: dt.date) -> str:
    return f"{day:%d/%m/%Y}"
