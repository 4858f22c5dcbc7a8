"""The desk's controls on a form that is made from a file, and not by the recovery guide.

A recovery form for an auction that the journal knows passes the gate, and is recorded as made.
Any other can be held only against the ceilings and the threshold.
"""

import uuid
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from desk.book.dossiers import AUCTION
from desk.book.recovery_days import recovery_days
from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Proposal
from desk.domain.bidding.limits import ceilings_passed
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Method, Operation
from desk.domain.core.bids import Bid, Finding, as_entries, warning
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import cents, show_amount, show_quote
from desk.domain.core.times import show_day, start_of_day
from desk.intake.cells import write_cells
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.workflows.bidding import approvals, four_eyes, gate
from desk.workflows.bidding.desk_guards import best_guard
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.send_checks import (
    barriers,
    control_warnings,
    lateness,
    refuse_errors,
    restore_warnings,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy
from forms.models import Form, OptesAcceptance, OptesRecovery, SecuritiesAcceptance

_TENDER_TYPES = {Method.MULTIPLE: "ACO", Method.UNIFORM: "AMA", Method.FIXED: "ATF"}


class CheckedForm(NamedTuple):
    """A form that may be drawn. `line` is None unless it bids in an auction that we know."""

    form: Form
    line: Proposed | None
    warnings: tuple[str, ...]
    is_unchecked: bool = False  # this seat knows neither the desk's users nor its limits


def annex_for(auction: Auction) -> str:
    if auction.agreement is Agreement.OPTES:
        return "optes-6"
    return "securities-9" if auction.operation is Operation.EXCHANGE else "securities-8"


def terms_of(auction: Auction) -> dict[str, Any]:
    """The auction's terms, by the names of the recovery forms' fields."""
    return {
        "isin": auction.security and auction.security.isin,
        "quote_kind": auction.quote_kind.value,
        "settlement": auction.settlement,
        "repayment": auction.repayment,
        "sign": "R" if auction.operation is Operation.COLLECTION else "I",
        "tender_type": _TENDER_TYPES.get(auction.method),
    }


def current_dossier(desk: Desk, reader: Reader, auction_id: str) -> Dossier:
    """The auction's dossier. Hand-entered terms lead to their announcement, once that has come."""
    dossier = desk.book.dossier(reader, auction_id)
    if dossier.announced or not dossier.auction:
        return dossier
    return next(
        (x for x in from_its_day(desk, reader, dossier) if dossier.id in x.aliases), dossier
    )


def from_its_day(desk: Desk, reader: Reader, dossier: Dossier) -> list[Dossier]:
    assert dossier.auction
    day = start_of_day(dossier.announced_cutoff or dossier.auction.cutoff)
    return desk.book.dossiers(reader, reader.subjects(AUCTION, day))


def check(desk: Desk, policy: Policy, form: Form) -> CheckedForm:
    """Refuses a form that could not be made. It records nothing."""
    require_ours(desk, form)
    if not (bids := _bids(form)):
        return CheckedForm(form, None, ())
    unchecked = (approvals.unchecked_text(),) if policy.unknown else ()
    if (dossier := _auction_of(desk, form)) is None:
        require_within_limits(desk, policy, form)
        unknown = tr(
            "The journal has no auction of {name}, so this form's terms were not checked, and it"
            " is not recorded as a bid.",
            name=_auction_name(form),
        )
        return CheckedForm(form, None, (*unchecked, unknown), policy.unknown)
    line = _proposed(desk, policy, form, dossier, bids)
    with desk.view() as view:
        _pass_the_gate(desk, view, line)
    warnings = (*(finding.text for finding in line.warnings), *unchecked)
    return CheckedForm(form, line, warnings, policy.unknown)


def record_made(desk: Desk, checked: CheckedForm) -> tuple[str, str] | None:
    """Records a finished form that has not left this program, once the gate has judged it again.

    It gives the form's auction and reference, if the form now counts as a bid.
    """
    form, line = checked.form, checked.line
    if checked.is_unchecked:
        shown = "; ".join(f"{show_quote(b.quote)} {show_amount(b.amount)}" for b in _bids(form))
        flag = approvals.unchecked_detail() | {"shown": shown}
        desk.record(Action.OVERRIDDEN, f"{_auction_name(form)} ({form.name})", flag)
    if line is None:
        return None
    assert line.dossier.auction
    auction_id, bids = line.dossier.id, line.proposal.bids
    reference = uuid.uuid4().hex
    detail = {
        "form": reference,
        "from_file": True,
        "signer": form.signer,
        "bids": stored_bids(bids),
        "shown": auction_text.bids_text(line.dossier.auction, bids),
        "accepted": [finding.text for finding in line.warnings],
    }

    def record(writer: Writer) -> None:
        writer.record(Action.FORM_PREPARED, auction_id, detail | _pass_the_gate(desk, writer, line))

    if desk.try_write(record):
        with desk.view() as view:
            approval = _pass_the_gate(desk, view, line)
        desk.record(Action.FORM_PREPARED, auction_id, detail | approval)
    return auction_id, reference


def _pass_the_gate(desk: Desk, reader: Reader, line: Proposed) -> dict[str, str]:
    return _require_approval(gate.judge(desk, reader, [line]))


def _require_approval(judged: gate.Judged) -> dict[str, str]:
    """Requires any approval. A file cannot ask for one, so the refusal says where to ask."""
    try:
        return judged.require_approval()
    except approvals.ApprovalNeeded as needed:
        said = [str(needed), *four_eyes.round_lines(judged.lines, judged.others), _use_the_grid()]
        raise Refused(" ".join(said)) from None


def _use_the_grid() -> str:
    return tr("Make this form from the bid grid.")


def _bids(form: Form) -> list[Bid]:
    written = getattr(form, "bids", ())
    return [Bid(one.quote, cents(one.amount), getattr(one, "isin", None)) for one in written]


def _auction_name(form: Form) -> str:
    return str(getattr(form, "isin", "") or getattr(form, "tender", ""))


def _auction_of(desk: Desk, form: Form) -> Dossier | None:
    """The form's auction. An ISIN names no tranche, so it is the first to close with this annex."""
    name, now = _auction_name(form), desk.clock()
    if isinstance(form, OptesRecovery):
        tender = desk.dossier("T/" + name.removeprefix("T/"))
        return tender if tender.auction else None
    with desk.view() as view:
        ids = sorted(one for one in view.subjects(AUCTION, start_of_day(now)) if name in one)
        found = desk.book.dossiers(view, ids)
    ranked = {
        (annex_for(terms) != form.name, bool(one.result), terms.cutoff, one.id): one
        for one in found
        if (terms := one.auction) and terms.cutoff >= start_of_day(now)
    }
    return ranked[min(ranked)] if ranked else None


def _proposed(
    desk: Desk, policy: Policy, form: Form, dossier: Dossier, bids: Sequence[Bid]
) -> Proposed:
    auction = dossier.auction
    assert auction
    refuse_errors([*barriers(dossier, desk.settings), *_wrong_terms(form, auction)])
    rows = write_cells(auction, as_entries(bids))
    verdict = best_guard(desk, dossier, policy.limits).check(dossier, rows)
    refuse_errors(verdict.findings)
    destination = dossier.consent.destination if dossier.consent else ""
    proposal = Proposal(bids=verdict.bids, form=f"{form.signer} → {destination}")
    found = [*verdict.findings, *_cautions(desk, form, dossier)]
    if Counter(verdict.bids) != Counter(dossier.read_out):  # or else this is the call's own form
        found += gate.read_out_warnings(dossier)
    return Proposed(dossier, proposal, tuple(found))


def _wrong_terms(form: Form, auction: Auction) -> Iterator[Finding]:
    title = auction_text.full_title(auction)
    if form.name != (annex := annex_for(auction)):
        fault = tr("{auction} takes the form {annex}.", auction=title, annex=annex)
        yield Finding("annex", None, fault)
        return
    for field, right in terms_of(auction).items():
        if right is not None and (given := getattr(form, field, right)) != right:
            fault = tr(
                "{field}: the form says {given}, but {auction} has {right}.",
                field=field,
                given=given,
                auction=title,
                right=right,
            )
            yield Finding("terms", None, fault)


def _cautions(desk: Desk, form: Form, dossier: Dossier) -> Iterator[Finding]:
    auction, now = dossier.auction, desk.clock()
    assert auction
    yield from form_cautions(desk, dossier)
    yield from gate.colleagues_forms(desk, dossier)
    if form.date not in (now.date(), auction.cutoff.date()):
        fault = tr(
            "The form is dated {date}, and the auction closes on {day}.",
            date=show_day(form.date),
            day=show_day(auction.cutoff.date()),
        )
        yield warning("form_date", None, fault)


def form_cautions(desk: Desk, dossier: Dossier) -> Iterator[Finding]:
    """The warnings for any recovery form of this auction, whatever its bids."""
    auction, now = dossier.auction, desk.clock()
    assert auction
    yield from lateness(dossier, desk.settings, now)
    yield from restore_warnings(dossier)
    yield from control_warnings(desk)
    if dossier.position.locked:
        yield warning("replaces_form", None, tr("This form replaces the one already sent."))
    if auction.agreement is Agreement.SECURITIES:
        with desk.view() as view:
            text = recovery_days(view, now).warning
        if text:
            yield warning("recovery_days", None, text)


def require_ours(desk: Desk, form: Form) -> None:
    """Refuses another dealer's form. An acceptance is ours too if we give it as the agent."""
    ours = desk.settings.dealer.abi
    as_agent = isinstance(form, OptesAcceptance | SecuritiesAcceptance) and form.agent_abi == ours
    if form.dealer_abi != ours and not as_agent:
        raise Refused(
            tr(
                "This form is for ABI code {theirs}, but the desk's is {ours}.",
                theirs=form.dealer_abi,
                ours=ours,
            )
        )


def require_within_limits(desk: Desk, policy: Policy, form: Form) -> None:
    """Applies the ceilings and the threshold to a form whose auction the journal does not know."""
    bids = _bids(form)
    if approvals.needs_approval(policy, bids):
        raise Refused(f"{approvals.needed_text(policy)} {_use_the_grid()}")
    has_cap = isinstance(form, OptesRecovery) and policy.limits.optes_debit_cap
    if bids and (has_cap or policy.limits.day_ceiling):
        fault = tr(
            "The journal has no auction of {name}, so this form could not be counted against the"
            " day's ceiling or the direct-debit cap. Enter its announcement first, with Enter by"
            " hand in the window.",
            name=_auction_name(form),
        )
        raise Refused(fault)
    if passed := ceilings_passed(bids, policy.limits.in_cents()):
        raise Refused("\n".join(finding.text for finding in passed))


def require_no_approval(
    policy: Policy, dossier: Dossier, bids: Sequence[Bid], others: Collection[Dossier]
) -> None:
    """For programs written against a release. `check` asks the gate."""
    line = Proposed(dossier, Proposal(bids=tuple(bids), form="-"))  # which nobody has approved
    _require_approval(gate.Judged(policy, [line], list(others)))
