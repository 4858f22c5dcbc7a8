"""What a supplementary takes from its ordinary auction: its price, and perhaps our entitlement."""

from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta

from desk.domain.bidding.supplementary import ordinary_auction
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Operation
from desk.domain.settling.reconcile import reconcile
from desk.journal.reader import Reader

_LONGEST_BEFORE = timedelta(days=8)


def with_ordinary(
    dossier: Dossier, reader: Reader, read: Callable[[str], Dossier], kind: str
) -> Dossier:
    """A supplementary's dossier, with what it takes from its ordinary auction.

    `read` gives a dossier by itself, and `kind` is how auctions are listed.
    """
    terms = dossier.auction
    if not (terms and terms.security and terms.operation is Operation.SUPPLEMENTARY):
        return dossier
    recent = reader.due_dates(kind, terms.cutoff - _LONGEST_BEFORE, terms.cutoff)
    same_bond = (read(one) for one in recent if one.startswith(terms.security.isin))
    if not (found := ordinary_auction(terms, same_bond)):
        return dossier
    _, ordinary = found
    if ordinary.result and ordinary.result.total_allotted:
        level, doubt = ordinary.result.level, reconcile(ordinary).unsound
        dossier = replace(dossier, ordinary_level=level, ordinary_difference=doubt)
    # A 6X4 may name either tranche, and the later stamp wins.
    if ordinary.shared_at and not (dossier.shared_at and dossier.shared_at >= ordinary.shared_at):
        dossier = replace(dossier, share=ordinary.share, shared_at=ordinary.shared_at)
    return dossier
