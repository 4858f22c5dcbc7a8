"""Opening the desk's copy of an Agreement, for the Bank's own text of a form."""

from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from forms.adopting.agreement import find_annex, lines_of
from forms.adopting.mending import mended
from forms.adopting.passages import passages
from forms.wording import wording_for

MOST_MEGABYTES, MOST_PAGES, MOST_CHARACTERS = 50, 400, 2_000_000


@dataclass(frozen=True)
class Copy:
    """It is only ever in memory: what is kept is the paragraphs that the desk adopts."""

    file_name: str
    lines: tuple[str, ...]

    @property
    def text(self) -> str:
        return "\n".join(self.lines)


@dataclass(frozen=True)
class Offer:
    copy: Copy
    annex: range | None  # of the copy's lines
    passages: dict[str, str]  # by paragraph, as the copy has them


def open_copy(path: Path) -> Copy:
    from forms.images import is_pdf  # slow to import

    try:
        with path.open("rb") as file:
            data = file.read(MOST_MEGABYTES * 2**20 + 1)
    except OSError as error:
        reason = error.strerror
        raise Unreadable(tr("{path} cannot be read: {reason}", path=path, reason=reason)) from None
    if len(data) > MOST_MEGABYTES * 2**20:
        raise _too_large(path)
    text = _pdf_text(path, data) if is_pdf(data) else decode_text(data)
    if "\0" in text[:2000] or text.startswith("{\\rtf"):
        raise Unreadable(tr("{name} is neither a PDF nor plain text.", name=path.name))
    if len(text) > MOST_CHARACTERS:
        raise _too_large(path)
    if not (lines := lines_of(text)):
        raise Unreadable(
            tr("{name} holds no text. A scan needs text recognition first.", name=path.name)
        )
    return Copy(path.name, tuple(lines))


def offer(copy: Copy, name: str) -> Offer:
    annex = find_annex(copy.lines, name)
    return Offer(copy, annex, passages(copy.lines[annex.start : annex.stop], name) if annex else {})


def as_paragraph(copy: Copy, passage: str, name: str, paragraph: str) -> str:
    return mended(passage, wording_for(name).paragraphs[paragraph], copy.text)


def _pdf_text(path: Path, data: bytes) -> str:
    import pypdfium2

    from forms.images import PDFIUM_LOCK

    try:
        with PDFIUM_LOCK, closing(pypdfium2.PdfDocument(data)) as document:
            if len(document) > MOST_PAGES:
                raise _too_large(path)
            pages = (page.get_textpage().get_text_range() for page in document)
            return "\f".join(pages).replace("\0", "")
    except pypdfium2.PdfiumError:
        raise Unreadable(tr("{name} is damaged, or needs a password.", name=path.name)) from None


def _too_large(path: Path) -> Unreadable:
    return Unreadable(
        tr(
            "{name} is too large for an Agreement: the most is {megabytes} MB, {pages} pages"
            " and two million characters.",
            name=path.name,
            megabytes=MOST_MEGABYTES,
            pages=MOST_PAGES,
        )
    )
