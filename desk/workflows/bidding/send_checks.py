"""What the trader is told about bids before they are sent. Quick enough for every keystroke."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from desk.domain.bidding import application_rules
from desk.domain.bidding.bid_rules import returned_with
from desk.domain.bidding.clauses import cite
from desk.domain.bidding.slips import Reference
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.bids import Cells, Entry, Finding, warning
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between, show_day, show_moment
from desk.intake.cells import read_cells
from desk.journal.reader import Reader
from desk.settings.model import Settings
from desk.workflows.admin.admission import refusals
from desk.workflows.admin.left_behind import left_behind
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy

_UNREMARKABLE_SECONDS = 2  # quick amendments run ahead of the clock by a second each


def check_cells(auction: Auction, rows: Sequence[Cells]) -> application_rules.Verdict:
    return check_entries(auction, *read_cells(rows))


def check_entries(
    auction: Auction, entries: Sequence[Entry], unreadable: Sequence[Finding]
) -> application_rules.Verdict:
    verdict = application_rules.check(auction, entries)
    if not unreadable:
        return verdict
    blamed = {(finding.row, finding.column) for finding in unreadable}
    others = (f for f in verdict.findings if (f.row, f.column) not in blamed)
    return replace(verdict, findings=application_rules.in_order([*unreadable, *others]))


def barriers(dossier: Dossier, settings: Settings) -> Iterator[Finding]:
    """Reasons why this desk can send nothing for the auction, by any means."""
    auction = dossier.auction
    if auction is None:
        yield Finding("unknown", None, tr("No announcement of {id} has come.", id=dossier.id))
    elif dossier.cancelled:
        clause = cite(auction, "6.3") if auction.agreement is Agreement.OPTES else ""
        yield Finding("cancelled", None, dossier.cancellation_text, clause=clause)
    elif dossier.result:
        yield Finding("allotted", None, tr("The Bank has already allotted this auction."))
    elif auction.specialists_only and not settings.dealer.specialist:
        fault = tr(
            "This auction ({kind}) is for specialists only, and this desk is not one.",
            kind=auction_text.operation_name(auction.operation),
        )
        yield Finding("specialist", None, fault, clause=cite(auction, "3.2"))


def network_barriers(dossier: Dossier, settings: Settings) -> Iterator[Finding]:
    """Reasons why this desk can send no message for the auction."""
    yield from barriers(dossier, settings)
    if (auction := dossier.auction) is None:
        return
    if dossier.position.locked:
        fault = tr(
            "Network sending is locked: a recovery form is final, and only another form can"
            " replace it."
        )
        article = "14.5" if auction.agreement is Agreement.OPTES else "15.3"
        yield Finding("recovery", None, fault, clause=cite(auction, article))
    elif auction.security and not dossier.announced:
        fault = tr("A message needs the tranche, which only the announcement gives. Use recovery.")
        yield Finding("by_hand", None, fault)


def refuse_errors(findings: Sequence[Finding]) -> None:
    if errors := [finding.text for finding in findings if finding.is_error]:
        raise Refused("\n".join(errors))


def lateness(dossier: Dossier, settings: Settings, now: datetime) -> Iterator[Finding]:
    if 0 < dossier.seconds_left(now) <= settings.desk.deadline_seconds:
        fault = tr("The desk's own deadline has passed, and the Bank's cut-off is moments away.")
        yield warning("deadline", None, fault)
    if dossier.auction and dossier.seconds_left(now) <= 0:
        fault = tr(
            "By this PC's clock the cut-off ({cutoff}) has passed. The Bank's clock decides,"
            " and it rejects whatever arrives late.",
            cutoff=show_moment(dossier.auction.cutoff, now),
        )
        yield warning("cutoff", None, fault)


def restore_warnings(dossier: Dossier) -> Iterator[Finding]:
    """Warns that a restore may have lost a recovery form.

    An acknowledgement does not end the warning, since such a form would outrank it.
    """
    position = dossier.position
    answers = [form.seq for form in position.forms if form.fate is Fate.RECEIVED]
    answers += [position.evidence.seq] if position.evidence else []
    if position.gap and (doubt := position.doubt):
        risks = tr(
            "A recovery form overrides any message. The orders and the day's totals may be"
            " incomplete."
        )
        yield warning("gap", None, f"{doubt} {risks}")
    elif position.restored_at > max(answers, default=0):
        fault = tr(
            "The journal was restored or repaired. Later bids, or a recovery form, may stand at"
            " the Bank, and a form overrides any message. Ask your colleagues or the Bank."
        )
        yield warning("restored", None, fault)


def refusal_warnings(reader: Reader, auction: Auction) -> Iterator[Finding]:
    """Warns that the Bank has turned us away before.

    Only a message can show that it has relented.
    """
    for refusal in refusals(reader):
        if refusal.concerns(auction):
            yield warning("keys" if refusal.is_of_keys else "admission", None, refusal.text)


def policy_warnings(policy: Policy) -> Iterator[Finding]:
    if policy.caution:
        yield warning("lost_controls", None, policy.caution)


def control_warnings(desk: Desk) -> Iterator[Finding]:
    """Warns that users or limits may be missing.

    It reads the journals, so it is for reviews only.
    """
    with desk.view() as view:
        policy = view.policy
    yield from policy_warnings(policy)
    if desk.settings.network.environment is Environment.LIVE:
        for left in left_behind(desk)[:1]:
            yield warning("left_behind", None, left.statement.text)


def stamp_warnings(dossier: Dossier, now: datetime) -> Iterator[Finding]:
    stamp, auction = dossier.position.next_stamp(now), dossier.auction
    if auction and dossier.position.is_misdated(stamp):
        fault = tr(
            "By this PC's clock it is {today}, and the tender is on {day}.",
            today=show_day(stamp.date()),
            day=show_day(auction.cutoff.date()),
        )
        yield replace(warning("tender_day", None, fault), outcome=returned_with("522"))


def stamp_notes(dossier: Dossier, now: datetime) -> Iterator[str]:
    stamp = dossier.position.next_stamp(now)
    if seconds_between(now, stamp) > _UNREMARKABLE_SECONDS:
        yield tr(
            "The message will be stamped {stamp}, ahead of this PC's clock, so that it comes after"
            " the previous one.",
            stamp=show_moment(stamp, now),
        )


def reference_notes(auction: Auction, reference: Reference | None) -> Iterator[str]:
    if reference is None and auction.takes_quote:
        yield tr("There is no reference level: a slip shared by every bid would not be caught.")
