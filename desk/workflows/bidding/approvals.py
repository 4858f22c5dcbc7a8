"""Four eyes: above a set amount, a second person must approve exactly what will be sent."""

import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Proposal, Role, name_key
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Cells, Finding, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, cents, show_amount
from desk.domain.core.times import show_moment
from desk.domain.orders.book import OrderBook
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.journal.writer import Writer
from desk.workflows.admin import people
from desk.workflows.bidding import four_eyes
from desk.workflows.bidding.desk_guards import guard_over
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.order_remarks import (
    growth_warnings,
    has_grown,
    packing_notes,
    uncovered_warnings,
    worst_amount,
    worst_case_notes,
)
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy, SignInNeeded, policy_of

_MOST_OVERRIDES = 200
_NOBODY = "-"


class ApprovalNeeded(Refused):
    pass


class Credentials(NamedTuple):
    """The name and passphrase of a second person who approves at this seat."""

    name: str
    passphrase: str


class Override(NamedTuple):
    """A second person and a reason, which stand in for an approval while the journal is away."""

    second_person: str
    reason: str


class RequestedLine(NamedTuple):
    """One line of a request for approval, judged against the orders as they are now."""

    dossier: Dossier  # its request lacks the worst case that was stored with it
    proposal: Proposal  # with the worst case as it is now
    notes: tuple[str, ...]
    warnings: tuple[Finding, ...]  # for the approver to accept


def as_it_is_now(line: Proposed, book: OrderBook | None) -> RequestedLine:
    dossier, request, bids = line.dossier, line.dossier.request, line.proposal.bids
    assert dossier.auction and request
    before, worst = request.proposal.worst_case, worst_amount(dossier.auction, book, bids)
    # Where a worst case was stored, its sentence is the last.
    accepted = request.warnings if before is None else request.warnings[:-1]
    uncovered = (one.text for one in uncovered_warnings(dossier.auction, book, bids))
    notes = (*worst_case_notes(dossier.auction, book, bids), *uncovered)
    notes += tuple(packing_notes(dossier.auction, book, bids))
    return RequestedLine(
        replace(dossier, request=replace(request, warnings=accepted)),
        replace(line.proposal, worst_case=worst),
        tuple(note for note in notes if note not in accepted),
        tuple(growth_warnings(before, worst)),
    )


def needs_approval(policy: Policy, bids: Sequence[Bid]) -> bool:
    above = policy.limits.approval_above
    return above is not None and total(bids) > cents(above)


def approver_of(dossier: Dossier, proposal: Proposal) -> str | None:
    """For programs written against a release. The product does not use it."""
    return approver_for([Proposed(dossier, proposal)])


def approver_for(lines: Sequence[Proposed], others: Iterable[Dossier] = ()) -> str | None:
    return None if is_outgrown(lines, others) else four_eyes.approver_of(lines)


def is_outgrown(lines: Sequence[Proposed], others: Iterable[Dossier] = ()) -> bool:
    """Whether these lines were approved, and a worst case or their round has grown since."""
    return _has_worst_case_grown(lines) or four_eyes.has_round_grown(lines, others)


def _has_worst_case_grown(lines: Sequence[Proposed]) -> bool:
    return bool(four_eyes.approver_of(lines)) and any(
        has_grown(dossier.request.approved_worst_case, proposal.worst_case)
        for dossier, proposal, _ in lines
        if dossier.request
    )


def require_approval(
    policy: Policy, dossier: Dossier, proposal: Proposal, others: Iterable[Dossier] = ()
) -> dict[str, str]:
    """Raises unless the proposal has any approval that it needs, and gives the details to record.

    `others` hold the rest of its round.
    """
    return require_together(policy, [Proposed(dossier, proposal)], others)


def require_together(
    policy: Policy, lines: Sequence[Proposed], others: Iterable[Dossier]
) -> dict[str, str]:
    others = list(others)
    if not four_eyes.is_needed(policy, lines, others):
        return unchecked_detail() if policy.unknown else {}
    if (approver := approver_for(lines, others)) and policy.grants(approver, Role.APPROVER):
        return {"approver": approver}
    raise ApprovalNeeded(needed_for(policy, lines, others))


