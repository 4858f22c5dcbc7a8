"""The annexes by what they are for: where each goes, when it takes effect, and what we know."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any

from desk.book.dossiers import AUCTION
from desk.domain.admin.people import Role
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.calendar import add_business_days
from desk.domain.core.language import phrase, tr
from desk.domain.core.times import show_day
from desk.settings.field_errors import validated
from desk.settings.model import Settings
from desk.settings.sections import Agent
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork import documents, form_guards
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.signatures import PAPER_ORIGINALS, SigningKey, sign, signers_for
from forms.models import MODELS, RECOVERY_FORMS
from forms.wording import wording_for

if TYPE_CHECKING:
    from forms.render import Rendered

NOTICE_DAYS = 10
PURPOSES = {
    "securities-4": phrase("Choose post or PEC for notices"),
    "securities-5": phrase("Appoint a settlement agent"),
    "securities-6": phrase("The agent's acceptance"),
    "securities-10": phrase("File specimen signatures"),
    "securities-7": phrase("Withdraw from the Agreement"),
    "securities-8": phrase("Recovery bid: placement or buyback"),
    "securities-9": phrase("Recovery bid: exchange"),
    "optes-4": phrase("Appoint a settlement agent"),
    "optes-5": phrase("The agent's acceptance"),
    "optes-7": phrase("Ask for a test session"),
    "optes-8": phrase("Ask to use the network"),
    "optes-9": phrase("Ask for keys"),
    "optes-10": phrase("Confirm or change key custodians"),
    "optes-6": phrase("Recovery bid"),
}


def known_values(settings: Settings, name: str, today: date, agent: Agent | None) -> dict[str, Any]:
    """What the saved records give for this form's fields."""
    dealer = settings.dealer
    values = {
        "dealer_name": dealer.name,
        "dealer_abi": dealer.abi,
        "date": today,
        "place": dealer.city,
        "contacts": dealer.contact,
        **dealer.model_dump(include={"phone", "fax", "email", "pec"}),
        "address": documents.postal_address(dealer.address, dealer.city),
        "first_custodian": settings.custodians.first,
        "second_custodian": settings.custodians.second,
        "valid_from": today,
        "names": [
            s.name for s in settings.signers if s.securities and (s.valid_to or today) >= today
        ],
    }
    if agent:
        values |= {f"agent_{key}": value for key, value in agent.model_dump().items()}
    return {key: value for key, value in values.items() if key in MODELS[name].model_fields}


def fill(
    desk: Desk, name: str, values: Mapping[str, Any], *, unstamped: bool = False
) -> tuple["Rendered", Document]:
    """The finished form, unsigned. A recovery form for a known auction counts from now on."""
    checked, rendered, unsigned = _drawn(desk, name, values, unstamped)
    return rendered, replace(unsigned, made=form_guards.record_made(desk, checked))


def _drawn(
    desk: Desk, name: str, values: Mapping[str, Any], unstamped: bool
) -> tuple[form_guards.CheckedForm, "Rendered", Document]:
    """Checks and draws a form, with a warning if its signer is not on record for it."""
    policy = require(desk, Role.TRADER if name in RECOVERY_FORMS else Role.BACK_OFFICE)
    form = validated(MODELS[name], values)
    checked = form_guards.check(desk, policy, form)
    rendered = documents.render(desk, name, form.model_dump(), unstamped=unstamped)
    allowed = [
        signer.name
        for signer in signers_for(desk.settings, name, form.date, values.get("agent_abi"))
    ]
    warnings = []
    if desk.settings.signers and form.signer not in allowed:
        warnings.append(
            tr(
                "The settings do not list {name} as able to sign this form that day.",
                name=form.signer,
            )
        )
    unsigned = Document(
        f"{name}-{form.date:%Y%m%d}.pdf",
        rendered.pdf,
        warnings=(*warnings, *checked.warnings),
        unstamped=unstamped and bool(documents.stamp(desk)),
    )
    return checked, rendered, unsigned


def fill_and_sign(
    desk: Desk,
    name: str,
    values: Mapping[str, Any],
    key: SigningKey,
    secret: str,
    *,
    unstamped: bool = False,
) -> Document:
    checked, rendered, unsigned = _drawn(desk, name, values, unstamped)
    signed = sign(desk, rendered, unsigned.file_name, values["signer"], key, secret)
    made = form_guards.record_made(desk, checked)  # only now: a wrong passphrase leaves no form
    warnings = unsigned.warnings + signed.warnings
    return replace(signed, warnings=warnings, unstamped=unsigned.unstamped, made=made)


def guidance(desk: Desk, name: str) -> list[str]:
    if name in RECOVERY_FORMS:
        return [
            tr(
                "Fill this from the bid grid, with Recovery, so that its bids are checked and"
                " recorded. Here you can print it blank and change its wording."
            )
        ]
    addressee = ", ".join(line for line in wording_for(name).addressee if line != "Spett.le")
    if name in PAPER_ORIGINALS:
        how = tr("It must go as a paper original, signed by hand, and never by PEC.")
    elif name.startswith("securities"):
        how = tr("No paper original is needed: it goes by post or PEC, as chosen in Annex 4.")
    else:
        how = tr("The Agreement does not demand a paper original, and names no PEC address.")
    return [tr("It goes to {addressee}.", addressee=addressee), how, _effect(desk, name)]


def earliest_effect(name: str, received: date, auctions: Sequence[Auction]) -> date | None:
    """The first day on which the letter can take effect, if the Agreement sets a period."""
    if name in ("optes-4", "optes-5"):
        return add_business_days(received, NOTICE_DAYS)  # art. 9.2
    if name not in ("securities-5", "securities-6", "securities-7"):
        return None
    day = received + timedelta(days=NOTICE_DAYS if name == "securities-7" else 0)  # art. 22, 17.3
    for auction in sorted(auctions, key=lambda auction: auction.cutoff):
        unsettled = auction.cutoff.date() <= day <= auction.settlement
        if auction.agreement is Agreement.SECURITIES and unsettled:
            day = auction.settlement + timedelta(days=1)
    return day


def _effect(desk: Desk, name: str) -> str:
    now = desk.clock()
    with desk.view() as view:
        recent = desk.book.dossiers(view, view.subjects(AUCTION, now - timedelta(days=30)))
    auctions = [dossier.auction for dossier in recent if dossier.auction]
    day = earliest_effect(name, now.date(), auctions)
    if day is None:
        return tr("The Agreement sets no waiting period for it.")
    if name.startswith("optes"):
        rule = tr("That is ten business days, and it needs both Annex 4 and Annex 5 (art. 9).")
    elif name == "securities-7":
        rule = tr("That is ten days, and never between an auction and its settlement (art. 22).")
    else:
        rule = tr("The Bank sets the day, never between an auction and its settlement (art. 17).")
    return (
        tr("If the Bank gets it today, it can take effect from {day}.", day=show_day(day))
        + f" {rule}"
    )
