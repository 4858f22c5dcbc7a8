"""Reviewing and sending lines together, bids or withdrawals. A ticket is a round of one."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from desk.book.dossiers import AUCTION
from desk.domain.admin.people import Role
from desk.domain.bidding.application_rules import Verdict
from desk.domain.bidding.limits import round_of
from desk.domain.book.dossier import Dossier, State
from desk.domain.core.bids import Bid, Finding
from desk.domain.core.language import tr
from desk.domain.core.times import start_of_day
from desk.domain.core.tone import Tone
from desk.workflows.bidding import bid, gate
from desk.workflows.bidding.bank_position_text import returned_text
from desk.workflows.bidding.checking import (
    check_round,
    over_the_days_ceiling,
    with_typed_levels,
)
from desk.workflows.bidding.desk_guards import Guard, best_guard_over
from desk.workflows.bidding.gate import refuse_lines
from desk.workflows.bidding.line_draft import Drafts, LineDraft, as_draft
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.rounds.reviewed import LeftAlone, RoundReview
from desk.workflows.tables.market_levels import MarketLevel

__all__ = [
    "Drafts",
    "Outcome",
    "RoundReview",
    "check_round",
    "refuse_lines",
    "review_drafts",
    "review_round",
    "review_withdrawals",
    "send_round",
]

_NO_BIDS = Verdict((), (), ())
_Faults = dict[str, Sequence[Finding]]


class Outcome(NamedTuple):
    auction: str
    reference: str | None  # the CRO, unless the message is known not to have left
    problem: str | None = None


def review_round(
    desk: Desk, drafts: Drafts, markets: Mapping[str, MarketLevel] | None = None
) -> RoundReview:
    """Reviews a round from drafts or from plain rows.

    Plain rows come from a script, where nobody would see a line left out, so any error refuses.
    """
    marked = {x: replace(as_draft(drafts[x]), market=one) for x, one in (markets or {}).items()}
    review = review_drafts(desk, {**drafts, **marked})
    scripted = (x.dossier for x in review.left if not isinstance(drafts[x.dossier.id], LineDraft))
    refuse_lines([(one, review.faults.get(one.id, ())) for one in scripted])
    return review


def review_drafts(
    desk: Desk, drafts: Drafts, *, alone: bool = False, opened: datetime | None = None
) -> RoundReview:
    """Reviews the drafts. A line that cannot go, or need not, is left out and named.

    `alone` is for a line that the trader has asked for by itself, which goes whatever was sent
    before. `opened` is when the trader began this review.
    """
    dossiers, guard = _read(desk, list(drafts))
    guard = with_typed_levels(guard, dossiers, drafts)
    given = {name: as_draft(draft) for name, draft in drafts.items()}
    going: list[tuple[Dossier, Verdict]] = []
    left, faults = {}, _Faults()
    for dossier in dossiers:
        draft, barred = given[dossier.id], list(network_barriers(dossier, desk.settings))
        if draft.is_blank:
            left[dossier.id] = _without_bids(dossier, barred)
            continue
        verdict = guard.check(dossier, draft.rows, whole_day=False) if dossier.auction else _NO_BIDS
        is_whole = len(verdict.bids) == sum(not row.blank for row in draft.rows)
        sent = _already_sent(desk, dossier, verdict.bids, opened) if is_whole else None
        stay = None if barred else draft.stay(dossier)
        if stay and not alone:
            tone, reason = stay.said_of(dossier)
            left[dossier.id] = LeftAlone(dossier, reason, tone is Tone.CAUTION)
        elif sent and not alone:
            left[dossier.id] = sent
        elif errors := barred or verdict.errors:
            faults[dossier.id] = errors
        else:
            going.append((dossier, verdict))
    left = {name: _with_warnings(one, given[name]) for name, one in left.items()}
    faults |= over_the_days_ceiling(guard, [(one, verdict.bids) for one, verdict in going])
    going = [(one, verdict) for one, verdict in going if one.id not in faults]
    guard = guard.planning([(one, verdict.bids) for one, verdict in going])
    lines = []
    for dossier, verdict in going:
        found = (*verdict.findings, *guard.over_the_day(dossier, verdict.bids))
        checked = replace(verdict, findings=found)
        lines.append(bid.review_checked(desk, dossier, guard, checked, given[dossier.id]))
    return _judged(desk, dossiers, lines, left, faults)


def review_withdrawals(desk: Desk, auction_ids: Sequence[str]) -> RoundReview:
    """Reviews withdrawals.

    A line with nothing to withdraw, or that takes no message, is left out.
    """
    dossiers, guard = _read(desk, auction_ids)
    lines, left, faults = [], {}, _Faults()
    for dossier in dossiers:
        if not (dossier.position.may_hold_bids or dossier.position.pending):
            left[dossier.id] = LeftAlone(dossier, bid.nothing_to_withdraw_text(dossier))
        elif barred := list(network_barriers(dossier, desk.settings)):
            faults[dossier.id] = barred
        else:
            lines.append(bid.review_checked(desk, dossier, guard, _NO_BIDS))
    return replace(_judged(desk, dossiers, lines, left, faults), is_withdrawal=True)


def _read(desk: Desk, auction_ids: Sequence[str]) -> tuple[list[Dossier], Guard]:
    limits = require(desk, Role.TRADER).limits
    with desk.view(current=True) as view:
        dossiers = [desk.book.dossier(view, auction_id) for auction_id in auction_ids]
    return dossiers, best_guard_over(desk, [one for one in dossiers if one.auction], limits)


def _judged(
    desk: Desk,
    dossiers: Sequence[Dossier],
    lines: Sequence[bid.Review],
    left: Mapping[str, LeftAlone],
    faults: _Faults,
) -> RoundReview:
    """Puts the review through the gate, so that it offers nothing that sending would refuse."""
    going, beside = {line.auction.id for line in lines}, []
    rounds = {cutoff for line in lines if (cutoff := round_of(line.dossier))}
    with desk.view(current=True) as view:
        # What has changed in this very instant is for the next look, or the transaction, to show.
        with suppress(gate.StaleView):
            gate.judge(desk, view, [line.proposed for line in lines])
        if rounds:
            day = desk.book.dossiers(view, view.subjects(AUCTION, start_of_day(min(rounds))))
            beside = [one for one in day if one.id not in going and round_of(one) in rounds]
    staying = (
        left.get(one.id)
        or LeftAlone(one, " ".join(error.text for error in faults[one.id]), needs_a_look=True)
        for one in dossiers
        if one.id not in going
    )
    return RoundReview(tuple(lines), tuple(staying), faults, tuple(beside))


def _with_warnings(line: LeftAlone, draft: LineDraft) -> LeftAlone:
    """Adds the draft's warnings to a line that stays, as the trader may have meant other bids."""
    is_out = draft.stay(line.dossier) is not None
    said = [one.text for one in draft.warnings if not (is_out and one.rule == "put_back")]
    return LeftAlone(line.dossier, " ".join([line.reason, *said]), True) if said else line


