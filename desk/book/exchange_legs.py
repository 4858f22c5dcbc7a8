"""An exchange settles as a placement and a purchase (securities art. 17.4), each with a result.

The purchase's names only its own security, so the two are matched by ISIN and settlement day.
Where several exchanges deliver one bond, the nominal tells them apart.
"""

from collections import Counter
from collections.abc import Callable, Sequence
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
    """The dossier with an exchange's purchases attached, or a purchase marked as an exchange's.

    `read` gives a dossier by itself, and `kind` is how auctions are listed.
    """
    terms = dossier.auction or dossier.result
    isins = _delivered(dossier) or ([_isin(dossier)] if _is_loose_purchase(dossier) else [])
    if not (isins and terms and terms.settlement):
        return dossier
    day = in_rome(terms.settlement, time.max)
    near = [read(one) for one in sorted(reader.due_dates(kind, day - _LONGEST_TO_SETTLE, day))]
    pairs = []
    for isin in isins:
        purchases = [read(one) for one in reader.subjects_like(isin)]
        pairs += _pairs(isin, near, purchases)
    if legs := [(_isin(x), x.result) for one, x in pairs if one.id == dossier.id and x.result]:
        return replace(dossier, purchases=tuple(legs))
    exchange = next((one.id for one, purchase in pairs if purchase.id == dossier.id), None)
    return replace(dossier, leg_of=exchange) if exchange else dossier


def _pairs(
    isin: str, auctions: Sequence[Dossier], purchases: Sequence[Dossier]
) -> list[tuple[Dossier, Dossier]]:
    """Each exchange with its purchase of this bond. What cannot be told apart stays unmatched."""
    left = [
        (one, x) for x in purchases if _is_loose_purchase(x) for one in auctions if _is_leg(x, one)
    ]
    found = []
    while pair := _by_nominal(isin, left) or _without_a_rival(left):
        found.append(pair)
        left = [(one, x) for one, x in left if one is not pair[0] and x is not pair[1]]
    return found


def _by_nominal(
    isin: str, pairs: Sequence[tuple[Dossier, Dossier]]
) -> tuple[Dossier, Dossier] | None:
    for exchange, purchase in pairs:
        lines = exchange.result.deliverables if exchange.result else ()
        nominal = sum(line.nominal for line in lines if line.isin == isin)
        if nominal and purchase.result and purchase.result.allotted == nominal:
            return exchange, purchase
    return None


def _without_a_rival(pairs: Sequence[tuple[Dossier, Dossier]]) -> tuple[Dossier, Dossier] | None:
    counts = Counter(one.id for pair in pairs for one in pair)
    return next((pair for pair in pairs if all(counts[one.id] == 1 for one in pair)), None)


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
    """Whether this is a purchase by the Treasury that no bid of ours in that auction explains."""
    is_ours = dossier.position.applications or dossier.position.forms
    return bool(dossier.result and not dossier.result.dealer_pays and not is_ours)


def _is_leg(purchase: Dossier, exchange: Dossier) -> bool:
    """Whether the purchase could be part of the exchange.

    One that names another settlement day still counts if it was sent in the exchange's days.
    """
    terms, result = exchange.auction or exchange.result, purchase.result
    if not (terms and terms.settlement and result and _is_loose_purchase(purchase)):
        return False
    opened = (terms.cutoff if isinstance(terms, Auction) else terms.stamp).date()
    fits = result.settlement == terms.settlement or opened <= result.stamp.date() < terms.settlement
    return fits and _isin(purchase) in _delivered(exchange)
