"""A recovery form from a file passes the same gate as one from the guide."""

import json
from contextlib import closing

import pytest

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import DeskError, Refused
from desk.journal.records import Action
from desk.workflows.core.desk import open_desk
from desk.workflows.paperwork import documents, form_guards, letters, signatures
from desk.workflows.recovering.form_values import form_values
from forms.examples import example
from forms.models import MODELS
from forms.practice import practice_p12
from tests.support.samples import BTP, TENDER, auction, bid

M = 10**6
EXCHANGE = auction("6X0-exchange")


@pytest.fixture
def desk(bank):
    bank.deliver("6X0-btp", "6G0-collection")
    return bank.desk


def values_for(desk, auction_id, *bids, **changes):
    terms = desk.dossier(auction_id).auction
    name = form_guards.annex_for(terms)
    known = form_values(desk, terms, bids)
    ours = {key: value for key, value in known.items() if key in MODELS[name].model_fields}
    return name, example(name).model_dump() | ours | changes


def fill(desk, auction_id, *bids, **changes):
    return letters.fill(desk, *values_for(desk, auction_id, *bids, **changes))[1]


def made(desk, auction_id):
    forms = desk.dossier(auction_id).position.forms
    return [form.bids for form in forms if form.fate is Fate.PREPARED]


@pytest.mark.usefixtures("at_the_tests_time")
def test_the_command_names_each_wrong_term_and_its_right_value(desk, bank, astadesk, tmp_path):
    def run(**changes):
        name, values = values_for(desk, TENDER, bid("2", 50 * M), **changes)
        (data := tmp_path / "data.json").write_text(json.dumps(values, default=str))
        return astadesk("form", name, "--data", data, "-o", tmp_path / "f.pdf")

    terms = desk.dossier(TENDER).auction
    refused = run(sign="I", tender_type="ATF", settlement="2020-01-02", tender=TENDER[2:])
    assert refused.status == 1 and not (tmp_path / "f.pdf").exists() and not made(desk, TENDER)
    settlement, sign, kind = refused.err.splitlines()
    assert "settlement: the form says 2020-01-02" in settlement
    assert settlement.endswith(f"has {terms.settlement}.")
    assert sign.startswith("sign: the form says I") and sign.endswith("has R.")
    assert kind.startswith("tender_type: the form says ATF") and kind.endswith("has ACO.")
    assert run().status == 0 and made(desk, TENDER) == [(bid("2", 50 * M),)]


def test_the_kind_of_quote_the_annex_and_the_agreements_rules_refuse_a_form(desk):
    with pytest.raises(Refused, match=r"quote_kind: the form says yield.*has price"):
        fill(desk, BTP, bid("4.49", 50 * M), quote_kind="yield")
    with pytest.raises(Refused, match="Row 1: Off the tick"):
        fill(desk, BTP, bid("96.5251", 50 * M))
    ours = {"isin": BTP[:12], "dealer_abi": desk.settings.dealer.abi}
    with pytest.raises(Refused, match="takes the form securities-8"):
        letters.fill(desk, "securities-9", example("securities-9").model_dump() | ours)
    assert not made(desk, BTP)


def test_an_exchanges_form_is_recorded_with_the_securities_to_deliver(bank):
    bank.deliver("6X0-exchange")
    offer = bid("99.50", 10 * M, EXCHANGE.exchange_isins[0])
    fill(bank.desk, EXCHANGE.id, offer)
    assert made(bank.desk, EXCHANGE.id) == [(offer,)]


def test_the_guards_warn_and_the_journal_keeps_the_warnings(desk, bank):
    bank.place(BTP, "96,52 50m")
    warnings = fill(desk, BTP, bid("97.52", 50 * M), date="2026-01-05").warnings
    assert "big figure" in warnings[0] and warnings[1].startswith("The form is dated")
    with desk.view() as view:
        (event,) = view.latest(5, actions=[Action.FORM_PREPARED])
    assert tuple(event.detail["accepted"]) == warnings and "97.52" in event.detail["shown"]


def test_the_gate_judges_again_once_the_form_is_drawn(desk, bank, monkeypatch):
    render = documents.render

    def while_a_colleague_sends(*arguments, **options):
        bank.place(BTP, "96,50 5m")
        return render(*arguments, **options)

    monkeypatch.setattr(documents, "render", while_a_colleague_sends)
    with pytest.raises(Refused, match="changed since you looked"):
        fill(desk, BTP, bid("96.52", 50 * M))
    assert not made(desk, BTP)


def test_a_form_that_could_not_be_signed_is_not_made(desk, tmp_path):
    (path := tmp_path / "key.p12").write_bytes(practice_p12("Nome Cognome", desk.clock(), "secret"))
    form = values_for(desk, BTP, bid("96.52", 50 * M))
    with pytest.raises(DeskError):
        letters.fill_and_sign(desk, *form, signatures.key_file(path), "wrong")
    assert not made(desk, BTP)
    assert letters.fill_and_sign(desk, *form, signatures.key_file(path), "secret").digitally_signed
    assert len(made(desk, BTP)) == 1


def test_a_form_for_an_unknown_auction_says_that_it_was_not_checked(desk):
    (said,) = fill(desk, TENDER, bid("2", 50 * M), tender="2026/0777").warnings
    assert said.startswith("The journal has no auction of 2026/0777") and not made(desk, TENDER)


def test_with_the_journal_away_the_seats_copy_judges_and_the_record_waits(desk, bank):
    desk = bank.reopen({"limits.day_ceiling": 100 * M})
    bank.place(TENDER, "2 60m")
    desk.catch_up()
    desk.close()
    path = desk.folder / "journal.sqlite"
    aside = path.rename(path.with_name("aside"))
    path.mkdir()  # which SQLite cannot open
    with closing(open_desk(bank.home, bank.clock)) as desk:
        with pytest.raises(Refused, match="ceiling"):
            fill(desk, BTP, bid("96.52", 50 * M))
        fill(desk, BTP, bid("96.52", 40 * M))
        assert desk.waiting.events() and made(desk, BTP) == [(bid("96.52", 40 * M),)]
    path.rmdir()
    aside.rename(path)
    with closing(open_desk(bank.home, bank.clock)) as desk:
        desk.catch_up()
        assert not desk.waiting.events() and made(desk, BTP) == [(bid("96.52", 40 * M),)]
