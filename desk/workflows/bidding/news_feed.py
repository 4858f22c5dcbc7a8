"""Recording what comes by news feed and not by message: terms, extensions and cancellations."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from desk.book.dossiers import AUCTION
from desk.book.hand_terms import HandTerms
from desk.domain.admin.people import Role
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import show_day, show_moment, start_of_day
from desk.journal.records import Action
from desk.settings.field_errors import validated
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require


def enter_terms(desk: Desk, values: Mapping[str, Any]) -> str:
    """Records an auction's terms, and gives its id. Entering the terms again corrects them."""
    require(desk, Role.TRADER)
    terms = validated(HandTerms, values)
    with desk.view() as view:
        known = desk.book.dossiers(view, view.subjects(AUCTION, start_of_day(terms.cutoff)))
    for dossier in known:
        if dossier.announced and terms.auction_id in (dossier.id, *dossier.aliases):
            raise Refused(tr("The Bank has already announced this auction: {id}.", id=dossier.id))
    detail = {"terms": terms.model_dump(mode="json", exclude_none=True)}
    desk.record(Action.TERMS_ENTERED, terms.auction_id, detail)
    return terms.auction_id


def extend_cutoff(
    desk: Desk, auction_id: str, cutoff: datetime, announced_at: datetime | None = None
) -> None:
    """Records a later cut-off.

    With no `announced_at`, every securities form sent so far is void (art. 15.8).
    """
    require(desk, Role.TRADER)
    auction = desk.dossier(auction_id).auction
    if auction is None:
        raise Refused(tr("No announcement of {id} has come.", id=auction_id))
    _require_between(cutoff, auction.cutoff, auction)
    if announced_at and announced_at > desk.clock():
        raise Refused(tr("That time has not come yet."))
    detail = {"cutoff": cutoff.isoformat(), "shown": show_moment(cutoff)}
    if announced_at:
        detail["announced_at"] = announced_at.isoformat()
    desk.record(Action.CUTOFF_EXTENDED, auction_id, detail)


def correct_cutoff(desk: Desk, auction_id: str, cutoff: datetime | None) -> None:
    """Changes the time of the last extension. None undoes it, and revives a form that it voided."""
    require(desk, Role.TRADER)
    dossier = desk.dossier(auction_id)
    if not (dossier.extended and dossier.auction and dossier.announced_cutoff):
        raise Refused(tr("No extension of this cut-off has been entered."))
    if cutoff:
        _require_between(cutoff, dossier.announced_cutoff, dossier.auction)
    detail = {
        "cutoff": cutoff.isoformat() if cutoff else "",
        "shown": show_moment(cutoff) if cutoff else "-",
    }
    desk.record(Action.CUTOFF_CORRECTED, auction_id, detail)


def enter_cancellation(desk: Desk, auction_id: str, *, cancelled: bool = True) -> None:
    """Records that a securities auction was called off (art. 14.3), or undoes that."""
    require(desk, Role.TRADER)
    dossier = desk.dossier(auction_id)
    if dossier.auction is None:
        raise Refused(tr("No announcement of {id} has come.", id=auction_id))
    if dossier.auction.agreement is Agreement.OPTES:
        raise Refused(tr("Only the Bank's own message (6G6) cancels a tender."))
    if cancelled and dossier.result:
        raise Refused(tr("The Bank has already allotted this auction."))
    if cancelled and dossier.cancelled:
        raise Refused(dossier.cancellation_text)
    if not (cancelled or dossier.cancelled):
        raise Refused(tr("This auction is not recorded as cancelled."))
    desk.record(Action.CANCELLATION_ENTERED, dossier.id, {"cancelled": cancelled})


def _require_between(cutoff: datetime, earlier: datetime, auction: Auction) -> None:
    if cutoff.date() > auction.settlement:
        day = show_day(auction.settlement)
        raise Refused(tr("The new cut-off cannot be after the settlement on {day}.", day=day))
    if cutoff <= earlier:
        raise Refused(
            tr("The new cut-off must be later than {cutoff}.", cutoff=show_moment(earlier))
        )
