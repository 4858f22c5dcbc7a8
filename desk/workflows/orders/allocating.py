"""Proposing how an allotment is allocated to clients, and confirming that."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash
from desk.domain.orders.allocation import Allocation, amended
from desk.journal.reader import Reader
from desk.journal.records import Action, Event, orders_subject
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import policy_of
from desk.workflows.orders.order_guards import check_share_quote
from desk.workflows.orders.sharing import (
    ORDER_ACTIONS,
    Departure,
    Sharing,
    sharing_from,
    stored_allocation,
    why_reopened,
)

CONFIRMERS = (Role.TRADER, Role.BACK_OFFICE)


def subjects_of(dossier: Dossier) -> list[str]:
    names = (dossier.id, *dossier.aliases)
    return [*names, *map(orders_subject, names)]


def sharing_of(desk: Desk, auction_id: str) -> Sharing:
    with desk.view(current=True) as view:
        return _read(desk, view, auction_id)


def price_warnings(sharing: Sharing, allocation: Allocation, band: Decimal) -> list[str]:
    """What the price guards say of each quote that departs from the proposal."""
    return [
        f"{share.order.reference}: {finding.fault}"
        for share, due in zip(allocation.shares, sharing.proposal.shares, strict=True)
        if share.quote is not None and share.quote != due.quote
        for finding in check_share_quote(
            sharing.auction,
            share.quote,
            sharing.result.level if due.quote is None else due.quote,
            band,
        )
    ]


def confirm(
    desk: Desk,
    seen: Sharing,
    departures: Mapping[str, Departure] | None = None,
    reason: str = "",
    *,
    accepted: Collection[str] = (),
) -> Sharing:
    """Confirms the proposal in `seen`, with any `departures`. It refuses if anything has changed.

    `accepted` are the `price_warnings` that the user has read. Any other warning refuses it.
    """
    with desk.write() as writer:
        policy = policy_of(desk, writer)
        policy.require(desk, *CONFIRMERS)
        now = _read(desk, writer, seen.dossier.id)
        if now.version != seen.version:
            raise Refused(tr("Nothing was confirmed: the allocation has changed since you looked."))
        if not (now.proposal.shares or now.reopened or now.drift):
            raise Refused(tr("No client has an order."))
        chosen = amended(now.dossier, now.proposal, departures or {})
        pairs = zip(chosen.shares, now.proposal.shares, strict=True)
        departed = [one.order.reference for one, proposed in pairs if one != proposed]
        if departed and not reason.strip():
            raise Refused(tr("Give the reason for departing from the proposal."))
        if now.confirmed and chosen == now.allocation:
            return now
        warnings = price_warnings(now, chosen, policy.limits.band_bp)
        if unread := [text for text in warnings if text not in accepted]:
            first = tr("Nothing was confirmed: correct these prices, or accept the warnings.")
            raise Refused(" ".join((first, *unread)))
        detail = stored_allocation(now.dossier, chosen) | {
            "reason": " ".join(reason.split()),
            "departed": departed,
            "accepted": [*now.cautions, *warnings],
        }
        writer.record(Action.ALLOCATED, now.dossier.id, detail)
        return _read(desk, writer, now.dossier.id)


def reopened(reader: Reader, dossier: Dossier) -> str | None:
    """Why a confirmed allocation no longer holds, if so. It is cheap enough for the alarms."""
    confirmation = _last(reader, dossier, [Action.ALLOCATED])
    if confirmation is None:
        return None
    order = _last(reader, dossier, ORDER_ACTIONS)
    return why_reopened(dossier, confirmation, order.seq if order else 0)


def is_confirmed(reader: Reader, dossier: Dossier) -> bool:
    return bool(_last(reader, dossier, [Action.ALLOCATED])) and not reopened(reader, dossier)


def sees_names(desk: Desk) -> bool:
    with desk.view() as view:
        return view.policy.shows_clients(desk)


def require_names(desk: Desk) -> None:
    if not sees_names(desk):
        raise Refused(tr("Confirmations name clients: sign in with a role that sees them."))


def gain_name(gain: Cents) -> str:
    return tr("Our loss") if gain < 0 else tr("Our gain")


def totals(sharing: Sharing, allocation: Allocation) -> dict[str, str]:
    """The totals that show how the clients and own account add up to the Bank's figures."""
    shares, result = allocation.shares, sharing.result
    return {
        tr("Allotted to us"): show_amount(result.allotted),
        tr("Clients"): show_amount(sum(share.amount for share in shares)),
        tr("Own account"): show_amount(allocation.own_amount),
        tr("The Bank's cash"): show_cash(result.cash or 0),
        tr("Clients' cash"): show_cash(sum(share.cash for share in shares)),
        tr("Own account's cash"): show_cash(allocation.own_cash),
        gain_name(allocation.gain): show_cash(abs(allocation.gain)),
    }


def _read(desk: Desk, reader: Reader, auction_id: str) -> Sharing:
    dossier = desk.book.dossier(reader, auction_id)
    masked = not policy_of(desk, reader).shows_clients(desk)
    return sharing_from(dossier, reader.history(*subjects_of(dossier)), masked=masked)


def _last(reader: Reader, dossier: Dossier, actions: Collection[Action]) -> Event | None:
    found = (reader.latest(1, subject=one, actions=actions) for one in subjects_of(dossier))
    return max((events[0] for events in found if events), key=lambda e: e.seq, default=None)
