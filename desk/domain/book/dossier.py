"""Everything known about one auction, and its state at a given moment."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from enum import Enum

from desk.domain.admin.people import Request
from desk.domain.book.bank_position import Position
from desk.domain.book.recovery_forms import Consent
from desk.domain.book.results import Result
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.bids import Bid
from desk.domain.core.language import phrase, tr
from desk.domain.core.times import seconds_between, show_moment


class State(Enum):
    NO_BID = phrase("no bid")
    DRAFT = phrase("draft")
    SENT = phrase("sent")
    OUTCOME_UNKNOWN = phrase("outcome unknown")
    ACKNOWLEDGED = phrase("acknowledged")
    RETURNED = phrase("returned")
    WITHDRAWN = phrase("withdrawn")
    FORM_SENT = phrase("form sent")
    FORM_STANDS = phrase("form stands")
    CLOSED = phrase("closed")
    ALLOTTED = phrase("allotted")
    NOT_ALLOTTED = phrase("not allotted")
    CANCELLED = phrase("cancelled")

    @property
    def label(self) -> str:
        return tr(self.value)


@dataclass(frozen=True, kw_only=True)
class Dossier:
    id: str
    auction: Auction | None = None  # None while its terms are unknown
    announced: bool = False  # by the Bank, rather than entered by hand
    aliases: tuple[str, ...] = ()  # its ids while its terms were entered by hand
    extended: bool = False  # by a user, from the news feed
    announced_cutoff: datetime | None = None  # before that
    first_cutoff: datetime | None = None  # before an announcement extended it on the same day
    reopened_at: datetime | None = None  # announced again after a cancellation
    consent: Consent | None = None  # to a recovery form
    version: int = 0  # the journal's last event about it
    basis: int = 0  # the last event that a decision to send depends on
    changes: tuple[str, ...] = ()  # what a repeated announcement altered
    cancelled: bool = False
    position: Position = field(default_factory=Position)
    reference: Decimal | None = None  # as a trader typed it
    # The references that it has replaced since bids last left, oldest first. None is no typed one.
    earlier_references: tuple[Decimal | None, ...] = ()
    request: Request | None = None  # for approval, while nothing has made it void
    result: Result | None = None
    result_changes: tuple[str, ...] = ()  # what a repeated result altered
    explanations: tuple[tuple[Bid, ...], ...] = ()  # where several applications fit the result
    purchases: tuple[tuple[str, Result], ...] = ()  # an exchange's other leg, by ISIN
    buyback_prices: tuple[tuple[str, Decimal], ...] = ()  # as a user entered them
    leg_of: str | None = None  # the exchange to which this purchase belongs
    agent_copies: tuple[Result, ...] = ()  # other dealers' results, which we settle
    share: Decimal | None = None  # our percentage of a supplementary
    shared_at: datetime | None = None  # the stamp of the message that gave it
    ordinary_level: Decimal | None = None  # at which a supplementary's ordinary auction cleared
    ordinary_difference: str = ""  # that puts that level in doubt
    has_closed: bool = False  # the journal has no clock, so only `at` sets this

    @property
    def title(self) -> str:
        return auction_text.full_title(self.auction) if self.auction else self.id

    @property
    def standing(self) -> tuple[Bid, ...]:
        return () if self.cancelled else self.position.standing

    @property
    def known(self) -> bool:
        """Whether the desk can vouch for `standing`."""
        return self.cancelled or (self.position.pending is None and not self.position.doubt)

    @property
    def possible(self) -> tuple[tuple[Bid, ...], ...]:
        """Each set of bids that may stand."""
        return ((),) if self.cancelled else self.explanations or self.position.possible

    @property
    def read_out(self) -> tuple[Bid, ...]:
        """The OPTES bids that were given by telephone, until their form leaves."""
        consent, is_tender = self.consent, self.position.agreement is Agreement.OPTES
        return consent.bids_read_out if is_tender and consent and consent.awaits_form else ()

    @property
    def read_out_without_form(self) -> tuple[Bid, ...]:
        """Empty while a made form shows the same bids."""
        made = (Counter(form.bids) for form in self.position.made_forms)
        return () if self.cancelled or Counter(self.read_out) in made else self.read_out

    @property
    def on_their_way(self) -> tuple[tuple[Bid, ...], ...]:
        """The bids of each made form, and those read out. They count until the line closes."""
        if self.cancelled or self.result or self.has_closed:
            return ()
        return tuple(filter(None, (*(f.bids for f in self.position.made_forms), self.read_out)))

    def at(self, now: datetime) -> "Dossier":
        """The dossier as the limits count it at that moment."""
        has_lapsed = self.on_their_way and not self.is_open(now)
        return replace(self, has_closed=True) if has_lapsed else self

    @property
    def cancellation_text(self) -> str:
        if self.position.agreement is Agreement.OPTES:
            return tr("The Bank has cancelled this tender.")
        return tr("This auction is recorded as cancelled, from the news feed (art. 14.3).")

    @property
    def reopening_text(self) -> str:
        """Empty unless it was announced again after a cancellation or a void result."""
        if self.reopened_at is None:
            return ""
        if self.position.agreement is Agreement.OPTES:
            return reopened_text(self.reopened_at)
        return tr(
            "This auction was void, and the Bank announced it again ({time}). Earlier bids are"
            " void too.",
            time=show_moment(self.reopened_at),
        )

    @property
    def notices(self) -> tuple[str, ...]:
        """What repeated messages have changed."""
        terms, result = "; ".join(self.changes), "; ".join(self.result_changes)
        said = (
            self.reopening_text,
            terms and tr("The terms have changed. {changes}", changes=terms),
            result and tr("The Bank has replaced its result. {changes}", changes=result),
        )
        return tuple(text for text in said if text)

    def looks_like(self, seen: "Dossier") -> bool:
        """Whether a decision made on `seen` still holds: the same terms, and nothing sent since."""

        def sent(dossier: Dossier) -> object:
            forms = {form.reference for form in dossier.position.forms if form.has_left}
            messages = {one.reference for one in dossier.position.applications}
            return dossier.auction, dossier.cancelled, forms, messages

        return sent(self) == sent(seen)

    def seconds_left(self, now: datetime) -> float:
        return seconds_between(now, self.auction.cutoff) if self.auction else 0

    def is_open(self, now: datetime) -> bool:
        return not (self.cancelled or self.result) and self.seconds_left(now) > 0

    def state(self, now: datetime, patience: float, *, unsent_draft: bool = False) -> State:
        """`patience` is how many seconds an acknowledgement may take."""
        position = self.position
        if self.cancelled:
            return State.CANCELLED
        if self.result:
            return State.ALLOTTED if self.result.allotted else State.NOT_ALLOTTED
        if position.unconfirmed_form:
            return State.FORM_SENT
        if position.unanswered:
            waited = seconds_between(position.unanswered[0].sent_at, now)
            return State.SENT if abs(waited) <= patience else State.OUTCOME_UNKNOWN
        if position.doubt:
            return State.OUTCOME_UNKNOWN
        if position.returned:
            return State.RETURNED
        if not self.is_open(now):
            return State.CLOSED
        if position.recovery.final:
            return State.FORM_STANDS
        if unsent_draft:
            return State.DRAFT
        if position.standing:
            return State.ACKNOWLEDGED
        return State.WITHDRAWN if position.acknowledged else State.NO_BID


def reopened_text(at: datetime) -> str:
    return tr(
        "The Bank cancelled this tender and announced it again ({time}). Earlier bids are void.",
        time=show_moment(at),
    )
