"""Every setting, on the page where a user would look for it."""

from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.core.environment import Environment
from desk.domain.core.language import tr
from desk.gateway.security import installed_modules
from desk.settings.model import ADAPTER, Settings, rule_book
from desk.ui.kit.fields import Field, Kind
from desk.workflows.core.desk import JOURNAL_PASSWORD
from desk.workflows.recovering.delivery import MAIL_PASSWORD

MICROSOFT_FIELDS = ("mail.tenant", "mail.client_id", "mail.authority")


class Page(NamedTuple):
    title: str
    about: str
    fields: list[Field]
    records: str = ""  # the key of the list, where the fields are those of one record


def settings_pages() -> list[Page]:
    return [
        _dealer(),
        _network(),
        _limits(),
        _signers(),
        _agents(),
        _recovery(),
        _mail(),
        _journal(),
        _habits(),
        _rules(),
    ]


def _journal() -> Page:
    fields = [
        Field("journal.url", "URL", hint="postgresql://user@host/database"),
        Field(JOURNAL_PASSWORD, tr("Password"), Kind.SECRET, tr("unchanged")),
    ]
    about = tr(
        "For several seats. The first seat's journal moves to the database; later seats join it."
        " Empty, the journal stays on this PC, as a rehearsal's always does."
    )
    return Page(tr("Shared journal"), about, fields)


def _limits() -> Page:
    none = tr("none")
    roles = [(None, none), *((role.value, role.label) for role in Role)]
    fields = [
        Field("limits.bid_warning", tr("Per bid: warning"), Kind.EUROS, none),
        Field("limits.bid_ceiling", tr("Per bid: ceiling"), Kind.EUROS, none),
        Field(
            "limits.auction_warning",
            tr("Per auction: warning"),
            Kind.EUROS,
            tr("a share of the offer"),
        ),
        Field("limits.offer_percent", tr("That share, in percent"), Kind.NUMBER),
        Field("limits.auction_ceiling", tr("Per auction: ceiling"), Kind.EUROS, none),
        Field("limits.day_warning", tr("Per day: warning"), Kind.EUROS, none),
        Field("limits.day_ceiling", tr("Per day: ceiling"), Kind.EUROS, none),
        Field("limits.optes_debit_cap", tr("OPTES direct-debit cap"), Kind.EUROS, none),
        Field("limits.optes_credit_limit", tr("OPTES credit limit"), Kind.EUROS, none),
        Field("limits.approval_above", tr("A second person approves above"), Kind.EUROS, none),
        Field("limits.band_bp", tr("Band around the reference, in bp"), Kind.NUMBER),
        Field("limits.backup_role", tr("Role needed for a backup"), Kind.CHOICE, choices=roles),
    ]
    about = tr(
        "In euros. A warning must be accepted; a ceiling cannot be exceeded. Changes are recorded."
    )
    return Page(tr("Limits"), about, fields)


def _habits() -> Page:
    system = ("system", tr("As the system"))
    languages = [system, ("it", "Italiano"), ("en", "English")]
    themes = [system, ("light", tr("Light")), ("dark", tr("Dark"))]
    fields = [
        Field("desk.language", tr("Language"), Kind.CHOICE, choices=languages),
        Field("desk.theme", tr("Theme"), Kind.CHOICE, choices=themes),
        Field(
            "desk.deadline_seconds", tr("Desk deadline, seconds before the cut-off"), Kind.NUMBER
        ),
        Field("desk.alarm_seconds", tr("Alarms, seconds before that deadline"), Kind.NUMBER),
        Field("desk.top_up_ticks", tr("Cost of a top-up in packing, in ticks"), Kind.NUMBER),
        Field(
            "desk.overdue_minutes", tr("Minutes allowed for a result or a contract"), Kind.NUMBER
        ),
        Field("desk.idle_minutes", tr("Idle minutes until the seat locks (0: never)"), Kind.NUMBER),
        Field("desk.amounts_in_millions", tr("Type and show amounts in millions"), Kind.CHECK),
        Field("desk.sound", tr("Sound the alarms"), Kind.CHECK),
    ]
    return Page(
        tr("This desk"), tr("How the window looks, and when it warns of a cut-off."), fields
    )


