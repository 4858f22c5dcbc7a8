"""Reading a table's cell as a quote or an amount."""

import re
from collections.abc import Callable
from decimal import Decimal

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.intake.numbers import UNITS, amount_of, quote_of, read_amount, read_quote
from desk.intake.tables import Cell, Dated, Faulty, Merged, Number, Struck

_WRITTEN_AMOUNT = re.compile(rf"(€ ?)?\d[\d.,' ]*(e[-+]?\d+|{'|'.join(UNITS)})", re.I)


def quote_in(cell: Cell) -> Decimal:
    if isinstance(cell, Faulty):
        raise Unreadable(cell.cause)
    if not isinstance(cell, Number):
        return read_quote(cell)
    if cell.doubt:
        raise Unreadable(cell.doubt)
    if cell.scale > 1 or cell.unit > 1:
        raise Unreadable(
            tr("The cell's format scales it like an amount, and it should be a quote.")
        )
    return quote_of(cell.value)


def amount_in(cell: Cell, unit: int = 1) -> Cents:
    amount = _amount_in(cell, unit)
    if isinstance(cell, Number | Merged) and cell.is_repeated:
        raise Unreadable(
            tr(
                "The amount is merged over several rows, so it may be each row's or their total."
                " Give each row its own amount."
            )
        )
    return amount


def _amount_in(cell: Cell, unit: int = 1) -> Cents:
    if isinstance(cell, Faulty):
        raise Unreadable(cell.cause)
    if isinstance(cell, Number) and cell.doubt:
        raise Unreadable(cell.doubt)
    if not isinstance(cell, Number) or cell.percent:
        return read_amount(str(cell), unit)
    unit = cell.unit if cell.unit > 1 else unit
    if cell.scale == 1:
        return amount_of(cell.value * unit, str(cell))
    # The unit describes the figure as it is shown, so the stored one is already in euros.
    if unit not in (1, cell.scale):
        raise Unreadable(
            tr("The cell's format scales it by one unit, and its heading or label gives another.")
        )
    return amount_of(cell.value, str(cell))


def reads(reader: Callable[[Cell], object], cell: Cell) -> bool:
    try:
        reader(cell)
    except Unreadable:
        return False
    return True


def is_figure(cell: Cell) -> bool:
    return cell != "" and (reads(quote_in, cell) or reads(_amount_in, cell))


def is_spoilt_amount(cell: Cell) -> bool:
    """Whether the text was meant as an amount and cannot be read as one, such as 5E+07."""
    return isinstance(cell, str) and bool(_WRITTEN_AMOUNT.fullmatch(cell)) and not is_figure(cell)


def is_spoilt_figure(cell: Cell) -> bool:
    """Whether the cell is an unreadable figure, which must be refused and not skipped as words."""
    if isinstance(cell, Struck):
        return bool(re.match(r"\W*\d", cell.shown))
    if isinstance(cell, Faulty):
        return not isinstance(cell, Dated)
    return not is_figure(cell) if isinstance(cell, Number) else is_spoilt_amount(cell)
