"""Four eyes: above a set amount, a second person must approve exactly what will be sent."""

import uuid
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Proposal, Role, name_key
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Cells, Finding, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import cents, show_amount
from desk.domain.core.times import show_moment
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.journal.writer import Writer
from desk.workflows.admin import people
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy, SignInNeeded, policy_of

_MOST_OVERRIDES = 200
_NOBODY = "-"


class ApprovalNeeded(Refused):
    pass


class Credentials(NamedTuple):
    """Of a second person at this seat."""

    name: str
    passphrase: str


class Override(NamedTuple):
    """In place of an approval that cannot be recorded."""

    second_person: str
    reason: str


def needs_approval(policy: Policy, bids: Sequence[Bid]) -> bool:
    above = policy.limits.approval_above
    return above is not None and total(bids) > cents(above)


def approver_of(dossier: Dossier, proposal: Proposal) -> str | None:
    request = dossier.request
    return request.approver if request and request.proposal == proposal else None


def require_approval(policy: Policy, dossier: Dossier, proposal: Proposal) -> dict[str, str]:
    """Gives what to record of it."""
    if not needs_approval(policy, proposal.bids):
        return unchecked_detail() if policy.unknown else {}
    if (approver := approver_of(dossier, proposal)) and policy.grants(approver, Role.APPROVER):
        return {"approver": approver}
    raise ApprovalNeeded(needed_text(policy))


def unchecked_text() -> str:
    return tr(
        "This seat has no copy of the journal, so the desk's users and limits are unknown here."
        " The form is flagged for review."
    )


def unchecked_detail() -> dict[str, str]:
    """Flags a form that no control of the desk's could be applied to."""
    reason = tr("The desk's users and limits were unknown at that seat.")
    return {"override": uuid.uuid4().hex, "second_person": _NOBODY, "reason": reason, "proof": ""}


def needed_text(policy: Policy) -> str:
    above = show_amount(cents(policy.limits.approval_above or 0))
    text = tr("Above € {amount}, a second person must approve.", amount=above)
    return text if policy.people else f"{text} {tr('That needs named users: see Desk > People.')}"


def ask(desk: Desk, seen: Dossier, proposal: Proposal, warnings: Sequence[Finding]) -> Dossier:
    """Asking again for the same thing changes nothing. Gives the dossier with the request."""
    assert seen.auction
    with desk.write() as writer:
        policy, current = policy_of(desk, writer), desk.book.dossier(writer, seen.id)
        policy.require(desk, Role.TRADER)
        if not policy.people:
            raise Refused(needed_text(policy))
        if not current.looks_like(seen):
            raise Refused(tr("The auction has changed since you looked. Review it again."))
        if not (current.request and current.request.proposal == proposal):
            detail = {
                "request": uuid.uuid4().hex,
                "bids": stored_bids(proposal.bids),
                "form": proposal.form,
                "shown": auction_text.bids_text(seen.auction, proposal.bids),
                "accepted": [finding.text for finding in warnings],
            }
            writer.record(Action.APPROVAL_ASKED, seen.id, detail)
    with desk.journal.read() as reader:
        return desk.book.dossier(reader, seen.id)


def decide(desk: Desk, seen: Dossier, *, approve: bool, by: Credentials | None = None) -> None:
    """By whoever is signed in, unless another person gives their credentials."""
    name = people.authenticate(desk, *by).name if by else desk.user
    with desk.journal.write(desk.author()._replace(user=name)) as writer:
        policy, request = policy_of(desk, writer), desk.book.dossier(writer, seen.id).request
        policy.require(
            replace(desk, user=name, signed_in=bool(by) or desk.signed_in), Role.APPROVER
        )
        if not (request and seen.request and request.reference == seen.request.reference):
            raise Refused(tr("The request has changed, or has been withdrawn, since you looked."))
        if name_key(name) in map(
            name_key, (request.asker, *_typists(writer, seen, request.proposal))
        ):
            raise Refused(tr("Nobody approves their own bids."))
        action = Action.APPROVED if approve else Action.APPROVAL_DECLINED
        writer.record(action, seen.id, {"request": request.reference})


