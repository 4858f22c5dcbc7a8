"""Where each guard against a slip begins to warn, as the page on guards gives it."""

from decimal import Decimal

import pytest

from desk.domain.bidding.slips import Reference, last_bids, slips, trusted_level
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import as_entries
from tests.support.facts import (
    BOT,
    LENDING,
    SUPPLEMENTARY,
    UNIFORM,
    bids,
    dossier,
    form,
    returned,
    sent,
    unanswered,
    with_security,
)

CCT = with_security(UNIFORM, kind="CCT")  # it has no yield, so its band is in price


def found(terms, typed, level=None, last="", band=10, replaced=None):
    def ladder(quotes):
        return bids(*(f"{quote} 10" for quote in quotes.split()))

    reference = level and Reference(Decimal(level), "")
    was = replaced and Decimal(replaced)
    return slips(terms, as_entries(ladder(typed)), ladder(last), reference, Decimal(band), was)


def warned(*given, **more):
    return [(one.rule, one.row) for one in found(*given, **more)]


def test_twenty_divides_prices_from_yields():
    assert warned(CCT, "19.99") == warned(BOT, "20") == [("wrong_kind", 1)]
    assert warned(CCT, "20") == warned(BOT, "19.999") == warned(SUPPLEMENTARY, "0") == []
    assert warned(CCT, "98 3", "98") == [("wrong_kind", 2)]
    assert warned(CCT, "98", last="3") == []


@pytest.mark.parametrize(
    ("terms", "level", "quote", "meant"),
    [
        (CCT, "98", "99.25", "98.25"),
        (CCT, "98", "99.26", None),
        (CCT, "98", "98.74", None),
        (CCT, "98", "96", "98.00"),
        (CCT, "98", "101", "98.00"),
        (CCT, "98", "102", None),
        (CCT, "98", "88", "98.00"),
        (BOT, "2", "3.1", "2.100"),
        (BOT, "2", "3.101", None),
        (LENDING, "2", "0.9", "1.900"),
        (LENDING, "2", "0.899", None),
    ],
)
def test_a_slipped_big_figure_is_offered_its_mend(terms, level, quote, meant):
    (one,) = found(terms, quote, level)
    assert (one.rule, one.fixes) == (("big_figure", (meant,)) if meant else ("band", ()))


@pytest.mark.parametrize(
    ("typed", "more", "warnings"),
    [
        ("98.10 97.90", {"level": "98"}, []),
        ("98.11 98", {"level": "98"}, [("band", 1)]),
        ("97.89", {"level": "98"}, [("band", 1)]),
        ("98.50 98.51", {"level": "98"}, [("band", None)]),
        ("98.50 98.70", {"level": "98"}, [("band", None), ("band", 2)]),
        ("98.05 97.95", {"last": "98", "band": 1}, [("band", 1)]),
        ("98.05", {"last": "98", "band": 1}, []),
        ("97.94", {"last": "98", "band": 1}, [("band", 1)]),
        ("98", {"last": "97.5 98 98.5"}, []),
        ("98.50 98.51", {"last": "98"}, [("moved", None)]),
        ("98.50 98.70", {"last": "98"}, [("moved", None), ("band", 2)]),
        ("98.50 98.70", {"last": "98.30 98.50"}, [("moved", None), ("band", 2)]),
        ("98.50 98.70", {"last": "98.50 98.90"}, [("band", 2)]),
        ("98.50 98", {"last": "98.50 98.50"}, [("band", 2)]),
        ("98.50 98.70", {"last": "98 98.01 98.50"}, [("band", 2)]),
        ("98 98.50", {"last": "98.50"}, [("band", 1)]),
        ("98 98.01 97.50", {}, [("band", 3)]),
        ("98 98.01 98.50 98.51", {}, [("band", 3), ("band", 4)]),
        ("98.50", {"level": "98.50", "last": "98"}, [("band", 1)]),
        ("98.50", {"level": "98.50", "replaced": "98"}, [("reference", None)]),
        ("98.05", {"level": "98.05", "replaced": "98", "band": 1}, []),
        ("98.50", {"level": "98.50", "replaced": "98", "last": "98.50"}, []),
        ("98.50", {"level": "98.50", "replaced": "98", "last": "98"}, [("reference", None)]),
        ("98", {"level": "98.50", "replaced": "98"}, [("band", None)]),
        ("98 98.50", {"level": "98.50", "replaced": "98"}, [("reference", None), ("band", 1)]),
        (
            "98 98.50",
            {"level": "98.50", "replaced": "98", "last": "98"},
            [("reference", None), ("band", 2)],
        ),
    ],
)
def test_one_slip_in_a_quote_gives_one_warning(typed, more, warnings):
    assert warned(CCT, typed, **more) == warnings


def test_a_move_of_the_whole_line_gives_both_spans():
    (one,) = found(CCT, "98.50 98.51 98.52", last="98 98.01 98.02")
    assert "98.00–98.02" in one.text and "98.50–98.52" in one.text


def test_the_trusted_reference_is_the_last_that_did_not_jump():
    levels = [None, Decimal(98), Decimal("98.05"), None, Decimal(99)]
    assert trusted_level(CCT, levels, Decimal(10)) == Decimal("98.05")


@pytest.mark.parametrize(
    ("typed", "last", "said"),
    [
        (["98 10", "98 94.999"], [], None),
        (["98 10", "98 95"], [], "10 times the 10,000,000"),
        (["98 10", "98 104"], [], "10 times"),
        (["98 10", "98 10", "98 0.5"], [], "1/20 of the 10,000,000"),
        (["98 10", "98 0"], [], None),
        (["98 10", "98 0", "98 0", "98 100"], [], "10 times"),
        (["98 10", "98 10", "98 1e-8"], [], "the 10,000,000"),
        (["98 10"], ["98.01 0"], None),
        (["98 100"], ["98.01 10"], "10 times the 10,000,000"),
        (["98 100"], ["98.01 100", "98 10"], "10 times the 10,000,000"),
        (["98 10", "98.01 200"], ["98 10", "98.01 200"], None),
        (["98 10", "98.01 200"], ["98 10"], "20 times"),
        (["98 10", "98.01 20"], ["98.02 10", "98.03 1"], "20 times the 1,000,000"),
    ],
)
def test_an_amount_about_tenfold_out_is_warned(typed, last, said):
    warnings = slips(CCT, as_entries(bids(*typed)), bids(*last), None, Decimal(10))
    assert [said in one.text for one in warnings] == [True] * bool(said)


@pytest.mark.parametrize(
    ("left", "last"),
    [
        ([], []),
        ([sent("98 1"), unanswered("97 1")], ["97 1"]),
        ([sent("98 1"), unanswered()], ["98 1"]),
        ([sent("98 1"), form("97 1", fate=Fate.REFUSED)], ["98 1"]),
        ([sent("97 1"), sent("98 1", seq=2), sent(seq=3)], ["98 1"]),
        ([form("98 1", fate=Fate.REFUSED), sent("97 1", seq=6), sent(seq=7)], ["97 1"]),
        ([sent("98 1"), sent("97 1", seq=2), returned("96 1", seq=3), sent(seq=4)], ["97 1"]),
        ([sent("98 1"), form("97 1"), form("96 1", seq=6, fate=Fate.LATE), form(seq=7)], ["97 1"]),
    ],
)
def test_the_last_bids_outlive_a_withdrawal(left, last):
    assert last_bids(dossier(UNIFORM, *left)) == bids(*last)
