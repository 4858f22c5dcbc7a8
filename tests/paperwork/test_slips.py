from dataclasses import replace
from datetime import date

import pytest

from desk.domain.core.tone import Tone
from desk.settings.model import parse_settings
from desk.settings.slips import slips
from desk.workflows.bidding.overview import take_overview
from desk.workflows.paperwork import archive, documents
from desk.workflows.watching.morning import morning_check
from forms.adopting.mending import mended
from forms.models import MODELS
from forms.named_signer import named_signer
from forms.render import Options, render_values
from forms.wording import PLACEHOLDER, wording_for
from tests.support.signing import text_of


@pytest.mark.parametrize("name", MODELS)
def test_any_wording_prints_every_value_and_the_signer_is_read_back(name):
    ours = wording_for(name).paragraphs
    values = {field: f"<{field}>" for field in PLACEHOLDER.findall(" ".join(ours.values()))}
    values |= {"signer": "Nome Cognomè", "date": date(2026, 10, 29)}
    pdf = render_values(name, values, Options(dict.fromkeys(ours, "Testo."))).pdf
    assert [v for key, v in values.items() if key != "date" and v not in text_of(pdf)] == []
    assert named_signer(pdf) == "Nome Cognomè"


def test_a_period_whose_dots_were_lost_gets_both_dates():
    ours = "dal {tested_from} al {tested_to}."
    assert mended("prove dalal", ours) == f"prove {ours}"


@pytest.mark.parametrize("name", ["securities-4", "securities-5", "securities-6", "optes-5"])
def test_the_opening_label_is_the_subject_of_the_annexs_sentence(name):
    assert "Il sottoscritto " in text_of(render_values(name, {}).pdf)


def test_slips_are_named_and_still_load():
    values = {"custodians.first": "Nome Cognome", "custodians.second": "cognome  NOME"}
    values |= {"dealer.fax": "abc", "dealer.phone": "+39 (02) 00.00.00 int. 4"}
    assert set(slips(values)) == {"dealer.fax", "custodians.second"}
    old = {"dealer": {"fax": "abc"}, "custodians": {"first": "Nome", "second": "Nome"}}
    assert parse_settings(old).dealer.fax == "abc"


def test_only_a_number_is_ticked_as_the_banks(rehearsal):
    phones = {"securities_phones": "boh", "optes_phones": "06 0000 0001"}
    desk = replace(rehearsal, settings=parse_settings({"recovery": phones}))
    (item,) = (one for one in morning_check(desk, take_overview(desk)) if one.name == "Recovery")
    assert [said.tone for said in item.statements if "boh" in said.text] == [Tone.CAUTION]
    assert [said.tone for said in item.statements if "0001" in said.text] == [Tone.GOOD]


def test_an_entry_knows_its_stamp_and_answers_for_its_event(rehearsal):
    documents.archive(rehearsal, documents.Document("optes-7.pdf", b"a"))
    documents.archive(rehearsal, documents.Document("optes-8.pdf", b"b", unstamped=True))
    real, stamped = archive.entries(rehearsal)
    assert not real.caution and "PROVA - NON VALIDO" in stamped.caution
    assert documents.reprint(rehearsal, real).data == b"b"
