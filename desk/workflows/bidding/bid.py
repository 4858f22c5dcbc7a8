"""Drafting, reviewing, sending and withdrawing an application."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from decimal import Decimal
from functools import partial

from desk.book.dossiers import AUCTION
from desk.domain.admin.people import Proposal, Role
from desk.domain.arithmetic.cash import cash_for
from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.bidding.application_rules import Verdict
from desk.domain.bidding.supplementary import admission, ordinary_auction
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation
from desk.domain.core.bids import Bid, Cells, Finding, as_entries, warning
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.orders.order import Plan
from desk.intake.cells import write_cells
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.messages import Application
from desk.workflows.bidding import gate, kept_drafts
from desk.workflows.bidding.bank_position_text import returned_text
from desk.workflows.bidding.checking import with_typed_levels
from desk.workflows.bidding.desk_guards import Guard, best_guard
from desk.workflows.bidding.draft_text import supplementary_price
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.gate import StaleView as StaleView
from desk.workflows.bidding.gate import what_changed as what_changed
from desk.workflows.bidding.line_draft import (
    LineDraft,
    departure_references,
    departures,
    read_reference_level,
)
from desk.workflows.bidding.order_remarks import growth_warnings, has_grown, with_orders
from desk.workflows.bidding.send_checks import (
    control_warnings,
    lateness,
    network_barriers,
    policy_warnings,
    reference_notes,
    refusal_warnings,
    refuse_errors,
    restore_warnings,
    stamp_notes,
    stamp_warnings,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.dispatch import Compose, Composed, Dispatched, dispatch_together
from desk.workflows.core.permissions import require
from desk.workflows.tables.market_levels import MarketLevel

# A trader who is looking at a review can see the time, so these are never news.
CLOCK_RULES = ("deadline", "cutoff", "tender_day")
_LIMIT_RULES = ("limit", "offer_share", "credit_limit")


@dataclass(frozen=True)
class Review:
    """Exactly what would be sent for one line, with its warnings. No bids means a withdrawal."""

    dossier: Dossier
    auction: Auction
    bids: tuple[Bid, ...]
    warnings: tuple[Finding, ...]
    contact: str | None  # as IDC 6GG will carry it
    notes: tuple[str, ...] = ()  # to be read, with nothing to accept
    worst_case: Cents | None = None
    uncovered: Mapping[str, Cents] = field(default_factory=dict, hash=False)  # by order
    plan: Plan | None = field(default=None, hash=False)  # that packed the bids, if not recorded
    held: bool = False  # whether the line was on hold when this was worked out
    price: Decimal | None = None  # of a supplementary, once the ordinary auction has set it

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
        if self.dossier.read_out:
            return (tr("Bids were read out by telephone, and the Bank may hold them."), *changed)
        if not standing:
            return (tr("No bids of ours stand at the Bank."),)
        return changed or (tr("These are the bids that already stand."),)

    def cash(self, bid: Bid) -> Cents | None:
        """The cash for a bid that is filled at its own quote, or at a supplementary's price."""
        if self.price is None or self.auction.security is None:
            return valuer_for(self.auction).cash(bid.quote, bid.amount)
        cash = cash_for(self.auction.security, [(bid.amount, self.price)])
        return cash.total if cash else None

    def changes_since(self, seen: "Review") -> list[str]:
        """What has changed since the trader decided on `seen`, apart from new warnings."""
        was, now, said = seen.dossier, self.dossier, []
        if departure_references(now) - departure_references(was) or now.auction != was.auction:
            said += gate.changes_in(was, now) or [tr("The auction has changed.")]
        elif was.known and not now.known:
            said.append(tr("What the Bank holds is not known. This replaces whatever it is."))
        elif was.known and Counter(now.standing) != Counter(was.standing):
            standing = auction_text.bids_text(self.auction, now.standing)
            said.append(tr("The Bank now holds: {bids}", bids=standing))
        if self.held and not seen.held:
            said.append(tr("The line has been put on hold."))
        if self.bids != seen.bids:
            bids = auction_text.bids_text(self.auction, self.bids)
            said.append(tr("The bids to send are now: {bids}", bids=bids))
        elif not any(one.rule == "worst_case" for one in self.warnings):
            said += (one.text for one in growth_warnings(seen.worst_case, self.worst_case))
        return said

    def warnings_since(self, seen: "Review") -> list[Finding]:
        """The warnings that are new since `seen`. One whose figure has merely moved is not new."""
        is_worse = {
            "worst_case": has_grown(seen.worst_case, self.worst_case),
            "uncovered": any(n > seen.uncovered.get(one, 0) for one, n in self.uncovered.items()),
        }

        def gist(one: Finding) -> str:
            if self.bids != seen.bids or one.rule == "workbook":
                return one.text
            return one.rule if one.rule in is_worse else re.sub(r"\d[\d.,]*", "", one.fault)

        accepted, found = Counter(map(gist, seen.warnings)), Counter(map(gist, self.warnings))
        new = found - accepted
        return [
            one
            for one in self.warnings
            if one.rule not in CLOCK_RULES and (gist(one) in new or is_worse.get(one.rule))
        ]


