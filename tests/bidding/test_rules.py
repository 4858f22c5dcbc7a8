import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.bidding.application_rules import check
from desk.domain.core.bids import Cells, Entry, as_entries, total
from desk.workflows.bidding.send_checks import check_cells
from tests.support.samples import DATA, SAMPLES, auction, bid

CASES = json.loads((DATA / "bid_checks.json").read_text())
ELIGIBLE = "IT0009990109"


def from_json(bids):
    return tuple(bid(one["quote"], int(one["amount"]), one.get("isin")) for one in bids)


def verdict_on(terms, *bids):
    return check(terms, as_entries(bids))


def rules_of(verdict):
    return [(finding.rule, finding.severity.value) for finding in verdict.findings]


def of_type(code):
    return auction("6X0-btp", auction_type=code, direction="A" if code[0] == "B" else "E")


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['announcement']} {case['clause']}")
def test_the_reference_cases(case):
    verdict = verdict_on(auction(case["announcement"]), *from_json(case["bids"]))
    assert sorted({finding.rule for finding in verdict.errors}) == case["errors"]
    if "bank_reads" in case:
        assert verdict.bank_reads == from_json(case["bank_reads"])
    assert all(finding.clause and finding.outcome for finding in verdict.findings)


@pytest.mark.parametrize(
    ("codes", "typed", "read", "article"),
    [
        ("EMP ECP ESP", "96.521", "96.53", "13.c"),
        ("EMR ECR ESR", "2.049", "2.04", "13.d"),
        ("EMR ECR ESR", "-0.431", "-0.44", "13.d"),
        ("BMP BCP", "96.529", "96.52", "13.k"),
        ("BMR BCR", "2.041", "2.05", "13.k"),
        ("BMR BCR", "-0.439", "-0.43", "13.k"),
    ],
)
def test_art_13_rounds_each_type_its_own_way(codes, typed, read, article):
    for code in codes.split():
        verdict = verdict_on(of_type(code), bid(typed, 5_000_000))
        assert verdict.bank_reads == (bid(read, 5_000_000),)
        assert verdict.findings[0].clause == f"securities art. {article}"
        assert Decimal(read) in map(Decimal, verdict.findings[0].fixes)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("EMP", []),
        ("ECP", [("max_amount", "error")]),
        ("ESP", [("max_amount", "error")]),
        ("BCP", [("max_amount", "warning")]),
    ],
)
def test_art_13_f_g_cap_each_bid_or_the_total(code, expected):
    bids = bid("96.5", 2_000_000_000), bid("96.6", 2_000_000_000)
    assert rules_of(verdict_on(of_type(code), *bids)) == expected


def test_the_maximum_offered_is_the_cap_where_there_is_one():
    terms = auction("6X0-btp", max_offered=400_000_000_000)
    assert not verdict_on(terms, bid("96.5", 4_000_000_000)).findings


def test_art_13_j_keeps_a_supplementarys_first_bid_and_sends_zero():
    verdict = verdict_on(auction("6X0-supplementary"), bid("96.5", 1_000_000), bid("0", 2_000_000))
    assert verdict.bank_reads == (bid("0", 1_000_000),)
    assert rules_of(verdict) == [("fixed_rate", "warning"), ("max_bids", "error")]


@pytest.mark.parametrize(
    ("name", "entry", "rule"),
    [
        ("6X0-btp", ("96.5", 10**8, ELIGIBLE), "exchange_security"),
        ("6X0-exchange", ("96.5", 10**8, None), "exchange_security"),
        ("6X0-btp", (None, 10**8, None), "incomplete"),
        ("6X0-btp", ("96.5", None, None), "incomplete"),
        ("6X0-btp", ("1000", 10**8, None), "field_width"),
        ("6X0-buyback", ("96.5", 10**18, None), "field_width"),
        ("6G0-collection", ("2", 10**15, None), "field_width"),
        ("6G0-collection", ("0", 10**9, None), "zero_quote"),
        ("6G0-collection", ("-0.1", 10**9, None), "negative_quote"),
        ("6G0-investment", ("0.499", 10**9, None), "limit_rate"),
        ("6G0-collection", ("2", 9 * 10**8, None), "min_amount"),
    ],
)
def test_faults_that_exclude_a_bid(name, entry, rule):
    quote, amount, isin = entry
    verdict = check(auction(name), [Entry(3, quote and Decimal(quote), amount, isin)])
    assert [(finding.rule, finding.row) for finding in verdict.errors] == [(rule, 3)]
    assert verdict.bank_reads == ()