def needed_for(policy: Policy, lines: Sequence[Proposed], others: Iterable[Dossier] = ()) -> str:
    if four_eyes.has_round_grown(lines, others):
        return tr("The round has grown since the approval, so it must be approved again.")
    if _has_worst_case_grown(lines):
        return tr("The worst case has grown since the approval, so it must be approved again.")
    if len(lines) == 1 and needs_approval(policy, lines[0].proposal.bids):
        return needed_text(policy)
    return f"{needed_text(policy)} {tr('The lines of a round count together.')}"


def unchecked_text() -> str:
    return tr(
        "This seat has no copy of the journal, so the desk's users and limits are unknown here."
        " The form is flagged for review."
    )


def unchecked_detail() -> dict[str, str]:
    """The details that flag a form for review, when its seat did not know the desk's controls."""
    reason = tr("The desk's users and limits were unknown at that seat.")
    return {"override": uuid.uuid4().hex, "second_person": _NOBODY, "reason": reason, "proof": ""}


def needed_text(policy: Policy) -> str:
    above = show_amount(cents(policy.limits.approval_above or 0))
    text = tr("Above € {amount}, a second person must approve.", amount=above)
    return text if policy.people else f"{text} {tr('That needs named users: see Desk > People.')}"


def ask(desk: Desk, seen: Dossier, proposal: Proposal, warnings: Sequence[Finding]) -> Dossier:
    """Asks for approval of one line, and gives its dossier. Asking again changes nothing."""
    return ask_together(desk, [Proposed(seen, proposal, warnings)])[0]


def ask_together(desk: Desk, lines: Sequence[Proposed]) -> list[Dossier]:
    """Asks for one approval of several lines, and records the request in each."""
    ids = [line.dossier.id for line in lines]
    with desk.write() as writer:
        policy = policy_of(desk, writer)
        policy.require(desk, Role.TRADER)
        if not policy.people:
            raise Refused(needed_text(policy))
        now = [line._replace(dossier=desk.book.dossier(writer, line.dossier.id)) for line in lines]
        if not all(a.dossier.looks_like(b.dossier) for a, b in zip(now, lines, strict=True)):
            raise Refused(tr("The auction has changed since you looked. Review it again."))
        books = desk.book.orders.read(writer, [line.dossier for line in now])
        now = [_with_worst_case(line, books) for line in now]
        others = guard_over(desk, writer, [line.dossier for line in now], policy.limits).dossiers
        if not four_eyes.request_for(now) or is_outgrown(now, others.values()):
            for line in now:
                _void(writer, line.dossier, but=ids)
            shared = {"request": uuid.uuid4().hex, **({"lines": ids} if len(ids) > 1 else {})}
            for dossier, proposal, warnings in lines:
                assert dossier.auction
                worst = worst_case_notes(dossier.auction, books.get(dossier.id), proposal.bids)
                detail = {
                    "bids": stored_bids(proposal.bids),
                    "form": proposal.form,
                    "shown": auction_text.bids_text(dossier.auction, proposal.bids),
                    "accepted": [*(finding.text for finding in warnings), *worst],
                    "worst_case": proposal.worst_case,
                }
                writer.record(Action.APPROVAL_ASKED, dossier.id, {**shared, **detail})
    with desk.view(current=True) as view:
        return [desk.book.dossier(view, one) for one in ids]


def _with_worst_case(line: Proposed, books: Mapping[str, OrderBook]) -> Proposed:
    assert line.dossier.auction
    worst = worst_amount(line.dossier.auction, books.get(line.dossier.id), line.proposal.bids)
    return line._replace(proposal=replace(line.proposal, worst_case=worst))


