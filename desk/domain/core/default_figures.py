"""The Agreements' default figures, and which of them apply to an auction."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from desk.domain.core.auction import Method, Operation, QuoteKind
from desk.domain.core.money import Cents, cents

RuleBook: TypeAlias = Mapping[str, Mapping[str, int | str | Decimal]]
"""Sections as in `resources/rules.toml`, with amounts in euros."""


@dataclass(frozen=True)
class Figures:
    max_bids: int
    min_amount: Cents
    increment: Cents
    tick: Decimal


def figures_for(
    rules: RuleBook, operation: Operation, method: Method, quote_kind: QuoteKind, security_kind: str
) -> Figures:
    """The figures of the instrument, overlaid with those of the kind of operation."""
    if quote_kind is QuoteKind.RATE:
        found = {**rules["optes"], **(rules["optes_fixed"] if method is Method.FIXED else {})}
    else:
        found = dict(rules[{"BOT": "bot", "CTZ": "ctz"}.get(security_kind, "placement")])
        if quote_kind is QuoteKind.YIELD:
            found["tick"] = rules["bot"]["tick"]
        if operation is not Operation.PLACEMENT:
            found.update(rules[operation.value])
    return Figures(
        max_bids=int(found["max_bids"]),
        min_amount=cents(int(found["min_amount"])),
        increment=cents(int(found["increment"])),
        tick=Decimal(found["tick"]),
    )
