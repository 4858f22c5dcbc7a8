"""What can be set, and what a good value is."""

from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, field_validator, model_validator

from desk.domain.auction import Agreement
from desk.domain.language import tr
from desk.simulator import stand_in
from desk.workflows.desk_settings import DeskLimits, Habits
from desk.workflows.form_settings import Agent, Custodians, Mail, Recovery, Signer
from desk.workflows.setting_types import Abi, Address, Line, Name, Positive, Section

ADAPTER = "adapter"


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


class Dealer(Section):
    abi: Abi = "09999"
    name: Name = "Banca Esempio S.p.A."
    contact: Line = "DESK TITOLI"
    specialist: bool = True
    address: Line = ""
    city: Line = ""
    phone: Line = ""
    fax: Line = ""
    email: Address = ""
    pec: Address = ""
    letterhead: Line = ""


class Network(Section):
    environment: Environment = Environment.REHEARSAL
    inbox: Name = "spool/in"
    outbox: Name = "spool/out"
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


class SharedJournal(Section):
    url: Line = ""

    @field_validator("url")
    @classmethod
    def _postgres_without_password(cls, url: str) -> str:
        parts = urlsplit(url)
        if url and (
            parts.scheme not in ("postgresql", "postgres", "postgresql+psycopg") or parts.port == 0
        ):
            raise ValueError(tr("it must look like postgresql://user@host/database"))
        if parts.password is not None or "password" in parts.query.lower():
            raise ValueError(tr("it must hold no password, which goes to the keyring"))
        return url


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
    rules: dict[RuleSection, RuleOverride] = Field(default_factory=dict)
    signers: tuple[Signer, ...] = ()
    agents: tuple[Agent, ...] = ()
    custodians: Custodians = Field(default_factory=Custodians)
    recovery: Recovery = Field(default_factory=Recovery)
    journal: SharedJournal = Field(default_factory=SharedJournal)
    mail: Mail = Field(default_factory=Mail)
    limits: DeskLimits = Field(default_factory=DeskLimits)
    desk: Habits = Field(default_factory=Habits)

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
