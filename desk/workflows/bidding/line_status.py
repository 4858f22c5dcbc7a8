"""A line's status, which says how its draft compares with what the Bank holds."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from desk.domain.book.dossier import Dossier, State
from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.workflows.bidding.line_draft import Stay, departures

_ALARMING = (State.RETURNED, State.OUTCOME_UNKNOWN, State.CANCELLED)
_AWAITED = (State.SENT, State.FORM_SENT)


class Status(NamedTuple):
    tone: Tone = Tone.PLAIN
    text: str = ""
    unsent: bool = False
    outdated: bool = False  # other bids have been sent since the draft was last edited


class AtTheBank:
    """What the Bank holds for a line at one moment, to compare with the draft at each key."""

    def __init__(
        self, dossier: Dossier, now: datetime, patience: float, *, remembered: bool = False
    ) -> None:
        position, gone = dossier.position, departures(dossier)
        self.standing, self.is_open = dossier.standing, dossier.is_open(now)
        self.known = dossier.known and not remembered
        self.state = dossier.state(now, patience)
        self.latest = self.standing if position.pending is None else position.pending
        self.has_sent = bool(gone)
        self.is_returned = bool(position.returned and dossier.known and not dossier.cancelled)
        self.has_made_form = self.is_open and bool(position.made_forms)
        self.has_read_out = self.is_open and bool(dossier.read_out_without_form)
        self._gone, self._messages = Counter(self.latest), len(position.applications)
        self._last_left = Counter(gone[-1].bids if gone else ())
        self._proposed = Counter(dossier.request.proposal.bids if dossier.request else ())
        self._remembered, self._has_result = remembered, dossier.result is not None
        self._if_sent = self._status_if_sent(dossier, now)

    def has_gone(self, typed: Sequence[Bid | None]) -> bool:
        return bool(typed) and Counter(typed) == self._gone

    def sent_since(self, before: "AtTheBank") -> Sequence[Bid]:
        """The bids of a message sent since `before`, and not older ones that a return revived."""
        is_later = self._messages > before._messages and self.state not in _ALARMING
        return self.latest if is_later else ()

    def status(
        self, typed: Sequence[Bid | None], stay: Stay | None = None, *, held: bool = False
    ) -> Status:
        """The line's status. Only bids that are known to stand are green.

        `typed` has None for a row that is not a whole bid. `stay` is what `LineDraft.left_behind`
        gives.
        """
        status = self._withdrawn() if stay is Stay.WITHDRAWN else self._of(Counter(typed), stay)
        if held and self.is_open:
            if status.unsent and status.tone is Tone.CAUTION:  # the trader has decided
                status = Status(Tone.PLAIN, tr("NOT SENT"), unsent=True)
            status = status._replace(text=_joined(tr("On hold"), status.text))
        if self.has_made_form and status.tone is not Tone.BAD:
            is_plain = status.unsent and not (stay or held)
            text = tr("NOT SENT · form made") if is_plain else _joined(status.text, tr("form made"))
            status = status._replace(tone=Tone.CAUTION, text=text)
        if self.has_read_out and status.tone is not Tone.BAD:
            said = () if status.text == State.NO_BID.label else (status.text,)
            status = status._replace(tone=Tone.CAUTION, text=_joined(*said, tr("bids read out")))
        return status

    def _of(self, bids: Counter[Bid | None], stay: Stay | None) -> Status:
        not_sent = tr("NOT SENT")
        if not bids or bids == self._gone:
            return self._if_sent
        if bids == self._last_left:
            return self._left_in_vain()
        is_overtaken = stay is Stay.OVERTAKEN
        if self.state in _ALARMING:
            return Status(Tone.BAD, _joined(not_sent, self.state.label.upper()), True, is_overtaken)
        if not self.is_open:
            text = tr("change NOT SENT") if self._gone else not_sent
            return Status(Tone.BAD, _joined(text, State.CLOSED.label), unsent=True)
        if is_overtaken:
            return Status(Tone.CAUTION, tr("NOT SENT · superseded"), True, outdated=True)
        if bids == self._proposed:
            return Status(Tone.CAUTION, tr("NOT SENT · awaits approval"), unsent=True)
        return Status(Tone.CAUTION, tr("NOT SENT · changed") if self._gone else not_sent, True)

    def _left_in_vain(self) -> Status:
        """The status of bids that were the last to leave, and yet do not stand."""
        if self.state in _ALARMING:
            return self._if_sent
        if self._has_result and self.is_returned:
            text = tr("amendment returned") if self.standing else State.RETURNED.label
            return Status(Tone.PLAIN, _joined(self.state.label, text))
        if not self.known:
            return Status(Tone.CAUTION, tr("sent, not confirmed"))
        text = tr("These bids DO NOT STAND")
        return Status(Tone.BAD, text, unsent=self.is_open)

    def _withdrawn(self) -> Status:
        if self._has_result or self.state is State.CANCELLED:
            return self._if_sent
        if self.state in _AWAITED:
            return Status(Tone.PLAIN, tr("withdrawal not yet answered"))
        if self.state is State.OUTCOME_UNKNOWN:
            return Status(Tone.BAD, _joined(tr("withdrawal"), self._if_sent.text))
        if self.standing:
            return Status(Tone.BAD, _joined(tr("NOT WITHDRAWN"), self._what_stands()))
        if self._remembered:
            return Status(Tone.CAUTION, tr("{state}, as last known", state=State.WITHDRAWN.label))
        return Status(Tone.PLAIN, State.WITHDRAWN.label)

    def _what_stands(self) -> str:
        if not self.known:
            return tr("as last known")
        if self.has_read_out and not self.standing:
            return tr("bids read out")
        return tr("earlier bids stand") if self.standing else tr("no bids stand")

    def _status_if_sent(self, dossier: Dossier, now: datetime) -> Status:
        state, position = self.state, dossier.position
        if state is State.RETURNED and self.standing and _withdrawal_was_returned(dossier):
            return Status(Tone.BAD, _joined(tr("NOT WITHDRAWN"), self._what_stands()))
        if state is State.RETURNED:
            return Status(Tone.BAD, _joined(state.label.upper(), self._what_stands()))
        if state in _ALARMING:
            return Status(Tone.BAD, state.label.upper())
        if state in _AWAITED:
            return Status(Tone.PLAIN, tr("{state}, not yet answered", state=state.label))
        if self._remembered:
            return Status(Tone.CAUTION, tr("{state}, as last known", state=state.label))
        if not (dossier.standing and dossier.known) or state is State.NOT_ALLOTTED:
            return Status(Tone.PLAIN, state.label)
        if state not in (State.ACKNOWLEDGED, State.CLOSED):
            return Status(Tone.GOOD, state.label)
        if (held := position.acknowledged) and not (position.holding or position.recovery.final):
            at = show_moment(held.bank_time or held.sent_at, now)
            return Status(Tone.GOOD, tr("stands since {time}", time=at))
        return Status(Tone.GOOD, tr("stands"))


def summed_up(lines: Iterable[tuple[AtTheBank, Status, Stay | None]]) -> list[Statement]:
    """How many lines are in each state that a trader should know of, the gravest first."""
    unknown = returned = never = unsent = forms = held = 0
    for bank, status, stay in lines:
        is_held = stay is Stay.HELD and bank.is_open
        unknown += bank.state is State.OUTCOME_UNKNOWN
        returned += bank.is_returned and bank.state is not State.OUTCOME_UNKNOWN
        is_never = status.unsent and not (bank.is_open or bank.has_sent)
        never += is_never
        unsent += status.unsent and not (is_never or is_held)
        forms += bank.has_made_form or bank.has_read_out
        held += is_held
    counted = (
        (unknown, Tone.BAD, tr("{count} UNKNOWN", count=unknown)),
        (returned, Tone.BAD, tr("{count} RETURNED", count=returned)),
        (never, Tone.CAUTION, tr("{count} NEVER SENT", count=never)),
        (unsent, Tone.CAUTION, tr("{count} NOT SENT", count=unsent)),
        (forms, Tone.CAUTION, tr("{count} with a form to send", count=forms)),
        (held, Tone.PLAIN, tr("{count} on hold", count=held)),
    )
    return [Statement(tone, text) for count, tone, text in counted if count]


def _withdrawal_was_returned(dossier: Dossier) -> bool:
    return bool((returned := dossier.position.returned) and not returned.bids)


def _joined(*parts: str) -> str:
    return " · ".join(parts)