def _typists(reader: Reader, dossier: Dossier, proposal: Proposal) -> list[str]:
    """Whoever last edited a draft of these very bids."""
    drafts = reader.drafts([dossier.id]).values()
    return [draft.editor.user for draft in drafts if _holds(dossier, draft.rows, proposal)]


def _holds(dossier: Dossier, rows: Sequence[Cells], proposal: Proposal) -> bool:
    verdict = check_cells(dossier.auction, rows) if dossier.auction else None
    return bool(verdict and not verdict.errors and verdict.bids == proposal.bids)


def void_if_edited(writer: Writer, dossier: Dossier, rows: Sequence[Cells]) -> None:
    if dossier.request and not _holds(dossier, rows, dossier.request.proposal):
        writer.record(Action.APPROVAL_VOIDED, dossier.id, {"request": dossier.request.reference})


def override_detail(
    desk: Desk, policy: Policy, override: Override | None, passphrase: str | None = None
) -> dict[str, str]:
    """`passphrase` is the second person's. Without it they are only named, and that is recorded."""
    if not (override and override.second_person.strip() and override.reason.strip()):
        raise ApprovalNeeded(
            f"{needed_text(policy)} {tr('The journal is away: name them, and give a reason.')}"
        )
    if name_key(override.second_person) == name_key(desk.user):
        raise Refused(tr("Nobody approves their own bids."))
    second = policy.person(override.second_person)
    if not (second and Role.APPROVER in second.roles):
        raise Refused(tr("The second person must be one of the desk's approvers."))
    if not (desk.signed_in and policy.grants(desk.user, Role.TRADER)):
        raise SignInNeeded(tr("This desk has named users: sign in first."))
    if passphrase is not None:
        people.authenticate(desk, second.name, passphrase)
    return {
        "override": uuid.uuid4().hex,
        "second_person": second.name,
        "reason": override.reason,
        "proof": "" if passphrase is None else "passphrase",
    }


def unreviewed_overrides(reader: Reader) -> tuple[Event, ...]:
    """Each with the bids of its form, under `shown`."""
    events = reader.latest(_MOST_OVERRIDES, actions=[Action.OVERRIDDEN, Action.OVERRIDE_REVIEWED])
    reviewed = {e.detail["override"] for e in events if e.action == Action.OVERRIDE_REVIEWED}
    return tuple(_with_bids(reader, e) for e in events if e.detail["override"] not in reviewed)


def _with_bids(reader: Reader, override: Event) -> Event:
    for form in reader.latest(
        _MOST_OVERRIDES, subject=override.subject, actions=[Action.FORM_PREPARED]
    ):
        if form.detail.get("override") == override.detail["override"]:
            return override._replace(detail={**override.detail, "shown": form.detail["shown"]})
    return override


def override_summary(override: Event, auction: str) -> str:
    second = override.detail["second_person"]
    if second == _NOBODY:
        said = phrase(
            "To review: {name} made a recovery form for {auction}, at a seat that knew no users"
            " or limits."
        )
    elif override.detail.get("proof"):
        said = phrase(
            "To review: {name} made a recovery form for {auction} during an outage, and {second}"
            " gave their passphrase."
        )
    else:
        said = phrase(
            "To review: {name} made a recovery form for {auction} without approval, naming"
            " {second}."
        )
    return tr(said, name=override.user, auction=auction, second=second)


def override_lines(override: Event) -> list[str]:
    """All that a reviewer needs to see."""
    detail = override.detail
    second = (
        tr("Second person: {name}, who gave their passphrase.", name=detail["second_person"])
        if detail.get("proof")
        else tr("Second person: {name}, who was only named.", name=detail["second_person"])
    )
    return [
        f"{override.subject}, {override.user}, {show_moment(override.at)}",
        f"{tr('Bids')}: {detail.get('shown', '-')}",
        *([] if detail["second_person"] == _NOBODY else [second]),
        f"{tr('Reason')}: {detail['reason']}",
    ]


def review_override(desk: Desk, override: Event) -> None:
    with desk.write() as writer:
        policy_of(desk, writer).require(desk, Role.APPROVER, Role.ADMINISTRATOR)
        if name_key(desk.user) in map(name_key, (override.user, override.detail["second_person"])):
            raise Refused(tr("Nobody reviews their own override."))
        writer.record(
            Action.OVERRIDE_REVIEWED, override.subject, {"override": override.detail["override"]}
        )
