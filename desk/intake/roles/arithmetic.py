"""What a table's figures prove about its columns, whatever their headings say."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from desk.domain.bidding.slips import LOWEST_LIKELY_PRICE
from desk.domain.core.auction import Auction
from desk.domain.core.errors import Unreadable
from desk.domain.core.money import cents
from desk.intake.figures import amount_in, is_figure, quote_in, reads
from desk.intake.headings import unit_in
from desk.intake.tables import Cell, Row

LOT = cents(1000)
_MARKED = re.compile(r"(\d[\d.,]*|\d)([.,])(\d+) ?(%?)")
_HIGHEST_PRICE = 250
# Points by which cash may differ from the clean price: less a fee, plus half a year's coupon.
_BELOW, _ABOVE = 1.0, 5.0
_EXACT = 0.006  # points
_SCALES = (1.0, 1e3, 1e6, 1e9, 1e-3, 1e-6, 1e-9)


class Figures(NamedTuple):
    """One column's figures, by row number."""

    quotes: Mapping[int, Decimal]
    amounts: Mapping[int, int]  # in cents
    is_mostly_figures: bool

    @property
    def are_lots(self) -> bool:
        """Whether they could be nominal amounts."""
        lots = [amount > 0 and not amount % LOT for amount in self.amounts.values()]
        return self.is_mostly_figures and _most(lots)

    @property
    def are_prices(self) -> bool:
        return _most([is_price(one) for one in self.quotes.values()]) and not self.are_lots

    @property
    def are_yields(self) -> bool:
        quotes = self.quotes.values()
        is_fractional = any(one % 1 for one in quotes)
        return is_fractional and _most(list(map(is_yield, quotes)))

    @property
    def counts_rows(self) -> bool:
        return list(self.quotes.values()) == list(range(1, len(self.quotes) + 1)) != []


def is_price(quote: Decimal) -> bool:
    return LOWEST_LIKELY_PRICE <= quote < _HIGHEST_PRICE


def is_yield(quote: Decimal) -> bool:
    return -2 < quote < LOWEST_LIKELY_PRICE


def _most(truths: Sequence[bool]) -> bool:
    return 2 * sum(truths) > len(truths)


def group_mark(rows: Sequence[Row], quoted: Collection[int]) -> str:
    """The mark between thousands, if the table's figures agree on it. `quoted` hold quotes."""
    decimal = set()
    for row in rows:
        for column, cell in enumerate(row.cells):
            found = _MARKED.fullmatch(cell.strip("€ ")) if isinstance(cell, str) else None
            if found and found[2] in found[1] and len(found[3]) != 3:
                continue  # a date
            if found and (len(found[3]) != 3 or found[4] or column in quoted):
                decimal.add(found[2])
            elif found and found[2] in found[1]:
                decimal.add("," if found[2] == "." else ".")
    return {".": ",", ",": "."}[decimal.pop()] if len(decimal) == 1 else "" if decimal else "?"


def ungrouped(cell: Cell, mark: str) -> Cell:
    """The cell without its thousands mark, where that is known or is the only sensible reading.

    In thousands, `28.000` needs the `mark`, but `2.250` is a whole lot only if it is grouped.
    """
    found = re.fullmatch(r"([1-9]\d{0,2})([.,])(\d{3})", cell) if type(cell) is str else None
    is_grouped = found and (found[2] == mark or (mark == "?" and found[3] != "000"))
    return found[1] + found[3] if found and is_grouped else cell


def figures_in(
    rows: Sequence[Row], column: int, label: str, default_unit: int = 1, mark: str = ""
) -> Figures:
    cells = {row.number: cell for row in rows if (cell := row.at(column)) != ""}
    try:
        unit = unit_in(label)
    except Unreadable:
        unit = 1
    if 1000 in (unit, default_unit) and mark != "?":
        cells = {n: ungrouped(cell, mark) for n, cell in cells.items()}
    quotes = {n: quote_in(cell) for n, cell in cells.items() if reads(quote_in, cell)}
    # A title's unit, or three decimals taken for thousands, would make a lot of every quote.
    is_fine = any(one * 4 % 1 for one in quotes.values()) and _are_close(quotes.values())
    if unit == 1 and is_fine and len(quotes) == sum(map(is_figure, cells.values())):
        amounts = {n: round(100 * one) for n, one in quotes.items()}
    else:
        unit = default_unit if unit == 1 else unit
        amounts = {n: a for n, cell in cells.items() if (a := _amount(cell, unit)) is not None}
    return Figures(quotes, amounts, _most([is_figure(cell) for cell in cells.values()]))


