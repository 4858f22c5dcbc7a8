from dataclasses import replace
from decimal import Decimal

from PySide6.QtCore import Qt

from desk.domain.book.results import Result
from desk.domain.core.money import cents
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend
from desk.ui.rounds.round_results import RoundResults
from desk.workflows.rounds.round_results import result_rows
from tests.support.samples import BTP, auction, sample

OTHER = "IT0005729949/00005/T/E"


def two_lines(bank, result="6X3-btp"):
    bank.deliver("6X0-btp", sample("6X0-btp", {"6C0": OTHER, "020": "00000000102"}))
    bank.place(BTP, "96,52 50m", "96,49 25m", "96,40 10m")
    bank.place(OTHER, "96,50 20m")
    bank.deliver(result)
    return [bank.dossier(BTP), bank.dossier(OTHER)]


def test_each_line_has_the_figures_of_its_6x3_and_the_total_says_what_is_missing(bank):
    first, second, total = result_rows(two_lines(bank))
    assert (first.bid, first.allotted) == (cents(85_000_000), cents(75_000_000))
    assert first.level == first.our_price == Decimal("96.48")
    assert (first.cover, first.cash) == (Decimal("1.49"), -72_473_736_30)
    # By bisection on the twenty half-yearly coupons of 2, compounded yearly: 4.4918.
    assert abs(first.level_yield - Decimal("4.4918")) < Decimal("0.001")
    assert first.our_yield == first.level_yield
    assert first.verdict == (Tone.GOOD, "agrees")
    assert (second.allotted, second.cash, second.verdict.text) == (None, None, "no result yet")
    assert (total.bid, total.allotted, total.cash) == (
        cents(105_000_000),
        first.allotted,
        first.cash,
    )
    assert total.verdict == (Tone.CAUTION, "results: 1 of 2")


def test_a_difference_is_spelt_out_under_the_table(bank, qtbot):
    wrong = sample("6X3-btp", {"6CD": "000000007500000000/000000007257373630/000000000026373630"})
    qtbot.addWidget(results := RoundResults(Backend(bank.desk)))
    results.show_round(two_lines(bank, wrong))
    assert "72,573,736.30 | differs" in results.table.text()
    assert "Clearing\nprice" in [
        results.table.model().headerData(n, Qt.Orientation.Horizontal) for n in range(9)
    ]
    assert "72,473,736.30" in results.differences.text()
    assert results.detail.fills.text().count("filled") == 2
    results.table.selectRow(1)
    assert results.detail.isHidden()


def test_in_a_multiple_yield_auction_our_yield_is_weighted_by_what_each_bid_got(bank):
    bank.deliver("6X0-bot")
    bot = auction("6X0-bot").id
    bank.place(bot, "2,000 30m", "2,040 10m", "2,100 5m")
    result = Result(
        stamp=bank.clock(),
        allotted=cents(40_000_000),
        total_allotted=cents(1_000_000_000),
        level=Decimal("2.030"),
        best=Decimal("2.000"),
        worst=Decimal("2.050"),
    )
    line, _ = result_rows([replace(bank.dossier(bot), result=result)])
    assert (line.level_yield, line.our_yield) == (Decimal("2.050"), Decimal("2.010"))


def test_what_we_bid_is_unknown_while_a_message_is_unanswered(bank):
    bank.deliver("6X0-btp")
    bank.submit(BTP, "96,52 50m")
    assert [row.bid for row in result_rows([bank.dossier(BTP)])] == [None, None]
