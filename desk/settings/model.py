"""What can be set, and what a good value is."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, ValidationError, field_validator, model_validator

import resources
from desk.domain.core.auction import Agreement
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.journal.database import split_url
from desk.settings.field_errors import problems_of
from desk.settings.field_types import Abi, Address, Line, Name, Positive, Section
from desk.settings.machine import by_dotted_key
from desk.settings.sections import Agent, Custodians, DeskLimits, Habits, Mail, Recovery, Signer
from desk.simulator import stand_in

ADAPTER = "adapter"


_EnvironmentCode = Annotated[str, Field(pattern=r"^[0-9A-Z]{2}$")]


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

    @field_validator("url", mode="before")
    @classmethod
    def _one_line(cls, url: object) -> object:
        """`Line` would refuse this too, but quote the URL."""
        if isinstance(url, str) and any(letter < " " for letter in url):
            raise ValueError(tr("it must look like postgresql://user@host/database"))
        return url

    @field_validator("url")
    @classmethod
    def _postgres_without_password(cls, url: str) -> str:
        try:
            parts, servers = split_url(url)
            ports = [server.port for server in servers]
        except ValueError:  # its text quotes the URL, where a password may pass for the port
            raise ValueError(
                tr("it must look like postgresql://user@host/database, with no password")
            ) from None
        if url and (
            parts.scheme not in ("postgresql", "postgres", "postgresql+psycopg") or 0 in ports
        ):
            raise ValueError(tr("it must look like postgresql://user@host/database"))
        # A password with a # in it pushes the @ into the fragment.
        if parts.password is not None or "password" in parts.query.lower() or "@" in parts.fragment:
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

    @property
    def shares_journal(self) -> bool:
        return bool(self.journal.url) and not self.rehearsal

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


def parse_settings(values: Mapping[str, Any]) -> Settings:
    try:
        return Settings.model_validate(values)
    except ValidationError as error:
        raise Unreadable(tr("Bad setting. {problems}", problems=problems_of(error))) from None


@cache
def setting_keys() -> frozenset[str]:
    """Every dotted key. A list, such as the signers, is one."""
    values = Settings().model_dump()
    values["rules"] = dict.fromkeys(get_args(RuleSection), RuleOverride().model_dump())
    return frozenset(by_dotted_key(values))


@cache
def _published_rules() -> RuleBook:
    return tomllib.loads((resources.FOLDER / "rules.toml").read_text(encoding="utf-8"))


def rule_book(settings: Settings) -> RuleBook:
    overrides = {str(k): v.model_dump(exclude_none=True) for k, v in settings.rules.items()}
    return {name: {**f, **overrides.get(name, {})} for name, f in _published_rules().items()}
