"""Alarms about what a repair of the journal has left for someone to look at."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from desk.domain.book.contracts import is_contract
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.journal.records import ORDERS, Event
from desk.workflows.bidding.overview import Overview
from desk.workflows.watching.result_alarms import Trouble

_RINGS_FOR = timedelta(days=4)  # longer than a long weekend
_CLASH_RINGS_FOR = timedelta(days=1)


def repair_troubles(overview: Overview, now: datetime) -> Iterator[Trouble]:
    """The alarms about missing events and clashes.

    Each trouble's `kind` is its alarm's whole key.
    """
    for event in (one for one in overview.awaited if now - one.at < _RINGS_FOR):
        text = tr(
            "The journal still lacks events from {seats}, so bids, orders and answers to contracts"
            " may be missing. Open Asta Desk there.",
            seats=event.detail["seat"],
        )
        if event.detail["seat"]:
            yield Trouble(f"awaited/{event.detail['head']}", Tone.CAUTION, text)
    for event in (one for one in overview.clashes if now - one.at < _CLASH_RINGS_FOR):
        yield Trouble(f"clash/{event.seq}", Tone.BAD, _clash_text(event))


def _clash_text(event: Event) -> str:
    if is_contract(event.subject):
        return tr(
            "{contract} was answered at two seats, each unaware of the other. The later answer is"
            " shown. Ask the Bank which it holds.",
            contract=event.subject,
        )
    return tr(
        "{auction}: these orders were changed at two seats, each unaware of the other: {orders}."
        " The later change stands. Check them with the clients.",
        auction=event.subject.removeprefix(ORDERS),
        orders=", ".join(event.detail["clashes"]),
    )
