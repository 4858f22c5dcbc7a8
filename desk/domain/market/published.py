"""One auction as the Bank publishes it, and what a newer workbook changes."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from desk.domain.core.auction_text import changed_values
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, show_amount, show_quote
from desk.domain.core.times import show_day

MILLION = cents(1_000_000)
_LIFE = re.compile(r"(?:\d+ gg )?(\d{1,2})\.(\d{1,2})\.(\d{4}) ?[-–] ?\d{1,2}\.\d{1,2}\.\d{4}$")
_COUPON = re.compile(r"(\d+(?:[.,]\d+)?) ?%")


class Key(NamedTuple):
    """A supplementary may fall on the day of its ordinary auction."""

    day: date
    supplementary: bool
    isin: str


@dataclass(frozen=True, kw_only=True)
class Published:
    day: date
    supplementary: bool
    isin: str
    tranche: int
    description: str  # such as "BTP 2,7% 11.6.2025 - 1.10.2030"
    kind: str
    settlement: date
    maturity: date
    index_ratio: Decimal
    offered: Cents
    min_offered: Cents | None
    max_offered: Cents | None
    asked: Cents
    allotted: Cents
    price: Decimal | None  # a supplementary that nobody took may have none
    annual_yield: Decimal | None  # a BOT's is simple, and the weighted average
    as_of: date | None = field(default=None, compare=False)  # the workbook's own date

    @property
    def key(self) -> Key:
        return Key(self.day, self.supplementary, self.isin)

    @property
    def name(self) -> str:
        """As an announcement would have it: "BTP 2,7% 01/10/2030"."""
        stem, found = _LIFE.subn("", self.description)
        return f"{stem.strip()} {show_day(self.maturity)}" if found else self.description

    @property
    def title(self) -> str:
        mark = f" ({tr('supplementary')})" if self.supplementary else ""
        return f"{show_day(self.day)} {self.isin}{mark}"

    @property
    def coupon(self) -> Decimal | None:
        found = _COUPON.search(self.description)
        return Decimal(found[1].replace(",", ".")) if found else None

    @property
    def issue(self) -> date | None:
        found = _LIFE.search(self.description)
        try:
            return date(int(found[3]), int(found[2]), int(found[1])) if found else None
        except ValueError:
            return None


@dataclass
class Update:
    """What a workbook does to what is held."""

    added: list[Published] = field(default_factory=list)
    known: list[Published] = field(default_factory=list)
    corrected: list[tuple[Published, Published]] = field(default_factory=list)  # old, new
    outdated: list[Published] = field(default_factory=list)  # a later workbook says otherwise


def update_of(held: Iterable[Published], rows: Sequence[Published]) -> Update:
    """A row is its day's, or else its tranche's, so that a corrected date leaves no twin."""
    by_key, listed = {one.key: one for one in held}, {one.key for one in rows}
    unlisted = {_tranche(one): one for one in by_key.values() if one.key not in listed}
    update = Update()
    for new in rows:
        old = by_key.get(new.key) or unlisted.pop(_tranche(new), None)
        if old is None:
            update.added.append(new)
        elif old == new:
            update.known.append(new)
        elif old.as_of and new.as_of and new.as_of < old.as_of:
            update.outdated.append(new)
        else:
            update.corrected.append((old, new))
    return update


def _tranche(row: Published) -> tuple[str, int, bool]:
    return row.isin, row.tranche, row.supplementary


def correction_text(old: Published, new: Published) -> str:
    changes = "; ".join(changed_values(_figures(old), _figures(new)))
    return tr("Corrected {auction}. {changes}", auction=new.title, changes=changes)


def _figures(row: Published) -> dict[str, str]:
    amounts = {
        tr("Offered"): row.offered,
        tr("Minimum offered"): row.min_offered,
        tr("Maximum offered"): row.max_offered,
        tr("Total bid"): row.asked,
        tr("Total allotted"): row.allotted,
    }
    quotes = {tr("Price"): row.price, tr("Yield"): row.annual_yield}
    return {
        tr("Day"): show_day(row.day),
        tr("Tranche"): str(row.tranche),
        tr("Security"): f"{row.description} ({row.kind})",
        tr("Settlement"): show_day(row.settlement),
        tr("Maturity"): show_day(row.maturity),
        tr("Index ratio"): show_quote(row.index_ratio),
        **{name: "-" if one is None else show_amount(one) for name, one in amounts.items()},
        **{name: "-" if one is None else show_quote(one) for name, one in quotes.items()},
    }
