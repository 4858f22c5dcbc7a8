"""The dossier of each auction, worked out from the journal. No state is stored apart from it."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from desk.domain import describe
from desk.domain.auction import Agreement, Auction, Operation
from desk.domain.dossier import Dossier
from desk.domain.figures import RuleBook
from desk.domain.people import Proposal, Request
from desk.domain.position import Position
from desk.domain.results import Result
from desk.journal.reader import Reader, restored_time
from desk.journal.records import Action, Event
from desk.rni import optes, securities
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.applications import is_tender
from desk.rni.outcomes import RESULTS, result_of
from desk.workflows.hand_terms import HandTerms, provisional_id
from desk.workflows.recovery_replay import (
    consent_in,
    forms_in,
    is_order_unknown,
    restored_bids,
)
from desk.workflows.replay import ACKNOWLEDGEMENTS, received, sendings

AUCTION = "auction"
_MOST_CACHED = 500
_DECISIVE_MESSAGES = ("6X0", "6G0", "6G6")
_DECISIVE_ACTIONS = (
    Action.SENT,
    Action.FORM_SENT,
    Action.FORM_FATE,
    Action.CUTOFF_EXTENDED,
    Action.TERMS_ENTERED,
    Action.RESTORED,
)


_ENDS_A_REQUEST = (Action.APPROVAL_DECLINED, Action.APPROVAL_VOIDED)


class _Cached(NamedTuple):
    dossier: Dossier
    events: Sequence[Event]


class Book:
    def __init__(self, rules: RuleBook) -> None:
        self._rules = rules
        self._cache: dict[str, _Cached] = {}

    def dossier(self, reader: Reader, auction_id: str) -> Dossier:
        return self.dossiers(reader, [auction_id])[0]

    def dossiers(self, reader: Reader, ids: Sequence[str]) -> list[Dossier]:
        """Terms entered by hand are left out where their announcement is among `ids`."""
        if len(self._cache) > _MOST_CACHED:
            self._cache = {}
        cached = {one: known.dossier for one in ids if (known := self._cache.get(one))}
        aliases = [alias for dossier in cached.values() for alias in dossier.aliases]
        versions = reader.versions([*ids, *aliases]) if cached else {}

        def is_current(dossier: Dossier) -> bool:
            names = (dossier.id, *dossier.aliases)
            return dossier.version == max(versions.get(name, 0) for name in names)

        found = [
            cached[one] if one in cached and is_current(cached[one]) else self._read(reader, one)
            for one in ids
        ]
        matched = {alias for dossier in found for alias in dossier.aliases}
        return [dossier for dossier in found if dossier.id not in matched]

    def last_known(self, auction_id: str, since: Sequence[Event]) -> Dossier:
        """Without the journal: as last read, with the events that wait to be recorded."""
        dossier, events = self._cache.get(auction_id, (Dossier(id=auction_id), ()))
        ours = [event for event in since if event.subject in (auction_id, *dossier.aliases)]
        return self._build(auction_id, [*events, *ours], dossier.aliases) if ours else dossier

    def forget(self) -> None:
        self._cache = {}

    def last_read(self) -> dict[str, Dossier]:
        return {auction_id: cached.dossier for auction_id, cached in self._cache.copy().items()}

    def _read(self, reader: Reader, auction_id: str) -> Dossier:
        events = reader.history(auction_id)
        aliases = self._aliases(events)
        if aliases:
            events = sorted(events + reader.history(*aliases), key=lambda event: event.seq)
        dossier = self._build(auction_id, events, aliases)
        self._cache[auction_id] = _Cached(dossier, events)
        return dossier

    def _announced(self, events: Sequence[Event]) -> list[Auction]:
        return [
            auction_of(message, self._rules)
            for _, message in received(events, *ANNOUNCEMENTS)
            if isinstance(message, ANNOUNCEMENTS)
        ]

    def _aliases(self, events: Sequence[Event]) -> tuple[str, ...]:
        """The ids that this auction's terms would have had if entered by hand."""
        loans = ((a, a.security) for a in self._announced(events) if a.security)
        ids = [provisional_id(loan.isin, a.cutoff.date(), a.operation) for a, loan in loans]
        if not ids:
            results = received(events, securities.Result)
            ids = [provisional_id(m.isin, m.date, kind) for _, m in results for kind in _kinds(m)]
        return tuple(dict.fromkeys(ids))

    def _build(self, auction_id: str, events: Sequence[Event], aliases: tuple[str, ...]) -> Dossier:
        entered = [event for event in events if event.action == Action.TERMS_ENTERED][-1:]
        by_hand = [HandTerms(**event.detail["terms"]).auction(self._rules) for event in entered]
        announced = self._announced(events)
        auction, changes = _latest_terms(by_hand, announced)
        extended = [
            restored_time(e.detail["cutoff"]) for e in events if e.action == Action.CUTOFF_EXTENDED
        ]
        if auction and extended:
            auction = replace(auction, cutoff=max(auction.cutoff, *extended))
        cancelled, results = bool(received(events, optes.Cancellation)), _results(events)
        ours = results.pop(None, None)
        shares = [message.share for _, message in received(events, securities.Entitlement)]
        return Dossier(
            id=auction_id,
            result=None if cancelled else ours,
            agent_copies=tuple(results.values()),
            share=shares[-1] if shares else None,
            reference=_typed_reference(events),
            request=_request(events),
            auction=auction,
            announced=bool(announced),
            aliases=aliases,
            extended=bool(extended),
            version=events[-1].seq if events else 0,
            basis=max((event.seq for event in events if _is_decisive(event)), default=0),
            changes=changes,
            cancelled=cancelled,
            consent=consent_in(events),
            position=_position(auction_id, events),
        )


