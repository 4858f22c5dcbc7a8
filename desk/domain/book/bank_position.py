"""What the Bank holds from us in one auction, worked out from what was sent and answered."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from enum import Enum, auto
from functools import cached_property

from desk.domain.book import doubt_text
from desk.domain.book.recovery_forms import Fate, Precedence, RecoveryForm, precedence
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid
from desk.domain.core.language import tr


@dataclass(frozen=True)
class Fault:
    """One reason that the Bank gave for returning a message."""

    field: str
    code: str
    meaning: str
    advice: str
    hints_at_other_bids: bool = False  # the Bank says it holds something that outranks this
    denies_our_bids: bool = False  # the Bank says it holds nothing
    is_inherent: bool = False  # in the message itself, so that no copy of it was taken
    hints_at_a_form: bool = False  # the Bank says it has entered bids by hand
    questions_our_bids: bool = False  # it does not know the auction, or does not admit us

    @property
    def text(self) -> str:
        return f"{self.code}: {self.meaning} {self.advice}"


class Delivery(Enum):
    UNANSWERED = auto()
    ACKNOWLEDGED = auto()
    RETURNED = auto()
    NOT_SENT = auto()  # recorded, but certain never to have left


@dataclass(frozen=True, kw_only=True)
class Sending:
    """A message of ours, and what became of it."""

    reference: str
    stamp: datetime
    sent_at: datetime
    sender: str
    seq: int = 0  # its place in the journal
    delivery: Delivery = Delivery.UNANSWERED
    answered_at: datetime | None = None  # by our clock
    bank_time: datetime | None = None  # by the Bank's
    answer_seq: int = 0  # its answer's place in the journal
    faults: tuple[Fault, ...] = ()
    bids: tuple[Bid, ...] = ()  # an application without bids is a withdrawal

    @property
    def has_left(self) -> bool:
        return self.delivery is not Delivery.NOT_SENT

    @property
    def may_have_arrived(self) -> bool:
        """A message that the network repeats is taken once, and then returned as outranked."""
        if self.delivery is Delivery.RETURNED:
            outranked = any(fault.hints_at_other_bids for fault in self.faults)
            return outranked and not any(fault.is_inherent for fault in self.faults)
        return self.has_left


class Settled(Enum):
    TELEPHONE = auto()
    RESULT = auto()


@dataclass(frozen=True, kw_only=True)
class Holding:
    """Later evidence of what the Bank holds. It answers for every event up to `seq`."""

    bids: tuple[Bid, ...]
    source: Settled
    seq: int
    at: datetime
    official: str = ""


@dataclass(frozen=True)
class Gap:
    """Events that the journal lacks, or has out of order. They may hide a recovery form.

    A form outranks every message, so no acknowledgement ends this doubt.
    """

    seq: int  # the event at which it became known
    seats: tuple[str, ...]  # those that have yet to hand in what they saw


@dataclass(frozen=True)
class Position:
    applications: tuple[Sending, ...] = ()  # in the order they were sent
    # When the Bank last acknowledged a message that the journal does not hold.
    stray_acknowledgement: datetime | None = None
    forms: tuple[RecoveryForm, ...] = ()  # in the order they left
    agreement: Agreement = Agreement.SECURITIES
    restored_at: int = 0  # the event at which the journal was put back to a backup
    order_unknown: bool = False  # of the last forms and extensions
    forms_may_be_void: bool = False  # an extension may have come after them all
    evidence: Holding | None = None
    days: frozenset[date] = frozenset()  # the only ones that a stamp may bear, if any (522)
    cancelled_with: tuple[Sending, ...] = ()  # an earlier run of the tender
    gap: Gap | None = None
    journal_went_back: bool = False  # and has not been repaired

    @cached_property
    def recovery(self) -> Precedence:
        held = self.acknowledged
        return precedence(self.forms, self.agreement, (held.seq, held.sent_at) if held else None)

    @property
    def locked(self) -> bool:
        """Whether a recovery form has shut the network to us."""
        return self.recovery.locks_network

    @cached_property
    def acknowledged(self) -> Sending | None:
        """The acknowledged application with the latest stamp."""
        return next((a for a in self._latest_first() if a.delivery is Delivery.ACKNOWLEDGED), None)

    @cached_property
    def holding(self) -> Holding | None:
        """The evidence, unless the Bank has since acknowledged a later application."""
        said, held = self.evidence, self.acknowledged
        if said is None or held is None or held.answer_seq <= said.seq or self.recovery.final:
            return said
        named = (a for a in self.applications if Counter(a.bids) == Counter(said.bids))
        return said if any(held.seq < a.seq <= said.seq for a in named) else None

    @property
    def settled_by(self) -> Settled | None:
        return self.holding.source if self.holding else None

    @cached_property
    def standing(self) -> tuple[Bid, ...]:
        if self.holding:
            return self.holding.bids
        if form := self.recovery.final:
            return form.bids if form.fate is Fate.RECEIVED else ()
        held = self.acknowledged
        return held.bids if held and not self.recovery.voids_messages else ()

    @property
    def unconfirmed_form(self) -> RecoveryForm | None:
        return None if self.settled_by is Settled.RESULT else self.recovery.unconfirmed

    @cached_property
    def made_forms(self) -> tuple[RecoveryForm, ...]:
        """The forms that are made, and neither sent nor discarded. The latest comes last."""
        return tuple(form for form in self.forms if form.fate is Fate.PREPARED)

    @cached_property
    def pending(self) -> tuple[Bid, ...] | None:
        """What will stand if the last thing that we sent arrived."""
        if form := self.unconfirmed_form:
            return form.bids
        return self.unanswered[0].bids if self.unanswered else None

    @cached_property
    def unanswered(self) -> tuple[Sending, ...]:
        """Latest first. One that a later acknowledged application replaced no longer matters."""
        return tuple(a for a in self._in_question() if a.delivery is Delivery.UNANSWERED)

    @cached_property
    def returned(self) -> Sending | None:
        """The last application that left, if the Bank returned it."""
        last = next(iter(self._since_acknowledged()), None)
        return last if last and last.delivery is Delivery.RETURNED else None

    @property
    def doubt(self) -> str | None:
        """Why the Bank may hold something other than `standing`, apart from silence."""
        if self.settled_by is Settled.RESULT:
            return None
        if self.journal_went_back:
            return tr(doubt_text.WENT_BACK)
        if self.gap and not (self.holding and self.holding.seq >= self.gap.seq):
            if self.gap.seats:
                return tr(doubt_text.AWAITED, seats=", ".join(self.gap.seats))
            return tr(doubt_text.FORM_UNCLEAR)
        if (form := self.recovery.doubtful) and not self.holding:
            return tr(doubt_text.FORM, fate=form.fate.label)
        if self.order_unknown and not self.holding:
            return tr(doubt_text.CROSSED)
        if self.locked:
            return None
        if unseen := self.unseen:
            return unseen
        faults = [fault for application in self._in_question() for fault in application.faults]
        if any(fault.hints_at_other_bids for fault in faults):
            return tr(doubt_text.OUTRANKED)
        if self.standing and any(fault.denies_our_bids for fault in faults):
            return tr(doubt_text.DENIED)
        if self.standing and any(fault.questions_our_bids for fault in faults):
            return tr(doubt_text.QUESTIONED)
        return None

    @property
    def unseen(self) -> str | None:
        """Why the Bank may hold an application that this journal never had."""
        stray, held = self.stray_acknowledgement, self.acknowledged
        if self.restored_at > max(held.seq if held else 0, self.holding.seq if self.holding else 0):
            return tr(doubt_text.RESTORED)
        if stray and not (held and held.bank_time and held.bank_time > stray):
            return tr(doubt_text.STRAY)
        return None

    @property
    def bank_holds_a_form(self) -> bool:
        """Whether it has said so in returning a message, and has acknowledged none since."""
        held = self.acknowledged
        since = (one for one in self.applications if not held or one.seq > held.seq)
        return any(fault.hints_at_a_form for one in since for fault in one.faults)

    @property
    def possible_messages(self) -> tuple[Sending, ...]:
        """Those that the Bank may hold, unless a form outranks them. Latest first."""
        sent = [one for one in self._latest_first() if one.may_have_arrived]
        return tuple(sent[: sent.index(self.acknowledged) + 1] if self.acknowledged else sent)

    @property
    def possible_forms(self) -> tuple[RecoveryForm, ...]:
        """Latest first."""
        found = []
        for form in reversed(self.forms):
            if form.may_count(self.agreement) and (self.order_unknown or not form.void):
                found.append(form)
                if form is self.recovery.final and not self.order_unknown:
                    break
        return tuple(found)

    @cached_property
    def possible(self) -> tuple[tuple[Bid, ...], ...]:
        """Each set of bids that the Bank may hold, as far as this journal knows."""
        found = [self.standing]
        if self.pending is not None or self.doubt:
            found += (form.bids for form in self.possible_forms)
            found += (one.bids for one in self._in_question() if one.may_have_arrived)
            if not self.holding and (self.order_unknown or not self.recovery.voids_messages):
                found += (one.bids for one in self.possible_messages)
            if self.forms_may_be_void and not (self.holding or self.acknowledged):
                found.append(())
            faults = (fault for one in self._in_question() for fault in one.faults)
            if any(fault.denies_our_bids or fault.questions_our_bids for fault in faults):
                found.append(())
        return tuple({frozenset(Counter(bids).items()): bids for bids in found}.values())

    @property
    def has_void_form(self) -> bool:
        """Whether the last thing that we sent is a form that an extension has made void."""
        last = next((form for form in reversed(self.forms) if form.has_left), None)
        since = (a for a in self._latest_first() if last and last.precedes(a.seq, a.sent_at))
        return bool(last and last.void and not any(since))

    @property
    def may_hold_bids(self) -> bool:
        return bool(self.standing or self.doubt or any(a.bids for a in self.unanswered))

    def was_last_sent(self, bids: Sequence[Bid]) -> bool:
        """Whether these bids stand, or were the last to leave, even if since withdrawn."""
        last = next((a.bids for a in self._latest_first() if a.bids), ())
        if self.holding and not self._in_question():
            last = ()  # the Bank has said what it holds, so anything else is still to be sent
        return Counter(bids) in (Counter(last), Counter(self.standing), Counter(self.pending or ()))

    def next_stamp(self, now: datetime) -> datetime:
        """A second after the last that the Bank may hold, even if our clock has stepped back.

        An earlier stamp would be returned (302, 523).
        """
        held = (
            one.stamp + timedelta(seconds=1)
            for one in (*self.cancelled_with, *self.applications)
            if one.bank_time or (one.may_have_arrived and not self.is_misdated(one.stamp))
        )
        return max((now.replace(microsecond=0), *held))

    def is_misdated(self, stamp: datetime) -> bool:
        return bool(self.days) and stamp.date() not in self.days

    def _latest_first(self) -> list[Sending]:
        return [a for a in reversed(self.applications) if a.delivery is not Delivery.NOT_SENT]

    def _since_acknowledged(self) -> list[Sending]:
        if self.recovery.final:
            return []
        sent, held = self._latest_first(), self.acknowledged
        return sent[: sent.index(held)] if held else sent

    def _in_question(self) -> list[Sending]:
        """Sent since the last acknowledged one, and not covered by later evidence."""
        covered = self.holding.seq if self.holding else -1
        return [a for a in self._since_acknowledged() if max(a.seq, a.answer_seq) > covered]
