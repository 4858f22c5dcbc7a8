"""The command that sends every line of one table."""

from argparse import Namespace

from desk.cli.bidding import review_lines, sent_text
from desk.cli.common import (
    ask_for_missing_keys,
    bids_json,
    confirm,
    desk_for,
    given_columns,
    report,
    tell,
)
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.intake.cells import write_cells
from desk.intake.lines import no_bids_note, read_round_file
from desk.workflows.bidding import approvals
from desk.workflows.bidding.round_lines import lines_of_their_rounds, lines_to_bid
from desk.workflows.core.desk import Desk
from desk.workflows.rounds import sending
from desk.workflows.rounds.reviewed import RoundReview
from desk.workflows.tables.kept_answers import known_answers
from desk.workflows.tables.market_levels import MarketLevel, file_origin, market_level


def submit_all(options: Namespace) -> None:
    with desk_for(options) as desk:
        review = sending.review_round(desk, *_drafts(options, desk))
        tell("\n".join(_review_lines(desk, review)))
        if not review.lines:
            report(options, [], tr("No line has changed, so there is nothing to send."))
            return
        if not options.yes:
            confirm(tr("Send, accepting any warnings?"))
        ask_for_missing_keys(desk)
        try:
            outcomes = sending.send_round(desk, review)
        except approvals.ApprovalNeeded as error:
            approvals.ask_together(desk, review.proposed)
            advice = tr(
                "Nothing was sent. Once an approver has run approve, submit the same bids again."
            )
            raise Refused(f"{error} {advice}") from None
    data = [
        {"auction": one.auction, "cro": one.reference, "bids": bids_json(line.bids)}
        | ({"problem": one.problem} if one.problem else {})
        for line, one in zip(review.lines, outcomes, strict=True)
    ]
    said = (f"{one.auction}: {one.problem or sent_text(one.reference or '')}" for one in outcomes)
    report(options, data, "\n".join(said))
    if failed := [one.auction for one in outcomes if one.problem]:
        raise Refused(tr("The link failed for: {lines}.", lines=", ".join(failed)))


def _drafts(options: Namespace, desk: Desk) -> tuple[sending.Drafts, dict[str, MarketLevel]]:
    answers = known_answers(desk, given_columns(options, options.bids))
    auctions = {auction.id: auction for auction in lines_to_bid(desk)}
    if not auctions:
        raise Refused(tr("No line is open for bids."))
    reading = read_round_file(options.bids, list(auctions.values()), answers=answers)
    if reading.strays:  # in a script, nobody would see that a mistyped ISIN had lost a bid
        advice = tr("Nothing was sent: the table has bids for a security that is not on offer.")
        raise Refused("\n".join([*reading.strays, advice]))
    touched = lines_of_their_rounds(desk, reading.lines)
    elsewhere = {no_bids_note(one) for one in auctions.values() if one.id not in touched}
    elsewhere -= {no_bids_note(one) for one in auctions.values() if one.id in touched}  # namesakes
    for note in reading.notes:
        if note not in elsewhere:
            tell(note)
    markets, origin = {}, file_origin(options.bids, desk.clock())
    for auction_id, line in reading.lines.items():
        auction, notes = auctions[auction_id], list(line.notes)
        if market := market_level(auction, line.market, origin):
            markets[auction_id] = market
            notes.append(market.note(auction, desk.dossier(auction_id).reference, desk.clock()))
        for note in notes:
            tell(f"{auction_id}: {note}")
    rows = {one: write_cells(auctions[one], line.entries) for one, line in reading.lines.items()}
    return rows, markets


def _review_lines(desk: Desk, review: RoundReview) -> list[str]:
    return [
        *(text for line in review.lines for text in review_lines(desk, line)),
        *(one.text for one in review.left_out),
        *filter(None, [review.total_text, review.round_text] if review.lines else []),
        *(tr("Warning: {text}", text=warning.text) for warning in review.warnings),
    ]
