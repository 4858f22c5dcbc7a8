"""Whether an auction is cancelled, or has been void and is being run again."""

from collections.abc import Sequence
from datetime import datetime

from desk.book.cutoffs import Announced
from desk.book.sendings import from_the_bank
from desk.journal.records import Action, Event
from desk.protocol.messages import Allotment, Cancellation


def cancellation(
    events: Sequence[Event], announced: Sequence[Announced]
) -> tuple[bool, Announced | None]:
    """Whether it is cancelled, or else the announcement that opened it again."""
    results = [message for _, message in from_the_bank(events, Allotment)]
    stamps = [message.stamp for _, message in from_the_bank(events, Cancellation)]
    if stamps:
        reopening = next((one for one in announced if one.stamp > stamps[-1]), None)
        return reopening is None, reopening
    entered = _entered(events)
    # A tender's result gives no totals, so it cannot say that nobody was allotted anything.
    void = [x.stamp for x in results if x.result.settlement and not x.result.total_allotted]
    reruns = (_rerun_after(end, announced) for end in sorted(filter(None, (*void, entered)))[::-1])
    reopening = next(filter(None, reruns), None)
    # The Bank's own word outranks what a user took from the news feed.
    has_result = any(not reopening or one.stamp >= reopening.stamp for one in results)
    is_cancelled = entered and not has_result and not (reopening and reopening.stamp > entered)
    return bool(is_cancelled), reopening


def _entered(events: Sequence[Event]) -> datetime | None:
    last = next((e for e in reversed(events) if e.action == Action.CANCELLATION_ENTERED), None)
    return last.at if last and last.detail["cancelled"] else None


def _rerun_after(end: datetime, announced: Sequence[Announced]) -> Announced | None:
    """The announcement that opened the auction again. A repeat after its own cut-off does not."""
    return next((one for one in announced if end < one.stamp < one.auction.cutoff), None)
