"""Dossiers, results and contracts made by hand, for rules that need no desk.

Amounts are in millions of euros, and a bid is "quote millions [isin]".
"""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from desk.domain.book.bank_position import Delivery, Fault, Holding, Position, Sending, Settled
from desk.domain.book.contracts import Contract, ContractFile
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate, RecoveryForm
from desk.domain.book.results import Result
from desk.domain.core.auction import Method, Operation
from desk.domain.core.bids import Bid
from desk.domain.core.comparisons import Agreed
from tests.support.samples import AUCTION_DAY, auction

NOW, TODAY = AUCTION_DAY, AUCTION_DAY.date()
NEXT_WEEK = date(2026, 11, 5)


def m(millions):
    return int(Decimal(str(millions)) * 100_000_000)


def bids(*texts):
    return tuple(Bid(Decimal(q), m(n), *isin) for q, n, *isin in map(str.split, texts))


def with_security(terms, **changes):
    return replace(terms, security=replace(terms.security, **changes))


# They settle on a coupon day and pay no fee, so that cash is nominal times price.
_PLAIN = {"accrued": Decimal(0), "accrued_days": 0, "fee": Decimal(0)}
UNIFORM, BUYBACK, EXCHANGE, SUPPLEMENTARY = (
    replace(with_security(auction(f"6X0-{name}"), **_PLAIN), settlement=date(2027, 4, 1))
    for name in ("btp", "buyback", "exchange", "supplementary")
)
MULTIPLE = replace(UNIFORM, method=Method.MULTIPLE)
BOT = auction("6X0-bot")  # 182 days
# For seven days: at 1.80%, ten million earn 3,500 euros.
LENDING, BORROWING, FIXED = (
    replace(auction(f"6G0-{name}"), repayment=NEXT_WEEK)
    for name in ("collection", "investment", "fixed")
)


def at(seconds):
    return NOW + timedelta(seconds=seconds)


def sent(*texts, seq=1, delivery=Delivery.ACKNOWLEDGED, **more):
    usual = {"reference": f"CRO{seq}", "stamp": at(seq), "sent_at": at(seq), "sender": "Anna"}
    return Sending(seq=seq, delivery=delivery, bids=bids(*texts), **usual | more)


def unanswered(*texts, seq=2, **more):
    return sent(*texts, seq=seq, delivery=Delivery.UNANSWERED, **more)


def returned(*texts, seq=2, **hints):
    fault = Fault("", "", "", "", **hints)
    return sent(*texts, seq=seq, delivery=Delivery.RETURNED, faults=(fault,))


def form(*texts, seq=5, fate=Fate.RECEIVED, **more):
    usual = {"reference": f"F{seq}", "at": at(seq)}
    return RecoveryForm(seq=seq, bids=bids(*texts), fate=fate, **usual | more)


def told(*texts, seq=9, source=Settled.TELEPHONE):
    return Holding(bids=bids(*texts), source=source, seq=seq, at=at(seq))


def position(*left, **more):
    messages = tuple(one for one in left if isinstance(one, Sending))
    forms = tuple(one for one in left if isinstance(one, RecoveryForm))
    return Position(messages, forms=forms, **more)


def dossier(terms, *left, **more):
    """`more` are fields of the dossier, or else of its position."""
    its = {name: more.pop(name) for name in list(more) if name in Position.__dataclass_fields__}
    held = position(*left, agreement=terms.agreement, **its)
    return Dossier(id=terms.id, auction=terms, position=held, **{"announced": True} | more)


def result(allotted, cash=None, **more):
    """Of a securities auction that placed 1,000 of 2,000 bid. Text stands for a decimal."""
    figures = {name: Decimal(x) if isinstance(x, str) else x for name, x in more.items()}
    usual = {"total_bid": m(2000), "total_allotted": m(1000), "accrued": 0}
    return Result(stamp=NOW, allotted=m(allotted), cash=cash and m(cash), **usual | figures)


def tender_result(*texts, application="CRO1"):
    lines = bids(*texts)
    allotted = sum(line.amount for line in lines)
    return Result(stamp=NOW, allotted=allotted, lines=lines, application=application)


def contract(terms, rate, millions, **more):
    spot = m(millions)
    usual = {
        "number": "1",
        "stamp": NOW,
        "tender": terms.id,
        "for_other": None,
        "operation": Operation(terms.operation),
        "settlement": terms.settlement,
        "repayment": terms.repayment,
        "forward": spot + round(spot * Decimal(rate) * 7 / 36_000),
    }
    return Contract(rate=Decimal(rate), spot=spot, **usual | more)


def filed(terms, rate, millions, answer=None, checks=(), **more):
    made = contract(terms, rate, millions, **more)
    return ContractFile(contract=made, answer=answer, checks=checks)


def differing(checks):
    """The names of the figures that differ."""
    return sorted(one.text.partition(":")[0] for one in checks if one.agreed is Agreed.NO)


def verdict(checks, name):
    """On the one figure whose name begins so, or None if nothing is said of it."""
    found = [one.agreed for one in checks if one.text.startswith(name)]
    assert len(found) <= 1
    return found[0] if found else None
