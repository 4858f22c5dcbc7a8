"""Models of the 6G messages."""

import datetime as dt
from decimal import Decimal
from typing import Literal

from desk.domain.core.money import Cents
from desk.rni import optes_layouts as layouts
from desk.rni.message import UNCHECKED, Message, Model


class TenderMessage(Message):
    prefix: Literal["T"] = "T"
    year: int
    serial: int

    @property
    def auction_id(self) -> str:
        return f"T/{self.year:04}/{self.serial:04}"


class Deal(Model):
    """The kind of operation and its dates, alike in an announcement and a contract."""

    operation_name: str = "NC"
    transaction: str = "FD"
    operation: Literal["LA", "LP"]
    listing: str | None = None
    public: str = "Y"
    tender_type: Literal["FR", "VR", ""]
    allotment_method: Literal["SR", "MR", ""]
    settlement: dt.date
    repayment: dt.date | None = None


class Announcement(TenderMessage, Deal):
    layout = layouts.ANNOUNCEMENT

    tender_type: Literal["FR", "VR"]
    cutoff_date: dt.date
    cutoff_time: dt.time
    max_bids: int
    offered: Cents | None = None
    min_amount: Cents | None = None
    increment: Cents | None = None
    max_per_dealer: Cents | None = None
    min_allotment: Cents | None = None
    rate: Decimal | None = None  # the limit, or the fixed rate


class RateLine(Model):
    rate: Decimal = Decimal(0)
    amount: Cents = 0


class Application(TenderMessage):
    layout = layouts.APPLICATION

    check_digits: str = UNCHECKED
    bids: tuple[RateLine, ...]
    contact: str


class Acknowledgement(TenderMessage):
    layout = layouts.ACKNOWLEDGEMENT

    original_cro: str


class Result(TenderMessage):
    layout = layouts.RESULT

    check_digits: str = UNCHECKED
    original_cro: str
    allotments: tuple[RateLine, ...]


class Cancellation(TenderMessage):
    layout = layouts.CANCELLATION


class Contract(Message, Deal):
    layout = layouts.CONTRACT

    # A bilateral contract names no tender.
    prefix: Literal["T"] | None = None
    year: int | None = None
    serial: int | None = None
    counterparty: str
    contract: str
    rate: Decimal
    isin: str | None = None
    nominal: Cents | None = None
    price_type: str | None = None
    spot_price: Decimal | None = None
    forward_price: Decimal | None = None
    spot_value: Cents | None = None
    forward_value: Cents | None = None
    spot_total: Cents
    forward_total: Cents
    spot_accrued: Cents | None = None
    forward_accrued: Cents | None = None

    @property
    def auction_id(self) -> str | None:
        return f"T/{self.year:04}/{self.serial:04}" if self.prefix else None


class ContractAnswer(Message):
    layout = layouts.CONTRACT_ANSWER

    contract: str
    answer: Literal["SI", "NO"]


class AnswerAcknowledgement(Message):
    layout = layouts.ANSWER_ACKNOWLEDGEMENT

    original_cro: str
    contract: str
