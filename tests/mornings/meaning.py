"""Drafts, orders and forms, as a trader thinks of them. It shares no code with the product."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tests.mornings.plan import ROWS


class Row(NamedTuple):
    quote: Decimal | None = None
    euros: int | None = None
    offset: Decimal | None = None  # from the reference, if it was typed so
    slip: str = ""  # text that must not be read as a quote

    def moved(self, by):
        quote, offset = (None if one is None else one + by for one in (self.quote, self.offset))
        return self._replace(quote=quote, offset=offset)

    def counted_from(self, reference):
        """It keeps its figure if the reference goes."""
        if self.offset is None or (reference is None and self.quote is None):
            return self
        if reference is None:
            return self._replace(offset=None)
        return self._replace(quote=reference + self.offset)


def rows_of(bids):
    return (*(Row(*bid) for bid in bids), *[Row()] * (ROWS - len(bids)))


def total(bids):
    return sum(euros for _, euros in bids)


def passes(euros, limit):
    return limit is not None and euros > limit


@dataclass(frozen=True)
class Draft:
    rows: tuple = rows_of(())
    seen: int = 0  # how many of the line's departures its trader knew of at the last touch
    from_workbook: list | None = None  # the bids that it last took from the linked workbook
    worst_case: int | None = None  # when it was packed

    @property
    def is_blank(self):
        return all(row == Row() for row in self.rows)

    @property
    def bids(self):
        return tuple(sorted(row[:2] for row in self.rows if None not in row[:2]))

    @property
    def figures(self):
        """A distance counts only while there is no reference to make a quote of it."""
        return [row if row.quote is None else row._replace(offset=None) for row in self.rows]

    @property
    def is_whole(self):
        return len(self.bids) == sum(row != Row() for row in self.rows)

    def counted_from(self, reference):
        return replace(self, rows=tuple(row.counted_from(reference) for row in self.rows))

    def as_plain(self):
        """Each quote keeps its figure, and no longer follows the reference."""
        return self.counted_from(None)

    def since_touched(self, departures):
        """What has been done to the line behind this draft's back: nothing, or a word for it."""
        for one in reversed(departures if self.is_blank else departures[self.seen :]):
            if not one.bids:
                return "withdrawn"
            if one.bids == self.bids and self.is_whole:
                break
            if one.may_count:
                return "" if self.is_blank else "overtaken"
        return ""

    def has_gone(self, departures):
        """Whether it holds just what had been sent when it was last touched, or was sent since."""
        known = departures[max(self.seen - 1, 0) :]
        return self.is_whole and bool(self.bids) and any(one.bids == self.bids for one in known)


class Saved(NamedTuple):
    draft: Draft
    by: str


@dataclass(eq=False)
class Form:
    """One that has been made."""

    bids: tuple = ()
    seen: int = 0  # how many of the line's departures there were when it was made
    departure: object = None  # once it has left


@dataclass
class Shared:
    """What the desk's journal should hold."""

    drafts: dict = field(default_factory=dict)
    held: set = field(default_factory=set)
    references: dict = field(default_factory=dict)
    orders: dict = field(default_factory=dict)  # by line and reference: a limit and euros
    cancelled: set = field(default_factory=set)
    forms: dict = field(default_factory=dict)  # those that have neither left nor been discarded
    requests: list = field(default_factory=list)  # who asked another seat, and for which bids
    approvals: list = field(default_factory=list)  # who approved, and the bids that they saw
    workbook: dict = field(default_factory=dict)

    def orders_in(self, line):
        return [order for (one, _), order in self.orders.items() if one == line]


def in_order(line, bids):
    """The most competitive first."""
    return sorted(bids, reverse=not line.is_bot)


def packed(line, orders):
    """There are never more limits than rows, so each limit has a bid of its own."""
    wanted = Counter()
    for limit, euros in orders:
        wanted[limit] += euros
    return in_order(line, wanted.items())


def worst_case(line, orders, bids):
    """The most that any clearing level leaves us long, or short if it is negative."""
    net = Counter()
    for quote, euros in (*bids, *((limit, -euros) for limit, euros in orders)):
        net[quote] += euros
    long = worst = 0
    for _, euros in in_order(line, net.items()):
        long += euros
        worst = max(worst, long, key=abs)
    return worst


def price_at(line, rate):
    """A BTP's clean price, to within a cent or two, for settlement on 2 November 2026."""
    settlement, coupon = date(2026, 11, 2), float(line.coupon) / 2
    to_run = (date(2027, 4, 1) - settlement).days / 182
    flows = [coupon] * (2 * (line.year - 2026))
    flows[-1] += 100
    discount = 1 + float(rate) / 100
    dirty = sum(flow / discount ** ((to_run + n) / 2) for n, flow in enumerate(flows))
    return Decimal(f"{dirty - coupon * (1 - to_run):.2f}")
