"""Our share of past placements, and what a newer workbook changes, worked by hand."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from desk.domain.book.dossier import Dossier
from desk.domain.book.results import YieldKind
from desk.domain.market import published
from desk.domain.market.published import Key, Published, correction_text, update_of
from desk.domain.market.shares import Placement, our_placement, placements, year_share
from tests.support.facts import (
    BOT,
    BUYBACK,
    LENDING,
    SUPPLEMENTARY,
    TODAY,
    UNIFORM,
    dossier,
    m,
    result,
    sent,
    unanswered,
    with_security,
)

D, ISIN = Decimal, UNIFORM.security.isin
KEY = Key(TODAY, False, ISIN)
ROW = Published(
    day=TODAY,
    supplementary=False,
    isin=ISIN,
    tranche=5,
    description="BTP 2,7% 11.6.2025 - 1.10.2030",
    kind="BTP",
    settlement=TODAY,
    maturity=date(2030, 10, 1),
    index_ratio=D(1),
    offered=m(3500),
    min_offered=None,
    max_offered=None,
    asked=m(4000),
    allotted=m(3000),
    price=D(98),
    annual_yield=D(3),
    as_of=TODAY,
)


def test_a_description_gives_the_coupon_and_the_issue():
    assert (ROW.name, ROW.coupon, ROW.issue) == ("BTP 2,7% 01/10/2030", D("2.7"), date(2025, 6, 11))
    bare = replace(ROW, description="BOT", supplementary=True)
    assert (bare.name, bare.coupon, bare.issue) == ("BOT", None, None)
    assert "supplementary" in bare.title and "supplementary" not in ROW.title


def test_a_workbook_corrects_what_is_held_unless_it_is_older():
    other, moved = replace(ROW, price=None, min_offered=m(1)), replace(ROW, day=date(2026, 10, 28))
    assert update_of([ROW], [ROW]).known == [ROW]
    assert update_of([ROW], [moved, ROW]).added == [moved]
    for new in (other, moved, replace(other, as_of=None)):
        assert update_of([ROW], [new]).corrected == [(ROW, new)]
    assert update_of([replace(ROW, as_of=None)], [other]).corrected
    assert update_of([ROW], [replace(other, as_of=date(2026, 1, 1))]).outdated == [other]
    said = correction_text(ROW, replace(other, min_offered=published.MILLION))
    assert "- → 1,000,000" in said and "98.00 → -" in said


def test_what_we_took_is_zero_only_if_we_surely_stayed_out():
    assert our_placement(dossier(UNIFORM)) == Placement(key=KEY, offered=m(3500), ours=0)
    for left in (sent("98 1"), unanswered("98 1")):
        assert our_placement(dossier(UNIFORM, left)).ours is None
    assert our_placement(dossier(SUPPLEMENTARY)).key.supplementary
    assert not any(map(our_placement, (dossier(BUYBACK), dossier(LENDING), Dossier(id=""))))


def test_our_own_result_gives_a_placements_figures():
    came = result(10, level="2.0001", yields=((YieldKind.PUBLIC, D(9)),))
    bill = our_placement(dossier(BOT, result=came))
    assert (bill.offered, bill.asked, bill.allotted, bill.ours) == (
        m(6500),
        m(2000),
        m(1000),
        m(10),
    )
    assert (bill.price, bill.annual_yield, bill.fitted) == (D("98.999"), 2, False)
    priced = replace(came, level=D(98))
    assert our_placement(dossier(UNIFORM, result=priced)).annual_yield == 9
    void = our_placement(dossier(BOT, result=replace(came, total_allotted=0)))
    assert void.price is void.annual_yield is void.cover is void.share is None
    floater = with_security(UNIFORM, kind="CCTEU", coupon=D(0), accrued=D("0.1"))
    floater = replace(floater, settlement=date(2027, 4, 11))
    assert our_placement(dossier(floater, result=replace(priced, yields=()))).fitted
    assert not our_placement(dossier(floater, result=priced)).fitted


def own(day, allotted, ours):
    return Placement(key=KEY._replace(day=day), offered=None, allotted=m(allotted), ours=ours)


def test_a_years_share_is_what_we_took_over_what_was_placed():
    unknown = replace(ROW, day=date(2026, 1, 5), allotted=m(2000))
    untaken = replace(ROW, day=date(2026, 2, 5), allotted=0)
    ours = [
        own(TODAY, 1, m(100)),
        own(date(2026, 3, 5), 1000, m(30)),
        own(date(2026, 4, 5), 0, 0),
        own(date(2025, 4, 5), 500, None),
    ]
    every = placements([ROW, unknown, untaken], ours)
    assert [one.share for one in every] == [None, None, None, 3, D("3.33")]
    assert [one.ours for one in every[:3]] == [None, None, 0]
    last = every[-1]
    assert (last.offered, last.cover, last.price, last.annual_yield) == (m(3500), D("1.33"), 98, 3)
    assert year_share(2026, every) == (2026, m(130), m(6000), 3, 1, 1)
    assert year_share(2026, every).share == D("2.17") and year_share(2025, every).share is None


def test_a_void_auction_on_price_has_no_yield():
    assert our_placement(dossier(UNIFORM, result=result(0, total_allotted=0))).annual_yield is None
