"""Articles 8, 12 and 13 of the Agreements, on each limit and just past it."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.bidding.application_rules import check
from desk.domain.bidding.clauses import clause
from desk.domain.bidding.supplementary import admission, entitlement, ordinary_auction
from desk.domain.core.auction import Method, Operation, QuoteKind
from desk.domain.core.bids import Column, Entry, as_entries
from desk.domain.core.default_figures import figures_for
from tests.support.facts import (
    BORROWING,
    BOT,
    BUYBACK,
    EXCHANGE,
    FIXED,
    LENDING,
    MULTIPLE,
    SUPPLEMENTARY,
    UNIFORM,
    bids,
    dossier,
    m,
    result,
    sent,
    unanswered,
    with_security,
)
from tests.support.samples import RULES

OLD = EXCHANGE.exchange_isins[0]
PER_DEALER = replace(LENDING, max_per_dealer=m(100))
SMALL = replace(MULTIPLE, offered=m(30))


@pytest.mark.parametrize(
    ("terms", "typed", "errors", "read"),
    [
        (UNIFORM, ["999.99 1"], [], None),
        (UNIFORM, ["1000 1"], ["field_width"], []),
        (BOT, ["-1000 2"], ["field_width"], []),
        (UNIFORM, ["0 1"], ["zero_quote"], []),
        (UNIFORM, ["0.5 1"], [], None),
        (UNIFORM, ["-98 1"], ["negative_quote"], ["98 1"]),
        (BUYBACK, ["0.001 1"], ["tick"], []),
        (BOT, ["0 2", "-0.5 2"], [], None),
        (UNIFORM, ["98 0.5"], [], None),
        (UNIFORM, ["98 0.49999999"], ["min_amount"], []),
        (UNIFORM, ["98 0.5005"], ["increment"], ["98 0.5"]),
        (UNIFORM, ["98 3500", "97 3500"], [], None),
        (UNIFORM, ["98 3500.001"], ["max_amount"], ["98 3500"]),
        (UNIFORM, ["98 1e10"], ["field_width"], []),
        (UNIFORM, ["98 9999999999.999"], ["max_amount"], ["98 3500"]),
        (UNIFORM, [f"98 1 {OLD}"], ["exchange_security"], []),
        (UNIFORM, ["98 1", "98 2"], [], None),
        (SMALL, ["97 10", "98 20"], [], None),
        (SMALL, ["96 5", "97 11", "98 20"], ["max_amount"], ["97 10", "98 20"]),
        (replace(SMALL, offered=None), ["98 9000"], [], None),
        (replace(SMALL, max_offered=m(40)), ["98 40"], [], None),
        (BUYBACK, ["98 2001"], [], None),
        (EXCHANGE, [f"98 1 {OLD}", "98 1", "98 1 XX"], ["exchange_security"] * 2, [f"98 1 {OLD}"]),
        (SUPPLEMENTARY, ["98 1"], [], ["0 1"]),
        (SUPPLEMENTARY, ["0 701"], ["max_amount"], ["0 700"]),
        (LENDING, ["2.4 10"], [], None),
        (LENDING, ["2.401 10", "2 10"], ["limit_rate"], ["2 10"]),
        (BORROWING, ["0.5 10"], [], None),
        (BORROWING, ["0.499 10"], ["limit_rate"], []),
        (LENDING, ["-2 10"], ["negative_quote"], []),
        (LENDING, ["0 10"], ["zero_quote"], []),
        (LENDING, ["2 1e7"], ["field_width"], []),
        (LENDING, ["2 9999999"], ["max_amount"], ["2 1000"]),
        (LENDING, ["2 10", "2 11", "1 10"], ["duplicate_quote"], []),
        (
            LENDING,
            ["2.3 10", "2 10", "2.1 10", "2.2 10"],
            ["max_bids"],
            ["2 10", "2.1 10", "2.2 10"],
        ),
        (replace(LENDING, min_amount=m("10.5")), ["2 12"], ["increment"], ["2 11.5"]),
        (replace(LENDING, min_amount=m("10.25")), ["2 11.25"], [], None),
        (FIXED, ["2 401"], ["max_amount"], []),
        (replace(FIXED, max_per_dealer=m(2000)), ["2 1001"], ["max_amount"], ["2 1000"]),
        (replace(UNIFORM, min_amount=m("0.5005")), ["98 1"], [], None),
        (PER_DEALER, ["2 100"], [], None),
        (PER_DEALER, ["2 101"], ["max_amount"], []),
        (replace(PER_DEALER, offered=None), ["2 101"], ["max_amount"], []),
        (replace(PER_DEALER, offered=m(100)), ["2 101"], ["max_amount"], ["2 100"]),
        (FIXED, ["0 10"], [], None),
        (FIXED, ["2 10"], [], None),
        (FIXED, ["2 10", "2 10"], ["max_bids"], ["2 10"]),
        (FIXED, ["2.1 10"], ["fixed_rate"], []),
    ],
)
def test_what_is_refused_and_what_the_bank_reads(terms, typed, errors, read):
    verdict = check(terms, as_entries(bids(*typed)))
    assert [one.rule for one in verdict.errors] == errors
    assert verdict.bank_reads == verdict.counted == bids(*(typed if read is None else read))


def test_a_row_that_lacks_a_figure_is_not_sent():
    rows = [Entry(1, None, m(1)), Entry(2, Decimal(98), None), Entry(3, None, m(1))]
    verdict = check(UNIFORM, rows)
    assert verdict.bids == verdict.bank_reads == ()
    assert [one.column for one in verdict.findings] == [Column.QUOTE, Column.AMOUNT, Column.QUOTE]
    assert [one.rule for one in check(UNIFORM, []).errors] == ["incomplete"]
    assert check(replace(FIXED, fixed_rate=None), [Entry(1, None, m(10))]).bids == bids("0 10")
    assert check(FIXED, [Entry(1, None, m(10))]).bids == bids("2 10")


@pytest.mark.parametrize(
    ("terms", "typed", "fixes", "outcome"),
    [
        (UNIFORM, "98 0.5005", ("500,000", "501,000"), "read 500,000"),
        (UNIFORM, "-98 1", ("98.00",), "read 98.00"),
        (UNIFORM, "0.001 1", ("0.01",), "read 0.01"),
        (UNIFORM, "999.995 1", ("999.99",), "read 1000.00"),
        (BOT, "-0.0005 2", ("-0.001", "0.000"), "read -0.001"),
        (BOT, "-999.9995 2", ("-999.999",), "read -1000.000"),
        (LENDING, "2.5 10", ("2.400",), "539"),
        (BORROWING, "0.4 10", ("0.500",), "538"),
        (LENDING, "0 10", (), "534"),
        (LENDING, "2 9", ("10,000,000",), "536"),
        (UNIFORM, "98 0.1", ("500,000",), "exclude this bid."),
        (UNIFORM, "0 1", (), "exclude this bid."),
        (FIXED, "1 10", ("2.000",), "532"),
        (replace(EXCHANGE, exchange_isins=(OLD,)), "98 1", (OLD,), "exclude"),
        (EXCHANGE, "98 1", (), "exclude"),
    ],
)
def test_a_fault_offers_the_nearest_valid_figures(terms, typed, fixes, outcome):
    (found,) = check(terms, as_entries(bids(typed))).errors
    assert found.fixes == fixes and outcome in found.outcome


@pytest.mark.parametrize(
    ("terms", "typed", "rules"),
    [
        (SUPPLEMENTARY, ["98 1"], ["fixed_rate"]),
        (SUPPLEMENTARY, ["0 1"], []),
        (UNIFORM, ["98 1", "98 1"], ["duplicate_quote"]),
        (BUYBACK, ["98 2001"], ["max_amount"]),
        (with_security(UNIFORM, accrued=Decimal(1)), ["98 1"], ["accrued"]),
    ],
)
def test_what_only_draws_a_warning(terms, typed, rules):
    verdict = check(terms, as_entries(bids(*typed)))
    assert [one.rule for one in verdict.findings] == rules and not verdict.errors


@pytest.mark.parametrize(
    ("terms", "rule", "article"),
    [
        (UNIFORM, "max_bids", "13.b"),
        (SUPPLEMENTARY, "max_bids", "13.j"),
        (UNIFORM, "max_amount", "13.f"),
        (MULTIPLE, "max_amount", "13.g"),
        (EXCHANGE, "exchange_security", "12.e-f"),
        (UNIFORM, "exchange_security", "12.d"),
        (UNIFORM, "field_width", "securities Annex 2"),
        (LENDING, "field_width", "OPTES Annex 2"),
        (LENDING, "max_bids", "OPTES art. 13.3"),
    ],
)
def test_a_fault_cites_its_own_article(terms, rule, article):
    assert clause(terms, rule).endswith(article)


@pytest.mark.parametrize(
    ("operation", "method", "quote", "kind", "figures"),
    [
        ("placement", "uniform", "price", "BTP", (5, m("0.5"), Decimal("0.01"))),
        ("placement", "uniform", "yield", "BTP", (5, m("0.5"), Decimal("0.001"))),
        ("buyback", "multiple", "price", "BTP", (5, m(1), Decimal("0.01"))),
        ("collection", "multiple", "rate", "", (3, m(10), Decimal("0.001"))),
        ("collection", "fixed", "rate", "", (1, m(10), Decimal("0.001"))),
    ],
)
def test_annex_3s_figures_for_each_kind_of_auction(operation, method, quote, kind, figures):
    found = figures_for(RULES, Operation(operation), Method(method), QuoteKind(quote), kind)
    assert (found.max_bids, found.min_amount, found.tick) == figures


def test_only_a_supplementary_gives_an_entitlement():
    assert entitlement(dossier(SUPPLEMENTARY, share=Decimal("2.5"))) == m("17.5")
    assert entitlement(dossier(UNIFORM, share=Decimal("2.5"))) is None
    assert entitlement(dossier(replace(SUPPLEMENTARY, offered=None), share=Decimal(1))) is None


def placement(days_before, tranche="00005/T/E", terms=UNIFORM):
    cutoff = SUPPLEMENTARY.cutoff - timedelta(days_before)
    return dossier(replace(terms, cutoff=cutoff, id=f"IT0005729931/{tranche}"))


@pytest.mark.parametrize(
    ("other", "is_its"),
    [
        (placement(0), True),
        (placement(7), True),
        (placement(8), False),
        (placement(-1), False),
        (placement(1, "00006/T/E"), True),
        (placement(1, "00007/T/E"), False),
        (placement(1, "20261029/placement"), True),
        (placement(1, terms=BUYBACK), False),
        (placement(1, terms=with_security(UNIFORM, isin="another")), False),
    ],
)
def test_a_supplementary_follows_an_earlier_tranche_of_the_last_week(other, is_its):
    assert bool(ordinary_auction(SUPPLEMENTARY, [other])) == is_its


def test_of_several_placements_it_follows_the_latest():
    earlier, latest = placement(2), placement(1, "00003/T/E")
    assert ordinary_auction(SUPPLEMENTARY, [earlier, latest])[1] is latest
    same_day = [placement(1), latest]
    assert ordinary_auction(SUPPLEMENTARY, same_day[::-1])[1] is same_day[0]
    assert ordinary_auction(replace(SUPPLEMENTARY, id="IT/20261030/supplementary"), [latest])
    assert not ordinary_auction(replace(SUPPLEMENTARY, id="IT/00001/T/E"), [latest])


@pytest.mark.parametrize(
    ("left", "came", "admitted"),
    [
        ([], None, False),
        ([], result(0), False),
        ([], result(1), True),
        ([unanswered("98 1")], None, None),
        ([unanswered("98 1"), unanswered(seq=3)], None, None),
        ([sent("98 1")], None, True),
        ([sent("98 1", "97 1")], result(0, exclusion="98"), False),
        ([sent("98.01 1", "97 1")], result(0, exclusion="98"), True),
        ([sent("98 1")], result(1, exclusion="98"), True),
    ],
)
def test_art_8_admits_those_who_made_a_valid_bid(left, came, admitted):
    ordinary = dossier(UNIFORM, *left, result=came)
    assert admission(dossier(SUPPLEMENTARY), [ordinary]).admitted is admitted
    assert admission(dossier(SUPPLEMENTARY), []).admitted is None
