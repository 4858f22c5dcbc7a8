"""How what is typed in a line compares with what the Bank holds."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from desk.domain.book.dossier import Dossier, State
from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, rounded, show_amount, show_cash, show_quote
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Tone

_MILLION = 1_000_000
_ALARMING = (State.RETURNED, State.OUTCOME_UNKNOWN, State.CANCELLED)


class Status(NamedTuple):
    tone: Tone = Tone.PLAIN
    text: str = ""
    unsent: bool = False
    outdated: bool = False  # these were sent once, and others since


class AtTheBank:
    """A line's position at one moment, worked out once and then compared at every keystroke."""

    def __init__(
        self, dossier: Dossier, now: datetime, patience: float, *, remembered: bool = False
    ) -> None:
        position = dossier.position
        self.standing, self.is_open = dossier.standing, dossier.is_open(now)
        self.known = dossier.known and not remembered
        self.state = dossier.state(now, patience)
        self._latest = self.standing if position.pending is None else position.pending
        self._gone, self._messages = Counter(self._latest), len(position.applications)
        self._returned = Counter(position.returned.bids if position.returned else ())
        self._proposed = Counter(dossier.request.proposal.bids if dossier.request else ())
        taken = (one for one in position.applications if one.bids and one.may_have_arrived)
        self._earlier = [Counter(one.bids) for one in taken] if self._gone else []
        self._if_sent = _if_sent(dossier, self.state, now, remembered)

    def has_gone(self, typed: Sequence[Bid | None]) -> bool:
        return bool(typed) and Counter(typed) == self._gone

    def sent_since(self, before: "AtTheBank") -> Sequence[Bid]:
        """The bids of a later message. Older ones that stand again after a return are not such."""
        is_later = self._messages > before._messages and self.state not in _ALARMING
        return self._latest if is_later else ()

    def status(self, typed: Sequence[Bid | None]) -> Status:
        """`typed` has None for a row that is no whole bid. Only bids known to stand are green."""
        bids, not_sent = Counter(typed), tr("NOT SENT")
        if not bids or bids == self._gone:
            return self._if_sent
        if self.state in _ALARMING:
            edited = [] if bids == self._returned else [not_sent]
            return Status(Tone.BAD, " · ".join([*edited, self._if_sent.text]), unsent=True)
        if not self.is_open:
            return Status(Tone.BAD, f"{not_sent} · {State.CLOSED.label}", unsent=True)
        if bids in self._earlier and bids != self._proposed:
            return Status(Tone.CAUTION, tr("NOT SENT · older bids"), unsent=True, outdated=True)
        if bids == self._proposed:
            return Status(Tone.CAUTION, tr("NOT SENT · awaits approval"), unsent=True)
        return Status(
            Tone.CAUTION, tr("NOT SENT · changed") if self._gone else not_sent, unsent=True
        )


def _if_sent(dossier: Dossier, state: State, now: datetime, remembered: bool) -> Status:
    if state in _ALARMING:
        return Status(Tone.BAD, state.label.upper())
    if state in (State.SENT, State.FORM_SENT):
        return Status(Tone.CAUTION, tr("{state}, not yet answered", state=state.label))
    if remembered:
        return Status(Tone.CAUTION, tr("{state}, as last known", state=state.label))
    if not (dossier.standing and dossier.known) or state is State.NOT_ALLOTTED:
        return Status(Tone.PLAIN, state.label)
    if state not in (State.ACKNOWLEDGED, State.CLOSED):
        return Status(Tone.GOOD, state.label)
    position = dossier.position
    if (held := position.acknowledged) and not (position.holding or position.recovery.final):
        at = show_moment(held.bank_time or held.sent_at, now)
        return Status(Tone.GOOD, tr("stands since {time}", time=at))
    return Status(Tone.GOOD, tr("stands"))


def beside(typed: Sequence[Bid | None], standing: Sequence[Bid]) -> list[Bid | None]:
    """The standing bid for each row: its twin, or else the next that has none."""
    left = list(standing)
    found: list[Bid | None] = [None] * len(typed)
    for number, bid in enumerate(typed):
        if bid and bid in left:
            found[number] = left.pop(left.index(bid))
    for number in sorted(range(len(typed)), key=lambda number: typed[number] is None):
        if left and found[number] is None:
            found[number] = left.pop(0)
    return found


def in_millions(amount: Cents) -> str:
    """Never rounded."""
    whole, rest = divmod(abs(amount), cents(_MILLION))
    fraction = show_quote(Decimal(rest) / cents(_MILLION), 0).removeprefix("0")
    figure = ("-" if amount < 0 else "") + show_amount(cents(whole)) + fraction
    return tr("{amount} mln", amount=figure)


def cash_in_millions(cash: Cents) -> str:
    return tr("{amount} mln", amount=show_cash((cash + _MILLION // 2) // _MILLION))


def share_text(amount: Cents, offered: Cents | None) -> str:
    if not (offered and 0 < amount <= 100 * offered):
        return ""
    share = show_quote(rounded(Decimal(100 * amount) / offered, 1), 1)
    return tr("{share}% of the offer", share=share)
