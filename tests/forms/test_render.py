import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from pydantic import ValidationError

from forms.errors import FormError
from forms.examples import example
from forms.images import fax_tiff, pages
from forms.models import MODELS, RECOVERY_FORMS
from forms.render import Options, render, render_values
from tests.support.signing import page_count, poppler, text_of

LONG_NAME = "Banca di Credito Cooperativo " * 6


def changed(name, **values):
    return MODELS[name].model_validate(example(name).model_dump() | values)


@pytest.mark.parametrize("name", MODELS)
def test_each_form_is_one_a4_page_in_embedded_fonts_filled_or_blank(name):
    filled, blank = render(example(name)).pdf, render_values(name, {}).pdf
    assert "Banca Esempio S.p.A." in text_of(filled)
    assert "Esempio" not in text_of(blank)
    for pdf in (filled, blank):
        assert page_count(pdf) == 1
        assert "(A4)" in poppler("pdfinfo", pdf)
        assert f"Allegato {name.partition('-')[2]}" in text_of(pdf)
        assert all(" yes yes " in line for line in poppler("pdffonts", pdf).splitlines()[2:])


def test_optes_annex_6_is_in_euros_with_italian_numbers_and_dates():
    text = text_of(render(example("optes-6")).pdf)
    for expected in ("2,055 100.000.000,00", "30/10/2026", "2026 / 0412", "(in euro)", "ACO"):
        assert expected in text


@pytest.mark.parametrize("name", MODELS)
def test_markup_and_european_letters_print_as_typed(name):
    odd = "Łódź & Şirin <b>Nicolò</b>"
    assert odd in text_of(render(changed(name, dealer_name=odd, signer=odd)).pdf)


def test_a_character_that_the_font_lacks_is_refused_by_name():
    with pytest.raises(FormError, match=r"dealer_name.*CJK UNIFIED IDEOGRAPH-9280"):
        render(changed("securities-8", dealer_name="銀"))


@pytest.mark.parametrize("name", RECOVERY_FORMS)
def test_a_full_recovery_form_with_long_names_is_one_page_without_colour(name):
    most = {"optes-6": 3, "securities-8": 5, "securities-9": 10}[name]
    bids = example(name).model_dump()["bids"][:1] * most
    pdf = render(changed(name, dealer_name=LONG_NAME, signer=LONG_NAME[:80], bids=bids)).pdf
    assert text_of(pdf).count("Cooperativo") == 6 + 2
    assert pages(pdf, 40)[0].convert("HSV").getchannel("S").getextrema() == (0, 0)
    with pytest.raises(ValidationError):
        changed(name, bids=bids + bids[:1])


def test_a_desk_replaces_a_paragraph_and_a_wrong_placeholder_is_named():
    own = Options({"withdrawal": "Testo <i>nostro</i> di {dealer_name}."})
    text = text_of(render(example("securities-7"), own).pdf)
    assert "Testo <i>nostro</i> di Banca Esempio S.p.A.." in text
    with pytest.raises(FormError, match="no field named isin"):
        render(example("securities-7"), Options({"withdrawal": "{isin}"}))


def test_a_letterhead_goes_on_letters_and_never_on_a_recovery_form(tmp_path):
    Image.new("RGB", (600, 100), "blue").save(tmp_path / "head.png")
    options = Options(letterhead=tmp_path / "head.png")
    assert b"/Subtype /Image" in render(example("optes-4"), options).pdf
    assert b"/Subtype /Image" not in render(example("optes-6"), options).pdf


def test_a_fax_image_is_group_4_in_fine_mode():
    image = Image.open(io.BytesIO(fax_tiff(render(example("optes-6")).pdf)))
    assert (image.mode, image.width, image.info["compression"]) == ("1", 1728, "group4")
    assert image.info["dpi"] == (204, 196)


@settings(max_examples=15)
@given(st.integers(1, 10**12), st.integers(-99_999, 99_999))
def test_figures_on_a_form_are_never_rounded(amount, thousandths):
    whole, fraction = divmod(abs(thousandths), 1000)
    quote = f"{'-' if thousandths < 0 else ''}{whole}.{fraction:03}"
    form = changed("securities-8", quote_kind="yield", bids=[{"quote": quote, "amount": amount}])
    grouped = f"{amount:_}".replace("_", ".")
    assert f"{quote.replace('.', ',')} {grouped},00" in text_of(render(form).pdf)
