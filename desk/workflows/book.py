"""The dossier of each auction, worked out from the journal. No state is stored apart from it."""

from collections.abc import Sequence

from desk.domain import describe
from desk.domain.dossier import Dossier
from desk.domain.figures import RuleBook
from desk.domain.position import Position
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.rni import optes
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.workflows.replay import ACKNOWLEDGEMENTS, received, sendings

AUCTION = "auction"
_MOST_CACHED = 500
_MOVES_THE_BASIS = ("6X0", "6G0", "6G6")


class Book:
    def __init__(self, rules: RuleBook) -> None:
        self._rules = rules
        self._cache: dict[str, Dossier] = {}

    def dossier(self, reader: Reader, auction_id: str) -> Dossier:
        return self.dossiers(reader, [auction_id])[0]

    def dossiers(self, reader: Reader, ids: Sequence[str]) -> list[Dossier]:
        if len(self._cache) > _MOST_CACHED:
            self._cache = {}
        versions = reader.versions(ids)
        found = []
        for auction_id in ids:
            dossier = self._cache.get(auction_id)
            if dossier is None or dossier.version != versions.get(auction_id):
                dossier = self._build(auction_id, reader.history(auction_id))
                self._cache[auction_id] = dossier
            found.append(dossier)
        return found

    def _build(self, auction_id: str, events: Sequence[Event]) -> Dossier:
        terms = [
            auction_of(message, self._rules)
            for _, message in received(events, *ANNOUNCEMENTS)
            if isinstance(message, ANNOUNCEMENTS)
        ]
        auction = terms[-1] if terms else None
        previous = next((old for old in reversed(terms) if old != auction), None)
        return Dossier(
            id=auction_id,
            auction=auction,
            version=events[-1].seq if events else 0,
            basis=max((event.seq for event in events if _moves_the_basis(event)), default=0),
            changes=describe.changed_terms(previous, auction) if previous and auction else (),
            cancelled=bool(received(events, optes.Cancellation)),
            position=_position(events),
        )


def _moves_the_basis(event: Event) -> bool:
    return event.action == Action.SENT or event.detail.get("type") in _MOVES_THE_BASIS


def _position(events: Sequence[Event]) -> Position:
    applications = sendings(events)
    ours = {application.reference for application in applications}
    answers = received(events, *ACKNOWLEDGEMENTS)
    strays = [answer.stamp for event, answer in answers if event.detail["answers"] not in ours]
    return Position(applications, max(strays, default=None))
