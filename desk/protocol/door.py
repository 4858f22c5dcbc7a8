"""What a protocol must supply."""

import typing
from collections.abc import Callable
from typing import NamedTuple

from desk.domain.book.bank_position import Fault
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.errors import Unreadable
from desk.gateway.security import Sealer
from desk.journal.records import StoredMessage
from desk.protocol.messages import Message, Return


class Identity(NamedTuple):
    """Who we are to the Bank."""

    abi: str
    environment: Callable[[Agreement], str]
    sealer: Sealer


class Filed(NamedTuple):
    """A message as the journal keeps it."""

    type: str  # the protocol's name for its kind, such as 6X1
    subject: str  # empty for a return
    stored: StoredMessage
    words: str = ""  # by which a search finds it


class TestApplication(NamedTuple):
    """What a key test sends."""

    subject: str
    bids: tuple[Bid, ...]
    contact: str


class Unopened(Unreadable):
    """It is malformed, forged or not ours. A failure of our own keys is another error."""

    def __init__(self, reason: str, *, may_be_unfinished: bool = False) -> None:
        super().__init__(reason)
        self.may_be_unfinished = may_be_unfinished


class Protocol(typing.Protocol):
    max_bytes: int

    def reference(self, serial: int) -> str:
        """For our next message."""

    def key_test(self, agreement: Agreement) -> TestApplication:
        """Its subject is an imaginary auction."""

    def contact_as_sent(self, name: str) -> str:
        """Empty if none of the name can be carried."""

    def compose(self, message: Message, us: Identity) -> Filed:
        """An application or an answer, sealed. Its `stored.raw` is what travels."""

    def open(self, data: bytes, us: Identity) -> tuple[Message | Return, Filed]:
        """What the Bank sent. Raises `Unopened`."""

    def read(self, clear: str) -> Message:
        """A stored message, again. Replaying the journal calls this often."""

    def faults(self, clear: str) -> tuple[Fault, ...]:
        """Of a stored return."""

    def is_for(self, clear: str, us: Identity) -> bool:
        """Whether a stored message was addressed to this dealer, in this environment."""

    def explain(self, clear: str, rules: RuleBook) -> str:
        """Field by field, for a person."""

    def name_of(self, message_type: str) -> str:
        """In the user's language."""