def _dealer() -> Page:
    fields = [
        Field("dealer.name", tr("Name")),
        Field("dealer.abi", tr("ABI code")),
        Field("dealer.contact", tr("Contact for OPTES")),
        Field("dealer.specialist", tr("Specialist in government securities"), Kind.CHECK),
        Field("dealer.address", tr("Address")),
        Field("dealer.city", tr("City")),
        Field("dealer.phone", tr("Telephone")),
        Field("dealer.fax", tr("Fax")),
        Field("dealer.email", tr("E-mail")),
        Field("dealer.pec", tr("PEC address")),
        Field("dealer.letterhead", tr("Letterhead image"), Kind.FILE),
        Field("custodians.first", tr("First custodian")),
        Field("custodians.second", tr("Second custodian")),
    ]
    return Page(tr("Dealer"), tr("The bank in whose name this desk bids."), fields)


def _signers() -> Page:
    fields = [
        Field("name", tr("Name")),
        Field("title", tr("Signer's title")),
        Field("securities", tr("On the Annex 10 list, for securities"), Kind.CHECK),
        Field("optes", tr("Authorised for OPTES"), Kind.CHECK),
        Field("legal_representative", tr("Legal representative"), Kind.CHECK),
        Field("valid_from", tr("Valid from"), Kind.DAY),
        Field("valid_to", tr("Valid until"), Kind.DAY),
        Field("p12", tr("Key file"), Kind.FILE),
    ]
    about = tr("Each form offers only those who may sign it that day.")
    return Page(tr("Signers"), about, fields, "signers")


def _agents() -> Page:
    fields = [
        Field("name", tr("Name")),
        Field("abi", tr("ABI code")),
        Field("country", tr("Country")),
        Field("city", tr("City")),
        Field("address", tr("Address")),
        Field("representative", tr("Legal representative")),
    ]
    return Page(tr("Agents"), tr("Settlement agents, for the letters."), fields, "agents")


def _recovery() -> Page:
    channels = [("email", tr("E-mail")), ("fax", tr("Fax (2018 edition)"))]
    fields = [
        Field("recovery.securities_phones", tr("The Bank's numbers, securities")),
        Field("recovery.optes_phones", tr("The Bank's numbers, OPTES")),
        Field(
            "recovery.securities_channel", tr("Securities forms go by"), Kind.CHOICE, "", channels
        ),
        Field(
            "recovery.fax_gateway", tr("E-mail-to-fax address"), hint="{number}@fax.banca.example"
        ),
        Field("recovery.pkcs11_library", tr("Smart card library (PKCS#11)"), Kind.FILE),
    ]
    about = tr("OPTES forms always go by fax. The Bank gives the address or number each time.")
    return Page(tr("Recovery"), about, fields)


def _mail() -> Page:
    securities = [("starttls", "STARTTLS"), ("tls", "TLS")]
    logins = [("password", tr("Password")), ("microsoft", "Microsoft 365 (OAuth)")]
    fields = [
        Field("mail.host", tr("SMTP server")),
        Field("mail.port", tr("Port"), Kind.NUMBER),
        Field("mail.security", tr("Encryption"), Kind.CHOICE, choices=securities),
        Field("mail.sender", tr("Sender's address")),
        Field("mail.login", tr("Sign in with"), Kind.CHOICE, choices=logins),
        Field("mail.user", tr("User")),
        Field(MAIL_PASSWORD, tr("Password"), Kind.SECRET, tr("unchanged")),
        Field("mail.tenant", tr("Directory (tenant) ID")),
        Field("mail.client_id", tr("Application (client) ID")),
        Field("mail.authority", tr("Sign-in server"), hint=tr("Microsoft's own")),
        Field("mail.ca_file", tr("Your bank's CA certificate"), Kind.FILE),
    ]
    about = tr(
        "The server's certificate is always verified. A password is tried on saving, and kept only"
        " if it works. Sign in to Microsoft 365 from the morning check."
    )
    return Page(tr("Mail"), about, fields)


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
        "Outside rehearsal, messages pass through two folders served by your bank's own network"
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
