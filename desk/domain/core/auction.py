"""An auction's terms, the same notion under both Agreements."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from enum import StrEnum

from desk.domain.core.money import Cents, show_quote

QUOTE_CEILING = Decimal(1000)  # a quote's field has three whole digits
LONGEST_TENDER = timedelta(days=100)


class Agreement(StrEnum):
    SECURITIES = "securities"
    OPTES = "optes"


class Operation(StrEnum):
    PLACEMENT = "placement"
    SUPPLEMENTARY = "supplementary"
    BUYBACK = "buyback"
    EXCHANGE = "exchange"
    COLLECTION = "collection"  # the Treasury borrows
    INVESTMENT = "investment"  # the Treasury lends


class Method(StrEnum):
    UNIFORM = "uniform"
    MULTIPLE = "multiple"
    SPANISH = "spanish"
    FIXED = "fixed"


class QuoteKind(StrEnum):
    PRICE = "price"
    YIELD = "yield"
    RATE = "rate"


@dataclass(frozen=True, kw_only=True)
class Security:
    isin: str
    description: str
    kind: str  # BOT, BTP, BTPI, CTZ, CCT or CCTEU
    issue: date | None = None
    maturity: date | None = None
    coupon: Decimal = Decimal(0)  # percent a year
    coupon_months: int = 6
    first_coupon: date | None = None  # where the first period is short or long
    index_ratio: Decimal | None = None
    accrued_days: int = 0
    accrued: Decimal | None = None  # per 100 of nominal; None when not announced
    accrued_basis: int = 1000  # the nominal per which the Bank rounds it
    fee: Decimal = Decimal(0)  # percent of nominal
    spread: Decimal = Decimal(0)  # over a floating coupon's index, in percent
    tax_price: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class Auction:
    id: str
    operation: Operation
    method: Method
    quote_kind: QuoteKind
    cutoff: datetime
    settlement: date
    max_bids: int
    min_amount: Cents
    increment: Cents
    tick: Decimal
    offered: Cents | None = None
    max_offered: Cents | None = None
    min_offered: Cents | None = None
    security: Security | None = None
    exchange_isins: tuple[str, ...] = ()
    # OPTES alone
    repayment: date | None = None
    limit_rate: Decimal | None = None
    fixed_rate: Decimal | None = None
    max_per_dealer: Cents | None = None
    min_allotment: Cents | None = None

    def __hash__(self) -> int:
        """Cheap, since every keystroke looks up what has been worked out for its auction."""
        return hash((self.id, self.settlement))

    @property
    def agreement(self) -> Agreement:
        return Agreement.OPTES if self.quote_kind is QuoteKind.RATE else Agreement.SECURITIES

    @property
    def specialists_only(self) -> bool:
        """Securities art. 3.2."""
        return self.operation in (Operation.SUPPLEMENTARY, Operation.BUYBACK, Operation.EXCHANGE)

    @property
    def takes_quote(self) -> bool:
        """False where the Bank sets the quote and the dealer gives an amount alone."""
        return self.method is not Method.FIXED

    @property
    def lowest_wins(self) -> bool:
        """Whether a lower quote is the more competitive one."""
        if self.quote_kind is QuoteKind.RATE:
            return self.operation is Operation.COLLECTION
        return (self.quote_kind is QuoteKind.YIELD) != (self.operation is Operation.BUYBACK)

    @property
    def dealer_pays(self) -> bool:
        """Whether cash leaves the dealer on the settlement day."""
        return self.operation not in (Operation.BUYBACK, Operation.INVESTMENT)

    @property
    def cap(self) -> Cents | None:
        limits = (self.max_offered or self.offered, self.max_per_dealer)
        return min((limit for limit in limits if limit), default=None)

    def rank(self, quote: Decimal) -> Decimal:
        """A sort key that puts the most competitive quote first."""
        return quote if self.lowest_wins else -quote

    def show_quote(self, quote: Decimal) -> str:
        fine = self.quote_kind is not QuoteKind.PRICE or self.tick < Decimal("0.01")
        return show_quote(quote, 3 if fine else 2)


def is_tender(auction_id: str) -> bool:
    return auction_id.startswith("T/")


def provisional_id(isin: str, day: date, operation: Operation) -> str:
    """Only an announcement gives the tranche, so until then an auction goes by this."""
    return f"{isin}/{day:%Y%m%d}/{operation}"