def test_the_same_price_twice_is_a_warning_unless_the_securities_differ():
    terms = auction("6X0-exchange")
    first = bid("96.5", 10**6, ELIGIBLE)
    assert rules_of(verdict_on(terms, first, first)) == [("duplicate_quote", "warning")]
    assert not verdict_on(terms, first, first._replace(isin="IT0009990117")).findings


def test_a_fixed_rate_tender_takes_zero_and_keeps_to_the_dealers_maximum():
    verdict = verdict_on(auction("6G0-fixed"), bid("0", 401_000_000))
    assert (rules_of(verdict), total(verdict.bank_reads)) == ([("max_amount", "error")], 0)


def test_an_optes_amount_is_the_minimum_plus_whole_increments():
    terms = auction("6G0-collection", min_amount=1_050_000_000)
    assert verdict_on(terms, bid("2", 12_000_000)).bank_reads == (bid("2", 11_500_000),)


@pytest.mark.parametrize(
    ("name", "count", "euros", "tick"),
    [
        ("6X0-btp", 5, 500_000, "0.01"),
        ("6X0-bot", 5, 1_500_000, "0.001"),
        ("6X0-bot-buyback", 5, 1_000_000, "0.001"),
        ("6X0-exchange", 10, 500_000, "0.01"),
        ("6X0-supplementary", 1, 500_000, "0.01"),
        ("6G0-collection", 3, 10_000_000, "0.001"),
        ("6G0-fixed", 1, 10_000_000, "0.001"),
    ],
)
def test_annex_3_fills_in_what_an_announcement_leaves_out(name, count, euros, tick):
    terms = auction(name, max_bids=10, min_amount=0, tick=0, increment=0)
    assert (terms.max_bids, terms.min_amount, terms.tick) == (count, euros * 100, Decimal(tick))


AUCTIONS = [auction(name) for name in SAMPLES if name[2] == "0"]
AUCTIONS += [of_type(code) for code in ("EMR", "ECP", "ESP", "ESR", "BMP", "BMR")]
ENTRIES = st.lists(
    st.tuples(
        st.decimals(-2, 3, places=4) | st.decimals(90, 110, places=3),
        st.integers(0, 5000).map(lambda n: n * 10**8) | st.integers(0, 10**11),
        st.sampled_from([None, None, ELIGIBLE]),
    ),
    min_size=1,
    max_size=12,
).map(as_entries)


@given(st.sampled_from(AUCTIONS), ENTRIES)
def test_bids_without_errors_are_exactly_what_the_bank_reads(terms, entries):
    verdict = check(terms, entries)
    assert bool(verdict.errors) or verdict.bank_reads == verdict.bids
    assert len(verdict.bank_reads) <= terms.max_bids
    assert total(verdict.bank_reads) <= total(entries)


@given(st.sampled_from(AUCTIONS), ENTRIES)
def test_a_fix_on_offer_mends_the_fault_it_is_offered_for(terms, entries):
    cells = Cells(str(entries[0].quote), str(entries[0].amount // 100), entries[0].isin or "")
    for finding in check_cells(terms, [cells]).findings:
        for fix in finding.fixes:
            mended = check_cells(terms, [cells._replace(**{finding.column: fix})])
            assert finding.rule not in [
                f.rule for f in mended.findings if f.column is finding.column
            ]
