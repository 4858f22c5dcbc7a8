"""Bids, the rows they are entered in, and what a check has to say about them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from desk.domain.core.language import tr
from desk.domain.core.money import Cents


class Bid(NamedTuple):
    quote: Decimal
    amount: Cents
    isin: str | None = None  # the security given in exchange


class Entry(NamedTuple):
    """A row as entered, which may not yet be a whole bid. Rows count from 1."""

    row: int
    quote: Decimal | None
    amount: Cents | None
    isin: str | None = None


class Cells(NamedTuple):
    """A row as typed."""

    quote: str = ""
    amount: str = ""
    isin: str = ""

    @property
    def blank(self) -> bool:
        return not "".join(self).strip()


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


class Column(StrEnum):
    QUOTE = "quote"
    AMOUNT = "amount"
    ISIN = "isin"


@dataclass(frozen=True)
class Finding:
    rule: str
    row: int | None
    fault: str
    outcome: str = ""  # what the Bank would do with it
    clause: str = ""
    severity: Severity = Severity.ERROR
    column: Column | None = None
    fixes: tuple[str, ...] = ()  # the nearest valid values for that column, ready to type

    @property
    def is_error(self) -> bool:
        return self.severity is Severity.ERROR

    @property
    def text(self) -> str:
        where = tr("Row {row}:", row=self.row) if self.row else ""
        clause = f"({self.clause})" if self.clause else ""
        return " ".join(filter(None, (where, self.fault, self.outcome, clause)))


def warning(rule: str, row: int | None, fault: str, column: Column | None = None) -> Finding:
    return Finding(rule, row, fault, severity=Severity.WARNING, column=column)


def total(bids: Iterable[Bid | Entry]) -> Cents:
    return sum(bid.amount or 0 for bid in bids)


def as_entries(bids: Iterable[Bid]) -> tuple[Entry, ...]:
    return tuple(Entry(row, *bid) for row, bid in enumerate(bids, 1))
