"""The data of the fourteen annexes. Amounts are in euros."""

import datetime as dt
import unicodedata
from decimal import Decimal
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from forms.errors import phrase
from forms.isins import checked_isin


def _one_line(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _ungrouped(amount: Decimal) -> Decimal:
    """500.000 would be read as five hundred euros."""
    if amount.as_tuple().exponent == -3:
        raise ValueError(phrase("write it in euros, with no mark between the thousands"))
    return amount


Remark = Annotated[str, Field(max_length=200), AfterValidator(_one_line)]
Text = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_one_line)]
Abi = Annotated[str, Field(pattern=r"^[0-9]{5}$")]
Isin = Annotated[str, Field(pattern=r"^[A-Z0-9]{12}$"), AfterValidator(checked_isin)]
Amount = Annotated[Decimal, Field(gt=0, lt=10**13, decimal_places=2), AfterValidator(_ungrouped)]
Price = Annotated[Decimal, Field(ge=0, lt=1000, decimal_places=4)]


class _Data(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", str_strip_whitespace=True, defer_build=True
    )


class Form(_Data):
    name: ClassVar[str]

    dealer_name: Text
    dealer_abi: Abi
    date: dt.date
    signer: Text


class _PlacedForm(Form):
    place: Text


class _Designation(Form):
    agent_name: Text
    agent_abi: Abi


class _Acceptance(_Designation):
    """Signed by the agent's legal representative."""

    agent_country: Text
    agent_city: Text
    agent_address: Text


class _Custodians(_PlacedForm):
    first_custodian: Text
    second_custodian: Text

    @model_validator(mode="after")
    def _two_people(self) -> Self:
        if self.first_custodian.casefold() == self.second_custodian.casefold():
            raise ValueError(phrase("second_custodian: the two parts need two different people"))
        return self


class OptesAgent(_Designation):
    name = "optes-4"


class OptesAcceptance(_Acceptance):
    name = "optes-5"


class RateBid(_Data):
    quote: Annotated[Decimal, Field(ge=0, lt=1000, decimal_places=5)]
    amount: Amount


class OptesRecovery(_PlacedForm):
    name = "optes-6"

    tender: Annotated[str, Field(pattern=r"^(T/)?[0-9]{4}/[0-9]{4}$")]
    settlement: dt.date
    repayment: dt.date
    sign: Literal["R", "I"]
    tender_type: Literal["ACO", "AMA", "ATF"]
    bids: Annotated[tuple[RateBid, ...], Field(min_length=1, max_length=3)]
    signer_title: Text

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        if self.repayment < self.settlement:
            raise ValueError(phrase("repayment: it is before the settlement"))
        return self


class OptesTests(Form):
    name = "optes-7"

    contacts: Text
    address: Text
    other_contacts: Remark = ""
    test_manager: Text
    phone: Text
    email: Text
    fax: Text
    agent_name: Remark = ""
    agent_abi: Annotated[str, Field(pattern=r"^([0-9]{5})?$")] = ""
    available_from: dt.date


class OptesNetwork(_PlacedForm):
    name = "optes-8"

    tested_from: dt.date
    tested_to: dt.date

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        if self.tested_to < self.tested_from:
            raise ValueError(phrase("tested_to: it is before the start of the tests"))
        return self


class OptesKeys(_Custodians):
    name = "optes-9"

    key: Literal["crittografia", "autenticazione", "crittografia e autenticazione"]


class OptesCustodians(_Custodians):
    name = "optes-10"

    action: Literal["confirm", "change"]


class Communication(Form):
    name = "securities-4"

    channel: Literal["post", "pec"]
    address: Remark = ""
    pec: Remark = ""

    @model_validator(mode="after")
    def _has_its_address(self) -> Self:
        if self.channel == "post" and not self.address:
            raise ValueError(phrase("address: it is required for post"))
        if self.channel == "pec" and "@" not in self.pec:
            raise ValueError(phrase("pec: an e-mail address is required"))
        return self


class SecuritiesAgent(_Designation):
    name = "securities-5"


class SecuritiesAcceptance(_Acceptance):
    name = "securities-6"


class Withdrawal(Form):
    name = "securities-7"


class QuoteBid(_Data):
    quote: Annotated[Decimal, Field(gt=-1000, lt=1000, decimal_places=4)]
    amount: Amount


class SecuritiesRecovery(Form):
    name = "securities-8"

    isin: Isin
    quote_kind: Literal["price", "yield"]
    bids: Annotated[tuple[QuoteBid, ...], Field(min_length=1, max_length=5)]
    phone: Text

    @model_validator(mode="after")
    def _only_yields_are_negative(self) -> Self:
        if self.quote_kind == "price" and any(bid.quote < 0 for bid in self.bids):
            raise ValueError(phrase("bids: a price cannot be negative"))
        return self


class ExchangeBid(_Data):
    quote: Price
    amount: Amount
    isin: Isin


class ExchangeRecovery(Form):
    name = "securities-9"

    isin: Isin
    bids: Annotated[tuple[ExchangeBid, ...], Field(min_length=1, max_length=10)]
    phone: Text


class Specimens(Form):
    name = "securities-10"

    signer_title: Text
    valid_from: dt.date
    names: Annotated[tuple[Text, ...], Field(min_length=1, max_length=10)]


MODELS: dict[str, type[Form]] = {
    model.name: model
    for model in (
        OptesAgent,
        OptesAcceptance,
        OptesRecovery,
        OptesTests,
        OptesNetwork,
        OptesKeys,
        OptesCustodians,
        Communication,
        SecuritiesAgent,
        SecuritiesAcceptance,
        Withdrawal,
        SecuritiesRecovery,
        ExchangeRecovery,
        Specimens,
    )
}
RECOVERY_FORMS = (OptesRecovery.name, SecuritiesRecovery.name, ExchangeRecovery.name)
