"""What changes hands at settlement (Annex 3 of both Agreements)."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from desk.domain.core.auction import Security
from desk.domain.core.money import Cents, cents, rounded

DENOMINATION = cents(1000)


class Cash(NamedTuple):
    total: Cents  # net of the fee, with the accrued interest
    accrued: Cents
    fee: Cents


def cash_for(security: Security, lots: Iterable[tuple[Cents, Decimal]]) -> Cash | None:
    """Each lot is a nominal and its price. None where the terms leave a figure out."""
    is_indexed = security.kind == "BTPI"
    if security.accrued is None or (is_indexed and not security.index_ratio):
        return None
    ratio, priced = security.index_ratio or Decimal(1), list(lots)
    nominal = sum(amount for amount, _ in priced)
    value = sum(amount * price for amount, price in priced) * ratio / 100
    accrued, fee = nominal * security.accrued * ratio / 100, nominal * security.fee / 100
    return Cash(*(_to_the_cent(figure) for figure in (value + accrued - fee, accrued, fee)))


def clean_value(nominal: Cents, price: Decimal) -> Cents:
    return _to_the_cent(nominal * price / 100)


def conversion_ratio(price: Decimal, buyback_price: Decimal) -> Decimal:
    return rounded(price / buyback_price, 5)


def nominal_to_deliver(allotted: Cents, ratio: Decimal) -> Cents:
    return int(allotted * ratio) // DENOMINATION * DENOMINATION


def forward_value(amount: Cents, rate: Decimal, settlement: date, repayment: date) -> Cents:
    return amount + _to_the_cent(amount * rate * (repayment - settlement).days / 36_000)


def _to_the_cent(figure: Decimal) -> Cents:
    return int(rounded(figure, 0))
