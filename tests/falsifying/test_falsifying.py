import random
from datetime import date
from decimal import Decimal
from itertools import permutations

import pytest

from desk.rni.catalogue import MODELS, SENT_BY_DEALERS
from desk.rni.field_checks import FIELD_CHECKS
from tests.falsifying import old_faults
from tests.falsifying.figures import Bond, forward_value
from tests.falsifying.trial import DAYS_IN_A_CYCLE, make_day, try_day


def test_every_part_of_every_message_of_the_banks_is_in_the_table():
    parts = {
        kind: {f"{field.idc}.{part.name}" for field in model.layout.fields for part in field.parts}
        for kind, model in MODELS.items()
        if kind not in SENT_BY_DEALERS
    }
    assert {kind: set(checks) for kind, checks in FIELD_CHECKS.items()} == parts


@pytest.mark.parametrize("number", [*range(DAYS_IN_A_CYCLE), 814, 875])
def test_a_right_day_is_silent_and_a_wrong_one_rings(number):
    found = try_day(number, lies=1)
    assert found.failures == []
    assert found.counts["changes"] == 2


@pytest.mark.parametrize("name", old_faults.FAULTS)
def test_an_old_fault_is_caught(name):
    fault = old_faults.FAULTS[name]
    seed = old_faults.first_day_to_catch(fault)
    assert seed is not None
    assert old_faults.faults_on(fault, seed) == []


def test_a_small_day_is_played_in_every_order_that_can_happen():
    day = make_day("cancelled", 0)
    announced, sent, answered, _ = day.steps
    possible = {
        order
        for order in permutations(day.steps)
        if order[:2] == (announced, sent) and answered in order[2:]
    }
    assert set(map(tuple, day.orders(random.Random(0), 10))) == possible


def test_the_figures_follow_annex_3():
    """4% for 32 days of 182, and 100 million at 1.80% for 7 days of 360."""
    days = (date(2026, 10, 1), date(2036, 10, 1), date(2026, 11, 2))
    bond = Bond("", "BTP", *days, Decimal(4), fee=Decimal("0.2"))
    cash = bond.cash([(Decimal("96.48"), 50_000_000)])
    assert cash == (Decimal("48315824.20"), Decimal("175824.20"))
    assert forward_value(10**8, Decimal("1.8"), date(2027, 1, 1), date(2027, 1, 8)) == 100_035_000
