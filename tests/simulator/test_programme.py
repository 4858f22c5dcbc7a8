from hypothesis import given
from hypothesis import strategies as st
from stdnum import isin

from desk.simulator.programme import _invented_isin


@given(st.integers(0, 600), st.dates())
def test_an_invented_isin_has_the_right_check_digit(series, maturity):
    assert isin.is_valid(_invented_isin(series, maturity))
