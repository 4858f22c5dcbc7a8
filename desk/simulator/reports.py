"""An allotment as the fields of the messages that report it."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from desk.domain.arithmetic.cash import (
    cash_for,
    conversion_ratio,
    forward_value,
    nominal_to_deliver,
)
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.results import Result, YieldKind
from desk.domain.core.auction import Auction, Method, Operation
from desk.domain.core.bids import Bid
from desk.domain.core.money import Cents
from desk.domain.settling.yield_checks import our_yield
from desk.rni import optes, securities
from desk.rni.applications import identifiers, rate_lines
from desk.rni.outcomes import COMPOUND_YIELDS, SIMPLE_YIELDS
from desk.simulator import market
from desk.simulator.allotment import Order, Outcome, asked

NO_CRO = "0" * 11
_UNIFORM_YIELDS = (YieldKind.SIMPLE_MARGINAL, YieldKind.PUBLIC, YieldKind.DEALERS)


def securities_result(auction: Auction, outcome: Outcome, ours: Sequence[Order]) -> dict[str, Any]:
    assert auction.security
    won = [(o, valuer_for(auction).price(o.dealt_at) or Decimal(0)) for o in ours if o.allotted]
    cash = cash_for(auction.security, [(order.allotted, price) for order, price in won])
    assert cash
    deliveries = [_delivery(order, price) for order, price in won if order.bid.isin]
    is_ordinary = auction.operation is not Operation.SUPPLEMENTARY
    return {
        **identifiers(auction.id),
        "settlement": auction.settlement,
        "allotted": sum(order.allotted for order in ours),
        "cash": cash.total,
        "accrued": cash.accrued,
        "deliveries": deliveries or [securities.DeliveryLine()],
        "total_bid": asked(outcome.orders),
        "total_allotted": sum(order.allotted for order in outcome.orders),
        "level": outcome.level,
        "details": _details(auction, outcome) if is_ordinary else None,
        **(_yields(auction, outcome) if auction.operation is Operation.PLACEMENT else {}),
    }


def _yields(auction: Auction, outcome: Outcome) -> dict[str, Any]:
    """IDC 6E6, and 6E5 for a BOT. A yield that does not apply to the method is zero."""
    assert auction.security
    quotes = Result(
        stamp=auction.cutoff,
        allotted=0,
        level=outcome.level,
        best=outcome.best,
        worst=outcome.marginal,
    )
    is_uniform = auction.method is Method.UNIFORM

    def stated(kinds: Mapping[str, YieldKind]) -> dict[str, Decimal]:
        given = (name for name, kind in kinds.items() if (kind in _UNIFORM_YIELDS) == is_uniform)
        found = {name: our_yield(auction, quotes, kinds[name]) for name in given}
        return {name: found.get(name) or Decimal(0) for name in kinds}

    simple = stated(SIMPLE_YIELDS) if auction.security.kind == "BOT" else None
    return {"simple_yields": simple, "compound_yields": stated(COMPOUND_YIELDS)}


def _delivery(order: Order, price: Decimal) -> securities.DeliveryLine:
    assert order.bid.isin
    ratio = conversion_ratio(price, market.buyback_price(order.bid.isin))
    nominal = nominal_to_deliver(order.allotted, ratio)
    return securities.DeliveryLine(isin=order.bid.isin, ratio=ratio, nominal=nominal)


def _details(auction: Auction, outcome: Outcome) -> securities.Details:
    # The highest price, or lowest yield, comes first. In a buyback that is the marginal one.
    highest, lowest = (outcome.best, outcome.marginal)[:: 1 if auction.dealer_pays else -1]
    is_uniform = auction.method is Method.UNIFORM
    return securities.Details(
        exclusion=outcome.exclusion or Decimal(0),
        excluded_amount=asked(outcome.excluded),
        excluded_bids=len(outcome.excluded),
        safeguard=outcome.safeguard or Decimal(0),
        off_auction_amount=asked(outcome.off_auction),
        off_auction_bids=len(outcome.off_auction),
        best=Decimal(0) if is_uniform else highest,
        worst=Decimal(0) if is_uniform else lowest,
        pro_rata=outcome.pro_rata,
        outstanding=sum(order.allotted for order in outcome.orders),
    )


def tender_result(auction: Auction, ours: Sequence[Order], cro: str) -> dict[str, Any]:
    lines = rate_lines([Bid(order.bid.quote, order.allotted) for order in ours])
    return {**identifiers(auction.id), "original_cro": cro, "allotments": lines}


def contract(deal: optes.Deal, amount: Cents, rate: Decimal) -> dict[str, Any]:
    repayment = deal.repayment or deal.settlement
    return {
        **deal.model_dump(include=set(optes.Deal.model_fields)),
        "rate": rate,
        "spot_total": amount,
        "forward_total": forward_value(amount, rate, deal.settlement, repayment),
    }