def save_draft(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> None:
    """For programs written against a release. The product does not use it."""
    kept_drafts.save(desk, auction_id, rows)


def set_reference(desk: Desk, auction_id: str, text: str) -> None:
    """Records the line's reference level. Empty text goes back to the last result, if any."""
    require(desk, Role.TRADER)
    level = read_reference_level(desk.dossier(auction_id).auction, text)
    desk.record(Action.REFERENCE_SET, auction_id, kept_drafts.reference_level_detail(level))


def find_auction(desk: Desk, auction_id: str) -> tuple[Dossier, Auction]:
    """The auction and its dossier. It refuses one to which this desk can send no message."""
    with desk.view(current=True) as view:
        dossier = desk.book.dossier(view, auction_id)
    refuse_errors(list(network_barriers(dossier, desk.settings)))
    assert dossier.auction
    return dossier, dossier.auction


def review(
    desk: Desk,
    auction_id: str,
    rows: Sequence[Cells],
    plan: Plan | None = None,
    *,
    market: MarketLevel | None = None,
) -> Review:
    """Checks the rows, and gives what would be sent.

    `plan` is the packing that made these rows, if it is not recorded yet.
    """
    limits = require(desk, Role.TRADER).limits
    dossier, _ = find_auction(desk, auction_id)
    guard = best_guard(desk, dossier, limits)
    guard = with_typed_levels(guard, [dossier], {dossier.id: LineDraft(market=market)})
    if plan and (book := guard.orders.get(dossier.id)):
        guard = replace(guard, orders={dossier.id: replace(book, plan=plan)})
    verdict = guard.check(dossier, rows)
    refuse_errors(verdict.findings)
    return replace(review_checked(desk, dossier, guard, verdict), plan=plan)


def review_checked(
    desk: Desk, dossier: Dossier, guard: Guard, verdict: Verdict, draft: LineDraft | None = None
) -> Review:
    """The review of bids in which the guard found no error. A verdict without bids withdraws."""
    auction, bids, now = dossier.auction, verdict.bids, desk.clock()
    assert auction
    draft = draft or LineDraft()
    found = [*verdict.findings, *draft.warnings]
    found += (*lateness(dossier, desk.settings, now), *stamp_warnings(dossier, now))
    found += control_warnings(desk)
    notes = list(stamp_notes(dossier, now))
    if bids:
        notes[:0] = (
            *filter(None, [returned_text(dossier, now)]),
            *_return_notes(dossier, draft),
            *reference_notes(auction, guard.references.get(dossier.id)),
        )
    begun = Review(dossier, auction, bids, tuple(found), _contact(desk, auction), tuple(notes))
    with desk.view() as view:
        reviewed = _with_facts(desk, view, guard, begun, draft.worst_case)
    return replace(reviewed, held=reviewed.held or draft.held)


def review_withdrawal(desk: Desk, auction_id: str) -> Review:
    limits = require(desk, Role.TRADER).limits
    dossier, _ = find_auction(desk, auction_id)
    if not dossier.position.may_hold_bids:
        raise Refused(nothing_to_withdraw_text(dossier))
    return review_checked(desk, dossier, best_guard(desk, dossier, limits), Verdict((), (), ()))


def nothing_to_withdraw_text(dossier: Dossier | None = None) -> str:
    if dossier and dossier.read_out:
        return tr("These bids were read out by telephone. Retract them with the Bank, in Recovery.")
    return tr("No bids of ours stand at the Bank, so there is nothing to withdraw.")


def _contact(desk: Desk, auction: Auction) -> str | None:
    if auction.agreement is not Agreement.OPTES:
        return None
    if not (contact := PROTOCOL.contact_as_sent(desk.settings.dealer.contact)):
        raise Refused(tr("OPTES needs a contact name in plain letters: set dealer.contact."))
    return contact


def _return_notes(dossier: Dossier, draft: LineDraft) -> Iterator[str]:
    last = next((one for one in reversed(departures(dossier)) if one.may_count), None)
    if last and not last.bids:
        yield tr("The last message was a withdrawal. These bids put us back in the auction.")
    if draft.held:
        yield tr("The line is on hold, and this sends it all the same.")


def _with_facts(
    desk: Desk, reader: Reader, guard: Guard, review: Review, packed_at: Cents | None = None
) -> Review:
    """Adds what the journal says of the line, both for a review and again as it is sent."""
    dossier, auction, bids = review.dossier, review.auction, review.bids
    if bids and auction.operation is Operation.SUPPLEMENTARY:
        review = _as_supplementary(desk, reader, review)
    found = [*restore_warnings(dossier), *_colleagues_bids(desk, dossier, auction, bids)]
    found += (*gate.colleagues_forms(desk, dossier), *gate.read_out_warnings(dossier))
    found += refusal_warnings(reader, auction)
    if dossier.position.unanswered:
        fault = tr("An earlier message is still unanswered. This one replaces it if it arrives.")
        found.append(warning("unanswered", None, fault))
    book = guard.orders.get(dossier.id)
    if book and review.plan:
        book = replace(book, plan=review.plan)
    state = reader.draft_states([dossier.id]).get(dossier.id, {})
    review = replace(
        review,
        warnings=(*review.warnings, *found),
        uncovered={o.reference: o.amount for o in (book.uncovered(auction, bids) if book else ())},
        held=bool(bids and state.get("held")),
    )
    return with_orders(review, book, packed_at)


def _as_supplementary(desk: Desk, reader: Reader, review: Review) -> Review:
    ids = reader.subjects(AUCTION, review.auction.cutoff - timedelta(days=8))
    others, price = desk.book.dossiers(reader, ids), None
    if ordinary := ordinary_auction(review.auction, others):
        terms, result = ordinary[0], ordinary[1].result
        if result and result.total_allotted and result.level is not None:
            price = valuer_for(terms).price(result.level)
    admitted, text = admission(review.dossier, others)
    barred = [warning("article_8", None, text)] if admitted is False else []
    notes = (supplementary_price(review.auction, others), *review.notes)
    return replace(review, warnings=(*review.warnings, *barred), notes=notes, price=price)


def _colleagues_bids(
    desk: Desk, dossier: Dossier, auction: Auction, bids: Sequence[Bid]
) -> Iterator[Finding]:
    """Warns of a colleague's bids that would be dropped, as an application replaces the last."""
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
    """Sends what was reviewed, accepts its warnings, and gives the CRO. A review sends once.

    `beside` records whatever belongs in the same transaction.
    """
    ((message, failure),) = send_together(desk, [reviewed], beside)
    if failure:
        raise failure
    return message.reference


def send_together(
    desk: Desk, lines: Sequence[Review], beside: Callable[[Writer], None] | None = None
) -> list[Dispatched]:
    """Sends the reviewed applications and withdrawals. All are recorded, or none is."""

    def prepare(writer: Writer) -> list[Compose]:
        judged = gate.judge(desk, writer, [line.proposed for line in lines])
        pairs = list(zip(lines, (line.dossier for line in judged.lines), strict=True))
        news = [
            f"{current.title}: {text}" if len(lines) > 1 else text
            for seen, current in pairs
            for text in _news(desk, writer, judged, seen, current)
        ]
        if news:
            raise StaleView("\n".join([gate.stale_text(), *news]))
        approval = judged.require_approval()
        if beside:
            beside(writer)
        return [partial(composed, desk, seen, current, approval) for seen, current in pairs]

    return dispatch_together(desk, prepare)


def _news(
    desk: Desk, writer: Writer, judged: gate.Judged, seen: Review, current: Dossier
) -> list[str]:
    """What has changed since the review, and matters to the decision to send."""
    assert judged.guard
    rows = write_cells(seen.auction, as_entries(seen.bids))
    checked = judged.guard.check(current, rows).findings if rows else ()
    found = [one for one in checked if one.rule in _LIMIT_RULES]
    found += policy_warnings(judged.policy)
    now = replace(seen, dossier=current, warnings=tuple(found))
    now = _with_facts(desk, writer, judged.guard, now)
    return [*now.changes_since(seen), *(one.text for one in now.warnings_since(seen))]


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
