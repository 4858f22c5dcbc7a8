"""The dossier of each auction, worked out from the journal. No state is stored apart from it."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from desk.book.cancellations import cancellation
from desk.book.cutoffs import (
    Announced,
    announced_extensions,
    corrected,
    extended_cutoff,
    first_cutoff,
)
from desk.book.exchange_legs import with_legs
from desk.book.order_books import OrderBooks
from desk.book.ordinary_auctions import with_ordinary
from desk.book.positions import position_in
from desk.book.recovery_forms import consent_in, restored_bids
from desk.book.restores import lost_cutoff
from desk.book.sendings import from_the_bank
from desk.domain.admin.people import Proposal, Request
from desk.domain.book.bank_position import Position
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result, changed_result, with_zeros
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation, is_tender, provisional_id
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.language import tr
from desk.domain.core.money import show_quote
from desk.domain.settling import evidence
from desk.journal.reader import Reader
from desk.journal.records import WAITING_SEQ, Action, Event
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Allotment,
    Announcement,
    Cancellation,
    Entitlement,
)

AUCTION = "auction"
REPLAY_OF = "replay_of"  # marks the reference of a replayed line, which no trader typed
_MOST_CACHED = 500
_DECISIVE_ACTIONS = (
    Action.SENT,
    Action.FORM_SENT,
    Action.FORM_FATE,
    Action.CUTOFF_EXTENDED,
    Action.CUTOFF_CORRECTED,
    Action.CANCELLATION_ENTERED,
    Action.TERMS_ENTERED,
    Action.RESTORED,
    Action.AWAITED,
)


_ENDS_A_REQUEST = (Action.APPROVAL_DECLINED, Action.APPROVAL_VOIDED)


class _Cached(NamedTuple):
    dossier: Dossier
    events: Sequence[Event]


class Book:
    """Builds each auction's dossier from its events, and caches it. It is not an order book."""

    def __init__(self, rules: RuleBook) -> None:
        self._rules = rules
        self._cache: dict[str, _Cached] = {}
        self.orders = OrderBooks()

    def dossier(self, reader: Reader, auction_id: str) -> Dossier:
        return self.dossiers(reader, [auction_id])[0]

    def dossiers(self, reader: Reader, ids: Sequence[str]) -> list[Dossier]:
        """The auctions' dossiers, without hand-entered terms whose announcement is among `ids`."""
        found = self._current(reader, ids)
        matched = {alias for dossier in found for alias in dossier.aliases}

        def read(auction_id: str) -> Dossier:
            return self._current(reader, [auction_id])[0]

        found = [with_legs(one, reader, read, AUCTION) for one in found if one.id not in matched]
        found = [with_ordinary(one, reader, read, AUCTION) for one in found]
        return found if reader.is_believed else list(map(_disbelieved, found))

    def _current(self, reader: Reader, ids: Sequence[str]) -> list[Dossier]:
        if len(self._cache) > _MOST_CACHED:
            self._cache = {}
        cached = {one: known.dossier for one in ids if (known := self._cache.get(one))}
        aliases = [alias for dossier in cached.values() for alias in dossier.aliases]
        versions = reader.versions([*ids, *aliases]) if cached else {}

        def is_current(dossier: Dossier) -> bool:
            names = (dossier.id, *dossier.aliases)
            return WAITING_SEQ > dossier.version == max(versions.get(name, 0) for name in names)

        return [
            cached[one] if one in cached and is_current(cached[one]) else self._read(reader, one)
            for one in ids
        ]

    def last_known(
        self, auction_id: str, since: Sequence[Event], reader: Reader | None = None
    ) -> Dossier:
        """For programs written against a release. A view folds in the events that wait."""
        if reader:
            read = self.dossier(reader, auction_id)
            if not any(event.subject in (auction_id, *read.aliases) for event in since):
                return read
        dossier, events = self._cache.get(auction_id, (Dossier(id=auction_id), ()))
        ours = [event for event in since if event.subject in (auction_id, *dossier.aliases)]
        if not ours:
            return dossier
        events = [*events, *ours]
        return self._build(auction_id, events, dossier.aliases, self._announced(events))

    def forget(self) -> None:
        self._cache, self.orders = {}, OrderBooks()

    def last_read(self) -> dict[str, Dossier]:
        return {auction_id: cached.dossier for auction_id, cached in self._cache.copy().items()}

    def _read(self, reader: Reader, auction_id: str) -> Dossier:
        events = reader.history(auction_id)
        announced = self._announced(events)  # terms entered by hand add no announcement
        aliases = self._aliases(events, announced)
        if aliases:
            events = sorted(events + reader.history(*aliases), key=lambda event: event.seq)
        dossier = self._build(auction_id, events, aliases, announced)
        self._cache[auction_id] = _Cached(dossier, events)
        return dossier

    def _announced(self, events: Sequence[Event]) -> list[Announced]:
        return [
            Announced(event, message.stamp, message.terms(self._rules))
            for event, message in from_the_bank(events, Announcement)
        ]

    def _aliases(self, events: Sequence[Event], announced: Sequence[Announced]) -> tuple[str, ...]:
        """The ids that this auction's terms would have had if entered by hand."""
        loans = ((a, a.security) for _, _, a in announced if a.security)
        ids = [provisional_id(loan.isin, a.cutoff.date(), a.operation) for a, loan in loans]
        if not ids:
            results = (
                one for _, one in from_the_bank(events, Allotment) if not is_tender(one.subject)
            )
            ids = [
                provisional_id(one.subject.partition("/")[0], one.stamp.date(), kind)
                for one in results
                for kind in _kinds(one.result)
            ]
        return tuple(dict.fromkeys(ids))

    def _build(
        self,
        auction_id: str,
        events: Sequence[Event],
        aliases: tuple[str, ...],
        announced: Sequence[Announced],
    ) -> Dossier:
        cancelled, reopening = cancellation(events, announced)
        current = corrected([e for e in events if not _is_of_an_earlier_run(e, reopening)])
        entered = [event for event in events if event.action == Action.TERMS_ENTERED][-1:]
        by_hand = [_entered_terms(event, self._rules) for event in entered]
        terms, changes = _latest_terms(by_hand, [one.auction for one in announced])
        auction, extended = terms, extended_cutoff(current, announced)
        if terms and extended:
            auction = replace(terms, cutoff=max(terms.cutoff, extended))
        results = _results(events, reopening, auction)
        result_changes = _changed_results(auction, results)
        ours = results.pop(None, [])
        entitlements = [message for _, message in from_the_bank(events, Entitlement)]
        shares = [message.share for message in entitlements]
        agreement = Agreement.OPTES if is_tender(auction_id) else Agreement.SECURITIES
        days = frozenset(one.cutoff.date() for one in (terms, auction) if one)
        timeline = sorted(current + announced_extensions(current, announced), key=lambda e: e.seq)
        position = position_in(timeline, agreement, days, reopening)
        *earlier_references, reference = _typed_references(events, position)
        dossier = Dossier(
            id=auction_id,
            result=ours[-1] if ours and not cancelled else None,
            result_changes=result_changes,
            agent_copies=tuple(versions[-1] for versions in results.values()),
            buyback_prices=_buyback_prices(events),
            share=shares[-1] if shares else None,
            shared_at=entitlements[-1].stamp if shares else None,
            reference=reference,
            earlier_references=tuple(earlier_references),
            request=_request(events, announced),
            auction=auction,
            announced=bool(announced),
            aliases=aliases,
            extended=auction != terms,
            announced_cutoff=terms.cutoff if terms else lost_cutoff(events),
            first_cutoff=first_cutoff(announced),
            reopened_at=reopening.stamp if reopening else None,
            version=events[-1].seq if events else 0,
            basis=max((event.seq for event in events if _is_decisive(event)), default=0),
            changes=changes + _changed_share(shares),
            cancelled=cancelled,
            consent=consent_in(current, position.forms),
            position=position,
        )
        return evidence.settle(dossier)


