"""Telling the other seats of a recovery form that the journal could not take.

The form outranks any message, and its seat may be switched off before the journal is back. So the
seat leaves a notice in the inbox. Whoever next reaches the journal records that the form is
awaited, which holds its auction in doubt until the form's own event arrives. While the journal is
away, each seat's view has that same event from the notice. A form that the notice names has left.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.times import ROME
from desk.gateway.contract import NoticeBoard
from desk.journal.reader import Reader
from desk.journal.records import Action, Author
from desk.journal.sightings import Sighting, as_a_name, short_id
from desk.journal.writer import Writer
from desk.workflows.core.waiting import WaitingEvent

_NAME = re.compile(
    r"(\w+)\.form\.(\w+)\.([\w-]*)\.(\w+)\.((?:[2-7][0-9a-f])+)(?:\.(\w+)\.(\d{1,10}))?", re.ASCII
)


class UnrecordedForm(NamedTuple):
    event_id: str
    seat_id: str
    seat: str
    origin: str
    subject: str
    left: str = ""  # the `short_id` of the form's reference, if the form has left
    second: int = 0  # when it left, in Unix time

    @property
    def name(self) -> str:
        parts = (self.seat_id, as_a_name(self.seat), self.origin, self.subject.encode().hex())
        sending = (self.left, str(self.second)) if self.left else ()
        return ".".join((self.event_id, "form", *parts, *sending))

    @property
    def awaited(self) -> WaitingEvent:
        at = datetime.fromtimestamp(self.second, ROME)
        detail = {"seat": self.seat, "events": 0, "head": self.event_id}
        return WaitingEvent(
            author=Author(self.seat, self.seat, at),
            action=Action.AWAITED,
            subject=self.subject,
            detail=detail | ({"left": self.left, "at": at.isoformat()} if self.left else {}),
        )


def forms_named(names: Iterable[str]) -> list[UnrecordedForm]:
    found = (match.groups("") for name in sorted(names) if (match := _NAME.fullmatch(name)))
    return [
        UnrecordedForm(
            event_id, seat_id, seat, origin, bytes.fromhex(subject).decode(), left, int(second or 0)
        )
        for event_id, seat_id, seat, origin, subject, left, second in found
    ]


def exchange(
    board: NoticeBoard | None, seat: Sighting, waiting: Collection[WaitingEvent]
) -> list[UnrecordedForm]:
    """Makes this seat's notices match what waits at it, and gives the other seats'."""
    if not board:
        return []
    posted = _posted(board, seat)
    ours = {one.name for one in posted if one.seat_id == seat.seat_id}
    due = {one.name for one in _due(seat, waiting)}
    for name in sorted(due - ours):
        board.post(name)
    for name in sorted(ours - due):
        board.remove(name)
    return [one for one in posted if one.seat_id != seat.seat_id]


def heard_of(board: NoticeBoard | None, seat: Sighting, known: Reader) -> list[WaitingEvent]:
    """The events that `await_forms` would record, for a view while the journal is away."""
    theirs = [one for one in _posted(board, seat) if one.seat_id != seat.seat_id] if board else []
    return [form.awaited for form in unknown_to(known, theirs)]


def _posted(board: NoticeBoard, seat: Sighting) -> list[UnrecordedForm]:
    return [one for one in forms_named(board.notices()) if one.origin == seat.origin]


def _due(seat: Sighting, waiting: Collection[WaitingEvent]) -> Iterator[UnrecordedForm]:
    """The notices that this seat owes, for the forms whose events wait here.

    A discarded form needs none, and a mail that failed takes its notice back.
    """
    told = (event for event in waiting if event.action in (Action.FORM_SENT, Action.FORM_FATE))
    events = [event for event in told if "discarded" not in event.detail]
    fates = {event.detail["form"]: event.detail.get("fate", Fate.SENT) for event in events}
    for event in events:
        notice = UnrecordedForm(event.id, seat.seat_id, seat.seat, seat.origin, event.subject)
        reference = event.detail["form"]
        if event.action == Action.FORM_SENT and Fate(fates[reference]).has_left:
            second = int(event.author.at.timestamp())
            notice = notice._replace(left=short_id(reference), second=second)
        yield notice


def unknown_to(reader: Reader, forms: Iterable[UnrecordedForm]) -> list[UnrecordedForm]:
    def is_known(form: UnrecordedForm) -> bool:
        details = (event.detail for event in reader.history(form.subject))
        return any(form.event_id in (one.get("id"), one.get("head")) for one in details)

    return [form for form in forms if not is_known(form)]


def await_forms(writer: Writer, forms: Iterable[UnrecordedForm]) -> None:
    for form in unknown_to(writer, forms):
        writer.record(Action.AWAITED, form.subject, form.awaited.detail)
