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


def status_of(
    dossier: Dossier,
    typed: Sequence[Bid | None],
    now: datetime,
    patience: float,
    *,
    remembered: bool = False,
) -> Status:
    """`typed` has None for a row that is no whole bid. Only bids known to stand are green."""
    position, state = dossier.position, dossier.state(now, patience)
    gone = dossier.standing if position.pending is None else position.pending
    unsent = bool(typed) and Counter(typed) != Counter(gone)
    not_sent = tr("NOT SENT")
    if state in _ALARMING:
        is_same = position.returned and Counter(typed) == Counter(position.returned.bids)
        edited = [not_sent] if unsent and not is_same else []
        return Status(Tone.BAD, " · ".join([*edited, state.label.upper()]), unsent)
    if unsent and not dossier.is_open(now):
        return Status(Tone.BAD, f"{not_sent} · {State.CLOSED.label}", unsent)
    if unsent and dossier.request and Counter(typed) == Counter(dossier.request.proposal.bids):
        return Status(Tone.CAUTION, tr("NOT SENT · awaits approval"), unsent)
    if unsent:
        return Status(Tone.CAUTION, tr("NOT SENT · changed") if gone else not_sent, unsent)
    if state in (State.SENT, State.FORM_SENT):
        return Status(Tone.CAUTION, tr("{state}, not yet answered", state=state.label))
    if remembered:
        return Status(Tone.CAUTION, tr("{state}, as last known", state=state.label))
    held = position.acknowledged
    if not (dossier.standing and dossier.known):
        return Status(Tone.PLAIN, state.label)
    if state in (State.ACKNOWLEDGED, State.CLOSED):
        is_by_message = held and not position.holding and not position.recovery.final
        at = show_moment(held.bank_time or held.sent_at, now) if held and is_by_message else ""
        return Status(Tone.GOOD, tr("stands since {time}", time=at) if at else tr("stands"))
    return Status(Tone.PLAIN if state is State.NOT_ALLOTTED else Tone.GOOD, state.label)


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
    figure = (
        show_quote(Decimal(amount) / cents(_MILLION), 0)
        if amount % cents(_MILLION)
        else show_amount(amount // _MILLION)
    )
    return tr("{amount} mln", amount=figure)


def cash_in_millions(cash: Cents) -> str:
    return tr("{amount} mln", amount=show_cash((cash + _MILLION // 2) // _MILLION))


def share_text(amount: Cents, offered: Cents | None) -> str:
    if not (offered and 0 < amount <= 100 * offered):
        return ""
    share = show_quote(rounded(Decimal(100 * amount) / offered, 1), 1)
    return tr("{share}% of the offer", share=share)
