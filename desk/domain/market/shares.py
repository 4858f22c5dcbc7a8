"""Past placements, and our unweighted share of them: nominal allotted over nominal placed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import YieldKind
from desk.domain.core.auction import Operation, QuoteKind
from desk.domain.core.money import Cents, rounded
from desk.domain.market.published import Key, Published


@dataclass(frozen=True, kw_only=True)
class Placement:
    key: Key
    offered: Cents | None
    asked: Cents = 0
    allotted: Cents = 0
    price: Decimal | None = None
    annual_yield: Decimal | None = None
    fitted: bool = False  # the yield is ours, by the CCTeu's fitted method, and not the Bank's
    ours: Cents | None = None  # None where the journal cannot say
    published: bool = False  # or else known only from the Bank's messages to us

    @property
    def cover(self) -> Decimal | None:
        return rounded(Decimal(self.asked) / self.allotted, 2) if self.allotted else None

    @property
    def share(self) -> Decimal | None:
        return None if self.ours is None else _percent(self.ours, self.allotted)


class YearShare(NamedTuple):
    year: int
    ours: Cents
    placed: Cents
    auctions: int
    unknown: int  # those of them in which the journal cannot say what we took
    unpublished: int  # those known only from our own results

    @property
    def share(self) -> Decimal | None:
        return None if self.unknown == self.auctions else _percent(self.ours, self.placed)


def _percent(part: Cents, whole: Cents) -> Decimal | None:
    return rounded(Decimal(100 * part) / whole, 2) if whole else None


def our_placement(dossier: Dossier) -> Placement | None:
    """What the journal knows of it. None for a buyback, an exchange or a tender."""
    auction, result = dossier.auction, dossier.result
    placing = (Operation.PLACEMENT, Operation.SUPPLEMENTARY)
    if not (auction and auction.security and auction.operation in placing):
        return None
    is_supplementary = auction.operation is Operation.SUPPLEMENTARY
    key = Key(auction.cutoff.date(), is_supplementary, auction.security.isin)
    if result is None:
        stayed_out = dossier.known and not dossier.standing
        return Placement(key=key, offered=auction.offered, ours=0 if stayed_out else None)
    valuer, level = valuer_for(auction), result.level if result.total_allotted else None
    annual = None if level is None else valuer.rate(level)
    annual = annual and rounded(annual, 3)
    by_price = auction.quote_kind is QuoteKind.PRICE
    stated = dict(result.yields).get(YieldKind.PUBLIC) if by_price else None
    return Placement(
        key=key,
        offered=auction.offered,
        asked=result.total_bid,
        allotted=result.total_allotted,
        price=None if level is None else valuer.price(level),
        annual_yield=annual if stated is None else stated,
        fitted=valuer.is_fitted and stated is None and annual is not None,
        ours=result.allotted,
    )


def placements(published: Iterable[Published], own: Sequence[Placement]) -> list[Placement]:
    """Oldest first. The Bank's published figures win over those in its message to us."""
    ours = {one.key: one.ours for one in own}
    found = [
        Placement(
            key=row.key,
            offered=row.offered,
            asked=row.asked,
            allotted=row.allotted,
            price=row.price,
            annual_yield=row.annual_yield,
            ours=ours.get(row.key),
            published=True,
        )
        for row in published
    ]
    listed = {one.key for one in found}
    found += [one for one in own if one.allotted and one.key not in listed]
    settled = (one if one.allotted else replace(one, ours=0) for one in found)
    return sorted(settled, key=lambda one: one.key)


def year_share(year: int, every: Iterable[Placement]) -> YearShare:
    placed = [one for one in every if one.key.day.year == year and one.allotted]
    return YearShare(
        year,
        sum(one.ours or 0 for one in placed),
        sum(one.allotted for one in placed),
        len(placed),
        sum(one.ours is None for one in placed),
        sum(not one.published for one in placed),
    )