def decide(
    desk: Desk,
    seen: Dossier,
    *,
    approve: bool,
    by: Credentials | None = None,
    shown: Sequence[RequestedLine] = (),
    round_shown: Cents | None = None,
) -> None:
    """Approves or declines every line of a request.

    The decision is the signed-in user's, unless `by` gives another's credentials. A worst case must
    be no greater than in `shown`, or else than when the request was made. The round's total must be
    no greater than `round_shown`.
    """
    name = people.authenticate(desk, *by).name if by else desk.user
    with desk.write(desk.author()._replace(user=name)) as writer:
        policy = policy_of(desk, writer)
        policy.require(
            replace(desk, user=name, signed_in=bool(by) or desk.signed_in), Role.APPROVER
        )
        covered = [desk.book.dossier(writer, one) for one in four_eyes.covered(seen)]
        asked = four_eyes.still_asked(seen, covered)
        if not (seen.request and asked) or (approve and len(asked) < len(covered)):
            raise Refused(tr("The request has changed, or has been withdrawn, since you looked."))
        typists = (one for line in asked for one in _typists(writer, line.dossier, line.proposal))
        if name_key(name) in map(name_key, (seen.request.asker, *typists)):
            raise Refused(tr("Nobody approves their own bids."))
        others = guard_over(desk, writer, covered, policy.limits).dossiers.values()
        whole = four_eyes.round_total(asked, others)
        if approve and round_shown is not None and whole > round_shown:
            grew = tr(
                "The round has grown to € {total} since you looked.", total=show_amount(whole)
            )
            raise Refused(f"{tr('Not approved.')} {grew}")
        action = Action.APPROVED if approve else Action.APPROVAL_DECLINED
        books = desk.book.orders.read(writer, covered)
        accepted = {line.dossier.id: line.proposal.worst_case for line in shown}
        for line in asked:
            detail: dict[str, object] = {"request": seen.request.reference}
            if approve:
                before = accepted.get(line.dossier.id, line.proposal.worst_case)
                worst = _with_worst_case(line, books).proposal.worst_case
                for grown in growth_warnings(before, worst):
                    raise Refused(f"{tr('Not approved.')} {line.dossier.title}: {grown.text}")
                detail["worst_case"] = worst if before is None else before
                detail["round_shown"] = whole if round_shown is None else round_shown
            writer.record(action, line.dossier.id, detail)


def _typists(reader: Reader, dossier: Dossier, proposal: Proposal) -> list[str]:
    """The users who last edited a draft of these very bids."""
    drafts = reader.drafts([dossier.id]).values()
    return [draft.editor.user for draft in drafts if _holds(dossier, draft.rows, proposal)]


def _holds(dossier: Dossier, rows: Sequence[Cells], proposal: Proposal) -> bool:
    verdict = check_cells(dossier.auction, rows) if dossier.auction else None
    return bool(verdict and not verdict.errors and verdict.bids == proposal.bids)


def void_if_edited(writer: Writer, dossier: Dossier, rows: Sequence[Cells]) -> None:
    if dossier.request and not _holds(dossier, rows, dossier.request.proposal):
        _void(writer, dossier)


def _void(writer: Writer, dossier: Dossier, but: Sequence[str] = ()) -> None:
    """Voids the dossier's request in every line that it covers, except those in `but`."""
    if request := dossier.request:
        for line in four_eyes.covered(dossier):
            if line not in but:
                writer.record(Action.APPROVAL_VOIDED, line, {"request": request.reference})


def override_detail(
    desk: Desk, policy: Policy, override: Override | None, passphrase: str | None = None
) -> dict[str, str]:
    """Checks an override, and gives the details to record of it.

    `passphrase` is the second person's. Without it they are only named, and that is recorded.
    """
    if not (override and override.second_person.strip() and override.reason.strip()):
        advice = tr("The journal is unavailable: name the second person, and give a reason.")
        raise ApprovalNeeded(f"{needed_text(policy)} {advice}")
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
    """The overrides that nobody has reviewed, each with its form's bids under `shown`."""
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
    elif "read_out" in override.detail and override.detail.get("proof"):
        said = phrase(
            "To review: {name} read out bids for {auction} during an outage, and {second} gave"
            " their passphrase."
        )
    elif "read_out" in override.detail:
        said = phrase(
            "To review: {name} read out bids for {auction} without approval, naming {second}."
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
    """The sentences that describe an override to its reviewer."""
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
