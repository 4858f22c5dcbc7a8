"""The settings behind the forms: who signs, with what, and how a form travels."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from desk.domain.core.auction import Agreement
from desk.settings.field_types import Abi, Address, Line, Name, Section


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
    fax_gateway: Annotated[Line, Field(pattern=r"^([^@\s]*\{number\}[^@\s]*@[^@\s]+)?$")] = ""
    pkcs11_library: Line = ""

    def by_fax(self, agreement: Agreement) -> bool:
        """OPTES admits no other way (art. 14.8)."""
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
