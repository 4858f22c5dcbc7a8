"""The gravest past faults of the rules, each put back, and the kind of day that must catch it.

No check knows of any of them. A fault is caught by a right day or by one of that day's lies.
"""

import random
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import NamedTuple
from unittest import mock

from desk.book.exchange_legs import _is_leg
from desk.book.ordinary_auctions import with_ordinary
from desk.domain.core.comparisons import not_checked
from desk.domain.orders.packing import pack_book
from desk.domain.settling import reconcile
from tests.falsifying.trial import lie_faults, make_day, right_day_faults

_CONTRACTS = "desk.domain.settling.contract_checks"
_MOST_DAYS = 30


class Fault(NamedTuple):
    patches: dict  # the product's names, and what stands in for each
    kind: str
    lie: str | None = None


def _without(*names):
    """A supplementary takes nothing from its ordinary auction under these names."""

    def read(dossier, *others):
        kept = {name: getattr(dossier, name) for name in names}
        return replace(with_ordinary(dossier, *others), **kept)

    return {"desk.book.dossiers.with_ordinary": read}


def _every_pair(_isin, auctions, purchases):
    """Each exchange takes the last purchase of that bond."""
    legs = {one.id: (one, x) for x in purchases for one in auctions if _is_leg(x, one)}
    return list(legs.values())


def _zero_is_none(result, auction):
    ends = (result.best, result.worst)
    return max(ends, key=auction.rank) if all(ends) else result.worst


def _least_top_up(auction, book, _ticks):
    return pack_book(auction, book, 10**6)


_UNBOUNDED = {f"{_CONTRACTS}._against_bids": lambda *_: not_checked("Amount", "No result yet.")}
_NO_LIMIT_RINGS = {"desk.workflows.watching.duty_alarms.breaches": lambda *_: ()}
FAULTS = {
    "contract-before-result": Fault(_UNBOUNDED, "tender", "a contract for ten times our bid"),
    "contract-no-bid": Fault(_UNBOUNDED, "bilateral", "a contract where we sent nothing"),
    "contract-on-disputed-result": Fault(
        {f"{_CONTRACTS}.own_differences": lambda _: []},
        "tender",
        "result and contract both exceed our bid",
    ),
    "supplementary-price": Fault(
        _without("ordinary_level"), "supplementary", "the supplementary has another price"
    ),
    "x4-names-ordinary": Fault(_without("share"), "supplementary", "less than our entitlement"),
    "cap-late-bilateral": Fault(_NO_LIMIT_RINGS, "full_cap", "a contract passes the cap"),
    "cap-terms-move": Fault(_NO_LIMIT_RINGS, "two_repayments", "a moved repayment passes the cap"),
    "two-exchanges": Fault({"desk.book.exchange_legs._pairs": _every_pair}, "two_exchanges"),
    "alloc-zero": Fault(
        {"desk.domain.book.results.Result.marginal": _zero_is_none}, "client_orders"
    ),
    "form-307": Fault(
        {"desk.domain.book.bank_position.Position.bank_holds_a_form": False},
        "placement",
        "the Bank holds a form",
    ),
    "cancelled-order": Fault(
        {"desk.workflows.watching.order_alarms.drift_text": lambda *_: None},
        "small_order",
        "a client cancels after we have sent",
    ),
    "free-top-up": Fault(
        {"desk.workflows.orders.packed_bids.pack_book": _least_top_up}, "small_order"
    ),
}


@contextmanager
def put_back(fault):
    with ExitStack() as stack:
        stack.callback(reconcile._reconcile.cache_clear)
        reconcile._reconcile.cache_clear()
        for name, stand_in in fault.patches.items():
            stack.enter_context(mock.patch(name, stand_in))
        yield


def faults_on(fault, seed):
    day, chooser = make_day(fault.kind, seed), random.Random(seed)
    if fault.lie is None:
        return list(right_day_faults(day, day.orders(chooser, 1)))
    return list(lie_faults(fault.kind, seed, fault.lie, chooser)) if fault.lie in day.lies else []


def first_day_to_catch(fault):
    with put_back(fault):
        return next((seed for seed in range(_MOST_DAYS) if faults_on(fault, seed)), None)
