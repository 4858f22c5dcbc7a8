"""What the Bank holds from us in one auction, worked out from what was sent and answered."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from functools import cached_property

from desk.domain.auction import Agreement
from desk.domain.bids import Bid
from desk.domain.language import tr
from desk.domain.recovery import Fate, Precedence, RecoveryForm, precedence


@dataclass(frozen=True)
class Fault:
    """One reason that the Bank gave for returning a message."""

    field: str
    code: str
    meaning: str
    advice: str
    hints_at_other_bids: bool = False  # the Bank says it holds something that outranks this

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
    faults: tuple[Fault, ...] = ()
    bids: tuple[Bid, ...] = ()  # an application without bids is a withdrawal


@dataclass(frozen=True)
class Position:
    applications: tuple[Sending, ...] = ()  # in the order of their stamps
    # When the Bank last acknowledged a message that the journal does not hold.
    stray_acknowledgement: datetime | None = None
    forms: tuple[RecoveryForm, ...] = ()  # in the order they left
    agreement: Agreement = Agreement.SECURITIES
    restored_at: int = 0  # the event at which the journal was put back to a backup
    order_unknown: bool = False  # of the last forms and extensions

    @cached_property
    def recovery(self) -> Precedence:
        held = self.acknowledged
        return precedence(self.forms, self.agreement, (held.seq, held.sent_at) if held else None)

    @property
    def locked(self) -> bool:
        """Whether a recovery form has shut the network to us."""
        return self.recovery.locks_network

    @property
    def acknowledged(self) -> Sending | None:
        """The acknowledged application with the latest stamp."""
        return next((a for a in self._latest_first() if a.delivery is Delivery.ACKNOWLEDGED), None)

    @property
    def standing(self) -> tuple[Bid, ...]:
        if form := self.recovery.final:
            return form.bids if form.fate is Fate.RECEIVED else ()
        held = self.acknowledged
        return held.bids if held and not self.recovery.voids_messages else ()

    @property
    def pending(self) -> tuple[Bid, ...] | None:
        """What will stand if the last thing that we sent arrived."""
        if form := self.recovery.unconfirmed:
            return form.bids
        return self.unanswered[0].bids if self.unanswered else None

    @property
    def unanswered(self) -> tuple[Sending, ...]:
        """Latest first. One that a later acknowledged application replaced no longer matters."""
        return tuple(a for a in self._since_acknowledged() if a.delivery is Delivery.UNANSWERED)

    @property
    def returned(self) -> Sending | None:
        """The last application that left, if the Bank returned it."""
        last = next(iter(self._since_acknowledged()), None)
        return last if last and last.delivery is Delivery.RETURNED else None

    @property
    def doubt(self) -> str | None:
        """Why the Bank may hold something other than `standing`, apart from silence."""
        if form := self.recovery.doubtful:
            return tr("Recovery form: {fate}.", fate=form.fate.label)
        if self.order_unknown:
            return tr(
                "A form crossed another seat's form or extension. A new form would settle it."
            )
        if self.locked:
            return None
        stray, held = self.stray_acknowledgement, self.acknowledged
        if self.restored_at > (held.seq if held else 0):
            return tr("The journal was restored from a backup, which may lack our latest bids.")
        if stray and not (held and held.bank_time and held.bank_time > stray):
            return tr("The Bank acknowledged an application that is not in this journal.")
        for application in self._since_acknowledged():
            if application.faults and all(f.hints_at_other_bids for f in application.faults):
                return tr("The Bank says that it holds other bids than those it acknowledged.")
        return None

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
        return Counter(bids) in (Counter(last), Counter(self.standing), Counter(self.pending or ()))

    def next_stamp(self, now: datetime) -> datetime:
        """At least a second after the last, even if our clock has stepped back (302, 523)."""
        after_last = (a.stamp + timedelta(seconds=1) for a in self.applications)
        return max((now.replace(microsecond=0), *after_last))

    def _latest_first(self) -> list[Sending]:
        return [a for a in reversed(self.applications) if a.delivery is not Delivery.NOT_SENT]

    def _since_acknowledged(self) -> list[Sending]:
        if self.recovery.final:
            return []
        sent, held = self._latest_first(), self.acknowledged
        return sent[: sent.index(held)] if held else sent
