"""A specialist's right to a supplementary placement (securities art. 8)."""

from collections.abc import Iterable
from typing import NamedTuple

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.language import tr
from desk.domain.core.money import Cents


class Admission(NamedTuple):
    admitted: bool | None  # None where the journal cannot tell
    text: str


def entitlement(dossier: Dossier) -> Cents | None:
    """Only a supplementary has one, whichever tranche the Bank named."""
    auction = dossier.auction
    if not (auction and auction.operation is Operation.SUPPLEMENTARY and auction.offered):
        return None
    return None if dossier.share is None else int(auction.offered * dossier.share / 100)


def ordinary_auction(terms: Auction, others: Iterable[Dossier]) -> tuple[Auction, Dossier] | None:
    """The placement that a supplementary follows: the latest with an earlier tranche."""
    ordinary = [
        (auction, dossier)
        for dossier in others
        if (auction := dossier.auction)
        and auction.operation is Operation.PLACEMENT
        and auction.security
        and terms.security
        and auction.security.isin == terms.security.isin
        and 0 <= (terms.cutoff - auction.cutoff).days <= 7
        and not 0 < _tranche(terms) < _tranche(auction)
    ]
    return max(ordinary, key=lambda pair: (pair[0].cutoff, _tranche(pair[0])), default=None)


def _tranche(auction: Auction) -> int:
    """Zero for terms that were entered by hand, which have none."""
    parts = auction.id.split("/")
    return int(parts[1]) if len(parts) == 4 else 0


def admission(supplementary: Dossier, others: Iterable[Dossier]) -> Admission:
    terms = supplementary.auction
    assert terms and terms.security
    if not (ordinary := ordinary_auction(terms, others)):
        return Admission(
            None, tr("Art. 8 not checked: the ordinary auction is not in the journal.")
        )
    auction, dossier = ordinary
    bids, result = dossier.standing, dossier.result
    if not bids and not (result and result.allotted):
        if dossier.position.may_hold_bids or dossier.position.pending:
            return Admission(
                None, tr("Art. 8 not checked: our ordinary bids were never confirmed.")
            )
        return Admission(False, tr("Art. 8 shuts us out: we have no bid in the ordinary auction."))
    limit = result.exclusion if result and not result.allotted else None
    if limit is not None and all(auction.rank(bid.quote) >= auction.rank(limit) for bid in bids):
        return Admission(
            False, tr("Art. 8 shuts us out: none of our bids beat the exclusion level.")
        )
    return Admission(True, tr("Art. 8 lets us take part: we bid in the ordinary auction."))
