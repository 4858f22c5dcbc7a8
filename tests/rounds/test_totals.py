"""The side and the sums above a round, and in its table of results."""

from desk.domain.arithmetic.valuation import valuer_for
from desk.ui.rounds.round_band import _at_stake, _outcome
from desk.ui.rounds.round_results import _columns
from desk.workflows.rounds.round_results import result_rows
from tests.support.facts import BUYBACK, SUPPLEMENTARY, UNIFORM, dossier, result, sent, unanswered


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
