"""Everything the rehearsal Bank remembers, in a form that can be saved between runs."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict

from desk.domain.core.bids import Bid
from desk.domain.core.times import ROME

RomeTime = Annotated[datetime, AfterValidator(lambda moment: moment.astimezone(ROME))]


class _Record(BaseModel):
    model_config = ConfigDict(defer_build=True)


class Held(_Record):
    """The dealer's application that stands."""

    cro: str
    stamp: RomeTime
    bids: tuple[Bid, ...]


class RealResult(_Record):
    """As published, for an auction that is replayed."""

    level: Decimal
    annual_yield: Decimal
    asked: int
    allotted: int


class Listing(_Record):
    announcement: str  # the message, as sent
    cutoff: RomeTime
    cancelled: bool = False
    held: Held | None = None
    form: tuple[Bid, ...] | None = None  # a recovery form, entered by hand
    level: Decimal | None = None  # once allotted
    real: RealResult | None = None

    @property
    def awaits_allotment(self) -> bool:
        return self.level is None and not self.cancelled

    @property
    def bids(self) -> tuple[Bid, ...]:
        if self.form is not None:
            return self.form
        return self.held.bids if self.held else ()


class Outgoing(_Record):
    name: str
    due: RomeTime
    text: str


class BankState(_Record):
    serial: int = 0
    round: int = 0
    contracts: dict[str, date] = {}  # the day on which each is to be answered
    link_cut: bool = False
    wrong_key: bool = False
    loses_next_answer: bool = False
    next_answer_delay: float = 0
    listings: dict[str, Listing] = {}
    outgoing: list[Outgoing] = []
