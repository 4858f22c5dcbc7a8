"""A half is rounded up. Each half here follows an even digit, where half-even would differ."""

from decimal import Decimal

import pytest

from desk.domain.core.money import cents, rounded


@pytest.mark.parametrize(("euros", "expected"), [("0.005", 1), ("1.025", 103), ("-1.025", -103)])
def test_half_a_cent_goes_away_from_zero(euros, expected):
    assert cents(Decimal(euros)) == expected


@pytest.mark.parametrize(
    ("number", "places", "expected"),
    [("2.5", 0, "3"), ("96.5245", 3, "96.525"), ("-0.125", 2, "-0.13")],
)
def test_a_half_is_rounded_away_from_zero(number, places, expected):
    assert rounded(Decimal(number), places) == Decimal(expected)