def _latest_terms(
    by_hand: list[Auction], announced: list[Auction]
) -> tuple[Auction | None, tuple[str, ...]]:
    if not announced:
        return next(iter(by_hand), None), ()
    latest = announced[-1]
    earlier = [replace(one, security=latest.security) for one in by_hand] + announced
    previous = next((old for old in reversed(earlier) if old != latest), None)
    return latest, describe.changed_terms(previous, latest) if previous else ()


def _request(events: Sequence[Event]) -> Request | None:
    request = None
    for event in events:
        detail = event.detail
        if event.action == Action.APPROVAL_ASKED:
            request = Request(
                reference=detail["request"],
                proposal=Proposal(bids=restored_bids(detail["bids"]), form=detail["form"]),
                warnings=tuple(detail["accepted"]),
                asker=event.user,
                at=event.at,
            )
        elif request and event.action == Action.APPROVED:
            request = replace(request, approver=event.user)
        elif event.action in _ENDS_A_REQUEST or _is_decisive(event):
            request = None
    return request


def _typed_reference(events: Sequence[Event]) -> Decimal | None:
    levels = [event.detail["level"] for event in events if event.action == Action.REFERENCE_SET]
    return Decimal(levels[-1]) if levels and levels[-1] else None


def _kinds(result: securities.Result) -> tuple[Operation, ...]:
    """What an auction known only by its result may have been."""
    if result.direction == "A":
        return (Operation.BUYBACK,)
    if result_of(result).deliverables:
        return (Operation.EXCHANGE,)
    return (
        Operation.PLACEMENT,
        Operation.SUPPLEMENTARY,
        *(() if result.allotted else (Operation.EXCHANGE,)),
    )


def _results(events: Sequence[Event]) -> dict[str | None, Result]:
    """The last for each participant; ours is under None."""
    found = (result_of(m) for _, m in received(events, *RESULTS) if isinstance(m, RESULTS))
    return {result.participant: result for result in found}


def _is_decisive(event: Event) -> bool:
    """Whether a decision to send, made before this event, must be made again."""
    return event.action in _DECISIVE_ACTIONS or event.detail.get("type") in _DECISIVE_MESSAGES


def _position(auction_id: str, events: Sequence[Event]) -> Position:
    applications = sendings(events)
    ours = {application.reference for application in applications}
    answers = received(events, *ACKNOWLEDGEMENTS)
    strays = [answer.stamp for event, answer in answers if event.detail["answers"] not in ours]
    agreement = Agreement.OPTES if is_tender(auction_id) else Agreement.SECURITIES
    restored = max((event.seq for event in events if event.action == Action.RESTORED), default=0)
    forms = forms_in(events, agreement)
    crossed = is_order_unknown(events, forms, agreement)
    return Position(applications, max(strays, default=None), forms, agreement, restored, crossed)
