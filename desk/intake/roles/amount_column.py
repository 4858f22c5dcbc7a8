"""Finding the column of amounts, and telling it from cash and running totals."""

import re
from itertools import permutations

from desk.domain.core.language import tr
from desk.intake import headings
from desk.intake.headings import Holds, heading_of
from desk.intake.numbers import quoted
from desk.intake.roles import arithmetic
from desk.intake.roles.columns import Columns
from desk.intake.roles.doubts import ColumnRole

_MOST_COMPARED = 24  # columns of figures
_TOTAL = re.compile(r"\b(tot|totale?|complessivo)\b", re.I)
_RUNNING = re.compile(r"\b(cum|cumul\w*|progr|progressiv[oa]|running)\b", re.I)


def find_derived(columns: Columns) -> None:
    """Finds the cash and the running totals, which are worked out from another column."""
    quotes = [one for n, one in columns.figures.items() if _may_price_cash(columns, n)]
    sums = [n for n in columns.figures if _may_be_a_sum(columns, n)][:_MOST_COMPARED]
    pairs = [
        (a, b) for a, b in permutations(sums, 2) if not headings.is_anothers(columns.labels[b])
    ]
    for derived, base in pairs:
        if columns.free([derived]) and arithmetic.accumulates(
            columns.figures[derived], columns.figures[base]
        ):
            # A ladder of 5, 10 and 15 beside a lot of 5 adds up by chance.
            is_flat = len(set(columns.figures[base].amounts.values())) == 1
            if is_flat and columns.holds(derived) is Holds.AMOUNT:
                columns.may_be_summed.add(base)
            else:
                columns.roles[derived] = ColumnRole.RUNNING_TOTAL
    for derived, base in pairs:
        if columns.free([derived]) and columns.roles.get(base) in (None, ColumnRole.AMOUNT):
            cash, nominal = columns.figures[derived], columns.figures[base]
            others = [one for one in quotes if one is not cash and one is not nominal]
            scale = arithmetic.cash_scale(cash, nominal, others, columns.auction)
            # Small figures are cash only by their heading: a price is near to any amount.
            is_small = max(cash.amounts.values(), default=0) < arithmetic.LOT
            if scale and (not is_small or columns.holds(derived) is Holds.AMOUNT):
                columns.roles[derived], columns.nominals[base] = ColumnRole.CASH, scale


def _may_price_cash(columns: Columns, column: int) -> bool:
    figures, label = columns.figures[column], columns.labels[column]
    is_other = headings.is_anothers(label) and not headings.is_market(label)
    is_unclaimed = not is_other and columns.holds(column) is not Holds.AMOUNT
    is_quoted = figures.are_prices or figures.are_yields
    return columns.is_headed_quote(column) or (is_quoted and is_unclaimed)


def _may_be_a_sum(columns: Columns, column: int) -> bool:
    is_quote = columns.holds(column) not in (None, Holds.AMOUNT)
    is_open = columns.roles.get(column) in (None, ColumnRole.AMOUNT)
    return is_open and not is_quote and not columns.figures[column].counts_rows


def find_amount(columns: Columns, *, is_needed: bool = True) -> None:
    if columns.of(ColumnRole.AMOUNT) is None:
        _choose_amount(columns, is_needed)
    amount = columns.of(ColumnRole.AMOUNT)
    if amount is not None and columns.nominals.get(amount, 1) > 1:
        columns.unit = round(columns.nominals[amount])


def _choose_amount(columns: Columns, is_needed: bool) -> None:
    unread = [n for n in columns.free(columns.figures) if columns.holds(n) in (None, Holds.AMOUNT)]
    unread = [n for n in unread if not columns.is_headed_quote(n)]
    lots = [n for n in unread if columns.figures[n].are_lots or n in columns.nominals]
    unclaimed = [n for n in lots if not headings.is_anothers(columns.full_label(n))]
    if headed := columns.distinct(_whole_of(columns, columns.headed(Holds.AMOUNT))):
        # Sums that no one could bid, beside round ones, are cash at some other price.
        odd = columns.figures.get(headed[0])
        is_odd = odd and not odd.are_lots and min(odd.amounts.values(), default=0) > arithmetic.LOT
        rivals = [
            n
            for n in unclaimed
            if n not in headed
            and (is_odd or (odd and arithmetic.may_be_cash(odd, columns.figures[n])))
        ]
        rivals += sorted(columns.may_be_summed.difference(headed, rivals))
        if not _TOTAL.search(columns.full_label(headed[0])):
            seconds = columns.headed_alike(headed[0], unclaimed, Holds.AMOUNT)
            rivals += [n for n in seconds if n not in (*headed, *rivals)]
        columns.assign(ColumnRole.AMOUNT, [*headed, *rivals])
    elif is_needed:
        columns.is_by_contents = True
        proven = [n for n in unclaimed if n in columns.nominals]
        rest = [
            n for n in unread if not columns.are_quotes(n) and not columns.figures[n].counts_rows
        ]
        if found := columns.distinct(proven or unclaimed):
            columns.assign(ColumnRole.AMOUNT, found)
        else:
            cause = tr("No column is headed amount or importo.")
            offered = [n for n in lots or rest if not headings.is_cash(columns.labels[n])]
            running = [n for n in offered if _RUNNING.search(columns.labels[n])]
            if running and running == offered:
                cause = tr(
                    "{text} is a running total. Add a column with each row's own amount.",
                    text=quoted(columns.labels[running[0]]),
                )
            columns.assign(ColumnRole.AMOUNT, [n for n in offered if n not in running], cause)


def _whole_of(columns: Columns, parts: list[int]) -> list[int]:
    """The column of totals, if `parts` such as own account and clients add up to it."""
    totals = [
        n
        for n in columns.free(columns.figures)
        if n not in parts and _TOTAL.search(label := columns.full_label(n))
        if (heading := heading_of(_TOTAL.sub("", label))) and heading.holds is Holds.AMOUNT
    ]
    if not parts or not totals or (len(parts) == 1 and columns.is_plainly_headed(parts[0])):
        return parts
    amounts = [columns.figures[n].amounts for n in parts if n in columns.figures]
    whole = columns.figures[totals[0]].amounts
    numbers = (row.number for row in columns.rows)
    adds_up = all(sum(one.get(n, 0) for one in amounts) == whole.get(n, 0) for n in numbers)
    return totals if len(totals) == 1 and adds_up else [*parts, *totals]
