"""Reviewing and sending the lines of a round together."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier, State
from desk.domain.core.bids import Bid, Cells
from desk.domain.core.language import tr
from desk.journal.writer import Writer
from desk.workflows.bidding import bid, gate
from desk.workflows.bidding.checking import check_round
from desk.workflows.bidding.desk_guards import best_guard_over
from desk.workflows.bidding.gate import refuse_lines
from desk.workflows.bidding.line_draft import Drafts, as_draft
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.core.desk import Desk
from desk.workflows.core.dispatch import Compose, dispatch_together
from desk.workflows.core.permissions import require
from desk.workflows.rounds.reviewed import LeftAlone, RoundReview

__all__ = [
    "Drafts",
    "Outcome",
    "RoundReview",
    "check_round",
    "refuse_lines",
    "review_round",
    "send_round",
]


class Outcome(NamedTuple):
    auction: str
    reference: str | None  # the CRO, unless the message is known not to have left
    problem: str | None = None


def review_round(desk: Desk, drafts: Drafts) -> RoundReview:
    """Refuses, naming each line at fault, if any that would go has an error."""
    limits = require(desk, Role.TRADER).limits
    with desk.view(current=True) as view:
        dossiers = [desk.book.dossier(view, auction_id) for auction_id in drafts]
    guard = best_guard_over(desk, [one for one in dossiers if one.auction], limits)
    verdicts = check_round(guard, dossiers, drafts)
    going, left = [], []
    for dossier in dossiers:
        if reason := _reason_to_stay(
            desk, dossier, as_draft(drafts[dossier.id]).rows, verdicts[dossier.id].bids
        ):
            left.append(reason)
        else:
            going.append(dossier)
    refuse_lines(
        [(one, [*network_barriers(one, desk.settings), *verdicts[one.id].errors]) for one in going]
    )
    lines = tuple(bid.review_checked(desk, one, guard, verdicts[one.id]) for one in going)
    return RoundReview(lines, tuple(left))


def _reason_to_stay(
    desk: Desk, dossier: Dossier, rows: Sequence[Cells], bids: Sequence[Bid]
) -> LeftAlone | None:
    typed = sum(not row.blank for row in rows)
    if not typed and dossier.position.may_hold_bids:
        text = tr("Its grid is empty, which withdraws nothing. To withdraw, open its ticket.")
        return LeftAlone(dossier, text, needs_a_look=True)
    if not typed:
        return LeftAlone(dossier, tr("No bids."))
    if typed != len(bids):
        return None
    if dossier.known and Counter(bids) == Counter(dossier.standing):
        return LeftAlone(dossier, tr("These are the bids that already stand."))
    patience = desk.settings.network.acknowledgement_seconds
    is_on_its_way = dossier.state(desk.clock(), patience) is State.SENT
    if is_on_its_way and Counter(bids) == Counter(dossier.position.pending or ()):
        return LeftAlone(dossier, tr("These bids have been sent, and await the Bank's answer."))
    return None


def send_round(desk: Desk, review: RoundReview) -> list[Outcome]:
    """Every message is recorded, or none is. Then each leaves, or fails to, by itself."""
    if not review.lines:
        return []
    # If the link fails midway, what was cut has gone before what was raised in its place.
    leaving = sorted(review.lines, key=lambda line: line.proposed.grows)

    def prepare(writer: Writer) -> list[Compose]:
        judged = gate.judge(desk, writer, [line.proposed for line in leaving])
        approval = judged.require_approval()
        pairs = zip(leaving, (line.dossier for line in judged.lines), strict=True)
        return [partial(bid.composed, desk, line, dossier, approval) for line, dossier in pairs]

    outcomes = {
        line.auction.id: Outcome(
            line.auction.id,
            sent.message.reference if sent.may_have_left else None,
            str(sent.failure) if sent.failure else None,
        )
        for line, sent in zip(leaving, dispatch_together(desk, prepare), strict=True)
    }
    return [outcomes[line.auction.id] for line in review.lines]
