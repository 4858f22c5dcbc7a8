"""The journal's events, and its audit, in sentences."""

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.environment import Environment
from desk.domain.core.language import phrase, tr
from desk.journal.chain import Audit
from desk.journal.records import Action, Event
from desk.protocol import PROTOCOL

# How a document was sent. The keys are stored.
WAYS = {
    "post": phrase("Post"),
    "hand": phrase("By hand"),
    "pec": phrase("Certified e-mail (PEC)"),
    "email": phrase("E-mail"),
    "fax": phrase("Fax"),
}
_SENTENCES: dict[str, str] = {
    Action.SENT: phrase("Sent {type} {name}, CRO {cro}"),
    Action.NOT_SENT: phrase("{type} {name} did not leave. {reason}"),
    Action.RECEIVED: phrase("Received {type} {name}"),
    Action.RETURNED: phrase("{type} {name} returned with {codes}"),
    Action.REFUSED: phrase("{file} was set aside. {reason}"),
    Action.KEY_CHANGED: phrase("Key changed by {custodians}"),
    Action.SETTINGS_CHANGED: phrase("Settings changed: {changes}"),
    Action.DESK_CHANGED: phrase("Changed for every seat: {changes}"),
    Action.DOCUMENT_SENT: phrase("{file} marked as sent: {how}"),
    Action.ORDERS_ENTERED: phrase("Orders entered or changed: {count}"),
    Action.ORDER_CANCELLED: phrase("Order {reference} cancelled"),
    Action.PACKING_PLANNED: phrase("The plan for packing the orders was changed"),
    Action.ALLOCATED: phrase("Allocation to clients confirmed. {reason}"),
    Action.ANSWERED_BY_FAX: phrase("Answered {answer} by telephone and fax, to {official}"),
    Action.LIMITS_CHANGED: phrase("Limits changed: {changes}"),
    Action.REFERENCE_SET: phrase("Reference level: {level}"),
    Action.PERSON_CHANGED: phrase("User {name} saved, with the roles: {roles}"),
    Action.PASSPHRASE_RESET: phrase(
        "The passphrase of the administrator {name} was reset by {first} and {second}"
    ),
    Action.CARRIED_OVER: phrase("Limits carried over from {source} to {target}. Users: {users}"),
    Action.SIGNED_IN: phrase("{name} gave the right passphrase"),
    Action.SIGN_IN_FAILED: phrase("A wrong passphrase was given for {name}"),
    Action.APPROVAL_ASKED: phrase("Approval asked for {shown}"),
    Action.APPROVED: phrase("Approved"),
    Action.APPROVAL_DECLINED: phrase("Declined"),
    Action.APPROVAL_VOIDED: phrase("An edit voided the request for approval"),
    Action.OVERRIDDEN: phrase("Four eyes overridden, naming {second_person}: {reason}"),
    Action.OVERRIDE_REVIEWED: phrase("Override reviewed"),
    Action.BACKED_UP: phrase("Journal backed up to {file}, SHA-256 {sha256}"),
    Action.RESTORED: phrase("Journal restored from {file}"),
    Action.AWAITED: phrase("Events that were seen at {seat} are still missing"),
    Action.HANDED_IN: phrase("The events that a seat had seen are accounted for"),
    Action.REORDERED: phrase("Events that were put back late were sorted into order"),
    Action.MOVED: phrase("Journal moved to {url}"),
    Action.TERMS_ENTERED: phrase("Terms entered by hand"),
    Action.CUTOFF_EXTENDED: phrase("Cut-off extended to {shown}"),
    Action.CUTOFF_CORRECTED: phrase("Extension corrected: the cut-off is {shown}"),
    Action.CANCELLATION_ENTERED: phrase("Auction recorded as cancelled"),
    Action.HOLDING_CONFIRMED: phrase("{official} at the Bank said that it holds: {shown}"),
    Action.BUYBACK_PRICE_ENTERED: phrase("Buyback price of {isin}: {price}"),
    Action.CONSENT: phrase("{official} at the Bank consented to a form, to {destination}"),
    Action.CALL_RETRACTED: phrase("Bids that were read out were retracted with {official}"),
    Action.FORM_PREPARED: phrase("Recovery form prepared for {signer}: {shown}"),
    Action.FORM_SENT: phrase("Recovery form sent ({channel})"),
    Action.FORM_FATE: phrase("Recovery form: {fate}. {note}"),
    Action.DOCUMENT_ISSUED: phrase("Issued {file}, SHA-256 {sha256}"),
    Action.LAYOUT_ANSWERED: phrase("Answer {shown} kept for tables headed {headings}"),
    Action.LAYOUT_FORGOTTEN: phrase("Answers forgotten for tables headed {headings}"),
    Action.RESULTS_IMPORTED: phrase(
        "Published results imported from {file}: {added} added, {corrected} corrected"
    ),
}


def sentence(event: Event) -> str:
    values = {
        key: ", ".join(map(str, value)) if isinstance(value, list) else value
        for key, value in event.detail.items()
    }
    if "type" in values:
        values["name"] = PROTOCOL.name_of(str(values["type"]))
    if "fate" in values:
        values["fate"] = Fate(values["fate"]).label
    if values.get("how") in WAYS:
        values["how"] = tr(WAYS[str(values["how"])])
    if event.action == Action.CARRIED_OVER:
        values |= {key: Environment(values[key]).label for key in ("source", "target")}
        values["users"] = values["users"] or "-"
    if event.action == Action.AWAITED:
        values["seat"] = values["seat"] or event.seat
    if event.action == Action.RESTORED and not values["file"]:
        return tr("Journal repaired from what the seats had seen")
    if event.action == Action.CANCELLATION_ENTERED and not values["cancelled"]:
        return tr("The record of the cancellation was undone")
    if "takes_back" in values:
        return tr("The e-mail of a recovery form did not leave. {note}", note=values["note"])
    said = tr(_SENTENCES[event.action], **values)
    return f"{said}. {tr('Issued without the stamp.')}" if values.get("unstamped") else said


def audit_text(result: Audit) -> str:
    return "\n".join(result.problems) or tr(
        "The chain of {count} events is whole. Latest hash: {hash}",
        count=result.events,
        hash=result.latest_hash or "-",
    )