def _disbelieved(dossier: Dossier) -> Dossier:
    if dossier.result:  # nothing can have been sent since
        return dossier
    return replace(dossier, position=replace(dossier.position, journal_went_back=True))


def _entered_terms(event: Event, rules: RuleBook) -> Auction:
    from desk.book.hand_terms import HandTerms  # slow to import, and most days do without it

    return HandTerms(**event.detail["terms"]).auction(rules)


def _is_of_an_earlier_run(event: Event, reopening: Announced | None) -> bool:
    lapses = event.action in (Action.CUTOFF_EXTENDED, Action.CUTOFF_CORRECTED, Action.CONSENT)
    return bool(lapses and reopening and event.seq < reopening.event.seq)


def _latest_terms(
    by_hand: list[Auction], announced: list[Auction]
) -> tuple[Auction | None, tuple[str, ...]]:
    if not announced:
        return next(iter(by_hand), None), ()
    latest = announced[-1]
    earlier = [replace(one, security=latest.security) for one in by_hand] + announced
    previous = next((old for old in reversed(earlier) if old != latest), None)
    return latest, auction_text.changed_terms(previous, latest) if previous else ()


def _request(events: Sequence[Event], announced: Sequence[Announced]) -> Request | None:
    repeats = {new.event.seq for old, new in pairwise(announced) if old.auction == new.auction}
    request = None
    for event in events:
        detail = event.detail
        if event.action == Action.APPROVAL_ASKED:
            request = Request(
                reference=detail["request"],
                proposal=Proposal(
                    bids=restored_bids(detail["bids"]),
                    form=detail["form"],
                    worst_case=detail.get("worst_case"),
                ),
                warnings=tuple(detail["accepted"]),
                asker=event.user,
                lines=tuple(detail.get("lines", ())),
                at=event.at,
            )
        elif request and event.action == Action.APPROVED:
            accepted = detail.get("worst_case", request.proposal.worst_case)
            request = replace(request, approver=event.user, approved_worst_case=accepted)
            request = replace(request, approved_round=detail.get("round_shown"))
        elif event.action in _ENDS_A_REQUEST:
            request = request if request and request.reference != detail["request"] else None
        elif _is_decisive(event) and event.seq not in repeats:
            request = None
    return request


