"""However a page was scanned, it is shown and faxed as the page that was printed."""

import io
import struct

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat
from PIL.ExifTags import Base as Tag

from forms.errors import FormError
from forms.examples import example
from forms.images import fax_tiff, pages
from forms.render import render


@pytest.fixture(scope="module")
def form():
    return render(example("securities-8")).pdf


@pytest.fixture(scope="module")
def page(form):
    return pages(form, 60)[0].convert("L")


def saved(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def assert_shows(data, page):
    (shown,) = pages(data, 60)
    assert shown.size == pytest.approx(page.size, abs=2)
    apart = ImageChops.difference(*(x.convert("L").resize((60, 85)) for x in (shown, page)))
    assert ImageStat.Stat(apart).mean[0] < 2  # a white page is 12 apart


def deep(page, mode, step):
    """No level is under 256 in 16 bits, as in a real scan."""
    levels = page.point(lambda level: max(level, 1)).convert("F").point(lambda x: x * step)
    return levels if mode == "F" else levels.convert("I").convert(mode)


def unsigned(page):
    wide = Image.frombytes("I", page.size, bytes(x for x in page.tobytes() for _ in range(4)))
    signed = struct.pack("<HHIH", Tag.SampleFormat, 3, 1, 2)
    return saved(wide, "TIFF").replace(signed, signed[:-2] + b"\1\0")


def on_clear_black(page, mode):
    return Image.merge("LA", (Image.new("L", page.size), ImageOps.invert(page))).convert(mode)


SCANS = {
    "16-bit PNG": lambda x: saved(deep(x, "I;16", 257), "PNG"),
    "16-bit TIFF": lambda x: saved(deep(x, "I;16", 257), "TIFF"),
    "big-endian": lambda x: saved(deep(x, "I;16B", 257), "TIFF"),
    "12 bits in 16": lambda x: saved(deep(x, "I;16", 16), "TIFF"),
    "white is zero": lambda x: saved(
        deep(ImageOps.invert(x), "I;16", 257), "TIFF", tiffinfo={Tag.PhotometricInterpretation: 0}
    ),
    "signed": lambda x: saved(deep(x, "I", 2**23), "TIFF"),
    "unsigned": unsigned,
    "float": lambda x: saved(deep(x, "F", 1 / 255), "TIFF"),
    "CMYK JPEG": lambda x: saved(x.convert("CMYK"), "JPEG"),
    "CMYK TIFF": lambda x: saved(x.convert("CMYK"), "TIFF"),
    "Lab": lambda x: saved(x.convert("RGB").convert("LAB"), "TIFF"),
    "palette": lambda x: saved(x.convert("RGB").quantize(), "PNG"),
    "LA": lambda x: saved(on_clear_black(x, "LA"), "PNG"),
    "RGBA": lambda x: saved(on_clear_black(x, "RGBA"), "TIFF"),
    "clear palette": lambda x: saved(on_clear_black(x, "RGBA").quantize(), "PNG"),
    "1-bit": lambda x: saved(x.convert("1"), "TIFF", compression="group4"),
    "standard fax": lambda x: saved(x.resize((x.width * 2, x.height)), "TIFF", dpi=(204, 102)),
    "no resolution": lambda x: saved(x, "TIFF", dpi=(0, 0)),
    "MPO": lambda x: saved(x, "MPO", save_all=True, append_images=[Image.new("L", (40, 56))]),
    "APNG": lambda x: saved(x, "PNG", save_all=True, append_images=[Image.new("L", x.size)]),
    "thumbnail": lambda x: saved(
        x, "TIFF", save_all=True, append_images=[x.reduce(8)], tiffinfo={Tag.NewSubfileType: 1}
    ),
}


@pytest.mark.parametrize("kind", SCANS)
def test_every_kind_of_scan_shows_the_one_page(page, kind):
    assert_shows(SCANS[kind](page), page)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
@pytest.mark.parametrize(
    ("orientation", "turn", "dpi"),
    [(3, 180, (200, 100)), (6, 90, (100, 200)), (8, 270, (100, 200))],
)
def test_a_turned_scan_is_upright_and_in_proportion(page, kind, orientation, turn, dpi):
    (exif := Image.Exif())[Tag.Orientation] = orientation
    stored = page.resize((page.width * 2, page.height)).rotate(turn, expand=True)
    assert_shows(saved(stored, kind, exif=exif, dpi=dpi), page)


@pytest.mark.filterwarnings("ignore:Corrupt EXIF")
def test_a_damaged_file_is_called_unreadable(page):
    two = saved(page, "TIFF", save_all=True, append_images=[page], compression="tiff_lzw")
    png = saved(Image.effect_noise((600, 600), 60), "PNG")
    for data in (two[: len(two) * 3 // 4], png[: len(png) // 2].ljust(len(png), b"\0")):
        with pytest.raises(FormError, match="not a readable"):
            pages(data, 10)


@pytest.mark.parametrize("sides", [(8, 9000), (14_000,), (8,) * 11])
def test_too_much_is_refused_on_whichever_page(sides):
    first, *rest = (Image.new("1", (side, side)) for side in sides)
    with pytest.raises(FormError, match="too large"):
        pages(saved(first, "TIFF", save_all=True, append_images=rest, compression="group4"), 10)


def faxed(data):
    return Image.open(io.BytesIO(fax_tiff(data)))


def wrong_share(sheet, data):
    """The dots that differ from a plain cut of the evenly white page, as a share of its ink."""
    grey = pages(data, 300)[0].convert("L").resize(sheet.size, Image.Resampling.LANCZOS)
    plain = grey.point(lambda level: 255 if level > 170 else 0, "1")
    return ImageChops.logical_xor(sheet, plain).histogram()[255] / plain.histogram()[0]


def test_our_own_form_loses_nothing_as_a_fax(form):
    assert wrong_share(faxed(form), form) < 0.005


@pytest.mark.parametrize("kind", ["PNG", "PDF"])
@pytest.mark.parametrize(
    "light",
    [lambda x: 215 - x * 70 // 255, lambda x: 110, lambda x: 230 if x < 170 else 120],
    ids=["shading", "dim", "a shadow's edge"],
)
def test_a_photo_in_poor_light_is_faxed_as_in_good_light(form, kind, light):
    page = pages(form, 200)[0].convert("L")
    lamp = Image.linear_gradient("L").rotate(90).point(light).resize(page.size)
    sheet = faxed(saved(ImageChops.multiply(page, lamp), kind))
    assert wrong_share(sheet, saved(page, kind)) < 0.08


@pytest.mark.parametrize("kind", ["TIFF", "PDF"])
def test_a_page_that_would_be_black_is_named(page, kind):
    data = saved(page, kind, save_all=True, append_images=[Image.new("L", page.size, 20)])
    with pytest.raises(FormError, match=r"Page 2 would be largely black.*fax the sheet yourself"):
        fax_tiff(data)


@pytest.mark.parametrize("kind", ["TIFF", "PDF"])
def test_a_blank_scan_is_refused_and_a_blank_back_is_not(page, kind):
    blank = Image.new("L", page.size, 150)
    with pytest.raises(FormError, match=r"would be blank.*fax the sheet yourself"):
        fax_tiff(saved(blank, kind))
    assert faxed(saved(page, kind, save_all=True, append_images=[blank])).n_frames == 2


def test_a_long_strip_makes_no_endless_fax():
    assert faxed(saved(Image.new("L", (20, 3000)), "PNG")).size == (1728, 2800)
