from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.core.bids import Cells
from desk.domain.core.language import use_language
from desk.intake.cells import read_cells
from desk.workflows.bidding.notation import Notation
from tests.support.samples import auction

BOND, BILL, TENDER = map(auction, ("6X0-btp", "6X0-bot", "6G0-collection"))
PRICES, YIELDS = Notation(BOND, Decimal("96.50")), Notation(BILL, Decimal("2.010"))
MILLIONS = Notation(BOND, Decimal("96.50"), in_millions=True)

figures = st.from_regex(r"[-+r€]{0,2}[0-9]{0,5}([., ][0-9]{0,4}){0,2}(m| mln|k)?", fullmatch=True)
texts = figures | st.text("0123456789.,+-r €m'e", max_size=12)
cells = st.builds(Cells, texts, texts)
notations = st.builds(
    Notation,
    st.sampled_from([BOND, BILL, TENDER]),
    st.none() | st.decimals(-1, 120, places=3),
    st.booleans(),
)
languages = st.sampled_from(["en", "it"])


def meaning(draft):
    entries, _ = read_cells([draft])
    return entries[0][1:3] if entries else (None, None)


@pytest.mark.parametrize(
    ("notation", "typed", "quote"),
    [
        (PRICES, "+4", "96.54"),
        (PRICES, "− 2,5", "96.475"),
        (PRICES, "R", "96.50"),
        (PRICES, "+99,50", "99.50"),
        (YIELDS, "r+1,5", "2.025"),
        (YIELDS, "rif -2", "1.990"),
        (YIELDS, "-2", None),
        (YIELDS, "+2", None),
        (YIELDS, "-0,250", "-0.25"),
        (Notation(YIELDS.auction, Decimal("-0.4")), "-0,5", "-0.5"),
        (Notation(TENDER, Decimal("0.01")), "r-3", "-0.02"),
        (Notation(BOND), "+4", None),
    ],
)
def test_quotes(notation, typed, quote):
    assert meaning(notation.to_draft(Cells(typed)))[0] == (quote and Decimal(quote))


@pytest.mark.parametrize(
    ("typed", "euros"),
    [
        ("50", 50_000_000),
        ("12,5", 12_500_000),
        ("0.501", 501_000),
        ("1500", 1_500_000_000),
        ("50.000.000", 50_000_000),
        ("50000000", 50_000_000),
        ("€ 500.000", 500_000),
        ("500k", 500_000),
        ("1.500", None),
        ("1,500", None),
        ("500.000", None),
    ],
)
def test_millions(typed, euros):
    assert meaning(MILLIONS.to_draft(Cells(amount=typed)))[1] == (euros and euros * 100)


def test_what_is_shown():
    assert MILLIONS.tidied(Cells("96,5", "50m", "it 01")) == Cells("96.50", "50", "IT01")
    assert MILLIONS.shown(Cells("-4", "1,501,000")) == Cells("-4.00", "1.5010")
    assert PRICES.moved(Cells("+0"), -1) == Cells("-1")
    assert YIELDS.moved(Cells("r"), 1) == Cells("r+0.1")
    assert (PRICES.offset(Cells("96,54")), YIELDS.offset(Cells("1.995"))) == ("+4", "-1.5")


@given(notations, cells, languages)
def test_tidying_changes_no_bid_and_is_done_once(notation, typed, language):
    use_language(language, {})
    tidy = notation.tidied(typed)
    assert meaning(notation.to_draft(tidy)) == meaning(notation.to_draft(typed))
    assert notation.is_relative(tidy) == notation.is_relative(typed)
    assert notation.tidied(tidy) == tidy


@given(notations, cells, languages)
def test_a_draft_means_the_same_at_every_seat(notation, draft, language):
    use_language(language, {})
    if "r" not in draft.quote:  # which waits for a reference
        assert meaning(notation.to_draft(notation.shown(draft))) == meaning(draft)


@given(notations, cells, st.integers(-200, 200))
def test_a_move_is_by_whole_ticks_and_leaves_the_amount(notation, typed, ticks):
    quote, amount = meaning(notation.to_draft(typed))
    moved = None if quote is None else quote + ticks * notation.auction.tick
    assert meaning(notation.to_draft(notation.moved(typed, ticks))) == (moved, amount)
