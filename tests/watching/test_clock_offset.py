"""The Bank stamps a reply, to the whole second, between our sending and our reading it."""

import pytest

from desk.domain.watching import clock_offset as watching
from desk.domain.watching.clock_offset import clock_offset, offset_text
from tests.support.facts import NOW, at, sent


@pytest.mark.parametrize(
    ("left", "read", "offset"), [(10, 11, 10), (10, 12, 9), (-12, -10, -10), (-5, 5, 0)]
)
def test_a_slow_reply_gives_only_the_part_of_the_offset_that_is_certain(left, read, offset):
    answered = sent(sent_at=at(left), answered_at=at(read), bank_time=NOW)
    assert clock_offset([answered, sent(answered_at=NOW)]) == offset


@pytest.mark.parametrize(
    ("offset", "said"), [(0.9, "within"), (1, " 1.0 s ahead"), (-1.5, " 1.5 s behind")]
)
def test_the_offset_is_told_with_its_direction(offset, said):
    assert said in offset_text(offset)


@pytest.mark.parametrize(("seconds", "rings"), [(2, False), (3, True)])
def test_a_difference_of_over_two_seconds_is_too_much(seconds, rings):
    answered = sent(sent_at=at(seconds), answered_at=at(seconds + 1), bank_time=NOW)
    assert (clock_offset([answered]) > watching.TOLERANCE_SECONDS) is rings
