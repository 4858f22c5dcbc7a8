"""Models of the 6X messages."""

import datetime as dt
from decimal import Decimal
from typing import Literal

from desk.domain.core.money import Cents
from desk.rni import securities_layouts as layouts
from desk.rni.message import UNCHECKED, Message, Model

NO_ISIN = "0" * 12

AuctionType = Literal["EMP", "EMR", "ECP", "ECR", "ESP", "ESR", "ESUP", "BMP", "BMR", "BCP", "BCR"]


class LoanMessage(Message):
    isin: str
    tranche: int
    portion: Literal["T", "Q"]
    direction: Literal["E", "A"]

    @property
    def auction_id(self) -> str:
        return f"{self.isin}/{self.tranche:05}/{self.portion}/{self.direction}"


class Announcement(LoanMessage):
    layout = layouts.ANNOUNCEMENT

    description: str
    security_kind: str
    coupon: Decimal
    odd_first_coupon: Literal["S", "N"] | None = None
    first_coupon: dt.date | None = None
    coupon_months: int | None = None
    index_ratio: Decimal | None = None
    settled_in_securities: Literal["S", "N"] | None = None
    issue: dt.date
    maturity: dt.date
    auction_type: AuctionType
    max_bids: int
    cutoff_date: dt.date
    cutoff_time: dt.time
    settlement: dt.date
    exchange_isins: tuple[str, ...] = ()
    accrued_days: int
    accrued: Decimal
    accrued_basis: int
    fee: Decimal
    spread: Decimal
    offered: Cents
    max_offered: Cents | None = None
    min_offered: Cents | None = None
    tax_price: Decimal
    tick: Decimal
    increment: Cents
    min_amount: Cents


class BidLine(Model):
    quote: Decimal = Decimal(0)
    sign: str = "+"  # any character in a price auction, where the Bank ignores it
    amount: Cents = 0
    isin: str = NO_ISIN


class Application(LoanMessage):
    layout = layouts.APPLICATION

    check_digits: str = UNCHECKED
    bids: tuple[BidLine, ...]


class Acknowledgement(LoanMessage):
    layout = layouts.ACKNOWLEDGEMENT

    original_cro: str
    check_digits: str = UNCHECKED


class DeliveryLine(Model):
    isin: str = NO_ISIN
    ratio: Decimal = Decimal(0)
    nominal: Cents = 0


class Details(Model):
    exclusion: Decimal
    excluded_amount: Cents
    excluded_bids: int
    safeguard: Decimal
    off_auction_amount: Cents
    off_auction_bids: int
    best: Decimal  # the highest price or lowest yield allotted
    worst: Decimal
    pro_rata: Decimal
    outstanding: Cents


class SimpleYields(Model):
    average: Decimal
    marginal: Decimal
    at_lowest: Decimal
    at_highest: Decimal


class CompoundYields(Model):
    public: Decimal
    dealers: Decimal
    average: Decimal
    at_lowest: Decimal
    at_highest: Decimal


class Result(LoanMessage):
    layout = layouts.RESULT

    check_digits: str = UNCHECKED
    settlement: dt.date
    participant: str | None = None
    allotted: Cents
    cash: Cents
    accrued: Cents
    deliveries: tuple[DeliveryLine, ...]
    total_bid: Cents
    total_allotted: Cents
    level: Decimal
    details: Details | None = None
    simple_yields: SimpleYields | None = None
    compound_yields: CompoundYields | None = None


class Entitlement(LoanMessage):
    layout = layouts.ENTITLEMENT

    check_digits: str = UNCHECKED
    allotted_to_specialists: Cents
    share: Decimal
