import csv
from datetime import date
from decimal import Decimal

import pytest

from desk.domain.arithmetic.accrual import accrual_differences, by_annex_3
from desk.domain.arithmetic.pricing import Pricer
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.slips import Reference, slips
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result, YieldKind
from desk.domain.core.auction import Security
from desk.domain.core.bids import Column, Entry
from desk.domain.core.comparisons import differences
from desk.domain.core.money import cents, rounded
from desk.domain.market.shares import our_placement
from desk.domain.settling.yield_checks import yield_checks
from desk.ui.bidding.columns import other_quote_title
from desk.workflows.market import past_text
from tests.support.samples import BTP, DATA, auction, sample

PUBLISHED = list(csv.DictReader((DATA / "ccteu_yields.csv").read_text().splitlines()))
PRICE, YIELD = Decimal("100.24"), Decimal("4.11")  # published for the terms below
TERMS = {
    "security_kind": "CCTEU",
    "issue": date(2024, 10, 15),
    "maturity": date(2033, 4, 15),
    "first_coupon": None,
    "settlement": date(2025, 2, 3),
    "coupon": Decimal("4.164"),
    "spread": Decimal("1.10"),
    "accrued_days": 111,
    "accrued": Decimal("12.839"),  # 41.64 x 111 / 360
    "accrued_basis": 1000,
    "fee": Decimal(0),
}


def ccteu(**changes):
    return auction("6X0-btp", **TERMS | changes)


def result(*yields):
    stated = tuple((YieldKind.PUBLIC, Decimal(one)) for one in yields)
    return Result(stamp=ccteu().cutoff, allotted=0, total_allotted=1, level=PRICE, yields=stated)


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda c: f"{c['settlement']}-{c['maturity']}")
def test_the_command_gives_the_published_yields_and_their_prices_back(astadesk, case):
    terms = ["price", "--type", "ccteu", "--coupon", case["annual_rate"], "--json"]
    terms += ["--settlement", case["settlement"], "--maturity", case["maturity"]]
    found = astadesk(*terms, "--price", case["price"]).json
    assert (rounded(Decimal(found["yield"]), 2), found["fitted"]) == (
        Decimal(case["published"]),
        True,
    )
    back = astadesk(*terms, "--yield", found["yield"]).json
    assert rounded(Decimal(back["price"]), 4) == Decimal(case["price"])


def test_the_command_says_that_it_is_fitted_and_needs_the_rate(astadesk):
    terms = ["price", "--type", "CCTEU", "--settlement", "2025-02-03", "--maturity", "2033-04-15"]
    said = astadesk(*terms, "--price", "100.24", "--coupon", "4.164").out
    assert "fitted" in said and "Accrued interest: 1.2839" in said
    assert "needs --coupon" in astadesk(*terms, "--price", "100.24").err


@pytest.mark.parametrize(
    ("issue", "first", "accrued"), [(None, 2.105, 1.2839), (date(2025, 1, 4), 1.168, 0.347)]
)
def test_each_payment_is_discounted_from_its_target_day(issue, first, accrued):
    """15 April 2028 is the Saturday before Easter, so it is paid on the 18th."""
    terms = {"maturity": date(2028, 4, 15), "coupon": Decimal("4.164"), "issue": issue}
    settlement = TERMS["settlement"]
    pricer = Pricer(Security(isin="", description="", kind="CCTEU", **terms), settlement)
    days = [date(year, month, 15) for year in (2025, 2026, 2027) for month in (4, 10)]
    paid = zip([*days, date(2028, 4, 18)], [first, *[2.105] * 5, 102.105], strict=True)
    value = sum(amount / 1.02 ** ((day - settlement).days / 180) for day, amount in paid)
    assert float(pricer.price_at(Decimal(4))) == pytest.approx(value - accrued, abs=1e-6)


@pytest.mark.parametrize("coupon", ["4.164", "2.105", "1.10", "0"])
def test_the_accrued_interest_gives_the_rate_whatever_the_coupon_field_means(coupon):
    line = ccteu(coupon=Decimal(coupon))
    valuer = valuer_for(line)
    assert rounded(valuer.rate(PRICE), 2) == YIELD
    assert valuer.nearest_price(rounded(valuer.rate(PRICE), 3)) == PRICE
    assert other_quote_title(line) == "Fitted yield"


@pytest.mark.parametrize(
    "doubt",
    [
        {"coupon": Decimal("3.9")},
        {"accrued": Decimal("128.39")},
        {"accrued": Decimal(0)},
        {"accrued_basis": 0},
        {"accrued_days": 110},
        {"coupon_months": 12},
        {"settlement": date(2025, 4, 15), "accrued_days": 0, "accrued": Decimal(0)},
        {"settlement": date(2033, 4, 15)},
        {"auction_type": "EMR"},
        {"security_kind": "CCT"},
    ],
    ids=str,
)
def test_there_is_no_yield_where_the_rate_is_in_doubt(doubt):
    line = ccteu(**doubt)
    assert valuer_for(line).other_quote(PRICE) is None
    assert other_quote_title(line) == ""


def test_cash_keeps_the_announced_accrued_interest():
    line = ccteu(accrued=Decimal("12.838187"))  # 21.05 x 111 / 182
    assert valuer_for(line).is_fitted
    assert by_annex_3(line) == line.security and not list(accrual_differences(line))
    assert valuer_for(line).cash(PRICE, cents(1_000_000)) == 1_002_400_00 + 12_838_19


def test_the_band_is_in_fitted_yield():
    def warnings(quote):
        entries = [Entry(row=0, quote=Decimal(quote), amount=cents(1_000_000), isin=None)]
        return slips(ccteu(), entries, (), Reference(PRICE, ""), Decimal(10))

    assert warnings("100.74") == []  # about 7 basis points, over eight years
    (far,) = warnings("101.74")
    assert "fitted" in far.fault


def test_a_yield_of_the_banks_that_differs_is_not_checked():
    same, other = checks = list(yield_checks(ccteu(), result("4.11", "4.31")))
    assert not list(differences(checks))
    assert "as fitted" in same.text
    assert "not checked" in other.text and "fitted method" in other.text


def test_history_prefers_the_banks_yield_and_marks_ours():
    def shown(*yields):
        past = our_placement(Dossier(id="", auction=ccteu(), result=result(*yields)))
        return past.annual_yield, past_text.columns()["Yield"](past)

    ours, text = shown()
    assert rounded(ours, 2) == YIELD and text.endswith("% (fitted)")
    assert shown("4.31") == (Decimal("4.31"), "4.31%")


def test_a_yield_typed_in_the_grid_gives_the_published_price(bank, sit_at):
    terms = {
        "6C1": f"{'CCTeu 15/04/2033':30}/CCTEU/0041640/N//006//N",
        "6C2": "20241015/20330415",
        "6C4": "EMP  /005/20261029/1100/20250203",  # the published settlement, as in a replay
        "6C5": "111/012839000/000000000001000/000000000/110",
    }
    bank.drop(sample("6X0-btp", terms))
    trader = sit_at(bank.desk)
    trader.choose(BTP)
    trader.enter("100,24 50m")
    first, second = trader.grid.rungs[:2]
    shown = first.text().split()[0]
    assert rounded(Decimal(shown), 2) == YIELD
    trader.type(second.edit_yield(), shown)
    assert second.cells[Column.QUOTE].text() == "100.24"