def _typed_references(events: Sequence[Event], position: Position) -> list[Decimal | None]:
    """The reference on which bids last left, and then each that has been typed since."""
    left = [one.seq for one in position.applications if one.has_left and one.bids]
    left += (form.seq for form in position.forms if form.has_left)
    levels: list[Decimal | None] = [None]
    for event in (event for event in events if event.action == Action.REFERENCE_SET):
        if event.seq < max(left, default=0) or REPLAY_OF in event.detail:
            levels.clear()
        levels.append(Decimal(level) if (level := event.detail["level"]) else None)
    return levels


def _kinds(result: Result) -> tuple[Operation, ...]:
    """The operations that an auction may have been, when only its result is known."""
    if not result.dealer_pays:
        return (Operation.BUYBACK,)
    if result.deliverables:
        return (Operation.EXCHANGE,)
    return (
        Operation.PLACEMENT,
        Operation.SUPPLEMENTARY,
        *(() if result.allotted else (Operation.EXCHANGE,)),
    )


def _results(
    events: Sequence[Event], reopening: Announced | None, auction: Auction | None
) -> dict[str | None, list[Result]]:
    """Each participant's results, in the order of the Bank's stamps. Ours are under None."""
    found: dict[str | None, list[Result]] = {}
    for _, message in from_the_bank(events, Allotment):
        if not (reopening and message.stamp < reopening.stamp):
            result = with_zeros(message.result, auction)
            found.setdefault(result.participant, []).append(result)
    return found


def _changed_results(
    auction: Auction | None, results: dict[str | None, list[Result]]
) -> tuple[str, ...]:
    found: list[str] = []
    for participant, (*earlier, last) in results.items():
        changes = next(filter(None, (changed_result(auction, x, last) for x in earlier[::-1])), ())
        found += (f"{participant}, {text}" if participant else text for text in changes)
    return tuple(found)


def _changed_share(shares: Sequence[Decimal]) -> tuple[str, ...]:
    old = next((share for share in reversed(shares) if share != shares[-1]), None)
    if old is None:
        return ()
    before, now = ({tr("Our entitlement"): f"{show_quote(x)}%"} for x in (old, shares[-1]))
    return auction_text.changed_values(before, now)


def _buyback_prices(events: Sequence[Event]) -> tuple[tuple[str, Decimal], ...]:
    entries = (event.detail for event in events if event.action == Action.BUYBACK_PRICE_ENTERED)
    latest = {detail["isin"]: detail["price"] for detail in entries}
    return tuple((isin, Decimal(price)) for isin, price in latest.items() if price)


def _is_decisive(event: Event) -> bool:
    """Whether a decision to send, made before this event, must be made again."""
    if event.action == Action.RECEIVED:
        return isinstance(PROTOCOL.read(event.clear), Announcement | Cancellation)
    return event.action in _DECISIVE_ACTIONS
