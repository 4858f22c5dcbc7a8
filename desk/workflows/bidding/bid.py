"""Drafting, reviewing, sending and withdrawing an application."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

from desk.domain.admin.people import Proposal, Role
from desk.domain.bidding.application_rules import Verdict
from desk.domain.bidding.slips import looks_like_the_other_kind
from desk.domain.bidding.supplementary import admission
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import QUOTE_CEILING, Agreement, Auction, Operation
from desk.domain.core.bids import Bid, Cells, Finding, warning
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, plain
from desk.domain.orders.order import Plan
from desk.intake.numbers import read_quote
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.messages import (
    Application,
)
from desk.workflows.bidding import gate, kept_drafts
from desk.workflows.bidding.desk_guards import Guard, best_guard
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.gate import StaleView as StaleView
from desk.workflows.bidding.gate import what_changed as what_changed
from desk.workflows.bidding.order_remarks import with_orders
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.bidding.send_checks import (
    control_warnings,
    lateness,
    network_barriers,
    reference_notes,
    refuse_errors,
    restore_warnings,
    stamp_notes,
    stamp_warnings,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.dispatch import Composed, dispatch
from desk.workflows.core.permissions import require


@dataclass(frozen=True)
class Review:
    """Exactly what would be sent. No bids means a withdrawal."""

    dossier: Dossier
    auction: Auction
    bids: tuple[Bid, ...]
    warnings: tuple[Finding, ...]
    contact: str | None  # as IDC 6GG will carry it
    notes: tuple[str, ...] = ()  # to be read, with nothing to accept
    worst_case: Cents | None = None

    @property
    def proposal(self) -> Proposal:
        return Proposal(bids=self.bids, worst_case=self.worst_case)

    @property
    def proposed(self) -> Proposed:
        return Proposed(self.dossier, self.proposal, self.warnings)

    @property
    def changes(self) -> tuple[str, ...]:
        standing, known = self.dossier.position.standing, self.dossier.known
        changed = auction_text.changed_bids(self.auction, standing, self.bids) if standing else ()
        if not known:
            return (tr("What the Bank holds is not known. This replaces whatever it is."), *changed)
        if not standing:
            return (tr("No bids of ours stand at the Bank."),)
        return changed or (tr("These are the bids that already stand."),)


def save_draft(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    kept_drafts.save(desk, auction_id, rows)


def set_reference(desk: Desk, auction_id: str, text: str) -> None:
    """Empty text goes back to the last result, if there is one."""
    require(desk, Role.TRADER)
    level = read_quote(text) if text.strip() else None
    auction = desk.dossier(auction_id).auction
    if (
        auction
        and level is not None
        and (abs(level) >= QUOTE_CEILING or looks_like_the_other_kind(auction, level))
    ):
        raise Refused(tr("The reference must be of the same kind as the bids."))
    detail = {"level": "" if level is None else plain(level)}
    desk.record(Action.REFERENCE_SET, auction_id, detail)


def find_auction(desk: Desk, auction_id: str) -> tuple[Dossier, Auction]:
    """Refuses an auction to which this desk can send no message."""
    with desk.view(current=True) as view:
        dossier = desk.book.dossier(view, auction_id)
    refuse_errors(list(network_barriers(dossier, desk.settings)))
    assert dossier.auction
    return dossier, dossier.auction


def review(desk: Desk, auction_id: str, rows: Sequence[Cells], plan: Plan | None = None) -> Review:
    """`plan` is the one that packed these rows, if it is not recorded yet."""
    limits = require(desk, Role.TRADER).limits
    dossier, _ = find_auction(desk, auction_id)
    guard = best_guard(desk, dossier, limits)
    if plan and (book := guard.orders.get(dossier.id)):
        guard = replace(guard, orders={dossier.id: replace(book, plan=plan)})
    verdict = guard.check(dossier, rows)
    refuse_errors(verdict.findings)
    return review_checked(desk, dossier, guard, verdict)


def review_checked(desk: Desk, dossier: Dossier, guard: Guard, verdict: Verdict) -> Review:
    """Of bids in which the guard found no error."""
    auction = dossier.auction
    assert auction
    reviewed = _review(desk, dossier, auction, verdict.bids, verdict.findings)
    unguarded = reference_notes(auction, guard.references.get(dossier.id))
    reviewed = replace(reviewed, notes=(*unguarded, *reviewed.notes))
    return with_orders(reviewed, guard.orders.get(dossier.id))


def review_withdrawal(desk: Desk, auction_id: str) -> Review:
    require(desk, Role.TRADER)
    dossier, auction = find_auction(desk, auction_id)
    if not dossier.position.may_hold_bids:
        raise Refused(tr("No bids of ours stand at the Bank, so there is nothing to withdraw."))
    with desk.view() as view:
        book = desk.book.orders.of(view, dossier)
    return with_orders(_review(desk, dossier, auction, (), ()), book)


def _review(
    desk: Desk, dossier: Dossier, auction: Auction, bids: tuple[Bid, ...], found: Sequence[Finding]
) -> Review:
    contact = None
    if auction.agreement is Agreement.OPTES:
        contact = PROTOCOL.contact_as_sent(desk.settings.dealer.contact)
        if not contact:
            raise Refused(tr("OPTES needs a contact name in plain letters: set dealer.contact."))
    now = desk.clock()
    warnings = [*found, *lateness(dossier, desk.settings, now), *stamp_warnings(dossier, now)]
    warnings += restore_warnings(dossier)
    warnings += control_warnings(desk)
    if bids and auction.operation is Operation.SUPPLEMENTARY:
        admitted, text = admission(dossier, all_dossiers(desk, auction.cutoff - timedelta(days=8)))
        warnings += [warning("article_8", None, text)] if admitted is False else []
    warnings += _colleagues_bids(desk, dossier, auction, bids)
    if dossier.position.unanswered:
        fault = tr("An earlier message is still unanswered. This one replaces it if it arrives.")
        warnings.append(warning("unanswered", None, fault))
    return Review(
        dossier, auction, bids, tuple(warnings), contact, tuple(stamp_notes(dossier, now))
    )


def _colleagues_bids(
    desk: Desk, dossier: Dossier, auction: Auction, bids: Sequence[Bid]
) -> Iterator[Finding]:
    """Each application replaces the last, whoever sent that."""
    last = next(iter(dossier.position.unanswered), dossier.position.acknowledged)
    if (
        last
        and last.sender != desk.user
        and (lost := [bid for bid in last.bids if bid not in bids])
    ):
        fault = tr(
            "This wipes out what {name} sent: {bids}.",
            name=last.sender,
            bids=auction_text.bids_text(auction, lost),
        )
        yield warning("colleague", None, fault)


def send(desk: Desk, reviewed: Review, beside: Callable[[Writer], None] | None = None) -> str:
    """Send what was reviewed, its warnings accepted, and give the CRO. A review sends once.

    `beside` records whatever belongs in the same transaction.
    """

    def compose(writer: Writer, cro: str) -> Composed:
        judged = gate.judge(desk, writer, [reviewed.proposed])
        current, approval = judged.lines[0].dossier, judged.require_approval()
        if beside:
            beside(writer)
        return composed(desk, reviewed, current, approval, cro)

    return dispatch(desk, compose).reference


def composed(
    desk: Desk, reviewed: Review, current: Dossier, approval: Mapping[str, str], cro: str
) -> Composed:
    message = Application(
        subject=current.id,
        reference=cro,
        stamp=current.position.next_stamp(desk.clock()),
        bids=reviewed.bids,
        contact=desk.settings.dealer.contact,
    )
    return Composed(message, {"accepted": [one.text for one in reviewed.warnings], **approval})
