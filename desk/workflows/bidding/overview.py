"""A picture of the desk at one moment, which the window can read without touching a disk."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from desk.book.contract_files import contract_files
from desk.book.dossiers import AUCTION
from desk.book.recovery_days import RecoveryDays, recovery_days
from desk.domain.book.bank_position import Delivery, Sending
from desk.domain.book.contracts import ContractFile
from desk.domain.book.dossier import Dossier, State
from desk.domain.core.times import start_of_day
from desk.journal.reader import Reader
from desk.journal.records import Action, Draft, Event, Head
from desk.settings.sections import DeskLimits
from desk.workflows.admin.keys import KeyStatus, key_status
from desk.workflows.bidding.approvals import unreviewed_overrides
from desk.workflows.bidding.desk_guards import Guard, references, with_debits
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.core import deferred
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy, best_policy, policy_of

EARLIER_AUCTIONS = 20


@dataclass(frozen=True, kw_only=True)
class Overview:
    head: Head = field(default=Head(0, "", -1))
    dossiers: Mapping[str, Dossier] = field(default_factory=dict)  # by cut-off
    drafts: Mapping[str, Draft] = field(default_factory=dict)
    unsent: frozenset[str] = frozenset()  # auctions whose draft is not what was last sent
    keys: KeyStatus = field(default_factory=KeyStatus)
    refused: tuple[Event, ...] = ()  # files set aside today
    recovery_days: RecoveryDays = field(default_factory=RecoveryDays)
    contracts: tuple[ContractFile, ...] = ()
    policy: Policy = field(default_factory=Policy)
    overrides: tuple[Event, ...] = ()  # of four eyes, not yet reviewed
    guard: Guard = field(default_factory=lambda: Guard(DeskLimits(), {}, {}))

    def state(self, dossier: Dossier, now: datetime, patience: float) -> State:
        return dossier.state(now, patience, unsent_draft=dossier.id in self.unsent)

    @cached_property
    def sent(self) -> list[Sending]:
        """Our messages that left, in the order they did."""
        sent = [a for dossier in self.dossiers.values() for a in dossier.position.applications]
        sent += [test.last for test in self.keys.tests if test.last]
        sent += [file.sending for file in self.contracts if file.sending]
        left = (one for one in sent if one.delivery is not Delivery.NOT_SENT)
        return sorted(left, key=lambda one: one.seq)

    @property
    def answered(self) -> list[Sending]:
        """Those that the Bank answered."""
        return [one for one in self.sent if one.answered_at]


def take_overview(desk: Desk, earlier: int = EARLIER_AUCTIONS) -> Overview:
    today = start_of_day(desk.clock())
    with desk.journal.read() as reader:
        ids = reader.subjects(AUCTION, today, earlier)
        dossiers = {dossier.id: dossier for dossier in desk.book.dossiers(reader, ids)}
        current = [one for one in dossiers.values() if one.auction and one.auction.cutoff >= today]
        drafts = _drafts(reader, dossiers)
        return Overview(
            head=reader.head(),
            dossiers=dossiers,
            drafts=drafts,
            unsent=frozenset(one for one in drafts if _is_unsent(dossiers[one], drafts[one])),
            keys=key_status(reader),
            refused=tuple(e for e in reader.latest(5, actions=[Action.REFUSED]) if e.at >= today),
            recovery_days=recovery_days(reader, today),
            policy=(policy := policy_of(desk, reader)),
            overrides=unreviewed_overrides(reader),
            guard=with_debits(
                desk,
                reader,
                Guard(policy.limits, dossiers, references(desk, reader, current)),
                today,
            ),
            contracts=tuple(contract_files(reader, desk.book, today, earlier)),
        )


def with_fresh_drafts(desk: Desk, last: Overview) -> Overview | None:
    """Much quicker than a new overview, and None if more than the drafts has changed."""
    with desk.journal.read() as reader:
        head = reader.head()
        if head.hash != last.head.hash:
            return None
        drafts = _drafts(reader, last.dossiers)
    changed = {one for one in drafts if drafts[one] != last.drafts.get(one)}
    unsent = {one for one in changed if _is_unsent(last.dossiers[one], drafts[one])}
    return replace(last, head=head, drafts=drafts, unsent=last.unsent - changed | unsent)


def without_journal(desk: Desk, last: Overview) -> Overview:
    """The last overview, with what has been done at this seat since the journal went away."""
    waiting = deferred.waiting_events(desk)
    entered = [event.subject for event in waiting if event.action == Action.TERMS_ENTERED]
    dossiers = {one: desk.book.last_known(one, waiting) for one in (*last.dossiers, *entered)}
    if dossiers == last.dossiers and last.policy.remembered:
        return last
    policy = best_policy(desk)
    guard = replace(last.guard, limits=policy.limits, dossiers={**last.guard.dossiers, **dossiers})
    return replace(last, dossiers=dossiers, policy=policy, guard=guard)


def _drafts(reader: Reader, dossiers: Mapping[str, Dossier]) -> dict[str, Draft]:
    """A draft typed under hand-entered terms follows them to their announcement."""
    aliases = [alias for dossier in dossiers.values() for alias in dossier.aliases]
    stored = reader.drafts([*dossiers, *aliases])
    return {
        dossier.id: stored[name]
        for dossier in dossiers.values()
        for name in (*dossier.aliases, dossier.id)
        if name in stored
    }


def _is_unsent(dossier: Dossier, draft: Draft) -> bool:
    if dossier.auction is None or all(cells.blank for cells in draft.rows):
        return False
    verdict = check_cells(dossier.auction, draft.rows)
    if len(verdict.bids) < sum(not cells.blank for cells in draft.rows):
        return True
    return not dossier.position.was_last_sent(verdict.bids)


def all_dossiers(desk: Desk, since: datetime | None = None) -> list[Dossier]:
    with desk.journal.read() as reader:
        return desk.book.dossiers(reader, reader.subjects(AUCTION, since))
