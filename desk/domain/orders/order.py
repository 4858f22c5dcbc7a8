"""An order, and the trader's say in how orders are packed."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import StrEnum

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.bids import Bid
from desk.domain.core.money import Cents, round_down, round_up

MOST_ORDERS = 10_000  # in one line


class Account(StrEnum):
    CLIENT = "client"
    OWN = "own"


class OrderState(StrEnum):
    LIVE = "live"
    CANCELLED = "cancelled"


@dataclass(frozen=True, kw_only=True)
class Order:
    """A list of orders is always in the order they came."""

    reference: str
    client: str
    amount: Cents
    limit: Decimal | None = None  # None at market
    account: Account = Account.CLIENT
    state: OrderState = OrderState.LIVE
    at: datetime | None = None  # None until it is entered
    entered_by: str = ""

    @property
    def is_live(self) -> bool:
        return self.state is OrderState.LIVE

    def limit_on_tick(self, auction: Auction) -> Decimal | None:
        """The nearest tick within the limit."""
        if self.limit is None:
            return None
        return (round_up if auction.lowest_wins else round_down)(self.limit, auction.tick)

    def place(self, auction: Auction) -> Decimal:
        """The order is due if the auction's margin ranks here or later."""
        limit = self.limit_on_tick(auction) if auction.takes_quote else self.limit
        return Decimal("-Infinity") if limit is None else auction.rank(limit)


@dataclass(frozen=True, kw_only=True)
class Plan:
    within: bool = False  # each run at its least competitive limit, and not its most
    market: Decimal | None = None  # the quote of a bid of their own, for orders at market
    pinned: tuple[Decimal, ...] = ()  # a bid must be at each
    moved: tuple[tuple[str, Decimal], ...] = ()  # each of these orders rides at that quote
    own_bids: tuple[Bid, ...] = ()


def takes_orders(auction: Auction) -> bool:
    return auction.operation in (Operation.PLACEMENT, Operation.SUPPLEMENTARY, Operation.BUYBACK)
