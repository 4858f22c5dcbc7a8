"""The side and the sums above a round, and in its table of results."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from desk.domain.arithmetic.valuation import valuer_for
from desk.ui.rounds.round_header import _at_stake, _outcome
from desk.ui.rounds.round_results import _columns
from desk.workflows.rounds.round_results import result_rows
from tests.support.facts import (
    BOT,
    BUYBACK,
    SUPPLEMENTARY,
    UNIFORM,
    dossier,
    result,
    sent,
    unanswered,
    with_security,
)


class Card:
    """What the totals read of a line's card, without the widget."""

    def __init__(self, line):
        self.dossier, self.auction = line, line.auction
        self.if_sent = line.standing if line.known else None

    def cash_of(self, bids):
        each = [valuer_for(self.auction).cash(bid.quote, bid.amount) for bid in bids]
        return None if None in each else sum(each)


def line(terms, millions, allotted=None, cash=None):
    sides = {"settlement": terms.settlement, "dealer_pays": terms is not BUYBACK}
    came = None if allotted is None else result(allotted, cash, level="90", **sides)
    return dossier(terms, sent(f"90 {millions}"), result=came)


def figures(summed, *lines):
    return dict(summed([Card(one) for one in lines]))


def test_before_the_cut_off_what_we_sell_is_set_against_what_we_buy():
    buy, sell = line(UNIFORM, 10), line(BUYBACK, 30)
    assert figures(_at_stake, buy) == {"We bid": "10 mln", "Cash, if filled": "9.00 mln"}
    assert figures(_at_stake, buy, sell) == {"We bid": "40 mln", "Cash in, if filled": "18.00 mln"}
    assert figures(_at_stake, dossier(UNIFORM)) == {
        "We bid": "0 mln",
        "Cash, if filled": "0.00 mln",
    }
    assert list(figures(_at_stake, buy, line(SUPPLEMENTARY, 5)).values()) == ["15 mln", "?"]
    assert list(figures(_at_stake, buy, dossier(BUYBACK, unanswered("90 1"))).values()) == ["?"] * 2


def test_after_the_results_the_net_cash_has_its_side():
    bought, sold = line(UNIFORM, 20, 10, 9), line(BUYBACK, 30, 30, 27)
    assert figures(_outcome, bought) == {
        "We bid": "20 mln",
        "Allotted": "10 mln",
        "We pay": "9.00 mln",
    }
    assert figures(_outcome, bought, sold)["We receive"] == "18.00 mln"
    assert figures(_outcome, line(BUYBACK, 30, 0))["We receive"] == "0.00 mln"
    assert figures(_outcome, line(BUYBACK, 30, 0), line(UNIFORM, 20, 10))["We pay"] == "?"
    assert figures(_outcome, bought, line(BUYBACK, 30))["Allotted, in 1 of 2 lines"] == "10 mln"
    assert figures(_outcome, dossier(UNIFORM, unanswered("90 1"))) == {
        "We bid": "?",
        "Allotted": "awaited",
    }


def test_the_table_says_that_we_receive_only_if_every_line_is_a_sale():
    def cash(*lines):
        rows = result_rows(lines)
        column = _columns(rows, in_millions=True)[-2]
        return column.title, [column.cell(row) for row in rows]

    bought, sold = line(UNIFORM, 20, 10, 9), line(BUYBACK, 30, 30, 27)
    assert cash(sold) == ("We receive (€)", ["27,000,000.00"] * 2)
    assert cash(bought, sold) == (
        "We pay (€)",
        ["9,000,000.00", "-27,000,000.00", "-18,000,000.00"],
    )


def test_an_empty_buyback_brings_no_cash_in():
    assert "Cash, if filled" in figures(_at_stake, dossier(BUYBACK))


def cells(*lines, in_millions=True):
    rows = result_rows(lines)
    columns = _columns(rows, in_millions)
    return [[column.cell(row) for column in columns] for row in rows], [x.title for x in columns]


def test_each_figure_of_a_result_is_under_its_own_heading():
    came = result("1.5", "1.484985", level="2", worst="2.1", settlement=BOT.settlement)
    bill = dossier(BOT, sent("2 1.5", "2.2 2"), result=came)
    (row, whole), titles = cells(bill)
    assert row[:-1] == [
        BOT.security.description,
        "3.5",
        "1.5",
        "2.100",
        "2.100",
        "98.999",
        "2.000",
        "2.00",
        "1,484,985.00",
    ]
    assert row[-1].text == "agrees" and whole[1:-1] == ["3.5", "1.5", *[""] * 5, "1,484,985.00"]
    assert titles[1] == "We bid (mln)"
    (row, _), titles = cells(bill, in_millions=False)
    assert (titles[1], row[1]) == ("We bid (€)", "3,500,000")
    assert cells(line(UNIFORM, 10, 10, 9))[0][0][1:3] == ["10", "10"]


def test_a_figure_that_is_not_known_is_not_shown_as_one():
    (row, _), _ = cells(dossier(UNIFORM, unanswered("90 1")))
    assert row[1] == "unknown" and len(set(row[2:-1])) == 1 and row[2] and not row[2][0].isdigit()


def test_a_fitted_yield_says_so():
    floater = with_security(UNIFORM, kind="CCTEU", coupon=Decimal(0), accrued=Decimal("0.1"))
    floater = replace(floater, settlement=date(2027, 4, 11))
    (row, _), _ = cells(dossier(floater, result=result(0, level="100")))
    assert row[4].startswith("3.") and "fitted" in row[4] and "fitted" not in row[6]
