"""An auction's terms as a user enters them when its announcement has not come."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from desk.domain.core.auction import Auction, Method, Operation, QuoteKind, Security
from desk.domain.core.auction import provisional_id as provisional_id
from desk.domain.core.default_figures import RuleBook, figures_for
from desk.domain.core.language import tr
from desk.domain.core.money import cents
from desk.domain.core.times import ROME
from desk.settings.field_types import Line, Positive, Section
from forms.isins import checked_isin

TENDERS = (Operation.COLLECTION, Operation.INVESTMENT)


_Isin = Annotated[str, AfterValidator(checked_isin)]


class HandTerms(Section):
    """The terms that a user has entered.

    Amounts are in euros, and Annex 3 fills in any left out.
    """

    operation: Operation
    method: Method
    quote_kind: QuoteKind
    cutoff: Annotated[datetime, AfterValidator(lambda moment: moment.astimezone(ROME))]
    settlement: date
    isin: _Isin | None = None
    security_kind: Line = "BTP"
    description: Line = ""
    exchange_isins: tuple[_Isin, ...] = ()
    tender: Annotated[str, Field(pattern=r"^(T/)?[0-9]{4}/[0-9]{4}$")] | None = None
    repayment: date | None = None
    rate: Annotated[Decimal, Field(ge=0, lt=1000, decimal_places=5)] | None = None
    offered: Positive | None = None
    min_amount: Positive | None = None
    increment: Positive | None = None
    tick: Annotated[Decimal, Field(gt=0, lt=10, decimal_places=4)] | None = None
    max_bids: Annotated[int, Field(ge=1, le=10)] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = ["tender", "repayment"] if self.operation in TENDERS else ["isin"]
        if self.operation is Operation.EXCHANGE:
            needed.append("exchange_isins")
        if self.operation in TENDERS and self.method is Method.FIXED:
            needed.append("rate")
        for name in needed:
            if getattr(self, name) in (None, ()):
                raise ValueError(f"{name}: {tr('it is required')}")
        if self.settlement < self.cutoff.date():
            raise ValueError("settlement: " + tr("it is before the auction"))
        if self.repayment and self.repayment < self.settlement:
            raise ValueError("repayment: " + tr("it is before the settlement"))
        return self

    @property
    def auction_id(self) -> str:
        if self.operation in TENDERS:
            return "T/" + str(self.tender).removeprefix("T/")
        return provisional_id(str(self.isin), self.cutoff.date(), self.operation)

    def auction(self, rules: RuleBook) -> Auction:
        is_tender, isin = self.operation in TENDERS, str(self.isin)
        method = Method.FIXED if self.operation is Operation.SUPPLEMENTARY else self.method
        quote_kind = QuoteKind.RATE if is_tender else self.quote_kind
        usual = figures_for(rules, self.operation, method, quote_kind, self.security_kind)
        description = self.description or f"{self.security_kind} {isin}"
        security = Security(isin=isin, description=description, kind=self.security_kind)
        return Auction(
            id=self.auction_id,
            operation=self.operation,
            method=method,
            quote_kind=quote_kind,
            cutoff=self.cutoff,
            settlement=self.settlement,
            max_bids=min(self.max_bids or usual.max_bids, usual.max_bids),
            min_amount=cents(self.min_amount or 0) or usual.min_amount,
            increment=cents(self.increment or 0) or usual.increment,
            tick=self.tick or usual.tick,
            offered=cents(self.offered or 0) or None,
            security=None if is_tender else security,
            exchange_isins=self.exchange_isins,
            repayment=self.repayment,
            limit_rate=None if method is Method.FIXED else self.rate or None,
            fixed_rate=self.rate if method is Method.FIXED else None,
        )
