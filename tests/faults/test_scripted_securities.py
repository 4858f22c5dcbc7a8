"""Securities auctions whose figures are worked out by hand from Annex 3.

Cash is nominal x (price - fee) / 100, plus accrued interest. The 3% bond settles 83 days into a
half-year of 182, so it has accrued 15 x 83 / 182 = 6.840659 per 1,000.
"""

from decimal import Decimal
from typing import NamedTuple

import pytest

from desk.domain.core.comparisons import Agreed
from desk.domain.settling.reconcile import reconcile
from tests.faults.script import CUTOFF, Script
from tests.peers.second_bank import d1, isin, x0, x3, x4

M = 1_000_000
ISIN, OLD_ISIN, SETTLEMENT = isin("IT000590001"), isin("IT000590002"), "20261223"
BOND = {
    "description": "BTP 3,00% 01/10/2030",
    "security": "BTP",
    "issue": "20251001",
    "maturity": "20301001",
    "auction": "EMP",
    "max_bids": 5,
    "cutoff": CUTOFF,
    "settlement": SETTLEMENT,
    "offered": 2000 * M,
    "tick": "0.01",
    "minimum": M,
    "coupon": 3,
    "days": 83,
    "accrued": "6.840659",
}
BILL = BOND | {"description": "BOT 182 GG 23/06/2027", "security": "BOT", "tick": "0.001"}
BILL |= {"issue": SETTLEMENT, "maturity": "20270623", "coupon": 0, "days": 0, "accrued": 0}
LINKER = BOND | {"description": "BTPI 1,50% 01/10/2030", "security": "BTPI", "coupon": "1.5"}
LINKER |= {"accrued": "3.420330", "index_ratio": "1.04512"}  # 7.5 x 83 / 182


class Case(NamedTuple):
    terms: dict
    bids: list
    nominal: int
    cash: str
    accrued: str
    quote: str
    more: tuple = ()
    deliver: tuple = ()
    direction: str = "E"

    @property
    def key(self):
        return f"{ISIN}/00001/T/{self.direction}"


CASES = {
    # 50 + 60% of 50, all at 99.20 less 0.20: 79,200,000 + 547,252.72
    "uniform": Case(
        BOND | {"fee": "0.2"},
        [("99.25", 50 * M), ("99.20", 50 * M), ("99.10", 40 * M)],
        *(80 * M, "79747252.72", "547252.72", "99.20"),
        more=(d1(60),),
    ),
    # 100 / (1 + yield x 182 / 360) is 98.984 at 2.03 and 98.979 at 2.04: 98,984,000 + 19,795,800
    "bill": Case(
        BILL | {"auction": "ECR"},
        [("2.030", 100 * M), ("2.040", 50 * M), ("2.050", 30 * M)],
        *(120 * M, "118779800", "0", "2.034"),
        more=(d1(40, "2.025", "2.040", exclusion="3.030", safeguard="1.538"),),
    ),
    # Price and interest are indexed, and the fee is not: 42,431,872 + 142,986.21 - 80,000
    "index-linked": Case(
        LINKER | {"fee": "0.2"},
        [("101.60", 40 * M), ("101.40", 10 * M)],
        *(40 * M, "42494858.21", "142986.21", "101.50"),
    ),
    # The Treasury buys the cheapest, up to 99.30, each at its own price: 49,580,000 + 342,032.95
    "buyback": Case(
        BOND | {"auction": "BCP"},
        [("99.16", 50 * M), ("99.40", 20 * M)],
        *(50 * M, "49922032.95", "342032.95", "99.17"),
        more=(d1(100, "99.30", "99.00"),),
        direction="A",
    ),
    # 49,600,000 + 342,032.95. Against a bond bought back at 101, the ratio is 99.20 / 101.
    "exchange": Case(
        BOND | {"exchange": [OLD_ISIN], "max_bids": 10},
        [("99.25", 50 * M, OLD_ISIN)],
        *(50 * M, "49942032.95", "342032.95", "99.20"),
        deliver=((OLD_ISIN, "0.98218", 49_109_000),),
    ),
    # Our 6.25% of 300 million, at the ordinary auction's price: 18,600,000 + 128,262.36
    "supplementary": Case(
        BOND | {"auction": "ESUP", "max_bids": 1, "offered": 300 * M, "tick": 0},
        [(0, 30 * M)],
        *(18_750_000, "18728262.36", "128262.36", "99.20"),
    ),
}
FALSEHOODS = {
    "cash a cent out": lambda case: {"cash": Decimal(case.cash) + Decimal("0.01")},
    "accrued a cent out": lambda case: {"accrued": Decimal(case.accrued) + Decimal("0.01")},
    "nothing allotted": lambda case: {"nominal": 0, "cash": 0, "accrued": 0, "deliver": ()},
    "thrice the allotment": lambda case: {
        figure: 3 * Decimal(getattr(case, figure)) for figure in ("nominal", "cash", "accrued")
    },
}
each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


