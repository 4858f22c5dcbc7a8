"""Totals and subtotals: found by arithmetic, labelled or not, and used as a checksum."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from decimal import Decimal

from desk.domain.core.money import Cents
from desk.intake.figures import quote_in, reads
from desk.intake.names import starts_with_name
from desk.intake.roles.marks import DEAD, NO, mark_in
from desk.intake.tables import Row

_TOTAL = r"(?:sub[ -]?)?(?:tot|total[eis]?|sum|somma|complessiv[oa]|parziale)"
_TOTAL_ROW = re.compile(rf"\W*(grand? |importo |nominale )?{_TOTAL}\b\W*(?P<rest>.*)", re.I)
_TOTAL_WORD = re.compile(rf"\b{_TOTAL}\b", re.I)
_AVERAGE_ROW = re.compile(
    r"(pmp|vwap|wap|(prezzo |tasso |rendimento )?medi[ao]( pond\w*)?|(weighted )?(average|avg))\W*",
    re.I,
)
_GONE = re.compile(rf"{DEAD}|{NO.pattern}")
_ROUNDING = Decimal("0.01")  # of an average quote


def is_total_label(text: str) -> bool:
    """Whether the text labels a total, as `Totale offerte` and `Totale BTP 4% ott36` do."""
    found = _TOTAL_ROW.fullmatch(text)
    return bool(
        found and (len(re.findall(r"\w+", found["rest"])) < 3 or starts_with_name(found["rest"]))
    )


def mentions_a_total(row: Row) -> bool:
    return bool(_TOTAL_WORD.search(row.text))


def is_called_average(row: Row) -> bool:
    return any(_AVERAGE_ROW.fullmatch(cell) for cell in row.cells if isinstance(cell, str))


def has_total_label(row: Row) -> bool:
    texts = (cell for cell in row.cells if isinstance(cell, str))
    return any(map(is_total_label, texts)) or is_called_average(row)


def looks_dead(row: Row) -> bool:
    texts = (n for n, cell in enumerate(row.cells) if isinstance(cell, str))
    return any(_GONE.fullmatch(mark_in(row, n)) for n in texts)


def is_average(quote: Decimal, above: Sequence[tuple[Decimal, Cents]]) -> bool:
    """Whether the quote is the plain or weighted average of the quotes and amounts `above`."""
    quotes, summed = [one for one, _ in above], sum(amount for _, amount in above)
    if len(above) < 2 or not summed or not min(quotes) <= quote <= max(quotes):
        return False
    weighted = sum(one * amount for one, amount in above) / Decimal(summed)
    plain = sum(quotes) / Decimal(len(quotes))
    return min(abs(quote - weighted), abs(quote - plain)) < _ROUNDING


def find_totals(
    body: Sequence[Row],
    amounts: Mapping[int, Cents],
    is_labelled: Callable[[Row], bool],
    is_no_entry: Callable[[Row, Sequence[Row]], bool],
) -> frozenset[int]:
    """Rows that hold the sum of those just above, and that `is_no_entry` tells apart from them."""
    found = set()
    entries: list[Row] = []
    # The running sum with and without the dead rows, and the place at which it had each value.
    sums, places = [0, 0], ({0: 0}, {0: 0})
    for row in (row for row in body if row.number in amounts):
        amount = amounts[row.number]
        starts = {place.get(summed - amount) for summed, place in zip(sums, places, strict=True)}
        runs = (entries[start:] for start in starts if start is not None and start < len(entries))
        if is_labelled(row) or any(is_no_entry(row, run) for run in runs):
            found.add(row.number)
            continue
        entries.append(row)
        sums = [sums[0] + amount, sums[1] + amount * (not looks_dead(row))]
        for summed, place in zip(sums, places, strict=True):
            place.setdefault(summed, len(entries))
    return frozenset(found)


def quotes_of(
    rows: Sequence[Row], column: int | None, amounts: Mapping[int, Cents]
) -> list[tuple[Decimal, Cents]]:
    quoted = (row for row in rows if reads(quote_in, row.at(column)))
    return [(quote_in(row.at(column)), amounts[row.number]) for row in quoted]


def unexplained(
    body: Sequence[Row],
    amounts: Mapping[int, Cents],
    totals: Collection[int],
    countings: Sequence[Collection[int]],
    groups: Sequence[int],
) -> list[Row]:
    """The totals that are the sum of nothing.

    A total may count the rows just above it, whole blocks below it, or the rows that share a word
    in one of the columns `groups`. Each of `countings` is a set of rows that it may have counted.
    """
    left = {row.number: row for row in body if row.number in totals and row.number in amounts}
    last = max(amounts, default=0)
    for counted in countings:
        if not left:
            break
        summed, edges, steps, places = 0, {0}, {0}, {}
        empty = set()  # the totals of blocks in which nothing counted
        shared: Counter[tuple[int, str]] = Counter()
        for row in body:
            if row.number in totals or row.number not in amounts:
                if summed in edges:
                    empty.add(row.number)
                edges.add(summed)
                places[row.number] = summed
            elif row.number in counted:
                steps.add(summed := summed + amounts[row.number])
                shared.update({(n, str(row.at(n))): amounts[row.number] for n in groups})
        edges.add(summed)
        for number, row in list(left.items()):
            stated, place = amounts[number], places[number]
            # The one total at the foot of a table is of all of it, unless it says otherwise.
            is_whole = number == last and len(totals) == 1 and _is_called_whole(row)
            starts, sums = (edges, set()) if is_whole else (steps, set(shared.values()))
            is_a_run = place - stated in starts or place + stated in edges
            if stated in {summed, *sums} or (is_a_run if stated else number in empty):
                del left[number]
    return list(left.values())


def _is_called_whole(row: Row) -> bool:
    return any(re.fullmatch(r"(grand )?(tot|total[ei]?)\W*", str(cell), re.I) for cell in row.cells)