def _without_bids(dossier: Dossier, barred: Sequence[Finding]) -> LeftAlone:
    if not dossier.position.may_hold_bids or dossier.position.pending == ():
        return LeftAlone(dossier, tr("No bids."))
    if barred:
        return LeftAlone(dossier, barred[0].text)
    text = tr("An empty grid does not withdraw the bids. To withdraw, press Ctrl+W.")
    return LeftAlone(dossier, text, needs_a_look=True)


def _already_sent(
    desk: Desk, dossier: Dossier, bids: Sequence[Bid], opened: datetime | None
) -> LeftAlone | None:
    if dossier.known and Counter(bids) == Counter(dossier.standing):
        returned = returned_text(dossier, desk.clock())
        text = f"{tr('These are the bids that already stand.')} {returned}"
        return LeftAlone(dossier, text.strip(), needs_a_look=bool(returned))
    if Counter(bids) != Counter(dossier.position.pending or ()):
        return None
    timeout = desk.settings.network.acknowledgement_seconds
    if dossier.state(desk.clock(), timeout) is State.SENT:
        return LeftAlone(dossier, tr("These bids have been sent, and await the Bank's answer."))
    # Time alone must not add a line to a review that is open.
    if opened and dossier.position.unanswered and not dossier.position.locked:
        since = max(opened, dossier.position.unanswered[0].sent_at)
        if since < desk.clock() and dossier.state(since, timeout) is State.SENT:
            text = tr("The Bank has not answered. To send these bids again, open a new review.")
            return LeftAlone(dossier, text, needs_a_look=True)
    return None


def send_round(desk: Desk, review: RoundReview) -> list[Outcome]:
    """Sends the round. Every message is recorded, or none is, and then each has its own outcome."""
    if not review.lines:
        return []
    # If the link fails midway, what was cut has gone before what was raised in its place.
    leaving = sorted(review.lines, key=lambda line: line.proposed.grows)
    outcomes = {
        line.auction.id: Outcome(
            line.auction.id,
            sent.message.reference if sent.may_have_left else None,
            str(sent.failure) if sent.failure else None,
        )
        for line, sent in zip(leaving, bid.send_together(desk, leaving), strict=True)
    }
    return [outcomes[line.auction.id] for line in review.lines]
