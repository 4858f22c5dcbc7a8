"""What can be set, and what a good value is."""

from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from desk.domain.auction import Agreement
from desk.domain.language import tr
from desk.simulator import stand_in

ADAPTER = "adapter"

Abi = Annotated[str, Field(pattern=r"^[0-9]{5}$")]
Line = Annotated[str, Field(max_length=200, pattern=r"^[^\x00-\x1f]*$")]
Positive = Annotated[int, Field(gt=0, lt=10**13, strict=True)]
_EnvironmentCode = Annotated[str, Field(pattern=r"^[0-9A-Z]{2}$")]


class Environment(StrEnum):
    REHEARSAL = "rehearsal"
    TEST_A = "test-a"
    TEST_O = "test-o"
    LIVE = "live"

    @property
    def label(self) -> str:
        return {
            Environment.REHEARSAL: tr("REHEARSAL"),
            Environment.TEST_A: tr("TEST A"),
            Environment.TEST_O: tr("TEST O"),
            Environment.LIVE: tr("LIVE"),
        }[self]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Dealer(Section):
    abi: Abi = "09999"
    name: Annotated[Line, Field(min_length=1)] = "Banca Esempio S.p.A."
    contact: Line = "DESK TITOLI"
    specialist: bool = True


class Network(Section):
    environment: Environment = Environment.REHEARSAL
    inbox: Annotated[Line, Field(min_length=1)] = "spool/in"
    outbox: Annotated[Line, Field(min_length=1)] = "spool/out"
    security: Line = ADAPTER
    acknowledgement_seconds: Annotated[float, Field(gt=0, le=600)] = 10
    optes_test_a_code: _EnvironmentCode = "PR"
    optes_test_o_code: _EnvironmentCode = "PI"

    def code(self, agreement: Agreement) -> str:
        """The environment as the envelope writes it."""
        optes = agreement is Agreement.OPTES
        if self.environment is Environment.LIVE:
            return "00"
        if self.environment is Environment.TEST_O:
            return self.optes_test_o_code if optes else "PI"
        return self.optes_test_a_code if optes else "PR"


class RuleOverride(Section):
    max_bids: Annotated[int, Field(ge=1, le=10)] | None = None
    min_amount: Positive | None = None
    increment: Positive | None = None
    tick: Annotated[Decimal, Field(gt=0, lt=10, decimal_places=4)] | None = None


RuleSection = Literal[
    "placement", "bot", "ctz", "supplementary", "buyback", "exchange", "optes", "optes_fixed"
]


class Settings(Section):
    dealer: Dealer = Field(default_factory=Dealer)
    network: Network = Field(default_factory=Network)
    rules: dict[RuleSection, RuleOverride] = {}

    @property
    def rehearsal(self) -> bool:
        return self.network.environment is Environment.REHEARSAL

    @model_validator(mode="after")
    def _fit_for_a_real_link(self) -> Self:
        if self.rehearsal:
            return self
        if self.network.security == stand_in.NAME:
            raise ValueError("network.security: " + tr("the stand-in module is for rehearsal only"))
        if "abi" not in self.dealer.model_fields_set:
            raise ValueError("dealer.abi: " + tr("it is required outside rehearsal"))
        if self.network.inbox == self.network.outbox:
            raise ValueError("network.outbox: " + tr("it must not be the inbox"))
        return self
