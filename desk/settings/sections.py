"""The desk's own choices: its limits and habits, who signs, and how a form travels."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from desk.domain.admin.people import Role
from desk.domain.bidding import limits
from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents
from desk.settings.field_types import FAX_GATEWAY, Abi, Address, Line, Name, Positive, Section


class DeskLimits(Section):
    """The desk's limits and controls. Amounts are in euros."""

    bid_warning: Positive | None = None
    bid_ceiling: Positive | None = None
    auction_warning: Positive | None = None
    auction_ceiling: Positive | None = None
    day_warning: Positive | None = None
    day_ceiling: Positive | None = None
    optes_debit_cap: Positive | None = None
    optes_credit_limit: Positive | None = None
    approval_above: Annotated[int, Field(ge=0, lt=10**13, strict=True)] | None = None
    offer_percent: Annotated[Decimal, Field(gt=0, le=100)] = Decimal(20)
    band_bp: Annotated[Decimal, Field(gt=0, le=1000)] = Decimal(10)
    backup_role: Role | None = None  # with none, a backup needs no sign-in

    @model_validator(mode="after")
    def _warnings_come_first(self) -> Self:
        for scope in ("bid", "auction", "day"):
            warning, ceiling = self._limit(scope)
            if warning and ceiling and warning > ceiling:
                raise ValueError(f"{scope}_warning: " + tr("it is above its ceiling"))
        return self

    @property
    def has_ceiling(self) -> bool:
        return bool(self.bid_ceiling or self.auction_ceiling or self.day_ceiling)

    @property
    def credit_limit(self) -> Cents | None:
        return self.optes_credit_limit and cents(self.optes_credit_limit)

    @property
    def counts_tenders(self) -> bool:
        """Whether a tender's bids are judged together with earlier tenders and contracts."""
        return bool(self.optes_debit_cap or self.optes_credit_limit)

    def in_cents(self) -> limits.Limits:
        return limits.Limits(
            bid=self._limit("bid"),
            auction=self._limit("auction"),
            day=self._limit("day"),
            offer_percent=self.offer_percent,
            debit_cap=self.optes_debit_cap and cents(self.optes_debit_cap),
        )

    def _limit(self, scope: str) -> limits.Limit:
        figures = (getattr(self, f"{scope}_{level}") for level in ("warning", "ceiling"))
        return limits.Limit(*(figure and cents(figure) for figure in figures))


class Habits(Section):
    language: Literal["system", "en", "it"] = "system"
    theme: Literal["system", "light", "dark"] = "system"
    deadline_seconds: Annotated[int, Field(ge=0, le=3600)] = 120  # ahead of the Bank's cut-off
    alarm_seconds: Annotated[int, Field(ge=0, le=3600)] = 180  # ahead of that deadline
    top_up_ticks: Annotated[int, Field(ge=0, le=1_000_000)] = 10  # a euro of top-up, in packing
    overdue_minutes: Annotated[int, Field(ge=1, le=1440)] = 60  # for a result or a contract
    idle_minutes: Annotated[int, Field(ge=0, le=480)] = 0  # until the seat locks; zero is never
    amounts_in_millions: bool = False  # as they are typed and shown in the grids
    sound: bool = True


class Signer(Section):
    name: Name
    title: Line = ""
    securities: bool = False  # on the Annex 10 list
    optes: bool = False
    legal_representative: bool = False
    valid_from: date | None = None
    valid_to: date | None = None
    p12: Line = ""

    def is_valid_on(self, day: date) -> bool:
        return (self.valid_from or day) <= day <= (self.valid_to or day)


class Agent(Section):
    name: Name
    abi: Abi
    country: Line = ""
    city: Line = ""
    address: Line = ""
    representative: Line = ""


class Custodians(Section):
    first: Line = ""
    second: Line = ""


class Recovery(Section):
    securities_channel: Literal["email", "fax"] = "email"
    securities_phones: Line = ""
    optes_phones: Line = ""
    fax_gateway: Annotated[Line, Field(pattern=FAX_GATEWAY)] = ""
    pkcs11_library: Line = ""

    def by_fax(self, agreement: Agreement) -> bool:
        """Whether forms go by fax. OPTES admits no other way (art. 14.8)."""
        return agreement is Agreement.OPTES or self.securities_channel == "fax"

    def phones(self, agreement: Agreement) -> str:
        return self.optes_phones if agreement is Agreement.OPTES else self.securities_phones


class Mail(Section):
    host: Line = ""
    port: Annotated[int, Field(gt=0, lt=65536)] = 587
    security: Literal["starttls", "tls"] = "starttls"
    user: Line = ""
    sender: Address = ""
    ca_file: Line = ""
    login: Literal["password", "microsoft"] = "password"
    tenant: Line = ""
    client_id: Line = ""
    authority: Line = ""  # in place of Microsoft's own, as a national cloud needs
