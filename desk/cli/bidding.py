"""Commands that exchange messages with the Bank."""

from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from desk.cli.common import (
    ask_for_missing_keys,
    bids_json,
    confirm,
    desk_for,
    given_columns,
    report,
    tell,
)
from desk.cli.orders import packed_as_asked
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.bids import Bid
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome, show_moment
from desk.intake.cells import write_cells
from desk.intake.files import read_bid_file
from desk.intake.meaning.bids import Reading
from desk.intake.moments import read_day, read_time
from desk.intake.roles.doubts import Answers
from desk.workflows.admin import keys
from desk.workflows.bidding import approvals, bank_calls, bid, kept_drafts, news_feed
from desk.workflows.core import receive
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import best_policy
from desk.workflows.orders import packed_bids
from desk.workflows.tables.kept_answers import known_answers
from desk.workflows.tables.market_levels import file_origin, market_level


def sync(options: Namespace) -> None:
    with desk_for(options) as desk:
        ask_for_missing_keys(desk)
        if away := desk.catch_up():
            raise away
        kept_drafts.catch_up(desk)
        if desk.journal.is_shared and (barrier := best_policy(desk).barrier):
            raise Refused(barrier)
        intake = receive.sync_all(desk)
    counts = tr(
        "Taken in: {taken}. Seen before: {repeated}. Set aside: {refused}."
        " Still being written: {unfinished}.",
        taken=len(intake.taken),
        repeated=intake.repeated,
        refused=len(intake.refused),
        unfinished=intake.unfinished,
    )
    lines = [*intake.taken, *intake.refused, counts, *filter(None, [intake.spool_trouble])]
    report(options, asdict(intake), "\n".join(lines))
    if intake.held_up:
        raise Refused(intake.held_up)


def submit(options: Namespace) -> None:
    is_packed = getattr(options, "packed", False)
    if bool(options.bids) == is_packed:
        raise Unreadable(tr("Give either a file of bids, or --packed."))
    if not is_packed and (getattr(options, "within", False) or getattr(options, "market", None)):
        raise Unreadable(tr("--within and --market go with --packed."))
    given = given_columns(options, options.bids)
    with desk_for(options) as desk:
        dossier, auction = bid.find_auction(desk, options.auction)
        if is_packed:
            packed = packed_as_asked(options, desk)
            _send(options, desk, packed_bids.review(desk, packed), packed)
            return
        reading = _read(desk, options.bids, auction, given)
        market = market_level(auction, reading.market, file_origin(options.bids, desk.clock()))
        if market:
            tell(market.note(auction, dossier.reference, desk.clock()))
        rows = write_cells(auction, reading.entries)
        _send(options, desk, bid.review(desk, auction.id, rows, market=market))


def withdraw(options: Namespace) -> None:
    with desk_for(options) as desk:
        _send(options, desk, bid.review_withdrawal(desk, options.auction))


def review_lines(desk: Desk, review: bid.Review) -> list[str]:
    auction = review.auction
    lines = [f"{desk.settings.network.environment.label}  {review.dossier.title}  {auction.id}"]
    if review.bids:
        lines += [auction_text.direction(auction)]
        lines += (f"  {auction_text.bid_text(auction, one)}" for one in review.bids)
        lines += [auction_text.total_text(review.bids)]
    lines += (*review.changes, *review.notes)
    if review.contact:
        lines.append(tr("Contact name as sent: {name}", name=review.contact))
    return lines


def _send(
    options: Namespace, desk: Desk, review: bid.Review, packed: packed_bids.Packed | None = None
) -> None:
    lines = review_lines(desk, review)
    lines += (tr("Warning: {text}", text=warning.text) for warning in review.warnings)
    tell("\n".join(lines))
    if not options.yes:
        confirm(tr("Send, accepting any warnings?"))
    ask_for_missing_keys(desk)
    try:
        cro = packed_bids.send(desk, review, packed) if packed else bid.send(desk, review)
    except approvals.ApprovalNeeded as error:
        approvals.ask(desk, review.dossier, review.proposal, review.warnings)
        advice = tr(
            "Nothing was sent. Once an approver has run approve, submit the same bids again."
        )
        raise Refused(f"{error} {advice}") from None
    data = {"auction": review.auction.id, "cro": cro, "bids": bids_json(review.bids)}
    report(options, data, sent_text(cro))


def holds(options: Namespace) -> None:
    if bool(options.bids) == options.nothing:
        raise Unreadable(tr("Give either a file of bids, or --nothing."))
    given = given_columns(options, options.bids)
    with desk_for(options) as desk:
        dossier, auction = _known_auction(desk, options.auction)
        bids: tuple[Bid, ...] = ()
        if not options.nothing:
            entries = _read(desk, options.bids, auction, given).entries
            bids = tuple(bank_calls.dictated(dossier, write_cells(auction, entries)))
        bank_calls.confirm_holding(desk, dossier, bids, options.official)
    said = tr("Recorded that the Bank holds: {bids}", bids=auction_text.bids_text(auction, bids))
    report(options, {"auction": auction.id, "bids": bids_json(bids)}, said)


def extend(options: Namespace) -> None:
    if bool(options.time) == options.undo:
        raise Unreadable(tr("Give either the new time, or --undo."))
    with desk_for(options) as desk:
        _, auction = _known_auction(desk, options.auction)
        day = read_day(options.day) if options.day else auction.cutoff.date()
        cutoff = in_rome(day, read_time(options.time)) if options.time else None
        if cutoff and not options.correct:
            news_feed.extend_cutoff(desk, auction.id, cutoff)
        else:
            news_feed.correct_cutoff(desk, auction.id, cutoff)
        _, auction = _known_auction(desk, auction.id)
    said = f"{tr('Cut-off')}: {show_moment(auction.cutoff)}"
    report(options, {"auction": auction.id, "cutoff": auction.cutoff.isoformat()}, said)


def cancel(options: Namespace) -> None:
    with desk_for(options) as desk:
        news_feed.enter_cancellation(desk, options.auction, cancelled=not options.undo)
        dossier = desk.dossier(options.auction)
    is_cancelled = bool(dossier.cancelled)
    undone = tr("The record of the cancellation was undone")
    said = dossier.cancellation_text if is_cancelled else f"{undone}."
    report(options, {"auction": dossier.id, "cancelled": is_cancelled}, said)


def _known_auction(desk: Desk, auction_id: str) -> tuple[Dossier, Auction]:
    dossier = desk.dossier(auction_id)
    if dossier.auction is None:
        raise Refused(tr("No announcement of {id} has come.", id=auction_id))
    return dossier, dossier.auction


def _read(desk: Desk, path: Path, auction: Auction, given: Answers) -> Reading:
    reading = read_bid_file(path, auction, answers=known_answers(desk, given))
    for note in reading.notes:
        tell(note)
    return reading


def key_test(options: Namespace) -> None:
    with desk_for(options) as desk:
        ask_for_missing_keys(desk)
        cro = keys.send_key_test(desk, Agreement(options.agreement))
    report(options, {"cro": cro}, sent_text(cro))


def sent_text(cro: str) -> str:
    return tr("Sent with CRO {cro}. It is not acknowledged yet: run sync for the answer.", cro=cro)
