"""A letter's data as fields on screen."""

from datetime import date
from typing import get_args

from desk.domain.core.language import phrase, tr
from desk.ui.kit.fields import Field, Kind
from forms.models import MODELS

FIELD_TITLES = {
    "dealer_name": phrase("Dealer"),
    "dealer_abi": phrase("ABI code"),
    "date": phrase("Date"),
    "place": phrase("Place"),
    "signer": phrase("Signer"),
    "signer_title": phrase("Signer's title"),
    "agent_name": phrase("Agent"),
    "agent_abi": phrase("Agent's ABI code"),
    "agent_country": phrase("Country"),
    "agent_city": phrase("City"),
    "agent_address": phrase("Address"),
    "address": phrase("Address"),
    "contacts": phrase("Contacts"),
    "other_contacts": phrase("Other contacts"),
    "test_manager": phrase("In charge of the test"),
    "phone": phrase("Telephone"),
    "email": phrase("E-mail"),
    "fax": phrase("Fax"),
    "pec": phrase("PEC address"),
    "channel": phrase("Channel"),
    "available_from": phrase("Available from"),
    "tested_from": phrase("Tested from"),
    "tested_to": phrase("Tested until"),
    "valid_from": phrase("Valid from"),
    "key": phrase("Key"),
    "action": phrase("Purpose"),
    "first_custodian": phrase("First custodian"),
    "second_custodian": phrase("Second custodian"),
    "names": phrase("Names, one to a line"),
}
_CHOICES = {
    "post": phrase("Post"),
    "pec": phrase("Certified e-mail (PEC)"),
    "confirm": phrase("Confirm the custodians"),
    "change": phrase("Change the custodians"),
}


def letter_fields(name: str) -> list[Field]:
    fields = []
    for key, info in MODELS[name].model_fields.items():
        title, literals = tr(FIELD_TITLES[key]), get_args(info.annotation)
        if key == "names":
            fields.append(Field(key, title, Kind.LINES))
        elif literals or key == "signer":
            choices = [(value, tr(_CHOICES.get(value, value))) for value in literals]
            fields.append(Field(key, title, Kind.CHOICE, choices=choices))
        else:
            fields.append(Field(key, title, Kind.DAY if info.annotation is date else Kind.TEXT))
    return fields
