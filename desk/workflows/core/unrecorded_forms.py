"""Telling the other seats of a recovery form that the journal could not take.

The form outranks any message, and its seat may be switched off before the journal is back. So the
seat leaves a notice in the inbox. Whoever next reaches the journal records that the form is
awaited, which holds its auction in doubt until the form's own event arrives.
"""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from desk.gateway.contract import NoticeBoard
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.sightings import Sighting, as_a_name
from desk.journal.writer import Writer
from desk.workflows.core.waiting import WaitingEvent

_NAME = re.compile(r"(\w+)\.form\.(\w+)\.([\w-]*)\.(\w+)\.((?:[2-7][0-9a-f])+)", re.ASCII)


class UnrecordedForm(NamedTuple):
    event_id: str
    seat_id: str
    seat: str
    origin: str
    subject: str

    @property
    def name(self) -> str:
        parts = (self.seat_id, as_a_name(self.seat), self.origin, self.subject.encode().hex())
        return ".".join((self.event_id, "form", *parts))


def forms_named(names: Iterable[str]) -> list[UnrecordedForm]:
    found = (match.groups() for name in names if (match := _NAME.fullmatch(name)))
    return [
        UnrecordedForm(event_id, seat_id, seat, origin, bytes.fromhex(subject).decode())
        for event_id, seat_id, seat, origin, subject in found
    ]


def exchange(
    board: NoticeBoard | None, seat: Sighting, waiting: Collection[WaitingEvent]
) -> list[UnrecordedForm]:
    """Makes this seat's notices match what waits at it, and gives the other seats'."""
    if not board:
        return []
    posted = [one for one in forms_named(board.notices()) if one.origin == seat.origin]
    ours = {one.name for one in posted if one.seat_id == seat.seat_id}
    due = {
        UnrecordedForm(event.id, seat.seat_id, seat.seat, seat.origin, event.subject).name
        for event in waiting
        if event.action in (Action.FORM_SENT, Action.FORM_FATE)
    }
    for name in sorted(due - ours):
        board.post(name)
    for name in sorted(ours - due):
        board.remove(name)
    return [one for one in posted if one.seat_id != seat.seat_id]


def unknown_to(reader: Reader, forms: Iterable[UnrecordedForm]) -> list[UnrecordedForm]:
    def is_known(form: UnrecordedForm) -> bool:
        details = (event.detail for event in reader.history(form.subject))
        return any(form.event_id in (one.get("id"), one.get("head")) for one in details)

    return [form for form in forms if not is_known(form)]


def await_forms(writer: Writer, forms: Iterable[UnrecordedForm]) -> None:
    for form in unknown_to(writer, forms):
        detail = {"seat": form.seat, "events": 0, "head": form.event_id}
        writer.record(Action.AWAITED, form.subject, detail)
