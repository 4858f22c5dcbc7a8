from datetime import date, timedelta

import QuantLib as ql  # noqa: N813

from desk.domain.core.calendar import is_business_day
from tests.peers.quantlib import day


def test_every_day_to_the_longest_maturity_is_as_in_quantlibs_target():
    first, last, target = date(1990, 1, 1), date(2198, 12, 31), ql.TARGET()
    days = (first + timedelta(days=number) for number in range((last - first).days + 1))
    assert [one for one in days if is_business_day(one) != target.isBusinessDay(day(one))] == []
