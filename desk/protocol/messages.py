"""What the desk and the Bank say to each other, whatever carries it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from desk.domain.book.bank_position import Fault
from desk.domain.book.contracts import Contract
from desk.domain.book.results import Result
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.default_figures import RuleBook


@dataclass(frozen=True, kw_only=True)
class Message:
    subject: str  # the auction's id, or the contract's subject in the journal
    reference: str  # its sender's own
    stamp: datetime


@dataclass(frozen=True, kw_only=True)
class Announcement(Message):
    terms: Callable[[RuleBook], Auction]  # the rule book fills in what the Bank leaves out


@dataclass(frozen=True, kw_only=True)
class Application(Message):
    bids: tuple[Bid, ...]  # none, for a withdrawal
    contact: str = ""


@dataclass(frozen=True, kw_only=True)
class Acknowledgement(Message):
    answers: str  # our message's reference


@dataclass(frozen=True, kw_only=True)
class Allotment(Message):
    result: Result


@dataclass(frozen=True, kw_only=True)
class Entitlement(Message):
    share: Decimal  # percent of a supplementary


@dataclass(frozen=True, kw_only=True)
class Cancellation(Message):
    pass


@dataclass(frozen=True, kw_only=True)
class ContractNote(Message):
    contract: Contract


@dataclass(frozen=True, kw_only=True)
class Answer(Message):
    contract: str  # its number
    answer: str


@dataclass(frozen=True)
class Return:
    """A message of ours, sent back. It may be too faulty to say what it was about."""

    reference: str
    faults: tuple[Fault, ...]
