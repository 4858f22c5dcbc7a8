import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.errors import Unreadable
from desk.workflows.paperwork import adoption, documents
from forms.adopting.mending import mended, missing_fields
from forms.adopting.paragraph_titles import TITLES
from forms.models import MODELS
from forms.wording import wording_for
from tests.support.agreement import TEXT, WITHDRAWAL, as_pdf
from tests.support.signing import text_of

COPIES = {
    "utf-8": TEXT.encode(),
    "utf-16": TEXT.encode("utf-16"),
    "windows": TEXT.replace("\n", "\r\n").encode("cp1252"),
    "soft hyphen": TEXT.replace("con-", "con\xad").encode(),
    "no headings": TEXT.replace("Allegato 7\n", "").replace("Allegato 10\n", "").encode(),
    "pdf": as_pdf(),
}


def opened(tmp_path, data):
    (tmp_path / "copy").write_bytes(data)
    return adoption.open_copy(tmp_path / "copy")


def adopted(copy, name):
    passages = adoption.offer(copy, name).passages
    return {key: adoption.as_paragraph(copy, one, name, key) for key, one in passages.items()}


@pytest.mark.parametrize("kind", COPIES)
def test_an_annex_is_found_past_the_contents_and_mended_however_it_was_saved(tmp_path, kind):
    copy = opened(tmp_path, COPIES[kind])
    assert adopted(copy, "securities-7") == WITHDRAWAL
    specimens = adopted(copy, "securities-10")
    assert specimens["authority"].startswith(
        "Io sottoscritto, {signer}, che faccio il {signer_title} presso {dealer_name}"
        " (codice ABI {dealer_abi}), autorizzo"
    )
    assert "dal {valid_from} e dura" in specimens["validity"]


def test_the_other_agreements_annex_of_the_same_number_is_not_offered(tmp_path):
    offer = adoption.offer(opened(tmp_path, TEXT.encode()), "optes-10")
    assert (offer.annex, offer.passages) == (None, {})


@settings(max_examples=12)
@given(
    st.sampled_from(["optes-5", "optes-9", "securities-5", "securities-7"]), st.integers(60, 120)
)
def test_a_form_wrapped_at_any_width_gives_its_own_paragraphs_back(name, width):
    wording = wording_for(name)
    lines = textwrap.wrap(wording.title or wording.subject, width - 30)
    for block in (block for block in wording.body if block.id):
        blanks = dict.fromkeys(MODELS[name].model_fields, "……")
        lines += textwrap.wrap(f"{block.mark} {block.text.format(**blanks)}".strip(), width)
    assert adopted(adoption.Copy("", tuple(lines)), name) == wording.paragraphs


@pytest.mark.parametrize(
    ("passage", "ours", "expected"),
    [
        ("- b) paga\nsubito;", "", "paga subito;"),
        ("scrive una e-\nmail a Roma-\nNord", "", "scrive una e-mail a Roma-Nord"),
        ("Il/la (codice)", "{signer} {dealer_abi}", "Il/la {signer} (codice {dealer_abi})"),
        ("vuole la chiave di ....", "{dealer_name} {key}", "vuole la chiave di {key}"),
        ("prove dal……al……", "{tested_from} {tested_to}", "prove dal {tested_from} al {tested_to}"),
        ("{dealer_name} ama ……", "{dealer_name}", "{dealer_name} ama ………"),
    ],
)  # fmt: skip
def test_a_passage_is_mended(passage, ours, expected):
    assert mended(passage, ours) == expected


def test_a_field_with_no_place_is_reported():
    assert missing_fields("la chiave di {key}", "{dealer_name} {key}") == ["dealer_name"]


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (as_pdf(" "), "holds no text"),
        (as_pdf(encrypt="secret"), "needs a password"),
        (b"%PDF-1.4 cut short", "damaged"),
        (b"PK\x03\x04\x14\x00\x06\x00word/document.xml", "neither a PDF nor plain text"),
        (as_pdf("\f" * 400), "400 pages"),
        (b"a" * 2_000_001, "two million"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_copy_that_cannot_serve_is_refused_with_its_cause(tmp_path, data, reason):
    with pytest.raises(Unreadable, match=reason):
        opened(tmp_path, data)


def test_every_paragraph_is_named_in_words():
    assert {key for name in MODELS for key in wording_for(name).paragraphs} == set(TITLES)


def test_wording_adopted_at_one_seat_prints_at_another(team, seat):
    other = seat("second")
    documents.replace_wording(team.desk, "securities-7", WITHDRAWAL)
    assert "saluta tutti" in text_of(documents.render(other, "securities-7", {}).pdf)
