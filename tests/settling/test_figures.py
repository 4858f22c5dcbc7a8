"""The Bank's figures, right and wrong. Expected values come from Annex 3 of each Agreement."""

import csv
from datetime import date
from decimal import Decimal

import pytest

from desk.domain.book.results import changed_result
from desk.domain.core import auction_text
from desk.domain.core.comparisons import Agreed
from desk.domain.core.errors import Refused
from desk.domain.core.money import cents
from desk.domain.settling.reconcile import explains, reconcile
from desk.workflows.settling import result_text
from desk.workflows.settling.auction_record import auction_record
from desk.workflows.settling.buyback_prices import enter_buyback_price
from desk.workflows.settling.export import export
from tests.support.faults import Story
from tests.support.samples import BTP, TENDER, auction, bid, sample
from tests.support.signing import page_count, text_of

BUYBACK, EXCHANGE = "IT0005900011/00001/T/A", "IT0005900011/00003/T/E"
OLD_BOND, ACCRUED = "IT0005900029", "IT0006000142/00001/T/E"
SETTLEMENT = date(2026, 12, 23)


def placed(bank, name, auction_id):
    story = Story(bank, name)
    story.deliver(1)
    story.submit(2, auction_id)
    story.deliver(3)
    return story


def found(bank, auction_id):
    return reconcile(bank.dossier(auction_id))


def said(bank, auction_id):
    return "\n".join(check.text for check in found(bank, auction_id).checks)


def details(highest, lowest):
    nothing = f"0000000/+/{0:018}/00000"
    return f"6D1:{nothing}/{nothing}/{highest}/{lowest}/1000000/{0:018}\r\n".encode()


@pytest.mark.parametrize("number", [4, 6])
def test_a_buyback_clears_at_the_highest_price_paid(bank, number):
    placed(bank, "buyback", BUYBACK).deliver(number)
    assert {check.agreed for check in found(bank, BUYBACK).checks} == {Agreed.YES}
    assert "Cash agrees: 49,922,032.95" in said(bank, BUYBACK)
    assert result_text.headline(bank.dossier(BUYBACK))["Marginal price"] == "99.30"


def test_a_wrong_zero_in_a_buyback_is_a_difference_and_says_what_changed(bank):
    story = placed(bank, "buyback", BUYBACK)
    story.deliver(4)
    before = bank.dossier(BUYBACK)
    story.deliver(5)
    assert "says 0, and we make it 50,000,000" in found(bank, BUYBACK).differences[0]
    changes = changed_result(before.auction, before.result, bank.dossier(BUYBACK).result)
    assert changes[:2] == ("Allotted to us: 50,000,000 → 0", "Cash: 49,922,032.95 → 0.00")


@pytest.mark.parametrize(
    ("kind", "direction", "pair", "margin"),
    [
        ("ECP", "E", ("0993000/+", "0990000/+"), "99.00"),
        ("ESP", "E", ("0000000/+", "0990000/+"), "99.00"),
        ("BCP", "A", ("0993000/+", "0990000/+"), "99.30"),
        ("ECR", "E", ("0020000/+", "0020500/+"), "2.05"),
        ("ECR", "E", ("0020500/+", "0020000/+"), "2.05"),
        ("ECR", "E", ("0000200/-", "0000000/+"), "0"),
        ("BCR", "A", ("0020000/+", "0020500/+"), "2.00"),
        ("BCR", "A", ("0020500/+", "0020000/+"), "2.00"),
    ],
)
def test_6d1_gives_the_margin_by_price_or_yield_buying_or_selling(
    bank, kind, direction, pair, margin
):
    name = {"6C0": BTP[:-1] + direction}
    bank.deliver(sample("6X0-btp", name).replace(b"EMP", kind.encode()))
    bank.deliver(sample("6X3-btp", name) + details(*pair))
    dossier = bank.dossier(name["6C0"])
    assert dossier.result.marginal(dossier.auction) == Decimal(margin)


def test_only_the_bids_that_give_the_banks_figures_explain_a_result(bank):
    placed(bank, "buyback", BUYBACK).deliver(4)
    dossier = bank.dossier(BUYBACK)
    assert explains(dossier, [bid("99.10", 20_000_000), bid("99.20", 30_000_000)])
    assert not explains(dossier, [bid("99.10", 50_000_000)])
    assert not explains(dossier, [])


@pytest.mark.parametrize(("extra", "differences"), [(0, 0), (1, 1)])
def test_with_two_applications_in_doubt_only_a_figure_wrong_for_both_differs(
    bank, extra, differences
):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 75m")
    bank.submit(BTP, "96,55 75m")
    bank.deliver(sample("6X3-btp").replace(b"7247373630", b"%d" % (7247373630 + extra)))
    assert len(found(bank, BTP).differences) == differences
    assert said(bank, BTP).count("If this stood") == 2


def test_a_6g3_may_name_the_application_before_an_unanswered_one(bank):
    bank.deliver("6G0-collection")
    first = bank.place(TENDER, "2 200m", "2,055 100m")
    bank.submit(TENDER, "2 250m")
    bank.deliver(sample("6G3", {"022": first}))
    assert found(bank, TENDER).differences == []
    assert "within the 0 to 300,000,000" in said(bank, TENDER)


def test_an_allotment_below_the_announced_minimum_differs(bank):
    terms = f"29102026/03/{cents(10**9):015}/{cents(10**7):015}///{cents(5 * 10**6):015}/00240000"
    bank.deliver(sample("6G0-collection", {"6G2": terms}))
    assert auction_text.terms(bank.dossier(TENDER).auction)["Minimum allotment"] == "5,000,000"
    line = f"00200000/{cents(4 * 10**6):015}"
    bank.deliver(sample("6G3", {"022": bank.place(TENDER, "2 200m", "2,055 100m"), "6G9": line}))
    assert "at least 5,000,000" in found(bank, TENDER).differences[0]


