"""Every setting, on the page where a user would look for it."""

from typing import NamedTuple

from desk.domain.language import tr
from desk.gateway.security import installed_modules
from desk.ui.fields import Field, Kind
from desk.workflows.home import rule_book
from desk.workflows.settings import ADAPTER, Environment, Settings


class Page(NamedTuple):
    title: str
    about: str
    fields: list[Field]


def settings_pages() -> list[Page]:
    return [_dealer(), _network(), _rules()]


def _dealer() -> Page:
    fields = [
        Field("dealer.name", tr("Name")),
        Field("dealer.abi", tr("ABI code")),
        Field("dealer.contact", tr("Contact for OPTES")),
        Field("dealer.specialist", tr("Specialist in government securities"), Kind.CHECK),
    ]
    return Page(tr("Dealer"), tr("The bank in whose name this desk bids."), fields)


def _network() -> Page:
    environments = [(one.value, one.label) for one in Environment]
    modules = [(ADAPTER, tr("The network adapter")), *((n, n) for n in installed_modules())]
    fields = [
        Field("network.environment", tr("Environment"), Kind.CHOICE, choices=environments),
        Field("network.inbox", tr("Inbox"), Kind.FOLDER),
        Field("network.outbox", tr("Outbox"), Kind.FOLDER),
        Field(
            "network.security", tr("Encrypted and authenticated by"), Kind.CHOICE, choices=modules
        ),
        Field("network.acknowledgement_seconds", tr("Seconds to wait for an answer"), Kind.NUMBER),
        Field("network.optes_test_a_code", tr("OPTES code for test A")),
        Field("network.optes_test_o_code", tr("OPTES code for test O")),
    ]
    about = tr(
        "Outside rehearsal, messages pass through two folders served by the bank's own network"
        " adapter. Asta Desk has no link to the Bank, and no BICRYPT or MODSIA."
    )
    return Page(tr("Network"), about, fields)


def _rules() -> Page:
    sections = {
        "placement": tr("placement"),
        "bot": "BOT",
        "ctz": "CTZ",
        "supplementary": tr("supplementary"),
        "buyback": tr("buyback"),
        "exchange": tr("exchange"),
        "optes": "OPTES",
        "optes_fixed": tr("OPTES at a fixed rate"),
    }
    figures = {
        "max_bids": (tr("Bids allowed"), Kind.NUMBER),
        "min_amount": (tr("Minimum bid"), Kind.EUROS),
        "increment": (tr("Step"), Kind.EUROS),
        "tick": (tr("Tick"), Kind.NUMBER),
    }
    published = rule_book(Settings())
    fields = [
        Field(f"rules.{key}.{name}", f"{title}, {section}", kind, str(published[key].get(name, "")))
        for key, section in sections.items()
        for name, (title, kind) in figures.items()
    ]
    about = tr("Leave a figure empty to use the Agreement's. Change one only if the rules change.")
    return Page(tr("Bid rules"), about, fields)
