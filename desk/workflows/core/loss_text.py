"""Sentences about the events that a journal has lost by going back to an earlier state."""

from collections.abc import Mapping, Sequence

from desk.domain.core.language import phrase, tr
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.sightings import Sighting

_MOST_NAMED = 5
_KINDS = {
    phrase("messages that we sent"): (Action.SENT,),
    phrase("recovery forms sent"): (Action.FORM_SENT,),
    phrase("messages from the Bank"): (Action.RECEIVED, Action.RETURNED),
    phrase("changes to users"): (Action.PERSON_CHANGED,),
    phrase("changes to limits or settings"): (Action.LIMITS_CHANGED, Action.DESK_CHANGED),
    phrase("changes to orders"): (Action.ORDERS_ENTERED, Action.ORDER_CANCELLED),
}


def loss_text(copy: Reader | None, common: int, others: Sequence[Sighting], seat: Sighting) -> str:
    """Says which events are lost: the copy's after number `common`, or those that `others` saw."""
    if moved := [one for one in others if one.origin != seat.origin]:
        return tr(
            "This journal is now kept at another address, used by {seats}, so what stands at the"
            " Bank is unknown here. Set the same journal at every seat.",
            seats=seat_names(moved),
        )
    said = [tr("The journal has gone back in time, so what stands at the Bank is unknown.")]
    if copy:
        if not common:
            said = [tr("The journal is missing or empty, so what stands at the Bank is unknown.")]
        lost = copy.head().seq - common
        said.append(
            tr("It has lost {count} of the events that this seat saw.", count=lost)
            if lost
            else tr("It has lost the latest drafts.")
        )
        said.append(kinds_text(copy.counts_since(common)))
        left = copy.latest(100, actions=[Action.SENT, Action.FORM_SENT])
        if subjects := list(dict.fromkeys(e.subject for e in left if e.seq > common)):
            names = ", ".join(subjects[:_MOST_NAMED]) + "…" * (len(subjects) > _MOST_NAMED)
            said.append(tr("The lost messages and forms were for {auctions}.", auctions=names))
    if others:
        said.append(tr("It lacks events that were seen at {seats}.", seats=seat_names(others)))
    said.append(tr("An administrator must repair it. Until then, bid by recovery form."))
    return " ".join(filter(None, said))


def kinds_text(counts: Mapping[str, int]) -> str:
    """Names the kinds of event in `counts`, by action. It is empty if none matters to a user."""
    totals = {name: sum(counts.get(one, 0) for one in actions) for name, actions in _KINDS.items()}
    kinds = "; ".join(f"{tr(name)}: {count}" for name, count in totals.items() if count)
    return kinds and tr("Among them are {kinds}.", kinds=kinds)


def seat_names(sightings: Sequence[Sighting]) -> str:
    return ", ".join(sorted({one.seat for one in sightings}))
