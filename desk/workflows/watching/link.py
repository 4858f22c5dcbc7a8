"""What can be said of the link to the Bank. Only a reply shows that it is up."""

from collections.abc import Collection
from datetime import datetime

from desk.domain.book.bank_position import Delivery, Sending
from desk.domain.core.language import tr
from desk.domain.core.money import show_seconds
from desk.domain.core.times import seconds_between, show_moment
from desk.domain.core.tone import Statement, Tone
from desk.gateway.contract import HasOutbox
from desk.workflows.bidding.overview import Overview
from desk.workflows.core.desk import Desk

COLLECTION_SECONDS = 3  # an adapter that takes longer to collect a file is taken to have stopped
_FRESH_SECONDS = 1800  # an older reply says nothing of the link now
_FORGOTTEN_SECONDS = 24 * 3600


def uncollected(desk: Desk, overview: Overview) -> frozenset[str]:
    """The CROs of unanswered messages that have been in the outbox too long."""
    gateway, now = desk.gateway, desk.clock()
    if not isinstance(gateway, HasOutbox):
        return frozenset()
    overdue = _unanswered(overview.sent, now, COLLECTION_SECONDS)
    return frozenset(one.reference for one in overdue if gateway.is_uncollected(one.reference))


def silence(overview: Overview, now: datetime, patience: float) -> Sending | None:
    """The first message that is overdue, if the Bank has answered nothing since it was sent."""
    heard = max((one.answer_seq for one in overview.sent), default=0)
    return next((one for one in _unanswered(overview.sent, now, patience) if one.seq > heard), None)


def link_state(
    overview: Overview, waiting: Collection[str], now: datetime, patience: float
) -> Statement:
    """Says what is known of the link while its folders can be reached.

    `waiting` is what `uncollected` gave.
    """
    if overview.remembered:
        return Statement(Tone.BAD, tr("journal unavailable: no message can be sent"))
    if waiting:
        return Statement(Tone.BAD, tr("a message has not left the outbox"))
    if unanswered := silence(overview, now, patience):
        when = show_moment(unanswered.sent_at, now)
        return Statement(Tone.BAD, tr("no reply to the message of {time}", time=when))
    last = max(overview.answered, key=lambda one: one.answer_seq, default=None)
    if not (last and last.answered_at and last.answered_at.date() == now.date()):
        return Statement(Tone.CAUTION, tr("link not tested today"))
    if seconds_between(last.answered_at, now) > _FRESH_SECONDS:
        when = show_moment(last.answered_at, now)
        return Statement(Tone.PLAIN, tr("last reply at {time}", time=when))
    took = show_seconds(seconds_between(last.sent_at, last.answered_at))
    return Statement(Tone.GOOD, tr("link up, last reply in {seconds} s", seconds=took))


def _unanswered(sent: list[Sending], now: datetime, seconds: float) -> list[Sending]:
    return [
        one
        for one in sent
        if one.delivery is Delivery.UNANSWERED
        and seconds < abs(seconds_between(one.sent_at, now)) < _FORGOTTEN_SECONDS
    ]
