"""How far this PC's clock is from the Bank's, as the Bank's replies reveal it."""

from collections.abc import Sequence

from desk.domain.book.bank_position import Sending
from desk.domain.core.language import tr
from desk.domain.core.money import show_seconds
from desk.domain.core.times import seconds_between

TOLERANCE_SECONDS = 2
_SHARP_SECONDS = 2


def clock_offset(answered: Sequence[Sending]) -> float | None:
    """Seconds by which we are ahead, from the latest acknowledgement.

    The Bank stamped it, to the whole second, between our sending and our reading it. Where those
    are far apart, only the part of the offset that is certain is given.
    """
    for sent in reversed(answered):
        if sent.bank_time and sent.answered_at:
            least = seconds_between(sent.bank_time, sent.sent_at) - 1
            most = seconds_between(sent.bank_time, sent.answered_at)
            return (
                (least + most) / 2 if most - least <= _SHARP_SECONDS else max(least, min(most, 0))
            )
    return None


def offset_text(offset: float) -> str:
    if abs(offset) < 1:
        return tr("This PC's clock is within a second of the Bank's.")
    if offset > 0:
        return tr(
            "This PC's clock is {seconds} s ahead of the Bank's.", seconds=show_seconds(offset)
        )
    return tr(
        "This PC's clock is {seconds} s behind the Bank's, so cut-offs come sooner than shown.",
        seconds=show_seconds(-offset),
    )
