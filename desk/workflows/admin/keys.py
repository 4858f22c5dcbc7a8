"""Changing the keys, and proving them with the Agreements' test messages."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from desk.book.sendings import sendings
from desk.domain.admin.people import Role
from desk.domain.book.bank_position import Delivery, Position, Sending
from desk.domain.core.auction import Agreement
from desk.domain.core.calendar import add_months
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between, show_moment
from desk.gateway.keys import MAX_PART_LENGTH, Key, KeyKind, check_value, find_key, store_key
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Application,
)
from desk.workflows.admin.admission import SUBJECTS
from desk.workflows.core.desk import Desk
from desk.workflows.core.dispatch import Composed, dispatch
from desk.workflows.core.permissions import policy_of

KEY_LIFE_MONTHS = 6
QUIET_MONTHS = 12  # securities art. 18.1
_RECENT_EVENTS = 6


@dataclass(frozen=True)
class KeyPart:
    custodian: str
    secret: str = field(repr=False)


@dataclass(frozen=True)
class KeyChange:
    kind: KeyKind
    at: datetime
    seq: int
    custodians: tuple[str, ...]

    @property
    def due(self) -> date:
        return add_months(self.at.date(), KEY_LIFE_MONTHS)


@dataclass(frozen=True)
class KeyTest:
    agreement: Agreement
    last: Sending | None
    passed_at: datetime | None
    passed_seq: int  # where the last test that passed was sent; zero if none did

    def outcome(self, now: datetime, patience: float) -> str:
        if self.last is None:
            return tr("Never tested.")
        when = show_moment(self.last.sent_at, now)
        match self.last.delivery:
            case Delivery.ACKNOWLEDGED:
                return tr("Passed ({time}).", time=when)
            case Delivery.RETURNED:
                faults = " ".join(fault.text for fault in self.last.faults)
                return tr("Failed ({time}). {faults}", time=when, faults=faults)
            case Delivery.NOT_SENT:
                return tr("Not sent ({time}): the link was down.", time=when)
        if seconds_between(self.last.sent_at, now) <= patience:
            return tr("Sent; waiting for the Bank.")
        return tr("No answer to the test sent at {time}.", time=when)


@dataclass(frozen=True)
class KeyStatus:
    tests: tuple[KeyTest, ...] = ()
    changes: tuple[KeyChange, ...] = ()
    journal_began: datetime | None = None
    quiet_since: datetime | None = None  # no securities message has been sent after this

    @property
    def untested(self) -> tuple[Agreement, ...]:
        """The Agreements under which no test has passed since a key was changed."""
        changed = max((change.seq for change in self.changes), default=0)
        return tuple(test.agreement for test in self.tests if test.passed_seq < changed)


def test_id(agreement: Agreement) -> str:
    """The imaginary auction that a key test names."""
    return PROTOCOL.key_test(agreement).subject


def send_key_test(desk: Desk, agreement: Agreement) -> str:
    subject, bids, contact = PROTOCOL.key_test(agreement)

    def compose(writer: Writer, cro: str) -> Composed:
        policy_of(desk, writer).require(desk, *Role)
        earlier, now = sendings(writer.latest(_RECENT_EVENTS, subject=subject)[::-1]), desk.clock()
        days = frozenset([now.date()] if agreement is Agreement.OPTES else [])
        stamp = Position(earlier, days=days).next_stamp(now)
        return Composed(
            Application(subject=subject, reference=cro, stamp=stamp, bids=bids, contact=contact)
        )

    return dispatch(desk, compose).reference


def key_status(reader: Reader, today: datetime | None = None) -> KeyStatus:
    """The keys' changes and tests. With `today`, our last message is sought only a year back."""
    changes = (
        KeyChange(kind, event.at, event.seq, tuple(event.detail["custodians"]))
        for kind in KeyKind
        for event in reader.latest(1, subject=f"key/{kind}")
    )
    long_ago = today and today - timedelta(days=31 * QUIET_MONTHS)
    last = reader.newest(1, Action.SENT, SUBJECTS[Agreement.SECURITIES], long_ago)
    tests, began = tuple(_key_test(reader, one) for one in Agreement), reader.began()
    return KeyStatus(tests, tuple(changes), began, last[0].at if last else began)


def _key_test(reader: Reader, agreement: Agreement) -> KeyTest:
    subject = test_id(agreement)
    recent = sendings(reader.latest(_RECENT_EVENTS, subject=subject)[::-1])
    last = recent[-1] if recent else None
    for answer in reader.latest(_RECENT_EVENTS, subject=subject, actions=[Action.RECEIVED]):
        if test := reader.sent_with(answer.detail.get("answers", "")):
            return KeyTest(agreement, last, answer.at, test.seq)
    return KeyTest(agreement, last, None, 0)


def needs_keys(desk: Desk) -> bool:
    return desk.sealer.module is not None and not desk.settings.rehearsal


def check_values(desk: Desk) -> dict[KeyKind, tuple[str, str]]:
    """The check values of the keys that this seat holds."""
    held = ((kind, find_key(desk.vault, kind)) for kind in KeyKind)
    return {kind: (check_value(key.first), check_value(key.second)) for kind, key in held if key}


def check_part(part: KeyPart, earlier: Sequence[KeyPart] = ()) -> None:
    if not part.custodian.strip():
        raise Refused(tr("Enter the custodian's name."))
    if not (0 < len(part.secret) <= MAX_PART_LENGTH and part.secret.isascii()):
        raise Refused(tr("A key part is 1 to {most} plain characters.", most=MAX_PART_LENGTH))
    if any(p.custodian.casefold().split() == part.custodian.casefold().split() for p in earlier):
        raise Refused(tr("The two parts need two different custodians."))


def enter_key(desk: Desk, kind: KeyKind, first: KeyPart, second: KeyPart, *, is_new: bool) -> None:
    """Stores a key. One that is not new is typed again, at another seat or without a keyring."""
    check_part(first)
    check_part(second, [first])
    with desk.write() as writer:
        if is_new or not writer.latest(1, subject=f"key/{kind}"):
            policy_of(desk, writer).require(desk, Role.ADMINISTRATOR)
            custodians = [first.custodian.strip(), second.custodian.strip()]
            writer.record(Action.KEY_CHANGED, f"key/{kind}", {"custodians": custodians})
    store_key(desk.vault, kind, Key(first.secret, second.secret))
