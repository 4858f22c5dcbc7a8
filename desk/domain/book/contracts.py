"""An OPTES contract, our answer to it, and how far contracts cover a tender."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import Enum

from desk.domain.arithmetic.cash import forward_value
from desk.domain.book.bank_position import Delivery, Sending
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Method, Operation
from desk.domain.core.comparisons import Check
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, show_cash, show_quote
from desk.domain.core.times import seconds_between, show_day

YES, NO = "SI", "NO"


@dataclass(frozen=True, kw_only=True)
class Contract:
    number: str
    stamp: datetime
    tender: str | None  # None for a bilateral one
    for_other: str | None  # the dealer whose settlement agent we are
    operation: Operation
    settlement: date
    repayment: date | None
    rate: Decimal
    spot: Cents
    forward: Cents

    @property
    def our_forward(self) -> Cents | None:
        if self.repayment is None:
            return None
        return forward_value(self.spot, self.rate, self.settlement, self.repayment)

    @property
    def title(self) -> str:
        return tr("Contract {number}", number=self.number)

    @property
    def origin(self) -> str:
        source = self.tender or tr("bilateral")
        return (
            tr("{source}, as agent of {abi}", source=source, abi=self.for_other)
            if self.for_other
            else source
        )


class Answered(Enum):
    NOT_YET = phrase("to be answered")
    SENT = phrase("sent")
    UNKNOWN = phrase("outcome unknown")
    RETURNED = phrase("returned")
    ACKNOWLEDGED = phrase("acknowledged")
    BY_TELEPHONE = phrase("by telephone and fax")


@dataclass(frozen=True, kw_only=True)
class ContractFile:
    contract: Contract
    basis: int = 0  # the last event that a decision to answer depends on
    answer: str | None = None  # SI or NO: our last, to the contract as it now reads
    sending: Sending | None = None  # None for an answer by telephone and fax
    checks: tuple[Check, ...] = ()
    replaced: Contract | None = None  # as it read before the Bank last sent it again
    may_lack_an_answer: bool = False  # a seat has yet to hand in what it saw
    is_accepted: bool = False  # our SI gave a reason, and no difference has appeared since

    @property
    def notice(self) -> str | None:
        if self.may_lack_an_answer and not self.answer:
            return tr("The journal lacks some events: this contract may already be answered.")
        if self.replaced is None:
            return None
        changes = auction_text.changed_values(_figures(self.replaced), _figures(self.contract))
        return tr(
            "The Bank sent this contract again ({changes}). No earlier answer counts.",
            changes="; ".join(changes) or tr("unchanged"),
        )

    @property
    def is_settled(self) -> bool:
        delivered = self.sending is None or self.sending.delivery is Delivery.ACKNOWLEDGED
        return self.answer is not None and delivered

    def state(self, now: datetime, patience: float) -> Answered:
        if self.sending is None:
            return Answered.BY_TELEPHONE if self.answer else Answered.NOT_YET
        if self.sending.delivery is Delivery.UNANSWERED:
            in_time = abs(seconds_between(self.sending.sent_at, now)) <= patience
            return Answered.SENT if in_time else Answered.UNKNOWN
        return Answered.ACKNOWLEDGED if self.is_settled else Answered.RETURNED

    def state_text(self, now: datetime, patience: float) -> str:
        state = tr(self.state(now, patience).value)
        return f"{self.answer}, {state}" if self.answer else state


def _figures(contract: Contract) -> dict[str, str]:
    return {
        tr("From"): contract.origin,
        tr("Kind"): auction_text.operation_name(contract.operation),
        tr("Settlement"): show_day(contract.settlement),
        tr("Repayment"): show_day(contract.repayment) if contract.repayment else "-",
        tr("Rate"): show_quote(contract.rate, 3),
        tr("Amount (€)"): show_cash(contract.spot),
        tr("Forward value"): show_cash(contract.forward),
    }


def is_void(contract: Contract, tender: Dossier | None) -> bool:
    """Whether it comes from a run of the tender that the Bank cancelled."""
    is_earlier = tender and tender.reopened_at and contract.stamp < tender.reopened_at
    return bool(tender and (tender.cancelled or is_earlier))


def contracts_of(tender: Dossier, files: Iterable[ContractFile]) -> list[ContractFile]:
    """Our own, and not those that we settle for another dealer."""
    ours = (f for f in files if f.contract.tender == tender.id and not f.contract.for_other)
    return [file for file in ours if tender.cancelled or not is_void(file.contract, tender)]


def uncontracted(tender: Dossier, files: Iterable[ContractFile]) -> Cents:
    """Allotted in a tender, but covered by no contract.

    A surplus at one of our rates covers no other. A contract at none of them has a wrong rate.
    """
    left, stray = Counter[Decimal](), 0
    by_rate = tender.auction and tender.auction.method is Method.MULTIPLE
    for line in tender.result.lines if tender.result else ():
        left[line.quote] += line.amount
    for contract in (file.contract for file in contracts_of(tender, files)):
        if by_rate and contract.rate in left:
            left[contract.rate] -= contract.spot
        else:
            stray += contract.spot
    return max(0, (+left).total() - stray)


def covering(tender: Dossier, files: Iterable[ContractFile]) -> list[ContractFile]:
    """The contracts that cover the whole result, less any disputed one that others replace."""
    ours = contracts_of(tender, files)
    undisputed = [file for file in ours if file.answer != NO]
    return next((one for one in (undisputed, ours) if one and not uncontracted(tender, one)), [])


def contract_subject(number: str) -> str:
    return f"contract/{number}"


def is_contract(subject: str) -> bool:
    return subject.startswith("contract/")
