"""A securities result against our bids: the allotment, the cash, and which application stood."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.domain.book.bank_position import Gap
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import QuoteKind
from desk.domain.core.comparisons import Agreed, compare_cash, within
from desk.domain.settling.evidence import settle
from desk.domain.settling.reconcile import explains, reconcile
from tests.support.facts import (
    EXCHANGE,
    LENDING,
    MULTIPLE,
    SUPPLEMENTARY,
    UNIFORM,
    bids,
    differing,
    dossier,
    form,
    m,
    result,
    returned,
    sent,
    tender_result,
    told,
    unanswered,
    verdict,
    with_security,
)

YES, NO, UNCHECKED = Agreed.YES, Agreed.NO, Agreed.NOT_CHECKED
LADDER = sent("99 10", "98 10", "97 10")
OLD, OLDER = EXCHANGE.exchange_isins[:2]


def checks(terms, *left, **more):
    return reconcile(dossier(terms, *left, **more)).checks


@pytest.mark.parametrize(
    ("pro_rata", "least", "most"),
    [
        (None, m(10), m(20)),
        # A thousand euros for the rounding, and ten for the percentage's last decimal.
        ("50", m(15) - 101_000, m(15) + 101_000),
        ("0", m(10), m(10) + 101_000),
        ("100", m(20) - 101_000, m(20)),
        ("100.5", m(10), m(20)),
    ],
)
def test_better_bids_are_filled_and_the_marginal_one_is_shared(pro_rata, least, most):
    def said(allotted):
        came = replace(result(0, level="98", pro_rata=pro_rata), allotted=allotted)
        found = checks(UNIFORM, LADDER, result=came)
        return any("cannot explain" in one.text for one in found)

    assert [said(x) for x in (least - 1, least, most, most + 1)] == [True, False, False, True]


@pytest.mark.parametrize(
    ("allotted", "agreed"), [("9.999", NO), (10, UNCHECKED), (30, UNCHECKED), ("30.001", NO)]
)
def test_with_no_margin_the_bids_that_beat_the_average_must_be_filled(allotted, agreed):
    found = checks(MULTIPLE, LADDER, result=result(allotted, level="98"))
    assert verdict(found, "Allotment") is agreed


def test_nothing_can_be_allotted_without_bids_or_terms_or_in_a_void_auction():
    cent, nothing = replace(result(0), allotted=1), result(0, total_allotted=0)
    assert verdict(checks(UNIFORM, LADDER, result=nothing), "Allotment") is YES
    assert verdict(checks(UNIFORM, result=result(0)), "Allotment") is YES
    assert any("cannot explain" in one.text for one in checks(UNIFORM, result=cent))
    assert differing(reconcile(Dossier(id="x", result=cent)).checks) == ["Allotment"]
    assert differing(reconcile(Dossier(id="x", result=nothing)).checks) == []


@pytest.mark.parametrize(
    ("share", "asked", "allotted", "faults"),
    [
        ("1.0001", 10, 7, []),  # 7,000,700 of the 700 million, in whole thousands
        ("1.0001", 10, "6.999", ["Allotment"]),
        ("1.0001", 10, 10, []),
        ("1.0001", 10, "10.001", ["Allotment"]),
        ("1.0001", 5, 5, []),
        (None, 10, 0, []),
        ("1", 10, 0, ["Allotment"]),
    ],
)
def test_a_supplementary_gives_at_least_our_entitlement(share, asked, allotted, faults):
    came = result(allotted, allotted, level="100", total_allotted=m(500))
    found = checks(SUPPLEMENTARY, sent(f"0 {asked}"), result=came, share=share and Decimal(share))
    assert differing(found) == faults


def test_a_supplementarys_cash_rests_on_the_ordinary_auctions_price():
    def found(level, cash, allotted=10, **more):
        came = result(allotted, cash, level=level, total_allotted=m(500))
        return checks(SUPPLEMENTARY, sent("0 10"), result=came, **more)

    known = {"ordinary_level": Decimal(98)}
    assert verdict(found("98", "9.8", **known), "Cash") is YES
    assert verdict(found("98", "9.8", **known), "Level") is YES
    assert verdict(found("98", "9.8"), "Cash") is UNCHECKED
    assert verdict(found("99", "9.9", **known), "Cash") is NO
    assert verdict(found("99", "9.9", **known), "Level") is NO
    assert verdict(found("99", None, 0, **known), "Level") is None
    assert differing(found("98", "9.8", **known, ordinary_difference="Wrong."))
    assert not differing(found("98", None, 0, **known, ordinary_difference="Wrong."))


def copy_of(terms, copy, name="Cash", **more):
    copy = replace(copy, participant="01234")
    return verdict(checks(terms, agent_copies=(copy,), **more), f"As agent of 01234. {name}")


@pytest.mark.parametrize(
    ("cash", "more", "agreed"),
    [
        ("9.79999999", {}, NO),
        ("9.8", {}, UNCHECKED),
        ("9.9", {}, UNCHECKED),
        ("9.90000001", {}, NO),
        (None, {}, NO),
        (5, {"off_auction_bids": 1}, UNCHECKED),
        (5, {"best": None}, UNCHECKED),
    ],
)
def test_another_dealers_cash_lies_between_the_best_and_worst_prices(cash, more, agreed):
    figures = {"best": "99", "worst": "98", "level": "98.5"} | more
    assert copy_of(MULTIPLE, result(10, cash, **figures)) is agreed


def test_another_dealers_figures_never_agree_on_their_own_word():
    copy = result(10, "9.8", level="98")
    assert copy_of(UNIFORM, copy) is copy_of(UNIFORM, copy, "Accrued") is UNCHECKED
    assert copy_of(UNIFORM, replace(copy, cash=m(9))) is NO
    assert copy_of(UNIFORM, replace(copy, accrued=1), "Accrued") is NO
    assert copy_of(UNIFORM, copy, "Clearing price", result=result(0, level="97")) is NO
    assert differing(reconcile(Dossier(id="x", agent_copies=(copy,))).checks) == []


@pytest.mark.parametrize(
    ("cash", "agreed"), [("19.59", NO), ("19.6", UNCHECKED), ("19.8", UNCHECKED), ("19.81", NO)]
)
def test_a_bid_filled_off_auction_only_bounds_the_cash(cash, agreed):
    came = result(20, cash, level="98", worst="98", safeguard="98.5")
    assert verdict(checks(MULTIPLE, sent("99 10", "98 10"), result=came), "Cash") is agreed


@pytest.mark.parametrize(
    ("terms", "quote"),
    [(replace(UNIFORM, quote_kind=QuoteKind.YIELD), 4), (with_security(UNIFORM, accrued=None), 98)],
)
def test_cash_is_not_checked_where_annex_3_or_the_terms_fall_short(terms, quote):
    found = checks(terms, sent(f"{quote} 10"), result=result(10, 1, level=str(quote)))
    assert verdict(found, "Cash") is UNCHECKED


def test_nothing_agrees_once_the_allotment_differs():
    found = reconcile(dossier(UNIFORM, LADDER, result=result(5, "4.9", level="98")))
    assert YES not in {one.agreed for one in found.checks} and "Allotment" in found.unsound
    cash_alone = reconcile(dossier(UNIFORM, LADDER, result=result(10, 9, level="98")))
    assert verdict(cash_alone.checks, "Allotment") is YES and not cash_alone.unsound


def test_a_difference_is_no_fault_while_the_journal_lacks_events():
    gap = Gap(3, ("seat",))
    assert not differing(checks(UNIFORM, LADDER, result=result(5, "4.9", level="98"), gap=gap))
    right = checks(UNIFORM, LADDER, result=result(10, "9.8", level="98"), gap=gap)
    assert verdict(right, "Cash") is YES


def test_a_result_differs_only_if_no_application_that_may_have_stood_explains_it():
    def found(allotted):
        came = result(allotted, Decimal(allotted) * Decimal("0.98"), level="98")
        return checks(UNIFORM, sent("99 10"), unanswered("99 20"), unanswered("99 30"), result=came)

    assert not differing(found(10)) and not differing(found(20))
    assert len(differing(found(15))) == 1


def test_a_range_that_allows_one_figure_simply_agrees():
    assert "agrees" in within("It", 5, 5, 5).text and "within" in within("It", 5, 5, 6).text
    assert "1 to 2" in within("It", 300, 100, 200).text


@pytest.mark.parametrize(("theirs", "said"), [(99, "one cent"), (50, "the fee"), (300, "is 2.00")])
def test_a_difference_in_cash_says_how_large_it_is(theirs, said):
    check = compare_cash("Cash", theirs, 100, fee=50)
    assert check.agreed is NO and said in check.text


TEN = result(10, "9.8", level="98")
NONE = result(0, level="98")


@pytest.mark.parametrize(
    ("left", "more", "stood"),
    [
        ([sent("99 10"), unanswered("99 20")], {"result": TEN}, ["99 10"]),
        ([sent("99 20"), unanswered("99 10")], {"result": TEN}, ["99 10"]),
        ([sent("99 10"), unanswered("99.5 10")], {"result": TEN}, None),
        ([sent("99 20"), unanswered("99 10")], {"result": TEN, "gap": Gap(3, ())}, None),
        ([sent("99 20"), unanswered("99 10")], {"result": TEN, "restored_at": 3}, None),
        (
            [sent("99 20"), form("99 10", fate=Fate.SENT)],
            {"result": TEN, "restored_at": 3},
            ["99 10"],
        ),
        (
            [sent("99 20"), unanswered("99 10")],
            {"result": TEN, "evidence": told("99 20")},
            ["99 10"],
        ),
        ([unanswered("97 10")], {"result": NONE}, ["97 10"]),
        ([sent("99 10"), unanswered()], {"result": NONE}, []),
        (
            [sent("99 10"), returned("99 20", hints_at_a_form=True, hints_at_other_bids=True)],
            {"result": TEN},
            None,
        ),
    ],
)
def test_a_result_ends_a_doubt_only_if_one_application_alone_explains_it(left, more, stood):
    after = settle(dossier(UNIFORM, *left, **more))
    assert after.known == (stood is not None)
    assert stood is None or after.standing == bids(*stood)


def test_a_result_narrows_a_doubt_to_the_applications_that_explain_it():
    left = sent("99 10"), unanswered("99 20"), unanswered("99.5 10", seq=3)
    after = settle(dossier(UNIFORM, *left, result=TEN))
    assert set(after.possible) == {bids("99 10"), bids("99.5 10")}
    assert not explains(dossier(UNIFORM), bids("99 10"))


@pytest.mark.parametrize(
    ("application", "rate", "stood"),
    [
        ("CRO1", "1.8", "1.8 10"),
        (None, "1.7", "1.7 10"),
        (None, "1.6", "1.6 10"),
        (None, "1", None),
        ("CRO9", "1.7", None),
    ],
)
def test_a_tenders_result_names_its_message_or_else_fits_a_form(application, rate, stood):
    left = sent("1.8 10"), form("1.7 10", fate=Fate.SENT), form("1.6 10", seq=6, fate=Fate.SENT)
    came = tender_result(f"{rate} 10", application=application)
    after = settle(dossier(LENDING, *left, result=came))
    assert (after.standing if after.known else None) == (stood and bids(stood))


def test_a_result_changes_nothing_where_nothing_was_in_doubt():
    for line in (
        dossier(UNIFORM, unanswered("99 10")),
        dossier(UNIFORM, sent("99 20"), result=TEN),
        dossier(UNIFORM, sent("99 10"), result=TEN),
        dossier(UNIFORM, unanswered("99.5 10"), evidence=told("99 10"), result=TEN),
        dossier(UNIFORM, sent("99 20"), evidence=told("99 20"), result=TEN),
    ):
        assert settle(line) == line
    vouched = dossier(
        UNIFORM, sent("99 10"), unanswered("99.5 10"), evidence=told("99 20"), result=TEN
    )
    assert settle(vouched) == vouched


def test_a_result_chooses_among_forms_when_the_bank_says_that_it_holds_one():
    forms = form("99 10", fate=Fate.SENT), form("99 20", seq=6, fate=Fate.SENT)
    after = settle(dossier(UNIFORM, returned(hints_at_a_form=True), *forms, result=TEN))
    assert after.known and after.standing == bids("99 10")


def test_a_tenders_result_outranks_what_we_believed():
    came = tender_result("1.8 10")
    assert settle(
        dossier(LENDING, sent("1.8 10"), sent("1.7 10", seq=2), result=came)
    ).standing == bids("1.8 10")
    forms = form("1.8 10", fate=Fate.SENT), form("1.7 10", seq=6, fate=Fate.SENT)
    line = dossier(LENDING, *forms, evidence=told("1.7 10"), result=replace(came, application=None))
    assert settle(line).standing == bids("1.8 10")


def test_a_result_may_follow_from_our_bids_as_the_bank_corrects_them():
    line = dossier(UNIFORM, sent("99 10.0005"), result=TEN)
    found = reconcile(line)
    assert not found.differences and "10,000,000 at 99.00" in found.checks[0].text
    assert explains(line, line.standing)


def test_a_figure_is_stated_only_if_it_holds_whichever_application_stood():
    found = checks(UNIFORM, sent("99 10"), unanswered("99.5 10"), unanswered("99 20"), result=TEN)
    assert YES not in {one.agreed for one in found}
    assert any("99.50" in one.text and "9,800,000.00" in one.text for one in found)


def test_each_marginal_bid_may_be_rounded_by_a_thousand():
    def allotment(millions):
        came = result(millions, level="98", pro_rata="50")
        found = checks(UNIFORM, sent("99 1", "98 0.4", "98 0.4"), result=came)
        return next(one for one in found if one.text.startswith("Allotment"))

    assert all("agrees" in allotment(x).text for x in ("1.398", "1.402"))
    assert allotment("1.403").agreed is NO


def test_cash_that_is_out_of_bounds_gives_the_bounds():
    copy = result(10, 5, best="99", worst="98", level="98.5")
    (said,) = reconcile(dossier(MULTIPLE, agent_copies=(copy,))).differences
    assert "5,000,000.00" in said and "9,800,000.00 to 9,900,000.00" in said


def test_a_bid_that_got_nothing_needs_no_price():
    on_yield = replace(UNIFORM, quote_kind=QuoteKind.YIELD)
    assert copy_of(on_yield, result(0, 1, level="4")) is NO
    assert verdict(checks(UNIFORM, sent("97 10"), result=NONE), "Cash") is YES


def test_nothing_allotted_is_no_cash_even_where_no_price_could_be_worked_out():
    on_yield = replace(UNIFORM, quote_kind=QuoteKind.YIELD)
    assert verdict(checks(on_yield, sent("5 10"), result=result(0, level="4")), "Cash") is YES


def test_a_figure_that_the_bank_leaves_out_is_quoted_as_zero():
    came = result(20, level="98", worst="98", safeguard="98.5")
    found = reconcile(dossier(MULTIPLE, sent("99 10", "98 10"), result=came)).differences
    assert "says 0.00" in found[0] and "19,600,000.00 to 19,800,000.00" in found[0]
    came = result(10, "9.8", total_allotted=m(500))
    line = dossier(SUPPLEMENTARY, sent("0 10"), result=came, ordinary_level=Decimal(98))
    assert "says 0.00" in reconcile(line).differences[0]


def test_a_tenders_result_that_names_what_stands_settles_nothing():
    line = dossier(LENDING, sent("1.8 10"), result=tender_result("1.8 10"))
    assert settle(line) == line
