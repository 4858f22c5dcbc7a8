"""Who pays whom and how much, in the cash due, a result's figures and a round's totals."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Deliverable, Fill
from desk.domain.core import auction_text
from desk.domain.core.auction import Method
from desk.domain.core.comparisons import agrees, differs
from desk.domain.core.tone import Tone
from desk.journal.errors import JournalUnavailable
from desk.settings.model import Settings
from desk.workflows.bidding.bid import Review
from desk.workflows.paperwork.form_guards import terms_of
from desk.workflows.recovering.form_values import form_values
from desk.workflows.recovering.telephone import script
from desk.workflows.rounds.reviewed import RoundReview
from desk.workflows.rounds.round_results import result_rows
from desk.workflows.settling.payments import cash_due, cash_of, payments_among
from desk.workflows.settling.result_text import (
    check_statements,
    discrepancies,
    distance,
    headline,
    our_figures,
    supplementary_notes,
)
from tests.support.facts import (
    BORROWING,
    BOT,
    BUYBACK,
    EXCHANGE,
    FIXED,
    LENDING,
    MULTIPLE,
    NEXT_WEEK,
    SUPPLEMENTARY,
    TODAY,
    UNIFORM,
    bids,
    dossier,
    filed,
    m,
    result,
    sent,
    tender_result,
    unanswered,
    with_security,
)

DAY, OLD = UNIFORM.settlement, EXCHANGE.exchange_isins[0]
WRONG = (differs("Amount", "1", "2"),)


@pytest.mark.parametrize(
    ("terms", "side"),
    [
        (UNIFORM, "buy"),
        (SUPPLEMENTARY, "buy"),
        (EXCHANGE, "buy"),
        (BUYBACK, "sell"),
        (LENDING, "lend"),  # the Treasury collects
        (BORROWING, "borrow"),  # the Treasury invests
    ],
)
def test_our_side_is_the_same_on_the_screen_and_on_the_telephone(terms, side):
    assert auction_text.side(terms) == f"WE {side.upper()}"
    assert auction_text.direction(terms).startswith(f"WE {side.upper()}")
    said = script(Settings(), [terms]).lower()
    assert [x for x in ("buy", "sell", "lend", "borrow") if f"we {x} " in said] == [side]
    assert auction_text.title(terms).lower() in said
    assert ("our bids" in said) == (terms.security is None)


def test_each_auction_is_named_with_its_own_side():
    buying, _, selling = script(Settings(), [BOT, BUYBACK]).partition("we sell")
    assert "BOT" in buying and "BTP" not in buying and "BTP" in selling and "BOT" not in selling
    assert BOT.security.isin in buying
    assert "pay in other securities" in auction_text.direction(EXCHANGE)


def test_a_tenders_form_is_marked_r_for_raccolta_and_i_for_impiego():
    assert [terms_of(one)["sign"] for one in (LENDING, BORROWING)] == ["R", "I"]


def review(terms, *texts):
    return Review(dossier(terms), terms, bids(*texts), (), None)


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ([review(UNIFORM, "98 10", "97 10")], "we pay € 19,500,000.00"),
        ([review(BUYBACK, "98 10")], "we receive € 9,800,000.00"),
        ([review(UNIFORM, "98 10"), review(BUYBACK, "99 10")], "we receive € 100,000.00"),
        ([review(UNIFORM, "98 10"), review(BUYBACK, "98 10")], "we pay € 0.00"),
        ([review(UNIFORM, "98 10"), review(SUPPLEMENTARY, "0 10")], None),
        ([review(EXCHANGE, "98 10")], None),
        ([review(LENDING, "2 10")], None),
        ([], None),
    ],
)
def test_a_reviews_total_sets_what_we_sell_against_what_we_buy(lines, said):
    text = RoundReview(tuple(lines)).total_text
    assert text.endswith(said) if said else "filled" not in text


def test_a_review_gives_the_rounds_total_only_as_surely_as_it_is_known():
    def said(*beside):
        return RoundReview((review(UNIFORM, "98 10"),), beside=beside).round_text

    stands, other = dossier(BUYBACK, sent("98 5")), replace(BUYBACK, id="other")
    assert said() == ""
    assert "comes to € 15,000,000" in said(stands)
    assert "may come to € 16,000,000" in said(stands, dossier(other, unanswered("98 1")))
    assert "not known" in said(stands, dossier(other, restored_at=1))


def dealt(terms, **more):
    """Ten million at 98."""
    usual = {"level": "98", "worst": "98", "settlement": DAY, "dealer_pays": terms is not BUYBACK}
    return dossier(terms, sent("98 10"), result=result(10, **{"cash": "9.8"} | usual | more))


def tender(terms, *lines):
    return dossier(terms, sent("1.8 10"), result=tender_result(*lines))


def due(line, *files):
    return [(one.day, one.amount) for one in cash_of(line, files)]


def test_a_tenders_cash_goes_one_way_and_comes_back_with_interest():
    lent = [(TODAY, -m(10)), (NEXT_WEEK, m("10.0035"))]
    for terms, flows in ((LENDING, lent), (BORROWING, [(day, -x) for day, x in lent])):
        line, file = tender(terms, "1.8 10", "1.9 0"), filed(terms, "1.8", 10)
        assert due(line) == due(line, file) == due(replace(line, result=None), file) == flows
        assert due(replace(line, result=None), filed(terms, "1.8", 10, for_other="1")) == flows
        assert [one[:2] for one in payments_among([], [file])] == flows
        assert [one[:2] for one in payments_among([line], [file])] == flows
        assert due(line, filed(terms, "1.8", 5), filed(FIXED, "2", 9, for_other="1")) == flows
    assert due(tender(replace(LENDING, method=Method.UNIFORM), "1.8 10")) == lent[:1]
    assert due(tender(replace(LENDING, repayment=None), "1.8 10")) == lent[:1]
    assert due(dossier(LENDING), filed(LENDING, "1.8", 10, repayment=None)) == lent[:1]
    assert due(tender(LENDING, "1.8 0")) == []


def test_we_pay_for_a_placement_and_receive_in_a_buyback_as_agent_too():
    for terms, cash in ((UNIFORM, -m("9.8")), (BUYBACK, m("9.8"))):
        line = dealt(terms)
        assert due(line) == due(dossier(terms, agent_copies=(line.result,))) == [(DAY, cash)]
    assert due(replace(dealt(BUYBACK), leg_of=EXCHANGE.id)) == []
    assert due(dossier(UNIFORM, agent_copies=(result(0, settlement=DAY),))) == []


def test_cash_that_rests_on_a_difference_is_marked():
    def marks(line, *files):
        return {"IN DOUBT" in one.what for one in cash_of(line, files)}

    won = tender(LENDING, "1.8 10")
    assert marks(dealt(UNIFORM)) == marks(won, filed(LENDING, "1.8", 10)) == {False}
    assert marks(dealt(UNIFORM, cash=9)) == {True}
    assert marks(won, filed(LENDING, "1.8", 10, checks=WRONG)) == {True}
    assert marks(won, filed(LENDING, "1.8", 5, checks=WRONG)) == {True}
    assert marks(dossier(UNIFORM, agent_copies=(dealt(UNIFORM, cash=9).result,))) == {True}
    assert "disputed" in cash_of(won, [filed(LENDING, "1.8", 10, "NO")])[0].what
    assert any("IN DOUBT" in label for label in our_figures(dealt(UNIFORM, cash=9)))


def test_differences_are_gathered_from_the_terms_the_result_and_our_own_contracts():
    files = [filed(LENDING, "1.8", 10, checks=WRONG), filed(FIXED, "2", 10, checks=WRONG)]
    assert len(discrepancies(dossier(LENDING), files)) == 1
    misannounced = with_security(UNIFORM, accrued=Decimal(1))
    assert len(discrepancies(dossier(misannounced))) == len(discrepancies(dealt(misannounced))) == 1


def exchanged(price=None, purchase=None):
    """Ten million at 98, against ten million of another bond."""
    came = dealt(EXCHANGE, deliverables=(Deliverable(OLD, Decimal(1), m(10)),)).result
    return dossier(
        EXCHANGE,
        sent(f"98 10 {OLD}"),
        result=came,
        buyback_prices=((OLD, Decimal(price)),) if price else (),
        purchases=((OLD, purchase),) if purchase else (),
    )


def bought_back(accrued):
    cash = Decimal("9.8") + Decimal(accrued)
    return result(10, cash, accrued=m(accrued), level="98", settlement=DAY, dealer_pays=False)


PAY, RECEIVE = "We pay on 01/04/2027", "We receive on 01/04/2027"
LEGS = {PAY: "9,800,000.00"}


@pytest.mark.parametrize(
    ("line", "figures"),
    [
        (dealt(UNIFORM), LEGS),
        (dealt(BUYBACK), {RECEIVE: "9,800,000.00"}),
        (replace(dealt(BUYBACK), leg_of="X"), {"Purchase leg of": "X"}),
        (
            tender(BORROWING, "1.8 10"),
            {"We receive on 29/10/2026": "10,000,000.00", "We pay on 05/11/2026": "10,003,500.00"},
        ),
        (exchanged(), LEGS | {"Purchase leg and net": "unknown"}),
        (
            exchanged(purchase=bought_back("0.1")),
            LEGS | {RECEIVE: "9,900,000.00", "Net, we receive": "100,000.00"},
        ),
    ],
)
def test_a_result_says_who_pays_on_which_day(line, figures):
    assert our_figures(line) == {"Allotted to us": "10,000,000"} | figures


def test_an_exchanges_net_at_a_typed_price_lacks_the_accrued_interest():
    label, net = list(our_figures(exchanged("97.9999")).items())[-1]
    assert label.startswith("Net, we pay") and "before" in label and net == "10.00"
    assert [x.what.count("before") for x in cash_of(exchanged("98"), [])] == [0, 1]
    assert "unknown" in cash_of(exchanged(), [])[0].what
    assert not any("unknown" in one.what for one in cash_of(exchanged("98"), []))
    assert headline(dossier(UNIFORM)) == {}


@pytest.mark.parametrize(
    ("terms", "quote", "said"),
    [
        (BOT, "2.01", "+0.010 (+1.0 bp)"),
        (BOT, "1.99", "-0.010 (-1.0 bp)"),
        (BOT, "2", "0.000"),
        (SUPPLEMENTARY, "0", ""),
    ],
)
def test_a_bids_distance_is_from_the_margin(terms, quote, said):
    fill = Fill(bids(f"{quote} 1")[0], 0, None)
    assert distance(terms, fill, result(0, level="1.9", worst="2")) == said
    assert distance(terms, fill, result(0, level="2")) == said


def test_a_supplementary_states_our_entitlement():
    line = dossier(SUPPLEMENTARY, share=Decimal("2.5"))
    (said,) = supplementary_notes(line, [dossier(UNIFORM)])
    assert "€ 17,500,000, 2.50%" in said.text and said.tone is Tone.CAUTION
    (said,) = supplementary_notes(dossier(SUPPLEMENTARY), [])
    assert "not come" in said.text and said.tone is Tone.PLAIN
    assert not [
        *supplementary_notes(dossier(UNIFORM), []),
        *supplementary_notes(Dossier(id=""), []),
    ]


def test_a_rounds_results_are_summed_with_their_signs():
    came = result(15, "14.8", level="98.5", worst="98", settlement=DAY)
    lines = [dossier(MULTIPLE, sent("99 10", "98 10", "97 10"), result=came), dealt(BUYBACK)]
    bought, sold, whole = result_rows([*lines, Dossier(id="")])
    assert (bought.bid, bought.allotted, bought.cash) == (m(30), m(15), -m("14.8"))
    assert (bought.level, round(bought.our_price, 3), bought.cover) == (98, Decimal("98.667"), 2)
    assert (sold.cash, sold.verdict.tone, sold.differences) == (m("9.8"), Tone.GOOD, ())
    assert (whole.bid, whole.allotted, whole.cash) == (m(40), m(25), -m(5))
    assert whole.verdict.tone is Tone.PLAIN and result_rows([]) == []


def test_a_rounds_total_is_unknown_while_any_of_its_parts_is():
    waiting = dossier(BUYBACK, sent("98 5"), unanswered("98 6"))
    *_, whole = result_rows([dealt(UNIFORM, cash=None), waiting])
    assert (whole.bid, whole.allotted, whole.cash) == (None, m(10), None)
    assert whole.verdict.tone is Tone.CAUTION and "1 of 2" in whole.verdict.text
    row, whole = result_rows([dossier(UNIFORM, sent("98 5"))])
    assert (row.bid, whole.allotted) == (m(5), None)


def test_a_row_gives_the_price_and_yield_at_which_we_dealt():
    came = result(10, "9.8999", level="2.1", worst="2.2")
    row = result_rows([dossier(BOT, sent("2 10"), result=came)])[0]
    assert (row.level_yield, row.our_yield, row.our_price) == (Decimal("2.2"), 2, Decimal("98.999"))
    assert (
        result_rows([dossier(UNIFORM, sent("99 10"), result=dealt(UNIFORM).result)])[0].our_price
        == 98
    )
    missed = result_rows([dossier(UNIFORM, sent("97 10"), result=result(0, level="98"))])[0]
    assert (missed.our_price, missed.cash) == (None, 0)
    void = result_rows([dossier(UNIFORM, result=result(0, level="98", total_allotted=0))])[0]
    assert void.level is None
    for unexplained in (result(20, level="98"), result(10, level="98", safeguard="98.5")):
        row = result_rows([dossier(MULTIPLE, sent("99 5", "98 5"), result=unexplained)])[0]
        assert row.our_price is None


@pytest.mark.parametrize(
    ("line", "said"),
    [
        (dealt(UNIFORM), "agrees"),
        (dealt(UNIFORM, cash=9), "differs"),
        (dealt(MULTIPLE, worst=None), "agrees where checked"),
        (replace(dealt(BUYBACK), leg_of="X"), "not checked"),
    ],
)
def test_a_rows_verdict(line, said):
    row = result_rows([line])[0]
    assert (row.verdict.text, bool(row.differences)) == (said, said == "differs")


def test_a_difference_comes_first_and_in_red():
    said = check_statements([agrees("A", "1"), *WRONG])
    assert [one.tone for one in said] == [Tone.BAD, Tone.GOOD]


def test_every_difference_is_listed_and_no_other_tenders():
    line = tender(LENDING, "1.8 11")
    ours, other = (
        filed(LENDING, "1.8", 10, checks=WRONG),
        filed(FIXED, "2", 1, None, WRONG, number="2"),
    )
    first, second = discrepancies(line, [ours, other])
    assert "11,000,000" in first and second.startswith("Contract 1")
    copy = dealt(UNIFORM, cash=9).result
    assert (
        len(discrepancies(dossier(with_security(UNIFORM, accrued_days=5), agent_copies=(copy,))))
        == 2
    )


def test_a_figure_in_doubt_keeps_its_side():
    assert headline(dealt(UNIFORM, cash=9))[f"{PAY}, IN DOUBT"] == "9,000,000.00"


def test_an_exchange_that_nets_to_nothing_asks_us_to_pay_nothing():
    assert our_figures(exchanged(purchase=bought_back("0")))["Net, we receive"] == "0.00"


def test_a_net_is_as_sure_as_the_least_sure_of_its_legs():
    line = exchanged(purchase=bought_back("0"))
    due = (*line.result.deliverables, Deliverable("XX", Decimal(1), m(1)))
    line = replace(line, result=replace(line.result, deliverables=due))
    assert "unknown" in cash_of(line, [])[0].what
    priced = replace(line, buyback_prices=(("XX", Decimal(100)),))
    assert "before" in list(our_figures(priced))[-1]


def test_each_payment_names_its_auction_and_its_leg():
    title, copy = dossier(EXCHANGE).title, replace(exchanged().result, participant="01234")
    assert cash_of(dealt(UNIFORM), [])[0].what == dossier(UNIFORM).title
    for line in (exchanged(), exchanged("90"), exchanged(purchase=bought_back("0"))):
        first, *second = (one.what for one in cash_of(line, []))
        assert title in first and all(title in one and OLD in one for one in second)
    assert "before" not in second[0]
    (as_agent,) = cash_of(dossier(EXCHANGE, agent_copies=(copy,)), [])
    assert as_agent.what.startswith(f"Placement leg: {title}") and "01234" in as_agent.what
    for file in (filed(LENDING, "2", 1, "NO"), filed(LENDING, "2", 1, None, WRONG)):
        assert "Contract 1" in payments_among([], [file])[0].what


def test_a_contract_counts_before_its_result_comes_even_if_we_dispute_it():
    files = filed(LENDING, "1.8", 10, "NO"), filed(LENDING, "1.8", 20)
    assert [cash for day, cash in due(dossier(LENDING), *files) if day == TODAY] == [-m(20), -m(10)]


def test_the_cash_due_is_from_today_and_includes_earlier_tenders_repayments(bank, clock):
    bank.deliver("6G0-collection", "6G3")
    assert [one.day for one in cash_due(bank.desk)] == [TODAY, TODAY + timedelta(1)]
    clock.advance(86_400)
    assert [(one.day, one.amount > 0) for one in cash_due(bank.desk)] == [(clock().date(), True)]


def test_a_row_belongs_to_its_line_and_prices_only_what_was_filled():
    came = result(10, "9.9", level="98.5", worst="98")
    partly = dossier(MULTIPLE, sent("99 10", "97 10"), result=came)
    unexplained = dossier(UNIFORM, sent("98 5"), result=dealt(UNIFORM).result)
    lines = [partly, unexplained, dossier(BUYBACK)]
    rows = result_rows(lines)[:-1]
    assert [(row.id, row.auction) for row in rows] == [(x.id, x.auction) for x in lines]
    assert [row.our_price for row in rows] == [99, 98, None]
    assert result_rows([dossier(BOT, result=result(0))])[0].our_price is None


def test_the_caller_names_the_dealer_and_the_way_that_the_form_will_go():
    settings = Settings()
    said = script(settings, [UNIFORM])
    assert settings.dealer.name in said and settings.dealer.abi in said
    assert "e-mail" in said and "fax" in script(settings, [LENDING])


def test_a_forms_bids_are_in_euros_each_with_any_security_that_it_delivers(bank):
    assert form_values(bank.desk, EXCHANGE, bids(f"98 1 {OLD}", "97 2"))["bids"] == [
        {"quote": 98, "amount": 1_000_000, "isin": OLD},
        {"quote": 97, "amount": 2_000_000},
    ]


def test_a_share_of_an_unknown_offer_is_no_entitlement():
    line = dossier(replace(SUPPLEMENTARY, offered=None), share=Decimal(1))
    assert "€" not in next(supplementary_notes(line, [])).text


def test_the_cash_due_is_never_given_from_the_last_known_state(bank, monkeypatch):
    def away(*_, **__):
        raise JournalUnavailable("timed out")

    bank.deliver("6G0-collection", "6G3")
    monkeypatch.setattr(type(bank.desk.journal), "read", away)
    with pytest.raises(JournalUnavailable):
        cash_due(bank.desk)
