"""Commands that exchange messages with the Bank."""

from argparse import Namespace
from dataclasses import asdict

from desk.cli.common import ask_for_missing_keys, bids_json, confirm, desk_for, report, tell
from desk.domain import describe
from desk.domain.auction import Agreement
from desk.domain.errors import Refused
from desk.domain.language import tr
from desk.intake.cells import write_cells
from desk.intake.files import read_bid_file
from desk.workflows import approvals, bid, deferred, keys, receive
from desk.workflows.desk import Desk


def sync(options: Namespace) -> None:
    with desk_for(options) as desk:
        ask_for_missing_keys(desk)
        deferred.catch_up(desk)
        intake = receive.sync_all(desk)
    counts = tr(
        "Taken in: {taken}. Seen before: {repeated}. Set aside: {refused}."
        " Still being written: {unfinished}.",
        taken=len(intake.taken),
        repeated=intake.repeated,
        refused=len(intake.refused),
        unfinished=intake.unfinished,
    )
    report(options, asdict(intake), "\n".join([*intake.taken, *intake.refused, counts]))
    if intake.held_up:
        raise Refused(intake.held_up)


def submit(options: Namespace) -> None:
    with desk_for(options) as desk:
        _, auction = bid.find_auction(desk, options.auction)
        reading = read_bid_file(options.bids, auction)
        for note in reading.notes:
            tell(note)
        rows = write_cells(auction, reading.entries)
        _send(options, desk, bid.review(desk, auction.id, rows))


def withdraw(options: Namespace) -> None:
    with desk_for(options) as desk:
        _send(options, desk, bid.review_withdrawal(desk, options.auction))


def _send(options: Namespace, desk: Desk, review: bid.Review) -> None:
    auction = review.auction
    lines = [f"{desk.settings.network.environment.label}  {review.dossier.title}  {auction.id}"]
    if review.bids:
        lines += [describe.direction(auction)]
        lines += (f"  {describe.bid_text(auction, one)}" for one in review.bids)
        lines += [describe.total_text(review.bids)]
    lines += review.changes
    if review.contact:
        lines.append(tr("Contact name as sent: {name}", name=review.contact))
    lines += (tr("Warning: {text}", text=warning.text) for warning in review.warnings)
    tell("\n".join(lines))
    if not options.yes:
        confirm(tr("Send, accepting any warnings?"))
    ask_for_missing_keys(desk)
    try:
        cro = bid.send(desk, review)
    except approvals.ApprovalNeeded as error:
        approvals.ask(desk, review.dossier, review.proposal, review.warnings)
        advice = tr("Nothing was sent. Once they have run approve, submit the same bids again.")
        raise Refused(f"{error} {advice}") from None
    data = {"auction": auction.id, "cro": cro, "bids": bids_json(review.bids)}
    report(options, data, sent_text(cro))


def key_test(options: Namespace) -> None:
    with desk_for(options) as desk:
        ask_for_missing_keys(desk)
        cro = keys.send_key_test(desk, Agreement(options.agreement))
    report(options, {"cro": cro}, sent_text(cro))


def sent_text(cro: str) -> str:
    return tr("Sent with CRO {cro}. It is not acknowledged yet: run sync for the answer.", cro=cro)
