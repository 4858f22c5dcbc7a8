"""What is said beside a draft: what to do next, who edited it, and what other auctions tell."""

import math
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

from desk.domain.bidding.supplementary import ordinary_auction
from desk.domain.book.dossier import Dossier, State
from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Bid, Cells, Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.journal.records import Author
from desk.workflows.bidding.line_draft import (
    DraftSource,
    LineDraft,
    Stay,
    departure_references,
    departures,
)
from desk.workflows.bidding.line_status import AtTheBank
from desk.workflows.bidding.open_drafts import OpenDrafts
from desk.workflows.core.desk import Desk


def draft_standing(
    dossier: Dossier, rows: Sequence[Cells], bids: Sequence[Bid], *, remembered: bool = False
) -> Statement:
    """For programs written against a release. `bids` are those of the rows that can be read."""
    count = sum(not cells.blank for cells in rows)
    if not (count and dossier.auction):
        return Statement(Tone.PLAIN, "")
    moment = dossier.auction.cutoff - timedelta(seconds=1)
    bank = AtTheBank(dossier, moment, math.inf, remembered=remembered)
    status = bank.status([*bids, *[None] * (count - len(bids))])
    return Statement(status.tone, status.text)


def what_to_do(draft: LineDraft, dossier: Dossier, bank: AtTheBank) -> list[Statement]:
    """Advice for a line that will not go with its round, or whose empty grid hides bids."""
    stay = draft.left_behind(dossier)
    if not bank.is_open or dossier.position.locked:
        return []
    if stay is Stay.WITHDRAWN and dossier.position.may_hold_bids:
        return [] if bank.state is State.SENT else [stay.said_of(dossier)]
    if draft.held:
        return [Statement(Tone.PLAIN, tr("The line stays out of the round. Ctrl+H releases it."))]
    if stay is Stay.WITHDRAWN and draft.is_blank:
        return []
    if stay is Stay.WITHDRAWN:
        text = tr(
            "The line stays out of the round until you edit it. Ctrl+Shift+Enter sends these bids"
            " again."
        )
        return [Statement(Tone.PLAIN, text)]
    if stay is Stay.OVERTAKEN:
        text = tr(
            "Newer bids have been sent, so these stay out of the round. Ctrl+B brings back those"
            " that stand, and Ctrl+Shift+Enter sends these."
        )
        return [Statement(Tone.CAUTION, text)]
    was_cleared = draft.is_blank and draft.seen and departure_references(dossier) <= draft.seen
    if was_cleared and dossier.position.may_hold_bids:
        text = tr(
            "An empty grid withdraws nothing. Ctrl+W withdraws, and Ctrl+B brings the bids back."
        )
        return [Statement(Tone.CAUTION, text)]
    return []


def who_edited(drafts: OpenDrafts, auction_id: str, desk: Desk) -> list[Statement]:
    if offer := drafts.offer(auction_id):
        text = f"{_edited_by(offer.editor, desk.clock())}. {tr('Ctrl+D takes their draft.')}"
        return [Statement(Tone.CAUTION, text)]
    if drafts.follows_newer_bids(auction_id):
        text = tr("These bids were sent from elsewhere, and replace those that were here.")
        return [Statement(Tone.PLAIN, text)]
    editor = drafts.editor(auction_id)
    if editor and editor[:2] != (desk.user, desk.seat):
        return [Statement(Tone.PLAIN, _edited_by(editor, desk.clock()))]
    return []


def _edited_by(editor: Author, now: datetime) -> str:
    user, seat, at = editor
    time = show_moment(at, now)
    return tr("Last edited by {user} on {seat}, {time}", user=user, seat=seat, time=time)


def draft_warnings(
    drafts: OpenDrafts, dossier: Dossier, reference_problem: str, *, alone: bool
) -> list[Finding]:
    """The warnings for a review that come from the window's drafts, and not the journal."""
    draft, gone, said = drafts.draft(dossier.id), departures(dossier), {}
    if reference_problem:
        said["reference"] = tr("The reference that you typed is not valid, and was not used.")
    if offer := drafts.offer(dossier.id):
        said["their_draft"] = tr(
            "{user} has saved another draft of this line.", user=offer.editor.user
        )
    if alone and draft.held:
        said["held"] = tr("This line is on hold. Sending it releases it.")
    if draft.left_behind(dossier) is Stay.WITHDRAWN:
        said["put_back"] = tr(
            "We last sent a withdrawal. This sends bids again: it is not a withdrawal."
        )
    elif gone and not gone[-1].bids and draft.source is DraftSource.SHEET:
        said["put_back"] = tr("This line was withdrawn, and a sheet has filled it again.")
    return [warning(rule, None, text) for rule, text in said.items()]


def deliverable_bonds(auction: Auction, names: Mapping[str, str]) -> list[Statement]:
    bonds = [f"{isin} {names.get(isin, '')}".strip() for isin in auction.exchange_isins]
    text = f"{tr('Securities accepted')}: {', '.join(bonds)}"
    return [Statement(Tone.PLAIN, text)] if bonds else []


def supplementary_price(auction: Auction, others: Iterable[Dossier]) -> str:
    """Says at which level a supplementary deals (securities art. 8).

    It is empty for other auctions.
    """
    if auction.operation is not Operation.SUPPLEMENTARY or not auction.security:
        return ""
    terms, ordinary = ordinary_auction(auction, others) or (auction, None)
    result = ordinary.result if ordinary else None
    if result is None or result.level is None or not result.total_allotted:
        return tr("At the ordinary auction's price, which is not in the journal.")
    level = terms.show_quote(result.level)
    if terms.quote_kind is QuoteKind.PRICE:
        return tr("At the ordinary auction's price: {level}.", level=level)
    return tr("At the ordinary auction's average yield: {level}.", level=level)


def announced_names(dossiers: Iterable[Dossier]) -> dict[str, str]:
    """The announced securities' names by ISIN, which are at hand even while the journal is away."""
    securities = (dossier.auction.security for dossier in dossiers if dossier.auction)
    return {security.isin: security.description for security in securities if security}
