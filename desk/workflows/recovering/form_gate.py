"""The gate for recovery: before OPTES bids are read out, as a form is made, and as it leaves.

Each is judged and recorded in one transaction. While the journal is away or slow, the seat's copy
judges, and the record waits at the seat.
"""

import uuid
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from desk.book.recovery_forms import restored_bids, stored_bids
from desk.domain.admin.people import Proposal, Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.workflows.bidding import approvals, four_eyes, gate
from desk.workflows.bidding.approvals import ApprovalNeeded, Override
from desk.workflows.bidding.desk_guards import guard_over
from desk.workflows.bidding.four_eyes import Proposed, round_total
from desk.workflows.bidding.gate import Judged, StaleView
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.recovering import made_forms
from desk.workflows.recovering.made_forms import MadeForm

Approval = dict[str, Any]  # what is recorded of it


class Entry(NamedTuple):
    """An event to record."""

    action: Action
    subject: str
    detail: dict[str, Any]
    document: bytes | None = None


class SecondPerson(NamedTuple):
    """An override and its passphrase, which count only while no approval can be recorded."""

    override: Override | None = None
    passphrase: str | None = None


class Leaving(NamedTuple):
    """A made form that is about to leave, and what the trader was shown of its line."""

    reference: str
    shown: Proposed  # as the trader last saw it


class LeavingTogether(NamedTuple):
    """The forms that leave together, and the second person whose one decision covers them all."""

    forms: Sequence[Leaving] = ()
    second: SecondPerson = SecondPerson()


ALONE = LeavingTogether()


class _Ruling(NamedTuple):
    judged: Judged
    held: Approval | None = None  # an earlier decision, which still holds


def on_copy_if_slow(desk: Desk) -> Desk:
    """The desk itself, or one that goes by the seat's copy if the journal is slow to answer."""

    def answering(seat: Desk) -> Desk:
        with seat.view():
            return seat

    return desk.promptly(answering)


def is_covered(
    forms: Iterable[MadeForm], lines: Sequence[Proposed], others: Iterable[Dossier]
) -> bool:
    """Whether the round is still no larger than a second person saw it, with each form in it."""
    whole = round_total(lines, others)
    return all(whole <= form.approved_up_to for form in forms)


def pass_call(desk: Desk, line: Proposed, second: SecondPerson) -> None:
    def entries(judged: Judged, approval: Approval) -> list[Entry]:
        if "override" not in approval or _is_blind(approval):
            return []
        read_out = {"read_out": stored_bids(line.proposal.bids)}
        return [_overridden(line, approval | read_out)]

    _pass(desk, lambda reader: _judge_new(desk, reader, [line]), entries, second)


def pass_making(desk: Desk, forms: Sequence[tuple[Proposed, Entry]], second: SecondPerson) -> None:
    """Puts new forms through the gate, and records all of them or none."""

    def entries(judged: Judged, approval: Approval) -> Iterable[Entry]:
        for line, made in forms:
            own = approval | _seen_by_second(judged, approval)
            if "override" in own:
                own["override"] = uuid.uuid4().hex  # each form is reviewed on its own
                yield _overridden(line, own)
            yield made._replace(detail=made.detail | own)

    _pass(desk, lambda reader: _judge_new(desk, reader, [x for x, _ in forms]), entries, second)


def pass_leaving(
    desk: Desk,
    forms: Sequence[Leaving],
    records: Sequence[Entry],
    together: LeavingTogether = ALONE,
) -> None:
    def rule(reader: Reader) -> _Ruling:
        ruling = _judge_made(desk, reader, forms)
        if ruling.held is None and together.forms:
            return _Ruling(_judge_made(desk, reader, together.forms).judged)
        return ruling

    def entries(judged: Judged, approval: Approval) -> Iterable[Entry]:
        approval = approval | _seen_by_second(judged, approval)
        if "override" in approval:
            for line in judged.lines:
                yield _overridden(line, approval | {"override": uuid.uuid4().hex})
            approval = {}
        yield from (one._replace(detail=one.detail | approval) for one in records)

    _pass(desk, rule, entries, together.second)


def discard(desk: Desk, auction_id: str, reference: str) -> None:
    """Discards a made form, so that it stops counting. One that has left cannot be discarded."""
    desk = on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    detail = {"form": reference, "fate": Fate.NOT_SENT.value, "note": "", "discarded": True}

    def entries(reader: Reader) -> Iterable[Entry]:
        forms = made_forms.current_dossier(desk, reader, auction_id).position.forms
        ours = [form for form in forms if form.reference == reference]
        if any(form.has_left for form in ours):
            raise Refused(tr("This form has been sent, so it cannot be discarded."))
        if any(form.fate is Fate.PREPARED for form in ours):
            yield Entry(Action.FORM_FATE, auction_id, detail)

    record_checked(desk, entries)


