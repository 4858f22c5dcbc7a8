"""A result as evidence of which application stood."""

from dataclasses import replace
from sys import maxsize

from desk.domain.book.bank_position import Holding, Position, Settled
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid
from desk.domain.settling.reconcile import explains

_Candidates = list[tuple[Bid, ...]]


def settle(dossier: Dossier) -> Dossier:
    """Ends the doubt where just one application fits the result, and otherwise narrows it."""
    result, position = dossier.result, dossier.position
    if result is None or dossier.auction is None:
        return dossier
    named = [one.bids for one in position.applications if one.reference == result.application]
    if dossier.known and not position.evidence and named in ([], [dossier.standing]):
        return dossier
    if position.gap and not result.application and not dossier.known:
        return dossier  # a form or an application that the journal lacks could explain it
    if position.agreement is Agreement.OPTES:
        fitting = named or _forms_fitting(position, result)
    elif dossier.known and explains(dossier, dossier.standing):
        return dossier
    elif position.unseen and not position.locked:
        return dossier  # an application that we never saw could explain any result
    else:
        fitting = _explaining(dossier, replace(position, evidence=None))
    if len(fitting) != 1:
        return dossier if dossier.known else replace(dossier, explanations=tuple(fitting))
    said = Holding(bids=fitting[0], source=Settled.RESULT, seq=maxsize, at=result.stamp)
    return replace(dossier, position=replace(position, evidence=said))


def _forms_fitting(position: Position, result: Result) -> _Candidates:
    """A tender's result gives the application's reference, or none for a recovery form."""
    if result.application:
        return []
    forms = list(dict.fromkeys(form.bids for form in position.possible_forms))
    rates = {line.quote for line in result.lines}
    return [bids for bids in forms if rates <= {bid.quote for bid in bids}] or forms


def _explaining(dossier: Dossier, position: Position) -> _Candidates:
    """Only a participant gets a result, so "nothing ever arrived" is not among them."""
    if position.bank_holds_a_form:  # which outranks every message, even if we have no record of it
        forms = dict.fromkeys(form.bids for form in position.possible_forms)
        return [bids for bids in forms if explains(dossier, bids)]
    has_withdrawn = any(not one.bids for one in position.possible_messages)
    candidates = [bids for bids in position.possible if bids or has_withdrawn]
    return [bids for bids in candidates if explains(dossier, bids)]
