"""The released functions for events that wait, as thin callers of `Desk`."""

import logging
from typing import Any

from desk.domain.book.dossier import Dossier
from desk.journal.records import Action, Event
from desk.workflows.core.desk import Desk

log = logging.getLogger(__name__)


def record(
    desk: Desk, action: Action, subject: str, detail: dict[str, Any], document: bytes | None = None
) -> None:
    desk.record(action, subject, detail, document)


def catch_up(desk: Desk) -> None:
    if waiting_events(desk) and (away := desk.catch_up()):
        raise away


def waiting_events(desk: Desk) -> list[Event]:
    return [event.as_event(number) for number, event in enumerate(desk.waiting.events().values())]


def best_known(desk: Desk, auction_id: str) -> Dossier:
    desk.catch_up()
    return desk.dossier(auction_id)
