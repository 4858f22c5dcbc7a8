"""Ending a doubt with what the Bank says, by telephone, that it holds."""

from collections.abc import Sequence

from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Role
from desk.domain.book.bank_position import Settled
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Cells
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway.contract import HasOutbox
from desk.journal.records import Action
from desk.workflows.bidding.send_checks import check_cells, refuse_errors
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require


def may_confirm(dossier: Dossier) -> bool:
    """Whether a user may record what the Bank holds, to end a doubt or correct a record.

    A form's outcome is recorded elsewhere.
    """
    position = dossier.position
    is_open_question = not dossier.known or position.settled_by is Settled.TELEPHONE
    return bool(dossier.auction and is_open_question and not position.unconfirmed_form)


def dictated(dossier: Dossier, rows: Sequence[Cells]) -> tuple[Bid, ...]:
    """Reads the bids that the Bank dictated, for when they match none of those in the journal."""
    assert dossier.auction
    verdict = check_cells(dossier.auction, rows)
    refuse_errors(verdict.findings)
    return verdict.bids


def confirm_holding(desk: Desk, seen: Dossier, bids: Sequence[Bid], official: str) -> None:
    """Records the bids that the Bank says it holds. No bids means that nothing stands.

    The record answers only for what had been sent when the user looked.
    """
    require(desk, Role.TRADER, Role.BACK_OFFICE)
    current = desk.dossier(seen.id)
    if not official.strip():
        raise Refused(tr("Enter who at the Bank said so."))
    if current.position.unconfirmed_form:
        raise Refused(tr("First record what became of the recovery form."))
    if not (current.auction and may_confirm(current)):
        raise Refused(tr("There is no doubt about what the Bank holds in this auction."))
    if not current.looks_like(seen):
        raise Refused(tr("The auction has changed since you looked. Review it again."))
    _refuse_if_still_to_leave(desk, current)
    detail = {
        "bids": stored_bids(bids),
        "official": official.strip(),
        "shown": auction_text.bids_text(current.auction, bids),
        "covers": seen.version,
    }
    desk.record(Action.HOLDING_CONFIRMED, seen.id, detail)


def _refuse_if_still_to_leave(desk: Desk, dossier: Dossier) -> None:
    gateway = desk.gateway
    for sent in dossier.position.unanswered:
        if isinstance(gateway, HasOutbox) and gateway.is_uncollected(sent.reference):
            text = tr(
                "The message {cro} is still in the outbox, and may reach the Bank after this call."
                " Have the adapter collect it, or take it out, and then ask the Bank again.",
                cro=sent.reference,
            )
            raise Refused(text)
