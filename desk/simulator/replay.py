"""A published auction, held again: its real terms, and its real clearing level."""

from collections.abc import Sequence
from decimal import Decimal
from random import Random
from typing import Any

from desk.domain.arithmetic.cash import DENOMINATION
from desk.domain.arithmetic.coupons import Coupons
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core.auction import Auction, Method, QuoteKind, Security
from desk.domain.core.bids import Bid
from desk.domain.core.money import cents, rounded
from desk.domain.market.published import Published
from desk.simulator.allotment import Order, Outcome
from desk.simulator.market import OUR_SHARE
from desk.simulator.state import RealResult

FLOATING_COUPON = Decimal(3)  # the workbook does not give a CCT's
PRO_RATA = Decimal(50)
_KINDS = ("BOT", "BTPI", "CCTEU", "CCT", "CTZ")  # any other, such as BTPGREEN, is a BTP
_FURTHEST_POINTS = 3


def real_result(row: Published) -> RealResult:
    assert row.price and row.annual_yield is not None
    return RealResult(
        level=row.annual_yield if row.kind == "BOT" else row.price,
        annual_yield=row.annual_yield,
        asked=row.asked,
        allotted=row.allotted,
    )


def terms(row: Published, round_number: int) -> dict[str, Any]:
    """An announcement's fields, less its header and cut-off.

    The settlement stays on its real day, so that a price has its real yield. Thousands are added
    to the tranche, so that a day can be replayed again, and is never taken for the real auction.
    """
    kind = row.kind if row.kind in _KINDS else "BTP"
    coupon = FLOATING_COUPON if kind.startswith("CCT") else row.coupon or Decimal(0)
    issue = min(row.issue or row.settlement, row.settlement)
    loan = Security(
        isin=row.isin, description="", kind=kind, issue=issue, maturity=row.maturity, coupon=coupon
    )
    coupons, is_bill = Coupons(loan, row.settlement), kind == "BOT"
    accrued = Decimal(coupons.accrued.numerator) * 10 / coupons.accrued.denominator
    name = row.name.replace("€", "E").encode("ascii", "ignore").decode()
    return {
        "isin": row.isin,
        "tranche": 1000 * (round_number % 99 + 1) + row.tranche,
        "portion": "T",
        "direction": "E",
        "description": name[:30].strip(),
        "security_kind": kind,
        "coupon": coupon,
        "odd_first_coupon": "N",
        "coupon_months": 0 if kind in ("BOT", "CTZ") else 6,
        "index_ratio": rounded(row.index_ratio, 6) if kind == "BTPI" else None,
        "settled_in_securities": "N",
        "issue": issue,
        "maturity": row.maturity,
        "auction_type": "ESUP" if row.supplementary else "ECR" if is_bill else "EMP",
        "max_bids": 1 if row.supplementary else 5,
        "settlement": row.settlement,
        "accrued_days": coupons.accrued_days if coupon else 0,
        "accrued": rounded(accrued, 6),
        "accrued_basis": 1000,
        "fee": 0,
        "spread": 0,
        "offered": row.offered,
        "min_offered": row.min_offered,
        "max_offered": row.max_offered,
        "tax_price": 0,
        "tick": 0 if row.supplementary else Decimal("0.001" if kind in ("BOT", "CTZ") else "0.01"),
        "increment": cents(1000),
        "min_amount": cents(1_500_000 if is_bill else 500_000),
    }


def reference_near(auction: Auction, level: Decimal, chance: Random) -> Decimal:
    """Up to three basis points to either side, and never the level itself."""
    side, points = chance.choice((-1, 1)), Decimal(chance.randint(5, 10 * _FURTHEST_POINTS)) / 10
    valuer, away = valuer_for(auction), points / 100
    if auction.quote_kind is QuoteKind.PRICE:
        annual = valuer.rate(level)
        price = None if annual is None else valuer.nearest_price(annual + away)
        away = level - price if price else 2 * away  # a floater has no yield to move
    return level + side * max(1, round(away / auction.tick)) * auction.tick


def outcome(auction: Auction, real: RealResult, dealer: str, bids: Sequence[Bid]) -> Outcome:
    """Our bids take their place in the real book, whose level they do not move."""
    orders = [Order(dealer, bid) for bid in sorted(bids, key=lambda bid: auction.rank(bid.quote))]
    left = real.allotted
    if not auction.takes_quote:  # our quota, or all that the real dealers left
        offered = auction.offered or 0
        left = max(int(offered * OUR_SHARE / 100), offered - real.allotted)
    for order in orders:
        behind = auction.rank(order.bid.quote) - auction.rank(real.level)
        percent = 100 if behind < 0 or not auction.takes_quote else 0 if behind else PRO_RATA
        wanted = int(order.bid.amount * Decimal(percent) / 100)
        order.allotted = min(wanted, left) // DENOMINATION * DENOMINATION
        order.dealt_at = order.bid.quote if auction.method is Method.MULTIPLE else real.level
        left -= order.allotted
    ours = sum(order.allotted for order in orders)
    # One order stands for all the others, so that the totals are the published ones.
    placed = max(real.allotted, ours)
    rest = max(0, max(real.asked, placed) - sum(bid.amount for bid in bids))
    others = Order("", Bid(real.level, rest), placed - ours, real.level)
    best = min((real.level, *(order.bid.quote for order in orders)), key=auction.rank)
    return Outcome(
        [*orders, others], best=best, marginal=real.level, level=real.level, pro_rata=PRO_RATA
    )
