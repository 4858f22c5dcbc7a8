"""A filled example of each form. The people in them are placeholders."""

from typing import Any

from forms.models import MODELS, Form

_VALUES: dict[str, Any] = {
    "dealer_name": "Banca Esempio S.p.A.",
    "dealer_abi": "09999",
    "date": "2026-10-29",
    "place": "Milano",
    "signer": "Nome Cognome",
    "signer_title": "Responsabile della tesoreria",
    "agent_name": "Banca Regolante Esempio S.p.A.",
    "agent_abi": "09998",
    "agent_country": "Italia",
    "agent_city": "Torino",
    "agent_address": "Corso Esempio 2",
    "address": "Via Esempio 1, 20100 Milano",
    "contacts": "Desk titoli",
    "other_contacts": "Back office",
    "test_manager": "Nome Cognome",
    "phone": "+39 02 0000 0000",
    "fax": "+39 02 0000 0001",
    "email": "desk@banca.example",
    "pec": "tesoreria@pec.banca.example",
    "channel": "pec",
    "available_from": "2026-11-16",
    "tested_from": "2026-10-12",
    "tested_to": "2026-10-16",
    "valid_from": "2026-11-02",
    "key": "crittografia",
    "action": "change",
    "first_custodian": "Primo Responsabile",
    "second_custodian": "Secondo Responsabile",
    "names": ["Primo Firmatario", "Secondo Firmatario", "Terzo Firmatario"],
    "tender": "2026/0412",
    "settlement": "2026-10-29",
    "repayment": "2026-10-30",
    "sign": "R",
    "tender_type": "ACO",
    "isin": "IT0005729931",
    "quote_kind": "price",
}
_BIDS: dict[str, list[tuple[str, ...]]] = {
    "optes-6": [("2.000", "200000000"), ("2.055", "100000000")],
    "securities-8": [("96.52", "50000000"), ("96.49", "25000000"), ("96.40", "40000000")],
    "securities-9": [("96.52", "50000000", "IT0009990109"), ("96.49", "25000000", "IT0009990117")],
}


def example(name: str) -> Form:
    keys = ("quote", "amount", "isin")
    values = _VALUES | {"bids": [dict(zip(keys, bid, strict=False)) for bid in _BIDS.get(name, ())]}
    return MODELS[name].model_validate({key: values[key] for key in MODELS[name].model_fields})