@pytest.fixture
def script(bank):
    bank.reopen({"dealer.specialist": True})
    return Script(bank)


def announce(script, case):
    script.bank_sends(x0, case.key, **case.terms)
    if case.terms["auction"] == "ESUP":
        script.bank_sends(x4, case.key, 2000 * M, "6.25")


def allot(script, case):
    offered = case.terms["offered"]
    figures = (case.nominal, case.cash, case.accrued, 2 * offered, offered, case.quote)
    script.bank_sends(x3, case.key, SETTLEMENT, *figures, case.deliver, case.more)


def bid_and_wait(script, case):
    announce(script, case)
    script.place(case.key, case.bids)
    script.wait_until(11, 10)


@each_case
def test_right_figures_are_checked_and_raise_no_alarm(script, case):
    bid_and_wait(script, case)
    allot(script, case)
    script.wait_until(17, 30)
    assert script.alarms() == set()
    checks = reconcile(script.spool.dossier(case.key)).checks
    # Without its ordinary auction, nothing bears out a supplementary's price.
    cash = Agreed.NOT_CHECKED if case.terms["auction"] == "ESUP" else Agreed.YES
    for what, agreed in (("Allotment", Agreed.YES), ("Cash", cash), ("Accrued", Agreed.YES)):
        assert any(one.agreed is agreed and one.text.startswith(what) for one in checks)
    if not case.deliver:
        assert script.cash_due() == {23: Decimal(case.cash) * (1 if case.direction == "A" else -1)}


@each_case
def test_a_wrong_figure_rings_until_the_bank_replaces_it(script, case):
    bid_and_wait(script, case)
    for name, falsehood in FALSEHOODS.items():
        allot(script, case._replace(**falsehood(case)))
        assert "result" in script.alarms(), name
        allot(script, case)
        assert script.alarms() == {"replaced"}, name


def test_a_wrong_nominal_to_deliver_rings(script):
    case = CASES["exchange"]
    bid_and_wait(script, case)
    allot(script, case._replace(deliver=((OLD_ISIN, "0.98218", 49_110_000),)))
    assert script.alarms() == {"result"}


@each_case
def test_a_result_ends_the_doubt_of_a_lost_acknowledgement(script, case):
    announce(script, case)
    script.place(case.key, [(quote, 2 * M, *rest) for quote, _, *rest in case.bids])
    script.send(case.key, case.bids)
    script.wait_until(11, 10)
    assert "unknown" in script.alarms()
    allot(script, case)
    dossier = script.spool.dossier(case.key)
    assert dossier.known and script.alarms() == set()
    assert [bid.amount for bid in dossier.standing] == [100 * bid[1] for bid in case.bids]


def test_a_result_that_comes_twice_or_not_at_all(script):
    case = CASES["uniform"]
    bid_and_wait(script, case)
    script.wait_until(17, 30)
    assert script.alarms() == {"no-result"}
    allot(script, case)
    allot(script, case)
    assert script.alarms() == set()
