"""Amounts, terms and changes as the trader reads them."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.book.contracts import ContractFile
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Deliverable, YieldKind, changed_result
from desk.domain.core import auction_text
from desk.domain.core.bids import Finding
from desk.domain.core.decoding import decode_text
from desk.domain.core.language import use_language
from desk.domain.core.money import amount_in_words, plain, rounded, show_cash
from desk.domain.core.times import after, show_countdown, show_moment, start_of_day
from tests.support.facts import (
    BOT,
    BUYBACK,
    EXCHANGE,
    FIXED,
    LENDING,
    NOW,
    SUPPLEMENTARY,
    TODAY,
    UNIFORM,
    at,
    bids,
    contract,
    dossier,
    m,
    result,
    tender_result,
    with_security,
)

D = Decimal


@pytest.mark.parametrize(
    ("language", "amount", "words"),
    [
        ("en", m(2), "two million euros"),
        ("en", 10_205, "one hundred and two euros and 5 cents"),
        ("it", m(2), "due milioni di euro"),
        ("it", 2300, "ventitré euro"),
        ("it", 0, "zero euro"),
    ],
)
def test_an_amount_in_words(language, amount, words):
    use_language(language, {"{words} euros": "{words} euro"} if language == "it" else {})
    assert amount_in_words(amount) == words


def test_figures_keep_their_digits_and_take_their_languages_marks():
    assert (plain(D("5.00")), UNIFORM.show_quote(D(98)), BOT.show_quote(D(2))) == (
        "5",
        "98.00",
        "2.000",
    )
    assert replace(UNIFORM, tick=D("0.001")).show_quote(D(98)) == "98.000"
    use_language("it", {})
    assert show_cash(123_456) == "1.234,56"


def test_a_change_of_bids_gives_each_amount_as_it_was_and_is():
    old, new = bids("99 1", "98 2", "97 3"), bids("99 1", "96 4", "97 5")
    added, changed, removed = auction_text.changed_bids(UNIFORM, old, new)
    assert added == "Added: 4,000,000 at 96.00" and removed == "Removed: 2,000,000 at 98.00"
    assert "5,000,000 at 97.00" in changed and "was 3,000,000" in changed
    assert auction_text.bids_text(EXCHANGE, bids("98 1 XX")) == "1,000,000 at 98.00 against XX"
    assert auction_text.bids_text(SUPPLEMENTARY, bids("0 1")) == "1,000,000"


def test_an_auction_is_named_for_its_kind_and_its_terms_are_listed():
    assert auction_text.full_title(BUYBACK) == dossier(BUYBACK).title
    assert dossier(BUYBACK).title.endswith("(buyback)")
    kinds = [auction_text.kind(one) for one in (BUYBACK, SUPPLEMENTARY)]
    assert kinds == ["multiple-price buyback", "supplementary placement"]
    assert auction_text.method_name(BUYBACK.method) == "multiple"
    assert "WE SELL" in auction_text.how_it_works(BUYBACK)
    assert "its own bid" in auction_text.how_it_works(BUYBACK)
    shown = auction_text.terms(FIXED)
    assert (shown["Fixed rate"], shown["Repayment"]) == ("2.000", "05/11/2026")
    assert "Tick" not in shown and auction_text.terms(UNIFORM)["Tick"] == "0.01"
    assert auction_text.terms(with_security(UNIFORM, fee=D("0.2")))["Fee"] == "0.20%"


def test_changed_terms_give_the_old_and_the_new():
    new = replace(with_security(EXCHANGE, coupon=D(0), maturity=None), exchange_isins=())
    assert auction_text.changed_terms(EXCHANGE, new) == (
        "Maturity: 01/10/2036 → -",
        f"Securities accepted: {', '.join(EXCHANGE.exchange_isins)} → -",
        "Coupon: 4.00 → -",
    )
    terms, came = dossier(UNIFORM, changes=("a",), result_changes=("b",)).notices
    assert terms.endswith(" a") and came.endswith(" b") and dossier(UNIFORM).notices == ()


def test_a_replaced_result_gives_each_figure_that_changed():
    kept, yields = Deliverable("Y", D(1), m(1)), ((YieldKind.PUBLIC, D(4)),)
    old = result(1, level="98", deliverables=(Deliverable("X", D(1), m(1)), kept))
    due = (Deliverable("X", D("1.1"), m(2)), kept)
    new = result(2, 3, level="97", deliverables=due, settlement=TODAY, yields=yields)
    assert set(changed_result(UNIFORM, old, new)) == {
        "Allotted to us: 1,000,000 → 2,000,000",
        "Cash: - → 3,000,000.00",
        "Settlement: - → 29/10/2026",
        "Nominal of X to deliver: 1,000,000 (1.00000) → 2,000,000 (1.10000)",
        "Clearing price: 98.00 → 97.00",
        "Gross yield: - → 4.00",
    }
    said = changed_result(LENDING, tender_result("2 1"), tender_result("2 2", application=None))
    assert {"Allotment at 2.000: 1,000,000 → 2,000,000", "Application (CRO): CRO1 → -"} < set(said)


def test_a_contract_that_comes_again_gives_what_changed():
    old = contract(LENDING, "1.8", 10)
    new = contract(LENDING, "1.9", 11, repayment=None, tender=None, for_other="01234")
    said = ContractFile(contract=new, replaced=old).notice
    assert "10,000,000.00 → 11,000,000.00" in said and "1.800 → 1.900" in said
    assert "05/11/2026 → -" in said and f"{LENDING.id} → bilateral, as agent of 01234" in said
    assert ContractFile(contract=old).notice is None
    assert "already" in ContractFile(contract=old, may_lack_an_answer=True).notice
    assert ContractFile(contract=old, may_lack_an_answer=True, answer="SI").notice is None


@pytest.mark.parametrize(
    ("seconds", "shown"),
    [
        (-5, "0m 00s"),
        (3599, "59m 59s"),
        (86_399, "23h 59m"),
        (86_400, "1 d 0 h"),
        (180_000, "2 d 2 h"),
    ],
)
def test_the_time_that_is_left(seconds, shown):
    assert show_countdown(seconds) == shown


def test_days_and_moments():
    assert start_of_day(at(61.5)) == NOW - timedelta(hours=10) and after(NOW, 5) == at(5)
    assert show_moment(NOW, at(5)) == "10:00:00"
    assert show_moment(NOW, at(86_400)) == "29/10/2026 10:00:00"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_read_however_it_was_saved(encoding):
    assert decode_text("Società;98,50;€ 10".encode(encoding)) == "Società;98,50;€ 10"


def test_a_finding_names_its_row_and_its_clause():
    assert Finding("", 2, "Fault.", clause="art. 1").text == "Row 2: Fault. (art. 1)"
    assert Finding("", None, "Fault.").text == "Fault."


def test_a_figure_that_rounds_to_zero_has_no_sign():
    assert str(rounded(D("-0.001"), 2)) == "0.00"


def test_what_is_not_known_of_an_auction_is_left_out_of_its_name():
    assert Dossier(id="X").title == "X"
    assert auction_text.kind(replace(BUYBACK, method=FIXED.method)) == "buyback"
