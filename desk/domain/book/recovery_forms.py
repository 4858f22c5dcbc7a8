"""Recovery forms, and how each ranks against network messages (securities 15; OPTES 14, 15)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid
from desk.domain.core.language import phrase, tr


class Fate(StrEnum):
    """What became of a form. The values are stored."""

    PREPARED = "prepared"
    NOT_SENT = "not_sent"
    SENT = "sent"
    RECEIVED = "received"
    LATE = "late"
    UNSIGNED = "unsigned"
    REFUSED = "refused"
    ALL_EXCLUDED = "all_excluded"
    ILLEGIBLE = "illegible"

    @property
    def label(self) -> str:
        return tr(_LABELS[self])

    @property
    def has_left(self) -> bool:
        return self not in (Fate.PREPARED, Fate.NOT_SENT)


_LABELS = {
    Fate.PREPARED: phrase("Prepared, and not recorded as sent"),
    Fate.NOT_SENT: phrase("Never sent, or never arrived"),
    Fate.SENT: phrase("Sent, and not yet confirmed by the Bank"),
    Fate.RECEIVED: phrase("The Bank received it in time"),
    Fate.LATE: phrase("It arrived late"),
    Fate.UNSIGNED: phrase("Its signature or ISIN was missing or unclear"),
    Fate.REFUSED: phrase("The Bank refused it for another reason"),
    Fate.ALL_EXCLUDED: phrase("Every bid on it was excluded"),
    Fate.ILLEGIBLE: phrase("The fax was illegible"),
}
_LEAVES_DOUBT = {
    Agreement.SECURITIES: (Fate.REFUSED, Fate.ILLEGIBLE),
    Agreement.OPTES: (Fate.REFUSED, Fate.ILLEGIBLE, Fate.UNSIGNED),
}


@dataclass(frozen=True, kw_only=True)
class Consent:
    """The telephone call that opens a recovery."""

    official: str
    at: datetime
    destination: str  # the e-mail address or fax number that the Bank gave
    bids_read_out: tuple[Bid, ...] = ()
    awaits_form: bool = field(default=False, compare=False)  # none has left for those bids
    caller: str = field(default="", compare=False)  # the user who recorded it


@dataclass(frozen=True, kw_only=True)
class RecoveryForm:
    reference: str
    seq: int  # where the journal has it as sent, or else as prepared
    at: datetime
    recorded_late: bool = False  # then its time places it among other events, and not `seq`
    bids: tuple[Bid, ...]
    fate: Fate
    void: bool = False  # through an extended cut-off
    maker: tuple[str, str] = field(default=("", ""), compare=False)  # the user and the seat

    @property
    def has_left(self) -> bool:
        return self.fate.has_left

    @property
    def is_final(self) -> bool:
        """The Bank has it, so it outranks whatever came before."""
        return self.fate in (Fate.RECEIVED, Fate.ALL_EXCLUDED)

    def may_count(self, agreement: Agreement) -> bool:
        """Whether the Bank may have entered its bids."""
        return self.fate in (Fate.SENT, Fate.RECEIVED, *_LEAVES_DOUBT[agreement])

    def precedes(self, seq: int, at: datetime) -> bool:
        return self.at < at if self.recorded_late else self.seq < seq


@dataclass(frozen=True)
class Precedence:
    final: RecoveryForm | None = None  # the Bank has it, and it outranks every message
    unconfirmed: RecoveryForm | None = None  # it will outrank them all if it arrived
    doubtful: RecoveryForm | None = None  # only the Bank can say what it left standing
    voids_messages: bool = False

    @property
    def locks_network(self) -> bool:
        return bool(self.unconfirmed or (self.final and not self.doubtful))


def precedence(
    forms: Sequence[RecoveryForm], agreement: Agreement, acknowledged: tuple[int, datetime] | None
) -> Precedence:
    """`acknowledged` says where and when the last acknowledged application was sent."""
    unconfirmed = doubtful = None
    voids_messages = False
    for form in (form for form in reversed(forms) if not form.void):
        if form.is_final:
            return Precedence(form, unconfirmed, doubtful, voids_messages=True)
        if form.fate is Fate.SENT:
            unconfirmed = unconfirmed or form
        overtaken = acknowledged is not None and form.precedes(*acknowledged)
        if form.fate in _LEAVES_DOUBT[agreement] and not overtaken:
            doubtful = doubtful or form
            voids_messages |= (agreement, form.fate) == (Agreement.OPTES, Fate.ILLEGIBLE)
    return Precedence(None, unconfirmed, doubtful, voids_messages)
