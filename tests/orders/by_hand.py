"""Orders in millions, for books that are worked by hand."""

from dataclasses import replace
from decimal import Decimal

from desk.domain.orders.order import Account, OrderState, Plan
from tests.orders import books

OWN, WITHIN = Account.OWN, Plan(within=True)


def order(name, limit, millions, account=Account.CLIENT):
    return books.order(name, limit, Decimal(str(millions)) * 10**6, account)


def cancelled(one):
    return replace(one, state=OrderState.CANCELLED)


A, B, C = order("A", "99", 10), order("B", "98", 10), order("C", None, 10)
