"""From an announcement to the auction it opens."""

from dataclasses import replace
from decimal import Decimal

from desk.domain.core.auction import Auction, Method, Operation, QuoteKind, Security
from desk.domain.core.default_figures import RuleBook, figures_for
from desk.domain.core.times import in_rome
from desk.rni import optes, securities

ANNOUNCEMENTS = (securities.Announcement, optes.Announcement)

_METHODS = {"M": Method.UNIFORM, "C": Method.MULTIPLE, "S": Method.SPANISH}


def auction_of(message: securities.Announcement | optes.Announcement, rules: RuleBook) -> Auction:
    if isinstance(message, securities.Announcement):
        operation, method, quote_kind = _kind_of_auction(message)
        security_kind, tick = message.security_kind, message.tick
    else:
        operation, method, quote_kind = _kind_of_tender(message)
        security_kind, tick = "", Decimal(0)
    defaults = figures_for(rules, operation, method, quote_kind, security_kind)
    auction = Auction(
        id=message.auction_id,
        operation=operation,
        method=method,
        quote_kind=quote_kind,
        cutoff=in_rome(message.cutoff_date, message.cutoff_time),
        settlement=message.settlement,
        max_bids=min(message.max_bids or defaults.max_bids, defaults.max_bids),
        min_amount=message.min_amount or defaults.min_amount,
        increment=message.increment or defaults.increment,
        tick=tick or defaults.tick,
        offered=message.offered or None,
    )
    if isinstance(message, securities.Announcement):
        return replace(
            auction,
            max_offered=message.max_offered or None,
            min_offered=message.min_offered or None,
            security=_security(message),
            exchange_isins=tuple(isin for isin in message.exchange_isins if isin.strip("0")),
        )
    fixed = method is Method.FIXED
    return replace(
        auction,
        repayment=message.repayment,
        limit_rate=None if fixed else message.rate or None,
        fixed_rate=(message.rate or Decimal(0)) if fixed else None,
        max_per_dealer=message.max_per_dealer or None,
        min_allotment=message.min_allotment or None,
    )


def _kind_of_auction(message: securities.Announcement) -> tuple[Operation, Method, QuoteKind]:
    if message.auction_type == "ESUP":
        quote_kind = QuoteKind.YIELD if message.security_kind == "BOT" else QuoteKind.PRICE
        return Operation.SUPPLEMENTARY, Method.FIXED, quote_kind
    if message.settled_in_securities == "S":
        operation = Operation.EXCHANGE
    else:
        operation = Operation.BUYBACK if message.direction == "A" else Operation.PLACEMENT
    quote_kind = QuoteKind.PRICE if message.auction_type[2] == "P" else QuoteKind.YIELD
    return operation, _METHODS[message.auction_type[1]], quote_kind


def operation_of(deal: optes.Deal) -> Operation:
    return Operation.COLLECTION if deal.operation == "LA" else Operation.INVESTMENT


def _kind_of_tender(message: optes.Announcement) -> tuple[Operation, Method, QuoteKind]:
    variable = Method.UNIFORM if message.allotment_method == "SR" else Method.MULTIPLE
    method = Method.FIXED if message.tender_type == "FR" else variable
    return operation_of(message), method, QuoteKind.RATE


def _security(message: securities.Announcement) -> Security:
    accrued = None if message.accrued else Decimal(0)
    if message.accrued_basis:
        accrued = message.accrued * 100 / message.accrued_basis
    return Security(
        isin=message.isin,
        description=message.description or message.isin,
        kind=message.security_kind,
        issue=message.issue,
        maturity=message.maturity,
        coupon=message.coupon,
        coupon_months=message.coupon_months or 6,
        first_coupon=message.first_coupon,
        index_ratio=message.index_ratio or None,
        accrued_days=message.accrued_days,
        accrued=accrued,
        accrued_basis=message.accrued_basis or 1000,
        fee=message.fee,
        spread=message.spread,
        tax_price=message.tax_price or None,
    )
