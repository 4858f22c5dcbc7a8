from datetime import date

import pytest

from desk.domain.core.errors import Refused
from desk.domain.core.money import amount_in_words, cents
from desk.settings import languages
from desk.settings.model import parse_settings
from desk.workflows.paperwork import archive, documents, letters
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import recovery
from forms.examples import example
from forms.render import render
from tests.support.recovery import prepare, sign
from tests.support.samples import BTP
from tests.support.signing import text_of


@pytest.mark.parametrize("name", ["securities-4", "optes-7"])
@pytest.mark.parametrize(
    ("street", "expected"),
    [
        ("Via Esempio 1", "Via Esempio 1, Roma"),
        ("Via Roma 1", "Via Roma 1, Roma"),
        ("Via Roma", "Via Roma, Roma"),
        ("Via Esempio 1, 00100 ROMA (RM)", "Via Esempio 1, 00100 ROMA (RM)"),
        ("", ""),
    ],
)
def test_a_postal_address_has_its_city_once(name, street, expected):
    settings = parse_settings({"dealer": {"address": street, "city": "Roma"}})
    assert letters.known_values(settings, name, date(2026, 10, 29), None)["address"] == expected


@pytest.mark.parametrize("name", ["securities-7", "optes-5"])
def test_a_condition_takes_the_subjunctive(name):
    assert "se venisse a cadere" in text_of(render(example(name)).pdf)


@pytest.mark.parametrize(
    ("euros", "words"),
    [
        (3_000_000, "tre milioni di euro"),
        (33, "trentatré euro"),
        (23_000, "ventitremila euro"),
        (23_023, "ventitremilaventitré euro"),
        (23_000_000, "ventitré milioni di euro"),
        (103_000_000, "centotré milioni di euro"),
        (33_000_000_000, "trentatré miliardi di euro"),
    ],
)
def test_a_compound_that_ends_in_tre_is_accented(euros, words):
    languages.use("it")
    try:
        assert amount_in_words(cents(euros)) == words
    finally:
        languages.use("en")


def test_a_letter_can_go_unstamped_on_record_and_a_recovery_form_cannot(rehearsal):
    _, letter = letters.fill(rehearsal, "optes-7", example("optes-7").model_dump(), unstamped=True)
    documents.archive(rehearsal, letter)
    assert "NON VALIDO" not in text_of(letter.data)
    assert archive.entries(rehearsal)[0].issued.detail["unstamped"] is True
    with pytest.raises(Refused, match="always stamped"):
        documents.render(rehearsal, "securities-8", {}, unstamped=True)


def test_titles_come_from_file_names_and_the_search_reaches_past_the_list(rehearsal):
    titles = {
        "optes-9-20261029.pdf": "Ask for keys",
        "securities-10-blank.pdf": "File specimen signatures · blank",
        "optes-6-T-2026-0412-20261029-101500.pdf.p7m": "Recovery bid · T-2026-0412",
        "record-T-2026-0412.pdf": "Record of the auction T-2026-0412",
        "other.pdf": "other.pdf",
    }
    for name in titles:
        documents.archive(rehearsal, Document(name, name.encode()))
    assert [one.title for one in archive.entries(rehearsal)][::-1] == list(titles.values())
    for number in range(documents.MOST_LISTED):
        documents.archive(rehearsal, Document("later.pdf", b"%d" % number))
    assert [one.form for one in archive.entries(rehearsal, "KEYS optes")] == ["optes-9"]


def test_a_paper_original_is_marked_as_sent_only_on_paper(rehearsal):
    for data in (b"spoilt", b"posted"):
        documents.archive(rehearsal, Document("securities-5-20261029.pdf", data))
    posted = archive.entries(rehearsal)[0]
    with pytest.raises(Refused, match="that way"):
        archive.mark_sent(rehearsal, posted, "pec")
    archive.mark_sent(rehearsal, posted, "post")
    assert [one.sending[:11] for one in archive.entries(rehearsal)] == ["Sent: Post.", ""]


def test_a_recovery_form_has_its_mark_from_the_recorded_sending(equipped):
    equipped.deliver("6X0-btp")
    desk = equipped.desk
    forms = []
    for bid in ("96,52 50m", "96,52 20m"):
        forms.append(prepare(desk, BTP, bid))
        documents.archive(desk, sign(desk, forms[-1]), BTP)
    recovery.record_sent(desk, BTP, forms[0].reference, "by hand")
    unsent, sent = archive.entries(desk)
    assert sent.sending.startswith("Sent: By hand.") and unsent.sent is None
    assert not unsent.ways
