"""What a bid is worth in one auction: its other quote, and its cash."""

from decimal import Decimal
from functools import lru_cache

from desk.domain.arithmetic.cash import cash_for, forward_value
from desk.domain.arithmetic.pricing import pricer_for
from desk.domain.core.auction import QUOTE_CEILING, Auction, QuoteKind
from desk.domain.core.errors import Refused
from desk.domain.core.money import Cents, rounded

_MOST_AMOUNT = 10**18


class Valuer:
    """Each answer is None where it cannot be worked out."""

    def __init__(self, auction: Auction) -> None:
        self._auction = auction
        pricer = pricer_for(auction.security, auction.settlement)
        if pricer and pricer.is_fitted and auction.quote_kind is not QuoteKind.PRICE:
            pricer = None  # its prices would become cash, which must not rest on a fitted method
        self.pricer = pricer
        self.is_fitted = pricer is not None and pricer.is_fitted
        self.other_quote = lru_cache(maxsize=256)(self._other_quote)  # asked on every keystroke

    def _other_quote(self, quote: Decimal) -> Decimal | None:
        """The yield of a price, or the price of a yield."""
        if self.pricer is None:
            return None
        by_price = self._auction.quote_kind is QuoteKind.PRICE
        try:
            return self.pricer.yield_at(quote) if by_price else self.pricer.price_at(quote)
        except Refused:
            return None

    def price(self, quote: Decimal) -> Decimal | None:
        return quote if self._auction.quote_kind is QuoteKind.PRICE else self.other_quote(quote)

    def rate(self, quote: Decimal) -> Decimal | None:
        """The yield or the interest rate."""
        return self.other_quote(quote) if self._auction.quote_kind is QuoteKind.PRICE else quote

    def basis_points(self, quote: Decimal, level: Decimal) -> Decimal | None:
        """Of yield, or of price where the security has no yield."""
        if self.pricer is None and self._auction.quote_kind is QuoteKind.PRICE:
            return rounded((quote - level) * 100, 1)
        ours, theirs = self.rate(quote), self.rate(level)
        return None if ours is None or theirs is None else rounded((ours - theirs) * 100, 1)

    def nearest_price(self, annual: Decimal) -> Decimal | None:
        """The valid price nearest to this yield."""
        try:
            price = self.pricer.price_at(annual) if self.pricer else None
        except Refused:
            return None
        return price and rounded(price / self._auction.tick, 0) * self._auction.tick

    def cash(self, quote: Decimal, amount: Cents) -> Cents | None:
        """If filled at its own quote. For a tender, the value at repayment."""
        auction = self._auction
        if not (0 < amount < _MOST_AMOUNT and abs(quote) < QUOTE_CEILING):
            return None
        if auction.repayment:
            return forward_value(amount, quote, auction.settlement, auction.repayment)
        price = self.price(quote) if auction.takes_quote else None
        if auction.security and price and price > 0:
            cash = cash_for(auction.security, [(amount, price)])
            return cash.total if cash else None
        return None


@lru_cache(maxsize=64)
def valuer_for(auction: Auction) -> Valuer:
    return Valuer(auction)
