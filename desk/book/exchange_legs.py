"""An exchange settles as a placement and a purchase (securities art. 17.4), each with a result.

The purchase's names only its own security, so the two are matched by ISIN and settlement day.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import time, timedelta

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.times import in_rome
from desk.journal.reader import Reader

_LONGEST_TO_SETTLE = timedelta(days=15)


def with_legs(
    dossier: Dossier, reader: Reader, read: Callable[[str], Dossier], kind: str
) -> Dossier:
    """`read` gives a dossier by itself, and `kind` is how auctions are listed."""
    if isins := _delivered(dossier):
        others = (read(one) for isin in isins for one in reader.subjects_like(isin))
        legs = [(_isin(one), one.result) for one in others if one.result and _is_leg(one, dossier)]
        return replace(dossier, purchases=tuple(legs)) if legs else dossier
    if dossier.result and dossier.result.settlement and _is_loose_purchase(dossier):
        day = in_rome(dossier.result.settlement, time.max)
        due = reader.due_dates(kind, day - _LONGEST_TO_SETTLE, day)
        if exchange := next((one for one in due if _is_leg(dossier, read(one))), None):
            return replace(dossier, leg_of=exchange)
    return dossier


def _delivered(dossier: Dossier) -> list[str]:
    if dossier.result:
        isins = [line.isin for line in dossier.result.deliverables if line.nominal]
    elif dossier.auction and dossier.auction.operation is Operation.EXCHANGE:
        isins = [bid.isin for bids in dossier.possible for bid in bids if bid.isin]
    else:
        isins = []
    return list(dict.fromkeys(isins))


def _isin(dossier: Dossier) -> str:
    return dossier.id.partition("/")[0]


def _is_loose_purchase(dossier: Dossier) -> bool:
    """The Treasury buys, and no bid of ours in that auction could have caused it."""
    is_ours = dossier.position.applications or dossier.position.forms
    return bool(dossier.result and not dossier.result.dealer_pays and not is_ours)


def _is_leg(purchase: Dossier, exchange: Dossier) -> bool:
    """One that names another settlement day still counts if it was sent in the exchange's days."""
    terms, result = exchange.auction or exchange.result, purchase.result
    if not (terms and terms.settlement and result and _is_loose_purchase(purchase)):
        return False
    opened = (terms.cutoff if isinstance(terms, Auction) else terms.stamp).date()
    fits = result.settlement == terms.settlement or opened <= result.stamp.date() < terms.settlement
    return fits and _isin(purchase) in _delivered(exchange)
