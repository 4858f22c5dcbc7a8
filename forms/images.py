"""Pages as pictures: for the preview, the printer and the fax."""

import io
import threading
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from typing import Any, cast

import pypdfium2
from PIL import Image, ImageChops, ImageFilter, ImageOps, ImageSequence
from PIL.ExifTags import Base as Tag

from forms.errors import FormError, phrase

MOST_PAGES = 10
MOST_PIXELS = 80_000_000
FAX_WIDTH, FAX_DPI = 1728, (204, 196)  # ITU-T T.4, fine mode
_A4_INCHES = (8.27, 11.69)
_MOST_FAX_LINES = 2800  # a legal sheet; a longer picture is made smaller
_DARKEST_PAPER = 60  # anything darker is ink, however wide
_LEAST_INK, _MOST_INK = 0.0005, 1 / 3  # of a sheet: a few words, and several times any form's

PDFIUM_LOCK = threading.RLock()  # PDFium serves one thread at a time


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def suffix_of(data: bytes) -> str:
    """The file name's ending for what `pages` can read."""
    if is_pdf(data):
        return ".pdf"
    return {b"\x89P": ".png", b"\xff\xd8": ".jpg"}.get(data[:2], ".tiff")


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
    except FormError:
        raise
    except Image.DecompressionBombError:
        raise _too_large() from None
    except Exception as error:  # a decoder fails in any way on a damaged file
        raise FormError(phrase("The file is not a readable PDF or image.")) from error


def _check_size(page_count: int, pixels: int = 0) -> None:
    if page_count > MOST_PAGES or pixels > MOST_PIXELS:
        raise _too_large()


def _too_large() -> FormError:
    sentence = phrase("The file is too large: the most is {pages} pages of 80 megapixels.")
    return FormError(sentence, pages=MOST_PAGES)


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
        found: list[Image.Image] = []
        first_width = scan.width
        # The further frames of a JPEG or a PNG are previews, depth maps or an animation.
        for frame in ImageSequence.Iterator(scan) if scan.format == "TIFF" else [scan]:
            if _tiff_tags(frame).get(Tag.NewSubfileType, 0) & 1 and frame.width < first_width:
                continue  # a thumbnail
            _check_size(len(found) + 1, frame.width * frame.height)
            found.append(_fitted(frame, size))
        return found


def _tiff_tags(frame: Image.Image) -> Mapping[int, Any]:
    return getattr(frame, "tag_v2", {})


def _fitted(frame: Image.Image, size: tuple[int, int]) -> Image.Image:
    stretch = _pixel_height(frame)  # first, since loading a TIFF turns it and forgets that it did
    frame.load()
    page = _on_white(_in_eight_bits(frame))
    # Only the orientation is carried over, as Pillow cannot rewrite every camera's other tags.
    page.getexif()[Tag.Orientation] = frame.getexif().get(Tag.Orientation, 1)
    ImageOps.exif_transpose(page, in_place=True)
    width, height = page.width, page.height * stretch
    scale = min(size[0] / width, size[1] / height)
    return page.resize((round(width * scale), round(height * scale)))


def _pixel_height(frame: Image.Image) -> float:
    """In pixel widths, on the upright page. A standard fax's pixels are twice as tall as wide."""
    across, down = frame.info.get("dpi") or frame.info.get("aspect") or (1, 1)
    if tags := _tiff_tags(frame):  # `info` may be left over from the page before
        across, down = tags.get(Tag.XResolution, 0), tags.get(Tag.YResolution, 0)
    ratio = float(across) / float(down) if down else 1
    if not 1 / 5 < ratio < 5:  # no device scans so
        return 1
    return 1 / ratio if frame.getexif().get(Tag.Orientation) in (5, 6, 7, 8) else ratio


def _in_eight_bits(frame: Image.Image) -> Image.Image:
    """Pillow clips deeper greys at 255. Few files fill their depth, so the top level is white."""
    if not frame.mode.startswith(("I", "F")):
        return frame
    tags = _tiff_tags(frame)
    if frame.mode == "I" and tags.get(Tag.SampleFormat, (1,))[0] == 1:  # unsigned, read as signed
        levels = Image.frombytes("F", frame.size, frame.tobytes(), "raw", "F;32N")
    else:
        levels = frame.convert("F")
    low, high = cast(tuple[float, float], levels.getextrema())
    low = min(low, 0)
    grey = levels.point(lambda level: (level - low) * (255 / (high - low or 1)) + 0.5).convert("L")
    return ImageOps.invert(grey) if tags.get(Tag.PhotometricInterpretation) == 0 else grey


def _on_white(frame: Image.Image) -> Image.Image:
    page, ink = Image.new("RGB", frame.size, "white"), frame.convert("RGBA")
    page.paste(ink, mask=ink)
    return page


def fax_tiff(data: bytes) -> bytes:
    sheets = [_fax_sheet(page) for page in pages(data, 300)]
    _check_ink(sheets)
    output = io.BytesIO()
    sheets[0].save(
        output, "TIFF", compression="group4", dpi=FAX_DPI, save_all=True, append_images=sheets[1:]
    )
    return output.getvalue()


def _fax_sheet(page: Image.Image) -> Image.Image:
    upright = page.rotate(90, expand=True) if page.width > page.height else page
    tall = upright.height / upright.width * FAX_DPI[1] / FAX_DPI[0]
    width = max(1, min(FAX_WIDTH, round(_MOST_FAX_LINES / tall)))
    height = min(round(FAX_WIDTH * tall), _MOST_FAX_LINES)
    grey = upright.convert("L").resize((width, height), Image.Resampling.LANCZOS)
    # A threshold, not dithering, which would fray the figures. It is high, to keep blue ink.
    threshold = _bare_paper(grey).point(lambda level: max(level, _DARKEST_PAPER) * 2 // 3)
    sheet = Image.new("1", (FAX_WIDTH, height), 255)
    sheet.paste(ImageChops.subtract(grey, threshold).point(lambda over: 255 if over else 0, "1"))
    return sheet


def _bare_paper(grey: Image.Image) -> Image.Image:
    """The page without strokes of up to 4 mm, and with its shadows, whose edges stay in place."""
    closed = grey.reduce(4)
    for spread in (ImageFilter.MaxFilter(3), ImageFilter.MinFilter(3)):
        for _ in range(4):
            closed = closed.filter(spread)
    return closed.resize(grey.size, Image.Resampling.BILINEAR)


def _check_ink(sheets: list[Image.Image]) -> None:
    """Some pages may be blank, since a duplex scanner adds the back of each sheet."""
    shares = [sheet.histogram()[0] / (sheet.width * sheet.height) for sheet in sheets]
    for number, share in enumerate(shares, 1):
        if share > _MOST_INK:
            sentence = phrase(
                "Page {page} would be largely black as a fax. Scan it again in good light, with"
                " nothing around the sheet, or fax the sheet yourself."
            )
            raise FormError(sentence, page=number)
    if max(shares) < _LEAST_INK:
        sentence = phrase(
            "Page {page} would be blank as a fax. Scan the form again, darker and with no empty"
            " page, or fax the sheet yourself."
        )
        raise FormError(sentence, page=1)
