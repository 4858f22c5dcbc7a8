"""An invented market: a yield curve, and seeded rival dealers who bid around it."""

from decimal import Decimal
from random import Random

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Bid
from desk.domain.core.money import Cents, cents, round_down, rounded

RIVALS = tuple(f"9{number:04}" for number in range(1, 10))
OUR_SHARE = Decimal("6.25")
_SHORT_RATE, _TERM_PREMIUM = Decimal(2), Decimal(3)
_SPREAD = 15  # a standard deviation, in tenths of a basis point


def _market_yield(auction: Auction) -> Decimal:
    security = auction.security
    if security is None or security.maturity is None:
        return _SHORT_RATE
    years = Decimal((security.maturity - auction.settlement).days) / 365
    real = Decimal("1.8") if security.index_ratio else 0
    return _SHORT_RATE + _TERM_PREMIUM * years / (years + 5) - real


def _quote(auction: Auction, annual: Decimal) -> Decimal:
    if auction.quote_kind is QuoteKind.PRICE:
        return valuer_for(auction).nearest_price(annual) or Decimal(100)
    return rounded(annual, 3)


def market_level(auction: Auction) -> Decimal:
    return auction.fixed_rate or _quote(auction, _market_yield(auction))


def rival_bids(auction: Auction, chance: Random) -> dict[str, list[Bid]]:
    """Together they ask for about one and a half times the offer."""
    count = min(auction.max_bids, 3)
    usual = (auction.offered or cents(10**9)) * 3 // (2 * len(RIVALS) * count)

    def one_bid() -> Bid:
        away = Decimal(round(chance.gauss(0, _SPREAD))) / 1000
        quote = (
            _quote(auction, _market_yield(auction) + away) if auction.takes_quote else Decimal(0)
        )
        amount = usual * chance.randint(50, 150) // 100 // auction.increment * auction.increment
        isin = chance.choice(auction.exchange_isins) if auction.exchange_isins else None
        return Bid(auction.fixed_rate or quote, max(amount, auction.min_amount), isin)

    return {
        rival: list({bid.quote: bid for bid in (one_bid() for _ in range(count))}.values())
        for rival in RIVALS
    }


def specialist_shares(dealer: str) -> dict[str, Decimal]:
    """To two decimals, with the difference from 100 on the highest (Annex 3)."""
    each = round_down((100 - OUR_SHARE) / len(RIVALS), Decimal("0.01"))
    shares = dict.fromkeys(RIVALS, each) | {dealer: OUR_SHARE}
    shares[RIVALS[0]] += 100 - sum(shares.values())
    return shares


def credit_limits(auction: Auction, dealer: str) -> dict[str, Cents]:
    """The Treasury lends no dealer more than half of a tender."""
    if auction.operation is not Operation.INVESTMENT or not auction.offered:
        return {}
    return dict.fromkeys((*RIVALS, dealer), auction.offered // 2)


def buyback_price(isin: str) -> Decimal:
    """Of a security accepted in an exchange."""
    return 97 + Decimal(Random(isin).randint(0, 500)) / 100