def test_an_exchanges_second_leg_is_unknown_then_estimated_then_reported(bank, tmp_path):
    def cash():
        return [payment[:2] for payment in result_text.cash_due(bank.desk)]

    def exported():
        text = export(bank.desk, tmp_path / "all.csv")[1].read_text("utf-8-sig")
        return [(row["Leg"], row["Cash to us"]) for row in csv.DictReader(text.splitlines())]

    story = placed(bank, "exchange", EXCHANGE)
    story.deliver(4)
    assert "purchase leg is unknown" in result_text.cash_due(bank.desk)[0].what
    assert result_text.headline(bank.dossier(EXCHANGE))["Purchase leg and net"] == "unknown"
    assert exported()[1] == (f"Purchase of {OLD_BOND}, cash unknown", "")

    enter_buyback_price(bank.desk, EXCHANGE, OLD_BOND, "101")
    both = [(SETTLEMENT, -49_942_032_95), (SETTLEMENT, 49_600_090_00)]
    assert cash() == both and "before accrued interest" in result_text.cash_due(bank.desk)[1].what
    assert "bought back at 101.00 agrees: 0.98218" in said(bank, EXCHANGE)

    story.deliver(5)
    assert cash() == both
    assert result_text.headline(bank.dossier(EXCHANGE))["Net, we pay"] == "341,942.95"
    assert {check.agreed for check in found(bank, EXCHANGE).checks} == {Agreed.YES}
    assert found(bank, f"{OLD_BOND}/00001/T/A").differences == []
    assert exported() == [("placement", "-49942032.95"), (f"Purchase of {OLD_BOND}", "49600090")]
    pdf = auction_record(bank.desk, EXCHANGE).data
    assert page_count(pdf) == 1
    assert all(cash in text_of(pdf) for cash in ("49,942,032.95", "49,600,090.00", "341,942.95"))


def test_a_buyback_price_is_checked_corrected_and_removed(bank):
    placed(bank, "exchange", EXCHANGE).deliver(4)
    for isin, text in ((OLD_BOND, "0,98218"), (OLD_BOND, "-101"), ("IT0005729931", "101")):
        with pytest.raises(Refused):
            enter_buyback_price(bank.desk, EXCHANGE, isin, text)
    enter_buyback_price(bank.desk, EXCHANGE, OLD_BOND, "100")
    assert "says 0.98218, and we make it 0.99200" in found(bank, EXCHANGE).differences[0]
    enter_buyback_price(bank.desk, EXCHANGE, OLD_BOND, "")
    assert "Conversion ratio: not checked" in said(bank, EXCHANGE)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [(b"4910900000", b"4911000000"), (b"4960009000", b"4960009100"), (b"1010000/+", b"1011000/+")],
)
def test_a_wrong_figure_in_the_purchase_leg_differs(bank, right, wrong):
    story = placed(bank, "exchange", EXCHANGE)
    story.deliver(4)
    bank.deliver(story.message(5).replace(right, wrong))
    assert found(bank, EXCHANGE).differences


def test_wrong_accrued_interest_is_told_before_bidding_and_after(bank):
    story = Story(bank, "accrued")
    story.deliver(1)
    (early,) = result_text.discrepancies(bank.dossier(ACCRUED))
    assert "says 6.840659, and we make it 0.6840659" in early
    bank.place(ACCRUED, "99,30 100m")
    story.deliver(2)
    assert "says 6,840,659.00, and we make it 684,065.90" in said(bank, ACCRUED)
    assert "6,840,659.00." not in said(bank, ACCRUED)
    assert explains(bank.dossier(ACCRUED), [bid("99.30", 100_000_000)])


@pytest.mark.parametrize(
    ("terms", "differences"),
    [
        ("032/000351648/000000000000100", 0),
        ("032/003516484/000000000001000", 0),
        ("032/003516484/000000000000100", 1),
        ("000/000000000/000000000001000", 1),
        ("033/003516484/000000000001000", 1),
    ],
)
def test_accrued_interest_is_rounded_on_its_own_basis(bank, terms, differences):
    bank.deliver(sample("6X0-btp", {"6C5": f"{terms}/000200000/000"}))
    assert len(result_text.discrepancies(bank.dossier(BTP))) == differences


@pytest.mark.parametrize(("stated", "differences"), [("0044900", 0), ("0045100", 1)])
def test_the_banks_yield_is_recomputed(bank, stated, differences):
    """The Treasury published 4.49 for this auction."""
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 75m")
    bank.deliver(sample("6X3-btp") + f"6E6:{stated}/+{'/0000000/+' * 4}\r\n".encode())
    assert len(found(bank, BTP).differences) == differences
    assert "Gross yield" in said(bank, BTP)


def test_the_terms_show_what_turns_a_price_into_cash():
    terms = auction_text.terms(
        auction("6X0-btp", index_ratio=Decimal("1.04512"), spread=Decimal("1.1"))
    )
    assert [terms[name] for name in ("Accrued interest", "Fee", "Index ratio", "Spread")] == [
        "0.3516484 per 100",
        "0.20%",
        "1.04512",
        "1.10%",
    ]


def test_a_purchase_leg_with_a_wrong_day_is_disputed_and_counted_once(bank):
    story = placed(bank, "exchange", EXCHANGE)
    story.deliver(4)
    bank.deliver(story.message(5).replace(b"600:20261223", b"600:20261228"))
    (difference,) = found(bank, EXCHANGE).differences
    assert "28/12/2026" in difference
    assert [one.amount for one in result_text.cash_due(bank.desk) if one.amount > 0] == [
        cents(49_600_090)
    ]