def record_checked(desk: Desk, entries: Callable[[Reader], Iterable[Entry]]) -> None:
    """Records what `entries` gives from the locked journal, or from the copy if that is away."""

    def record(writer: Writer) -> None:
        for entry in list(entries(writer)):
            writer.record(entry.action, entry.subject, entry.detail, document=entry.document)

    if desk.try_write(record):
        with desk.view() as view:
            due = list(entries(view))
        for entry in due:
            replace(desk, from_copy=True).record(*entry)


def objection_to(desk: Desk, auction_id: str, reference: str) -> str:
    """What the gate has against a form that has left without it, whoever is recording that."""
    with desk.view() as view:
        dossier, policy = made_forms.current_dossier(desk, view, auction_id), view.policy
        if dossier.auction is None:
            return ""
        form = made_forms.made_form(desk, view, dossier, reference)
        guard = guard_over(desk, view, [dossier], policy.limits)
    bids, others = form.record.bids, guard.dossiers.values()
    lines = [Proposed(dossier, Proposal(bids=bids, form="-"))]
    said = [*form.changes, *(error.text for error in guard.ceilings(dossier, bids))]
    if form.record.fate is Fate.NOT_SENT:
        said.insert(0, form.stopped)
    if four_eyes.is_needed(policy, lines, others) and not is_covered([form], lines, others):
        said.append(approvals.needed_for(policy, lines, others))
    first = tr("It is recorded as sent, but the desk's controls would have stopped it.")
    return " ".join([f"{dossier.title}: {first}", *said]) if said else ""


def _pass(
    desk: Desk,
    rule: Callable[[Reader], _Ruling],
    entries: Callable[[Judged, Approval], Iterable[Entry]],
    second: SecondPerson,
) -> None:
    def in_the_journal(writer: Writer) -> None:
        judged, held = rule(writer)
        for entry in entries(judged, judged.require_approval() if held is None else held):
            writer.record(entry.action, entry.subject, entry.detail, document=entry.document)

    if not desk.try_write(in_the_journal):
        return
    with desk.view() as view:
        judged, approval = rule(view)
    seat = replace(desk, from_copy=True)  # the journal has had its chance
    if approval is None:
        try:
            approval = judged.require_approval()
        except ApprovalNeeded:
            approval = approvals.override_detail(seat, judged.policy, *second)
    for entry in entries(judged, approval):
        seat.record(*entry)


def _judge_new(desk: Desk, reader: Reader, lines: Sequence[Proposed]) -> _Ruling:
    judged = gate.judge(desk, reader, lines)
    for seen, line in zip(lines, judged.lines, strict=True):
        _refuse_if_needless(seen, line.dossier)
    bids, second = overridden_call(reader, lines[0].dossier.id) if len(lines) == 1 else ((), "")
    is_allowed = second and bids == lines[0].proposal.bids
    return _Ruling(judged, {"second_person": second} if is_allowed else None)


def overridden_call(reader: Reader, auction_id: str) -> tuple[tuple[Bid, ...], str]:
    """The bids read out under an override, and its second person. It covers their form too."""
    actions = (Action.OVERRIDDEN, Action.FORM_PREPARED, Action.SENT)
    for last in reader.latest(1, subject=auction_id, actions=actions):
        if "read_out" in last.detail:
            return restored_bids(last.detail["read_out"]), last.detail["second_person"]
    return (), ""


def _judge_made(desk: Desk, reader: Reader, forms: Sequence[Leaving]) -> _Ruling:
    lines, made = [], []
    for reference, shown in forms:
        dossier = made_forms.current_dossier(desk, reader, shown.dossier.id)
        made.append(form := made_forms.made_form(desk, reader, dossier, reference))
        if form.stopped:
            raise StaleView(f"{form.stopped} {tr('Nothing was sent.')}")
        if not form.record.has_left:
            _refuse_if_needless(shown, dossier)
        lines.append(shown._replace(dossier=dossier))
    judged = gate.judge(desk, reader, lines)
    is_needed = four_eyes.is_needed(judged.policy, lines, judged.others)
    return _Ruling(judged, None if is_needed and not is_covered(made, lines, judged.others) else {})


def _refuse_if_needless(shown: Proposed, dossier: Dossier) -> None:
    """Refuses a form whose bids were acknowledged meanwhile, as it would only lock the line."""
    bids = shown.proposal.bids
    if made_forms.stands(dossier, bids) and not made_forms.stands(shown.dossier, bids):
        raise StaleView(f"{dossier.title}: {made_forms.stands_text()} {tr('Nothing was sent.')}")


def _seen_by_second(judged: Judged, approval: Approval) -> Approval:
    has_second = "approver" in approval or ("second_person" in approval and not _is_blind(approval))
    return {"round_total": round_total(judged.lines, judged.others)} if has_second else {}


def _is_blind(approval: Approval) -> bool:
    return bool(approval["second_person"] == approvals.unchecked_detail()["second_person"])


def _overridden(line: Proposed, approval: Approval) -> Entry:
    assert line.dossier.auction
    shown = auction_text.bids_text(line.dossier.auction, line.proposal.bids)
    return Entry(Action.OVERRIDDEN, line.dossier.id, approval | {"shown": shown})
