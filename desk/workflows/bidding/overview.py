"""`Overview`, the desk's state at one moment, which the window reads without touching a disk."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from desk.book.contract_files import contract_files
from desk.book.dossiers import AUCTION
from desk.book.recovery_days import RecoveryDays, recovery_days
from desk.book.restores import awaited_in
from desk.book.sendings import from_the_bank, sendings
from desk.domain.book.bank_position import Delivery, Sending
from desk.domain.book.contracts import ContractFile, contract_subject
from desk.domain.book.dossier import Dossier, State
from desk.domain.core.times import start_of_day
from desk.domain.orders.book import OrderBook
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action, Draft, Event, Head
from desk.protocol.messages import ContractNote
from desk.settings.sections import DeskLimits
from desk.workflows.admin.admission import Refusal, refusals
from desk.workflows.admin.keys import KeyStatus, key_status
from desk.workflows.bidding.approvals import unreviewed_overrides
from desk.workflows.bidding.desk_guards import Guard, with_debits, with_reference_levels
from desk.workflows.bidding.line_draft import Stay, has_left, restored
from desk.workflows.bidding.notation import Notation
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy
from desk.workflows.core.view import View

EARLIER_AUCTIONS = 20


class HeldAnswer(NamedTuple):
    """The answer that the Bank holds from us for one contract."""

    answer: str | None = None  # the last that it acknowledged, or took by telephone and fax
    is_known: bool = True  # false while a later one is unanswered


@dataclass(frozen=True, kw_only=True)
class Overview:
    head: Head = field(default=Head(0, "", -1))
    dossiers: Mapping[str, Dossier] = field(default_factory=dict)  # by cut-off
    drafts: Mapping[str, Draft] = field(default_factory=dict)
    draft_states: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    unsent: frozenset[str] = frozenset()  # auctions whose draft is not what was last sent
    keys: KeyStatus = field(default_factory=KeyStatus)
    refused: tuple[Event, ...] = ()  # files set aside today
    recovery_days: RecoveryDays = field(default_factory=RecoveryDays)
    contracts: tuple[ContractFile, ...] = ()
    held_answers: Mapping[str, HeldAnswer] = field(default_factory=dict)  # by contract number
    refusals: tuple[Refusal, ...] = ()
    policy: Policy = field(default_factory=Policy)
    overrides: tuple[Event, ...] = ()  # of four eyes, not yet reviewed
    awaited: tuple[Event, ...] = ()  # of each seat that saw events which the journal still lacks
    clashes: tuple[Event, ...] = ()  # between what was handed in late and what was decided since
    guard: Guard = field(default_factory=lambda: Guard(DeskLimits(), {}, {}))
    orders: Mapping[str, OrderBook] = field(default_factory=dict)  # of each line that takes them
    # Lines whose allocation awaits a user, with why it was reopened. The monitor fills it in.
    unallocated: Mapping[str, str | None] = field(default_factory=dict)
    remembered: bool = False  # the journal is away, so other seats may have sent more
    away_because: str = ""
    as_of: datetime | None = None  # when it was last there
    can_record: bool = True  # see `View.can_record`
    waiting: object = None  # what had been done at this seat, and was not in the journal

    def state(self, dossier: Dossier, now: datetime, patience: float) -> State:
        return dossier.state(now, patience, unsent_draft=dossier.id in self.unsent)

    @cached_property
    def sent(self) -> list[Sending]:
        """Our messages that have left, in the order in which they left."""
        sent = [a for dossier in self.dossiers.values() for a in dossier.position.applications]
        sent += [test.last for test in self.keys.tests if test.last]
        sent += [file.sending for file in self.contracts if file.sending]
        left = (one for one in sent if one.delivery is not Delivery.NOT_SENT)
        return sorted(left, key=lambda one: one.seq)

    @property
    def answered(self) -> list[Sending]:
        """Our messages that the Bank has answered."""
        return [one for one in self.sent if one.answered_at]


def take_overview(desk: Desk, earlier: int = EARLIER_AUCTIONS, *, keep: bool = True) -> Overview:
    """A current overview, which raises while the journal is away. `keep` has no effect."""
    with desk.view(current=True) as view:
        return overview_of(desk, view, earlier)


def overview_of(desk: Desk, view: View, earlier: int = EARLIER_AUCTIONS) -> Overview:
    today = start_of_day(desk.clock())
    ids = view.subjects(AUCTION, today, earlier)
    dossiers = {dossier.id: dossier for dossier in desk.book.dossiers(view, ids)}
    current = [one for one in dossiers.values() if one.auction and one.auction.cutoff >= today]
    (drafts, states), policy = _drafts(view, dossiers), view.policy
    counted = {name: one.at(desk.clock()) for name, one in dossiers.items()}
    guard = with_reference_levels(desk, view, Guard(policy.limits, counted, {}), current)
    files = tuple(contract_files(view, desk.book, today, earlier))
    return Overview(
        head=view.head(),
        dossiers=dossiers,
        drafts=drafts,
        draft_states=states,
        unsent=frozenset(x for x in drafts if _is_unsent(dossiers[x], drafts[x], states[x])),
        keys=key_status(view, today),
        refusals=refusals(view),
        refused=tuple(e for e in view.latest(5, actions=[Action.REFUSED]) if e.at >= today),
        recovery_days=recovery_days(view, today),
        policy=policy,
        overrides=unreviewed_overrides(view),
        awaited=tuple(awaited_in(view.history(JOURNAL))),
        clashes=tuple(
            e for e in view.latest(200, actions=[Action.REORDERED]) if e.detail["clashes"]
        ),
        guard=with_debits(desk, view, guard, today),
        contracts=files,
        held_answers=held_answers(view, files),
        orders=_shown(desk, policy, dossiers, desk.book.orders.read(view, dossiers.values())),
        **_source(view),
    )


def held_answers(reader: Reader, files: Iterable[ContractFile]) -> dict[str, HeldAnswer]:
    """The answer that the Bank holds for each contract.

    A contract's history is read only if the Bank has not taken its last answer.
    """
    return {
        file.contract.number: _held_answer(reader.history(contract_subject(file.contract.number)))
        if file.answer and not file.is_settled
        else HeldAnswer(file.answer, not file.may_lack_an_answer)
        for file in files
    }


def _held_answer(events: list[Event]) -> HeldAnswer:
    since = from_the_bank(events, ContractNote)[-1][0].seq
    held, deliveries = HeldAnswer(), {one.seq: one.delivery for one in sendings(events)}
    for event in (one for one in events if one.seq > since):
        delivery = deliveries.get(event.seq)
        if delivery is Delivery.ACKNOWLEDGED or event.action == Action.ANSWERED_BY_FAX:
            held = HeldAnswer(event.detail["answer"])
        elif delivery is Delivery.UNANSWERED:
            held = held._replace(is_known=False)
    return held


def _source(view: View) -> dict[str, Any]:
    return {
        "remembered": bool(view.away),
        "away_because": str(view.away or ""),
        "as_of": view.as_of,
        "waiting": view.waiting,
        "can_record": view.can_record,
    }


def _shown(
    desk: Desk, policy: Policy, dossiers: Mapping[str, Dossier], books: Mapping[str, OrderBook]
) -> Mapping[str, OrderBook]:
    if not policy.shows_clients(desk):
        books = {auction_id: book.masked for auction_id, book in books.items()}
    for auction_id, book in books.items():
        dossier = dossiers[auction_id]
        if dossier.auction and dossier.is_open(desk.clock()):
            book.uncovered(
                dossier.auction, dossier.standing
            )  # here, and not in the window's thread
    return books


def with_drafts_of(view: View, last: Overview) -> Overview | None:
    """The `last` overview with fresh drafts, which is quick. None if anything else has changed."""
    is_like = all(getattr(last, name) == value for name, value in _source(view).items())
    if not is_like or (head := view.head()).hash != last.head.hash:
        return None
    drafts, states = _drafts(view, last.dossiers)
    if (head, drafts, states) == (last.head, last.drafts, last.draft_states):
        return last
    before = {one: (last.drafts[one], last.draft_states[one]) for one in last.drafts}
    changed = {one for one in drafts if (drafts[one], states[one]) != before.get(one)}
    unsent = {one for one in changed if _is_unsent(last.dossiers[one], drafts[one], states[one])}
    every = last.unsent - changed | unsent
    return replace(last, head=head, drafts=drafts, draft_states=states, unsent=every)


def with_fresh_drafts(desk: Desk, last: Overview) -> Overview | None:
    """For programs written against a release. The product does not use it."""
    with desk.view(current=True) as view:
        return with_drafts_of(view, last)


def without_journal(desk: Desk, last: Overview) -> Overview:
    """The last known state, without waiting for the journal."""
    with replace(desk, from_copy=True).view() as view:
        return overview_of(desk, view)


def _drafts(
    reader: Reader, dossiers: Mapping[str, Dossier]
) -> tuple[dict[str, Draft], dict[str, Mapping[str, Any]]]:
    """Each line's draft and its state. One typed under hand-entered terms follows the auction."""
    names = [*dossiers, *(alias for dossier in dossiers.values() for alias in dossier.aliases)]
    stored, states = reader.drafts(names), reader.draft_states(names)
    kept_as = {
        dossier.id: name
        for dossier in dossiers.values()
        for name in (*dossier.aliases, dossier.id)
        if name in stored
    }
    return (
        {one: stored[name] for one, name in kept_as.items()},
        {one: states.get(name, {}) for one, name in kept_as.items()},
    )


def _is_unsent(dossier: Dossier, stored: Draft, state: Mapping[str, Any]) -> bool:
    if dossier.auction is None or all(cells.blank for cells in stored.rows):
        return False
    notation = Notation(dossier.auction)
    draft = restored(stored, state, dossier, notation)
    if draft.left_behind(dossier) is Stay.WITHDRAWN:
        return False
    bids = draft.following(dossier, notation).bids(dossier.auction)
    return None in bids or not has_left(dossier, [bid for bid in bids if bid])


def all_dossiers(desk: Desk, since: datetime | None = None) -> list[Dossier]:
    with desk.view(current=True) as view:
        return desk.book.dossiers(view, view.subjects(AUCTION, since))


def survey(desk: Desk, since: datetime | None = None) -> Overview:
    """An overview of the auctions and contracts from `since` on, and of the key tests.

    While the journal is away, it gives the last known state.
    """
    with desk.view() as view:
        view.require_any()
        found = desk.book.dossiers(view, view.subjects(AUCTION, since))
        return Overview(
            dossiers={one.id: one for one in found},
            keys=key_status(view, desk.clock()),
            refusals=refusals(view),
            contracts=tuple(contract_files(view, desk.book, since)),
            **_source(view),
        )
