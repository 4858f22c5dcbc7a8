"""OPTES tenders whose figures are worked out by hand from Annex 3.

Each runs for 7 days, so its forward value is amount x (1 + rate x 7 / 36,000).
"""

from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

import pytest

from desk.domain.book.recovery_forms import Fate
from tests.faults.script import CUTOFF, MORNING, Script
from tests.peers.second_bank import g0, g3, g6, g7, returned
from tests.support.recovery import send_form

M, KEY, REPAYMENT = 1_000_000, "T/2026/0500", CUTOFF + timedelta(days=7)


class Case(NamedTuple):
    side: str
    kind: str
    rate: str  # the limit, or the fixed rate
    bids: list
    allotted: list
    contracts: list  # rate, spot value, forward value


CASES = {
    "collection": Case(
        *("LA", "VR/MR", "2.4"),
        [("2.05", 300 * M), ("2.1", 200 * M), ("2.2", 50 * M)],
        [("2.05", 300 * M), ("2.1", 100 * M), ("2.2", 0)],
        [("2.05", 300 * M, "300119583.33"), ("2.1", 100 * M, "100040833.33")],
    ),
    # The share at the margin is Annex 3's own, which is rounded to the euro.
    "investment": Case(
        *("LP", "VR/MR", "1.5"),
        [("2.1", 100 * M), ("2", 500 * M)],
        [("2.1", 100 * M), ("2", 468_354_431)],
        [("2.1", 100 * M, "100040833.33"), ("2", 468_354_431, "468536568.83")],
    ),
    "single rate": Case(
        *("LA", "VR/SR", "2.4"),
        [("2.05", 100 * M)],
        [("2.05", 100 * M)],
        [("2.1", 100 * M, "100040833.33")],
    ),
    "fixed rate": Case(
        *("LA", "FR/  ", "2"),
        [("2", 200 * M)],
        [("2", 150 * M)],
        [("2", 150 * M, "150058333.33")],
    ),
}
COLLECTION = CASES["collection"]
each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


@pytest.fixture
def script(bank):
    return Script(bank)


def announce(script, case):
    script.bank_sends(g0, KEY, case.side, CUTOFF, REPAYMENT, 2000 * M, case.rate, case.kind)


def allot(script, case, cro):
    script.wait_until(11, 10)
    script.bank_sends(g3, KEY, cro, case.allotted)


def bid_and_win(script, case):
    announce(script, case)
    allot(script, case, script.place(KEY, case.bids))


def contract(script, case, number, figures):
    script.bank_sends(g7, KEY, case.side, number, CUTOFF, REPAYMENT, *figures, case.kind)


def settle(script, case):
    for number, figures in enumerate(case.contracts, 1):
        contract(script, case, number, figures)
        assert "contract-differs" not in script.alarms()
        script.answer(number, "SI")
    script.wait_until(17, 30)


@each_case
def test_right_figures_raise_no_alarm(script, case):
    bid_and_win(script, case)
    settle(script, case)
    assert script.alarms() == set()
    ours = 1 if case.side == "LP" else -1
    assert script.cash_due() == {
        21: ours * sum(spot for _, spot, _ in case.contracts),
        28: -ours * sum(Decimal(forward) for _, _, forward in case.contracts),
    }


@each_case
@pytest.mark.parametrize("wrong", ["forward value", "amount"])
def test_a_wrong_contract_rings_until_the_bank_corrects_it(script, case, wrong):
    bid_and_win(script, case)
    rate, spot, forward = case.contracts[0]
    if wrong == "amount":  # 36 million earn 7,000 for each point of rate
        spot, forward = spot + 36 * M, Decimal(forward) + 36 * M + 7000 * Decimal(rate)
    else:
        forward = Decimal(forward) + Decimal("0.01")
    contract(script, case, 1, (rate, spot, forward))
    assert "contract-differs" in script.alarms()
    script.answer(1, "NO")
    settle(script, case)
    assert script.alarms() <= {"replaced"}


@each_case
def test_more_than_was_bid_rings(script, case):
    (rate, amount), *_ = case.bids
    bid_and_win(script, case._replace(allotted=[(rate, amount + 1), *case.allotted[1:]]))
    assert "result" in script.alarms()


def test_a_contract_that_never_comes_rings(script):
    bid_and_win(script, COLLECTION)
    settle(script, COLLECTION._replace(contracts=COLLECTION.contracts[:1]))
    assert script.alarms() == {"no-contract"}


@pytest.mark.parametrize("amendment_arrived", [True, False])
def test_the_result_names_the_application_that_stood(script, amendment_arrived):
    announce(script, COLLECTION)
    if amendment_arrived:
        script.place(KEY, [("2.3", 10 * M)])
        stood = script.send(KEY, COLLECTION.bids)
    else:
        stood = script.place(KEY, COLLECTION.bids)
        script.send(KEY, [("2.3", 10 * M)])
    allot(script, COLLECTION, stood)
    settle(script, COLLECTION)
    dossier = script.spool.dossier(KEY)
    assert dossier.known and len(dossier.standing) == 3 and script.alarms() == set()


def test_a_wrong_date_a_cancellation_and_a_rerun(script):
    announce(script, COLLECTION)
    script.clock.now = MORNING + timedelta(days=1)
    script.send(KEY, [("2.3", 10 * M)])
    script.spool.deliver(returned(script.spool.sent()[-1], ("D31", "522")).encode())
    script.wait_until(10, 5)
    script.place(KEY, [("2.3", 20 * M)])
    assert "D31:21122026" in script.spool.sent()[-1]
    script.bank_sends(g6, KEY)
    announce(script, COLLECTION)
    dossier = script.spool.dossier(KEY)
    assert dossier.known and dossier.standing == () and "reopened" in script.alarms()
    allot(script, COLLECTION, script.place(KEY, COLLECTION.bids))
    settle(script, COLLECTION)
    assert script.alarms() <= {"reopened"}


def test_a_repeat_that_is_returned_may_stand_in_the_rerun(script):
    announce(script, COLLECTION)
    script.send(KEY, COLLECTION.bids)
    script.bank_sends(g6, KEY)
    announce(script, COLLECTION)
    script.spool.deliver(returned(script.spool.sent()[-1], ("601", "523")).encode())
    dossier = script.spool.dossier(KEY)
    assert not dossier.known and sorted(map(len, dossier.possible)) == [0, 3]


def test_a_form_dated_by_a_fast_clock_does_not_stand_in_the_rerun(equipped):
    script = Script(equipped)
    announce(script, COLLECTION)
    script.wait_until(10, 30)
    send_form(script.desk, KEY, Fate.RECEIVED, "2,05 10m")
    script.wait_until(10, 5)
    script.bank_sends(g6, KEY)
    announce(script, COLLECTION)
    dossier = script.spool.dossier(KEY)
    assert dossier.standing == () and not dossier.position.locked