def _are_close(quotes: Iterable[Decimal]) -> bool:
    ordered = sorted(quotes)
    return ordered[-1] < _HIGHEST_PRICE and ordered[-1] <= ordered[0] * Decimal("1.15")


def _amount(cell: Cell, unit: int) -> int | None:
    """The cell in cents, if it is a figure.

    A formula's cash with fractions of a cent is rounded.
    """
    try:
        return amount_in(cell, unit)
    except Unreadable:
        is_sum = reads(quote_in, cell) and "%" not in str(cell)
        return round(quote_in(cell) * unit * 100) if is_sum else None


def are_the_same(one: Figures, other: Figures) -> bool:
    return one.amounts == other.amounts and (one.are_lots or one.quotes == other.quotes)


def accumulates(running: Figures, amounts: Figures) -> bool:
    """Whether `running` is a running total of `amounts`.

    It may skip a row, or restart in a block.
    """
    rows = [n for n in amounts.amounts if n in running.amounts]
    if len(rows) < 2 or not amounts.amounts[rows[0]]:
        return False
    scale = running.amounts[rows[0]] / amounts.amounts[rows[0]]
    if scale not in _SCALES:
        return False
    before, steps = 0, 0
    for row in rows:
        now, amount = round(running.amounts[row] / scale), amounts.amounts[row]
        if now not in (before + amount, before, amount):
            return False
        steps += before > 0 and amount > 0 and now == before + amount
        before = now
    return steps > 0


def cash_scale(
    cash: Figures, nominal: Figures, quotes: Iterable[Figures], auction: Auction
) -> float | None:
    """If `cash` is `nominal` times a price, how many times larger it is written than that."""
    rows = [n for n, amount in nominal.amounts.items() if amount > 0 and cash.amounts.get(n, 0) > 0]
    if not rows or _digits(cash, rows) < _digits(nominal, rows):
        return None
    ratios = {n: 100 * cash.amounts[n] / nominal.amounts[n] for n in rows}
    scale = next((one for one in _SCALES if 10 < ratios[rows[0]] / one < 300), None)
    if scale is None or all(abs(ratio / scale - 100) < 1e-9 for ratio in ratios.values()):
        return None
    is_finer = _digits(cash, rows) > _digits(nominal, rows)
    is_odd = is_finer and any(cash.amounts[n] % LOT for n in rows) and nominal.are_lots
    security = auction.security
    accrued = float(security.accrued or 0) if security else 0.0
    index = float(security.index_ratio or 1) if security else 1.0
    for prices in (one for column in quotes for one in _prices(column, auction)):
        for factor in {1.0, index}:
            gaps = [ratios[n] / scale / factor - prices[n] for n in rows if n in prices]
            if not gaps or not all(-_BELOW < gap < _ABOVE for gap in gaps):
                continue
            is_exact = any(all(abs(g - extra) < _EXACT for g in gaps) for extra in (0, accrued))
            varies = len({nominal.amounts[n] for n in rows if n in prices}) > 1
            if is_exact or is_odd or (is_finer and varies and max(gaps) - min(gaps) < 2 * _EXACT):
                return scale
    # With no price to go by, odd sums that keep near to round ones are still their cash.
    is_near = all(50 < ratio / scale < 150 for ratio in ratios.values())
    return scale if is_odd and is_near and scale == 1 and not cash.are_lots else None


def may_be_cash(cash: Figures, nominal: Figures) -> bool:
    """Whether `cash` looks like the cash for `nominal`: less round, and in a steady likely ratio.

    That is a reason to ask, and no proof.
    """
    rows = [n for n, amount in nominal.amounts.items() if amount > 0 and n in cash.amounts]
    ratios = [cash.amounts[n] / nominal.amounts[n] for n in rows]
    if not rows or _digits(cash, rows) <= _digits(nominal, rows) + len(rows) // 2:
        return False
    return min(ratios) > 0.8 and max(ratios) < min(1.15, min(ratios) + 0.02)


def _digits(figures: Figures, rows: Sequence[int]) -> int:
    return sum(len(str(figures.amounts[n]).rstrip("0")) for n in rows)


def _prices(column: Figures, auction: Auction) -> list[dict[int, float]]:
    """The prices that the column's quotes could mean.

    A yield discounts, and a rate adds interest.
    """
    if column.are_prices:
        return [{n: float(quote) for n, quote in column.quotes.items()}]
    due = auction.repayment or (auction.security and auction.security.maturity)
    if not due:
        return []
    years = min((due - auction.settlement).days / 360, 2)
    growth = {
        n: 1 + float(quote) / 100 * years for n, quote in column.quotes.items() if is_yield(quote)
    }
    return [
        {n: 100 / one for n, one in growth.items()},
        {n: 100 * one for n, one in growth.items()},
    ]
