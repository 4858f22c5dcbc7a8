"""The desk's people, and one person's request for another's approval."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from desk.domain.core.bids import Bid
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents


class Role(StrEnum):
    TRADER = "trader"
    APPROVER = "approver"
    BACK_OFFICE = "back-office"
    ADMINISTRATOR = "administrator"
    SALES = "sales"

    @property
    def label(self) -> str:
        return tr(_LABELS[self])


_LABELS = {
    Role.TRADER: phrase("trader"),
    Role.APPROVER: phrase("approver"),
    Role.BACK_OFFICE: phrase("back office"),
    Role.ADMINISTRATOR: phrase("administrator"),
    Role.SALES: phrase("sales"),
}


def name_key(name: str) -> str:
    """Two names with one key are one person."""
    return " ".join(name.casefold().split())


@dataclass(frozen=True)
class Person:
    name: str
    roles: frozenset[Role]  # none, once they have left


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """Exactly what would be sent."""

    bids: tuple[Bid, ...]
    form: str = ""  # for a recovery form, its signer and destination
    # How long or short it could leave us against the orders, as the trader was shown it.
    worst_case: Cents | None = field(default=None, compare=False)


@dataclass(frozen=True, kw_only=True)
class Request:
    reference: str
    proposal: Proposal
    warnings: tuple[str, ...]
    asker: str
    at: datetime
    approver: str | None = None
    lines: tuple[str, ...] = ()  # every auction that it covers, where there are several
    approved_worst_case: Cents | None = None  # as the approver was shown it
    approved_round: Cents | None = None  # the round's total likewise, which a release did not store
