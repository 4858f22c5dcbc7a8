"""Pages as pictures: for the preview, the printer and the fax."""

import io
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2
from PIL import Image, ImageOps, ImageSequence

from forms.errors import FormError, phrase

MOST_PAGES = 10
MOST_PIXELS = 80_000_000
FAX_WIDTH, FAX_DPI = 1728, (204, 196)  # ITU-T T.4, fine mode
_A4_INCHES = (8.27, 11.69)

PDFIUM_LOCK = threading.RLock()  # PDFium serves one thread at a time


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def pages(data: bytes, dpi: int) -> list[Image.Image]:
    """Of a PDF or a scan, each fitted to A4 at this resolution."""
    size = (round(_A4_INCHES[0] * dpi), round(_A4_INCHES[1] * dpi))
    with _readable():
        return _pdf_pages(data, size) if is_pdf(data) else _scanned_pages(data, size)


@contextmanager
def opened(pdf: bytes) -> Iterator[pypdfium2.PdfDocument]:
    with _readable(), PDFIUM_LOCK, closing(pypdfium2.PdfDocument(pdf)) as document:
        _check_size(len(document))
        document.init_forms()  # or a signature's appearance is left out
        yield document


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (pypdfium2.PdfiumError, OSError, ValueError, Image.DecompressionBombError) as error:
        raise FormError(phrase("The file is not a readable PDF or image.")) from error


def _check_size(page_count: int, pixels: int = 0) -> None:
    if page_count > MOST_PAGES or pixels > MOST_PIXELS:
        sentence = phrase("The file is too large: the most is {pages} pages of 80 megapixels.")
        raise FormError(sentence, pages=MOST_PAGES)


def _pdf_pages(data: bytes, size: tuple[int, int]) -> list[Image.Image]:
    with opened(data) as document:
        found = []
        for page in document:
            scale = min(size[0] / page.get_width(), size[1] / page.get_height())
            with closing(page.render(scale)) as bitmap:
                found.append(bitmap.to_pil().convert("RGB"))
        return found


def _scanned_pages(data: bytes, size: tuple[int, int]) -> list[Image.Image]:
    with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF")) as scan:
        _check_size(getattr(scan, "n_frames", 1), scan.width * scan.height)
        return [ImageOps.contain(_on_white(frame), size) for frame in ImageSequence.Iterator(scan)]


def _on_white(frame: Image.Image) -> Image.Image:
    upright = ImageOps.exif_transpose(frame).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")


def fax_tiff(data: bytes) -> bytes:
    sheets = []
    for page in pages(data, 300):
        upright = page.rotate(90, expand=True) if page.width > page.height else page
        height = round(upright.height * FAX_WIDTH / upright.width * FAX_DPI[1] / FAX_DPI[0])
        grey = upright.convert("L").resize((FAX_WIDTH, height), Image.Resampling.LANCZOS)
        # A threshold, not dithering, which would fray the figures. It is high, to keep blue ink.
        sheets.append(grey.point(lambda level: 255 if level > 170 else 0, mode="1"))
    output = io.BytesIO()
    sheets[0].save(
        output, "TIFF", compression="group4", dpi=FAX_DPI, save_all=True, append_images=sheets[1:]
    )
    return output.getvalue()
